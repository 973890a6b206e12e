//! What a Rust program calls: whole runs, with their arguments checked.

mod questions;

pub use self::questions::*;
use crate::analysis::study::Study;
use crate::analysis::{comparison, fit};
use crate::io::{self, Fault, Faults, File, Read};
use crate::model::{Cents, Design, Problem, Tariff, counted};
use crate::run::{self, Options, Refusal};
use crate::search;

/// Reads a table of routes, such as a design's routes.csv. Requests that it leaves out are added at least cost, and so
/// are those whose routes are not on offer or not allowed.
pub fn read_routes(file: File, problem: &Problem) -> Result<Read<Design>, Faults> {
    let mut read = io::read_routes(file, &problem.network)?;
    let built = search::as_built(problem, &read.value);
    let built = built.map_err(|impasse| Fault::in_file(file.name, impasse.text(problem)))?;
    if let moved @ 1.. = fit::rerouted(&read.value, &built) {
        let moved = counted(moved, "request", "requests");
        read.notes
            .push(format!("{}: {moved} re-routed at least cost, off what is not on offer or not allowed", file.name));
    }
    read.value = built;
    Ok(read)
}

/// One table that offers every service of these, each named with its table. A link may mix them.
pub fn combine(tables: &[(&str, &Tariff)]) -> Result<Tariff, Refusal> {
    Tariff::combination(tables).map_err(Refusal)
}

/// Finds a design for the problem.
pub fn solve(problem: &Problem, options: &Options) -> Result<Design, Refusal> {
    whole_run(problem, options, None)
}

/// Improves a design of the same network. [`Options::max_changes`] counts from it.
pub fn solve_from(problem: &Problem, options: &Options, start: &Design) -> Result<Design, Refusal> {
    check_fit(problem, start)?;
    whole_run(problem, options, Some(start))
}

/// What [`compare`] found. Each list is in the order of the problems.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The best design found for each problem.
    pub designs: Vec<Design>,
    /// `costs[d][p]` is the cost of design `d` under problem `p`, or [`Cents::MAX`] if that lacks one of its links.
    pub costs: Vec<Vec<Cents>>,
    /// The cost under each problem of today's routes, or else of the first problem's design.
    pub kept: Vec<Cents>,
    /// How many requests each problem doesn't offer those routes to. `kept` has them re-routed at least cost.
    pub kept_rerouted: Vec<usize>,
}

/// Optimizes one network under several rate tables, so that the search's luck can't pass for a difference in rates.
///
/// Each table gets the whole budget, and more if another table's design beats its own.
///
/// ```
/// use telpak::{Budget, File, Options, Problem, Tariff, compare, read_network, read_routes, read_tariff};
///
/// let file = |name, text: &'static str| File { name, bytes: text.as_bytes() };
/// let cities = file("cities.csv", "city,x,y\nA,0,0\nB,100,0\nC,100,10");
/// let network = read_network(cities, file("requests.csv", "from,to,circuits\nA,B,200\nA,C,30"), 12)?.value;
/// let offer = read_tariff(file("offer.csv", "service,circuits,per_mile\nD,240,90"))?.value;
/// let problems = [Problem::new(network.clone(), Tariff::telpak_1969())?, Problem::new(network, offer)?];
/// let today = read_routes(file("today.csv", "route\nA > B\nA > C"), &problems[0])?.value;
///
/// let mut options = Options::default();
/// options.budget = Budget::Iterations(1000);
/// let comparison = compare(&problems, &options, Some(&today))?;
/// assert_eq!(comparison.kept, [882_800, 1_809_000]);
/// assert_eq!(comparison.costs[1], [628_000, 990_000]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compare(problems: &[Problem], options: &Options, today: Option<&Design>) -> Result<Comparison, Refusal> {
    let reference = problems.first().ok_or_else(|| Refusal("a comparison needs a rate table".to_owned()))?;
    if problems.iter().any(|problem| problem.network.measured_in(reference.tariff.length) != *reference.network) {
        return Err(Refusal("the problems of a comparison must have the same network".to_owned()));
    }
    today.map_or(Ok(()), |today| check_fit(reference, today))?;
    options.check(today.is_some())?;

    let names: Vec<_> = (1..=problems.len()).map(|place| format!("table {place}")).collect();
    let study = settled(comparison::comparable(problems, &names).map_err(Refusal)?, Vec::new(), today, options)?;
    let under_each = |design: &Design| problems.iter().map(|problem| problem.cost(design)).collect();
    let designs = study.designs();
    let kept = (0..problems.len()).map(|at| study.kept_under(at));
    let (kept, kept_rerouted) = kept.map(|kept| (kept.cost, kept.rerouted)).unzip();
    Ok(Comparison { costs: designs.iter().map(under_each).collect(), kept, kept_rerouted, designs })
}

/// The names and contents of a design's links.csv, routes.csv and summary.json.
///
/// Routes that the problem doesn't offer are replaced at least cost. If it can't serve a request, there are no files.
pub fn design_files(problem: &Problem, design: &Design) -> Vec<(&'static str, String)> {
    let built = search::as_built(problem, design);
    built.map(|design| io::export::design_files(problem, &design, &[]).into()).unwrap_or_default()
}

fn settled(
    variants: Vec<Problem>,
    known: Vec<Option<Design>>,
    today: Option<&Design>,
    options: &Options,
) -> Result<Study, Refusal> {
    let mut study = Study::new(variants, known, today.cloned(), options.clone(), false);
    while let Some(task) = study.next_task() {
        study.submit(task.variant, whole_run(&study.variants[task.variant], &task.options, task.start.as_ref())?);
    }
    Ok(study)
}

fn whole_run(problem: &Problem, options: &Options, start: Option<&Design>) -> Result<Design, Refusal> {
    Ok(run::solve(problem, options, start, options.threads, |_| {})?.design)
}

fn check_fit(problem: &Problem, design: &Design) -> Result<(), Refusal> {
    let network = &problem.network;
    let fits = design.routes.len() == network.requests.len()
        && design
            .routes
            .iter()
            .zip(&network.requests)
            .all(|(route, request)| [route.first(), route.last()] == request.ends.each_ref().map(Some))
        && design.legs().flatten().all(|city| (city.0 as usize) < network.cities.len());
    if fits { Ok(()) } else { Err(Refusal("the design is of another network".to_owned())) }
}
