//! Small tools that several searches share.

mod rng;

pub(crate) use rng::StableRng;
