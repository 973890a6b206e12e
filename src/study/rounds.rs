//! The order in which a plan's years are searched, and each search's share of the budget.

use std::ops::Range;

use crate::run::Budget;

/// A search that has less than this for each route is of little use, so a short budget goes to fewer rounds.
const SECONDS_A_LEG: f64 = 0.0005;
const MOVES_A_LEG: f64 = 50.0;
const FEWEST_ROUNDS: usize = 2;

/// One round through the years.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Round {
    /// Each year as `solve` would design it.
    Alone,
    /// From the first year on, each with the orders before it in place.
    Forward,
    /// From the last year back, each with the orders after it in view.
    Backward,
    /// Each year again, with all the others held still.
    Again,
}

/// Each round with its weight, whether a year starts from the one just searched, and how many rounds it takes to have it.
const ROUNDS: [(Round, f64, bool, usize); 7] = [
    (Round::Alone, 1.0, true, 1),
    (Round::Forward, 1.0, true, 4),
    (Round::Backward, 1.0, true, 3),
    (Round::Again, 0.5, false, 5),
    (Round::Forward, 1.0, false, 7),
    (Round::Backward, 1.0, false, 6),
    (Round::Again, 0.7, false, 2),
];

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub round: Round,
    pub year: usize,
    /// The year whose routes it starts from.
    pub start: usize,
    /// Of the budget.
    pub share: f64,
    pub begins_a_round: bool,
    pub ends_a_round: bool,
}

/// Through these years, by the rounds that are `wanted`. `legs` are the routes of all the years together.
pub fn steps(years: Range<usize>, budget: Budget, legs: u32, wanted: impl Fn(Round) -> bool) -> Vec<Step> {
    let room = match budget {
        Budget::Iterations(moves) => moves as f64 / MOVES_A_LEG,
        Budget::Seconds(seconds) => seconds / SECONDS_A_LEG,
        Budget::Endless => f64::INFINITY,
    };
    let count = ((room / f64::from(legs.max(1))) as usize).max(FEWEST_ROUNDS);
    let rounds = ROUNDS.iter().filter(|round| wanted(round.0) && round.3 <= count);
    let weights: f64 = rounds.clone().map(|round| round.1).sum();
    let mut steps = Vec::new();
    for &(round, weight, follows, _) in rounds {
        let mut years: Vec<_> = years.clone().collect();
        if round == Round::Backward {
            years.reverse();
        }
        steps.extend(years.iter().enumerate().map(|(at, &year)| Step {
            round,
            year,
            start: if follows { years[at.saturating_sub(1)] } else { year },
            share: weight / weights / years.len() as f64,
            begins_a_round: at == 0,
            ends_a_round: at + 1 == years.len(),
        }));
    }
    steps
}
