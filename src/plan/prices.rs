//! Some months of one year as a problem for the search: the year's requests, at what each unit would add to the plan's cost.
//!
//! A new unit has a price for those months. A unit that the plan has in other months, and each lease, can be had for what
//! it costs to stretch it over these, and is to the search what a lease is. Nothing that is priced here is ever
//! reported: the plan that comes of a design is scheduled and costed exactly.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::contract::{Contract, Estimates, Order, Subject, year_of};
use super::renewals::Renewals;
use super::years::{Forecast, Years};
use crate::model::{Bandwidth, Cents, Charges, CityId, Decimal, Inventory, Problem, Quote, Refusal, Tariff};

/// How the months are priced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub enum Pricing {
    /// As a design for one month would be then, with installation and exit charges spread over their terms.
    Alone,
    /// As if every unit in it were needed until the plan ends.
    Onward,
    /// With what the other months need held still.
    Between,
}

/// All that sets the months' problem apart, so that another worker can make the same.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct StagePrices {
    pub forecast: Forecast,
    pub shift: f64,
    first: u32,
    next: u32,
    pricing: Pricing,
    /// The two ends, the wires and the monthly cents of each piece of capacity that can be had.
    pieces: Vec<(u32, u32, Bandwidth, Cents)>,
}

impl Years {
    /// `orders` are a schedule of the other months. They are sorted by their ends.
    pub fn prices(&self, months: Range<u32>, pricing: Pricing, orders: &[Order]) -> StagePrices {
        let (first, next) = (months.start, months.end);
        let (pricer, mut pieces) = (Pricer { years: self, pricing, first, next }, Vec::new());
        for orders in orders.chunk_by(|a, b| a.ends == b.ends) {
            let [a, b] = orders[0].ends;
            let estimates = self.calendar.estimates(&self.market.contracts([a, b]));
            for order in orders {
                let Some(price) = pricer.stretched(&estimates, order) else { continue };
                // Pieces of 1, 2, 4, … units make up any count.
                let (mut left, mut count) = (order.count, 1);
                while left > 0 {
                    let wires = estimates[order.contract].contract.wires.saturating_mul(count);
                    pieces.push((a.0, b.0, wires, (price * f64::from(count)).round() as Cents));
                    left -= count;
                    count = left.min(2 * count);
                }
            }
        }
        StagePrices { forecast: self.forecast, shift: self.shift, first, next, pricing, pieces }
    }

    pub fn problem(&self, prices: &StagePrices) -> Result<Problem, Refusal> {
        let pieces = prices.pieces.iter().map(|&(a, b, wires, cents)| ([CityId(a), CityId(b)], wires, cents));
        let tariff = Pricer { years: self, pricing: prices.pricing, first: prices.first, next: prices.next }.tariff();
        Ok(self.problems[year_of(prices.first)].repriced(tariff, Inventory::of_pieces(pieces.collect()))?)
    }
}

struct Pricer<'a> {
    years: &'a Years,
    pricing: Pricing,
    /// The first of the months, and the first after them.
    first: u32,
    next: u32,
}

impl Pricer<'_> {
    /// The month until which a unit of these months is needed in any case.
    fn needed_until(&self, renewals: &Renewals) -> u32 {
        let goes_on = self.pricing == Pricing::Onward && !renewals.offers.is_empty();
        if goes_on { self.years.calendar.months } else { self.next }
    }

    /// In cents for all the months.
    fn new_unit(&self, renewals: &Renewals) -> f64 {
        let end = self.needed_until(renewals);
        renewals.cost(self.first, end) - renewals.cost(self.next, end)
    }

    /// The same as a rate table has it: for a month, in the currency, and for a whole circuit.
    fn new_rate(&self, renewals: &Renewals) -> f64 {
        self.new_unit(renewals) * f64::from(renewals.offers[0].contract.units)
            / f64::from(100 * (self.next - self.first))
    }

    /// What it adds a month to have a unit of this order throughout the months. `None` if a new one would cost no more.
    fn stretched(&self, estimates: &[Estimates], order: &Order) -> Option<f64> {
        let own = &estimates[order.contract];
        let Contract { subject, wires, rental, site, exit_percent, term, .. } = own.contract;
        let is_a_lease = matches!(subject, Subject::Lease(_));
        if self.pricing == Pricing::Alone {
            let exit = exit_percent.percent_of(rental.to_cents(), u32::from(term > self.first));
            return is_a_lease.then(|| ((rental + site).to_cents() - exit) as f64);
        }
        let renewals = Renewals::among(estimates, |offer| offer.wires == wires);
        let end = order.end.max(self.needed_until(&renewals));
        let later = renewals.cost(order.start.max(self.next), end);
        let (without, with) = if order.start < self.first || is_a_lease {
            let (earlier, _) = own.until(order.start, order.end.min(self.first));
            (earlier + later, renewals.after(own, order.start, self.first, end))
        } else {
            (later, renewals.cost(self.first, end))
        };
        let price = (with - without).max(0.0);
        (price < self.new_unit(&renewals) - 1.0).then_some(price / f64::from(self.next - self.first))
    }

    fn tariff(&self) -> Tariff {
        let mut tariff = Tariff::clone(&self.years.given.tariff);
        for (at, service) in tariff.services.iter_mut().enumerate() {
            let times = self.reprice(at, &mut service.charges);
            for band in &mut service.bands {
                let own = self.reprice(at, &mut band.charges);
                scale(&mut band.per_mile, if service.is_flat { own } else { times });
            }
        }
        if self.pricing != Pricing::Alone {
            return Tariff { quotes: self.quotes(), ..tariff };
        }
        for quote in &mut tariff.quotes {
            scale(&mut quote.per_mile, self.reprice(quote.service, &mut quote.charges));
        }
        tariff
    }

    /// Scales the rent by what one dollar of it would add, which is returned, and the installation likewise.
    fn reprice(&self, service: usize, charges: &mut Charges) -> f64 {
        let Years { calendar, market, .. } = self.years;
        let mut times = calendar.level_in(self.first);
        if self.pricing != Pricing::Alone {
            let offer = market.offer(service, charges, Decimal::ZERO, Decimal::ZERO);
            let rent = Contract { rental: Decimal::whole(1), one_time: Decimal::ZERO, ..offer.clone() };
            let rate = |part: Contract| self.new_rate(&Renewals::among(&calendar.estimates(&[part]), |_| true));
            times = rate(rent);
            (charges.one_time, charges.term_months) = (about(rate(offer)), Some(1));
        }
        for amount in [&mut charges.per_month, &mut charges.minimum, &mut charges.per_end] {
            scale(amount, times);
        }
        times
    }

    /// For each quoted link and service, one quote that stands for all its terms.
    fn quotes(&self) -> Vec<Quote> {
        let Years { given, calendar, market, .. } = self.years;
        let mut quotes: Vec<Quote> = Vec::new();
        for (&link, places) in &market.quotes {
            let (estimates, first) = (calendar.estimates(&market.contracts(link)), quotes.len());
            for &Quote { service, ends, .. } in places.iter().map(|&at| &given.tariff.quotes[at]) {
                let renewals = Renewals::among(&estimates, |offer| offer.subject == Subject::Service(service));
                if !renewals.offers.is_empty() && quotes[first..].iter().all(|quote| quote.service != service) {
                    // The problem adds the cities' charges itself.
                    let per_month = about(self.new_rate(&renewals) - given.network.cities.end_charges(link).to_f64());
                    let charges = Charges { per_month, ..Charges::default() };
                    quotes.push(Quote { service, ends, per_mile: Decimal::ZERO, charges });
                }
            }
        }
        quotes
    }
}

fn scale(amount: &mut Decimal, times: f64) {
    if times != 1.0 {
        *amount = about(amount.to_f64() * times);
    }
}

/// To four places, and not below zero.
fn about(amount: f64) -> Decimal {
    Decimal::from_raw((amount.max(0.0) * 1e4).round() as i128 * (Decimal::UNIT / 10_000))
}
