//! A sheet as the page shows it: the user's own grid, with its roles and questions.

use serde::Serialize;

use super::dropped::Layout;
use super::sorting::{Found, Standing};
use crate::io::fault::shortened;
use crate::io::reading::{Kind, Question, Role, Weight, signature};

/// Beside the titles and the header, these many rows are shown, and each row that a question is about.
const ROWS_SHOWN: usize = 7;
const COLUMNS_SHOWN: usize = 60;

/// The top of a sheet, for a program to assign its columns.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Preview {
    pub file: usize,
    pub label: String,
    pub rows: Vec<Vec<String>>,
    /// How it was read, or a guess at that. `null` if it was left out.
    pub layout: Option<Layout>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct SheetView {
    /// Its file's position in the drop.
    pub file: usize,
    pub label: String,
    /// The same for all sheets with the same headers.
    pub signature: String,
    /// As an answer gives it: `rates`, `requests_matrix`, `nothing`.
    pub table: String,
    pub is_unclear: bool,
    pub rows_above: usize,
    /// What a matrix of requests is in.
    pub cells: Option<String>,
    pub rows: Vec<RowView>,
    pub columns: Vec<ColumnView>,
    /// The roles that a column may have, each with its meaning.
    pub roles: Vec<(String, String)>,
    pub questions: Vec<Question>,
    /// A few prices, worked out in full.
    pub sums: Vec<String>,
    pub notes: Vec<String>,
    pub faults: Vec<String>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct RowView {
    pub number: u32,
    #[cfg_attr(feature = "wasm", tsify(type = "\"header\" | \"data\" | \"aside\""))]
    pub part: &'static str,
    pub cells: Vec<String>,
    /// The columns whose cells are struck through.
    pub struck: Vec<usize>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ColumnView {
    /// The key of its answer.
    pub key: String,
    pub role: String,
    /// Why it is not used.
    pub why: Option<String>,
}

impl Found {
    pub fn preview(&self) -> Preview {
        let table = &self.table;
        let rows = table.sheet.rows.iter().take(table.header.end + ROWS_SHOWN);
        let rows = rows.map(|row| row.cells().take(COLUMNS_SHOWN).map(shortened).collect()).collect();
        Preview {
            file: self.file,
            label: table.account.label.clone(),
            rows,
            layout: (self.standing != Standing::LeftOut).then(|| Layout::of(table)),
        }
    }

    pub fn view(&self, sums: Vec<String>) -> SheetView {
        let (table, account) = (&self.table, &self.table.account);
        let questions = account.questions.borrow().clone();
        let faults = account.faults.borrow().listed.clone();
        let asked: Vec<_> = questions
            .iter()
            .filter(|question| question.weight != Weight::Settled)
            .filter_map(|question| question.row)
            .chain(faults.iter().filter_map(|fault| fault.row))
            .take(20)
            .collect();
        let is_shown = |at: usize, number: u32| at < table.header.end + ROWS_SHOWN || asked.contains(&number);
        let rows =
            table.sheet.rows.iter().enumerate().filter(|(at, row)| is_shown(*at, row.number)).map(|(at, row)| {
                let is_data = table.records.binary_search_by_key(&at, |record| record.at).is_ok()
                    || (self.standing != Standing::Read && at >= table.header.end);
                let shown = |(at, cell): (usize, &str)| {
                    shortened(format!("{cell} {}", row.format_text(at).trim_matches('%')).trim())
                };
                RowView {
                    number: row.number,
                    part: if table.header.contains(&at) {
                        "header"
                    } else if is_data {
                        "data"
                    } else {
                        "aside"
                    },
                    cells: row.cells().take(COLUMNS_SHOWN).enumerate().map(shown).collect(),
                    struck: (0..COLUMNS_SHOWN).filter(|&at| row.is_struck(at)).collect(),
                }
            });
        let columns = table.columns.iter().take(COLUMNS_SHOWN).map(|column| ColumnView {
            key: column.key.clone(),
            role: column.role.name().to_owned(),
            why: column.why.clone(),
        });
        let cells = table
            .columns
            .iter()
            .find(|column| column.is_far_end && column.role != Role::Ignore && table.kind == Kind::Requests);
        let without_label = |text: &str| {
            text.strip_prefix(&account.label).unwrap_or(text).trim_start_matches([':', ',', ' ']).to_owned()
        };
        SheetView {
            file: self.file,
            label: account.label.clone(),
            signature: signature(&table.sheet),
            table: if self.standing == Standing::LeftOut {
                "nothing".to_owned()
            } else {
                format!("{}{}", table.kind.name(), if table.is_matrix { "_matrix" } else { "" })
            },
            is_unclear: self.standing == Standing::Unclear,
            rows_above: table.header.end,
            cells: cells.map(|column| column.role.name().to_owned()),
            rows: rows.collect(),
            columns: columns.collect(),
            roles: table.kind.roles().iter().map(|role| (role.name().to_owned(), role.meaning().to_owned())).collect(),
            questions,
            sums,
            notes: account.notes.borrow().iter().map(|note| without_label(&note.0)).collect(),
            faults: faults.iter().take(10).map(|fault| without_label(&fault.to_string())).collect(),
        }
    }
}
