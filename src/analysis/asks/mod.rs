//! What should I ask for? For each quote that a design doesn't use, about the price at which it would.
//!
//! The estimate is the highest price at which one simple change pays: the quote replaces what its link leases, or it
//! draws traffic off the way that the design has between its ends. A search may find a use at a higher price.

mod ring;
mod trial;
pub mod words;

use serde::{Deserialize, Serialize};

use self::ring::{Rings, Shift};
pub use self::trial::AskTrial;
use crate::model::{Bandwidth, Cents, CityId, Design, Problem};
use crate::sorting::Sorting;

/// Of the counts of units that a link's load could take, this many of the smallest and of the largest are tried.
const COUNTS_AT_EACH_END: Bandwidth = 3;

/// A quote that the design doesn't use. Prices are for one unit a month, installation included.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Ask {
    /// Positions in the list of cities.
    pub ends: [u32; 2],
    /// Its position in the rate table.
    pub service: usize,
    pub price: Cents,
    /// An estimate of the price at which it would be used. `None` if no simple change would use it even for free.
    /// It is the price itself where that does as well already as what the design leases.
    pub target: Option<Cents>,
    /// How far below the price that is.
    pub percent: Option<f64>,
    /// The units that would then be leased.
    pub units: u32,
}

/// What a search made of a quote at a lower price.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct AskVerdict {
    /// The units of it that the new design leases.
    pub units: f64,
    /// The bill at the lower price.
    pub cost: Cents,
    /// Against the cheaper of the old and the new design at today's prices.
    pub saving: Cents,
    /// The ± of the saving. `None` if it wasn't measured.
    pub margin: Option<Cents>,
    pub sentence: String,
    /// The quote that was tested, and its price.
    pub(crate) ends: [u32; 2],
    pub(crate) service: usize,
    pub(crate) price: Cents,
}

/// The smallest cut first. Every link of the design must be on offer.
pub fn asks(problem: &Problem, design: &Design) -> Vec<Ask> {
    let mut rings = Rings::new(problem, design);
    let mut asks = Vec::new();
    for listing in &problem.catalog.listed {
        let terms = problem.terms(listing.class);
        let leased = problem.offers(listing.class).cheapest(rings.load(listing.ends)).units;
        let unused = (0..terms.prices.len()).filter(|&service| terms.quoted[service] && leased[service] == 0);
        let unused: Vec<_> = unused.filter_map(|service| Some((service, terms.prices[service]?.to_cents()))).collect();
        let shifts = if unused.is_empty() { Vec::new() } else { rings.shifts(listing.ends) };
        for (service, price) in unused {
            let worth = worth(&rings, listing.ends, service, &shifts);
            let target =
                worth.map(|worth| if worth.price >= price as f64 { price } else { rounded_below(worth.price) });
            asks.push(Ask {
                ends: listing.ends.map(|city| city.0),
                percent: target.map(|target| (price - target) as f64 * 100.0 / price.max(1) as f64),
                units: worth.map_or(0, |worth| worth.units),
                service,
                price,
                target,
            });
        }
    }
    let cut = |ask: &Ask| ask.percent.unwrap_or(f64::INFINITY);
    asks.order_by(|a, b| cut(a).total_cmp(&cut(b)).then(b.price.cmp(&a.price)));
    asks
}

/// The best use that was found for a service on a link.
#[derive(Clone, Copy)]
struct Worth {
    /// What it saves elsewhere, in cents for each unit.
    price: f64,
    units: u32,
    /// Its position among the shifts.
    shift: usize,
}

fn worth(rings: &Rings, ends: [CityId; 2], service: usize, shifts: &[Shift]) -> Option<Worth> {
    let network = &rings.problem.network;
    let service = &rings.problem.tariff.services[service];
    let size = service.unit_wires(network.wires_per_circuit);
    // A single circuit is quoted whole, and sold by the wire.
    let per_quote = f64::from(service.circuits * network.wires_per_circuit / size);
    let class = rings.problem.class_between(ends);
    let cost = |wires: Bandwidth| rings.prices.cents_or_infinite(class, wires);
    let held = rings.prices.offers()[class.index()].held;
    let load = rings.load(ends);
    // The cities charge for a unit's ends whatever the carrier asks.
    let at_cities = network.cities.end_charges(ends).to_f64() * 100.0;

    let mut best: Option<Worth> = None;
    for (at, shift) in shifts.iter().enumerate() {
        let wires = load + shift.wires;
        let capacity = network.max_fill.capacity_for(wires);
        let most = capacity.saturating_sub(held).div_ceil(size);
        let fewest = 1..=most.min(COUNTS_AT_EACH_END);
        for units in fewest.chain(most.saturating_sub(COUNTS_AT_EACH_END).max(COUNTS_AT_EACH_END) + 1..=most) {
            // It has to beat both the design as it is and the same shift on what is offered already.
            let to_beat = (cost(load) + shift.saving).min(cost(wires));
            let rest = rings.prices.cents_for_capacity(class, capacity.saturating_sub(units.saturating_mul(size)));
            let price = (to_beat - rest) / f64::from(units) * per_quote - at_cities;
            if price > best.map_or(0.0, |best| best.price) {
                best = Some(Worth { price, units: (f64::from(units) / per_quote).ceil() as u32, shift: at });
            }
        }
    }
    best
}

/// The next lower price of three significant digits: an estimate deserves no more, and at a tie nothing changes.
fn rounded_below(cents: f64) -> Cents {
    let below = (cents.ceil() as Cents - 1).max(0);
    let grain = 10i64.pow(below.max(1).ilog10().saturating_sub(2));
    below / grain * grain
}
