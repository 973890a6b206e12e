//! The search's tuning constants. They depend on a network's size, and on nothing else about it.

/// The settings that small and large networks want different.
pub struct Tuning {
    /// The temperature, as a share of a link's heat, at the start of a cycle and at the start of its polish.
    pub temperature: [f64; 2],
    /// θ of the objective at the same two points.
    pub linear_share: [f64; 2],
    /// The weight of the opening charge at the start.
    pub opening: f64,
    /// A cycle's moves for each request, on networks of up to 100 requests. Above that they grow with the requests.
    pub cycle_moves: f64,
    /// A later cycle begins at a position drawn from 0 up to this, and with this chance from the best design.
    pub latest_restart: f64,
    pub restart_from_best: f64,
    /// A link's heat grows with its price to this power.
    pub heat_power: f64,
    /// A move's allowance grows with its share of the link's wires to this power.
    pub share_power: f64,
    /// The share of the bulk price that a path search expects to pay on the rest of the way.
    pub paid_ahead: f64,
    /// Each parcel of a dissolved overflow has at least this share of what is left.
    pub least_parcel: f64,
    pub ruin: Ruin,
    pub shares: Shares,
}

pub struct Ruin {
    pub most_parcels: usize,
    /// The chance that its parcels are groups and not single requests.
    pub in_groups: f64,
    /// The chance that a stretch grows by one more link.
    pub growth: f64,
}

/// How often each move is drawn, relative to the others.
pub struct Shares {
    pub reroute_one: f64,
    pub reroute_all: f64,
    pub shed: f64,
    pub ruin: f64,
    pub dissolve: f64,
    pub slide: f64,
    pub junction: f64,
    pub swap: f64,
}

/// With few requests the work is in packing trunks exactly: many short cycles, and large ruins.
const SMALL: Tuning = Tuning {
    temperature: [0.07, 0.018],
    linear_share: [0.85, 0.22],
    opening: 0.02,
    cycle_moves: 350.0,
    latest_restart: 0.85,
    restart_from_best: 0.4,
    heat_power: 0.79,
    share_power: 0.35,
    paid_ahead: 0.1,
    least_parcel: 0.17,
    ruin: Ruin { most_parcels: 6, in_groups: 0.3, growth: 0.95 },
    shares: Shares {
        reroute_one: 0.08,
        reroute_all: 0.16,
        shed: 0.4,
        ruin: 2.0,
        dissolve: 0.88,
        slide: 0.12,
        junction: 0.03,
        swap: 0.05,
    },
};

/// With many it is in finding the corridors: one long cycle, and moves of whole groups.
const LARGE: Tuning = Tuning {
    temperature: [0.0905, 0.00568],
    linear_share: [0.982, 0.197],
    opening: 0.465,
    cycle_moves: 6000.0,
    latest_restart: 0.0,
    restart_from_best: 0.0,
    heat_power: 0.542,
    share_power: 0.687,
    paid_ahead: 0.409,
    least_parcel: 0.33,
    ruin: Ruin { most_parcels: 4, in_groups: 0.5, growth: 0.7 },
    shares: Shares {
        reroute_one: 0.122,
        reroute_all: 0.161,
        shed: 0.174,
        ruin: 0.0569,
        dissolve: 0.783,
        slide: 0.192,
        junction: 0.031,
        swap: 0.0284,
    },
};

const SMALL_UP_TO_REQUESTS: usize = 150;

impl Tuning {
    pub fn for_requests(requests: usize) -> &'static Self {
        if requests <= SMALL_UP_TO_REQUESTS { &SMALL } else { &LARGE }
    }
}

// The schedule. A cycle cools from position 0 to 1.

/// The powers of the curves along which θ and the opening charge fall.
pub const LINEAR_CURVE: f64 = 0.704;
pub const OPENING_CURVE: f64 = 2.82;
/// The opening charge stops growing at the price of this share of the largest trunk.
pub const OPENING_CAP: f64 = 0.327;
/// The last share of a cycle, in which the temperature and θ fall to zero.
pub const POLISH: f64 = 0.03;
/// Where a cycle begins if it has a good design to keep, and if changes are limited.
pub const WARM_POSITION: f64 = 0.65;
pub const LIMITED_POSITION: f64 = 0.8;
/// A given start is probed from this position for this share of the budget. If that saves this share of its cost,
/// it suits these rates so poorly that it is better melted down.
pub const PROBE_POSITION: f64 = 0.8;
pub const PROBE_SHARE: f64 = 0.15;
pub const POOR_START_GAIN: f64 = 0.012;

// Where moves start, and how far they may raise the objective.

/// A link's chance of being drawn grows with its price to this power.
pub const PICK_POWER: f64 = 0.504;
/// How much of that chance follows the link's waste in place of its price.
pub const WASTE_WEIGHT: f64 = 0.233;
/// A move's allowance grows with its stretch's length to this power.
pub const STRETCH_POWER: f64 = 0.209;

// The chance that a stretch grows by one more link, in each kind of parcel.

pub const GROW_ONE: f64 = 0.848;
pub const GROW_ALL: f64 = 0.733;
pub const GROW_SOME: f64 = 0.947;

/// A dissolved overflow leaves in at most this many parcels.
pub const MOST_PARCELS: usize = 5;

// The path search.

/// The nearest neighbours that are on offer to a city, at each level.
pub const NEIGHBOURS: usize = 3;
/// The cities that a path search may settle.
pub const MOST_SETTLED: u32 = 143;

// The first design.

/// The traffic that a link is expected to get later, as a share of the largest trunk.
pub const EXPECTED_TRAFFIC: f64 = 0.266;
/// The factor on a link straight to the target, and on the estimate of the rest of the way.
pub const DIRECT_PENALTY: f64 = 10.0;
pub const BUILD_AHEAD: f64 = 1.3;

/// A team works in strips of the map if the network has this many cities in all, and this many for each member.
pub const STRIP_CITIES: [usize; 2] = [500, 60];
