//! The sheets of an .xlsx workbook.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, Xlsx};

use super::File;
use super::sheet::{Row, Sheet};
use crate::io::Fault;
use crate::model::limits;

/// The widest sheet that Excel writes.
const COLUMNS: u32 = 16_384;

pub fn sheets(file: File) -> Result<Vec<Sheet>, Fault> {
    let unreadable = |error: &dyn std::fmt::Display| {
        Fault::in_file(file.name, format!("is not a readable .xlsx workbook ({error})"))
    };
    if unpacked_size(file.bytes).map_err(|error| unreadable(&error))? > limits::UNPACKED_WORKBOOK_BYTES {
        let limit = limits::UNPACKED_WORKBOOK_BYTES >> 20;
        return Err(Fault::in_file(file.name, format!("unpacks to more than the limit of {limit} MB")));
    }
    let mut workbook = Xlsx::new(Cursor::new(file.bytes)).map_err(|error| unreadable(&error))?;
    let worksheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let tabs: Vec<_> = worksheets.map(|sheet| sheet.name.clone()).collect();

    let mut sheets = Vec::new();
    for tab in &tabs {
        let label = if tabs.len() > 1 { format!("{} [{tab}]", file.name) } else { file.name.to_owned() };
        let mut sheet = Sheet::new(label, (tabs.len() > 1).then(|| tab.clone()), None);
        // Cell by cell, because a range would be as large as the rectangle around the farthest stray cell.
        let mut reader = workbook.worksheet_cells_reader(tab).map_err(|error| unreadable(&error))?;
        let (mut number, mut cells) = (0, Vec::<String>::new());
        while let Some(cell) = reader.next_cell().map_err(|error| unreadable(&error))? {
            let ((row, column), text) = (cell.get_position(), text_of(cell.get_value()));
            if row.saturating_add(1) != number {
                sheet.push(Row::new(number, cells.drain(..)))?;
                number = row.saturating_add(1);
            }
            if !text.is_empty() && column < COLUMNS {
                cells.resize(cells.len().max(column as usize + 1), String::new());
                cells[column as usize] = text;
            }
        }
        sheet.push(Row::new(number, cells.into_iter()))?;
        sheets.push(sheet);
    }
    Ok(sheets)
}

/// Measured by unpacking, up to the limit: the sizes that an archive declares may be false.
fn unpacked_size(bytes: &[u8]) -> io::Result<u64> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
    let mut size = 0;
    for index in 0..archive.len() {
        let room = (limits::UNPACKED_WORKBOOK_BYTES + 1).saturating_sub(size);
        size += io::copy(&mut archive.by_index(index)?.take(room), &mut io::sink())?;
    }
    Ok(size)
}

fn text_of(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Int(number) => number.to_string(),
        // Excel shows 15 digits. The rest are binary noise, which would turn 2.1 into 2.099999999999.
        DataRef::Float(number) => format!("{number:.14e}").parse().unwrap_or(*number).to_string(),
        DataRef::Bool(truth) => truth.to_string().to_uppercase(),
        DataRef::DateTime(_) => "(a date)".to_owned(),
        DataRef::Error(error) => error.to_string(),
    }
}
