//! Converts points from one coordinate system to another, through GDAL and PROJ.
//!
//! A GDAL transform is slow to make, and only one thread can use it at a time. So each conversion
//! keeps a pool of transforms, from which a thread borrows one.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use gdal::config::{clear_thread_local_config_option, set_thread_local_config_option};
use gdal::errors::Result as GdalResult;
use gdal::spatial_ref::{AxisMappingStrategy, CoordTransform, SpatialRef};
use geo::Coord;

use super::axis_directions::AxisDirections;
use crate::messages::{Message, msg};

/// A conversion from one system into another. Cheap to clone; Send and Sync.
///
/// All the points of one call get the same datum shift, so pass a field's vertices together.
#[derive(Clone)]
pub(crate) struct Reprojection(Method);

#[derive(Clone)]
enum Method {
    Identity,
    ToEastNorth(AxisDirections),
    Proj(Arc<TransformPool>),
}

/// The system that a conversion starts from or ends in.
pub(super) struct Endpoint {
    /// For messages.
    pub name: String,
    /// WKT or a PROJ string.
    pub definition: String,
}

struct TransformPool {
    source: Endpoint,
    target: Endpoint,
    /// The transforms that no thread is using now.
    idle: Mutex<Vec<Handle>>,
}

struct Handle(CoordTransform);

// SAFETY: a handle is used by one thread at a time, and GDAL attaches it to the calling thread's
// PROJ context on every use.
unsafe impl Send for Handle {}

impl Reprojection {
    /// Leaves all points as they are.
    pub(super) const IDENTITY: Self = Self(Method::Identity);

    pub(super) fn to_east_north(axes: AxisDirections) -> Self {
        Self(Method::ToEastNorth(axes))
    }

    pub(super) fn new(source: Endpoint, target: Endpoint) -> Result<Self, Message> {
        let pool = TransformPool {
            source,
            target,
            idle: Mutex::default(),
        };
        let first = pool.take()?;
        pool.idle().push(first);
        Ok(Self(Method::Proj(Arc::new(pool))))
    }

    /// Converts the points in place. If one cannot be converted, none is changed.
    pub fn apply(&self, points: &mut [Coord]) -> Result<(), Message> {
        let pool = match &self.0 {
            Method::Proj(pool) if !points.is_empty() => pool,
            Method::ToEastNorth(axes) => {
                points
                    .iter_mut()
                    .for_each(|at| *at = axes.to_east_north(*at));
                return Ok(());
            }
            _ => return Ok(()),
        };
        let (mut xs, mut ys): (Vec<_>, Vec<_>) = points.iter().map(Coord::x_y).unzip();
        let handle = pool.take()?;
        let outcome = handle.0.transform_coords(&mut xs, &mut ys, &mut []);
        pool.idle().push(handle);
        let lost = (0..points.len()).find(|&i| !(xs[i].is_finite() && ys[i].is_finite()));
        if let Some(position) = lost.or(outcome.err().map(|_| 0)) {
            let Coord { x, y } = points[position];
            return Err(msg!(
                crs_point_not_converted,
                point = format!("({x}, {y})"),
                source = &pool.source.name,
                target = &pool.target.name
            ));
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

    /// Borrows an idle transform, or makes a new one.
    fn take(&self) -> Result<Handle, Message> {
        let idle = self.idle().pop();
        idle.map_or_else(|| self.open(), Ok).map_err(|error| {
            msg!(
                crs_no_conversion,
                source = &self.source.name,
                target = &self.target.name,
                original = error.to_string()
            )
        })
    }

    fn open(&self) -> GdalResult<Handle> {
        const SELECTION: &str = "OGR_CT_OP_SELECTION";
        let open = |definition: &str| -> GdalResult<SpatialRef> {
            let mut handle = SpatialRef::from_definition(definition)?;
            handle.set_axis_mapping_strategy(AxisMappingStrategy::TraditionalGisOrder);
            Ok(handle)
        };
        let (source, target) = (
            open(&self.source.definition)?,
            open(&self.target.definition)?,
        );
        // By default PROJ chooses a shift for each point, which can tear a field apart.
        set_thread_local_config_option(SELECTION, "BEST_ACCURACY")?;
        let transform = CoordTransform::new(&source, &target);
        clear_thread_local_config_option(SELECTION)?;
        transform.map(Handle)
    }
}
