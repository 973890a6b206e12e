//! What a Rust program may ask of quotes, failures and protection.

use super::{check_fit, settled, whole_run};
use crate::analysis::asks::{self, Ask, AskTrial, AskVerdict};
use crate::analysis::carriers::{self, CarrierShare};
use crate::failures::backups::{self, WeakBackup};
use crate::failures::obstacles::{self, Blocked};
use crate::failures::price::{Ladder, ProtectionPrice};
use crate::failures::{Failures, survey};
use crate::model::{Cents, Design, Problem, Protection};
use crate::run::{Options, Refusal};

/// Answers name cities, requests and services by their positions.
impl Problem {
    /// The code of the city at this position.
    pub fn city_code(&self, city: u32) -> Option<&str> {
        self.network.cities.list.get(city as usize).map(|city| city.code.as_str())
    }

    /// The codes of the ends of the request at this position, which is its row in routes.csv.
    pub fn request_ends(&self, request: u32) -> Option<[&str; 2]> {
        Some(self.network.requests.get(request as usize)?.ends.map(|city| self.network.cities.code(city)))
    }

    /// The name of the service at this position.
    pub fn service_name(&self, service: usize) -> Option<&str> {
        self.tariff.services.get(service).map(|service| service.name.as_str())
    }
}

/// The requests that can't be served or protected within the options' detour limit, by cause.
pub fn blocked(problem: &Problem, options: &Options) -> Result<Vec<Blocked>, Refusal> {
    check_units(problem)?;
    Ok(obstacles::blocked(problem, options.max_detour))
}

/// The problem without the requests that can't be served, and with the most of its protection that each other can have.
pub fn servable_part(problem: &Problem, options: &Options) -> Result<Problem, Refusal> {
    check_units(problem)?;
    let rest = obstacles::with_levels(problem, &obstacles::attainable(problem, options.max_detour));
    if rest.network.requests.is_empty() { Err(Refusal("no request can be served".to_owned())) } else { Ok(rest) }
}

/// Every single failure of a link, a city or a shared risk, the worst first.
pub fn failures(problem: &Problem, design: &Design) -> Result<Failures, Refusal> {
    check_fit(problem, design)?;
    Ok(survey(problem, design))
}

/// The requests whose backups aren't diverse, or are asked for and missing.
pub fn weak_backups(problem: &Problem, design: &Design) -> Result<Vec<WeakBackup>, Refusal> {
    check_fit(problem, design)?;
    Ok(backups::weak_backups(&problem.network, design))
}

/// The design with its weak backups routed again at least cost, where they can be.
pub fn mend_backups(problem: &Problem, design: &Design) -> Result<Design, Refusal> {
    check_fit(problem, design)?;
    backups::mended(problem, design).map_err(|impasse| Refusal(impasse.text(problem)))
}

/// Optimizes with no protection, with all protected against link and against city failures, and with a growing share
/// of the traffic protected at `level`. Each step gets the whole budget.
pub fn price_of_protection(
    problem: &Problem,
    level: Protection,
    options: &Options,
) -> Result<ProtectionPrice, Refusal> {
    let ladder = Ladder::new(problem, level, options.max_detour).map_err(Refusal)?;
    let study = settled(ladder.problems.clone(), Vec::new(), None, options)?;
    Ok(ladder.priced(&study.designs()).expect("every step has been searched").0)
}

/// Each carrier's share of a design under a combination, and the bill that a search without it comes to.
///
/// Those searches may find a cheaper design for the combination too. The shares are of the best, which is returned.
pub fn carrier_shares(
    problem: &Problem,
    design: &Design,
    options: &Options,
) -> Result<(Design, Vec<CarrierShare>), Refusal> {
    check_fit(problem, design)?;
    let rests = carriers::carriers(&problem.tariff).into_iter().filter_map(|name| carriers::without(problem, name));
    let rests = rests.filter(|rest| obstacles::unserved(rest, options.max_detour).is_none());
    let variants = [problem.clone()].into_iter().chain(rests).collect();
    let mut designs = settled(variants, vec![Some(design.clone())], None, options)?.designs();
    let shares = carriers::shares(problem, &designs[0], &designs, options.max_detour);
    Ok((designs.swap_remove(0), shares))
}

/// For each quote that the design doesn't use, an estimate of the price at which it would. The smallest cut is first.
pub fn asks(problem: &Problem, design: &Design, options: &Options) -> Result<Vec<Ask>, Refusal> {
    check_offered(problem, design)?;
    Ok(asks::asks(problem, design, options.max_detour))
}

/// Searches again with the one quote at this price.
pub fn test_ask(
    problem: &Problem,
    design: &Design,
    ask: &Ask,
    price: Cents,
    options: &Options,
) -> Result<AskVerdict, Refusal> {
    check_offered(problem, design)?;
    let trial = AskTrial::new(problem, design, (ask.ends, ask.service), price, options.max_detour).map_err(Refusal)?;
    Ok(trial.verdict(&whole_run(&trial.problem, options, Some(&trial.start))?))
}

fn check_units(problem: &Problem) -> Result<(), Refusal> {
    problem.mismatch().map_or(Ok(()), |text| Err(Refusal(text)))
}

fn check_offered(problem: &Problem, design: &Design) -> Result<(), Refusal> {
    check_fit(problem, design)?;
    let cost = problem.cost_if_offered(design);
    cost.map(drop).ok_or_else(|| Refusal("the design needs a link that isn't on offer".to_owned()))
}
