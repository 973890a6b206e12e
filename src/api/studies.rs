//! The studies that a Rust program may run. Each is repeated [`Options::repeats`] times for its margins.

use super::checks::{check_fit, check_offered};
use crate::analysis::asks::{Ask, AskTrial, AskVerdict};
use crate::analysis::carriers::{self, CarrierShare};
use crate::analysis::comparison;
use crate::analysis::findings::Findings;
use crate::analysis::protection::{ProtectionPrice, ProtectionSteps};
use crate::analysis::sweep::{Sweep, SweepCurves};
use crate::model::{Cents, Design, Problem, Protection, Refusal, refuse};
use crate::run::Options;
use crate::study::{Agenda, Study, Variant, search};

/// What [`compare`] found. Each list is in the order of the problems.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The best design found for each problem.
    pub designs: Vec<Design>,
    /// `costs[d][p]` is the cost of design `d` under problem `p`, or [`Cents::MAX`] if that lacks one of its links.
    pub costs: Vec<Vec<Cents>>,
    /// The cost under each problem of today's routes, or else of the first problem's design. With leases it is
    /// today's bill.
    pub kept: Vec<Cents>,
    /// How many requests each problem doesn't offer those routes to. `kept` has them re-routed at least cost.
    pub kept_rerouted: Vec<usize>,
    /// The ± of each problem's optimized cost less the first's, in cents. `None` if it wasn't measured.
    pub margins: Vec<Option<Cents>>,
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
    let findings = conducted(Agenda::comparison(tables(problems, options, today)?, today.cloned()), options)?;
    let costing = findings.costing();
    let under_each = |design: &Design| problems.iter().map(|problem| problem.cost(design)).collect();
    Ok(Comparison {
        costs: findings.designs.iter().map(under_each).collect(),
        kept: costing.costs.iter().map(|costs| costs.kept).collect(),
        margins: (0..problems.len()).map(|at| findings.evidence(&costing).change(0, at).margin).collect(),
        kept_rerouted: costing.rerouted,
        designs: findings.designs,
    })
}

/// Varies a rate of `problem`, or its demand, and finds where its bill meets that of `reference`. The two may be the same.
/// Each point gets a fifth of the budget.
pub fn sweep(
    reference: &Problem,
    problem: &Problem,
    sweep: &Sweep,
    options: &Options,
    today: Option<&Design>,
) -> Result<SweepCurves, Refusal> {
    let mut tables = tables(&[reference.clone(), problem.clone()], options, today)?;
    let agenda = Agenda::sweep(tables.remove(0), tables.remove(0), sweep, today.cloned())?;
    Ok(sweep.curves(&conducted(agenda, options)?, &[]))
}

/// Optimizes with no protection, with all protected against link and against city failures, and with a growing share
/// of the traffic protected at `level`. Each step gets the whole budget.
pub fn price_of_protection(
    problem: &Problem,
    level: Protection,
    options: &Options,
) -> Result<ProtectionPrice, Refusal> {
    let steps = ProtectionSteps::new(&options.limit(problem), level)?;
    let Findings { designs, repeats, .. } = conducted(Agenda::protection(&steps), options)?;
    Ok(steps.priced(&designs, &repeats).expect("every step has been searched").0)
}

/// Each carrier's share of a design under a combination, and the bill that a search without it comes to.
///
/// Those searches may find a cheaper design for the combination too. The shares are of the best, which is returned.
pub fn carrier_shares(
    problem: &Problem,
    design: &Design,
    options: &Options,
) -> Result<(Design, Vec<CarrierShare>), Refusal> {
    check_fit(problem, design)?;
    let problem = options.limit(problem);
    let combination = Variant { known: Some(design.clone()), ..Variant::new("", problem.clone()) };
    let mut designs =
        conducted(Agenda::carriers(vec![combination], None), &Options { repeats: 0, ..options.clone() })?.designs;
    let shares = carriers::shares(&problem, &designs[0], &designs);
    Ok((designs.swap_remove(0), shares))
}

/// Searches again with the one quote at this price.
pub fn test_ask(
    problem: &Problem,
    design: &Design,
    ask: &Ask,
    price: Cents,
    options: &Options,
) -> Result<AskVerdict, Refusal> {
    check_offered(problem, design)?;
    let trial = AskTrial::new(&options.limit(problem), design, (ask.ends, ask.service), price)?;
    let findings = conducted(Agenda::price_test(&trial), options)?;
    Ok(trial.verdict(&findings.designs[1], &findings.repeats))
}

fn conducted(agenda: Agenda, options: &Options) -> Result<Findings, Refusal> {
    options.check(agenda.today.is_some())?;
    Study::new(agenda, options).conduct(search)
}

/// The problems as a study's variants, if they can be compared.
fn tables(problems: &[Problem], options: &Options, today: Option<&Design>) -> Result<Vec<Variant>, Refusal> {
    let Some(reference) = problems.first() else { return refuse("a comparison needs a rate table") };
    if problems.iter().any(|problem| problem.network.measured_in(reference.tariff.length) != *reference.network) {
        return refuse("the problems of a comparison must have the same network");
    }
    today.map_or(Ok(()), |today| check_fit(reference, today))?;
    let names: Vec<_> = (1..=problems.len()).map(|place| format!("table {place}")).collect();
    let problems = comparison::comparable(problems, &names)?;
    Ok(names.iter().zip(problems).map(|(name, problem)| Variant::new(name, options.limit(&problem))).collect())
}
