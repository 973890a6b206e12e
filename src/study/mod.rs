//! The one driver of studies. A [`Course`] hands out searches and takes in their designs, and never searches itself. So the
//! page, the command line and the crate do the same work, each with its own threads or workers.
//!
//! A [`Planning`] and a [`WhatIf`] set each search by what the last found. A [`Study`] knows its searches beforehand: it
//! makes one [`Pass`] through its [`Agenda`], and then some short ones with other seeds, which give the margins.

mod agenda;
mod course;
mod pass;
mod planning;
mod rounds;
#[cfg(test)]
mod tests;
mod what_if;

pub use self::agenda::{Agenda, Variant};
pub use self::course::{Clock, Course, Task, conduct, search};
use self::pass::Pass;
pub use self::planning::Planning;
pub use self::what_if::WhatIf;
use crate::analysis::findings::Findings;
use crate::analysis::margin::{Proof, Repeats};
use crate::bound::Bound;
use crate::model::{Cents, Design, Problem, Refusal};
use crate::reach::plain_bound;
use crate::run::{Method, Options};

/// The share of the budget that a repeat gets.
pub const REPEAT_SHARE: f64 = 0.1;
/// Up to this many cities times requests, a study tries to prove its designs the cheapest, for this many rounds.
const PROVABLE_SIZE: usize = 200;
const PROOF_ROUNDS: usize = 1000;

pub struct Study {
    pub agenda: Agenda,
    main: Pass,
    /// The options of each repeat.
    planned: Vec<Options>,
    /// The one under way. It is the next after those in `repeats`.
    repeat: Option<Pass>,
    repeats: Repeats,
}

impl Study {
    /// The variants carry their own limits, so a task's options have none.
    pub fn new(agenda: Agenda, options: &Options) -> Self {
        let options = Options { max_detour: None, ..options.clone() };
        let kept_is_given = agenda.today.is_some() || agenda.variants[0].problem.network.has_leases();
        let repeats = Repeats { share: REPEAT_SHARE, kept_is_given, ..Repeats::default() };
        Self { planned: repeat_options(&options), main: Pass::new(&agenda, options, 0), repeat: None, repeats, agenda }
    }

    /// Ready once the first repeat has been handed out. It counts the repeats that have ended.
    pub fn findings(&self) -> Findings {
        let findings = self.main.findings(&self.agenda);
        let proofs = if self.repeats.runs.is_empty() { Vec::new() } else { proofs(&findings) };
        Findings { repeats: vec![Repeats { proofs, ..self.repeats.clone() }], ..findings }
    }

    /// Runs every search with `search`, to the end.
    pub fn conduct(
        mut self,
        mut search: impl FnMut(&dyn Course, &Task) -> Result<Design, Refusal>,
    ) -> Result<Findings, Refusal> {
        conduct(&mut self, &|| 0.0, &mut search)?;
        Ok(self.findings())
    }

    fn progress(&self, repeat: usize, done: f64) -> f64 {
        let passes = if repeat == 0 { done } else { 1.0 + (repeat as f64 - 1.0 + done) * REPEAT_SHARE };
        passes / (1.0 + self.planned.len() as f64 * REPEAT_SHARE)
    }
}

impl Course for Study {
    fn next_task(&mut self, _: Clock) -> Option<Task> {
        loop {
            let pass = self.repeat.as_mut().unwrap_or(&mut self.main);
            if let Some(task) = pass.next(&self.agenda) {
                return Some(Task { progress: task.progress.map(|done| self.progress(task.repeat, done)), ..task });
            }
            pass.settle(&self.agenda, &[]);
            if let Some(repeat) = self.repeat.take() {
                let found = repeat.findings(&self.agenda);
                self.repeats.runs.push(found.costing().costs);
                self.main.settle(&self.agenda, &found.designs);
            }
            let ended = self.repeats.runs.len();
            self.repeat = Some(Pass::new(&self.agenda, self.planned.get(ended)?.clone(), ended + 1));
        }
    }

    fn problem(&self, variant: usize) -> Option<&Problem> {
        Some(&self.agenda.variants.get(variant)?.problem)
    }

    fn submit(&mut self, variant: usize, design: Design) {
        self.repeat.as_mut().unwrap_or(&mut self.main).submit(variant, design);
    }

    fn status(&self, task: &Task) -> String {
        let title = &self.agenda.variants[task.variant].title;
        match task.repeat {
            0 if task.is_cross_check => format!("Cross-checking {title}"),
            0 => format!("Optimizing {title}"),
            repeat => format!("Measuring the margin, repeat {repeat} of {}", self.planned.len()),
        }
    }
}

/// The options of each repeat, with seeds of their own. The 1973 method has no luck in it, and needs none.
pub fn repeat_options(options: &Options) -> Vec<Options> {
    let repeat = |at: u64| Options {
        budget: options.budget.times(REPEAT_SHARE),
        seed: (options.seed.wrapping_mul(1009).wrapping_add(at).wrapping_mul(0x9E37_79B9_7F4A_7C15)) >> 32,
        ..options.clone()
    };
    let count = if options.method == Method::Search { options.repeats } else { 0 };
    (1..=count as u64).map(repeat).collect()
}

fn proofs(findings: &Findings) -> Vec<Proof> {
    let prints: Vec<_> = findings.variants.iter().map(Problem::fingerprint).collect();
    let proof = |((problem, design), print): ((&Problem, &Design), &u64)| Proof {
        bound: quick_bound(problem, problem.cost(design)),
        identity: prints.iter().take_while(|&other| other != print).count(),
    };
    findings.variants.iter().zip(&findings.designs).zip(&prints).map(proof).collect()
}

fn quick_bound(problem: &Problem, cost: Cents) -> Cents {
    if problem.network.cities.len() * problem.network.requests.len() > PROVABLE_SIZE {
        return plain_bound(problem);
    }
    let mut bound = Bound::new(problem);
    while bound.cost() < cost && bound.why_plain().is_none() && bound.rounds() < PROOF_ROUNDS {
        bound.step();
    }
    bound.cost()
}
