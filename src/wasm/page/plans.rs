//! A plan as the page saves it, and what its map and its timeline need.

use js_sys::{Float64Array, Uint32Array};
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::model::{Cents, CityId};
use crate::plan::{self, Draft, Forecast, Order, Timetable, YEAR, Years, year_of};
use crate::wasm::convert::{Js, from_js, packed, to_js, unpacked};
use crate::wasm::plan::Plan;
use crate::wasm::problem::Problem;

#[derive(Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct SavedPlan {
    forecast: Forecast,
    max_detour: Option<f64>,
    has_todays_routes: bool,
    each_year_alone: Option<Cents>,
    best: SavedDraft,
    yardstick: SavedDraft,
}

#[derive(Serialize, Deserialize, Tsify)]
struct SavedDraft {
    /// For each stage: its first month, how many numbers its packed routes take, and then those.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint32Array")]
    routes: Uint32Array,
    /// Six numbers for each: its two ends, its place among the link's leases and rates, its count, its start and its end.
    orders: Vec<u32>,
    unproven: usize,
}

impl SavedDraft {
    fn of(draft: &Draft) -> Self {
        let stages = draft.routes.stages().map(|(months, design)| (months.start, packed(design)));
        let routes: Vec<_> =
            stages.flat_map(|(month, routes)| [month, routes.len() as u32].into_iter().chain(routes)).collect();
        let numbers = |order: &Order| {
            [order.ends[0].0, order.ends[1].0, order.contract as u32, order.count, order.start, order.end]
        };
        Self {
            routes: routes[..].into(),
            orders: draft.orders.iter().flat_map(numbers).collect(),
            unproven: draft.unproven,
        }
    }

    /// `None` unless it fits these years.
    fn restored(&self, years: &Years) -> Option<Draft> {
        let numbers = self.routes.to_vec();
        let (mut rest, mut stages) = (&numbers[..], Vec::new());
        while let [month, length, after @ ..] = rest {
            let network = &years.problems.get(year_of(*month))?.network;
            let (routes, later) = after.split_at_checked(*length as usize)?;
            stages.push((*month, unpacked(network, routes).ok().filter(|design| design.is_whole(network))?));
            rest = later;
        }
        let routes = Timetable::of_stages(stages, years.calendar.months)?;
        let order = |&[a, b, contract, count, start, end]: &[u32; 6]| {
            let order = Order { ends: [CityId(a), CityId(b)], contract: contract as usize, count, start, end };
            years.allows(&order).then_some(order)
        };
        let orders = self.orders.as_chunks().0.iter().map(order).collect::<Option<Vec<_>>>()?;
        Some(Draft { cost: years.cost(&orders), unproven: self.unproven, routes, orders })
    }
}

#[wasm_bindgen(js_name = savedPlan, unchecked_return_type = "SavedPlan")]
pub fn saved_plan(plan: &Plan) -> Js {
    let plan = &plan.inner;
    to_js(&SavedPlan {
        forecast: plan.years.forecast,
        max_detour: plan.years.max_detour,
        has_todays_routes: plan.has_todays_routes,
        each_year_alone: plan.each_year_alone,
        best: SavedDraft::of(&plan.best),
        yardstick: SavedDraft::of(&plan.yardstick),
    })
}

/// The problem must have the plan's fingerprint.
#[wasm_bindgen(js_name = restoredPlan)]
pub fn restored_plan(
    problem: &Problem,
    #[wasm_bindgen(unchecked_param_type = "SavedPlan")] saved: JsValue,
) -> Js<Plan> {
    let SavedPlan { forecast, max_detour, has_todays_routes, each_year_alone, best, yardstick } = from_js(saved)?;
    let years = Years::new(&problem.inner, forecast, 0.0, max_detour)?;
    let (best, yardstick) = best
        .restored(&years)
        .zip(yardstick.restored(&years))
        .ok_or_else(|| JsError::new("the plan is of another network"))?;
    Ok(Plan { inner: plan::Plan { years, best, yardstick, each_year_alone, has_todays_routes } })
}

#[derive(Serialize, Tsify)]
struct ServiceSize {
    name: String,
    /// Of a unit, in circuits or Mb/s.
    circuits: u32,
}

/// All that the plan's rate table has, in its order.
#[wasm_bindgen(js_name = planServices, unchecked_return_type = "ServiceSize[]")]
pub fn plan_services(plan: &Plan) -> Js {
    let services = plan.inner.years.given.tariff.services.iter();
    to_js(&Vec::from_iter(services.map(|each| ServiceSize { name: each.name.clone(), circuits: each.circuits })))
}

/// For the last month of each year, three numbers for each link that carries something: its ends, and its load in circuits or Mb/s.
#[wasm_bindgen(js_name = yearLoads)]
pub fn year_loads(plan: &Plan) -> Vec<Float64Array> {
    let years = plan.inner.years.problems.iter().zip(1..);
    let each = years.map(|(problem, year)| {
        let loads = plan.inner.best.routes.at(year * YEAR - 1).loads(&problem.network).into_iter();
        loads.flat_map(|([a, b], load)| [a.0.into(), b.0.into(), problem.network.circuits(load)]).collect::<Vec<_>>()
    });
    each.map(|numbers| numbers[..].into()).collect()
}
