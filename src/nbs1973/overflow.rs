//! PASS2, section 3.6.3 and appendix C: clears single circuits and half-filled small trunks.

use super::Work;
use super::circles::Circles;
use super::settings::Bundles;
use super::uneconomical::{Pass, try_rerouting};
use crate::model::Bandwidth;
use crate::routing::LegId;

/// A request may be this many circuits larger than the overflow that it is to remove.
const SLACK_CIRCUITS: Bandwidth = 4;

pub fn pass(_: &mut Work) -> Pass {
    Pass::new(overflow, relieve)
}

/// What is left after all full trunks, if that is under half a small one: 30 circuits, in 1969.
fn overflow(bundles: Bundles, wires: Bandwidth) -> Bandwidth {
    let rest = wires % bundles.large % bundles.small;
    if rest < bundles.small.div_ceil(2) { rest } else { 0 }
}

fn relieve(work: &mut Work, circles: &Circles, overflow: Bandwidth) {
    let slack = SLACK_CIRCUITS * work.bundles.circuit;
    let riders = work.riders_of(circles.link).into_iter().map(|rider| (rider, work.mesh.wires(rider)));
    let mut table: Vec<(LegId, Bandwidth)> = riders.filter(|rider| rider.1 <= overflow + slack).collect();

    // Appendix C. Each round looks for one request that covers what is left, then downwards for one that covers part.
    let (mut left, mut failed_sizes) = (overflow, Vec::new());
    while left > 0 {
        let untried = || (0..table.len()).filter(|&at| !failed_sizes.contains(&table[at].1));
        let covering = untried().rfind(|&at| (left..=left + slack).contains(&table[at].1));
        let Some(at) = covering.or_else(|| untried().find(|&at| table[at].1 < left)) else { break };
        if try_rerouting(work, circles, &[table[at].0]) {
            left = left.saturating_sub(table.remove(at).1);
        } else {
            failed_sizes.push(table[at].1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::nbs1973::tests::{finish, routes, work_on};
    use crate::testing::Sketch;

    const CITIES: &str = "A 0 0, B 300 0, C 150 100, D -30 0, E -30 30";

    #[test]
    fn overflow_is_under_30_circuits() {
        let bundles = work_on(&Sketch::new(CITIES, "A B 1"), "").bundles;
        assert_eq!([245, 329, 330, 240, 20].map(|circuits| overflow(bundles, circuits * 12) / 12), [5, 29, 0, 0, 20]);
    }

    #[test]
    fn a_single_request_moves_to_spare_capacity() {
        let sketch = Sketch::new(CITIES, "A B 240, D B 5, A C 200, C B 200");
        let mut work = work_on(&sketch, "A B, D A B, A C, C B");
        finish(pass(&mut work), &mut work);
        assert_eq!(routes(&work), "A B, A C, B C, B C A D");
    }

    #[test]
    fn a_combination_is_moved_one_request_at_a_time_as_in_appendix_c() {
        // FMAX is 10, and no request has 10 to 14 circuits. The 7 go, and then the 3 cover what is left.
        let sketch = Sketch::new(CITIES, "A B 240, D B 7, E B 3, A C 200, C B 200");
        let mut work = work_on(&sketch, "A B, D A B, E A B, A C, C B");
        finish(pass(&mut work), &mut work);
        assert_eq!(routes(&work), "A B, A C, B C, B C A D, B C A E");
    }

    #[test]
    fn requests_that_save_only_together_are_left_to_pass_3() {
        let tariff = "service,circuits,per_mile\nC,60,28\nD,240,60";
        let sketch = Sketch::new(CITIES, "A B 240, D B 14, E B 14, A C 200, C B 200").under(tariff);
        let mut work = work_on(&sketch, "A B, D A B, E A B, A C, C B");
        finish(pass(&mut work), &mut work);
        assert_eq!(routes(&work), "A B, A C, B C, B A D, B A E");
        finish(crate::nbs1973::consolidate::pass(&mut work), &mut work);
        assert_eq!(routes(&work), "A B, A C, B C, B C A D, B C A E");
    }
}
