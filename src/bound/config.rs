//! The bound's constants. None bears on whether a figure is a proof, only on how soon it rises.

/// Cities times requests, above which the prices take too much memory: each takes 12 bytes.
pub const MOST_PRICES: usize = 50_000_000;
/// Under distance rates, the most cities whose pairs can all be swept in good time.
pub const MOST_CITIES: usize = 5_000;
/// The bound has settled once a doubling of the rounds, to at least so many, has added less than this share.
pub const SETTLED_ROUNDS: usize = 2_000;
pub const SETTLED_GAIN: f64 = 0.001;
/// Under distance rates, every round counts every link if there are no more than this.
pub const ALL_LINKS_UP_TO: usize = 2_000;
/// The prices read or written in one step, roughly.
pub const STEP_WORK: usize = 2_000_000;

/// The first step, as a share of what a wire costs on a city's cheapest links.
pub const FIRST_STRIDE: f64 = 0.05;
/// The rounds after which the step has halved.
pub const HALVING_ROUNDS: f64 = 200.0;
pub const DECAY: f64 = 1.0;
/// The weight of the newest round in the direction of the next step.
pub const NEWEST_PULL: f64 = 0.05;
/// The mean prices reach back over this share of the rounds so far.
pub const MEAN_SHARE: f64 = 0.05;
pub const CITY_POWER: f64 = 1.0;
pub const CLAMP: f64 = 0.0;
pub const LOAD: f64 = 1.0;
/// The cheapest links of a city that set the scale of its steps.
pub const SCALE_LINKS: usize = 4;
/// Where every round counts every link, the mean prices are tried once in so many rounds.
pub const ROUNDS_PER_TRIAL: usize = 25;

/// The mixes of smaller trunks that a link may choose from.
pub const MOST_MIXES: usize = 48;
/// How many requests in a row a link's knapsack may decide to take whole or leave.
pub const BRANCHINGS: usize = 4;
/// A request is only worth deciding if it is this share of the link's capacity.
pub const BRANCHING_SHARE: f64 = 0.05;

/// The step of a cut's reward, against that of a price.
pub const CUT_STRIDE: f64 = 0.3;
pub const ROUNDS_PER_CUT_SEARCH: usize = 50;
/// The cities that one search grows sets from.
pub const CUT_SEEDS: usize = 64;
/// The most cities on the smaller side of a cut.
pub const CUT_CITIES: usize = 40;
pub const CUTS_PER_CITY: usize = 10;
/// The share of a trunk by which a cut must fall short to be added.
pub const LEAST_SHORTFALL: f64 = 0.03;

/// The nearest neighbours that each city's working links start with.
pub const FIRST_NEIGHBOURS: usize = 8;
/// The most links that a sweep adds for each city.
pub const NEW_LINKS_PER_CITY: usize = 4;
/// A working link that has made no profit for this many rounds is dropped at the next sweep.
pub const IDLE_ROUNDS: usize = 100;
pub const ROUNDS_BEFORE_SWEEPS: usize = 10;
/// The work of the rounds between two sweeps, against that of a sweep.
pub const ROUNDS_WORK_PER_SWEEP: f64 = 2.0;
/// A sweep proves a bound for the prices at each of these shares, since a few links may spoil the full prices.
pub const SWEEP_SCALES: [f64; 8] = [1.0, 0.997, 0.993, 0.987, 0.98, 0.97, 0.95, 0.92];
