//! Delimited text: its encoding, line ends and delimiter.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::File;
use super::sheet::{Row, Sheet};
use crate::io::Fault;

const DELIMITERS: [u8; 4] = *b",;\t|";
const ROWS_SAMPLED: usize = 40;

pub fn sheet(file: File, known_headers: fn(&Row) -> usize) -> Result<Sheet, Fault> {
    let (text, encoding) = decode(file)?;
    let text = text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}'], "\n");
    let (body, lines_before, delimiter) = match declared_delimiter(&text) {
        Some((delimiter, body)) => (body, 1, delimiter),
        None => (text.as_str(), 0, likeliest_delimiter(&text, known_headers)),
    };
    let mut sheet = Sheet::new(file.name.to_owned(), None, Some(delimiter));
    if encoding == WINDOWS_1252 {
        sheet.notes.push("not UTF-8, so read as Windows-1252".to_owned());
    }
    for (row, unclosed) in rows(body, delimiter, lines_before) {
        if unclosed {
            let cell = row.cells().find(|cell| cell.contains('\n')).unwrap_or_default();
            return Err(Fault::at(file.name, row.number, cell, "a quotation mark is opened and never closed"));
        }
        sheet.push(row)?;
    }
    Ok(sheet)
}

fn decode(file: File) -> Result<(String, &'static Encoding), Fault> {
    let (encoding, mark) = Encoding::for_bom(file.bytes).unwrap_or_else(|| (unmarked_encoding(file.bytes), 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&file.bytes[mark..]);
    if text.chars().take(4096).any(|c| c < '\t' || ('\u{e}'..'\u{1a}').contains(&c)) {
        return Err(Fault::in_file(file.name, "is not a table; Telpak reads CSV, other delimited text and .xlsx"));
    }
    if damaged {
        let row = text.split('\u{fffd}').next().unwrap_or_default().matches('\n').count() as u32 + 1;
        return Err(Fault::at(file.name, row, "", format!("has bytes that are not valid {}", encoding.name())));
    }
    Ok((text.into_owned(), encoding))
}

/// Digits and delimiters in UTF-16 make every other byte a zero.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(512)];
    let mostly_zero =
        |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() * 4 > start.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// Excel's `sep=;` line, and the text after it.
fn declared_delimiter(text: &str) -> Option<(u8, &str)> {
    let (first, body) = text.split_once('\n')?;
    match first.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, ..] if delimiter.is_ascii() => {
            Some((*delimiter, body))
        }
        _ => None,
    }
}

/// The delimiter that shows the most known headers in one row; failing that, the most rows of one width.
fn likeliest_delimiter(text: &str, known_headers: fn(&Row) -> usize) -> u8 {
    let score = |&delimiter: &u8| {
        let sample: Vec<_> = rows(text, delimiter, 0).take(ROWS_SAMPLED).map(|(row, _)| row).collect();
        let headers = sample.iter().map(known_headers).filter(|&known| known > 1).max();
        let widths = || sample.iter().map(|row| row.cells().len()).filter(|&width| width > 1);
        (headers, widths().map(|width| (widths().filter(|&other| other == width).count(), width)).max())
    };
    DELIMITERS.into_iter().rev().max_by_key(score).unwrap_or(b',')
}

/// Each row, numbered by its line, and whether an unclosed quotation mark made it swallow later lines.
fn rows(text: &str, delimiter: u8, lines_before: u32) -> impl Iterator<Item = (Row, bool)> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let (mut record, mut start, mut line) = (csv::StringRecord::new(), 0, lines_before + 1);
    std::iter::from_fn(move || {
        reader.read_record(&mut record).ok()?.then_some(())?;
        let end = reader.position().byte() as usize;
        let raw = &text.as_bytes()[start..end];
        let count = |wanted: u8| raw.iter().filter(|&&byte| byte == wanted).count() as u32;
        let number = line + raw.iter().take_while(|&&byte| byte == b'\n').count() as u32;
        let unclosed = count(b'"') % 2 == 1 && record.iter().any(|cell| cell.trim_end().contains('\n'));
        (start, line) = (end, line + count(b'\n'));
        Some((Row::new(number, record.iter()), unclosed))
    })
}
