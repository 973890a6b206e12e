//! The figures of a comparison of rate tables.

mod words;

use serde::Serialize;

use super::findings::Findings;
use super::{Change, Estimate};
use crate::model::{Cents, PricedDesign, Problem, Refusal, Statistics, Tariff};

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct TableResult {
    pub name: String,
    /// With today's routes kept. With leases it is today's bill.
    pub kept: Cents,
    pub kept_change: Change,
    /// The requests whose kept routes this table doesn't offer. `kept` has them re-routed at least cost.
    pub kept_rerouted: usize,
    pub optimized: Cents,
    pub optimized_change: Change,
    pub won_back: Cents,
    pub estimates: Estimates,
    /// Of the optimized design.
    pub statistics: Statistics,
    /// This table's design, priced under each table that offers all its links.
    pub under_each: Vec<Option<Cents>>,
    /// Empty for the reference, unless there are leases.
    pub sentence: String,
}

/// A table's differences, each with its margin.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Estimates {
    pub kept_change: Estimate,
    pub optimized_change: Estimate,
    pub won_back: Estimate,
    /// With leases: how the optimized cost differs from today's bill.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub from_the_bill: Option<Estimate>,
}

/// The problems, each labelled with the one currency that they have, unless they can't be compared.
pub fn comparable(problems: &[Problem], names: &[String]) -> Result<Vec<Problem>, Refusal> {
    let named = || names.iter().map(String::as_str).zip(problems);
    for (name, problem) in named() {
        problem.check_units().map_err(|cause| cause.of(name))?;
    }
    let tables: Vec<_> = named().map(|(name, problem)| (name, &*problem.tariff)).collect();
    let currency = Tariff::common_currency(&tables)?;
    let labelled = |problem: &Problem| {
        let mut problem = problem.clone();
        if problem.tariff.currency != currency {
            std::sync::Arc::make_mut(&mut problem.tariff).currency.clone_from(&currency);
        }
        problem
    };
    Ok(problems.iter().map(labelled).collect())
}

/// One result for each of the first variants, which have these names and must be [`comparable`].
pub fn results(findings: &Findings, names: &[String]) -> Vec<TableResult> {
    let variants = &findings.variants[..names.len().min(findings.variants.len())];
    let costing = findings.costing();
    let evidence = findings.evidence(&costing);
    let won_back_anyway = &evidence.saving(0, 0);
    let result = |(at, (problem, name)): (usize, (&Problem, &String))| {
        let design = &findings.designs[at];
        let mut statistics = PricedDesign::new(problem, design).statistics;
        statistics.units.currency.clone_from(&costing.currency);
        let kept_change = evidence.kept_change(at);
        let won_back = evidence.saving(at, at);
        let kept_rerouted = costing.rerouted[at];
        let found =
            words::Differences { kept_change: &kept_change, kept_rerouted, won_back: &won_back, won_back_anyway };
        let bill = problem.network.inventory.todays_bill();
        let from_the_bill = bill.map(|bill| evidence.estimate(&[at], bill, |costs| costs[at].optimized - bill));
        let sentence = match bill {
            Some(bill) => Some(words::against_the_bill(name, bill, &costing.currency, &won_back)),
            None => (at > 0).then(|| words::sentence(&variants[0], problem, name, &costing.currency, &found)),
        };
        let [reference, own] = [costing.costs[0], costing.costs[at]];
        TableResult {
            name: name.clone(),
            kept: own.kept,
            kept_change: Change::between(reference.kept, own.kept),
            kept_rerouted,
            optimized: own.optimized,
            optimized_change: Change::between(reference.optimized, own.optimized),
            won_back: won_back.cents,
            estimates: Estimates { kept_change, optimized_change: evidence.change(0, at), won_back, from_the_bill },
            statistics,
            under_each: variants.iter().map(|other| other.cost_if_offered(design)).collect(),
            sentence: sentence.unwrap_or_default(),
        }
    };
    variants.iter().zip(names).enumerate().map(result).collect()
}
