//! Quotation marks in delimited text, where people and programs depart from the rules.

use std::borrow::Cow;

/// Takes out the spaces between a delimiter and an opening quotation mark, which would make the mark plain text.
pub fn tightened(text: &str, delimiter: u8) -> Cow<'_, str> {
    if delimiter == b' ' || !text.contains(" \"") {
        return text.into();
    }
    let mut tight = String::with_capacity(text.len());
    let mut cell_start = 0;
    let mut is_quoted_cell = false;
    let mut is_open = false;
    for c in text.chars() {
        if c == '"' && !is_quoted_cell && tight[cell_start..].bytes().all(|byte| byte == b' ') {
            tight.truncate(cell_start);
            is_quoted_cell = true;
        }
        is_open ^= c == '"' && is_quoted_cell;
        tight.push(c);
        if !is_open && (c == '\n' || c == char::from(delimiter)) {
            cell_start = tight.len();
            is_quoted_cell = false;
        }
    }
    tight.into()
}

/// What is wrong with a record that runs over several lines, if it is not just a cell with line breaks.
/// `width` is the number of cells that a row is expected to have.
pub fn swallowing(raw: &str, delimiter: u8, width: usize) -> Option<&'static str> {
    let is_a_row = |line: &str| line.bytes().filter(|&byte| byte == delimiter).count() + 1 >= width;
    if raw.matches('"').count() % 2 == 1 {
        Some("a quotation mark is opened and never closed")
    } else if width > 1 && raw.lines().filter(|line| !line.trim().is_empty()).all(is_a_row) {
        Some(
            "a stray quotation mark, such as a ditto mark, joins this row to the next; take it out, or write the value",
        )
    } else {
        None
    }
}
