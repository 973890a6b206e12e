//! A design priced link by link, with the figures of the report's tables 8.1 and 8.2.

use serde::Serialize;

use super::{Bandwidth, Cents, Design, Distance, PricedLink, Problem, Units};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct ServiceSpend {
    pub name: String,
    /// In a combination, the table that it came from.
    pub carrier: Option<String>,
    /// The size of a unit, in circuits or Mb/s.
    pub circuits: u32,
    /// Trunks leased; circuits for the one-circuit service.
    pub units: f64,
    pub links: u32,
    pub spend: Cents,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Statistics {
    pub total_cost: Cents,
    /// What "circuits", "miles" and "dollars" stand for in these figures.
    pub units: Units,
    pub cities: u32,
    pub requests: u32,
    /// The requests that have a backup route.
    pub backups: u32,
    pub circuits: f64,
    pub required_circuit_miles: f64,
    /// Backups included.
    pub travelled_circuit_miles: f64,
    /// In dollars, as is the next.
    pub cost_per_required_mile: f64,
    pub cost_per_travelled_mile: f64,
    /// Of the working routes.
    pub detour_ratio: f64,
    pub links: u32,
    pub links_per_route: f64,
    pub connectivity: f64,
    /// Of the new units, where there are leases.
    pub services: Vec<ServiceSpend>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub leases: Option<LeaseSpend>,
}

/// What becomes of today's leases. With the services' spend, the two amounts add up to the total cost.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct LeaseSpend {
    pub todays_bill: Cents,
    pub kept: usize,
    pub kept_spend: Cents,
    pub cancelled: usize,
    /// The exit charges, spread over the rest of their terms.
    pub exit_spend: Cents,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PricedDesign {
    /// Those with a load or a lease, sorted by their ends.
    pub links: Vec<PricedLink>,
    pub route_miles: Vec<Distance>,
    pub statistics: Statistics,
}

impl PricedDesign {
    /// Requests that have no route yet are left out of every figure. Every link must be on offer.
    pub fn new(problem: &Problem, design: &Design) -> Self {
        let network = &problem.network;
        let links = problem.bill(design).links;
        let route_miles: Vec<Distance> = design.routes.iter().map(|route| network.cities.miles_along(route)).collect();

        let routed = || design.routes.iter().zip(&network.requests).filter(|(route, _)| !route.is_empty());
        let required = network.circuits(routed().map(|(_, request)| request.wire_miles()).sum::<u64>());
        let travelled = network.circuits(links.iter().map(|l| u128::from(l.wires) * u128::from(l.miles)).sum::<u128>());
        let working = network.requests.iter().zip(&route_miles);
        let working = working.map(|(request, &miles)| u128::from(request.wires) * u128::from(miles)).sum::<u128>();
        let hops: usize = routed().map(|(route, _)| route.len() - 1).sum();
        let total_cost: Cents = links.iter().map(|link| link.cost).sum();
        let per = |amount: f64, base: f64| if base > 0.0 { amount / base } else { 0.0 };

        let services = problem.tariff.services.iter().enumerate().map(|(index, service)| {
            let units: u64 = links.iter().map(|link| u64::from(link.units[index])).sum();
            ServiceSpend {
                name: service.name.clone(),
                carrier: service.carrier.clone(),
                circuits: service.circuits,
                units: service.count(units, network.wires_per_circuit),
                links: links.iter().filter(|link| link.units[index] > 0).count() as u32,
                spend: links.iter().map(|link| link.spend[index]).sum(),
            }
        });
        let decided = |is_kept| links.iter().flat_map(|link| &link.leases).filter(|lease| lease.1 == is_kept).count();
        let leases = network.inventory.todays_bill().map(|todays_bill| LeaseSpend {
            todays_bill,
            kept: decided(true),
            kept_spend: links.iter().map(|link| link.kept_spend).sum(),
            cancelled: decided(false),
            exit_spend: links.iter().map(|link| link.exit_spend).sum(),
        });
        let in_use = links.iter().filter(|link| link.wires > 0).count();
        let statistics = Statistics {
            total_cost,
            units: problem.units(),
            cities: network.cities.len() as u32,
            requests: routed().count() as u32,
            backups: design.backups.iter().filter(|backup| !backup.is_empty()).count() as u32,
            circuits: network.circuits(routed().map(|(_, request)| request.wires).sum::<Bandwidth>()),
            required_circuit_miles: required,
            travelled_circuit_miles: travelled,
            cost_per_required_mile: per(total_cost as f64 / 100.0, required),
            cost_per_travelled_mile: per(total_cost as f64 / 100.0, travelled),
            detour_ratio: Self::detour_ratio(network.circuits(working), required),
            links: in_use as u32,
            links_per_route: per(hops as f64, routed().count() as f64),
            connectivity: per(in_use as f64, network.cities.len() as f64 - 1.0),
            services: services.collect(),
            leases,
        };
        Self { links, route_miles, statistics }
    }

    /// Miles travelled over miles required. Cities at one spot count as a mile apart, so the ratio is always finite.
    pub fn detour_ratio(travelled: f64, required: f64) -> f64 {
        if required > 0.0 { travelled / required } else { travelled.max(1.0) }
    }
}
