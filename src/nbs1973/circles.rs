//! Section 3.6.2 and Figure 9: the cities in two circles about the ends of an uneconomical link.

use super::Work;
use crate::model::{CityId, Length};
use crate::routing::Marks;
use crate::sorting::Sorting;

const MARGIN_MILES: f64 = 500.0;
const SHRINK_MILES: f64 = 20.0;
/// OKCTYS and OKLNKS.
const MOST_CITIES: usize = 250;
const MOST_LINKS: usize = 2600;
const KM_IN_A_MILE: f64 = 1.609_344;

pub struct Circles {
    /// The link at their centres.
    pub link: [CityId; 2],
    inside: Marks,
}

impl Circles {
    /// The radius is the link's length and a margin, and shrinks until the subnetwork is small enough.
    pub fn about(work: &Work, link @ [a, b]: [CityId; 2]) -> Self {
        let cities = &work.mesh.problem.network.cities;
        let mile = if cities.length == Length::Km { KM_IN_A_MILE } else { 1.0 };
        let mut radius = f64::from(work.mesh.miles(a, b)) + MARGIN_MILES * mile;
        // One more than the most, from each end, is enough to tell whether there are too many.
        let mut near = link.map(|end| work.admitted.nearest(end, MOST_CITIES + 1, |_| true)).concat();
        near.order();
        near.dedup();
        let reaches = near.into_iter().map(|city| (cities.beeline(a, city).min(cities.beeline(b, city)), city));
        let mut near: Vec<_> = reaches.filter(|entry| entry.0 <= radius).collect();
        if near.len() > MOST_CITIES {
            let first_left_out = near.select_nth_unstable_by(MOST_CITIES, |p, q| p.0.total_cmp(&q.0)).1.0;
            while radius >= first_left_out {
                radius -= SHRINK_MILES * mile;
            }
        }
        let mut circles = Self { link, inside: Marks::new(cities.len()) };
        loop {
            near.retain(|entry| entry.0 <= radius);
            circles.inside.clear();
            near.iter().for_each(|entry| _ = circles.inside.insert(entry.1.0));
            // A link with both ends inside is counted at the first.
            let links_of = |city: CityId| {
                work.mesh.edges[city].iter().filter(|edge| city < edge.to || !circles.hold(edge.to)).count()
            };
            if near.iter().map(|entry| links_of(entry.1)).sum::<usize>() <= MOST_LINKS {
                return circles;
            }
            radius -= SHRINK_MILES * mile;
        }
    }

    #[inline]
    pub fn hold(&self, city: CityId) -> bool {
        self.inside.contains(city.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::nbs1973::tests::work_on;
    use crate::testing::Sketch;

    /// How many of a row of cities, `gap` miles apart, the circles about the first two hold.
    fn held(count: u32, gap: u32) -> usize {
        let cities: Vec<_> = (0..count).map(|at| format!("C{at} {} 0", at * gap)).collect();
        let mut work = work_on(&Sketch::new(&cities.join(", "), "C0 C1 1"), "C0 C1");
        CityId::all(count as usize).for_each(|city| work.admitted.add(city));
        let circles = Circles::about(&work, [CityId(0), CityId(1)]);
        work.admitted.list().iter().filter(|&&city| circles.hold(city)).count()
    }

    #[test]
    fn the_radius_is_the_links_length_and_500_miles() {
        assert_eq!(held(20, 100), 8, "C7 lies on the circle about C1");
    }

    #[test]
    fn the_radius_shrinks_by_20_miles_until_250_cities_are_left() {
        assert_eq!(held(600, 1), 243, "501 miles shrink to 241, since 261 would hold 263 cities");
    }
}
