//! Simulated annealing on one problem: in one long cycle, or in many short ones that compete.

mod finalists;
mod picker;
mod schedule;

use self::finalists::Finalists;
use self::picker::Picker;
pub use self::schedule::{Cooling, Schedule};
use crate::model::{Cents, Design};
use crate::search::config::{MOVES_PER_STEP, TUNED};
use crate::search::moves::Deck;
use crate::search::state::State;

/// A team's members refine each other's designs once they have this few finalists left.
const SHARED_FINALISTS: usize = 2;

pub struct Annealer {
    schedule: Schedule,
    finalists: Finalists,
    picker: Picker,
    /// The lowest cost before the first step.
    first_cost: Option<Cents>,
    /// One for each kind of cycle.
    decks: [Deck; 2],
}

impl Annealer {
    pub fn new(state: &State, cooling: Cooling) -> Self {
        Self {
            schedule: Schedule::new(&state.mesh.problem, state.heaviness, cooling),
            finalists: Finalists::default(),
            picker: Picker::default(),
            first_cost: None,
            decks: [&TUNED.shape, &TUNED.pack].map(|tuning| Deck::new(tuning, state)),
        }
    }

    /// Makes [`MOVES_PER_STEP`] moves. `spent` is the share of this annealer's budget that is gone.
    pub fn step(&mut self, state: &mut State, spent: f64) {
        if self.schedule.is_spent() {
            self.next_cycle(state);
        }
        let first_cost = *self.first_cost.get_or_insert(state.best.cost);
        let was_polishing = self.schedule.is_polishing();
        let climate = self.schedule.advance(spent, state.best.cost);
        // A cooling that hasn't caught up with the first design by now leaves the polish to that.
        if self.schedule.is_polishing() && !was_polishing && state.best.cost == first_cost && !self.has_short_cycles() {
            self.adopt(state, &state.best.design.clone());
        }
        state.objective.set_weights(climate.linear_share, climate.opening);
        let deck = self.decks.iter_mut().find(|deck| std::ptr::eq(deck.tuning, climate.tuning));
        let deck = deck.expect("each kind of cycle has a deck");
        if self.picker.is_stale() {
            state.mesh.soften(climate.ramps);
            self.picker.refresh(state, climate.tuning);
        }
        state.rules.changes.adjust_toll(self.picker.usual_price);
        for _ in 0..MOVES_PER_STEP {
            if let Some((link, allowance)) = self.picker.draw(&state.mesh, climate.temperature, &mut state.dice) {
                deck.play(state, link, allowance);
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

    /// Leaves out this share of the cooling that is to come, for a design that needs little more.
    pub fn skip(&mut self, share: f64) {
        self.schedule.skip(share);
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
        if (1..=SHARED_FINALISTS).contains(&self.schedule.finalists()) {
            for design in designs {
                let cost = state.mesh.problem.cost(design);
                if cost < state.best.cost {
                    self.finalists.add(cost, design.clone());
                }
            }
        }
    }
}
