//! Round trips in cells: a request's limits, and what a link takes.

use crate::io::grid::Row;
use crate::io::reading::{Column, Role, Table, is_blank};
use crate::io::words::delay::{self, DelayTitle};
use crate::io::words::number::Numbers;
use crate::model::Decimal;

/// A column of round trips, or of times that are turned into them.
pub struct DelayColumn<'a> {
    table: &'a Table,
    column: &'a Column,
    title: DelayTitle,
    numbers: Numbers,
}

impl<'a> DelayColumn<'a> {
    /// Says how the title was understood.
    pub fn new(table: &'a Table, column: &'a Column) -> Self {
        let title = DelayTitle::of(&column.title);
        if !column.has_its_own_title() {
            table.account.note(format!("{} {}", column.called(), title.meaning()));
        }
        Self {
            table,
            column,
            title,
            numbers: Numbers::new(table.sheet.delimiter, table.rows().map(|row| row.cell(column.at))),
        }
    }

    /// In milliseconds. An empty cell states none, and neither does a zero.
    pub fn read(&self, row: &Row) -> Result<Option<Decimal>, String> {
        let cell = row.cell(self.column.at);
        if is_blank(cell) { Ok(None) } else { delay::round_trip(&self.numbers, cell, self.title) }
    }

    /// The same, or `None` after a fault.
    pub fn of(&self, row: &Row) -> Option<Option<Decimal>> {
        self.read(row).map_err(|cause| self.table.refuse(row, row.cell(self.column.at), cause)).ok()
    }
}

/// The columns of a request's two limits.
pub struct LimitColumns<'a>([Option<DelayColumn<'a>>; 2]);

impl<'a> LimitColumns<'a> {
    pub fn new(table: &'a Table) -> Self {
        Self([Role::MaxMs, Role::BackupMaxMs].map(|role| Some(DelayColumn::new(table, table.column(role)?))))
    }

    /// For the working route and the backup. `None` after a fault.
    pub fn of(&self, row: &Row) -> Option<[Option<Decimal>; 2]> {
        let [working, backup] =
            self.0.each_ref().map(|column| column.as_ref().map_or(Some(None), |column| column.of(row)));
        Some([working?, backup?])
    }
}
