//! Reads one sheet of an inventory, row by row. Its prices are added up as those of a rate sheet are.

use super::term::Terms;
use super::{LeaseRow, Term};
use crate::io::fault::{rows_text, some_of};
use crate::io::grid::Row;
use crate::io::places::directory::Directory;
use crate::io::reading::offers::{Offer, offers};
use crate::io::reading::{Question, Record, Role, Table, Weight, is_blank};
use crate::io::rows::ends::Ends;
use crate::io::rows::rates::{Setting, read_or_ask, size, term_in};
use crate::io::words::amounts::{Amounts, is_no_bid, is_no_charge};
use crate::io::words::phrase::Phrase;
use crate::io::words::vocabulary::{ONCE, RENEWAL, TOTAL};
use crate::model::{Cents, CityId, Decimal, Measure};

/// The most lines that one row may stand for.
const MOST_IN_A_ROW: u32 = 1000;

/// One row. A lease may have several, and a row may stand for several leases.
pub struct Line<'a> {
    pub table: &'a Table,
    pub row: &'a Row,
    /// Its id is empty and its size is 0 where the row gives none. Its amounts are for all the row's lines.
    pub lease: LeaseRow,
    pub count: u32,
    pub has_a_term: bool,
    pub currency: Option<String>,
}

pub struct Lines<'a, 'b> {
    table: &'a Table,
    measure: Measure,
    cities: Ends<'b>,
    amounts: Amounts,
    terms: Terms<'a>,
    /// Where carriers' names head the parts of a sheet, the first one stands above the header.
    first_carrier: Option<&'a str>,
    /// The rows that are left out since they are no links, or are paid only once.
    no_links: Vec<u32>,
    paid_once: Vec<u32>,
}

impl<'a: 'b, 'b> Lines<'a, 'b> {
    pub fn new(table: &'a Table, directory: &'b Directory, measure: Measure) -> Self {
        let priced = table.columns.iter().filter(|column| column.role.is_money() || column.role == Role::ExitCharge);
        let cells = priced.flat_map(|column| table.rows().map(|row| row.cell(column.at)));
        let has_parts = table.sections.iter().any(|facts| facts.carrier.is_some());
        let above = table.sheet.rows[..table.header.start].last().filter(|row| has_parts && row.filled().count() == 1);
        Self {
            first_carrier: above.and_then(|row| row.filled().next()),
            table,
            measure,
            cities: Ends::new(table, directory),
            amounts: Amounts::new(table.sheet.delimiter, table.is_own(), cells),
            terms: Terms::new(table),
            no_links: Vec::new(),
            paid_once: Vec::new(),
        }
    }

    pub fn read(mut self) -> Vec<Line<'a>> {
        let (table, account) = (self.table, &self.table.account);
        let recurring = table.columns.iter().filter(|column| !column.role.is_once());
        let offer = match &offers(recurring)[..] {
            [offer] => Offer { key: offer.key.clone(), parts: offer.parts.clone() },
            several => {
                let titles = some_of(several.iter().map(|offer| offer.parts[0].called()), 6);
                let cause = format!("a lease has one recurring price, and this sheet has {} ({titles})", several.len());
                account.refuse(table.header_row(), "", cause + "; --answer 'TITLE=ignore' leaves a column out");
                return Vec::new();
            }
        };
        if self.measure == Measure::Mbps && size::measure(table) == Measure::Circuits {
            account.refuse(table.header_row(), "", "the requests are in Mb/s; give the leases' sizes in the same unit");
            return Vec::new();
        }
        let lines: Vec<_> = table.records.iter().filter_map(|record| self.line(record, &offer)).collect();
        self.tell(&lines);
        lines
    }

    fn tell(&self, lines: &[Line]) {
        let (table, account) = (self.table, &self.table.account);
        let rows = |rows: &[u32]| (!rows.is_empty()).then(|| rows_text(rows));
        rows(&self.no_links).inspect(|rows| account.warn(format!("left {rows} out of today's bill, as answered")));
        rows(&self.paid_once).inspect(|rows| account.note(format!("left out {rows}, paid only once")));
        let free: Vec<_> = lines.iter().filter(|line| line.lease.per_month == 0).map(|line| line.row.number).collect();
        rows(&free).filter(|_| !table.is_own()).inspect(|rows| account.warn(format!("nothing is paid in {rows}")));
        let is_of_renewal = |title: &Phrase| title.has(RENEWAL) || title.has_word("notice");
        let unused = table.with_role(Role::Ignore).filter(|column| is_of_renewal(&column.title));
        for column in unused.filter(|column| table.rows().any(|row| !is_blank(row.cell(column.at)))) {
            account.warn(format!(
                "{} is not used: a lease is taken to be free to leave once its term ends",
                column.called()
            ));
        }
        self.amounts.assumption().inspect(|assumption| account.note(assumption));
    }

    /// `None` after a fault, or if the row is left out with a word.
    fn line(&mut self, record: &Record, offer: &Offer) -> Option<Line<'a>> {
        let table = self.table;
        let (row, facts) = (&table.sheet.rows[record.at], &table.sections[record.section]);
        let billing = Phrase::new(table.cell(row, Role::Billing));
        if billing.has(ONCE) && billing.periods.is_empty() {
            self.paid_once.push(row.number);
            return None;
        }
        let ends = self.ends(row)?;
        let (size, count) = (self.size(record, offer), self.count(row));
        let (term, exit) = (self.terms.term(row, facts), self.terms.exit(row, &self.amounts));
        let (per_month, currency) = self.price(record, offer, &billing, size?)?;
        let stated = |role| Some(table.cell(row, role)).filter(|cell| table.account.is_stored() || !is_blank(cell));
        let carrier =
            stated(Role::Carrier).filter(|cell| !cell.is_empty()).or(facts.carrier.as_deref()).or(self.first_carrier);
        let lease = LeaseRow {
            id: stated(Role::Lease).unwrap_or_default().to_owned(),
            carrier: carrier.unwrap_or_default().to_owned(),
            ends,
            size: size?,
            per_month: per_month * Cents::from(self.prices_in(row, offer, count?)),
            term: term?.unwrap_or(Term::MonthsLeft(0)),
            exit: exit?,
            source: match table.column(Role::ReadFrom) {
                Some(column) => row.cell(column.at).to_owned(),
                None => format!("{}, row {}", table.account.label, row.number),
            },
        };
        Some(Line { table, row, lease, count: count?, has_a_term: term?.is_some(), currency })
    }

    /// An inventory also lists what joins no two of the network's cities, such as access to the internet.
    fn ends(&mut self, row: &Row) -> Option<[CityId; 2]> {
        let table = self.table;
        let sites = table.bare_ends(row).unwrap_or(["?"; 2]);
        let cause = match sites.iter().any(|site| is_blank(site) && self.cities.matcher.directory.find(site).is_none())
        {
            true => "a lease needs both its ends",
            false if sites.iter().any(|site| self.cities.is_left_out(row.number, site)) => {
                self.no_links.push(row.number);
                return None;
            }
            false => match self.cities.of(row)? {
                [a, b] if a == b => "a lease joins two cities, and this has both its ends in one",
                ends => return Some(ends),
            },
        };
        let question = Question::new(Weight::Settled, "no link", "some rows don't join two cities").at(row.number);
        let question = question.option("fault", "that is a fault").option("drop", "leave them out of today's bill");
        match table.account.ask(question).as_str() {
            "drop" => self.no_links.push(row.number),
            _ => {
                table.refuse(row, &sites.join(" – "), format!("{cause}; --answer 'no link=drop' leaves such rows out"))
            }
        }
        None
    }

    /// 0 if the row gives none.
    fn size(&self, record: &Record, offer: &Offer) -> Option<u32> {
        let (table, row) = (self.table, &self.table.sheet.rows[record.at]);
        let role = if size::measure(table) == Measure::Circuits { Role::Circuits } else { Role::Mbps };
        let cell = Some(table.cell(row, role)).filter(|cell| !is_blank(cell)).unwrap_or_default();
        let product = table.cell(row, Role::Service);
        let named = Phrase::new(if cell.is_empty() { product } else { cell }).speed().cloned();
        if cell.is_empty()
            && (role == Role::Circuits || named.is_none() && table.sections[record.section].speed.is_none())
        {
            return Some(0);
        }
        if self.measure == Measure::Circuits && role == Role::Mbps {
            let channels = |text: &str| {
                let channels = Phrase::new(text).speed().and_then(|speed| speed.voice_channels);
                channels
                    .ok_or_else(|| "the requests are in circuits; give the leases' sizes in the same unit".to_owned())
            };
            return read_or_ask(table, row, if cell.is_empty() { product } else { cell }, channels);
        }
        size::size(table, record, &offer.key, [cell, product]).map(|size| size.whole)
    }

    fn count(&self, row: &Row) -> Option<u32> {
        let whole = |cell: &str| {
            let count = if is_blank(cell) { Some(1) } else { Decimal::parse(cell).and_then(Decimal::to_whole) };
            let count = count.filter(|count| (1..=MOST_IN_A_ROW).contains(count));
            count.ok_or_else(|| format!("the number of lines must be a whole number from 1 to {MOST_IN_A_ROW}"))
        };
        read_or_ask(self.table, row, self.table.cell(row, Role::Count), whole)
    }

    /// How many times the row's price is paid.
    fn prices_in(&self, row: &Row, offer: &Offer, count: u32) -> u32 {
        let column = offer.parts[0];
        let text = format!("a row has {count} lines, and {} may be for one or for all", column.called());
        let question = Question::new(Weight::Pressing, &format!("{} is for", column.key), text).at(row.number);
        let question =
            question.option("one", "the price of one line").option("all", "the price of all the row's lines");
        let question = question.proposing(if column.title.has(TOTAL) { "all" } else { "one" });
        if count > 1 && self.table.account.ask(question) == "one" { count } else { 1 }
    }

    /// For a month, with its currency if it names one.
    fn price(&self, record: &Record, offer: &Offer, billing: &Phrase, mbps: u32) -> Option<(Cents, Option<String>)> {
        let (table, row) = (self.table, &self.table.sheet.rows[record.at]);
        let is_missing = |at: usize| {
            let cell = row.cell(at);
            row.is_struck(at) || is_blank(cell) || (is_no_bid(cell) && !is_no_charge(cell))
        };
        let mains: Vec<_> = offer.parts.iter().filter(|part| part.role.is_recurring()).collect();
        if mains.iter().all(|part| is_missing(part.at)) || (!mains[0].is_extra && row.is_struck(mains[0].at)) {
            let advice = format!("--answer 'row {}=ignore' leaves it out of today's bill", row.number);
            table.refuse(row, row.cell(mains[0].at), format!("the lease has no price; {advice}"));
            return None;
        }
        let facts = &table.sections[record.section];
        let term =
            table.column(Role::TermMonths).and_then(|column| term_in(row.cell(column.at), &column.title).ok()?);
        let (amounts, term) = (&self.amounts, term.or(facts.term));
        let price = Setting { table, amounts, row, facts, billing, mbps, term, is_in_km: false, is_a_quote: true }
            .price(offer)?;
        let per_month = price.charges.per_month + price.charges.per_end * 2;
        if price.per_mile != Decimal::ZERO {
            table.refuse(row, row.cell(mains[0].at), "the price must be an amount for the whole lease");
            return None;
        }
        Some((per_month.to_cents(), price.currency))
    }
}
