//! ADDREQ, section 3.4.1: the requests outside the core, each on the route that adds the least cost.

use super::{Procedure, TIE_BREAK, Work, deflect};
use crate::construct;
use crate::model::{CityId, Route};
use crate::routing::LegId;

const NEAREST_CITIES: usize = 5;
/// The report widens its ellipse from 1.25 to 1.6 in the sparse northwest.
/// Here sparse means holding fewer cities than this.
const SPARSE_BELOW: usize = 10;
const WIDENING: f64 = 1.6 / 1.25;
const EMPTY_LINKS: usize = 2;

pub struct Attach {
    /// The smallest first, to be taken from the end.
    waiting: Vec<LegId>,
    requests: usize,
}

/// The admitted cities nearest to `city`, other than itself and `known`.
fn nearest(work: &Work, city: CityId, count: usize, known: Option<CityId>) -> Vec<CityId> {
    work.admitted.nearest(city, count, |other| other != city && Some(other) != known)
}

/// The most that a city's straight lines to the request's two ends may come to, if it is to be in the subnetwork.
fn ellipse_reach(work: &Work, ends @ [a, b]: [CityId; 2]) -> f64 {
    let line = work.mesh.problem.network.cities.beeline(a, b);
    let size = work.settings.attach_ellipse;
    let is_sparse = work.admitted.in_ellipse(ends, size * line).take(SPARSE_BELOW).count() < SPARSE_BELOW;
    if is_sparse { size * WIDENING * line } else { size * line }
}

impl Attach {
    pub fn new(work: &mut Work) -> Self {
        let smallest_first = construct::waiting(&work.mesh).into_iter().rev();
        let waiting: Vec<_> = smallest_first.map(|request| work.mesh.working(request)).collect();
        Self { requests: waiting.len(), waiting }
    }
}

/// MINPAL over Figure 5b's subnetwork.
fn cheapest_route(work: &mut Work, request: LegId) -> Route {
    let ends @ [source, target] = work.mesh.request(request).ends;
    let wires = work.mesh.wires(request);
    let [near_source, near_target] = ends.map(|end| nearest(work, end, NEAREST_CITIES, None));
    let reach = ellipse_reach(work, ends);
    let is_in_subnetwork = |city| {
        work.admitted.is_in_ellipse(city, ends, reach)
            || [&near_source[..], &near_target, &ends].iter().any(|cities| cities.contains(&city))
    };
    let mesh = &work.mesh;
    let route = work.finder.cheapest(ends, f64::INFINITY, |finder, city, cost| {
        let is_inside = is_in_subnetwork(city);
        for edge in &mesh.edges[city] {
            if finder.improves(edge.to, cost) && (is_inside || is_in_subnetwork(edge.to)) {
                let added = mesh.added_price(edge.link, wires) + TIE_BREAK * f64::from(edge.miles);
                finder.offer(city, edge.to, cost + added, 0.0);
            }
        }
        let fictitious = near_source.iter().filter(|_| city == source);
        let onward = (city == source || near_target.contains(&city)).then_some(&target);
        for &next in fictitious.chain(onward).filter(|&&next| mesh.link_between(city, next).is_none()) {
            finder.offer(city, next, cost + mesh.prices.price(mesh.class_between(city, next), wires), 0.0);
        }
    });
    route.expect("the direct link is always on offer")
}

impl Procedure for Attach {
    fn step(&mut self, work: &mut Work) -> Option<f64> {
        let request = self.waiting.pop()?;
        let route = cheapest_route(work, request);
        work.mesh.set_route(request, &route);
        work.mesh.commit();
        work.accept_links(&route);
        let ends = work.mesh.request(request).ends;
        for end in ends {
            work.admitted.add(end);
        }
        for end in ends {
            // Where no deflection pays, empty links give later changes a way to make the city an inner one.
            if let [dangling] = work.mesh.edges[end][..]
                && !deflect::deflect(work, end, dangling.to)
            {
                for city in nearest(work, end, EMPTY_LINKS, Some(dangling.to)) {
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
        let route = cheapest_route(&mut work, sketch.request("I D"));
        assert_eq!(codes(&sketch.problem.network, &route), "D C I");
    }

    #[test]
    fn a_city_left_dangling_gets_two_empty_links() {
        let sketch = Sketch::new("B 0 300, C 0 0, D 600 0, I -50 -10, K 300 -300", "C D 200, B C 200, K D 200, I D 2");
        let mut work = work_on(&sketch, "C D, B C, K D");
        finish(Attach::new(&mut work), &mut work);
        assert_eq!(routes(&work), "B C, C D, D C I, D K");
        let empty = work.mesh.edges[sketch.city("I")].iter().filter(|edge| work.mesh.loads[edge.link].wires == 0);
        assert_eq!(codes(&sketch.problem.network, &empty.map(|edge| edge.to).collect::<Vec<_>>()), "B K");
    }

    #[test]
    fn a_city_beside_a_trunk_is_taken_into_it() {
        let sketch = Sketch::new("A 100 5, B 0 0, C 300 0", "B C 200, A B 20");
        let mut work = work_on(&sketch, "B C");
        finish(Attach::new(&mut work), &mut work);
        assert_eq!(routes(&work), "A B, B A C");
        assert_eq!(work.mesh.cost(), (101 + 201) * 6000, "one D trunk from B through A to C");
    }

    #[test]
    fn a_link_that_was_accepted_stays_open_when_it_is_empty() {
        let sketch = Sketch::new("A 0 0, B 100 0, C 0 10", "A B 1, A C 5");
        let mut work = work_on(&sketch, "A B");
        finish(Attach::new(&mut work), &mut work);
        work.mesh.set_route(sketch.request("A C"), &["A", "B", "C"].map(|code| sketch.city(code)));
        work.mesh.commit();
        assert!(work.mesh.link_between(sketch.city("A"), sketch.city("C")).is_some());
    }

    #[test]
    fn takes_requests_by_descending_circuit_miles() {
        let sketch = Sketch::new("A 0 0, B 100 0, C 0 10, D 0 -900", "A B 1, A C 50, A D 1");
        let mut work = work_on(&sketch, "A B");
        Attach::new(&mut work).step(&mut work);
        assert_eq!(routes(&work), "A B, A D");
    }
}
