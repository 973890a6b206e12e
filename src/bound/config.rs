//! The bound's constants. They bear on how soon it rises, not on whether it is a proof; but a floor must be under 1.

/// Cities times requests, above which the prices take too much memory: each takes 12 bytes.
pub const MOST_PRICES: usize = 50_000_000;
/// Under distance rates, the most cities whose pairs can all be swept in good time.
pub const MOST_CITIES: usize = 5_000;
/// The bound has settled once a doubling of the rounds, to at least so many, has added less than this share.
pub const SETTLED_ROUNDS: usize = 2_000;
pub const SETTLED_GAIN: f64 = 0.001;
/// Or after this many in any case: where no design is possible, the bound rises for ever.
pub const AMPLE_ROUNDS: usize = 100_000;
/// Under distance rates, every round counts every link if there are no more than this.
pub const ALL_LINKS_UP_TO: usize = 2_000;
/// The prices read or written in one step, roughly.
pub const STEP_WORK: usize = 2_000_000;

/// The first step, as a share of what a wire costs on a city's cheapest links.
pub const FIRST_STRIDE: f64 = 0.05;
/// The rounds after which the step has halved.
pub const HALVING_ROUNDS: f64 = 200.0;
/// The weight of the newest round in the direction of the next step.
pub const NEWEST_PULL: f64 = 0.05;
/// The mean prices reach back over this share of the rounds so far.
pub const MEAN_SHARE: f64 = 0.05;
/// The cheapest links of a city that set the scale of its steps.
pub const SCALE_LINKS: usize = 4;
/// Where every round counts every link, the mean prices are tried once in so many rounds.
pub const ROUNDS_PER_TRIAL: usize = 25;

/// The share of a link's lowest rate under which a request's gain isn't listed, at first and at most. It falls when that
/// leaves room in a trunk, and creeps up again with each round.
pub const FIRST_FLOOR: f32 = 0.85;
pub const HIGHEST_FLOOR: f32 = 0.95;
pub const FLOOR_CREEP: f32 = 0.01;
/// The mixes of smaller trunks that a link may choose from.
pub const MOST_MIXES: usize = 48;
/// The choices of leases that one link's knapsack tries.
pub const MOST_KEEPINGS: usize = 48;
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
/// The cuts that are kept, and those about one city among which a new one is looked for.
pub const CUTS_PER_CITY: usize = 10;
pub const CUTS_PER_SEED: usize = 4;
/// A cut is dropped once its mean reward is under this share of its step.
pub const FADED_REWARD: f64 = 1e-4;
/// The most weight of the newest round in the mean leases that cuts are looked for in.
pub const NEWEST_UNITS: f32 = 0.02;
/// The share of a trunk by which a cut must fall short to be added.
pub const LEAST_SHORTFALL: f64 = 0.03;

/// The bound from the spanning tree: its rounds, the first step of a penalty as a share of a link's mean weight, and the
/// factor on the step after each round.
pub const PENALTY_ROUNDS: usize = 300;
pub const FIRST_PENALTY_STRIDE: f64 = 0.1;
pub const PENALTY_STRIDE_DECAY: f64 = 0.983;

/// Moats are dug from this many roots in turn. Under distance rates they need every pair of cities, up to this many cities.
pub const MOAT_ROOTS: usize = 16;
pub const MOAT_ALL_PAIRS_UP_TO: usize = 500;

/// The nearest neighbours, at each scale, that a city's working links start with.
pub const FIRST_NEIGHBOURS: usize = 6;
/// The most links that a scan adds for each city.
pub const NEW_LINKS_PER_CITY: usize = 4;
/// A working link that has made no profit for this many rounds is dropped at the next scan.
pub const IDLE_ROUNDS: usize = 150;
/// A scan is slow and proves little until the scouts have found most of the links that matter.
pub const ROUNDS_BEFORE_SCANS: usize = 60;
/// A scout asks one in so many of the pairs of cities.
pub const SCOUTS: usize = 16;
/// The other work between two scans, and between two scouts, as a multiple of their own.
pub const WORK_PER_SCAN: u64 = 2;
pub const WORK_PER_SCOUT: u64 = 6;
/// A scan proves a bound for the prices at each of these shares, since missed links may spoil the full prices.
pub const SCAN_SCALES: [f64; 4] = [1.0, 0.995, 0.985, 0.97];
