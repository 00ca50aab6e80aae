//! A two-stage layout of one block: parallel cuts make strips, and cross cuts divide each strip
//! into plots.
//!
//! A `Layout` holds only the direction and which claims are in which strip. The places of the cuts
//! follow from the claims' areas.

use geo::Coord;

use super::geometry::{Halves, Region, Splitter, Vector};
use super::spec::{Claim, FieldSpec, filling_scale};

/// A reserve that would be narrower than this, in metres, is cut as a triangle in a corner instead.
const MIN_RESERVE_WIDTH: f64 = 0.1;

#[derive(Clone, Debug)]
pub(super) struct Layout {
    /// The direction in which strips follow one another.
    pub normal: Coord,
    /// For each strip, the positions of its claims in the block's list, in the order of the plots.
    pub strips: Vec<Vec<usize>>,
    /// If true, the plots of the first strip start from its other end.
    pub mirrored: bool,
    /// True if the strips are not parallel or perpendicular to any long edge of the block.
    pub skewed: bool,
    /// Whether a cut may be rotated to keep a plot in one piece.
    pub may_tilt: bool,
}

/// A block after the first stage of cuts.
pub(super) struct Strips {
    pub regions: Vec<Region>,
    pub tracks: Vec<Region>,
}

impl Strips {
    pub fn track_area(&self) -> f64 {
        self.tracks.iter().map(Region::area).sum()
    }
}

impl Layout {
    pub fn new(normal: Coord, strips: Vec<Vec<usize>>) -> Self {
        Self {
            normal,
            strips,
            mirrored: false,
            skewed: false,
            may_tilt: false,
        }
    }

    /// The direction in which a strip's plots follow one another. With a drawn order it alternates
    /// from strip to strip, so that successive households stay neighbours.
    pub fn heading(&self, strip: usize, spec: &FieldSpec) -> Coord {
        let backwards = self.mirrored != (spec.ordered && strip % 2 == 1);
        if backwards {
            self.normal.left()
        } else {
            -self.normal.left()
        }
    }

    /// The first stage. `track_area` is an estimate of the land under the tracks. If it is wrong,
    /// the last strip is too large or too small by the difference.
    pub fn cut_strips(
        &self,
        splitter: &mut Splitter,
        block: &Region,
        claims: &[Claim],
        track_area: f64,
        spec: &FieldSpec,
    ) -> Option<Strips> {
        let scale = filling_scale(claims.iter(), block.area() - track_area);
        let mut strips = Strips {
            regions: Vec::with_capacity(self.strips.len()),
            tracks: Vec::new(),
        };
        let mut rest: Option<Region> = None;
        for members in &self.strips[..self.strips.len() - 1] {
            let region = rest.as_ref().unwrap_or(block);
            let area = scale
                * members
                    .iter()
                    .map(|&member| claims[member].area)
                    .sum::<f64>();
            let may_tilt = self.may_tilt && spec.bearing.is_none();
            let ((strip, remaining), track) =
                split_off_strip(splitter, region, (self.normal, may_tilt), area, spec)?;
            strips.tracks.extend(track);
            strips.regions.push(strip);
            rest = Some(remaining);
        }
        strips.regions.push(rest.unwrap_or_else(|| block.clone()));
        Some(strips)
    }

    /// The second stage: cuts one strip, and calls `visit` with each plot in order.
    pub fn cut_plots(
        &self,
        splitter: &mut Splitter,
        (strip, region): (usize, &Region),
        claims: &[Claim],
        spec: &FieldSpec,
        mut visit: impl FnMut(&Claim, Region),
    ) -> Option<()> {
        let members = &self.strips[strip];
        let scale = filling_scale(members.iter().map(|&member| &claims[member]), region.area());
        let heading = self.heading(strip, spec);
        let mut rest = region.clone();
        for pair in members.windows(2) {
            let (claim, next) = (&claims[pair[0]], &claims[pair[1]]);
            let area = claim.area * scale;
            let leaves_sliver = next.owner.is_none()
                && rest.area() - area < MIN_RESERVE_WIDTH * rest.span(self.normal);
            let direction = if leaves_sliver {
                (heading + self.normal).unit()
            } else {
                heading
            };
            let (plot, remaining) =
                splitter.split_off_area(&rest, direction, area, self.may_tilt)?;
            visit(claim, plot);
            rest = remaining;
        }
        visit(&claims[*members.last()?], rest);
        Some(())
    }
}

/// Cuts a strip of this area off the region. Returns the strip and the rest, and the track between
/// them if the field has tracks.
pub(super) fn split_off_strip(
    splitter: &mut Splitter,
    region: &Region,
    (normal, may_tilt): (Coord, bool),
    area: f64,
    spec: &FieldSpec,
) -> Option<(Halves, Option<Region>)> {
    if !(area > 0.0 && area < region.area()) {
        return None;
    }
    if !spec.has_tracks() {
        return Some((
            splitter.split_off_area(region, normal, area, may_tilt)?,
            None,
        ));
    }
    let (halves, track) =
        splitter.split_off_before_track(region, normal, area, spec.rules.track_width)?;
    Some((halves, Some(track)))
}
