//! What a plan's first year comes to if the growth turns out otherwise.

use serde::Serialize;

use super::contract::year_of;
use super::draft::{Draft, Scheduler, no_capacity};
use super::figures::figures;
use super::kept::Plan;
use super::years::Years;
use crate::model::{Cents, Refusal, money};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Scenario {
    /// The percentage points by which every request grows faster than was forecast.
    pub shift: f64,
    /// The cost of all the years with the first year's orders held, and as if the growth had been known.
    pub held: Cents,
    pub known: Cents,
    /// What the terms of each still bind when it ends.
    pub held_committed_after: Cents,
    pub known_committed_after: Cents,
    pub sentence: String,
}

impl Scenario {
    pub(crate) fn title(shift: f64) -> String {
        let points = if shift.abs() == 1.0 { "point" } else { "points" };
        format!("with growth {} {points} {}", shift.abs(), if shift < 0.0 { "lower" } else { "higher" })
    }

    pub(crate) fn new(held: &Plan, known: &Plan) -> Self {
        // One who knew could have done the same.
        let known = if known.best.cost < held.best.cost { known } else { held };
        let [own, other] = [held, known].map(figures);
        let money = |cents| money(cents, &held.years.given.units().currency);
        let against = match own.total_cost - other.total_cost {
            0 => "and no cheaper plan was found for one who had known".to_owned(),
            more => format!(
                "{} ({:.1}%) more than having known",
                money(more),
                more as f64 * 100.0 / other.total_cost as f64
            ),
        };
        let title = Self::title(held.years.shift);
        Self {
            shift: held.years.shift,
            held: own.total_cost,
            known: other.total_cost,
            held_committed_after: own.committed_after,
            known_committed_after: other.committed_after,
            sentence: format!(
                "W{}, the first year's orders lead to {} in all, {against}.",
                &title[1..],
                money(own.total_cost)
            ),
        }
    }
}

impl Plan {
    /// The same first year and the same routes, under other growth.
    pub(crate) fn held_under(&self, years: Years) -> Result<Self, Refusal> {
        let carried = |draft: &Draft| {
            let mut routes = draft.routes.clone();
            for (months, design) in draft.routes.stages() {
                let year = year_of(months.start);
                routes.set(months, years.carried(year, &self.years.problems[year].network, design)?);
            }
            Ok::<_, Refusal>(routes)
        };
        let [routes, todays] = [carried(&self.best)?, carried(&self.yardstick)?];
        let mut scheduler = Scheduler::new(years, Some(self.best.orders.clone()));
        let best = scheduler.draft(routes).ok_or_else(|| {
            Refusal("the first year gives up leases that can't be ordered again, and that would be needed".to_owned())
        })?;
        let yardstick = scheduler.yardstick(todays).ok_or_else(no_capacity)?;
        Ok(Self {
            years: scheduler.years,
            each_year_alone: None,
            has_todays_routes: self.has_todays_routes,
            best,
            yardstick,
        })
    }
}
