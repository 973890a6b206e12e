//! What failures lose, the fill of links under them, and the steps of the prices of protection and of latency.

use js_sys::Uint32Array;
use wasm_bindgen::prelude::*;

use crate::analysis::latency::LatencySteps;
use crate::analysis::margin::Repeats;
use crate::analysis::protection::ProtectionSteps;
use crate::failures::exposure::{exposure, exposure_of_leases};
use crate::failures::{self, Culprit};
use crate::model::Request;
use crate::wasm::convert::{Js, from_js, to_js, unpacked};
use crate::wasm::failures::{ProtectionLadder, without_detour_limits};
use crate::wasm::network::Network;
use crate::wasm::problem::Problem;

/// Under one failure, or under none.
#[wasm_bindgen(js_name = linkFills, unchecked_return_type = "LinkFill[]")]
pub fn link_fills(
    problem: &Problem,
    routes: &[u32],
    #[wasm_bindgen(unchecked_param_type = "Culprit | null")] culprit: JsValue,
) -> Js {
    let hazard = from_js::<Option<Culprit>>(culprit)?.and_then(|culprit| culprit.hazard(&problem.inner.network));
    to_js(&failures::fills(&problem.inner, &problem.given(routes)?, hazard))
}

/// Of these routes, on what they would lease under the problem's rates.
#[wasm_bindgen(js_name = exposureOf, unchecked_return_type = "Exposure")]
pub fn exposure_of(problem: &Problem, routes: &[u32]) -> Js {
    to_js(&exposure(&problem.inner, &problem.given(routes)?))
}

#[wasm_bindgen(js_name = exposureOfLeases, unchecked_return_type = "Exposure")]
pub fn exposure_as_leased(network: &Network, routes: Option<Vec<u32>>) -> Js {
    let routes = routes.map(|routes| unpacked(&network.network, &routes)).transpose()?;
    to_js(&exposure_of_leases(&network.network, routes.as_ref()))
}

/// With this kind of backups for its own, whatever the network's is.
#[wasm_bindgen(js_name = protectionLadder)]
pub fn protection_ladder(
    problem: &Problem,
    #[wasm_bindgen(unchecked_param_type = "Protection")] level: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Backups")] backups: JsValue,
    max_detour: Option<f64>,
) -> Js<ProtectionLadder> {
    let problem = problem.limited(max_detour).with_backups(from_js(backups)?);
    Ok(ProtectionLadder { steps: ProtectionSteps::new(&problem, from_js(level)?)? })
}

/// The protection that each of the network's requests has at one step.
#[wasm_bindgen(js_name = levelsAtStep, unchecked_return_type = "Protection[]")]
pub fn levels_at_step(network: &Network, ladder: &ProtectionLadder, step: usize) -> Js {
    let problem = ladder.steps.problems.get(step).ok_or_else(|| JsError::new("there is no such step"))?;
    let level = |request: &Request| {
        let mut of_pair =
            problem.network.requests[problem.network.requests_between(request.ends[0], request.ends[1])].iter();
        of_pair
            .find(|other| other.delays.most == request.delays.most)
            .map_or(request.protection, |other| other.protection)
    };
    to_js(&network.network.requests.iter().map(level).collect::<Vec<_>>())
}

#[wasm_bindgen]
pub struct LatencyLadder {
    steps: LatencySteps,
}

#[wasm_bindgen]
impl LatencyLadder {
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &Problem, max_detour: Option<f64>) -> Js<LatencyLadder> {
        Ok(Self { steps: LatencySteps::new(&problem.limited(max_detour))? })
    }

    #[wasm_bindgen(getter)]
    pub fn length(&self) -> usize {
        self.steps.problems.len()
    }

    pub fn steps(&self) -> Vec<Problem> {
        without_detour_limits(&self.steps.problems)
    }

    /// Null if some step has no design among these.
    #[wasm_bindgen(unchecked_return_type = "LatencyPrice | null")]
    pub fn price(
        &self,
        designs: Vec<Uint32Array>,
        #[wasm_bindgen(unchecked_param_type = "Repeats[]")] repeats: JsValue,
    ) -> Js {
        let designs = Problem::from(self.steps.problems[0].clone()).unpacked_all(&designs)?;
        to_js(&self.steps.priced(&designs, &from_js::<Vec<Repeats>>(repeats)?))
    }
}
