//! Where backups share their room, a search with dedicated ones goes first.
//!
//! Its moves take whole groups, so it finds the shape of a large network, or a ring, far sooner than moves of single requests
//! could. The protected requests are made smaller for it, so that its links carry about what they will with sharing.

use super::config::{MOVES_PER_STEP, TUNED};
use super::state::State;
use super::traffic::Heaviness;
use super::{Search, Team};
use crate::model::{Backups, Bandwidth, Design, Problem, Request};

/// Its best design is priced with shared backups, for the user to see, after this many moves for each request.
const MOVES_BETWEEN_LOOKS: u64 = 10;

pub struct Rehearsal {
    pub search: Box<Search>,
    /// Of the whole budget.
    share: f64,
    moves_since_a_look: u64,
}

impl Rehearsal {
    /// There is none for a small network that has a start, nor where the backups fit only by sharing.
    pub fn new(problem: &Problem, start: Option<&Design>, heaviness: Heaviness, seed: u64, team: Team) -> Option<Self> {
        let (network, tuned) = (&problem.network, &TUNED.rehearsal);
        let [small, large] = tuned.cities;
        let size = (libm::log(network.cities.len() as f64 / small) / libm::log(large / small)).clamp(0.0, 1.0);
        let [least, most] = tuned.share;
        let share = heaviness.between(tuned.light_share, least + (most - least) * size);
        (network.shares_backups() && (start.is_none() || share > least)).then_some(())?;

        let scale = heaviness.between(1.0, tuned.scale);
        let scaled = |request: &Request| match request.is_protected() {
            true => Request { wires: (f64::from(request.wires) * scale).ceil() as Bandwidth, ..*request },
            false => *request,
        };
        let dedicated =
            problem.with_requests(network.requests.iter().map(scaled).collect()).with_backups(Backups::Dedicated);
        let search = Box::new(Search::new(&dedicated, start, None, seed, team).ok()?);
        Some(Self { search, share, moves_since_a_look: 0 })
    }

    /// Returns whether it is over, and the state has been offered its design. `spent` is the share of the whole budget that
    /// is gone.
    pub fn step(&mut self, state: &mut State, spent: f64) -> bool {
        if spent >= self.share {
            state.offer(&self.best());
            return true;
        }
        self.search.anneal(spent / self.share);
        self.moves_since_a_look += MOVES_PER_STEP;
        if self.moves_since_a_look >= MOVES_BETWEEN_LOOKS * state.mesh.problem.network.requests.len() as u64 {
            self.moves_since_a_look = 0;
            state.remember(self.best());
        }
        false
    }

    /// How much of the cooling its design can do without, from 0 to 1.
    pub fn worth(&self) -> f64 {
        (self.share * TUNED.rehearsal.worth).min(1.0)
    }

    /// It may be too much for links that have only capacity in place. Otherwise it is legal.
    pub fn best(&self) -> Design {
        self.search.best().clone().tidied(&self.search.state.mesh.problem.network)
    }
}
