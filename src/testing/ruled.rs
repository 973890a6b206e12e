//! Random synthetic problems with everything in them: quotes, charges at the ends, held capacity, leases, a
//! limit on fill, bans, risks, transit and protection.

use std::sync::Arc;

use proptest::prelude::*;

use super::{file, tariff};
use crate::io::NetworkFiles;
use crate::model::{Backups, CityId, Delay, DelayLimits, Network, Problem, Protection, Request, Tariff, ordered};

/// What one pair of cities has.
#[derive(Clone, Debug)]
struct Pair {
    /// The monthly price of a 1G and of a 4G, where quoted.
    quotes: [Option<u32>; 2],
    held: u32,
    banned: bool,
    risks: &'static str,
}

fn any_terms() -> impl Strategy<Value = Pair> {
    let held = prop_oneof![5 => Just(0), 1 => 1u32..2500];
    let risks = prop::sample::select(vec!["", "", "", "", "", "", "", "duct", "bridge", "duct;bridge"]);
    let quotes = (prop::option::weighted(0.8, 50u32..600), prop::option::weighted(0.4, 150u32..1500));
    (quotes, held, prop::bool::weighted(0.07), risks).prop_map(|((small, large), held, banned, risks)| Pair {
        quotes: [small, large],
        held,
        banned,
        risks,
    })
}

/// Of exactly this many cities. It may have no design at all. A third of them have distance rates under their quotes.
pub fn any_ruled_problem(cities: usize, requests: usize) -> impl Strategy<Value = Problem> {
    let pairs: Vec<_> = (0..cities).flat_map(|b| (0..b).map(move |a| format!("C{a},C{b}"))).collect();
    let per_end = prop_oneof![2 => Just(0), 1 => 1u32..120];
    let places = prop::collection::vec((0..500, 0..500, prop::bool::weighted(0.93), per_end), cities);
    // The charge at each end, the minimum and the reach.
    let distance_rate = prop::option::weighted(0.33, prop::sample::select(vec![",,", "15,,", ",250,", "10,200,300"]));
    let level = prop::sample::select(vec!["none", "none", "link", "city"]);
    let rows = prop::collection::vec((prop::sample::select(pairs.clone()), 1u32..2500, level), 1..=requests);
    let terms = prop::collection::vec(any_terms(), pairs.len());
    let lease =
        (prop::sample::select(pairs.clone()), 1u32..4000, 0u32..900, 0u32..3, prop_oneof![Just(100), 0u32..100]);
    let leases = prop_oneof![Just(Vec::new()), prop::collection::vec(lease, 1..=2 * cities)];
    let max_fill = prop_oneof![2 => Just(100), 1 => 40u32..100];
    (places, rows, terms, distance_rate, leases, max_fill).prop_map(
        move |(places, rows, terms, distance_rate, leases, max_fill)| {
            let yes_or_no = |is: bool| if is { "yes" } else { "no" };
            let mut cities = "city,x,y,transit,per_end\n".to_owned();
            for (at, &(x, y, transit, per_end)) in places.iter().enumerate() {
                cities += &format!("C{at},{},{y},{},{per_end}\n", x + 200, yes_or_no(transit));
            }
            let mut requests = "from,to,mbps,protect\n".to_owned();
            for (pair, mbps, level) in rows {
                requests += &format!("{pair},{mbps},{level}\n");
            }
            let mut rules = "from,to,held,banned,risks\n".to_owned();
            let mut rates = "service,mbps,from,to,per_mile,per_month,per_end,minimum,max_miles\n".to_owned();
            if distance_rate.is_some() || terms.iter().all(|terms| terms.quotes == [None; 2]) {
                rates += &format!("1G,1000,,,1.25,40,{}\n", distance_rate.unwrap_or(",,"));
            }
            for (pair, terms) in pairs.iter().zip(terms) {
                rules += &format!("{pair},{},{},{}\n", terms.held, yes_or_no(terms.banned), terms.risks);
                for (service, price) in ["1G,1000", "4G,4000"].into_iter().zip(terms.quotes) {
                    rates.extend(price.map(|price| format!("{service},{pair},,{price},,,\n")));
                }
            }
            let mut files = NetworkFiles::new(file("cities.csv", &cities), file("requests.csv", &requests));
            files.link_rules = Some(file("link-rules.csv", &rules));
            let mut inventory = "from,to,mbps,per_month,months_left,exit_percent\n".to_owned();
            for (pair, mbps, price, months, exit) in &leases {
                inventory += &format!("{pair},{mbps},{price},{months},{exit}\n");
            }
            files.leases = (!leases.is_empty()).then(|| file("leases.csv", &inventory));
            files.max_fill = max_fill;
            Problem::new(files.read().unwrap().value, tariff(&rates)).unwrap()
        },
    )
}

/// The same with shared backups, or limits in milliseconds and some links' round trips, or both. Few requests go unprotected.
pub fn any_shared_or_timed_problem(cities: usize, requests: usize) -> impl Strategy<Value = Problem> {
    let kinds =
        prop::sample::select(vec![(Backups::Shared, false), (Backups::Shared, true), (Backups::Dedicated, true)]);
    let limit = |ms: std::ops::Range<u64>| {
        prop::option::weighted(0.6, ms).prop_map(|ms| ms.map_or(Delay::ENDLESS, |ms: u64| Delay(ms * 1_000_000)))
    };
    let wishes = prop::collection::vec(([limit(5..22), limit(8..30)], prop::bool::weighted(0.7)), requests);
    let links = prop::collection::vec((0..cities as u32, 1..cities as u32, 1..12_000u64), 0..cities);
    (any_ruled_problem(cities, requests), kinds, wishes, links).prop_map(
        move |(problem, (backups, is_timed), wishes, links)| {
            let mut network = Network { backups, demands: Default::default(), ..Network::clone(&problem.network) };
            for (request, (most, is_protected)) in network.requests.iter_mut().zip(wishes) {
                request.delays =
                    if is_timed { DelayLimits { most, is_own: most[0] != Delay::ENDLESS } } else { DelayLimits::NONE };
                request.protection =
                    request.protection.max(if is_protected { Protection::Link } else { Protection::None });
            }
            network.requests = Request::merged(network.requests);
            for (a, step, microseconds) in links.into_iter().filter(|_| is_timed) {
                let ends = ordered(CityId(a), CityId((a + step) % cities as u32));
                Arc::make_mut(&mut network.rules).links.entry(ends).or_default().delay =
                    Some(Delay(microseconds * 1000));
            }
            Problem::new(network, Tariff::clone(&problem.tariff)).unwrap()
        },
    )
}
