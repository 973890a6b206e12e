//! What may be leased on a link, in the form that its knapsack needs. No price here is above the true one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::config::{MOST_KEEPINGS, MOST_MIXES};
use crate::model::{Bandwidth, CityId, Offers, Problem};
use crate::sorting::Sorting;

/// The place in [`PricingCache::sizes`] of a single wire.
pub const WIRE: usize = 0;

/// One trunk. Its price is taken down to a whole cent, because the rounding of a link's cost can give that much away.
#[derive(Clone, Copy, Debug)]
pub struct Trunk {
    /// Its place in [`PricingCache::sizes`].
    pub size: usize,
    pub wires: f64,
    pub price: f64,
}

/// Some of the trunks that aren't the best: an earlier mix, and one trunk more.
#[derive(Clone, Copy, Debug)]
pub struct TrunkMix {
    pub wires: f64,
    pub price: f64,
    pub earlier: u32,
    pub added_size: u32,
}

/// Leases that are kept at an extra price.
#[derive(Clone, Debug, Default)]
pub struct Kept {
    pub wires: f64,
    pub price: f64,
    /// For the cuts, their capacity counts as so many units of the sizes at these places in [`PricingCache::sizes`].
    pub units: Vec<(usize, f64)>,
}

/// Any load is carried at no more than its true cost by what is held, one of the keepings, one of the mixes, some of the
/// best trunks and some single wires.
#[derive(Clone, Debug)]
pub struct Pricing {
    /// Leases that are as dear to leave as to keep count as held.
    pub held: f64,
    /// The first keeps nothing.
    pub keepings: Vec<Kept>,
    /// The trunk with the lowest price for a wire.
    pub best: Option<Trunk>,
    /// The first is empty.
    pub mixes: Vec<TrunkMix>,
    /// Infinite where single wires aren't sold.
    pub wire_price: f64,
    /// The lowest price of a wire in any unit. It is infinite if nothing is on offer.
    pub least_rate: f64,
}

const EMPTY: TrunkMix = TrunkMix { wires: 0.0, price: 0.0, earlier: 0, added_size: 0 };

impl Pricing {
    pub fn new(offers: &Offers, sizes: &[Bandwidth]) -> Self {
        let mut trunks = Vec::new();
        let mut wire_price = f64::INFINITY;
        for offer in &offers.list {
            let price = (offer.price / offers.ticks_per_cent) as f64;
            match sizes.partition_point(|&size| size < offer.wires) {
                WIRE => wire_price = price,
                size => trunks.push(Trunk { size, wires: offer.wires.into(), price }),
            }
        }
        // Whole cents may have changed the order.
        trunks.order_by(|a, b| (a.price / a.wires).total_cmp(&(b.price / b.wires)));
        let least_rate = trunks.iter().map(|trunk| trunk.price / trunk.wires).fold(wire_price, f64::min);
        let (held, keepings) = keepings_of(offers, sizes);
        loop {
            if let Some(mixes) = mixes_of(&trunks) {
                return Self { held, keepings, best: trunks.first().copied(), mixes, wire_price, least_rate };
            }
            // To sell the dearest trunk by the wire can only make a load cheaper, and it leaves fewer mixes.
            if let Some(dearest) = trunks.pop() {
                wire_price = wire_price.min(dearest.price / dearest.wires);
            }
        }
    }

    pub fn can_carry(&self) -> bool {
        self.best.is_some() || self.keepings.len() > 1 || self.is_open_for_nothing()
    }

    /// Whether the link can carry a trifle without a trunk being leased.
    pub fn is_open_for_nothing(&self) -> bool {
        self.held > 0.0 || self.wire_price.is_finite()
    }

    /// About what a wire costs in a load of this size, if nothing were held.
    pub fn rate_at(&self, wires: f64) -> f64 {
        let price = |mix: &TrunkMix| {
            let rest = (wires - mix.wires).max(0.0);
            let in_trunks = self.best.map_or(f64::INFINITY, |best| (rest / best.wires).ceil() * best.price);
            mix.price + in_trunks.min(rest * self.wire_price)
        };
        self.mixes.iter().map(price).fold(f64::INFINITY, f64::min) / wires
    }

    /// The sizes of the trunks in a mix.
    pub fn sizes_in(&self, mix: usize) -> impl Iterator<Item = usize> {
        let mixes = std::iter::successors(Some(mix), |&at| Some(self.mixes[at].earlier as usize));
        mixes.take_while(|&at| at > 0).map(|at| self.mixes[at].added_size as usize)
    }
}

/// The capacity that costs nothing, and the choices of further leases. Where those are many, each run of them is taken
/// as one, with the capacity of its last at the price of its first.
fn keepings_of(offers: &Offers, sizes: &[Bandwidth]) -> (f64, Vec<Kept>) {
    let choices: Vec<_> = offers.keepings().collect();
    let free = choices[0].0;
    let kept = |run: &[(Bandwidth, i128)]| {
        let wires = run[run.len() - 1].0 - free;
        let mut rest = wires;
        let mut units = Vec::new();
        for (at, &size) in sizes.iter().enumerate().rev() {
            units.extend((rest >= size).then(|| (at, f64::from(rest / size))));
            rest %= size;
        }
        Kept { wires: wires.into(), price: (run[0].1 / offers.ticks_per_cent) as f64, units }
    };
    let runs = choices[1..].chunks(choices.len().div_ceil(MOST_KEEPINGS));
    (f64::from(offers.held) + f64::from(free), [Kept::default()].into_iter().chain(runs.map(kept)).collect())
}

/// The mixes of all but the first trunk that no cheaper mix can match with the help of the first, unless they are many.
fn mixes_of(trunks: &[Trunk]) -> Option<Vec<TrunkMix>> {
    let mut mixes = vec![EMPTY];
    let Some((best, others)) = trunks.split_first() else { return Some(mixes) };
    let mut waiting = BinaryHeap::new();
    let mut is_new = true;
    loop {
        if is_new {
            let earlier = mixes.len() - 1;
            for (at, trunk) in others.iter().enumerate() {
                // The bits of floats that aren't negative sort as the floats do.
                waiting.push(Reverse(((mixes[earlier].price + trunk.price).to_bits(), earlier, at)));
            }
        }
        let Some(Reverse((price, earlier, at))) = waiting.pop() else { return Some(mixes) };
        let price = f64::from_bits(price);
        let wires = mixes[earlier].wires + others[at].wires;
        let topped_up = |mix: &TrunkMix| mix.price + best.price * ((wires - mix.wires).max(0.0) / best.wires).ceil();
        is_new = mixes.iter().all(|mix| topped_up(mix) > price);
        if is_new {
            if mixes.len() == MOST_MIXES {
                return None;
            }
            mixes.push(TrunkMix { wires, price, earlier: earlier as u32, added_size: others[at].size as u32 });
        }
    }
}

/// The terms of every link, worked out when first asked for.
pub struct PricingCache {
    /// The wires in a unit of any service, ascending from 1.
    pub sizes: Vec<Bandwidth>,
    /// For each class of links.
    terms: Vec<Option<Pricing>>,
}

impl PricingCache {
    pub fn new(problem: &Problem) -> Self {
        let services = problem.tariff.services.iter();
        let mut sizes: Vec<_> = services.map(|service| service.unit_wires(problem.network.wires_per_circuit)).collect();
        sizes.push(1);
        sizes.order();
        sizes.dedup();
        Self { sizes, terms: Vec::new() }
    }

    pub fn between(&mut self, problem: &Problem, ends: [CityId; 2]) -> &Pricing {
        let class = problem.class_between(ends);
        let place = class.index();
        if place >= self.terms.len() {
            self.terms.resize(place + 1, None);
        }
        self.terms[place].get_or_insert_with(|| Pricing::new(&problem.offers(class), &self.sizes))
    }
}
