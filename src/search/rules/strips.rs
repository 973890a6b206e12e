//! How a team shares one large network: each member works on the links of its own strip of the map.
//!
//! A link's cost depends on its own load alone, so the members' savings add up when their strips are joined.
//! The strips lie in a new direction after each exchange, so no border stays.

use crate::model::{CityId, Design, Problem, Route, without_loops};

use crate::routing::Mesh;
use crate::sorting::Sorting;

/// Turning by this angle each time spreads the directions evenly.
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

pub struct Strips {
    /// Each city's place across the strips. A link's is the sum of its ends'.
    places: Vec<i32>,
    /// Where each strip after the first begins.
    borders: Vec<i32>,
    own: std::ops::Range<i32>,
}

impl Strips {
    /// Strips with equal shares of the work. Members with equal designs cut the same strips.
    pub fn cut(mesh: &Mesh, member: usize, members: usize, round: u32) -> Self {
        let cities = &mesh.problem.network.cities;
        let (sin, cos) = libm::sincos(f64::from(round) * GOLDEN_ANGLE);
        let flat = cities.grid != crate::model::Grid::LatLon;
        let (lift, level) = if flat { (0.0, 1.0) } else { libm::sincos(f64::from(round)) };
        let places: Vec<_> =
            cities.points.iter().map(|&[x, y, z]| (((x * cos + y * sin) * level + z * lift) * 100.0) as i32).collect();

        let work = mesh.links.iter().filter(|link| !link.riders.is_empty());
        let mut work: Vec<_> =
            work.map(|link| (places[link.ends[0]] + places[link.ends[1]], link.cost.isqrt() + 1)).collect();
        work.order();
        let total: i64 = work.iter().map(|link| link.1).sum();
        let (mut borders, mut passed) = (Vec::new(), 0);
        for (place, share) in work {
            passed += share;
            while borders.len() + 1 < members && passed * members as i64 >= total * (borders.len() as i64 + 1) {
                borders.push(place);
            }
        }
        let start = member.checked_sub(1).map_or(i32::MIN, |before| borders[before]);
        Self { own: start..borders.get(member).copied().unwrap_or(i32::MAX), places, borders }
    }

    #[inline]
    pub fn owns(&self, a: CityId, b: CityId) -> bool {
        self.own.contains(&(self.places[a] + self.places[b]))
    }

    fn owner(&self, hop: &[CityId]) -> usize {
        self.borders.partition_point(|&border| border <= self.places[hop[0]] + self.places[hop[1]])
    }

    /// The first member's routes, with each run of links in another's strip replaced by that member's way across it.
    /// A request whose two routes would then meet keeps the first member's, as do all if a link couldn't carry them.
    pub fn join(&self, problem: &Problem, designs: &[Design]) -> Design {
        let network = &problem.network;
        let mut scratch = vec![0; self.places.len()];
        let mut design = designs[0].clone();
        for (leg, route) in designs[0].legs().filter(|(_, route)| !route.is_empty()) {
            let (mut joined, mut first) = (Route::from([route[0]]), 0);
            while first + 1 < route.len() {
                let owner = self.owner(&route[first..]);
                let last = first + route[first..].windows(2).take_while(|hop| self.owner(hop) == owner).count();
                let theirs = designs[owner].leg(leg);
                let run = match [first, last].map(|at| theirs.iter().position(|&city| city == route[at])) {
                    [Some(from), Some(to)] if from < to => &theirs[from + 1..=to],
                    _ => &route[first + 1..=last],
                };
                joined.extend_from_slice(run);
                first = last;
            }
            without_loops(&mut joined, &mut scratch);
            *design.leg_mut(leg) = joined;
        }
        for (at, request) in network.requests.iter().enumerate().filter(|(_, request)| request.is_protected()) {
            if !network.check_routes(request, design.routes_of(at)).is_empty() {
                design.routes[at].clone_from(&designs[0].routes[at]);
                design.set_backup(at, designs[0].backup(at).to_vec());
            }
        }
        if problem.overloads(&design).is_empty() { design } else { designs[0].clone() }
    }
}

/// Whether this member may change the link between two cities.
#[inline]
pub fn may_change(strips: &Option<Strips>, a: CityId, b: CityId) -> bool {
    strips.as_ref().is_none_or(|strips| strips.owns(a, b))
}
