//! What one link costs as it fills, and from how many circuits each trunk pays.

use serde::Serialize;

use crate::model::{Bandwidth, Cents, CityId, Distance, Fill, Length, Measure, Offers, Problem, Tariff, Terms};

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
struct Plot<'a> {
    tariff: &'a Tariff,
    terms: Terms,
    wires_per_circuit: Bandwidth,
}

/// One curve for each tariff by its distance rates, all to a quarter past the largest trunk among them.
/// The length and the load are in the first tariff's units, and a tariff that is sized otherwise has no points.
pub fn curves(tariffs: &[Tariff], length: Distance, wires_per_circuit: Bandwidth) -> Vec<RateCurve> {
    let plots = tariffs.iter().map(|tariff| {
        let first = &tariffs[0];
        let miles = match (first.length, tariff.length) {
            (Length::Miles, Length::Km) => (u64::from(length) * 1_609_344).div_ceil(1_000_000) as Distance,
            (Length::Km, Length::Miles) => (u64::from(length) * 1_000_000).div_ceil(1_609_344) as Distance,
            _ => length,
        };
        let mut terms = Terms::by_distance(tariff, miles);
        if tariff.measure != first.measure {
            terms.prices.fill(None);
        }
        let wires_per_circuit = if tariff.measure == Measure::Mbps { 1 } else { wires_per_circuit };
        Plot { tariff, terms, wires_per_circuit }
    });
    drawn_alike(&plots.collect::<Vec<_>>())
}

/// The curve of one link of a network, with its quotes and its held capacity. It is of capacity that is bought anew,
/// so leases and the limit on fill have no part in it.
pub fn link_curve(problem: &Problem, ends: [CityId; 2]) -> RateCurve {
    let mut terms = Terms { leases: None, max_fill: Fill::FULL, ..problem.terms_between(ends) };
    if problem.check_units().is_err() {
        terms.prices.fill(None);
    }
    drawn_alike(&[Plot { tariff: &problem.tariff, terms, wires_per_circuit: problem.network.wires_per_circuit }])
        .remove(0)
}

fn drawn_alike(all: &[Plot]) -> Vec<RateCurve> {
    let reach = |plot: &Plot| {
        let largest = plot.on_offer().map(|at| plot.tariff.services[at].circuits).max().unwrap_or(0);
        largest + plot.terms.held / plot.wires_per_circuit
    };
    let largest = all.iter().map(reach).fold(24, u32::max);
    let most = largest + largest / 4;
    let curve = |plot: &Plot| {
        let offers = plot.offers(|_| true);
        let circuits = (0..=most).step_by(most.div_ceil(POINTS) as usize).filter(|_| offers.carries(1));
        let point = |circuits: u32| Some((circuits, offers.cost_if_carried(circuits * plot.wires_per_circuit)?));
        let trunks = plot.on_offer().filter(|&at| plot.tariff.services[at].circuits > 1);
        RateCurve {
            points: circuits.map_while(point).collect(),
            break_evens: trunks.map(|at| plot.break_even(at)).collect(),
        }
    };
    all.iter().map(curve).collect()
}

impl Plot<'_> {
    fn on_offer(&self) -> impl Iterator<Item = usize> {
        (0..self.terms.prices.len()).filter(|&at| self.terms.prices[at].is_some())
    }

    fn offers(&self, is_wanted: impl Fn(usize) -> bool) -> Offers {
        let prices = self.terms.prices.iter().enumerate().map(|(at, price)| price.filter(|_| is_wanted(at)));
        let terms = Terms { prices: prices.collect(), ..self.terms.clone() };
        Offers::new(self.tariff, self.tariff.places().max(terms.end_charges.places()), self.wires_per_circuit, &terms)
    }

    fn break_even(&self, service: usize) -> BreakEven {
        let trunk = &self.tariff.services[service];
        let alone = self.offers(|at| at == service);
        let others = self.offers(|at| at != service);
        let price = alone.list[0].price;
        let pays =
            |circuits: u32| others.list.is_empty() || price < others.cheapest(circuits * self.wires_per_circuit).price;

        // The other services only get dearer with more circuits, so halving finds the first that pays.
        let held = self.terms.held / self.wires_per_circuit;
        let full = held + trunk.circuits;
        let (mut low, mut high) = (held + 1, full + 1);
        while low < high {
            let middle = low.midpoint(high);
            if pays(middle) { high = middle } else { low = middle + 1 }
        }
        BreakEven { from: (low <= full).then(|| (low, alone.cents(price))), service: trunk.name.clone() }
    }
}
