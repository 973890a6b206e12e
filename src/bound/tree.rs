//! The links in use must join the two cities of every request, whether or not they make a profit.

use super::prices::Demand;
use crate::model::CityId;

/// Groups of cities that have been joined.
struct Groups(Vec<CityId>);

impl Groups {
    fn new(cities: usize) -> Self {
        Self(CityId::all(cities).collect())
    }

    fn leader(&mut self, mut city: CityId) -> CityId {
        while self.0[city] != city {
            self.0[city] = self.0[self.0[city]];
            city = self.0[city];
        }
        city
    }

    /// Returns whether they were apart.
    fn join(&mut self, ends: [CityId; 2]) -> bool {
        let [a, b] = ends.map(|end| self.leader(end));
        self.0[a] = b;
        a != b
    }
}

/// Among the links of any design are this many that form no ring.
pub fn links_needed(demand: &Demand) -> usize {
    let mut groups = Groups::new(demand.cities());
    demand.requests.iter().filter(|request| groups.join(request.ends)).count()
}

/// The places of the most profitable `needed` links that form no ring, by Kruskal's algorithm.
pub fn best_forest(cities: usize, needed: usize, links: &[([CityId; 2], f64)]) -> Vec<usize> {
    let mut order: Vec<_> = (0..links.len()).collect();
    order.sort_by(|&a, &b| links[b].1.total_cmp(&links[a].1));
    let mut groups = Groups::new(cities);
    order.into_iter().filter(|&at| groups.join(links[at].0)).take(needed).collect()
}
