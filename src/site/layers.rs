//! Reads the layers that [`SiteOptions`] names.

use std::path::{Path, PathBuf};

use super::objects::objects_of_layer;
use super::options::SiteOptions;
use super::ways::Ways;
use super::zones::Zones;
use crate::crs::Crs;
use crate::failure::Failure;
use crate::input::{self, Content, Households, InputOptions, Layer};
use crate::messages::{Message, list, msg};
use crate::model::{Corridor, FixedObject, Problem};

/// The layers that were given, in the fields' system.
#[derive(Default)]
pub(crate) struct SiteLayers {
    pub roads: Option<Ways>,
    pub canals: Option<Ways>,
    pub zones: Option<Zones>,
    /// Each is whole, and has its household as the layer spells it.
    pub fixed: Vec<FixedObject>,
    /// For each object, the identifier of its household, or an empty text. It is never shown.
    household_ids: Vec<String>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
    /// Notes and warnings about the layers.
    pub problems: Vec<Problem>,
    /// How they were understood: pairs of a topic and what was found.
    pub understood: Vec<(Message, Message)>,
}

impl SiteLayers {
    /// `crs` is the system of the fields or parcels. A layer with a feature that cannot be used is refused.
    pub fn read(options: &SiteOptions, crs: &Crs, input: &InputOptions) -> Result<Self, Failure> {
        let mut site = Self::default();
        if let Some(path) = &options.roads {
            let layer =
                site.read_one(msg!(site_topic_roads), path, Content::Network, crs, input)?;
            site.roads = Some(Ways::of_layer(&layer, path, Corridor::Track, |_| {
                options.road_reach
            })?);
        }
        if let Some(path) = &options.canals {
            let layer =
                site.read_one(msg!(site_topic_canals), path, Content::Network, crs, input)?;
            // A reach that was chosen for centre lines would be far too long for polygons.
            let is_like_roads = |has_lines: bool| {
                (site.roads.as_ref()).is_none_or(|roads| roads.centre_lines.is_empty() != has_lines)
            };
            let reach = |has_lines| options.road_reach.filter(|_| is_like_roads(has_lines));
            site.canals = Some(Ways::of_layer(&layer, path, Corridor::Ditch, reach)?);
        }
        if let Some(path) = &options.values {
            let layer = site.read_one(msg!(site_topic_values), path, Content::Zones, crs, input)?;
            let zones = Zones::of_layer(&layer, path, options.value_column.as_deref())?;
            let standard = zones
                .standard_worth
                .map(|worth| msg!(site_standard_worth, worth));
            site.understood
                .extend(standard.map(|text| (msg!(site_topic_standard_land), text)));
            site.zones = Some(zones);
        }
        if let Some(path) = &options.fixed {
            let layer =
                site.read_one(msg!(site_topic_fixed), path, Content::Objects, crs, input)?;
            (site.fixed, site.household_ids) =
                objects_of_layer(&layer, path, input.household_id.as_deref())?
                    .into_iter()
                    .unzip();
        }
        Ok(site)
    }

    /// The roads for a track, and the canals for a ditch.
    pub fn sources(&self, corridor: Corridor) -> Option<&Ways> {
        match corridor {
            Corridor::Track => self.roads.as_ref(),
            Corridor::Ditch => self.canals.as_ref(),
        }
    }

    /// The household of the fixed object at this position, or why it has none among `households`.
    pub fn household_of<'a>(
        &self,
        object: usize,
        households: &'a Households,
    ) -> Result<&'a str, Message> {
        households.find(&self.fixed[object].household, &self.household_ids[object])
    }

    /// Reads a layer, and records its files, problems and findings.
    fn read_one(
        &mut self,
        topic: Message,
        path: &Path,
        content: Content,
        crs: &Crs,
        input: &InputOptions,
    ) -> Result<Layer, Failure> {
        let layer = input::read_layer_beside(path, content, crs, input)?;
        self.files.extend(layer.files.iter().cloned());
        let of_features = layer.features.iter().flat_map(|feature| &feature.problems);
        for problem in layer.problems.iter().chain(of_features) {
            let located = msg!(in_file, path, cause = problem.detail());
            self.problems.push(problem.clone().with_detail(located));
        }
        self.understood.push((
            topic,
            list(layer.understood.iter().map(|(_, finding)| finding)),
        ));
        Ok(layer)
    }
}
