//! How a whole field is cut: into parts and blocks, each with its layout.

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

#[derive(Clone, Debug)]
pub(super) struct Block {
    pub region: Region,
    pub claims: Vec<Claim>,
    pub layout: Layout,
    pub score: Score,
}

/// Two trees on either side of a cut.
#[derive(Clone, Debug)]
pub(super) struct Split {
    pub cut: BlockCut,
    /// Of the track along the cut, if there are tracks.
    pub score: Score,
    pub halves: [CutTree; 2],
}

#[derive(Clone, Copy, Debug)]
pub(super) enum BlockCut {
    /// From an inward vertex. It swings until the areas fit.
    FromVertex {
        /// The vertex's identifier.
        pivot: u32,
        heading: Coord,
        /// The half that the track is taken from.
        track_side: usize,
    },
    /// A whole line through a hole. It moves along `normal` until the areas fit.
    ThroughHole { normal: Coord },
}

/// One of the separate parts of a field.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub region: Region,
    pub tree: CutTree,
    /// The claim that fills what the others leave, and goes on in a later part.
    pub filler: Option<Claim>,
}

impl BlockCut {
    /// The half whose area is short of the track's.
    pub fn track_side(&self) -> usize {
        match *self {
            Self::FromVertex { track_side, .. } => track_side,
            Self::ThroughHole { .. } => 1,
        }
    }

    /// The two halves, and the track between them. `first_area` includes a track on that side.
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

    /// The land that its claims and tracks need.
    pub fn gross_area(&mut self) -> f64 {
        self.score().track_area
            + self
                .blocks()
                .iter()
                .map(|block| total(&block.claims))
                .sum::<f64>()
    }

    /// Whether this is one block with the same strips as `layout`, in whatever sequence.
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
