//! Margins, and the recommendation that rests on them. The caller runs the repeats, each as a `Study`.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{Js, from_js, to_js};
use crate::analysis::margin::{REPEAT_SHARE, REPEATS, repeat_options};
use crate::analysis::recommendation::Decision;
use crate::run::Budget;

#[derive(Serialize, Tsify)]
struct RepeatPlan {
    /// Of the comparison's budget.
    share: f64,
    runs: Vec<RepeatRun>,
}

#[derive(Serialize, Tsify)]
struct RepeatRun {
    seed: u32,
    budget: Budget,
}

/// The repeats that measure the margins of a comparison with these options.
#[wasm_bindgen(js_name = repeatPlan, unchecked_return_type = "RepeatPlan")]
pub fn repeat_plan(#[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue) -> Js {
    let repeats = repeat_options(&super::spelling::options(options)?, REPEATS);
    let runs = repeats.iter().map(|repeat| RepeatRun { seed: repeat.seed as u32, budget: repeat.budget }).collect();
    to_js(&RepeatPlan { share: REPEAT_SHARE, runs })
}

#[wasm_bindgen(unchecked_return_type = "Recommendation")]
pub fn recommend(#[wasm_bindgen(unchecked_param_type = "Decision")] decision: JsValue) -> Js {
    let decision: Decision = from_js(decision)?;
    to_js(&decision.recommendation().ok_or_else(|| JsError::new("a recommendation needs a rate table"))?)
}
