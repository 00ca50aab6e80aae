//! A layer of zones of land value. Each zone has a `k`: the m² of it that equal one m² of standard land.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use geo::{Area, BooleanOps, BoundingRect, MultiPolygon};

use super::features::read_features;
use super::zone_cover::{Fault, cover, grown, rough_clip};
use crate::crs::{Crs, LocalFrame};
use crate::failure::Failure;
use crate::input::{Layer, PlanningColumn, format_point};
use crate::math::BoxIndex;
use crate::messages::{Message, decimal, list, msg};
use crate::model::Zone;

/// Outside this range, a `k` is more likely a mistake than a kind of soil.
const PLAUSIBLE: RangeInclusive<f64> = 0.05..=20.0;
/// Zones are kept up to about this far around an outline, in metres.
const MARGIN: f64 = 2.0;

/// The zones in the fields' system.
pub(crate) struct Zones {
    /// One for each feature, in the layer's order.
    pub all: Vec<Zone>,
    /// With `--value-column`: the worth of one m² of standard land.
    pub standard_worth: Option<f64>,
    index: BoxIndex,
    path: PathBuf,
    crs: Crs,
}

/// Parses a `k`, with a decimal point or comma.
pub(crate) fn parse_k(text: &str) -> Result<f64, Message> {
    let value = text.replace(',', ".").parse().ok();
    value.filter(|k| PLAUSIBLE.contains(k)).ok_or_else(|| {
        let (min, max) = PLAUSIBLE.into_inner();
        msg!(merge_bad_land_value, text = format!("{text:?}"), min, max)
    })
}

impl Zones {
    pub(super) fn of_layer(
        layer: &Layer,
        path: &Path,
        value_column: Option<&str>,
    ) -> Result<Self, Failure> {
        let refusal = |message| Failure::input(path, message);
        if layer.features.is_empty() {
            return Err(refusal(msg!(site_no_zones)));
        }
        let known = list(&layer.columns);
        let column = match value_column {
            Some(name) => layer
                .column(name)
                .ok_or_else(|| msg!(site_no_value_column, name, known)),
            None => (layer
                .columns
                .iter()
                .position(|name| PlanningColumn::of(name) == Some(PlanningColumn::LandValue)))
            .ok_or_else(|| msg!(site_no_k_column, known)),
        };
        let column = column.map_err(refusal)?;
        let parse = if value_column.is_some() {
            parse_worth
        } else {
            parse_k
        };
        let numbers = read_features(layer, path, |feature, _| parse(&feature.values[column]))?;
        let standard_worth = value_column
            .map(|_| median_worth(layer, &numbers))
            .transpose()
            .map_err(refusal)?;
        let zones = layer
            .features
            .iter()
            .zip(numbers)
            .map(|(feature, number)| Zone {
                outline: feature.outline.clone(),
                k: standard_worth.map_or(number, |standard| standard / number),
            });
        let all = Vec::from_iter(zones);
        Ok(Self {
            index: BoxIndex::new(all.iter().map(|zone| zone.outline.bounding_rect())),
            all,
            standard_worth,
            path: path.to_owned(),
            crs: layer.crs.clone(),
        })
    }

    /// The parts of the zones around this outline. They cover it exactly once: a sliver between
    /// zones, or under two, has gone to one of them. More than a sliver is an error, with its place.
    pub fn near(&self, outline: &MultiPolygon) -> Result<Vec<Zone>, Failure> {
        let (frame, _, mut zones) = self.cover_locally(outline)?;
        for zone in &mut zones {
            zone.outline = frame
                .to_layer(&zone.outline)
                .map_err(|cause| self.fault(cause))?;
        }
        Ok(zones)
    }

    /// The outline's value in m² of standard land. It fails as [`Self::near`] does.
    pub fn value(&self, outline: &MultiPolygon) -> Result<f64, Failure> {
        let (_, land, zones) = self.cover_locally(outline)?;
        Ok(match &zones[..] {
            [only] => land.unsigned_area() / only.k,
            _ => zones
                .iter()
                .map(|zone| zone.outline.intersection(&land).unsigned_area() / zone.k)
                .sum(),
        })
    }

    /// Returns the outline and its zones in a frame around it.
    fn cover_locally(
        &self,
        outline: &MultiPolygon,
    ) -> Result<(LocalFrame, MultiPolygon, Vec<Zone>), Failure> {
        let attempt = || {
            let frame = LocalFrame::around(&self.crs, [outline])?;
            let bounds = outline
                .bounding_rect()
                .ok_or_else(|| msg!(crs_no_outline))?;
            let window = grown(bounds, 2.0 * MARGIN / self.crs.unit_length());
            let (near, mut zones) = (self.index.near(window, 0.0), Vec::new());
            for &position in &near {
                let Zone { outline, k } = &self.all[position];
                zones.push(Zone {
                    outline: frame.to_local(&rough_clip(outline, window))?,
                    k: *k,
                });
            }
            let land = frame.to_local(outline)?;
            match cover(&land, zones, MARGIN) {
                Ok(zones) => Ok((frame, land, zones)),
                Err(Fault {
                    claimed_by,
                    area,
                    mut place,
                }) => {
                    frame.points_to_layer(std::slice::from_mut(&mut place))?;
                    let (area, place) = (decimal(area, 1), format_point(place));
                    Err(
                        match claimed_by.map(|pair| pair.map(|zone| near[zone] + 1)) {
                            Some([first, second]) => {
                                msg!(site_zones_overlap, first, second, area, place)
                            }
                            None => msg!(site_land_without_zone, area, place),
                        },
                    )
                }
            }
        };
        attempt().map_err(|cause| self.fault(cause))
    }

    fn fault(&self, cause: Message) -> Failure {
        Failure::input(&self.path, cause)
    }
}

/// Parses a score or a price, with a decimal point or comma.
fn parse_worth(text: &str) -> Result<f64, Message> {
    let worth = text.replace(',', ".").parse::<f64>().ok();
    (worth.filter(|worth| worth.is_finite() && *worth > 0.0))
        .ok_or_else(|| msg!(site_bad_worth, text = format!("{text:?}")))
}

/// The lowest worth such that half of the layer's land is worth no more. It is a worth from the
/// layer, so people can check with it, and it seldom changes when a zone is corrected.
fn median_worth(layer: &Layer, worths: &[f64]) -> Result<f64, Message> {
    let areas = layer
        .features
        .iter()
        .map(|feature| layer.crs.area(&feature.outline));
    let mut zones = Vec::from_iter(
        worths
            .iter()
            .copied()
            .zip(areas.collect::<Result<Vec<_>, _>>()?),
    );
    zones.sort_by(|a, b| a.0.total_cmp(&b.0));
    // A little under half, so that two equal halves give the same result in any coordinate system.
    let mut left = 0.4987 * zones.iter().map(|(_, area)| area).sum::<f64>();
    let median = zones.iter().find(|(_, area)| {
        left -= area;
        left <= 0.0
    });
    Ok(median.map_or(1.0, |(worth, _)| *worth))
}
