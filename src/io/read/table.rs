//! A sheet whose header has been found and whose columns are known.

use std::cell::RefCell;

use super::columns::{self, Kind, Role};
use super::layout::{Layout, unknown_columns};
use super::names::Names;
use super::number::Numbers;
use super::title::{Scale, Title};
use super::values::is_blank;
use super::{account, arcs, units};
use crate::io::fault::{rows_text, some_of};
use crate::io::grid::{Row, Sheet, spreadsheet_error};
use crate::io::{Fault, Faults, File};

#[derive(Clone, Debug)]
pub struct Table {
    pub sheet: Sheet,
    pub layout: Layout,
    /// The user gave the columns their roles, so a title's claim to another doesn't count.
    pub is_assigned: bool,
    /// Whether a header with no rows under it is a table.
    pub may_be_empty: bool,
    /// The notes so far that tell of something that could change a price.
    pub warnings: RefCell<Vec<String>>,
}

impl Table {
    pub fn new(sheet: Sheet, layout: Layout) -> Self {
        let may_be_empty = layout.kind == Kind::LinkRules;
        Self { sheet, layout, is_assigned: false, may_be_empty, warnings: RefCell::default() }
    }

    /// The one table of this kind in the file.
    pub fn of_kind(file: File, kind: Kind) -> Result<Self, Faults> {
        Self::among(file, kind, &Names::default())
    }

    /// The same, where it is known what the cities are called.
    pub fn among(file: File, kind: Kind, cities: &Names) -> Result<Self, Faults> {
        let mut tables = Self::all_among(file, kind, cities)?;
        if tables.len() > 1 {
            let tabs = some_of(tables.iter().map(|table| table.sheet.name()), 10);
            let cause = format!("has several sheets of {} ({tabs}); keep one, or save it as CSV", kind.noun());
            return Err(Fault::in_file(file.name, cause).into());
        }
        Ok(tables.remove(0))
    }

    /// The file's tables of this kind: at least one. A hidden sheet counts only if no other is of the kind.
    pub fn all_among(file: File, kind: Kind, cities: &Names) -> Result<Vec<Self>, Faults> {
        let mut sheets = Sheet::read(file, columns::known_headers)?;
        sheets.sort_by_key(|sheet| sheet.is_hidden);
        let is_alone = sheets.iter().filter(|sheet| !sheet.is_hidden).count() == 1;
        let mut tables: Vec<Self> = Vec::new();
        let mut others = Vec::new();
        let mut left_out = Vec::new();
        for sheet in sheets {
            let layout = match is_alone && !sheet.is_hidden {
                true => Layout::find(&sheet, kind, cities),
                false => Layout::detect(&sheet, cities),
            };
            match layout {
                _ if sheet.is_hidden && tables.iter().any(|table| !table.sheet.is_hidden) => {
                    left_out.push(format!("left out the hidden sheet \"{}\"", sheet.name()));
                }
                Some(layout) if layout.kind == kind => tables.push(Self::new(sheet, layout)),
                Some(_) => others.push(sheet),
                None => {
                    left_out.push(format!("left out \"{}\", which is no table that Telpak knows", sheet.name()));
                    others.push(sheet);
                }
            }
        }
        if tables.is_empty() && kind == Kind::Cities {
            tables.extend(
                others.iter().find_map(|sheet| arcs::cities_in(sheet, &Layout::find(sheet, Kind::Requests, cities)?)),
            );
            left_out.clear();
        }
        let Some(first) = tables.first_mut() else {
            let mut faults = Faults::default();
            others.iter().for_each(|sheet| faults.add(|| unknown_columns(sheet, &[kind])));
            return Err(faults);
        };
        first.sheet.notes.extend(first.sheet.is_hidden.then(|| "this sheet is hidden, and no other fits".to_owned()));
        first.sheet.notes.extend(left_out);
        Ok(tables)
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

    /// Empty if the table has no such column, or no header.
    pub fn title(&self, role: Role) -> &str {
        self.header().map_or("", |header| self.cell(header, role))
    }

    /// What brings the column's numbers from the unit in its title to the role's own.
    /// [`Self::records`] refuses a unit that can't be converted.
    pub fn scale(&self, role: Role) -> Scale {
        units::conversion(role, &Title::new(self.title(role))).unwrap_or(Scale::ONE)
    }

    pub fn fault(&self, row: &Row, value: &str, cause: impl Into<String>) -> Fault {
        Fault::at(self.label(), row.number, value, cause)
    }

    pub fn note(&self, notes: &mut Vec<String>, text: impl AsRef<str>) {
        notes.push(format!("{}: {}.", self.label(), text.as_ref()));
    }

    /// A note of something that could change a price, which the user should check.
    pub fn warn(&self, notes: &mut Vec<String>, text: impl AsRef<str>) {
        self.note(notes, format!("warning: {}", text.as_ref()));
        self.warnings.borrow_mut().extend(notes.last().cloned());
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
        let header = self.header();
        let mut records = Vec::new();
        let mut skipped = Vec::new();
        let mut commented_out = Vec::new();
        for row in self.body() {
            let repeats_header = header.is_some_and(|header| header.filled().eq(row.filled()));
            let overhang =
                header.and_then(|header| row.cells().skip(header.cells().len()).find(|cell| !cell.is_empty()));
            if (repeats_header || self.is_aside(row)) && !is_data(row) {
                skipped.push(row.number);
                let is_full = self.layout.columns.len() > 2
                    && self.layout.columns.values().filter(|&&at| !row.cell(at).is_empty()).count() > 2;
                if is_full && !repeats_header && row.filled().next().is_some_and(|first| first.starts_with('#')) {
                    commented_out.push(row.number);
                }
            } else if let Some((cell, cause)) = self.error_in(row) {
                faults.add(|| self.fault(row, cell, cause));
            } else if let (Some(cell), Some(_)) = (overhang, self.sheet.delimiter) {
                let cause = "the row has more cells than the header; put quotation marks around a cell that holds the delimiter";
                faults.add(|| self.fault(row, cell, cause));
            } else {
                records.push(row);
            }
        }
        account::give(self, records.len(), faults, notes);
        if !skipped.is_empty() {
            self.note(notes, format!("skipped {} (a total, a remark or the header again)", rows_text(&skipped)));
        }
        if !commented_out.is_empty() {
            self.warn(
                notes,
                format!("a # in front makes a remark of what looks like data, in {}", rows_text(&commented_out)),
            );
        }
        if records.is_empty() && faults.is_empty() && !self.may_be_empty {
            faults.add(|| Fault::in_file(self.label(), format!("has a header but no {}", self.layout.kind.noun())));
        }
        records
    }

    /// Whether the row is a total or a remark. An order called #101, or a customer called Total, makes it neither.
    fn is_aside(&self, row: &Row) -> bool {
        let Some((column, first)) = row.cells().enumerate().find(|(_, cell)| !cell.is_empty()) else { return true };
        // A line of nothing but # is a rule.
        let is_remark = first.starts_with('#')
            && (spreadsheet_error(first).is_none() || (first.starts_with("##") && row.filled().count() == 1));
        if !is_remark && !is_total(first) {
            return false;
        }
        let names = |role: Role| {
            let cell = self.cell(row, role);
            self.layout.columns.get(&role) != Some(&column) && !is_blank(cell) && !is_total(cell)
        };
        let is_in_a_used_column = self.layout.columns.values().any(|&used| used == column);
        match self.layout.kind {
            _ if is_remark && is_in_a_used_column => true,
            Kind::Requests | Kind::LinkRules if is_in_a_used_column => {
                first.split_whitespace().count() == 1 || !(names(Role::From) || names(Role::To))
            }
            Kind::Requests | Kind::LinkRules => !(names(Role::From) && names(Role::To)),
            Kind::Cities => is_in_a_used_column || !(names(Role::City) || names(Role::Name)),
            Kind::Tariff => is_in_a_used_column || !names(Role::Service),
            Kind::Routes => true,
        }
    }

    /// The first cell in use that a spreadsheet failed to work out. A city may do without its name and position.
    fn error_in<'a>(&self, row: &'a Row) -> Option<(&'a str, &'static str)> {
        let counts = |role: Role| self.layout.kind != Kind::Cities || matches!(role, Role::City | Role::Transit);
        let mut cells = self.layout.columns.iter().filter(|(role, _)| counts(**role)).map(|(_, &at)| row.cell(at));
        cells.find_map(|cell| Some((cell, spreadsheet_error(cell)?)))
    }
}

pub fn is_total(cell: &str) -> bool {
    let mut words = cell.split(|c: char| !c.is_alphanumeric()).take(2);
    words.any(|word| ["total", "totals", "subtotal", "sum"].iter().any(|total| word.eq_ignore_ascii_case(total)))
}
