//! A sheet with a role for each column and each line.

use std::ops::Deref;

use super::account::{Account, Question, Weight};
use super::columns::{Column, split_ends};
use super::facts::Facts;
use super::roles::Role;
use super::shape::Shape;
use super::values::Values;
use crate::io::fault::some_of;
use crate::io::grid::{Row, Sheet};
use crate::io::places::directory::with_region;
use crate::io::words::names::Names;
use crate::io::words::number::Numbers;
use crate::model::counted;

/// A row of data.
#[derive(Clone, Copy, Debug)]
pub struct Record {
    /// In the sheet's rows.
    pub at: usize,
    /// In [`Table::sections`].
    pub section: usize,
}

#[derive(Debug)]
pub struct Table {
    pub sheet: Sheet,
    pub shape: Shape,
    pub records: Vec<Record>,
    /// What the lines outside the rows say. The first holds for the whole sheet, and each heading starts another.
    pub sections: Vec<Facts>,
    pub account: Account,
}

impl Deref for Table {
    type Target = Shape;

    fn deref(&self) -> &Shape {
        &self.shape
    }
}

impl Table {
    pub fn new(sheet: Sheet, shape: Shape, account: Account) -> Self {
        Self { sheet, shape, records: Vec::new(), sections: vec![Facts::default()], account }
    }

    pub fn rows(&self) -> impl Iterator<Item = &Row> + Clone {
        self.records.iter().map(|record| &self.sheet.rows[record.at])
    }

    pub fn header_row(&self) -> Option<u32> {
        self.sheet.rows[self.header.clone()].last().map(|row| row.number)
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(move |column| column.role == role)
    }

    pub fn column(&self, role: Role) -> Option<&Column> {
        self.with_role(role).next()
    }

    /// Empty if the table has no such column.
    pub fn cell<'a>(&self, row: &'a Row, role: Role) -> &'a str {
        self.column(role).map_or("", |column| row.cell(column.at))
    }

    pub(super) fn values(&self, column: usize) -> Values<'_> {
        Values::of(self.rows(), column)
    }

    pub fn is_filled(&self, role: Role) -> bool {
        self.with_role(role).any(|column| !self.values(column.at).is_empty())
    }

    /// Whether its prices stand under Telpak's own titles. Then a zero is a price, and no end is filled in from above.
    pub fn is_own(&self) -> bool {
        let mut prices = self.columns.iter().filter(|column| column.role.is_recurring());
        prices.all(Column::has_its_own_title)
    }

    /// Whether some price's title leaves its period open.
    pub(super) fn needs_period(&self) -> bool {
        !self.is_own()
            && self.columns.iter().any(|column| column.role.is_recurring() && column.title.periods.is_empty())
    }

    /// A row's two ends as it names them, in two columns or in one. `None` if that one can't be parted.
    pub fn bare_ends<'a>(&self, row: &'a Row) -> Option<[&'a str; 2]> {
        match self.cell(row, Role::Route) {
            "" => Some([Role::From, Role::To].map(|role| self.cell(row, role))),
            both => split_ends(both),
        }
    }

    /// The same ends, with the states and countries that other columns give.
    pub fn in_regions(&self, row: &Row, ends: [&str; 2]) -> [String; 2] {
        [(ends[0], Role::FromRegion), (ends[1], Role::ToRegion)].map(|(site, role)| {
            let regions = self.with_role(role).map(|column| row.cell(column.at)).filter(|cell| !cell.is_empty());
            with_region(site, &regions.collect::<Vec<_>>().join(", "))
        })
    }

    /// All that the table calls the ends of its links.
    pub fn names_used(&self) -> Names {
        let across = self.columns.iter().filter(|column| column.is_far_end && column.role != Role::Ignore);
        self.rows()
            .flat_map(|row| self.bare_ends(row))
            .flatten()
            .chain(across.map(|column| &*column.title.text))
            .collect()
    }

    /// A reader of numbers, which has learnt the decimal mark from the columns with these roles.
    pub fn numbers(&self, roles: &[Role]) -> Numbers {
        let columns: Vec<_> = self.columns.iter().filter(|column| roles.contains(&column.role)).collect();
        Numbers::new(self.sheet.delimiter, self.rows().flat_map(|row| columns.iter().map(|column| row.cell(column.at))))
    }

    pub fn refuse(&self, row: &Row, value: &str, cause: impl Into<String>) {
        self.account.refuse(Some(row.number), value, cause);
    }

    /// Asks what a column is for, and gives it the answer. The first of the `roles` is the proposal.
    pub(super) fn ask_role(&mut self, at: usize, weight: Weight, text: &str, roles: &[Role]) -> Role {
        let column = &self.columns[at];
        let question = Question {
            row: self.header_row(),
            ..Question::new(weight, &column.key, format!("{} {text}", column.called()))
        };
        let proposal = roles[0].paid_every(column.title.period().or(self.sections[0].period));
        let question = [proposal]
            .iter()
            .chain(roles.iter().filter(|role| self.kind.roles().contains(role)))
            .fold(question, |question, role| question.option(role.name(), role.meaning()));
        let role = self.kind.role_named(&self.account.ask(question)).unwrap_or(roles[0]);
        let column = &mut self.shape.columns[at];
        (column.role, column.is_answered) = (role, true);
        role
    }

    /// Says which column was taken for what.
    pub fn tell(&self) {
        self.sheet.notes.iter().for_each(|note| self.account.note(note));
        if self.is_matrix {
            return;
        }
        let (unused, used): (Vec<_>, Vec<_>) = self.columns.iter().partition(|column| column.role == Role::Ignore);
        let taken = used.iter().take(40).map(|column| match column.role.name() {
            name if name == column.title.text => name.to_owned(),
            name => format!("{} as {name}", column.called()),
        });
        let rows = counted(self.records.len(), "row", "rows");
        let mut sentence = format!("{rows} of {}, with {}", self.kind.noun(), taken.collect::<Vec<_>>().join(", "));
        let unused: Vec<_> =
            unused.into_iter().filter(|column| !column.title.text.is_empty()).map(Column::called).collect();
        if !unused.is_empty() {
            sentence += &format!("; not used: {}", some_of(unused, 20));
        }
        self.account.note(sentence);
    }
}
