//! A plan's figures: its orders as the carriers would invoice them, what each year costs, and what to do when.

use serde::Serialize;

use super::contract::{Order, Subject, YEAR, year_of};
use super::kept::Plan;
use super::years::routes_for;
use crate::model::Cents;
use crate::sorting::Sorting;

/// One of today's leases, or new units of one service on one term. The amounts are for all its units.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PlanOrder {
    /// Positions in the list of cities.
    pub ends: [u32; 2],
    /// A lease has an id and no service, and a new order the reverse.
    pub lease: String,
    pub service: String,
    /// Empty if none is named.
    pub carrier: String,
    /// Units, or wires of a service that is sold by the wire.
    pub count: u32,
    /// Of all the units, in circuits or Mb/s.
    pub capacity: f64,
    /// For a lease, what is left of it today. 0 binds for no time.
    pub term_months: u32,
    /// Months count from 0, and the end is the first without it.
    pub start_month: u32,
    pub end_month: u32,
    pub per_month: Cents,
    pub site_per_month: Cents,
    pub one_time: Cents,
    pub exit_charge: Cents,
    /// All that is paid for it within the plan.
    pub total: Cents,
    /// The rent that its term still binds when the plan ends, and what leaving then would cost instead.
    pub committed_after: Cents,
    pub exit_after: Cents,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PlanYear {
    /// The sum of the next three.
    pub cost: Cents,
    /// With what the cities charge.
    pub rent: Cents,
    pub one_time: Cents,
    pub exit_charges: Cents,
    /// What the year costs if today's circuits and routes are kept, and capacity is added where it runs out.
    pub yardstick: Cents,
    /// All requests, in circuits or Mb/s.
    pub demand: f64,
}

/// In the order of a month's work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PlanAction {
    Order,
    Reroute,
    /// Within the term.
    Leave,
    End,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PlanStep {
    pub month: u32,
    pub action: PlanAction,
    /// A position in the plan's orders. A re-routing has none.
    pub order: Option<usize>,
    /// Of a re-routing, how many move.
    pub requests: usize,
    /// What it adds to the monthly bill, and what is paid at once.
    pub per_month: Cents,
    pub at_once: Cents,
    /// What to do, in words.
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PlanFigures {
    /// All that is paid within the years.
    pub total_cost: Cents,
    pub yardstick_cost: Cents,
    /// With each year's routes designed for that year alone. `None` if there was no time for them all.
    pub each_year_alone: Option<Cents>,
    /// The sums over the orders, and the first of them over the yardstick's.
    pub committed_after: Cents,
    pub exit_after: Cents,
    pub yardstick_committed_after: Cents,
    pub years: Vec<PlanYear>,
    /// Link by link.
    pub orders: Vec<PlanOrder>,
    /// Month by month.
    pub calendar: Vec<PlanStep>,
    /// The links whose orders are not proven the cheapest for their loads.
    pub unproven_links: usize,
    pub sentence: String,
}

impl PlanAction {
    pub(crate) fn name(self) -> &'static str {
        ["order", "reroute", "leave", "end"][self as usize]
    }
}

/// All but the words.
pub fn figures(plan: &Plan) -> PlanFigures {
    let [orders, plain] = [&plan.best, &plan.yardstick].map(|draft| invoiced(plan, &draft.orders));
    let sum = |orders: &[PlanOrder], amount: fn(&PlanOrder) -> Cents| orders.iter().map(amount).sum();
    let year = |year: usize| {
        let network = &plan.years.problems[year].network;
        let demand = network.circuits(network.total_wires());
        PlanYear { demand, yardstick: paid_in(year as u32, &plain).cost, ..paid_in(year as u32, &orders) }
    };
    PlanFigures {
        total_cost: plan.best.cost,
        yardstick_cost: plan.yardstick.cost,
        each_year_alone: plan.each_year_alone,
        committed_after: sum(&orders, |order| order.committed_after),
        exit_after: sum(&orders, |order| order.exit_after),
        yardstick_committed_after: sum(&plain, |order| order.committed_after),
        years: (0..plan.years.problems.len()).map(year).collect(),
        calendar: calendar(plan, &orders),
        unproven_links: plan.best.unproven,
        sentence: String::new(),
        orders,
    }
}

fn invoiced(plan: &Plan, orders: &[Order]) -> Vec<PlanOrder> {
    let (years, mut rows) = (&plan.years, Vec::new());
    let (network, tariff) = (&years.given.network, &years.given.tariff);
    for orders in orders.chunk_by(|a, b| a.ends == b.ends) {
        let contracts = years.market.contracts(orders[0].ends);
        for order in orders {
            let contract = &contracts[order.contract];
            let invoice = years.calendar.invoice(contract, order);
            let [lease, service, carrier] = match contract.subject {
                Subject::Lease(at) => [&*network.inventory.leases[at].id, "", &network.inventory.leases[at].carrier],
                Subject::Service(at) => {
                    ["", &tariff.services[at].name, tariff.services[at].carrier.as_deref().unwrap_or("")]
                }
            }
            .map(str::to_owned);
            rows.push(PlanOrder {
                ends: order.ends.map(|city| city.0),
                count: order.count,
                capacity: network.circuits(u64::from(order.count) * u64::from(contract.wires)),
                term_months: contract.term,
                start_month: order.start,
                end_month: order.end,
                per_month: invoice.per_month,
                site_per_month: invoice.site_per_month,
                one_time: invoice.one_time,
                exit_charge: invoice.exit_charge,
                total: invoice.total,
                committed_after: invoice.committed_after,
                exit_after: invoice.exit_after,
                lease,
                service,
                carrier,
            });
        }
    }
    rows
}

fn paid_in(year: u32, orders: &[PlanOrder]) -> PlanYear {
    let mut paid = PlanYear::default();
    for order in orders {
        let months = order.end_month.min((year + 1) * YEAR).saturating_sub(order.start_month.max(year * YEAR));
        paid.rent += (order.per_month + order.site_per_month) * Cents::from(months);
        paid.one_time += if order.start_month / YEAR == year { order.one_time } else { 0 };
        paid.exit_charges += if order.end_month / YEAR == year { order.exit_charge } else { 0 };
    }
    PlanYear { cost: paid.rent + paid.one_time + paid.exit_charges, ..paid }
}

fn calendar(plan: &Plan, orders: &[PlanOrder]) -> Vec<PlanStep> {
    let step = |month, action| PlanStep {
        month,
        action,
        order: None,
        requests: 0,
        per_month: 0,
        at_once: 0,
        text: String::new(),
    };
    let mut steps = Vec::new();
    for (at, order) in orders.iter().enumerate() {
        let per_month = order.per_month + order.site_per_month;
        if order.lease.is_empty() {
            steps.push(PlanStep {
                order: Some(at),
                per_month,
                at_once: order.one_time,
                ..step(order.start_month, PlanAction::Order)
            });
        }
        if order.end_month < plan.years.calendar.months {
            let is_in_term = order.end_month < order.start_month + order.term_months;
            let ending = step(order.end_month, if is_in_term { PlanAction::Leave } else { PlanAction::End });
            steps.push(PlanStep { order: Some(at), per_month: -per_month, at_once: order.exit_charge, ..ending });
        }
    }
    for (months, _) in plan.best.routes.stages() {
        if let requests @ 1.. = rerouted_in(plan, months.start) {
            steps.push(PlanStep { requests, ..step(months.start, PlanAction::Reroute) });
        }
    }
    steps.order_by_key(|step| (step.month, step.action));
    steps
}

/// The requests whose routes are not those of the month before, or in the first month not today's.
fn rerouted_in(plan: &Plan, month: u32) -> usize {
    let [network, earlier] = [month, month.saturating_sub(1)].map(|at| &plan.years.problems[year_of(at)].network);
    let before = if month == 0 { plan.todays_routes() } else { Some(plan.best.routes.at(month - 1)) };
    before.map_or(0, |before| routes_for(network, earlier, before).rerouted_in(plan.best.routes.at(month), network))
}
