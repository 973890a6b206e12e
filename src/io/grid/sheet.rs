//! A file as rows of text, whatever its format.

use super::{formula, text, workbook};
use crate::io::{Fault, Faults};
use crate::model::{grouped, limits};

/// A file's name, for messages, and its contents.
#[derive(Clone, Copy, Debug)]
pub struct File<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
}

#[derive(Clone, Debug)]
pub struct Row {
    pub number: u32,
    cells: Vec<Box<str>>,
}

impl Row {
    pub fn new<T: AsRef<str>>(number: u32, cells: impl Iterator<Item = T>) -> Self {
        let stray = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}');
        Self { number, cells: cells.map(|cell| formula::restored(cell.as_ref().trim_matches(stray)).into()).collect() }
    }

    /// Empty past the row's end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn cells(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &**cell)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells().filter(|cell| !cell.is_empty())
    }
}

/// A text file, or one sheet of a workbook. Blank rows are left out.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    /// The file's name, with the sheet's if there are several.
    pub label: String,
    /// The name of a workbook's sheet.
    pub tab: Option<String>,
    pub rows: Vec<Row>,
    /// `None` in a workbook.
    pub delimiter: Option<u8>,
    pub notes: Vec<String>,
    cells: usize,
}

impl Sheet {
    pub fn new(label: String, tab: Option<String>, delimiter: Option<u8>) -> Self {
        Self { label, tab, delimiter, ..Self::default() }
    }

    /// The name of the workbook's sheet, or of the file without its folder and extension.
    pub fn name(&self) -> &str {
        let file = self.label.rsplit(['/', '\\']).next().unwrap_or_default();
        self.tab.as_deref().unwrap_or_else(|| file.rsplit_once('.').map_or(file, |parts| parts.0))
    }

    pub fn push(&mut self, row: Row) -> Result<(), Fault> {
        if row.filled().next().is_some() {
            self.cells += row.cells.len();
            self.rows.push(row);
        }
        if self.rows.len() > limits::ROWS || self.cells > limits::CELLS {
            let (rows, cells) = (grouped(limits::ROWS as u64), grouped(limits::CELLS as u64));
            return Err(Fault::in_file(&self.label, format!("is past the limit of {rows} rows or {cells} cells")));
        }
        Ok(())
    }

    /// The file's sheets that hold anything: at least one. `known_headers` helps to tell a text's delimiter.
    pub fn read(file: File, known_headers: fn(&Row) -> usize) -> Result<Vec<Self>, Faults> {
        let refuse = |cause: &str| Err(Fault::in_file(file.name, cause).into());
        if file.bytes.len() > limits::FILE_BYTES {
            return refuse(&format!("is larger than the limit of {} MB", limits::FILE_BYTES >> 20));
        }
        let mut sheets = match file.bytes {
            [b'P', b'K', 3, 4, ..] => workbook::sheets(file)?,
            [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                return refuse("is an old .xls file or has a password; save it as .xlsx or CSV");
            }
            [b'%', b'P', b'D', b'F', ..] => return refuse("is a PDF, not a table; save the table as CSV or .xlsx"),
            _ => vec![text::sheet(file, known_headers)?],
        };
        sheets.retain(|sheet| !sheet.rows.is_empty());
        if sheets.is_empty() { refuse("is empty") } else { Ok(sheets) }
    }
}
