//! What the rerouting moves share: the ways to make a parcel about a link, and to put all parcels back.

use super::Start;
use crate::model::Bandwidth;
use crate::routing::LegId;
use crate::routing::LinkId;
use crate::search::config::TUNED;
use crate::search::rules::may_change;
use crate::search::state::State;
use crate::search::state::{Growth, Stretch};

/// The most further units that are shed in search of a lower price.
const MOST_STEPS_DOWN: usize = 8;
/// On a link with leases, the chance of going down one more step of its price.
const FURTHER_STEP_DOWN: f64 = 0.5;

/// Makes a parcel of one leg on a stretch about the link.
#[inline]
pub fn wrap_one(state: &mut State, rider: LegId, link: LinkId, chance: f64) {
    state.group.of_one(&state.mesh, rider);
    let stretch = state.grow(Stretch::at(&state.mesh, rider, link), Growth { chance, least: 0 });
    state.wrap(stretch);
}

/// Makes a parcel of all that ride a stretch of the guide's route about the link.
#[inline]
pub fn wrap_all(state: &mut State, guide: LegId, link: LinkId, chance: f64) {
    state.gather(link);
    let stretch = state.grow(Stretch::at(&state.mesh, guide, link), Growth { chance, least: 0 });
    state.wrap(stretch);
}

/// Makes a parcel of about `need` wires on a stretch about the link, if it has riders left.
pub fn wrap_some(state: &mut State, link: LinkId, need: Bandwidth) {
    state.gather(link);
    if state.group.wires > 0 {
        let guide = state.dice.one_of(&state.group.legs);
        let growth = Growth { chance: TUNED.moves.grow_some, least: need };
        let stretch = state.grow(Stretch::at(&state.mesh, guide, link), growth);
        state.group.trim(&state.mesh, &mut state.dice, need);
        state.wrap(stretch);
    }
}

/// Wires whose leaving would lower the link's price.
pub fn overflow(state: &mut State, link: LinkId) -> Bandwidth {
    let (prices, load) = (&state.mesh.prices, state.mesh.loads[link]);
    let capacity = prices.max_fill.capacity_for(load.wires);
    let lower = match prices.stairs(load.class) {
        Some(stairs) => {
            let further = (1..MOST_STEPS_DOWN).take_while(|_| state.dice.chance(FURTHER_STEP_DOWN)).count();
            stairs.capacity_below(capacity, 1 + further)
        }
        None => capacity - beyond_whole_trunks(state, link, capacity),
    };
    load.wires - state.mesh.prices.max_fill.load_within(lower.into())
}

/// What the link needs beyond whole trunks, down to a size drawn at random, and as many trunks of that size as it
/// then takes to lower the price.
fn beyond_whole_trunks(state: &mut State, link: LinkId, capacity: Bandwidth) -> Bandwidth {
    let (prices, load) = (&state.mesh.prices, state.mesh.loads[link]);
    let (held, sizes) = prices.trunks(load.class);
    let leased = if capacity > held { capacity - held } else { capacity };
    let sizes = &sizes[..sizes.len().min(state.dice.below(sizes.len()) + 1)];
    let mut need = sizes.iter().fold(leased, |rest, size| (rest - 1) % size + 1);
    let Some(&unit) = sizes.last() else { return need };
    for _ in 0..MOST_STEPS_DOWN {
        if need == leased
            || prices.price(load.class, prices.max_fill.load_within((capacity - need).into())) < load.price
        {
            break;
        }
        need = need.saturating_add(unit).min(leased);
    }
    need
}

/// Another link in use at either end of this one, that this member may change.
pub fn neighbour(state: &mut State, link: LinkId) -> Option<LinkId> {
    let State { mesh, dice, rules, .. } = state;
    let city = dice.one_of(&mesh.links[link].ends);
    let (before, after) = mesh.edges[city].split_at(dice.below(mesh.edges[city].len()));
    let mut used = after.iter().chain(before).filter(|edge| edge.link != link && mesh.loads[edge.link].wires > 0);
    used.find(|edge| may_change(&rules.strips, city, edge.to)).map(|edge| edge.link)
}

/// Lifts all the parcels, then puts them back one by one on their cheapest paths. The first may not use the link.
pub fn replace(state: &mut State, start: Start) -> bool {
    let parcels = &state.trial.parcels;
    let count = parcels.len();
    let wires = parcels.iter().map(|parcel| parcel.wires).fold(0, Bandwidth::saturating_add);
    state.trial.balance = start.allowance_for(&state.mesh, wires, parcels[0].stretch.miles(&state.mesh));
    (0..count).for_each(|parcel| state.lift(parcel));
    for parcel in 0..count {
        let barred = (parcel == 0).then_some(start.link);
        let Some(path) = state.find_path(parcel, barred, 0.0) else { return state.give_up() };
        state.put_down(parcel, path);
    }
    state.carry_out()
}
