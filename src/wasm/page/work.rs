//! What the page's saved work needs: fingerprints, and requests that are set aside.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::export::set_aside_csv;
use crate::failures::words::set_aside_text;
use crate::wasm::convert::{Js, from_js, to_js};
use crate::wasm::network::Network;
use crate::wasm::problem::Problem;

#[derive(Serialize, Tsify)]
struct Prints {
    /// Of all that a design's cost depends on. No name has a part in it.
    problem: String,
    /// The same with no request protected.
    unprotected: String,
    /// Of all that the price of latency depends on.
    latency: String,
    /// Of all that a plan depends on.
    plan: String,
    carriers: Vec<String>,
}

#[wasm_bindgen(unchecked_return_type = "Prints")]
pub fn prints(problem: &Problem) -> Js {
    let whole = &problem.inner;
    let bare = whole.unprotected();
    let [print, unprotected] = [whole, &bare].map(|problem| format!("{:016x}", problem.fingerprint()));
    to_js(&Prints {
        problem: print,
        unprotected,
        latency: format!("{:016x}", whole.latency_fingerprint()),
        plan: format!("{:016x}", whole.plan_fingerprint()),
        carriers: problem.carriers(),
    })
}

#[derive(Serialize, Tsify)]
struct SetAside {
    sentence: String,
    csv: String,
}

/// The network with each request at its level, or left out for null. Its text stays whole, for edits.
#[wasm_bindgen(js_name = atLevels)]
pub fn at_levels(
    whole: &Network,
    #[wasm_bindgen(unchecked_param_type = "(Protection | null)[]")] levels: JsValue,
) -> Js<Network> {
    let levels: Vec<_> = from_js(levels)?;
    if levels.len() != whole.network.requests.len() {
        return Err(JsError::new("the requests that are set aside are of another network"));
    }
    Ok(Network { inputs: whole.inputs.clone(), network: whole.network.at_levels(&levels).into() })
}

#[wasm_bindgen(js_name = setAside, unchecked_return_type = "SetAside | null")]
pub fn set_aside(network: &Network) -> Js {
    let network = &network.network;
    to_js(&set_aside_text(network).map(|sentence| SetAside { sentence, csv: set_aside_csv(network) }))
}
