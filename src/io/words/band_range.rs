//! The lengths that a band holds, as a rate sheet writes them: `25`, `26-100`, `up to 25` or `Over 100`.

use super::names::folded;
use crate::model::Length;

/// Ways to write that a band has no upper end.
const OPEN_ENDS: [&str; 14] = [
    "",
    "-",
    "∞",
    "inf",
    "infinity",
    "max",
    "over",
    "above",
    "unlimited",
    "no limit",
    "all",
    "any",
    "thereafter",
    "up",
];

#[derive(Debug, Default, PartialEq)]
pub struct BandRange {
    pub from: Option<String>,
    /// `None` for a band with no upper end.
    pub to: Option<String>,
    /// The unit, if the cell names one.
    pub length: Option<Length>,
}

impl BandRange {
    pub fn new(cell: &str) -> Self {
        let mut text = folded(cell);
        let mut length = None;
        for (word, unit) in
            [("miles", Length::Miles), ("mile", Length::Miles), ("mi", Length::Miles), ("km", Length::Km)]
        {
            if text.contains(word) && text.contains(|c: char| c.is_ascii_digit()) {
                text = text.replace(word, "");
                length = Some(unit);
            }
        }
        let text = text.trim();
        let after =
            |starts: &[&str]| starts.iter().find_map(|start| text.strip_prefix(start)).filter(|rest| !rest.is_empty());
        let before = |ends: &[&str]| ends.iter().find_map(|end| text.strip_suffix(end));
        let (from, to) = if let Some(to) = after(&["up to", "first", "<=", "≤"]).or(before(&["or less"])) {
            (None, to)
        } else if let Some(from) = after(&["over", "above", "more than", "beyond", ">=", "≥", ">"]) {
            from.split_once(" to ").or(from.split_once('-')).map_or((Some(from), ""), |(from, to)| (Some(from), to))
        } else if let Some(from) = before(&["+", "and over", "and above", "and up", "or more"]) {
            (Some(from), "")
        } else {
            let range = text.split_once('-').or(text.split_once(" to ")).filter(|range| !range.0.is_empty());
            range.map_or((None, text), |(from, to)| (Some(from), to))
        };
        let to = Some(to.trim()).filter(|to| !OPEN_ENDS.contains(to));
        Self {
            from: from.map(|from| from.trim_end_matches(" up").trim().to_owned()),
            to: to.map(str::to_owned),
            length,
        }
    }
}
