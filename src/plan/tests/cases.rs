//! Plans that can be worked out by hand.

use super::moves;
use crate::model::Problem;
use crate::plan::{Forecast, Plan};
use crate::testing::{Leased, Sketch, sample};
use crate::{Design, Method, Options, plan, plan_files, what_if};

const LEASES: &str = "lease,from,to,mbps,per_month,months_left,exit_percent\n";
const QUOTES: &str = "service,mbps,from,to,per_month,one_time,term_months,exit_percent\n";

/// Of the cities A, B and C. A lease on B–C that costs nothing stands in where there is none.
fn problem(requests: &str, leases: &str, quotes: &str) -> Problem {
    let requests = format!("from,to,mbps,growth,first_year,last_year\n{requests}");
    let leases = format!("{LEASES}{}", if leases.is_empty() { "Free,B,C,1,0,0," } else { leases });
    Leased { requests: &requests, ..Leased::new(&leases) }.under(&format!("{QUOTES}{quotes}")).problem
}

fn planned(problem: &Problem, years: u32, growth: f64, price_change: f64) -> Plan {
    plan(problem, Forecast { years, growth, price_change }, &moves(5000), None).unwrap()
}

fn steps(plan: &Plan) -> Vec<String> {
    let steps = plan.figures().calendar.into_iter().filter(|step| !step.text.contains("Free"));
    steps.map(|step| format!("{}: {}", step.month, step.text)).collect()
}

fn file(plan: &Plan, name: &str) -> String {
    plan_files(plan).into_iter().find(|file| file.0 == name).unwrap().1
}

#[test]
fn a_lease_is_left_at_once_or_sat_out_by_what_leaving_costs() {
    let with_exit = |exit| {
        planned(&problem("A,B,900", &format!("L1,A,B,1000,1000,10,{exit}"), "1G,1000,A,B,400,100,12,"), 1, 0.0, 0.0)
    };
    assert_eq!(
        steps(&with_exit(50)),
        ["0: Order 1 × 1G on A–B, for 12 months", "0: Leave L1 on A–B, 10 months before its term ends"]
    );
    assert_eq!(with_exit(50).figures().total_cost, (5000 + 100 + 12 * 400) * 100);
    assert_eq!(
        steps(&with_exit(70)),
        ["10: Order 1 × 1G on A–B, for 12 months", "10: End L1 on A–B, as its term ends"]
    );
    let figures = with_exit(70).figures();
    assert_eq!([figures.total_cost, figures.yardstick_cost, figures.committed_after], [1_090_000, 1_200_000, 400_000]);
}

#[test]
fn routes_change_in_the_month_in_which_a_lease_ends() {
    // The way round by C is far cheaper than the lease, which can't be left for less than its rent.
    let quotes = "1G,1000,A,C,100,,,\n1G,1000,C,B,100,,,";
    let plan = planned(&problem("A,B,900", "L1,A,B,1000,1000,17,100", quotes), 2, 0.0, 0.0);
    assert_eq!(plan.figures().total_cost, (17 * 1000 + 7 * 200) * 100);
    let moves = ["17: Move 1 request to a new route", "17: End L1 on A–B, as its term ends"];
    assert_eq!(steps(&plan)[2..], moves);
    assert!(file(&plan, "month-12/routes.csv").contains("A > B"));
    assert!(file(&plan, "month-17/routes.csv").contains("A > C > B"));
}

#[test]
fn a_request_is_moved_only_if_the_orders_call_for_it() {
    // Every way is free while the leases run, and A–C outgrows its own in the second year.
    let leases = "L1,A,B,10000,50,60,\nL2,B,C,10000,50,60,\nL3,A,C,1000,50,60,";
    let problem = problem("A,B,100\nB,C,100\nA,C,900,50", leases, "1G,1000,A,C,100,,,");
    let plan = planned(&problem, 3, 0.0, 0.0);
    assert_eq!(steps(&plan), ["12: Move 1 request to a new route"]);
}

#[test]
fn prices_that_fall_fast_favour_the_short_term_and_rising_ones_an_early_order() {
    let quotes = "1G,1000,A,B,1000,,12,\n1G,1000,A,B,850,,36,";
    let cost = |requests, change| planned(&problem(requests, "", quotes), 3, 0.0, change).figures().total_cost / 100;
    assert_eq!(cost("A,B,900", -5.0), 36 * 850);
    assert_eq!(cost("A,B,900", -40.0), 12 * 1000 + 12 * 600 + 12 * 306);
    assert_eq!(cost("A,B,900,,2", 20.0), 25 * 850);
}

#[test]
fn each_row_grows_and_is_rounded_by_itself_and_a_site_opens_and_closes() {
    let requests = "A,B,101\nB,A,100,-50\nA,C,100,10,2,3";
    let plan = planned(&problem(requests, "", "1G,1000,A,B,100,,,\n1G,1000,A,C,70,30,,"), 4, 2.5, 0.0);
    let demands: Vec<_> = plan.figures().years.iter().map(|year| year.demand).collect();
    assert_eq!(demands, [101 + 100, 104 + 50 + 100, 107 + 25 + 110, 109 + 13].map(f64::from));
    assert_eq!(steps(&plan)[1..], ["12: Order 1 × 1G on A–C, with no term", "36: End 1 × 1G on A–C"]);
    assert_eq!(file(&plan, "month-36/routes.csv").lines().count(), 2);
}

#[test]
fn a_year_may_have_no_requests() {
    let plan = planned(&problem("A,B,900,,2,2", "", "1G,1000,A,B,100,,24,25"), 3, 0.0, 0.0);
    let years =
        "1,0.00,0.00,0.00,0.00,0.00,0\n2,1200.00,1200.00,0.00,0.00,1200.00,900\n3,300.00,0.00,0.00,300.00,1200.00,0\n";
    assert!(file(&plan, "years.csv").replace('\r', "").ends_with(years), "{}", file(&plan, "years.csv"));
}

#[test]
fn what_cant_be_planned_is_refused_with_its_cause() {
    let refusal = |requests, years, growth| {
        let problem = problem(requests, "L1,A,C,1000,50,0,", "1G,1000,A,B,100,,,");
        plan(&problem, Forecast { years, growth, price_change: 0.0 }, &moves(1), None).unwrap_err().0
    };
    assert_eq!(refusal("A,B,900", 11, 0.0), "a plan is for 1 to 10 years, not 11");
    assert!(refusal("A,B,900", 2, f64::NAN).starts_with("the growth must be"));
    assert_eq!(
        refusal("A,B,900,1000", 10, 0.0),
        "year 6: at 1000% a year, A–B would pass the limit of 100,000,000 Mb/s for a request"
    );
    assert!(
        refusal("A,C,700", 4, 25.0)
            .starts_with("year 3: A–C can't be served: every route needs more than is held or leased")
    );
}

#[test]
fn a_wrong_forecast_costs_what_the_first_years_orders_bind() {
    // At 20% a second 1G is never needed. At 70% it is, and one 10G from the start would have been cheaper than two.
    let problem = problem("A,B,600", "", "1G,1000,A,B,100,,36,\n10G,10000,A,B,150,,36,");
    let plan = planned(&problem, 3, 20.0, 0.0);
    let scenarios = what_if(&plan, 50.0, &moves(2000)).unwrap();
    let costs: Vec<_> = scenarios.iter().map(|scenario| [scenario.held / 100, scenario.known / 100]).collect();
    assert_eq!(costs, [[3600, 3600], [3600 + 2400, 36 * 150]]);
    assert!(scenarios[1].sentence.ends_with("$6,000.00 in all, $600.00 (11.1%) more than having known."));
}

#[test]
fn with_no_terms_and_no_change_a_plan_is_a_design_month_after_month() {
    let problem = Sketch::new("A 0 0, B 100 0, C 100 10", "A B 200, A C 30").problem;
    assert_eq!(planned(&problem, 2, 0.0, 0.0).figures().total_cost, 24 * 628_000);
    let by_1973 = plan(&problem, Forecast::of_years(2), &Options { method: Method::Nbs1973, ..moves(1) }, None);
    assert_eq!(by_1973.unwrap().figures().total_cost, 24 * 628_000);
}

#[test]
fn a_limit_on_changes_counts_from_todays_routes_in_every_year() {
    let problem = sample("federal-12", "telpak-1969");
    let (today, forecast) = (Design::direct(&problem.network), Forecast { years: 3, growth: 30.0, price_change: 0.0 });
    let plan = plan(&problem, forecast, &Options { max_changes: Some(4), ..moves(100_000) }, Some(&today)).unwrap();
    assert!(
        plan.best.routes.stages().all(|(_, design)| (1..=4).contains(&today.rerouted_in(design, &problem.network)))
    );
}

#[test]
fn requests_that_were_changed_since_they_were_read_are_planned_as_they_are() {
    let doubled = |requests| {
        let problem = problem(requests, "", "1G,1000,A,B,100,,,");
        let problem = problem.with_requests(vec![crate::model::Request { wires: 1800, ..problem.network.requests[0] }]);
        plan(&problem, Forecast::of_years(1), &moves(1), None).map(|plan| plan.figures().total_cost)
    };
    assert_eq!(doubled("A,B,900").unwrap(), 12 * 20_000);
    assert!(doubled("A,B,900,5").is_err());
}
