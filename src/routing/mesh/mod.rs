//! The network as a solver changes it: links, their loads and riders, routes, and undo.

mod divert;
mod routes;
mod seats;
mod sharing;

use rustc_hash::FxHashMap;

use self::divert::Diversion;
use self::seats::Seats;
use self::sharing::Sharing;
use super::extent::LeastExtents;
use super::{Extent, PriceTable, Reserve};
use crate::model::{
    Bandwidth, Cents, CityId, Delay, Design, Distance, Leg, LinkClass, Problem, Request, RequestId, Role,
};
use crate::model::{Route, id_type, ordered, other_end};

id_type!(
    /// A leg's place in the mesh. [`Mesh::leg`] and [`Mesh::working`] convert.
    LegId
);

id_type!(
    /// A link's place in the mesh. It is given to another link once this one closes.
    LinkId
);

/// A link as seen from one of its cities.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub to: CityId,
    pub link: LinkId,
    pub miles: Distance,
    /// See [`PriceTable::span`].
    pub span: f32,
}

/// What a path search needs of a link, kept apart from the rest so that it stays in the cache.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Load {
    pub wires: Bandwidth,
    pub miles: Distance,
    pub class: LinkClass,
    pub span: f32,
    pub price: f64,
}

#[derive(Clone, Debug, Default)]
pub struct Link {
    pub ends: [CityId; 2],
    /// The legs whose routes pass.
    pub riders: Vec<LegId>,
    pub cost: Cents,
    /// In nanoseconds, as is a path's. It is 0 unless some request has a limit on that.
    pub delay: u64,
    /// The load that has that cost.
    costed: Bandwidth,
    /// A pinned link stays open when it is empty.
    pinned: bool,
    open: bool,
    /// Its load changed, and its cost is yet to follow.
    stale: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Path {
    pub cities: Route,
    pub links: Vec<LinkId>,
    pub miles: Distance,
    pub delay: u64,
}

/// Changes come in two kinds. [`Mesh::set_route`] is real, and lasts until [`Mesh::commit`] or [`Mesh::undo`].
/// [`Mesh::shift`] only tries other loads, far more cheaply, and [`Mesh::unshift`] must take it back first.
/// Shifts, and [`Mesh::divert`], take loads to add up, so they are not for a mesh that shares backups.
pub struct Mesh {
    pub problem: Problem,
    pub prices: PriceTable,
    pub edges: Vec<Vec<Edge>>,
    pub links: Vec<Link>,
    pub loads: Vec<Load>,
    /// For each leg. Backups have theirs only if some request is protected.
    pub paths: Vec<Path>,
    /// See [`Problem::is_plain`].
    pub is_plain: bool,
    pub has_distance_rates: bool,
    pub has_one_price_a_length: bool,
    /// For each leg, as are the next two.
    legs: Vec<Leg>,
    wires: Vec<Bandwidth>,
    /// The other leg of a protected request.
    twins: Vec<Option<LegId>>,
    /// Whether some request has a limit on its route.
    pub is_limited: bool,
    has_delay_limits: bool,
    least_extents: LeastExtents,
    sharing: Option<Sharing>,
    /// For each link with a shared risk, the links that fail with it. They are all pinned.
    fellows: Vec<Vec<LinkId>>,
    /// A count of the work done on it, for a solver that weighs its moves.
    pub work: u64,
    seats: Seats,
    cost: Cents,
    by_ends: FxHashMap<[CityId; 2], LinkId>,
    closed: Vec<LinkId>,
    stale: Vec<LinkId>,
    /// Links that may be empty at the next commit.
    doubtful: Vec<LinkId>,
    shifted: Vec<(LinkId, Load)>,
    /// Each leg changed since the last commit, with where its former route starts in `former_cities`.
    journal: Vec<(LegId, usize)>,
    former_cities: Route,
    walk: Route,
    new_links: Vec<LinkId>,
    places: Vec<u32>,
    diversion: Diversion,
}

impl Mesh {
    /// A mesh with no links and no routes.
    pub fn new(problem: &Problem) -> Self {
        let cities = problem.network.cities.len();
        let requests = &problem.network.requests;
        let roles = &Role::BOTH[..if problem.network.is_protected() { 2 } else { 1 }];
        let of_role = |&role: &Role| problem.network.request_ids().map(move |request| Leg { role, request });
        let all_legs: Vec<_> = roles.iter().flat_map(of_role).collect();
        let legs = all_legs.len();
        let twin = |(leg, at): (&Leg, usize)| {
            requests[leg.request].is_protected().then(|| LegId(((at + requests.len()) % legs) as u32))
        };
        let prices = PriceTable::new(problem);
        let mut mesh = Self {
            problem: problem.clone(),
            has_delay_limits: problem.network.has_delay_limits(),
            least_extents: LeastExtents::new(problem, &prices),
            sharing: problem.network.shares_backups().then(|| Sharing::new(requests.len())),
            prices,
            edges: vec![Vec::new(); cities],
            links: Vec::new(),
            loads: Vec::new(),
            paths: vec![Path::default(); legs],
            is_plain: problem.is_plain(),
            has_one_price_a_length: problem.has_one_price_a_length(),
            has_distance_rates: problem.tariff.has_distance_rates(),
            wires: all_legs.iter().map(|leg| requests[leg.request].wires).collect(),
            twins: all_legs.iter().zip(0..).map(twin).collect(),
            legs: all_legs,
            is_limited: problem.network.is_limited(),
            fellows: Vec::new(),
            seats: Seats::new(cities, legs),
            cost: problem.network.inventory.sunk(),
            work: 0,
            by_ends: FxHashMap::default(),
            closed: Vec::new(),
            stale: Vec::new(),
            doubtful: Vec::new(),
            shifted: Vec::new(),
            journal: Vec::new(),
            former_cities: Route::new(),
            walk: Route::new(),
            new_links: Vec::new(),
            places: vec![0; cities],
            diversion: Diversion::new(cities, legs),
        };
        if problem.network.is_protected() {
            mesh.pin_shared_risks();
        }
        mesh
    }

    fn pin_shared_risks(&mut self) {
        let rules = self.problem.network.rules.clone();
        let mut links_at_risk = vec![Vec::new(); rules.risks.len()];
        for (&[a, b], rule) in rules.links.iter().filter(|(_, rule)| !rule.risks.is_empty()) {
            let link = self.pin(a, b);
            rule.risks.iter().for_each(|&risk| links_at_risk[risk].push(link));
        }
        let fellows = |link: &Link| {
            let risks = rules.risks_between(link.ends[0], link.ends[1]);
            risks.iter().flat_map(|&risk| &links_at_risk[risk]).copied().collect()
        };
        self.fellows = self.links.iter().map(fellows).collect();
    }

    pub fn load(&mut self, design: &Design) {
        for leg in self.leg_ids() {
            self.replace(leg, design.leg(self.leg(leg)));
        }
        self.commit();
    }

    /// The routes so far; a request not yet routed has an empty one.
    pub fn design(&self) -> Design {
        let mut routes: Vec<_> = self.paths.iter().map(|path| path.cities.clone()).collect();
        let backups = routes.split_off(self.problem.network.requests.len());
        Design { routes, backups }
    }

    pub fn leg_ids(&self) -> impl Iterator<Item = LegId> + use<> {
        LegId::all(self.paths.len())
    }

    #[inline]
    pub fn leg(&self, leg: LegId) -> Leg {
        self.legs[leg]
    }

    /// The working legs come first, in the order of the requests.
    #[inline]
    pub fn working(&self, request: RequestId) -> LegId {
        LegId(request.0)
    }

    #[inline]
    pub fn request_of(&self, leg: LegId) -> RequestId {
        self.legs[leg].request
    }

    #[inline]
    pub fn request(&self, leg: LegId) -> &Request {
        &self.problem.network.requests[self.request_of(leg)]
    }

    #[inline]
    pub fn twin(&self, leg: LegId) -> Option<LegId> {
        self.twins[leg]
    }

    /// The working leg, then the backup if there is one.
    pub fn legs_of(&self, request: RequestId) -> impl Iterator<Item = LegId> + use<> {
        let working = self.working(request);
        [working].into_iter().chain(self.twin(working))
    }

    /// How much the routes of all these legs may yet grow. It is below 0 if one is past a limit already.
    #[inline]
    pub fn slack(&self, legs: &[LegId]) -> Extent {
        if !self.is_limited {
            return Extent::ENDLESS;
        }
        let slack = |&leg: &LegId| {
            let (request, role, path) = (self.request(leg), self.legs[leg].role, &self.paths[leg]);
            Extent {
                miles: request.longest(role).map_or(f64::INFINITY, f64::from) - f64::from(path.miles),
                delay: request.delays.of(role).limit().map_or(f64::INFINITY, |Delay(most)| most as f64)
                    - path.delay as f64,
            }
        };
        legs.iter().map(slack).fold(Extent::ENDLESS, Extent::min)
    }

    /// Whether a path that has come so far to a city could still get to the target within `most`.
    #[inline]
    pub fn may_arrive(&self, so_far: Extent, city: CityId, target: CityId, most: Extent) -> bool {
        most == Extent::ENDLESS || (so_far + self.least_extents.between(city, target)).is_within(most)
    }

    #[inline]
    pub fn extent(&self, link: LinkId) -> Extent {
        Extent { miles: self.loads[link].miles.into(), delay: self.links[link].delay as f64 }
    }

    /// Whether or not a link is open there.
    #[inline]
    pub fn extent_between(&self, a: CityId, b: CityId) -> Extent {
        Extent { miles: self.miles(a, b).into(), delay: self.delay(a, b) as f64 }
    }

    #[inline]
    fn delay(&self, a: CityId, b: CityId) -> u64 {
        if self.has_delay_limits { self.problem.network.delay(a, b).0 } else { 0 }
    }

    #[inline]
    pub fn sharing_a_risk(&self, link: LinkId) -> &[LinkId] {
        self.fellows.get(link.0 as usize).map_or(&[], Vec::as_slice)
    }

    #[inline]
    pub fn class_between(&self, a: CityId, b: CityId) -> LinkClass {
        self.problem.catalog.class(a, b, self.miles(a, b))
    }

    #[inline]
    pub fn miles(&self, a: CityId, b: CityId) -> Distance {
        self.problem.network.cities.miles(a, b)
    }

    #[inline]
    pub fn wires(&self, leg: LegId) -> Bandwidth {
        self.wires[leg]
    }

    /// A bit for each leg, set if it rides the link. A very large network keeps none.
    #[inline]
    pub fn seats(&self, link: LinkId) -> Option<&[u64]> {
        self.seats.row(link)
    }

    #[inline]
    pub fn far_end(&self, link: LinkId, city: CityId) -> CityId {
        other_end(self.links[link].ends, city)
    }

    /// Whether there may be links on offer that aren't open.
    #[inline]
    pub fn has_unopened_links(&self) -> bool {
        self.has_distance_rates || self.links.len() < self.problem.catalog.listed.len()
    }

    pub fn link_ids(&self) -> impl Iterator<Item = LinkId> + use<> {
        LinkId::all(self.links.len())
    }

    pub fn link_between(&self, a: CityId, b: CityId) -> Option<LinkId> {
        self.by_ends.get(&ordered(a, b)).copied()
    }

    /// The link between two cities, opened if need be. If nothing rides it, the next commit closes it.
    pub fn open(&mut self, a: CityId, b: CityId) -> LinkId {
        if let Some(link) = self.link_between(a, b) {
            return link;
        }
        let miles = self.miles(a, b);
        let class = self.problem.catalog.class(a, b, miles);
        let span = self.prices.span(class) as f32;
        let load = Load { wires: 0, miles, class, span, price: 0.0 };
        let link = self.closed.pop().unwrap_or_else(|| {
            self.links.push(Link::default());
            self.loads.push(load);
            self.seats.add_link();
            self.sharing.iter_mut().for_each(|sharing| sharing.reserves.push(Reserve::default()));
            LinkId(self.links.len() as u32 - 1)
        });
        self.links[link].ends = ordered(a, b);
        self.links[link].open = true;
        self.links[link].delay = self.delay(a, b);
        self.loads[link] = load;
        self.by_ends.insert(ordered(a, b), link);
        self.edges[a].push(Edge { to: b, link, miles, span });
        self.edges[b].push(Edge { to: a, link, miles, span });
        self.doubtful.push(link);
        link
    }

    /// Opens a link for good.
    pub fn pin(&mut self, a: CityId, b: CityId) -> LinkId {
        let link = self.open(a, b);
        self.links[link].pinned = true;
        link
    }

    /// The rise in a link's price if it carried `wires` more.
    #[inline]
    pub fn added_price(&self, link: LinkId, wires: Bandwidth) -> f64 {
        let load = self.loads[link];
        self.prices.price(load.class, load.wires + wires) - load.price
    }

    /// Tries a link with more wires, or fewer. Returns the change in its price.
    #[inline]
    pub fn shift(&mut self, link: LinkId, wires: i64) -> f64 {
        let before = self.loads[link];
        let wires = (i64::from(before.wires) + wires) as Bandwidth;
        let price = self.prices.price(before.class, wires);
        self.work += 3;
        self.shifted.push((link, before));
        self.loads[link] = Load { wires, price, ..before };
        price - before.price
    }

    /// The count of shifts so far, for [`Mesh::unshift_to`].
    #[inline]
    pub fn shifts(&self) -> usize {
        self.shifted.len()
    }

    /// Takes back all shifts but the first `kept`.
    #[inline]
    pub fn unshift_to(&mut self, kept: usize) {
        for (link, load) in self.shifted.drain(kept..).rev() {
            self.loads[link] = load;
        }
    }

    #[inline]
    pub fn unshift(&mut self) {
        self.unshift_to(0);
    }

    /// See [`PriceTable::soften`]. Costs stay exact.
    pub fn soften(&mut self, ramps: [f64; 2]) {
        if self.prices.soften(ramps) {
            for load in &mut self.loads {
                load.price = self.prices.price(load.class, load.wires);
            }
        }
    }

    /// Follows a change in the link's wires.
    #[inline]
    fn reprice(&mut self, link: LinkId) {
        let load = &mut self.loads[link];
        load.price = self.prices.price(load.class, load.wires);
        if !std::mem::replace(&mut self.links[link].stale, true) {
            self.stale.push(link);
        }
    }

    /// The links whose loads have changed since the cost was last taken, each with its load then.
    #[inline]
    pub fn reloaded(&self) -> impl Iterator<Item = (LinkId, Bandwidth)> {
        self.stale.iter().map(|&link| (link, self.links[link].costed))
    }

    /// The exact cost of the routes as they stand.
    pub fn cost(&mut self) -> Cents {
        for id in self.stale.drain(..) {
            let (link, load) = (&mut self.links[id], self.loads[id]);
            let cost = self.prices.cost(load.class, load.wires);
            self.cost += cost - link.cost;
            link.cost = cost;
            link.costed = load.wires;
            link.stale = false;
        }
        self.cost
    }
}
