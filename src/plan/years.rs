//! A problem through the years of a forecast: each year's requests, and what they need of each link.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::contract::{Calendar, YEAR, year_of};
use super::market::Market;
use super::timetable::Timetable;
use crate::model::{Bandwidth, CityId, Decimal, Demand, Design, Network, Outlook, Problem, Refusal, Request};
use crate::model::{compounded, grouped, limits, refuse};
use crate::repair::{Policy, first_design, repair};
use crate::sorting::map_of;

/// What a plan takes the future to be.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct Forecast {
    /// From 1 to 10.
    pub years: u32,
    /// In percent a year, for the requests that state none of their own.
    #[serde(default)]
    pub growth: f64,
    /// In percent a year, for the monthly prices of new orders.
    #[serde(default)]
    pub price_change: f64,
}

impl Forecast {
    /// With no growth, and at today's prices.
    pub fn of_years(years: u32) -> Self {
        Self { years, growth: 0.0, price_change: 0.0 }
    }

    pub(crate) fn check(&self) -> Result<(), Refusal> {
        let is_within = |percent: f64, most: u32| exact(percent) > Decimal::whole(-100) && percent <= most.into();
        let [years, growth, rise] = [limits::PLAN_YEARS, limits::GROWTH_PERCENT, limits::PRICE_RISE_PERCENT];
        match () {
            _ if !(1..=years).contains(&self.years) => {
                refuse(format!("a plan is for 1 to {years} years, not {}", self.years))
            }
            _ if !is_within(self.growth, growth) => {
                refuse(format!("the growth must be above -100%, and {growth}% at most"))
            }
            _ if !is_within(self.price_change, rise) => {
                refuse(format!("the change in prices must be above -100%, and {rise}% at most"))
            }
            _ => Ok(()),
        }
    }
}

/// The number as it was typed: 0.1 is one tenth.
fn exact(percent: f64) -> Decimal {
    Decimal::parse(&percent.to_string()).unwrap_or(Decimal::whole(-100))
}

/// For each link that has a load or a lease, the capacity that each month needs beyond what is held.
pub type Needs = BTreeMap<[CityId; 2], Vec<Bandwidth>>;

#[derive(Clone, Debug)]
pub struct Years {
    /// As it was given, with every row of the requests.
    pub given: Problem,
    pub forecast: Forecast,
    /// The percentage points by which every request grows faster than was forecast.
    pub shift: f64,
    pub max_detour: Option<f64>,
    pub calendar: Calendar,
    pub market: Market,
    /// Each year's requests, under today's rates and leases. They say which routes are legal, and not what they cost.
    pub problems: Vec<Problem>,
}

impl Years {
    pub fn new(given: &Problem, forecast: Forecast, shift: f64, max_detour: Option<f64>) -> Result<Self, Refusal> {
        forecast.check()?;
        // A plan chooses for itself when to leave each lease.
        let given = &given.leaving_now();
        given.check_units()?;
        let demands = demands_of(&given.network)?;
        let calendar = Calendar::new(forecast.years, exact(forecast.price_change));
        let market = Market::new(given);
        let mut years =
            Self { given: given.clone(), forecast, shift, max_detour, calendar, market, problems: Vec::new() };
        for year in 0..forecast.years {
            let problem = years.requests_in(&demands, year).and_then(|requests| {
                let problem = given.with_requests(requests).with_max_detour(max_detour);
                problem.check_units()?;
                problem.check_bill(years.calendar.level_in(year * YEAR).max(1.0))?;
                Ok(problem)
            });
            years.problems.push(problem.map_err(|cause| in_year(year as usize, cause))?);
        }
        Ok(years)
    }

    fn requests_in(&self, demands: &[Demand], year: u32) -> Result<Vec<Request>, Refusal> {
        let network = &self.given.network;
        let (most, limit) = Network::size_limit(network.measure, network.wires_per_circuit);
        let [usual, shift] = [self.forecast.growth, self.shift].map(exact);
        let mut requests = Vec::new();
        for &Demand { request, outlook } in demands {
            let Request { ends, wires, .. } = request;
            let Some(age) = outlook.age_in(year + 1) else { continue };
            let growth = (outlook.growth.unwrap_or(usual) + shift).max(Decimal::whole(-100) + Decimal::from_raw(1));
            let (whole, is_exact) = compounded(wires.into(), growth, age);
            let wires = whole + u128::from(!is_exact);
            if wires > most.into() {
                let pair = network.cities.pair_text(ends);
                return refuse(format!("at {growth}% a year, {pair} would pass the limit of {limit} for a request"));
            }
            requests.push(Request {
                wires: wires as Bandwidth,
                miles: network.cities.miles(ends[0], ends[1]),
                ..request
            });
        }
        if requests.iter().map(|request| u64::from(request.wires)).sum::<u64>() > limits::TOTAL_WIRES {
            let (most, unit) = (grouped(limits::TOTAL_WIRES), network.measure.column());
            return refuse(format!("together the requests would pass the limit of {most} {unit}"));
        }
        Ok(Request::merged(requests))
    }

    /// These routes of another network of the same cities, as far as they are legal in this year. The rest is added at
    /// least cost. If there are none, or they leave the rest no room, the year is routed afresh.
    pub fn carried(&self, year: usize, from: &Network, routes: &Design) -> Result<Design, Refusal> {
        let problem = &self.problems[year];
        let design = routes_for(&problem.network, from, routes);
        if problem.network.requests.is_empty() {
            return Ok(design);
        }
        let has_any = design.unrouted() < design.routes.len();
        let repaired = has_any.then(|| repair(problem, &design, Policy::Legal).ok()).flatten();
        repaired.map_or_else(|| first_design(problem), Ok).map_err(|impasse| in_year(year, impasse.into()))
    }

    /// Under these routes, within these months. The other months need nothing.
    pub fn needs(&self, routes: &Timetable, within: Range<u32>) -> Needs {
        let network = &self.given.network;
        let nothing = || vec![0; self.calendar.months as usize];
        let mut needs: Needs = map_of(network.inventory.links.keys().map(|&ends| (ends, nothing())));
        for (months, design) in routes.stages() {
            let seen = months.start.max(within.start) as usize..months.end.min(within.end) as usize;
            if !seen.is_empty() {
                for (ends, load) in design.loads(&self.problems[year_of(months.start)].network) {
                    needs.entry(ends).or_insert_with(nothing)[seen.clone()].fill(network.to_lease(ends, load));
                }
            }
        }
        needs
    }

    pub fn months(&self) -> Range<u32> {
        0..self.calendar.months
    }
}

/// The rows as they were read, unless the requests have been changed since, as in a sweep. They are their own rows then.
fn demands_of(network: &Network) -> Result<Vec<Demand>, Refusal> {
    let mut sums = vec![0; network.requests.len()];
    for demand in network.demands.iter() {
        network.place_of(&demand.request).inspect(|&at| sums[at] += demand.request.wires);
    }
    if network.requests.iter().map(|request| request.wires).eq(sums) {
        return Ok(network.demands.to_vec());
    }
    if network.demands.iter().any(|demand| demand.outlook != Outlook::default()) {
        return refuse("these requests have been changed since they were read, and have lost their growth and years");
    }
    let row = |&request: &Request| Demand { request, outlook: Outlook::default() };
    Ok(network.requests.iter().map(row).collect())
}

/// The routes of those of the network's requests that another network of the same cities has too.
pub fn routes_for(network: &Network, from: &Network, routes: &Design) -> Design {
    let mut design = Design::empty(network);
    for (at, request) in network.requests.iter().enumerate() {
        if let Some(source) = from.place_of(request) {
            design.set_routes(at, routes.routes_of(source));
        }
    }
    design
}

fn in_year(year: usize, cause: Refusal) -> Refusal {
    cause.of(&format!("year {}", year + 1))
}
