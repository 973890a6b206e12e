//! A problem folded again and again, and the search's climb from its coarsest form back to the problem itself.

use std::ops::Range;

use super::best::Best;
use super::fold::Fold;
use super::schedule::Plan;
use super::state::State;
use super::{MOVES_PER_STEP, config};
use crate::model::{Cents, Design, Problem};
use crate::routing::Mesh;

/// A folded design is unfolded for the user to see after this many moves for each request.
const MOVES_BETWEEN_LOOKS: u64 = 10;
/// A climb is taken to need this many times as long as the last, and isn't begun unless twice that is left.
const CLIMB_GROWTH: f64 = 2.0;

pub enum Progress {
    Stays,
    /// With the design for the new rung, and how to cool it.
    Climbed(Design, Plan),
}

/// What the last climb cost.
enum Climb {
    /// It is under way, or has just ended.
    Untimed,
    /// As a share of the budget.
    Took(f64),
    /// The next would outlast the budget, so the search ends on this rung.
    Abandoned,
}

pub struct Ladder {
    top: Problem,
    /// The finest first. The search is on the coarse problem of the last.
    folds: Vec<Fold>,
    /// The shares of the budget between which the search is on this rung.
    span: Range<f64>,
    climb: Climb,
    /// While there are folds, the cheapest design for the top that unfolding has given.
    best: Option<(Cents, Design)>,
    moves_since_a_look: u64,
}

impl Ladder {
    /// A small problem isn't folded. Only a plain one may be.
    pub fn new(top: &Problem, may_fold: bool) -> Self {
        let mut folds: Vec<Fold> = Vec::new();
        while may_fold && let Some(fold) = Fold::new(folds.last().map_or(top, |fold| &fold.coarse)) {
            folds.push(fold);
        }
        let direct = (!folds.is_empty()).then(|| Design::direct(&top.network));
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

    /// That of the present rung.
    pub fn problem(&self) -> &Problem {
        self.folds.last().map_or(&self.top, |fold| &fold.coarse)
    }

    pub fn is_folded(&self) -> bool {
        !self.folds.is_empty()
    }

    pub fn best(&self) -> Option<&(Cents, Design)> {
        self.best.as_ref()
    }

    /// For the first rung, given the plan that it would have if it were the top.
    pub fn first_plan(&self, plan: Plan) -> Plan {
        if self.is_folded() { Plan::folded(0.0) } else { plan }
    }

    pub fn spent_on_this_rung(&self, spent: f64) -> f64 {
        ((spent - self.span.start) / (self.span.end - self.span.start).max(1e-9)).clamp(0.0, 1.0)
    }

    /// Called after each step of annealing. Climbs a rung when this one's time is up.
    pub fn advance(&mut self, mesh: &Mesh, spent: f64) -> Progress {
        if !self.is_folded() {
            return Progress::Stays;
        }
        let took = match self.climb {
            Climb::Abandoned => return Progress::Stays,
            Climb::Untimed => spent - self.span.start,
            Climb::Took(share) => share,
        };
        self.climb = Climb::Took(took);
        self.moves_since_a_look += MOVES_PER_STEP;
        if spent < self.span.end {
            if self.moves_since_a_look >= MOVES_BETWEEN_LOOKS * self.top.network.requests.len() as u64 {
                self.look(mesh);
            }
            return Progress::Stays;
        }
        if spent + 2.0 * CLIMB_GROWTH * took >= 1.0 {
            self.finish(mesh);
            return Progress::Stays;
        }

        let design = self.folds.pop().expect("the problem is folded").unfold(&mesh.design());
        self.span = span_from(spent, self.folds.len());
        self.climb = Climb::Untimed;
        let plan = if self.is_folded() { Plan::folded(config::UNFOLDED_POSITION[0]) } else { Plan::unfolded() };
        Progress::Climbed(design, plan)
    }

    /// At the top, the state keeps the best design from here on.
    pub fn hand_over(&mut self, state: &mut State) {
        if !self.is_folded()
            && let Some((cost, design)) = self.best.take().filter(|best| best.0 < state.best.cost)
        {
            state.best = Best::new(&state.mesh, design, cost);
        }
    }

    /// Makes the most of a rung that there is no time to climb from.
    pub fn finish(&mut self, mesh: &Mesh) {
        if self.is_folded() && !matches!(self.climb, Climb::Abandoned) {
            self.look(mesh);
            self.climb = Climb::Abandoned;
        }
    }

    /// Unfolds the design all the way, and keeps it if it is the cheapest yet.
    fn look(&mut self, mesh: &Mesh) {
        self.moves_since_a_look = 0;
        let design = self.folds.iter().rev().fold(mesh.design(), |design, fold| fold.unfold(&design));
        let cost = self.top.cost(&design);
        if self.best.as_ref().is_none_or(|best| cost < best.0) {
            self.best = Some((cost, design));
        }
    }
}

/// A rung's part of what is left of the budget. Each of the finer rungs above it is to get more by a fixed factor.
fn span_from(spent: f64, rungs_above: usize) -> Range<f64> {
    let parts: f64 = (0..=rungs_above).map(|rung| libm::pow(config::FINER_TIME, rung as f64)).sum();
    spent..spent + (1.0 - spent) / parts
}
