//! The checks on one field's pieces as a pair of layers holds them.

use geo::{Coord, CoordsIter, MultiPolygon};

use super::contents::{LayerContents, Piece, inside};
use super::displacement;
use super::measuring_plane::MeasuringPlane;
use crate::crs::{Crs, Reprojection};
use crate::model::{Division, Outcome};
use crate::verify::checks::{Declaration, FieldCheck, Role};
use crate::verify::topology::{Topology, is_on_earth};
use crate::verify::{Fault, division};

/// A plots layer and the tracks layer that goes with it, both in one system.
pub(super) struct LayerPair<'a> {
    plots: &'a LayerContents,
    tracks: &'a LayerContents,
    saved_crs: &'a Crs,
    to_file: Reprojection,
    from_file: Reprojection,
    slack: f64,
}

impl<'a> LayerPair<'a> {
    pub fn new(
        [plots, tracks]: [&'a LayerContents; 2],
        saved_crs: &'a Crs,
        slack: f64,
    ) -> Result<Self, String> {
        let crs = plots.crs.as_ref().unwrap_or(saved_crs);
        if let Some(other) = tracks.crs.as_ref()
            && other.spatial_ref() != crs.spatial_ref()
        {
            let (own, other) = (crs.name(), other.name());
            return Err(format!("it is in {other}, but {} is in {own}", plots.file));
        }
        Ok(Self {
            plots,
            tracks,
            saved_crs,
            to_file: saved_crs.reprojection(crs)?,
            from_file: crs.reprojection(saved_crs)?,
            slack,
        })
    }

    pub fn faults(&self, field: usize, outcome: &Outcome) -> Vec<Fault> {
        let Some(division) = &outcome.division else {
            return Vec::new();
        };
        let pieces: Vec<_> = [self.plots, self.tracks]
            .into_iter()
            .flat_map(|layer| {
                layer.pieces[field]
                    .iter()
                    .map(|piece| (piece, &*layer.file))
            })
            .collect();
        let (declarations, mut faults) = self.check_presence(&pieces, outcome, division);
        match self.check_pieces(&pieces, &declarations, faults.is_empty(), outcome, division) {
            Ok(found) => faults.extend(found),
            Err(cause) => {
                let stray =
                    pieces
                        .iter()
                        .zip(&declarations)
                        .find_map(|((piece, file), declaration)| {
                            let at = piece.outline.coords_iter().find(|&at| self.is_stray(at))?;
                            Some((*file, &*declaration.name, at))
                        });
                let file = stray.map_or(&*self.plots.file, |(file, ..)| file);
                let name = stray.map(|(_, name, _)| name);
                let at = (stray.map(|(.., at)| at))
                    .filter(|at| (at.x + at.y).is_finite())
                    .or_else(|| self.in_file(*division.vertices.first()?));
                let message = format!(
                    "{} cannot be measured: {cause}",
                    name.unwrap_or("its plots")
                );
                let fault = Fault::new(file, "unmeasurable", message);
                faults.push(fault.at(Some(&outcome.field.id), name, at));
            }
        }
        faults
    }

    fn is_stray(&self, at: Coord) -> bool {
        !is_on_earth(at) || self.undo_reprojection(&mut [at]).is_err()
    }

    /// What each piece claims to be, and a fault for each posted piece that is not there once.
    fn check_presence(
        &self,
        pieces: &[(&Piece, &str)],
        outcome: &Outcome,
        division: &Division,
    ) -> (Vec<Declaration>, Vec<Fault>) {
        let saved: Vec<_> = division::pieces(outcome, division).collect();
        let mut is_present = vec![false; saved.len()];
        let (mut declarations, mut faults) = (Vec::new(), Vec::new());
        let mut report = |file, code, name: &str, what, at| {
            let fault = Fault::new(file, code, format!("{name} {what}"));
            faults.push(fault.at(Some(&outcome.field.id), Some(name), at));
        };
        for &(piece, file) in pieces {
            let (name, role) = match &piece.position {
                Ok(position) => (saved[*position].1.name.clone(), saved[*position].1.role),
                Err(name) => (name.to_string(), Role::Unknown),
            };
            if let Ok(position) = piece.position
                && std::mem::replace(&mut is_present[position], true)
            {
                let at = inside(&piece.outline);
                report(file, "duplicate-plot", &name, "occurs more than once", at);
            }
            declarations.push(Declaration {
                name,
                role,
                stated_area: piece.stated_area,
            });
        }
        for ((shape, declaration), _) in saved.iter().zip(is_present).filter(|(_, is)| !is) {
            let layer = if declaration.role == Role::Track {
                self.tracks
            } else {
                self.plots
            };
            let at = inside(&shape.to_geo(&division.vertices)).and_then(|at| self.in_file(at));
            report(
                &layer.file,
                "missing-plot",
                &declaration.name,
                "is missing",
                at,
            );
        }
        (declarations, faults)
    }

    fn check_pieces(
        &self,
        pieces: &[(&Piece, &str)],
        declarations: &[Declaration],
        are_all_present: bool,
        outcome: &Outcome,
        division: &Division,
    ) -> Result<Vec<Fault>, String> {
        let plane = MeasuringPlane::new(self.saved_crs, outcome, division)?;
        let mut topology = Topology::with_capacity(division.vertices.len());
        for (piece, _) in pieces {
            topology.add_piece(piece.outline.iter().map(|part| {
                let rings = [part.exterior()].into_iter().chain(part.interiors());
                rings.map(|ring| ring.0.iter().copied())
            }));
        }
        topology.measure(|points| {
            self.undo_reprojection(points)?;
            plane.to_metres(points)
        })?;
        let check = FieldCheck {
            outcome,
            outline: &plane.outline,
            topology: &topology,
            declarations,
            // The posted figure, so that one edited track does not put every share in doubt.
            track_area: division.tracks.iter().map(|track| track.area).sum(),
            slack: self.slack + plane.slack,
        };
        let mut findings = check.findings();
        // Any other fault says more exactly what was edited.
        if findings.is_empty() && are_all_present {
            let mut vertices = division.vertices.clone();
            plane.to_metres(&mut vertices)?;
            let shapes =
                Vec::from_iter(division::pieces(outcome, division).map(|(shape, _)| shape));
            let saved = pieces.iter().map(|(piece, _)| match piece.position {
                Ok(position) => shapes[position].to_geo(&vertices),
                Err(_) => MultiPolygon::empty(),
            });
            findings = displacement::findings(&check, saved);
        }
        let faults = findings.into_iter().map(|finding| {
            let at = plane.to_layer(finding.at).and_then(|at| self.in_file(at));
            let file = finding
                .piece
                .map_or(&*self.plots.file, |piece| pieces[piece].1);
            let name = finding.piece.map(|piece| declarations[piece].name.as_str());
            Fault::new(file, finding.code, finding.message).at(Some(&outcome.field.id), name, at)
        });
        Ok(faults.collect())
    }

    /// A datum shift drops the height, so its reverse misses by millimetres. A second round trip
    /// misses by all but the same, which measures the correction.
    fn undo_reprojection(&self, points: &mut [Coord]) -> Result<(), String> {
        self.from_file.apply(points)?;
        let mut again = points.to_vec();
        self.to_file.apply(&mut again)?;
        self.from_file.apply(&mut again)?;
        for (point, again) in points.iter_mut().zip(again) {
            *point = *point + (*point - again);
        }
        Ok(())
    }

    fn in_file(&self, mut at: Coord) -> Option<Coord> {
        self.to_file.apply(std::slice::from_mut(&mut at)).ok()?;
        Some(at)
    }
}
