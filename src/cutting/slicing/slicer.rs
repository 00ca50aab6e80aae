//! Cuts a slicing tree on the ground, from the root down, and adds up the costs of its plots.

use std::sync::Arc;

use geo::Coord;

use super::cell::Cell;
use super::cut::{Cut, CutLine, Placed, Placer};
use super::plot_cost::{RULE_PENALTY, plot_cost};
use super::problem::Problem;
use super::tree::{Body, Piece, Tree};
use crate::cutting::geometry::Vector;
use crate::cutting::score::strip_violation;

/// During the search a cut may miss its value by this share of the smaller side.
const SEARCH_TOLERANCE: f64 = 2e-3;
/// For each strip. It makes the search prefer long, regular rows to a patchwork.
const STRIP_PENALTY: f64 = 0.25;
/// For each plot in a strip that does not follow the field's bearing.
const BEARING_PENALTY: f64 = 3.0;

pub(super) struct Slicer<'a> {
    pub problem: &'a Problem<'a>,
    /// The relative value of each plot, with the land that corridors will take from it.
    pub weights: &'a [f64],
    pub placer: Placer<'a>,
    /// The chain of the next new cut.
    next_chain: u32,
}

impl<'a> Slicer<'a> {
    /// Quick, and only nearly exact.
    pub fn for_search(problem: &'a Problem, weights: &'a [f64]) -> Self {
        let placer = Placer {
            density: &problem.rough.density,
            tolerance: SEARCH_TOLERANCE,
            work: 0,
        };
        Self {
            problem,
            weights,
            placer,
            next_chain: problem.boundary.rings.len() as u32,
        }
    }

    pub fn exact(problem: &'a Problem, weights: &'a [f64]) -> Self {
        let placer = Placer {
            density: &problem.exact.density,
            tolerance: 0.0,
            work: 0,
        };
        Self {
            placer,
            ..Self::for_search(problem, weights)
        }
    }

    pub fn parallel_cut(&mut self, normal: Coord) -> Cut {
        self.next_chain += 2;
        Cut {
            chain: self.next_chain - 2,
            normal,
            pivot: None,
            last_offset: None,
            meant_for: None,
        }
    }

    /// Gives new chains to the cuts of a tree that another slicer made.
    pub fn adopt(&mut self, tree: &mut Tree) {
        tree.for_each_cut(&mut |cut| cut.chain = self.parallel_cut(cut.normal).chain);
    }

    /// Places `cut` so that the two sides have values in the ratio of these weights.
    pub fn divide(&mut self, cell: &Cell, cut: Cut, [first, second]: [f64; 2]) -> Option<Placed> {
        self.placer
            .place(cell, cut, Some(cell.value() * first / (first + second)))
    }

    /// Returns `None` if a cut cannot be placed, unless `repair` finds another way to lay out the
    /// branch in that cell.
    pub fn slice(
        &mut self,
        cell: Arc<Cell>,
        tree: &Tree,
        repair: &mut impl FnMut(&mut Self, Arc<Cell>, &Tree) -> Option<Arc<Piece>>,
    ) -> Option<Arc<Piece>> {
        let (cut, halves) = match tree {
            Tree::Plot(plot) => return Some(self.plot(cell, *plot)),
            Tree::Split(cut, halves) => (*cut, halves),
        };
        let weights = halves.each_ref().map(|half| half.weight(self.weights));
        let Some(Placed {
            cut,
            lines,
            halves: [first, second],
        }) = self.divide(&cell, cut, weights)
        else {
            return repair(self, cell, tree);
        };
        let first = self.slice(Arc::new(first), &halves[0], repair)?;
        let second = self.slice(Arc::new(second), &halves[1], repair)?;
        Some(self.join(cell, cut, lines, [first, second]))
    }

    pub fn plot(&mut self, cell: Arc<Cell>, plot: u32) -> Arc<Piece> {
        self.placer.work += 20 + 4 * cell.node_count() as u64;
        let measured = plot_cost(self.problem, &cell, &self.problem.plots[plot as usize]);
        Arc::new(Piece {
            cell,
            body: Body::Plot(plot, measured.sides),
            plot_count: 1,
            cost: measured.cost,
            powers: measured.power,
            is_strip: true,
        })
    }

    pub fn join(
        &self,
        cell: Arc<Cell>,
        cut: Cut,
        lines: Vec<CutLine>,
        halves: [Arc<Piece>; 2],
    ) -> Arc<Piece> {
        let is_strip = halves.iter().all(|half| half.continues_strip(cut.normal));
        let cost_of = |half: &Piece| {
            let ends_strip = half.is_strip && !is_strip;
            half.cost
                + if ends_strip {
                    self.strip_cost(half, cut.normal.left())
                } else {
                    0.0
                }
        };
        let [first, second] = &halves;
        Arc::new(Piece {
            cell,
            plot_count: first.plot_count + second.plot_count,
            cost: cost_of(first) + cost_of(second),
            powers: first.powers + second.powers,
            is_strip,
            body: Body::Split(cut, lines, halves),
        })
    }

    /// Panics unless the branches that `root` took over from earlier layouts still have the right
    /// values and costs. It is slow, so only debug builds call it.
    pub fn assert_consistent(&self, root: &Piece) {
        let mut plots = root.tree().plots();
        plots.sort_unstable();
        assert!(
            plots.into_iter().eq(0..self.weights.len() as u32),
            "a plot is lost or doubled"
        );
        for piece in root.walk() {
            let fresh = match &piece.body {
                Body::Plot(plot, _) => {
                    Self::for_search(self.problem, self.weights).plot(piece.cell.clone(), *plot)
                }
                Body::Split(cut, lines, halves) => {
                    let (value, share) = (
                        piece.cell.value(),
                        halves[0].tree().weight(self.weights) / piece.tree().weight(self.weights),
                    );
                    let error = (halves[0].cell.value() - share * value).abs();
                    assert!(
                        error <= SEARCH_TOLERANCE * value + 1e-6,
                        "a cut misses its value by {error}"
                    );
                    self.join(piece.cell.clone(), *cut, lines.clone(), halves.clone())
                }
            };
            assert_eq!((fresh.cost, fresh.powers), (piece.cost, piece.powers));
        }
    }

    /// The cost of a whole strip. One that has a single plot runs along `heading`.
    pub fn strip_cost(&self, strip: &Piece, heading: Coord) -> f64 {
        let problem = self.problem;
        if matches!(strip.body, Body::Plot(plot, _) if problem.plots[plot as usize].owner.is_none())
        {
            return STRIP_PENALTY;
        }
        let heading = strip.normal().unwrap_or(heading);
        let is_across = problem
            .bearing
            .is_some_and(|bearing| bearing.cross(heading).abs() > 1e-6);
        let violation = problem.rules.strip_width.map_or(0.0, |limits| {
            // A corridor may or may not come to lie along each of its two edges.
            let lost = problem.half_width().min((limits.max - limits.min) / 2.0);
            let width = strip.cell.span(heading.left()) - problem.half_width();
            strip_violation(width - lost, limits).max(strip_violation(width + lost, limits))
        });
        STRIP_PENALTY
            + if is_across {
                BEARING_PENALTY * strip.plot_count as f64
            } else {
                0.0
            }
            + if violation > 0.0 {
                RULE_PENALTY * (0.25 + violation)
            } else {
                0.0
            }
    }
}
