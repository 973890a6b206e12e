//! How the temperature and the objective change over a run.

use super::config::{self, Tuning};
use super::{Limits, MOVES_PER_STEP};
use crate::model::{Cents, Network};

pub struct Climate {
    pub tuning: &'static Tuning,
    pub temperature: f64,
    /// θ: see [`super::objective::Objective`].
    pub linear_share: f64,
    /// The weight of the opening charge.
    pub opening: f64,
}

/// One cooling.
struct Cycle {
    tuning: &'static Tuning,
    /// From 0 at the hottest to 1.
    position: f64,
    /// θ and the opening charge at position 0.
    linear_share: f64,
    opening: f64,
}

impl Cycle {
    fn new(tuning: &'static Tuning, position: f64) -> Self {
        Self { tuning, position, linear_share: tuning.linear_share[0], opening: tuning.opening }
    }

    fn climate(&self) -> Climate {
        let cooled = (self.position / (1.0 - config::POLISH)).min(1.0);
        let fading = ((1.0 - self.position) / config::POLISH).min(1.0);
        let ([hot, cold], last) = (self.tuning.temperature, self.tuning.linear_share[1]);
        Climate {
            tuning: self.tuning,
            temperature: hot * libm::pow(cold / hot, cooled) * fading,
            linear_share: (last + (self.linear_share - last) * libm::pow(1.0 - cooled, config::LINEAR_CURVE)) * fading,
            opening: self.opening * libm::pow(1.0 - cooled, config::OPENING_CURVE),
        }
    }
}

/// One cycle takes the whole budget, unless that has room for many short ones. Slow cooling leads a small network
/// to the same middling corridors every time; quick ones scatter, and the best of them is far better.
pub struct Schedule {
    cycle: Cycle,
    /// No cycle begins before this position.
    earliest: f64,
    /// While a given start is probed: its cost, once annealing has begun.
    probe: Option<Option<Cents>>,
    /// The steps of a short cycle, and those made on this budget.
    short_steps: f64,
    steps: f64,
    spent: f64,
    has_restarted: bool,
}

impl Schedule {
    /// Members that work in strips must cool together, so they get one cycle.
    pub fn new(network: &Network, is_warm: bool, limits: Limits, in_strips: bool) -> Self {
        // A few changes can't reshape a network, so there is nothing to gain from heat.
        let earliest = if limits.max_changes.is_some() { config::LIMITED_POSITION } else { 0.0 };
        let probes = is_warm && limits.max_changes.is_none();
        let cities = network.busiest_cities().len().max(config::SHORT_CYCLE_CITIES);
        let moves = config::SHORT_CYCLE_MOVES * network.requests.len() as f64 * cities as f64;
        Self {
            cycle: Cycle::new(&config::SHAPE, if probes { config::PROBE_POSITION } else { earliest }),
            earliest,
            probe: probes.then_some(None),
            short_steps: if in_strips { f64::INFINITY } else { moves / MOVES_PER_STEP as f64 },
            steps: 0.0,
            spent: 0.0,
            has_restarted: false,
        }
    }

    pub fn has_short_cycles(&self) -> bool {
        self.has_restarted || (self.spent > 0.0 && self.steps / self.spent >= config::ROOM * self.short_steps)
    }

    pub fn is_spent(&self) -> bool {
        self.cycle.position >= 1.0 && self.probe.is_none() && self.has_short_cycles()
    }

    /// How many of the cheapest designs are still worth refining: none while new shapes are sought, and one at the end.
    pub fn finalists(&self) -> usize {
        let exploring = if self.earliest > 0.0 { 0.0 } else { config::EXPLORING_SHARE };
        let left = (1.0 - self.spent) / (1.0 - exploring);
        if left > 1.0 { 0 } else { libm::pow(config::FINALISTS as f64, left).round() as usize }
    }

    /// Begins a cycle that melts the design down. `draws` are from 0 to 1, and make it favour other shapes than the last.
    pub fn explore(&mut self, draws: [f64; 2]) {
        let ([lowest, highest], [least, most]) = (config::EXPLORING_LINEAR_SHARE, config::EXPLORING_OPENING);
        self.has_restarted = true;
        self.cycle = Cycle {
            linear_share: lowest + draws[0] * (highest - lowest),
            opening: least * libm::pow(most / least, draws[1]),
            ..Cycle::new(&config::SHAPE, 0.0)
        };
    }

    /// Begins a cycle that keeps the design's shape and packs its trunks anew.
    pub fn refine(&mut self, draw: f64) {
        let [first, last] = config::REFINING_POSITION;
        self.has_restarted = true;
        self.cycle = Cycle::new(&config::PACK, self.earliest.max(first + draw * (last - first)));
    }

    /// Begins a new budget.
    pub fn reheat(&mut self) {
        self.cycle = Cycle::new(&config::SHAPE, self.earliest.max(config::WARM_POSITION));
        (self.steps, self.spent) = (0.0, 0.0);
    }

    /// `spent` is the share of the budget that is gone, and `best` the lowest cost yet.
    pub fn advance(&mut self, spent: f64, best: Cents) -> Climate {
        if let Some(start) = self.probe.as_mut().map(|start| *start.get_or_insert(best))
            && self.cycle.position >= 1.0
        {
            let is_poor = (start - best) as f64 > start as f64 * config::POOR_START_GAIN;
            (self.cycle.position, self.probe) = (if is_poor { 0.0 } else { config::WARM_POSITION }, None);
        }
        let deadline = if self.probe.is_some() { config::PROBE_SHARE } else { 1.0 };
        let to_end_on_time = (1.0 - self.cycle.position) * (spent - self.spent) / (deadline - self.spent).max(1e-9);
        self.spent = spent;
        let least_pace =
            if self.has_short_cycles() { 1.0 / (self.short_steps * self.cycle.tuning.length) } else { 0.0 };
        self.cycle.position = (self.cycle.position + to_end_on_time.max(least_pace)).min(1.0);
        self.steps += 1.0;
        self.cycle.climate()
    }
}
