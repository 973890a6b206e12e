//! A problem with its lesser cities folded into their greater neighbours, and the way back.
//!
//! The backbone's shape can be found on the folded problem, where routes are short and requests few, at a fraction of
//! the work. Unfolding keeps the load on every link of it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use crate::model::{
    Bandwidth, Cities, CityId, Delay, DelayLimits, Design, LinkRules, Network, Problem, Request, RequestId, Role,
    Route, ordered, without_loops,
};
use crate::repair::{Policy, repair};
use crate::routing::candidates::Junctions;
use crate::search::config::TUNED;
use crate::sorting::Sorting;

/// A fold leaves at least this many cities.
const FEWEST_HUBS: usize = 50;
/// Requests are joined so as to make no more than about this many for a hub.
const LUMPS_FOR_A_HUB: f64 = 40.0;

pub struct Fold {
    fine: Arc<Network>,
    pub coarse: Problem,
    /// For each fine city, the next on the way to its hub. A hub has itself.
    towards: Vec<CityId>,
    /// For each coarse city, the fine one that it is.
    hubs: Vec<CityId>,
    /// For each fine request, the coarse one that it is a part of, unless its ends have one hub.
    lump_of: Vec<Option<RequestId>>,
}

impl Fold {
    /// There is none without distance rates or with backups, nor if the problem is small, has no trunks to share, or would
    /// have no request left. The hubs keep their quotes, bans, held capacity and leases. Other rules wait for the finer level.
    pub fn new(fine: &Problem) -> Option<Self> {
        let network = &fine.network;
        let hubs = Some((network.cities.len() as f64 / TUNED.folding.ratio) as usize)
            .filter(|&hubs| hubs >= FEWEST_HUBS && fine.tariff.has_distance_rates() && !network.is_protected())?;
        let trunk = fine.largest_trunk()?;
        let towards = fold_cities(network, trunk, hubs);
        let hubs: Vec<_> = network.cities.ids().filter(|&city| towards[city] == city).collect();
        let coarse_city = |city| {
            let hub = way_up(&towards, city).last().expect("a way has its start");
            CityId(hubs.partition_point(|&other| other < hub) as u32)
        };
        let coarse_cities: Vec<_> = network.cities.ids().map(coarse_city).collect();
        let list = hubs.iter().map(|&hub| network.cities.list[hub].clone()).collect();
        let cities = Cities::new(network.cities.grid, list).measured_in(network.cities.length);

        let of_the_traffic = network.total_wires() as f64 / (hubs.len() as f64 * LUMPS_FOR_A_HUB);
        let most_wires = (f64::from(trunk) * TUNED.folding.lump_share).max(of_the_traffic) as Bandwidth;
        let (requests, lump_of) = lump_requests(network, &coarse_cities, &hubs, &cities, most_wires);
        if requests.is_empty() {
            return None;
        }
        let as_hub = |city: CityId| (towards[city] == city).then(|| coarse_cities[city]);
        let links =
            network.rules.links.iter().filter_map(|(&[a, b], rule)| Some(([as_hub(a)?, as_hub(b)?], rule.clone())));
        let rules = Arc::new(LinkRules { links: links.collect(), risks: network.rules.risks.clone() });
        let inventory = Arc::new(network.inventory.among(as_hub));
        let (cities, demands) = (Arc::new(cities), Default::default());
        let coarse = Network { requests, cities, set_aside: Vec::new(), demands, rules, inventory, ..**network };
        let sites = fine.sites.iter().map(|site| site.and_then(as_hub)).collect();
        let coarse = Problem::joined(Arc::new(coarse), (*fine.tariff).clone(), sites).ok()?;
        // The rules may leave the hubs alone no way to serve their requests.
        if !coarse.is_plain() {
            repair(&coarse, &Design::direct(&coarse.network), Policy::Legal).ok()?;
        }
        Some(Self { fine: Arc::clone(network), coarse, towards, hubs, lump_of })
    }

    /// Each request goes up to its hub, along its lump's route, and down from the other hub.
    pub fn unfold(&self, coarse: &Design) -> Design {
        let mut places = vec![0; self.towards.len()];
        let mut walk = Route::new();
        let route = |(request, lump): (&Request, &Option<RequestId>)| {
            walk.clear();
            walk.extend(way_up(&self.towards, request.ends[0]));
            let start = walk.len();
            if let Some(lump) = *lump {
                walk.extend(coarse.routes[lump].iter().map(|&city| self.hubs[city]));
                if walk[start] != walk[start - 1] {
                    walk[start..].reverse();
                }
            }
            let start = walk.len();
            walk.extend(way_up(&self.towards, request.ends[1]));
            walk[start..].reverse();
            without_loops(&mut walk, &mut places);
            walk.clone()
        };
        Design { routes: self.fine.requests.iter().zip(&self.lump_of).map(route).collect(), backups: Vec::new() }
    }
}

/// From the city to its hub.
fn way_up(towards: &[CityId], city: CityId) -> impl Iterator<Item = CityId> {
    std::iter::successors(Some(city), |&city| Some(towards[city.0 as usize]).filter(|&next| next != city))
}

/// Folds one city after another into the nearest busier one, always the city for which that matters least.
fn fold_cities(network: &Network, trunk: Bandwidth, hubs: usize) -> Vec<CityId> {
    let cities = &network.cities;
    let mut wires = vec![0u64; cities.len()];
    for request in &network.requests {
        for end in request.ends {
            wires[end] += u64::from(request.wires);
        }
    }
    let busier = nearest_busier(cities, &wires);
    let weight = |city: CityId, wires: u64| {
        let trunks = wires as f64 / f64::from(trunk);
        let miles = cities.beeline(city, busier[city]) + 1.0;
        // The bits of floats of 0 or more sort as the floats do.
        (miles * libm::pow(trunks, TUNED.folding.power)).to_bits()
    };

    let mut towards: Vec<_> = cities.ids().collect();
    let foldable = cities.ids().filter(|&city| busier[city] != city);
    let mut queue: BinaryHeap<_> = foldable.map(|city| Reverse((weight(city, wires[city]), city))).collect();
    let mut left = cities.len();
    while left > hubs
        && let Some(Reverse((listed, city))) = queue.pop()
    {
        if listed < weight(city, wires[city]) {
            queue.push(Reverse((weight(city, wires[city]), city)));
            continue;
        }
        towards[city] = busier[city];
        let hub = way_up(&towards, city).last().expect("a way has its start");
        wires[hub] += wires[city];
        left -= 1;
    }
    towards
}

/// Among those that allow transit. A city that has none has itself.
fn nearest_busier(cities: &Cities, wires: &[u64]) -> Vec<CityId> {
    let junctions = Junctions::new(cities, cities.ids());
    let nearest = |city: CityId| {
        // Ties are broken by a scrambled number: in a row of equal cities, their order would make one long chain.
        let rank = |city: CityId| (wires[city.0 as usize], city.0.reverse_bits());
        junctions.nearest_to(city).find(|&other| rank(other) > rank(city)).unwrap_or(city)
    };
    cities.ids().map(nearest).collect()
}

/// Joins the requests between two hubs in lumps of up to `most_wires`. One lump for all would be too large to pack.
fn lump_requests(
    network: &Network,
    coarse_cities: &[CityId],
    hubs: &[CityId],
    cities: &Cities,
    most_wires: Bandwidth,
) -> (Vec<Request>, Vec<Option<RequestId>>) {
    let coarse_ends = |request: &Request| {
        let [a, b] = request.ends.map(|end| coarse_cities[end.0 as usize]);
        ordered(a, b)
    };
    let by_hubs = network.requests.iter().zip(0..).map(|(request, at)| (coarse_ends(request), request.wires, at));
    let mut by_hubs: Vec<_> = by_hubs.filter(|&([a, b], ..)| a != b).collect();
    by_hubs.order();

    let mut lumps: Vec<Request> = Vec::new();
    let mut lump_of = vec![None; network.requests.len()];
    for (ends, wires, at) in by_hubs {
        let (request, miles) = (network.requests[at], cities.miles(ends[0], ends[1]));
        // A lump may go as far out of its way as the most limited of its requests.
        let max_miles = request.max_miles.map(|most| miles.saturating_add(most.saturating_sub(request.miles)));
        let mut most_delay = request.delays.of(Role::Working);
        if let Some(Delay(most)) = most_delay.limit() {
            let [own, between_hubs] =
                [request.ends, ends.map(|hub| hubs[hub.0 as usize])].map(|[a, b]| network.delay(a, b).0);
            most_delay = Delay(between_hubs + most.saturating_sub(own));
        }
        let limited_to = |most| DelayLimits::NONE.with(Role::Working, most);
        match lumps.last_mut() {
            Some(lump) if lump.ends == ends && lump.wires + wires <= most_wires => {
                lump.wires += wires;
                lump.max_miles = lump.max_miles.into_iter().chain(max_miles).min();
                lump.delays = limited_to(most_delay.min(lump.delays.of(Role::Working)));
            }
            _ => lumps.push(Request { ends, miles, max_miles, delays: limited_to(most_delay), ..request }),
        }
        lump_of[at] = Some(RequestId(lumps.len() as u32 - 1));
    }
    (lumps, lump_of)
}
