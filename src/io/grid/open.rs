//! Tells a file's format by its first bytes, and reads its sheets.

use super::archive::Archive;
use super::sheet::{File, Row, Sheet};
use super::{text, workbook};
use crate::io::{Fault, Faults};
use crate::model::limits;

/// The file's sheets that hold anything: at least one. `known_headers` helps to tell a text's delimiter.
pub fn sheets_in(file: File, known_headers: fn(&Row) -> usize) -> Result<Vec<Sheet>, Faults> {
    let mut sheets = all_in(file, known_headers, true)?;
    sheets.retain(|sheet| !sheet.rows.is_empty());
    if sheets.is_empty() { Err(Fault::in_file(file.name, "is empty").into()) } else { Ok(sheets) }
}

fn all_in(file: File, known_headers: fn(&Row) -> usize, may_be_a_folder: bool) -> Result<Vec<Sheet>, Fault> {
    let refuse = |cause: &str| Err(Fault::in_file(file.name, cause));
    match file.bytes {
        _ if file.bytes.len() > limits::FILE_BYTES => {
            refuse(&format!("is larger than the limit of {} MB", limits::FILE_BYTES >> 20))
        }
        [b'P', b'K', 3, 4, ..] => zipped(file, known_headers, may_be_a_folder),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => workbook::xls(file),
        [b'%', b'P', b'D', b'F', ..] => refuse("is a PDF, not a table; save the table as CSV or .xlsx"),
        _ => text::sheets(file, known_headers),
    }
}

/// A workbook's sheets, or those of every table in a zipped folder.
fn zipped(file: File, known_headers: fn(&Row) -> usize, may_be_a_folder: bool) -> Result<Vec<Sheet>, Fault> {
    let unreadable = |error: std::io::Error| workbook::unreadable(file, ".xlsx, .ods or zipped", &error);
    let mut archive = Archive::open(file.bytes).map_err(unreadable)?;
    let mut unpacked = archive.unpacked_size().map_err(unreadable)?;
    let too_large = || {
        let limit = limits::UNPACKED_WORKBOOK_BYTES >> 20;
        Err(Fault::in_file(file.name, format!("unpacks to more than the limit of {limit} MB")))
    };
    if unpacked > limits::UNPACKED_WORKBOOK_BYTES {
        return too_large();
    }
    if archive.has("content.xml") {
        return workbook::ods(file, &mut archive);
    }
    if archive.has("[Content_Types].xml") || !may_be_a_folder {
        return workbook::xlsx(file, &mut archive);
    }
    let mut sheets = Vec::new();
    for name in archive.tables() {
        let bytes = archive.contents(&name).map_err(unreadable)?;
        unpacked += Archive::open(&bytes).and_then(|mut workbook| workbook.unpacked_size()).unwrap_or(0);
        if unpacked > limits::UNPACKED_WORKBOOK_BYTES {
            return too_large();
        }
        let member = File { name: &format!("{}/{name}", file.name), bytes: &bytes };
        sheets.extend(all_in(member, known_headers, false)?);
    }
    if sheets.is_empty() { Err(Fault::in_file(file.name, "holds no CSV file and no workbook")) } else { Ok(sheets) }
}
