//! Everything that the moves work on, and the one place where a move is accepted.

use super::bars::Bars;
use super::best::Best;
use super::candidates;
use super::dice::Dice;
use super::group::{Group, Growth, Stretch};
use super::limits::Guard;
use super::objective::Objective;
use super::router::Router;
use super::rules::Rules;
use super::trial::Trial;
use crate::model::{Cents, Design, LegId, Problem};
use crate::routing::{LinkId, Mesh};

pub struct State {
    pub mesh: Mesh,
    pub objective: Objective,
    pub rules: Rules,
    pub best: Best,
    pub dice: Dice,
    /// The legs that the move is choosing among.
    pub group: Group,
    pub trial: Trial,
    pub router: Router,
}

impl State {
    pub fn new(problem: &Problem, start: &Design, guard: Guard, dice: Dice) -> Self {
        let mut mesh = Mesh::new(problem);
        candidates::pin(&mut mesh);
        mesh.load(start);
        Self {
            objective: Objective::new(&mesh),
            rules: Rules { guard, bars: Bars::new(&mesh), strips: None },
            best: Best::new(&mesh, Design::empty(&problem.network), Cents::MAX),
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
            if self.mesh.paths[leg].cities != design.leg(leg) {
                self.mesh.set_route(leg, design.leg(leg));
            }
        }
        self.accept();
    }
}
