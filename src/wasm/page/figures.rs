//! The figures of studies, with the margins that their repeats give.

use js_sys::Uint32Array;
use wasm_bindgen::prelude::*;

use crate::analysis::asks::words;
use crate::analysis::margin::Repeats;
use crate::wasm::convert::{Js, from_js, to_js, unpacked};
use crate::wasm::failures::ProtectionLadder;
use crate::wasm::lineup::Lineup;
use crate::wasm::offers::AskTrial;
use crate::wasm::problem::Problem;

#[wasm_bindgen(js_name = sweepCurves, unchecked_return_type = "SweepCurves")]
pub fn sweep_curves(
    lineup: &Lineup,
    #[wasm_bindgen(unchecked_param_type = "Sweep")] sweep: JsValue,
    recorded: Vec<f64>,
    #[wasm_bindgen(unchecked_param_type = "Repeats[]")] repeats: JsValue,
    is_exact: bool,
) -> Js {
    lineup.curves_with(from_js(sweep)?, recorded, from_js(repeats)?, is_exact)
}

#[wasm_bindgen(js_name = protectionPrice, unchecked_return_type = "{ price: ProtectionPrice, csv: string } | null")]
pub fn protection_price(
    steps: &ProtectionLadder,
    designs: Vec<Uint32Array>,
    #[wasm_bindgen(unchecked_param_type = "Repeats[]")] repeats: JsValue,
) -> Js {
    steps.priced(&designs, &from_js::<Vec<Repeats>>(repeats)?)
}

#[wasm_bindgen(js_name = trialVerdict, unchecked_return_type = "AskVerdict")]
pub fn trial_verdict(
    trial: &AskTrial,
    found: &[u32],
    #[wasm_bindgen(unchecked_param_type = "Repeats[]")] repeats: JsValue,
) -> Js {
    let trial = &trial.trial;
    to_js(&trial.verdict(&unpacked(&trial.problem.network, found)?, &from_js::<Vec<Repeats>>(repeats)?))
}

/// With the names that the cities and the service have now.
#[wasm_bindgen(js_name = verdictSentence)]
pub fn verdict_sentence(
    problem: &Problem,
    #[wasm_bindgen(unchecked_param_type = "AskVerdict")] verdict: JsValue,
) -> Js<String> {
    Ok(words::sentence(&problem.inner, &from_js(verdict)?))
}
