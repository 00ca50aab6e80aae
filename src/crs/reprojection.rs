//! From one system into another.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use gdal::config::{clear_thread_local_config_option, set_thread_local_config_option};
use gdal::errors::Result as GdalResult;
use gdal::spatial_ref::{AxisMappingStrategy, CoordTransform, CoordTransformOptions, SpatialRef};
use geo::Coord;

use super::{Crs, vn2000};
use crate::messages::Message;

/// From one system into another. Cheap to clone; Send and Sync.
///
/// All the points of one call get the same datum shift, so pass a field's vertices together.
#[derive(Clone)]
pub(crate) struct Reprojection(Option<Arc<TransformPool>>);

struct TransformPool {
    source: String,
    target: String,
    description: String,
    /// As many as threads have needed at once.
    idle: Mutex<Vec<Handle>>,
}

struct Handle(CoordTransform);

// SAFETY: a handle is used by one thread at a time, and GDAL attaches it to the calling thread's
// PROJ context on every use.
unsafe impl Send for Handle {}

impl Reprojection {
    pub(super) fn new(source: &Crs, target: &Crs) -> Result<Self, Message> {
        if source == target {
            return Ok(Self(None));
        }
        let description = format!("from {} to {}", source.name(), target.name());
        let definition = |own: &Crs, other: &Crs| {
            if own.0.is_vn2000 && !other.0.is_vn2000 {
                vn2000::with_shift(&own.spatial_ref()).map_err(|error| error.to_string())
            } else {
                Ok(own.wkt().to_owned())
            }
        };
        let pool = TransformPool {
            source: definition(source, target)?,
            target: definition(target, source)?,
            description,
            idle: Mutex::default(),
        };
        let first = pool.take()?;
        pool.idle().push(first);
        Ok(Self(Some(Arc::new(pool))))
    }

    pub fn apply(&self, points: &mut [Coord]) -> Result<(), Message> {
        let Some(pool) = self.0.as_ref().filter(|_| !points.is_empty()) else {
            return Ok(());
        };
        let (mut xs, mut ys): (Vec<_>, Vec<_>) = points.iter().map(Coord::x_y).unzip();
        let handle = pool.take()?;
        let outcome = handle.0.transform_coords(&mut xs, &mut ys, &mut []);
        pool.idle().push(handle);
        let lost = (0..points.len()).find(|&i| !(xs[i].is_finite() && ys[i].is_finite()));
        if let Some(position) = lost.or(outcome.err().map(|_| 0)) {
            let Coord { x, y } = points[position];
            return Err(format!(
                "({x}, {y}) cannot be converted {}; check the system, or state it with --crs",
                pool.description
            )
            .into());
        }
        for (point, moved) in points.iter_mut().zip(xs.into_iter().zip(ys)) {
            *point = moved.into();
        }
        Ok(())
    }
}

impl TransformPool {
    fn idle(&self) -> MutexGuard<'_, Vec<Handle>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take(&self) -> Result<Handle, Message> {
        let idle = self.idle().pop();
        idle.map_or_else(|| self.open(), Ok)
            .map_err(|error| format!("nothing converts {}: {error}", self.description))
            .map_err(Into::into)
    }

    fn open(&self) -> GdalResult<Handle> {
        const SELECTION: &str = "OGR_CT_OP_SELECTION";
        let open = |definition: &str| -> GdalResult<SpatialRef> {
            let mut handle = SpatialRef::from_definition(definition)?;
            handle.set_axis_mapping_strategy(AxisMappingStrategy::TraditionalGisOrder);
            Ok(handle)
        };
        let (source, target) = (open(&self.source)?, open(&self.target)?);
        // By default PROJ chooses a shift for each point, which can tear a field apart.
        set_thread_local_config_option(SELECTION, "BEST_ACCURACY")?;
        let transform = CoordTransform::new(&source, &target);
        clear_thread_local_config_option(SELECTION)?;
        transform.map(Handle)
    }
}

/// Whether PROJ has more to go by than assuming that the two datums are the same.
pub(super) fn knows_shift(source: &SpatialRef, target: &SpatialRef) -> bool {
    let attempt = || {
        let mut options = CoordTransformOptions::new()?;
        options.set_ballpark_allowed(false)?;
        CoordTransform::new_with_options(source, target, &options)
    };
    attempt().is_ok()
}
