//! Cities and requests, and the reading of dropped files.

use std::sync::Arc;

use js_sys::Uint8Array;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::convert::{Js, from_js, object, routes_js, tariff, to_js};
use super::problem::Problem;
use crate::io::edit;
use crate::io::intake::{self, Dropped, Inputs, Layout, Loaded};
use crate::io::{File, clean, join_stored};
use crate::model;

/// Cities and requests.
#[wasm_bindgen]
pub struct Network {
    pub(super) inputs: Inputs,
    pub(super) network: Arc<model::Network>,
}

#[derive(Deserialize, tsify::Tsify)]
pub(super) struct Upload {
    name: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    bytes: Uint8Array,
    held: bool,
    /// By the sheets' labels.
    #[tsify(type = "Map<string, Layout | null> | Record<string, Layout | null>")]
    layouts: std::collections::BTreeMap<String, Option<Layout>>,
}

/// What is leased today, how full a link may be, how backups get their room, and the default limits on round trips.
#[derive(Default, Deserialize, tsify::Tsify)]
#[serde(default, rename_all = "camelCase")]
struct Leasing {
    /// The text of the inventory.
    leases: Option<String>,
    /// The day from which the leases' terms count, as in `2027-03-31`. It is today unless given.
    as_of: Option<String>,
    /// A lease that is cancelled runs to the end of its term first, so it has no exit charge.
    sees_out_terms: Option<bool>,
    /// The most that a link's load may be, in percent of its capacity.
    max_fill: Option<u32>,
    backups: Option<model::Backups>,
    /// For the requests that state no limit, as is the next.
    max_ms: Option<f64>,
    backup_max_ms: Option<f64>,
}

/// Calls `read` with the uploads as dropped files.
pub(super) fn with_dropped<T>(files: JsValue, read: impl FnOnce(Vec<Dropped>) -> T) -> Js<T> {
    let uploads: Vec<Upload> = from_js(files)?;
    let contents: Vec<_> = uploads.iter().map(|upload| upload.bytes.to_vec()).collect();
    let dropped = uploads.iter().zip(&contents).map(|(upload, bytes)| Dropped {
        layouts: upload.layouts.clone(),
        ..Dropped::new(File { name: &upload.name, bytes }, upload.held)
    });
    Ok(read(dropped.collect()))
}

#[wasm_bindgen]
impl Network {
    /// Reads the text of the tables, and throws an error that lists their faults. Cities or requests may be just a
    /// header. `protect` (none, link or city) is for the requests that state no protection.
    #[wasm_bindgen(constructor)]
    pub fn new(
        cities: String,
        requests: String,
        #[wasm_bindgen(js_name = wiresPerCircuit, unchecked_optional_param_type = "number | null")]
        wires_per_circuit: Option<u32>,
        #[wasm_bindgen(js_name = linkRules, unchecked_optional_param_type = "string | null")] link_rules: Option<
            String,
        >,
        #[wasm_bindgen(unchecked_optional_param_type = "string | null")] protect: Option<String>,
        #[wasm_bindgen(unchecked_optional_param_type = "Leasing")] leasing: JsValue,
    ) -> Js<Network> {
        let Leasing { leases, as_of, sees_out_terms, max_fill, backups, max_ms, backup_max_ms } =
            from_js::<Option<Leasing>>(leasing)?.unwrap_or_default();
        let wires_per_circuit = wires_per_circuit.unwrap_or(12);
        let inputs = Inputs {
            cities,
            requests,
            wires_per_circuit,
            link_rules,
            protect: from_js(protect.into())?,
            leases,
            as_of,
            sees_out_terms,
            max_fill,
            backups,
            max_ms,
            backup_max_ms,
        };
        Ok(Self { network: Arc::new(inputs.read()?), inputs })
    }

    /// This network under the text of a rate table, or under the rates of 1969.
    pub fn under(&self, rates: Option<String>) -> Js<Problem> {
        let rates = rates.map_or_else(|| Ok(model::Tariff::telpak_1969()), |csv| tariff(&csv))?;
        Ok(Problem::from(join_stored(Arc::clone(&self.network), rates)?))
    }

    /// The network's tables after one change. Throws the reason if it can't be made.
    #[wasm_bindgen(unchecked_return_type = "Inputs")]
    pub fn edited(&self, #[wasm_bindgen(unchecked_param_type = "NetworkEdit")] edit: JsValue) -> Js {
        to_js(&self.inputs.edited(&from_js(edit)?).map_err(|cause| JsError::new(&cause))?)
    }

    /// The text of a rate table whose quotes follow one of this network's cities to its new code.
    #[wasm_bindgen(js_name = withSiteRenamed)]
    pub fn with_site_renamed(&self, rates: String, city: &str, code: &str) -> Js<String> {
        let renamed = edit::with_site_renamed(&tariff(&rates)?, &self.network.cities, city, code);
        Ok(renamed.map_or(rates, |renamed| clean::tariff_csv(&renamed)))
    }

    /// Reads files of any kinds. What they leave out is taken from this network.
    #[wasm_bindgen(unchecked_return_type = "{ intake: Intake, routes: Uint32Array | null }")]
    pub fn take(&self, #[wasm_bindgen(unchecked_param_type = "Upload[]")] files: JsValue) -> Js {
        let loaded = Loaded { inputs: &self.inputs, network: &self.network, tables: &[], can_ask: false };
        let intake = with_dropped(files, |files| intake::take(&files, loaded))?;
        let routes = intake.routes.as_ref().map_or(JsValue::NULL, routes_js);
        Ok(object([("intake", to_js(&intake)?), ("routes", routes)]))
    }
}
