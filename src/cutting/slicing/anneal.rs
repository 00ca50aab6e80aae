//! Simulated annealing with successive halving, on the slicing tree of one part of a field.
//!
//! Many random layouts are built, and the best are annealed side by side. After each round only the
//! better half goes on. A layout's cost is that of its plots' shapes, plus that of the tracks and
//! ditches that it needs. Each start has its own random stream and a budget in steps, so the result
//! does not depend on the threads or the clock.

use std::sync::Arc;

use geo::Coord;
use rayon::prelude::*;

use super::cell::Cell;
use super::construct::Builder;
use super::graph::Graph;
use super::networks::Networks;
use super::plot_cost::POWER;
use super::problem::Problem;
use super::slicer::Slicer;
use super::tree::{Piece, Tree};
use crate::optimisation::StableRng;

/// The weight of the worst plot, for each plot of the layout.
const WORST_PLOT_WEIGHT: f64 = 0.25;
const STARTS: usize = 8;
/// The share of its first round that a start spends on building random layouts.
const BUILDING_SHARE: f64 = 0.4;
const LAST_TEMPERATURE: f64 = 0.05;

/// How long to search.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// In vertices visited, for all starts together.
    pub work: u64,
    pub first_temperature: f64,
}

/// A layout with its cost.
#[derive(Clone)]
pub(super) struct Layout {
    pub root: Arc<Piece>,
    pub cost: f64,
    /// The part of the cost that comes from tracks, ditches and neighbours.
    network_cost: f64,
    /// The plots that lack a road or water.
    unserved: Vec<u32>,
}

/// One start of the search.
pub(super) struct Annealer<'a> {
    slicer: Slicer<'a>,
    rng: StableRng,
    current: Option<Layout>,
    pub best: Option<Layout>,
}

/// Returns the best layout of each start, the best first.
pub(super) fn search(problem: &Problem, weights: &[f64], effort: Effort, seed: u64) -> Vec<Layout> {
    let mut starts = Vec::from_iter(
        (0..STARTS as u64)
            .map(|stream| Annealer::new(problem, weights, StableRng::new(seed, stream))),
    );
    let rounds = STARTS.ilog2();
    let cooling = (LAST_TEMPERATURE / effort.first_temperature).powf(1.0 / f64::from(rounds));
    for round in 0..rounds {
        let running = STARTS >> round;
        let work = effort.work / u64::from(rounds) / running as u64;
        let temperature = effort.first_temperature * cooling.powi(round as i32);
        starts[..running].par_iter_mut().for_each(|start| {
            let building = if round == 0 {
                (BUILDING_SHARE * work as f64) as u64
            } else {
                0
            };
            start.build_best(building);
            start.anneal(work - building, [temperature, temperature * cooling]);
        });
        starts.sort_by(|a, b| a.best_cost().total_cmp(&b.best_cost()));
    }
    starts.into_iter().filter_map(|start| start.best).collect()
}

impl<'a> Annealer<'a> {
    pub fn new(problem: &'a Problem, weights: &'a [f64], rng: StableRng) -> Self {
        Self {
            slicer: Slicer::for_search(problem, weights),
            rng,
            current: None,
            best: None,
        }
    }

    fn best_cost(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.cost)
    }

    fn builder(&mut self) -> Builder<'_, 'a> {
        Builder {
            slicer: &mut self.slicer,
            rng: &mut self.rng,
        }
    }

    fn whole_cell(&self) -> Arc<Cell> {
        Arc::new(self.slicer.problem.rough.cell.clone())
    }

    /// Builds random layouts for this much work, or until there is one, and goes on from the best.
    fn build_best(&mut self, work: u64) {
        let end = self.slicer.placer.work + work;
        let plots = Vec::from_iter(0..self.slicer.weights.len() as u32);
        for attempt in 0.. {
            if self.slicer.placer.work >= end && (self.best.is_some() || attempt >= 8) {
                break;
            }
            let cell = self.whole_cell();
            self.slicer.placer.work += 100;
            let root = self.builder().build(cell, plots.clone(), None);
            self.offer(root, self.best_cost());
        }
    }

    /// Starts from a layout of another search. `added` are plots that the tree lacks: each is tried
    /// beside several others.
    pub fn resume(&mut self, mut tree: Tree, added: &[u32]) {
        self.slicer.adopt(&mut tree);
        for _ in 0..if added.is_empty() { 1 } else { 24 } {
            let mut tree = Some(tree.clone());
            for &plot in added {
                tree = tree.and_then(|tree| {
                    let plots = tree.plots();
                    let host = if self.slicer.problem.is_ordered {
                        plots[plots.len() - 1]
                    } else {
                        self.rng.pick(&plots)
                    };
                    tree.map_plots(Coord { x: 1.0, y: 0.0 }, &mut |other, normal| {
                        Some(if other == host {
                            self.builder().pair(host, plot, normal)
                        } else {
                            Tree::Plot(other)
                        })
                    })
                });
            }
            let cell = self.whole_cell();
            let root = tree.and_then(|tree| self.builder().slice_or_rebuild(cell, &tree));
            self.offer(root, self.best_cost());
        }
    }

    /// The temperature falls geometrically from the first value to the second.
    pub fn anneal(&mut self, work: u64, [first, last]: [f64; 2]) {
        let begun = self.slicer.placer.work;
        while let Some(current) = self
            .current
            .clone()
            .filter(|_| self.slicer.placer.work - begun < work)
        {
            self.slicer.placer.work += 10;
            let progress = (self.slicer.placer.work - begun) as f64 / work as f64;
            let temperature = first * (last / first).powf(progress);
            // The Metropolis rule, as the highest cost that will be accepted.
            let limit = current.cost - temperature * (1.0 - self.rng.share()).ln();
            let position = self.pick_plot(&current);
            let root = self.builder().neighbour(&current.root, position);
            self.offer(root, limit);
        }
        if let Some(best) = self.best.as_ref().filter(|_| cfg!(debug_assertions)) {
            self.slicer.assert_consistent(&best.root);
        }
    }

    /// A position in the tree's order. Plots that are unserved or have a high cost come more often.
    fn pick_plot(&mut self, layout: &Layout) -> usize {
        let mut plots = layout.root.plots();
        match self.rng.below(6) {
            0 | 1 if !layout.unserved.is_empty() => {
                let wanted = self.rng.pick(&layout.unserved);
                plots.position(|(plot, ..)| plot == wanted).unwrap_or(0)
            }
            0 | 2 => {
                let costs = plots.map(|(_, piece, _)| piece.cost * self.rng.share());
                costs
                    .enumerate()
                    .max_by(|a, b| a.1.total_cmp(&b.1))
                    .map_or(0, |(position, _)| position)
            }
            _ => self.rng.below(layout.root.plot_count),
        }
    }

    /// Makes `root` the current layout if it costs less than `limit`.
    fn offer(&mut self, root: Option<Arc<Piece>>, limit: f64) {
        let Some(root) = root else { return };
        let problem = self.slicer.problem;
        let count = root.plot_count as f64;
        let worst = root.powers.max(1e-300).ln() / f64::from(POWER);
        let own_strip = if root.is_strip {
            self.slicer
                .strip_cost(&root, problem.bearing.unwrap_or(Coord { x: 1.0, y: 0.0 }))
        } else {
            0.0
        };
        let shape_cost = root.cost + own_strip + WORST_PLOT_WEIGHT * count * worst;
        // Routing takes most of the time. Skip it if even a large saving could not pay for the shapes.
        let least_network_cost =
            self.current
                .as_ref()
                .map_or(0.0, |current| match current.unserved.len() {
                    0 => (current.network_cost - 8.0).max(0.0),
                    _ => 0.0,
                });
        if shape_cost + least_network_cost >= limit {
            return;
        }
        let networks = Networks::new(problem, Graph::new(problem, &root));
        let edges = networks.graph.edges.len() as u64;
        self.slicer.placer.work += edges * (10 + edges / 100);
        let network_cost = networks.cost(problem);
        let cost = shape_cost + network_cost;
        if cost < limit {
            let unserved = networks
                .iter()
                .flat_map(|(_, network)| network.unserved.iter().copied())
                .collect();
            self.current = Some(Layout {
                root,
                cost,
                network_cost,
                unserved,
            });
            if cost < self.best_cost() {
                self.best.clone_from(&self.current);
            }
        }
    }
}
