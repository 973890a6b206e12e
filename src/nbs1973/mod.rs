//! The method of NBS Technical Note 787 (Saltman, Bolotsky and Ruthberg, 1973), one file for each stage.
//!
//! The report's decisions are kept: which move, in which order, accepted when. Its tables are not.
//! docs/method-1973.md lists the readings chosen where the text allows two.

mod admitted;
mod attach;
mod chains;
mod circles;
mod consolidate;
mod core;
mod deflect;
mod express;
mod overflow;
mod settings;
mod shortcuts;
mod subnetwork;
#[cfg(test)]
mod tests;
mod tree;
mod uneconomical;

pub use settings::Settings1973;

use self::admitted::Admitted;
use self::settings::Bundles;
use crate::model::{Cents, CityId, Design, Problem};
use crate::routing::LegId;
use crate::routing::{Marks, Mesh, PathFinder};
use crate::sorting::Sorting;

/// Spare capacity is free, so many routes tie. This trace of a price on each mile, in ticks, picks a short one.
const TIE_BREAK: f64 = 1e-5;

/// What the stages share.
struct Work {
    mesh: Mesh,
    finder: PathFinder,
    /// For searches from both ends at once.
    far_finder: PathFinder,
    /// Scratch space, for the cities of one route.
    on_route: Marks,
    settings: Settings1973,
    bundles: Bundles,
    admitted: Admitted,
}

impl Work {
    fn new(problem: &Problem, settings: Settings1973) -> Self {
        Self {
            mesh: Mesh::new(problem),
            finder: PathFinder::new(problem.network.cities.len()),
            far_finder: PathFinder::new(problem.network.cities.len()),
            on_route: Marks::new(problem.network.cities.len()),
            bundles: Bundles::of(problem),
            admitted: Admitted::new(&problem.network.cities, core::cities(&problem.network, settings.core_cities)),
            settings,
        }
    }

    /// Makes a change, and keeps it if the network then costs less.
    fn try_change(&mut self, change: impl FnOnce(&mut Self) -> bool) -> bool {
        let before = self.mesh.cost();
        let pays = change(self) && self.mesh.cost() < before;
        if pays {
            self.mesh.commit()
        } else {
            self.mesh.undo()
        }
        pays
    }

    /// No step of the report removes a link, so one that has been accepted stays open when it is empty.
    fn accept_links(&mut self, way: &[CityId]) {
        for hop in way.windows(2) {
            self.mesh.pin(hop[0], hop[1]);
        }
    }

    /// The requests that ride the link between two cities, the largest first.
    fn riders_of(&self, [a, b]: [CityId; 2]) -> Vec<LegId> {
        let link = self.mesh.link_between(a, b);
        let mut riders = link.map(|link| self.mesh.links[link].riders.clone()).unwrap_or_default();
        self.sort_largest_first(&mut riders);
        riders
    }

    fn sort_largest_first(&self, requests: &mut [LegId]) {
        requests.order_by_key(|&request| (std::cmp::Reverse(self.mesh.wires(request)), request));
    }
}

trait Procedure {
    /// Does a small piece of the stage. Returns the share done, or `None` when nothing is left.
    fn step(&mut self, work: &mut Work) -> Option<f64>;
}

type Begin = fn(&mut Work) -> Box<dyn Procedure + Send>;

const RERUN: &str = "rerun";
const STAGES: [(&str, Begin); 7] = [
    ("tree", |work| Box::new(tree::Tree::new(work))),
    ("shortcuts", |work| Box::new(shortcuts::Shortcuts::new(work))),
    ("attach", |work| Box::new(attach::Attach::new(work))),
    (RERUN, |work| Box::new(shortcuts::Shortcuts::new(work))),
    ("express", |work| Box::new(express::Express::new(work))),
    ("overflow", |work| Box::new(overflow::pass(work))),
    ("consolidate", |work| Box::new(consolidate::pass(work))),
];

pub struct Solver1973 {
    work: Work,
    stages: Vec<(&'static str, Begin)>,
    stage: usize,
    running: Option<Box<dyn Procedure + Send>>,
    share_of_stage: f64,
}

impl Solver1973 {
    pub fn new(problem: &Problem, settings: Settings1973) -> Self {
        let stages = STAGES.into_iter().filter(|stage| stage.0 != RERUN || settings.rerun).collect();
        Self { work: Work::new(problem, settings), stages, stage: 0, running: None, share_of_stage: 0.0 }
    }

    /// The stage that the next step belongs to; `None` at the end.
    pub fn stage(&self) -> Option<&'static str> {
        self.stages.get(self.stage).map(|stage| stage.0)
    }

    pub fn share_done(&self) -> f64 {
        (self.stage as f64 + self.share_of_stage) / self.stages.len() as f64
    }

    pub fn step(&mut self) {
        let Some((_, begin)) = self.stages.get(self.stage) else { return };
        match self.running.get_or_insert_with(|| begin(&mut self.work)).step(&mut self.work) {
            Some(share) => self.share_of_stage = self.share_of_stage.max(share),
            None => (self.stage, self.running, self.share_of_stage) = (self.stage + 1, None, 0.0),
        }
    }

    /// The requests not yet admitted have no route.
    pub fn design(&self) -> Design {
        self.work.mesh.design()
    }

    /// With the requests not yet admitted leased directly.
    pub fn completed_cost(&mut self) -> Cents {
        let mesh = &mut self.work.mesh;
        let mut cost = mesh.cost();
        // No two requests have the same ends, so each changes a link of its own.
        for (request, _) in
            mesh.problem.network.requests.iter().zip(&mesh.paths).filter(|(_, path)| path.cities.is_empty())
        {
            let class = mesh.problem.class_between(request.ends);
            let carried = mesh.link_between(request.ends[0], request.ends[1]).map_or(0, |link| mesh.loads[link].wires);
            cost += mesh.prices.cost(class, carried + request.wires) - mesh.prices.cost(class, carried);
        }
        cost
    }

    pub fn cost(&mut self) -> Cents {
        self.work.mesh.cost()
    }
}
