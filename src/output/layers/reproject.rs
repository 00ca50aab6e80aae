//! Moves vertices from the input's coordinate system into that of the file being written. If the
//! two systems are the same, the vertices stay exactly as they are.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use geo::Coord;

use crate::Failure;
use crate::crs::{Crs, Reprojection};
use crate::messages::{Message, msg};
use crate::model::Outcome;
use crate::output::OutputData;

/// The conversion for one output file.
pub(super) struct Reprojector {
    /// The file's system.
    pub crs: Crs,
    /// `None` if the file has the input's system.
    reprojection: Option<Reprojection>,
    /// The file to name in an error.
    path: PathBuf,
}

impl Reprojector {
    pub fn new(data: &OutputData, crs: Crs, path: &Path) -> Result<Self, Failure> {
        let reprojection = (crs != *data.crs)
            .then(|| data.crs.reprojection(&crs))
            .transpose()
            .map_err(|cause| Failure::output(path, cause))?;
        Ok(Self {
            crs,
            reprojection,
            path: path.to_owned(),
        })
    }

    /// For a format that can be in any system: converts to `--out-crs`, or keeps the input's system
    /// if that is not given.
    pub fn chosen(data: &OutputData, path: &Path) -> Result<Self, Failure> {
        let chosen = data.options.chosen_crs()?;
        Self::new(data, chosen.unwrap_or(data.crs.clone()), path)
    }

    /// The vertices of the field's parcels, in the file's system. Empty if the field was
    /// not cut.
    pub fn vertices<'a>(&self, outcome: &'a Outcome) -> Result<Cow<'a, [Coord]>, Failure> {
        let own = outcome.division.as_ref().map(|cut| &cut.vertices[..]);
        self.apply(own.unwrap_or_default()).map_err(|cause| {
            let (field, crs) = (&outcome.field.id, self.crs.name());
            let message = msg!(output_cannot_reproject, field, crs, cause);
            Failure::output(&self.path, message)
        })
    }

    pub fn apply<'a>(&self, points: &'a [Coord]) -> Result<Cow<'a, [Coord]>, Message> {
        let mut points = Cow::Borrowed(points);
        if let Some(reprojection) = self.reprojection.as_ref().filter(|_| !points.is_empty()) {
            reprojection.apply(points.to_mut())?;
        }
        Ok(points)
    }
}
