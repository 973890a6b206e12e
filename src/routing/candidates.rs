//! The candidate links, which a path search may take even while they are empty: few enough to search fast, and of every length.

use delaunator::{EMPTY, Point, Triangulation, next_halfedge, prev_halfedge, triangulate};
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::Mesh;
use crate::model::{Cities, CityId, Design, Grid, Problem, ordered};
use crate::sorting::Sorting;

/// Each city is linked to this many of its nearest neighbours, at each scale.
const NEIGHBOURS: usize = 3;

/// In a tree or a ring, a city without transit may be linked to this many of the nearest that allow it.
const SPARSE_NEIGHBOURS: usize = 6;

/// Up to this many cities, every pair is on offer.
const COMPLETE_UP_TO: usize = 16;

/// Up to this many listed links for each city, all of them are tried.
const LISTED_FOR_A_CITY: usize = 12;

/// A mesh with the candidate links open, and these routes on it.
pub fn mesh_for(problem: &Problem, design: &Design) -> Mesh {
    let mut mesh = Mesh::new(problem);
    pin_listed(&mut mesh);
    if mesh.has_distance_rates {
        pin_by_distance(&mut mesh);
        pin_timed(&mut mesh);
    }
    mesh.commit();
    mesh.load(design);
    mesh
}

/// Of a long price list, each city's cheapest links, and the cheapest among the busiest cities at several scales.
/// The rest can still be a path's last link.
fn pin_listed(mesh: &mut Mesh) {
    let problem = mesh.problem.clone();
    let cities = problem.network.cities.len();
    let mut links = Vec::new();
    for listing in &problem.catalog.listed {
        let price = mesh.prices.price(listing.class, 1);
        links.extend(price.is_finite().then_some((price, listing.ends)));
    }
    links.order_by(|a, b| a.0.total_cmp(&b.0));
    let is_short = links.len() <= LISTED_FOR_A_CITY * cities;
    let mut hubs = problem.network.busiest_cities();
    let mut places = vec![if is_short { usize::MAX } else { LISTED_FOR_A_CITY }; cities];
    let mut is_hub = vec![true; cities];
    while !hubs.is_empty() {
        for &(_, [a, b]) in &links {
            if is_hub[a] && is_hub[b] && places[a].max(places[b]) > 0 {
                mesh.pin(a, b);
                places[a] = places[a].saturating_sub(1);
                places[b] = places[b].saturating_sub(1);
            }
        }
        hubs.truncate(hubs.len() / 4);
        is_hub.fill(false);
        hubs.iter().for_each(|&hub| is_hub[hub] = true);
        places.fill(NEIGHBOURS);
    }
}

/// Each city's nearest neighbours; then the same among the busiest quarter of the cities, the busiest sixteenth, and so on.
fn pin_by_distance(mesh: &mut Mesh) {
    let network = mesh.problem.network.clone();
    let everyone: Vec<_> = network.cities.ids().collect();
    pin_neighbours(mesh, &everyone, if everyone.len() <= COMPLETE_UP_TO { COMPLETE_UP_TO } else { NEIGHBOURS });
    let mut hubs = network.busiest_cities();
    if hubs.len() < everyone.len() {
        pin_neighbours(mesh, &hubs, NEIGHBOURS);
    }
    while hubs.len() >= COMPLETE_UP_TO {
        hubs.truncate(hubs.len() / 4);
        pin_neighbours(mesh, &hubs, NEIGHBOURS);
    }
}

/// A link whose round trip is given may be the only way that is fast enough.
fn pin_timed(mesh: &mut Mesh) {
    let network = mesh.problem.network.clone();
    if network.has_delay_limits() {
        let timed = network.rules.links.iter().filter(|(_, rule)| rule.delay.is_some());
        timed.take(LISTED_FOR_A_CITY * network.cities.len()).for_each(|(&[a, b], _)| _ = mesh.pin(a, b));
    }
}

fn pin_neighbours(mesh: &mut Mesh, among: &[CityId], count: usize) {
    for [a, b] in neighbours(&mesh.problem.network.cities, among, among, count) {
        mesh.pin(a, b);
    }
}

/// Each city `of` the first list, with the nearest `among` the second that allow transit.
fn neighbours(cities: &Cities, of: &[CityId], among: &[CityId], count: usize) -> Vec<[CityId; 2]> {
    let junctions = Junctions::new(cities, among.iter().copied());
    of.iter().flat_map(|&city| junctions.nearest_to(city).take(count).map(move |other| [city, other])).collect()
}

/// The cities of some set that allow transit, by their places.
pub struct Junctions<'a> {
    cities: &'a Cities,
    tree: RTree<GeomWithData<[f64; 3], CityId>>,
}

impl<'a> Junctions<'a> {
    pub fn new(cities: &'a Cities, among: impl Iterator<Item = CityId>) -> Self {
        let junctions = among.filter(|&city| cities.list[city].transit);
        Self { cities, tree: RTree::bulk_load(junctions.map(|city| located(cities, city)).collect()) }
    }

    /// The nearest first, without the city itself.
    pub fn nearest_to(&self, city: CityId) -> impl Iterator<Item = CityId> {
        let all = self.tree.nearest_neighbor_iter(*located(self.cities, city).geom());
        all.map(|other| other.data).filter(move |&other| other != city)
    }
}

/// The links that a tree or a ring may want, sorted. They are all the listed links, and under distance rates a
/// triangulation of all the cities, and one of those that have requests.
pub fn for_sparse_designs(problem: &Problem) -> Vec<[CityId; 2]> {
    let cities = &problem.network.cities;
    let mut links: Vec<_> = problem.catalog.listed.iter().map(|listing| listing.ends).collect();
    if problem.tariff.has_distance_rates() {
        let mut sets = vec![cities.ids().collect(), problem.network.busiest_cities()];
        sets.dedup_by_key(|set: &mut Vec<_>| set.len());
        for set in sets {
            let (junctions, leaves): (Vec<_>, Vec<_>) = set.iter().partition(|&&city| cities.list[city].transit);
            links.extend(triangulation(cities, &junctions));
            if !leaves.is_empty() {
                links.extend(neighbours(cities, &leaves, &junctions, SPARSE_NEIGHBOURS));
            }
        }
    }
    links.iter_mut().for_each(|ends| *ends = ordered(ends[0], ends[1]));
    links.order();
    links.dedup();
    links
}

/// The sides of the Delaunay triangles, which hold the shortest spanning tree however the cities cluster, and for the
/// sake of rings the other diagonal of each two triangles that meet.
fn triangulation(cities: &Cities, among: &[CityId]) -> Vec<[CityId; 2]> {
    // The globe is projected from its pole, which keeps circles, and so keeps the triangles.
    let flat = |&city: &CityId| {
        let [x, y, z] = *located(cities, city).geom();
        let scale = if cities.grid == Grid::LatLon { 1.0 + z / (x * x + y * y + z * z).sqrt() + 1e-12 } else { 1.0 };
        Point { x: x / scale, y: y / scale }
    };
    let Triangulation { triangles, halfedges, hull } = triangulate(&among.iter().map(flat).collect::<Vec<_>>());
    // Cities in one line have no triangles, only a hull.
    let mut links: Vec<_> = hull.windows(2).map(|pair| [pair[0], pair[1]]).collect();
    for (side, &twin) in halfedges.iter().enumerate().filter(|(side, twin)| side < twin) {
        links.push([triangles[side], triangles[next_halfedge(side)]]);
        links.extend((twin != EMPTY).then(|| [triangles[prev_halfedge(side)], triangles[prev_halfedge(twin)]]));
    }
    links.into_iter().map(|ends| ends.map(|at| among[at])).collect()
}

/// A nudge far below a mile parts cities at one spot and breaks ties, the same way on every platform.
fn located(cities: &Cities, city: CityId) -> GeomWithData<[f64; 3], CityId> {
    let nudge = |step: f64| (f64::from(city.0) * step).fract() * 1e-4;
    let [x, y, z] = cities.points[city];
    GeomWithData::new([x + nudge(0.754_877_666), y + nudge(0.569_840_291), z], city)
}
