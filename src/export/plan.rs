//! A plan's files.

use std::ops::Range;

use serde::Serialize;

use super::design::routes_csv;
use crate::io::Csv;
use crate::model::{Cents, CityId, Design, Network, Problem};
use crate::plan::{Plan, PlanFigures, Scenario, year_of};

/// The names and contents of orders.csv, calendar.csv, years.csv, summary.json and each stage's routes.
pub fn plan_files(plan: &Plan) -> Vec<(String, String)> {
    let (network, figures) = (&plan.years.given.network, plan.figures());
    let mut files = vec![
        ("orders.csv".to_owned(), orders(network, &figures)),
        ("calendar.csv".to_owned(), calendar(network, &figures)),
        ("years.csv".to_owned(), years(network, &figures)),
        ("summary.json".to_owned(), summary(plan, &figures)),
    ];
    files.extend(stage_files(plan, "routes.csv", routes_csv));
    files
}

/// A file of this name in the folder of each stage.
pub fn stage_files(plan: &Plan, name: &str, write: fn(&Problem, &Design) -> String) -> Vec<(String, String)> {
    let file = |(months, design): (Range<u32>, _)| {
        (format!("{}/{name}", month_folder(months.start)), write(&plan.years.problems[year_of(months.start)], design))
    };
    plan.best.routes.stages().map(file).collect()
}

pub fn month_folder(month: u32) -> String {
    format!("month-{month}")
}

fn orders(network: &Network, figures: &PlanFigures) -> String {
    let what = ["from", "to", "lease", "service", "count", "term_months", "start_month", "end_month"];
    let amounts = ["per_month", "site_per_month", "one_time", "exit_charge", "total", "committed_after", "carrier"];
    let mut csv = Csv::new(what.into_iter().chain(amounts));
    for order in &figures.orders {
        csv.ends(&network.cities, order.ends.map(CityId)).text(&order.lease).text(&order.service).number(order.count);
        csv.number(order.term_months).number(order.start_month).number(order.end_month);
        csv.money(order.per_month).money(order.site_per_month).money(order.one_time).money(order.exit_charge);
        csv.money(order.total).money(order.committed_after).text(&order.carrier).end_row();
    }
    csv.finish()
}

fn calendar(network: &Network, figures: &PlanFigures) -> String {
    let mut csv = Csv::new(["month", "action", "from", "to", "what", "change_per_month", "paid_at_once"]);
    for step in &figures.calendar {
        csv.number(step.month).text(step.action.name());
        match step.order {
            Some(at) => csv.ends(&network.cities, figures.orders[at].ends.map(CityId)),
            None => csv.blanks(2),
        };
        csv.text(&step.text).money(step.per_month).money(step.at_once).end_row();
    }
    csv.finish()
}

fn years(network: &Network, figures: &PlanFigures) -> String {
    let demand = format!("requested_{}", super::leases::size_title(network));
    let mut csv = Csv::new(["year", "cost", "rent", "one_time", "exit_charges", "yardstick", &demand]);
    for (year, number) in figures.years.iter().zip(1..) {
        csv.number(number).money(year.cost).money(year.rent).money(year.one_time).money(year.exit_charges);
        csv.money(year.yardstick).number((year.demand * 100.0).round() / 100.0).end_row();
    }
    csv.finish()
}

fn summary(plan: &Plan, figures: &PlanFigures) -> String {
    #[derive(Serialize)]
    struct Summary<'a> {
        total_cost: f64,
        committed_after: f64,
        exit_after: f64,
        yardstick_cost: f64,
        yardstick_committed_after: f64,
        each_year_alone: Option<f64>,
        years: u32,
        growth: f64,
        price_change: f64,
        currency: &'a str,
        unproven_links: usize,
    }
    let (amount, forecast) = (|cents: Cents| cents as f64 / 100.0, plan.years.forecast);
    let summary = Summary {
        total_cost: amount(figures.total_cost),
        committed_after: amount(figures.committed_after),
        exit_after: amount(figures.exit_after),
        yardstick_cost: amount(figures.yardstick_cost),
        yardstick_committed_after: amount(figures.yardstick_committed_after),
        each_year_alone: figures.each_year_alone.map(amount),
        years: forecast.years,
        growth: forecast.growth,
        price_change: forecast.price_change,
        currency: &plan.years.given.units().currency,
        unproven_links: figures.unproven_links,
    };
    serde_json::to_string_pretty(&summary).expect("a summary is plain data") + "\n"
}

pub fn what_if_csv(scenarios: &[Scenario]) -> String {
    let mut csv = Csv::new([
        "growth_shift",
        "first_year_held",
        "having_known",
        "difference",
        "held_committed_after",
        "known_committed_after",
    ]);
    for scenario in scenarios {
        csv.number(scenario.shift).money(scenario.held).money(scenario.known).money(scenario.held - scenario.known);
        csv.money(scenario.held_committed_after).money(scenario.known_committed_after).end_row();
    }
    csv.finish()
}
