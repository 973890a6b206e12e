//! The links in use must join the two cities of every request, whether or not they make a profit.

use crate::model::{CityId, Request};
use crate::routing::Groups;
use crate::sorting::Sorting;

/// Among the links of any design are this many that form no ring.
pub fn links_needed(cities: usize, requests: &[Request]) -> usize {
    let mut groups = Groups::new(cities);
    requests.iter().filter(|request| groups.join(request.ends)).count()
}

/// The places of the most profitable `needed` links that form no ring, by Kruskal's algorithm.
pub fn best_forest(cities: usize, needed: usize, links: &[([CityId; 2], f64)]) -> Vec<usize> {
    let mut order: Vec<_> = (0..links.len()).collect();
    order.order_by(|&a, &b| links[b].1.total_cmp(&links[a].1));
    let mut groups = Groups::new(cities);
    order.into_iter().filter(|&at| groups.join(links[at].0)).take(needed).collect()
}
