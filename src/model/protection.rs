//! What a request is protected against, and how its backup gets its room.

use serde::{Deserialize, Serialize};

/// A protected request has two routes, and each can carry all of it.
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

/// How the backups of a network get their room.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Backups {
    /// 1+1: a backup carries its request all the time.
    #[default]
    Dedicated,
    /// A backup carries its request only while the working route is cut, so those that no one failure calls on
    /// together share their room.
    Shared,
}

impl Backups {
    /// As files write it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Dedicated => "dedicated",
            Self::Shared => "shared",
        }
    }
}
