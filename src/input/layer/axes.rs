//! The values of `--axes`: the order in which a file stores a point's two coordinates.

use std::str::FromStr;

use crate::messages::{Message, msg};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::input) enum Axes {
    EastNorth,
    NorthEast,
}

impl FromStr for Axes {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        match text {
            "east-north" => Ok(Self::EastNorth),
            "north-east" => Ok(Self::NorthEast),
            _ => Err(msg!(layer_unknown_axes)),
        }
    }
}
