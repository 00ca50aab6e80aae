//! The old parcels, checked and measured, and what each household holds.

use std::collections::BTreeMap;

use geo::orient::{Direction, Orient};
use geo::{Coord, CoordsIter, MapCoords, MultiPolygon};
use rustc_hash::FxHashMap;

use super::MergeOptions;
use super::classed_polygon::ClassedPolygon;
use super::classes::Classes;
use super::overlaps::share_overlaps;
use crate::consolidation::OldLand;
use crate::consolidation::frame::Frame;
use crate::consolidation::text::{listed, tidy};
use crate::messages::Code;
use crate::model::Problem;
use crate::model::exact::bits;
use crate::{Failure, InputOptions, input};

pub(super) struct ValidatedParcels {
    /// Its areas count overlaps once.
    pub land: OldLand,
    pub classes: Classes,
    /// What the parcels' own areas count more than once.
    pub overlap: f64,
    /// The parcels' parts in the frame, from west to east.
    pub polygons: Vec<ClassedPolygon>,
    frame: Frame,
    /// For each of their vertices, the layer's own coordinates.
    sources: FxHashMap<[u64; 2], Coord>,
}

impl ValidatedParcels {
    pub fn read(options: &MergeOptions, input: &InputOptions) -> Result<Self, Failure> {
        options.check()?;
        let path = &options.parcels;
        let layer = input::read_layer(path, input)?;
        let mut land = OldLand::of_layer(&layer, path, &options.holder)?;
        assign_vacant_parcels(&mut land, options)?;
        let classes = Classes::from_layer(&layer, options)?;
        if layer.column("k").is_some() {
            let note = "the parcels have a k: those that differ in it stay apart, and holdings are \
                        in m² of standard land";
            land.problems.push(Problem::note(Code::LandValue, note));
        }

        let unmeasurable = |cause| Failure::input(path, cause);
        let outlines = land.parcels.iter().map(|parcel| &parcel.outline);
        let frame = Frame::around(&land.crs, outlines).map_err(unmeasurable)?;
        let (mut polygons, mut sources) = (Vec::new(), FxHashMap::default());
        for (owner, parcel) in land.parcels.iter().enumerate() {
            let outline = frame.enter(&parcel.outline).map_err(unmeasurable)?;
            sources.extend(correspondence(&outline, &parcel.outline));
            let (class, _) = classes.of_parcels[owner];
            let parts = outline.orient(Direction::Default).into_iter();
            polygons.extend(parts.map(|outline| (owner, ClassedPolygon { outline, class })));
        }
        polygons.sort_by_cached_key(|(_, polygon)| polygon.sort_key());
        let (owners, polygons): (Vec<usize>, Vec<ClassedPolygon>) = polygons.into_iter().unzip();
        let overlap = share_overlaps(&polygons, &owners, &mut land, path)?;
        Ok(Self {
            land,
            classes,
            overlap,
            polygons,
            frame,
            sources,
        })
    }

    /// In m² of standard land, by name.
    pub fn holdings(&self) -> BTreeMap<&str, f64> {
        let parcels = self.land.parcels.iter().zip(&self.classes.of_parcels);
        let mut values: Vec<_> = parcels
            .map(|(old, (_, k))| (&*old.holder, old.area / k))
            .collect();
        // Sums must not depend on the order of the layer.
        values.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut holdings = BTreeMap::new();
        for (holder, value) in values {
            *holdings.entry(holder).or_default() += value;
        }
        holdings
    }

    /// Back in the layer's system. The old parcels' vertices keep their coordinates bit for bit.
    pub fn in_layer(&self, field: &ClassedPolygon) -> Result<MultiPolygon, String> {
        let framed = MultiPolygon::from(field.outline.clone());
        let computed: FxHashMap<_, _> =
            correspondence(&framed, &self.frame.leave(&framed)?).collect();
        Ok(framed.map_coords(|at| *self.sources.get(&bits(at)).unwrap_or(&computed[&bits(at)])))
    }
}

fn assign_vacant_parcels(land: &mut OldLand, options: &MergeOptions) -> Result<(), Failure> {
    let vacant = land.vacant();
    if vacant.is_empty() {
        return Ok(());
    }
    let fault = format!("these features name no holder: {}", listed(&vacant, ", "));
    let name = tidy(options.vacant_holder.as_deref().unwrap_or_default());
    if name.is_empty() {
        let mend = "fill them in, or name who gets their land with --vacant-holder";
        return Err(Failure::input(&options.parcels, format!("{fault}; {mend}")));
    }
    for parcel in &mut land.parcels {
        if parcel.holder.is_empty() {
            parcel.holder = name.as_str().into();
        }
    }
    let warning = Problem::warning(
        Code::ParcelWithoutHolder,
        format!("{fault}; their land goes to {name}"),
    );
    land.problems.push(warning);
    Ok(())
}

fn correspondence(
    from: &MultiPolygon,
    to: &MultiPolygon,
) -> impl Iterator<Item = ([u64; 2], Coord)> {
    from.coords_iter().map(bits).zip(to.coords_iter())
}
