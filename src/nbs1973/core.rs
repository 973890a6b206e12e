//! PREPRO, section 3.1: the subproblem that is solved first.

use crate::model::{CityId, Network, RequestId};

/// The cities with the most circuit-miles.
pub fn cities(network: &Network, count: usize) -> Vec<CityId> {
    let mut cities = network.busiest_cities();
    cities.truncate(count);
    cities
}

/// The requests with both ends among these cities.
pub fn requests(network: &Network, cities: &[CityId]) -> Vec<RequestId> {
    let mut chosen = vec![false; network.cities.len()];
    cities.iter().for_each(|&city| chosen[city] = true);
    network.request_ids().filter(|&request| network.requests[request].ends.iter().all(|&end| chosen[end])).collect()
}

#[cfg(test)]
mod tests {
    use crate::testing::{Sketch, codes};

    #[test]
    fn ranks_by_circuit_miles_not_by_circuits() {
        let sketch = Sketch::new("A 0 0, B 10 0, C 1000 0, D 500 0, E 9 9", "A B 100, A C 3, C D 1");
        let network = &sketch.problem.network;
        let core = super::cities(network, 3);
        assert_eq!(codes(network, &core), "A C B");
        assert_eq!(
            super::requests(network, &core),
            [crate::model::RequestId(sketch.request("A B").0), crate::model::RequestId(sketch.request("A C").0)]
        );
        assert_eq!(codes(network, &super::cities(network, 9)), "A C B D");
    }
}
