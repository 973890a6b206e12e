//! Everything that the moves work on, and the one place where a move is accepted.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::best::Best;
use super::candidates;
use super::config::{self, Tuning};
use super::horizon::Horizon;
use super::limits::Guard;
use super::objective::Objective;
use super::parcels::Parcels;
use super::picker::Picker;
use super::region::{Strips, Team};
use super::router::Router;
use crate::model::{Cents, Design, LegId, Problem, Route, Wires};
use crate::routing::{LinkId, Mesh};

pub struct State {
    pub mesh: Mesh,
    pub tuning: &'static Tuning,
    pub objective: Objective,
    pub temperature: f64,
    pub best: Best,
    pub guard: Guard,
    pub parcels: Parcels,
    pub strips: Option<Strips>,
    pub trunk_sizes: Vec<Wires>,
    pub router: Router,
    /// The new paths of a move's parcels, one after another.
    pub paths: Route,
    picker: Picker,
    random: Xoshiro256PlusPlus,
    pub team: Team,
    exchanges: u32,
}

impl State {
    pub fn new(problem: &Problem, start: &Design, guard: Guard, seed: u64, team: Team) -> Self {
        let network = &problem.network;
        let mut mesh = Mesh::new(problem);
        candidates::pin(&mut mesh);
        mesh.load(start);
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        (0..team.member).for_each(|_| random.jump());
        Self {
            objective: Objective::new(&mesh),
            tuning: &config::SHAPE,
            temperature: 0.0,
            best: Best::new(&mesh, start.clone(), Cents::MAX),
            guard,
            parcels: Parcels::new(mesh.paths.len()),
            strips: None,
            trunk_sizes: problem.tariff.trunk_sizes(network.wires_per_circuit),
            router: Router::new(&mesh, Horizon::Beeline(1.0)),
            paths: Route::new(),
            picker: Picker::default(),
            mesh,
            random,
            team,
            exchanges: 0,
        }
    }

    /// Every request has a route.
    pub fn begin_annealing(&mut self) {
        self.best.consider(&mut self.mesh);
        self.cut_strips();
    }

    /// Limits hold for a whole design, so strips that each keep to them might not when joined.
    pub fn works_in_strips(&self) -> bool {
        let [in_all, for_each] = config::STRIP_CITIES;
        let is_large = self.mesh.edges.len() >= in_all.max(for_each * self.team.size);
        self.team.size > 1 && is_large && !self.guard.is_active()
    }

    fn cut_strips(&mut self) {
        self.strips = self.works_in_strips().then(|| Strips::cut(&self.mesh, self.team, self.exchanges));
        self.picker.draws_left = 0;
    }

    pub fn begin_step(&mut self) {
        if self.picker.draws_left == 0 {
            let offset = self.random.random();
            self.picker.refresh(&self.mesh, &self.strips, self.tuning.heat_power, offset);
        }
        self.picker.draws_left = self.picker.draws_left.saturating_sub(super::MOVES_PER_STEP as usize);
        self.guard.adjust_toll(self.picker.usual_price);
    }

    /// A link in use, and how far a move that starts from it may raise the objective.
    ///
    /// Drawing the Metropolis threshold before the move lets it bound the path search.
    pub fn draw(&mut self) -> Option<(LinkId, f64)> {
        let ticket = self.below(self.picker.tickets.len().max(1));
        let &(link, heat) = self.picker.tickets.get(ticket)?;
        let allowance = -self.temperature * f64::from(heat) * libm::log(1.0 - self.uniform());
        (self.mesh.fills[link].wires > 0).then_some((link, allowance))
    }

    /// Drawn as 32 bits, so that wasm and native builds draw alike.
    #[inline]
    pub fn below(&mut self, count: usize) -> usize {
        self.random.random_range(0..count as u32) as usize
    }

    #[inline]
    pub fn uniform(&mut self) -> f64 {
        self.random.random()
    }

    #[inline]
    pub fn rider_of(&mut self, link: LinkId) -> LegId {
        let seat = self.below(self.mesh.links[link].riders.len());
        self.mesh.links[link].riders[seat]
    }

    /// Keeps the routes that were set, unless they break a rule or a limit.
    pub fn accept(&mut self) -> bool {
        let keeps_rules =
            self.mesh.is_plain || self.mesh.changed().all(|leg| self.router.bars.allow_route(&self.mesh, leg));
        if !keeps_rules || !self.guard.admits(&self.mesh) {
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
        self.picker.draws_left = 0;
    }

    pub fn return_to_best(&mut self) {
        self.adopt(&self.best.design.clone());
    }

    /// Joins the team's strips. Without strips, all go on from the most promising design.
    pub fn exchange(&mut self, designs: &[Design]) {
        if let Some(strips) = &self.strips {
            self.adopt(&strips.join(&self.mesh.problem.network, designs));
            self.exchanges += 1;
            self.cut_strips();
        } else {
            let problem = &self.mesh.problem;
            let value = |design: &Design| {
                let links = design
                    .fills(&problem.network)
                    .into_iter()
                    .map(|([a, b], wires)| (self.mesh.class_between(a, b), wires));
                links.map(|(class, wires)| self.objective.of_link(&self.mesh, class, wires)).sum::<f64>()
            };
            let values = designs.iter().map(|design| (value(design), design));
            if let Some((_, leader)) = values.min_by(|a, b| a.0.total_cmp(&b.0)) {
                self.adopt(leader);
            }
        }
    }
}
