//! Dropped files with their questions, the gazetteer, and the sums behind prices.

use std::collections::BTreeMap;

use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::io::gazetteer;
use crate::io::intake::{self, Dropped, Loaded, Said};
use crate::model::CityId;
use crate::wasm::convert::{Js, from_js, object, routes_js, to_js};
use crate::wasm::network::{Network, with_dropped};
use crate::wasm::problem::Problem;

#[derive(Deserialize, tsify::Tsify)]
struct DropSetting {
    /// Each key starts with a sheet's label and a colon.
    #[tsify(type = "Record<string, string>")]
    answers: Said,
    /// What was said of earlier sheets, by the signatures of their headers.
    #[tsify(type = "Record<string, Record<string, string>>")]
    remembered: BTreeMap<String, Said>,
    /// The names and texts of the user's rate tables.
    tables: Vec<(String, String)>,
}

/// Reads files by their answers and proposals. With `lacksPlaces`, read them again once there is a gazetteer.
#[wasm_bindgen(
    js_name = readDrop,
    unchecked_return_type = "{ intake: Intake, routes: Uint32Array | null, sheets: SheetView[], rematched: [string, string][], lacksPlaces: boolean }"
)]
pub fn read_drop(
    network: &Network,
    #[wasm_bindgen(unchecked_param_type = "Upload[]")] files: JsValue,
    #[wasm_bindgen(unchecked_param_type = "DropSetting")] setting: JsValue,
) -> Js {
    let DropSetting { answers, remembered, tables } = &from_js(setting)?;
    let loaded = Loaded { inputs: &network.inputs, network: &network.network, tables, can_ask: true };
    gazetteer::was_missed();
    let intake = with_dropped(files, |files| {
        intake::take(&files.into_iter().map(|file| Dropped { answers, remembered, ..file }).collect::<Vec<_>>(), loaded)
    })?;
    Ok(object([
        ("intake", to_js(&intake)?),
        ("routes", intake.routes.as_ref().map_or(JsValue::NULL, routes_js)),
        ("sheets", to_js(&intake.sheets)?),
        ("rematched", to_js(&intake.rematched)?),
        ("lacksPlaces", gazetteer::was_missed().into()),
    ]))
}

#[wasm_bindgen(js_name = installGazetteer)]
pub fn install_gazetteer(bytes: &[u8]) -> Js<()> {
    gazetteer::install(bytes).then_some(()).ok_or_else(|| JsError::new("the list of places is damaged"))
}

/// Every price of a unit between two cities, worked out in full.
#[wasm_bindgen(js_name = priceSums, unchecked_return_type = "PriceSum[]")]
pub fn price_sums(problem: &Problem, a: u32, b: u32) -> Js {
    if a.max(b) as usize >= problem.inner.network.cities.len() {
        return Err(JsError::new("the network has no such city"));
    }
    to_js(&problem.inner.sums_between([CityId(a), CityId(b)]))
}
