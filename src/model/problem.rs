//! A network under a tariff.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Cents, Design, Miles, Network, Offers, Tariff, Wires, limits};

/// The requests and rates together could make a bill too large to hold exactly.
#[derive(Debug, thiserror::Error)]
#[error(
    "these requests at these rates could cost over $1 trillion a month, which is the limit; check the units of both"
)]
pub struct TooDear;

/// A network under a tariff: what a solver solves. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) network: Arc<Network>,
    pub(crate) tariff: Arc<Tariff>,
    places: u32,
}

impl Problem {
    /// Joins the two, unless the bill could overflow.
    pub fn new(network: impl Into<Arc<Network>>, tariff: Tariff) -> Result<Self, TooDear> {
        let problem = Self { network: network.into(), places: tariff.places(), tariff: Arc::new(tariff) };
        let offers = problem.offers(problem.network.longest_link);
        let one_service =
            |wires: Wires| offers.list.iter().map(|o| i128::from(wires.div_ceil(o.wires)) * o.price).min();
        let worst = problem.network.requests.iter().filter_map(|request| one_service(request.wires)).sum();
        if offers.cents(worst) > limits::WORST_BILL { Err(TooDear) } else { Ok(problem) }
    }

    pub(crate) fn offers(&self, miles: Miles) -> Offers {
        Offers::new(&self.tariff, self.places, self.network.wires_per_circuit, miles)
    }

    /// The cost of links given as miles and wires.
    fn cost_of(&self, links: impl Iterator<Item = (Miles, Wires)>) -> Cents {
        let mut offers = FxHashMap::default();
        links.map(|(miles, wires)| offers.entry(miles).or_insert_with(|| self.offers(miles)).cost(wires)).sum()
    }

    /// The monthly cost of a design for this network, priced afresh.
    pub fn cost(&self, design: &Design) -> Cents {
        let fills = design.fills(&self.network);
        self.cost_of(fills.into_iter().map(|([a, b], wires)| (self.network.cities.miles(a, b), wires)))
    }

    /// The monthly cost with every request on a link of its own.
    pub fn direct_cost(&self) -> Cents {
        self.cost_of(self.network.requests.iter().map(|request| (request.miles, request.wires)))
    }

    /// The lowest price of a wire-mile on a link of any length in this network, as cents over wire-miles.
    ///
    /// A unit's price is taken down to a whole cent, because the rounding of a link's cost can give that much away.
    pub(crate) fn lowest_rate(&self) -> (i128, i128) {
        let rates = (1..=self.network.longest_link).flat_map(|miles| {
            let Offers { list, ticks_per_cent } = self.offers(miles);
            list.into_iter()
                .map(move |offer| (offer.price / ticks_per_cent, i128::from(offer.wires) * i128::from(miles)))
        });
        rates.min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1))).unwrap_or((0, 1))
    }

    /// A cost that no design can go below: the required circuit-miles at the lowest rate on offer.
    pub fn lower_bound(&self) -> Cents {
        let (cents, wire_miles) = self.lowest_rate();
        let required: u64 = self.network.requests.iter().map(|request| request.wire_miles()).sum();
        (i128::from(required) * cents / wire_miles) as Cents
    }
}
