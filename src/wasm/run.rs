//! A solver at work, on the host's `performance` clock.

use js_sys::Uint32Array;
use wasm_bindgen::prelude::*;
use web_sys::Performance;

use super::convert::{Js, clock, object, packed, routes_js, to_js, unpacked};
use super::problem::Problem;
use super::spelling;
use crate::run;
use crate::search::Team;

/// A solver at work.
#[wasm_bindgen]
pub struct Run {
    run: run::Run,
    network: std::sync::Arc<crate::model::Network>,
    clock: Performance,
    /// The clock's reading at which the run would have begun, had it never paused.
    began: f64,
    paused_at: Option<f64>,
}

#[wasm_bindgen]
impl Run {
    /// `team` is for workers that share one search; see `exchange`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        problem: &Problem,
        #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
        start: Option<Vec<u32>>,
        #[wasm_bindgen(unchecked_optional_param_type = "Team")] team: JsValue,
    ) -> Js<Run> {
        let clock = clock();
        let began = clock.now();
        let options = spelling::options(options)?;
        let team = spelling::flat(team)?.unwrap_or(Team::ALONE);
        if team.member >= team.size {
            return Err(JsError::new("the member is not in the team"));
        }
        let start = start.map(|routes| problem.given(&routes)).transpose()?;
        let run = run::Run::new(&problem.inner, &options, start.as_ref(), team)?;
        Ok(Self { run, network: problem.inner.network.clone(), paused_at: Some(clock.now()), clock, began })
    }

    /// Works for about this many seconds, or to the end.
    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn advance(&mut self, seconds: Option<f64>) -> Js {
        if let Some(paused_at) = self.paused_at.take() {
            self.began += self.clock.now() - paused_at;
        }
        let clock = || (self.clock.now() - self.began) / 1000.0;
        let until = clock() + seconds.unwrap_or(f64::INFINITY);
        to_js(&self.run.advance(clock, |now, _| now >= until))
    }

    /// Stops the budget's clock until the next `advance`.
    pub fn pause(&mut self) {
        self.paused_at.get_or_insert(self.clock.now());
    }

    /// The best routes so far. They serve every request.
    pub fn routes(&self) -> Vec<u32> {
        packed(&self.run.design())
    }

    /// The routes to draw. Until the 1973 method has attached them, some requests have none.
    pub fn draft(&self) -> Vec<u32> {
        packed(&self.run.draft())
    }

    /// The finished stages, each with the routes that it left.
    #[wasm_bindgen(unchecked_return_type = "{ stage: Stage, routes: Uint32Array }[]")]
    pub fn stages(&self) -> Js<Vec<JsValue>> {
        let stages = self.run.stages().iter();
        stages.map(|(record, design)| Ok(object([("stage", to_js(record)?), ("routes", routes_js(design))]))).collect()
    }

    /// What this member of a team is working on.
    pub fn offer(&self) -> Vec<u32> {
        packed(&self.run.offer())
    }

    /// Takes in every member's offer, in the order of the members.
    pub fn exchange(&mut self, offers: Vec<Uint32Array>) -> Js<()> {
        let offers = offers.iter().map(|offer| unpacked(&self.network, &offer.to_vec())).collect::<Js<Vec<_>>>()?;
        self.run.exchange(&offers);
        Ok(())
    }
}
