//! The moves. Each starts from a link, and is made only if it raises the objective by less than an allowance.

mod dissolve;
mod junction;
mod pair;
mod parcels;
mod renew;
mod reroute;
mod restore;
mod rewire;
mod ruin;
mod scatter;
mod shed;
mod slide;
mod swing;
#[cfg(test)]
mod tests;

use super::config::{TUNED, Tuning};
use super::rough;
use super::roulette::Roulette;
use super::state::State;
use crate::model::{Bandwidth, Distance};
use crate::routing::{LinkId, Mesh};

/// Where a move starts.
#[derive(Clone, Copy)]
pub struct Start {
    pub link: LinkId,
    /// How far a move of the whole link may raise the objective.
    pub allowance: f64,
    pub tuning: &'static Tuning,
}

impl Start {
    /// For a move of these wires off these miles. With the link's whole allowance, small requests would scatter at
    /// random. The link must not be shifted.
    #[inline]
    fn allowance_for(&self, mesh: &Mesh, wires: Bandwidth, miles: Distance) -> f64 {
        let load = mesh.loads[self.link];
        let share = f64::from(wires.min(load.wires)) / f64::from(load.wires);
        let length = f64::from(miles + 1) / f64::from(load.miles + 1);
        let scale = self.tuning.share_power * rough::log2(share) + self.tuning.stretch_power * rough::log2(length);
        self.allowance * rough::exp2(scale)
    }
}

/// Returns whether it was made.
type Move = fn(&mut State, Start) -> bool;

/// Under a limit on changes, how often changed requests are offered their old routes, relative to the other moves.
const RESTORE_SHARE: f64 = 0.13;
/// The work of drawing a move and its link.
const WORK_OF_A_DRAW: u64 = 25;

/// The moves, and how often each is to be drawn.
pub struct Deck {
    moves: Vec<Move>,
    roulette: Roulette,
    pub tuning: &'static Tuning,
}

impl Deck {
    pub fn new(tuning: &'static Tuning, state: &State) -> Self {
        let shares = &TUNED.shares;
        let if_protected = f64::from(u8::from(state.mesh.problem.network.is_protected()));
        let if_limited = f64::from(u8::from(state.rules.changes.original.is_some()));
        let rewiring = if_protected * state.heaviness.between(shares.when_light, 1.0);
        let of_groups: [(f64, Move); _] = [
            (shares.reroute_one, reroute::one),
            (shares.reroute_all, reroute::all),
            (shares.shed, shed::shed),
            (shares.dissolve, dissolve::dissolve),
            (shares.scatter, scatter::scatter),
            (tuning.ruin_share, ruin::ruin),
            (shares.swing, swing::swing),
            (shares.slide, slide::slide),
            (shares.junction, junction::relocate),
            (shares.pair * if_protected, pair::pair),
            (shares.close * rewiring, rewire::close),
            (shares.exchange * rewiring, rewire::exchange),
            (RESTORE_SHARE * if_limited, restore::restore),
        ];
        let renewal = &TUNED.renewal;
        let of_single_requests: [(f64, Move); _] = [
            (renewal.share_legs, renew::legs),
            (renewal.share_requests, renew::requests),
            (renewal.share_trade * if_protected, renew::trade),
            (renewal.share_overflowing, renew::overflowing),
            (renewal.share_all, renew::all),
            (state.heaviness.between(TUNED.clearing.share[0], TUNED.clearing.share[1]), renew::clear),
        ];
        let mut moves = Vec::new();
        if !state.mesh.shares_backups() {
            moves.extend(of_groups);
        }
        if state.mesh.shares_backups() || state.mesh.problem.network.has_delay_limits() {
            moves.extend(of_single_requests);
        }
        let (shares, moves): (Vec<_>, _) = moves.into_iter().unzip();
        Self { moves, roulette: Roulette::new(shares), tuning }
    }

    #[inline]
    pub fn play(&mut self, state: &mut State, link: LinkId, allowance: f64) {
        state.trial.clear();
        let (drawn, work) = (self.roulette.draw(&mut state.dice), state.work());
        let is_made = self.moves[drawn](state, Start { link, allowance, tuning: self.tuning });
        let gain = if is_made { state.gain.max(0.0) } else { 0.0 };
        self.roulette.record(drawn, gain, WORK_OF_A_DRAW + state.work() - work);
    }
}
