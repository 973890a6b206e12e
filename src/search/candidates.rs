//! The links that are on offer even while empty: few enough to search fast, and of every length.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::config;
use crate::model::CityId;
use crate::routing::Mesh;

/// Up to this many cities, every pair is on offer.
const COMPLETE_UP_TO: usize = 16;

/// Each city's nearest neighbours; then the same among the busiest quarter of the cities, the busiest sixteenth, and so on.
pub fn pin(mesh: &mut Mesh) {
    let network = mesh.problem.network.clone();
    let everyone: Vec<_> = network.cities.ids().collect();
    pin_neighbours(mesh, &everyone, if everyone.len() <= COMPLETE_UP_TO { COMPLETE_UP_TO } else { config::NEIGHBOURS });
    let mut hubs = network.busiest_cities();
    if hubs.len() < everyone.len() {
        pin_neighbours(mesh, &hubs, config::NEIGHBOURS);
    }
    while hubs.len() >= COMPLETE_UP_TO {
        hubs.truncate(hubs.len() / 4);
        pin_neighbours(mesh, &hubs, config::NEIGHBOURS);
    }
    mesh.commit();
}

fn pin_neighbours(mesh: &mut Mesh, cities: &[CityId], count: usize) {
    let network = mesh.problem.network.clone();
    // A nudge far below a mile parts cities at one spot and breaks ties, the same way on every platform.
    let point = |city: CityId| {
        let nudge = |step: f64| (f64::from(city.0) * step).fract() * 1e-4;
        let [x, y, z] = network.cities.points[city];
        [x + nudge(0.754_877_666), y + nudge(0.569_840_291), z]
    };
    let tree = RTree::bulk_load(cities.iter().map(|&city| GeomWithData::new(point(city), city)).collect());
    for &city in cities {
        for neighbour in tree.nearest_neighbor_iter(point(city)).filter(|other| other.data != city).take(count) {
            mesh.pin(city, neighbour.data);
        }
    }
}
