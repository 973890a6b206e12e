//! The moves. Each starts from a link, and is made only if it raises the objective by less than an allowance.

mod dissolve;
mod junction;
mod pair;
mod parcels;
mod reroute;
mod restore;
mod ruin;
mod scatter;
mod shed;
mod slide;
mod swing;
#[cfg(test)]
mod tests;

use super::config::{self, Tuning};
use super::rough;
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

/// Moves are drawn from this many cards.
const CARDS: usize = 256;

/// The moves, each as often as it is to be drawn.
pub struct Deck {
    cards: Vec<Move>,
    pub tuning: &'static Tuning,
}

impl Deck {
    pub fn new(tuning: &'static Tuning, state: &State) -> Self {
        let shares = &tuning.shares;
        let if_protected = f64::from(u8::from(state.mesh.problem.network.is_protected()));
        let if_limited = f64::from(u8::from(state.rules.changes.original.is_some()));
        let moves: [(f64, Move); _] = [
            (shares.reroute_one, reroute::one),
            (shares.reroute_all, reroute::all),
            (shares.shed, shed::shed),
            (shares.dissolve, dissolve::dissolve),
            (shares.scatter, scatter::scatter),
            (shares.ruin, ruin::ruin),
            (shares.swing, swing::swing),
            (shares.slide, slide::slide),
            (shares.junction, junction::relocate),
            (shares.pair * if_protected, pair::pair),
            (config::RESTORE_SHARE * if_limited, restore::restore),
        ];
        let total: f64 = moves.iter().map(|entry| entry.0).sum();
        let copies = |(share, card): (f64, Move)| vec![card; (share / total * CARDS as f64).ceil() as usize];
        Self { cards: moves.into_iter().flat_map(copies).collect(), tuning }
    }

    #[inline]
    pub fn play(&self, state: &mut State, link: LinkId, allowance: f64) {
        state.trial.clear();
        let card = state.dice.one_of(&self.cards);
        card(state, Start { link, allowance, tuning: self.tuning });
    }
}
