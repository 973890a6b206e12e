//! A sheet whose header has been found and whose columns are known.

use serde::Deserialize;

use super::columns::{self, Columns, Kind, Role};
use super::matrix;
use super::number::Numbers;
use crate::io::fault::shortened;
use crate::io::grid::{Row, Sheet};
use crate::io::{Fault, Faults, File};
use crate::model::counted;

/// How far down a header is looked for.
const TITLE_ROWS: usize = 30;

/// Where a table's parts are: found, or chosen by the user.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Layout {
    pub kind: Kind,
    /// The rows above the data. The last of them is the header.
    pub skip: usize,
    /// None, for a matrix of requests.
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, number>"))]
    pub columns: Columns,
}

impl Layout {
    pub fn find(sheet: &Sheet, kind: Kind) -> Option<Self> {
        let layouts = sheet.rows.iter().take(TITLE_ROWS).zip(1..).map(|(row, skip)| Self {
            kind,
            skip,
            columns: kind.columns(row),
        });
        // A title may be a single word such as "Route", so the header is the row that names the most columns.
        let complete = layouts.filter(|layout| kind.is_complete(&layout.columns));
        let listed =
            complete.reduce(|best, layout| if layout.columns.len() > best.columns.len() { layout } else { best });
        listed.or_else(|| {
            let header = (0..sheet.rows.len().min(TITLE_ROWS))
                .find(|&at| kind == Kind::Requests && matrix::starts_at(sheet, at))?;
            Some(Self { kind, skip: header + 1, columns: Columns::new() })
        })
    }

    /// What the sheet holds, when nobody has said.
    pub fn detect(sheet: &Sheet) -> Option<Self> {
        let holds_routes = |layout: &Self| {
            sheet.rows[layout.skip..].iter().any(|row| row.cell(layout.columns[&Role::Route]).contains('>'))
        };
        let layouts = Kind::ALL.into_iter().filter_map(|kind| Self::find(sheet, kind));
        // Numbers that happen to repeat can make a list look like a matrix, so named columns come first.
        layouts
            .filter(|layout| layout.kind != Kind::Routes || holds_routes(layout))
            .min_by_key(|layout| layout.columns.is_empty())
    }
}

#[derive(Clone, Debug)]
pub struct Table {
    pub sheet: Sheet,
    pub layout: Layout,
}

impl Table {
    /// The one table of this kind in the file.
    pub fn of_kind(file: File, kind: Kind) -> Result<Self, Faults> {
        let mut tables = Self::all_of_kind(file, kind)?;
        if tables.len() > 1 {
            let tabs: Vec<_> = tables.iter().map(|table| table.sheet.name()).collect();
            let cause =
                format!("has several sheets of {} ({}); keep one, or save it as CSV", kind.noun(), tabs.join(", "));
            return Err(Fault::in_file(file.name, cause).into());
        }
        Ok(tables.remove(0))
    }

    /// The file's tables of this kind: at least one.
    pub fn all_of_kind(file: File, kind: Kind) -> Result<Vec<Self>, Faults> {
        let sheets = Sheet::read(file, columns::known_headers)?;
        let alone = sheets.len() == 1;
        let mut tables = Vec::new();
        let mut faults = Faults::default();
        for sheet in sheets {
            match if alone { Layout::find(&sheet, kind) } else { Layout::detect(&sheet) } {
                Some(layout) if layout.kind == kind => tables.push(Self { sheet, layout }),
                _ => faults.add(|| unknown_columns(&sheet, &[kind])),
            }
        }
        if tables.is_empty() { Err(faults) } else { Ok(tables) }
    }

    pub fn label(&self) -> &str {
        &self.sheet.label
    }

    pub fn header(&self) -> Option<&Row> {
        self.sheet.rows.get(self.layout.skip.checked_sub(1)?)
    }

    pub fn body(&self) -> &[Row] {
        self.sheet.rows.get(self.layout.skip..).unwrap_or_default()
    }

    pub fn has(&self, role: Role) -> bool {
        self.layout.columns.contains_key(&role)
    }

    /// Empty if the table has no such column.
    pub fn cell<'a>(&self, row: &'a Row, role: Role) -> &'a str {
        self.layout.columns.get(&role).map_or("", |&column| row.cell(column))
    }

    pub fn fault(&self, row: &Row, value: &str, cause: impl Into<String>) -> Fault {
        Fault::at(self.label(), row.number, value, cause)
    }

    pub fn note(&self, notes: &mut Vec<String>, text: impl AsRef<str>) {
        notes.push(format!("{}: {}.", self.label(), text.as_ref()));
    }

    /// A reader of numbers, which has learnt the decimal mark from these columns.
    pub fn numbers(&self, roles: &[Role]) -> Numbers {
        Numbers::new(
            self.sheet.delimiter,
            self.body().iter().flat_map(|row| roles.iter().map(|&role| self.cell(row, role))),
        )
    }

    /// The rows of data. `is_data` vouches for a row that looks like a total or a remark, such as a city named Total.
    pub fn records(&self, is_data: impl Fn(&Row) -> bool, faults: &mut Faults, notes: &mut Vec<String>) -> Vec<&Row> {
        self.note_layout(notes);
        let header = self.header();
        let (mut records, mut skipped) = (Vec::new(), Vec::new());
        for row in self.body() {
            let first = row.filled().next().unwrap_or_default();
            let repeats_header = header.is_some_and(|header| header.filled().eq(row.filled()));
            let overhang =
                header.and_then(|header| row.cells().skip(header.cells().len()).find(|cell| !cell.is_empty()));
            if (repeats_header || is_total(first) || first.starts_with('#')) && !is_data(row) {
                skipped.push(row.number.to_string());
            } else if let (Some(cell), Some(_)) = (overhang, self.sheet.delimiter) {
                let cause = "the row has more cells than the header; put quotation marks around a cell that holds the delimiter";
                faults.add(|| self.fault(row, cell, cause));
            } else {
                records.push(row);
            }
        }
        if !skipped.is_empty() {
            let rows = if skipped.len() == 1 { "row" } else { "rows" };
            self.note(
                notes,
                format!("skipped {rows} {} (a total, a remark or the header again)", shortened(&skipped.join(", "))),
            );
        }
        if records.is_empty() && faults.is_empty() && self.layout.kind != Kind::LinkRules {
            faults.add(|| Fault::in_file(self.label(), format!("has a header but no {}", self.layout.kind.noun())));
        }
        records
    }

    fn note_layout(&self, notes: &mut Vec<String>) {
        self.sheet.notes.iter().for_each(|note| self.note(notes, note));
        if self.layout.skip > 1 {
            self.note(notes, format!("skipped {} above the header", counted(self.layout.skip - 1, "row", "rows")));
        }
        let Some(header) = self.header().filter(|_| !self.layout.columns.is_empty()) else { return };
        let mut remarks = Vec::new();
        for (column, title) in header.cells().enumerate().filter(|(_, title)| !title.is_empty()) {
            let role =
                self.layout.columns.iter().find(|(_, at)| **at == column).map(|(role, _)| serde_json::json!(role));
            match role.as_ref().and_then(|role| role.as_str()) {
                Some(name) if columns::key(name) != columns::key(title) => {
                    remarks.push(format!("\"{}\" read as {name}", shortened(title)))
                }
                None if self.layout.kind != Kind::Routes => remarks.push(format!("\"{}\" not used", shortened(title))),
                _ => {}
            }
        }
        if !remarks.is_empty() {
            remarks.truncate(20);
            self.note(notes, format!("column {}", remarks.join("; ")));
        }
    }
}

pub fn is_total(cell: &str) -> bool {
    let lower = cell.to_lowercase();
    lower
        .split(|c: char| !c.is_alphanumeric())
        .take(2)
        .any(|word| ["total", "totals", "subtotal", "sum"].contains(&word))
}

/// Says which columns a sheet has, and which it would need to be one of these kinds.
pub fn unknown_columns(sheet: &Sheet, kinds: &[Kind]) -> Fault {
    let top = sheet.rows.iter().take(TITLE_ROWS).rev();
    let Some(header) = top.max_by_key(|row| (row.filled().count() > 1, columns::known_headers(row))) else {
        return Fault::in_file(&sheet.label, "is empty");
    };
    let found: Vec<_> = header.filled().take(12).map(|cell| format!("\"{}\"", shortened(cell))).collect();
    let needs: Vec<_> =
        kinds.iter().map(|kind| format!("{} need one column each of {}", kind.noun(), kind.needs())).collect();
    let trouble =
        if sheet.rows.iter().all(|row| row.cells().len() < 2) { "is not a table" } else { "the columns can't be told" };
    Fault::at(&sheet.label, header.number, "", format!("{trouble}: found {}; {}", found.join(", "), needs.join("; ")))
}
