//! The search's tuning constants. They may depend on a network's size, and on nothing else about it.

/// The settings in which the two kinds of cycle differ.
pub struct Tuning {
    /// The temperature, as a share of a link's heat, at the start of a cycle and at the start of its polish.
    pub temperature: [f64; 2],
    /// θ of the objective at the same two points.
    pub linear_share: [f64; 2],
    /// The weight of the opening charge at the start.
    pub opening: f64,
    /// How long a short cycle of this kind is, against [`SHORT_CYCLE_MOVES`].
    pub length: f64,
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

/// For finding the corridors: moves of whole groups.
pub const SHAPE: Tuning = Tuning {
    temperature: [0.0905, 0.00568],
    linear_share: [0.982, 0.197],
    opening: 0.465,
    length: 1.0,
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

/// For packing the trunks of a good design exactly: large ruins, at nearly the true prices.
pub const PACK: Tuning = Tuning {
    temperature: [0.06, 0.015],
    linear_share: [0.65, 0.12],
    opening: 0.02,
    length: 1.5,
    heat_power: 0.79,
    share_power: 0.35,
    paid_ahead: 0.1,
    least_parcel: 0.17,
    ruin: Ruin { most_parcels: 6, in_groups: 0.3, growth: 0.95 },
    shares: Shares {
        reroute_one: 0.08,
        reroute_all: 0.16,
        shed: 0.4,
        ruin: 1.0,
        dissolve: 0.88,
        slide: 0.12,
        junction: 0.03,
        swap: 0.05,
    },
};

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

// Short cycles.

/// A short cycle's moves for each request and each city. Fewer cities than the second figure count as that many.
pub const SHORT_CYCLE_MOVES: f64 = 2.5;
pub const SHORT_CYCLE_CITIES: usize = 40;
/// Cycles are short if the budget has room for this many.
pub const ROOM: f64 = 8.0;
/// The share of the budget in which new shapes are sought, and the ranges of θ and the opening charge to start them from.
pub const EXPLORING_SHARE: f64 = 0.33;
pub const EXPLORING_LINEAR_SHARE: [f64; 2] = [0.65, 0.95];
pub const EXPLORING_OPENING: [f64; 2] = [0.1, 1.2];
/// The designs that are then refined, and the range of positions at which those cycles begin.
pub const FINALISTS: usize = 4;
pub const REFINING_POSITION: [f64; 2] = [0.4, 0.85];
/// A team's members refine each other's designs once they have this few finalists left.
pub const SHARED_FINALISTS: usize = 2;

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
/// The factor on a link straight to the target.
pub const DIRECT_PENALTY: f64 = 10.0;
/// The factor on the estimate of the rest of the way, up to this many cities and above. A low one finds better
/// corridors, but looks at so many cities that it would use up a large network's budget.
pub const BUILD_AHEAD: [f64; 2] = [1.3, 2.0];
pub const THOROUGH_UP_TO_CITIES: usize = 2500;

/// A team works in strips of the map if the network has this many cities in all, and this many for each member.
pub const STRIP_CITIES: [usize; 2] = [500, 60];
