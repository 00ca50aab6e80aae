//! Whose land changed since the last run, and why.

mod table;

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use geo::Coord;
use serde::Serialize;

pub(super) use table::{CHANGES, write};

use crate::model::{Division, Outcome, Plot};

/// Why a field's plots are not those of the last run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reason {
    /// It had no plots.
    FieldAdded,
    /// It is no longer in the layer.
    FieldRemoved,
    /// Its outline changed.
    Outline,
    /// Its households, their areas or their lots changed.
    Entitlements,
    /// The rules that it is cut by changed.
    Settings,
    /// The run was told to start anew.
    Fresh,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// A field whose plots are not those of the last run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The field.
    pub field_id: String,
    /// All that applies.
    pub reasons: Vec<Reason>,
    /// Those whose plot there is new, gone, or has another boundary or number.
    pub households: Vec<String>,
}

/// What is remembered of a field's posted plots once it has others.
pub(super) struct ReplacedField {
    pub field_id: String,
    /// Whether it has no plots now.
    pub withdrawn: bool,
    reasons: Vec<Reason>,
    plots: Vec<PlotSummary>,
}

struct PlotSummary {
    household: Box<str>,
    plot_id: Box<str>,
    parcel: u32,
    area: f64,
    perimeter: f64,
    /// West, south, east and north.
    extent: [f64; 4],
}

/// A household's plot before and after.
type PlotPair<'a> = (Option<&'a PlotSummary>, Option<&'a PlotSummary>);

impl ReplacedField {
    pub fn new(previous: &Outcome, reasons: Vec<Reason>, withdrawn: bool) -> Self {
        Self {
            field_id: previous.field.id.clone(),
            withdrawn,
            reasons,
            plots: summarise_plots(previous),
        }
    }

    /// For a field that gets its first plots.
    pub fn first(outcome: &Outcome) -> Self {
        Self {
            field_id: outcome.field.id.clone(),
            withdrawn: false,
            reasons: vec![Reason::FieldAdded],
            plots: Vec::new(),
        }
    }

    /// By household. One that has several plots in the field has them paired in their order.
    fn rows<'a>(&'a self, now: &'a [PlotSummary]) -> Vec<(&'a str, PlotPair<'a>)> {
        let mut households: BTreeMap<&str, [Vec<&PlotSummary>; 2]> = BTreeMap::new();
        for (side, plots) in [&self.plots[..], now].into_iter().enumerate() {
            for plot in plots {
                households.entry(&plot.household).or_default()[side].push(plot);
            }
        }
        let rows = households.into_iter().flat_map(|(household, [old, new])| {
            let positions = 0..old.len().max(new.len());
            positions.map(move |at| (household, (old.get(at).copied(), new.get(at).copied())))
        });
        rows.filter(|(_, row)| change_kind(*row).is_some())
            .collect()
    }
}

fn summarise_plots(outcome: &Outcome) -> Vec<PlotSummary> {
    let summarise = |division: &Division, position, plot: &Plot| {
        let corners = plot.shape.rings().flatten();
        let widen = |[west, south, east, north]: [f64; 4], Coord::<f64> { x, y }| {
            [west.min(x), south.min(y), east.max(x), north.max(y)]
        };
        PlotSummary {
            household: outcome.household(plot).into(),
            plot_id: outcome.plot_id(position).into(),
            parcel: plot.parcel,
            area: plot.area,
            perimeter: plot.perimeter,
            extent: (corners.map(|&vertex| division.vertices[vertex as usize]))
                .fold([f64::MAX, f64::MAX, f64::MIN, f64::MIN], widen),
        }
    };
    let plots = outcome.plots().iter().enumerate();
    plots
        .filter_map(|(position, plot)| Some(summarise(outcome.division.as_ref()?, position, plot)))
        .collect()
}

fn change_kind(row: PlotPair) -> Option<&'static str> {
    let (old, new) = match row {
        (Some(old), Some(new)) => (old, new),
        (None, _) => return Some("added"),
        (_, None) => return Some("removed"),
    };
    // Under a millimetre, in metres and in degrees alike.
    let near = |(a, b): (&f64, &f64)| (a - b).abs() <= 5e-11 * a.abs().max(1.0);
    let same_land = old.extent.iter().zip(&new.extent).all(near)
        && (old.area - new.area).abs() < 1e-3
        && (old.perimeter - new.perimeter).abs() < 1e-3;
    match (
        same_land,
        (old.parcel, &old.plot_id) == (new.parcel, &new.plot_id),
    ) {
        (false, _) => Some("moved"),
        (true, false) => Some("renumbered"),
        (true, true) => None,
    }
}

/// Each replaced field with the plots that it has now.
fn with_new_plots<'a>(
    replaced: &'a [ReplacedField],
    outcomes: &'a [Outcome],
) -> impl Iterator<Item = (&'a ReplacedField, Vec<PlotSummary>)> {
    let with_plots = outcomes.iter().filter(|outcome| outcome.division.is_some());
    let by_id: HashMap<_, _> = with_plots.map(|now| (&now.field.id, now)).collect();
    replaced.iter().map(move |field| {
        let now = by_id
            .get(&field.field_id)
            .map(|outcome| summarise_plots(outcome));
        (field, now.unwrap_or_default())
    })
}

pub(super) fn list(replaced: &[ReplacedField], outcomes: &[Outcome]) -> Vec<Change> {
    let change = |(field, now): (&ReplacedField, Vec<PlotSummary>)| {
        let rows = field.rows(&now);
        let mut households = Vec::from_iter(rows.iter().map(|row| row.0.to_owned()));
        households.dedup();
        (!households.is_empty()).then(|| Change {
            field_id: field.field_id.clone(),
            reasons: field.reasons.clone(),
            households,
        })
    };
    with_new_plots(replaced, outcomes)
        .filter_map(change)
        .collect()
}
