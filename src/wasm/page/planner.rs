//! The making of a plan, for a caller that runs the searches on its own workers.

use wasm_bindgen::prelude::*;

use super::conductor::{next_task, submit};

use crate::plan::{StagePrices, Years};
use crate::study::{Course, Planning, WhatIf};
use crate::wasm::convert::{Js, Stopwatch, from_js, to_js, unpacked};
use crate::wasm::plan::Plan;
use crate::wasm::problem::Problem;

enum Work {
    Planning(Box<Planning>),
    WhatIf(Box<WhatIf>),
}

#[wasm_bindgen]
pub struct Planner {
    work: Work,
    watch: Stopwatch,
}

#[wasm_bindgen]
impl Planner {
    /// `today` are the user's own routes.
    #[wasm_bindgen(constructor)]
    pub fn new(
        problem: &Problem,
        #[wasm_bindgen(unchecked_param_type = "Forecast")] forecast: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
        today: Option<Vec<u32>>,
    ) -> Js<Planner> {
        let watch = Stopwatch::new();
        let today = today.map(|routes| unpacked(&problem.inner.network, &routes)).transpose()?;
        let planning = Planning::new(&problem.inner, from_js(forecast)?, &from_js(options)?, today.as_ref())?;
        Ok(Self { work: Work::Planning(Box::new(planning)), watch })
    }

    pub fn further(plan: &Plan, #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue) -> Js<Planner> {
        let watch = Stopwatch::new();
        Ok(Self { work: Work::Planning(Box::new(Planning::further(&plan.inner, &from_js(options)?)?)), watch })
    }

    #[wasm_bindgen(js_name = whatIf)]
    pub fn what_if(
        plan: &Plan,
        points: f64,
        #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
    ) -> Js<Planner> {
        let watch = Stopwatch::new();
        Ok(Self { work: Work::WhatIf(Box::new(WhatIf::new(&plan.inner, points, &from_js(options)?)?)), watch })
    }

    #[wasm_bindgen(unchecked_return_type = "StudyTask | null")]
    pub fn next(&mut self) -> Js {
        let watch = self.watch.clone();
        next_task(self.course(), &|| watch.seconds())
    }

    pub fn submit(&mut self, year: usize, found: &[u32]) -> Js<()> {
        submit(self.course(), year, found)
    }

    /// The cheapest so far. A what-if has none.
    pub fn plan(&self) -> Option<Plan> {
        let Work::Planning(planning) = &self.work else { return None };
        Some(Plan { inner: planning.plan() })
    }

    /// After this, `next` weighs what was last handed in, and ends the planning.
    #[wasm_bindgen(js_name = cutShort)]
    pub fn cut_short(&mut self) {
        if let Work::Planning(planning) = &mut self.work {
            planning.cut_short();
        }
    }

    #[wasm_bindgen(unchecked_return_type = "Scenario[]")]
    pub fn scenarios(&self) -> Js {
        to_js(&if let Work::WhatIf(what_if) = &self.work { what_if.scenarios() } else { &[] })
    }

    fn course(&mut self) -> &mut dyn Course {
        match &mut self.work {
            Work::Planning(planning) => &mut **planning,
            Work::WhatIf(what_if) => &mut **what_if,
        }
    }
}

/// What a task with these prices is to search.
#[wasm_bindgen(js_name = yearProblem)]
pub fn year_problem(
    problem: &Problem,
    #[wasm_bindgen(unchecked_param_type = "StagePrices")] prices: JsValue,
) -> Js<Problem> {
    let prices: StagePrices = from_js(prices)?;
    Ok(Years::new(&problem.inner, prices.forecast, prices.shift, None)?.problem(&prices)?.into())
}
