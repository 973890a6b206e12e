//! Questions about designs that are already on hand. Nothing here searches.

use js_sys::Uint32Array;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{Js, from_js, packed, to_js, unpacked};
use super::problem::Problem;
use crate::analysis::best::{self, Candidate};
use crate::analysis::comparison::{self, TableResult};
use crate::analysis::fit;
use crate::analysis::margin::Repeats;
use crate::analysis::study::Study;
use crate::analysis::sweep::Sweep;
use crate::model::{self, Cents, Design, Hazard, Tariff, Units};
use crate::reach::Unserved;
use crate::search::{self, Impasse};

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Verdict {
    Design {
        /// The design that it is, or was made from. Null is every request leased alone.
        source: Option<usize>,
        cost: Cents,
        rerouted: usize,
        #[serde(with = "serde_wasm_bindgen::preserve")]
        routes: Uint32Array,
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
    #[serde(with = "serde_wasm_bindgen::preserve")]
    routes: Uint32Array,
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
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct ComparisonFigures {
    results: Vec<TableResult>,
    summary_csv: String,
    matrix_csv: String,
}

fn causes(problem: &model::Problem, impasse: &Impasse) -> Vec<Cause> {
    let Impasse::Unserved(unserved) = impasse else {
        let text = impasse.text(problem);
        return vec![Cause { kind: CauseKind::Units, text, requests: vec![], cities: vec![], links: vec![] }];
    };
    let network = &problem.network;
    let mut causes = Vec::new();
    for (obstacle, requests) in unserved.by_cause() {
        let mut cities = Vec::new();
        let mut links = Vec::new();
        match obstacle.culprit() {
            Some(Hazard::City(city)) => cities.push(city.0),
            Some(Hazard::Link(ends)) => links.push(ends),
            Some(Hazard::Risk(risk)) => {
                let at_risk = network.rules.links.iter().filter(|(_, rule)| rule.risks.contains(&risk));
                links.extend(at_risk.map(|(&ends, _)| ends));
            }
            None => {}
        }
        causes.push(Cause {
            kind: if obstacle.bars_protection_only() { CauseKind::Unprotected } else { CauseKind::Unserved },
            text: Unserved::sentence(network, obstacle, &requests),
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
        to_js(&match best::best(&self.inner, &candidates, max_detour) {
            Ok(best) => Verdict::Design {
                source: best.source,
                cost: best.cost,
                rerouted: best.rerouted,
                routes: packed(&best.design)[..].into(),
            },
            Err(impasse) => Verdict::None { causes: causes(&self.inner, &impasse) },
        })
    }

    /// These routes, with those that can't be had found anew at least cost. Null if some request can't be served.
    #[wasm_bindgen(unchecked_return_type = "KeptDesign | null")]
    pub fn kept(&self, routes: &[u32]) -> Js {
        let given = unpacked(&self.inner.network, routes)?;
        let design = search::as_built(&self.inner, &given).or_else(|_| search::mended(&self.inner, &given));
        to_js(&design.ok().map(|design| KeptDesign {
            cost: self.inner.cost(&design),
            rerouted: fit::rerouted(&given, &design),
            added: given.unrouted(),
            routes: packed(&design)[..].into(),
        }))
    }

    #[wasm_bindgen(unchecked_return_type = "Traits")]
    pub fn traits(&self, reference: &Problem) -> Js {
        let tariff = &self.inner.tariff;
        to_js(&Traits {
            units: self.inner.units(),
            is_plain: self.inner.is_plain(),
            is_in_units: self.inner.mismatch().is_none(),
            quotes: tariff.quotes.len(),
            has_distance_rates: tariff.has_distance_rates(),
            is_comparable: Tariff::common_currency(&[("", tariff), ("", &reference.inner.tariff)]).is_ok(),
        })
    }

    /// This problem at each point of a sweep.
    pub fn swept(&self, #[wasm_bindgen(unchecked_param_type = "Sweep")] sweep: JsValue) -> Js<Vec<Problem>> {
        let points = from_js::<Sweep>(sweep)?.variants(&self.inner).map_err(|cause| JsError::new(&cause))?;
        Ok(points.into_iter().map(Problem::from).collect())
    }
}

/// Variants of one network, each with its design, to be read as a comparison or a sweep.
#[wasm_bindgen]
pub struct Lineup {
    variants: Vec<model::Problem>,
    designs: Vec<Design>,
    kept: Design,
}

#[wasm_bindgen]
impl Lineup {
    /// `kept` is the routes that every variant is also priced on.
    #[wasm_bindgen(constructor)]
    pub fn new(reference: &Problem, routes: &[u32], kept: &[u32]) -> Js<Lineup> {
        Ok(Self {
            variants: vec![reference.inner.clone()],
            designs: vec![reference.design(routes)?],
            kept: reference.given(kept)?,
        })
    }

    pub fn add(&mut self, variant: &Problem, routes: &[u32]) -> Js<()> {
        let ends = |problem: &model::Problem| problem.network.requests.iter().map(|r| r.ends).collect::<Vec<_>>();
        if ends(&variant.inner) != ends(&self.variants[0]) {
            return Err(JsError::new("the variants are of different networks"));
        }
        self.designs.push(variant.design(routes)?);
        self.variants.push(variant.inner.clone());
        Ok(())
    }

    /// The margins are those that `repeats` show, or nought if the method `isExact`.
    #[wasm_bindgen(unchecked_return_type = "ComparisonFigures")]
    pub fn comparison(
        &self,
        names: Vec<String>,
        #[wasm_bindgen(unchecked_param_type = "Repeats[]")] repeats: JsValue,
        #[wasm_bindgen(js_name = isExact)] is_exact: bool,
    ) -> Js {
        let repeats: Vec<Repeats> = from_js(repeats)?;
        let variants = comparison::comparable(&self.variants, &names).map_err(|cause| JsError::new(&cause))?;
        let results = comparison::results_with_margins(&self.study(variants), &names, &repeats, is_exact);
        let summary_csv = comparison::summary_csv(&results);
        let matrix_csv = comparison::matrix_csv(&results);
        to_js(&ComparisonFigures { results, summary_csv, matrix_csv })
    }

    /// `recorded` has costs that were once reached at the points, by designs that are no longer on hand.
    #[wasm_bindgen(unchecked_return_type = "SweepCurves")]
    pub fn curves(&self, #[wasm_bindgen(unchecked_param_type = "Sweep")] sweep: JsValue, recorded: Vec<f64>) -> Js {
        let sweep: Sweep = from_js(sweep)?;
        if self.variants.len() != sweep.points + 1 {
            return Err(JsError::new("a sweep needs a design for each point"));
        }
        let recorded: Vec<_> = recorded.into_iter().map(|cost| cost as Cents).collect();
        to_js(&sweep.curves_with(&self.study(self.variants.clone()), &recorded))
    }

    fn study(&self, variants: Vec<model::Problem>) -> Study {
        Study::of_designs(variants, self.designs.clone(), self.kept.clone())
    }
}
