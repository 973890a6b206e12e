//! What a workbook shows beside its values: number formats, strike-through and merged cells.

use std::rc::Rc;

use calamine::{Dimensions, Style};

use super::sheet::{Look, Sheet};
use crate::model::{Decimal, limits};

/// `None` for a style that adds nothing to a cell's meaning.
pub fn look_of(style: &Style) -> Option<Rc<Look>> {
    let format_text = style.number_format.as_ref().map(|format| shown_by(&format.format_code)).unwrap_or_default();
    let look = Look { format_text, is_struck: style.font.as_ref().is_some_and(|font| font.strikethrough) };
    (look != Look::default()).then(|| Rc::new(look))
}

/// The text that a format puts around a positive number.
fn shown_by(code: &str) -> String {
    let mut text = String::new();
    let mut letters = code.chars();
    while let Some(letter) = letters.next() {
        match letter {
            ';' => break,
            '"' => text.extend(letters.by_ref().take_while(|&next| next != '"')),
            '\\' => text.extend(letters.next()),
            // The next letter only pads the cell.
            '_' | '*' => _ = letters.next(),
            '[' => {
                let inner: String = letters.by_ref().take_while(|&next| next != ']').collect();
                text += inner.strip_prefix('$').and_then(|rest| rest.split('-').next()).unwrap_or_default();
            }
            '$' | '€' | '£' | '¥' | '%' | ' ' => text.push(letter),
            _ => {}
        }
    }
    text.trim().to_owned()
}

/// Gives a filled cell its look. A percentage is written as it is shown.
pub fn dress(sheet: &mut Sheet, (row, column): (u32, u32), look: &Rc<Look>) {
    let Ok(at) = sheet.rows.binary_search_by_key(&row.saturating_add(1), |row| row.number) else { return };
    let (row, column) = (&mut sheet.rows[at], column as usize);
    if let Some(share) = Decimal::parse(row.cell(column)).filter(|_| look.format_text == "%") {
        row.replace(column, &format!("{}%", share * 100));
    }
    if !row.cell(column).is_empty() && row.looks.last().is_none_or(|last| last.0 < column) {
        row.looks.push((column, Rc::clone(look)));
    }
}

/// A merged cell's value goes into each of its rows. A number goes into each of its columns too; a text doesn't, since
/// it is a title.
pub fn fill_merged(sheet: &mut Sheet, merges: &[Dimensions]) {
    let mut room = limits::CELLS;
    for Dimensions { start: (top, left), end: (bottom, right) } in merges {
        let Ok(first) = sheet.rows.binary_search_by_key(&top.saturating_add(1), |row| row.number) else { continue };
        let (source, left) = (&sheet.rows[first], *left as usize);
        let value = source.cell(left).to_owned();
        let look = source.looks.iter().find(|look| look.0 == left).map(|look| Rc::clone(&look.1));
        let right = if Decimal::parse(&value).is_some() { (*right as usize).clamp(left, left + 100) } else { left };
        let rows = sheet.rows[first..].iter_mut().take_while(|row| !value.is_empty() && row.number - 1 <= *bottom);
        for row in rows {
            let Some(rest) = room.checked_sub(right + 1) else { return };
            room = rest;
            for column in left..=right {
                row.replace(column, &value);
                if let (Err(at), Some(look)) = (row.looks.binary_search_by_key(&column, |look| look.0), &look) {
                    row.looks.insert(at, (column, Rc::clone(look)));
                }
            }
        }
    }
}
