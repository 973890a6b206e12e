//! Where a difference in cost comes from.
//!
//! Link by link, a difference is mostly noise: one trunk goes, and another comes a few miles away. So cities are
//! gathered into areas around the busiest, and the links between two areas, or within one, count as one corridor.
//! The areas are the smallest with which a short list tells most of the story.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::model::{Cents, Cities, CityId, Network, ordered};
use crate::sorting::Sorting;

/// The least radius of an area, as a part of the distance that the average wire goes.
const LEAST_RADIUS: f64 = 0.25;
const WIDENING: f64 = 1.2;
const MOST_WIDENINGS: usize = 40;
const MOST_AREAS: usize = 200;
/// The list is to hold this part of all corridors' changes, signs aside.
const ENOUGH: f64 = 0.75;
const FEWEST_LISTED: usize = 5;
const MOST_LISTED: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum LinkFate {
    Added,
    Dropped,
    /// It leases other units.
    Resized,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct CorridorLink {
    pub ends: [u32; 2],
    /// `None` if it leases the same, at another price.
    pub fate: Option<LinkFate>,
    pub cost: Cents,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Corridor {
    /// The busiest city of each area: the same twice for links within one. A lone link gives its own ends.
    pub ends: [u32; 2],
    /// From the largest change.
    pub links: Vec<CorridorLink>,
    pub cost: Cents,
}

/// The leading corridors and the rest add up to the whole difference.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Corridors {
    /// From the largest change, up or down.
    pub leading: Vec<Corridor>,
    pub other_links: Vec<CorridorLink>,
    pub other_cost: Cents,
}

pub fn ranked(network: &Network, mut links: Vec<CorridorLink>) -> Corridors {
    links.order_by_key(|link| -link.cost.abs());
    let busiest = network.busiest_cities();
    let wires = network.total_wires() as f64;
    let wire_miles: f64 = network.requests.iter().map(|request| request.wire_miles() as f64).sum();
    let mut radius = LEAST_RADIUS * wire_miles / wires.max(1.0);
    let mut corridors = Vec::new();
    for _ in 0..MOST_WIDENINGS {
        corridors = grouped(&network.cities, &hubs(&network.cities, &busiest, radius), &links);
        if are_enough(&corridors, MOST_LISTED) {
            break;
        }
        radius *= WIDENING;
    }

    let listed = (FEWEST_LISTED..MOST_LISTED).find(|&count| are_enough(&corridors, count)).unwrap_or(MOST_LISTED);
    let others = corridors.split_off(listed.min(corridors.len()));
    Corridors {
        leading: corridors,
        other_cost: others.iter().map(|corridor| corridor.cost).sum(),
        other_links: others.into_iter().flat_map(|corridor| corridor.links).collect(),
    }
}

/// The busiest cities that are not within the area of a busier one.
fn hubs(cities: &Cities, busiest: &[CityId], radius: f64) -> Vec<CityId> {
    let mut hubs = Vec::new();
    for &city in busiest {
        if hubs.len() < MOST_AREAS && hubs.iter().all(|&hub| cities.beeline(city, hub) > radius) {
            hubs.push(city);
        }
    }
    hubs
}

/// The corridors from the largest change, with each city in the area of its nearest hub.
fn grouped(cities: &Cities, hubs: &[CityId], links: &[CorridorLink]) -> Vec<Corridor> {
    let mut known = vec![None; cities.len()];
    let mut hub_of = |city: u32| {
        let distance = |hub: &CityId| cities.beeline(CityId(city), *hub);
        let nearest = || hubs.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        *known[city as usize].get_or_insert_with(|| nearest().unwrap_or(CityId(city)))
    };
    let mut groups = BTreeMap::<[CityId; 2], Vec<CorridorLink>>::new();
    for link in links {
        groups.entry(ordered(hub_of(link.ends[0]), hub_of(link.ends[1]))).or_default().push(link.clone());
    }

    let mut corridors = Vec::new();
    for (areas, links) in groups {
        let ends = if links.len() == 1 { links[0].ends } else { areas.map(|city| city.0) };
        corridors.push(Corridor { ends, cost: links.iter().map(|link| link.cost).sum(), links });
    }
    corridors.order_by_key(|corridor| -corridor.cost.abs());
    corridors
}

/// Whether the first `count` of the ranked corridors hold enough of the change.
fn are_enough(corridors: &[Corridor], count: usize) -> bool {
    let sizes = corridors.iter().map(|corridor| corridor.cost.abs() as f64);
    sizes.clone().take(count).sum::<f64>() >= ENOUGH * sizes.sum::<f64>()
}
