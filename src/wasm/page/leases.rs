//! Today's leases and the order list, as the page shows them.

use std::collections::BTreeMap;

use wasm_bindgen::prelude::*;

use crate::analysis::{changes, leases, waste};
use crate::export::order_list_csv;
use crate::model::{self, PricedDesign};
use crate::reach::routes_over_leases;

use crate::wasm::convert::{Js, object, packed, routes_js, to_js, unpacked};
use crate::wasm::network::Network;
use crate::wasm::problem::Problem;
use crate::wasm::views::view_of;

fn no_leases() -> JsError {
    JsError::new("the network has no leases")
}

/// A request that doesn't fit has no route.
#[wasm_bindgen(js_name = routesOverLeases)]
pub fn packed_routes_over_leases(network: &Network) -> Vec<u32> {
    packed(&routes_over_leases(&network.network))
}

/// The network as it stands, which costs today's bill. Its view leaves out the routes that don't fit the leases.
#[wasm_bindgen(js_name = asLeased, unchecked_return_type = "{ today: Today, view: View, waste: Waste, routes: Uint32Array }")]
pub fn as_leased(problem: &Problem, routes: &[u32]) -> Js {
    let network = &problem.inner.network;
    let leased = model::Problem::as_leased(network);
    let mut design = unpacked(network, routes)?;
    let today = leases::today(network, &design).ok_or_else(no_leases)?;
    for (leg, _) in leased.overloads(&design) {
        design.leg_mut(leg).clear();
    }
    let mut report = PricedDesign::new(&leased, &design);
    report.statistics.units = problem.inner.units();
    Ok(object([
        ("today", to_js(&today)?),
        ("view", view_of(&leased, &design, &report)?),
        ("waste", to_js(&waste::waste(&leased, &report, network.max_fill))?),
        ("routes", routes_js(&design)),
    ]))
}

/// `byCarrier` has each carrier's own rows of `csv`. `table` names the carrier of the services that name none.
#[wasm_bindgen(
    js_name = orderListOf,
    unchecked_return_type = "{ list: OrderList, csv: string, byCarrier: Record<string, string> }"
)]
pub fn order_list_of(problem: &Problem, routes: &[u32], today: &[u32], table: &str) -> Js {
    let network = &problem.inner.network;
    let todays_routes = unpacked(network, today)?;
    let list = leases::order_list(&problem.inner, &problem.design(routes)?, &todays_routes, table);
    let list = list.ok_or_else(no_leases)?;
    let mut by_carrier = BTreeMap::new();
    for carrier in list.items.iter().map(|item| item.carrier.as_str()) {
        by_carrier.entry(carrier).or_insert_with(|| order_list_csv(network, &list, Some(carrier)));
    }
    Ok(object([
        ("list", to_js(&list)?),
        ("csv", order_list_csv(network, &list, None).into()),
        ("byCarrier", to_js(&by_carrier)?),
    ]))
}

/// As `Problem.files`, with today's routes and the name of the rate table.
#[wasm_bindgen(js_name = designFiles, unchecked_return_type = "Record<string, string>")]
pub fn design_files(
    problem: &Problem,
    routes: &[u32],
    #[wasm_bindgen(unchecked_param_type = "Stage[] | undefined")] stages: JsValue,
    #[wasm_bindgen(unchecked_param_type = "number | undefined")] bound: JsValue,
    today: &[u32],
    table: &str,
) -> Js {
    problem.files_with(routes, [stages, bound], &unpacked(&problem.inner.network, today)?, table)
}

/// From today's routes to others. With leases, the first cost is today's bill.
#[wasm_bindgen(js_name = changesFromToday, unchecked_return_type = "Changes")]
pub fn changes_from_today(problem: &Problem, before: &[u32], after: &[u32]) -> Js {
    to_js(&changes::from_today(&problem.inner, &problem.given(before)?, &problem.design(after)?))
}
