//! The figures of a settled study of rate tables, and what they say in a sentence.

use serde::Serialize;

use super::margin::{Estimate, Evidence, Repeats, TableCosts};
use super::study::Study;
use crate::io::export::Csv;
use crate::model::{Cents, Decimal, Length, Measure, Problem, Report, Statistics, Tariff, counted};

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct TableResult {
    pub name: String,
    /// With today's routes kept.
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
    /// Empty for the reference.
    pub sentence: String,
}

/// A table's three differences, each with its margin.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Estimates {
    pub kept_change: Estimate,
    pub optimized_change: Estimate,
    pub won_back: Estimate,
}

impl Estimates {
    fn of(evidence: Evidence, at: usize) -> Self {
        let costs = evidence.costs;
        Self {
            kept_change: evidence.estimate([0, at], costs[0].kept, |costs| costs[at].kept - costs[0].kept),
            optimized_change: evidence.change(0, at),
            won_back: evidence.estimate([0, at], costs[at].kept, |costs| costs[at].kept - costs[at].optimized),
        }
    }
}

/// A difference from the reference.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Change {
    pub cents: Cents,
    /// `None` where the reference costs nothing.
    pub percent: Option<f64>,
}

impl Change {
    pub fn between(reference: Cents, cost: Cents) -> Self {
        Self {
            cents: cost - reference,
            percent: (reference > 0).then(|| (cost - reference) as f64 * 100.0 / reference as f64),
        }
    }
}

/// The problems, each labelled with the one currency that they have, unless they can't be compared.
pub fn comparable(problems: &[Problem], names: &[String]) -> Result<Vec<Problem>, String> {
    let named = || names.iter().map(String::as_str).zip(problems);
    if let Some((name, mismatch)) = named().find_map(|(name, problem)| Some((name, problem.mismatch()?))) {
        return Err(format!("{name}: {mismatch}"));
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

/// One result for each name, the reference first, with no margins. The variants must be [`comparable`].
pub fn results(study: &Study, names: &[String]) -> Vec<TableResult> {
    results_with_margins(study, names, &[], false)
}

/// The same, with the margins that the repeats show. `is_exact` says that the method has no luck in it.
pub fn results_with_margins(study: &Study, names: &[String], repeats: &[Repeats], is_exact: bool) -> Vec<TableResult> {
    let variants = &study.variants[..names.len().min(study.variants.len())];
    let reference = &study.variants[0];
    let labelled = variants.iter().find(|problem| problem.tariff.currency.is_some());
    let currency = labelled.unwrap_or(reference).units().currency;
    let kept: Vec<_> = (0..variants.len()).map(|at| study.kept_under(at)).collect();
    let costs_of = |at: usize| TableCosts { kept: kept[at].cost, optimized: variants[at].cost(study.design(at)) };
    let costs: Vec<_> = (0..variants.len()).map(costs_of).collect();
    let evidence = Evidence { costs: &costs, repeats, is_exact, currency: &currency };
    let results = variants.iter().zip(names).enumerate().map(|(at, (problem, name))| {
        let mut statistics = Report::new(problem, study.design(at)).statistics;
        statistics.units.currency.clone_from(&currency);
        let estimates = Estimates::of(evidence, at);
        let sentence = (at > 0).then(|| {
            let effect = effect(&estimates.kept_change, kept[at].rerouted);
            let rerouting = rerouting(problem, &estimates);
            // What re-routing saves under the reference too is no effect of the new rates.
            let anyway = Estimates::of(evidence, 0).won_back;
            let caveat = match anyway.cents {
                ..=0 => String::new(),
                _ => format!(" (it would save {} under the reference rates too)", anyway.monthly),
            };
            format!("{} {effect}; {rerouting}{caveat}.", subject(&reference.tariff, &problem.tariff, name, &currency))
        });
        TableResult {
            name: name.clone(),
            kept: costs[at].kept,
            kept_change: Change::between(costs[0].kept, costs[at].kept),
            kept_rerouted: kept[at].rerouted,
            optimized: costs[at].optimized,
            optimized_change: Change::between(costs[0].optimized, costs[at].optimized),
            won_back: estimates.won_back.cents,
            estimates,
            statistics,
            under_each: variants.iter().map(|other| other.cost_if_offered(study.design(at))).collect(),
            sentence: sentence.unwrap_or_default(),
        }
    });
    results.collect()
}

/// Names the one distance rate that differs, if that is all that does.
fn subject(reference: &Tariff, tariff: &Tariff, name: &str, currency: &str) -> String {
    let per_length = if tariff.length == Length::Km { "a km" } else { "a mile" };
    let gap = if currency.ends_with(char::is_alphabetic) { " " } else { "" };
    let mut edited = reference.clone();
    let mut edits = Vec::new();
    for (old, new) in edited.services.iter_mut().zip(&tariff.services) {
        let mut edit = |old: &mut Decimal, rate: Decimal, what: String, unit: &str| {
            if *old != rate {
                let amount = if rate.places() == 1 { format!("{rate}0") } else { rate.to_string() };
                let verb = if rate > *old { "Raising" } else { "Lowering" };
                edits.push(format!("{verb} {what} to {currency}{gap}{amount} {unit}"));
                *old = rate;
            }
        };
        edit(&mut old.per_month, new.per_month, format!("the fixed charge of {}", new.name), "a month");
        for (at, (old_band, band)) in old.bands.iter_mut().zip(&new.bands).enumerate() {
            let what = match (band.up_to_miles, at) {
                (None, 0) => new.name.clone(),
                (None, _) => format!("the last band of {}", new.name),
                (Some(length), _) => format!("the band of {} up to {length} {}", new.name, tariff.length.noun()),
            };
            edit(&mut old_band.per_month, band.per_month, format!("the fixed charge of {what}"), "a month");
            edit(&mut old_band.per_mile, band.per_mile, what, per_length);
        }
    }
    if edits.len() == 1 && edited == *tariff { edits.remove(0) } else { format!("Switching to “{name}”") }
}

fn effect(change: &Estimate, rerouted: usize) -> String {
    let effect = match change.cents {
        _ if change.is_too_close => format!("is too close to call (within {} a month)", change.margin_text),
        0 => "leaves the bill as it is".to_owned(),
        1.. => format!("adds {} a month", change.monthly),
        _ => format!("saves {} a month", change.monthly),
    };
    match rerouted {
        0 => effect,
        count => format!("{effect}, with {} moved off links that it lacks", counted(count, "request", "requests")),
    }
}

fn rerouting(problem: &Problem, estimates: &Estimates) -> String {
    let added = estimates.kept_change.cents;
    let won_back = &estimates.won_back;
    let amount = &won_back.monthly;
    match won_back.cents {
        0 => "no cheaper routes were found".to_owned(),
        _ if won_back.is_too_close => {
            format!("what re-routing changes is too close to call (within {})", won_back.margin_text)
        }
        ..0 if problem.network.is_protected() => format!("the protection and limits that are asked for add {amount}"),
        ..0 => format!("keeping to the detour limit adds {amount}"),
        _ if added > 0 => format!("re-routing wins back {amount}"),
        _ => format!("re-routing saves {}{amount}", if added < 0 { "a further " } else { "" }),
    }
}

/// compare.csv: each design's cost under each table.
pub fn matrix_csv(results: &[TableResult]) -> String {
    matrix_csv_of(results, &results.iter().map(|result| result.name.clone()).collect::<Vec<_>>())
}

/// The same for these tables, with an empty row and column for each that has no result.
pub fn matrix_csv_of(results: &[TableResult], names: &[String]) -> String {
    let mut places = Vec::new();
    let mut next = 0;
    for name in names {
        let has_result = results.get(next).is_some_and(|result| result.name == *name);
        places.push(has_result.then_some(next));
        next += usize::from(has_result);
    }
    let mut csv = Csv::new(["design"].into_iter().chain(names.iter().map(String::as_str)));
    for (name, design) in names.iter().zip(&places) {
        csv.text(name);
        for &table in &places {
            csv.money_if(design.zip(table).and_then(|(design, table)| results[design].under_each[table]));
        }
        csv.end_row();
    }
    csv.finish()
}

/// One row for each service of each table, with the table's own figures in its first.
pub fn summary_csv(results: &[TableResult]) -> String {
    let header = "table,routes_kept,routes_kept_change,optimized,optimized_change,optimized_change_percent,won_back,links,\
                  cost_per_required_mile,detour_ratio,service,units,spend,routes_moved,\
                  optimized_change_margin,routes_kept_change_margin,won_back_margin";
    let mut csv = Csv::new(header.split(','));
    for result in results {
        let figures = &result.statistics;
        for (at, service) in figures.services.iter().enumerate() {
            csv.text(&result.name);
            if at == 0 {
                csv.money(result.kept)
                    .money(result.kept_change.cents)
                    .money(result.optimized)
                    .money(result.optimized_change.cents);
                csv.number(result.optimized_change.percent.map(|percent| format!("{percent:.2}")).unwrap_or_default());
                csv.money(result.won_back).number(figures.links);
                // A mile of one Mb/s costs a small part of a cent.
                let places = if figures.units.measure == Measure::Mbps { 8 } else { 4 };
                csv.number(format!("{:.places$}", figures.cost_per_required_mile))
                    .number(format!("{:.4}", figures.detour_ratio));
            } else {
                (0..9).fold(&mut csv, |csv, _| csv.text(""));
            }
            csv.text(&service.name).number((service.units * 100.0).round() / 100.0).money(service.spend);
            csv.number(if at == 0 { result.kept_rerouted.to_string() } else { String::new() });
            let Estimates { optimized_change, kept_change, won_back } = &result.estimates;
            for estimate in [optimized_change, kept_change, won_back] {
                csv.money_if(estimate.margin.filter(|_| at == 0));
            }
            csv.end_row();
        }
    }
    csv.finish()
}
