//! `telpak plan`.

use std::path::Path;
use std::time::Instant;

use super::Fallible;
use super::arguments::{NetworkArguments, PlanArguments, SearchArguments};
use super::files::{load_network, load_problem, load_start};
use super::folder::Folder;
use super::output::going_on;
use crate::export::{link_requests_csv, month_folder, plan_files, stage_files, what_if_csv};
use crate::model::{Refusal, counted};
use crate::plan::{Forecast, YEAR};
use crate::study::{Course, Planning, WhatIf, conduct, search};

pub fn plan(
    inputs: &NetworkArguments,
    asked: &PlanArguments,
    search: &SearchArguments,
    sources: &[&Path],
) -> Fallible<()> {
    let options = search.options()?;
    let forecast = Forecast { years: asked.years, growth: asked.growth, price_change: asked.price_change };
    forecast.check()?;
    asked.what_if.map_or(Ok(()), |points| WhatIf::check(points, forecast))?;
    let folders: Vec<_> = (0..asked.years * YEAR).map(month_folder).collect();
    let out = Folder::checked_for_a_plan(&inputs.out, &folders, sources)?;
    let mut problem = load_problem(inputs, &load_network(inputs)?, asked.tariff.as_deref())?;
    if asked.go_on {
        problem = going_on(&problem, &options)?;
    }
    let today = search.start.as_deref().map(|path| load_start(inputs, path, &problem)).transpose()?;

    let began = Instant::now();
    let mut planning = Planning::new(&problem, forecast, &options, today.as_ref())?;
    reported(&mut planning, began)?;
    let plan = planning.plan();
    let mut files = plan_files(&plan);
    if inputs.link_requests {
        files.extend(stage_files(&plan, "link-requests.csv", link_requests_csv));
    }
    out.write(&files)?;
    let figures = plan.figures();
    println!("{}", figures.sentence);
    if figures.unproven_links > 0 {
        let links = counted(figures.unproven_links, "link", "links");
        eprintln!("On {links} the orders are the cheapest found, and not proven the cheapest.");
    }
    if let Some(points) = asked.what_if {
        let began = Instant::now();
        let mut what_if = WhatIf::new(&plan, points, &options)?;
        reported(&mut what_if, began)?;
        out.add(&[("what-if.csv", Some(what_if_csv(what_if.scenarios())))])?;
        what_if.scenarios().iter().for_each(|scenario| println!("{}", scenario.sentence));
    }
    Ok(())
}

fn reported(course: &mut dyn Course, began: Instant) -> Result<(), Refusal> {
    let clock = || began.elapsed().as_secs_f64();
    conduct(course, &clock, &mut |course, task| {
        eprintln!("{:7.2} s  {}", clock(), course.status(task));
        search(course, task)
    })
}
