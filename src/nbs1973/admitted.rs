//! The cities that are in the network so far, and which of them lie near a city.

use std::sync::Arc;

use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::model::{Cities, CityId};
use crate::sorting::Sorting;

const REBUILD_EVERY: usize = 128;

pub struct Admitted {
    cities: Arc<Cities>,
    /// In the order in which they came.
    list: Vec<CityId>,
    is_admitted: Vec<bool>,
    /// Each point with its place in `list`.
    tree: RTree<GeomWithData<[f64; 3], usize>>,
}

impl Admitted {
    pub fn new(cities: &Arc<Cities>, first: impl IntoIterator<Item = CityId>) -> Self {
        let is_admitted = vec![false; cities.len()];
        let mut admitted = Self { cities: Arc::clone(cities), list: Vec::new(), is_admitted, tree: RTree::new() };
        first.into_iter().for_each(|city| admitted.add(city));
        admitted
    }

    pub fn add(&mut self, city: CityId) {
        if !std::mem::replace(&mut self.is_admitted[city], true) {
            self.tree.insert(GeomWithData::new(self.cities.points[city], self.list.len()));
            self.list.push(city);
            // Cities that come one at a time make a poor tree on a flat map, where no box has a volume.
            if self.list.len().is_multiple_of(REBUILD_EVERY) {
                self.tree = RTree::bulk_load(self.tree.iter().copied().collect());
            }
        }
    }

    pub fn list(&self) -> &[CityId] {
        &self.list
    }

    /// The nearest ones that `wanted` accepts, the nearest first. Of two as near, the first to come is taken.
    pub fn nearest(&self, city: CityId, count: usize, wanted: impl Fn(CityId) -> bool) -> Vec<CityId> {
        let mut found: Vec<(f64, usize)> = Vec::with_capacity(count + 1);
        for entry in self.tree.nearest_neighbor_iter(self.cities.points[city]) {
            let other = self.list[entry.data];
            let line = self.cities.beeline(city, other);
            if found.get(count - 1).is_some_and(|last| line > last.0) {
                break;
            }
            if wanted(other) {
                found.push((line, entry.data));
            }
        }
        found.order_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        found.into_iter().take(count).map(|entry| self.list[entry.1]).collect()
    }

    /// Those whose straight lines to the two foci are together no longer than `reach`, in no order.
    pub fn in_ellipse(&self, foci: [CityId; 2], reach: f64) -> impl Iterator<Item = CityId> {
        let [p, q] = foci.map(|city| self.cities.points[city]);
        let centre = [0, 1, 2].map(|axis| (p[axis] + q[axis]) / 2.0);
        let in_circle = self.tree.locate_within_distance(centre, (reach / 2.0 + 1.0).powi(2));
        in_circle.map(|entry| self.list[entry.data]).filter(move |&city| self.is_in_ellipse(city, foci, reach))
    }

    #[inline]
    pub fn is_in_ellipse(&self, city: CityId, [a, b]: [CityId; 2], reach: f64) -> bool {
        self.cities.beeline(a, city) + self.cities.beeline(city, b) <= reach
    }
}
