//! PASS3, section 3.6.5: clears whole small trunks into the spare capacity of large ones.

use super::Work;
use super::circles::Circles;
use super::settings::Bundles;
use super::uneconomical::{Pass, try_rerouting};
use crate::model::Bandwidth;
use crate::routing::LegId;

/// The subset sum is exact up to this many wires. Above that it keeps one sum in each of this many ranges.
const SUMS_KEPT: Bandwidth = 4096;

pub fn pass(_: &mut Work) -> Pass {
    Pass::new(overflow, relieve)
}

/// What is left after all full large trunks and all but the last full small one, if under 92 circuits for each 60.
fn overflow(bundles: Bundles, wires: Bandwidth) -> Bandwidth {
    let rest = wires % bundles.large;
    let rest = if rest >= bundles.small { bundles.small + rest % bundles.small } else { rest };
    if u64::from(rest) * 60 < u64::from(bundles.small) * 92 { rest } else { 0 }
}

/// The positions of the sizes whose sum is the least that reaches `target`.
fn least_cover(sizes: &[Bandwidth], target: Bandwidth) -> Option<Vec<usize>> {
    let grain = target / SUMS_KEPT + 1;
    let mut is_reached = vec![false; (target / grain + 1) as usize];
    // Each sum below the target, with the position that first reached it and the entry that it was added to.
    let mut sums = vec![(0, 0, 0)];
    let mut best: Option<(Bandwidth, usize, usize)> = None;
    for (at, &size) in sizes.iter().enumerate() {
        for before in 0..sums.len() {
            let sum = sums[before].0 + size;
            if sum >= target {
                best = best.filter(|best| best.0 <= sum).or(Some((sum, at, before)));
            } else if !std::mem::replace(&mut is_reached[(sum / grain) as usize], true) {
                sums.push((sum, at, before));
            }
        }
        if best.is_some_and(|best| best.0 == target) {
            break;
        }
    }
    let steps = std::iter::successors(Some(best?), |step| (step.2 > 0).then(|| sums[step.2]));
    let mut chosen: Vec<_> = steps.map(|step| step.1).collect();
    chosen.reverse();
    Some(chosen)
}

fn relieve(work: &mut Work, circles: &Circles, overflow: Bandwidth) {
    let riders = work.riders_of(circles.link);
    let (large, small) = riders.split_at(riders.partition_point(|&rider| work.mesh.wires(rider) >= overflow));
    let sizes: Vec<_> = small.iter().map(|&rider| work.mesh.wires(rider)).collect();
    let chosen: Vec<LegId> = match least_cover(&sizes, overflow) {
        Some(set) => set.into_iter().map(|at| small[at]).collect(),
        None => large.last().copied().into_iter().collect(),
    };
    try_rerouting(work, circles, &chosen);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::nbs1973::tests::{finish, routes, work_on};
    use crate::nbs1973::{Procedure, overflow as pass2};
    use crate::testing::Sketch;

    const CITIES: &str = "A 0 0, B 300 0, C 150 100, D -30 0, E -30 30";

    #[test]
    fn overflow_is_under_92_circuits() {
        let bundles = work_on(&Sketch::new(CITIES, "A B 1"), "").bundles;
        assert_eq!([300, 331, 332, 365, 480].map(|circuits| overflow(bundles, circuits * 12) / 12), [60, 91, 0, 65, 0]);
    }

    #[test]
    fn chooses_the_set_that_just_covers_the_overflow() {
        assert_eq!(least_cover(&[40, 35, 26, 10], 60), Some(vec![1, 2]));
        assert_eq!(least_cover(&[30, 20], 60), None);
    }

    #[test]
    fn releases_a_full_small_trunk_that_pass_2_leaves() {
        let sketch = Sketch::new(CITIES, "A B 240, D B 35, E B 25, A C 170, C B 170");
        let mut work = work_on(&sketch, "A B, D A B, E A B, A C, C B");
        let before = routes(&work);
        finish(pass2::pass(&mut work), &mut work);
        assert_eq!(routes(&work), before);
        finish(pass(&mut work), &mut work);
        assert_eq!(routes(&work), "A B, A C, B C, B C A D, B C A E");
    }

    #[test]
    fn a_tried_link_reopens_when_its_overflow_grows() {
        let sketch = Sketch::new("A 0 0, B 300 0, C 0 5", "A B 10, C B 3");
        let mut work = work_on(&sketch, "A B");
        let mut pass = pass(&mut work);
        assert!(pass.step(&mut work).is_some() && pass.step(&mut work).is_none());
        work.mesh.set_route(sketch.request("C B"), &["B", "A", "C"].map(|code| sketch.city(code)));
        work.mesh.commit();
        assert_eq!(std::iter::from_fn(|| pass.step(&mut work)).count(), 2, "A-B again, and the new link A-C");
    }
}
