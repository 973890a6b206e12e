//! Results as files. Nothing here works a figure out. docs/formats.md describes each file.

mod design;
mod link_requests;
mod order;
mod tables;

pub use design::design_files;
pub use link_requests::link_requests_csv;
pub use order::order_csv;
pub use tables::*;
