//! `telpak solve` and `price`.

use std::path::Path;

use super::Fallible;
use super::arguments::{GivenRoutes, NetworkArguments, SearchArguments};
use super::bound::BoundArguments;
use super::files::{load_network, load_priced, load_problem, load_start, table_name};
use super::folder::Folder;
use super::output::{files_of, going_on, report_leases, report_weak_backups, watched};
use crate::analysis::changes;
use crate::export::{Story, order_csv};
use crate::failures::words::set_aside_text;
use crate::model::{CityId, Design, Problem, counted, money};
use crate::reach::todays_routes;
use crate::run::Outcome;

pub fn solve(
    inputs: &NetworkArguments,
    tariff: Option<&Path>,
    go_on: bool,
    search: &SearchArguments,
    bound: &BoundArguments,
    sources: &[&Path],
) -> Fallible<()> {
    let options = search.options()?;
    let out = Folder::checked_for_designs(inputs, &[], sources)?;
    let mut problem = load_problem(inputs, &load_network(inputs)?, tariff)?;
    if go_on {
        problem = going_on(&problem, &options)?;
    }
    let start = search.start.as_deref().map(|path| load_start(inputs, path, &problem)).transpose()?;
    let Outcome { design, stages } = watched(&problem, &options, start.as_ref())?;
    let proven = bound.prove(&problem, problem.cost(&design));
    let today = todays_routes(&problem.network, start.as_ref());
    let mut files = files_of(
        &problem,
        &design,
        &Story { stages: &stages, proven, today: &today, table: &table_name(tariff) },
        inputs,
    );
    if let Some(start) = &start {
        files.push(("change-order.csv".to_owned(), order(&problem, start, &design)));
    }
    out.write(&files)?;
    println!("{} a month", money(problem.cost(&design), &problem.units().currency));
    report_leases(&problem, &design, &today);
    set_aside_text(&problem.network).inspect(|text| eprintln!("{text}"));
    Ok(())
}

pub fn price(given: &GivenRoutes, sources: &[&Path]) -> Fallible<()> {
    let out = Folder::checked_for_designs(&given.inputs, &[], sources)?;
    let (problem, design) = load_priced(given)?;
    report_weak_backups(&problem, &design);
    let story = Story { stages: &[], proven: None, today: &design, table: &table_name(given.tariff.as_deref()) };
    out.write(&files_of(&problem, &design, &story, &given.inputs))?;
    println!("{} a month", money(problem.cost(&design), &problem.units().currency));
    report_leases(&problem, &design, &design);
    Ok(())
}

/// The change order, with a warning where its total leaves something out.
fn order(problem: &Problem, before: &Design, after: &Design) -> String {
    let unpriced = changes::from_today(problem, before, after).unpriced;
    if let Some(&first) = unpriced.first() {
        eprintln!(
            "The change order leaves out the cost of {} of the start that the rates can't price, such as {}.",
            counted(unpriced.len(), "link", "links"),
            problem.network.cities.pair_text(first.map(CityId))
        );
    }
    order_csv(problem, before, after)
}
