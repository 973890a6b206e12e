//! Which carrier, where? Each carrier's part in a design under a combination of price lists.

mod words;

use serde::Serialize;

use super::Change;
use crate::model::{Cents, Design, PricedDesign, Problem, Quote, Tariff};
use crate::reach::Impasse;
use crate::repair::{Policy, cheapest, repair};

/// What one carrier gets of a combined design, and what it would cost to do without it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CarrierShare {
    pub name: String,
    /// On new units. Today's leases are in no carrier's share, and stay on offer without it.
    pub spend: Cents,
    /// Of the bill.
    pub percent: f64,
    /// The links on which it leases anything, by their positions in the design's list of links.
    pub links: Vec<u32>,
    /// The bill with the other carriers alone. `None` if they can't serve every request.
    pub without: Option<Cents>,
    pub without_change: Option<Change>,
    /// No design on hand did without it, so its traffic was only re-routed at least cost. A search may do better.
    pub is_rough: bool,
    pub sentence: String,
}

/// The combination less one carrier's services. `None` if that leaves nothing.
pub fn without(problem: &Problem, carrier: &str) -> Option<Problem> {
    let tariff = &problem.tariff;
    let stays = |&service: &usize| tariff.services[service].carrier.as_deref() != Some(carrier);
    let kept: Vec<_> = (0..tariff.services.len()).filter(stays).collect();
    let moved = |quote: &Quote| Some(Quote { service: kept.binary_search(&quote.service).ok()?, ..quote.clone() });
    let rest = Tariff {
        services: kept.iter().map(|&service| tariff.services[service].clone()).collect(),
        quotes: tariff.quotes.iter().filter_map(moved).collect(),
        ..Tariff::clone(tariff)
    };
    problem.under(rest).ok().filter(|_| !kept.is_empty())
}

/// `others` are the designs on hand, among which those made without each carrier.
pub fn shares(problem: &Problem, design: &Design, others: &[Design]) -> Vec<CarrierShare> {
    let PricedDesign { links, statistics, .. } = PricedDesign::new(problem, design);
    let (total, services) = (statistics.total_cost, &statistics.services);
    let share = |name: &str| {
        let own: Vec<_> = (0..services.len()).filter(|&at| services[at].carrier.as_deref() == Some(name)).collect();
        let spend = own.iter().map(|&at| services[at].spend).sum();
        let links = links.iter().zip(0..).filter(|(link, _)| own.iter().any(|&at| link.units[at] > 0));
        let bill = without(problem, name).map(|rest| best_bill(&rest, design, others));
        let (without, is_rough) = bill.clone().and_then(Result::ok).unzip();
        let share = CarrierShare {
            name: name.to_owned(),
            spend,
            percent: spend as f64 * 100.0 / total.max(1) as f64,
            links: links.map(|(_, at)| at).collect(),
            without,
            without_change: without.map(|cost| Change::between(total, cost)),
            is_rough: is_rough.unwrap_or(false),
            sentence: String::new(),
        };
        let impasse = bill.and_then(Result::err);
        CarrierShare { sentence: words::sentence(&share, impasse.as_ref(), &statistics), ..share }
    };
    problem.tariff.carriers().into_iter().map(share).collect()
}

/// The bill for the other carriers, and whether it is [rough](CarrierShare::is_rough).
fn best_bill(rest: &Problem, design: &Design, others: &[Design]) -> Result<(Cents, bool), Impasse> {
    match cheapest(rest, others.iter().chain([design])) {
        Some((cost, _)) => Ok((cost, false)),
        None => Ok((rest.cost(&repair(rest, design, Policy::Legal)?), true)),
    }
}
