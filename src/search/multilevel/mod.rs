//! Multilevel search: a problem is folded into ever coarser levels, and the search climbs from the coarsest back to the
//! problem itself.

mod fold;

pub use self::fold::Fold;
use std::ops::Range;

use crate::model::{Cents, Design, Problem};
use crate::repair::{Policy, legal_part, repair};
use crate::routing::Mesh;
use crate::search::anneal::Cooling;
use crate::search::config::{MOVES_PER_STEP, TUNED};
use crate::search::start;
use crate::search::state::State;

/// A folded design is unfolded for the user to see after this many moves for each request.
const MOVES_BETWEEN_LOOKS: u64 = 10;
/// A climb is taken to need this many times as long as the last, and isn't begun unless twice that is left.
const CLIMB_GROWTH: f64 = 2.0;

/// What the last climb cost.
enum Climb {
    /// It is under way, or has just ended.
    Untimed,
    /// As a share of the budget.
    Took(f64),
    /// The next would outlast the budget, so the search ends on this level.
    Abandoned,
}

pub struct Hierarchy {
    top: Problem,
    /// The finest first. The search is on the coarse problem of the last.
    folds: Vec<Fold>,
    /// The shares of the budget between which the search is on this level.
    span: Range<f64>,
    climb: Climb,
    /// While there are folds, the cheapest design for the top that unfolding has given.
    best: Option<(Cents, Design)>,
    moves_since_a_look: u64,
}

impl Hierarchy {
    /// A small problem isn't folded, nor is one that [`Fold::new`] can't fold.
    pub fn new(top: &Problem, may_fold: bool) -> Self {
        let mut folds: Vec<Fold> = Vec::new();
        while may_fold && let Some(fold) = Fold::new(folds.last().map_or(top, |fold| &fold.coarse)) {
            folds.push(fold);
        }
        let direct =
            (!folds.is_empty()).then(|| repair(top, &Design::direct(&top.network), Policy::Legal).ok()).flatten();
        if direct.is_none() {
            folds.clear();
        }
        Self {
            top: top.clone(),
            span: span_from(0.0, folds.len()),
            climb: Climb::Took(0.0),
            best: direct.map(|design| (top.cost(&design), design)),
            moves_since_a_look: 0,
            folds,
        }
    }

    pub fn top(&self) -> &Problem {
        &self.top
    }

    /// That of the present level.
    pub fn problem(&self) -> &Problem {
        self.folds.last().map_or(&self.top, |fold| &fold.coarse)
    }

    pub fn is_folded(&self) -> bool {
        !self.folds.is_empty()
    }

    pub fn best(&self) -> Option<&(Cents, Design)> {
        self.best.as_ref()
    }

    /// For the first level, given the cooling that it would have if it were the top.
    pub fn first_cooling(&self, cooling: Cooling) -> Cooling {
        if self.is_folded() { Cooling::folded(0.0) } else { cooling }
    }

    pub fn spent_on_this_level(&self, spent: f64) -> f64 {
        ((spent - self.span.start) / (self.span.end - self.span.start).max(1e-9)).clamp(0.0, 1.0)
    }

    /// Called after each step of annealing. When this level's time is up, it gives the state for the next, and how to cool it.
    pub fn climb_if_due(&mut self, state: &State, spent: f64) -> Option<(State, Cooling)> {
        let mesh = &state.mesh;
        if !self.is_folded() {
            return None;
        }
        let took = match self.climb {
            Climb::Abandoned => return None,
            Climb::Untimed => spent - self.span.start,
            Climb::Took(share) => share,
        };
        self.climb = Climb::Took(took);
        self.moves_since_a_look += MOVES_PER_STEP;
        if spent < self.span.end {
            if self.moves_since_a_look >= MOVES_BETWEEN_LOOKS * self.top.network.requests.len() as u64 {
                self.look(mesh);
            }
            return None;
        }
        if spent + 2.0 * CLIMB_GROWTH * took >= 1.0 {
            self.finish(mesh);
            return None;
        }

        let (fold, finer) = self.folds.split_last().expect("the problem is folded");
        let finer = finer.last().map_or(&self.top, |fold| &fold.coarse);
        let design = legal_part(finer, &fold.unfold(&mesh.design()));
        let Ok(mut state) = start::unfolded(finer, &design, state.heaviness, state.dice.clone()) else {
            self.finish(mesh);
            return None;
        };
        self.folds.pop();
        self.span = span_from(spent, self.folds.len());
        self.climb = Climb::Untimed;
        if self.is_folded() {
            return Some((state, Cooling::folded(TUNED.folding.first_positions[0])));
        }
        // At the top, the state keeps the best design from here on.
        state.remember(self.best.take().expect("a folded search has a best design").1);
        Some((state, Cooling::unfolded()))
    }

    /// Leaves the whole of a new budget to the top. If the search isn't there yet, it gives a state with the best design.
    pub fn jump_to_the_top(&mut self, state: &State) -> Option<State> {
        self.finish(&state.mesh);
        let best = self.best.take();
        *self = Self::new(&self.top, false);
        start::unfolded(&self.top, &best?.1, state.heaviness, state.dice.clone()).ok()
    }

    /// Makes the most of a level that there is no time to climb from.
    pub fn finish(&mut self, mesh: &Mesh) {
        if self.is_folded() && !matches!(self.climb, Climb::Abandoned) {
            self.look(mesh);
            self.climb = Climb::Abandoned;
        }
    }

    /// Unfolds the design all the way, and keeps it if it is the cheapest yet. A route that breaks a rule there is
    /// taken from the best design.
    fn look(&mut self, mesh: &Mesh) {
        self.moves_since_a_look = 0;
        let Some(best) = &mut self.best else { return };
        let unfolded = self.folds.iter().rev().fold(mesh.design(), |design, fold| fold.unfold(&design));
        let mut design = legal_part(&self.top, &unfolded);
        for (route, known) in design.routes.iter_mut().zip(&best.1.routes).filter(|(route, _)| route.is_empty()) {
            route.clone_from(known);
        }
        if let Some(cost) = self.top.cost_if_offered(&design).filter(|&cost| cost < best.0) {
            *best = (cost, design);
        }
    }
}

/// A level's part of what is left of the budget. Each of the finer levels above it is to get more by a fixed factor.
fn span_from(spent: f64, levels_above: usize) -> Range<f64> {
    let parts: f64 = (0..=levels_above).map(|level| libm::pow(TUNED.folding.finer_time, level as f64)).sum();
    spent..spent + (1.0 - spent) / parts
}
