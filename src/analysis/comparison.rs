//! The figures of a settled study of rate tables, and what they say in a sentence.

use serde::Serialize;

use super::fit::Kept;
use super::study::Study;
use crate::io::export::Csv;
use crate::model::{Cents, Decimal, Length, Measure, Problem, Report, Statistics, Tariff, counted, money};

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
    /// Of the optimized design.
    pub statistics: Statistics,
    /// This table's design, priced under each table that offers all its links.
    pub under_each: Vec<Option<Cents>>,
    /// Empty for the reference.
    pub sentence: String,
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

/// One result for each name, the reference first. The variants must be [`comparable`].
pub fn results(study: &Study, names: &[String]) -> Vec<TableResult> {
    let variants = &study.variants[..names.len().min(study.variants.len())];
    let reference = &study.variants[0];
    let (reference_kept, reference_optimized) = (study.kept_under(0).cost, reference.cost(study.design(0)));
    let labelled = variants.iter().find(|problem| problem.tariff.currency.is_some());
    let currency = labelled.unwrap_or(reference).units().currency;
    let results = variants.iter().zip(names).enumerate().map(|(at, (problem, name))| {
        let kept = study.kept_under(at);
        let mut statistics = Report::new(problem, study.design(at)).statistics;
        statistics.units.currency.clone_from(&currency);
        let optimized = statistics.total_cost;
        let sentence = (at > 0).then(|| {
            let effect = effect(&kept, reference_kept, &currency);
            let rerouting = rerouting(problem, kept.cost - reference_kept, kept.cost - optimized, &currency);
            // What re-routing saves under the reference too is no effect of the new rates.
            let caveat = match reference_kept - reference_optimized {
                ..=0 => String::new(),
                anyway => format!(" (it would save {} under the reference rates too)", money(anyway, &currency)),
            };
            format!("{} {effect}; {rerouting}{caveat}.", subject(&reference.tariff, &problem.tariff, name, &currency))
        });
        TableResult {
            name: name.clone(),
            kept: kept.cost,
            kept_change: Change::between(reference_kept, kept.cost),
            kept_rerouted: kept.rerouted,
            optimized,
            optimized_change: Change::between(reference_optimized, optimized),
            won_back: kept.cost - optimized,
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

fn effect(kept: &Kept, reference: Cents, currency: &str) -> String {
    let effect = match kept.cost - reference {
        0 => "leaves the bill as it is".to_owned(),
        added @ 1.. => format!("adds {} a month", money(added, currency)),
        added => format!("saves {} a month", money(-added, currency)),
    };
    match kept.rerouted {
        0 => effect,
        count => format!("{effect}, with {} moved off links that it lacks", counted(count, "request", "requests")),
    }
}

fn rerouting(problem: &Problem, added: Cents, won_back: Cents, currency: &str) -> String {
    let amount = money(won_back.abs(), currency);
    match won_back {
        0 => "no cheaper routes were found".to_owned(),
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
                  cost_per_required_mile,detour_ratio,service,units,spend,routes_moved";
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
            csv.number(if at == 0 { result.kept_rerouted.to_string() } else { String::new() }).end_row();
        }
    }
    csv.finish()
}
