//! What several commands print and write.

use super::arguments::NetworkArguments;
use crate::analysis::findings::Findings;
use crate::analysis::leases;
use crate::export::{Story, design_files, link_requests_csv};
use crate::failures::backups;
use crate::model::{Design, Problem, Refusal, counted, money};
use crate::run::{Options, Outcome, Stage, solve};
use crate::study::{Agenda, Study, search};

pub const NAMED_AT_MOST: usize = 5;

/// The part of the problem that can be served, with a word on what stops the rest.
pub fn going_on(problem: &Problem, options: &Options) -> Result<Problem, Refusal> {
    for blocked in crate::blocked(problem, options)? {
        eprintln!("Going on, though {}.", blocked.sentence);
    }
    crate::servable_part(problem, options)
}

pub fn report_weak_backups(problem: &Problem, design: &Design) {
    let network = &problem.network;
    let weak = backups::weak_backups(network, design);
    if !weak.is_empty() {
        eprintln!("{} no diverse backup:", counted(weak.len(), "request has", "requests have"));
    }
    for weak in weak.iter().take(NAMED_AT_MOST) {
        eprintln!("  {}: {}", network.cities.pair_text(network.requests[weak.request as usize].ends), weak.cause);
    }
}

/// Prints how today's leases serve and what becomes of them, if there are leases.
pub fn report_leases(problem: &Problem, design: &Design, todays_routes: &Design) {
    let today = leases::today(&problem.network, todays_routes);
    if let Some((today, list)) = today.zip(leases::order_list(problem, design, todays_routes, "")) {
        let sentences = [today.sentence, list.sentence, list.locked_in_sentence];
        sentences.iter().filter(|sentence| !sentence.is_empty()).for_each(|sentence| eprintln!("{sentence}"));
    }
}

/// The names and contents of a design's files.
pub fn files_of(problem: &Problem, design: &Design, story: &Story, inputs: &NetworkArguments) -> Vec<(String, String)> {
    let mut files: Vec<_> =
        design_files(problem, design, story).into_iter().map(|(name, text)| (name.to_owned(), text)).collect();
    if inputs.link_requests {
        files.push(("link-requests.csv".to_owned(), link_requests_csv(problem, design)));
    }
    files
}

/// Reports each new stage on standard error.
pub fn watched(problem: &Problem, options: &Options, start: Option<&Design>) -> Result<Outcome, Refusal> {
    let currency = problem.units().currency;
    let mut reported = "";
    solve(problem, options, start, |progress| {
        if std::mem::replace(&mut reported, progress.stage) != progress.stage {
            let moves = if progress.moves > 0 { format!("  after {} moves", progress.moves) } else { String::new() };
            eprintln!(
                "{:7.2} s  {:<12}{:>18}{moves}",
                progress.seconds,
                progress.stage,
                money(progress.cost, &currency)
            );
        }
    })
}

/// Runs a study with its progress on standard error. Also returns each variant's stages.
pub fn conduct(agenda: Agenda, options: &Options) -> Result<(Findings, Vec<Vec<Stage>>), Refusal> {
    let mut stages = vec![Vec::new(); agenda.variants.len()];
    let (variants, mut reported) = (agenda.variants.clone(), String::new());
    let findings = Study::new(agenda, options).conduct(|study, task| {
        if std::mem::replace(&mut reported, study.status(task)) != reported {
            eprintln!("{reported}");
        }
        if task.repeat > 0 {
            return search(study, task);
        }
        let variant = &variants[task.variant];
        let outcome = watched(&variant.problem, &task.options, task.start.as_ref());
        let Outcome { design, stages: own } = outcome.map_err(|cause| cause.of(&variant.title))?;
        stages[task.variant].extend(own);
        Ok(design)
    })?;
    Ok((findings, stages))
}
