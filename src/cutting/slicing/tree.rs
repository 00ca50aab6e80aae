//! A slicing tree: each inner node cuts its land in two with a straight cut, and each leaf is a plot.
//!
//! A [`Tree`] says only how to cut. A [`Piece`] is a tree that was cut on the ground, with its
//! shapes and costs. Pieces share their unchanged branches, so a change is cheap to try.

use std::sync::Arc;

use geo::Coord;

use super::cell::Cell;
use super::cut::{Cut, CutLine};
use super::plot_cost::Side;
use crate::cutting::geometry::Vector;

#[derive(Clone, Debug)]
pub(super) enum Tree {
    /// A position among the problem's plots.
    Plot(u32),
    Split(Cut, Box<[Tree; 2]>),
}

impl Tree {
    pub fn split(cut: Cut, first: Self, second: Self) -> Self {
        Self::Split(cut, Box::new([first, second]))
    }

    /// From the first side to the second.
    pub fn plots(&self) -> Vec<u32> {
        let (mut plots, mut open) = (Vec::new(), vec![self]);
        while let Some(tree) = open.pop() {
            match tree {
                Self::Plot(plot) => plots.push(*plot),
                Self::Split(_, halves) => open.extend(halves.iter().rev()),
            }
        }
        plots
    }

    pub fn weight(&self, weights: &[f64]) -> f64 {
        match self {
            Self::Plot(plot) => weights[*plot as usize],
            Self::Split(_, halves) => halves[0].weight(weights) + halves[1].weight(weights),
        }
    }

    pub fn for_each_cut(&mut self, change: &mut impl FnMut(&mut Cut)) {
        if let Self::Split(cut, halves) = self {
            change(cut);
            halves.iter_mut().for_each(|half| half.for_each_cut(change));
        }
    }

    /// Puts a tree in the place of each plot, or removes the plot. `replace` also gets the normal
    /// of the cut beside the plot. Returns `None` if no plot is left.
    pub fn map_plots(
        self,
        normal: Coord,
        replace: &mut impl FnMut(u32, Coord) -> Option<Self>,
    ) -> Option<Self> {
        match self {
            Self::Plot(plot) => replace(plot, normal),
            Self::Split(cut, halves) => {
                match halves.map(|half| half.map_plots(cut.normal, replace)) {
                    [Some(first), Some(second)] => Some(Self::split(cut, first, second)),
                    [first, second] => first.or(second),
                }
            }
        }
    }
}

pub(super) struct Piece {
    pub cell: Arc<Cell>,
    pub body: Body,
    pub plot_count: usize,
    /// The sum over its plots and strips.
    pub cost: f64,
    /// The sum of its plots' [`PlotCost::power`](super::plot_cost::PlotCost::power).
    pub powers: f64,
    /// Whether it is one plot, or a row of plots between parallel cuts.
    pub is_strip: bool,
}

pub(super) enum Body {
    Plot(u32, Vec<Side>),
    Split(Cut, Vec<CutLine>, [Arc<Piece>; 2]),
}

impl Piece {
    pub fn tree(&self) -> Tree {
        match &self.body {
            Body::Plot(plot, _) => Tree::Plot(*plot),
            Body::Split(cut, _, [first, second]) => Tree::split(*cut, first.tree(), second.tree()),
        }
    }

    /// The normal of its own cut. `None` for a plot.
    pub fn normal(&self) -> Option<Coord> {
        match &self.body {
            Body::Plot(..) => None,
            Body::Split(cut, ..) => Some(cut.normal),
        }
    }

    /// Whether it can be part of a strip whose plots follow one another along `normal`.
    pub fn continues_strip(&self, normal: Coord) -> bool {
        self.is_strip
            && self
                .normal()
                .is_none_or(|own| own.cross(normal).abs() < 1e-9)
    }

    /// This piece and all below it. Each comes before its halves, and first sides before second ones.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut open = vec![self];
        std::iter::from_fn(move || {
            let piece = open.pop()?;
            if let Body::Split(_, _, [first, second]) = &piece.body {
                open.extend([&**second, &**first]);
            }
            Some(piece)
        })
    }

    /// Each plot with its cell and its sides, from the first side to the second.
    pub fn plots(&self) -> impl Iterator<Item = (u32, &Self, &[Side])> {
        self.walk().filter_map(|piece| match &piece.body {
            Body::Plot(plot, sides) => Some((*plot, piece, &sides[..])),
            Body::Split(..) => None,
        })
    }
}
