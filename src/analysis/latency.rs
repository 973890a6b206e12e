//! The price of latency: the cost under ever tighter limits on the round trip of a working route.
//!
//! Each limit is the default, as `--max-ms` sets it, so a request that states its own keeps that. Each step takes the
//! cheapest of all designs that keep to it, so a looser limit never comes out dearer.

use serde::Serialize;

use super::estimate::{Estimate, about};
use super::margin::{Evidence, Repeats, TableCosts};
use crate::failures::obstacles::check_servable;
use crate::model::{Cents, Delay, Design, Problem, Refusal, refuse};
use crate::reach::{Obstacle, Ways};
use crate::repair::cheapest;
use crate::routing::PriceTable;
use crate::sorting::Sorting;

/// The limits, in percent of the tightest that every request can meet.
const PERCENTS: [u64; 6] = [200, 160, 135, 120, 110, 100];
/// Where nothing says by how much a limit is too tight, it is raised to this many percent.
const NEXT_TRY: u64 = 105;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct LatencyStep {
    /// `None` for the step with no limit.
    pub max_ms: Option<f64>,
    /// The slowest working route of its design, among the requests that the limit is for.
    pub slowest_ms: f64,
    pub cost: Cents,
    /// What it adds to the cost with no limit.
    pub adds: Estimate,
    /// What it adds to the step before, for each millisecond that it takes off. `None` if it takes none off.
    pub per_ms: Option<Rate>,
}

/// A difference between two searches, for each millisecond.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Rate {
    pub cents: Cents,
    /// With no more digits than it deserves.
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct LatencyPrice {
    /// No limit first, and the tightest last.
    pub steps: Vec<LatencyStep>,
    pub sentence: String,
}

/// The limits and their problems, in the order of [`LatencyPrice::steps`]. A design of one fits them all.
pub struct LatencySteps {
    pub limits: Vec<Delay>,
    pub problems: Vec<Problem>,
}

impl LatencySteps {
    pub fn new(problem: &Problem) -> Result<Self, Refusal> {
        if problem.network.requests.iter().all(|request| request.delays.is_own) {
            return refuse("every request has a limit of its own, so a default would change nothing");
        }
        let free = problem.with_usual_max_delay(Delay::ENDLESS);
        check_servable(&free)?;
        let tightest = tightest(&free);
        let mut limits = vec![Delay::ENDLESS];
        limits.extend(PERCENTS.map(|percent| rounded_up(tightest.0 * percent / 100)));
        limits.dedup();
        // Requests that each meet a limit alone may be in each other's way on held capacity.
        let has_room = |limit| check_servable(&free.with_usual_max_delay(limit)).is_ok();
        if PriceTable::new(&free).has_limits() {
            limits.truncate(limits.iter().take_while(|&&limit| has_room(limit)).count());
        }
        Ok(Self { problems: limits.iter().map(|&limit| free.with_usual_max_delay(limit)).collect(), limits })
    }

    /// `None` if some step has no design among these.
    pub fn priced(&self, designs: &[Design], repeats: &[Repeats]) -> Option<LatencyPrice> {
        let best = self.problems.iter().map(|problem| cheapest(problem, designs)).collect::<Option<Vec<_>>>()?;
        let (network, currency) = (&self.problems[0].network, &self.problems[0].units().currency);
        let costs: Vec<_> = best.iter().map(|found| TableCosts { kept: 0, optimized: found.0 }).collect();
        let evidence = Evidence { costs: &costs, repeats, is_exact: false, currency };
        let slowest = |design: &Design| {
            let routes = design.routes.iter().zip(&network.requests).filter(|(_, request)| !request.delays.is_own);
            routes.map(|(route, _)| network.delay_along(route)).max().unwrap_or_default()
        };
        // A limit above the slowest route of the design with none takes nothing off.
        let unlimited = slowest(&best[0].1);
        let in_force = |at: usize| self.limits[at].min(unlimited).ms();
        let per_ms = |from: usize, to: usize| {
            let taken_off = in_force(from) - in_force(to);
            let change = (taken_off > 0.0).then(|| evidence.change(from, to))?;
            let cents = (change.cents as f64 / taken_off).round() as Cents;
            Some(Rate {
                cents,
                text: if change.is_too_close { "too close to call".to_owned() } else { about(cents, currency) },
            })
        };
        let step = |at: usize| LatencyStep {
            max_ms: self.limits[at].limit().map(Delay::ms),
            slowest_ms: slowest(&best[at].1).ms(),
            cost: best[at].0,
            adds: evidence.change(0, at),
            per_ms: per_ms(at.saturating_sub(1), at),
        };
        let steps: Vec<_> = (0..best.len()).map(step).collect();

        let last = steps.len() - 1;
        let (adds, limit) = (&steps[last].adds, self.limits[last]);
        let tightened = format!("Holding every route to {limit} ms, about the least that can be had,");
        let price = match per_ms(0, last) {
            None if last == 0 => "No limit was found that all requests can meet together.".to_owned(),
            None => "That is about the least that can be had, so a limit would cost nothing.".to_owned(),
            Some(_) if adds.is_too_close || adds.cents == 0 => format!("{tightened} costs too little to measure."),
            Some(rate) => format!("{tightened} adds {} a month: {} for each millisecond.", adds.monthly, rate.text),
        };
        let sentence = format!(
            "With no limit, the slowest route takes {} ms. {price}",
            Delay(unlimited.0.next_multiple_of(10_000))
        );
        Some(LatencyPrice { steps, sentence })
    }
}

/// About the lowest default that each request could meet if it had the network to itself. It has none now.
fn tightest(free: &Problem) -> Delay {
    let prices = PriceTable::new(free);
    let mut ways = Ways::new(free, &prices);
    let mut limit = Delay(1);
    let mut requests: Vec<_> = free.network.requests.iter().filter(|request| !request.delays.is_own).collect();
    requests.order_by_key(|request| std::cmp::Reverse(request.miles));
    for request in requests {
        let Ok([working, _]) = ways.shortest(request) else { continue };
        let enough = free.network.delay_along(&working);
        while limit < enough
            && let Err(obstacle) = ways.shortest(&request.with_max_delay(limit))
        {
            limit = match obstacle {
                Obstacle::TooSlow(short) | Obstacle::TooSlowToProtect(short) if short.least > limit => short.least,
                _ => Delay(limit.0 * NEXT_TRY / 100 + 1).min(enough),
            };
        }
    }
    limit
}

/// To a figure that a planner would write: whole milliseconds from 10, and two digits below.
fn rounded_up(nanoseconds: u64) -> Delay {
    Delay(nanoseconds.next_multiple_of(10u64.pow(nanoseconds.max(10).ilog10() - 1).min(1_000_000)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::{Budget, Options};
    use crate::study::{Agenda, Study, search};
    use crate::testing::quoted::{network, quotes};

    #[test]
    fn each_millisecond_has_its_price() {
        // From A to B: 2.254 ms for $900 direct, 2.828 ms for $500 over C, and 4.06 ms for $200 over D.
        let network = network("A 0 0, B 100 0, C 50 37.5, D 50 -74.7", "A B 10 none", "");
        let rates = quotes("1G 1000 A B 900, 1G 1000 A C 250, 1G 1000 B C 250, 1G 1000 A D 100, 1G 1000 B D 100");
        let problem = Problem::new(network, rates).unwrap().with_usual_max_delay(Delay(3_000_000));
        let steps = LatencySteps::new(&problem).unwrap();
        let options = Options { budget: Budget::Iterations(2000), ..Options::default() };
        let found = Study::new(Agenda::latency(&steps, None), &options).conduct(search).unwrap();
        let price = steps.priced(&found.designs, &found.repeats).unwrap();
        let figures: Vec<_> = price
            .steps
            .iter()
            .map(|step| (step.max_ms, step.cost / 100, step.per_ms.as_ref().map(|rate| rate.cents / 100)))
            .collect();
        assert_eq!(
            figures,
            [
                (None, 200, None),
                (Some(4.6), 200, None),
                (Some(3.7), 500, Some(833)),
                (Some(3.1), 500, Some(0)),
                (Some(2.8), 900, Some(1333)),
                (Some(2.5), 900, Some(0)),
                (Some(2.3), 900, Some(0)),
            ]
        );
        assert!(
            price.sentence.starts_with("With no limit, the slowest route takes 4.06 ms. Holding every route to 2.3 ms")
        );
    }
}
