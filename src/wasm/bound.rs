//! The lower bound at work, on the host's `performance` clock.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_sys::Performance;

use super::convert::{Js, clock, to_js};
use super::problem::Problem;
use crate::bound::{self, Lanes};
use crate::model::Cents;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct BoundProgress {
    /// In cents. No design costs less.
    cost: Cents,
    /// How many times the prices have moved.
    rounds: usize,
    /// Whether more work would add little.
    is_settled: bool,
    /// Why the bound stays the plain one, where it does.
    why_plain: Option<String>,
}

/// A proven lower bound on the cost of every design for one problem, which rises as it is worked on.
#[wasm_bindgen]
pub struct Bound {
    bound: bound::Bound,
    clock: Performance,
}

#[wasm_bindgen]
impl Bound {
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &Problem) -> Bound {
        Self::with_lanes(problem, Lanes::Simd)
    }

    /// The same without SIMD, for the benchmark.
    #[wasm_bindgen(skip_typescript)]
    pub fn scalar(problem: &Problem) -> Bound {
        Self::with_lanes(problem, Lanes::Scalar)
    }

    fn with_lanes(problem: &Problem, lanes: Lanes) -> Self {
        Self { bound: bound::Bound::with_lanes(&problem.inner, lanes), clock: clock() }
    }

    /// Works for about this many seconds, or until the bound has settled if none are given.
    #[wasm_bindgen(unchecked_return_type = "BoundProgress")]
    pub fn advance(&mut self, seconds: Option<f64>) -> Js {
        if seconds.is_some_and(|seconds| !(seconds >= 0.0 && seconds.is_finite())) {
            return Err(JsError::new("the seconds must be a number, 0 or more"));
        }
        let until = seconds.map(|seconds| self.clock.now() + seconds * 1000.0);
        while self.bound.why_plain().is_none() && until.map_or(!self.bound.is_settled(), |end| self.clock.now() < end) {
            self.bound.step();
        }
        to_js(&BoundProgress {
            cost: self.bound.cost(),
            rounds: self.bound.rounds(),
            is_settled: self.bound.is_settled(),
            why_plain: self.bound.why_plain().map(str::to_owned),
        })
    }
}

/// What a lower bound says of a cost, such as "at most 9% above the cheapest possible network". Both are in cents.
#[wasm_bindgen(js_name = gapText)]
pub fn gap_text(bound: f64, cost: f64) -> Option<String> {
    bound::gap_text(bound as Cents, cost as Cents)
}
