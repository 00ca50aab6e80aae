//! Carries out a tree: exact areas, and vertices that neighbours share.

use geo::Coord;

use super::cut_tree::{CutTree, Part};
use super::geometry::{Region, Splitter};
use super::layout::Strips;
use super::spec::{Claim, FieldSpec};

/// A cut that would end this near to a vertex, in metres, ends on it: nobody can stake out both.
const SNAP: f64 = 0.002;
const MAX_ROUNDS: usize = 80;

#[derive(Default)]
pub(super) struct Pieces {
    pub strips: Vec<CutStrip>,
    pub tracks: Vec<Region>,
    /// Every cut follows the layout's two directions.
    pub square: bool,
}

pub(super) struct CutStrip {
    /// From 1.
    pub block: u32,
    pub heading: Coord,
    pub width: f64,
    pub plots: Vec<(Claim, Region)>,
}

/// `None` if the cuts cannot be made at the exact areas.
pub(super) fn execute(tree: &mut CutTree, field: &Region, spec: &FieldSpec) -> Option<Pieces> {
    if spec.has_tracks() {
        converge_track_areas(tree, field, spec)?;
    }
    assign_areas(tree, spec)?;

    // Turning a cut could break a width that is met exactly, or a track's.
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

/// Shares depend on the land that tracks take, and that on where the shares put them. A small
/// move changes a track's length but little, so repeating the two steps converges.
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

/// Sets every claim to its share of what the tree's tracks leave.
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

/// Collects each block's strips and the tracks between blocks, and notes what the tracks took.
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
            // In proportion, since a part's households may fit it only to within the slack.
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
