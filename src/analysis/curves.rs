//! What one link costs as it fills, and from how many circuits each trunk pays.

use serde::Serialize;

use crate::model::{Cents, CityId, Decimal, Length, Measure, Miles, Offers, Problem, Tariff, Wires};

const POINTS: u32 = 600;

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct BreakEven {
    pub service: String,
    /// The fewest circuits for which one trunk is cheaper than any mix without it, and its price. `None` if it never is.
    pub from: Option<(u32, Cents)>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct RateCurve {
    /// Circuits or Mb/s, and their cost. They end where the link can carry no more.
    pub points: Vec<(u32, Cents)>,
    pub break_evens: Vec<BreakEven>,
}

/// What a table asks on one link.
struct Terms<'a> {
    tariff: &'a Tariff,
    /// Of a unit of each service that is on offer.
    prices: Vec<Option<Decimal>>,
    held: Wires,
    wires_per_circuit: Wires,
}

/// One curve for each tariff by its distance rates, all to a quarter past the largest trunk among them.
/// The length and the load are in the first tariff's units, and a tariff that is sized otherwise has no points.
pub fn curves(tariffs: &[Tariff], length: Miles, wires_per_circuit: Wires) -> Vec<RateCurve> {
    let terms = tariffs.iter().map(|tariff| {
        let first = &tariffs[0];
        let miles = match (first.length, tariff.length) {
            (Length::Miles, Length::Km) => (u64::from(length) * 1_609_344).div_ceil(1_000_000) as Miles,
            (Length::Km, Length::Miles) => (u64::from(length) * 1_000_000).div_ceil(1_609_344) as Miles,
            _ => length,
        };
        let prices =
            tariff.services.iter().map(|service| service.price(miles).filter(|_| tariff.measure == first.measure));
        let wires_per_circuit = if tariff.measure == Measure::Mbps { 1 } else { wires_per_circuit };
        Terms { tariff, prices: prices.collect(), held: 0, wires_per_circuit }
    });
    drawn_alike(&terms.collect::<Vec<_>>())
}

/// The curve of one link of a network, with its quotes and its held capacity.
pub fn link_curve(problem: &Problem, [a, b]: [CityId; 2]) -> RateCurve {
    let listing = problem.listings.place(a, b).map(|place| &problem.listings.list[place]);
    let is_open = problem.mismatch().is_none() && listing.is_none_or(|listing| !listing.banned);
    let price = |at: usize| {
        let quoted = listing.and_then(|listing| listing.quotes.iter().find(|quote| quote.0 == at));
        let by_distance = || problem.tariff.services[at].price(problem.network.cities.miles(a, b));
        quoted.map(|quote| quote.1).or_else(by_distance).filter(|_| is_open)
    };
    let terms = Terms {
        tariff: &problem.tariff,
        prices: (0..problem.tariff.services.len()).map(price).collect(),
        held: problem.offers_between(a, b).held,
        wires_per_circuit: problem.network.wires_per_circuit,
    };
    drawn_alike(&[terms]).remove(0)
}

fn drawn_alike(all: &[Terms]) -> Vec<RateCurve> {
    let reach = |terms: &Terms| {
        let largest = terms.on_offer().map(|at| terms.tariff.services[at].circuits).max().unwrap_or(0);
        largest + terms.held / terms.wires_per_circuit
    };
    let largest = all.iter().map(reach).fold(24, u32::max);
    let most = largest + largest / 4;
    let curve = |terms: &Terms| {
        let offers = terms.offers(|_| true);
        let circuits = (0..=most).step_by(most.div_ceil(POINTS) as usize).filter(|_| offers.carries(1));
        let point = |circuits: u32| Some((circuits, offers.cost_if_carried(circuits * terms.wires_per_circuit)?));
        let trunks = terms.on_offer().filter(|&at| terms.tariff.services[at].circuits > 1);
        RateCurve {
            points: circuits.map_while(point).collect(),
            break_evens: trunks.map(|at| terms.break_even(at)).collect(),
        }
    };
    all.iter().map(curve).collect()
}

impl Terms<'_> {
    fn on_offer(&self) -> impl Iterator<Item = usize> {
        (0..self.prices.len()).filter(|&at| self.prices[at].is_some())
    }

    fn offers(&self, is_wanted: impl Fn(usize) -> bool) -> Offers {
        let price = |at: usize| self.prices[at].filter(|_| is_wanted(at));
        Offers {
            held: self.held,
            ..Offers::at_prices(self.tariff, self.tariff.places(), self.wires_per_circuit, price)
        }
    }

    fn break_even(&self, service: usize) -> BreakEven {
        let trunk = &self.tariff.services[service];
        let alone = self.offers(|at| at == service);
        let others = self.offers(|at| at != service);
        let price = alone.list[0].price;
        let pays =
            |circuits: u32| others.list.is_empty() || price < others.cheapest(circuits * self.wires_per_circuit).0;

        // The other services only get dearer with more circuits, so halving finds the first that pays.
        let held = self.held / self.wires_per_circuit;
        let full = held + trunk.circuits;
        let (mut low, mut high) = (held + 1, full + 1);
        while low < high {
            let middle = low.midpoint(high);
            if pays(middle) { high = middle } else { low = middle + 1 }
        }
        BreakEven { from: (low <= full).then(|| (low, alone.cents(price))), service: trunk.name.clone() }
    }
}
