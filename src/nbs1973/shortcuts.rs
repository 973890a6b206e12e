//! PASS1, section 3.3.3: links that shorten the worst detours.

use std::collections::BinaryHeap;

use super::subnetwork::Subnetwork;
use super::{Procedure, Work};
use crate::model::{CityId, PricedDesign, Route};
use crate::routing::LegId;
use crate::routing::{LinkId, Mesh};
use crate::sorting::Sorting;

pub struct Shortcuts {
    /// By detour ratio, as bits. Routes only get shorter, so a stale entry is too high and is put back when met.
    untried: BinaryHeap<(u64, LegId)>,
    requests: usize,
    /// How many of the basic subnetwork's links each request rides.
    rides: Vec<u32>,
}

fn detour(mesh: &Mesh, request: LegId) -> f64 {
    PricedDesign::detour_ratio(mesh.paths[request].miles.into(), mesh.request(request).miles.into())
}

/// The cities in an ellipse about the request's ends. It starts at XSIZE, and shrinks until it holds no more cities
/// than allowed and leaves out one of the request's route.
fn ellipse(work: &Work, primary: LegId) -> Vec<CityId> {
    let ends @ [a, b] = work.mesh.request(primary).ends;
    let reach = |city| work.mesh.miles(a, city) + work.mesh.miles(city, b);
    let farthest = work.mesh.paths[primary].cities.iter().map(|&city| reach(city)).max().unwrap_or(0);
    let widest = work.settings.attach_ellipse * f64::from(work.mesh.miles(a, b));
    // A straight line is never longer than the billed miles, so this misses no city.
    let others = work.admitted.in_ellipse(ends, widest + 1.0).filter(|city| !ends.contains(city));
    let others = others.map(|city| (reach(city), city));
    let mut inside: Vec<_> = others.filter(|&(reach, _)| reach < farthest && f64::from(reach) <= widest).collect();
    inside.order();
    ends.into_iter().chain(inside.into_iter().map(|entry| entry.1)).take(work.settings.ellipse_cities).collect()
}

/// Section 3.3.3.1: the way across the ellipse that needs the fewest new miles. Real links have length zero.
fn least_new_mileage(work: &mut Work, ellipse: &[CityId]) -> Route {
    let mesh = &work.mesh;
    let path = work.finder.cheapest([ellipse[0], ellipse[1]], f64::INFINITY, |finder, city, cost| {
        for &next in ellipse {
            if finder.improves(next, cost) {
                let miles = if mesh.link_between(city, next).is_some() { 0 } else { mesh.miles(city, next) };
                finder.offer(city, next, cost + f64::from(miles), 0.0);
            }
        }
    });
    path.expect("the ellipse is completely connected")
}

impl Shortcuts {
    pub fn new(work: &mut Work) -> Self {
        let network = &work.mesh.problem.network;
        let detours = work.mesh.leg_ids().map(|request| (detour(&work.mesh, request), request));
        let untried: BinaryHeap<_> = detours
            .filter(|entry| entry.0 > work.settings.shortcut_detour)
            .map(|(ratio, request)| (ratio.to_bits(), request))
            .collect();
        Self { requests: untried.len(), untried, rides: vec![0; network.requests.len()] }
    }

    fn try_shortcut(&mut self, work: &mut Work, primary: LegId) {
        let ellipse = ellipse(work, primary);
        let way = least_new_mileage(work, &ellipse);
        let pays = work.try_change(|work| {
            self.reroute_through(work, primary, &ellipse, &way);
            true
        });
        if pays {
            work.accept_links(&way);
        }
    }

    /// Section 3.3.3.2: opens the candidate links and shortens every request that can use them.
    fn reroute_through(&mut self, work: &mut Work, primary: LegId, ellipse: &[CityId], way: &[CityId]) {
        for hop in way.windows(2) {
            work.mesh.open(hop[0], hop[1]);
        }
        let inner = ellipse.iter().flat_map(|&city| &work.mesh.edges[city]).filter(|edge| ellipse.contains(&edge.to));
        let mut links: Vec<LinkId> =
            inner.map(|edge| edge.link).chain(work.mesh.paths[primary].links.iter().copied()).collect();
        links.order();
        links.dedup();

        let mut secondary = Vec::new();
        for &link in &links {
            for &rider in &work.mesh.links[link].riders {
                self.rides[rider] += 1;
                secondary.extend((self.rides[rider] == 2).then_some(rider));
            }
        }
        links.iter().flat_map(|&link| &work.mesh.links[link].riders).for_each(|&rider| self.rides[rider] = 0);
        let basic = Subnetwork::new(&work.mesh, &links);
        let mut stops = Vec::new();
        for request in secondary {
            if let Some(mut walk) = basic.shorter_walk(&work.mesh, request, &mut stops) {
                work.mesh.set_walk(request, &mut walk);
            }
        }
    }
}

impl Procedure for Shortcuts {
    fn step(&mut self, work: &mut Work) -> Option<f64> {
        let (listed, primary) = self.untried.pop()?;
        let ratio = detour(&work.mesh, primary);
        if ratio.to_bits() == listed {
            self.try_shortcut(work, primary);
        } else if ratio > work.settings.shortcut_detour {
            self.untried.push((ratio.to_bits(), primary));
        }
        Some(1.0 - self.untried.len() as f64 / self.requests as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::nbs1973::Settings1973;
    use crate::nbs1973::tests::{finish, routes, work_on};
    use crate::testing::{Sketch, codes};

    /// D and H lie within the ellipse of 1.25 about A and B. I and C lie outside it, C the farther.
    const FIGURE_3: &str = "A 0 0, B 400 0, C 100 300, D 300 60, H 150 -120, I -50 -150, J 350 300, K 300 -400";
    const ROUTES: &str = "A C D B, J D C A I H K";

    fn ellipse_of_figure_3(settings: Settings1973) -> String {
        let sketch = Sketch::new(FIGURE_3, "A B 200, J K 30");
        let work = Work { settings, ..work_on(&sketch, ROUTES) };
        codes(&sketch.problem.network, &ellipse(&work, sketch.request("A B")))
    }

    #[test]
    fn the_ellipse_starts_from_xsize_and_shrinks() {
        let report = Settings1973::default();
        assert_eq!(ellipse_of_figure_3(report), "A B D H");
        assert_eq!(ellipse_of_figure_3(Settings1973 { attach_ellipse: 1.1, ..report }), "A B D");
        assert_eq!(ellipse_of_figure_3(Settings1973 { ellipse_cities: 3, ..report }), "A B D");
        let wide = ellipse_of_figure_3(Settings1973 { attach_ellipse: 10.0, ..report });
        assert_eq!(wide, "A B D H I", "C, on the route, is left out");
    }

    #[test]
    fn the_candidate_of_figure_3_is_not_the_direct_link() {
        let sketch = Sketch::new(FIGURE_3, "A B 200, J K 30");
        let mut work = work_on(&sketch, ROUTES);
        let ellipse = ellipse(&work, sketch.request("A B"));
        assert_eq!(codes(&sketch.problem.network, &least_new_mileage(&mut work, &ellipse)), "A D B");
    }

    #[test]
    fn the_secondary_request_of_figure_4_follows() {
        let sketch = Sketch::new(FIGURE_3, "A B 200, J K 30");
        let mut work = work_on(&sketch, ROUTES);
        let before = work.mesh.cost();
        Shortcuts::new(&mut work).try_shortcut(&mut work, sketch.request("A B"));
        assert_eq!(routes(&work), "A D B, J D A I H K");
        assert_eq!(before - work.mesh.cost(), (317 + 313 - 306) * 6000, "a D trunk leaves AC and CD for AD");
    }

    #[test]
    fn a_shortcut_is_kept_only_if_it_pays() {
        for (requests, expected) in
            [("A B 240, A C 240, C B 240", "A B, A C, B C"), ("A B 20, A C 200, C B 200", "A C B, A C, B C")]
        {
            let mut work = work_on(&Sketch::new("A 0 0, B 400 0, C 200 200", requests), "A C B, A C, B C");
            finish(Shortcuts::new(&mut work), &mut work);
            assert_eq!(routes(&work), expected);
        }
    }
}
