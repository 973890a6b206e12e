//! The model to files.

pub mod clean;
pub mod csv;
