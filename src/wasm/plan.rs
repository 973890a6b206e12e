//! A plan over several years, made on the caller's own thread.

use wasm_bindgen::prelude::*;

use super::convert::{Js, Stopwatch, to_js};
use super::problem::Problem;
use super::spelling;
use crate::export::plan_files;
use crate::model::{Design, Refusal};
use crate::plan;
use crate::run::Run;
use crate::search::Team;
use crate::study::{Course, Planning, Task, WhatIf, conduct};

/// Routes through the years, and the orders that carry them.
#[wasm_bindgen]
pub struct Plan {
    pub(super) inner: plan::Plan,
}

#[wasm_bindgen]
impl Plan {
    /// Searches until the budget, which is for the whole plan, is spent. `today` are the user's routes, if they are known.
    #[wasm_bindgen(constructor)]
    pub fn new(
        problem: &Problem,
        #[wasm_bindgen(unchecked_param_type = "Forecast")] forecast: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
        today: Option<Vec<u32>>,
    ) -> Js<Plan> {
        let watch = Stopwatch::new();
        let forecast = spelling::flat(forecast)?.ok_or_else(|| JsError::new("a plan needs a forecast"))?;
        let today = today.map(|routes| problem.given(&routes)).transpose()?;
        let mut planning = Planning::new(&problem.inner, forecast, &spelling::options(options)?, today.as_ref())?;
        conduct(&mut planning, &|| watch.seconds(), &mut search)?;
        Ok(Self { inner: planning.plan() })
    }

    /// A plan that goes on from this one, on a new budget. It is no dearer.
    pub fn improved(&self, #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue) -> Js<Plan> {
        let watch = Stopwatch::new();
        let mut planning = Planning::further(&self.inner, &spelling::options(options)?)?;
        conduct(&mut planning, &|| watch.seconds(), &mut search)?;
        Ok(Self { inner: planning.plan() })
    }

    /// Holds the first year, and plans the rest again with all growth so many points lower, and then as much higher.
    #[wasm_bindgen(js_name = whatIf, unchecked_return_type = "Scenario[]")]
    pub fn what_if(&self, points: f64, #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue) -> Js {
        let watch = Stopwatch::new();
        let mut what_if = WhatIf::new(&self.inner, points, &spelling::options(options)?)?;
        conduct(&mut what_if, &|| watch.seconds(), &mut search)?;
        to_js(&what_if.scenarios())
    }

    #[wasm_bindgen(unchecked_return_type = "PlanFigures")]
    pub fn figures(&self) -> Js {
        to_js(&self.inner.figures())
    }

    /// By name. Each stage's routes are in a folder of their own.
    #[wasm_bindgen(unchecked_return_type = "Record<string, string>")]
    pub fn files(&self) -> JsValue {
        let entries =
            plan_files(&self.inner).into_iter().map(|(name, text)| js_sys::Array::of2(&name.into(), &text.into()));
        js_sys::Object::from_entries(&entries.collect::<js_sys::Array>()).unwrap_throw().into()
    }
}

fn search(course: &dyn Course, task: &Task) -> Result<Design, Refusal> {
    let watch = Stopwatch::new();
    let problem = course.problem(task.variant).expect("the task is the course's own");
    let mut run = Run::new(problem, &task.options, task.start.as_ref(), Team::ALONE)?;
    run.advance(|| watch.seconds(), |_, _| false);
    Ok(run.design())
}
