//! A plan over several years: routes for each stage, and what each link orders and ends in which month. docs/plans.md
//! has the method. Nothing here searches for routes; `study` has the search do that, at the prices that are set here.

mod contract;
mod cover;
mod draft;
mod figures;
mod kept;
mod market;
mod prices;
mod renewals;
mod scenario;
mod schedule;
mod steady;
#[cfg(test)]
mod tests;
mod timetable;
mod words;
mod years;

pub use contract::{Order, YEAR, year_of};
pub use draft::{Draft, QUICK, Scheduler, THOROUGH, no_capacity};
pub use figures::{PlanAction, PlanFigures, PlanOrder, PlanStep, PlanYear};
pub use kept::Plan;
pub use prices::{Pricing, StagePrices};
pub use scenario::Scenario;
pub use schedule::Care;
pub use timetable::Timetable;
pub use years::{Forecast, Years};

impl Plan {
    /// The orders, what each year costs, and what to do in which month.
    pub fn figures(&self) -> PlanFigures {
        let given = &self.years.given;
        let mut figures = figures::figures(self);
        figures.calendar.iter_mut().for_each(|step| step.text = words::of_step(given, step, &figures.orders));
        PlanFigures { sentence: words::of_plan(given, &figures), ..figures }
    }
}
