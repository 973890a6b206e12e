//! Where backups share their room, the search for dedicated ones goes first.
//!
//! Its moves take whole groups, so it finds the shape of a large network, or a ring, far sooner than moves of single
//! requests could. Each of its designs is legal with shared backups too, and costs no more there.

use super::config::TUNED;
use super::{Search, Team};
use crate::model::{Backups, Design, Problem};

pub struct Rehearsal {
    search: Box<Search>,
}

impl Rehearsal {
    /// There is none if the backups fit only by sharing.
    pub fn new(problem: &Problem, start: Option<&Design>, seed: u64, team: Team) -> Option<Self> {
        (problem.network.shares_backups() && TUNED.sharing.rehearsal > 0.0).then_some(())?;
        let scaled = problem.network.requests.iter().map(|request| crate::model::Request { wires: (f64::from(request.wires) * TUNED.sharing.scale).ceil() as u32, ..*request });
        let search = Search::new(&problem.with_requests(scaled.collect()).with_backups(Backups::Dedicated), start, None, seed, team).ok()?;
        Some(Self { search: Box::new(search) })
    }

    /// Returns whether it is over. `spent` is the share of the whole budget that is gone.
    pub fn step(&mut self, spent: f64) -> bool {
        let spent = spent / TUNED.sharing.rehearsal;
        if spent < 1.0 {
            self.search.anneal(spent);
        }
        spent >= 1.0
    }

    pub fn best(&self) -> Design {
        self.search.best().clone().tidied(&self.search.state.mesh.problem.network)
    }
}
