//! PASS2, section 3.6.3 and appendix C: clears single circuits and half-filled small trunks.

use super::Work;
use super::settings::Bundles;
use super::uneconomical::{Pass, try_rerouting};
use crate::model::{CityId, RequestId, Wires};

/// A request may be this many circuits larger than the overflow that it is to remove.
const SLACK_CIRCUITS: Wires = 4;

pub fn pass(_: &mut Work) -> Pass {
    Pass::new(overflow, relieve)
}

/// What is left after all full trunks, if that is under half a small one: 30 circuits, in 1969.
fn overflow(bundles: Bundles, wires: Wires) -> Wires {
    let rest = wires % bundles.large % bundles.small;
    if rest < bundles.small.div_ceil(2) { rest } else { 0 }
}

fn relieve(work: &mut Work, link: [CityId; 2], overflow: Wires) {
    let slack = SLACK_CIRCUITS * work.bundles.circuit;
    let riders = work.riders_of(&link).into_iter().map(|rider| (rider, work.mesh.wires(rider)));
    let mut table: Vec<(RequestId, Wires)> = riders.filter(|rider| rider.1 <= overflow + slack).collect();

    // Appendix C. Each round looks for one request that covers what is left, then downwards for one that covers part.
    let (mut left, mut failed_sizes) = (overflow, Vec::new());
    while left > 0 {
        let untried = || (0..table.len()).filter(|&at| !failed_sizes.contains(&table[at].1));
        let covering = untried().rfind(|&at| (left..=left + slack).contains(&table[at].1));
        let Some(at) = covering.or_else(|| untried().find(|&at| table[at].1 < left)) else { break };
        if try_rerouting(work, link, &[table[at].0]) {
            left = left.saturating_sub(table.remove(at).1);
        } else {
            failed_sizes.push(table[at].1);
        }
    }

    // A half-filled trunk is released only when all of its overflow goes, so no single request shows a saving.
    let mut combination = Vec::new();
    for &(rider, wires) in &table {
        if left > 0 && wires <= left + slack && (wires < left || !combination.is_empty()) {
            combination.push(rider);
            left = left.saturating_sub(wires);
        }
    }
    if combination.len() > 1 {
        try_rerouting(work, link, &combination);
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
    fn a_combination_releases_a_half_filled_trunk() {
        // Either request alone still needs the C trunk, so moving just one saves nothing.
        let tariff = "service,circuits,per_mile\nC,60,28\nD,240,60";
        let sketch = Sketch::new(CITIES, "A B 240, D B 14, E B 14, A C 200, C B 200").under(tariff);
        let mut work = work_on(&sketch, "A B, D A B, E A B, A C, C B");
        finish(pass(&mut work), &mut work);
        assert_eq!(routes(&work), "A B, A C, B C, B C A D, B C A E");
    }
}
