//! A link closes a ring with the way that a design has between its ends. Traffic can go round it the other way.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::model::{Bandwidth, Breach, CityId, Design, Distance, Leg, LinkClass, Problem, Role, Route};
use crate::model::{links_of, ordered, without_loops};
use crate::routing::{LinkId, Mesh, PathFinder, PriceTable};
use crate::sorting::Sorting;

/// On a long way, only this many of the dearest links are tried as the one to relieve.
const LINKS_RELIEVED: usize = 8;
/// The traffic of one link is moved in about this many steps at most.
const STEPS: usize = 24;

/// Some traffic drawn onto the link.
#[derive(Clone, Copy, Default)]
pub struct Shift {
    pub wires: Bandwidth,
    /// On the other links, in cents.
    pub saving: f64,
    /// It is the first so many riders of this hop of the way.
    riders: usize,
    hop: usize,
}

/// A leg that follows the way from one of its cities to a later one, by their positions in it.
#[derive(Clone, Copy)]
struct Rider {
    leg: Leg,
    from: usize,
    to: usize,
    wires: Bandwidth,
}

struct RiddenLink {
    class: LinkClass,
    wires: Bandwidth,
    legs: Vec<Leg>,
}

/// A design, link by link.
pub struct Rings<'a> {
    pub problem: &'a Problem,
    pub prices: PriceTable,
    design: &'a Design,
    links: FxHashMap<[CityId; 2], RiddenLink>,
    neighbours: Vec<Vec<(CityId, Distance)>>,

    is_restricted: bool,
    /// Where backups share their room, loads don't add up, and a shift is priced again on this.
    mesh: Option<Mesh>,
    finder: PathFinder,
    /// Scratch space: for each request the places of its legs among the riders, and for each city its place in a walk.
    rider_places: Vec<[usize; 2]>,
    city_places: Vec<u32>,
}

impl<'a> Rings<'a> {
    pub fn new(problem: &'a Problem, design: &'a Design) -> Self {
        let network = &problem.network;
        let prices = PriceTable::new(problem);
        let mut links = FxHashMap::default();
        let mut neighbours = vec![Vec::new(); network.cities.len()];
        for ([a, b], wires) in design.loads(network) {
            let miles = network.cities.miles(a, b);
            links.insert([a, b], RiddenLink { class: problem.catalog.class(a, b, miles), wires, legs: Vec::new() });
            neighbours[a].push((b, miles));
            neighbours[b].push((a, miles));
        }
        let is_shared = network.shares_backups();
        for (leg, route) in design.legs().filter(|(leg, _)| !is_shared || leg.role == Role::Working) {
            for link in links_of(route) {
                links.entry(link).and_modify(|link| link.legs.push(leg));
            }
        }
        let mut mesh = (is_shared && design.is_whole(network)).then(|| Mesh::new(problem));
        mesh.iter_mut().for_each(|mesh| mesh.load(design));
        Self {
            mesh,
            is_restricted: network.is_limited() || network.restricts_routes(),
            finder: PathFinder::new(network.cities.len()),
            rider_places: vec![[0; 2]; network.requests.len()],
            city_places: vec![0; network.cities.len()],
            problem,
            prices,
            design,
            links,
            neighbours,
        }
    }

    pub fn load(&self, ends: [CityId; 2]) -> Bandwidth {
        self.links.get(&ends).map_or(0, |link| link.wires)
    }

    /// The shifts onto the link that save more than any smaller one does. The first moves nothing.
    pub fn shifts(&mut self, ends: [CityId; 2]) -> Vec<Shift> {
        let way = self.way(ends);
        let riders = self.riders(&way);
        let links: Vec<_> = way.windows(2).map(|hop| &self.links[&ordered(hop[0], hop[1])]).collect();
        let cost = |link: &RiddenLink, wires: Bandwidth| self.prices.cents_or_infinite(link.class, wires);
        let cost_now: f64 = links.iter().map(|link| cost(link, link.wires)).sum();
        let mut hops: Vec<_> = (0..links.len()).collect();
        hops.order_by_key(|&hop| Reverse(cost(links[hop], links[hop].wires) as i64));

        let mut shifts = Vec::new();
        for &hop in hops.iter().take(LINKS_RELIEVED) {
            let riders: Vec<_> = riders_of(&riders, hop).collect();
            let stride = riders.len().div_ceil(STEPS);
            // The wires that join the way at each of its cities, less those that leave it, among the riders moved.
            let mut joining = vec![0i64; way.len()];
            let mut wires = 0;
            for (rider, count) in riders.iter().zip(1..) {
                wires += rider.wires;
                joining[rider.from] += i64::from(rider.wires);
                joining[rider.to] -= i64::from(rider.wires);
                if count % stride != 0 && count < riders.len() {
                    continue;
                }
                // Those that were on a link leave it, and all the others come onto it.
                let mut leaving = 0;
                let mut saving = cost_now;
                for (link, joining) in links.iter().zip(&joining) {
                    leaving += joining;
                    saving -= cost(link, (i64::from(link.wires) + i64::from(wires) - 2 * leaving) as Bandwidth);
                }
                shifts.push(Shift { wires, saving, riders: count, hop });
            }
        }
        shifts.order_by(|a, b| a.wires.cmp(&b.wires).then(b.saving.total_cmp(&a.saving)));
        let mut best = vec![Shift::default()];
        for shift in shifts {
            if best.last().is_some_and(|smaller| shift.saving > smaller.saving) {
                best.push(shift);
            }
        }
        if self.mesh.is_some() {
            best[1..].iter_mut().for_each(|shift| *shift = self.priced_again(&way, &riders, *shift));
        }
        best
    }

    /// With the room that the backups of its riders then need.
    fn priced_again(&mut self, way: &[CityId], riders: &[Rider], shift: Shift) -> Shift {
        let moved = riders_of(riders, shift.hop).take(shift.riders);
        let routes: Vec<_> = moved.map(|rider| (rider.leg.request, self.other_way_round(way, rider))).collect();
        let Some(mesh) = &mut self.mesh else { return shift };
        let drawing = mesh.open(way[0], way[way.len() - 1]);
        let before = mesh.loads[drawing].wires;
        routes.iter().for_each(|(request, route)| mesh.set_route(mesh.working(*request), route));
        let cost = |link: LinkId, wires| self.prices.cents_or_infinite(mesh.loads[link].class, wires);
        let others = mesh.reloaded().filter(|&(link, _)| link != drawing);
        let saving = others.map(|(link, before)| cost(link, before) - cost(link, mesh.loads[link].wires)).sum();
        let wires = mesh.loads[drawing].wires.saturating_sub(before);
        mesh.undo();
        Shift { wires, saving, ..shift }
    }

    /// The design after one of the link's [`Self::shifts`].
    pub fn shifted(&mut self, ends: [CityId; 2], shift: Shift) -> Design {
        let way = self.way(ends);
        let mut design = self.design.clone();
        for rider in riders_of(&self.riders(&way), shift.hop).take(shift.riders) {
            *design.leg_mut(rider.leg) = self.other_way_round(&way, rider);
        }
        design.tidied(&self.problem.network)
    }

    /// The shortest way between the two over the design's other links. Empty if there is none.
    fn way(&mut self, ends: [CityId; 2]) -> Route {
        let way = self.finder.cheapest(ends, f64::INFINITY, |finder, city, miles_so_far| {
            for &(next, miles) in self.neighbours[city].iter().filter(|far| [city, far.0] != ends) {
                finder.offer(city, next, miles_so_far + f64::from(miles), 0.0);
            }
        });
        way.unwrap_or_default()
    }

    /// The stretches of legs along the way that may go round the other way: the longest first, as they save the most.
    fn riders(&mut self, way: &[CityId]) -> Vec<Rider> {
        let requests = &self.problem.network.requests;
        let mut riders = Vec::<Rider>::new();
        for (at, hop) in way.windows(2).enumerate() {
            for &leg in &self.links[&ordered(hop[0], hop[1])].legs {
                let place = &mut self.rider_places[leg.request][leg.role as usize];
                match riders.get_mut(*place).filter(|rider| rider.leg == leg && rider.to == at) {
                    Some(rider) => rider.to += 1,
                    None => {
                        *place = riders.len();
                        let wires = requests[leg.request].wires;
                        riders.push(Rider { leg, from: at, to: at + 1, wires });
                    }
                }
            }
        }
        if self.is_restricted {
            riders.retain(|rider| self.may_go_round(way, rider));
        }
        riders.order_by_key(|rider| Reverse((rider.to - rider.from, rider.wires)));
        riders
    }

    fn may_go_round(&mut self, way: &[CityId], rider: &Rider) -> bool {
        let route = self.other_way_round(way, rider);
        let network = &self.problem.network;
        let mut routes = self.design.routes_of(rider.leg.request.0 as usize);
        routes[rider.leg.role as usize] = &route;
        let request = &network.requests[rider.leg.request];
        if network.are_swapped(request, routes) {
            routes.reverse();
        }
        // What the design breaks already, such as a backup that is missing, is no reason against the shift.
        let breaches = network.check_routes(request, routes);
        breaches.iter().all(|(_, breach)| matches!(breach, Breach::Unrouted | Breach::UnwantedBackup))
    }

    fn other_way_round(&mut self, way: &[CityId], rider: &Rider) -> Route {
        let route = self.design.leg(rider.leg);
        let place = |city: CityId| route.iter().position(|&other| other == city).expect("the leg rides this stretch");
        let (from, to) = (place(way[rider.from]), place(way[rider.to]));
        let mut round: Route = way[..=rider.from].iter().rev().chain(way[rider.to..].iter().rev()).copied().collect();
        if from > to {
            round.reverse();
        }
        let mut walk = [&route[..from.min(to)], &round, &route[from.max(to) + 1..]].concat();
        without_loops(&mut walk, &mut self.city_places);
        walk
    }
}

fn riders_of(riders: &[Rider], hop: usize) -> impl Iterator<Item = &Rider> {
    riders.iter().filter(move |rider| (rider.from..rider.to).contains(&hop))
}
