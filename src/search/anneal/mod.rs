//! Simulated annealing on one problem: in one long cycle, or in many short ones that compete.

mod finalists;
mod picker;
mod schedule;

use self::finalists::Finalists;
use self::picker::Picker;
pub use self::schedule::{Cooling, Schedule};
use crate::model::Design;
use crate::search::config::{self, MOVES_PER_STEP};
use crate::search::moves::Deck;
use crate::search::state::State;

pub struct Annealer {
    schedule: Schedule,
    finalists: Finalists,
    picker: Picker,
    deck: Deck,
}

impl Annealer {
    pub fn new(state: &State, cooling: Cooling) -> Self {
        let problem = &state.mesh.problem;
        Self {
            schedule: Schedule::new(problem, cooling),
            finalists: Finalists::default(),
            picker: Picker::default(),
            deck: Deck::new(&config::style(problem).shape, state),
        }
    }

    /// Makes [`MOVES_PER_STEP`] moves. `spent` is the share of this annealer's budget that is gone.
    pub fn step(&mut self, state: &mut State, spent: f64) {
        if self.schedule.is_spent() {
            self.next_cycle(state);
        }
        let climate = self.schedule.advance(spent, state.best.cost);
        state.objective.set_weights(climate.linear_share, climate.opening, climate.tuning.paid_ahead);
        if !std::ptr::eq(self.deck.tuning, climate.tuning) {
            self.deck = Deck::new(climate.tuning, state);
        }
        if self.picker.is_stale() {
            state.mesh.soften(climate.ramp);
            self.picker.refresh(&state.mesh, &state.rules.strips, climate.tuning, &mut state.dice);
        }
        state.rules.changes.adjust_toll(self.picker.usual_price);
        for _ in 0..MOVES_PER_STEP {
            if let Some((link, allowance)) = self.picker.draw(&state.mesh, climate.temperature, &mut state.dice) {
                self.deck.play(state, link, allowance);
            }
        }
    }

    fn next_cycle(&mut self, state: &mut State) {
        // A record may have been passed on the way, or be the design that the search was given.
        if self.finalists.is_record(state.best.cost) {
            self.finalists.end_cycle(state.best.cost, state.best.design.clone());
        } else {
            self.finalists.end_cycle(state.mesh.cost(), state.mesh.design());
        }
        match self.schedule.finalists().min(self.finalists.len()) {
            0 => {
                // Under a limit on changes, the way to another design leads back through the start.
                if let Some(start) = state.rules.changes.without_changes(&state.mesh) {
                    state.adopt(&start);
                }
                self.schedule.explore(&mut state.dice);
            }
            finalists => {
                let rank = state.dice.below(finalists);
                state.adopt(self.finalists.lend(rank));
                self.schedule.refine(&mut state.dice);
            }
        }
        self.picker.make_stale();
    }

    /// Goes on from another design.
    pub fn adopt(&mut self, state: &mut State, design: &Design) {
        state.adopt(design);
        self.picker.make_stale();
    }

    /// Goes round again from the best design, on a new budget.
    pub fn reheat(&mut self, state: &mut State) {
        self.adopt(state, &state.best.design.clone());
        self.schedule.reheat();
    }

    pub fn has_short_cycles(&self) -> bool {
        self.schedule.has_short_cycles()
    }

    /// The design being worked on, or in short cycles the best.
    pub fn offer(&self, state: &State) -> Design {
        if self.has_short_cycles() { state.best.design.clone() } else { state.mesh.design() }
    }

    /// Near the end of short cycles, lets others' designs that beat the best here be refined too.
    pub fn take_finalists(&mut self, state: &State, designs: &[Design]) {
        if (1..=config::SHARED_FINALISTS).contains(&self.schedule.finalists()) {
            for design in designs {
                let cost = state.mesh.problem.cost(design);
                if cost < state.best.cost {
                    self.finalists.add(cost, design.clone());
                }
            }
        }
    }
}
