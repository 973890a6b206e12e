//! The driver of studies, for a caller that runs the searches on its own workers.

use js_sys::Uint32Array;
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::analysis::asks::AskTrial;
use crate::analysis::comparison::comparable;
use crate::analysis::latency::LatencySteps;
use crate::analysis::margin::Repeats;
use crate::analysis::protection::ProtectionSteps;
use crate::analysis::sweep::Sweep;
use crate::model::{Backups, Cents, Protection};
use crate::plan::StagePrices;
use crate::run::{Budget, Options};
use crate::study::{Agenda, Clock, Course, Study, Variant};
use crate::wasm::convert::{Integers, Js, from_js, to_js};
use crate::wasm::network::Network;
use crate::wasm::problem::Problem;

#[derive(Deserialize, tsify::Tsify)]
pub struct StudyTable {
    pub name: String,
    rates: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint32Array | null")]
    routes: JsValue,
}

/// The first table is the reference. A sweep varies the last, and the kinds after that take just one.
#[derive(Deserialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum StudyKind {
    Comparison,
    /// The last table is the combination.
    Carriers,
    Sweep {
        sweep: Sweep,
    },
    Protection {
        level: Protection,
        #[serde(default)]
        backups: Backups,
    },
    Latency,
    Detour {
        limit: f64,
    },
    /// Of today's routes.
    PriceTest {
        ends: [u32; 2],
        service: usize,
        price: Cents,
    },
}

#[derive(Serialize, Tsify)]
struct StudyTask {
    variant: usize,
    status: String,
    budget: Budget,
    seed: f64,
    #[tsify(type = "Uint32Array | null")]
    start: Option<Integers>,
    /// From 1, or 0 for the study itself.
    repeat: usize,
    progress: [f64; 2],
    prices: Option<StagePrices>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct StudyFindings {
    #[tsify(type = "Uint32Array[]")]
    designs: Vec<Integers>,
    repeats: Vec<Repeats>,
    is_exact: bool,
}

#[wasm_bindgen]
pub struct Conductor {
    pub(in crate::wasm) study: Study,
}

#[wasm_bindgen]
impl Conductor {
    #[wasm_bindgen(constructor)]
    pub fn new(
        network: &Network,
        #[wasm_bindgen(unchecked_param_type = "StudyKind")] kind: JsValue,
        #[wasm_bindgen(unchecked_param_type = "StudyTable[]")] tables: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
        today: Option<Vec<u32>>,
    ) -> Js<Conductor> {
        Self::of(network, from_js(kind)?, from_js(tables)?, &from_js(options)?, today)
    }

    /// For each variant, the carrier that it does without.
    #[wasm_bindgen(unchecked_return_type = "(number | null)[]")]
    pub fn withouts(&self) -> Js {
        to_js(&self.study.agenda.variants.iter().map(|variant| variant.without).collect::<Vec<_>>())
    }

    #[wasm_bindgen(unchecked_return_type = "StudyTask | null")]
    pub fn next(&mut self) -> Js {
        next_task(&mut self.study, &|| 0.0)
    }

    pub fn submit(&mut self, variant: usize, found: &[u32]) -> Js<()> {
        submit(&mut self.study, variant, found)
    }

    #[wasm_bindgen(unchecked_return_type = "StudyFindings")]
    pub fn findings(&self) -> Js {
        let found = self.study.findings();
        let designs = found.designs.iter().map(Integers::from).collect();
        to_js(&StudyFindings { designs, repeats: found.repeats, is_exact: found.is_exact })
    }
}

impl Conductor {
    pub(in crate::wasm) fn of(
        network: &Network,
        kind: StudyKind,
        tables: Vec<StudyTable>,
        options: &Options,
        today: Option<Vec<u32>>,
    ) -> Js<Self> {
        let names: Vec<_> = tables.iter().map(|table| table.name.clone()).collect();
        let problems = tables.iter().map(|table| Ok(options.limit(&network.under(Some(table.rates.clone()))?.inner)));
        let problems = comparable(&problems.collect::<Js<Vec<_>>>()?, &names)?;
        let mut variants = Vec::new();
        for (table, problem) in tables.into_iter().zip(problems) {
            let known = table.routes.dyn_ref::<Uint32Array>();
            let known = known.map(|routes| Problem::from(problem.clone()).design(&routes.to_vec())).transpose()?;
            variants.push(Variant { known, ..Variant::new(table.name, problem) });
        }
        let first = variants.first().ok_or_else(|| JsError::new("a study needs a rate table"))?.clone();
        let today = today.map(|routes| Problem::from(first.problem.clone()).given(&routes)).transpose()?;
        let agenda = match kind {
            StudyKind::Comparison => Agenda::comparison(variants, today),
            StudyKind::Carriers => Agenda::carriers(variants, today),
            StudyKind::Sweep { sweep } => Agenda::sweep(first, variants.remove(variants.len() - 1), &sweep, today)?,
            StudyKind::Protection { level, backups } => {
                Agenda::protection(&ProtectionSteps::new(&first.problem.with_backups(backups), level)?)
            }
            StudyKind::Latency => Agenda::latency(&LatencySteps::new(&first.problem)?, first.known),
            StudyKind::Detour { limit } => Agenda::detour(first, limit),
            StudyKind::PriceTest { ends, service, price } => {
                let design = today.ok_or_else(|| JsError::new("the test of a price needs a design"))?;
                Agenda::price_test(&AskTrial::new(&first.problem, &design, (ends, service), price)?)
            }
        };
        Ok(Self { study: Study::new(agenda, options) })
    }
}

pub(super) fn next_task(course: &mut dyn Course, clock: Clock) -> Js {
    to_js(&course.next_task(clock).map(|task| StudyTask {
        variant: task.variant,
        status: course.status(&task),
        budget: task.options.budget,
        seed: task.options.seed as f64,
        start: task.start.as_ref().map(Integers::from),
        repeat: task.repeat,
        progress: task.progress,
        prices: task.prices,
    }))
}

pub(super) fn submit(course: &mut dyn Course, variant: usize, found: &[u32]) -> Js<()> {
    let problem = course.problem(variant).ok_or_else(|| JsError::new("the study has no such variant"))?;
    let design = Problem::from(problem.clone()).design(found)?;
    course.submit(variant, design);
    Ok(())
}
