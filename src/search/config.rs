//! The search's tuning constants. They may depend on a network's size and on its kind of prices, and on nothing else.

use crate::model::Problem;

/// The moves in one step. The schedule moves on between steps, so that how a caller paces them changes nothing.
pub const MOVES_PER_STEP: u64 = 64;

/// The settings in which the two kinds of prices differ.
pub struct Style {
    /// For finding the corridors: moves of whole groups.
    pub shape: Tuning,
    /// For packing the trunks of a good design exactly: large ruins, at nearly the true prices.
    pub pack: Tuning,
    /// The powers of the curves along which θ and the opening charge fall in a cycle.
    pub linear_curve: f64,
    pub opening_curve: f64,
    /// The opening charge stops growing at the price of this share of the largest trunk.
    pub opening_cap: f64,
    /// The last share of a cycle, in which the temperature and θ fall to zero and the ramps go.
    pub polish: f64,
    /// A short cycle's moves for each leg and each city.
    pub short_cycle_moves: f64,
    /// Cycles are short if the budget has room for this many.
    pub room: f64,
    /// The share of the budget in which new shapes are sought, and the ranges of θ and the opening charge to start from.
    pub exploring_share: f64,
    pub exploring_linear_share: [f64; 2],
    pub exploring_opening: [f64; 2],
    /// The range of positions at which the cycles begin that refine the best of them.
    pub refining_position: [f64; 2],
}

/// The settings in which the two kinds of cycle differ.
pub struct Tuning {
    /// The temperature, as a share of a link's heat, at the start of a cycle and at the start of its polish.
    pub temperature: [f64; 2],
    /// θ of the objective at the same two points.
    pub linear_share: [f64; 2],
    /// The steepness of the ramps up to a further trunk at the same two points, against the lowest rate.
    pub ramp: [f64; 2],
    /// The weight of the opening charge at the start.
    pub opening: f64,
    /// How long a short cycle of this kind is, against [`Style::short_cycle_moves`].
    pub length: f64,
    /// A link's heat grows with its price to this power.
    pub heat_power: f64,
    /// A move's allowance grows with its share of the link's wires, and with its stretch's length, to these powers.
    pub share_power: f64,
    pub stretch_power: f64,
    /// How much a link's waste adds to its price when links are drawn.
    pub waste_weight: f64,
    /// The share of the bulk price that a path search expects to pay on the rest of the way.
    pub paid_ahead: f64,
    /// Each parcel of a dissolved overflow has at least this share of what is left.
    pub least_parcel: f64,
    pub ruin: Ruin,
    pub shares: Shares,
}

pub struct Ruin {
    pub most_parcels: usize,
    /// The chance that its parcels are groups and not single legs.
    pub in_groups: f64,
    /// The chance that a stretch grows by one more link.
    pub growth: f64,
}

/// How often each move is drawn, relative to the others.
pub struct Shares {
    pub reroute_one: f64,
    pub reroute_all: f64,
    pub shed: f64,
    pub dissolve: f64,
    pub scatter: f64,
    pub ruin: f64,
    pub swing: f64,
    pub slide: f64,
    pub junction: f64,
    /// Only if some request is protected.
    pub pair: f64,
}

pub fn style(problem: &Problem) -> &'static Style {
    if problem.tariff.has_distance_rates() { &BY_DISTANCE } else { &BY_QUOTES }
}

/// Any two cities may be linked.
pub const BY_DISTANCE: Style = Style {
    shape: Tuning {
        temperature: [0.096, 0.007],
        linear_share: [0.98, 0.22],
        ramp: [5.0, 40.0],
        opening: 0.47,
        length: 1.0,
        heat_power: 0.47,
        share_power: 0.75,
        stretch_power: 0.27,
        waste_weight: 2.0,
        paid_ahead: 0.35,
        least_parcel: 0.29,
        ruin: Ruin { most_parcels: 4, in_groups: 0.5, growth: 0.7 },
        shares: Shares {
            reroute_one: 0.1,
            reroute_all: 0.81,
            shed: 0.54,
            dissolve: 1.3,
            scatter: 0.41,
            ruin: 0.067,
            swing: 0.057,
            slide: 0.34,
            junction: 0.11,
            pair: 0.3,
        },
    },
    pack: Tuning {
        temperature: [0.068, 0.012],
        linear_share: [0.62, 0.11],
        ramp: [8.0, 40.0],
        opening: 0.04,
        length: 1.5,
        heat_power: 0.69,
        share_power: 0.41,
        stretch_power: 0.21,
        waste_weight: 0.9,
        paid_ahead: 0.1,
        least_parcel: 0.17,
        ruin: Ruin { most_parcels: 6, in_groups: 0.3, growth: 0.95 },
        shares: Shares {
            reroute_one: 0.08,
            reroute_all: 0.16,
            shed: 0.4,
            dissolve: 0.47,
            scatter: 0.35,
            ruin: 0.83,
            swing: 0.05,
            slide: 0.12,
            junction: 0.03,
            pair: 0.35,
        },
    },
    linear_curve: 0.72,
    opening_curve: 1.3,
    opening_cap: 0.29,
    polish: 0.055,
    short_cycle_moves: 1.3,
    room: 4.0,
    exploring_share: 0.46,
    exploring_linear_share: [0.71, 0.947],
    exploring_opening: [0.14, 1.3],
    refining_position: [0.19, 0.82],
};

/// Links are few, and their trunks often large against the traffic.
pub const BY_QUOTES: Style = Style {
    shape: Tuning {
        temperature: [0.11, 0.007],
        linear_share: [0.957, 0.2],
        ramp: [2.8, 30.0],
        opening: 0.83,
        length: 1.0,
        heat_power: 0.58,
        share_power: 0.62,
        stretch_power: 0.32,
        waste_weight: 1.2,
        paid_ahead: 0.055,
        least_parcel: 0.28,
        ruin: Ruin { most_parcels: 4, in_groups: 0.5, growth: 0.7 },
        shares: Shares {
            reroute_one: 0.12,
            reroute_all: 0.61,
            shed: 0.26,
            dissolve: 0.8,
            scatter: 0.18,
            ruin: 0.052,
            swing: 0.52,
            slide: 0.17,
            junction: 0.04,
            pair: 0.24,
        },
    },
    pack: Tuning {
        temperature: [0.031, 0.012],
        linear_share: [0.63, 0.07],
        ramp: [7.3, 40.0],
        opening: 0.02,
        length: 1.5,
        heat_power: 0.79,
        share_power: 0.46,
        stretch_power: 0.21,
        waste_weight: 0.9,
        paid_ahead: 0.1,
        least_parcel: 0.17,
        ruin: Ruin { most_parcels: 6, in_groups: 0.3, growth: 0.95 },
        shares: Shares {
            reroute_one: 0.08,
            reroute_all: 0.16,
            shed: 0.4,
            dissolve: 0.55,
            scatter: 0.42,
            ruin: 0.58,
            swing: 0.071,
            slide: 0.12,
            junction: 0.03,
            pair: 0.45,
        },
    },
    linear_curve: 0.928,
    opening_curve: 2.4,
    opening_cap: 0.092,
    polish: 0.05,
    short_cycle_moves: 0.51,
    room: 6.0,
    exploring_share: 0.47,
    exploring_linear_share: [0.63, 0.95],
    exploring_opening: [0.1, 0.55],
    refining_position: [0.43, 0.85],
};

// Short cycles.

/// A short cycle's length grows with the legs to this power, about a network of this many.
pub const CYCLE_POWER: f64 = 0.7;
pub const USUAL_LEGS: f64 = 500.0;
/// In the length of a short cycle, fewer cities than these count as this many.
pub const SHORT_CYCLE_CITIES: f64 = 40.0;
/// Above this many cities the luck of one part of the map cancels that of another, so short cycles scatter less. The
/// room that they need grows with the square of the excess.
pub const SCATTERING_CITIES: f64 = 60.0;
/// The factor on the temperature in the first step of a cycle that seeks a new shape.
pub const SCRAMBLING_HEAT: f64 = 47.0;
/// The designs that are refined.
pub const FINALISTS: usize = 4;
/// A team's members refine each other's designs once they have this few finalists left.
pub const SHARED_FINALISTS: usize = 2;

// Folding.

/// A fold keeps one city in this many, if that leaves at least the next figure.
pub const FOLD_RATIO: f64 = 4.0;
pub const FEWEST_HUBS: usize = 50;
/// Cities are folded in the order of the miles to a busier one, times their wires to this power.
pub const FOLD_POWER: f64 = 0.42;
/// Requests between two hubs are joined up to this share of the largest trunk, or so as to make about this many for a hub.
pub const LUMP_SHARE: f64 = 0.17;
pub const LUMPS_FOR_A_HUB: f64 = 40.0;
/// Each level gets this many times the budget of the coarser one.
pub const FINER_TIME: f64 = 1.9;
/// The position to which a folded design is cooled, and those from which it is then cooled again: on a further folded
/// level, and at the top.
pub const FOLDED_POSITION: f64 = 0.45;
pub const UNFOLDED_POSITION: [f64; 2] = [0.24, 0.23];

// The moves.

/// A link's chance of being drawn grows with its price and its waste to this power.
pub const PICK_POWER: f64 = 0.55;
/// Under a limit on changes, how often changed requests are offered their old routes, relative to the other moves.
pub const RESTORE_SHARE: f64 = 0.13;

/// The chance that a stretch grows by one more link: for one leg, for all riders, for some, for the core of a scatter,
/// and for a swing of some riders.
pub const GROW_ONE: f64 = 0.85;
pub const GROW_ALL: f64 = 0.63;
pub const GROW_SOME: f64 = 0.96;
pub const GROW_CORE: f64 = 0.49;
pub const GROW_SWING: f64 = 0.6;

/// An overflow leaves in at most this many parcels.
pub const MOST_PARCELS: usize = 7;
/// The chance that protected legs are scattered one by one, and the most that then are.
pub const SINGLY: f64 = 0.42;
pub const MOST_SINGLES: usize = 24;
/// The most requests that get new pairs of routes in one move, and the factor on its allowance.
pub const MOST_PAIRS: usize = 3;
pub const PAIR_HEAT: f64 = 0.79;
/// The chance that a swing takes only the riders of a stretch, and the most legs that it takes.
pub const SWING_SOME: f64 = 0.29;
pub const MOST_SWUNG: usize = 1000;
/// The factor on its estimate of the rest of the way, where its riders may be at home already.
pub const SWING_AHEAD: f64 = 0.7;

// The path search.

/// The cities that a path search may settle.
pub const MOST_SETTLED: u32 = 100;

// Teams.

/// A team works in strips of the map if the network has this many cities in all, and this many for each member.
pub const STRIP_CITIES: [usize; 2] = [500, 60];
