//! A comparison or a sweep. The caller runs the searches that it asks for.

use js_sys::Uint32Array;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::convert::{Js, from_js, integers, object, packed, to_js};
use super::network::Network;
use super::problem::Problem;
use crate::analysis::sweep::Sweep;
use crate::analysis::{comparison, study};
use crate::io::clean::{merged_requests_csv, tariff_csv};
use crate::model::Design;
use crate::run::Options;

#[derive(Deserialize, tsify::Tsify)]
struct StudyTable {
    name: String,
    rates: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint32Array | null")]
    routes: JsValue,
}

/// A comparison or a sweep.
#[wasm_bindgen]
pub struct Study {
    study: study::Study,
    names: Vec<String>,
    sweep: Option<Sweep>,
}

fn routes(design: &Design) -> JsValue {
    integers(packed(design).into_iter())
}

#[wasm_bindgen]
impl Study {
    /// The first table is the reference. A sweep varies the last.
    #[wasm_bindgen(constructor)]
    pub fn new(
        network: &Network,
        #[wasm_bindgen(unchecked_param_type = "StudyTable[]")] tables: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
        today: Option<Vec<u32>>,
        #[wasm_bindgen(unchecked_optional_param_type = "Sweep")] sweep: JsValue,
    ) -> Js<Study> {
        let (tables, options, sweep): (Vec<StudyTable>, Options, Option<Sweep>) =
            (from_js(tables)?, super::spelling::options(options)?, super::spelling::flat(sweep)?);
        let problems = tables.iter().map(|table| network.under(Some(table.rates.clone()))).collect::<Js<Vec<_>>>()?;
        let reference = problems.first().ok_or_else(|| JsError::new("a study needs a rate table"))?;
        let today = today.map(|routes| reference.given(&routes)).transpose()?;
        let known = tables.iter().zip(&problems).map(|(table, problem)| {
            table.routes.dyn_ref::<Uint32Array>().map(|routes| problem.design(&routes.to_vec())).transpose()
        });
        let known = known.collect::<Js<Vec<_>>>()?;

        let names: Vec<_> = tables.into_iter().map(|table| table.name).collect();
        let problems: Vec<_> = problems.into_iter().map(|problem| problem.inner).collect();
        let mut variants = comparison::comparable(&problems, &names).map_err(|cause| JsError::new(&cause))?;
        if let Some(sweep) = &sweep {
            let points = sweep.variants(&variants[variants.len() - 1]).map_err(|cause| JsError::new(&cause))?;
            variants.splice(1.., points);
        }
        let study = study::Study::new(variants, known, today, options, sweep.is_some());
        Ok(Self { study, names, sweep })
    }

    /// The next search to run, or the result once there is none.
    #[wasm_bindgen(unchecked_return_type = "StudyStep")]
    pub fn next(&mut self) -> Js {
        if let Some(task) = self.study.next_task() {
            let problem = &self.study.variants[task.variant];
            let has_own_demand = !problem.network.has_the_requests_of(&self.study.variants[0].network);
            return Ok(object([
                ("kind", "task".into()),
                ("variant", (task.variant as u32).into()),
                ("isRestart", task.is_restart.into()),
                ("rates", tariff_csv(&problem.tariff).into()),
                (
                    "requests",
                    has_own_demand.then(|| merged_requests_csv(&problem.network)).map_or(JsValue::NULL, Into::into),
                ),
                ("budget", to_js(&task.options.budget)?),
                ("start", task.start.as_ref().map_or(JsValue::NULL, routes)),
            ]));
        }
        if let Some(sweep) = &self.sweep {
            return Ok(object([("kind", "sweep".into()), ("curves", to_js(&sweep.curves(&self.study))?)]));
        }
        let results = comparison::results(&self.study, &self.names);
        Ok(object([
            ("kind", "comparison".into()),
            ("results", to_js(&results)?),
            ("designs", (0..results.len()).map(|at| routes(self.study.design(at))).collect::<js_sys::Array>().into()),
            ("summaryCsv", comparison::summary_csv(&results).into()),
            ("matrixCsv", comparison::matrix_csv(&results).into()),
        ]))
    }

    /// Hands in the routes that a task's search found.
    pub fn submit(&mut self, variant: usize, found: &[u32]) -> Js<()> {
        let problem = self.study.variants.get(variant).ok_or_else(|| JsError::new("the study has no such variant"))?;
        let design = Problem::from(problem.clone()).design(found)?;
        self.study.submit(variant, design);
        Ok(())
    }
}
