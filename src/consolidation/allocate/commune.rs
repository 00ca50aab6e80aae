//! The fields and the households, read and checked.

use std::path::{Path, PathBuf};

use geo::MultiPolygon;

use super::AllocateOptions;
use super::wishes;
use crate::consolidation::frame;
use crate::consolidation::text::{land_value, listed, refuse, sort_out};
use crate::crs::Crs;
use crate::input::{self, Holding};
use crate::messages::Code;
use crate::model::Problem;
use crate::{Failure, InputOptions};

/// The most pairs of a household and a field: a hundred times those of a very large commune.
const MAX_PAIRS: usize = 25_000_000;
/// Bunds may add a tenth to the land. A scale factor outside this usually means a wrong unit.
const USUAL_SCALE: std::ops::RangeInclusive<f64> = 0.95..=1.1;

/// Nothing in it depends on the order of the inputs' rows.
pub(super) struct Commune {
    pub crs: Crs,
    /// By identifier.
    pub fields: Vec<Field>,
    /// By name.
    pub households: Vec<Household>,
    /// The names of each household's `extras`.
    pub extra_columns: Vec<String>,
    pub files: Vec<PathBuf>,
    pub problems: Vec<Problem>,
}

pub(super) struct Field {
    pub id: String,
    pub outline: MultiPolygon,
    pub area: f64,
    /// The m² of it that equal one m² of standard land.
    pub k: f64,
}

impl Field {
    /// In m² of standard land.
    pub fn value(&self) -> f64 {
        self.area / self.k
    }
}

pub(super) struct Household {
    pub name: String,
    /// In m² of standard land, before scaling.
    pub holding: f64,
    pub extras: Vec<String>,
    /// Positions among the fields.
    pub pin: Option<usize>,
    pub wishes: Vec<usize>,
}

impl Commune {
    pub fn read(options: &AllocateOptions, input: &InputOptions) -> Result<Self, Failure> {
        for (flag, path) in [
            ("--fields", &options.fields),
            ("--holdings", &options.holdings),
        ] {
            if path.as_os_str().is_empty() {
                return Err(Failure::Usage(
                    format!("{flag} is missing; name the file").into(),
                ));
            }
        }
        let mut commune = Self::of_fields(&options.fields, input)?;
        let mut holdings = input::read_holdings(&options.holdings, input)?;
        let landless = holdings.rows.extract_if(.., |row| row.area == 0.0);
        let landless: Vec<String> = landless
            .map(|row| format!("{} (row {})", row.household, row.row))
            .collect();
        if !landless.is_empty() {
            let message = format!(
                "these hold 0 m², and get no land: {}",
                listed(&landless, "; ")
            );
            commune
                .problems
                .push(Problem::warning(Code::ZeroHolding, message));
        }
        commune.check_table(&mut holdings, &options.holdings)?;
        if holdings.rows.is_empty() {
            return Err(Failure::input(
                &options.holdings,
                "no household holds any land",
            ));
        }
        if holdings.rows.len() * commune.fields.len() > MAX_PAIRS {
            return Err(Failure::Impossible(
                format!(
                    "{} households and {} fields are more than {MAX_PAIRS} pairs; \
                 allocate commune by commune",
                    holdings.rows.len(),
                    commune.fields.len()
                )
                .into(),
            ));
        }
        commune.take_households(&holdings, options)?;
        wishes::read(&mut commune, &holdings, options, input)?;
        if !USUAL_SCALE.contains(&commune.scale()) {
            let message = format!(
                "the fields give {:.4} m² for each m² held; check the table's unit (--area-unit), \
                 and that no field or household is missing",
                commune.scale()
            );
            commune
                .problems
                .push(Problem::warning(Code::ScaleFarFromOne, message));
        }
        Ok(commune)
    }

    /// The standard land that is due for one m² held.
    pub fn scale(&self) -> f64 {
        let held: f64 = self
            .households
            .iter()
            .map(|household| household.holding)
            .sum();
        self.fields.iter().map(Field::value).sum::<f64>() / held
    }

    pub fn household(&self, name: &str) -> Option<usize> {
        self.households
            .binary_search_by(|known| known.name.as_str().cmp(name))
            .ok()
    }

    /// Takes note of a table and its warnings, refuses its faults, and sorts it by name.
    pub fn check_table(&mut self, table: &mut input::Holdings, path: &Path) -> Result<(), Failure> {
        let mut faults = Vec::new();
        sort_out(&table.problems, "", &mut faults, &mut self.problems);
        table
            .rows
            .sort_by(|a, b| (&a.household, a.row).cmp(&(&b.household, b.row)));
        faults.extend(namesakes(&table.rows));
        self.files.push(path.to_owned());
        refuse(path, &faults)
    }

    fn of_fields(path: &Path, input: &InputOptions) -> Result<Self, Failure> {
        let layer = input::read_layer(path, input)?;
        let ids = layer.field_ids(path, input)?;
        let k = layer.column("k");
        let (mut faults, mut problems, mut fields) = (Vec::new(), Vec::new(), Vec::new());
        sort_out(&layer.problems, "", &mut faults, &mut problems);
        for (feature, id) in layer.features.into_iter().zip(ids) {
            let (place, known_faults) = (format!("field {id}: "), faults.len());
            sort_out(&feature.problems, &place, &mut faults, &mut problems);
            let k = land_value(k.map(|k| &feature.values[k]));
            match k.and_then(|k| Ok((k, frame::area(&layer.crs, &feature.outline)?))) {
                Ok((k, area)) => fields.push(Field {
                    id,
                    outline: feature.outline,
                    area,
                    k,
                }),
                Err(fault) if faults.len() == known_faults => {
                    faults.push(format!("{place}{fault}"))
                }
                Err(_) => {}
            }
        }
        if fields.is_empty() && faults.is_empty() {
            faults.push("there are no fields in it".to_owned());
        }
        refuse(path, &faults)?;
        fields.sort_by(|a, b| a.id.cmp(&b.id));
        let outlines: Vec<_> = fields
            .iter()
            .map(|field| (&*field.id, &field.outline))
            .collect();
        for (field, overlap) in input::overlaps(&outlines, &layer.crs) {
            sort_out(
                &[overlap],
                &format!("field {}: ", fields[field].id),
                &mut faults,
                &mut problems,
            );
        }
        Ok(Self {
            crs: layer.crs,
            fields,
            households: Vec::new(),
            extra_columns: Vec::new(),
            files: layer.files,
            problems,
        })
    }

    /// Pins and wishes have done their work once the table is written, so they do not travel on.
    fn take_households(
        &mut self,
        holdings: &input::Holdings,
        options: &AllocateOptions,
    ) -> Result<(), Failure> {
        let columns = &holdings.extra_columns;
        let kept: Vec<usize> = (0..columns.len())
            .filter(|&at| !wishes::is_pin_or_wish(&columns[at]))
            .collect();
        for &column in &kept {
            let name = &columns[column];
            if options.order && name.eq_ignore_ascii_case("order") {
                let fault = "it has an order column already; remove that, or leave out --order";
                return Err(Failure::input(&options.holdings, fault));
            }
            let prefix = if name.eq_ignore_ascii_case("field_id") {
                "old_"
            } else {
                ""
            };
            self.extra_columns.push(format!("{prefix}{name}"));
        }
        let household = |row: &Holding| Household {
            name: row.household.clone(),
            holding: row.area,
            extras: kept
                .iter()
                .map(|&column| row.extras[column].clone())
                .collect(),
            pin: None,
            wishes: Vec::new(),
        };
        self.households = holdings.rows.iter().map(household).collect();
        Ok(())
    }
}

/// Two rows of one name may be two households or one, and either guess gives away somebody's land.
fn namesakes(rows: &[Holding]) -> impl Iterator<Item = String> {
    let repeated = rows
        .chunk_by(|a, b| a.household == b.household)
        .filter(|rows| rows.len() > 1);
    repeated.map(|rows| {
        let numbers: Vec<String> = rows.iter().map(|row| row.row.to_string()).collect();
        format!(
            "{} is on rows {}; give one household one row, and tell namesakes apart",
            rows[0].household,
            numbers.join(", ")
        )
    })
}
