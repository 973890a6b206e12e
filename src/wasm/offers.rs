//! Which carrier, where? What should I ask for?

use js_sys::Uint32Array;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::convert::{Js, from_js, object, packed, to_js};
use super::problem::Problem;
use crate::analysis::{asks, carriers};
use crate::export::{asks_csv, carriers_csv};
use crate::io::clean::tariff_csv;
use crate::model::Cents;

/// Names a quote. An `Ask` will do.
#[derive(Deserialize, tsify::Tsify)]
struct QuoteKey {
    ends: [u32; 2],
    service: usize,
}

#[wasm_bindgen]
impl Problem {
    /// The carriers of a combination.
    pub fn carriers(&self) -> Vec<String> {
        self.inner.tariff.carriers().into_iter().map(str::to_owned).collect()
    }

    /// The text of this combination less one carrier, unless that leaves nothing.
    #[wasm_bindgen(js_name = ratesWithout)]
    pub fn rates_without(&self, carrier: &str) -> Option<String> {
        carriers::without(&self.inner, carrier).map(|rest| tariff_csv(&rest.tariff))
    }

    /// Each carrier's share of these routes. The bill without it is that of the cheapest of `others` that does without.
    #[wasm_bindgen(js_name = carrierShares, unchecked_return_type = "{ shares: CarrierShare[], csv: string }")]
    pub fn carrier_shares(
        &self,
        routes: &[u32],
        others: Vec<Uint32Array>,
        #[wasm_bindgen(js_name = maxDetour)] max_detour: Option<f64>,
    ) -> Js {
        let shares = carriers::shares(&self.limited(max_detour), &self.design(routes)?, &self.unpacked_all(&others)?);
        let csv = carriers_csv(&shares);
        Ok(object([("shares", to_js(&shares)?), ("csv", csv.into())]))
    }

    /// For each quote that these routes don't use, an estimate of the price at which they would. The smallest cut is first.
    #[wasm_bindgen(unchecked_return_type = "{ asks: Ask[], csv: string }")]
    pub fn asks(&self, routes: &[u32], #[wasm_bindgen(js_name = maxDetour)] max_detour: Option<f64>) -> Js {
        let asks = asks::asks(&self.limited(max_detour), &self.design(routes)?);
        Ok(object([("asks", to_js(&asks)?), ("csv", asks_csv(&self.inner, &asks, &[]).into())]))
    }
}

/// A test of one quote at a lower price: search under `rates()` from `start()`, and ask for the `verdict`.
#[wasm_bindgen]
pub struct AskTrial {
    pub(super) trial: asks::AskTrial,
}

#[wasm_bindgen]
impl AskTrial {
    /// The price is in cents.
    #[wasm_bindgen(constructor)]
    pub fn new(
        problem: &Problem,
        routes: &[u32],
        #[wasm_bindgen(unchecked_param_type = "QuoteKey")] quote: JsValue,
        price: f64,
        #[wasm_bindgen(js_name = maxDetour)] max_detour: Option<f64>,
    ) -> Js<AskTrial> {
        let QuoteKey { ends, service } = from_js(quote)?;
        let design = problem.design(routes)?;
        Ok(Self { trial: asks::AskTrial::new(&problem.limited(max_detour), &design, (ends, service), price as Cents)? })
    }

    pub fn rates(&self) -> String {
        tariff_csv(&self.trial.problem.tariff)
    }

    pub fn start(&self) -> Vec<u32> {
        packed(&self.trial.start)
    }

    #[wasm_bindgen(unchecked_return_type = "AskVerdict")]
    pub fn verdict(&self, found: &[u32]) -> Js {
        to_js(&self.trial.verdict(&Problem::from(self.trial.problem.clone()).design(found)?, &[]))
    }
}
