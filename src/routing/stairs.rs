//! The price of a link with leases, as a staircase. Leases come in any sizes, so its steps are uneven.

use super::lesser;
use crate::model::{Bandwidth, Offers};

/// Every mix of kept leases and new trunks that is the cheapest for some load, from the smallest.
#[derive(Clone)]
pub struct Stairs {
    /// Held capacity is included.
    capacities: Vec<Bandwidth>,
    /// In ticks.
    prices: Vec<f64>,
    /// Whether there is no further step, so that only single wires could carry more.
    is_whole: bool,
    /// Infinite where single wires aren't sold.
    pub wire_price: f64,
}

impl Stairs {
    /// Up to a capacity of `enough`, unless that takes more steps than there is `room` for.
    pub fn new(offers: &Offers, enough: Bandwidth, room: usize) -> Self {
        let by_the_wire = offers.list.last().filter(|offer| offer.wires == 1).map(|offer| offer.price);
        let trunks: Vec<_> = offers.list.iter().filter(|offer| offer.wires > 1).collect();
        let mut keepings = offers.keepings().map(|(wires, price)| (price, u64::from(wires) + u64::from(offers.held)));
        let mut next_keeping = keepings.next();
        // A step is a choice of leases, or an earlier step and one more trunk. Each trunk goes through the steps in turn.
        let mut steps: Vec<(i128, u64)> = Vec::new();
        let mut turns = vec![0; trunks.len()];
        let mut is_whole = false;
        while steps.len() < room && steps.last().is_none_or(|last| last.1 < enough.into()) {
            let grown = trunks.iter().zip(&turns).enumerate().filter_map(|(at, (trunk, &turn))| {
                let (price, capacity) = *steps.get(turn)?;
                Some(((price + trunk.price, capacity + u64::from(trunk.wires)), Some(at)))
            });
            let candidates = next_keeping.map(|step| (step, None)).into_iter().chain(grown);
            let Some((step, trunk)) = candidates.min_by_key(|(step, _)| (step.0, std::cmp::Reverse(step.1))) else {
                is_whole = true;
                break;
            };
            match trunk {
                Some(at) => turns[at] += 1,
                None => next_keeping = keepings.next(),
            }
            let beats = |&(price, capacity): &(i128, u64)| {
                step.1 > capacity
                    && by_the_wire.is_none_or(|wire| step.0 < price + wire * i128::from(step.1 - capacity))
            };
            if steps.last().is_none_or(beats) {
                steps.push(step);
            }
        }
        Self {
            capacities: steps.iter().map(|step| step.1.min(Bandwidth::MAX.into()) as Bandwidth).collect(),
            prices: steps.iter().map(|step| step.0 as f64).collect(),
            wire_price: by_the_wire.map_or(f64::INFINITY, |price| price as f64),
            is_whole,
        }
    }

    /// The first step that has this capacity.
    #[inline]
    fn step_for(&self, capacity: Bandwidth) -> usize {
        self.capacities.partition_point(|&step| step < capacity)
    }

    /// `wire_price` is paid for each wire above the step below, where that is cheaper. `None` beyond the last step,
    /// if there are further ones.
    #[inline]
    pub fn price(&self, capacity: Bandwidth, wire_price: f64) -> Option<f64> {
        let at = self.step_for(capacity);
        let Some(below) = at.checked_sub(1) else { return Some(0.0) };
        let topped_up = |wire_price| self.prices[below] + f64::from(capacity - self.capacities[below]) * wire_price;
        match self.prices.get(at) {
            Some(&price) => Some(lesser(topped_up(wire_price), price)),
            None => self.is_whole.then(|| topped_up(self.wire_price)),
        }
    }

    /// The capacity of the step that is so many below the one for this capacity, or 0 below the first.
    pub fn capacity_below(&self, capacity: Bandwidth, steps: usize) -> Bandwidth {
        self.step_for(capacity).checked_sub(steps).map_or(0, |at| self.capacities[at])
    }
}
