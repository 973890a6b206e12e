//! Failures in a sentence, and as failures.csv.

use super::{CulpritKind, Failure, Failures};
use crate::io::export::Csv;
use crate::model::{CityId, Network};

/// A share that is neither nothing nor all never reads as either.
pub fn percent_text(percent: f64) -> String {
    match percent {
        0.0 | 100.0 => format!("{percent}%"),
        ..0.05 => "under 0.1%".to_owned(),
        ..9.95 => format!("{percent:.1}%").replace(".0%", "%"),
        ..99.5 => format!("{percent:.0}%"),
        _ => "over 99%".to_owned(),
    }
}

/// `list` has the worst first.
pub fn worst_cut(network: &Network, list: &[Failure]) -> String {
    let worst = list.iter().find(|failure| failure.culprit.kind != CulpritKind::City && failure.requests_lost > 0);
    let Some(Failure { culprit, percent, .. }) = worst else { return "No single cut drops any traffic.".to_owned() };
    let name = match culprit.kind {
        CulpritKind::Link => network.cities.pair_text([0, 1].map(|end| CityId(culprit.cities[end]))),
        _ => format!("the shared risk “{}”", culprit.what),
    };
    format!("The worst single cut, {name}, drops {} of traffic.", percent_text(*percent))
}

pub fn worst_city(list: &[Failure]) -> String {
    match list.iter().find(|failure| failure.culprit.kind == CulpritKind::City && failure.requests_lost > 0) {
        Some(Failure { culprit, percent, .. }) => {
            format!("The worst city to lose, {}, drops {} besides its own.", culprit.what, percent_text(*percent))
        }
        None => "Losing a city drops no traffic but its own.".to_owned(),
    }
}

pub fn failures_csv(network: &Network, failures: &Failures) -> String {
    let [lost, reroutable] = ["lost", "reroutable"].map(|fate| format!("{}_{fate}", network.measure.column()));
    let mut csv = Csv::new(["kind", "what", "requests_lost", &lost, "percent_lost", &reroutable, "requests_surviving"]);
    let wires = |circuits: f64| (circuits * f64::from(network.wires_per_circuit)).round();
    for failure in &failures.list {
        csv.text(failure.culprit.kind.name()).text(&failure.culprit.what);
        csv.number(failure.requests_lost).number(wires(failure.lost)).number(format!("{:.2}", failure.percent));
        csv.number(wires(failure.reroutable)).number(failure.requests_surviving).end_row();
    }
    csv.finish()
}
