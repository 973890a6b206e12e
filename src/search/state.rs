//! Everything that the moves work on, and the one place where a move is accepted.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::best::Best;
use super::config::{self, Tuning};
use super::limits::{Guard, Limits, Unreachable};
use super::objective::Objective;
use super::parcels::Parcels;
use super::picker::Picker;
use super::region::{Strips, Team};
use super::router::{Query, Router};
use super::{candidates, construct};
use crate::model::{Design, Problem, Request, RequestId, Route, Wires};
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
    pub fn new(
        problem: &Problem,
        start: Option<&Design>,
        limits: Limits,
        seed: u64,
        team: Team,
    ) -> Result<Self, Unreachable> {
        let network = &problem.network;
        let mut start = start.cloned().unwrap_or_else(|| Design::matching(network, []).0);
        let guard = Guard::new(network, &mut start, limits)?;
        let mut mesh = Mesh::new(problem);
        candidates::pin(&mut mesh);
        mesh.load(&start);

        let start = start.completed(network);
        let (start_cost, direct_cost) = (problem.cost(&start), problem.direct_cost());
        let goes_direct = direct_cost < start_cost && limits.max_changes.is_none();
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        (0..team.member).for_each(|_| random.jump());
        Ok(Self {
            objective: Objective::new(&mesh),
            tuning: &config::SHAPE,
            temperature: 0.0,
            best: if goes_direct {
                Best::new(Design::direct(network), direct_cost)
            } else {
                Best::new(start, start_cost)
            },
            guard,
            parcels: Parcels::new(network.requests.len()),
            strips: None,
            trunk_sizes: problem.tariff.trunk_sizes(network.wires_per_circuit),
            router: Router::new(network.cities.len()),
            paths: Route::new(),
            picker: Picker::default(),
            mesh,
            random,
            team,
            exchanges: 0,
        })
    }

    /// Routes a request that has no route: in a network that stands, at the least added cost.
    pub fn add(&mut self, request: RequestId, network_stands: bool) {
        let Request { ends, wires, .. } = self.mesh.problem.network.requests[request];
        let max_miles = self.guard.slack(&self.mesh, &[request]);
        self.paths.clear();
        if !network_stands {
            let largest_trunk = self.trunk_sizes.first().copied().unwrap_or(1);
            self.paths = construct::corridor_route(&self.mesh, &mut self.router.finder, request, largest_trunk);
        }
        if network_stands || f64::from(self.mesh.problem.network.cities.miles_along(&self.paths)) > max_miles {
            // The trace of the linear term picks the shortest of the routes that are free.
            self.objective.blend(1e-9);
            let query =
                Query { ends, wires, bound: f64::INFINITY, barred: None, max_miles, rate_ahead: 0.0, max_cities: 5000 };
            self.paths.clear();
            if self.router.route(&self.mesh, self.objective, &None, &query, &mut self.paths).is_none() {
                self.paths.extend(ends);
            }
        }
        self.mesh.set_route(request, &self.paths);
        self.mesh.commit();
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
    pub fn rider_of(&mut self, link: LinkId) -> RequestId {
        let seat = self.below(self.mesh.links[link].riders.len());
        self.mesh.links[link].riders[seat]
    }

    /// Keeps the routes that were set, unless they break a limit.
    pub fn accept(&mut self) -> bool {
        if !self.guard.admits(&self.mesh) {
            self.mesh.undo();
            return false;
        }
        self.mesh.changed().for_each(|request| self.best.touch(request));
        self.mesh.commit();
        self.best.consider(&mut self.mesh);
        true
    }

    pub fn adopt(&mut self, design: &Design) {
        for request in RequestId::all(design.routes.len()) {
            if self.mesh.paths[request].cities != design.routes[request] {
                self.mesh.set_route(request, &design.routes[request]);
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
            self.adopt(&strips.join(designs));
            self.exchanges += 1;
            self.cut_strips();
        } else {
            let problem = &self.mesh.problem;
            let value = |design: &Design| {
                let links =
                    design.fills(&problem.network).into_iter().map(|([a, b], wires)| (self.mesh.miles(a, b), wires));
                links.map(|(miles, wires)| self.objective.of_link(&self.mesh, miles, wires)).sum::<f64>()
            };
            let values = designs.iter().map(|design| (value(design), design));
            if let Some((_, leader)) = values.min_by(|a, b| a.0.total_cmp(&b.0)) {
                self.adopt(leader);
            }
        }
    }
}
