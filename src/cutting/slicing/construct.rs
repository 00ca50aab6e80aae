//! Builds a random but sensible slicing tree for a cell, from the root down.
//!
//! A cell with a lane or a concave corner is often cut from there first. The rest is laid out in
//! strips: parallel cuts make strips about as wide as a plot, and cross cuts make the plots. If a
//! cut cannot be placed, another direction or another group of plots is tried.

use std::sync::Arc;

use geo::Coord;

use super::cell::{Cell, points};
use super::cut::{Cut, Pivot, Placed};
use super::slicer::Slicer;
use super::tree::Piece;
use crate::cutting::geometry::{MinRotatedRect, Vector};
use crate::model::Corridor;
use crate::optimisation::StableRng;

/// How often another cut is tried before a cell is given up.
const ATTEMPTS: usize = 8;

/// How to lay out a cell in strips.
#[derive(Clone, Copy)]
struct Style {
    /// The direction in which the strips follow one another.
    normal: Coord,
    /// The direction in which the plots of the first strip follow one another.
    heading: Coord,
    /// The width of a strip over the side of a square plot.
    width_ratio: f64,
    /// The number of strips, once that is settled.
    strips: Option<usize>,
    /// If tracks and ditches alternate between the strips: the one that follows the first strip.
    first_corridor: Option<Corridor>,
}

pub(super) struct Builder<'s, 'a> {
    pub slicer: &'s mut Slicer<'a>,
    pub rng: &'s mut StableRng,
}

impl Builder<'_, '_> {
    /// Lays out `plots` in the cell. `axis` is a direction of the cuts around it, if there are any.
    pub fn build(
        &mut self,
        cell: Arc<Cell>,
        mut plots: Vec<u32>,
        axis: Option<Coord>,
    ) -> Option<Arc<Piece>> {
        let (problem, weights) = (self.slicer.problem, self.slicer.weights);
        if problem.is_ordered {
            plots.sort_unstable();
        } else {
            self.rng.shuffle(&mut plots);
            // Plots of similar size fit well into one strip.
            if self.rng.below(4) > 0 {
                let noise = self.rng.between(0.0, 0.5);
                let mut key = |plot: u32| weights[plot as usize].ln() + noise * self.rng.share();
                plots.sort_by_cached_key(|&plot| (1e6 * key(plot)) as i64);
                if self.rng.below(2) == 0 {
                    plots.reverse();
                }
            }
        }
        let style = self.style(&cell, axis);
        self.build_in_style(cell, &mut plots, style)
    }

    /// A direction for a cut in this cell: along or across `axis`, a long edge, or the cell itself.
    pub fn direction(&mut self, cell: &Cell, axis: Option<Coord>) -> Coord {
        let base = match (self.slicer.problem.bearing, axis, self.rng.below(8)) {
            (Some(bearing), ..) => bearing,
            (_, Some(axis), 0..4) => axis,
            (_, _, 0..2 | 7) => MinRotatedRect::of_points(points(&cell.rings[0]).collect()).axis,
            _ => {
                // The longer an edge is, the more likely it is picked.
                let steps = cell.edges().map(|(start, end)| end.at - start.at);
                let scored = steps.map(|step| (step.length() * self.rng.between(0.1, 1.0), step));
                scored
                    .max_by(|a, b| a.0.total_cmp(&b.0))
                    .map_or(Coord { x: 1.0, y: 0.0 }, |(_, step)| step.unit())
            }
        };
        self.rng.pick(&[base, base.left(), -base, -base.left()])
    }

    fn style(&mut self, cell: &Cell, axis: Option<Coord>) -> Style {
        let normal = match self.slicer.problem.bearing {
            Some(bearing) => self.rng.pick(&[bearing.left(), -bearing.left()]),
            None => self.direction(cell, axis),
        };
        let heading = self.rng.pick(&[normal.left(), -normal.left()]);
        // The more plots the cell holds, the more likely it is that this pays.
        let alternates = self.rng.share() * cell.area() > 10.0 * self.slicer.problem.side.powi(2);
        Style {
            normal,
            heading,
            width_ratio: self.rng.between(0.85, 1.9),
            strips: None,
            first_corridor: alternates.then(|| {
                self.rng
                    .pick(&[Corridor::Track, Corridor::Track, Corridor::Ditch])
            }),
        }
    }

    fn build_in_style(
        &mut self,
        cell: Arc<Cell>,
        plots: &mut [u32],
        mut style: Style,
    ) -> Option<Arc<Piece>> {
        if let [plot] = plots {
            return Some(self.slicer.plot(cell, *plot));
        }
        if let Some((placed, count)) = self.cut_from_corner(&cell, plots) {
            let axis = Some(placed.cut.normal);
            let styles = placed.halves.each_ref().map(|half| self.style(half, axis));
            return self.build_halves(cell, placed, plots.split_at_mut(count), styles);
        }
        for attempt in 0..ATTEMPTS {
            let strips = style
                .strips
                .unwrap_or_else(|| self.strip_count(&cell, plots, style))
                .min(plots.len());
            let first_strips = (strips + self.rng.below(2)) / 2;
            let (normal, share) = match strips {
                1 => (style.heading, 0.5),
                _ => (style.normal, first_strips as f64 / strips as f64),
            };
            let share = if attempt == 0 {
                share
            } else {
                self.rng.between(0.1, 0.9)
            };
            let is_odd = strips > 1 && first_strips % 2 == 1;
            let other = |corridor| Corridor::BOTH[1 - corridor as usize];
            let mut cut = self.slicer.parallel_cut(normal);
            cut.meant_for = style
                .first_corridor
                .map(|first| if is_odd { first } else { other(first) });
            let count = self.prefix_nearest(plots, share);
            if let Some(placed) = self.place_with_objects(&cell, cut, plots, count) {
                let mut styles = [style; 2];
                // Otherwise each half chooses its strips anew, to suit the sizes of its own plots.
                if strips == 1 || style.first_corridor.is_some() || self.slicer.problem.is_ordered {
                    styles[0].strips = Some(first_strips.max(1));
                    styles[1].strips = Some((strips - first_strips).max(1));
                }
                if is_odd {
                    styles[1].first_corridor = style.first_corridor.map(other);
                    // A drawn order runs along the first strip and back along the second.
                    styles[1].heading = -style.heading;
                }
                return self.build_halves(cell, placed, plots.split_at_mut(count), styles);
            }
            if attempt > 0 {
                style = self.style(&cell, (attempt < ATTEMPTS / 2).then_some(style.normal));
            }
        }
        None
    }

    fn build_halves(
        &mut self,
        cell: Arc<Cell>,
        placed: Placed,
        plots: (&mut [u32], &mut [u32]),
        styles: [Style; 2],
    ) -> Option<Arc<Piece>> {
        let [first, second] = placed.halves.map(Arc::new);
        let halves = [
            self.build_in_style(first, plots.0, styles[0])?,
            self.build_in_style(second, plots.1, styles[1])?,
        ];
        Some(self.slicer.join(cell, placed.cut, placed.lines, halves))
    }

    fn strip_count(&mut self, cell: &Cell, plots: &[u32], style: Style) -> usize {
        let problem = self.slicer.problem;
        let area_per_weight = cell.area() / self.weight(plots);
        let sides = plots
            .iter()
            .map(|&plot| (area_per_weight * self.slicer.weights[plot as usize]).sqrt());
        let mut width = style.width_ratio * cell.area() / sides.sum::<f64>();
        if let Some(limits) = problem.rules.strip_width {
            let margin = ((limits.max - limits.min) / 3.0).min(limits.min / 4.0);
            width = width.min(limits.max - margin).max(limits.min + margin) + problem.half_width();
        }
        ((cell.span(style.normal) / width).round() as usize).clamp(1, plots.len())
    }

    fn weight(&self, plots: &[u32]) -> f64 {
        plots
            .iter()
            .map(|&plot| self.slicer.weights[plot as usize])
            .sum()
    }

    /// How many of the first plots come nearest to this share of the weight. Both sides get a plot.
    fn prefix_nearest(&self, plots: &[u32], share: f64) -> usize {
        let mut lacking = share * self.weight(plots);
        let fitting = plots.iter().take_while(|&&plot| {
            let weight = self.slicer.weights[plot as usize];
            lacking -= weight;
            lacking > -weight / 2.0
        });
        fitting.count().clamp(1, plots.len() - 1)
    }

    /// Places a cut after the first `count` plots. A plot whose fixed object lands on the other side
    /// changes places with the plot of the most similar size there.
    fn place_with_objects(
        &mut self,
        cell: &Cell,
        cut: Cut,
        plots: &mut [u32],
        count: usize,
    ) -> Option<Placed> {
        let (problem, weights) = (self.slicer.problem, self.slicer.weights);
        let mut place = |plots: &[u32]| {
            let sides = [&plots[..count], &plots[count..]];
            let weights = sides.map(|side| side.iter().map(|&plot| weights[plot as usize]).sum());
            self.slicer.divide(cell, cut, weights)
        };
        let placed = place(plots)?;
        let side_of_object = |plot: u32| {
            let inside = problem.plots[plot as usize].objects.first()?.inside;
            placed.halves.iter().position(|half| half.encloses(inside))
        };
        let mut changed = false;
        for at in (0..plots.len()).filter(|_| !problem.is_ordered) {
            let Some(wanted) =
                side_of_object(plots[at]).filter(|&side| side != usize::from(at >= count))
            else {
                continue;
            };
            let there = if wanted == 0 {
                0..count
            } else {
                count..plots.len()
            };
            let difference = |other: &usize| {
                (weights[plots[*other] as usize] - weights[plots[at] as usize]).abs()
            };
            let movable = there.filter(|&other| side_of_object(plots[other]) != Some(wanted));
            if let Some(other) = movable.min_by(|a, b| difference(a).total_cmp(&difference(b))) {
                plots.swap(at, other);
                changed = true;
            }
        }
        if changed { place(plots) } else { Some(placed) }
    }

    /// Sometimes makes a cut from a concave corner, and nearly always from the dead end of a lane.
    /// Returns it with the number of plots on its first side, which it moves to the front.
    fn cut_from_corner(&mut self, cell: &Cell, plots: &mut [u32]) -> Option<(Placed, usize)> {
        let problem = self.slicer.problem;
        let marked = cell.rings.iter().flatten().filter_map(|node| node.corner);
        let (lane_ends, others): (Vec<u32>, Vec<u32>) =
            marked.partition(|&corner| problem.corners[corner as usize].ends_lane);
        let choices = match self.rng.below(8) {
            _ if problem.bearing.is_some() => return None,
            0..6 if !lane_ends.is_empty() => lane_ends,
            0 | 6 if !others.is_empty() => others,
            _ => return None,
        };
        (0..2).find_map(|_| {
            let corner = self.rng.pick(&choices);
            let cut = self.corner_cut(cell, corner)?;
            let share = self.slicer.placer.place(cell, cut, None)?.halves[0].value() / cell.value();
            let count = match problem.is_ordered {
                true => self.prefix_nearest(plots, share),
                false => self.gather(plots, share),
            };
            Some((self.place_with_objects(cell, cut, plots, count)?, count))
        })
    }

    /// A cut from this corner of the cell. If it is on a hole, the hole's farthest corner gets a slit.
    pub fn corner_cut(&mut self, cell: &Cell, corner: u32) -> Option<Cut> {
        let corners = &self.slicer.problem.corners;
        let mut direction = |corner: u32| {
            let direction = self.rng.pick(&corners[corner as usize].directions);
            if self.rng.below(3) == 0 {
                direction.turned(self.rng.between(-80.0, 80.0))
            } else {
                direction
            }
        };
        let mut slit = None;
        for hole in &cell.rings[1..] {
            if let Some(own) = hole.iter().find(|node| node.corner == Some(corner)) {
                let others = hole
                    .iter()
                    .filter_map(|node| Some((node.corner?, (node.at - own.at).length())));
                let (farthest, _) = others
                    .filter(|&(other, _)| other != corner)
                    .max_by(|a, b| a.1.total_cmp(&b.1))?;
                slit = Some((farthest, direction(farthest)));
            }
        }
        let normal = -direction(corner).left();
        Some(Cut {
            pivot: Some(Pivot { corner, slit }),
            ..self.slicer.parallel_cut(normal)
        })
    }

    /// Moves a group of plots with about this share of the weight to the front, by first fit in a
    /// random order. Both groups keep their own order. Returns the size of the first.
    fn gather(&mut self, plots: &mut [u32], share: f64) -> usize {
        let (weights, wanted) = (self.slicer.weights, share * self.weight(plots));
        let mut first_fit = || {
            let (mut lacking, mut is_taken) = (wanted, vec![false; plots.len()]);
            for at in self.rng.order(plots.len()) {
                let weight = weights[plots[at] as usize];
                if weight < lacking + (0.1 * wanted).min(weight / 2.0) {
                    (lacking, is_taken[at]) = (lacking - weight, true);
                }
            }
            (lacking.abs(), is_taken)
        };
        let (_, is_taken) = (0..2)
            .map(|_| first_fit())
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or_default();
        let mut keyed = Vec::from_iter(
            is_taken
                .iter()
                .map(|&taken| !taken)
                .zip(plots.iter().copied()),
        );
        keyed.sort_by_key(|&(is_left_over, _)| is_left_over);
        plots
            .iter_mut()
            .zip(keyed)
            .for_each(|(place, (_, plot))| *place = plot);
        is_taken
            .iter()
            .filter(|&&taken| taken)
            .count()
            .clamp(1, plots.len() - 1)
    }
}
