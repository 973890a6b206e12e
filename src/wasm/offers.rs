//! Which carrier, where? What should I ask for?

use js_sys::Uint32Array;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::convert::{Js, from_js, packed, to_js};
use super::problem::Problem;
use crate::analysis::{asks, carriers, curves};
use crate::io::clean::tariff_csv;
use crate::model::{Cents, CityId};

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
        carriers::carriers(&self.inner.tariff).into_iter().map(str::to_owned).collect()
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
        let shares = carriers::shares(&self.inner, &self.design(routes)?, &self.unpacked_all(&others)?, max_detour);
        let csv = carriers::carriers_csv(&shares);
        Ok(super::convert::object([("shares", to_js(&shares)?), ("csv", csv.into())]))
    }

    /// For each quote that these routes don't use, an estimate of the price at which they would. The smallest cut is first.
    #[wasm_bindgen(unchecked_return_type = "{ asks: Ask[], csv: string }")]
    pub fn asks(&self, routes: &[u32], #[wasm_bindgen(js_name = maxDetour)] max_detour: Option<f64>) -> Js {
        let asks = asks::asks(&self.inner, &self.design(routes)?, max_detour);
        Ok(super::convert::object([("asks", to_js(&asks)?), ("csv", asks::asks_csv(&self.inner, &asks, &[]).into())]))
    }

    /// What the link between two cities costs as it fills, with its quotes and held capacity.
    #[wasm_bindgen(js_name = linkCurve, unchecked_return_type = "RateCurve")]
    pub fn link_curve(&self, from: u32, to: u32) -> Js {
        if from == to || from.max(to) as usize >= self.inner.network.cities.len() {
            return Err(JsError::new("a link needs two cities of the network"));
        }
        to_js(&curves::link_curve(&self.inner, [CityId(from), CityId(to)]))
    }
}

/// A test of one quote at a lower price: search under `rates()` from `start()`, and ask for the `verdict`.
#[wasm_bindgen]
pub struct AskTrial {
    trial: asks::AskTrial,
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
        let trial = asks::AskTrial::new(&problem.inner, &design, (ends, service), price as Cents, max_detour);
        Ok(Self { trial: trial.map_err(|cause| JsError::new(&cause))? })
    }

    pub fn rates(&self) -> String {
        tariff_csv(&self.trial.problem.tariff)
    }

    pub fn start(&self) -> Vec<u32> {
        packed(&self.trial.start)
    }

    #[wasm_bindgen(unchecked_return_type = "AskVerdict")]
    pub fn verdict(&self, found: &[u32]) -> Js {
        to_js(&self.trial.verdict(&Problem::from(self.trial.problem.clone()).design(found)?))
    }
}
