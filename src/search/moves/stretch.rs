//! What the rerouting moves share: choosing a stretch of route about a link, and putting lifted parcels back.

use std::ops::Range;

use crate::model::{RequestId, Wires};
use crate::routing::{LinkId, Mesh};
use crate::search::config;
use crate::search::parcels::Parcel;
use crate::search::region::may_change;
use crate::search::router::{Query, Router};
use crate::search::state::State;

/// Grows a stretch of the guide's route from the link, at either end, going on with the chance `growth` each time.
/// The group is narrowed to those that ride all of it, and the stretch stops where under `least` wires would be left.
pub fn grow(state: &mut State, guide: RequestId, link: LinkId, growth: f64, least: Wires) -> Range<usize> {
    let route = &state.mesh.paths[guide].links;
    let at = route.iter().position(|&on_route| on_route == link).expect("the guide rides the link");
    let (mut stretch, mut room) = (at..at + 1, 0..route.len());
    let alone = state.parcels.group == [guide];
    loop {
        let draw = state.uniform();
        if draw >= growth || stretch == room {
            return stretch;
        }
        let backwards = stretch.end == room.end || (stretch.start > room.start && draw < growth / 2.0);
        let next = state.mesh.paths[guide].links[if backwards { stretch.start - 1 } else { stretch.end }];
        let [a, b] = state.mesh.links[next].ends;
        let grows = may_change(&state.strips, a, b) && (alone || state.parcels.narrow(&state.mesh, next, least));
        match (backwards, grows) {
            (true, true) => stretch.start -= 1,
            (true, false) => room.start = stretch.start,
            (false, true) => stretch.end += 1,
            (false, false) => room.end = stretch.end,
        }
    }
}

/// Makes a parcel of one request on a stretch about the link.
pub fn wrap_one(state: &mut State, rider: RequestId, link: LinkId, growth: f64) {
    state.parcels.group.clear();
    state.parcels.group.push(rider);
    let stretch = grow(state, rider, link, growth, 0);
    state.parcels.wrap(&state.mesh, rider, stretch);
}

/// Makes a parcel of all that ride a stretch of the guide's route about the link.
pub fn wrap_all(state: &mut State, guide: RequestId, link: LinkId, growth: f64) {
    state.parcels.gather(&state.mesh, link);
    let stretch = grow(state, guide, link, growth, 0);
    state.parcels.wrap(&state.mesh, guide, stretch);
}

/// How large a move is beside its link. With the link's whole allowance, small requests would scatter at random.
fn weight(mesh: &Mesh, parcels: &[Parcel], link: LinkId, share_power: f64) -> f64 {
    let fill = mesh.fills[link];
    let share = parcels.iter().map(|parcel| f64::from(parcel.wires)).sum::<f64>() / f64::from(fill.wires);
    let length = f64::from(parcels[0].miles(mesh) + 1) / f64::from(fill.miles + 1);
    libm::exp(share_power * libm::log(share.min(1.0)) + config::STRETCH_POWER * libm::log(length))
}

/// Lifts all the parcels, then puts them back one by one on their cheapest paths. The first may not use `link`.
///
/// Only fills are touched until the whole move is known to be within its allowance, which most are not.
pub fn replace(state: &mut State, link: LinkId, allowance: f64) -> bool {
    let State { mesh, parcels, objective, guard, router, strips, paths, tuning, .. } = state;
    let allowance = allowance * weight(mesh, &parcels.list, link, tuning.share_power);
    let mut allowance = allowance - guard.toll_on(mesh, &parcels.members);
    if allowance == f64::NEG_INFINITY {
        return false;
    }
    let rate_ahead = objective.per_wire_mile + objective.stepped * objective.bulk_rate * tuning.paid_ahead;
    let reserve = |mesh: &Mesh, router: &Router, [a, b]: [_; 2], wires| {
        rate_ahead * f64::from(wires) * router.horizon.between(&mesh.problem.network.cities, a, b)
    };
    for parcel in &parcels.list {
        for at in parcel.links.clone() {
            allowance -= objective.shift(mesh, mesh.paths[parcel.guide].links[at], -i64::from(parcel.wires));
        }
        allowance -= reserve(mesh, router, parcel.ends(mesh), parcel.wires);
    }

    paths.clear();
    let mut moved = false;
    for (at, parcel) in parcels.list.iter().enumerate() {
        let (ends, start) = (parcel.ends(mesh), paths.len());
        allowance += reserve(mesh, router, ends, parcel.wires);
        let mut max_miles = guard.slack(mesh, &parcels.members[parcel.members.clone()]);
        if max_miles.is_finite() {
            max_miles += f64::from(parcel.miles(mesh));
        }
        if !mesh.is_plain {
            router.bars.set(mesh, &parcels.members[parcel.members.clone()]);
        }
        let barred = (at == 0).then_some(link);
        let query = Query {
            ends,
            wires: parcel.wires,
            bound: allowance,
            barred,
            max_miles,
            rate_ahead,
            max_cities: config::MOST_SETTLED,
        };
        let Some(added) = router.route(mesh, *objective, strips, &query, paths) else {
            moved = false;
            break;
        };
        allowance -= added;
        moved |= paths[start..] != mesh.paths[parcel.guide].cities[parcel.links.start..=parcel.links.end];
        if at + 1 < parcels.list.len() {
            for hop in paths[start..].windows(2) {
                let link = mesh.open(hop[0], hop[1]);
                mesh.shift(link, parcel.wires.into());
            }
        }
    }
    if !moved {
        mesh.undo();
        return false;
    }
    mesh.unshift();
    // Splicing changes the guides' routes, so the paths are told apart first.
    let targets: Vec<_> = parcels.list.iter().map(|parcel| parcel.ends(mesh)[1]).collect();
    let mut rest = &paths[..];
    for (parcel, target) in parcels.list.iter().zip(targets) {
        let (path, later) =
            rest.split_at(rest.iter().position(|&city| city == target).expect("a path reaches its target") + 1);
        parcels.members[parcel.members.clone()].iter().for_each(|&member| mesh.splice(member, path));
        rest = later;
    }
    state.accept()
}
