//! Reads the table of requests: a list, or a matrix.

use rustc_hash::FxHashMap;

use super::delays::LimitColumns;
use super::demand::{RequestRow, RequestRows};
use super::ends::Ends;
use super::outlook::Outlooks;
use super::quantity::{Quantity, unit_of};
use super::{choices, directions};
use crate::io::fault::rows_text;

use crate::io::places::directory::Directory;
use crate::io::reading::{Column, Record, Role, Table, is_blank, matrix};
use crate::io::words::number::{Expect, Numbers, is_number};
use crate::io::words::phrase::Phrase;
use crate::io::words::speed::Speed;
use crate::io::words::units::Scale;
use crate::io::words::vocabulary::{FACT, NAME};
use crate::model::{CityId, Decimal, Measure, Outlook, counted};

struct Reader<'a> {
    table: &'a Table,
    numbers: Numbers,
    cities: Ends<'a>,
    read: RequestRows,
    /// The rows whose traffic stays in one city, and so needs no link.
    within_a_city: Vec<u32>,
}

pub fn read(table: &Table, directory: &Directory) -> RequestRows {
    table.tell();
    let in_mbps = table.has(Role::Mbps) && !table.is_filled(Role::Circuits) && !table.is_filled(Role::Wires);
    let mut reader = Reader {
        table,
        numbers: table.numbers(&[Role::Circuits, Role::Wires, Role::Mbps]),
        cities: Ends::new(table, directory),
        read: RequestRows {
            file: table.account.label.clone(),
            measure: if in_mbps { Measure::Mbps } else { Measure::Circuits },
            ..RequestRows::default()
        },
        within_a_city: Vec::new(),
    };
    if table.is_matrix {
        reader.matrix()
    } else {
        reader.list()
    }
    let Reader { mut read, mut within_a_city, numbers, .. } = reader;
    directions::settle(table, &directory.cities, &mut read);
    let account = &table.account;
    within_a_city.dedup();
    if !within_a_city.is_empty() {
        account.note(format!(
            "skipped traffic from a city to itself, which needs no link, in {}",
            rows_text(&within_a_city)
        ));
    }
    numbers.assumption().inspect(|assumption| account.note(assumption));
    if !read.rows.is_empty() {
        account.note(format!("{} in all", read.total()));
    } else if account.is_sound() && !(account.is_stored() && table.records.is_empty()) {
        account.refuse(
            None,
            "",
            if table.records.is_empty() {
                "has a header but no requests"
            } else {
                "has no request above zero between two cities"
            },
        );
    }
    read
}

impl Reader<'_> {
    fn quantity(&self, record: &Record, column: &Column) -> Result<Quantity, String> {
        let table = self.table;
        let cell = table.sheet.rows[record.at].cell(column.at);
        let unit =
            if column.role == Role::Mbps && is_number(cell) { unit_of(table, record, column) } else { Scale::ONE };
        let multiple = column.title.multiple.or(table.sections[record.section].multiple).unwrap_or(Scale::ONE);
        let quantity = Quantity::read(&self.numbers, cell, column.role, unit.times(multiple))?;
        // A T1 is sold as carrying whole Mb/s, so a request for just one must be counted likewise.
        let is_a_line = column.role == Role::Mbps && quantity.number().places() > 0 && !table.account.is_stored();
        let Some((count, line, whole)) = Speed::lines_of(quantity.number()).filter(|_| is_a_line) else {
            return Ok(quantity);
        };
        let rate = quantity.number();
        table.account.note(format!("a request for {rate} Mb/s is {count} × {line}, and counts as the {whole} carried"));
        Ok(quantity.with_number(Decimal::whole(whole.into())))
    }

    fn add(&mut self, request: RequestRow) {
        match () {
            _ if request.quantity.number() == Decimal::ZERO => self.read.zeros += usize::from(!self.table.is_matrix),
            _ if request.ends[0] == request.ends[1] => self.within_a_city.push(request.row),
            _ => self.read.rows.push(request),
        }
    }

    /// Wires count before circuits. Of several data rates, the largest does.
    fn wanted_in(&self, record: &Record) -> Option<Quantity> {
        let table = self.table;
        let row = &table.sheet.rows[record.at];
        let role = match self.read.measure {
            Measure::Mbps => Role::Mbps,
            _ if table.has(Role::Wires) && (!table.cell(row, Role::Wires).is_empty() || !table.has(Role::Circuits)) => {
                Role::Wires
            }
            _ => Role::Circuits,
        };
        let is_filled = table.with_role(role).any(|column| !row.cell(column.at).is_empty());
        let mut largest = None::<Quantity>;
        for column in table.with_role(role).filter(|column| !is_filled || !row.cell(column.at).is_empty()) {
            let quantity =
                self.quantity(record, column).map_err(|cause| table.refuse(row, row.cell(column.at), cause)).ok()?;
            largest = largest.filter(|largest| largest.number() >= quantity.number()).or(Some(quantity));
        }
        let quantity = largest.unwrap_or(Quantity::Circuits(Decimal::whole(1)));
        let cell = table.cell(row, Role::Count);
        let count = self.numbers.read(if cell.is_empty() { "1" } else { cell }, Expect::Any).ok();
        let count = count.filter(|count| (Decimal::ZERO..=Decimal::whole(1_000_000)).contains(count));
        let count =
            count.ok_or_else(|| table.refuse(row, cell, "the number of lines must be from 0 to a million")).ok()?;
        let cell = Some(table.cell(row, Role::Share)).filter(|cell| !cell.is_empty()).unwrap_or("100");
        let share = self
            .numbers
            .read(cell.trim_end_matches('%'), Expect::Any)
            .ok()
            .filter(|share| (Decimal::ZERO..=Decimal::whole(1000)).contains(share));
        let share = share.ok_or_else(|| table.refuse(row, cell, "the share must be a percentage")).ok()?;
        Some(quantity.with_number(Scale::percent(share).of(Scale::by(count).of(quantity.number()))))
    }

    fn list(&mut self) {
        let table = self.table;
        if table.rows().any(|row| [Role::Circuits, Role::Wires].iter().all(|&role| !table.cell(row, role).is_empty())) {
            table.account.note("where a row has both circuits and wires, the wires count");
        }
        let outlooks = Outlooks::new(table);
        let limits = LimitColumns::new(table);
        let mut sum = 0;
        for (row, record) in table.rows().zip(&table.records) {
            let quantity = self.wanted_in(record);
            if table.bare_ends(row) == Some(["", ""]) && quantity.is_some_and(|quantity| quantity.number().raw() == sum)
            {
                table.account.note(format!("skipped row {}, the sum of the rows above it", row.number));
                continue;
            }
            sum = sum.saturating_add(quantity.map_or(0, |quantity| quantity.number().raw()));
            if let (Some(protection), Some(ends), Some(quantity), Some(outlook), Some(max_ms)) =
                (choices::protection(table, row), self.cities.of(row), quantity, outlooks.of(row), limits.of(row))
            {
                self.add(RequestRow { row: row.number, ends, quantity, protection, outlook, max_ms });
            }
        }
    }

    /// The city of each of a matrix's columns.
    fn far_ends(&mut self) -> Vec<(usize, CityId)> {
        let (table, directory) = (self.table, self.cities.matcher.directory);
        let header = table.header_row().unwrap_or_default();
        let mut is_taken = vec![false; directory.cities.len()];
        let mut found = Vec::new();
        for column in table.columns.iter().filter(|column| column.is_far_end) {
            let label = &column.title.text;
            let known = matrix::spellings(label).iter().find_map(|label| directory.find(label));
            let cells = || table.rows().map(|row| row.cell(column.at));
            let is_a_remark = || Phrase::new(label).has(FACT | NAME) && !cells().any(is_number);
            if column.role == Role::Ignore || (known.is_none() && (cells().all(is_blank) || is_a_remark())) {
                cells()
                    .any(|cell| !is_blank(cell))
                    .then(|| table.account.note(format!("skipped the column {}", column.called())));
                continue;
            }
            match known.or_else(|| self.cities.city(header, label)) {
                Some(city) if std::mem::replace(&mut is_taken[city], true) => {
                    table.account.refuse(Some(header), label, "two columns have this city")
                }
                city => found.extend(city.map(|city| (column.at, city))),
            }
        }
        found
    }

    fn matrix(&mut self) {
        let table = self.table;
        let columns = self.far_ends();
        let mut first_rows = FxHashMap::default();
        let mut unstated = 0;
        for (row, record) in table.rows().zip(&table.records) {
            let label = table.cell(row, Role::From);
            let is_empty = self.cities.matcher.directory.find(label).is_none()
                && columns.iter().all(|column| is_blank(row.cell(column.0)));
            let Some(from) = (!is_empty).then(|| self.cities.city(row.number, label)).flatten() else { continue };
            if let Some(first_row) = first_rows.insert(from, row.number) {
                let advice = "if a second matrix starts here, give just one, or their sum";
                table.refuse(row, label, format!("row {first_row} has this city already; {advice}"));
            }
            for &(at, to) in columns.iter().filter(|column| !row.is_struck(column.0)) {
                let cell = row.cell(at);
                unstated += usize::from(is_blank(cell) && cell.contains(char::is_alphabetic) && from != to);
                match (!is_blank(cell)).then(|| self.quantity(record, &table.columns[at])) {
                    Some(Ok(quantity)) => {
                        let (ends, outlook) = ([from, to], Outlook::default());
                        self.add(RequestRow {
                            row: row.number,
                            ends,
                            quantity,
                            protection: None,
                            outlook,
                            max_ms: [None; 2],
                        });
                    }
                    Some(Err(cause)) if from != to => table.refuse(row, cell, cause),
                    _ => {}
                }
            }
        }
        let noun = if table.has(Role::Wires) { "wires" } else { self.read.measure.noun() };
        table.account.note(format!("read as a matrix of {noun}, {} by {}", first_rows.len(), columns.len()));
        if unstated > 0 {
            table.account.note(format!("took {} such as NA for no request", counted(unstated, "cell", "cells")));
        }
    }
}
