//! The choice between the exact search and the mixed integer programming (MIP) methods.
//!
//! "The paper" is that of Bui, Vidal and Hà (arXiv 1805.03631).

use serde::{Deserialize, Serialize};

use super::named_choices::named_choices;

/// How peri-max and the aspect ratio are solved. Peri-sum always has its own exact algorithm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// An exact combinatorial search, for any number of areas.
    #[default]
    Search,
    /// The paper's mixed integer programmes, for a few dozen areas at most.
    Mip,
    /// The paper's bisection over a feasibility programme, for the aspect ratio only.
    MipBisection,
}

named_choices!(Method {
    Search => "search",
    Mip => "mip",
    MipBisection => "mip-bisection",
});
