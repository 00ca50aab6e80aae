//! Finds the fields in which each household must get land, because its graves, wells, pumps or
//! buildings are there. Such a household and field are an *anchor*.

use std::collections::BTreeMap;

use geo::{Area, ConvexHull, Coord, CoordsIter, Vector2DOps};

use super::commune::Commune;
use crate::crs::LocalFrame;
use crate::messages::{Code, Message, decimal, msg};
use crate::model::{FixedObject, Problem};
use crate::site::{self, SiteLayers};

/// A plot that holds objects should have this many times their area, so that straight cuts can pass
/// around them.
const ROOM_AROUND: f64 = 3.0;
/// Objects share a plot if they fit along a rectangle that is this many times as long as wide.
const MAX_ASPECT: f64 = 4.0;

pub(super) struct Anchor {
    pub household: usize,
    pub field: usize,
    /// The least that the household must get in the field, in standard land.
    pub least: f64,
    /// How many plots it gets there.
    pub plots: usize,
    objects: Vec<Object>,
}

struct Object {
    name: String,
    /// The corners of its convex hull, in metres.
    corners: Vec<Coord>,
    /// The area of that hull, in standard land.
    size: f64,
}

/// Gives the commune the fixed objects of the layers, each with its household and its field.
pub(super) fn locate(commune: &mut Commune, layers: &SiteLayers) {
    let outlines = Vec::from_iter(commune.fields.iter().map(|field| &field.outline));
    let places = site::locate_objects(&layers.fixed, &outlines, &commune.crs);
    for (number, (object, places)) in layers.fixed.iter().zip(places).enumerate() {
        let household = (layers.household_of(number, &commune.names))
            .and_then(|name| commune.find_household(name, ""));
        let why = match household {
            Ok(household) if !places.is_empty() => {
                let parts = places.into_iter();
                (commune.fixed).extend(parts.map(|(field, part)| (household, field, part)));
                continue;
            }
            Ok(_) => msg!(site_object_in_no_field),
            Err(why) => why,
        };
        (commune.stray_objects).push(lost(&object.name, &object.household, why));
    }
}

/// The anchors, sorted by household and field, and a warning for each object that cannot get one.
pub(super) fn find_anchors(commune: &Commune, min_plot: f64) -> (Vec<Anchor>, Vec<Problem>) {
    let mut land = FreeLand::new(commune);
    let mut objects: BTreeMap<(usize, usize), Vec<Object>> = BTreeMap::new();
    let mut problems = Vec::new();
    for &(household, field, ref part) in &commune.fixed {
        let taken = measure(commune, field, part)
            .and_then(|one| land.take(commune, household, field, one.size).map(|()| one));
        match taken {
            Ok(object) => objects.entry((household, field)).or_default().push(object),
            Err(why) => problems.push(lost(&part.name, &commune.households[household].name, why)),
        }
    }

    let anchor = |(&(household, field), own): (&(usize, usize), &Vec<Object>)| {
        let size: f64 = own.iter().map(|object| object.size).sum();
        let wanted = (ROOM_AROUND * size).max(commune.fields[field].min_part(min_plot));
        let of_household = objects.keys().filter(|key| key.0 == household).count();
        let of_field = objects.keys().filter(|key| key.1 == field).count();
        let spare = f64::min(
            land.dues[household] / of_household as f64,
            land.fields[field] / of_field as f64,
        );
        wanted.min(size + spare.max(0.0))
    };
    let least = Vec::from_iter(objects.iter().map(anchor));
    let anchors = objects.into_iter().zip(least);
    let anchors = anchors.map(|(((household, field), objects), least)| Anchor {
        household,
        field,
        least,
        plots: 1,
        objects,
    });
    (anchors.collect(), problems)
}

impl Anchor {
    /// Sets the number of equal plots into which `area` m² is divided: the fewest compact ones that
    /// hold all objects.
    pub fn count_plots(&mut self, area: f64) {
        let suffice = |plots: &usize| {
            let length = (MAX_ASPECT * area / *plots as f64).sqrt();
            let mut clusters: Vec<Vec<&Object>> = Vec::new();
            for object in &self.objects {
                let is_near = |other: &&Object| object.span_with(other) <= length;
                match clusters.iter_mut().find(|all| all.iter().all(is_near)) {
                    Some(cluster) => cluster.push(object),
                    None => clusters.push(vec![object]),
                }
            }
            clusters.len() <= *plots
        };
        self.plots = (1..=self.objects.len()).find(suffice).unwrap_or(1);
    }

    /// The warnings for an anchor that the allocation does not keep.
    pub fn unmet(&self, commune: &Commune) -> impl Iterator<Item = Problem> {
        self.objects.iter().map(|object| {
            let field = &commune.fields[self.field].id;
            let why = msg!(allocate_object_not_placed, field);
            lost(&object.name, &commune.households[self.household].name, why)
        })
    }
}

impl Object {
    /// The greatest distance from a point of this object to a point of the other.
    fn span_with(&self, other: &Self) -> f64 {
        let from = |&own: &Coord| other.corners.iter().map(move |&at| (at - own).magnitude());
        self.corners.iter().flat_map(from).fold(0.0, f64::max)
    }
}

fn measure(commune: &Commune, field: usize, object: &FixedObject) -> Result<Object, Message> {
    let field = &commune.fields[field];
    let frame = LocalFrame::around(&commune.crs, [&field.outline])?;
    let hull = frame.to_local(&object.outline)?.convex_hull();
    Ok(Object {
        name: object.name.clone(),
        corners: hull.coords_iter().collect(),
        size: hull.unsigned_area() / field.k,
    })
}

fn lost(object: &str, household: &str, why: Message) -> Problem {
    let household = crate::model::without_personal_numbers(household).to_string();
    let message = msg!(allocate_object_lost, object, household, why);
    Problem::warning(Code::FixedObjectLost, message)
}

/// The standard land that no pin and no object has taken yet.
struct FreeLand {
    dues: Vec<f64>,
    fields: Vec<f64>,
}

impl FreeLand {
    fn new(commune: &Commune) -> Self {
        let dues = commune.dues();
        let mut fields = Vec::from_iter(commune.fields.iter().map(|field| field.capacity));
        for (household, due) in commune.households.iter().zip(&dues) {
            household.pin.inspect(|&field| fields[field] -= due);
        }
        Self { dues, fields }
    }

    /// Takes the land under an object, or says why there is none.
    fn take(
        &mut self,
        commune: &Commune,
        household: usize,
        field: usize,
        size: f64,
    ) -> Result<(), Message> {
        let in_m2 = |amount: f64| decimal(amount.max(0.0) * commune.fields[field].k, 1);
        let (id, pin) = (&commune.fields[field].id, commune.households[household].pin);
        if let Some(pin) = pin.filter(|&pin| pin != field) {
            let pinned = &commune.fields[pin].id;
            return Err(msg!(allocate_object_pinned_elsewhere, field = id, pinned));
        } else if size > self.dues[household] {
            let (area, due) = (in_m2(size), in_m2(self.dues[household]));
            return Err(msg!(allocate_object_too_large, area, due));
        } else if pin.is_none() && size > self.fields[field] + 1e-6 {
            return Err(msg!(allocate_object_field_full, field = id));
        }
        self.dues[household] -= size;
        self.fields[field] -= if pin.is_none() { size } else { 0.0 };
        Ok(())
    }
}
