//! Reads the features of a GDAL layer and their attribute values, and notices when GDAL fails.

use std::ffi::{CStr, c_char};

use gdal::vector::{Feature, Layer, LayerAccess, OGRFieldType};

use crate::input::limits;
use crate::messages::Message;

/// Why an open dataset could not be read.
pub(in crate::input::layer) enum ReadError {
    /// GDAL failed with this text. It may hold the path of the temporary copy, which the user
    /// should not see.
    Damaged(String),
    Refused(Message),
}

impl From<Message> for ReadError {
    fn from(message: Message) -> Self {
        Self::Refused(message)
    }
}

/// Calls `visit` for each feature. At a damaged feature GDAL stops as if the layer had ended, so
/// its last error is checked there. Otherwise the remaining fields would be lost silently.
pub(in crate::input::layer) fn each_feature(
    layer: &mut Layer,
    mut visit: impl FnMut(&Feature) -> Result<(), Message>,
) -> Result<(), ReadError> {
    let mut features = layer.features();
    for _ in 0..=limits::MAX_FEATURES {
        // SAFETY: it only clears this thread's last message.
        unsafe { gdal_sys::CPLErrorReset() };
        let Some(feature) = features.next() else {
            return last_failure().map_or(Ok(()), |cause| Err(ReadError::Damaged(cause)));
        };
        visit(&feature)?;
    }
    Err(limits::too_many("features", limits::MAX_FEATURES).into())
}

/// GDAL's last message on this thread, if it was an error and not only a warning.
pub(super) fn last_failure() -> Option<String> {
    // SAFETY: GDAL keeps the last message for each thread, and it is copied at once.
    unsafe {
        let has_failed = gdal_sys::CPLGetLastErrorType() >= gdal_sys::CPLErr::CE_Failure;
        let message = bytes(gdal_sys::CPLGetLastErrorMsg());
        has_failed.then(|| String::from_utf8_lossy(&message).trim().to_owned())
    }
}

/// Where a column's values come from.
#[derive(Clone, Copy)]
pub(in crate::input::layer) enum ColumnSource {
    /// The attribute at this position, as GDAL prints it.
    Text(usize),
    /// A floating-point attribute. It is printed here, so that the number 1 is `1` and not `1.000`.
    Real(usize),
    /// A database's key, which GDAL does not list among the columns.
    Key,
}

impl ColumnSource {
    /// The value as bytes, because text in an old format can be in any encoding.
    pub fn value(self, feature: &Feature) -> Vec<u8> {
        let number = match self {
            Self::Key => feature.fid().map(|key| key.to_string()),
            Self::Real(at) => {
                (feature.field_as_double(at).ok().flatten()).map(|real| real.to_string())
            }
            // SAFETY: GDAL checks the position, and the text is copied before the next call.
            Self::Text(at) => {
                return unsafe {
                    bytes(gdal_sys::OGR_F_GetFieldAsString(
                        feature.c_feature(),
                        at as i32,
                    ))
                };
            }
        };
        number.unwrap_or_default().into_bytes()
    }
}

/// The name of each column as bytes, and where its values come from.
pub(super) fn columns(layer: &Layer) -> Vec<(Vec<u8>, ColumnSource)> {
    // The crate's own `name` would replace the letters of an old encoding.
    // SAFETY: the layer is live and has a column at each position, and the name is copied.
    let name = |position: usize| unsafe {
        let field = gdal_sys::OGR_FD_GetFieldDefn(layer.defn().c_defn(), position as i32);
        bytes(gdal_sys::OGR_Fld_GetNameRef(field))
    };
    let fields = layer.defn().fields().enumerate();
    let mut columns: Vec<_> = fields
        .map(|(position, field)| match field.field_type() {
            OGRFieldType::OFTReal => (name(position), ColumnSource::Real(position)),
            _ => (name(position), ColumnSource::Text(position)),
        })
        .collect();
    // SAFETY: the layer is live, and the name is copied.
    let key = unsafe { bytes(gdal_sys::OGR_L_GetFIDColumn(layer.c_layer())) };
    columns.extend((!key.is_empty()).then_some((key, ColumnSource::Key)));
    columns
}

/// Copies a C string. A null pointer gives no bytes.
///
/// # Safety
/// `text` is null or a C string.
unsafe fn bytes(text: *const c_char) -> Vec<u8> {
    if text.is_null() {
        return Vec::new();
    }
    // SAFETY: as the caller promises.
    unsafe { CStr::from_ptr(text) }.to_bytes().to_vec()
}
