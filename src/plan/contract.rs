//! What a contract costs from one month to another. Nothing is spread, and nothing is discounted.

use crate::model::{Bandwidth, Cents, CityId, Decimal, compounded};

pub const YEAR: u32 = 12;

/// Both count from 0.
pub fn year_of(month: u32) -> usize {
    (month / YEAR) as usize
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    /// By its position in the inventory.
    Lease(usize),
    /// By its position in the tariff.
    Service(usize),
}

/// One of today's leases, or one way to order a service on a link: a row of the rate table.
#[derive(Clone, Debug)]
pub struct Contract {
    pub subject: Subject,
    /// Of one unit.
    pub wires: Bandwidth,
    /// The units that the amounts are for: one, or the wires of a circuit that is sold by the wire.
    pub units: u32,
    /// A month, at today's prices.
    pub rental: Decimal,
    /// What the two cities charge a month.
    pub site: Decimal,
    pub one_time: Decimal,
    /// 0 if it binds for no time.
    pub term: u32,
    pub exit_percent: Decimal,
}

/// Units of one contract, from one month up to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Order {
    pub ends: [CityId; 2],
    /// Among the link's.
    pub contract: usize,
    pub count: u32,
    pub start: u32,
    /// The first month without them.
    pub end: u32,
}

/// For all of an order's units, each amount rounded once.
#[derive(Clone, Copy, Debug)]
pub struct Invoice {
    pub per_month: Cents,
    pub site_per_month: Cents,
    pub one_time: Cents,
    pub exit_charge: Cents,
    pub total: Cents,
    /// The rent that its term still binds when the plan ends, and what leaving then would cost instead.
    pub committed_after: Cents,
    pub exit_after: Cents,
}

/// A plan's length, and how the prices of new orders change.
#[derive(Clone, Debug)]
pub struct Calendar {
    pub months: u32,
    pub price_change: Decimal,
    /// For each year, against today.
    levels: Vec<f64>,
}

impl Calendar {
    pub fn new(years: u32, price_change: Decimal) -> Self {
        let levels = std::iter::successors(Some(1.0), |level| Some(level * (1.0 + price_change.to_f64() / 100.0)));
        Self { months: years * YEAR, price_change, levels: levels.take(years as usize).collect() }
    }

    pub fn level_in(&self, month: u32) -> f64 {
        self.levels[year_of(month)]
    }

    /// The months of the term for which leaving is charged.
    fn months_owed(&self, contract: &Contract, start: u32, end: u32) -> u32 {
        if end < self.months { (start + contract.term).saturating_sub(end) } else { 0 }
    }

    pub fn invoice(&self, contract: &Contract, order: &Order) -> Invoice {
        let for_all = |amount: Decimal, years| {
            let (raw, _) = compounded((amount * order.count).raw() as u128, self.price_change, years);
            Decimal::from_raw(raw as i128 / i128::from(contract.units)).to_cents()
        };
        let per_month = for_all(contract.rental, order.start / YEAR);
        let [site_per_month, one_time] = [contract.site, contract.one_time].map(|amount| for_all(amount, 0));
        let exit_charge =
            contract.exit_percent.percent_of(per_month, self.months_owed(contract, order.start, order.end));
        let months_after =
            if order.end == self.months { (order.start + contract.term).saturating_sub(self.months) } else { 0 };
        Invoice {
            total: (per_month + site_per_month) * Cents::from(order.end - order.start) + one_time + exit_charge,
            committed_after: per_month * Cents::from(months_after),
            exit_after: contract.exit_percent.percent_of(per_month, months_after),
            per_month,
            site_per_month,
            one_time,
            exit_charge,
        }
    }

    /// The same contracts in floats, for the many comparisons of a search.
    pub fn estimates(&self, contracts: &[Contract]) -> Vec<Estimates<'_>> {
        let in_floats = |contract: &Contract| {
            let amounts = [contract.rental, contract.site, contract.one_time];
            let [rental, site, one_time] = amounts.map(|amount| amount.to_f64() * 100.0 / f64::from(contract.units));
            let exit_share = contract.exit_percent.to_f64() / 100.0;
            Estimates { calendar: self, contract: contract.clone(), rental, site, one_time, exit_share }
        };
        contracts.iter().map(in_floats).collect()
    }
}

/// What one unit of a contract costs, in cents that are not rounded.
pub struct Estimates<'a> {
    calendar: &'a Calendar,
    pub contract: Contract,
    rental: f64,
    site: f64,
    one_time: f64,
    exit_share: f64,
}

impl Estimates<'_> {
    pub fn cost(&self, start: u32, end: u32) -> f64 {
        let rental = self.rental * self.calendar.level_in(start);
        let owed = f64::from(self.calendar.months_owed(&self.contract, start, end));
        (rental + self.site) * f64::from(end - start) + self.one_time + rental * owed * self.exit_share
    }

    /// The least that it costs to have the unit until `month` at least, and the end for that. To run on may cost less
    /// than to leave. At one cost the later end wins, which pays nothing before it is due.
    pub fn until(&self, start: u32, month: u32) -> (f64, u32) {
        let months = self.calendar.months;
        let mut best = (self.cost(start, month), month);
        for end in [(start + self.contract.term).clamp(month, months), months] {
            let cost = self.cost(start, end);
            if cost <= best.0 * (1.0 + 1e-12) && (cost > 0.0 || end < months) {
                best = (cost, end);
            }
        }
        best
    }
}
