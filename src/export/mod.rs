//! Results as files. Nothing here works a figure out. docs/formats.md describes each file.

mod design;
mod leases;
mod link_requests;
mod order;
mod plan;
mod tables;

pub use design::{Story, design_files};
pub use leases::order_list_csv;
pub use link_requests::link_requests_csv;
pub use order::order_csv;
pub use plan::{month_folder, plan_files, stage_files, what_if_csv};
pub use tables::*;
