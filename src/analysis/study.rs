//! Optimizes several variants of one network so that search noise can't pass for a difference between them.
//!
//! Every design is priced under every variant. A variant whose design is beaten by another's starts again from that
//! one, and in the end each takes the cheapest of them all. So equal variants tie exactly, and one that is nowhere
//! dearer never comes out dearer.

use std::collections::VecDeque;

use super::fit::{self, Kept};
use crate::model::{Cents, Design, Problem};
use crate::run::{Method, Options};
use crate::search;

/// Each restart improves a design a little, which may beat another again. This many rounds end it.
const RESTART_ROUNDS: u32 = 2;
/// The share of the budget that a restart gets.
const RESTART_SHARE: f64 = 0.3;

/// A search for the caller to run, by whatever threads or workers it has.
pub struct Task {
    pub variant: usize,
    pub options: Options,
    pub start: Option<Design>,
    pub is_restart: bool,
}

pub struct Study {
    /// The first is the reference. All have the same cities and pairs of requests, so a design may fit any of them.
    pub variants: Vec<Problem>,
    /// The routes that the user has today, if they gave them.
    today: Option<Design>,
    designs: Vec<Option<Design>>,
    /// The designs known beforehand, which no variant of a chain should come out dearer than.
    on_hand: Vec<Design>,
    options: Options,
    /// Each variant is first started from the one before it, and is not restarted.
    in_a_chain: bool,
    queue: VecDeque<usize>,
    round: u32,
}

impl Study {
    /// `known` has the design that each variant starts from, where there is one.
    pub fn new(
        variants: Vec<Problem>,
        mut known: Vec<Option<Design>>,
        today: Option<Design>,
        options: Options,
        in_a_chain: bool,
    ) -> Self {
        known.resize(variants.len(), None);
        let on_hand = known.iter().flatten().filter(|_| in_a_chain).cloned().collect();
        Self {
            on_hand,
            queue: (0..variants.len()).collect(),
            variants,
            today,
            designs: known,
            options,
            in_a_chain,
            round: 0,
        }
    }

    /// A study with nothing left to search: each variant has its design.
    pub fn of_designs(variants: Vec<Problem>, designs: Vec<Design>, kept: Design) -> Self {
        let designs = designs.into_iter().map(Some).collect();
        Self { queue: VecDeque::new(), ..Self::new(variants, designs, Some(kept), Options::default(), true) }
    }

    /// The next search, or `None` when the study is settled.
    pub fn next_task(&mut self) -> Option<Task> {
        // A limit on changes counts from today's routes, and the 1973 method takes no start, so neither restarts.
        let is_free = self.options.max_changes.is_none() && self.options.method == Method::Search;
        let mut options = self.options.clone();
        loop {
            while let Some(variant) = self.queue.pop_front() {
                let start = match self.round {
                    _ if !is_free => self.today.clone().filter(|_| options.method == Method::Search),
                    0 if self.in_a_chain && variant > 0 => {
                        let starts = self.designs[variant - 1].iter().chain(&self.on_hand);
                        starts.min_by_key(|start| self.variants[variant].cost(start)).cloned()
                    }
                    0 => self.designs[variant].as_ref().or(self.today.as_ref()).cloned(),
                    _ => match self.cheapest(variant, self.designs.iter().flatten()) {
                        Some((cost, design)) if cost < self.variants[variant].cost(self.design(variant)) => {
                            Some(design)
                        }
                        _ => continue,
                    },
                };
                if self.round > 0 {
                    options.budget = options.budget.times(RESTART_SHARE);
                }
                return Some(Task { variant, options, start, is_restart: self.round > 0 });
            }
            if self.round == RESTART_ROUNDS || self.in_a_chain || !is_free {
                self.settle();
                return None;
            }
            self.round += 1;
            self.queue.extend(0..self.variants.len());
        }
    }

    pub fn submit(&mut self, variant: usize, design: Design) {
        self.designs[variant] = Some(design);
    }

    /// Lets the variants of a settled study take any of these designs that beat their own.
    pub fn consider(&mut self, others: &[Design]) {
        for variant in 0..self.variants.len() {
            if let Some((_, design)) = self.cheapest(variant, self.designs[variant].iter().chain(others)) {
                self.submit(variant, design);
            }
        }
        self.settle();
    }

    fn cheapest<'a>(&self, variant: usize, designs: impl IntoIterator<Item = &'a Design>) -> Option<(Cents, Design)> {
        fit::cheapest(&self.variants[variant], designs, self.options.max_detour)
    }

    /// Where the kept routes are the reference's design, a cheaper one brings new designs into the pool.
    fn settle(&mut self) {
        loop {
            let reference = self.designs[0].clone();
            self.choose();
            if self.today.is_some() || self.designs[0] == reference {
                return;
            }
        }
    }

    /// Every variant chooses from one pool, so that nothing is beaten afterwards.
    fn choose(&mut self) {
        // The kept routes, as each variant must take them, are designs like any other. Today's win a tie.
        let kept = self.today.as_ref().or(self.designs[0].as_ref());
        let adapted = kept.iter().flat_map(|kept| self.variants.iter().flat_map(|other| search::as_built(other, kept)));
        let mut adapted: Vec<_> = adapted.collect();
        adapted.dedup();
        let pool = || self.today.iter().chain(self.designs.iter().flatten()).chain(&adapted);
        let choose = |variant: usize| match self.cheapest(variant, pool()) {
            Some((_, design)) => Some(design),
            None => self.designs[variant].clone(),
        };
        self.designs = (0..self.variants.len()).map(choose).collect();
    }

    /// The kept routes under a variant, which may not offer all their links.
    pub fn kept_under(&self, variant: usize) -> Kept {
        Kept::under(&self.variants[variant], self.kept(), self.design(variant))
    }

    pub fn design(&self, variant: usize) -> &Design {
        self.designs[variant].as_ref().expect("every variant has been searched")
    }

    /// Each variant's design, once the study is settled.
    pub fn designs(&self) -> Vec<Design> {
        (0..self.variants.len()).map(|variant| self.design(variant).clone()).collect()
    }

    /// The routes that "kept" means: the user's own, or else the reference's design.
    pub fn kept(&self) -> &Design {
        self.today.as_ref().unwrap_or_else(|| self.design(0))
    }
}
