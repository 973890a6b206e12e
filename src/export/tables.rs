//! The tables of studies and questions.

use crate::analysis::asks::{Ask, AskVerdict};
use crate::analysis::carriers::CarrierShare;
use crate::analysis::comparison::{Estimates, TableResult};
use crate::analysis::protection::ProtectionPrice;
use crate::analysis::sweep::SweepCurves;
use crate::failures::Failures;
use crate::failures::backups::WeakBackup;
use crate::io::Csv;
use crate::model::{Backups, CityId, Measure, Network, Problem};

/// compare.csv: each design's cost under each of these tables. One that has no result gets an empty row and column.
pub fn matrix_csv(results: &[TableResult], names: &[String]) -> String {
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

/// comparison.csv: one row for each service of each table, with the table's own figures in its first.
pub fn comparison_csv(results: &[TableResult]) -> String {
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
                csv.number_if(result.optimized_change.percent.map(|percent| format!("{percent:.2}")));
                csv.money(result.won_back).number(figures.links);
                // A mile of one Mb/s costs a small part of a cent.
                let places = if figures.units.measure == Measure::Mbps { 8 } else { 4 };
                csv.number(format!("{:.places$}", figures.cost_per_required_mile))
                    .number(format!("{:.4}", figures.detour_ratio));
            } else {
                csv.blanks(9);
            }
            csv.text(&service.name).number((service.units * 100.0).round() / 100.0).money(service.spend);
            csv.number_if((at == 0).then_some(result.kept_rerouted));
            let Estimates { optimized_change, kept_change, won_back, .. } = &result.estimates;
            for estimate in [optimized_change, kept_change, won_back] {
                csv.money_if(estimate.margin.filter(|_| at == 0));
            }
            csv.end_row();
        }
    }
    csv.finish()
}

pub fn carriers_csv(shares: &[CarrierShare]) -> String {
    let mut csv = Csv::new("carrier,spend,percent_of_bill,links,bill_without,change_without".split(','));
    for share in shares {
        csv.text(&share.name).money(share.spend).number(format!("{:.2}", share.percent)).number(share.links.len());
        csv.money_if(share.without).money_if(share.without_change.map(|change| change.cents)).end_row();
    }
    csv.finish()
}

/// `verdicts` are those of the first asks, where they were tested.
pub fn asks_csv(problem: &Problem, asks: &[Ask], verdicts: &[AskVerdict]) -> String {
    let header = "from,to,service,price,estimated_target,estimated_cut_percent,estimated_units";
    let tested = ["tested_units", "tested_saving", "tested_saving_margin"].into_iter().filter(|_| !verdicts.is_empty());
    let mut csv = Csv::new(header.split(',').chain(tested));
    for (at, ask) in asks.iter().enumerate() {
        csv.ends(&problem.network.cities, ask.ends.map(CityId)).text(&problem.tariff.services[ask.service].name);
        csv.money(ask.price).money_if(ask.target);
        csv.number_if(ask.percent.map(|percent| format!("{percent:.1}"))).number(ask.units);
        if let Some(verdict) = verdicts.get(at) {
            csv.number(verdict.units).money(verdict.saving).money_if(verdict.margin);
        } else if !verdicts.is_empty() {
            csv.blanks(3);
        }
        csv.end_row();
    }
    csv.finish()
}

pub fn protection_csv(price: &ProtectionPrice) -> String {
    let header = "protect,at_least,requests,percent_of_traffic,unprotectable,cost,change,change_margin,shared_cost,dedicated_cost";
    let mut csv = Csv::new(header.split(','));
    for (at, step) in price.steps.iter().enumerate() {
        csv.text(step.level.name()).number_if(step.at_least);
        csv.number(step.requests).number(format!("{:.2}", step.percent)).number(step.unprotectable);
        csv.money(step.cost).money(step.change.cents).money_if(step.margin);
        for kind in [Backups::Shared, Backups::Dedicated] {
            let of_other_kind = || Some(price.others.get((at + 2).checked_sub(price.steps.len())?)?.cost);
            csv.money_if(if kind == price.backups || at == 0 { Some(step.cost) } else { of_other_kind() });
        }
        csv.end_row();
    }
    csv.finish()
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

pub fn weak_backups_csv(network: &Network, weak: &[WeakBackup]) -> String {
    let mut csv = Csv::new(["from", "to", "cause", network.measure.column(), "protect"]);
    for weak in weak {
        let request = &network.requests[weak.request as usize];
        csv.ends(&network.cities, request.ends).text(&weak.cause);
        csv.number(request.wires).text(request.protection.name()).end_row();
    }
    csv.finish()
}

pub fn sweep_csv(curves: &SweepCurves) -> String {
    let mut csv =
        Csv::new("value,routes_kept,routes_moved,optimized,optimized_change,optimized_change_margin".split(','));
    for point in &curves.points {
        csv.number(point.value).money(point.kept).number(point.kept_rerouted).money(point.optimized);
        csv.money(point.change.cents).money_if(point.margin).end_row();
    }
    csv.finish()
}

pub fn set_aside_csv(network: &Network) -> String {
    let mut csv = Csv::new(["from", "to", network.measure.column(), "protect", "gets"]);
    for (request, level) in &network.set_aside {
        csv.ends(&network.cities, request.ends).number(request.wires).text(request.protection.name());
        csv.text(level.map_or("left out", |level| level.name())).end_row();
    }
    csv.finish()
}
