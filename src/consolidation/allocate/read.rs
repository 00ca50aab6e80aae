//! Reads the inputs of an allocation, the layer of fields and the table of holdings, and checks
//! that they can be allocated.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::Path;

use super::commune::{Commune, Field, Household};
use super::options::AllocateOptions;
use super::{household_table, objects, wishes};
use crate::consolidation::faults::{name_list, refuse, split_by_severity};
use crate::consolidation::land_value::land_value;
use crate::consolidation::old_land::OldLand;
use crate::input::{self, Holding, Holdings, Households, PlanningColumn};
use crate::messages::{Code, Message, decimal, msg};
use crate::model::Problem;
use crate::site::SiteLayers;
use crate::{Failure, InputOptions};

/// The limit on households times fields. A very large commune has a hundredth of this.
const MAX_PAIRS: usize = 25_000_000;
/// The usual ratio of the fields' land to the holdings. Removing bunds may add a tenth to the land.
/// A ratio outside this range usually means that the table has a wrong unit.
const USUAL_SCALE: RangeInclusive<f64> = 0.95..=1.1;

/// `holdings_input` is given if this run wrote the holdings, and says how to read them.
pub(super) fn read_commune(
    options: &AllocateOptions,
    input: &InputOptions,
    holdings_input: Option<&InputOptions>,
    old_land: Option<&OldLand>,
) -> Result<Commune, Failure> {
    for (flag, path) in [
        ("--fields", &options.fields),
        ("--holdings", &options.holdings),
    ] {
        if path.as_os_str().is_empty() {
            return Err(Failure::Usage(msg!(allocate_missing_file, flag)));
        }
    }
    let mut commune = read_fields(&options.fields, input)?;
    let mut holdings = input::read_holdings(&options.holdings, holdings_input.unwrap_or(input))?;
    commune.names = names(&holdings, old_land);
    if holdings_input.is_none() {
        (commune.problems).extend(holdings.unused_columns(&options.holdings, input));
    }
    commune.problems.extend(remove_landless(&mut holdings));
    household_table::sort_and_check(&mut holdings, &options.holdings, &mut commune)?;
    let (households, fields) = (holdings.rows.len(), commune.fields.len());
    if households == 0 {
        return Err(Failure::input(&options.holdings, msg!(allocate_no_land)));
    }
    if households * fields > MAX_PAIRS {
        let message = msg!(allocate_too_large, households, fields, max = MAX_PAIRS);
        return Err(Failure::Impossible(message));
    }
    add_households(&mut commune, &holdings, options)?;
    wishes::read(&mut commune, &holdings, options, input)?;
    read_site(&mut commune, options, input)?;
    let scale = commune.scale();
    if !USUAL_SCALE.contains(&scale) {
        let message = msg!(allocate_unusual_scale, scale = decimal(scale, 4));
        (commune.problems).push(Problem::warning(Code::ScaleFarFromOne, message));
    }
    Ok(commune)
}

/// A commune that has its fields, but no households yet.
fn read_fields(path: &Path, input: &InputOptions) -> Result<Commune, Failure> {
    let layer = input::read_layer(path, input)?;
    let ids = layer.field_ids(path, input)?;
    let k_column = (layer.columns.iter())
        .position(|name| PlanningColumn::of(name) == Some(PlanningColumn::LandValue));
    let k_column = layer.column("k").or(k_column);
    let (mut faults, mut problems, mut fields) = (Vec::new(), Vec::new(), Vec::new());
    split_by_severity(&layer.problems, |m| m, &mut faults, &mut problems);
    for (feature, id) in layer.features.into_iter().zip(ids) {
        let in_field = |cause: Message| msg!(in_field, field = &id, cause);
        let earlier_faults = faults.len();
        split_by_severity(&feature.problems, in_field, &mut faults, &mut problems);
        let k = land_value(k_column.map(|column| &feature.values[column]));
        match k.and_then(|k| Ok((k, layer.crs.area(&feature.outline)?))) {
            Ok((k, area)) => fields.push(Field {
                id,
                outline: feature.outline,
                area,
                k,
                unit: k,
                capacity: area / k,
            }),
            Err(fault) if faults.len() == earlier_faults => faults.push(in_field(fault)),
            // The field already has a fault, which is likely to be the cause of this one.
            Err(_) => {}
        }
    }
    if fields.is_empty() && faults.is_empty() {
        faults.push(msg!(allocate_no_fields));
    }
    refuse(path, &faults)?;
    fields.sort_by(|a, b| a.id.cmp(&b.id));
    let outlines = Vec::from_iter(fields.iter().map(|field| (&*field.id, &field.outline)));
    for (at, overlap) in input::overlaps(&outlines, &layer.crs) {
        let message = msg!(in_field, field = &fields[at].id, cause = overlap.detail());
        problems.push(overlap.with_detail(message));
    }
    Ok(Commune {
        crs: layer.crs,
        fields,
        households: Vec::new(),
        names: Households::default(),
        fixed: Vec::new(),
        stray_objects: Vec::new(),
        extra_columns: Vec::new(),
        files: layer.files,
        problems,
    })
}

/// Reads the fixed objects and the zones of value, and measures each field by those zones.
fn read_site(
    commune: &mut Commune,
    options: &AllocateOptions,
    input: &InputOptions,
) -> Result<(), Failure> {
    let layers = SiteLayers::read(&options.site(), &commune.crs, input)?;
    if let Some(zones) = &layers.zones {
        for field in &mut commune.fields {
            field.capacity = zones.value(&field.outline)?;
            (field.k, field.unit) = (field.area / field.capacity, 1.0);
        }
    }
    objects::locate(commune, &layers);
    commune.files.extend(layers.files);
    commune.problems.extend(layers.problems);
    Ok(())
}

/// A household that has no identifier in the holdings takes that of its old parcels.
fn names(holdings: &Holdings, old_land: Option<&OldLand>) -> Households {
    let parcels = old_land.iter().flat_map(|land| &land.parcels);
    let ids = BTreeMap::from_iter(
        parcels.filter_map(|one| Some((&*one.holder, one.holder_id.as_deref()?))),
    );
    if ids.is_empty() {
        return holdings.households();
    }
    Households::new(holdings.rows.iter().map(|row| {
        let of_parcels = ids.get(&*row.household).filter(|_| row.id.is_empty());
        (&*row.household, of_parcels.copied().unwrap_or(&row.id))
    }))
}

/// Removes the rows that hold 0 m², and returns a warning that names them.
fn remove_landless(holdings: &mut Holdings) -> Option<Problem> {
    let landless: Vec<Message> = (holdings.rows.extract_if(.., |row| row.area == 0.0))
        .map(|row| {
            msg!(
                allocate_household_in_row,
                household = row.household,
                row = row.row
            )
        })
        .collect();
    (!landless.is_empty()).then(|| {
        let message = msg!(allocate_zero_holdings, households = name_list(landless));
        Problem::warning(Code::ZeroHolding, message)
    })
}

/// Adds a household for each row. Its other cells are kept for the entitlement table, except for
/// pins and wishes, which have no use after the allocation.
fn add_households(
    commune: &mut Commune,
    holdings: &Holdings,
    options: &AllocateOptions,
) -> Result<(), Failure> {
    let columns = &holdings.extra_columns;
    let kept: Vec<usize> = (0..columns.len())
        .filter(|&at| !wishes::is_pin_or_wish(&columns[at]))
        .collect();
    for name in kept.iter().map(|&at| &columns[at]) {
        // The entitlement table has its own `order` and `field_id` columns.
        if options.order && name.eq_ignore_ascii_case("order") {
            return Err(Failure::input(&options.holdings, msg!(allocate_has_order)));
        }
        let is_field_id = name.eq_ignore_ascii_case("field_id");
        let prefix = if is_field_id { "old_" } else { "" };
        commune.extra_columns.push(format!("{prefix}{name}"));
    }
    let household = |row: &Holding| Household {
        name: row.household.clone(),
        holding: row.area,
        extras: kept.iter().map(|&at| row.extras[at].clone()).collect(),
        pin: None,
        wishes: Vec::new(),
        beside: None,
    };
    commune.households = holdings.rows.iter().map(household).collect();
    Ok(())
}
