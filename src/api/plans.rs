//! What a Rust program may ask of several years.

use std::time::Instant;

use super::checks::check_fit;
use crate::export;
use crate::model::{Design, Problem, Refusal};
use crate::plan::{Forecast, Plan, Scenario};
use crate::run::Options;
use crate::study::{Course, Planning, WhatIf, conduct, search};

/// Plans what to order when, and on which term. The budget is for the whole plan. `today` are the user's routes, if they
/// are known.
///
/// ```
/// use telpak::{Budget, File, Forecast, Options, Problem, plan, read_network, read_tariff};
///
/// let file = |name, text: &'static str| File { name, bytes: text.as_bytes() };
/// let cities = file("cities.csv", "city,x,y\nA,0,0\nB,90,0");
/// let network = read_network(cities, file("requests.csv", "from,to,mbps\nA,B,8000"), 12)?.value;
/// let quotes = "service,mbps,from,to,per_month,term_months\n10G,10000,A,B,1000,12\n10G,10000,A,B,800,24";
/// let problem = Problem::new(network, read_tariff(file("quotes.csv", quotes))?.value)?;
///
/// let mut forecast = Forecast::of_years(2);
/// forecast.growth = 50.0;
/// let mut options = Options::default();
/// options.budget = Budget::Iterations(100);
/// let figures = plan(&problem, forecast, &options, None)?.figures();
/// assert_eq!(figures.total_cost, (24 + 12) * 80_000); // a second line from month 12
/// assert_eq!(figures.committed_after, 12 * 80_000);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn plan(problem: &Problem, forecast: Forecast, options: &Options, today: Option<&Design>) -> Result<Plan, Refusal> {
    today.map_or(Ok(()), |today| check_fit(problem, today))?;
    Ok(conducted(|| Planning::new(problem, forecast, options, today))?.plan())
}

/// Goes on from a plan, on a new budget. The result is no dearer.
pub fn improve_plan(plan: &Plan, options: &Options) -> Result<Plan, Refusal> {
    Ok(conducted(|| Planning::further(plan, options))?.plan())
}

/// Holds the plan's first year, and plans the rest again with all growth so many percentage points lower, and then as
/// much higher. Each of the two gets the whole budget.
pub fn what_if(plan: &Plan, points: f64, options: &Options) -> Result<Vec<Scenario>, Refusal> {
    Ok(conducted(|| WhatIf::new(plan, points, options))?.scenarios().to_vec())
}

/// The names and contents of a plan's files. Each stage's routes are in a folder of their own.
pub fn plan_files(plan: &Plan) -> Vec<(String, String)> {
    export::plan_files(plan)
}

fn conducted<C: Course>(begin: impl FnOnce() -> Result<C, Refusal>) -> Result<C, Refusal> {
    let began = Instant::now();
    let mut course = begin()?;
    conduct(&mut course, &|| began.elapsed().as_secs_f64(), &mut search)?;
    Ok(course)
}
