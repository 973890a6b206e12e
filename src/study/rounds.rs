//! The order in which a plan's months are searched, and each search's share of the budget.

use std::ops::Range;

use crate::model::{Cents, Lease};
use crate::plan::{YEAR, Years, year_of};
use crate::run::Budget;

/// A search that has less than this for each route is of little use, so a short budget goes to fewer rounds.
const SECONDS_A_LEG: f64 = 0.0005;
const MOVES_A_LEG: f64 = 50.0;
const FEWEST_ROUNDS: usize = 2;
/// A small network gains more from further passes through the years than from longer searches. It gets a pass for each
/// so many rounds that its budget has room for, counting that a search takes as long to set up as so many routes need.
const ROUNDS_A_PASS: f64 = 15.0;
const LEGS_A_SEARCH: f64 = 100.0;
const MOST_PASSES: usize = 6;
/// The most months, besides the turns of years, in which the search tries a change of routes.
const MOST_SPLITS: usize = 8;

/// One round through the plan.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Round {
    /// Each year as `solve` would design it.
    Alone,
    /// From the first months on, with the orders before them in place.
    Forward,
    /// From the last months back, with the orders after them in view.
    Backward,
    /// With all the other months held still.
    Again,
}

/// What one search of a round designs, and where it starts.
#[derive(Clone, Copy, PartialEq)]
enum Stride {
    /// A year, from the routes of the year that was just searched.
    YearFromTheLast,
    /// A year, from its own routes.
    Year,
    /// A part of a year, split where leases end, from its own routes.
    Part,
}

/// A round with its weight in the budget, and how many rounds the budget must allow for this to be one of them.
type Entry = (Round, Stride, f64, usize);

const FIRST: Entry = (Round::Alone, Stride::YearFromTheLast, 1.0, 1);
const PASS: [Entry; 6] = [
    (Round::Forward, Stride::YearFromTheLast, 1.0, 4),
    (Round::Backward, Stride::YearFromTheLast, 1.0, 3),
    (Round::Again, Stride::Year, 0.5, 9),
    (Round::Forward, Stride::Year, 1.0, 10),
    (Round::Backward, Stride::Year, 1.0, 8),
    (Round::Again, Stride::Year, 0.6, 2),
];
const LAST: [Entry; 3] = [
    (Round::Forward, Stride::Part, 1.0, 5),
    (Round::Backward, Stride::Part, 1.0, 6),
    (Round::Again, Stride::Part, 0.7, 7),
];

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub round: Round,
    /// The first of the months that it designs, and the first after them. They lie within one year.
    pub first: u32,
    pub next: u32,
    /// The month whose routes it starts from.
    pub start: u32,
    /// Of the budget.
    pub share: f64,
    pub begins_a_round: bool,
    pub ends_a_round: bool,
}

impl Step {
    pub fn months(self) -> Range<u32> {
        self.first..self.next
    }

    pub fn year(self) -> usize {
        year_of(self.first)
    }
}

/// Through the years from the month `from` on, by the rounds that are `wanted`.
pub fn steps(years: &Years, from: u32, budget: Budget, wanted: impl Fn(Round) -> bool) -> Vec<Step> {
    let turns: Vec<_> = (from..=years.calendar.months).step_by(YEAR as usize).collect();
    let splits = with_lease_ends(turns.clone(), &years.given.network.inventory.leases);
    let requests = years.problems[year_of(from)..].iter().flat_map(|problem| &problem.network.requests);
    let legs = f64::from(requests.map(|request| request.leg_count()).sum::<u32>().max(1));
    let count = ((legs_within(budget) / legs) as usize).max(FEWEST_ROUNDS);
    let passes = legs_within(budget) / (legs + LEGS_A_SEARCH * (turns.len() - 1) as f64) / ROUNDS_A_PASS;
    let entries = [&[FIRST][..], &PASS.repeat((passes as usize).clamp(1, MOST_PASSES)), &LAST].concat();
    let rounds = entries.iter().filter(|&&(round, .., rank)| wanted(round) && rank <= count);
    let weights: f64 = rounds.clone().map(|&(_, _, weight, _)| weight).sum();
    let mut steps = Vec::new();
    for &(round, stride, weight, _) in rounds {
        let mut spans: Vec<_> = if stride == Stride::Part { &splits } else { &turns }.windows(2).collect();
        if round == Round::Backward {
            spans.reverse();
        }
        steps.extend(spans.iter().enumerate().map(|(at, span)| Step {
            round,
            first: span[0],
            next: span[1],
            start: if stride == Stride::YearFromTheLast { spans[at.saturating_sub(1)][0] } else { span[0] },
            share: weight / weights / spans.len() as f64,
            begins_a_round: at == 0,
            ends_a_round: at + 1 == spans.len(),
        }));
    }
    steps
}

/// How many routes the budget is enough to search once.
fn legs_within(budget: Budget) -> f64 {
    match budget {
        Budget::Iterations(moves) => moves as f64 / MOVES_A_LEG,
        Budget::Seconds(seconds) => seconds / SECONDS_A_LEG,
        Budget::Endless => f64::INFINITY,
    }
}

/// Adds the months in which a change of routes may pay most. A lease whose term has ended waits for the next of the
/// months, so each is put where it saves most of that wait. A lease weighs what it costs a month to leave it early.
fn with_lease_ends(mut months: Vec<u32>, leases: &[Lease]) -> Vec<u32> {
    for _ in 0..MOST_SPLITS {
        let gaps = months.windows(2).flat_map(|gap| (gap[0] + 1..gap[1]).map(move |month| (gap[0], month, gap[1])));
        let gains = gaps.map(|(before, month, after)| {
            let freed = leases.iter().filter(|lease| (before + 1..=month).contains(&lease.months_left));
            (freed.map(Lease::monthly_exit).sum::<Cents>() * Cents::from(after - month), month)
        });
        let Some((1.., month)) = gains.max() else { break };
        months.insert(months.partition_point(|&other| other < month), month);
    }
    months
}
