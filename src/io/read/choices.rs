//! Cells that hold one of a few words.

use super::cities::folded;
use crate::model::Protection;

/// `None` for an empty cell. The error completes a sentence that begins with the column's name.
pub fn yes_or_no(cell: &str) -> Result<Option<bool>, &'static str> {
    match folded(cell).as_str() {
        "" => Ok(None),
        "yes" | "y" | "true" | "1" | "1.0" | "x" | "✓" => Ok(Some(true)),
        "no" | "n" | "false" | "0" | "0.0" => Ok(Some(false)),
        _ => Err("must be yes or no"),
    }
}

/// `None` for an empty cell. "Yes" is refused, since the two levels differ in price.
pub fn protection(cell: &str) -> Result<Option<Protection>, &'static str> {
    match folded(cell).as_str() {
        "" => Ok(None),
        "none" | "no" | "false" | "unprotected" => Ok(Some(Protection::None)),
        "link" | "edge" => Ok(Some(Protection::Link)),
        "city" | "node" | "site" => Ok(Some(Protection::City)),
        _ => Err("protect must be none, link or city"),
    }
}
