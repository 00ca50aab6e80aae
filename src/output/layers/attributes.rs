//! The attribute values of the four layers: plots, tracks, fields and corners. All formats with
//! attributes take their rows from here, so they all hold the same values.

use std::path::{Path, PathBuf};

use super::columns::{self, Column, ColumnType};
use super::decimal;
use crate::cadastre;
use crate::model::{FieldStatus, Origin, Outcome, Problem};
use crate::output::OutputData;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LayerKind {
    Plots,
    Tracks,
    Fields,
    Corners,
}

impl LayerKind {
    /// The layers that every format writes: the plots, and the tracks if there are any. Only the
    /// GeoPackage also has fields and corners.
    pub fn parcels(outcomes: &[Outcome]) -> &'static [Self] {
        let mut divisions = outcomes.iter().flat_map(|outcome| &outcome.division);
        if divisions.any(|division| !division.tracks.is_empty()) {
            &[Self::Plots, Self::Tracks]
        } else {
            &[Self::Plots]
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Plots => "plots",
            Self::Tracks => "tracks",
            Self::Fields => "fields",
            Self::Corners => "corners",
        }
    }

    pub fn path(self, folder: &Path, extension: &str) -> PathBuf {
        folder.join(self.name()).with_extension(extension)
    }

    /// The QGIS style, as QML.
    pub fn style(self) -> &'static str {
        match self {
            Self::Plots => include_str!("styles/plots.qml"),
            Self::Tracks => include_str!("styles/tracks.qml"),
            Self::Fields => include_str!("styles/fields.qml"),
            Self::Corners => include_str!("styles/corners.qml"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Value<'a> {
    Null,
    Text(&'a str),
    Integer(i64),
    Real(f64),
}

impl Value<'_> {
    /// Appends the value as plain text. Null appends nothing.
    pub fn push(self, out: &mut Vec<u8>, kind: ColumnType) {
        match (self, kind) {
            (Self::Text(text), _) => out.extend(text.as_bytes()),
            (Self::Integer(number), _) => out.extend(itoa::Buffer::new().format(number).as_bytes()),
            (Self::Real(number), ColumnType::Real(decimals)) => {
                decimal::push(out, number, decimals)
            }
            (Self::Null | Self::Real(_), _) => {}
        }
    }

    /// Rounds a real number as [`Self::push`] does, for the formats that store numbers in binary.
    pub fn rounded(self, kind: ColumnType) -> Self {
        match (self, kind) {
            (Self::Real(number), ColumnType::Real(decimals)) => {
                Self::Real(decimal::round(number, decimals))
            }
            _ => self,
        }
    }
}

/// One layer's columns. Its rows are not stored: [`Self::rows`] computes them for one field at a
/// time.
pub(super) struct AttributeTable<'a> {
    pub layer: LayerKind,
    pub columns: Vec<Column>,
    /// One for each column of the user's table that had to be renamed.
    pub warnings: Vec<Problem>,
    pub data: &'a OutputData<'a>,
}

impl<'a> AttributeTable<'a> {
    pub fn new(layer: LayerKind, data: &'a OutputData<'a>) -> Self {
        let (columns, warnings) = match layer {
            LayerKind::Plots => columns::with_extras(columns::PLOTS, data.extra_columns),
            LayerKind::Tracks => columns::with_extras(columns::TRACKS, &[]),
            LayerKind::Fields => columns::with_extras(columns::FIELDS, &[]),
            LayerKind::Corners => columns::with_extras(columns::CORNERS, &[]),
        };
        Self {
            layer,
            columns,
            warnings,
            data,
        }
    }

    /// Calls `visit` for each row that this field has in the layer. Its first argument is the
    /// position of the plot or track in the field, or of the corner among the field's vertices. Its
    /// second has a value for every column, in the order that `columns.rs` lists them.
    pub fn rows<E>(
        &self,
        outcome: &Outcome,
        mut visit: impl FnMut(usize, &[Value]) -> Result<(), E>,
    ) -> Result<(), E> {
        use Value::{Integer, Null, Real, Text};

        let field_id = Text(&outcome.field.id);
        let stale = Integer((outcome.origin == Origin::Stale).into());
        let options = self.data.cadastre;
        let registered = |tenths: u64| Real(tenths as f64 / 10.0);
        match (self.layer, &outcome.division) {
            (LayerKind::Plots, Some(division)) => {
                for (position, plot) in division.plots.iter().enumerate() {
                    let id = outcome.plot_id(position);
                    let entitlement = outcome.entitlement(plot);
                    let strip = division.strips.get(plot.strip.wrapping_sub(1) as usize);
                    let mut row = Vec::with_capacity(self.columns.len());
                    row.extend([
                        Text(&id),
                        field_id,
                        Text(outcome.household(plot)),
                        Real(entitlement.map_or(0.0, |entitlement| entitlement.area)),
                        Real(plot.area),
                        Integer(plot.strip.into()),
                        Integer(plot.position.into()),
                        Real(plot.perimeter),
                        Real(plot.aspect),
                        Integer(plot.parcel.into()),
                        Text(&options.map_sheet),
                        Text(&options.land_code),
                        registered(plot.registered_tenths),
                        Real(plot.frontage),
                        strip.map_or(Null, |strip| Integer(strip.block.into())),
                        Integer(plot.shape.part_count() as i64),
                        Text(entitlement.map_or("reserve", |_| "household")),
                        stale,
                    ]);
                    row.extend(
                        entitlement
                            .iter()
                            .flat_map(|entitlement| &entitlement.extras)
                            .map(|x| Text(x)),
                    );
                    row.resize(self.columns.len(), Null);
                    visit(position, &row)?;
                }
            }
            (LayerKind::Tracks, Some(division)) => {
                for (position, track) in division.tracks.iter().enumerate() {
                    let id = outcome.track_id(position);
                    let row = [
                        Text(&id),
                        field_id,
                        Real(track.area),
                        Real(outcome.rules.track_width),
                        Integer(track.parcel.into()),
                        Text(&options.map_sheet),
                        Text(&options.track_code),
                        registered(track.registered_tenths),
                        stale,
                    ];
                    visit(position, &row)?;
                }
            }
            (LayerKind::Corners, Some(division)) => {
                for (vertex, number) in cadastre::corners(division).into_iter().zip(1..) {
                    visit(vertex as usize, &[field_id, Integer(number)])?;
                }
            }
            (LayerKind::Fields, division) => {
                let figures = division.as_ref().map(|division| &division.figures);
                let row = [
                    field_id,
                    Text(match outcome.status {
                        FieldStatus::Cut => "cut",
                        FieldStatus::Skipped => "skipped",
                        FieldStatus::Failed => "failed",
                    }),
                    Integer(outcome.plots().len() as i64),
                    figures.map_or(Null, |figures| Real(figures.area_m2)),
                    Real(
                        outcome
                            .entitlements
                            .iter()
                            .map(|entitlement| entitlement.area)
                            .sum(),
                    ),
                    figures.map_or(Null, |figures| Real(figures.scale)),
                    stale,
                ];
                visit(0, &row)?;
            }
            (_, None) => {}
        }
        Ok(())
    }
}
