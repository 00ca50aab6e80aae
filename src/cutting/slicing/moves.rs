//! The moves of the annealing. Each changes one branch of a slicing tree, and cuts only that branch
//! again. With a drawn order, only the moves that keep the sequence of the plots are used.

use std::sync::Arc;

use geo::Coord;

use super::cell::Cell;
use super::construct::Builder;
use super::tree::{Body, Piece, Tree};
use crate::cutting::geometry::Vector;
use crate::model::Corridor;

impl Builder<'_, '_> {
    /// The layout after one random move near the plot at this position in the tree's order. Returns
    /// `None` if the move does not apply or cannot be cut.
    pub fn neighbour(&mut self, root: &Arc<Piece>, mut position: usize) -> Option<Arc<Piece>> {
        let mut path: Vec<(&Piece, usize)> = Vec::new();
        let mut piece = &**root;
        while let Body::Split(_, _, halves) = &piece.body {
            let side = usize::from(position >= halves[0].plot_count);
            position -= side * halves[0].plot_count;
            path.push((piece, side));
            piece = &halves[side];
        }
        // Small branches are picked more often. They are cheaper to cut, and more likely to improve.
        let (mut branch, _) = path.pop()?;
        while self.rng.below(8) < 5
            && let Some((parent, _)) = path.pop()
        {
            branch = parent;
        }
        let axis = path.last().and_then(|(parent, _)| parent.normal());
        let mut changed = self.change(branch, axis)?;
        for (parent, side) in path.into_iter().rev() {
            let Body::Split(cut, lines, halves) = &parent.body else {
                return None;
            };
            let mut halves = halves.clone();
            halves[side] = changed;
            changed = self
                .slicer
                .join(parent.cell.clone(), *cut, lines.clone(), halves);
        }
        Some(changed)
    }

    /// Cuts a tree. A branch whose cut cannot be placed is built anew.
    pub fn slice_or_rebuild(&mut self, cell: Arc<Cell>, tree: &Tree) -> Option<Arc<Piece>> {
        let rng = &mut *self.rng;
        self.slicer.slice(cell, tree, &mut |slicer, cell, tree| {
            Builder { slicer, rng }.build(cell, tree.plots(), None)
        })
    }

    fn change(&mut self, branch: &Piece, axis: Option<Coord>) -> Option<Arc<Piece>> {
        let mut tree = branch.tree();
        tree.for_each_cut(&mut |cut| cut.last_offset = None);
        let kinds = if self.slicer.problem.is_ordered {
            10
        } else {
            20
        };
        let tree = match self.rng.below(kinds) {
            0..4 => return self.build(branch.cell.clone(), tree.plots(), axis.or(branch.normal())),
            4 | 5 => self.mirror(tree),
            6 | 7 => self.rotate_nodes(tree)?,
            8 if !branch.is_strip && self.rng.below(2) == 0 => self.change_hint(tree),
            8 => self.replace_cut(tree, &branch.cell, axis)?,
            9 => self.turn(tree, &branch.cell, axis)?,
            10 => transpose(tree)?,
            11..14 => self.relocate_plot(tree)?,
            _ => self.swap_plots(tree)?,
        };
        self.slice_or_rebuild(branch.cell.clone(), &tree)
    }

    /// Exchanges the two sides of the top cut, or reflects the whole branch.
    fn mirror(&mut self, mut tree: Tree) -> Tree {
        let Tree::Split(cut, halves) = &mut tree else {
            return tree;
        };
        let normal = cut.normal;
        if cut.pivot.is_some() && !self.slicer.problem.is_ordered {
            halves.swap(0, 1);
        } else if self.rng.below(2) == 0 {
            cut.normal = -normal;
        } else {
            let axis = self.rng.pick(&[normal, normal.left()]);
            tree.for_each_cut(&mut |cut| {
                if cut.pivot.is_none() && cut.normal.dot(axis).abs() > 0.7 {
                    cut.normal = -cut.normal;
                }
            });
        }
        tree
    }

    /// Changes which corridor the top cut is meant for.
    fn change_hint(&mut self, mut tree: Tree) -> Tree {
        if let Tree::Split(cut, _) = &mut tree {
            cut.meant_for = self
                .rng
                .pick(&[None, Some(Corridor::Track), Some(Corridor::Ditch)]);
        }
        tree
    }

    /// A tree rotation: ((a, b), c) becomes (a, (b, c)), or the reverse.
    fn rotate_nodes(&mut self, tree: Tree) -> Option<Tree> {
        let Tree::Split(top, halves) = tree else {
            return None;
        };
        let side = self.rng.below(2);
        let [first, second] = *halves;
        let (inner, other) = if side == 0 {
            (first, second)
        } else {
            (second, first)
        };
        let Tree::Split(lower, quarters) = inner else {
            return None;
        };
        let [a, b] = *quarters;
        let (top, lower) = self.rng.pick(&[(top, lower), (lower, top)]);
        Some(match side {
            0 => Tree::split(top, a, Tree::split(lower, b, other)),
            _ => Tree::split(top, Tree::split(lower, other, a), b),
        })
    }

    /// Gives the top cut another direction, or lets it start from a corner.
    fn replace_cut(&mut self, tree: Tree, cell: &Cell, axis: Option<Coord>) -> Option<Tree> {
        let Tree::Split(_, halves) = tree else {
            return None;
        };
        let corners = Vec::from_iter(cell.rings.iter().flatten().filter_map(|node| node.corner));
        let cut = if corners.is_empty()
            || self.slicer.problem.bearing.is_some()
            || self.rng.below(2) == 0
        {
            let normal = self.direction(cell, axis);
            self.slicer.parallel_cut(normal)
        } else {
            let corner = self.rng.pick(&corners);
            self.corner_cut(cell, corner)?
        };
        Some(Tree::Split(cut, halves))
    }

    /// Turns all cuts that are parallel or perpendicular to the top cut, by the same angle.
    fn turn(&mut self, mut tree: Tree, cell: &Cell, axis: Option<Coord>) -> Option<Tree> {
        let Tree::Split(top, _) = &tree else {
            return None;
        };
        let (old, new) = (top.normal, self.direction(cell, axis));
        let nearest = [new, new.left(), -new, -new.left()]
            .into_iter()
            .max_by(|a, b| a.dot(old).total_cmp(&b.dot(old)))?;
        let new = if nearest.dot(old) > 1.0 - 1e-12 {
            new
        } else {
            nearest
        };
        tree.for_each_cut(&mut |cut| {
            let [along, across] = [old.dot(cut.normal), old.cross(cut.normal)];
            if (along * across).abs() < 1e-9 {
                cut.normal = new * along.round() + new.left() * across.round();
            }
        });
        Some(tree)
    }

    fn swap_plots(&mut self, tree: Tree) -> Option<Tree> {
        let Tree::Split(cut, halves) = &tree else {
            return None;
        };
        let (normal, weights) = (cut.normal, self.slicer.weights);
        let one = self.rng.pick(&halves[0].plots());
        // Plots of similar size disturb the others least, so take the more similar of two.
        let others = halves[1].plots();
        let difference = |other: &u32| (weights[*other as usize] - weights[one as usize]).abs();
        let other = [(); 2]
            .map(|()| self.rng.pick(&others))
            .into_iter()
            .min_by(|a, b| difference(a).total_cmp(&difference(b)))?;
        tree.map_plots(normal, &mut |plot, _| {
            Some(Tree::Plot(if plot == one {
                other
            } else if plot == other {
                one
            } else {
                plot
            }))
        })
    }

    /// Takes one plot out, and puts it beside another.
    fn relocate_plot(&mut self, tree: Tree) -> Option<Tree> {
        let plots = tree.plots();
        let [moved, host] = [(); 2].map(|()| self.rng.pick(&plots));
        let Tree::Split(cut, _) = &tree else {
            return None;
        };
        let normal = Some(cut.normal).filter(|_| moved != host)?;
        tree.map_plots(normal, &mut |plot, normal| match plot {
            _ if plot == moved => None,
            _ if plot == host => Some(self.pair(host, moved, normal)),
            _ => Some(Tree::Plot(plot)),
        })
    }

    /// Two plots in the place of one, usually in line with the cut of this `normal`.
    pub fn pair(&mut self, one: u32, other: u32, normal: Coord) -> Tree {
        let normal = self.rng.pick(&[
            normal,
            normal,
            -normal,
            -normal,
            normal.left(),
            -normal.left(),
        ]);
        Tree::split(
            self.slicer.parallel_cut(normal),
            Tree::Plot(one),
            Tree::Plot(other),
        )
    }
}

/// Two rows of two become two columns of two: ((a, b), (c, d)) becomes ((a, c), (b, d)).
fn transpose(tree: Tree) -> Option<Tree> {
    let Tree::Split(top, halves) = tree else {
        return None;
    };
    let [Tree::Split(first, left), Tree::Split(mut second, mut right)] = *halves else {
        return None;
    };
    if first.normal.dot(second.normal) < 0.0 {
        right.swap(0, 1);
    }
    (second.normal, second.pivot) = (top.normal, None);
    let ([a, b], [c, d]) = (*left, *right);
    Some(Tree::split(
        first,
        Tree::split(top, a, c),
        Tree::split(second, b, d),
    ))
}
