//! Quotes, units, link rules and protection.

use super::*;
use crate::model::{CityId, Measure, Problem, Protection, Tariff};
use crate::testing::tariff;

/// A–B is 400 km and A–C is 161 km.
const PLACES: &str = "city,x,y,transit\nA,0,0,\nB,248.5,0,yes\nC,0,100,no\n";
const MIXED: &str = "service,mbps,from,to,bands,up_to_km,per_km,per_month,one_time,term_months
1G,1000,,,flat,300,1.10,150,,
1G,1000,,,flat,,0.45,300,,
10G,10000,,,,500,2.35,400,,
10G,10000,,,,,1.15,,,
10G,10000,C,A,,,,650,900,24
100G,100000,A,C,,,,2900,100,
";
const CARRIERS: &str =
    "carrier,service,mbps,from,to,per_month\nEast,1G,1000,A,B,€90\n,10G,10000,A,B,€500\nWest,1G,1000,B,A,80 EUR\n";
const A: CityId = CityId(0);
const B: CityId = CityId(1);
const C: CityId = CityId(2);

fn cost(rates: Tariff, ends: [CityId; 2], mbps: u32) -> Option<i64> {
    Problem::new(read(PLACES, "from,to,mbps\nA,B,1").unwrap().value, rates).unwrap().bill_for([(ends, mbps)]).total()
}

#[test]
fn flat_bands_quotes_and_installation_price_a_link() {
    assert_eq!(cost(tariff(MIXED), [A, B], 1000), Some(48_000));
    assert_eq!(cost(tariff(MIXED), [A, C], 1000), Some(32_710));
    assert_eq!(cost(tariff(MIXED), [A, B], 10_000), Some(134_000));
    assert_eq!(cost(tariff(MIXED), [A, C], 10_000), Some(68_750));
    assert_eq!(cost(tariff(MIXED), [A, C], 100_000), Some(290_278));
}

#[test]
fn a_sheet_of_carriers_is_a_table_for_each_or_their_combination() {
    let tables = read_tariffs(file("bids.csv", CARRIERS)).unwrap().value;
    assert_eq!(tables.iter().map(|table| table.0.as_str()).collect::<Vec<_>>(), ["East", "West"]);
    let both = tariff(CARRIERS);
    assert_eq!(both.services.iter().map(|one| &one.name).collect::<Vec<_>>(), ["East 1G", "East 10G", "West 1G"]);
    assert_eq!(both.currency.as_deref(), Some("€"));
    assert_eq!(cost(both.clone(), [A, B], 11_000), Some(58_000));
    assert_eq!(cost(both, [A, C], 1), None);
}

#[test]
fn rate_tables_are_written_as_they_were_read() {
    for rates in [MIXED, CARRIERS, RATES] {
        assert_eq!(tariff(&clean::tariff_csv(&tariff(rates))), tariff(rates));
    }
    assert!(clean::tariff_csv(&tariff(RATES)).starts_with("service,circuits,up_to_miles,per_mile,per_month\n"));
}

#[test]
fn bad_quotes_name_their_rows() {
    for (rows, fault) in [
        ("1G,1000,A,B,$5,\n1G,1000,A,C,£5,", "row 3, \"£5\": the rate is in £, and others are in $"),
        ("1G,1000,A,B,5,EUR\n1G,1000,A,C,5,CHF", "row 3, \"CHF\": the rate is in CHF, and others are in €"),
        ("1G,1000,A,,5,", "row 2: a quote needs both its ends"),
        ("1G,1000,A,B,,", "has no price, only blanks and no bids"),
        ("1G,1000,A,B,5,\n1G,100,A,C,5,", "row 3, \"100\": row 2 gives this service another size"),
    ] {
        let faults = read_tariff(file("t", &format!("service,mbps,from,to,per_month,currency\n{rows}"))).unwrap_err();
        assert!(faults.to_string().contains(fault), "{faults}");
    }
}

#[test]
fn requests_are_summed_within_their_protection() {
    let requests = file("requests", "from,to,mbps,protect\nA,B,0.5,\nB,A,10,link\nA,B,7,none\nA,C,1,city");
    let files = NetworkFiles { protect: Protection::Link, ..NetworkFiles::new(file("cities", PLACES), requests) };
    let network = files.read().unwrap().value;
    let wanted: Vec<_> = network.requests.iter().map(|request| (request.wires, request.protection)).collect();
    assert_eq!(wanted, [(7, Protection::None), (11, Protection::Link), (1, Protection::City)]);
    assert_eq!((network.measure, network.cities.list[C].transit), (Measure::Mbps, false));
    assert_eq!(
        read(&clean::cities_csv(&network.cities), &clean::merged_requests_csv(&network)).unwrap().value,
        network
    );

    let routes = file("routes", "route,protect,backup\nB > A,link,B > C > A\nA > C > B,none,");
    let design = read_routes(routes, &network).unwrap().value;
    assert_eq!(design.routes, [vec![A, C, B], vec![A, B], vec![]]);
    assert_eq!(design.backups, [vec![], vec![A, C, B], vec![]]);
}

#[test]
fn link_rules_are_in_the_unit_of_the_requests() {
    let link_rules = Some(file("rules", "from,to,held,banned,risks\nB,A,2.5,,Duct; bridge\nA,C,,yes,duct"));
    for (requests, held) in [("from,to,circuits\nA,B,1", 30), ("from,to,mbps\nA,B,1", 2)] {
        let files =
            NetworkFiles { link_rules, ..NetworkFiles::new(file("cities", PLACES), file("requests", requests)) };
        let rules = files.read().unwrap().value.rules;
        assert_eq!((rules.links[&[A, B]].held, rules.links[&[A, C]].banned), (held, true));
        assert_eq!(rules.risks, ["Duct", "bridge"]);
        assert_eq!(rules.risks_between(C, A), &rules.risks_between(A, B)[..1]);
    }
}
