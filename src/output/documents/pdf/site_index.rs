//! Finds the roads and canals near a place, and the unserved plots of a field, for the PDFs.

use geo::{BoundingRect, LineString, MultiPolygon, Rect};
use rustc_hash::FxHashMap;

use crate::math::BoxIndex;
use crate::model::{Corridor, Outcome};
use crate::output::documents::parcel::{Holder, Parcel};
use crate::output::{OutputData, Surroundings, UnservedPlot};

pub(super) struct SiteIndex<'a> {
    surroundings: &'a Surroundings,
    /// For the roads and for the canals: an index of the areas, and one of the centre lines.
    networks: [[BoxIndex; 2]; 2],
    /// By the field's identifier.
    unserved: FxHashMap<&'a str, Vec<&'a UnservedPlot>>,
}

impl<'a> SiteIndex<'a> {
    pub fn new(data: &OutputData<'a>) -> Self {
        let surroundings = data.surroundings;
        let mut unserved = FxHashMap::<_, Vec<_>>::default();
        for plot in &surroundings.unserved {
            unserved
                .entry(&*data.outcomes[plot.field].field.id)
                .or_default()
                .push(plot);
        }
        let networks = Corridor::BOTH.map(|corridor| {
            let network = surroundings.network(corridor);
            [
                BoxIndex::new(network.areas.iter().map(BoundingRect::bounding_rect)),
                BoxIndex::new(network.centre_lines.iter().map(BoundingRect::bounding_rect)),
            ]
        });
        Self {
            surroundings,
            networks,
            unserved,
        }
    }

    pub fn has_network(&self, corridor: Corridor) -> bool {
        let network = self.surroundings.network(corridor);
        !(network.areas.is_empty() && network.centre_lines.is_empty())
    }

    /// The areas and the centre lines whose bounding boxes touch `bounds`.
    pub fn network_near(
        &self,
        corridor: Corridor,
        bounds: Rect,
    ) -> (
        impl Iterator<Item = &'a MultiPolygon>,
        impl Iterator<Item = &'a LineString>,
    ) {
        let network = self.surroundings.network(corridor);
        let [areas, lines] = self.networks[corridor as usize]
            .each_ref()
            .map(|index| index.near(bounds, 0.0).into_iter());
        (
            areas.map(|position| &network.areas[position]),
            lines.map(|position| &network.centre_lines[position]),
        )
    }

    pub fn unserved_in(&self, outcome: &Outcome) -> &[&'a UnservedPlot] {
        self.unserved
            .get(&*outcome.field.id)
            .map_or(&[], |plots| plots)
    }

    /// One entry if the parcel lacks access or water, and two if it lacks both.
    pub fn lacks_of(&self, parcel: &Parcel) -> Vec<&'a UnservedPlot> {
        let is_plot = !matches!(parcel.holder, Holder::Corridor(_));
        let unserved = self.unserved_in(parcel.outcome).iter().copied();
        unserved
            .filter(|unserved| is_plot && unserved.plot == parcel.position)
            .collect()
    }
}
