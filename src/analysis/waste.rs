//! Where a design pays for more than it uses.

use std::cmp::Reverse;

use serde::Serialize;

use crate::model::{Cents, Fill, PricedDesign, Problem};
use crate::sorting::Sorting;

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct LinkWaste {
    /// In the report's links.
    pub link: usize,
    pub circuits: f64,
    pub cost: Cents,
}

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Detour {
    pub request: u32,
    pub extra_miles: u32,
}

/// Each list starts with its worst.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Waste {
    /// Empty circuits in trunks, at their share of what the link's trunks and kept leases cost. Held capacity is free,
    /// and the room that the limit on fill asks for is wanted, so neither is waste.
    pub spare: Vec<LinkWaste>,
    pub spare_cost: Cents,
    /// Single circuits leased beside full trunks, at their whole price.
    pub spill: Vec<LinkWaste>,
    pub spill_cost: Cents,
    pub detours: Vec<Detour>,
}

pub fn waste(problem: &Problem, report: &PricedDesign, max_fill: Fill) -> Waste {
    let (network, services) = (&problem.network, &problem.tariff.services);
    let (mut spare, mut spill) = (Vec::new(), Vec::new());
    for (at, link) in report.links.iter().enumerate() {
        let singles = || (0..services.len()).filter(|&service| services[service].circuits == 1);
        let single_wires: u32 = singles().map(|service| link.units[service]).sum();
        let leased = link.capacity - u64::from(link.held);
        let on_leases = max_fill.capacity_for(link.wires).saturating_sub(link.held);
        let empty = leased.saturating_sub(on_leases.into());
        if empty > 0 {
            let cost = (i128::from(link.cost - link.exit_spend) * i128::from(empty) + i128::from(leased / 2))
                / i128::from(leased);
            spare.push(LinkWaste { link: at, circuits: network.circuits(empty), cost: cost as Cents });
        } else if (1..on_leases).contains(&single_wires) {
            spill.push(LinkWaste {
                link: at,
                circuits: network.circuits(single_wires),
                cost: singles().map(|service| link.spend[service]).sum(),
            });
        }
    }
    let routes = network.request_ids().zip(&report.route_miles);
    let detours = routes.map(|(request, miles)| Detour {
        request: request.0,
        extra_miles: miles.saturating_sub(network.requests[request].miles),
    });
    let mut detours: Vec<_> = detours.filter(|detour| detour.extra_miles > 0).collect();
    detours.order_by_key(|detour| Reverse(detour.extra_miles));
    let [spare_cost, spill_cost] = [&mut spare, &mut spill].map(|list| {
        list.order_by_key(|entry| Reverse(entry.cost));
        list.iter().map(|entry| entry.cost).sum()
    });
    Waste { spare, spare_cost, spill, spill_cost, detours }
}
