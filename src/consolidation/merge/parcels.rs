//! The input of `merge`: the old parcels, checked, sorted into classes and converted to metres.
//!
//! Each parcel has a holder, and land on which parcels overlap is counted only once.

use std::collections::BTreeMap;

use geo::orient::{Direction, Orient};
use geo::{Coord, CoordsIter, MapCoords, MultiPolygon, Polygon};
use rustc_hash::FxHashMap;

use super::classed_polygon::ClassedPolygon;
use super::classes::Classes;
use super::exclusion::excluded_features;
use super::options::MergeOptions;
use super::overlaps::share_overlaps;
use crate::consolidation::faults::MAX_LISTED;
use crate::consolidation::names::normalise_name;
use crate::consolidation::old_land::OldLand;
use crate::crs::LocalFrame;
use crate::messages::{Code, Message, msg, shortened};
use crate::model::Problem;
use crate::model::exact::bits;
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
        let mut land = OldLand::of_layer(&layer, path, &options.holder, &is_excluded)?;
        land.problems.extend(problems);
        assign_vacant_parcels(&mut land, options)?;
        let classes = Classes::from_layer(&layer, &land.features, options)?;
        if layer.column("k").is_some() {
            land.problems
                .push(Problem::note(Code::LandValue, msg!(merge_land_value)));
        }

        let unmeasurable = |cause| Failure::input(path, cause);
        let outlines = land.parcels.iter().map(|parcel| &parcel.outline);
        let frame = LocalFrame::around(&land.crs, outlines).map_err(unmeasurable)?;
        let (mut polygons, mut sources) = (Vec::new(), FxHashMap::default());
        for (owner, parcel) in land.parcels.iter().enumerate() {
            let outline = frame.to_local(&parcel.outline).map_err(unmeasurable)?;
            sources.extend(correspondence(&outline, &parcel.outline));
            let (class, _) = classes.of_parcels[owner];
            let parts = outline.orient(Direction::Default).into_iter();
            polygons.extend(parts.map(|outline| (owner, ClassedPolygon { outline, class })));
        }
        polygons.sort_by_cached_key(|(_, polygon)| polygon.sort_key());
        let (owners, polygons): (Vec<usize>, Vec<ClassedPolygon>) = polygons.into_iter().unzip();
        let overlap = share_overlaps(&polygons, &owners, &mut land, path)?;
        for (parcel, (_, k)) in land.parcels.iter_mut().zip(&classes.of_parcels) {
            parcel.value = parcel.area / k;
        }
        let mut excluded = Vec::new();
        for (feature, _) in layer.features.iter().zip(is_excluded).filter(|(_, is)| *is) {
            let outline = frame.to_local(&feature.outline).map_err(unmeasurable)?;
            excluded.extend(outline.orient(Direction::Default));
        }
        Ok(Self {
            land,
            classes,
            overlap,
            polygons,
            excluded,
            frame,
            sources,
        })
    }

    /// What each household holds, in m² of standard land.
    pub fn holdings(&self) -> BTreeMap<&str, f64> {
        let parcels = self.land.parcels.iter();
        let mut values: Vec<_> = parcels.map(|old| (&*old.holder, old.value)).collect();
        // Sums must not depend on the order of the layer.
        values.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut holdings = BTreeMap::new();
        for (holder, value) in values {
            *holdings.entry(holder).or_default() += value;
        }
        holdings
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
