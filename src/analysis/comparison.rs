//! The figures of a settled study of rate tables, and what they say in a sentence.

use serde::Serialize;

use super::study::Study;
use crate::io::export::Csv;
use crate::model::{Cents, Decimal, Report, Statistics, Tariff, dollars};

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct TableResult {
    pub name: String,
    /// With today's routes kept.
    pub kept: Cents,
    pub kept_change: Change,
    pub optimized: Cents,
    pub optimized_change: Change,
    pub won_back: Cents,
    /// Of the optimized design.
    pub statistics: Statistics,
    /// This table's design, priced under each table.
    pub under_each: Vec<Cents>,
    /// Empty for the reference.
    pub sentence: String,
}

/// A difference from the reference.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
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

/// One result for each table, the reference first.
pub fn results(study: &Study, names: &[String]) -> Vec<TableResult> {
    let reference = &study.variants[0];
    let (reference_kept, reference_optimized) = (reference.cost(study.kept()), reference.cost(study.design(0)));
    let results = study.variants.iter().zip(names).enumerate().map(|(at, (problem, name))| {
        let (kept, statistics) = (problem.cost(study.kept()), Report::new(problem, study.design(at)).statistics);
        let optimized = statistics.total_cost;
        let subject = subject(&reference.tariff, &problem.tariff, name);
        TableResult {
            name: name.clone(),
            kept,
            kept_change: Change::between(reference_kept, kept),
            optimized,
            optimized_change: Change::between(reference_optimized, optimized),
            won_back: kept - optimized,
            statistics,
            under_each: study.variants.iter().map(|other| other.cost(study.design(at))).collect(),
            sentence: if at == 0 {
                String::new()
            } else {
                sentence(&subject, kept - reference_kept, kept - optimized, reference_kept - reference_optimized)
            },
        }
    });
    results.collect()
}

/// Names the one rate that differs, if there is just one.
fn subject(reference: &Tariff, tariff: &Tariff, name: &str) -> String {
    let mut edited = reference.clone();
    let mut edits = Vec::new();
    for (old, new) in edited.services.iter_mut().zip(&tariff.services) {
        let mut edit = |old: &mut Decimal, rate: Decimal, what: String, unit: &str| {
            if *old != rate {
                let amount = if rate.places() == 1 { format!("{rate}0") } else { rate.to_string() };
                edits.push(format!("{} {what} to ${amount} {unit}", if rate > *old { "Raising" } else { "Lowering" }));
                *old = rate;
            }
        };
        edit(&mut old.per_month, new.per_month, format!("the fixed charge of {}", new.name), "a month");
        for (at, (old_band, band)) in old.bands.iter_mut().zip(&new.bands).enumerate() {
            let what = match (band.up_to_miles, at) {
                (None, 0) => new.name.clone(),
                (None, _) => format!("the last band of {}", new.name),
                (Some(miles), _) => format!("the band of {} up to {miles} miles", new.name),
            };
            edit(&mut old_band.per_mile, band.per_mile, what, "a mile");
        }
    }
    if edits.len() == 1 && edited == *tariff { edits.remove(0) } else { format!("Switching to “{name}”") }
}

/// `won_anyway` is what re-routing saves under the reference too, which is no effect of the new rates.
fn sentence(subject: &str, added: Cents, won_back: Cents, won_anyway: Cents) -> String {
    let effect = match added {
        0 => "leaves the bill as it is".to_owned(),
        1.. => format!("adds {} a month", dollars(added)),
        _ => format!("saves {} a month", dollars(-added)),
    };
    let rerouting = match won_back {
        0 => "no cheaper routes were found".to_owned(),
        ..0 => format!("keeping to the detour limit adds {}", dollars(-won_back)),
        _ if added > 0 => format!("re-routing wins back {}", dollars(won_back)),
        _ => format!("re-routing saves {}{}", if added < 0 { "a further " } else { "" }, dollars(won_back)),
    };
    let caveat = if won_anyway > 0 {
        format!(" (it would save {} under the reference rates too)", dollars(won_anyway))
    } else {
        String::new()
    };
    format!("{subject} {effect}; {rerouting}{caveat}.")
}

/// compare.csv: each design's cost under each table.
pub fn matrix_csv(results: &[TableResult]) -> String {
    let mut csv = Csv::new(["design"].into_iter().chain(results.iter().map(|result| result.name.as_str())));
    for result in results {
        csv.text(&result.name);
        for &cost in &result.under_each {
            csv.money(cost);
        }
        csv.end_row();
    }
    csv.finish()
}

/// One row for each service of each table, with the table's own figures in its first.
pub fn summary_csv(results: &[TableResult]) -> String {
    let header = "table,routes_kept,routes_kept_change,optimized,optimized_change,optimized_change_percent,won_back,links,\
                  cost_per_required_mile,detour_ratio,service,units,spend";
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
                csv.number(format!("{:.4}", figures.cost_per_required_mile))
                    .number(format!("{:.4}", figures.detour_ratio));
            } else {
                (0..9).fold(&mut csv, |csv, _| csv.text(""));
            }
            csv.text(&service.name).number((service.units * 100.0).round() / 100.0).money(service.spend).end_row();
        }
    }
    csv.finish()
}
