//! One move's lifted legs, and its account.

use std::cmp::Reverse;

use crate::model::{Bandwidth, CityId};
use crate::routing::{LegId, LinkId};
use crate::search::config::TUNED;
use crate::search::moves::Start;
use crate::search::paths::{Ground, PathQuery};
use crate::search::rough;
use crate::search::state::State;
use crate::sorting::Sorting;

/// The riders that are looked at in search of one that counts towards a link's load.
const TRIES: usize = 12;
/// At true prices a backup still pays this share of the bulk rate, so that it takes the shortest of the ways that are free.
const LEAST_TOLL: f64 = 1e-6;

/// The lifted legs are the trial's members: a request's working leg if it has lost both routes, and otherwise its backup.
pub struct Renewal {
    pub link: LinkId,
    /// The link's, at the start.
    pub load: Bandwidth,
    /// The allowance, less the rise in the backups' tolls and the tolls on changes.
    pub allowance: f64,
    /// Whether a backup that is lifted takes its working route with it.
    takes_both: bool,
    /// Whether all that are lifted must keep off the link, or just the first.
    bars_all: bool,
}

impl Renewal {
    pub fn new(state: &State, link: LinkId, takes_both: bool, bars_all: bool) -> Self {
        Self { link, load: state.mesh.loads[link].wires, allowance: 0.0, takes_both, bars_all }
    }

    /// Gives the move its part of the link's allowance, for moving these wires.
    pub fn allow(&mut self, start: Start, wires: Bandwidth) {
        let share = f64::from(wires.clamp(1, self.load)) / f64::from(self.load);
        self.allowance += start.allowance * TUNED.renewal.heat * rough::power(share, TUNED.renewal.share_power);
    }

    /// Prefers a rider that counts towards the link's load.
    pub fn lift_from(&mut self, state: &mut State, link: LinkId) {
        if state.mesh.links[link].riders.is_empty() {
            return;
        }
        let mut rider = state.rider_of(link);
        for _ in 0..TRIES {
            if state.mesh.weighs_on(rider, link) {
                break;
            }
            rider = state.rider_of(link);
        }
        let working = state.mesh.working(state.mesh.request_of(rider));
        let first = if self.takes_both { working } else { rider };
        if let Some(backup) = state.mesh.twin(working) {
            state.trial.members.retain(|&leg| leg != backup);
            self.lift(state, backup);
        }
        if first == working {
            self.lift(state, working);
        }
        state.trial.members.push(first);
    }

    pub fn lift(&mut self, state: &mut State, leg: LegId) {
        self.allowance += toll_of(state, leg);
        state.mesh.set_route(leg, &[]);
    }

    /// Routes the lifted legs, the largest first or at random. Returns whether the move can still pay, with `hope` on top.
    pub fn put_back(&mut self, state: &mut State, hope: f64) -> bool {
        let mut legs = std::mem::take(&mut state.trial.members);
        for at in 1..legs.len() {
            legs.swap(at, state.dice.below(at + 1));
        }
        if state.dice.chance(0.5) {
            legs.order_by_key(|&leg| Reverse(state.mesh.wires(leg)));
        }
        self.allowance -= state.rules.changes.toll_on(&state.mesh, &legs);
        let mut to_come: f64 = legs.iter().map(|&leg| least_cost(state, leg)).sum();
        let is_routed = legs.iter().enumerate().all(|(at, &first)| {
            to_come -= least_cost(state, first);
            // A backup that may take the link that its working route has left lets the two trade places.
            let is_barred = [at == 0, at == 0 && state.dice.chance(0.5)].map(|alone| alone || self.bars_all);
            self.route_request(state, first, is_barred.map(|is| is.then_some(self.link)), hope - to_come)
        });
        legs.clear();
        state.trial.members = legs;
        is_routed && self.balance(state) + hope > 0.0
    }

    /// Routes a backup, or a working leg and then its backup. Each may have a link `barred`.
    fn route_request(&mut self, state: &mut State, first: LegId, barred: [Option<LinkId>; 2], hope: f64) -> bool {
        let backup = state.mesh.twin(first).filter(|&twin| state.mesh.paths[twin].cities.is_empty());
        let of_backup = backup.map_or(0.0, |backup| least_cost(state, backup));
        self.route(state, first, barred[0], hope - of_backup)
            && backup.is_none_or(|backup| self.route(state, backup, barred[1], hope))
    }

    /// Gives a lifted leg this route.
    pub fn put_down(&mut self, state: &mut State, leg: LegId, route: &[CityId]) {
        state.mesh.set_route(leg, route);
        self.allowance -= toll_of(state, leg);
    }

    /// What the move has left to spend.
    pub fn balance(&self, state: &State) -> f64 {
        self.allowance + state.gain_so_far()
    }

    /// Gives a lifted leg the route that adds least, if the move can pay for that.
    pub fn route(&mut self, state: &mut State, leg: LegId, barred: Option<LinkId>, hope: f64) -> bool {
        let (bound, toll) = (self.balance(state) + hope, toll_rate(state, leg));
        let State { mesh, objective, rules, trial, router, dice, .. } = state;
        let (ends, wires, most) = (mesh.request(leg).ends, mesh.wires(leg), mesh.slack(&[leg]));
        let rate_ahead = if mesh.is_shared_backup(leg) { toll / f64::from(wires) } else { objective.rate_ahead };
        let query = PathQuery { ends, wires, bound, barred, most, toll, rate_ahead };
        let (work, twins_links) = (router.work, rules.bars.set(mesh, &[leg]));
        // Routes that pay only together are none of them the cheapest alone, so a few ways out are closed at random.
        while !self.bars_all && dice.chance(TUNED.renewal.stray) {
            let ways_out = &mesh.edges[dice.one_of(&ends)];
            if !ways_out.is_empty() {
                rules.bars.bar_link(mesh, ways_out[dice.below(ways_out.len())].link);
            }
        }
        trial.paths.clear();
        let ground = Ground { mesh, objective, rules };
        let is_found =
            bound > 0.0 && router.route(ground, &query, |link| mesh.added_by(leg, link), &mut trial.paths).is_some();
        if mesh.is_shared_backup(leg) {
            // Each link that the search priced took a look-up for each link of the working route.
            router.work += (router.work - work) * twins_links / 8;
        }
        if is_found {
            mesh.set_route(leg, &trial.paths);
            self.allowance -= toll_of(state, leg);
        }
        is_found
    }
}

/// About the least that routing this leg will add, and then its backup if it is a working one.
fn least_cost(state: &State, first: LegId) -> f64 {
    let legs = state.mesh.legs_of(state.mesh.request_of(first)).skip_while(|&leg| leg != first);
    let always_on = legs.filter(|&leg| !state.mesh.is_shared_backup(leg)).count();
    always_on as f64 * state.reserve(state.mesh.request(first).ends, state.mesh.wires(first))
}

/// What each mile of a shared backup counts for, though it may add no load. Without it backups would wander over room that
/// others need.
fn toll_rate(state: &State, leg: LegId) -> f64 {
    let rate = TUNED.renewal.toll * state.objective.per_wire_mile + LEAST_TOLL * state.objective.bulk_rate;
    if state.mesh.is_shared_backup(leg) { rate * f64::from(state.mesh.wires(leg)) } else { 0.0 }
}

fn toll_of(state: &State, leg: LegId) -> f64 {
    let spans = state.mesh.paths[leg].links.iter().map(|&link| f64::from(state.mesh.loads[link].span));
    toll_rate(state, leg) * spans.sum::<f64>()
}
