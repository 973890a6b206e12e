//! Writes a design's files.

use serde::Serialize;

use super::leases::{leases_csv, order_list_csv};
use crate::analysis::leases::{OrderList, Today, order_list, today};
use crate::failures::words::set_aside_text;
use crate::io::Csv;
use crate::model::{Backups, Cents, Delay, Design, Fill, PricedDesign, Problem, Protection, Units};
use crate::reach::{direct_cost, plain_bound};
use crate::run::Stage;

/// What a design's files say beside the design.
pub struct Story<'a> {
    pub stages: &'a [Stage],
    /// A lower bound for this problem.
    pub proven: Option<Cents>,
    /// Today's routes, which matter only with leases.
    pub today: &'a Design,
    /// The name of the rate table, for the services that name no carrier.
    pub table: &'a str,
}

/// The names and contents of links.csv, routes.csv and summary.json, and with leases of leases.csv and order-list.csv.
pub fn design_files(problem: &Problem, design: &Design, story: &Story) -> Vec<(&'static str, String)> {
    let (network, report) = (&problem.network, PricedDesign::new(problem, design));
    let leased = today(network, story.today).zip(order_list(problem, design, story.today, story.table));
    let mut files = vec![
        ("links.csv", links(problem, &report)),
        ("routes.csv", routes_csv(problem, design)),
        ("summary.json", summary(problem, design, &report, story, leased.as_ref())),
    ];
    if let Some((today, list)) = &leased {
        files.push(("leases.csv", leases_csv(network, today, list)));
        files.push(("order-list.csv", order_list_csv(network, list, None)));
    }
    files
}

fn links(problem: &Problem, report: &PricedDesign) -> String {
    let services = problem.tariff.services.iter().map(|service| service.name.as_str());
    let (length, size) = (problem.tariff.length.noun(), problem.network.measure.column());
    let mut csv = Csv::new(["from", "to", length, size].into_iter().chain(services).chain(["cost"]));
    for link in &report.links {
        csv.ends(&problem.network.cities, link.ends).number(link.miles).number(link.wires);
        for units in &link.units {
            csv.number(units);
        }
        csv.money(link.cost).end_row();
    }
    csv.finish()
}

pub fn routes_csv(problem: &Problem, design: &Design) -> String {
    let network = &problem.network;
    let cities = &network.cities;
    let length = problem.tariff.length.noun();
    let [route_length, backup_length] = ["route", "backup"].map(|leg| format!("{leg}_{length}"));
    let header = ["from", "to", network.measure.column(), length, &route_length, "detour_ratio", "route"];
    let has_backups = network.is_protected() || design.backups.iter().any(|backup| !backup.is_empty());
    let of_backups = ["protect", "backup", &backup_length].into_iter().filter(|_| has_backups);
    let has_delays = network.speaks_of_delays();
    let of_delays = ["ms", "backup_ms", "max_ms", "backup_max_ms"].into_iter().filter(|_| has_delays);
    let mut csv = Csv::new(header.into_iter().chain(of_backups).chain(of_delays));
    for (at, request) in network.requests.iter().enumerate() {
        let miles = cities.miles_along(&design.routes[at]);
        csv.ends(cities, request.ends).number(request.wires).number(request.miles).number(miles);
        csv.number(format!("{:.4}", PricedDesign::detour_ratio(miles.into(), request.miles.into())));
        csv.text(&cities.route_text(&design.routes[at]));
        if has_backups {
            let backup = design.backup(at);
            csv.text(request.protection.name()).text(&cities.route_text(backup));
            csv.number_if((!backup.is_empty()).then(|| cities.miles_along(backup)));
        }
        if has_delays {
            let delays = design.routes_of(at).map(|route| (!route.is_empty()).then(|| network.delay_along(route)));
            delays.into_iter().chain(request.delays.most.map(Delay::limit)).for_each(|delay| _ = csv.number_if(delay));
        }
        csv.end_row();
    }
    csv.finish()
}

fn summary(
    problem: &Problem,
    design: &Design,
    report: &PricedDesign,
    &Story { stages, proven, .. }: &Story,
    leased: Option<&(Today, OrderList)>,
) -> String {
    #[derive(Serialize)]
    struct LeaseSummary<'a> {
        todays_bill: f64,
        todays_fit: &'a str,
        new_bill: f64,
        paid_at_once: f64,
        payback_months: Option<u32>,
        #[serde(skip_serializing_if = "str::is_empty")]
        once_terms_end_on: &'a str,
    }

    #[derive(Serialize)]
    struct StageSummary<'a> {
        name: &'a str,
        cost: f64,
        seconds: f64,
    }
    #[derive(Serialize)]
    struct Summary<'a> {
        total_cost: f64,
        #[serde(flatten)]
        leases: Option<LeaseSummary<'a>>,
        required_circuit_miles: f64,
        travelled_circuit_miles: f64,
        cost_per_required_mile: f64,
        cost_per_travelled_mile: f64,
        detour_ratio: f64,
        links: u32,
        links_per_route: f64,
        connectivity: f64,
        direct_cost: Option<f64>,
        lower_bound: f64,
        units: &'a Units,
        #[serde(skip_serializing_if = "Option::is_none")]
        max_fill: Option<u32>,
        #[serde(skip_serializing_if = "Option::is_none")]
        backups: Option<Backups>,
        #[serde(skip_serializing_if = "Option::is_none")]
        set_aside: Option<String>,
        stages: Vec<StageSummary<'a>>,
    }
    let dollars = |cents: Cents| cents as f64 / 100.0;
    let figures = &report.statistics;
    let stages = stages.iter().map(|stage| StageSummary {
        name: &stage.name,
        cost: dollars(stage.cost),
        seconds: (stage.seconds * 1e4).round() / 1e4,
    });
    // Today's routes may lack backups that are asked for, and are then measured as what they are.
    let proven = proven.filter(|&proven| design.is_whole(&problem.network) && proven <= figures.total_cost);
    let problem = &problem.protecting(|at, request| match design.backup(at) {
        [] => Protection::None,
        _ => request.protection,
    });
    let summary = Summary {
        total_cost: dollars(figures.total_cost),
        leases: leased.map(|(today, list)| LeaseSummary {
            todays_bill: dollars(today.bill),
            todays_fit: &today.sentence,
            new_bill: dollars(list.new_bill),
            paid_at_once: dollars(list.cash),
            payback_months: list.payback_months,
            once_terms_end_on: &list.done_on,
        }),
        required_circuit_miles: figures.required_circuit_miles,
        travelled_circuit_miles: figures.travelled_circuit_miles,
        cost_per_required_mile: figures.cost_per_required_mile,
        cost_per_travelled_mile: figures.cost_per_travelled_mile,
        detour_ratio: figures.detour_ratio,
        links: figures.links,
        links_per_route: figures.links_per_route,
        connectivity: figures.connectivity,
        direct_cost: direct_cost(problem).map(dollars),
        lower_bound: dollars(plain_bound(problem).max(proven.unwrap_or(0))),
        units: &figures.units,
        max_fill: Some(problem.network.max_fill).filter(|&fill| fill != Fill::FULL).map(Fill::percent),
        backups: Some(problem.network.backups).filter(|&kind| kind == Backups::Shared),
        set_aside: set_aside_text(&problem.network),
        stages: stages.collect(),
    };
    serde_json::to_string_pretty(&summary).expect("numbers and names always serialize") + "\n"
}
