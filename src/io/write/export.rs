//! Writes a design's three files.

use serde::Serialize;

use crate::io::grid::formula;
use crate::model::{Cents, Cities, CityId, Design, Problem, Protection, Report, Units};

/// A stage of a run: the cost that it left, and the time that it took.
#[derive(Clone, Debug, PartialEq, Serialize, serde::Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Stage {
    pub name: String,
    pub cost: Cents,
    pub seconds: f64,
}

/// A CSV file being written. Text goes through [`Csv::text`], which keeps it from running as a formula.
pub struct Csv(csv::Writer<Vec<u8>>);

impl Csv {
    const IN_MEMORY: &str = "writing to memory can't fail";

    pub fn new<'a>(header: impl IntoIterator<Item = &'a str>) -> Self {
        let mut csv = Self(csv::WriterBuilder::new().flexible(true).from_writer(Vec::new()));
        for title in header {
            csv.text(title);
        }
        csv.end_row();
        csv
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        self.number(formula::neutralized(text))
    }

    pub fn number(&mut self, number: impl ToString) -> &mut Self {
        self.0.write_field(number.to_string()).expect(Self::IN_MEMORY);
        self
    }

    pub fn money(&mut self, cents: Cents) -> &mut Self {
        self.number(plain_dollars(cents))
    }

    /// An empty cell where there is no amount.
    pub fn money_if(&mut self, cents: Option<Cents>) -> &mut Self {
        self.number(cents.map(plain_dollars).unwrap_or_default())
    }

    pub fn ends(&mut self, cities: &Cities, ends: [CityId; 2]) -> &mut Self {
        self.text(cities.code(ends[0])).text(cities.code(ends[1]))
    }

    pub fn end_row(&mut self) {
        self.0.write_record(None::<&[u8]>).expect(Self::IN_MEMORY);
    }

    pub fn finish(self) -> String {
        String::from_utf8(self.0.into_inner().expect(Self::IN_MEMORY)).expect("every field was text")
    }
}

fn plain_dollars(cents: Cents) -> String {
    crate::model::dollars(cents).replace(['$', ','], "")
}

pub fn route_text(cities: &Cities, route: &[CityId]) -> String {
    route.iter().map(|&city| cities.code(city)).collect::<Vec<_>>().join(" > ")
}

/// The names and contents of links.csv, routes.csv and summary.json.
pub fn design_files(problem: &Problem, design: &Design, stages: &[Stage]) -> [(&'static str, String); 3] {
    bounded_design_files(problem, design, stages, None)
}

/// The same, with a lower bound that was proven for this problem.
pub fn bounded_design_files(
    problem: &Problem,
    design: &Design,
    stages: &[Stage],
    proven: Option<Cents>,
) -> [(&'static str, String); 3] {
    let report = Report::new(problem, design);
    [
        ("links.csv", links(problem, &report)),
        ("routes.csv", routes(problem, design, &report)),
        ("summary.json", summary(problem, design, &report, stages, proven)),
    ]
}

fn links(problem: &Problem, report: &Report) -> String {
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

fn routes(problem: &Problem, design: &Design, report: &Report) -> String {
    let network = &problem.network;
    let cities = &network.cities;
    let length = problem.tariff.length.noun();
    let [route_length, backup_length] = ["route", "backup"].map(|leg| format!("{leg}_{length}"));
    let header = ["from", "to", network.measure.column(), length, &route_length, "detour_ratio", "route"];
    let has_backups = network.is_protected() || report.statistics.backups > 0;
    let of_backups = ["protect", "backup", &backup_length].into_iter().filter(|_| has_backups);
    let mut csv = Csv::new(header.into_iter().chain(of_backups));
    for (at, (request, &miles)) in network.requests.iter().zip(&report.route_miles).enumerate() {
        csv.ends(cities, request.ends).number(request.wires).number(request.miles).number(miles);
        csv.number(format!("{:.4}", Report::detour_ratio(miles.into(), request.miles.into())));
        csv.text(&route_text(cities, &design.routes[at]));
        if has_backups {
            let backup = design.backup(at);
            csv.text(request.protection.name()).text(&route_text(cities, backup));
            csv.number(if backup.is_empty() { String::new() } else { cities.miles_along(backup).to_string() });
        }
        csv.end_row();
    }
    csv.finish()
}

fn summary(problem: &Problem, design: &Design, report: &Report, stages: &[Stage], proven: Option<Cents>) -> String {
    #[derive(Serialize)]
    struct StageSummary<'a> {
        name: &'a str,
        cost: f64,
        seconds: f64,
    }
    #[derive(Serialize)]
    struct Summary<'a> {
        total_cost: f64,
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
    let mut requests = problem.network.requests.iter().enumerate();
    let lacks_backups = requests.any(|(at, request)| request.is_protected() && design.backup(at).is_empty());
    let proven = proven.filter(|&proven| !lacks_backups && proven <= figures.total_cost);
    let problem = &problem.protecting(|at, request| match design.backup(at) {
        [] => Protection::None,
        _ => request.protection,
    });
    let summary = Summary {
        total_cost: dollars(figures.total_cost),
        required_circuit_miles: figures.required_circuit_miles,
        travelled_circuit_miles: figures.travelled_circuit_miles,
        cost_per_required_mile: figures.cost_per_required_mile,
        cost_per_travelled_mile: figures.cost_per_travelled_mile,
        detour_ratio: figures.detour_ratio,
        links: figures.links,
        links_per_route: figures.links_per_route,
        connectivity: figures.connectivity,
        direct_cost: Some(problem.direct_cost()).filter(|&cost| cost < Cents::MAX).map(dollars),
        lower_bound: dollars(problem.lower_bound().max(proven.unwrap_or(0))),
        units: &figures.units,
        stages: stages.collect(),
    };
    serde_json::to_string_pretty(&summary).expect("numbers and names always serialize") + "\n"
}
