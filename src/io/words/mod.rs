//! What a piece of text says, whatever table it stands in: numbers, amounts, dates, speeds, names and the trade's words.

pub mod amounts;
pub mod band_range;
pub mod currency;
pub mod date;
pub mod delay;
pub mod names;
pub mod number;
pub mod phrase;
pub mod speed;
mod tokens;
mod unicode;
pub mod units;
pub mod vocabulary;
