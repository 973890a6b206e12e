//! What one link costs as it fills, and from how many circuits each trunk pays.

use serde::Serialize;

use crate::model::{Cents, Miles, Offers, Tariff, Wires};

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
    /// Circuits, and their cost.
    pub points: Vec<(u32, Cents)>,
    pub break_evens: Vec<BreakEven>,
}

/// One curve for each tariff, all to a quarter past the largest trunk among them.
pub fn curves(tariffs: &[Tariff], miles: Miles, wires_per_circuit: Wires) -> Vec<RateCurve> {
    let largest = tariffs.iter().flat_map(|tariff| &tariff.services).map(|service| service.circuits).fold(24, u32::max);
    let most = largest + largest / 4;
    let curve = |tariff: &Tariff| {
        let offers = Offers::new(tariff, tariff.places(), wires_per_circuit, miles);
        let circuits = (0..=most).step_by(most.div_ceil(POINTS) as usize);
        let trunks = (0..tariff.services.len()).filter(|&at| tariff.services[at].circuits > 1);
        RateCurve {
            points: circuits.map(|circuits| (circuits, offers.cost(circuits * wires_per_circuit))).collect(),
            break_evens: trunks.map(|at| break_even(tariff, at, miles, wires_per_circuit)).collect(),
        }
    };
    tariffs.iter().map(curve).collect()
}

fn break_even(tariff: &Tariff, service: usize, miles: Miles, wires_per_circuit: Wires) -> BreakEven {
    let mut others = tariff.clone();
    let trunk = others.services.remove(service);
    let offers_of = |tariff_part: &Tariff| Offers::new(tariff_part, tariff.places(), wires_per_circuit, miles);
    let (alone, others) =
        (offers_of(&Tariff { services: vec![trunk.clone()], ..Tariff::default() }), offers_of(&others));
    let price = alone.list[0].price;
    let pays = |circuits: u32| others.list.is_empty() || price < others.cheapest(circuits * wires_per_circuit).0;

    // The other services only get dearer with more circuits, so halving finds the first that pays.
    let (mut low, mut high) = (1, trunk.circuits + 1);
    while low < high {
        let middle = low.midpoint(high);
        if pays(middle) { high = middle } else { low = middle + 1 }
    }
    BreakEven { from: (low <= trunk.circuits).then(|| (low, alone.cents(price))), service: trunk.name }
}
