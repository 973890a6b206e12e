//! What a run is asked to do.

use serde::{Deserialize, Serialize};

use crate::model::{Problem, Refusal, refuse};
use crate::nbs1973::Settings1973;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Method {
    /// The anytime search.
    #[default]
    #[serde(rename = "search")]
    Search,
    /// The method of NBS Technical Note 787. It takes the time that it takes, on one thread.
    #[serde(rename = "1973")]
    Nbs1973,
}

/// How long the search goes on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Budget {
    Seconds(f64),
    /// Moves tried by each thread. With the same seed and threads, they always give the same design.
    Iterations(u64),
    /// Until the caller stops asking for more.
    #[doc(hidden)]
    Endless,
}

impl Budget {
    pub(crate) fn times(self, share: f64) -> Self {
        match self {
            Self::Seconds(seconds) => Self::Seconds(seconds * share),
            Self::Iterations(moves) => Self::Iterations((moves as f64 * share).ceil() as u64),
            Self::Endless => Self::Endless,
        }
    }
}

/// Start from [`Options::default`]: the search, for ten seconds on one thread, with no limits.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    pub method: Method,
    pub budget: Budget,
    pub seed: u64,
    /// The most requests of the starting design that may be rerouted.
    pub max_changes: Option<usize>,
    /// The most that any route's miles may be, over the direct miles.
    pub max_detour: Option<f64>,
    /// The threads that share a search, from 1 to 64.
    // JavaScript has workers instead.
    #[serde(skip)]
    pub threads: usize,
    /// How often a study is repeated, at a tenth of the budget, to measure its margins. Under 2, it has none.
    #[serde(skip)]
    pub repeats: usize,
    pub(crate) nbs1973: Settings1973,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Search,
            budget: Budget::Seconds(10.0),
            seed: 1,
            max_changes: None,
            max_detour: None,
            threads: 1,
            repeats: 5,
            nbs1973: Settings1973::default(),
        }
    }
}

impl Options {
    /// The problem with the limit that these options set on each of its requests. From here on the problem knows it.
    pub(crate) fn limit(&self, problem: &Problem) -> Problem {
        if self.max_detour.is_some() { problem.with_max_detour(self.max_detour) } else { problem.clone() }
    }

    pub(crate) fn check(&self, has_start: bool) -> Result<(), Refusal> {
        let is_limited = self.max_changes.is_some() || self.max_detour.is_some();
        let checked = match self.budget {
            Budget::Seconds(seconds) if !(seconds > 0.0 && seconds.is_finite()) => {
                Err("the seconds must be a number above 0")
            }
            Budget::Iterations(0) => Err("the iterations must be above 0"),
            _ if !(1..=64).contains(&self.threads) => Err("the threads must be from 1 to 64"),
            _ if self.max_detour.is_some_and(|ratio| !(1.0..=1e6).contains(&ratio)) => {
                Err("the detour limit must be 1 or more")
            }
            _ if self.method == Method::Nbs1973 && (has_start || is_limited) => {
                Err("the 1973 method takes no starting design and no limits; use the search")
            }
            _ if self.method == Method::Nbs1973 => self.nbs1973.check(),
            _ if self.max_changes.is_some() && !has_start => Err("a limit on changes needs a design to start from"),
            _ => Ok(()),
        };
        checked.or_else(refuse)
    }
}
