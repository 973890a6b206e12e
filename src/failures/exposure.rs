//! How well a network stands single failures, in a few figures that compare today's network with a design.
//!
//! Traffic counts as lost only if neither a backup nor spare capacity takes it. The re-routing is a floor, so the losses
//! are ceilings.

use serde::Serialize;

use super::survey::for_each_failure;
use crate::model::{Design, Hazard, Network, Problem};
use crate::reach::routes_over_leases;

/// What the failures of one kind lose.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Losses {
    /// How many of them lose any traffic.
    pub harmful: u32,
    /// What the worst of them loses, in percent of the traffic that has a route. Leases that carry only some of it
    /// would otherwise seem the safer for that.
    pub worst_percent: f64,
    /// What has a route and is lost in none of them, in percent of all traffic.
    pub safe_percent: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Exposure {
    /// Of links and shared risks.
    pub cuts: Losses,
    /// A city's own traffic isn't counted.
    pub cities: Losses,
}

pub fn exposure(problem: &Problem, design: &Design) -> Exposure {
    let network = &*problem.network;
    let percent = |wires: u64, whole: u64| wires as f64 * 100.0 / whole.max(1) as f64;
    let wires_where = |flags: &[bool]| -> u64 {
        network.requests.iter().zip(flags).filter(|pair| *pair.1).map(|pair| u64::from(pair.0.wires)).sum()
    };
    let is_routed: Vec<_> = design.routes.iter().map(|route| !route.is_empty()).collect();
    let carried = wires_where(&is_routed);
    let mut kinds = [(); 2].map(|()| (Losses::default(), is_routed.clone()));
    for_each_failure(problem, design, &mut |hazard, impact| {
        let (losses, is_safe) = &mut kinds[usize::from(matches!(hazard, Hazard::City(_)))];
        // The re-routable ones stand in the order of the lost.
        let mut rerouted = impact.reroutable.iter().peekable();
        let mut lost = impact.lost;
        lost.retain(|request| rerouted.next_if_eq(&request).is_none());
        lost.iter().for_each(|&request| is_safe[request as usize] = false);
        losses.harmful += u32::from(!lost.is_empty());
        losses.worst_percent = losses.worst_percent.max(percent(network.wires_of(&lost), carried));
    });
    let [cuts, cities] = kinds.map(|(losses, is_safe)| Losses {
        safe_percent: percent(wires_where(&is_safe), network.total_wires()),
        ..losses
    });
    Exposure { cuts, cities }
}

/// Of today's leases, under the user's routes. Without those it takes bare routes over the leases, so that the figures
/// don't depend on the protection that the requests ask for.
pub fn exposure_of_leases(network: &Network, routes: Option<&Design>) -> Exposure {
    let leased = Problem::as_leased(network);
    match routes {
        Some(routes) => exposure(&leased, routes),
        None => {
            let bare = leased.unprotected();
            exposure(&bare, &routes_over_leases(&bare.network))
        }
    }
}
