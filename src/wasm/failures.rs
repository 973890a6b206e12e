//! Failures, backups and the price of protection.

use js_sys::{Array, Uint32Array};
use wasm_bindgen::prelude::*;

use super::convert::{Js, from_js, object, packed, routes_js, to_js};
use super::problem::Problem;
use crate::analysis::margin::Repeats;
use crate::analysis::protection::ProtectionSteps;
use crate::export::{failures_csv, protection_csv};
use crate::failures::{self, Culprit, backups, obstacles};
use crate::model;

#[wasm_bindgen]
impl Problem {
    /// The requests that can't be served or protected, by cause. Empty if there are none.
    #[wasm_bindgen(unchecked_return_type = "Blocked[]")]
    pub fn blocked(&self, #[wasm_bindgen(js_name = maxDetour)] max_detour: Option<f64>) -> Js {
        to_js(&obstacles::blocked(&self.limited(max_detour))?)
    }

    /// For each request, the most of its protection that it can have, or null if it can't be served.
    #[wasm_bindgen(unchecked_return_type = "(Protection | null)[]")]
    pub fn attainable(&self, #[wasm_bindgen(js_name = maxDetour)] max_detour: Option<f64>) -> Js {
        to_js(&obstacles::attainable(&self.limited(max_detour))?)
    }

    /// Every single failure under these routes as they are, the worst first, with failures.csv. Requests that have no
    /// route are added at least cost, and `routes` has them.
    #[wasm_bindgen(unchecked_return_type = "{ failures: Failures, csv: string, routes: Uint32Array }")]
    pub fn failures(&self, routes: &[u32]) -> Js {
        let design = self.given(routes)?;
        let failures = failures::survey(&self.inner, &design);
        let csv = failures_csv(&self.inner.network, &failures);
        let routes = routes_js(&design);
        Ok(object([("failures", to_js(&failures)?), ("csv", csv.into()), ("routes", routes)]))
    }

    /// The requests that one failure cuts, and those that survive it.
    #[wasm_bindgen(unchecked_return_type = "Impact")]
    pub fn impact(&self, routes: &[u32], #[wasm_bindgen(unchecked_param_type = "Culprit")] culprit: JsValue) -> Js {
        let hazard = from_js::<Culprit>(culprit)?.hazard(&self.inner.network);
        let hazard = hazard.ok_or_else(|| JsError::new("the network has no such link, city or risk"))?;
        to_js(&failures::impact(&self.inner, &self.given(routes)?, hazard))
    }

    /// The requests whose backups aren't diverse, or are asked for and missing.
    #[wasm_bindgen(js_name = weakBackups, unchecked_return_type = "WeakBackup[]")]
    pub fn weak_backups(&self, routes: &[u32]) -> Js {
        to_js(&backups::weak_backups(&self.inner.network, &self.given(routes)?))
    }

    /// The routes with those backups routed again at least cost, where they can be.
    #[wasm_bindgen(js_name = mendBackups)]
    pub fn mend_backups(&self, routes: &[u32]) -> Js<Vec<u32>> {
        Ok(packed(&backups::mended(&self.inner, &self.given(routes)?)?))
    }
}

/// The limit on detours is an argument of each call that needs it.
pub(super) fn without_detour_limits(problems: &[model::Problem]) -> Vec<Problem> {
    problems.iter().map(|problem| Problem::from(problem.with_max_detour(None))).collect()
}

/// The steps of the price of protection. Search on each of its `steps`, and hand the routes to `price`.
#[wasm_bindgen]
pub struct ProtectionLadder {
    pub(super) steps: ProtectionSteps,
}

#[wasm_bindgen]
impl ProtectionLadder {
    /// The curve is for `level`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        problem: &Problem,
        #[wasm_bindgen(unchecked_param_type = "Protection")] level: JsValue,
        #[wasm_bindgen(js_name = maxDetour)] max_detour: Option<f64>,
    ) -> Js<ProtectionLadder> {
        let steps = ProtectionSteps::new(&problem.limited(max_detour), from_js(level)?)?;
        Ok(Self { steps })
    }

    #[wasm_bindgen(getter)]
    pub fn length(&self) -> usize {
        self.steps.own
    }

    pub fn steps(&self) -> Vec<Problem> {
        without_detour_limits(&self.steps.problems[..self.steps.own])
    }

    /// The last two steps with the other kind of backups. Search on these too, for a fair price of those.
    pub fn others(&self) -> Vec<Problem> {
        without_detour_limits(&self.steps.problems[self.steps.own..])
    }

    /// The protection of each request at one step. Requests that differ only in size and protection count as one.
    #[wasm_bindgen(unchecked_return_type = "Protection[]")]
    pub fn levels(&self, step: usize) -> Js {
        let problem = self.steps.problems.get(step).ok_or_else(|| JsError::new("there is no such step"))?;
        to_js(&problem.network.requests.iter().map(|request| request.protection).collect::<Vec<_>>())
    }

    /// The figures, with each step at the cheapest of these designs. Null if some step has none.
    #[wasm_bindgen(unchecked_return_type = "{ price: ProtectionPrice, designs: Uint32Array[], csv: string } | null")]
    pub fn price(&self, designs: Vec<Uint32Array>) -> Js {
        self.priced(&designs, &[])
    }

    pub(super) fn priced(&self, designs: &[Uint32Array], repeats: &[Repeats]) -> Js {
        let designs = Problem::from(self.steps.problems[0].clone()).unpacked_all(designs)?;
        let Some((price, designs)) = self.steps.priced(&designs, repeats) else { return Ok(JsValue::NULL) };
        let designs: Array = designs.iter().map(routes_js).collect();
        Ok(object([("price", to_js(&price)?), ("designs", designs.into()), ("csv", protection_csv(&price).into())]))
    }
}
