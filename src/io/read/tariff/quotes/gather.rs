//! Reads a quote sheet's rows into a table for each carrier.

use rustc_hash::{FxHashMap, FxHashSet};

use super::amounts::{Amounts, is_no_bid, is_no_charge, is_withdrawal};
use super::bids::{Bid, Carriers};
use super::lines::{Line, Lines, Refusal};
use super::offers::{Offer, Price};
use super::plan::{Plan, stated_basis};
use super::sizes::{Size, Sizes, term_months};
use super::tally::Tally;
use super::title::Charge;
use crate::io::grid::{Row, spreadsheet_error};
use crate::io::read::cities::folded;
use crate::io::read::columns::Role;
use crate::io::read::currency;
use crate::io::read::tariff::check::two_currencies;
use crate::io::{Fault, Faults};
use crate::model::{Decimal, Installation, Tariff, grouped, limits};

struct Gatherer<'a> {
    plan: &'a Plan<'a>,
    amounts: Amounts,
    sizes: Sizes,
    /// By the offer's column and the cells that name the size.
    known_sizes: FxHashMap<(usize, [&'a str; 3]), Size>,
    lines: Lines<'a>,
    carriers: Carriers,
    tally: Tally<'a>,
}

pub fn tariffs(plan: &Plan, notes: &mut Vec<String>) -> Result<Vec<(String, Tariff)>, Faults> {
    let table = plan.table;
    let columns: FxHashSet<_> = plan.prices().map(|price| price.column).collect();
    let cells =
        plan.body().iter().flat_map(|row| row.cells().enumerate()).filter(|(column, _)| columns.contains(column));
    let sizes = Sizes::new(plan);
    let mut gatherer = Gatherer {
        plan,
        amounts: Amounts::new(table.sheet.delimiter, plan.is_plain, cells.map(|(_, cell)| cell)),
        carriers: Carriers::new(sizes.measure, plan.is_plain),
        lines: Lines::new(plan, sizes.column),
        sizes,
        known_sizes: FxHashMap::default(),
        tally: Tally::default(),
    };
    let mut faults = Faults::default();
    for row in plan.body() {
        if let Err((cell, cause)) = gatherer.read_row(row) {
            faults.add(|| table.fault(row, cell, cause));
        }
        if let Some(limit) = gatherer.carriers.limit_passed() {
            return Err(table.fault(row, "", format!("is past the limit of {limit}")).into());
        }
    }
    faults.or(())?;
    gatherer.tally.tell(plan, notes);
    match gatherer.carriers.tariffs(table)? {
        tariffs if tariffs.is_empty() => {
            Err(Fault::in_file(table.label(), "has no price, only blanks and no bids").into())
        }
        tariffs => Ok(tariffs),
    }
}

impl<'a> Gatherer<'a> {
    fn read_row(&mut self, row: &'a Row) -> Result<(), Refusal<'a>> {
        let plan = self.plan;
        if self.lines.passes_over(row, &mut self.tally) {
            return Ok(());
        }
        if let Some(cell) = row.cells().skip(plan.header.titles.len()).find(|cell| !cell.is_empty())
            && plan.table.sheet.delimiter.is_some()
        {
            let cause =
                "the row has more cells than the header; put quotation marks around a cell that holds the delimiter";
            return Err((cell, cause.to_owned()));
        }
        let columns = plan.table.layout.columns.values().copied().chain(plan.prices().map(|price| price.column));
        if let Some((cell, cause)) =
            columns.map(|at| row.cell(at)).find_map(|cell| Some((cell, spreadsheet_error(cell)?)))
        {
            return Err((cell, cause.to_owned()));
        }
        let line = self.lines.line(row, &mut self.tally)?;
        let status = plan.status.map_or("", |column| row.cell(column));
        let is_withdrawn = is_withdrawal(status);
        for offer in &plan.offers {
            let cell = if is_withdrawn { status } else { row.cell(offer.recurring.column) };
            if is_no_bid(cell) {
                self.tally.no_bids += 1;
                self.tally.no_bid_texts.insert(cell);
            } else if let Some(bid) = self.bid(row, line, offer)? {
                self.carriers.add(row.number, bid).map_err(|(cell, cause)| (cell.unwrap_or(line.size), cause))?;
            }
        }
        Ok(())
    }

    /// `None` for a price that is passed over.
    fn bid(&mut self, row: &'a Row, line: Line<'a>, offer: &'a Offer) -> Result<Option<Bid<'a>>, Refusal<'a>> {
        let plan = self.plan;
        let ends = if plan.is_matrix { [line.ends[0], offer.recurring.text.as_str()] } else { line.ends };
        if ends.contains(&"") {
            return Err(("", "a quote needs both its ends".to_owned()));
        }
        if !plan.is_plain && folded(ends[0]) == folded(ends[1]) {
            self.tally.within_a_site.extend((!plan.is_matrix).then_some(row.number));
            return Ok(None);
        }
        let stated = plan.table.cell(row, Role::Currency);
        let mut currency = (!stated.is_empty()).then(|| (stated, currency::label(stated)));
        let (price, period) = self.amount(row, &offer.recurring, &mut currency)?;
        if price == Decimal::ZERO && !plan.is_plain {
            self.tally.zeros.push(row.number);
            return Ok(None);
        }
        let months = self.months_paid(row, offer, period)?;
        self.tally.periods.insert(months);
        if let Some(quantity) =
            plan.quantity.map(|column| row.cell(column)).filter(|cell| !cell.is_empty() && folded(cell) != "1")
            && !["unit", "each"].iter().any(|word| folded(&offer.recurring.text).contains(word))
        {
            return Err((
                quantity,
                "the price may be for one line or for all; title it \"Unit MRC\" if it is for one".to_owned(),
            ));
        }
        let installation = self.installation(row, offer, &mut currency)?;
        let overall = plan.header.overall.currency.clone();
        Ok(Some(Bid {
            carrier: offer.recurring.title.carrier.as_deref().unwrap_or(line.carrier),
            size: self.size(row, line, offer)?,
            ends,
            per_month: if months == 1 {
                price
            } else {
                Installation { one_time: price, term_months: months }.monthly_share()
            },
            installation,
            currency: currency.or(overall.map(|label| ("", label))),
        }))
    }

    /// The currency of the row so far comes with the cell that showed it.
    fn amount(
        &mut self,
        row: &'a Row,
        price: &Price,
        currency: &mut Option<(&'a str, String)>,
    ) -> Result<(Decimal, Option<Charge>), Refusal<'a>> {
        let cell = row.cell(price.column);
        let refuse = |cause: &str| (cell, format!("the rate {cause}"));
        let amount = self.amounts.read(cell, &mut self.tally.assumption).map_err(|cause| refuse(&cause))?;
        if amount.value < Decimal::ZERO {
            return Err(refuse("is negative"));
        }
        if amount.value > Decimal::whole(limits::DOLLARS_PER_MONTH.into()) {
            return Err(refuse(&format!("is past the limit of {}", grouped(limits::DOLLARS_PER_MONTH.into()))));
        }
        for label in price.title.currency.iter().chain(&amount.currency) {
            let known = currency.as_ref().map_or(label, |known| &known.1);
            let common = currency::common(known, label).ok_or_else(|| refuse(&two_currencies(label, known)))?;
            *currency = Some((cell, common.to_owned()));
        }
        Ok((amount.value, amount.period))
    }

    /// By the price's own cell or its title; else by its row, or by the lines above the header.
    fn months_paid(&self, row: &'a Row, offer: &Offer, in_cell: Option<Charge>) -> Result<u32, Refusal<'a>> {
        let cell = row.cell(offer.recurring.column);
        let titled = offer.recurring.title.charge.filter(|charge| matches!(charge, Charge::Every(_)));
        let basis = self.plan.period.map_or("", |column| row.cell(column));
        let in_row = stated_basis(basis);
        if in_row.as_ref().is_some_and(|title| title.other_basis().is_some() || title.charge == Some(Charge::Once)) {
            return Err((
                basis,
                "a row must give a line's whole recurring price; put installation in a column titled NRC".to_owned(),
            ));
        }
        match in_cell.or(titled).or(in_row.and_then(|title| title.charge)).or(self.plan.header.overall.charge) {
            Some(Charge::Once) => Err((cell, "the price must be a recurring one".to_owned())),
            Some(charge) if titled.is_some_and(|titled| titled != charge) => {
                Err((cell, "the price and its title name different periods".to_owned()))
            }
            Some(Charge::Every(months)) => Ok(months),
            Some(Charge::Unstated) | None => Ok(1),
        }
    }

    fn installation(
        &mut self,
        row: &'a Row,
        offer: &Offer,
        currency: &mut Option<(&'a str, String)>,
    ) -> Result<Installation, Refusal<'a>> {
        let plan = self.plan;
        let mut installation = Installation::default();
        if let Some(price) = offer.one_time.as_ref().filter(|price| !is_no_charge(row.cell(price.column))) {
            let (amount, period) = self.amount(row, price, currency)?;
            if matches!(period, Some(Charge::Every(_))) {
                return Err((row.cell(price.column), "an installation charge is paid once".to_owned()));
            }
            installation.one_time = amount;
        }
        let cell = plan.table.cell(row, Role::TermMonths);
        let term = match offer.recurring.title.term_months {
            None if !cell.is_empty() => Some(term_months(cell, plan.title(Role::TermMonths))),
            titled => titled.or(plan.header.overall.term_months).map(Ok),
        };
        self.tally.terms.extend(term.iter().flatten());
        // With nothing to spread, a term such as "month to month" changes no price.
        if let Some(term) = term.filter(|_| installation.one_time > Decimal::ZERO) {
            installation.term_months = term.map_err(|cause| (cell, cause))?;
        }
        Ok(installation)
    }

    fn size(&mut self, row: &'a Row, line: Line<'a>, offer: &Offer) -> Result<Size, Refusal<'a>> {
        let cells = [line.product, line.size, self.plan.unit.map_or("", |column| row.cell(column))];
        if let Some(size) = self.known_sizes.get(&(offer.recurring.column, cells)) {
            return Ok(size.clone());
        }
        let at_fault = if line.size.is_empty() { line.product } else { line.size };
        let size = self.sizes.read(self.plan, offer, cells).map_err(|cause| (at_fault, cause))?;
        self.tally.rounded_sizes.extend(size.exact_mbps.map(|mbps| (size.name.clone(), mbps)));
        self.known_sizes.insert((offer.recurring.column, cells), size.clone());
        Ok(size)
    }
}
