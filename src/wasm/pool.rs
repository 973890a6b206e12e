//! Questions about designs that are already on hand. Nothing here searches.

use js_sys::Uint32Array;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{Integers, Js, from_js, to_js, unpacked};
use super::problem::Problem;
use crate::analysis::sweep::Sweep;
use crate::model::{self, Cents, Hazard, Tariff, Units};
use crate::reach::Impasse;
use crate::repair;
use crate::repair::best::{self, Candidate};

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Verdict {
    Design {
        /// The design that it is, or was made from. Null is every request leased alone.
        source: Option<usize>,
        cost: Cents,
        rerouted: usize,
        #[tsify(type = "Uint32Array")]
        routes: Integers,
    },
    None {
        causes: Vec<Cause>,
    },
}

/// One reason why a problem has no design.
#[derive(Serialize, Tsify)]
struct Cause {
    kind: CauseKind,
    text: String,
    requests: Vec<u32>,
    /// What to point at on a map.
    cities: Vec<u32>,
    links: Vec<[u32; 2]>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
enum CauseKind {
    /// The requests and the rates are in different units.
    Units,
    Unserved,
    /// The requests could be served with no backup.
    Unprotected,
}

/// A design as the user has it, under rates that may lack some of its links.
#[derive(Serialize, Tsify)]
struct KeptDesign {
    cost: Cents,
    /// The requests that had to take other routes, at least cost.
    rerouted: usize,
    /// The requests that had no route at all.
    added: usize,
    #[tsify(type = "Uint32Array")]
    routes: Integers,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Traits {
    units: Units,
    /// Distance rates alone, with no rules and no protection: what the 1973 method needs.
    is_plain: bool,
    /// Whether it sells what the requests are measured in.
    is_in_units: bool,
    quotes: usize,
    has_distance_rates: bool,
    /// Whether its costs can be set beside the reference's: they are in one currency.
    is_comparable: bool,
    /// With leases.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(optional)]
    todays_bill: Option<Cents>,
}

fn causes(problem: &model::Problem, impasse: &Impasse) -> Vec<Cause> {
    if impasse.causes.is_empty() {
        let text = impasse.to_string();
        return vec![Cause { kind: CauseKind::Units, text, requests: vec![], cities: vec![], links: vec![] }];
    }
    let network = &problem.network;
    let mut causes = Vec::new();
    for (obstacle, requests) in &impasse.causes {
        let mut cities = Vec::new();
        let mut links = Vec::new();
        match obstacle.culprit() {
            Some(Hazard::City(city)) => cities.push(city.0),
            Some(Hazard::Link(ends)) => links.push(ends),
            Some(Hazard::Risk(risk)) => links.extend(network.rules.links_at(risk)),
            None => {}
        }
        causes.push(Cause {
            kind: if obstacle.bars_protection_only() { CauseKind::Unprotected } else { CauseKind::Unserved },
            text: obstacle.sentence(network, requests),
            requests: requests.iter().map(|request| request.0).collect(),
            cities,
            links: links.iter().map(|ends| ends.map(|city| city.0)).collect(),
        });
    }
    causes
}

#[wasm_bindgen]
impl Problem {
    /// The cheapest of these designs that keeps to the rules and the limit, or why there is none. The earlier wins a
    /// tie. Those at the places in `mendable` may be mended to fit.
    #[wasm_bindgen(unchecked_return_type = "Verdict")]
    pub fn best(
        &self,
        designs: Vec<Uint32Array>,
        mendable: &[u32],
        #[wasm_bindgen(js_name = maxDetour)] max_detour: Option<f64>,
    ) -> Js {
        let mut candidates = Vec::new();
        for (routes, at) in designs.iter().zip(0..) {
            let design = unpacked(&self.inner.network, &routes.to_vec())?;
            candidates.push(Candidate { design, may_mend: mendable.contains(&at) });
        }
        to_js(&match best::best(&self.limited(max_detour), &candidates) {
            Ok(best) => Verdict::Design {
                source: best.source,
                cost: best.cost,
                rerouted: best.rerouted,
                routes: (&best.design).into(),
            },
            Err(impasse) => Verdict::None { causes: causes(&self.inner, &impasse) },
        })
    }

    /// These routes, with those that can't be had found anew at least cost. Null if some request can't be served.
    #[wasm_bindgen(unchecked_return_type = "KeptDesign | null")]
    pub fn kept(&self, routes: &[u32]) -> Js {
        let given = unpacked(&self.inner.network, routes)?;
        to_js(&repair::kept(&self.inner, &given).ok().map(|design| KeptDesign {
            cost: self.inner.cost(&design),
            rerouted: given.rerouted_in(&design, &self.inner.network),
            added: given.unrouted(),
            routes: (&design).into(),
        }))
    }

    #[wasm_bindgen(unchecked_return_type = "Traits")]
    pub fn traits(&self, reference: &Problem) -> Js {
        let tariff = &self.inner.tariff;
        to_js(&Traits {
            units: self.inner.units(),
            is_plain: self.inner.is_plain(),
            is_in_units: self.inner.check_units().is_ok(),
            quotes: tariff.quotes.len(),
            todays_bill: self.inner.todays_bill(),
            has_distance_rates: tariff.has_distance_rates(),
            is_comparable: Tariff::common_currency(&[("", tariff), ("", &reference.inner.tariff)]).is_ok(),
        })
    }

    /// This problem at each point of a sweep.
    pub fn swept(&self, #[wasm_bindgen(unchecked_param_type = "Sweep")] sweep: JsValue) -> Js<Vec<Problem>> {
        let points = from_js::<Sweep>(sweep)?.variants(&self.inner)?;
        Ok(points.into_iter().map(Problem::from).collect())
    }
}
