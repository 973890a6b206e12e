//! A file as rows of text, whatever its format.

use std::borrow::Cow;

use super::archive::Archive;
use super::{formula, text, workbook};
use crate::io::{Fault, Faults};
use crate::model::{grouped, limits};

/// A file's name, for messages, and its contents.
#[derive(Clone, Copy, Debug)]
pub struct File<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
}

/// Stands in a cell whose formula was saved without its value.
pub const UNCALCULATED: &str = "(a formula)";

/// What is wrong, if the cell holds a spreadsheet's failure in place of a value.
pub fn spreadsheet_error(cell: &str) -> Option<&'static str> {
    let is_shouted = cell.starts_with('#') && !cell.contains(|c: char| c.is_lowercase() || c.is_whitespace());
    if cell == UNCALCULATED {
        Some("this formula was never calculated; open the workbook in a spreadsheet, and save it again")
    } else if cell.starts_with("Err:5")
        || (cell.len() > 3 && cell.bytes().all(|byte| byte == b'#'))
        || ["#N/A", "#NV", "#N/D", "#GETTING_DATA"].contains(&cell)
        || (is_shouted && cell.ends_with(['!', '?']))
    {
        Some("the spreadsheet left an error here; mend its formula or look-up")
    } else {
        None
    }
}

#[derive(Clone, Debug)]
pub struct Row {
    pub number: u32,
    cells: Vec<Box<str>>,
}

/// What counts for nothing at either end of a cell.
pub fn is_stray(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

/// With a space for each control character but a tab or a line feed. A workbook's cell may hold any, and the text that
/// is kept of it must read back.
fn printable(cell: &str) -> Cow<'_, str> {
    let is_control = |c: char| (c.is_control() && !matches!(c, '\t' | '\n')) || c == '\u{2028}';
    if cell.contains(is_control) { cell.replace("\r\n", "\n").replace(is_control, " ").into() } else { cell.into() }
}

impl Row {
    pub fn new<T: AsRef<str>>(number: u32, cells: impl Iterator<Item = T>) -> Self {
        Self {
            number,
            cells: cells
                .map(|cell| formula::restored(printable(cell.as_ref()).trim_matches(is_stray)).into())
                .collect(),
        }
    }

    /// Empty past the row's end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn cells(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &**cell)
    }

    pub(super) fn replace(&mut self, column: usize, text: &str) {
        self.cells.resize(self.cells.len().max(column + 1), "".into());
        self.cells[column] = text.into();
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
    pub is_hidden: bool,
    /// Made from a section of an SNDlib file.
    pub is_sndlib: bool,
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
        let mut sheets = Self::all_in(file, known_headers, true)?;
        sheets.retain(|sheet| !sheet.rows.is_empty());
        if sheets.is_empty() { Err(Fault::in_file(file.name, "is empty").into()) } else { Ok(sheets) }
    }

    fn all_in(file: File, known_headers: fn(&Row) -> usize, may_be_a_folder: bool) -> Result<Vec<Self>, Fault> {
        let refuse = |cause: &str| Err(Fault::in_file(file.name, cause));
        match file.bytes {
            _ if file.bytes.len() > limits::FILE_BYTES => {
                refuse(&format!("is larger than the limit of {} MB", limits::FILE_BYTES >> 20))
            }
            [b'P', b'K', 3, 4, ..] => Self::zipped(file, known_headers, may_be_a_folder),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => workbook::xls(file),
            [b'%', b'P', b'D', b'F', ..] => refuse("is a PDF, not a table; save the table as CSV or .xlsx"),
            _ => text::sheets(file, known_headers),
        }
    }

    /// A workbook's sheets, or those of every table in a zipped folder.
    fn zipped(file: File, known_headers: fn(&Row) -> usize, may_be_a_folder: bool) -> Result<Vec<Self>, Fault> {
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
            sheets.extend(Self::all_in(member, known_headers, false)?);
        }
        if sheets.is_empty() { Err(Fault::in_file(file.name, "holds no CSV file and no workbook")) } else { Ok(sheets) }
    }
}
