//! How many cells the sheets of an .ods or .xls workbook span, found before it is read.
//!
//! calamine holds each such sheet as a full rectangle, so one far cell in a small file could take gigabytes.

use std::io::{Cursor, Read};

/// At about 56 bytes each, these fit in a browser's tab.
pub const MOST_CELLS: u64 = 5_000_000;

/// The rectangles from each sheet's first cell to its farthest.
#[derive(Default)]
struct Extent {
    earlier_sheets: u64,
    rows: u64,
    columns: u64,
}

impl Extent {
    fn reach(&mut self, rows: u64, columns: u64) {
        self.rows = self.rows.max(rows);
        self.columns = self.columns.max(columns);
    }

    fn cells(&self) -> u64 {
        self.earlier_sheets.saturating_add(self.rows.saturating_mul(self.columns))
    }

    fn next_sheet(&mut self) {
        *self = Self { earlier_sheets: self.cells(), ..Self::default() };
    }
}

/// From its content.xml. Empty cells after the last that is filled don't count, however often they repeat.
pub fn of_ods(content: &str) -> u64 {
    let mut extent = Extent::default();
    let mut rows = 0u64;
    let mut columns = 0u64;
    for tag in content.split('<') {
        let repeats = |attribute: &str| {
            let value = tag.split_once(attribute).and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
            value.and_then(|count| count.parse().ok()).unwrap_or(1)
        };
        match tag.split([' ', '\t', '\r', '\n', '/', '>']).next().unwrap_or_default() {
            "table:table" => {
                extent.next_sheet();
                rows = 0;
            }
            "table:table-row" => {
                rows = rows.saturating_add(repeats("number-rows-repeated"));
                columns = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                columns = columns.saturating_add(repeats("number-columns-repeated"));
                if tag.contains("value") || tag.contains("formula") {
                    extent.reach(rows, columns);
                }
            }
            _ => {}
        }
    }
    extent.cells()
}

/// `None` for a file that is damaged.
pub fn of_xls(bytes: &[u8]) -> Option<u64> {
    const SHEET_BEGINS: u16 = 0x0809;
    const ENCRYPTED: u16 = 0x002f;
    const RUN_OF_NUMBERS: u16 = 0x00bd;
    const CELLS: [u16; 7] = [0x0006, 0x00d6, 0x00fd, 0x0203, 0x0204, 0x0205, 0x027e];

    // calamine forgives more in the container than this reader does, so it is left to judge one that fails here.
    let Some(stream) = workbook_stream(bytes) else { return Some(0) };
    let word = |bytes: &[u8], at: usize| Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?));
    let mut extent = Extent::default();
    let mut rest = &stream[..];
    while let (Some(kind), Some(length)) = (word(rest, 0), word(rest, 2))
        && let Some((record, after)) = rest[4..].split_at_checked(length.into())
    {
        let last_column = match kind {
            ENCRYPTED => break,
            SHEET_BEGINS => {
                extent.next_sheet();
                None
            }
            RUN_OF_NUMBERS => {
                let last = word(record, record.len().checked_sub(2)?)?;
                Some((word(record, 2)? <= last && last < u16::MAX).then_some(last)?)
            }
            _ if CELLS.contains(&kind) => Some(word(record, 2)?),
            _ => None,
        };
        if let Some(column) = last_column {
            extent.reach(u64::from(word(record, 0)?) + 1, u64::from(column) + 1);
        }
        rest = after;
    }
    Some(extent.cells())
}

fn workbook_stream(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let name = ["Workbook", "Book"].into_iter().find(|name| container.is_stream(name))?;
    let mut stream = Vec::new();
    container.open_stream(name).ok()?.take(bytes.len() as u64).read_to_end(&mut stream).ok()?;
    Some(stream)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_ods_sheet_ends_at_its_last_value() {
        let sheet = r#"<table:table><table:table-row table:number-rows-repeated="3">
            <table:table-cell table:number-columns-repeated="4"/><table:table-cell office:value="1"/>
            <table:table-cell table:number-columns-repeated="16000"/></table:table-row>
            <table:table-row table:number-rows-repeated="1000000"><table:table-cell/></table:table-row></table:table>"#;
        assert_eq!(of_ods(&sheet.repeat(2)), 30);
    }

    #[test]
    fn a_damaged_xls_is_told_from_a_sound_one() {
        assert!(
            of_xls(include_bytes!("../../../fuzz/seeds/triangle.xls")).is_some_and(|cells| (20..100).contains(&cells))
        );
        assert_eq!(of_xls(include_bytes!("../../../fuzz/seeds/backward-columns.xls")), None);
    }
}
