//! Cuts a field as a `CutTree` says, this time exactly.
//!
//! The search works with estimated track areas, and does not join neighbours. Here every plot gets
//! its exact area, and each new vertex is added to all pieces that touch it.

use geo::Coord;

use super::cut_tree::{CutTree, Part};
use super::geometry::{Region, Splitter};
use super::layout::Strips;
use super::spec::{Claim, FieldSpec};

/// A cut that would end this close to a vertex, in metres, is moved to end on it. A surveyor could
/// not stake out two points so close together.
const SNAP: f64 = 0.002;
/// The limit for `converge_track_areas`.
const MAX_ROUNDS: usize = 80;

/// The plots and tracks of a field as regions, before they are measured.
#[derive(Default)]
pub(super) struct Pieces {
    pub strips: Vec<CutStrip>,
    pub tracks: Vec<Region>,
    pub ditches: Vec<Region>,
    /// True if no cut had to be tilted away from the layout's two directions.
    pub square: bool,
}

pub(super) struct CutStrip {
    /// The number of the strip's block, from 1.
    pub block: u32,
    /// The direction in which its plots follow one another.
    pub heading: Coord,
    pub width: f64,
    pub plots: Vec<(Claim, Region)>,
}

/// Returns `None` if the cuts cannot be made at the exact areas.
pub(super) fn execute(tree: &mut CutTree, field: &Region, spec: &FieldSpec) -> Option<Pieces> {
    if spec.has_tracks() {
        converge_track_areas(tree, field, spec)?;
    }
    assign_areas(tree, spec)?;

    // Snapping rotates a cut a little. That could break a width limit that is met exactly, change a
    // track's width, or leave a given bearing.
    let snap = if spec.limits_widths() { 0.0 } else { SNAP };
    let mut splitter = Splitter::with_noding(spec.outline_vertices);
    splitter.snap = if spec.has_tracks() || spec.bearing.is_some() {
        0.0
    } else {
        snap
    };
    let (mut laid, mut pieces) = (Vec::new(), Pieces::default());
    cut_strips(
        tree,
        &mut splitter,
        field,
        spec,
        (&mut laid, &mut pieces.tracks),
    )?;

    splitter.snap = snap;
    for ((block, strips), number) in tree.blocks().into_iter().zip(laid).zip(1..) {
        let layout = &block.layout;
        for (strip, region) in strips.regions.iter().enumerate() {
            let mut plots = Vec::with_capacity(layout.strips[strip].len());
            layout.cut_plots(
                &mut splitter,
                (strip, region),
                &block.claims,
                spec,
                |claim, plot| plots.push((*claim, plot)),
            )?;
            let (heading, width) = (layout.heading(strip, spec), region.span(layout.normal));
            pieces.strips.push(CutStrip {
                block: number,
                heading,
                width,
                plots,
            });
        }
        pieces.tracks.extend(strips.tracks);
    }
    let plots = pieces
        .strips
        .iter_mut()
        .flat_map(|strip| &mut strip.plots)
        .map(|(_, plot)| plot);
    for region in plots.chain(&mut pieces.tracks) {
        *region = splitter.noded(region).into_owned();
    }
    pieces.square = splitter.tilts == 0;
    Some(pieces)
}

/// Fixed-point iteration. The households' shares depend on the area under tracks, and the tracks'
/// places depend on the shares. A small move changes a track's area very little, so repeating both
/// steps converges. Returns `None` if it does not.
fn converge_track_areas(tree: &mut CutTree, field: &Region, spec: &FieldSpec) -> Option<()> {
    let mut before: Vec<f64> = Vec::new();
    for _ in 0..MAX_ROUNDS {
        assign_areas(tree, spec)?;
        let (mut laid, mut tracks) = (Vec::new(), Vec::new());
        cut_strips(
            tree,
            &mut Splitter::new(spec.outline_vertices),
            field,
            spec,
            (&mut laid, &mut tracks),
        )?;
        let now: Vec<f64> = laid
            .iter()
            .flat_map(|strips| &strips.tracks)
            .chain(&tracks)
            .map(Region::area)
            .collect();
        let moved: f64 = now
            .iter()
            .zip(&before)
            .map(|(now, before)| (now - before).abs())
            .sum();
        if now.len() == before.len() && moved < 1e-7 + 1e-13 * spec.area {
            return Some(());
        }
        before = now;
    }
    None
}

/// Sets the area of every claim to its share of the land that is not under tracks. Returns `None`
/// if a plot that spans two parts of the field would get no land in one of them.
fn assign_areas(tree: &mut CutTree, spec: &FieldSpec) -> Option<()> {
    let slot = |claim: &Claim| {
        claim
            .owner
            .map_or(spec.entitlements.len(), |owner| owner as usize)
    };
    let mut owed = vec![0.0; spec.entitlements.len() + 1];
    for claim in spec.claims(tree.score().track_area) {
        owed[slot(&claim)] = claim.area;
    }
    let set = |tree: &mut CutTree, owed: &[f64]| {
        let claims = tree
            .blocks()
            .into_iter()
            .flat_map(|block| &mut block.claims);
        claims.for_each(|claim| claim.area = owed[slot(claim)]);
    };
    let CutTree::Parts(parts) = tree else {
        set(tree, &owed);
        return Some(());
    };
    for Part {
        region,
        tree,
        filler,
    } in parts
    {
        set(tree, &owed);
        let Some(filler) = filler else { continue };
        let carried_on = tree.gross_area() - region.area();
        if !(0.0 < carried_on && carried_on < owed[slot(filler)]) {
            return None;
        }
        owed[slot(filler)] -= carried_on;
        set(tree, &owed);
        owed[slot(filler)] = carried_on;
    }
    Some(())
}

/// Cuts the tree into strips. Adds each block's strips to `laid` and the tracks between blocks to
/// `tracks`, and writes the tracks' true areas into the tree's scores.
fn cut_strips(
    tree: &mut CutTree,
    splitter: &mut Splitter,
    region: &Region,
    spec: &FieldSpec,
    (laid, tracks): (&mut Vec<Strips>, &mut Vec<Region>),
) -> Option<()> {
    match tree {
        CutTree::Block(block) => {
            let strips = block.layout.cut_strips(
                splitter,
                region,
                &block.claims,
                block.score.track_area,
                spec,
            )?;
            block.score.track_area = strips.track_area();
            laid.push(strips);
        }
        CutTree::Split(split) => {
            // Divide in proportion, because the claims of a part may differ from its area by up to
            // `AREA_SLACK`.
            let mut needed = split.halves.each_mut().map(CutTree::gross_area);
            needed[split.cut.track_side()] += split.score.track_area;
            let first_area = region.area() * needed[0] / (needed[0] + needed[1]);
            let (regions, track) = split.cut.apply(splitter, region, first_area, spec)?;
            split.score.track_area = track.as_ref().map_or(0.0, Region::area);
            tracks.extend(track);
            for (half, region) in split.halves.iter_mut().zip(&regions) {
                cut_strips(half, splitter, region, spec, (laid, tracks))?;
            }
        }
        CutTree::Parts(parts) => {
            for part in parts {
                cut_strips(&mut part.tree, splitter, &part.region, spec, (laid, tracks))?;
            }
        }
    }
    Some(())
}
