//! The two yardsticks that take each request alone: the direct cost, and the plain lower bound.

use super::{Hop, Ways};
use crate::model::{Cents, Design, Listing, Offers, Problem, Request, Role, links_of};
use crate::routing::PriceTable;

/// Keeps a bound that was summed in floats on the safe side of their rounding.
const SAFE_SHARE: f64 = 1.0 - 1e-9;

/// The lowest price of a wire in cents, as a fraction. A unit's price is taken down to a whole cent, because the
/// rounding of a link's cost can give that much away.
fn lowest_price(offers: &Offers) -> Option<(i128, i128)> {
    let prices = offers.list.iter().map(|offer| (offer.price / offers.ticks_per_cent, i128::from(offer.wires)));
    prices.min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)))
}

/// Each request's routes if it had the network to itself: its direct link where that can be had and it needs no backup,
/// and otherwise the cheapest. The limit on detours is ignored, and a request that can't be served has no route.
pub fn design_alone(problem: &Problem) -> Design {
    if problem.is_plain() {
        return Design::direct(&problem.network);
    }
    let prices = PriceTable::new(problem);
    let mut ways = Ways::new(problem, &prices);
    let mut design = Design::empty(&problem.network);
    for (at, request) in problem.network.requests.iter().enumerate() {
        let price = |class| prices.cents_or_infinite(class, request.wires);
        let [a, b] = request.ends;
        let may_go_direct = !request.is_protected() && !problem.network.is_too_slow(request, Role::Working, &[a, b]);
        if may_go_direct && price(problem.catalog.class(a, b, request.miles)).is_finite() {
            design.routes[at] = vec![a, b];
        } else if let Ok([route, backup]) =
            ways.lightest(&request.with_max_detour(None), &|link: Hop| price(link.class))
        {
            design.routes[at] = route;
            design.set_backup(at, backup);
        }
    }
    design.tidied(&problem.network)
}

/// The monthly cost of [`design_alone`] if no two requests shared a line, and today's leases were all cancelled.
/// `None` if a request can't be served so.
pub fn direct_cost(problem: &Problem) -> Option<Cents> {
    let afresh = problem.without_leases();
    Some(unshared_cost(&afresh, &design_alone(&afresh))? + problem.network.inventory.sunk())
}

/// The cost of any design if no two of its requests shared a line.
pub fn unshared_cost(problem: &Problem, design: &Design) -> Option<Cents> {
    let requests = &problem.network.requests;
    let loads =
        design.legs().flat_map(|(leg, route)| links_of(route).map(move |link| (link, requests[leg.request].wires)));
    problem.bill_for(loads).total().filter(|_| design.unrouted() == 0)
}

/// The bound of [`Problem::lower_bound`].
pub fn plain_bound(problem: &Problem) -> Cents {
    let bound = if problem.tariff.has_distance_rates() { bound_by_distance(problem) } else { bound_by_quotes(problem) };
    bound.max(0) + problem.network.inventory.sunk()
}

fn bound_by_distance(problem: &Problem) -> Cents {
    let unlisted =
        (1..=problem.network.longest_link).map(|miles| (miles, problem.offers(problem.catalog.cheapest_class(miles))));
    let listed = problem.catalog.listed.iter().map(|listing| (listing.miles, problem.offers(listing.class)));
    let rates = unlisted
        .chain(listed)
        .filter(|link| link.0 > 0)
        .filter_map(|(miles, offers)| lowest_price(&offers).map(|(cents, wires)| (cents, wires * i128::from(miles))));
    let (cents, wire_miles) = rates.min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1))).unwrap_or((0, 1));
    let required: u64 = problem
        .network
        .requests
        .iter()
        .map(|request| request.wire_miles() * u64::from(problem.network.legs_always_on(request)))
        .sum();
    let required = i128::from(required) * 100 / i128::from(problem.network.max_fill.percent());
    let in_place = |link: &Listing| i128::from(problem.offers(link.class).in_place()) * i128::from(link.miles);
    let in_place: i128 = problem.catalog.listed.iter().map(in_place).sum();
    ((required - in_place).max(0) * cents / wire_miles) as Cents
}

/// Capacity that is held or leased is allowed for in two ways, and the better counts: as a refund, or as making its link free.
fn bound_by_quotes(problem: &Problem) -> Cents {
    let prices = PriceTable::new(problem);
    let ways = Ways::new(problem, &prices);
    let rate = |offers: &Offers| lowest_price(offers).map_or(0.0, |(cents, wires)| cents as f64 / wires as f64);
    let headroom = 100.0 / f64::from(problem.network.max_fill.percent());
    let routes_at = |rate: &dyn Fn(&Offers) -> f64| -> f64 {
        let rates: Vec<_> = prices.offers().iter().map(rate).collect();
        let distances = ways.listed_distances(|link| rates[link.class.index()]);
        let requests = problem.network.requests.iter().zip(distances);
        let wires = |request: &Request| {
            headroom * f64::from(request.wires) * f64::from(problem.network.legs_always_on(request))
        };
        requests.map(|(request, distance)| distance * wires(request)).sum()
    };
    let listed = problem.catalog.listed.iter().map(|listing| problem.offers(listing.class));
    let refund: f64 = listed.map(|offers| rate(&offers) * offers.in_place() as f64).sum();
    let mut bound = routes_at(&rate) * SAFE_SHARE - refund / SAFE_SHARE;
    if refund > 0.0 {
        bound = bound.max(routes_at(&|offers| if offers.in_place() > 0 { 0.0 } else { rate(offers) }) * SAFE_SHARE);
    }
    bound as Cents
}
