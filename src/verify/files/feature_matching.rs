//! Which posted plot or track a written feature is, and whether its attributes still say so.

use rustc_hash::FxHashMap;

use super::source::{Feature, LayerKind};
use crate::model::Outcome;

/// Half of the last decimal of `entitled`, and a little more.
const NUMBER_TOLERANCE: f64 = 6e-7;

/// A field's position, and a position among its plots followed by its tracks.
pub(super) type PiecePosition = (usize, usize);

pub(super) struct FeatureMatcher<'a> {
    pub outcomes: &'a [Outcome],
    fields: FxHashMap<&'a str, usize>,
    parcels: FxHashMap<u32, PiecePosition>,
}

impl<'a> FeatureMatcher<'a> {
    pub fn new(outcomes: &'a [Outcome]) -> Self {
        let (mut fields, mut parcels) = (FxHashMap::default(), FxHashMap::default());
        for (field, outcome) in outcomes.iter().enumerate() {
            let Some(division) = &outcome.division else {
                continue;
            };
            fields.insert(outcome.field.id.as_str(), field);
            let plots = division.plots.iter().map(|plot| plot.parcel);
            let numbers = plots.chain(division.tracks.iter().map(|track| track.parcel));
            parcels.extend(numbers.zip((0..).map(|position| (field, position))));
        }
        Self {
            outcomes,
            fields,
            parcels,
        }
    }

    /// The field that has plots and this identifier.
    pub fn field(&self, id: &str) -> Option<usize> {
        self.fields.get(id).copied()
    }

    pub fn name(&self, (field, position): PiecePosition) -> String {
        let outcome = &self.outcomes[field];
        match position.checked_sub(outcome.plots().len()) {
            Some(track) => outcome.track_id(track),
            None => outcome.plot_id(position),
        }
    }

    /// By its identifier or, where that is absent or was cropped, by its parcel number.
    pub fn identify(
        &self,
        feature: &Feature,
        layer: LayerKind,
        extension: &str,
    ) -> Option<PiecePosition> {
        let id = feature.value(layer.id_column());
        let is_named = |&(field, position): &PiecePosition| {
            let is_plot = position < self.outcomes[field].plots().len();
            is_plot == (layer == LayerKind::Plots)
                && id.is_none_or(|id| is_written_as(id, &self.name((field, position)), extension))
        };
        let by_id = || {
            let (field_id, number) = id?.rsplit_once('-')?;
            let field = self.field(field_id)?;
            let division = self.outcomes[field].division.as_ref()?;
            let (before, count, number) = match number.strip_prefix('T') {
                Some(number) => (division.plots.len(), division.tracks.len(), number),
                None => (0, division.plots.len(), number),
            };
            let number = number.parse().ok().filter(|n| (1..=count).contains(n))?;
            Some((field, before + number - 1))
        };
        let by_parcel = || {
            self.parcels
                .get(&feature.value("parcel")?.parse().ok()?)
                .copied()
        };
        by_parcel()
            .filter(is_named)
            .or_else(|| by_id().filter(is_named))
    }

    /// Each attribute that differs from what was posted, as a code and a sentence without subject.
    pub fn differences(
        &self,
        feature: &Feature,
        (field, position): PiecePosition,
        extension: &str,
    ) -> Vec<(&'static str, String)> {
        let outcome = &self.outcomes[field];
        let plot = outcome.plots().get(position);
        let tracks = outcome.division.iter().flat_map(|cut| &cut.tracks);
        let (parcel, tenths) = match plot {
            Some(plot) => (plot.parcel, plot.registered_tenths),
            None => (tracks.map(|track| (track.parcel, track.registered_tenths)))
                .nth(position - outcome.plots().len())
                .unwrap_or_default(),
        };
        let entitled = plot.and_then(|plot| outcome.entitlement(plot));
        let difference = |(column, written): &(&str, String)| {
            let text = |saved: &str| {
                (!is_written_as(written, saved, extension)).then(|| format!("{saved:?}"))
            };
            let number = |saved: f64| {
                let is_near = |read: f64| (read - saved).abs() <= NUMBER_TOLERANCE + 1e-14 * saved;
                (!written.parse().is_ok_and(is_near)).then(|| saved.to_string())
            };
            let saved = match *column {
                "field_id" => text(&outcome.field.id),
                "household" => text(outcome.household(plot?)),
                "entitled" => number(entitled.map_or(0.0, |owed| owed.area)),
                "parcel" => number(parcel.into()),
                "registered" => number(tenths as f64 / 10.0),
                _ => None,
            }?;
            let code = if *column == "household" {
                "wrong-household"
            } else {
                "wrong-attribute"
            };
            Some((
                code,
                format!("has {column} {written:?}, but was posted with {saved}"),
            ))
        };
        feature.values.iter().filter_map(difference).collect()
    }
}

/// Allows for what a format cannot hold: control characters, and the end of a long text.
fn is_written_as(written: &str, saved: &str, extension: &str) -> bool {
    if written == saved {
        return true;
    }
    let is_cropped = extension == "shp" && saved.len() > 254 && written.len() > 245;
    // A drawing has no spelling for characters past U+FFFF.
    let is_lost = |c: char| {
        c.is_control()
            || c.is_whitespace()
            || c >= '\u{fffd}' && (extension == "dxf" || c <= '\u{ffff}')
    };
    let [written, saved] = [written, saved].map(|text| text.replace(is_lost, ""));
    written == saved || (is_cropped && saved.starts_with(&written))
}
