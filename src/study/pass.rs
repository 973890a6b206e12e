//! One pass through a study's searches, such that search noise can't pass for a difference between its variants.
//!
//! Every design is priced under every variant, and in the end each variant takes the cheapest of them all. So equal
//! variants tie exactly, and one that is nowhere dearer never comes out dearer.

use super::agenda::{Agenda, Origin};
use super::course::Task;
use crate::analysis::findings::Findings;
use crate::model::Design;
use crate::repair::{Policy, cheapest, repair};
use crate::run::{Method, Options};

/// Each cross-check improves a design a little, which may beat another again. This many rounds end it.
const CROSS_CHECK_ROUNDS: usize = 2;
/// The share of the budget that a cross-check gets.
const CROSS_CHECK_SHARE: f64 = 0.3;
/// About the share of a pass's time that comes before its cross-checks.
const BEFORE_CROSS_CHECKS: f64 = 0.8;

pub struct Pass {
    options: Options,
    repeat: usize,
    designs: Vec<Option<Design>>,
    /// Those that a variant had before its present one. Another variant may still want them.
    former: Vec<Design>,
    /// The searches and cross-checks that have been handed out or passed over.
    turn: usize,
}

impl Pass {
    pub fn new(agenda: &Agenda, options: Options, repeat: usize) -> Self {
        Self { options, repeat, designs: vec![None; agenda.variants.len()], former: Vec::new(), turn: 0 }
    }

    /// The next search, with its progress through this pass alone.
    pub fn next(&mut self, agenda: &Agenda) -> Option<Task> {
        // A limit on changes counts from today's routes, and the 1973 method takes no start.
        let is_free = self.options.max_changes.is_none() && self.options.method == Method::Search;
        let searches = agenda.searches.len();
        let cross_checks = if agenda.cross_checks && is_free { CROSS_CHECK_ROUNDS * self.designs.len() } else { 0 };
        let done = |turns: usize| match turns.checked_sub(searches) {
            _ if cross_checks == 0 => turns as f64 / searches as f64,
            None => BEFORE_CROSS_CHECKS * turns as f64 / searches as f64,
            Some(checks) => BEFORE_CROSS_CHECKS + (1.0 - BEFORE_CROSS_CHECKS) * checks as f64 / cross_checks as f64,
        };
        while self.turn < searches + cross_checks {
            let turn = self.turn;
            self.turn += 1;
            let (variant, start, share) = match agenda.searches.get(turn) {
                Some((variant, Origin::Given(start))) => (*variant, Some(start), 1.0),
                Some((variant, origin)) if is_free => (*variant, self.start(agenda, *variant, origin), 1.0),
                Some((variant, _)) => {
                    (*variant, agenda.today.as_ref().filter(|_| self.options.method == Method::Search), 1.0)
                }
                None => {
                    let variant = (turn - searches) % self.designs.len();
                    if !self.take_cheapest(agenda, variant, &[]) {
                        continue;
                    }
                    (variant, self.designs[variant].as_ref(), CROSS_CHECK_SHARE)
                }
            };
            return Some(Task {
                variant,
                options: Options { budget: self.options.budget.times(agenda.share * share), ..self.options.clone() },
                start: start.cloned(),
                is_cross_check: turn >= searches,
                repeat: self.repeat,
                progress: [done(turn), done(turn + 1)],
                prices: None,
            });
        }
        None
    }

    fn start<'a>(&'a self, agenda: &'a Agenda, variant: usize, origin: &Origin) -> Option<&'a Design> {
        let known = |at: usize| agenda.variants[at].known.as_ref().filter(|_| self.repeat == 0);
        let other = match *origin {
            Origin::After(other) => other,
            Origin::Tightening(looser) => return self.designs[looser].as_ref(),
            Origin::Own | Origin::Given(_) => return known(variant).or(agenda.today.as_ref()),
        };
        let starts = self.designs[other].iter().chain((0..self.designs.len()).filter_map(known));
        starts.min_by_key(|start| agenda.variants[variant].problem.cost(start))
    }

    pub fn submit(&mut self, variant: usize, design: Design) {
        let former = self.designs[variant].replace(design);
        self.former.extend(former.filter(|former| !self.former.contains(former)));
    }

    /// Gives the variant the cheapest of this pass's designs and the `others`. Returns whether that beats its own.
    fn take_cheapest(&mut self, agenda: &Agenda, variant: usize, others: &[Design]) -> bool {
        let problem = &agenda.variants[variant].problem;
        let Some((cost, design)) = cheapest(problem, self.designs.iter().flatten().chain(others)) else { return false };
        let is_cheaper = self.designs[variant].as_ref().is_none_or(|own| cost < problem.cost(own));
        if is_cheaper {
            self.submit(variant, design);
        }
        is_cheaper
    }

    /// Lets every variant choose among all the designs, until none is beaten.
    pub fn settle(&mut self, agenda: &Agenda, others: &[Design]) {
        let mut pool = [&std::mem::take(&mut self.former), others].concat();
        loop {
            // The kept routes, as each variant must take them, are designs like any other.
            let kept = self.kept(agenda).clone();
            pool.extend(agenda.variants.iter().flat_map(|variant| repair(&variant.problem, &kept, Policy::AsBuilt)));
            pool.dedup();
            let taken = (0..self.designs.len()).filter(|&variant| self.take_cheapest(agenda, variant, &pool)).count();
            if taken == 0 || *self.kept(agenda) == kept {
                return;
            }
        }
    }

    fn kept<'a>(&'a self, agenda: &'a Agenda) -> &'a Design {
        agenda.today.as_ref().or(self.designs[0].as_ref()).expect("the reference has been searched")
    }

    /// Of a settled pass, with no repeats.
    pub fn findings(&self, agenda: &Agenda) -> Findings {
        let kept = self.kept(agenda);
        Findings {
            variants: agenda.variants.iter().map(|variant| variant.problem.clone()).collect(),
            designs: self.designs.iter().map(|design| design.as_ref().unwrap_or(kept).clone()).collect(),
            kept: kept.clone(),
            repeats: Vec::new(),
            is_exact: self.options.method != Method::Search,
        }
    }
}
