//! Checks the layers of one format against the saved result, one field at a time.
//!
//! Each saved piece must be there exactly once. The pieces are then converted back to metres and
//! get the same geometric checks as in a run. Faults give coordinates in the file's own system.

use geo::{Coord, CoordsIter, MultiPolygon};

use super::contents::{LayerContents, Piece, inside};
use super::displacement;
use super::measuring_plane::MeasuringPlane;
use super::source::LayerKind;
use crate::crs::{Crs, Reprojection};
use crate::messages::{Code, Message, msg};
use crate::model::{Division, Outcome};
use crate::verify::field_pieces::{Declaration, FieldPieces, Role};
use crate::verify::topology::{Topology, is_on_earth};
use crate::verify::valuation::Valuation;
use crate::verify::verdict::Fault;
use crate::verify::{checks, division, objects};

/// One field of a [`LayerSet`], after the checks that need no other field.
pub(super) struct CheckedField<'a> {
    pub outcome: &'a Outcome,
    pub faults: Vec<Fault>,
    /// Empty if the field was not cut, or cannot be measured.
    pub pieces: Vec<MeasuredPiece>,
}

pub(super) struct MeasuredPiece {
    pub name: String,
    pub role: Role,
    /// In the system of the saved state.
    pub outline: MultiPolygon,
    /// As [`FieldPieces::amount`] and [`FieldPieces::rounding`] give them.
    pub amount: f64,
    pub rounding: f64,
}

/// A plots layer with the tracks and ditches that go with it, all in one system.
pub(super) struct LayerSet<'a> {
    /// In the order of [`LayerKind`].
    layers: [&'a LayerContents; 3],
    /// The system of the saved state, which the files may differ from.
    saved_crs: &'a Crs,
    to_file: Reprojection,
    from_file: Reprojection,
    /// How far writing may have moved a vertex, in metres.
    slack: f64,
}

impl<'a> LayerSet<'a> {
    pub fn new(
        layers: [&'a LayerContents; 3],
        saved_crs: &'a Crs,
        slack: f64,
    ) -> Result<Self, Message> {
        let crs = layers[0].crs.as_ref().unwrap_or(saved_crs);
        Ok(Self {
            layers,
            saved_crs,
            to_file: saved_crs.reprojection(crs)?,
            from_file: crs.reprojection(saved_crs)?,
            slack,
        })
    }

    pub fn plots_file(&self) -> &str {
        &self.layers[0].file
    }

    /// Checks the field at position `field`, whose saved result is `outcome`.
    pub fn check<'b>(&self, field: usize, outcome: &'b Outcome) -> CheckedField<'b> {
        let Some(division) = &outcome.division else {
            return CheckedField {
                outcome,
                faults: Vec::new(),
                pieces: Vec::new(),
            };
        };
        let pieces: Vec<_> = self
            .layers
            .into_iter()
            .flat_map(|layer| {
                layer.pieces[field]
                    .iter()
                    .map(|piece| (piece, &*layer.file))
            })
            .collect();
        let (declarations, mut faults) = self.check_presence(&pieces, outcome, division);
        let mut measured = Vec::new();
        match self.check_pieces(&pieces, &declarations, faults.is_empty(), outcome, division) {
            Ok((found, pieces)) => {
                faults.extend(found);
                measured = pieces;
            }
            Err(cause) => {
                // Name the piece with the impossible coordinate, if one has it.
                let stray =
                    pieces
                        .iter()
                        .zip(&declarations)
                        .find_map(|((piece, file), declaration)| {
                            let at = piece.outline.coords_iter().find(|&at| self.is_stray(at))?;
                            Some((*file, &*declaration.name, at))
                        });
                let file = stray.map_or(self.plots_file(), |(file, ..)| file);
                let name = stray.map(|(_, name, _)| name);
                let at = (stray.map(|(.., at)| at))
                    .filter(|at| (at.x + at.y).is_finite())
                    .or_else(|| self.in_file(*division.vertices.first()?));
                let message = match name {
                    Some(name) => msg!(verify_unmeasurable_piece, name, cause),
                    None => msg!(verify_unmeasurable_field, cause),
                };
                let fault = Fault::new(file, Code::Unmeasurable, message);
                faults.push(fault.at(Some(&outcome.field.id), name, at));
            }
        }
        CheckedField {
            outcome,
            faults,
            pieces: measured,
        }
    }

    /// Whether a point of the file cannot be converted to the saved system.
    fn is_stray(&self, at: Coord) -> bool {
        !is_on_earth(at) || self.undo_reprojection(&mut [at]).is_err()
    }

    /// Returns a declaration for each piece, and a fault for each saved piece that is missing or
    /// occurs twice. Each of `pieces` comes with the name of its file.
    fn check_presence(
        &self,
        pieces: &[(&Piece, &str)],
        outcome: &Outcome,
        division: &Division,
    ) -> (Vec<Declaration>, Vec<Fault>) {
        let saved: Vec<_> = division::pieces(outcome, division).collect();
        let mut is_present = vec![false; saved.len()];
        let (mut declarations, mut faults) = (Vec::new(), Vec::new());
        let mut report = |file, code, name: &str, message, at| {
            let fault = Fault::new(file, code, message);
            faults.push(fault.at(Some(&outcome.field.id), Some(name), at));
        };
        for &(piece, file) in pieces {
            let declaration = match &piece.position {
                Ok(position) => Declaration {
                    stated_area: piece.stated_area,
                    // The column is empty in a field that has no zones.
                    stated_value: saved[*position].1.stated_value.and(piece.stated_value),
                    ..saved[*position].1.clone()
                },
                Err(name) => Declaration {
                    name: name.to_string(),
                    role: Role::Unknown,
                    stated_area: None,
                    stated_value: None,
                    stated_length: None,
                },
            };
            if let Ok(position) = piece.position
                && std::mem::replace(&mut is_present[position], true)
            {
                let at = inside(&piece.outline);
                let name = &declaration.name;
                report(
                    file,
                    Code::DuplicatePlot,
                    name,
                    msg!(verify_duplicate, name),
                    at,
                );
            }
            declarations.push(declaration);
        }
        for ((shape, declaration), _) in saved.iter().zip(is_present).filter(|(_, is)| !is) {
            let layer = self.layers[LayerKind::of(declaration.role) as usize];
            let at = inside(&shape.to_geo(&division.vertices)).and_then(|at| self.in_file(at));
            let name = &declaration.name;
            report(
                &layer.file,
                Code::MissingPlot,
                name,
                msg!(verify_missing, name),
                at,
            );
        }
        (declarations, faults)
    }

    /// Runs the geometric checks. The error says why the pieces cannot be measured.
    fn check_pieces(
        &self,
        pieces: &[(&Piece, &str)],
        declarations: &[Declaration],
        are_all_present: bool,
        outcome: &Outcome,
        division: &Division,
    ) -> Result<(Vec<Fault>, Vec<MeasuredPiece>), Message> {
        let plane = MeasuringPlane::new(self.saved_crs, outcome, division)?;
        let mut topology = Topology::with_capacity(division.vertices.len());
        for (piece, _) in pieces {
            topology.add_piece(piece.outline.iter().map(|part| {
                let rings = [part.exterior()].into_iter().chain(part.interiors());
                rings.map(|ring| ring.0.iter().copied())
            }));
        }
        let mut in_saved_system = Vec::new();
        topology.measure(|points| {
            self.undo_reprojection(points)?;
            in_saved_system = points.to_vec();
            plane.to_metres(points)
        })?;
        let zones = &outcome.field.site.zones;
        let valuation = Valuation::new(zones, |points| plane.to_metres(points))?;
        let figures = &division.figures;
        let field = FieldPieces {
            outcome,
            outline: &plane.outline,
            topology: &topology,
            declarations,
            // With the saved figure, one edited track does not make every household's area wrong.
            common_land: figures
                .standard_land
                .map_or(figures.track_area_m2 + figures.ditch_area_m2, |land| {
                    land.tracks_and_ditches_m2
                }),
            valuation: valuation.as_ref(),
            slack: self.slack + plane.slack,
        };
        let mut findings = checks::findings(&field);
        // Moves are looked for last, because any other fault says more exactly what was edited.
        if findings.is_empty() && are_all_present {
            let mut vertices = division.vertices.clone();
            plane.to_metres(&mut vertices)?;
            let shapes =
                Vec::from_iter(division::pieces(outcome, division).map(|(shape, _)| shape));
            let saved = pieces.iter().map(|(piece, _)| match piece.position {
                Ok(position) => shapes[position].to_geo(&vertices),
                Err(_) => MultiPolygon::empty(),
            });
            findings = displacement::findings(&field, saved);
        }
        findings.extend(objects::findings(&field, |points| plane.to_metres(points))?);
        let faults = findings.into_iter().map(|finding| {
            let at = plane.to_layer(finding.at).and_then(|at| self.in_file(at));
            let file = finding
                .piece
                .map_or(self.plots_file(), |piece| pieces[piece].1);
            let name = finding.piece.map(|piece| declarations[piece].name.as_str());
            Fault::new(file, finding.code, finding.message).at(Some(&outcome.field.id), name, at)
        });
        let measured = declarations
            .iter()
            .enumerate()
            .map(|(piece, declaration)| MeasuredPiece {
                name: declaration.name.clone(),
                role: declaration.role,
                outline: topology.polygon(piece, &in_saved_system),
                amount: field.amount(piece),
                rounding: field.rounding(piece),
            });
        Ok((faults.collect(), measured.collect()))
    }

    /// Converts points from the file's system to the saved one.
    ///
    /// A datum shift drops the height, so its reverse misses by millimetres. A second round trip
    /// misses by almost the same amount, so it measures the error, which is then taken off.
    fn undo_reprojection(&self, points: &mut [Coord]) -> Result<(), Message> {
        self.from_file.apply(points)?;
        let mut again = points.to_vec();
        self.to_file.apply(&mut again)?;
        self.from_file.apply(&mut again)?;
        for (point, again) in points.iter_mut().zip(again) {
            *point = *point + (*point - again);
        }
        Ok(())
    }

    /// Converts a point from the saved system to the file's.
    pub fn in_file(&self, mut at: Coord) -> Option<Coord> {
        self.to_file.apply(std::slice::from_mut(&mut at)).ok()?;
        Some(at)
    }
}
