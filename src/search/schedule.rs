//! How the temperature and the objective change over a run.

use super::config;
use super::{Limits, MOVES_PER_STEP};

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
    /// From 0 at the hottest to 1.
    position: f64,
    /// Where a cycle that has a good design to keep begins.
    warm: f64,
    /// Where the later cycles begin.
    restart: f64,
    least_pace: f64,
    spent: f64,
    cycles: u32,
}

impl Schedule {
    pub fn new(requests: usize, is_warm: bool, limits: Limits) -> Self {
        // A few changes can't reshape a network, so there is nothing to gain from heat.
        let (warm, restart) = if limits.max_changes.is_some() {
            (config::LIMITED_POSITION, config::LIMITED_POSITION)
        } else {
            (config::WARM_POSITION, config::RESTART_LOW)
        };
        let moves = config::CYCLE_MOVES * requests as f64 * (requests as f64 / 100.0).max(1.0);
        Self {
            position: if is_warm { warm } else { 0.0 },
            warm,
            restart,
            least_pace: MOVES_PER_STEP as f64 / moves,
            spent: 0.0,
            cycles: 0,
        }
    }

    pub fn is_first_cycle(&self) -> bool {
        self.cycles == 0
    }

    pub fn reheat(&mut self) {
        (self.position, self.spent) = (self.warm, 0.0);
    }

    pub fn is_cold(&self) -> bool {
        self.position >= 1.0
    }

    /// `draw` is from 0 to 1.
    pub fn restart(&mut self, draw: f64) {
        (self.position, self.cycles) =
            (self.restart + (0.95 - self.restart) * draw * config::RESTART_SPAN, self.cycles + 1);
    }

    pub fn advance(&mut self, spent: f64) -> Climate {
        let before = self.position;
        let to_end_on_time = (1.0 - before) * (spent - self.spent) / (1.0 - self.spent).max(1e-9);
        self.position = (before + to_end_on_time.max(self.least_pace)).min(1.0);
        self.spent = spent;

        let polish_from = 1.0 - config::POLISH;
        let cooled = (self.position / polish_from).min(1.0);
        let fading = ((1.0 - self.position) / config::POLISH).min(1.0);
        Climate {
            temperature: config::HOT * libm::pow(config::COLD / config::HOT, cooled) * fading,
            linear_share: (config::LINEAR_COLD
                + (config::LINEAR_HOT - config::LINEAR_COLD) * libm::pow(1.0 - cooled, config::LINEAR_CURVE))
                * fading,
            opening: config::OPENING_HOT * libm::pow(1.0 - cooled, config::OPENING_CURVE),
        }
    }
}
