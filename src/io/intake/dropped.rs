//! A dropped file, and what the user has said of its sheets.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::io::File;
use crate::io::reading::{Answers, Kind, Role, Table};

/// Answers by their keys.
pub type Said = BTreeMap<String, String>;

/// A table's kind and columns, as `Network.take` has them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Layout {
    pub kind: Kind,
    /// The rows above the data. The last of them is the header.
    pub skip: usize,
    /// The column of each role. A list of requests with no column for the quantity has one circuit on each row.
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, number>"))]
    pub columns: BTreeMap<String, usize>,
    /// For a matrix of requests, which has no such columns, the unit of its cells.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional, type = "\"circuits\" | \"wires\" | \"mbps\""))]
    pub matrix: Option<String>,
}

impl Layout {
    /// Prices are listed only where there is one of each kind.
    pub fn of(table: &Table) -> Self {
        let has_several_prices = table
            .columns
            .iter()
            .filter(|column| column.role.is_recurring() && !matches!(column.role, Role::PerMile | Role::PerKm))
            .count()
            > 1;
        let is_of_requests = table.is_matrix && table.kind == Kind::Requests;
        let listed = table.columns.iter().filter(|column| {
            column.role != Role::Ignore && !(column.role.is_money() && has_several_prices) && !is_of_requests
        });
        let matrix =
            table.columns.iter().find(|column| is_of_requests && column.is_far_end && column.role != Role::Ignore);
        let columns = listed.map(|column| (column.role.name().to_owned(), column.at)).collect();
        Self {
            kind: table.kind,
            skip: table.header.end,
            columns,
            matrix: matrix.map(|column| column.role.name().to_owned()),
        }
    }

    fn answers(&self) -> Answers {
        let is_matrix = self.matrix.is_some() || (self.kind == Kind::Tariff && self.columns.keys().eq(["from"]));
        let mut answers = Answers::default().accepting_proposals();
        answers.set("table", &format!("{}{}", self.kind.name(), if is_matrix { "_matrix" } else { "" }));
        answers.set("rows above", &self.skip.to_string());
        self.matrix.iter().for_each(|unit| answers.set("cells", unit));
        self.columns.iter().for_each(|(role, at)| answers.set(&format!("column {}", at + 1), role));
        if self.kind != Kind::Tariff || self.columns.keys().any(|role| role.starts_with("per_")) {
            answers.set("other columns", "ignore");
        }
        answers
    }
}

pub struct Dropped<'a> {
    pub file: File<'a>,
    /// Dropped earlier, and kept until the rest of its network comes.
    pub held: bool,
    /// By the sheets' labels. `None` leaves a sheet out.
    pub layouts: BTreeMap<String, Option<Layout>>,
    /// Each key starts with a sheet's label and a colon.
    pub answers: &'a Said,
    /// What was said of earlier sheets, by the signatures of their headers.
    pub remembered: &'a BTreeMap<String, Said>,
}

impl<'a> Dropped<'a> {
    pub fn new(file: File<'a>, held: bool) -> Self {
        Self {
            file,
            held,
            layouts: BTreeMap::new(),
            answers: const { &Said::new() },
            remembered: const { &BTreeMap::new() },
        }
    }

    pub(super) fn answers_for(&self, label: &str, signature: &str) -> Answers {
        match self.layouts.get(label) {
            Some(Some(layout)) => layout.answers(),
            Some(None) => Answers::default().with([("table", "nothing")]),
            None => Answers::default().with(self.remembered.get(signature).into_iter().flatten()).with(self.answers),
        }
    }
}
