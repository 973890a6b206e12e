//! Which carrier, where? Each carrier's part in a design under a combination of price lists.

use serde::Serialize;

use super::comparison::Change;
use super::fit;
use crate::io::export::Csv;
use crate::model::{Cents, Design, Problem, Quote, Report, Tariff, counted, money};
use crate::search::{self, Impasse};

/// What one carrier gets of a combined design, and what it would cost to do without it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CarrierShare {
    pub name: String,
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

/// In the order of their first services.
pub fn carriers(tariff: &Tariff) -> Vec<&str> {
    let mut names = Vec::new();
    for name in tariff.services.iter().filter_map(|service| service.carrier.as_deref()) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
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
pub fn shares(problem: &Problem, design: &Design, others: &[Design], max_detour: Option<f64>) -> Vec<CarrierShare> {
    let report = Report::new(problem, design);
    let total = report.statistics.total_cost;
    let currency = &report.statistics.units.currency;
    let share = |name: &str| {
        let services = &report.statistics.services;
        let own: Vec<_> = (0..services.len()).filter(|&at| services[at].carrier.as_deref() == Some(name)).collect();
        let spend = own.iter().map(|&at| services[at].spend).sum();
        let links = report.links.iter().zip(0..).filter(|(link, _)| own.iter().any(|&at| link.units[at] > 0));
        let links: Vec<_> = links.map(|(_, at)| at).collect();
        let percent = spend as f64 * 100.0 / total.max(1) as f64;

        let bill = bill_without(problem, name, design, others, max_detour);
        let gets = match links.len() {
            0 => "gets nothing".to_owned(),
            count => {
                let links = counted(count, "link", "links");
                format!("gets {} a month, {percent:.0}% of the bill, on {links}", money(spend, currency))
            }
        };
        let otherwise = match &bill {
            Err(cause) => cause.clone(),
            Ok((cost, _)) if *cost == total => "the bill is the same".to_owned(),
            Ok((cost, is_rough)) => format!(
                "the bill is {}{}, which is {} {}",
                if *is_rough { "at most " } else { "" },
                money(*cost, currency),
                money((cost - total).abs(), currency),
                if *cost > total { "more" } else { "less" }
            ),
        };
        let bill = bill.ok();
        CarrierShare {
            name: name.to_owned(),
            without: bill.map(|bill| bill.0),
            without_change: bill.map(|bill| Change::between(total, bill.0)),
            is_rough: bill.is_some_and(|bill| bill.1),
            sentence: format!("{name} {gets}. Without it {otherwise}."),
            spend,
            percent,
            links,
        }
    };
    carriers(&problem.tariff).into_iter().map(share).collect()
}

/// The bill and whether it is rough, or else why there is none.
fn bill_without(
    problem: &Problem,
    carrier: &str,
    design: &Design,
    others: &[Design],
    max_detour: Option<f64>,
) -> Result<(Cents, bool), String> {
    let rest = without(problem, carrier).ok_or("nothing is on offer")?;
    if let Some((cost, _)) = fit::cheapest(&rest, others.iter().chain([design]), max_detour) {
        return Ok((cost, false));
    }
    let limits = search::Limits { max_detour, ..search::Limits::default() };
    match search::Search::new(&rest, Some(design), limits, 1, search::Team::ALONE) {
        Ok(mut search) => {
            while search.is_constructing() {
                search.construct();
            }
            Ok((search.best_cost(), true))
        }
        Err(Impasse::Unserved(unserved)) => {
            let is_protection = unserved.0.iter().all(|entry| entry.1.bars_protection_only());
            let requests = counted(unserved.0.len(), "request", "requests");
            Err(format!("{requests} would go {}", if is_protection { "unprotected" } else { "unserved" }))
        }
        Err(impasse) => Err(impasse.text(&rest)),
    }
}

/// carriers.csv.
pub fn carriers_csv(shares: &[CarrierShare]) -> String {
    let mut csv = Csv::new("carrier,spend,percent_of_bill,links,bill_without,change_without".split(','));
    for share in shares {
        csv.text(&share.name).money(share.spend).number(format!("{:.2}", share.percent)).number(share.links.len());
        csv.money_if(share.without).money_if(share.without_change.map(|change| change.cents)).end_row();
    }
    csv.finish()
}
