//! Gathers one carrier's rows into services, bands and quotes.

use super::cells::{BandCells, CellFault, QuoteCells, ServiceCells, TableCells};
use super::check::{check, two_currencies};
use super::quotes::is_no_bid;
use crate::io::Faults;
use crate::io::fault::rows_text;
use crate::io::grid::Row;
use crate::io::read::cities::folded;
use crate::io::read::columns::Role;
use crate::io::read::number::{Expect, Numbers};
use crate::io::read::{Table, currency};
use crate::model::{Length, Measure, Tariff, limits};

pub fn read(table: &Table, rows: &[&Row], numbers: &Numbers, notes: &mut Vec<String>) -> Result<Tariff, Faults> {
    let uses = |role| rows.iter().any(|row| !table.cell(row, role).is_empty());
    let in_mbps = table.has(Role::Mbps) && !uses(Role::Circuits);
    let bands_in_miles = uses(Role::UpToMiles) && folded(table.title(Role::UpToMiles)).contains("mi");
    let in_km = (table.has(Role::PerKm) || table.has(Role::UpToKm)) && !uses(Role::PerMile) && !bands_in_miles;
    let cells = TableCells {
        measure: if in_mbps { Measure::Mbps } else { Measure::Circuits },
        length: if in_km { Length::Km } else { Length::Miles },
        ..TableCells::default()
    };
    if !in_mbps && uses(Role::Mbps) {
        table.warn(notes, "has sizes in both circuits and Mb/s; used the circuits");
    }
    if !in_km && uses(Role::PerKm) {
        table.warn(notes, "has rates by both the mile and the km; used those by the mile");
    }
    let mut gathered =
        Gathered { table, numbers, cells, places: Places::default(), no_bids: Vec::new(), faults: Faults::default() };
    gathered.find_currency(rows);
    let mut service = 0;
    for row in rows {
        service = gathered.service_of(row, service);
        if service > limits::SERVICES {
            break;
        }
        gathered.add(row, service);
    }
    if !gathered.no_bids.is_empty() {
        table.note(notes, format!("skipped {}, with no bid", rows_text(&gathered.no_bids)));
        gathered.drop_unpriced_services();
    }
    gathered.note_unused_charges(notes);
    gathered.checked()
}

/// The row that each part of the table came from.
#[derive(Default)]
struct Places<'a> {
    services: Vec<&'a Row>,
    bands: Vec<Vec<&'a Row>>,
    quotes: Vec<&'a Row>,
}

struct Gathered<'a> {
    table: &'a Table,
    numbers: &'a Numbers,
    cells: TableCells,
    places: Places<'a>,
    no_bids: Vec<u32>,
    faults: Faults,
}

impl<'a> Gathered<'a> {
    /// Circuits and miles stand for the table's own units.
    fn column(&self, role: Role) -> Role {
        match (role, self.cells.measure, self.cells.length) {
            (Role::Circuits, Measure::Mbps, _) => Role::Mbps,
            (Role::PerMile, _, Length::Km) => Role::PerKm,
            // A "Band" with no unit is in that of the rates.
            (Role::UpToMiles, _, Length::Km) if self.table.has(Role::UpToKm) => Role::UpToKm,
            _ => role,
        }
    }

    fn cell(&self, row: &Row, role: Role) -> String {
        self.table.cell(row, self.column(role)).to_owned()
    }

    fn refuse(&mut self, row: &Row, value: &str, cause: impl Into<String>) {
        self.faults.add(|| self.table.fault(row, value, cause));
    }

    /// From the `currency` column and the headers. Symbols beside the numbers are found as those are checked.
    fn find_currency(&mut self, rows: &[&Row]) {
        let table = self.table;
        let in_headers = table.header().into_iter().flat_map(|header| {
            let titles =
                [Role::PerMile, Role::PerKm, Role::PerMonth, Role::OneTime].map(|role| table.cell(header, role));
            titles.into_iter().filter_map(move |title| Some((header, title, currency::split(title).1?)))
        });
        let in_cells = rows.iter().map(|&row| (row, table.cell(row, Role::Currency))).filter(|cell| !cell.1.is_empty());
        for (row, text, label) in in_headers.chain(in_cells.map(|(row, text)| (row, text, currency::label(text)))) {
            let known = if self.cells.currency.is_empty() { &label } else { &self.cells.currency };
            match currency::common(known, &label) {
                Some(common) => self.cells.currency = common.to_owned(),
                None => self.refuse(row, text, format!("this price {}", two_currencies(&label, known))),
            }
        }
    }

    /// Merged cells leave the name out of a service's later rows, which then belong to the service `above`.
    fn service_of(&mut self, row: &'a Row, above: usize) -> usize {
        let name = self.cell(row, Role::Service);
        let size = self.cell(row, Role::Circuits);
        let services = &mut self.cells.services;
        let key = folded(&name);
        let named = services.iter().position(|service| service.name == name || folded(&service.name) == key);
        let at = if name.is_empty() { above } else { named.unwrap_or(services.len()) };
        let read = |size: &str| self.numbers.read(size, Expect::Whole);
        match services.get(at) {
            None => {
                services.push(ServiceCells { name, circuits: size, ..ServiceCells::default() });
                self.places.services.push(row);
                self.places.bands.push(Vec::new());
            }
            Some(first) if !size.is_empty() && size != first.circuits && read(&size) != read(&first.circuits) => {
                let first_row = self.places.services[at].number;
                self.refuse(row, &size, format!("row {first_row} gives this service another size"));
            }
            Some(_) => {}
        }
        at
    }

    fn add(&mut self, row: &'a Row, service: usize) {
        use Role::{Bands, From, OneTime, PerKm, PerMile, PerMonth, TermMonths, To, UpToKm, UpToMiles};
        let [from, to, bands, up_to_miles, per_mile, per_month, one_time, term_months] =
            [From, To, Bands, UpToMiles, PerMile, PerMonth, OneTime, TermMonths].map(|role| self.cell(row, role));
        for (in_km, own) in [(PerKm, &per_mile), (UpToKm, &up_to_miles)] {
            let in_km = self.table.cell(row, in_km);
            if own.is_empty() && !in_km.is_empty() {
                self.refuse(row, in_km, "this is in km, and the table has miles too; give every length in one unit");
            }
        }
        match folded(&bands).as_str() {
            "flat" => self.cells.services[service].flat = true,
            "" => {}
            "add" | "additive" | "cumulative" | "graduated" if !self.cells.services[service].flat => {}
            _ => self.refuse(
                row,
                &bands,
                "bands must be flat, or empty for bands that add up, and one way for a service",
            ),
        }
        if !from.is_empty() || !to.is_empty() {
            if !up_to_miles.is_empty() {
                self.refuse(row, &up_to_miles, "a quote is for one link, so it can't have a band's end");
            }
            if per_mile.is_empty() && is_no_bid(&per_month) && !from.is_empty() && !to.is_empty() {
                self.no_bids.push(row.number);
                return;
            }
            self.cells.quotes.push(QuoteCells { service, from, to, per_month, per_mile, one_time, term_months });
            self.places.quotes.push(row);
            return;
        }
        let cells = &mut self.cells.services[service];
        if cells.bands.is_empty() {
            cells.per_month.clone_from(&per_month);
            cells.one_time.clone_from(&one_time);
            cells.term_months.clone_from(&term_months);
        }
        cells.bands.push(BandCells { up_to_miles, per_mile, per_month, one_time, term_months });
        self.places.bands[service].push(row);
    }

    /// Those whose every row was a no bid.
    fn drop_unpriced_services(&mut self) {
        // A table past the limit is refused as it is.
        let count = self.cells.services.len();
        for at in (0..count).rev().filter(|_| count <= limits::SERVICES) {
            let cells = &mut self.cells;
            let is_priced =
                !cells.services[at].bands.is_empty() || cells.quotes.iter().any(|quote| quote.service == at);
            // The last one stays, to be refused by its row.
            if !is_priced && cells.services.len() > 1 {
                cells.services.remove(at);
                cells.quotes.iter_mut().filter(|quote| quote.service > at).for_each(|quote| quote.service -= 1);
                self.places.services.remove(at);
                self.places.bands.remove(at);
            }
        }
    }

    fn note_unused_charges(&self, notes: &mut Vec<String>) {
        let amount = |cell: &str| self.numbers.money(if cell.is_empty() { "0" } else { cell }).map(|money| money.0);
        for (service, rows) in self.cells.services.iter().zip(&self.places.bands).filter(|(service, _)| !service.flat) {
            for (band, row) in service.bands.iter().zip(rows).take(limits::BANDS) {
                let charges = [
                    ("per_month", &band.per_month, &service.per_month),
                    ("one_time", &band.one_time, &service.one_time),
                ];
                for (column, own, first) in charges {
                    if amount(own) != amount(first) && amount(own) != amount("0") {
                        let cause = "a service's first row sets it, unless its bands are flat";
                        self.table.warn(notes, format!("{column} in row {} is not used; {cause}", row.number));
                    }
                }
            }
        }
    }

    fn checked(mut self) -> Result<Tariff, Faults> {
        let scaled = [Role::Circuits, Role::PerMile, Role::PerMonth, Role::OneTime, Role::TermMonths];
        let scales = scaled.into_iter().map(|role| (role, self.table.scale(self.column(role)))).collect();
        let bad_cells = match check(&self.cells, self.numbers, &scales) {
            Ok(tariff) => return self.faults.or(tariff),
            Err(bad_cells) => bad_cells,
        };
        for CellFault { service, band, quote, column, cause } in bad_cells {
            let row = match (quote, column) {
                (Some(quote), _) => self.places.quotes[quote],
                (None, Role::Service | Role::Circuits) => self.places.services[service],
                (None, _) => self.places.bands[service][band],
            };
            self.refuse(row, &self.cell(row, column), cause);
        }
        Err(self.faults)
    }
}
