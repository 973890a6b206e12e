//! The `telpak` command, run as a user runs it.
#![cfg(feature = "cli")]

use std::fs;
use std::process::Command;

use tempfile::TempDir;

/// A folder with a sample network and two rate tables.
struct Desk(TempDir);

impl Desk {
    fn new(network: &str) -> Self {
        let desk = Self(TempDir::new().unwrap());
        let network = ["cities", "requests"].map(|table| (format!("networks/{network}/{table}"), table));
        for (source, name) in network
            .into_iter()
            .chain([("tariffs/telpak-1969".into(), "old"), ("tariffs/what-if-rate-rise".into(), "new")])
        {
            desk.write(name, &fs::read_to_string(format!("data/{source}.csv")).unwrap());
        }
        desk
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(format!("{name}.csv")), text).unwrap();
    }

    fn read(&self, path: &str) -> String {
        fs::read_to_string(self.0.path().join(path)).unwrap()
    }

    /// Standard error, as `Ok` if the command succeeded.
    fn run(&self, command: &str, flags: &str) -> Result<String, String> {
        let mut telpak = Command::new(env!("CARGO_BIN_EXE_telpak"));
        let output = telpak
            .current_dir(self.0.path())
            .args([command, "cities.csv", "requests.csv"])
            .args(flags.split(' '))
            .output()
            .unwrap();
        let messages = String::from_utf8(output.stderr).unwrap();
        if output.status.success() { Ok(messages) } else { Err(messages) }
    }

    /// The names in a folder, sorted.
    fn list(&self, folder: &str) -> String {
        let entries = fs::read_dir(self.0.path().join(folder)).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names.join(" ")
    }

    fn summary(&self, folder: &str) -> serde_json::Value {
        serde_json::from_str(&self.read(&format!("{folder}/summary.json"))).unwrap()
    }

    fn cost(&self, folder: &str) -> f64 {
        self.summary(folder)["total_cost"].as_f64().unwrap()
    }
}

#[test]
fn a_solved_design_prices_back_to_the_same_files() {
    let desk = Desk::new("federal-50");
    assert!(desk.run("solve", "--method 1973 --out a").unwrap().starts_with("50 cities on the V&H grid"));
    let stages: Vec<_> =
        desk.summary("a")["stages"].as_array().unwrap().iter().map(|stage| stage["name"].clone()).collect();
    assert_eq!(stages, ["tree", "shortcuts", "attach", "express", "overflow", "consolidate"]);
    assert!(desk.read("a/links.csv").starts_with("from,to,miles,wires,Ixc,Telpak C,Telpak D,cost\n"));
    assert!(desk.read("a/routes.csv").starts_with("from,to,wires,miles,route_miles,detour_ratio,route\n"));

    desk.run("price", "a/routes.csv --out b").unwrap();
    assert_eq!(
        [desk.read("b/links.csv"), desk.read("b/routes.csv")],
        [desk.read("a/links.csv"), desk.read("a/routes.csv")]
    );
    assert_eq!(desk.cost("b"), desk.cost("a"));
}

#[test]
fn the_search_finds_the_proven_optimum_of_eight_cities() {
    let desk = Desk::new("federal-8");
    desk.run("solve", "--iterations 400000 --out a").unwrap();
    assert_eq!(desk.cost("a"), 127_078.50);
}

#[test]
fn a_limit_on_changes_gives_a_change_order() {
    let desk = Desk::new("federal-50");
    desk.run("solve", "--method 1973 --out now").unwrap();
    desk.run("solve", "--start now/routes.csv --max-changes 5 --iterations 50000 --threads 2 --out next").unwrap();
    let order = desk.read("next/change-order.csv");
    assert!((1..=5).contains(&order.matches("\nre-route,").count()));
    assert!(order.ends_with(&format!("total,,,,,,,{0:.2},{0:.2},,\n", desk.cost("next") - desk.cost("now"))));
}

#[test]
fn a_comparison_prices_every_design_under_every_table() {
    let desk = Desk::new("federal-12");
    desk.run("compare", "--tariff old.csv --tariff new.csv --iterations 20000 --out c").unwrap();
    desk.run("price", "c/old/routes.csv --tariff new.csv --out old-new").unwrap();
    desk.run("price", "c/new/routes.csv --tariff old.csv --out new-old").unwrap();
    let [a, b, c, d] = ["c/old", "old-new", "new-old", "c/new"].map(|folder| desk.cost(folder));
    assert_eq!(desk.read("c/compare.csv"), format!("design,old,new\nold,{a:.2},{b:.2}\nnew,{c:.2},{d:.2}\n"));
    assert!(a <= c && d <= b && a < d);
}

#[test]
fn a_comparison_has_a_margin_only_where_luck_plays_a_part() {
    let desk = Desk::new("federal-50");
    let margin = |flags: &str| {
        desk.run("compare", &format!("--tariff old.csv --tariff new.csv {flags} --out c")).unwrap();
        let csv = desk.read("c/comparison.csv");
        let column = csv.split(',').position(|title| title == "optimized_change_margin").unwrap();
        csv.lines().find(|row| row.starts_with("new,")).unwrap().split(',').nth(column).unwrap().to_owned()
    };
    assert!(margin("--iterations 2000").parse::<f64>().unwrap() > 0.0);
    assert_eq!(margin("--iterations 2000 --repeats 0"), "");
    assert_eq!(margin("--method 1973"), "0.00");
}

/// One column of a table, where it isn't empty, in cents.
fn amounts(csv: &str, title: &str) -> Vec<i64> {
    let column = csv.lines().next().unwrap().split(',').position(|other| other == title).unwrap();
    let cells = csv.lines().skip(1).map(|row| row.split(',').nth(column).unwrap().replace('.', ""));
    cells.filter_map(|cell| cell.parse().ok()).collect()
}

/// The browser tests hold the page to the command line in the same way.
#[test]
fn the_command_line_and_the_crate_agree_on_every_study_and_its_margins() {
    let desk = Desk::new("federal-50");
    let [cities, requests, old, new] =
        ["cities", "requests", "old", "new"].map(|name| desk.read(&format!("{name}.csv")));
    let file = |text| telpak::File { name: "", bytes: str::as_bytes(text) };
    let network = telpak::read_network(file(&cities), file(&requests), 12).unwrap().value;
    let under = |rates| telpak::Problem::new(network.clone(), telpak::read_tariff(file(rates)).unwrap().value).unwrap();
    let problems = [under(&old), under(&new)];
    let mut options = telpak::Options::default();
    (options.budget, options.seed) = (telpak::Budget::Iterations(1000), 7);
    let run = |command, flags: &str, table: &str, titles: [&str; 2]| {
        desk.run(command, &format!("{flags} --iterations 1000 --seed 7 --out a")).unwrap();
        let [costs, margins] = titles.map(|title| amounts(&desk.read(&format!("a/{table}.csv")), title));
        assert!(margins[1] > 0);
        costs.into_iter().zip(margins.into_iter().map(Some)).collect::<Vec<_>>()
    };
    let optimized = ["optimized", "optimized_change_margin"];

    let comparison = telpak::compare(&problems, &options, None).unwrap();
    let figures: Vec<_> = (0..2).map(|at| (comparison.costs[at][at], comparison.margins[at])).collect();
    assert_eq!(run("compare", "--tariff old.csv --tariff new.csv", "comparison", optimized), figures);

    let sweep = telpak::Sweep::new(telpak::SweepVariable::Demand, 50.0, 150.0, 3);
    let points = telpak::sweep(&problems[0], &problems[1], &sweep, &options, None).unwrap().points;
    let flags = "--reference old.csv --tariff new.csv --vary demand --from 50 --to 150 --points 3";
    let figures: Vec<_> = points.iter().map(|point| (point.optimized, point.margin)).collect();
    assert_eq!(run("sweep", flags, "sweep", optimized), figures);

    let steps = telpak::price_of_protection(&problems[0], telpak::Protection::Link, &options).unwrap().steps;
    let figures: Vec<_> = steps.iter().map(|step| (step.cost, step.margin)).collect();
    assert_eq!(run("protection", "--tariff old.csv", "protection", ["cost", "change_margin"]), figures);
}

#[test]
fn a_sweep_names_what_is_wrong_with_its_flags() {
    let desk = Desk::new("federal-8");
    let refusal = |flags: &str| desk.run("sweep", &format!("{flags} --iterations 64 --out a")).unwrap_err();
    assert!(refusal("--vary per-mile --service E --from 1 --to 2").contains("it has Ixc, Telpak C, Telpak D"));
    assert!(refusal("--vary per-mile --service Ixc --band 9 --from 1 --to 2").contains("no such rate"));
    assert!(refusal("--vary per-mile --from 1 --to 2").contains("--service"));
    assert!(refusal("--vary prices --from 2 --to 1").contains("the range must rise"));
    assert!(!desk.0.path().join("a").exists());
}

#[test]
fn bad_input_is_named_and_nothing_is_written() {
    let desk = Desk::new("federal-8");
    assert!(desk.run("solve", "--seconds 0 --out a").unwrap_err().contains("the seconds must be"));
    assert!(desk.run("solve", "--tariff gone.csv --out a").unwrap_err().contains("gone.csv: can't be read"));
    desk.write("requests", "from,to,circuits\nNowhere,Elsewhere,1");
    assert!(desk.run("solve", "--out a").unwrap_err().contains("requests.csv, row 2, \"Nowhere\": unknown city"));
    assert!(desk.run("compare", "--tariff old.csv --out a/b/c").is_err());
    assert_eq!(desk.list("."), "cities.csv new.csv old.csv requests.csv");
}

#[test]
fn an_unwritable_folder_is_found_before_any_work() {
    let desk = Desk::new("federal-8");
    let refusal = |command, flags: &str| desk.run(command, flags).unwrap_err();
    assert_eq!(refusal("solve", "--out old.csv/a"), "error: old.csv: is a file, and --out needs a folder\n");
    let too_long = format!("a/{}", "b".repeat(300));
    assert!(
        refusal("solve", &format!("--out {too_long}")).starts_with(&format!("error: {too_long}: can't be written"))
    );
    assert_eq!(desk.list("."), "cities.csv new.csv old.csv requests.csv");

    fs::create_dir_all(desk.0.path().join("c/old/links.csv")).unwrap();
    assert!(refusal("solve", "--out c/old").starts_with("error: c/old/links.csv: can't be written"));
    assert!(refusal("compare", "--tariff old.csv --out c").starts_with("error: c/old/links.csv: can't be written"));
}

#[test]
fn no_file_of_an_earlier_run_stays_beside_a_new_design() {
    let desk = Desk::new("federal-8");
    desk.run("solve", "--method 1973 --out now").unwrap();
    desk.run("solve", "--start now/routes.csv --iterations 64 --link-requests --out a").unwrap();
    assert_eq!(desk.list("a"), "change-order.csv link-requests.csv links.csv routes.csv summary.json");
    assert!(desk.run("price", "now/routes.csv --out a").unwrap().contains("Removed a/change-order.csv"));
    assert_eq!(desk.list("a"), "links.csv routes.csv summary.json");

    desk.run("compare", "--tariff old.csv --tariff new.csv --iterations 64 --link-requests --out a").unwrap();
    assert_eq!(desk.list("a"), "compare.csv comparison.csv new old");
    desk.run("compare", "--tariff old.csv --iterations 64 --out a").unwrap();
    assert_eq!(
        [desk.list("a"), desk.list("a/old")],
        ["compare.csv comparison.csv old", "links.csv routes.csv summary.json"]
    );
    desk.run("solve", "--iterations 64 --out a").unwrap();
    assert_eq!(desk.list("a"), "links.csv routes.csv summary.json");
}

#[test]
fn the_users_own_files_and_the_start_are_never_removed() {
    let desk = Desk::new("federal-8");
    desk.write("change-order", "my notes");
    desk.run("solve", "--method 1973 --out .").unwrap();
    desk.run("compare", "--tariff old.csv --start routes.csv --iterations 64 --out .").unwrap();
    let all = "change-order.csv cities.csv compare.csv comparison.csv links.csv new.csv old old.csv requests.csv routes.csv summary.json";
    assert_eq!(desk.list("."), all);
}

#[test]
fn each_setting_of_the_1973_method_has_a_flag() {
    let desk = Desk::new("federal-50");
    let routes = |flags: &str| {
        desk.run("solve", &format!("--method 1973 {flags} --out a")).unwrap();
        desk.read("a/routes.csv")
    };
    let usual = routes("--core-cities 30");
    assert_eq!(usual, routes("--core-cities 30 --shortcut-detour 1.15 --ellipse-cities 20 --attach-ellipse 1.25"));
    assert_ne!(usual, routes("--core-cities 20"));
    for flag in ["--shortcut-detour 2", "--ellipse-cities 3", "--attach-ellipse 1.02", "--rerun"] {
        assert_ne!(usual, routes(&format!("--core-cities 30 {flag}")), "{flag}");
    }
    assert_eq!(desk.summary("a")["stages"][3]["name"], "rerun");
    assert!(desk.run("solve", "--rerun --out a").unwrap_err().contains("need --method 1973"));
    assert!(desk.run("solve", "--method 1973 --core-cities 1 --out a").unwrap_err().contains("the core must have"));
}

/// A synthetic square of cities with a spur to E, in Mb/s, and two carriers' quotes in euros. Only North reaches E.
fn quoted_desk() -> Desk {
    let desk = Desk(TempDir::new().unwrap());
    desk.write("cities", "city,x,y\nA,0,0\nB,100,0\nC,100,100\nD,0,100\nE,200,100");
    desk.write("requests", "from,to,mbps\nA,B,600\nA,C,300\nA,E,100");
    let quotes = |rows: &[&str]| {
        let rows: String = rows.iter().map(|row| format!("1G,1000,0,EUR,{row}\n")).collect();
        format!("service,mbps,per_km,currency,from,to,per_month\n{rows}")
    };
    desk.write("north", &quotes(&["A,B,100", "B,C,300", "C,D,200", "A,D,250", "C,E,50"]));
    desk.write("south", &quotes(&["A,B,150", "B,C,120"]));
    desk
}

#[test]
fn a_quoted_design_is_written_in_its_own_units() {
    let desk = quoted_desk();
    desk.write("rules", "from,to,held\nB,C,400");
    desk.run("solve", "--tariff north.csv --link-rules rules.csv --iterations 500 --out a").unwrap();
    let links = "from,to,km,mbps,1G,cost\nA,B,161,1000,1,100.00\nB,C,161,400,0,0.00\nC,E,161,100,1,50.00\n";
    assert_eq!(desk.read("a/links.csv"), links);
    assert!(desk.read("a/routes.csv").starts_with("from,to,mbps,km,route_km,detour_ratio,route\n"));
    assert_eq!(desk.summary("a")["units"], serde_json::json!({ "measure": "mbps", "length": "km", "currency": "€" }));
    assert_eq!(desk.summary("a")["direct_cost"], 350.0);
}

#[test]
fn a_request_that_cannot_be_protected_is_named_unless_told_to_go_on() {
    let desk = quoted_desk();
    let refusal = desk.run("solve", "--tariff north.csv --protect link --out a").unwrap_err();
    assert!(refusal.ends_with("error: A–E can't be protected: every route passes the link C–E\n"), "{refusal}");
    assert!(!desk.0.path().join("a").exists());

    desk.run("solve", "--tariff north.csv --protect link --go-on --iterations 500 --out a").unwrap();
    let routes = desk.read("a/routes.csv");
    assert!(routes.contains(",route,protect,backup,backup_km\nA,B,600,161,161,1.0000,A > B,link,A > D > C > B,483\n"));
    assert!(routes.ends_with(" > C > E,none,,\n"), "{routes}");
    assert_eq!(desk.summary("a")["set_aside"], "1 request has less protection than it asks for: A–E.");
}

#[test]
fn a_carrier_that_cannot_serve_alone_still_joins_the_combination() {
    let desk = quoted_desk();
    let flags = "--tariff north.csv --tariff south.csv --iterations 500 --out c";
    assert!(desk.run("compare", flags).unwrap_err().contains("error: south: A–E can't be served"));
    desk.run("compare", &format!("{flags} --combined")).unwrap();
    let matrix = "design,north,south,combined\nnorth,450.00,,270.00\nsouth,,,\ncombined,450.00,,270.00\n";
    assert_eq!(desk.read("c/compare.csv"), matrix);
    assert!(desk.read("c/carriers.csv").ends_with("\nnorth,150.00,55.56,2,,\nsouth,120.00,44.44,1,450.00,180.00\n"));
    assert!(desk.read("c/comparison.csv").contains("\ncombined,270.00,-180.00,270.00,-180.00,"));
    assert_eq!(desk.cost("c/combined"), 270.0);

    desk.write("south", &desk.read("south.csv").replace("EUR", "GBP"));
    assert!(desk.run("compare", flags).unwrap_err().contains("north is in € and south is in £"));
}

#[test]
fn failures_are_of_the_routes_as_given_and_leave_the_design_in_place() {
    let desk = quoted_desk();
    desk.write("today", "route,backup\nA > B,\nA > B > C,A > B > D > C\nA > E,");
    desk.run("price", "today.csv --tariff north.csv --out a").unwrap();
    for tariff in ["", "--tariff north.csv "] {
        let messages = desk.run("failures", &format!("today.csv {tariff}--out a")).unwrap();
        assert!(messages.contains("A–C: both routes share the link A–B"));
        let failures = desk.read("a/failures.csv");
        assert!(failures.starts_with("kind,what,requests_lost,mbps_lost,"));
        let worst: Vec<_> = failures.lines().skip(1).take(3).map(|row| row.rsplitn(4, ',').last().unwrap()).collect();
        assert_eq!(worst, ["link,A > B,2,900", "city,B,1,300", "link,A > E,1,100"]);
    }
    assert_eq!(desk.list("a"), "failures.csv links.csv routes.csv summary.json weak-backups.csv");
}

#[test]
fn protection_and_asks_write_their_tables() {
    let desk = quoted_desk();
    desk.run("protection", "--tariff north.csv --iterations 500 --out a").unwrap();
    // The bounds fall a few cents short of the protected steps' costs, which leaves the least margin that is shown.
    let rows = "none,,0,0.00,0,450.00,0.00,0.00,450.00,450.00\nlink,600,1,60.00,0,900.00,450.00,1.00,,900.00\n\
                link,300,2,90.00,0,900.00,450.00,1.00,,900.00\nlink,,2,90.00,1,900.00,450.00,1.00,900.00,900.00\n\
                city,,2,90.00,1,900.00,450.00,1.00,900.00,900.00\n";
    assert_eq!(desk.read("a/protection.csv").split_once('\n').unwrap().1, rows);

    desk.write("today", "route\nA > B\nA > B > C\nA > B > C > E");
    desk.write("north", &(desk.read("north.csv") + "1G,1000,0,EUR,A,C,400\n"));
    desk.run("asks", "today.csv --tariff north.csv --test 1 --iterations 500 --out a").unwrap();
    // Both designs are the lightest tree that joins A, B, C and E, at 450 and 449. The bound proves that, so the margin is 0.
    assert_eq!(desk.read("a/asks.csv").lines().nth(1), Some("A,C,1G,400.00,299.00,25.2,1,1,1.00,0.00"));
}

#[test]
fn a_start_has_its_backups_mended_or_is_warned_that_they_go() {
    let desk = quoted_desk();
    desk.write("requests", "from,to,mbps\nA,B,600\nA,C,300");
    desk.write("today", "route,backup\nA > B,A > D > C > B\nA > B > C,A > B > C");
    let flags = "--tariff north.csv --start today.csv --iterations 500 --out a";
    assert!(desk.run("solve", flags).unwrap().contains("2 requests have a backup and no protection"));
    assert_eq!(desk.read("a/change-order.csv").matches("drop backup").count(), 2);

    assert!(desk.run("solve", &format!("{flags} --protect link --max-changes 0")).unwrap_err().contains("at least 1"));
    desk.run("solve", &format!("{flags} --protect link --max-changes 1")).unwrap();
    let order = desk.read("a/change-order.csv");
    let moves: Vec<_> = order.lines().filter(|row| row.contains(" > ")).collect();
    assert_eq!(moves, ["re-route backup,A,C,,300,A > B > C,A > D > C,,,300,mbps"]);
}

#[test]
fn bound_seconds_raise_the_lower_bound() {
    let desk = Desk::new("federal-8");
    let bound = |folder| desk.summary(folder)["lower_bound"].as_f64().unwrap();
    assert!(!desk.run("solve", "--iterations 5000 --out plain").unwrap().contains("cheapest possible"));
    let said = desk.run("solve", "--iterations 5000 --bound-seconds 600 --bound-rounds 1000 --out raised").unwrap();
    assert!(bound("plain") < 0.9 * desk.cost("plain"));
    assert!((0.9 * desk.cost("raised")..=desk.cost("raised")).contains(&bound("raised")));
    let percent = ((desk.cost("raised") / bound("raised") - 1.0) * 100.0).ceil();
    assert!(said.contains(&format!("The design is at most {percent}% above the cheapest possible network.")), "{said}");

    for seconds in ["-1", "NaN", "soon"] {
        let refusal = desk.run("solve", &format!("--bound-seconds {seconds} --out refused")).unwrap_err();
        assert!(refusal.contains("the seconds must be a number, 0 or more"), "{refusal}");
    }
}

/// Three sites on a plain grid, and one request between A and B.
fn small_desk(requests: &str, rates: &str) -> Desk {
    let desk = Desk(TempDir::new().unwrap());
    desk.write("cities", "city,x,y,per_end\nA,0,0,25\nB,100,0,\nC,50,10,7\n");
    desk.write("requests", requests);
    desk.write("rates", rates);
    desk
}

#[test]
fn a_refusal_names_the_answer_that_lets_the_sheet_load() {
    let desk = small_desk("from,to,mbps\nA,B,5", "A End,Z End,Speed,MRC,Discount\nA,B,10G,1000,10%");
    let flags = "--tariff rates.csv --iterations 1 --out a";
    let refusal = desk.run("solve", flags).unwrap_err();
    assert!(refusal.contains("rates.csv, row 1") && refusal.contains("--answer 'rates.csv:Discount=discount'"));
    for (answer, cost) in [
        ("--answer rates.csv:Discount=discount", 925.0),
        ("--answer Discount=ignore", 1025.0),
        ("--as-proposed", 925.0),
    ] {
        desk.run("solve", &format!("{flags} {answer}")).unwrap();
        assert_eq!(desk.cost("a"), cost, "{answer}");
    }
    assert!(desk.run("solve", &format!("{flags} --answer Discount=perhaps")).unwrap_err().contains("is no answer"));
}

#[test]
fn a_matrix_of_data_rates_takes_its_larger_direction_and_a_list_is_summed() {
    let rates = "service,mbps,per_month\nWave,1000,75";
    for (requests, flag, lines) in [
        ("Gb/s,A,B\nA,,3\nB,2,", "", 3.0),
        ("Gb/s,A,B\nA,,3\nB,2,", " --directions sum", 5.0),
        ("from,to,gbps\nA,B,3\nB,A,2", "", 5.0),
        ("from,to,gbps\nA,B,3\nB,A,2", " --directions larger", 3.0),
    ] {
        let desk = small_desk(requests, rates);
        let notes = desk.run("solve", &format!("--tariff rates.csv --iterations 1 --out a{flag}")).unwrap();
        assert_eq!(desk.cost("a"), lines * (75.0 + 25.0), "{requests}{flag}");
        assert_eq!(notes.contains("--directions"), requests.starts_with("from") && flag.is_empty(), "{notes}");
    }
}

#[test]
fn charges_at_the_ends_a_minimum_and_a_reach_count_in_the_search() {
    // A to B is 100 miles, and each leg by C is 51.
    for (terms, cost) in [
        ("10,,", 200.0 + 2.0 * 10.0 + 25.0),
        ("10,260,", 260.0 + 2.0 * 10.0 + 25.0),
        ("10,,60", 2.0 * (102.0 + 2.0 * 10.0) + 25.0 + 2.0 * 7.0),
    ] {
        let rates = format!("service,mbps,per_mile,per_end,minimum,max_miles\nWave,1000,2,{terms}");
        let desk = small_desk("from,to,mbps\nA,B,5", &rates);
        desk.run("solve", "--tariff rates.csv --iterations 500 --out a").unwrap();
        assert_eq!(desk.cost("a"), cost, "{terms}");
        assert!(desk.summary("a")["lower_bound"].as_f64().unwrap() <= cost);
    }
}

#[test]
fn every_command_measures_from_the_leases() {
    let desk = Desk::new("federal-8");
    desk.write("cities", "city,x,y\nA,0,0\nB,100,0\nC,100,50");
    desk.write("requests", "from,to,mbps\nA,B,500\nA,C,300");
    desk.write(
        "leases",
        "lease,from,to,mbps,per_month,ends,exit_percent\nL1,A,B,1000,200,2027-11-15,\nL2,A,C,1000,900,2027-03-15,50",
    );
    desk.write("old", "service,mbps,from,to,per_month\n1G,1000,A,B,300\n1G,1000,B,C,100");
    desk.write("new", "service,mbps,from,to,per_month\n1G,1000,B,C,800");
    let run = |command, flags: &str| desk.run(command, &format!("{flags} --leases leases.csv --as-of 2027-01-15"));

    let said = run("solve", "--tariff old.csv --iterations 500 --max-fill 80 --out design").unwrap();
    assert!(
        said.contains("Today's bill is") && said.contains("Order 1 new circuit, cancel 1 lease and keep 1."),
        "{said}"
    );
    assert_eq!((desk.cost("design"), desk.summary("design")["todays_bill"].as_f64()), (750.0, Some(1100.0)));
    assert_eq!(desk.list("design"), "leases.csv links.csv order-list.csv routes.csv summary.json");
    run("price", "design/routes.csv --tariff old.csv --max-fill 79 --out tighter").unwrap();
    assert_eq!(desk.cost("tighter"), 1050.0);

    run("compare", "--tariff old.csv --tariff new.csv --iterations 500 --out compared").unwrap();
    let comparison = desk.read("compared/comparison.csv");
    assert!(
        comparison.contains("\nold,1100.00,0.00,750.00,0.00,0.00,350.00,")
            && comparison.contains("\nnew,1100.00,0.00,1100.00,350.00,46.67,0.00,"),
        "{comparison}"
    );
    run("sweep", "--tariff old.csv --vary demand --from 50 --to 100 --points 2 --iterations 500 --out swept").unwrap();
    assert!(desk.read("swept/sweep.csv").contains(",750.00,-350.00,"), "{}", desk.read("swept/sweep.csv"));

    assert!(run("solve", "--tariff old.csv --out .").unwrap_err().contains("leases.csv"));
    assert!(desk.read("leases.csv").starts_with("lease,from,to"));
}

#[test]
fn a_plan_leaves_no_year_of_a_longer_one_and_overwrites_no_file_of_the_users() {
    let desk = Desk::new("federal-12");
    desk.run(
        "plan",
        "--years 3 --growth 10 --price-change -5 --iterations 2000 --what-if 5 --link-requests --out plan",
    )
    .unwrap();
    assert_eq!(desk.read("plan/what-if.csv").lines().count(), 3);
    assert!(desk.read("plan/month-24/link-requests.csv").starts_with("from,to,link_"));
    desk.run("plan", "--years 2 --iterations 2000 --out plan").unwrap();
    assert_eq!(desk.read("plan/years.csv").lines().count(), 3);
    assert!(["month-24", "what-if.csv"].iter().all(|name| !desk.0.path().join("plan").join(name).exists()));

    assert!(desk.run("plan", "--years 11 --out plan").unwrap_err().contains("1 to 10 years"));
    assert!(desk.run("plan", "--years 1 --what-if 5 --out plan").unwrap_err().contains("no growth in it"));
    assert_eq!(desk.read("plan/years.csv").lines().count(), 3);
    desk.write("orders", "order,due\n1,May");
    assert!(desk.run("plan", "--years 2 --out .").unwrap_err().contains("orders.csv: is your own file"));
}

#[test]
fn shared_backups_and_limits_in_milliseconds_hold_in_a_design_and_in_a_plan() {
    let desk = quoted_desk();
    // Each side of the ring carries its own 500, and 500 more when another fails. Dedicated, it carries 2,000.
    desk.write("requests", "from,to,mbps\nA,B,500\nB,C,500\nC,D,500\nA,D,500");
    let total = |command, flags: &str| {
        desk.run(command, &format!("--tariff north.csv --protect link --iterations 2000 --out a {flags}"))?;
        Ok::<_, String>(
            serde_json::from_str::<serde_json::Value>(&desk.read("a/summary.json")).unwrap()["total_cost"]
                .as_f64()
                .unwrap(),
        )
    };
    assert_eq!(total("solve", "--backups dedicated"), Ok(1700.0));
    assert_eq!(total("solve", "--backups shared --max-ms 3"), Ok(850.0));
    assert!(
        desk.read("a/routes.csv").contains("\nA,B,500,161,161,1.0000,A > B,link,A > D > C > B,483,2.254,6.762,3,\n")
    );
    assert_eq!(total("plan", "--backups shared --max-ms 3 --years 2"), Ok(24.0 * 850.0));
    let refusal = total("solve", "--backups shared --max-ms 3 --backup-max-ms 6.7").unwrap_err();
    assert!(refusal.contains("can't have a backup within 6.7 ms: the fastest backup takes 6.762 ms"), "{refusal}");
}
