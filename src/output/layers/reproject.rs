//! A field's vertices in the system of the file being written, and the rings through them.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use geo::Coord;

use super::attributes::LayerKind;
use super::decimal;
use crate::Failure;
use crate::crs::{Crs, Reprojection};
use crate::model::{Outcome, Shape};
use crate::output::OutputData;

/// Nine decimals of a degree are about a tenth of a millimetre.
pub(in crate::output) const DEGREE_DECIMALS: u32 = 9;

/// Parts, each an anticlockwise outer ring and then its clockwise holes. Rings are closed.
pub(super) type Parts = Vec<Vec<Vec<u32>>>;

/// The way from the input's system into a file's.
pub(super) struct Reprojector {
    pub crs: Crs,
    reprojection: Option<Reprojection>,
    /// The file to name in an error.
    path: PathBuf,
}

impl Reprojector {
    pub fn new(data: &OutputData, crs: Crs, path: &Path) -> Result<Self, Failure> {
        let reprojection = (crs != *data.crs)
            .then(|| data.crs.reprojection(&crs))
            .transpose()
            .map_err(|cause| Failure::output(path, cause.to_string()))?;
        Ok(Self {
            crs,
            reprojection,
            path: path.to_owned(),
        })
    }

    /// For a format that names its system: into `--out-crs`, or else nowhere.
    pub fn chosen(data: &OutputData, path: &Path) -> Result<Self, Failure> {
        let chosen = data.options.chosen_crs()?;
        Self::new(data, chosen.unwrap_or(data.crs.clone()), path)
    }

    /// The vertices of the field's division; none if it has none.
    pub fn vertices<'a>(&self, outcome: &'a Outcome) -> Result<Cow<'a, [Coord]>, Failure> {
        let own = outcome.division.as_ref().map(|cut| &cut.vertices[..]);
        self.apply(own.unwrap_or_default()).map_err(|cause| {
            let (id, crs) = (&outcome.field.id, self.crs.name());
            let message =
                format!("field {id} cannot be placed in {crs}: {cause}; check --crs and --out-crs");
            Failure::output(&self.path, message)
        })
    }

    pub fn apply<'a>(&self, points: &'a [Coord]) -> Result<Cow<'a, [Coord]>, String> {
        let mut points = Cow::Borrowed(points);
        if let Some(reprojection) = self.reprojection.as_ref().filter(|_| !points.is_empty()) {
            reprojection.apply(points.to_mut())?;
        }
        Ok(points)
    }
}

/// The shapes of a field's plots or tracks.
pub(super) fn shapes(layer: LayerKind, outcome: &Outcome) -> Vec<&Shape> {
    match (layer, &outcome.division) {
        (LayerKind::Plots, Some(cut)) => cut.plots.iter().map(|plot| &plot.shape).collect(),
        (LayerKind::Tracks, Some(cut)) => cut.tracks.iter().map(|track| &track.shape).collect(),
        _ => Vec::new(),
    }
}

/// Rounds a field's vertices, and joins the ends of every edge that is left only one step long:
/// such an edge may point any way, even across its own ring. All neighbours see the same change.
pub(super) fn snap(vertices: &mut [Coord], decimals: u32, outcome: &Outcome) {
    for vertex in &mut *vertices {
        vertex.x = decimal::round(vertex.x, decimals);
        vertex.y = decimal::round(vertex.y, decimals);
    }
    let reach = 1.5 / 10_u64.pow(decimals) as f64;
    let pieces = [LayerKind::Plots, LayerKind::Tracks].map(|layer| shapes(layer, outcome));
    let mut short_edges = Vec::new();
    for ring in pieces.iter().flatten().flat_map(|shape| shape.rings()) {
        for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let (from, to) = (from as usize, to as usize);
            let step = vertices[to] - vertices[from];
            if step.x.abs() < reach && step.y.abs() < reach {
                short_edges.push((from, to));
            }
        }
    }
    let mut has_moved = true;
    while std::mem::take(&mut has_moved) {
        for &(from, to) in &short_edges {
            let (a, b) = (vertices[from], vertices[to]);
            // The choice rests on the coordinates, so that the next field makes the same one.
            let kept = if a.x_y() < b.x_y() { a } else { b };
            has_moved |= a != b;
            (vertices[from], vertices[to]) = (kept, kept);
        }
    }
}

/// The shape's rings on these vertices, without what rounding has left of no length or area.
/// Empty if nothing else is left.
pub(super) fn parts(shape: &Shape, vertices: &[Coord]) -> Parts {
    shape
        .parts()
        .filter_map(|mut rings| {
            let mut part = vec![closed(rings.next()?, vertices, true)?];
            part.extend(rings.filter_map(|hole| closed(hole, vertices, false)));
            Some(part)
        })
        .collect()
}

fn closed(open: &[u32], vertices: &[Coord], is_outer: bool) -> Option<Vec<u32>> {
    let at = |vertex: u32| vertices[vertex as usize];
    let mut ring: Vec<u32> = Vec::with_capacity(open.len() + 1);
    for &vertex in open {
        match ring[..] {
            [.., last] if at(last) == at(vertex) => {}
            [.., before, _] if at(before) == at(vertex) => drop(ring.pop()),
            _ => ring.push(vertex),
        }
    }
    // The same repeats and spikes, where the ring's two ends meet.
    while let [first, second, ..] = ring[..]
        && let [.., before, last] = ring[..]
    {
        if at(last) == at(first) || at(before) == at(first) {
            ring.pop();
        } else if at(last) == at(second) {
            ring.remove(0);
        } else {
            break;
        }
    }
    if ring.len() < 3 {
        return None;
    }
    ring.push(ring[0]);
    // A system with mirrored axes turns the rings round.
    let origin = at(ring[0]);
    let cross = |pair: &[u32]| {
        let (a, b) = (at(pair[0]) - origin, at(pair[1]) - origin);
        a.x * b.y - a.y * b.x
    };
    if (ring.windows(2).map(cross).sum::<f64>() > 0.0) != is_outer {
        ring.reverse();
    }
    Some(ring)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeats_and_spikes_go_wherever_the_ring_starts() {
        let vertices =
            [(0., 0.), (4., 0.), (4., 0.), (9., 9.), (4., 0.), (0., 3.)].map(Coord::from);
        let mut open = [0, 1, 2, 3, 4, 5];
        for _ in 0..open.len() {
            open.rotate_left(1);
            let ring = closed(&open, &vertices, true).unwrap();
            let mut corners: Vec<_> = ring.iter().map(|&v| vertices[v as usize].x_y()).collect();
            assert_eq!(corners.pop(), Some(corners[0]));
            let start = corners.iter().position(|&c| c == (0., 0.)).unwrap();
            corners.rotate_left(start);
            assert_eq!(corners, [(0., 0.), (4., 0.), (0., 3.)]);
        }
        assert_eq!(closed(&[1, 3, 4], &vertices, true), None);
    }
}
