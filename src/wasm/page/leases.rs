//! Today's leases and the order list, as the page shows them.

use std::collections::BTreeMap;

use wasm_bindgen::prelude::*;

use crate::analysis::{changes, leases, waste};
use crate::export::{leases_csv, order_list_csv};
use crate::model::{self, PricedDesign};
use crate::reach::routes_over_leases;

use crate::wasm::convert::{Js, object, packed, routes_js, to_js, unpacked};
use crate::wasm::network::Network;
use crate::wasm::problem::Problem;
use crate::wasm::views::view_of;

/// A request that doesn't fit has no route.
#[wasm_bindgen(js_name = routesOverLeases)]
pub fn packed_routes_over_leases(network: &Network) -> Vec<u32> {
    packed(&routes_over_leases(&network.network))
}

#[wasm_bindgen(js_name = leasesToday, unchecked_return_type = "Today | null")]
pub fn leases_today(network: &Network, routes: &[u32]) -> Js {
    to_js(&leases::today(&network.network, &unpacked(&network.network, routes)?))
}

/// The network as it stands, which costs today's bill. Routes that don't fit the leases are left out.
#[wasm_bindgen(js_name = designToday, unchecked_return_type = "{ view: View, waste: Waste, routes: Uint32Array }")]
pub fn design_today(problem: &Problem, routes: &[u32]) -> Js {
    let network = &problem.inner.network;
    let leased = model::Problem::as_leased(network);
    let mut design = unpacked(network, routes)?;
    for (leg, _) in leased.overloads(&design) {
        design.leg_mut(leg).clear();
    }
    let mut report = PricedDesign::new(&leased, &design);
    report.statistics.units = problem.inner.units();
    Ok(object([
        ("view", view_of(&leased, &design, &report)?),
        ("waste", to_js(&waste::waste(&leased, &report, network.max_fill))?),
        ("routes", routes_js(&design)),
    ]))
}

/// `byCarrier` has each carrier's own rows of `csv`. `table` names the carrier of the services that name none.
#[wasm_bindgen(
    js_name = orderListOf,
    unchecked_return_type = "{ list: OrderList, csv: string, leasesCsv: string, byCarrier: Record<string, string> }"
)]
pub fn order_list_of(problem: &Problem, routes: &[u32], today: &[u32], table: &str) -> Js {
    let network = &problem.inner.network;
    let todays_routes = unpacked(network, today)?;
    let list = leases::order_list(&problem.inner, &problem.design(routes)?, &todays_routes, table);
    let (list, today) =
        list.zip(leases::today(network, &todays_routes)).ok_or_else(|| JsError::new("the network has no leases"))?;
    let mut by_carrier = BTreeMap::new();
    for carrier in list.items.iter().map(|item| item.carrier.as_str()) {
        by_carrier.entry(carrier).or_insert_with(|| order_list_csv(network, &list, Some(carrier)));
    }
    Ok(object([
        ("list", to_js(&list)?),
        ("csv", order_list_csv(network, &list, None).into()),
        ("leasesCsv", leases_csv(network, &today, &list).into()),
        ("byCarrier", to_js(&by_carrier)?),
    ]))
}

/// From today's routes to others. With leases, the first cost is today's bill.
#[wasm_bindgen(js_name = changesFromToday, unchecked_return_type = "Changes")]
pub fn changes_from_today(problem: &Problem, before: &[u32], after: &[u32]) -> Js {
    to_js(&changes::from_today(&problem.inner, &problem.given(before)?, &problem.design(after)?))
}
