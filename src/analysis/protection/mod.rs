//! The price of protection: none, link and city side by side, and a curve by the share of traffic protected.
//!
//! A design with more protection, less the backups that aren't wanted, serves a step with less, and costs no more for
//! losing them. Each step takes the cheapest of all designs, so less protection never comes out dearer. Nor do
//! shared backups, since the same routes never need more room shared than dedicated.

mod words;

use std::cmp::Reverse;

use serde::Serialize;

use super::Change;
use super::margin::{Evidence, Repeats, TableCosts};
use crate::failures::obstacles::{attainable, check_servable};
use crate::model::{Backups, Cents, Design, Problem, Protection, Refusal, Request};
use crate::repair::cheapest;
use crate::sorting::Sorting;

/// The curve has a step where the largest requests first reach each of these shares of the traffic.
const PERCENTS: [u64; 4] = [20, 40, 60, 80];

/// One choice of protection, and its cost.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ProtectionStep {
    pub level: Protection,
    /// Requests of at least this many circuits or Mb/s are protected. `None` where all are, or none.
    pub at_least: Option<f64>,
    /// Those that have this level of protection.
    pub requests: usize,
    /// Their share of the traffic.
    pub percent: f64,
    /// The chosen requests that can't have this level. They get the most that they can have.
    pub unprotectable: usize,
    pub cost: Cents,
    /// From no protection.
    pub change: Change,
    /// The ± of that change, in cents. `None` if it wasn't measured.
    pub margin: Option<Cents>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ProtectionPrice {
    /// No protection, then the steps of the curve, then all against link failures and all against city failures.
    pub steps: Vec<ProtectionStep>,
    pub sentence: String,
    /// The kind of backups in `steps`.
    pub backups: Backups,
    /// The last two steps with the other kind of backups. It is empty if the capacity in place has no room for those.
    pub others: Vec<ProtectionStep>,
    /// Sets the two kinds against each other. Empty without `others`.
    #[serde(rename = "backupsSentence")]
    pub backups_sentence: String,
}

impl ProtectionPrice {
    /// With all protected against link failures, and against city failures too.
    pub(crate) fn in_full(&self, backups: Backups) -> Option<&[ProtectionStep; 2]> {
        if backups == self.backups { &self.steps } else { &self.others }.last_chunk()
    }
}

/// The problems to solve, in the order of [`ProtectionPrice::steps`] and then of [`ProtectionPrice::others`]. A design of one
/// fits them all.
pub struct ProtectionSteps {
    pub problems: Vec<Problem>,
    /// How many of them have the network's own kind of backups.
    pub own: usize,
    /// That of the curve.
    pub level: Protection,
    /// For each problem, the level and the wires of the smallest request that it is asked for.
    choices: Vec<(Protection, u32)>,
}

impl ProtectionSteps {
    /// The curve is for `level`. What the requests say of their own protection is set aside.
    pub fn new(problem: &Problem, level: Protection) -> Result<Self, Refusal> {
        let bare = problem.unprotected();
        check_servable(&bare)?;
        let most = attainable(&bare.protecting(|_, _| Protection::City))?;

        let level = level.max(Protection::Link);
        let curve = thresholds(&bare.network.requests).into_iter().map(|wires| (level, wires));
        let ends = [(Protection::Link, 0), (Protection::City, 0)];
        let mut choices: Vec<_> = [(Protection::None, 0)].into_iter().chain(curve).chain(ends).collect();
        let problem_of = |&(level, smallest): &(Protection, u32)| {
            bare.protecting(|at, request| match most[at] {
                Some(most) if request.wires >= smallest => level.min(most),
                _ => Protection::None,
            })
        };
        let mut problems: Vec<_> = choices.iter().map(problem_of).collect();
        let own = problems.len();
        let other_kind = if bare.network.backups == Backups::Shared { Backups::Dedicated } else { Backups::Shared };
        let others = ends.map(|end| problem_of(&end).with_backups(other_kind));
        if other_kind == Backups::Shared || others.iter().all(|other| check_servable(other).is_ok()) {
            problems.extend(others);
            choices.extend(ends);
        }
        Ok(Self { problems, own, level, choices })
    }

    /// The figures, and each step's design. `None` if some step has no design among these.
    pub fn priced(&self, designs: &[Design], repeats: &[Repeats]) -> Option<(ProtectionPrice, Vec<Design>)> {
        let best = self.problems.iter().map_while(|problem| cheapest(problem, designs));
        let (mut costs, mut designs): (Vec<_>, Vec<_>) = best.unzip();
        (costs.len() >= self.own).then_some(())?;
        // Repeats that were made without the other kind of backups show that those weren't searched.
        let runs = repeats.iter().flat_map(|repeats| &repeats.runs);
        if runs.map(Vec::len).chain([costs.len()]).any(|count| count < self.problems.len()) {
            costs.truncate(self.own);
        }
        designs.truncate(self.own);
        let currency = &self.problems[0].units().currency;
        let found: Vec<_> = costs.iter().map(|&optimized| TableCosts { kept: 0, optimized }).collect();
        let evidence = Evidence { costs: &found, repeats, is_exact: false, currency };
        let step = |at: usize| {
            let network = &self.problems[at].network;
            let (level, smallest) = self.choices[at];
            let chosen = network.requests.iter().filter(|request| request.is_protected() || request.wires >= smallest);
            let (met, unmet): (Vec<&Request>, Vec<_>) = chosen.partition(|request| request.protection == level);
            let met = if level == Protection::None { Vec::new() } else { met };
            ProtectionStep {
                level,
                at_least: (smallest > 0).then(|| network.circuits(smallest)),
                requests: met.len(),
                percent: wires(met) as f64 * 100.0 / wires(&network.requests).max(1) as f64,
                unprotectable: unmet.len(),
                cost: costs[at],
                change: Change::between(costs[0], costs[at]),
                margin: evidence.change(0, at).margin,
            }
        };
        let mut steps: Vec<_> = (0..costs.len()).map(step).collect();
        let others = steps.split_off(self.own);
        let (sentence, backups) = (words::sentence(&steps, currency), self.problems[0].network.backups);
        let price = ProtectionPrice { steps, sentence, backups, others, backups_sentence: String::new() };
        Some((ProtectionPrice { backups_sentence: words::backups_sentence(&price, currency), ..price }, designs))
    }
}

fn wires<'a>(requests: impl IntoIterator<Item = &'a Request>) -> u64 {
    requests.into_iter().map(|request| u64::from(request.wires)).sum()
}

/// The sizes at which the curve has a step, from the largest. Requests of one size go together, so that a step is a
/// rule that a user can state.
fn thresholds(requests: &[Request]) -> Vec<u32> {
    let mut sizes: Vec<_> = requests.iter().map(|request| request.wires).collect();
    sizes.order_by_key(|&size| Reverse(size));
    let total = wires(requests);
    let mut thresholds = Vec::new();
    let mut sum = 0;
    for &size in sizes.iter().filter(|&size| Some(size) != sizes.last()) {
        let before = sum;
        sum += u64::from(size);
        if PERCENTS.iter().any(|percent| (before * 100 + 1..=sum * 100).contains(&(percent * total))) {
            thresholds.push(size);
        }
    }
    thresholds.dedup();
    thresholds
}
