//! How the temperature and the objective change over a run.

use super::config::{self, Tuning};
use super::{Limits, MOVES_PER_STEP};
use crate::model::Cents;

pub struct Climate {
    pub temperature: f64,
    /// θ: see [`super::objective::Objective`].
    pub linear_share: f64,
    /// The weight of the opening charge.
    pub opening: f64,
}

/// A cycle cools from hot to cold. It ends with the budget, or sooner once it has had all the moves that do a network
/// of its size any good; then the next begins. So a large network gets one cycle, and a small one many.
pub struct Schedule {
    tuning: &'static Tuning,
    /// From 0 at the hottest to 1.
    position: f64,
    /// No cycle begins before this position.
    earliest: f64,
    /// While a given start is probed: its cost, once annealing has begun.
    probe: Option<Option<Cents>>,
    least_pace: f64,
    spent: f64,
    cycles: u32,
}

impl Schedule {
    pub fn new(requests: usize, is_warm: bool, limits: Limits) -> Self {
        let tuning = Tuning::for_requests(requests);
        // A few changes can't reshape a network, so there is nothing to gain from heat.
        let earliest = if limits.max_changes.is_some() { config::LIMITED_POSITION } else { 0.0 };
        let probes = is_warm && limits.max_changes.is_none();
        let moves = tuning.cycle_moves * requests as f64 * (requests as f64 / 100.0).max(1.0);
        Self {
            tuning,
            position: if probes { config::PROBE_POSITION } else { earliest },
            earliest,
            probe: probes.then_some(None),
            least_pace: MOVES_PER_STEP as f64 / moves,
            spent: 0.0,
            cycles: 0,
        }
    }

    pub fn is_first_cycle(&self) -> bool {
        self.cycles == 0
    }

    pub fn is_spent(&self) -> bool {
        self.position >= 1.0 && self.probe.is_none()
    }

    /// Begins the next cycle. `draw` is from 0 to 1.
    pub fn restart(&mut self, draw: f64) {
        (self.position, self.cycles) = (self.earliest.max(draw * self.tuning.latest_restart), self.cycles + 1);
    }

    pub fn reheat(&mut self) {
        (self.position, self.spent) = (self.earliest.max(config::WARM_POSITION), 0.0);
    }

    /// `spent` is the share of the budget that is gone, and `best` the lowest cost yet.
    pub fn advance(&mut self, spent: f64, best: Cents) -> Climate {
        if let Some(start) = self.probe.as_mut().map(|start| *start.get_or_insert(best))
            && self.position >= 1.0
        {
            let is_poor = (start - best) as f64 > start as f64 * config::POOR_START_GAIN;
            (self.position, self.probe) = (if is_poor { 0.0 } else { config::WARM_POSITION }, None);
        }
        let deadline = if self.probe.is_some() { config::PROBE_SHARE } else { 1.0 };
        let to_end_on_time = (1.0 - self.position) * (spent - self.spent) / (deadline - self.spent).max(1e-9);
        self.position = (self.position + to_end_on_time.max(self.least_pace)).min(1.0);
        self.spent = spent;

        let cooled = (self.position / (1.0 - config::POLISH)).min(1.0);
        let fading = ((1.0 - self.position) / config::POLISH).min(1.0);
        let ([hot, cold], [first, last]) = (self.tuning.temperature, self.tuning.linear_share);
        Climate {
            temperature: hot * libm::pow(cold / hot, cooled) * fading,
            linear_share: (last + (first - last) * libm::pow(1.0 - cooled, config::LINEAR_CURVE)) * fading,
            opening: self.tuning.opening * libm::pow(1.0 - cooled, config::OPENING_CURVE),
        }
    }
}
