//! What the page draws and lists: a network, a design's links, and the terms of single links.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{Floats, Integers, Js, to_js, unpacked};
use super::network::Network;
use super::problem::Problem;
use crate::analysis::city_shares::city_shares;

use crate::model::{
    self, CityId, Decimal, Delay, DelayLimits, Design, Distance, Grid, Leg, Measure, Outlook, PricedDesign, PricedLink,
    Protection, Role, Service, Statistics, Terms,
};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Geography {
    grid: Grid,
    measure: Measure,
    codes: Vec<String>,
    names: Vec<String>,
    /// Two numbers for each city: longitude and latitude, or x and y.
    #[tsify(type = "Float64Array")]
    places: Floats,
    #[tsify(type = "Uint32Array")]
    busiest: Integers,
    /// The cities that routes may not pass through.
    no_transit: Vec<u32>,
    /// The cities whose places are only spots on the map.
    unplaced: Vec<u32>,
    /// What each city charges for the end of a unit.
    #[tsify(type = "Float64Array")]
    per_end: Floats,
    #[tsify(type = "Uint32Array")]
    request_ends: Integers,
    #[tsify(type = "Float64Array")]
    request_circuits: Floats,
    /// In miles, whatever the rates bill.
    #[tsify(type = "Uint32Array")]
    request_miles: Integers,
    /// Empty if no request is protected.
    request_protection: Vec<Protection>,
    /// Two for each request: the limits on its working route and on its backup, or null. Empty if none has a limit.
    request_max_ms: Vec<Option<f64>>,
    /// Of the requests whose rows say something of their growth or years.
    outlooks: Vec<RequestOutlook>,
    rules: Vec<Rule>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct RequestOutlook {
    request: usize,
    growth: Option<f64>,
    first_year: Option<u32>,
    last_year: Option<u32>,
    /// Whether its rows say different things.
    is_mixed: bool,
}

#[derive(Serialize, Tsify)]
struct Rule {
    ends: [u32; 2],
    /// In circuits or Mb/s.
    held: f64,
    banned: bool,
    risks: Vec<String>,
    /// Its round trip, if the rule gives one.
    ms: Option<f64>,
}

/// Its "miles" and "circuits" are in the units that the statistics name.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct View {
    statistics: Statistics,
    #[tsify(type = "Uint32Array")]
    link_ends: Integers,
    #[tsify(type = "Uint32Array")]
    link_miles: Integers,
    #[tsify(type = "Float64Array")]
    link_ms: Floats,
    #[tsify(type = "Float64Array")]
    link_circuits: Floats,
    #[tsify(type = "Float64Array")]
    link_capacity: Floats,
    #[tsify(type = "Float64Array")]
    link_held: Floats,
    /// The capacity of today's leases that are kept, and of those that are cancelled.
    #[tsify(type = "Float64Array")]
    link_kept: Floats,
    #[tsify(type = "Float64Array")]
    link_cancelled: Floats,
    #[tsify(type = "Float64Array")]
    link_cost: Floats,
    /// The largest service that each link leases. It is the number of services where it has no new unit.
    #[tsify(type = "Uint32Array")]
    link_service: Integers,
    /// For each link, one number for each service: trunks, or single circuits.
    #[tsify(type = "Float64Array")]
    link_units: Floats,
    #[tsify(type = "Uint32Array")]
    direct_miles: Integers,
    #[tsify(type = "Uint32Array")]
    route_miles: Integers,
    #[tsify(type = "Float64Array")]
    route_detours: Floats,
    /// The round trips of each request's working route and backup. That of a route which it lacks is 0.
    #[tsify(type = "Float64Array")]
    route_ms: Floats,
    #[tsify(type = "Float64Array")]
    backup_ms: Floats,
    /// For each city, what the requests that end there ask for.
    #[tsify(type = "Float64Array")]
    city_circuits: Floats,
    /// Each city's share of the cost.
    #[tsify(type = "Float64Array")]
    city_cost: Floats,
    #[tsify(type = "Float64Array")]
    city_percent: Floats,
}

/// What can be had between two cities.
#[derive(Serialize, Tsify)]
struct LinkTerms {
    miles: Distance,
    /// The monthly price of one unit of each service, in the currency's main unit; null where it isn't on offer.
    prices: Vec<Option<f64>>,
    quoted: Vec<bool>,
}

/// In the order of the table's quotes. Both are -1 for a quote to a site that the network lacks.
#[derive(Serialize, Tsify)]
struct QuoteTerms {
    /// Two cities for each.
    #[tsify(type = "Float64Array")]
    ends: Floats,
    /// The monthly price of one unit, with its length and its share of the installation.
    #[tsify(type = "Float64Array")]
    monthly: Floats,
}

#[wasm_bindgen]
impl Network {
    #[wasm_bindgen(unchecked_return_type = "Geography")]
    pub fn geography(&self) -> Js {
        let network = &self.network;
        let cities = &network.cities;
        let requests = &network.requests;
        let protected = if network.is_protected() { &requests[..] } else { &[] };
        let rules = network.rules.links.iter().map(|(ends, rule)| Rule {
            ends: ends.map(|city| city.0),
            held: network.circuits(rule.held),
            banned: rule.banned,
            risks: rule.risks.iter().map(|&risk| network.rules.risks[risk].clone()).collect(),
            ms: rule.delay.map(Delay::ms),
        });
        let limited =
            if requests.iter().any(|request| request.delays != DelayLimits::NONE) { &requests[..] } else { &[] };
        to_js(&Geography {
            grid: cities.grid,
            measure: network.measure,
            codes: cities.list.iter().map(|city| city.code.clone()).collect(),
            names: cities.list.iter().map(|city| city.name.clone()).collect(),
            places: cities.ids().flat_map(|city| cities.on_map(city)).collect(),
            busiest: network.busiest_cities().into_iter().map(|city| city.0).collect(),
            no_transit: cities.ids().filter(|&city| !cities.list[city].transit).map(|city| city.0).collect(),
            unplaced: cities.ids().filter(|&city| cities.list[city].is_unplaced).map(|city| city.0).collect(),
            per_end: cities.list.iter().map(|city| city.per_end.to_f64()).collect(),
            request_ends: requests.iter().flat_map(|request| request.ends.map(|city| city.0)).collect(),
            request_circuits: requests.iter().map(|request| network.circuits(request.wires)).collect(),
            request_miles: requests.iter().map(|request| request.miles).collect(),
            request_protection: protected.iter().map(|request| request.protection).collect(),
            request_max_ms: limited
                .iter()
                .flat_map(|request| request.delays.most)
                .map(|most| most.limit().map(Delay::ms))
                .collect(),
            outlooks: outlooks(network),
            rules: rules.collect(),
        })
    }
}

fn outlooks(network: &model::Network) -> Vec<RequestOutlook> {
    let mut found: Vec<Option<(Outlook, bool)>> = vec![None; network.requests.len()];
    for demand in network.demands.iter() {
        if let Some(request) = network.place_of(&demand.request) {
            let (first, is_mixed) = found[request].get_or_insert((demand.outlook, false));
            *is_mixed |= *first != demand.outlook;
        }
    }
    let stated = found.into_iter().enumerate().filter_map(|(request, found)| {
        let (Outlook { growth, first_year, last_year }, is_mixed) =
            found.filter(|found| *found != (Outlook::default(), false))?;
        Some(RequestOutlook { request, growth: growth.map(Decimal::to_f64), first_year, last_year, is_mixed })
    });
    stated.collect()
}

pub(super) fn view_of(problem: &model::Problem, design: &Design, report: &PricedDesign) -> Js {
    let (network, services) = (&problem.network, &problem.tariff.services);
    let cancelled = |link: &PricedLink| {
        let leases = link.leases.iter().filter(|lease| !lease.1);
        network.circuits(leases.map(|lease| network.inventory.leases[lease.0].wires).sum::<u32>())
    };
    let links = || report.links.iter();
    let largest =
        |units: &[u32]| (0..services.len()).filter(|&at| units[at] > 0).max_by_key(|&at| services[at].circuits);
    let leased = |(&units, service): (&u32, &Service)| service.count(units.into(), network.wires_per_circuit);
    let detours = (report.route_miles.iter().zip(&network.requests))
        .map(|(&miles, request)| PricedDesign::detour_ratio(miles.into(), request.miles.into()));
    let delays = |role| {
        network.request_ids().map(|request| network.delay_along(design.leg(Leg { role, request })).ms()).collect()
    };
    let shares = city_shares(network, design, report);
    to_js(&View {
        statistics: report.statistics.clone(),
        link_ends: links().flat_map(|link| link.ends.map(|city| city.0)).collect(),
        link_miles: links().map(|link| link.miles).collect(),
        link_ms: links().map(|link| network.delay(link.ends[0], link.ends[1]).ms()).collect(),
        link_circuits: links().map(|link| network.circuits(link.wires)).collect(),
        link_capacity: links().map(|link| network.circuits(link.capacity)).collect(),
        link_held: links().map(|link| network.circuits(link.held)).collect(),
        link_kept: links().map(|link| network.circuits(link.kept)).collect(),
        link_cancelled: links().map(cancelled).collect(),
        link_cost: links().map(|link| link.cost as f64).collect(),
        link_service: links().map(|link| largest(&link.units).unwrap_or(services.len()) as u32).collect(),
        link_units: links().flat_map(|link| link.units.iter().zip(services).map(leased)).collect(),
        direct_miles: network.requests.iter().map(|request| request.miles).collect(),
        route_miles: report.route_miles.iter().copied().collect(),
        route_detours: detours.collect(),
        route_ms: delays(Role::Working),
        backup_ms: delays(Role::Backup),
        city_circuits: shares.iter().map(|share| network.circuits(share.wires)).collect(),
        city_cost: shares.iter().map(|share| share.cost as f64).collect(),
        city_percent: shares.iter().map(|share| share.percent).collect(),
    })
}

#[wasm_bindgen]
impl Problem {
    /// The links and figures of these routes as they are. Requests with no route are left out.
    #[wasm_bindgen(unchecked_return_type = "View")]
    pub fn view(&self, routes: &[u32]) -> Js {
        let network = &self.inner.network;
        let design = unpacked(network, routes)?;
        if design.legs().any(|(_, route)| !route.is_empty()) && self.inner.cost_if_offered(&design).is_none() {
            return Err(JsError::new("these routes need a link that isn't on offer"));
        }
        let mut report = PricedDesign::new(&self.inner, &design);
        // With no design at all, nothing is decided of the leases.
        report.links.retain(|_| report.statistics.requests > 0 || network.requests.is_empty());
        view_of(&self.inner, &design, &report)
    }

    /// The two ends of each link that has a quote.
    #[wasm_bindgen(js_name = quotedLinks)]
    pub fn quoted_links(&self) -> Vec<u32> {
        let quoted =
            self.inner.catalog.listed.iter().filter(|listing| self.inner.terms(listing.class).quoted.contains(&true));
        quoted.flat_map(|listing| listing.ends.map(|city| city.0)).collect()
    }

    #[wasm_bindgen(js_name = quoteTerms, unchecked_return_type = "QuoteTerms")]
    pub fn quote_terms(&self) -> Js {
        let mut ends = Vec::new();
        let mut monthly = Vec::new();
        for quote in &self.inner.tariff.quotes {
            if let [Some(a), Some(b)] = quote.ends.map(|site| self.inner.sites[site]) {
                ends.extend([a.0, b.0].map(f64::from));
                monthly.push(quote.price(self.inner.network.cities.miles(a, b)).to_f64());
            } else {
                ends.extend([-1.0; 2]);
                monthly.push(-1.0);
            }
        }
        to_js(&QuoteTerms { ends: ends.into_iter().collect(), monthly: monthly.into_iter().collect() })
    }

    #[wasm_bindgen(js_name = linkTerms, unchecked_return_type = "LinkTerms")]
    pub fn link_terms(&self, a: u32, b: u32) -> Js {
        let cities = &self.inner.network.cities;
        if a.max(b) as usize >= cities.len() {
            return Err(JsError::new("the network has no such city"));
        }
        let Terms { prices, quoted, .. } = self.inner.terms_between([CityId(a), CityId(b)]);
        let prices = prices.into_iter().map(|price| price.map(Decimal::to_f64)).collect();
        to_js(&LinkTerms { miles: cities.miles(CityId(a), CityId(b)), prices, quoted })
    }
}
