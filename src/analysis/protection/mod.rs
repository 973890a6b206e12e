//! The price of protection: none, link and city side by side, and a curve by the share of traffic protected.
//!
//! A design with more protection, less the backups that aren't wanted, serves a step with less, and costs no more for
//! losing them. Each step takes the cheapest of all designs, so less protection never comes out dearer.

mod words;

use std::cmp::Reverse;

use serde::Serialize;

use super::Change;
use super::margin::{Evidence, Repeats, TableCosts};
use crate::failures::obstacles::{attainable, check_servable};
use crate::model::{Cents, Design, Problem, Protection, Refusal, Request};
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
}

/// The problems to solve, in the order of [`ProtectionPrice::steps`]. A design of one fits them all.
pub struct ProtectionSteps {
    pub problems: Vec<Problem>,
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
        let choices: Vec<_> = [(Protection::None, 0)].into_iter().chain(curve).chain(ends).collect();
        let problem_of = |&(level, smallest): &(Protection, u32)| {
            bare.protecting(|at, request| match most[at] {
                Some(most) if request.wires >= smallest => level.min(most),
                _ => Protection::None,
            })
        };
        Ok(Self { problems: choices.iter().map(problem_of).collect(), level, choices })
    }

    /// The figures, and each step's design. `None` if some step has no design among these.
    pub fn priced(&self, designs: &[Design], repeats: &[Repeats]) -> Option<(ProtectionPrice, Vec<Design>)> {
        let best = self.problems.iter().map(|problem| cheapest(problem, designs));
        let (costs, designs): (Vec<_>, Vec<_>) = best.collect::<Option<Vec<_>>>()?.into_iter().unzip();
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
        let steps: Vec<_> = (0..costs.len()).map(step).collect();
        let sentence = words::sentence(&steps, currency);
        Some((ProtectionPrice { steps, sentence }, designs))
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
