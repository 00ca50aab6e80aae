//! Cuts a layout on a block's true outline and scores its plots.
//!
//! The search calls this for every move, so the evaluation is incremental: strips that a move did
//! not change keep their shapes and scores from the layout before it.

use std::cell::RefCell;
use std::rc::Rc;

use crate::cutting::cut_tree::{Block, CutTree};
use crate::cutting::geometry::{MinRotatedRect, Region, Splitter};
use crate::cutting::layout::{Layout, Strips};
use crate::cutting::score::{CONCAVITY_PENALTY, SKEW_PENALTY, Score, TILTED_CUT_PENALTY};
use crate::cutting::spec::{Claim, FieldSpec, filling_scale};

/// During the search, the area under tracks only needs to be right to this share of a mean plot.
const TRACK_ACCURACY: f64 = 0.01;
const TRACK_ROUNDS: usize = 6;
/// The work of measuring one plot, in vertices visited.
const WORK_PER_PLOT: u64 = 10;

/// A block and the claims to be laid out in it.
pub(super) struct BlockProblem<'a> {
    pub region: &'a Region,
    pub claims: &'a [Claim],
    pub spec: &'a FieldSpec<'a>,
    pub area: f64,
    pub min_rect: MinRotatedRect,
    pub splitter: RefCell<Splitter>,
}

/// A layout that was cut and scored.
#[derive(Clone)]
pub(super) struct Candidate {
    pub layout: Layout,
    pub score: Score,
    pub cost: f64,
    pub strip_scores: Vec<Score>,
    /// The strips' shapes, with the score of the tracks and cuts between them.
    strips: Rc<(Strips, Score)>,
}

impl<'a> BlockProblem<'a> {
    pub fn new(region: &'a Region, claims: &'a [Claim], spec: &'a FieldSpec) -> Self {
        let first_id = region
            .vertices()
            .iter()
            .map(|vertex| vertex.id + 1)
            .fold(spec.outline_vertices, u32::max);
        let splitter = RefCell::new(Splitter::new(first_id));
        Self {
            region,
            claims,
            spec,
            area: region.area(),
            min_rect: MinRotatedRect::of(region),
            splitter,
        }
    }

    /// The share of its smallest enclosing rectangle that the block fills.
    pub fn fill(&self) -> f64 {
        self.area / self.min_rect.area
    }

    pub fn work(&self) -> u64 {
        self.splitter.borrow().work
    }

    /// The candidate as a tree of one block.
    pub fn tree(&self, candidate: &Candidate) -> CutTree {
        let (region, claims) = (self.region.clone(), self.claims.to_vec());
        CutTree::Block(Block {
            region,
            claims,
            layout: candidate.layout.clone(),
            score: candidate.score,
        })
    }

    pub fn evaluate(&self, layout: Layout) -> Option<Candidate> {
        self.evaluate_after(layout, None)
    }

    /// Reuses what it can from `earlier`, and returns `None` if the layout cannot be cut.
    pub fn evaluate_after(&self, layout: Layout, earlier: Option<&Candidate>) -> Option<Candidate> {
        let splitter = &mut *self.splitter.borrow_mut();
        splitter.work += WORK_PER_PLOT + self.claims.len() as u64 / 4;
        let alike = earlier.filter(|earlier| earlier.layout.normal == layout.normal);
        let strips = match alike {
            Some(earlier) if self.have_equal_strips(&layout, &earlier.layout) => {
                Rc::clone(&earlier.strips)
            }
            _ => Rc::new(self.cut_strips(splitter, &layout, earlier)?),
        };
        let mut score = strips.1;
        let mut strip_scores = Vec::with_capacity(layout.strips.len());
        for (strip, region) in strips.0.regions.iter().enumerate() {
            let known = alike.and_then(|earlier| {
                let same = earlier
                    .layout
                    .strips
                    .iter()
                    .position(|members| *members == layout.strips[strip])?;
                let same_way =
                    earlier.layout.heading(same, self.spec) == layout.heading(strip, self.spec);
                (same_way && earlier.strips.0.regions[same].coincides_with(region))
                    .then(|| earlier.strip_scores[same])
            });
            let strip_score = known.or_else(|| self.cut_plots(splitter, &layout, strip, region))?;
            score += strip_score;
            strip_scores.push(strip_score);
        }
        score.penalty += CONCAVITY_PENALTY * (self.min_rect.hull_area - self.area) / self.spec.area;
        score.penalty += if layout.skewed { SKEW_PENALTY } else { 0.0 };
        let cost = score.cost(self.spec);
        cost.is_finite().then_some(Candidate {
            layout,
            score,
            cost,
            strip_scores,
            strips,
        })
    }

    /// Panics unless the strips and scores that `candidate` took over from earlier layouts are
    /// those of its own layout. It is slow, so only debug builds call it.
    pub fn assert_consistent(&self, candidate: &Candidate) {
        let (layout, strips) = (&candidate.layout, &candidate.strips.0);
        let scale = filling_scale(self.claims.iter(), self.area - strips.track_area());
        // Its own splitter, so that the check uses none of the search's budget.
        let splitter = &mut Splitter::new(u32::MAX / 2);
        for (strip, region) in strips.regions.iter().enumerate() {
            let claims = layout.strips[strip].iter().map(|&at| &self.claims[at]);
            if claims.clone().all(|claim| claim.owner.is_some()) {
                let owed = scale * claims.map(|claim| claim.area).sum::<f64>();
                let allowed = 2.0 * TRACK_ACCURACY * self.area / self.claims.len() as f64;
                let area = region.area();
                assert!(
                    (area - owed).abs() <= allowed,
                    "a strip has {area} m², not {owed}"
                );
            }
            let (kept, fresh) = (
                candidate.strip_scores[strip],
                self.cut_plots(splitter, layout, strip, region),
            );
            // A concave strip can have several equally good cuts, and rounding chooses among them.
            let is_convex = MinRotatedRect::of(region).hull_area - region.area() < 1e-6;
            assert!(
                fresh.is_some_and(|fresh| fresh.agrees_with(&kept, is_convex)),
                "{kept:?} is not {fresh:?}"
            );
        }
    }

    /// Whether the strips of two layouts have the same areas, so that the cuts between them are the
    /// same.
    fn have_equal_strips(&self, one: &Layout, other: &Layout) -> bool {
        let area = |members: &[usize]| {
            members
                .iter()
                .map(|&member| self.claims[member].area)
                .sum::<f64>()
        };
        one.strips.len() == other.strips.len()
            && one
                .strips
                .iter()
                .zip(&other.strips)
                .all(|(one, other)| (area(one) - area(other)).abs() < 1e-7)
    }

    /// The strips' areas depend on the area under tracks, which is known only after cutting. So
    /// this starts from an estimate, and repeats until the two agree.
    fn cut_strips(
        &self,
        splitter: &mut Splitter,
        layout: &Layout,
        earlier: Option<&Candidate>,
    ) -> Option<(Strips, Score)> {
        let tracks = |layout: &Layout| (layout.strips.len() - 1) as f64;
        let each = match earlier.filter(|earlier| earlier.score.track_area > 0.0) {
            Some(earlier) => earlier.score.track_area / tracks(&earlier.layout),
            None => self.spec.rules.track_width * self.area / self.region.span(layout.normal),
        };
        let mut track_area = each * tracks(layout);
        for _ in 0..TRACK_ROUNDS {
            splitter.tilts = 0;
            let strips =
                layout.cut_strips(splitter, self.region, self.claims, track_area, self.spec)?;
            let assumed = std::mem::replace(&mut track_area, strips.track_area());
            if (track_area - assumed).abs() < TRACK_ACCURACY * self.area / self.claims.len() as f64
            {
                let mut score = Score::default();
                score.penalty = TILTED_CUT_PENALTY * f64::from(splitter.tilts);
                strips
                    .tracks
                    .iter()
                    .for_each(|track| score.add_track(track, self.spec));
                return Some((strips, score));
            }
        }
        None
    }

    fn cut_plots(
        &self,
        splitter: &mut Splitter,
        layout: &Layout,
        strip: usize,
        region: &Region,
    ) -> Option<Score> {
        let members = &layout.strips[strip];
        let mut score = Score::default();
        score.add_strip(region, layout.normal, &self.claims[members[0]], self.spec);
        splitter.tilts = 0;
        splitter.work += WORK_PER_PLOT * members.len() as u64 + region.vertices().len() as u64;
        layout.cut_plots(
            splitter,
            (strip, region),
            self.claims,
            self.spec,
            |claim, plot| score.add_plot(&plot, claim, self.spec),
        )?;
        score.penalty += TILTED_CUT_PENALTY * f64::from(splitter.tilts);
        Some(score)
    }
}
