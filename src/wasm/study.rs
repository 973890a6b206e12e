//! A comparison or a sweep. The caller runs the searches that it asks for.

use js_sys::Uint32Array;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use super::convert::{Integers, Js, from_js, packed, to_js};
use super::network::Network;
use super::problem::Problem;
use crate::analysis::comparison::TableResult;
use crate::analysis::sweep::{Sweep, SweepCurves};
use crate::analysis::{comparison, study};
use crate::io::clean::{merged_requests_csv, tariff_csv};
use crate::model::Design;
use crate::run::{Budget, Options};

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

#[derive(Serialize, tsify::Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum StudyStep {
    #[serde(rename_all = "camelCase")]
    Task {
        variant: usize,
        is_restart: bool,
        rates: String,
        /// Where the variant has a demand of its own.
        requests: Option<String>,
        budget: Budget,
        #[tsify(type = "Uint32Array | null")]
        start: Option<Integers>,
    },
    Sweep {
        curves: SweepCurves,
    },
    #[serde(rename_all = "camelCase")]
    Comparison {
        results: Vec<TableResult>,
        #[tsify(type = "Uint32Array[]")]
        designs: Vec<Integers>,
        summary_csv: String,
        matrix_csv: String,
    },
}

fn routes(design: &Design) -> Integers {
    packed(design).into_iter().collect()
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
            return to_js(&StudyStep::Task {
                variant: task.variant,
                is_restart: task.is_restart,
                rates: tariff_csv(&problem.tariff),
                requests: has_own_demand.then(|| merged_requests_csv(&problem.network)),
                budget: task.options.budget,
                start: task.start.as_ref().map(routes),
            });
        }
        if let Some(sweep) = &self.sweep {
            return to_js(&StudyStep::Sweep { curves: sweep.curves(&self.study) });
        }
        let results = comparison::results(&self.study, &self.names);
        to_js(&StudyStep::Comparison {
            designs: (0..results.len()).map(|at| routes(self.study.design(at))).collect(),
            summary_csv: comparison::summary_csv(&results),
            matrix_csv: comparison::matrix_csv(&results),
            results,
        })
    }

    /// Hands in the routes that a task's search found.
    pub fn submit(&mut self, variant: usize, found: &[u32]) -> Js<()> {
        let problem = self.study.variants.get(variant).ok_or_else(|| JsError::new("the study has no such variant"))?;
        let design = Problem::from(problem.clone()).design(found)?;
        self.study.submit(variant, design);
        Ok(())
    }
}
