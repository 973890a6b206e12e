//! The model to files.

pub mod clean;
pub mod export;
pub mod link_requests;
