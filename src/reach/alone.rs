//! The two yardsticks that take each request alone: the direct cost, and the plain lower bound.

use super::{Link, Ways};
use crate::model::{Cents, Design, Miles, Offers, Problem, Request, Route};
use crate::routing::PriceTable;

/// Keeps a bound that was summed in floats on the safe side of their rounding.
const SAFE_SHARE: f64 = 1.0 - 1e-9;

/// The lowest price of a wire in cents, as a fraction. A unit's price is taken down to a whole cent, because the
/// rounding of a link's cost can give that much away.
fn lowest_price(offers: &Offers) -> Option<(i128, i128)> {
    let prices = offers.list.iter().map(|offer| (offer.price / offers.ticks_per_cent, i128::from(offer.wires)));
    prices.min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)))
}

fn legs(request: &Request) -> u64 {
    1 + u64::from(request.is_protected())
}

impl Problem {
    /// Each request's routes if it had the network to itself: its direct link where that can be had and it needs no
    /// backup, and otherwise the cheapest. A request that can't be served has none.
    pub(crate) fn design_alone(&self) -> Design {
        if self.is_plain() {
            return Design::direct(&self.network);
        }
        let prices = PriceTable::new(self);
        let mut ways = Ways::new(self, &prices);
        let mut design = Design::empty(&self.network);
        for (at, request) in self.network.requests.iter().enumerate() {
            let price = |class| prices.cents_or_infinite(class, request.wires);
            let [a, b] = request.ends;
            if !request.is_protected() && price(prices.class_of(self, a, b, request.miles)).is_finite() {
                design.routes[at] = vec![a, b];
            } else if let Ok([route, backup]) = ways.lightest(request, Miles::MAX, &|link: Link| price(link.class)) {
                design.routes[at] = route;
                design.set_backup(at, backup);
            }
        }
        design.tidied(&self.network)
    }

    /// The monthly cost with every request leased alone: on a link of its own where that can be had, and otherwise on
    /// its cheapest route, or pair of routes. It is [`Cents::MAX`] if a request can't be served.
    pub fn direct_cost(&self) -> Cents {
        let design = self.design_alone();
        let hops = |(route, request): (&'_ Route, &Request)| {
            route.windows(2).map(|hop| ([hop[0], hop[1]], request.wires)).collect::<Vec<_>>()
        };
        let links = design.legs().zip(self.network.requests.iter().cycle()).flat_map(hops);
        self.cost_of(links).filter(|_| design.unrouted() == 0).unwrap_or(Cents::MAX)
    }

    /// A cost that no design can go below: every route at its shortest, at the lowest rates on offer, less what held
    /// capacity could save.
    pub fn lower_bound(&self) -> Cents {
        let bound = if self.tariff.has_distance_rates() { self.bound_by_distance() } else { self.bound_by_quotes() };
        bound.max(0)
    }

    fn bound_by_distance(&self) -> Cents {
        let unlisted = (1..=self.network.longest_link).map(|miles| (miles, self.offers(miles)));
        let listed = self.listings.list.iter().map(|listing| (listing.miles, self.offers_on(listing)));
        let rates = unlisted.chain(listed).filter(|link| link.0 > 0).filter_map(|(miles, offers)| {
            lowest_price(&offers).map(|(cents, wires)| (cents, wires * i128::from(miles)))
        });
        let (cents, wire_miles) = rates.min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1))).unwrap_or((0, 1));
        let required: u64 = self.network.requests.iter().map(|request| request.wire_miles() * legs(request)).sum();
        let held: i128 = self.listings.list.iter().map(|link| i128::from(link.held) * i128::from(link.miles)).sum();
        ((i128::from(required) - held).max(0) * cents / wire_miles) as Cents
    }

    /// Held capacity is allowed for in two ways, and the better counts: as a refund, or as making its link free.
    fn bound_by_quotes(&self) -> Cents {
        let prices = PriceTable::new(self);
        let ways = Ways::new(self, &prices);
        let rate = |offers: &Offers| lowest_price(offers).map_or(0.0, |(cents, wires)| cents as f64 / wires as f64);
        let routes_at = |rate: &dyn Fn(&Offers) -> f64| -> f64 {
            let rates: Vec<_> = prices.offers().iter().map(rate).collect();
            let distances = ways.listed_distances(|link| rates[link.class as usize]);
            let requests = self.network.requests.iter().zip(distances);
            requests.map(|(request, distance)| distance * f64::from(request.wires) * legs(request) as f64).sum()
        };
        let listed = self.listings.list.iter().map(|listing| self.offers_on(listing));
        let refund: f64 = listed.map(|offers| rate(&offers) * f64::from(offers.held)).sum();
        let mut bound = routes_at(&rate) * SAFE_SHARE - refund / SAFE_SHARE;
        if refund > 0.0 {
            bound = bound.max(routes_at(&|offers| if offers.held > 0 { 0.0 } else { rate(offers) }) * SAFE_SHARE);
        }
        bound as Cents
    }
}
