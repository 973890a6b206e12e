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
    assert!(order.ends_with(&format!("total,,,,,,,{:.2}\n", desk.cost("next") - desk.cost("now"))));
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
    assert_eq!(desk.list("a"), "compare.csv new old");
    desk.run("compare", "--tariff old.csv --iterations 64 --out a").unwrap();
    assert_eq!([desk.list("a"), desk.list("a/old")], ["compare.csv old", "links.csv routes.csv summary.json"]);
    desk.run("solve", "--iterations 64 --out a").unwrap();
    assert_eq!(desk.list("a"), "links.csv routes.csv summary.json");
}

#[test]
fn the_users_own_files_and_the_start_are_never_removed() {
    let desk = Desk::new("federal-8");
    desk.write("change-order", "my notes");
    desk.run("solve", "--method 1973 --out .").unwrap();
    desk.run("compare", "--tariff old.csv --start routes.csv --iterations 64 --out .").unwrap();
    let all =
        "change-order.csv cities.csv compare.csv links.csv new.csv old old.csv requests.csv routes.csv summary.json";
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
