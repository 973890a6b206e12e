use proptest::prelude::*;

use super::*;
use crate::export::order_list_csv;
use crate::model::{Cents, Design, Problem};
use crate::plan::Forecast;
use crate::reach::routes_over_leases;
use crate::run::{Budget, Options};
use crate::testing::{Leased, Sketch, any_ruled_problem, any_shared_or_timed_problem, files_of, seeded, tariff};

const HEAD: &str = "lease,carrier,from,to,mbps,per_month,months_left,exit_percent\n";
const RATES: &str = "carrier,service,mbps,from,to,per_month,one_time,term_months\n\
                     East,1G,1000,A,B,300,1200,12\nWest,1G,1000,B,C,100,0,24";

fn sketch(rows: &str) -> Sketch {
    Leased::new(&format!("{HEAD}{rows}")).under(RATES)
}

fn listed(sketch: &Sketch, routes: &str) -> OrderList {
    let problem = &sketch.problem;
    order_list(problem, &sketch.design(routes), &routes_over_leases(&problem.network), "Rates").unwrap()
}

fn seen_out(sketch: &Sketch) -> Sketch {
    let network = &sketch.problem.network;
    let inventory = network.inventory.clone().seen_out(&network.cities).unwrap().into();
    Sketch { problem: Problem::new(Network { inventory, ..Network::clone(network) }, tariff(RATES)).unwrap() }
}

fn as_it_stands(leased: Leased) -> Today {
    let network = leased.under(RATES).problem.network;
    today(&network, &routes_over_leases(&network)).unwrap()
}

#[test]
fn new_circuits_come_before_the_cancellations_that_need_them() {
    let list = listed(&sketch("L1,Old,A,B,1000,2000,10,25\nL2,Old,A,C,1000,900,0,"), "A B, A B C");
    let steps: Vec<_> = list
        .items
        .iter()
        .map(|item| (item.action.name(), &item.carrier[..], &item.what[..], &item.after[..]))
        .collect();
    let expected: [(_, _, _, &[u32]); 4] = [
        ("order", "East", "1G", &[]),
        ("order", "West", "1G", &[]),
        ("cancel", "Old", "L1", &[1]),
        ("cancel", "Old", "L2", &[1, 2]),
    ];
    assert_eq!(steps, expected);
    // A quarter of ten months is owed on L1, and nothing on L2.
    assert_eq!([list.exit_charges, list.one_time, list.cash], [500_000, 120_000, 620_000]);
    assert_eq!((list.todays_bill, list.new_bill, list.payback_months), (290_000, 40_000, Some(3)));
    assert_eq!(list.cost, 40_000 + 10_000 + 50_000);
}

#[test]
fn a_lease_that_is_dear_to_leave_says_when_it_comes_free_and_what_its_route_costs_now() {
    let list = listed(&sketch("L1,Old,A,B,1000,2000,10,\nL2,Old,A,C,1000,50,10,"), "A B, A C");
    assert_eq!(list.sentence, "Keep every lease and order nothing. The bill stays at $2,050.00 a month.");
    assert_eq!(
        list.items[0].note,
        "Kept only because it is dear to leave. It comes free on 2027-11-15; its route is now quoted at $400.00."
    );
    assert_eq!(list.locked_in_sentence, "L1 is kept only because it is dear to leave, and comes free on 2027-11-15.");
    assert!(!list.items[1].is_locked_in);
}

#[test]
fn leases_that_are_seen_out_owe_nothing_and_the_switch_waits_until_they_pay_for_it() {
    let now = sketch("L1,Old,A,B,1000,2000,10,\nL2,Old,A,C,1000,350,4,\nL3,Old,A,C,1000,250,2,");
    let later = seen_out(&now);
    let list = listed(&later, "A B, A B C");
    let notes: Vec<_> =
        list.items.iter().map(|item| (&item.what[..], item.note.split(" Once").next().unwrap())).collect();
    // The new circuits cost 400 a month. L3 alone frees 250, and with L2 600.
    let expected = [
        ("1G", "On 2027-05-15."),
        ("1G", "On 2027-05-15."),
        ("L3", "On 2027-05-15."),
        ("L2", "On 2027-05-15, when its term ends."),
        ("L1", "On 2027-11-15, when its term ends."),
    ];
    assert_eq!(notes, expected);
    assert_eq!([list.todays_bill, list.new_bill, list.cost, list.exit_charges], [260_000, 40_000, 50_000, 0]);
    assert_eq!([&list.switch_on, &list.done_on], ["2027-05-15", "2027-11-15"]);
    // Until L1 goes, a month saves 200 of the 1,200 for installation.
    assert_eq!(list.payback_months, Some(6));
    let sent = order_list_csv(&now.problem.network, &list, Some("Old"));
    assert!(sent.contains("1,cancel when due,Old,L3") && sent.ends_with(",2027-11-15\n"), "{sent}");

    // A plan weighs the exit charges for itself.
    assert_ne!(later.problem.fingerprint(), now.problem.fingerprint());
    assert_eq!(later.problem.plan_fingerprint(), now.problem.plan_fingerprint());
    let options = Options { budget: Budget::Iterations(500), ..Options::default() };
    let planned =
        |sketch: &Sketch| crate::plan(&sketch.problem, Forecast::of_years(2), &options, None).unwrap().figures();
    assert_eq!(planned(&later), planned(&now));
}

#[test]
fn the_switch_is_now_if_leases_without_a_term_pay_for_it() {
    let list = listed(&seen_out(&sketch("L1,Old,A,B,1000,2000,2,\nL2,Old,A,C,1000,450,0,")), "A B, A B C");
    assert_eq!([&list.switch_on, &list.done_on], ["", "2027-03-15"]);
    // Two months save 50 each, and the third 2,050.
    assert_eq!(list.payback_months, Some(3));
}

#[test]
fn several_such_leases_are_summed_against_their_quotes() {
    let list = listed(&sketch("L1,Old,A,B,1000,2000,10,\nL2,Old,B,C,1000,700,2,"), "A B, A B C");
    assert!(
        list.locked_in_sentence
            .ends_with("free on 2027-03-15. They cost $2,700.00 a month, and their routes are now quoted at $500.00.")
    );
}

#[test]
fn a_dearer_bill_never_pays_back() {
    let list = listed(&sketch("L1,Old,A,C,1000,50,0,"), "A B, A C");
    assert_eq!((list.new_bill, list.payback_months), (35_000, None));
    assert!(list.sentence.ends_with("never pays back, since the bill is no lower."), "{}", list.sentence);
}

#[test]
fn a_carriers_own_file_tells_nothing_of_the_others() {
    let sketch = sketch("L1,Old,A,B,1000,2000,10,\nL2,Old,A,C,1000,900,0,");
    let csv = order_list_csv(&sketch.problem.network, &listed(&sketch, "A B, A B C"), Some("Old"));
    assert_eq!(csv.lines().count(), 3);
    assert!(["West", "East", "quoted", "400", "100.00"].iter().all(|secret| !csv.contains(secret)), "{csv}");
}

#[test]
fn an_idle_lease_is_in_the_files_with_its_exit_charge() {
    let sketch = sketch("L1,Old,A,B,1000,100,0,\nL2,Old,A,C,1000,900.01,3,50");
    let files = files_of(&sketch.problem, &sketch.design("A B, A B C"));
    let text = |name: &str| &files.iter().find(|file| file.0 == name).unwrap().1;
    assert!(
        text("leases.csv").contains("L2,cancel,Old,A,C,1000,900.01,3,2027-04-15,1350.02,"),
        "{}",
        text("leases.csv")
    );
    assert!(text("links.csv").lines().any(|line| line.starts_with("A,C,") && line.contains("450.01")));
    let summary: serde_json::Value = serde_json::from_str(text("summary.json")).unwrap();
    assert_eq!((summary["todays_bill"].as_f64(), summary["total_cost"].as_f64()), (Some(1000.01), Some(650.01)));
}

#[test]
fn todays_routes_go_round_a_full_lease() {
    let found = as_it_stands(Leased::new(&format!("{HEAD}L1,,A,B,1000,1,0,\nL2,,A,C,200,2,0,\nL3,,B,C,600,4,0,")));
    let fills: Vec<_> = found.leases.iter().map(|lease| lease.fill_percent).collect();
    assert_eq!((found.bill, fills), (700, vec![90.0, 0.0, 50.0]));
    assert_eq!(
        found.sentence,
        "Today's leases carry every request. The fullest link, A–B, is at 90%. 1 lease carries nothing."
    );
}

#[test]
fn what_does_not_fit_is_named_and_the_bill_is_the_same() {
    let leases = format!("{HEAD}L1,,A,B,700,10,0,");
    let found = as_it_stands(Leased { max_fill: 80, ..Leased::new(&leases) });
    assert_eq!((found.bill, &found.unfitted[..]), (1000, &[1][..]));
    assert!(found.sentence.starts_with("No room was found on today's leases for 1 request,"), "{}", found.sentence);
    assert!(found.sentence.ends_with("1 lease is above the limit of 80%."), "{}", found.sentence);
}

#[test]
fn the_users_own_routes_may_show_that_the_inventory_lacks_a_circuit() {
    let sketch = sketch("L1,Old,A,B,1000,100,0,");
    assert_eq!(today(&sketch.problem.network, &sketch.design("A B, A C")).unwrap().overfull, [[0, 2]]);
}

fn some_design(problem: &Problem) -> Option<Design> {
    let design = routes_over_leases(&problem.network);
    problem.bill(&design).total().map(|_| design)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn routes_over_leases_stay_within_them(problem in prop_oneof![any_ruled_problem(5, 8), any_shared_or_timed_problem(5, 8)]) {
        let Some(found) = today(&problem.network, &routes_over_leases(&problem.network)) else { return Ok(()) };
        prop_assert!(found.overfull.is_empty() && found.leases.iter().all(|lease| lease.fill_percent <= 100.0));
    }

    /// These rates have no installation, so the cost is the new bill and the exit charges, spread.
    #[test]
    fn the_order_list_adds_up_to_the_cost(problem in any_ruled_problem(5, 8)) {
        let list = some_design(&problem).and_then(|design| order_list(&problem, &design, &design, "Rates"));
        let Some(list) = list else { return Ok(()) };
        let leases = &problem.network.inventory.leases;
        let cancelled = list.items.iter().filter(|item| item.action == OrderAction::Cancel);
        let spread: Cents = cancelled.map(|item| leases.iter().find(|lease| lease.id == item.what).unwrap().monthly_exit()).sum();
        prop_assert_eq!(list.new_bill + spread, list.cost);
    }
}
