//! What only programs written against a release still call. Each is a thin wrapper, and none may change or go.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{Integers, Js, from_js, tariff, to_js};
use super::lineup::ComparisonFigures;
use super::network::Network;
use super::page::{Conductor, StudyKind, StudyTable};
use super::problem::Problem;
use super::rates::checked;
use super::spelling;
use crate::analysis::comparison::TableResult;
use crate::analysis::curves;
use crate::analysis::findings::Findings;
use crate::analysis::sweep::{Sweep, SweepCurves};
use crate::io::clean::{merged_requests_csv, tariff_csv};
use crate::io::edit::{Amount, NetworkEdit, RequestEdit};
use crate::io::tariff::{ServiceCells, TableCells};
use crate::model::CityId;
use crate::run::{Budget, Options};
use crate::study::Course;
use crate::study::{REPEAT_SHARE, repeat_options};

/// A comparison or a sweep.
#[wasm_bindgen]
pub struct Study {
    conductor: Conductor,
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
        let tables: Vec<StudyTable> = from_js(tables)?;
        let names = tables.iter().map(|table| table.name.clone()).collect();
        let sweep: Option<Sweep> = spelling::flat(sweep)?;
        let kind = sweep.clone().map_or(StudyKind::Comparison, |sweep| StudyKind::Sweep { sweep });
        let options = Options { repeats: 0, ..spelling::options(options)? };
        let mut conductor = Conductor::of(network, kind, tables, &options, today)?;
        // The caller has set the budget of one point.
        conductor.study.agenda.share = 1.0;
        Ok(Self { conductor, names, sweep })
    }

    /// The next search to run, or the result once there is none.
    #[wasm_bindgen(unchecked_return_type = "StudyStep")]
    pub fn next(&mut self) -> Js {
        let study = &mut self.conductor.study;
        if let Some(task) = study.next_task(&|| 0.0) {
            let [reference, problem] = [0, task.variant].map(|at| &study.agenda.variants[at].problem);
            let has_own_demand = !problem.network.has_the_requests_of(&reference.network);
            return to_js(&StudyStep::Task {
                variant: task.variant,
                is_restart: task.is_cross_check,
                rates: tariff_csv(&problem.tariff),
                requests: has_own_demand.then(|| merged_requests_csv(&problem.network)),
                budget: task.options.budget,
                start: task.start.as_ref().map(Integers::from),
            });
        }
        let findings = Findings { is_exact: false, ..study.findings() };
        if let Some(sweep) = &self.sweep {
            return to_js(&StudyStep::Sweep { curves: sweep.curves(&findings, &[]) });
        }
        let ComparisonFigures { results, summary_csv, matrix_csv } = ComparisonFigures::of(&findings, &self.names);
        let designs = findings.designs.iter().map(Integers::from).collect();
        to_js(&StudyStep::Comparison { results, designs, summary_csv, matrix_csv })
    }

    /// Hands in the routes that a task's search found.
    pub fn submit(&mut self, variant: usize, found: &[u32]) -> Js<()> {
        self.conductor.submit(variant, found)
    }
}

#[derive(Serialize, Tsify)]
struct RepeatPlan {
    /// Of the comparison's budget.
    share: f64,
    runs: Vec<RepeatRun>,
}

#[derive(Serialize, Tsify)]
struct RepeatRun {
    seed: u32,
    budget: Budget,
}

/// The repeats that measure the margins of a comparison with these options.
#[wasm_bindgen(js_name = repeatPlan, unchecked_return_type = "RepeatPlan")]
pub fn repeat_plan(#[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue) -> Js {
    let repeats = repeat_options(&spelling::options(options)?);
    let runs = repeats.iter().map(|repeat| RepeatRun { seed: repeat.seed as u32, budget: repeat.budget }).collect();
    to_js(&RepeatPlan { share: REPEAT_SHARE, runs })
}

/// A rate table's cells, for an editor.
#[wasm_bindgen(js_name = rateCells, unchecked_return_type = "ServiceCells[]")]
pub fn rate_cells(rates: &str) -> Js {
    to_js(&TableCells::of(&tariff(rates)?).services)
}

/// The table that these cells make, or the cells that are wrong.
#[wasm_bindgen(js_name = checkRates, unchecked_return_type = "{ rates: string | null, faults: CellFault[] }")]
pub fn check_rates(#[wasm_bindgen(unchecked_param_type = "ServiceCells[]")] cells: JsValue) -> Js {
    checked(&TableCells { services: from_js::<Vec<ServiceCells>>(cells)?, ..TableCells::default() })
}

/// A table's quotes. Each names its service by its position in [`rate_cells`].
#[wasm_bindgen(js_name = quoteRows, unchecked_return_type = "QuoteCells[]")]
pub fn quote_rows(rates: &str) -> Js {
    to_js(&TableCells::of(&tariff(rates)?).quotes)
}

#[derive(serde::Serialize, tsify::Tsify)]
struct LinkRuleRow {
    from: String,
    to: String,
    /// In circuits or Mb/s, as the requests are.
    held: f64,
    banned: bool,
    risks: Vec<String>,
}

#[wasm_bindgen]
impl Network {
    /// The requests' text with one pair's circuits set. Zero deletes the request.
    #[wasm_bindgen(js_name = withRequest)]
    pub fn with_request(&self, from: &str, to: &str, circuits: &str) -> Js<String> {
        let amount = Some(Amount::Text(circuits.to_owned()));
        let row = RequestEdit { from: from.to_owned(), to: to.to_owned(), amount, ..RequestEdit::default() };
        let edited =
            self.inputs.edited(&NetworkEdit::Requests { rows: vec![row] }).map_err(|cause| JsError::new(&cause))?;
        if edited.read()?.requests.is_empty() {
            return Err(JsError::new("a network needs at least one request"));
        }
        Ok(edited.requests)
    }

    /// Each link that has a rule.
    #[wasm_bindgen(js_name = linkRules, unchecked_return_type = "LinkRuleRow[]")]
    pub fn link_rules(&self) -> Js {
        let cities = &self.network.cities;
        let rows = self.inputs.parts()?.rules.into_iter().map(|([from, to], rule)| LinkRuleRow {
            from: cities.code(from).to_owned(),
            to: cities.code(to).to_owned(),
            held: rule.held.to_f64(),
            banned: rule.banned,
            risks: rule.risks,
        });
        to_js(&rows.collect::<Vec<_>>())
    }
}

#[wasm_bindgen]
impl Problem {
    /// What the link between two cities costs as it fills, with its quotes and held capacity.
    #[wasm_bindgen(js_name = linkCurve, unchecked_return_type = "RateCurve")]
    pub fn link_curve(&self, from: u32, to: u32) -> Js {
        if from == to || from.max(to) as usize >= self.inner.network.cities.len() {
            return Err(JsError::new("a link needs two cities of the network"));
        }
        to_js(&curves::link_curve(&self.inner, [CityId(from), CityId(to)]))
    }
}
