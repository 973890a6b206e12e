//! Bytes to rows of cells.

pub mod formula;
mod sheet;
mod text;
mod workbook;

pub use sheet::{File, Row, Sheet};
