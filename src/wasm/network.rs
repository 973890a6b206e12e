//! Cities and requests, and the reading of dropped files.

use std::sync::Arc;

use js_sys::Uint8Array;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::convert::{Js, from_js, integers, object, packed, tariff, to_js};
use super::problem::Problem;
use crate::io::intake::{self, Dropped, Inputs};
use crate::io::{File, clean};
use crate::model;

/// Cities and requests.
#[wasm_bindgen]
pub struct Network {
    inputs: Inputs,
    pub(super) network: Arc<model::Network>,
}

#[derive(Deserialize, tsify::Tsify)]
struct Upload {
    name: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    bytes: Uint8Array,
    held: bool,
    layouts: std::collections::BTreeMap<String, crate::io::Layout>,
}

#[wasm_bindgen]
impl Network {
    /// Reads the text of the two tables. Throws an error that lists their faults.
    #[wasm_bindgen(constructor)]
    pub fn new(
        cities: String,
        requests: String,
        #[wasm_bindgen(js_name = wiresPerCircuit)] wires_per_circuit: Option<u32>,
    ) -> Js<Network> {
        let inputs = Inputs { cities, requests, wires_per_circuit: wires_per_circuit.unwrap_or(12) };
        Ok(Self { network: Arc::new(inputs.read()?), inputs })
    }

    /// This network under the text of a rate table, or under the rates of 1969.
    pub fn under(&self, rates: Option<String>) -> Js<Problem> {
        let rates = rates.map_or_else(|| Ok(model::Tariff::telpak_1969()), |csv| tariff(&csv))?;
        Ok(Problem::from(model::Problem::new(Arc::clone(&self.network), rates)?))
    }

    /// The requests' text with one pair's circuits set. Zero deletes the request.
    #[wasm_bindgen(js_name = withRequest)]
    pub fn with_request(&self, from: &str, to: &str, circuits: &str) -> Js<String> {
        clean::with_request(&self.network, self.inputs.requests_file(), [from, to], circuits)
            .map_err(|cause| JsError::new(&cause))
    }

    /// Reads files of any kinds. What they leave out is taken from this network.
    #[wasm_bindgen(unchecked_return_type = "{ intake: Intake, routes: Uint32Array | null }")]
    pub fn take(&self, #[wasm_bindgen(unchecked_param_type = "Upload[]")] files: JsValue) -> Js {
        let uploads: Vec<Upload> = from_js(files)?;
        let contents: Vec<_> = uploads.iter().map(|upload| upload.bytes.to_vec()).collect();
        let dropped = uploads.iter().zip(&contents).map(|(upload, bytes)| Dropped {
            file: File { name: &upload.name, bytes },
            held: upload.held,
            layouts: upload.layouts.clone(),
        });
        let intake = intake::take(&dropped.collect::<Vec<_>>(), &self.inputs, &self.network);
        let routes = intake.routes.as_ref().map_or(JsValue::NULL, |design| integers(packed(design).into_iter()));
        Ok(object([("intake", to_js(&intake)?), ("routes", routes)]))
    }
}
