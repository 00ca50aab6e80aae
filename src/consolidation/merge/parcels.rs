//! The input of `merge`: the old parcels, checked, sorted into classes and converted to metres.
//!
//! Each parcel has a holder, and land on which parcels overlap is counted only once.

use geo::orient::{Direction, Orient};
use geo::{Coord, CoordsIter, Line, MapCoords, MultiPolygon, Polygon};
use rustc_hash::FxHashMap;

use super::classed_polygon::ClassedPolygon;
use super::classes::{Classes, land_value_column};
use super::exclusion::{excluded_features, merged_non_farmland};
use super::field_names::names_of_parcels;
use super::frontage::Frontage;
use super::holdings::value_parcels;
use super::open_gaps::OpenGaps;
use super::options::MergeOptions;
use super::overlaps::{share_overlaps, total_lost_area};
use super::registered::read_registered_areas;
use crate::consolidation::faults::MAX_LISTED;
use crate::consolidation::holders::HolderColumns;
use crate::consolidation::names::normalise_name;
use crate::consolidation::old_land::OldLand;
use crate::crs::LocalFrame;
use crate::messages::{Code, Message, msg, shortened};
use crate::model::Problem;
use crate::model::exact::bits;
use crate::site::{SiteLayers, Ways};
use crate::{Failure, InputOptions, input};

pub(super) struct ValidatedParcels {
    /// The parcels' areas in it are already reduced for their overlaps.
    pub land: OldLand,
    pub classes: Classes,
    /// The sum of those reductions, in m².
    pub overlap: f64,
    /// Each part of each parcel, in the metres of `frame`, sorted from west to east.
    pub polygons: Vec<ClassedPolygon>,
    /// The land that `--exclude` keeps out, in the same metres.
    pub excluded: Vec<Polygon>,
    pub open_gaps: OpenGaps,
    /// In the layer's system, as are the canals.
    pub roads: Option<Ways>,
    pub canals: Option<Ways>,
    frame: LocalFrame,
    /// The layer's own coordinates of each vertex, by the bits of its coordinates in `frame`.
    sources: FxHashMap<[u64; 2], Coord>,
}

impl ValidatedParcels {
    pub fn read(options: &MergeOptions, input: &InputOptions) -> Result<Self, Failure> {
        options.check()?;
        let path = &options.parcels;
        let layer = input::read_layer(path, input)?;
        let mut problems = Vec::new();
        let is_excluded = excluded_features(&layer, options, &mut problems)?;
        let holders =
            HolderColumns::find(&layer, path, &options.holder, options.holder_id.as_deref())?;
        let mut land = OldLand::of_layer(&layer, path, &holders, &is_excluded)?;
        land.problems.extend(problems);
        land.problems
            .extend(merged_non_farmland(&layer, &land.features));
        assign_vacant_parcels(&mut land, options)?;
        read_registered_areas(&layer, &mut land, options)?;
        let site = SiteLayers::read(&options.site(), &land.crs, input)?;
        land.files.extend(site.files);
        land.problems.extend(site.problems);
        land.problems
            .extend(match (land_value_column(&layer), &site.zones) {
                (Some(_), None) => Some(Problem::note(Code::LandValue, msg!(merge_land_value))),
                (Some(at), Some(_)) => Some(Problem::warning(
                    Code::LandValue,
                    msg!(merge_land_value_unused, column = &layer.columns[at]),
                )),
                (None, Some(_)) => Some(Problem::note(
                    Code::LandValue,
                    msg!(merge_land_value_of_zones),
                )),
                (None, None) => None,
            });

        let unmeasurable = |cause| Failure::input(path, cause);
        let drawn = || land.parcels.iter().map(|parcel| &parcel.outline);
        let frame = LocalFrame::around(&land.crs, drawn()).map_err(unmeasurable)?;
        let mut sources = FxHashMap::default();
        let mut to_local = |drawn: &MultiPolygon| {
            let outline = frame.to_local(drawn).map_err(unmeasurable)?;
            sources.extend(correspondence(&outline, drawn));
            Ok::<_, Failure>(outline.orient(Direction::Default))
        };
        let outlines: Vec<_> = drawn().map(&mut to_local).collect::<Result<_, _>>()?;
        let excluded = (0..layer.features.len()).filter(|&at| is_excluded[at]);
        let excluded = excluded.map(|at| Ok((at, to_local(&layer.features[at].outline)?)));
        let excluded: Vec<_> = excluded.collect::<Result<_, Failure>>()?;
        let ways = site.roads.iter().chain(&site.canals);
        let open_gaps = OpenGaps::new(ways, &frame, options.gap_width).map_err(unmeasurable)?;

        let names = names_of_parcels(&layer, &land.features, &outlines, options)?;
        let classes = Classes::from_layer(&layer, &land.features, names, options)?;
        let shared = share_overlaps(&outlines, &excluded, &mut land, path)?;
        value_parcels(&mut land, &shared, &classes.k, site.zones.as_ref(), &frame)?;
        let mut polygons = Vec::new();
        for (parts, &class) in outlines.into_iter().zip(&classes.of_parcels) {
            polygons.extend(
                parts
                    .into_iter()
                    .map(|outline| ClassedPolygon { outline, class }),
            );
        }
        polygons.sort_by_cached_key(ClassedPolygon::sort_key);
        Ok(Self {
            land,
            classes,
            overlap: total_lost_area(&shared),
            polygons,
            excluded: excluded.into_iter().flat_map(|(_, parts)| parts).collect(),
            open_gaps,
            roads: site.roads,
            canals: site.canals,
            frame,
            sources,
        })
    }

    /// Where the field lies on a road. If no roads are given, its outer edge counts as one.
    pub fn frontage(&self, field: &ClassedPolygon) -> Result<Frontage, Message> {
        let Some(roads) = &self.roads else {
            return Ok(Frontage::new(field.outline.exterior().lines().collect()));
        };
        let stretches = roads.stretches(&self.in_layer(field)?)?;
        let mut ends = Vec::from_iter(stretches.iter().flat_map(|line| [line.start, line.end]));
        self.frame.points_to_local(&mut ends)?;
        Ok(Frontage::new(
            ends.chunks(2)
                .map(|pair| Line::new(pair[0], pair[1]))
                .collect(),
        ))
    }

    /// Converts a field to the layer's system.
    /// The old parcels' vertices keep their coordinates bit for bit.
    pub fn in_layer(&self, field: &ClassedPolygon) -> Result<MultiPolygon, Message> {
        let framed = MultiPolygon::from(field.outline.clone());
        let computed: FxHashMap<_, _> =
            correspondence(&framed, &self.frame.to_layer(&framed)?).collect();
        Ok(framed.map_coords(|at| *self.sources.get(&bits(at)).unwrap_or(&computed[&bits(at)])))
    }
}

/// Gives the parcels that name no holder to `--vacant-holder`. Without that flag, refuses them.
fn assign_vacant_parcels(land: &mut OldLand, options: &MergeOptions) -> Result<(), Failure> {
    let vacant = land.vacant();
    if vacant.is_empty() {
        return Ok(());
    }
    let features = shortened(vacant, MAX_LISTED);
    let name = normalise_name(options.vacant_holder.as_deref().unwrap_or_default());
    if name.is_empty() {
        return Err(Failure::input(
            &options.parcels,
            msg!(merge_vacant_refused, features),
        ));
    }
    for parcel in &mut land.parcels {
        if parcel.holder.is_empty() {
            parcel.holder = name.as_str().into();
        }
    }
    let warning = Problem::warning(
        Code::ParcelWithoutHolder,
        msg!(merge_vacant_assigned, features, name),
    );
    land.problems.push(warning);
    Ok(())
}

/// Pairs the bits of each vertex of `from` with the same vertex of `to`.
fn correspondence(
    from: &MultiPolygon,
    to: &MultiPolygon,
) -> impl Iterator<Item = ([u64; 2], Coord)> {
    from.coords_iter().map(bits).zip(to.coords_iter())
}
