//! The figures of a comparison or a sweep, read from designs that are on hand.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{Js, from_js, to_js};
use super::problem::Problem;
use crate::analysis::comparison::{self, TableResult};
use crate::analysis::findings::Findings;
use crate::analysis::margin::Repeats;
use crate::analysis::recommendation::Decision;
use crate::analysis::sweep::Sweep;
use crate::export::{comparison_csv, matrix_csv};
use crate::model::{self, Cents};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct ComparisonFigures {
    pub results: Vec<TableResult>,
    pub summary_csv: String,
    pub matrix_csv: String,
}

impl ComparisonFigures {
    pub(super) fn of(findings: &Findings, names: &[String]) -> Self {
        let results = comparison::results(findings, names);
        Self {
            summary_csv: comparison_csv(&results),
            matrix_csv: matrix_csv(&results, &names[..results.len()]),
            results,
        }
    }
}

/// Variants of one network, each with its design, to be read as a comparison or a sweep.
#[wasm_bindgen]
pub struct Lineup {
    findings: Findings,
}

#[wasm_bindgen]
impl Lineup {
    /// `kept` is the routes that every variant is also priced on.
    #[wasm_bindgen(constructor)]
    pub fn new(reference: &Problem, routes: &[u32], kept: &[u32]) -> Js<Lineup> {
        let (variants, designs) = (vec![reference.inner.clone()], vec![reference.design(routes)?]);
        Ok(Self {
            findings: Findings {
                variants,
                designs,
                kept: reference.given(kept)?,
                repeats: Vec::new(),
                is_exact: false,
            },
        })
    }

    pub fn add(&mut self, variant: &Problem, routes: &[u32]) -> Js<()> {
        let ends = |problem: &model::Problem| problem.network.requests.iter().map(|r| r.ends).collect::<Vec<_>>();
        if ends(&variant.inner) != ends(&self.findings.variants[0]) {
            return Err(JsError::new("the variants are of different networks"));
        }
        self.findings.designs.push(variant.design(routes)?);
        self.findings.variants.push(variant.inner.clone());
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
        let variants = comparison::comparable(&self.findings.variants, &names)?;
        let mut repeats: Vec<Repeats> = from_js(repeats)?;
        // Kept routes that aren't the reference's design can only be the user's own.
        repeats.iter_mut().for_each(|repeats| repeats.kept_is_given |= self.findings.kept != self.findings.designs[0]);
        to_js(&ComparisonFigures::of(&Findings { variants, repeats, is_exact, ..self.findings.clone() }, &names))
    }

    /// `recorded` has costs that were once reached at the points, by designs that are no longer on hand.
    #[wasm_bindgen(unchecked_return_type = "SweepCurves")]
    pub fn curves(&self, #[wasm_bindgen(unchecked_param_type = "Sweep")] sweep: JsValue, recorded: Vec<f64>) -> Js {
        self.curves_with(from_js(sweep)?, recorded, Vec::new(), false)
    }

    pub(super) fn curves_with(&self, sweep: Sweep, recorded: Vec<f64>, repeats: Vec<Repeats>, is_exact: bool) -> Js {
        if self.findings.variants.len() != sweep.points + 1 {
            return Err(JsError::new("a sweep needs a design for each point"));
        }
        let recorded: Vec<_> = recorded.into_iter().map(|cost| cost as Cents).collect();
        to_js(&sweep.curves(&Findings { repeats, is_exact, ..self.findings.clone() }, &recorded))
    }
}

#[wasm_bindgen(unchecked_return_type = "Recommendation")]
pub fn recommend(#[wasm_bindgen(unchecked_param_type = "Decision")] decision: JsValue) -> Js {
    let decision: Decision = from_js(decision)?;
    to_js(&decision.recommendation().ok_or_else(|| JsError::new("a recommendation needs a rate table"))?)
}
