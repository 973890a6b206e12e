//! Groups of cities that have been joined: a union-find structure.

use crate::model::CityId;

pub struct Groups(Vec<CityId>);

impl Groups {
    pub fn new(cities: usize) -> Self {
        Self(CityId::all(cities).collect())
    }

    /// The same city for all of a group.
    pub fn leader(&mut self, mut city: CityId) -> CityId {
        while self.0[city] != city {
            self.0[city] = self.0[self.0[city]];
            city = self.0[city];
        }
        city
    }

    /// Returns whether they were apart.
    pub fn join(&mut self, ends: [CityId; 2]) -> bool {
        let [a, b] = ends.map(|end| self.leader(end));
        self.0[a] = b;
        a != b
    }
}
