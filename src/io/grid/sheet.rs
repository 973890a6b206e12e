//! A file as rows of text, whatever its format.

use std::borrow::Cow;
use std::rc::Rc;

use super::formula;
use crate::io::Fault;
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

/// What a workbook's formatting adds to a cell's value.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Look {
    /// The symbols and words that its number format shows, such as `£` or `/yr`.
    pub format_text: String,
    pub is_struck: bool,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub number: u32,
    cells: Vec<Box<str>>,
    /// By their columns, in order. Most cells have none.
    pub(super) looks: Vec<(usize, Rc<Look>)>,
    comment: Box<str>,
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
            looks: Vec::new(),
            comment: Box::default(),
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

    fn look(&self, column: usize) -> Option<&Look> {
        Some(&self.looks[self.looks.binary_search_by_key(&column, |look| look.0).ok()?].1)
    }

    pub fn format_text(&self, column: usize) -> &str {
        self.look(column).map_or("", |look| &look.format_text)
    }

    pub fn is_struck(&self, column: usize) -> bool {
        self.look(column).is_some_and(|look| look.is_struck)
    }

    /// The comments on its cells.
    pub fn comment(&self) -> &str {
        &self.comment
    }

    pub(super) fn add_comment(&mut self, text: &str) {
        if self.comment.len() < 2000 {
            let text = format!("{} {}", self.comment, printable(text));
            self.comment = text.split_whitespace().collect::<Vec<_>>().join(" ").into();
        }
    }

    /// The filled cells as one line of text.
    pub fn text(&self) -> String {
        self.filled().collect::<Vec<_>>().join(" ")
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
    /// The name of a workbook's sheet, where it has several.
    pub tab: Option<String>,
    /// The name of a workbook's only sheet.
    pub lone_tab: Option<String>,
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

    /// The same sheet with other rows.
    pub fn with_rows(&self, rows: Vec<Row>) -> Self {
        Self {
            rows,
            lone_tab: self.lone_tab.clone(),
            ..Self::new(self.label.clone(), self.tab.clone(), self.delimiter)
        }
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
}
