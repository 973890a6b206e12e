//! Takes back the re-routings that a plan's orders don't call for. The search moves requests freely, but each move is
//! work for the user.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::contract::{Order, year_of};
use super::draft::Draft;
use super::years::{Years, routes_for};
use crate::model::{CityId, Design, Network, links_of};
use crate::sorting::Sorting;

type Capacities = FxHashMap<[CityId; 2], u64>;

impl Years {
    /// The same orders, with each stage's routes as near to those before it as the orders allow. `today` is a legal design
    /// for the first year. Once there is no more time, the later stages stay as they are.
    pub fn steadied(&self, draft: &Draft, from: u32, today: Option<&Design>, has_time: &dyn Fn() -> bool) -> Draft {
        let mut routes = draft.routes.clone();
        for (months, design) in draft.routes.stages().filter(|stage| stage.0.start >= from) {
            let network = &self.problems[year_of(months.start)].network;
            let before = match months.start.checked_sub(1) {
                Some(month) => Some(routes_for(network, &self.problems[year_of(month)].network, routes.at(month))),
                None => today.cloned(),
            };
            let capacities = self.capacities(&draft.orders, &months);
            if let Some(steady) = before.and_then(|before| steadied(network, &capacities, before, design, has_time)) {
                routes.set(months, steady);
            }
        }
        Draft { routes, ..draft.clone() }
    }

    /// What each link has of these orders in every one of these months.
    fn capacities(&self, orders: &[Order], months: &Range<u32>) -> Capacities {
        let on_a_link = |orders: &[Order]| {
            let contracts = self.market.contracts(orders[0].ends);
            let in_month = |month| {
                let there = orders.iter().filter(|order| (order.start..order.end).contains(&month));
                there.map(|order| u64::from(order.count) * u64::from(contracts[order.contract].wires)).sum()
            };
            (orders[0].ends, months.clone().map(in_month).min().unwrap_or(0))
        };
        orders.chunk_by(|a, b| a.ends == b.ends).map(on_a_link).collect()
    }
}

/// Starts from the routes `before`, and wherever a link lacks capacity gives enough of its requests their `planned`
/// routes, which all fit. The largest go first, so that few have to.
fn steadied(
    network: &Network,
    capacities: &Capacities,
    before: Design,
    planned: &Design,
    has_time: &dyn Fn() -> bool,
) -> Option<Design> {
    let mut design = before;
    let mut staying: Vec<_> = (0..network.requests.len()).filter(|&at| design.differs(planned, network, at)).collect();
    staying.order_by_key(|&at| u32::MAX - network.requests[at].wires);
    let links = |design: &Design, at| design.routes_of(at).into_iter().flat_map(links_of).collect::<Vec<_>>();
    let is_shared = network.shares_backups();
    while has_time() {
        let lack = |(ends, load)| {
            (ends, u64::from(network.to_lease(ends, load)).saturating_sub(*capacities.get(&ends).unwrap_or(&0)))
        };
        let mut lacks: Capacities = design.loads(network).into_iter().map(lack).filter(|link| link.1 > 0).collect();
        let (fits, count) = (lacks.is_empty(), staying.len());
        staying.retain(|&at| {
            let (mut left, new) = (links(&design, at), links(planned, at));
            let is_new = left.is_empty();
            // A shared backup may free room on a link that it keeps, once its working route is another.
            let may_free = |link: &[CityId; 2]| is_shared || !new.contains(link);
            left.retain(|link| lacks.get(link).is_some_and(|&lack| lack > 0) && may_free(link));
            for &link in &left {
                lacks.entry(link).and_modify(|lack| *lack = lack.saturating_sub(network.requests[at].wires.into()));
            }
            let moves = is_new || !left.is_empty();
            if moves {
                design.set_routes(at, planned.routes_of(at));
            }
            !moves
        });
        if staying.len() == count {
            return fits.then(|| design.tidied(network));
        }
    }
    None
}
