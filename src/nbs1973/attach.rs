//! ADDREQ, section 3.4.1: the requests outside the core, each on the route that adds the least cost.

use super::{Stage, TIE_BREAK, Work, deflect};
use crate::model::{CityId, RequestId, Route};
use crate::routing::Marks;

const NEAREST_CITIES: usize = 5;
/// The report widens its ellipse from 1.25 to 1.6 in the sparse northwest. Here sparse means holding fewer cities than this.
const SPARSE_BELOW: usize = 10;
const WIDENING: f64 = 1.6 / 1.25;
const EMPTY_LINKS: usize = 2;

pub struct Attach {
    /// The smallest first, to be taken from the end.
    waiting: Vec<RequestId>,
    requests: usize,
    is_admitted: Vec<bool>,
    subnetwork: Marks,
}

/// The admitted cities nearest to `city` that `wanted` accepts.
fn nearest(work: &Work, city: CityId, count: usize, wanted: impl Fn(CityId) -> bool) -> Vec<CityId> {
    let mut found: Vec<(f64, CityId)> = Vec::with_capacity(count + 1);
    for &other in &work.admitted {
        let line = work.mesh.problem.network.cities.beeline(city, other);
        if (found.len() < count || line < found[count - 1].0) && other != city && wanted(other) {
            found.insert(found.partition_point(|entry| entry.0 <= line), (line, other));
            found.truncate(count);
        }
    }
    found.into_iter().map(|entry| entry.1).collect()
}

impl Attach {
    pub fn new(work: &mut Work) -> Self {
        let network = &work.mesh.problem.network;
        let mut waiting =
            network.largest_first(network.request_ids().filter(|&request| work.mesh.paths[request].cities.is_empty()));
        waiting.reverse();
        let mut is_admitted = vec![false; network.cities.len()];
        work.admitted.iter().for_each(|&city| is_admitted[city] = true);
        Self { requests: waiting.len(), waiting, is_admitted, subnetwork: Marks::new(network.cities.len()) }
    }

    fn mark_ellipse(&mut self, work: &Work, [a, b]: [CityId; 2]) {
        let cities = &work.mesh.problem.network.cities;
        self.subnetwork.clear();
        for size in [work.settings.attach_ellipse, work.settings.attach_ellipse * WIDENING] {
            let reach = size * cities.beeline(a, b);
            let inside =
                work.admitted.iter().filter(|&&city| cities.beeline(a, city) + cities.beeline(city, b) <= reach);
            if inside.map(|city| self.subnetwork.insert(city.0)).count() >= SPARSE_BELOW {
                break;
            }
        }
    }

    /// MINPAL over Figure 5b's subnetwork.
    fn cheapest_route(&mut self, work: &mut Work, request: RequestId) -> Route {
        let (ends @ [source, target], wires) =
            (work.mesh.problem.network.requests[request].ends, work.mesh.wires(request));
        let [near_source, near_target] = ends.map(|end| nearest(work, end, NEAREST_CITIES, |_| true));
        self.mark_ellipse(work, ends);
        for city in near_source.iter().chain(&near_target).chain(&ends) {
            self.subnetwork.insert(city.0);
        }
        let mesh = &work.mesh;
        let route = work.finder.cheapest(ends, f64::INFINITY, |finder, city, cost| {
            for edge in &mesh.edges[city] {
                if (self.subnetwork.contains(city.0) || self.subnetwork.contains(edge.to.0))
                    && finder.improves(edge.to, cost)
                {
                    let added = mesh.added_quote(edge.link, wires) + TIE_BREAK * f64::from(edge.miles);
                    finder.offer(city, edge.to, cost + added, 0.0);
                }
            }
            let fictitious = near_source.iter().filter(|_| city == source);
            let onward = (city == source || near_target.contains(&city)).then_some(&target);
            for &next in fictitious.chain(onward).filter(|&&next| mesh.link_between(city, next).is_none()) {
                finder.offer(city, next, cost + mesh.prices.quote(mesh.miles(city, next), wires), 0.0);
            }
        });
        route.expect("the direct link is always on offer")
    }
}

impl Stage for Attach {
    fn step(&mut self, work: &mut Work) -> Option<f64> {
        let request = self.waiting.pop()?;
        let route = self.cheapest_route(work, request);
        work.mesh.set_route(request, &route);
        work.mesh.commit();
        let ends = work.mesh.problem.network.requests[request].ends;
        for end in ends {
            if !std::mem::replace(&mut self.is_admitted[end], true) {
                work.admitted.push(end);
            }
        }
        for end in ends {
            // Where no deflection pays, empty links give later changes a way to make the city an inner one.
            if let [dangling] = work.mesh.edges[end][..]
                && !deflect::deflect(work, end, dangling.to)
            {
                for city in nearest(work, end, EMPTY_LINKS, |city| city != dangling.to) {
                    work.mesh.pin(end, city);
                }
            }
        }
        Some(1.0 - self.waiting.len() as f64 / self.requests as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::nbs1973::tests::{finish, routes, work_on};
    use crate::testing::{Sketch, codes};

    const FIGURE_5: &str = "B -40 90, C 0 0, D 600 0, I -50 -10, J -120 20, K -90 -90";

    #[test]
    fn the_request_of_figure_5_rides_spare_capacity() {
        let sketch = Sketch::new(FIGURE_5, "C D 200, B C 1, J B 1, K C 1, I D 2");
        let mut work = work_on(&sketch, "C D, B C, J B, K C");
        let route = Attach::new(&mut work).cheapest_route(&mut work, sketch.request("I D"));
        assert_eq!(codes(&sketch.problem.network, &route), "D C I");
    }

    #[test]
    fn a_city_left_dangling_gets_two_empty_links() {
        let sketch = Sketch::new("B 0 300, C 0 0, D 600 0, I -50 -10, K 300 -300", "C D 200, B C 200, K D 200, I D 2");
        let mut work = work_on(&sketch, "C D, B C, K D");
        finish(Attach::new(&mut work), &mut work);
        assert_eq!(routes(&work), "B C, C D, D C I, D K");
        let empty = work.mesh.edges[sketch.city("I")].iter().filter(|edge| work.mesh.fills[edge.link].wires == 0);
        assert_eq!(codes(&sketch.problem.network, &empty.map(|edge| edge.to).collect::<Vec<_>>()), "B K");
    }

    #[test]
    fn takes_requests_by_descending_circuit_miles() {
        let sketch = Sketch::new("A 0 0, B 100 0, C 0 10, D 0 -900", "A B 1, A C 50, A D 1");
        let mut work = work_on(&sketch, "A B");
        Attach::new(&mut work).step(&mut work);
        assert_eq!(routes(&work), "A B, A D");
    }
}
