//! The price of protection: none, link and city side by side, and a curve by the share of traffic protected.
//!
//! A design with more protection, less the backups that aren't wanted, serves a step with less, and costs no more for
//! losing them. Each step takes the cheapest of all designs, so less protection never comes out dearer.

use std::cmp::Reverse;

use serde::Serialize;

use super::obstacles::{attainable, unserved, with_levels};
use super::text::percent_text;
use crate::analysis::comparison::Change;
use crate::analysis::fit;
use crate::io::export::Csv;
use crate::model::{Cents, Design, Problem, Protection, Request, money};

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
pub struct Ladder {
    pub problems: Vec<Problem>,
    /// For each problem, the level and the wires of the smallest request that it is asked for.
    choices: Vec<(Protection, u32)>,
    max_detour: Option<f64>,
}

impl Ladder {
    /// The curve is for `level`. What the requests say of their own protection is set aside.
    pub fn new(problem: &Problem, level: Protection, max_detour: Option<f64>) -> Result<Self, String> {
        problem.mismatch().map_or(Ok(()), Err)?;
        let bare = with_levels(problem, &vec![Some(Protection::None); problem.network.requests.len()]);
        if let Some(unserved) = unserved(&bare, max_detour) {
            return Err(unserved.text(&bare.network));
        }
        let most = attainable(&bare.protecting(|_, _| Protection::City), max_detour);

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
        Ok(Self { problems: choices.iter().map(problem_of).collect(), choices, max_detour })
    }

    /// The figures, and each step's design. `None` if some step has no design among these.
    pub fn priced(&self, designs: &[Design]) -> Option<(ProtectionPrice, Vec<Design>)> {
        let best = self.problems.iter().map(|problem| fit::cheapest(problem, designs, self.max_detour));
        let (costs, designs): (Vec<_>, Vec<_>) = best.collect::<Option<Vec<_>>>()?.into_iter().unzip();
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
            }
        };
        let steps: Vec<_> = (0..costs.len()).map(step).collect();
        let sentence = sentence(&steps, &self.problems[0].units().currency);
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
    sizes.sort_unstable_by_key(|&size| Reverse(size));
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

fn sentence(steps: &[ProtectionStep], currency: &str) -> String {
    let [.., link, city] = steps else { return String::new() };
    if link.requests == 0 {
        return "No request has two diverse routes, so none can be protected.".to_owned();
    }
    let adds = |step: &ProtectionStep| {
        let share = step.change.percent.map(|percent| format!(" ({percent:.0}%)")).unwrap_or_default();
        format!("{} a month{share}", about(step.change.cents, currency))
    };
    let traffic = |step: &ProtectionStep| match step.unprotectable {
        0 => "all traffic".to_owned(),
        _ => format!("the {} of traffic that can have it", percent_text(step.percent)),
    };
    let cities = match city.requests {
        0 => "None can be protected against city failures.".to_owned(),
        requests if requests == link.requests => format!("Against city failures too, it adds {} in all.", adds(city)),
        _ => format!("Against city failures too, for {}, it adds {} in all.", traffic(city), adds(city)),
    };
    format!("Protection against link failures, for {}, adds {}. {cities}", traffic(link), adds(link))
}

/// A difference between two searches deserves three digits at most.
fn about(cents: Cents, currency: &str) -> String {
    let grain = 10i64.pow(cents.max(1).ilog10().saturating_sub(2));
    let rounded = money((cents + grain / 2) / grain * grain, currency);
    format!("about {}", rounded.strip_suffix(".00").unwrap_or(&rounded))
}

/// protection.csv.
pub fn protection_csv(price: &ProtectionPrice) -> String {
    let mut csv = Csv::new("protect,at_least,requests,percent_of_traffic,unprotectable,cost,change".split(','));
    for step in &price.steps {
        csv.text(step.level.name()).number(step.at_least.map(|size| size.to_string()).unwrap_or_default());
        csv.number(step.requests).number(format!("{:.2}", step.percent)).number(step.unprotectable);
        csv.money(step.cost).money(step.change.cents).end_row();
    }
    csv.finish()
}
