//! The search's tuning constants. One set serves every network and tariff.

// The schedule. A cycle cools from position 0 to 1.

/// The temperature, as a share of a link's heat, at the start of a cycle and at the start of its polish.
pub const HOT: f64 = 0.0905;
pub const COLD: f64 = 0.00568;
/// θ of the objective at the same two points, and the power of the curve between them.
pub const LINEAR_HOT: f64 = 0.982;
pub const LINEAR_COLD: f64 = 0.197;
pub const LINEAR_CURVE: f64 = 0.704;
/// The weight of the opening charge at the start, and the power with which it fades.
pub const OPENING_HOT: f64 = 0.465;
pub const OPENING_CURVE: f64 = 2.82;
/// The opening charge stops growing at the price of this share of the largest trunk.
pub const OPENING_CAP: f64 = 0.327;
/// The last share of a cycle, in which the temperature and θ fall to zero.
pub const POLISH: f64 = 0.03;
/// A cycle's moves for each request, on networks of up to 100 requests. Above that they grow with the requests.
pub const CYCLE_MOVES: f64 = 6000.0;
/// Where a cycle begins if it has a good design to keep, if it follows another, and if changes are limited.
pub const WARM_POSITION: f64 = 0.5;
pub const RESTART_LOW: f64 = 0.0;
pub const RESTART_SPAN: f64 = 0.0;
pub const FROM_BEST: f64 = 0.0;
pub const LIMITED_POSITION: f64 = 0.8;

// Where moves start, and how far they may raise the objective.

/// A link's chance of being drawn, and its heat, grow with its price to these powers.
pub const PICK_POWER: f64 = 0.504;
pub const HEAT_POWER: f64 = 0.542;
/// How much of that chance follows the link's waste in place of its price.
pub const WASTE_WEIGHT: f64 = 0.233;
/// A move's allowance grows with its share of the link's wires, and with its stretch's length, to these powers.
pub const SHARE_POWER: f64 = 0.687;
pub const STRETCH_POWER: f64 = 0.209;

// How often each move is drawn, relative to the others.

pub const REROUTE_ONE: f64 = 0.122;
pub const REROUTE_ALL: f64 = 0.161;
pub const SHED: f64 = 0.174;
pub const RUIN: f64 = 0.0569;
pub const DISSOLVE: f64 = 0.783;
pub const SLIDE: f64 = 0.192;
pub const JUNCTION: f64 = 0.031;
pub const SWAP: f64 = 0.0284;

// The chance that a stretch grows by one more link, in each kind of parcel.

pub const GROW_ONE: f64 = 0.848;
pub const GROW_ALL: f64 = 0.733;
pub const GROW_SOME: f64 = 0.947;
pub const GROW_RUIN: f64 = 0.7;
/// A dissolved overflow leaves in at most this many parcels, each with at least this share of what is left.
pub const MOST_PARCELS: usize = 5;
pub const LEAST_PARCEL: f64 = 0.33;

// The path search.

/// The nearest neighbours that are on offer to a city, at each level.
pub const NEIGHBOURS: usize = 3;
/// The cities that a path search may settle.
pub const MOST_SETTLED: u32 = 143;
/// The share of the bulk price that the estimate expects to pay on the rest of the way.
pub const PAID_AHEAD: f64 = 0.409;

// The first design.

/// The traffic that a link is expected to get later, as a share of the largest trunk.
pub const EXPECTED_TRAFFIC: f64 = 0.266;
/// The factor on a link straight to the target, and on the estimate of the rest of the way.
pub const DIRECT_PENALTY: f64 = 10.0;
pub const BUILD_AHEAD: f64 = 1.3;

/// A team works in strips of the map if it has this many cities for each member.
pub const STRIP_CITIES: usize = 50;
