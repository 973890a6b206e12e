//! How the temperature and the objective change over a run.

use super::finalists::FINALISTS;
use crate::model::{Cents, Problem};
use crate::search::config::{self, MOVES_PER_STEP, Pricing, TUNED, Tuning};
use crate::search::dice::Dice;
use crate::search::traffic::Heaviness;

pub struct Climate {
    pub tuning: &'static Tuning,
    pub temperature: f64,
    /// θ: see [`crate::search::objective::Objective`].
    pub linear_share: f64,
    /// The weight of the opening charge.
    pub opening: f64,
    /// See [`crate::routing::PriceTable::soften`].
    pub ramps: [f64; 2],
}

/// Which part of a cooling, from position 0 at the hottest to 1, a design is to go through.
#[derive(Clone, Copy)]
pub struct Cooling {
    pub first: f64,
    pub last: f64,
    /// No later cycle begins before this position.
    pub earliest: f64,
    /// Whether a short cooling is to show first how well the design suits these rates.
    pub probes: bool,
    /// Whether the budget may go to many short cycles.
    pub may_restart: bool,
}

impl Cooling {
    pub const COLD: Self = Self { first: 0.0, last: 1.0, earliest: 0.0, probes: false, may_restart: true };
    pub const GIVEN: Self = Self { first: PROBE_POSITION, probes: true, ..Self::COLD };
    /// A few changes can't reshape a network, so there is nothing to gain from heat.
    pub const LIMITED: Self = Self { first: LIMITED_POSITION, earliest: LIMITED_POSITION, ..Self::COLD };

    /// A folded design is handed on while it is still warm: its trunks will have to be packed again.
    pub fn folded(first: f64) -> Self {
        Self { first, last: TUNED.folding.last_position, may_restart: false, ..Self::COLD }
    }

    pub fn unfolded() -> Self {
        Self { first: TUNED.folding.first_positions[1], ..Self::COLD }
    }
}

/// Where a cycle begins if it has a good design to keep, and if changes are limited.
const WARM_POSITION: f64 = 0.65;
const LIMITED_POSITION: f64 = 0.8;
/// A given start is probed from this position for this share of the budget. If that saves this share of its cost,
/// it suits these rates so poorly that it is better melted down.
const PROBE_POSITION: f64 = 0.8;
const PROBE_SHARE: f64 = 0.15;
const POOR_START_GAIN: f64 = 0.012;

/// A short cycle's length grows with the legs to this power, about a network of this many.
const CYCLE_POWER: f64 = 0.7;
const USUAL_LEGS: f64 = 500.0;
/// In the length of a short cycle, fewer cities than these count as this many.
const SHORT_CYCLE_CITIES: f64 = 40.0;
/// Above this many cities the luck of one part of the map cancels that of another, so short cycles scatter less. The
/// room that they need grows with the square of the excess.
const SCATTERING_CITIES: f64 = 60.0;

/// One cooling.
struct Cycle {
    tuning: &'static Tuning,
    position: f64,
    /// Against a short cycle that seeks a shape.
    length: f64,
    /// θ and the opening charge at position 0.
    linear_share: f64,
    opening: f64,
    /// Whether its next step is to take almost any move. A few large requests can otherwise hold each other in place.
    scrambles: bool,
}

impl Cycle {
    fn new(tuning: &'static Tuning, position: f64) -> Self {
        Self {
            tuning,
            position,
            length: 1.0,
            linear_share: tuning.linear_share[0],
            opening: tuning.opening,
            scrambles: false,
        }
    }

    /// `steepness` is a factor on the ramps.
    fn climate(&self, pricing: &Pricing, heaviness: Heaviness, steepness: f64) -> Climate {
        let style = &TUNED.cooling;
        let cooled = (self.position / (1.0 - style.polish)).min(1.0);
        let fading = ((1.0 - self.position) / style.polish).min(1.0);
        let between = |[first, last]: [f64; 2]| first * libm::pow(last / first, cooled);
        let last_share = self.tuning.linear_share[1];
        let more_share = (self.linear_share - last_share) * libm::pow(1.0 - cooled, style.linear_curve);
        let ramp = steepness * between(self.tuning.ramp) / (fading * fading);
        Climate {
            tuning: self.tuning,
            temperature: between(self.tuning.temperature)
                * heaviness.between(between(TUNED.light.temperature), 1.0)
                * fading,
            linear_share: (last_share + more_share) * fading,
            opening: self.opening * pricing.opening * libm::pow(1.0 - cooled, pricing.opening_curve),
            ramps: [
                ramp / libm::pow(heaviness.0, TUNED.light.ramp_power),
                ramp * heaviness.between(TUNED.light.ramp, 1.0),
            ],
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Probe {
    Waiting,
    UnderWay { start_cost: Cents },
    Over,
}

/// One cycle takes the whole budget, unless that has room for many short ones. Slow cooling leads a small network
/// to the same middling corridors every time; quick ones scatter, and the best of them is far better.
pub struct Schedule {
    pricing: &'static Pricing,
    heaviness: Heaviness,
    steepness: f64,
    cooling: Cooling,
    cycle: Cycle,
    probe: Probe,
    /// The steps of a short cycle, and those that a budget must have for its cycles to be short.
    short_steps: f64,
    room_needed: f64,
    /// The steps made on this budget, and its share that they took.
    steps: f64,
    spent: f64,
    has_restarted: bool,
}

impl Schedule {
    pub fn new(problem: &Problem, heaviness: Heaviness, cooling: Cooling) -> Self {
        let pricing = config::pricing(problem);
        let network = &problem.network;
        let cities = network.busiest_cities().len() as f64;
        let legs: u32 = network.requests.iter().map(|request| request.leg_count()).sum();
        let moves = pricing.cycle_moves
            * if network.shares_backups() { TUNED.renewal.shared_cycle } else { 1.0 }
            * if network.has_delay_limits() { TUNED.renewal.timed_cycle } else { 1.0 }
            * heaviness.between(TUNED.light.cycle_length, 1.0)
            * libm::pow(f64::from(legs) / USUAL_LEGS, CYCLE_POWER)
            * USUAL_LEGS
            * cities.max(SHORT_CYCLE_CITIES);
        let short_steps = moves / MOVES_PER_STEP as f64;
        // A few large requests cross a ramp in one step, so a longer one would only hide the true prices.
        let gentle = libm::pow(TUNED.renewal.shared_ramp, (f64::from(legs) / USUAL_LEGS).min(1.0));
        let scatter_lost = (cities / SCATTERING_CITIES).max(1.0).powi(2);
        Self {
            pricing,
            heaviness,
            steepness: if network.shares_backups() { heaviness.between(1.0, gentle) } else { 1.0 },
            cooling,
            cycle: Cycle::new(&TUNED.shape, cooling.first),
            probe: if cooling.probes { Probe::Waiting } else { Probe::Over },
            short_steps,
            room_needed: if cooling.may_restart {
                short_steps * TUNED.cycles.room * scatter_lost
            } else {
                f64::INFINITY
            },
            steps: 0.0,
            spent: 0.0,
            has_restarted: false,
        }
    }

    pub fn has_short_cycles(&self) -> bool {
        self.has_restarted || (self.spent > 0.0 && self.steps / self.spent >= self.room_needed)
    }

    /// Whether the cycle is in its last part, where the heat and all that is added to the true prices fade away.
    pub fn is_polishing(&self) -> bool {
        self.cycle.position >= 1.0 - TUNED.cooling.polish
    }

    pub fn is_spent(&self) -> bool {
        self.cycle.position >= 1.0 && self.probe == Probe::Over && self.has_short_cycles()
    }

    /// How many of the cheapest designs are still worth refining: none while new shapes are sought, and one at the end.
    pub fn finalists(&self) -> usize {
        let left = (1.0 - self.spent) / (1.0 - TUNED.cycles.exploring_share);
        if left > 1.0 { 0 } else { libm::pow(FINALISTS as f64, left).round() as usize }
    }

    /// Begins a cycle that melts the design down, and by chance favours other shapes than the last.
    pub fn explore(&mut self, dice: &mut Dice) {
        let [lowest, highest] = TUNED.cycles.exploring_linear_share;
        let [least, most] = TUNED.cycles.exploring_opening;
        self.has_restarted = true;
        self.cycle = Cycle {
            linear_share: lowest + dice.uniform() * (highest - lowest),
            opening: least * libm::pow(most / least, dice.uniform()),
            scrambles: self.cooling.earliest == 0.0,
            ..Cycle::new(&TUNED.shape, self.cooling.earliest)
        };
    }

    /// Begins a cycle that keeps the design's shape and packs its trunks anew.
    pub fn refine(&mut self, dice: &mut Dice) {
        let [first, last] = TUNED.cycles.refining_position;
        self.has_restarted = true;
        let position = self.cooling.earliest.max(first + dice.uniform() * (last - first));
        self.cycle = Cycle { length: TUNED.cycles.pack_length, ..Cycle::new(&TUNED.pack, position) };
    }

    /// Moves on by this share of the way to [`LIMITED_POSITION`].
    pub fn skip(&mut self, share: f64) {
        self.cycle.position += share * (LIMITED_POSITION - self.cycle.position).max(0.0);
    }

    /// Begins a new budget.
    pub fn reheat(&mut self) {
        self.cycle = Cycle::new(&TUNED.shape, self.cooling.earliest.max(WARM_POSITION));
        self.steps = 0.0;
        self.spent = 0.0;
    }

    /// `spent` is the share of the budget that is gone, and `best` the lowest cost yet.
    pub fn advance(&mut self, spent: f64, best: Cents) -> Climate {
        match self.probe {
            Probe::Waiting => self.probe = Probe::UnderWay { start_cost: best },
            Probe::UnderWay { start_cost } if self.cycle.position >= 1.0 => {
                let is_poor = (start_cost - best) as f64 > start_cost as f64 * POOR_START_GAIN;
                self.cycle.position = if is_poor { 0.0 } else { WARM_POSITION };
                self.probe = Probe::Over;
            }
            Probe::UnderWay { .. } | Probe::Over => {}
        }
        let deadline = if self.probe == Probe::Over { 1.0 } else { PROBE_SHARE };
        let left = self.cooling.last - self.cycle.position;
        let to_end_on_time = left * (spent - self.spent) / (deadline - self.spent).max(1e-9);
        self.spent = spent;
        let short_steps = self.short_steps * self.cycle.length;
        let least_pace = if self.has_short_cycles() { 1.0 / short_steps } else { 0.0 };
        self.cycle.position = (self.cycle.position + to_end_on_time.max(least_pace)).min(self.cooling.last);
        self.steps += 1.0;
        let mut climate = self.cycle.climate(self.pricing, self.heaviness, self.steepness);
        if std::mem::take(&mut self.cycle.scrambles) {
            climate.temperature *= TUNED.cycles.scrambling_heat;
        }
        climate
    }
}
