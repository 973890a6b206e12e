//! Everything that the moves work on, and the one place where a move is accepted.

mod group;
mod incumbent;
mod trial;

pub use self::group::{Group, Growth, Stretch};
pub use self::incumbent::Incumbent;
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
}

impl State {
    pub fn new(problem: &Problem, start: &Design, changes: ChangeLimit, dice: Dice) -> Self {
        let mesh = candidates::mesh_for(problem, start);
        Self {
            objective: Objective::new(&mesh),
            rules: Rules { changes, bars: Bars::new(&mesh), strips: None },
            best: Incumbent::new(&mesh, Design::empty(&problem.network), Cents::MAX),
            dice,
            group: Group::new(mesh.paths.len()),
            trial: Trial::new(&mesh),
            router: Router::new(&mesh),
            mesh,
        }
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

    /// Keeps the routes that were set, unless they break a rule or a limit.
    pub fn accept(&mut self) -> bool {
        if !self.rules.admit(&self.mesh) {
            self.mesh.undo();
            return false;
        }
        self.mesh.changed().for_each(|leg| self.best.touch(leg));
        self.mesh.commit();
        self.best.consider(&mut self.mesh);
        true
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
