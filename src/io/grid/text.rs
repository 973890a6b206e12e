//! Delimited text: its encoding, line ends and delimiter.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::sheet::{Row, Sheet};
use super::{File, quoting, sndlib};
use crate::io::Fault;

const DELIMITERS: [u8; 4] = *b",;\t|";
const ROWS_SAMPLED: usize = 40;

/// One sheet, unless the text is in SNDlib's format.
pub fn sheets(file: File, known_headers: fn(&Row) -> usize) -> Result<Vec<Sheet>, Fault> {
    let (text, encoding) = decode(file)?;
    let text = text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}'], "\n");
    if let Some(sheets) = sndlib::sheets(file.name, &text) {
        return sheets;
    }
    let (body, lines_before, delimiter) = match declared_delimiter(&text) {
        Some((delimiter, body)) => (body, 1, delimiter),
        None => (text.as_str(), 0, likeliest_delimiter(&text, known_headers)),
    };
    let mut sheet = Sheet::new(file.name.to_owned(), None, Some(delimiter));
    if encoding == WINDOWS_1252 {
        sheet.notes.push("not UTF-8, so read as Windows-1252".to_owned());
    }
    for (row, trouble) in rows(&quoting::tightened(body, delimiter), delimiter, lines_before) {
        if let Some(cause) = trouble {
            let cell = row.cells().find(|cell| cell.contains('\n')).unwrap_or("\"");
            return Err(Fault::at(file.name, row.number, cell, cause));
        }
        // Markdown draws a line under a table's header.
        if delimiter != b'|' || !row.filled().all(|cell| cell.len() > 2 && cell.trim_matches(['-', ':']).is_empty()) {
            sheet.push(row)?;
        }
    }
    mend_short_header(&mut sheet, known_headers);
    Ok(vec![sheet])
}

/// R writes no title above its row names, so its header is one cell short.
fn mend_short_header(sheet: &mut Sheet, known_headers: fn(&Row) -> usize) {
    let Some((header, body)) = sheet.rows.split_first_mut().filter(|(_, body)| !body.is_empty()) else { return };
    let width = header.cells().len();
    let is_short =
        body.iter().all(|row| row.cells().len() == width + 1) && body.iter().any(|row| !row.cell(width).is_empty());
    if !is_short || header.cell(0).is_empty() {
        return;
    }
    let are_numbered = body.iter().zip(1..).all(|(row, number): (_, usize)| row.cell(0).parse() == Ok(number));
    let repeats_labels = header.filled().zip(body.iter()).all(|(title, row)| title == row.cell(0));
    if are_numbered || repeats_labels || known_headers(header) < 2 {
        *header = Row::new(header.number, [""].into_iter().chain(header.cells()));
    }
}

fn decode(file: File) -> Result<(String, &'static Encoding), Fault> {
    let (encoding, mark) = Encoding::for_bom(file.bytes).unwrap_or_else(|| (unmarked_encoding(file.bytes), 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&file.bytes[mark..]);
    if text.chars().take(4096).any(|c| c < '\t' || ('\u{e}'..'\u{1a}').contains(&c)) {
        return Err(Fault::in_file(file.name, "is not a table; Telpak reads delimited text, .xlsx, .xls and .ods"));
    }
    let start = text.trim_start().chars().take(9).collect::<String>().to_lowercase();
    if ["<html", "<!doctype", "<?xml", "<table"].iter().any(|tag| start.starts_with(tag)) {
        return Err(Fault::in_file(
            file.name,
            "is a web page or XML; open it in a spreadsheet, and save it as CSV or .xlsx",
        ));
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
    let best = DELIMITERS.into_iter().rev().max_by_key(score).unwrap_or(b',');
    // Spaces part the cells only where nothing else does, and they show a header or quoted names.
    // In a lone column of routes they don't, though "A > B" looks like a header.
    let is_spaced = score(&best) == (None, None)
        && !text.contains("> ")
        && (score(&b' ').0.is_some() || text.lines().next().is_some_and(|line| line.contains("\" \"")));
    if is_spaced { b' ' } else { best }
}

/// Each row, numbered by its line, and the fault if a quotation mark made it swallow later lines.
fn rows(text: &str, delimiter: u8, lines_before: u32) -> impl Iterator<Item = (Row, Option<&'static str>)> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    let mut start = 0;
    let mut line = lines_before + 1;
    std::iter::from_fn(move || {
        let width = record.len();
        reader.read_record(&mut record).ok()?.then_some(())?;
        let end = reader.position().byte() as usize;
        let raw = text.get(start..end)?;
        let number = line + raw.bytes().take_while(|&byte| byte == b'\n').count() as u32;
        start = end;
        line += raw.matches('\n').count() as u32;
        let is_broken = record.iter().any(|cell| cell.contains('\n')) && raw.trim().contains('\n');
        let mut row = Row::new(number, record.iter().filter(|cell| delimiter != b' ' || !cell.is_empty()));
        // A ditto mark at the very end would otherwise read as an empty cell.
        if raw.trim_end().as_bytes().ends_with(&[delimiter, b'"']) && raw.matches('"').count() % 2 == 1 && !is_broken {
            row.replace(record.len() - 1, "\"");
        }
        Some((row, is_broken.then(|| quoting::swallowing(raw, delimiter, width.min(record.len()))).flatten()))
    })
}
