//! The plan for cutting a whole field, as a tree.
//!
//! A leaf is a block: a piece of land with one layout of strips. An inner node divides land in two
//! with one cut, or lists the separate parts of a field. The search builds and compares such trees,
//! and `execute` then cuts the best one.
//!
//! A claim is an area to be laid out in one piece, usually the plot of one household.

use geo::Coord;

use super::geometry::{Border, Chord, Region, Splitter, Vector};
use super::layout::{Layout, split_off_strip};
use super::score::{EXTRA_BLOCK_PENALTY, Score};
use super::spec::{Claim, FieldSpec, total};

#[derive(Clone, Debug)]
pub(super) enum CutTree {
    Block(Block),
    Split(Box<Split>),
    Parts(Vec<Part>),
}

/// A piece of land, the claims that share it, and their layout.
#[derive(Clone, Debug)]
pub(super) struct Block {
    pub region: Region,
    pub claims: Vec<Claim>,
    pub layout: Layout,
    pub score: Score,
}

/// A cut that divides land in two, with the tree of each side.
#[derive(Clone, Debug)]
pub(super) struct Split {
    pub cut: BlockCut,
    /// The score of the track along the cut, if there are tracks. The halves have their own scores.
    pub score: Score,
    pub halves: [CutTree; 2],
}

/// A cut between two blocks. Its angle or its position is left open, and is set later so that the
/// two halves get their exact areas.
#[derive(Clone, Copy, Debug)]
pub(super) enum BlockCut {
    /// Starts at a concave vertex, and is rotated about it until the areas fit.
    FromVertex {
        /// The vertex's identifier.
        pivot: u32,
        /// The direction of the cut before it is rotated.
        heading: Coord,
        /// The half that the track is taken from.
        track_side: usize,
    },
    /// A straight line through a hole. It is moved along `normal` until the areas fit.
    ThroughHole { normal: Coord },
}

/// One of the separate parts of a field.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub region: Region,
    pub tree: CutTree,
    /// The claim that takes the land left over in this part, and gets the rest of its area in a
    /// later part.
    pub filler: Option<Claim>,
}

impl BlockCut {
    /// Which half, 0 or 1, gives the land for the track.
    pub fn track_side(&self) -> usize {
        match *self {
            Self::FromVertex { track_side, .. } => track_side,
            Self::ThroughHole { .. } => 1,
        }
    }

    /// Makes the cut. Returns the two halves, and the track between them if the field has tracks.
    /// `first_area` is the area of the first half, including the track if that lies on its side.
    pub fn apply(
        &self,
        splitter: &mut Splitter,
        region: &Region,
        first_area: f64,
        spec: &FieldSpec,
    ) -> Option<([Region; 2], Option<Region>)> {
        let (pivot, heading) = match *self {
            Self::FromVertex { pivot, heading, .. } => (pivot, heading),
            Self::ThroughHole { normal } => {
                let (halves, track) =
                    split_off_strip(splitter, region, (normal, false), first_area, spec)?;
                let halves: [Region; 2] = halves.into();
                return halves
                    .iter()
                    .all(|half| half.part_count() == 1)
                    .then_some((halves, track));
            }
        };
        let region = &*splitter.noded(region);
        let pivot = region
            .outer_ring()
            .iter()
            .position(|vertex| vertex.id == pivot)?;
        let chord =
            Chord::ray_from_vertex(region, pivot, heading)?.rotated_to_area(region, first_area)?;
        if !spec.has_tracks() {
            return Some((
                splitter.cut_along(region, chord, Border::Neighbour).into(),
                None,
            ));
        }
        let mut halves: [Region; 2] = splitter.cut_along(region, chord, Border::Track).into();
        let half = &mut halves[self.track_side()];
        let (track, rest) = splitter.lay_track(half, spec.rules.track_width)?;
        *half = rest;
        Some((halves, Some(track)))
    }
}

impl CutTree {
    /// The sum of the scores of all blocks and cuts, plus a penalty for each inner node.
    pub fn score(&self) -> Score {
        let (mut score, children) = match self {
            Self::Block(block) => return block.score,
            Self::Split(split) => (split.score, split.halves.iter().collect::<Vec<_>>()),
            Self::Parts(parts) => (
                Score::default(),
                parts.iter().map(|part| &part.tree).collect(),
            ),
        };
        score.penalty += EXTRA_BLOCK_PENALTY;
        children
            .into_iter()
            .for_each(|child| score += child.score());
        score
    }

    /// How many plots will be in several parts, if the exact cuts come out as they did in the
    /// search.
    pub fn expected_split_plots(&self) -> u32 {
        let mut fillers: Vec<Option<u32>> = match self {
            Self::Parts(parts) => parts
                .iter()
                .filter_map(|part| Some(part.filler?.owner))
                .collect(),
            _ => Vec::new(),
        };
        fillers.sort_unstable();
        fillers.dedup();
        self.score().split_plots + fillers.len() as u32
    }

    pub fn blocks(&mut self) -> Vec<&mut Block> {
        match self {
            Self::Block(block) => vec![block],
            Self::Split(split) => split.halves.iter_mut().flat_map(Self::blocks).collect(),
            Self::Parts(parts) => parts
                .iter_mut()
                .flat_map(|part| part.tree.blocks())
                .collect(),
        }
    }

    /// The area that the tree's claims and tracks need together.
    pub fn gross_area(&mut self) -> f64 {
        self.score().track_area
            + self
                .blocks()
                .iter()
                .map(|block| total(&block.claims))
                .sum::<f64>()
    }

    /// Whether the tree is one block with the same strips as `layout`. The order of strips and of
    /// their plots does not matter.
    pub fn follows(&self, layout: &Layout) -> bool {
        let sorted = |layout: &Layout| {
            let mut strips = layout.strips.clone();
            strips.iter_mut().for_each(|strip| strip.sort_unstable());
            strips.sort_unstable();
            strips
        };
        matches!(self, Self::Block(block)
            if block.layout.normal.cross(layout.normal).abs() < 1e-9 && sorted(&block.layout) == sorted(layout))
    }
}
