//! The moves. Each starts from a link, and is made only if it raises the objective by less than an allowance.

mod dissolve;
mod junction;
mod reroute;
mod restore;
mod ruin;
mod shed;
mod slide;
mod stretch;
mod swap;

use super::state::State;
use crate::routing::LinkId;

type Move = fn(&mut State, LinkId, f64) -> bool;

pub fn attempt(state: &mut State) {
    let Some((link, allowance)) = state.draw() else { return };
    state.parcels.clear();
    if !state.guard.changed.is_empty() && state.uniform() < 0.05 {
        restore::restore(state, allowance);
        return;
    }
    let shares = &state.tuning.shares;
    let moves: [(f64, Move); 8] = [
        (shares.reroute_one, reroute::one),
        (shares.reroute_all, reroute::all),
        (shares.shed, shed::shed),
        (shares.ruin, ruin::ruin),
        (shares.dissolve, dissolve::dissolve),
        (shares.slide, slide::slide),
        (shares.junction, junction::relocate),
        (shares.swap, swap::swap),
    ];
    let mut draw = state.uniform() * moves.iter().map(|entry| entry.0).sum::<f64>();
    for (share, chosen) in moves {
        draw -= share;
        if draw < 0.0 {
            chosen(state, link, allowance);
            return;
        }
    }
}
