//! Everything that the moves work on, and the one place where a move is accepted.

mod flow;
mod group;
mod incumbent;
mod trial;

pub use self::flow::{Detour, Flow};
pub use self::group::{Group, Growth, Stretch};
use self::incumbent::Incumbent;
use self::trial::Trial;
use crate::model::{Cents, Design, Problem};
use crate::routing::Bars;
use crate::routing::LegId;
use crate::routing::candidates;
use crate::routing::{LinkId, Mesh};
use crate::search::dice::Dice;
use crate::search::objective::Objective;
use crate::search::paths::Router;
use crate::search::rules::ChangeLimit;
use crate::search::rules::Rules;
use crate::search::traffic::Heaviness;

pub struct State {
    pub mesh: Mesh,
    pub objective: Objective,
    pub rules: Rules,
    pub best: Incumbent,
    pub dice: Dice,
    /// The legs that the move is choosing among.
    pub group: Group,
    pub trial: Trial,
    pub router: Router,
    pub flow: Flow,
    /// See [`crate::model::Network::links_needed`].
    pub needs: Vec<usize>,
    /// For some links, the riders that were last found hard to move off them. They may have left since.
    pub hard_riders: Vec<Vec<LegId>>,
    pub heaviness: Heaviness,
    /// What the last accepted move took off the objective.
    pub gain: f64,
}

impl State {
    pub fn new(problem: &Problem, start: &Design, changes: ChangeLimit, heaviness: Heaviness, dice: Dice) -> Self {
        let mesh = candidates::mesh_for(problem, start);
        Self {
            objective: Objective::new(&mesh, heaviness),
            rules: Rules { changes, bars: Bars::new(&mesh), strips: None },
            best: Incumbent::new(&mesh, Cents::MAX, Design::empty(&problem.network)),
            dice,
            group: Group::new(mesh.paths.len()),
            trial: Trial::new(&mesh),
            router: Router::new(&mesh, heaviness.is_light()),
            flow: Flow::new(mesh.edges.len()),
            needs: problem.network.links_needed(),
            hard_riders: Vec::new(),
            mesh,
            heaviness,
            gain: 0.0,
        }
    }

    /// The work of all moves so far, in units of about ten nanoseconds.
    #[inline]
    pub fn work(&self) -> u64 {
        self.mesh.work + self.group.work + self.router.work + self.flow.work
    }

    #[inline]
    pub fn rider_of(&mut self, link: LinkId) -> LegId {
        self.dice.one_of(&self.mesh.links[link].riders)
    }

    /// Makes the link's riders the group, but for those that the trial has taken.
    #[inline]
    pub fn gather(&mut self, link: LinkId) {
        self.group.of_riders(&self.mesh, link);
        if !self.trial.is_empty() {
            self.group.keep(&self.mesh, 0, |leg| !self.trial.has_taken(leg));
        }
    }

    /// See [`Group::grow`].
    #[inline]
    pub fn grow(&mut self, from: Stretch, growth: Growth) -> Stretch {
        self.group.grow(&self.mesh, &self.rules.strips, &mut self.dice, from, growth)
    }

    /// What the routes that were set have taken off the objective.
    #[inline]
    pub fn gain_so_far(&self) -> f64 {
        self.mesh.reloaded().map(|(link, before)| self.objective.reloaded(&self.mesh, link, before)).sum()
    }

    /// Keeps the routes that were set, unless they break a rule or a limit.
    pub fn accept(&mut self) -> bool {
        if !self.rules.admit(&self.mesh) {
            self.mesh.undo();
            return false;
        }
        self.gain = self.gain_so_far();
        self.mesh.changed().for_each(|leg| self.best.touch(leg));
        self.mesh.commit();
        self.best.consider(&mut self.mesh);
        true
    }

    /// Keeps a legal design as the best, if it is the cheapest yet.
    pub fn remember(&mut self, design: Design) {
        let cost = self.mesh.problem.cost(&design);
        if cost < self.best.cost {
            self.best = Incumbent::new(&self.mesh, cost, design);
        }
    }

    /// Goes on from a legal design if it is cheaper than the present one.
    pub fn offer(&mut self, design: &Design) {
        if self.mesh.problem.cost(design) < self.mesh.cost() {
            self.adopt(design);
        }
    }

    pub fn adopt(&mut self, design: &Design) {
        for leg in self.mesh.leg_ids() {
            let route = design.leg(self.mesh.leg(leg));
            if self.mesh.paths[leg].cities != route {
                self.mesh.set_route(leg, route);
            }
        }
        self.accept();
    }
}
