//! Finds cheap leased-line networks under bulk tariffs.
//!
//! ```
//! use telpak::{Budget, File, Options, Problem, Tariff, read_network, solve};
//!
//! let cities = File { name: "cities.csv", bytes: b"city,x,y\nA,0,0\nB,100,0\nC,100,10" };
//! let requests = File { name: "requests.csv", bytes: b"from,to,circuits\nA,B,200\nA,C,30" };
//! let problem = Problem::new(read_network(cities, requests, 12)?.value, Tariff::telpak_1969())?;
//!
//! let mut options = Options::default();
//! options.budget = Budget::Iterations(1000);
//! let design = solve(&problem, &options)?;
//! assert_eq!(problem.cost(&design), 628_000); // cents a month: one D trunk and one C
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The page and the command line each use only part of the library. With both, nothing may be unused.
#![cfg_attr(not(all(feature = "cli", feature = "wasm")), allow(dead_code, unused_imports))]

mod analysis;
mod api;
mod bound;
#[cfg(feature = "cli")]
mod cli;
mod construct;
mod export;
mod failures;
mod io;
mod model;
mod nbs1973;
mod plan;
mod reach;
mod repair;
mod routing;
mod run;
mod search;
mod sorting;
mod study;
#[cfg(test)]
mod testing;
#[cfg(feature = "wasm")]
mod wasm;

pub use analysis::Change;
pub use analysis::asks::{Ask, AskVerdict};
pub use analysis::carriers::CarrierShare;
pub use analysis::itemized::{Itemized, LinkItem, RouteItem};
pub use analysis::leases::{LeaseUse, OrderAction, OrderItem, OrderList, Today};
pub use analysis::protection::{ProtectionPrice, ProtectionStep};
pub use analysis::sweep::{Sweep, SweepCurves, SweepPoint, SweepVariable};
pub use api::*;
pub use bound::Bound;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command_line;
pub use failures::backups::WeakBackup;
pub use failures::obstacles::{BlockKind, Blocked};
pub use failures::{Culprit, CulpritKind, Failure, Failures};
#[cfg(fuzzing)]
pub use io::fuzzing::READERS;
pub use io::{
    Answers, Fault, Faults, File, NetworkFiles, Read, read_network, read_tariff, read_tariff_with, read_tariffs,
};
pub use model::{Backups, Cents, Design, Network, Problem, Protection, Refusal, Tariff, TooDear};
pub use plan::{Forecast, Plan, PlanAction, PlanFigures, PlanOrder, PlanStep, PlanYear, Scenario};
pub use run::{Budget, Method, Options};
