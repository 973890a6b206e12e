//! What if the forecast is wrong? Under lower and under higher growth, the plan is made twice more: with its first year
//! held, and as if the growth had been known from the start.

use super::planning::{Planning, for_going_on};
use super::{Clock, Course, Task};
use crate::model::{Design, Problem, Refusal, refuse};
use crate::plan::{Forecast, Plan, Scenario, YEAR, Years};
use crate::run::Options;

/// The most by which growth may be shifted, in percentage points.
const MOST_POINTS: f64 = 100.0;
/// The shares of a scenario's budget: for the held plan, for the one that knew, and for the held one again. It comes
/// last and starts from the other's later years, so that more search can't pass for the worth of knowing.
const SHARES: [f64; 3] = [0.3, 0.4, 0.3];

pub struct WhatIf {
    options: Options,
    /// For each scenario, the plan with its first year held, before any search.
    starts: Vec<Plan>,
    /// The plannings that have ended for the present scenario.
    ended: Vec<Plan>,
    /// With the time at which it began.
    under_way: Option<(Planning, f64)>,
    scenarios: Vec<Scenario>,
}

impl WhatIf {
    pub fn check(points: f64, forecast: Forecast) -> Result<(), Refusal> {
        if forecast.years < 2 {
            return refuse("a plan for one year has no growth in it to be wrong about");
        }
        if points > 0.0 && points <= MOST_POINTS {
            return Ok(());
        }
        refuse(format!("the growth must be wrong by more than 0 points, and by {MOST_POINTS} at most"))
    }

    /// Every request grows `points` percentage points slower, and then as much faster.
    pub fn new(plan: &Plan, points: f64, options: &Options) -> Result<Self, Refusal> {
        Self::check(points, plan.years.forecast)?;
        let options = for_going_on(plan, options)?;
        let start = |shift: f64| {
            let years = Years::new(&plan.years.given, plan.years.forecast, shift, plan.years.max_detour);
            years.and_then(|years| plan.held_under(years)).map_err(|cause| cause.of(&Scenario::title(shift)))
        };
        let starts = vec![start(-points)?, start(points)?];
        Ok(Self { options, starts, ended: Vec::new(), under_way: None, scenarios: Vec::new() })
    }

    /// Those that are whole.
    pub fn scenarios(&self) -> &[Scenario] {
        &self.scenarios
    }

    fn next_planning(&self) -> Option<Planning> {
        let start = self.starts.get(self.scenarios.len())?;
        let options = Options { budget: self.options.budget.times(SHARES[self.ended.len()]), ..self.options.clone() };
        Some(match &self.ended[..] {
            [] => Planning::again(start, true, &options),
            [held] => Planning::again(held, false, &options),
            [held, known, ..] => {
                let mut planning = Planning::again(held, true, &options);
                let mut routes = held.best.routes.clone();
                for (months, design) in known.best.routes.stages().filter(|stage| stage.0.start >= YEAR) {
                    routes.set(months, design.clone());
                }
                planning.consider(routes);
                planning
            }
        })
    }
}

impl Course for WhatIf {
    fn next_task(&mut self, clock: Clock) -> Option<Task> {
        loop {
            if self.under_way.is_none() {
                let began = clock();
                self.under_way = Some((self.next_planning()?, began));
            }
            let (planning, began) = self.under_way.as_mut()?;
            if let Some(task) = planning.next_task(&|| clock() - *began) {
                let before = self.scenarios.len() as f64 + SHARES[..self.ended.len()].iter().sum::<f64>();
                let progress =
                    task.progress.map(|done| (before + done * SHARES[self.ended.len()]) / self.starts.len() as f64);
                return Some(Task { progress, ..task });
            }
            self.ended.push(planning.plan());
            self.under_way = None;
            if let [_, known, held] = &self.ended[..] {
                self.scenarios.push(Scenario::new(held, known));
                self.ended.clear();
            }
        }
    }

    fn problem(&self, year: usize) -> Option<&Problem> {
        self.under_way.as_ref()?.0.problem(year)
    }

    fn submit(&mut self, year: usize, design: Design) {
        self.under_way.iter_mut().for_each(|(planning, _)| planning.submit(year, design.clone()));
    }

    fn status(&self, task: &Task) -> String {
        let how = if self.ended.len() == 1 { "as if known" } else { "the first year held" };
        let title = Scenario::title(self.starts[self.scenarios.len()].years.shift);
        format!("Planning year {} {title}, {how}", task.variant + 1)
    }
}
