//! What a request is protected against.

use serde::{Deserialize, Serialize};

/// A protected request has two routes, and each carries all of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Protection {
    /// One route.
    #[default]
    None,
    /// The two routes share no link and no risk.
    Link,
    /// Nor do they share a city between the ends.
    City,
}

impl Protection {
    /// As files write it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Link => "link",
            Self::City => "city",
        }
    }
}
