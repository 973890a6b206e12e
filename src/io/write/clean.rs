//! Inputs written back in their documented form. The page keeps its work as these texts.

use super::csv::Csv;
use crate::io::read::requests::{Quantity, RequestRow, RequestRows};
use crate::io::read::rules::RuleRows;
use crate::io::read::tariff::TableCells;
use crate::model::{Cities, Decimal, Grid, Length, Measure, Network, Protection, Request, Tariff};

pub fn cities_csv(cities: &Cities) -> String {
    let axes = match cities.grid {
        Grid::Vh => ["v", "h"],
        Grid::LatLon => ["lat", "lon"],
        Grid::Xy => ["x", "y"],
    };
    let states_transit = cities.list.iter().any(|city| !city.transit);
    let mut csv = Csv::new(["city", "name"].into_iter().chain(axes).chain(states_transit.then_some("transit")));
    for city in &cities.list {
        csv.text(&city.code).text(&city.name).number(city.position[0]).number(city.position[1]);
        if states_transit {
            csv.text(if city.transit { "yes" } else { "no" });
        }
        csv.end_row();
    }
    csv.finish()
}

/// Rows stay unmerged and in their own unit, so that another number of wires to a circuit gives what the file would.
pub fn requests_csv(cities: &Cities, requests: &RequestRows) -> String {
    let header: &[&str] = match requests.measure {
        Measure::Circuits => &["from", "to", "circuits", "wires"],
        Measure::Mbps => &["from", "to", "mbps"],
    };
    let states_protection = requests.rows.iter().any(|row| row.protection.is_some());
    let mut csv = Csv::new(header.iter().copied().chain(states_protection.then_some("protect")));
    for row in &requests.rows {
        csv.ends(cities, row.ends);
        match row.quantity {
            Quantity::Circuits(circuits) => csv.number(circuits).text(""),
            Quantity::Wires(wires) => csv.text("").number(wires),
            Quantity::Mbps(mbps) => csv.number(mbps),
        };
        if states_protection {
            csv.text(row.protection.map_or("", Protection::name));
        }
        csv.end_row();
    }
    csv.finish()
}

pub fn merged_requests_csv(network: &Network) -> String {
    let quantity = if network.measure == Measure::Mbps { Quantity::Mbps } else { Quantity::Wires };
    let row = |request: &Request| RequestRow {
        row: 0,
        ends: request.ends,
        quantity: quantity(Decimal::whole(request.wires.into())),
        protection: request.is_protected().then_some(request.protection),
    };
    let rows = network.requests.iter().map(row).collect();
    requests_csv(&network.cities, &RequestRows { rows, measure: network.measure, ..RequestRows::default() })
}

pub fn link_rules_csv(cities: &Cities, rules: &RuleRows) -> String {
    let mut csv = Csv::new(["from", "to", "held", "banned", "risks"]);
    for (&ends, rule) in rules {
        csv.ends(cities, ends).number(if rule.held == Decimal::ZERO { String::new() } else { rule.held.to_string() });
        csv.text(if rule.banned { "yes" } else { "" }).text(&rule.risks.join(";")).end_row();
    }
    csv.finish()
}

/// One row of a rate table. The cells are in the order of [`rate_columns`].
type RateRow<'a> = [&'a str; 12];

/// Each column's title, and whether it is written even if empty.
fn rate_columns(table: &TableCells) -> [(&'static str, bool); 12] {
    let size = if table.measure == Measure::Mbps { "mbps" } else { "circuits" };
    let in_km = table.length == Length::Km;
    [
        ("carrier", false),
        ("service", true),
        (size, true),
        ("from", false),
        ("to", false),
        ("bands", false),
        (
            if in_km { "up_to_km" } else { "up_to_miles" },
            table.services.iter().any(|service| !service.bands.is_empty()),
        ),
        (if in_km { "per_km" } else { "per_mile" }, in_km),
        ("per_month", true),
        ("one_time", false),
        ("term_months", false),
        ("currency", false),
    ]
}

/// A service's bands, then its quotes.
fn rate_rows(table: &TableCells) -> Vec<RateRow<'_>> {
    let mut rows: Vec<RateRow> = Vec::new();
    for (at, service) in table.services.iter().enumerate() {
        let [carrier, name, size, currency] = [&service.carrier, &service.name, &service.circuits, &table.currency];
        for (place, band) in service.bands.iter().enumerate() {
            let [month, once, term] = match place == 0 && !service.flat {
                true => [&service.per_month, &service.one_time, &service.term_months],
                false => [&band.per_month, &band.one_time, &band.term_months],
            };
            let bands = if place == 0 && service.flat { "flat" } else { "" };
            rows.push([
                carrier,
                name,
                size,
                "",
                "",
                bands,
                &band.up_to_miles,
                &band.per_mile,
                month,
                once,
                term,
                currency,
            ]);
        }
        for quote in table.quotes.iter().filter(|quote| quote.service == at) {
            let [month, once, term] = [&quote.per_month, &quote.one_time, &quote.term_months];
            rows.push([
                carrier,
                name,
                size,
                &quote.from,
                &quote.to,
                "",
                "",
                &quote.per_mile,
                month,
                once,
                term,
                currency,
            ]);
        }
    }
    rows
}

/// Has only the columns that the table needs.
pub fn tariff_csv(tariff: &Tariff) -> String {
    let table = TableCells::of(tariff);
    let columns = rate_columns(&table);
    let rows = rate_rows(&table);
    let is_needed = |&at: &usize| columns[at].1 || rows.iter().any(|row| !row[at].is_empty());
    let needed: Vec<_> = (0..columns.len()).filter(is_needed).collect();
    let mut csv = Csv::new(needed.iter().map(|&at| columns[at].0));
    for row in &rows {
        for &at in &needed {
            csv.text(row[at]);
        }
        csv.end_row();
    }
    csv.finish()
}
