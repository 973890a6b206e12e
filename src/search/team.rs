//! How several workers share one search.

use serde::Deserialize;

use super::anneal::Annealer;
use super::anneal::Cooling;
use super::rules::Strips;
use super::state::State;
use super::traffic::Heaviness;
use crate::model::{Design, Problem};

/// A team works in strips of the map if the network has this many cities in all, and this many for each member.
const STRIP_CITIES: [usize; 2] = [500, 60];

#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Team {
    pub member: usize,
    pub size: usize,
}

impl Team {
    pub const ALONE: Self = Self { member: 0, size: 1 };
}

pub struct Member {
    team: Team,
    works_in_strips: bool,
    exchanges: u32,
}

impl Member {
    pub fn new(team: Team, problem: &Problem, max_changes: Option<usize>, heaviness: Heaviness) -> Self {
        let [in_all, for_each] = STRIP_CITIES;
        let is_large = problem.network.cities.len() >= in_all.max(for_each * team.size);
        // Limits hold for a whole design, so strips that each keep to them might not when joined.
        // Nor do their savings add up where backups share their room.
        let is_limited = max_changes.is_some() || problem.network.is_limited() || problem.network.shares_backups();
        // Under light traffic the moves that count change rings, which no one strip holds.
        Self { team, works_in_strips: team.size > 1 && is_large && !is_limited && !heaviness.is_light(), exchanges: 0 }
    }

    /// Members that work in strips must cool together, so they get one cycle.
    pub fn suited(&self, cooling: Cooling) -> Cooling {
        Cooling { may_restart: cooling.may_restart && !self.works_in_strips, ..cooling }
    }

    /// Joins the team's strips. Before there are any, all go on from the most promising design.
    pub fn exchange(&mut self, state: &mut State, annealer: &mut Annealer, offers: &[Design]) {
        let is_whole = offers.len() == self.team.size && offers.iter().all(|design| design.unrouted() == 0);
        if self.team.size == 1 || !is_whole {
            return;
        }
        if annealer.has_short_cycles() {
            return annealer.take_finalists(state, offers);
        }
        match &state.rules.strips {
            Some(strips) => {
                let joined = strips.join(&state.mesh.problem, offers);
                annealer.adopt(state, &joined);
            }
            // Members' objectives differ a little, and those that are to share strips must agree on one design.
            None if self.works_in_strips => {
                let cheapest = offers.iter().min_by_key(|design| state.mesh.problem.cost(design));
                annealer.adopt(state, cheapest.expect("a team has members"));
            }
            None => {
                let values = offers.iter().map(|design| (state.objective.of_design(&state.mesh, design), design));
                annealer.adopt(state, values.min_by(|a, b| a.0.total_cmp(&b.0)).expect("a team has members").1);
            }
        }
        if self.works_in_strips {
            state.rules.strips = Some(Strips::cut(&state.mesh, self.team.member, self.team.size, self.exchanges));
            self.exchanges += 1;
        }
    }
}
