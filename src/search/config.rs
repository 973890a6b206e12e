//! The search's tuned numbers. Their values are in `tuned.json`, which `bench/tune.py` writes.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::model::Problem;

/// The moves in one step. The schedule moves on between steps, so that how a caller paces them changes nothing.
pub const MOVES_PER_STEP: u64 = 64;

const NUMBERS: &str = include_str!("tuned.json");

pub static TUNED: LazyLock<Tuned> = LazyLock::new(|| parsed().expect("the tuned numbers are whole"));

/// A build for the tuner takes the numbers on trial from its environment.
#[cfg(not(all(feature = "wasm", target_arch = "wasm32")))]
fn parsed() -> serde_json::Result<Tuned> {
    let on_trial = if cfg!(feature = "tuning") { std::env::var("TELPAK_TUNED").ok() } else { None };
    serde_json::from_str(on_trial.as_deref().unwrap_or(NUMBERS))
}

/// The browser has a parser, so the page needn't load another.
#[cfg(all(feature = "wasm", target_arch = "wasm32"))]
fn parsed() -> Option<Tuned> {
    serde_wasm_bindgen::from_value(js_sys::JSON::parse(NUMBERS).ok()?).ok()
}

#[derive(Deserialize)]
pub struct Tuned {
    /// For finding the corridors: moves of whole groups.
    pub shape: Tuning,
    /// For packing the trunks of a good design exactly: large ruins, at nearly the true prices.
    pub pack: Tuning,
    by_distance: Pricing,
    by_quotes: Pricing,
    pub light: Light,
    pub cooling: Cooling,
    pub cycles: Cycles,
    pub folding: Folding,
    pub shares: Shares,
    pub moves: Moves,
    pub skeleton: Skeleton,
    pub renewal: Renewal,
    pub clearing: Clearing,
    pub rehearsal: Rehearsal,
}

/// The numbers in which the two kinds of cycle differ.
#[derive(Deserialize)]
pub struct Tuning {
    /// The temperature, as a share of a link's heat, at the start of a cycle and at the start of its polish.
    pub temperature: [f64; 2],
    /// θ of the objective at the same two points.
    pub linear_share: [f64; 2],
    /// The steepness of the ramps up to a further trunk at the same two points, against the lowest rate.
    pub ramp: [f64; 2],
    /// The factor on [`Pricing::opening`].
    pub opening: f64,
    /// A link's heat grows with its price to this power.
    pub heat_power: f64,
    /// A move's allowance grows with its share of the link's wires, and with its stretch's length, to these powers.
    pub share_power: f64,
    pub stretch_power: f64,
    /// How much a link's waste adds to its price when links are drawn.
    pub waste_weight: f64,
    /// Each parcel of a dissolved overflow has at least this share of what is left.
    pub least_parcel: f64,
    /// The most parcels of a ruin, the chance that a stretch of it grows by one more link, and its part of [`Shares`].
    pub ruin_parcels: usize,
    pub ruin_growth: f64,
    pub ruin_share: f64,
}

/// The numbers in which the two kinds of prices differ. Quoted links are few, and path searches know them better.
#[derive(Deserialize)]
pub struct Pricing {
    /// The weight of the opening charge at the start of a cycle.
    pub opening: f64,
    /// The opening charge stops growing at the price of this share of the largest trunk.
    pub opening_cap: f64,
    /// The power of the curve along which it falls.
    pub opening_curve: f64,
    /// The share of the bulk price that a path search expects to pay on the rest of the way.
    pub paid_ahead: f64,
    /// A short cycle's moves for each leg and each city.
    pub cycle_moves: f64,
}

pub fn pricing(problem: &Problem) -> &'static Pricing {
    if problem.tariff.has_distance_rates() { &TUNED.by_distance } else { &TUNED.by_quotes }
}

/// What changes as the traffic gets light against a trunk.
#[derive(Deserialize)]
pub struct Light {
    /// Traffic is wholly light if it fills the first tree less than the first figure, and heavy above the second.
    pub fills: [f64; 2],
    /// The factors on θ's linear term, and on the length of a short cycle.
    pub linear_weight: f64,
    pub cycle_length: f64,
    /// The factors on [`Tuning::temperature`].
    pub temperature: [f64; 2],
    /// In place of [`Pricing::paid_ahead`] and [`Cooling::crowd_power`].
    pub paid_ahead: f64,
    pub crowd_power: f64,
    /// The ramp to a link's first trunk is divided by the heaviness to this power.
    pub ramp_power: f64,
    /// The factor on the ramps to its further trunks.
    pub ramp: f64,
    /// In place of [`Moves::most_settled`], and the same for the probe from a path's far end that comes first.
    pub most_settled: u32,
    pub probe_settled: u32,
}

#[derive(Deserialize)]
pub struct Cooling {
    /// The power of the curve along which θ falls.
    pub linear_curve: f64,
    /// The last share of a cycle, in which the temperature and θ fall to zero and the ramps go.
    pub polish: f64,
    /// A link's chance of being drawn grows with its price and its waste to the first power, and falls with its riders to
    /// the second.
    pub pick_power: f64,
    pub crowd_power: f64,
}

/// Short cycles that compete.
#[derive(Deserialize)]
pub struct Cycles {
    /// Cycles are short if the budget has room for this many.
    pub room: f64,
    /// How long a cycle that packs is, against one that seeks a shape.
    pub pack_length: f64,
    /// The share of the budget in which new shapes are sought, and the ranges of θ and of [`Tuning::opening`] to start from.
    pub exploring_share: f64,
    pub exploring_linear_share: [f64; 2],
    pub exploring_opening: [f64; 2],
    /// The range of positions at which the cycles begin that refine the best of them.
    pub refining_position: [f64; 2],
    /// The factor on the temperature in the first step of a cycle that seeks a new shape.
    pub scrambling_heat: f64,
}

#[derive(Deserialize)]
pub struct Folding {
    /// A fold keeps one city in this many.
    pub ratio: f64,
    /// Cities are folded in the order of the miles to a busier one, times their wires to this power.
    pub power: f64,
    /// Requests between two hubs are joined up to this share of the largest trunk.
    pub lump_share: f64,
    /// Each level gets this many times the budget of the coarser one.
    pub finer_time: f64,
    /// The position to which a folded design is cooled.
    pub last_position: f64,
    /// The positions from which it is then cooled again: on a further folded level, and at the top.
    pub first_positions: [f64; 2],
}

/// How often each move is drawn, relative to the others, while they all gain alike for their work.
#[derive(Deserialize)]
pub struct Shares {
    pub reroute_one: f64,
    pub reroute_all: f64,
    pub shed: f64,
    pub dissolve: f64,
    pub scatter: f64,
    pub swing: f64,
    pub slide: f64,
    pub junction: f64,
    /// These three are drawn only if some request is protected.
    pub pair: f64,
    pub close: f64,
    pub exchange: f64,
    /// The factor on the last two under light traffic.
    pub when_light: f64,
    /// A share then follows the move's recent gain for its work to this power.
    pub adaptation: f64,
}

#[derive(Deserialize)]
pub struct Moves {
    /// The chance that a stretch grows by one more link: for one leg, for all riders, for some, and for a core that a
    /// scatter or a swing starts from.
    pub grow_one: f64,
    pub grow_all: f64,
    pub grow_some: f64,
    pub grow_core: f64,
    /// An overflow leaves in at most this many parcels.
    pub most_parcels: usize,
    /// The chance that protected legs are scattered one by one.
    pub singly: f64,
    /// The factor on the allowance of a move that finds new pairs of routes.
    pub pair_heat: f64,
    /// The cities that a path search may settle.
    pub most_settled: u32,
    /// A rewiring of more riders than this is tried less often, in proportion.
    pub rewired_riders: f64,
    /// How many times the closed links' price a rewiring may be short by after its first rider.
    pub rewire_hope: f64,
    /// The cities that the search for an augmenting path may settle.
    pub rewire_settled: u32,
}

#[derive(Deserialize)]
pub struct Skeleton {
    /// At the start and the end of a cooling, as shares of the weight for each city that has requests.
    pub temperature: [f64; 2],
    /// A cooling takes at most this work, times the square of the links.
    pub cooling_work: f64,
}

/// The moves of single requests, for shared backups and limits in milliseconds.
#[derive(Deserialize)]
pub struct Renewal {
    /// Their parts of [`Shares`].
    pub share_legs: f64,
    pub share_requests: f64,
    pub share_trade: f64,
    pub share_overflowing: f64,
    pub share_all: f64,
    /// The most legs that are lifted at once: by the first two moves, and by the last two.
    pub most_lifted: usize,
    pub most_drained: usize,
    /// A link with more riders than this is cleared less often, in proportion.
    pub cleared_riders: f64,
    /// The chance that the backups of the last two take their working routes with them.
    pub takes_both: f64,
    /// The chance that all legs of the first two must keep off their link, and not just one.
    pub bars_all: f64,
    /// Otherwise, the chance that one more link at a route's ends is closed to it.
    pub stray: f64,
    /// The factor on the allowance, and in place of [`Tuning::share_power`].
    pub heat: f64,
    pub share_power: f64,
    /// How many times what a link will save its riders may spend, until the last has gone.
    pub hope: f64,
    /// The share of θ's linear term that a shared backup pays, whatever load it adds.
    pub toll: f64,
    /// With many shared backups and heavy traffic, the factor on [`Tuning::ramp`]. Single routes need a longer slope.
    pub shared_ramp: f64,
    /// The factors on the length of a short cycle: with shared backups, and under limits in milliseconds.
    pub shared_cycle: f64,
    pub timed_cycle: f64,
}

/// The move that empties a link with care.
#[derive(Deserialize)]
pub struct Clearing {
    /// Its part of [`Shares`], under light traffic and under heavy.
    pub share: [f64; 2],
    /// A link with more riders than this is tried less often, in proportion.
    pub riders: f64,
    /// The factor on the allowance.
    pub heat: f64,
    /// The share of the link's price that a rider may spend at its first try. One that needs more counts as hard.
    pub little: f64,
}

#[derive(Deserialize)]
pub struct Rehearsal {
    /// Its share of the budget on a network of at most the first so many cities, and of at least the second.
    pub cities: [f64; 2],
    pub share: [f64; 2],
    /// The same under light traffic.
    pub light_share: f64,
    /// The factor on a protected request's size.
    pub scale: f64,
    /// Times its share, how much of the cooling is left out afterwards.
    pub worth: f64,
}
