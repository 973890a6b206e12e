//! Drives either solver through its budget: in short slices on the caller's clock, or natively to the end.

mod options;
mod slices;
mod threads;

pub use options::{Budget, Method, Options};
pub use slices::{Progress, Run, Stage};
pub use threads::{Outcome, solve};
