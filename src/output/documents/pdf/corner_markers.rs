//! Marks the corners of parcels on a PDF map. Each corner gets a small square. It also gets its
//! number from the stake-out list, unless that would cover another number.

use geo::{Coord, Rect, Vector2DOps, coord};
use rustc_hash::FxHashSet;

use super::canvas::{Canvas, Pen, RED, TextStyle, WHITE};
use super::viewport::Viewport;
use crate::output::documents::stakeout_field::{Side, StakeoutField, rings};

pub(super) struct CornerMarkers<'a> {
    viewport: &'a Viewport,
    stakeout: &'a StakeoutField<'a>,
    style: TextStyle,
    /// The vertices that already have their number on the page.
    numbered: FxHashSet<u32>,
    /// Where those numbers stand on the page.
    taken: Vec<Coord>,
}

impl<'a> CornerMarkers<'a> {
    /// `size` is the font size of the numbers.
    pub fn new(viewport: &'a Viewport, stakeout: &'a StakeoutField, size: f64) -> Self {
        Self {
            viewport,
            stakeout,
            style: TextStyle::sized(size).coloured(RED).centred(),
            numbered: FxHashSet::default(),
            taken: Vec::new(),
        }
    }

    /// Marks one parcel's corners, except those that were numbered for an earlier parcel.
    pub fn draw(&mut self, canvas: &mut Canvas, sides: &[Side]) {
        for ring in rings(sides) {
            let before = ring.iter().cycle().skip(ring.len() - 1);
            for (side, last) in ring.iter().zip(before) {
                if !self.numbered.contains(&side.from) {
                    // On the page y grows downwards, so what `geo` calls the right is outside the
                    // parcel.
                    let outward = (self.direction(last) + self.direction(side)).right();
                    self.draw_one(
                        canvas,
                        side.from,
                        outward.try_normalize().unwrap_or_default(),
                    );
                }
            }
        }
    }

    fn draw_one(&mut self, canvas: &mut Canvas, vertex: u32, outward: Coord) {
        let (size, corner) = (self.style.size, self.on_paper(vertex));
        let half = coord! { x: size, y: size } / 5.0;
        canvas.rectangle(
            Rect::new(corner - half, corner + half),
            Some(WHITE),
            Some(Pen(RED, size / 11.0)),
        );
        // Another boundary often leaves the corner straight outwards, so the number stands a little
        // to one side.
        let places =
            [0.5, -0.5].map(|aside| corner + (outward + outward.left() * aside) * size * 1.25);
        let is_free = |at: &Coord| {
            self.taken
                .iter()
                .all(|&t| (t - *at).magnitude() > 1.7 * size)
        };
        if let Some(at) = places.into_iter().find(is_free) {
            let number = self.stakeout.corner(vertex).to_string();
            canvas.text((at.x, at.y + 0.36 * size), &number, self.style);
            self.taken.push(at);
            self.numbered.insert(vertex);
        }
    }

    fn on_paper(&self, vertex: u32) -> Coord {
        self.viewport.point(self.stakeout.point(vertex))
    }

    fn direction(&self, side: &Side) -> Coord {
        let step = self.on_paper(side.to) - self.on_paper(side.from);
        step.try_normalize().unwrap_or_default()
    }
}
