//! Turns routes into a plan: every link's orders, and what they cost.

use rustc_hash::FxHashMap;

use super::contract::{Contract, Order, Subject, YEAR};
use super::schedule::{Care, Link, Schedule};
use super::timetable::Timetable;
use super::years::{Needs, Years};
use crate::model::{Bandwidth, Cents, CityId, Refusal};

/// Enough to compare plans by, and what the plan that is kept gets.
pub const QUICK: Care = Care { has_all_months: false, effort: 100_000 };
pub const THOROUGH: Care = Care { has_all_months: true, effort: 20_000_000 };
/// The schedules that are remembered at most.
const REMEMBERED: usize = 20_000;

/// Routes, and orders that carry them.
#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    pub routes: Timetable,
    /// Sorted by their ends. Every lease is among them.
    pub orders: Vec<Order>,
    pub cost: Cents,
    /// The links whose orders are not proven the cheapest for their loads.
    pub unproven: usize,
}

pub struct Scheduler {
    pub years: Years,
    /// The orders of another plan, whose first year is to stay as it is.
    held: Option<Vec<Order>>,
    /// By a link's ends and needs.
    known: FxHashMap<([CityId; 2], Vec<Bandwidth>), Known>,
}

struct Known {
    schedule: Schedule,
    cost: Cents,
    /// The most that has gone into it.
    effort: u64,
}

impl Years {
    pub fn cost(&self, orders: &[Order]) -> Cents {
        let links = orders.chunk_by(|a, b| a.ends == b.ends);
        links.map(|orders| self.cost_on(&self.market.contracts(orders[0].ends), orders)).sum()
    }

    /// Whether the order is for one of its link's contracts, and within the years.
    pub fn allows(&self, &Order { ends: [a, b], contract, start, end, .. }: &Order) -> bool {
        (a < b && (b.0 as usize) < self.given.network.cities.len())
            && contract < self.market.contracts([a, b]).len()
            && (start <= end && start < self.calendar.months && end <= self.calendar.months)
    }

    fn cost_on(&self, contracts: &[Contract], orders: &[Order]) -> Cents {
        orders.iter().map(|order| self.calendar.invoice(&contracts[order.contract], order).total).sum()
    }
}

pub fn no_capacity() -> Refusal {
    Refusal("the links can't be given the capacity that the routes need".to_owned())
}

fn leases(ends: [CityId; 2], contracts: &[Contract]) -> Vec<Order> {
    let count = contracts.iter().take_while(|contract| matches!(contract.subject, Subject::Lease(_))).count();
    (0..count).map(|contract| Order { ends, contract, count: 1, start: 0, end: 0 }).collect()
}

impl Scheduler {
    pub fn new(years: Years, held: Option<Vec<Order>>) -> Self {
        Self { years, held, known: FxHashMap::default() }
    }

    /// The month before which nothing can be changed.
    pub fn first_open_month(&self) -> u32 {
        if self.held.is_some() { YEAR } else { 0 }
    }

    /// Of legal routes, quickly.
    pub fn draft(&mut self, routes: Timetable) -> Option<Draft> {
        let draft = self.orders(self.years.needs(&routes, self.years.months()), &|| QUICK)?;
        Some(Draft { routes, ..draft })
    }

    /// The same routes, scheduled again. No link gets dearer, not even by the rounding of its amounts.
    pub fn redrafted(&mut self, draft: &Draft, care: &dyn Fn() -> Care) -> Option<Draft> {
        let needs = self.years.needs(&draft.routes, self.years.months());
        for orders in draft.orders.chunk_by(|a, b| a.ends == b.ends) {
            let Some(needs) = needs.get(&orders[0].ends) else { continue };
            let (key, cost) = ((orders[0].ends, needs.clone()), self.years.cost(orders));
            if self.known.get(&key).is_none_or(|known| cost < known.cost) {
                let schedule = Schedule { orders: orders.to_vec(), is_proven: false };
                self.known.insert(key, Known { schedule, cost, effort: QUICK.effort });
            }
        }
        Some(Draft { routes: draft.routes.clone(), ..self.orders(needs, care)? })
    }

    /// A draft with no routes. `None` if some link can't have what it needs. `care` is asked before each link.
    pub fn orders(&mut self, mut needs: Needs, care: &dyn Fn() -> Care) -> Option<Draft> {
        for order in self.held.iter().flatten() {
            needs.entry(order.ends).or_insert_with(|| vec![0; self.years.calendar.months as usize]);
        }
        if self.known.len() > REMEMBERED {
            self.known.clear();
        }
        let mut draft = Draft { routes: Timetable::default(), orders: Vec::new(), cost: 0, unproven: 0 };
        for key in needs {
            let care = care();
            let known = self.known.get(&key);
            if known.is_none_or(|known| !known.schedule.is_proven && known.effort < care.effort) {
                let mut found = self.schedule(key.0, &key.1, care)?;
                if let Some(earlier) = known.filter(|earlier| earlier.cost < found.cost) {
                    (found.schedule.orders, found.cost) = (earlier.schedule.orders.clone(), earlier.cost);
                }
                self.known.insert(key.clone(), found);
            }
            let Known { schedule, cost, .. } = &self.known[&key];
            draft.orders.extend(&schedule.orders);
            draft.cost += cost;
            draft.unproven += usize::from(!schedule.is_proven);
        }
        Some(draft)
    }

    fn schedule(&self, ends: [CityId; 2], needs: &[Bandwidth], care: Care) -> Option<Known> {
        let contracts = &self.years.market.contracts(ends);
        let (from, over, standing) = match &self.held {
            None => (0, Vec::new(), leases(ends, contracts)),
            Some(held) => {
                let own = held[held.partition_point(|order| order.ends < ends)..]
                    .iter()
                    .take_while(|order| order.ends == ends);
                let (over, standing) = own.filter(|order| order.start < YEAR).partition(|order| order.end < YEAR);
                (YEAR, over, standing)
            }
        };
        let link = Link { ends, calendar: &self.years.calendar, contracts, needs, from, standing: &standing };
        let mut schedule = link.cheapest(care)?;
        schedule.orders.splice(..0, over);
        let cost = self.years.cost_on(contracts, &schedule.orders);
        Some(Known { schedule, cost, effort: care.effort })
    }

    /// Every lease is kept to the end, and capacity is added where it runs out.
    pub fn yardstick(&self, routes: Timetable) -> Option<Draft> {
        let (years, mut orders) = (&self.years, Vec::new());
        let needs = years.needs(&routes, years.months());
        for (&ends, needs) in &needs {
            let contracts = &years.market.contracts(ends);
            let standing = &leases(ends, contracts);
            orders.extend(
                Link { ends, calendar: &years.calendar, contracts, needs, from: 0, standing }.added_to(QUICK.effort)?,
            );
        }
        Some(Draft { cost: years.cost(&orders), unproven: needs.len(), routes, orders })
    }
}
