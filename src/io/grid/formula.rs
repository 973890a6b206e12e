//! Keeps a spreadsheet from running a user's text as a formula.

use std::borrow::Cow;

/// Text that already starts with apostrophes gets one more, so that reading can always take one off.
fn looks_like_one(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
}

pub fn neutralized(text: &str) -> Cow<'_, str> {
    if looks_like_one(text) { format!("'{text}").into() } else { text.into() }
}

pub fn restored(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| looks_like_one(rest)).unwrap_or(cell)
}
