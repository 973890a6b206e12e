//! Reads one sheet's rows into bids.

use rustc_hash::{FxHashMap, FxHashSet};

use super::bid::{Bid, Size, read_or_ask};
use super::price::Setting;
use super::size::{self, term_in};
use super::tally::Tally;
use crate::io::fault::shortened;
use crate::io::grid::Row;
use crate::io::reading::offers::{Offer, offers};
use crate::io::reading::{Question, Record, Role, Table, Weight};
use crate::io::rows::percents::{Percents, exit_share};
use crate::io::words::amounts::{Amounts, is_no_bid, is_no_charge};
use crate::io::words::names::folded;
use crate::io::words::phrase::{Per, Phrase};
use crate::io::words::units::Scale;
use crate::io::words::vocabulary::*;
use crate::model::{Decimal, Length, Measure, grouped, limits};

const DITTOS: [&str; 5] = ["\"", "″", "〃", "''", "ditto"];
const CHARGE: Senses = Senses::any_of(&[ONCE, ADD_ON, PART, DISCOUNT]);

/// Which line a row is about. A blank cell takes that of the row above, as under a merged cell.
#[derive(Clone, Default)]
struct Line<'a> {
    ends: [String; 2],
    carrier: &'a str,
    product: &'a str,
    size: &'a str,
    term: &'a str,
    section: usize,
}

struct Reader<'a> {
    table: &'a Table,
    amounts: Amounts,
    exit_shares: Option<Percents<'a>>,
    is_own: bool,
    is_in_km: bool,
    size_role: Role,
    /// A row with no ends is a price between any two cities, and takes none from above.
    has_any_links: bool,
    /// The products of each size.
    products: FxHashMap<&'a str, FxHashSet<&'a str>>,
    above: Line<'a>,
    phrases: FxHashMap<&'a str, Phrase>,
    sizes: FxHashMap<(usize, usize, [&'a str; 4]), Option<Size>>,
    terms: FxHashMap<&'a str, Result<Option<u32>, String>>,
    tally: Tally<'a>,
    bids: Vec<Bid<'a>>,
}

pub fn length(table: &Table) -> Length {
    let is_per_km =
        table.sections.iter().any(|facts| matches!(facts.per, Some(Per::Length(length)) if length != Scale::ONE));
    let in_cells = || {
        table.rows().take(100).any(|row| {
            [Role::Billing, Role::UpToMiles, Role::MaxMiles]
                .iter()
                .any(|&role| table.cell(row, role).to_lowercase().contains("km"))
        })
    };
    let says_km =
        is_per_km || [Role::PerKm, Role::UpToKm, Role::MaxKm].iter().any(|&role| table.has(role)) || in_cells();
    if says_km && !table.is_filled(Role::PerMile) { Length::Km } else { Length::Miles }
}

pub fn bids(table: &Table) -> Vec<Bid<'_>> {
    table.tell();
    let offers = offers(&table.columns);
    let priced: Vec<_> = table.columns.iter().filter(|column| column.role.is_money()).collect();
    let cells = table.rows().flat_map(|row| priced.iter().map(|column| row.cell(column.at)));
    let is_by_length = table.is_by_length();
    let size_role = if size::measure(table) == Measure::Circuits { Role::Circuits } else { Role::Mbps };
    let mut products = FxHashMap::<_, FxHashSet<_>>::default();
    table.rows().for_each(|row| {
        _ = products.entry(table.cell(row, size_role)).or_default().insert(table.cell(row, Role::Service))
    });
    let mut reader = Reader {
        table,
        amounts: Amounts::new(table.sheet.delimiter, table.is_own() || is_by_length, cells),
        exit_shares: Percents::of(table, Role::ExitPercent),
        is_own: table.is_own(),
        is_in_km: length(table) == Length::Km,
        size_role,
        has_any_links: table.is_own() || is_by_length || !table.has_ends(),
        products,
        above: Line::default(),
        phrases: FxHashMap::default(),
        sizes: FxHashMap::default(),
        terms: FxHashMap::default(),
        tally: Tally::default(),
        bids: Vec::new(),
    };
    let mut quotes = 0;
    for (row, record) in table.rows().zip(&table.records) {
        let before = reader.bids.len();
        reader.read_row(row, record, &offers);
        quotes += reader.bids[before..].iter().filter(|bid| bid.ends.is_some()).count();
        if quotes > limits::QUOTES {
            table.refuse(row, "", format!("is past the limit of {} quotes", grouped(limits::QUOTES as u64)));
            return Vec::new();
        }
    }
    reader.tally.tell(table, reader.size_role);
    reader.amounts.assumption().inspect(|assumption| table.account.note(assumption));
    reader.bids
}

impl<'a> Reader<'a> {
    fn says(&mut self, text: &'a str) -> &Phrase {
        self.phrases.entry(text).or_insert_with(|| Phrase::new(text))
    }

    fn cell(&self, row: &'a Row, role: Role) -> Option<&'a str> {
        Some(self.table.cell(row, role)).filter(|cell| !cell.is_empty() && !DITTOS.contains(cell))
    }

    /// `None` after a fault.
    fn line(&mut self, row: &'a Row, record: &Record) -> Option<Line<'a>> {
        let table = self.table;
        let two_sites =
            || table.refuse(row, table.cell(row, Role::Route), "a route must be two sites, as in LON - AMS");
        let bare = table.bare_ends(row).ok_or_else(two_sites).ok()?;
        let mut ends = table.in_regions(row, bare);
        let mut is_filled_in = false;
        // A new near end can't take its far end from the link above, unless a ditto mark says so.
        let may_fill_in = bare[0].is_empty() && !self.has_any_links && !table.is_matrix;
        for side in (0..2).filter(|&side| DITTOS.contains(&bare[side]) || (bare[side].is_empty() && may_fill_in)) {
            ends[side].clone_from(&self.above.ends[side]);
            is_filled_in = true;
        }
        let is_new_section = table.sections[record.section].speed != table.sections[self.above.section].speed;
        let above =
            if is_new_section { Line { product: "", size: "", ..self.above.clone() } } else { self.above.clone() };
        let product = self.cell(row, Role::Service);
        let has_own_size = product
            .is_some_and(|product| product != above.product && (self.is_own || self.says(product).speed().is_some()));
        let size = self.cell(row, self.size_role).or(has_own_size.then_some(""));
        is_filled_in |= size.is_none() && !above.size.is_empty() && !self.has_any_links;
        self.tally.filled_in.extend(is_filled_in.then_some(row.number));
        let goes_on = !self.is_own && (bare == ["", ""] && table.has_ends() || product.is_none() && !table.has_ends());
        Some(Line {
            ends,
            carrier: self.cell(row, Role::Carrier).unwrap_or(above.carrier),
            product: product.unwrap_or(above.product),
            size: size.unwrap_or(above.size),
            term: self.cell(row, Role::TermMonths).unwrap_or(if goes_on { above.term } else { "" }),
            section: record.section,
        })
    }

    /// The words by which the row may be a charge on top of another row's price: its heading, product or remark.
    fn name_of_a_charge(&mut self, row: &'a Row, record: &Record, is_bare: bool) -> Option<&'a str> {
        let table = self.table;
        let (product, size) = (table.cell(row, Role::Service), table.cell(row, self.size_role));
        let remarks = table.with_role(Role::Ignore).map(|column| row.cell(column.at));
        let mut remarks = remarks.filter(|cell| cell.contains(char::is_alphabetic));
        let has_company = self.products[size].len() > 1 || (self.products.len() > 1 && is_no_bid(size));
        let goes_on = row.cell(0).is_empty() || self.bids.last().is_some_and(|last| last.row.cell(0) == row.cell(0));
        let says = self.says(product);
        let names_a_line = says.has(PRODUCT) || !says.speeds.is_empty();
        let names_a_charge = says.has(CHARGE) && (!names_a_line || says.has_word("crossconnect"));
        let is_only_a_charge = |says: &Phrase| {
            says.is(CHARGE, PRICE | END | FROM | TO | LINE | BILLING) && says.has(ADD_ON | ONCE | PRICE)
        };
        match table.sections[record.section].label.as_deref() {
            Some(label) => Some(label),
            None if is_bare && product.is_empty() => remarks.next(),
            None if (has_company && names_a_charge) || (is_bare && !names_a_line) => Some(product),
            None => remarks.find(|cell| goes_on && cell.len() < 40 && is_only_a_charge(self.says(cell))),
        }
    }

    /// Whether the row is a charge on top of another row's price, and what it says of itself. `None` leaves it out.
    fn as_a_charge(&mut self, row: &'a Row, record: &Record) -> Option<(bool, Phrase)> {
        let table = self.table;
        let billing = self.says(table.cell(row, Role::Billing)).clone();
        if self.is_own || billing.has(ONCE) {
            return Some((!self.is_own, billing));
        }
        let telling = [Role::From, Role::To, Role::Route, Role::Carrier, self.size_role, Role::TermMonths];
        let is_bare = !self.has_any_links && telling.iter().all(|&role| table.cell(row, role).is_empty());
        let Some(name) = self.name_of_a_charge(row, record, is_bare) else {
            let is_a_total = is_bare && table.records.last().is_some_and(|last| last.at == record.at);
            self.tally.totals.extend(is_a_total.then_some(row.number));
            return (!is_a_total).then_some((false, billing));
        };
        let says = self.says(name).clone();
        let is_headed_once =
            says.has(ONCE) && says.periods.is_empty() && table.sections[record.section].label.is_some();
        let weight = if is_headed_once { Weight::Doubt } else { Weight::Pressing };
        let text = format!("\"{}\" may be a charge on top of a line's price", shortened(name));
        let question = Question::new(weight, &format!("rows of {name}"), text)
            .at(row.number)
            .option("add", "add it to the prices of its link")
            .option("line", "it is a line of its own")
            .option("ignore", "leave it out");
        let is_on_every_line = says.has(CHARGE) && !says.has_word("account") && !says.has(SOMETIMES);
        match table.account.ask(question.proposing(if is_on_every_line { "add" } else { "ignore" })).as_str() {
            "add" => Some((true, if billing.text.is_empty() { says } else { Phrase { per: says.per, ..billing } })),
            "line" => Some((false, billing)),
            _ => None,
        }
    }

    fn read_row(&mut self, row: &'a Row, record: &Record, offers: &[Offer]) -> Option<()> {
        let (is_a_charge, billing) = self.as_a_charge(row, record)?;
        let line = self.line(row, record)?;
        if !is_a_charge {
            self.above = line.clone();
        }
        for (at, offer) in offers.iter().enumerate() {
            let bid = self.bid(record, &line, (at, offer), is_a_charge, &billing);
            self.bids.extend(bid);
        }
        Some(())
    }

    /// The row's bid for the offer at this place among the sheet's, if it makes one.
    fn bid(
        &mut self,
        record: &Record,
        line: &Line<'a>,
        (at, offer): (usize, &Offer),
        is_a_charge: bool,
        billing: &Phrase,
    ) -> Option<Bid<'a>> {
        let table = self.table;
        let (row, facts) = (&table.sheet.rows[record.at], &table.sections[record.section]);
        let ends = self.ends(row, line, offer, is_a_charge)?;
        let has_no_size = offer.key.speed.is_none() && self.cell(row, self.size_role).is_none_or(is_no_bid);
        let size = if is_a_charge && has_no_size { None } else { Some(self.size(record, line, at, offer)?) };
        let term = self.term(row, line, offer)?.or(facts.term);
        let (mbps, is_a_quote) = (size.as_ref().map_or(0, |size| size.whole), ends.is_some());
        let (amounts, is_in_km) = (&self.amounts, self.is_in_km);
        let mut price =
            Setting { table, amounts, row, facts, billing, mbps, term, is_in_km, is_a_quote }.price(offer)?;
        let is_zero = [price.charges.per_month, price.charges.per_end, price.per_mile] == [Decimal::ZERO; 3];
        if self.is_own {
            price.charges.source.place = table.cell(row, Role::ReadFrom).to_owned();
            price.charges.source.worked = table.cell(row, Role::WorkedOut).to_owned();
        } else if is_zero && is_a_quote && !is_a_charge {
            self.tally.zeros.push(row.number);
            return None;
        }
        price.charges.exit_percent = self.exit_share(row);
        let headed = facts.carrier.as_deref().filter(|_| self.cell(row, Role::Carrier).is_none());
        let carrier = offer.key.carrier.as_deref().or(headed).unwrap_or(line.carrier).to_owned();
        let product = [line.product, offer.key.product.as_deref().unwrap_or_default()].join(" ").trim().to_owned();
        Some(Bid { table, row, carrier, product, size, ends, price, is_a_charge })
    }

    /// A share that can't be read changes no monthly price, so in a carrier's sheet it is only a doubt.
    fn exit_share(&self, row: &Row) -> Option<Decimal> {
        let (table, shares) = (self.table, self.exit_shares.as_ref()?);
        let cell = shares.cell(row)?;
        let asked = |cause: String| {
            if self.is_own {
                return Err(cause);
            }
            let question =
                Question::new(Weight::Doubt, cell, format!("\"{}\": {cause}", shortened(cell))).at(row.number);
            let answer = table.account.ask(question.option("100%", "all of it is owed").or_else("another share"));
            exit_share(shares.read(row, &answer))
        };
        exit_share(shares.read(row, cell)).or_else(asked).map_err(|cause| table.refuse(row, cell, cause)).ok()
    }

    /// In Telpak's own table, a service's later rows may leave out its size.
    fn size(&mut self, record: &Record, line: &Line<'a>, at: usize, offer: &Offer) -> Option<Size> {
        let (table, row) = (self.table, &self.table.sheet.rows[record.at]);
        if self.is_own && line.size.is_empty() {
            let earlier = self.bids.iter().rev().take(1000).find(|bid| folded(&bid.product) == folded(line.product));
            if let Some(size) = earlier.and_then(|bid| bid.size.clone()) {
                return Some(size);
            }
        }
        let format = table.column(Role::Mbps).map_or("", |column| row.format_text(column.at));
        let cells = [line.size, line.product, table.cell(row, Role::Unit), format];
        let known = self.sizes.entry((if table.is_matrix { 0 } else { at }, record.section, cells));
        known.or_insert_with(|| size::size(table, record, &offer.key, [line.size, line.product])).clone()
    }

    /// The ends of the row's bid for this offer, if it has any. `None` if there is no bid.
    fn ends(&mut self, row: &'a Row, line: &Line, offer: &Offer, is_a_charge: bool) -> Option<Option<[String; 2]>> {
        let ends = [line.ends[0].clone(), offer.key.far_end.clone().unwrap_or_else(|| line.ends[1].clone())];
        let is_any_link = ends == ["", ""] && self.has_any_links;
        let has_main = offer.parts.iter().any(|part| part.role.is_recurring() && !part.is_extra);
        let mains =
            offer.parts.iter().filter(|part| is_a_charge || part.role.is_recurring() && !(part.is_extra && has_main));
        let mut cells = mains.map(|part| if row.is_struck(part.at) { "struck through" } else { row.cell(part.at) });
        if cells.clone().all(|cell| is_no_bid(cell) || cell == "struck through" || (is_a_charge && is_no_charge(cell)))
        {
            if is_any_link && cells.clone().all(str::is_empty) && (self.is_own || self.table.is_by_length()) {
                self.table.refuse(row, "", "the rate is missing");
            }
            self.tally.no_bids += 1;
            self.tally.no_bid_texts.extend(cells.next().filter(|_| self.tally.no_bid_texts.len() < 20));
            return None;
        }
        if is_any_link {
            return Some(None);
        }
        if ends.contains(&String::new()) {
            self.table.refuse(row, "", "a quote needs both its ends");
            return None;
        }
        let is_within_a_site = !self.is_own && !is_a_charge && folded(&ends[0]) == folded(&ends[1]);
        self.tally.within_a_site.extend((is_within_a_site && !self.table.is_matrix).then_some(row.number));
        (!is_within_a_site).then_some(Some(ends))
    }

    /// `None` if it can't be read, and there is something to spread over it.
    fn term(&mut self, row: &Row, line: &Line<'a>, offer: &Offer) -> Option<Option<u32>> {
        let Some(column) =
            self.table.column(Role::TermMonths).filter(|_| offer.key.term.is_none() && !line.term.is_empty())
        else {
            return Some(offer.key.term);
        };
        let is_spread = offer.parts.iter().any(|part| {
            (part.role.is_once() || part.role == Role::ForTerm)
                && row.cell(part.at).contains(|digit| matches!(digit, '1'..='9'))
        });
        let needed = |term: Option<u32>| {
            term.map(Some).ok_or_else(|| {
                "the term must be a whole number of months or years, to spread the installation charge over".to_owned()
            })
        };
        let is_new = !self.terms.contains_key(line.term);
        match self.terms.entry(line.term).or_insert_with(|| term_in(line.term, &column.title)) {
            Ok(Some(months)) => Some(Some(*months)),
            _ if !is_spread => {
                if is_new && line.term.contains(|digit| matches!(digit, '1'..='9')) {
                    let term = shortened(line.term);
                    self.table.account.warn(format!(
                        "row {}: the term \"{term}\" can't be read, so in a plan it binds for no time",
                        row.number
                    ));
                }
                Some(None)
            }
            _ => read_or_ask(self.table, row, line.term, |cell| term_in(cell, &column.title).and_then(needed)),
        }
    }
}
