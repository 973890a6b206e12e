//! Inputs written back in their documented form. The page keeps its work as these texts.

use std::sync::Arc;

use super::export::Csv;
use crate::io::read::cities::Directory;
use crate::io::read::number::Numbers;
use crate::io::read::requests::{self, Quantity, RequestRow, RequestRows};
use crate::io::read::{Kind, Table};
use crate::io::{Faults, File};
use crate::model::{Cities, Decimal, Grid, Network, Request, Tariff, ordered};

pub fn cities_csv(cities: &Cities) -> String {
    let axes = match cities.grid {
        Grid::Vh => ["v", "h"],
        Grid::LatLon => ["lat", "lon"],
        Grid::Xy => ["x", "y"],
    };
    let mut csv = Csv::new(["city", "name"].into_iter().chain(axes));
    for city in &cities.list {
        csv.text(&city.code).text(&city.name).number(city.position[0]).number(city.position[1]).end_row();
    }
    csv.finish()
}

/// Rows stay unmerged and in their own unit, so that another number of wires to a circuit gives what the file would.
pub fn requests_csv(cities: &Cities, rows: &[RequestRow]) -> String {
    let mut csv = Csv::new(["from", "to", "circuits", "wires"]);
    for row in rows {
        csv.ends(cities, row.ends);
        match row.quantity {
            Quantity::Circuits(circuits) => csv.number(circuits).text(""),
            Quantity::Wires(wires) => csv.text("").number(wires),
        };
        csv.end_row();
    }
    csv.finish()
}

pub fn merged_requests_csv(network: &Network) -> String {
    let row = |request: &Request| RequestRow {
        row: 0,
        ends: request.ends,
        quantity: Quantity::Wires(Decimal::whole(request.wires.into())),
    };
    requests_csv(&network.cities, &network.requests.iter().map(row).collect::<Vec<_>>())
}

pub fn tariff_csv(tariff: &Tariff) -> String {
    let mut csv = Csv::new(["service", "circuits", "up_to_miles", "per_mile", "per_month"]);
    for service in crate::io::read::tariff::to_text(tariff) {
        for (at, band) in service.bands.iter().enumerate() {
            csv.text(&service.name).number(&service.circuits).number(&band.up_to_miles).number(&band.per_mile);
            csv.number(if at == 0 { &service.per_month } else { "" }).end_row();
        }
    }
    csv.finish()
}

/// The network's requests file with one pair's circuits set. Zero deletes the request.
pub fn with_request(network: &Network, requests: File, ends: [&str; 2], circuits: &str) -> Result<String, String> {
    let directory = Directory::new(Cities::clone(&network.cities));
    let find = |city: &str| directory.find(city).ok_or_else(|| format!("\"{city}\": {}", directory.why_not(city)));
    let ends = [find(ends[0])?, find(ends[1])?];
    if ends[0] == ends[1] {
        return Err(format!("this would be {}", requests::TO_ITSELF));
    }
    let quantity = Quantity::read(&Numbers::new(None, std::iter::empty()), circuits.trim(), false)?;

    let cause = |faults: Faults| format!("the requests would be refused: {}", faults.listed[0].cause);
    let table = Table::of_kind(requests, Kind::Requests).map_err(cause)?;
    let mut read: RequestRows = requests::read(&table, &directory, &mut Vec::new()).map_err(cause)?;
    read.rows.retain(|row| ordered(row.ends[0], row.ends[1]) != ordered(ends[0], ends[1]));
    read.rows.extend((quantity.number() > Decimal::ZERO).then_some(RequestRow { row: 0, ends, quantity }));
    if read.rows.is_empty() {
        return Err("a network needs at least one request".to_owned());
    }
    requests::network(Arc::clone(&network.cities), &read, network.wires_per_circuit, &mut Vec::new()).map_err(cause)?;
    Ok(requests_csv(&network.cities, &read.rows))
}
