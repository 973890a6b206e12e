//! The order list: what to order, keep and cancel, in the amounts that the carriers would invoice.
//!
//! A design's monthly cost spreads installation and exit charges over their terms. Here nothing is spread.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::item::{OrderAction, OrderItem};
use super::sequence::Sequence;
use super::timing;
use crate::model::ordered;
use crate::model::{Cents, CityId, Decimal, Design, Fill, Lease, LeasedLink, PricedLink, Problem, Quote, Terms};
use crate::sorting::Sorting;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct OrderList {
    /// In the order of the work: the new circuits, the cancellations, and last the leases that stay.
    pub items: Vec<OrderItem>,
    pub todays_bill: Cents,
    /// What is invoiced each month once all is done.
    pub new_bill: Cents,
    /// The two amounts that are paid at once, and their sum.
    pub one_time: Cents,
    pub exit_charges: Cents,
    pub cash: Cents,
    /// The months from the switch until the lower bill has made up for the cash, rounded up. `None` if the bill is no lower.
    pub payback_months: Option<u32>,
    /// The design's monthly cost: the new bill, and the cash spread over its terms.
    pub cost: Cents,
    /// The day on which the new circuits come. Empty if that is now.
    pub switch_on: String,
    /// The last day on which a step is due, so that the new bill holds from then. Empty if all can be done now.
    pub done_on: String,
    pub sentence: String,
    /// Of the leases that are kept only because they are dear to leave. Empty if there are none.
    pub locked_in_sentence: String,
}

struct Lister<'a> {
    problem: &'a Problem,
    /// The name of the rate table, for the services that name no carrier.
    table: &'a str,
    /// The quote that counts for each link and service.
    quotes: FxHashMap<([CityId; 2], usize), &'a Quote>,
}

/// All but the sentences and the notes.
pub fn figures(problem: &Problem, design: &Design, todays_routes: &Design, table: &str) -> Option<OrderList> {
    let todays_bill = problem.network.inventory.todays_bill()?;
    let bill = problem.bill(design);
    let lister = Lister { problem, table, quotes: cheapest_quotes(problem) };
    let mut items: Vec<_> = bill.links.iter().flat_map(|link| lister.orders_on(link)).collect();
    let mut leases: Vec<_> = bill.links.iter().flat_map(|link| lister.leases_on(link)).collect();
    leases.order_by(|a, b| a.due_on.cmp(&b.due_on));
    let sequence = Sequence::new(&problem.network, [todays_routes, design], &bill.links);
    let ordered_ends: Vec<_> = items.iter().map(|item| item.ends.map(CityId)).collect();
    for action in [OrderAction::Cancel, OrderAction::Keep] {
        items.extend(leases.iter().filter(|item| item.action == action).cloned());
    }
    for (item, step) in items.iter_mut().zip(1..) {
        item.step = step;
        if item.action == OrderAction::Cancel {
            let needed = sequence.links_before(item.ends.map(CityId));
            item.after =
                ordered_ends.iter().zip(1..).filter(|(ends, _)| needed.contains(*ends)).map(|order| order.1).collect();
        }
    }
    let (switch_month, switch_on) = timing::set_the_days(&mut items);

    let one_time = items.iter().map(|item| item.one_time).sum();
    let exit_charges = items.iter().map(|item| item.exit_charge).sum();
    let cash: Cents = one_time + exit_charges;
    Some(OrderList {
        payback_months: timing::payback(&items, switch_month, cash),
        new_bill: todays_bill - timing::saving(&items),
        switch_on,
        cost: bill.sum(),
        done_on: items.iter().map(|item| &item.due_on).max().cloned().unwrap_or_default(),
        sentence: String::new(),
        locked_in_sentence: String::new(),
        items,
        todays_bill,
        one_time,
        exit_charges,
        cash,
    })
}

fn cheapest_quotes(problem: &Problem) -> FxHashMap<([CityId; 2], usize), &Quote> {
    let mut cheapest = FxHashMap::default();
    for quote in &problem.tariff.quotes {
        let [Some(a), Some(b)] = quote.ends.map(|site| problem.sites[site]) else { continue };
        let miles = problem.network.cities.miles(a, b);
        let best = cheapest.entry((ordered(a, b), quote.service)).or_insert(quote);
        // At one price, the shorter term leaves the buyer freer.
        let merit = |quote: &Quote| (quote.price(miles), quote.charges.term_months);
        if merit(quote) < merit(best) {
            *best = quote;
        }
    }
    cheapest
}

impl Lister<'_> {
    fn item(&self, action: OrderAction, ends: [CityId; 2]) -> OrderItem {
        OrderItem {
            step: 0,
            action,
            carrier: String::new(),
            what: String::new(),
            ends: ends.map(|city| city.0),
            count: 1.0,
            size: 0.0,
            term_months: 0,
            free_on: String::new(),
            per_month: 0,
            site_per_month: self.problem.network.cities.end_charges(ends).to_cents(),
            one_time: 0,
            exit_charge: 0,
            after: Vec::new(),
            due_on: String::new(),
            is_locked_in: false,
            quoted_now: None,
            note: String::new(),
        }
    }

    fn orders_on(&self, link: &PricedLink) -> Vec<OrderItem> {
        let network = &self.problem.network;
        let order = |(at, &units): (usize, &u32)| {
            let service = &self.problem.tariff.services[at];
            let (charges, stretches) = match self.quotes.get(&(link.ends, at)) {
                Some(quote) => (&quote.charges, vec![(link.miles, quote.per_mile)]),
                None => service.rates(link.miles).expect("what is leased is on offer"),
            };
            let per_quote = i128::from(service.units_per_price(network.wires_per_circuit));
            let for_all = |amount: Decimal| Decimal::from_raw((amount * units).raw() / per_quote).to_cents();

            let own_name = service.carrier.as_ref().and_then(|carrier| service.name.strip_prefix(carrier));
            OrderItem {
                carrier: self.as_the_inventory_calls(service.carrier.as_deref().unwrap_or(self.table)),
                what: own_name.unwrap_or(&service.name).trim().to_owned(),
                count: service.count(units.into(), network.wires_per_circuit),
                size: service.circuits.into(),
                term_months: charges.term_months.unwrap_or(0),
                per_month: for_all(charges.rental(&stretches)),
                site_per_month: for_all(network.cities.end_charges(link.ends)),
                one_time: for_all(charges.one_time),
                ..self.item(OrderAction::Order, link.ends)
            }
        };
        link.units.iter().enumerate().filter(|(_, units)| **units > 0).map(order).collect()
    }

    /// A table is often named after its file, as "Alpina offer" is for the carrier Alpina.
    fn as_the_inventory_calls(&self, table: &str) -> String {
        let spaced = |name: &str| format!(" {} ", name.to_lowercase().replace(['_', '-'], " "));
        let carriers = self.problem.network.inventory.leases.iter().map(|lease| lease.carrier.as_str());
        let mut named = carriers.filter(|carrier| !carrier.is_empty() && spaced(table).contains(&spaced(carrier)));
        let first = named.next();
        first.filter(|&first| named.all(|other| other == first)).unwrap_or(table).to_owned()
    }

    fn leases_on(&self, link: &PricedLink) -> Vec<OrderItem> {
        let (problem, network) = (self.problem, &self.problem.network);
        if link.leases.is_empty() {
            return Vec::new();
        }
        let terms = problem.terms_between(link.ends);
        let bare = Terms { held: 0, leases: None, max_fill: Fill::FULL, end_charges: Decimal::ZERO, ..terms.clone() };
        let quoted = problem.offers_on(&bare);
        let would_stay = self.kept_if_free_to_leave(link, terms);
        let item = |(&(at, is_kept), would_stay): (&(usize, bool), bool)| {
            let lease = &network.inventory.leases[at];
            OrderItem {
                carrier: lease.carrier.clone(),
                what: lease.id.clone(),
                size: network.circuits(lease.wires),
                term_months: lease.months_left,
                free_on: lease.free_on.clone(),
                per_month: lease.per_month,
                exit_charge: if is_kept { 0 } else { lease.exit_charge() },
                due_on: if lease.is_seen_out && !is_kept { lease.free_on.clone() } else { String::new() },
                is_locked_in: is_kept && lease.monthly_exit() > 0 && !would_stay,
                quoted_now: quoted.cost_if_carried(lease.wires),
                ..self.item(if is_kept { OrderAction::Keep } else { OrderAction::Cancel }, link.ends)
            }
        };
        link.leases.iter().zip(would_stay).map(item).collect()
    }

    /// For each lease of the link, at the same load.
    fn kept_if_free_to_leave(&self, link: &PricedLink, terms: Terms) -> Vec<bool> {
        let network = &self.problem.network;
        let freed = |&(at, _): &(usize, bool)| Lease { months_left: 0, ..network.inventory.leases[at].clone() };
        let leases: Vec<_> = link.leases.iter().map(freed).collect();
        let Some(free) = LeasedLink::new(&leases, (0..leases.len()).collect(), terms.end_charges) else {
            return vec![true; leases.len()];
        };
        let free = Arc::new(free);
        let offers = self.problem.offers_on(&Terms { leases: terms.leases.as_ref().map(|_| free.clone()), ..terms });
        free.decisions(offers.cheapest(link.wires).keeping).into_iter().map(|lease| lease.1).collect()
    }
}
