//! What the page alone needs. The npm package's entry doesn't export it, so it is free to change.
//!
//! A method of an exported class would be exported with it. So all that is here is a function, or a class of its own.

mod conductor;
mod figures;
mod leases;
mod planner;
mod plans;
mod reading;
mod resilience;
mod work;

pub use conductor::{Conductor, StudyKind, StudyTable};
