//! A network under a rate table, and what can be said of its designs.

use wasm_bindgen::prelude::*;

use super::convert::{Js, from_js, packed, to_js, unpacked};
use crate::analysis::{Change, changes, itemized, waste};
use crate::export::{Story, design_files, link_requests_csv, order_csv};
use crate::failures::obstacles::servable_part;
use crate::model::{self, Cents, Design, PricedDesign};
use crate::reach::{design_alone, direct_cost, plain_bound, routes_over_leases};
use crate::repair::{Policy, repair};
use crate::run::Stage;
use crate::sorting::map_of;

/// A cost that a design is measured against, and how the design's differs from it.
#[derive(serde::Serialize, tsify::Tsify)]
struct Yardstick(Cents, Change);

/// A network under a rate table.
#[wasm_bindgen]
pub struct Problem {
    pub(super) inner: model::Problem,
}

impl From<model::Problem> for Problem {
    fn from(inner: model::Problem) -> Self {
        Self { inner }
    }
}

impl Problem {
    /// With any request that has no route added at least cost.
    pub(super) fn design(&self, routes: &[u32]) -> Js<Design> {
        Ok(repair(&self.inner, &unpacked(&self.inner.network, routes)?, Policy::AsBuilt)?)
    }

    /// Like [`Self::design`], but routes that are not on offer or not allowed stay as they are.
    pub(super) fn given(&self, routes: &[u32]) -> Js<Design> {
        Ok(repair(&self.inner, &unpacked(&self.inner.network, routes)?, Policy::AsGiven)?)
    }

    pub(super) fn files_with(&self, routes: &[u32], [stages, bound]: [JsValue; 2], today: &Design, table: &str) -> Js {
        let stages: Option<Vec<Stage>> = from_js(stages)?;
        let proven = bound.as_f64().map(|cents| cents as Cents);
        let story = Story { stages: &stages.unwrap_or_default(), proven, today, table };
        to_js(&map_of(design_files(&self.inner, &self.design(routes)?, &story)))
    }

    pub(super) fn limited(&self, max_detour: Option<f64>) -> model::Problem {
        self.inner.with_max_detour(max_detour)
    }

    pub(super) fn unpacked_all(&self, designs: &[js_sys::Uint32Array]) -> Js<Vec<Design>> {
        designs.iter().map(|routes| unpacked(&self.inner.network, &routes.to_vec())).collect()
    }
}

#[wasm_bindgen]
impl Problem {
    /// The routes fitted to this network's requests; with none given, every request on a link of its own.
    pub fn fit(&self, routes: Option<Vec<u32>>) -> Js<Vec<u32>> {
        Ok(packed(&self.design(&routes.unwrap_or_else(|| packed(&design_alone(&self.inner))))?))
    }

    /// In cents, with any request that has no route added at least cost.
    pub fn cost(&self, routes: &[u32]) -> Js<f64> {
        Ok(self.inner.cost(&self.design(routes)?) as f64)
    }

    /// The costs that a design is measured against, and how this cost differs from each: today's bill, or with
    /// no leases each request leased alone; then the lower bound, then the others given.
    #[wasm_bindgen(unchecked_return_type = "Yardstick[]")]
    pub fn yardsticks(&self, cost: f64, others: Vec<f64>) -> Js {
        // Where some request is blocked, the yardsticks are of what can be had.

        let costs = match self.inner.todays_bill().or_else(|| direct_cost(&self.inner)) {
            Some(direct) => [direct, plain_bound(&self.inner)],
            None => {
                let rest = servable_part(&self.inner)?;
                [rest.direct_cost(), rest.lower_bound()]
            }
        };
        let costs = costs.into_iter().chain(others.into_iter().map(|cost| cost as i64));
        to_js(&costs.map(|yardstick| Yardstick(yardstick, Change::between(yardstick, cost as i64))).collect::<Vec<_>>())
    }

    /// links.csv, routes.csv and summary.json, and with leases leases.csv and order-list.csv, by name.
    /// `bound` is the cost that a `Bound` proved for this problem.
    #[wasm_bindgen(unchecked_return_type = "Record<string, string>")]
    pub fn files(
        &self,
        routes: &[u32],
        #[wasm_bindgen(unchecked_optional_param_type = "Stage[]")] stages: JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] bound: JsValue,
    ) -> Js {
        self.files_with(routes, [stages, bound], &routes_over_leases(&self.inner.network), "")
    }

    /// What these routes lease on each link, and each request's routes, by the cities' codes.
    #[wasm_bindgen(unchecked_return_type = "Itemized")]
    pub fn itemize(&self, routes: &[u32]) -> Js {
        to_js(&itemized::itemize(&self.inner, &self.design(routes)?))
    }

    /// Today's bill, how full each lease is, and what doesn't fit: under these routes, or else under routes found over the
    /// leases. Throws if there are no leases.
    #[wasm_bindgen(unchecked_return_type = "Today")]
    pub fn today(&self, routes: Option<Vec<u32>>) -> Js {
        let routes = routes.map(|routes| self.given(&routes)).transpose()?;
        to_js(&crate::today(&self.inner, routes.as_ref())?)
    }

    /// What to order, keep and cancel to get from today's leases to these routes. Throws if there are no leases.
    #[wasm_bindgen(js_name = orderList, unchecked_return_type = "OrderList")]
    pub fn order_list(&self, routes: &[u32], today: Option<Vec<u32>>) -> Js {
        let today = today.map(|routes| self.given(&routes)).transpose()?;
        to_js(&crate::order_list(&self.inner, &self.design(routes)?, today.as_ref())?)
    }

    /// Sentences that list the quotes' sites which the network lacks.
    #[wasm_bindgen(js_name = siteNotes)]
    pub fn site_notes(&self) -> Vec<String> {
        self.inner.site_notes()
    }

    /// link-requests.csv: the requests on each link.
    #[wasm_bindgen(js_name = linkRequests)]
    pub fn link_requests(&self, routes: &[u32]) -> Js<String> {
        Ok(link_requests_csv(&self.inner, &self.design(routes)?))
    }

    #[wasm_bindgen(unchecked_return_type = "Waste")]
    pub fn waste(&self, routes: &[u32]) -> Js {
        to_js(&waste::waste(
            &self.inner,
            &PricedDesign::new(&self.inner, &self.design(routes)?),
            self.inner.network.max_fill,
        ))
    }

    /// From these routes under this table to those under the other.
    #[wasm_bindgen(unchecked_return_type = "Changes")]
    pub fn changes(&self, routes: &[u32], other: &Problem, others: &[u32]) -> Js {
        if !self.inner.network.has_the_requests_of(&other.inner.network) {
            return Err(JsError::new("the two designs are of different networks"));
        }
        to_js(&changes::between((&self.inner, &self.given(routes)?), (&other.inner, &other.design(others)?)))
    }

    /// The change order, as CSV.
    pub fn order(&self, before: &[u32], after: &[u32]) -> Js<String> {
        Ok(order_csv(&self.inner, &self.given(before)?, &self.design(after)?))
    }
}

/// The difference between two costs.
#[wasm_bindgen(js_name = costChange, unchecked_return_type = "Change")]
pub fn cost_change(from: f64, to: f64) -> Js {
    to_js(&Change::between(from as i64, to as i64))
}
