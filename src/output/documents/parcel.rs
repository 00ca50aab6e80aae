//! Plots and tracks as the forms see them: all are parcels.

use geo::Coord;

use super::phrases::Phrases;
use crate::cadastre::CadastreOptions;
use crate::model::{Entitlement, Origin, Outcome, Shape};

#[derive(Clone, Copy)]
pub(super) enum Holder<'a> {
    Household(&'a Entitlement),
    Reserve,
    Track,
}

#[derive(Clone, Copy)]
pub(super) struct Parcel<'a> {
    pub outcome: &'a Outcome,
    pub holder: Holder<'a>,
    pub shape: &'a Shape,
    pub number: u32,
    /// As registered, in m².
    pub area: f64,
    /// Among its field's plots, or among its tracks.
    pub position: usize,
}

impl<'a> Parcel<'a> {
    /// A field's parcels by rising number.
    pub fn all_in(outcome: &'a Outcome) -> Vec<Self> {
        let mut parcels: Vec<Self> = Self::plots_in(outcome).collect();
        let tracks = outcome.division.iter().flat_map(|d| &d.tracks);
        parcels.extend(tracks.enumerate().map(|(position, track)| Self {
            outcome,
            holder: Holder::Track,
            shape: &track.shape,
            number: track.parcel,
            area: track.registered_tenths as f64 / 10.0,
            position,
        }));
        parcels.sort_by_key(|parcel| parcel.number);
        parcels
    }

    /// In the order of [`Outcome::plots`].
    pub fn plots_in(outcome: &'a Outcome) -> impl Iterator<Item = Self> {
        let plots = outcome.plots().iter().enumerate();
        plots.map(move |(position, plot)| Self {
            outcome,
            holder: outcome
                .entitlement(plot)
                .map_or(Holder::Reserve, Holder::Household),
            shape: &plot.shape,
            number: plot.parcel,
            area: plot.registered_tenths as f64 / 10.0,
            position,
        })
    }

    /// What the positions in its shape refer to.
    pub fn vertices(&self) -> &'a [Coord] {
        self.outcome
            .division
            .as_ref()
            .map_or(&[], |division| &division.vertices)
    }

    /// Its identifier in the layers.
    pub fn id(&self) -> String {
        match self.holder {
            Holder::Track => self.outcome.track_id(self.position),
            _ => self.outcome.plot_id(self.position),
        }
    }

    pub fn name(&self, phrases: &Phrases) -> &'a str {
        match self.holder {
            Holder::Household(entitlement) => &entitlement.household,
            Holder::Reserve => phrases.reserve,
            Holder::Track => phrases.track,
        }
    }

    pub fn land_code<'o>(&self, options: &'o CadastreOptions) -> &'o str {
        match self.holder {
            Holder::Track => &options.track_code,
            _ => &options.land_code,
        }
    }

    pub fn holder_code<'o>(&self, options: &'o CadastreOptions) -> &'o str {
        match self.holder {
            Holder::Household(_) => &options.holder_code,
            _ => &options.commune_code,
        }
    }
}

/// The words that mark a stale field's parcels; empty for any other field.
pub(super) fn stale_notice(outcome: &Outcome, phrases: &Phrases) -> &'static str {
    if outcome.origin == Origin::Stale {
        phrases.stale
    } else {
        ""
    }
}

/// The entitlements in a field for which there is no plot.
pub(super) fn without_plot(outcome: &Outcome) -> &[Entitlement] {
    match outcome.division {
        Some(_) => &outcome.waiting,
        None => &outcome.entitlements,
    }
}
