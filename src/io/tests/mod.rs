//! The readers as a whole. Every file here is synthetic.

mod contents;
mod delays;
mod dropping;
mod editing;
mod faults;
mod forms;
mod leases;
mod misread;
mod offers;
mod outlooks;
mod places;
mod quote_sheets;
mod robustness;
mod sndlib;
mod writings;

use super::*;
use crate::model::{Design, Network};
use crate::testing::file;

const CITIES: &str =
    "city,name,lat,lon\nNYC,New York,40.71,-74.01\n007,Cañon,38.44,-105.24\nNA,Nashville,36.16,-86.78\n";
const REQUESTS: &str = "from,to,circuits\nNYC,007,1500\nNYC,NA,12\n007,NA,2.5\n";
const RATES: &str =
    "service,circuits,up_to_miles,per_mile,per_month\nIxc,1,25,3,0\nIxc,1,,2.1,0\nTrunk,60,,28,1200.5\n";
const ROUTES: &str = "from,to,route\nNYC,007,NYC > NA > 007\nNYC,NA,NYC > NA\n007,NA,007 > NA\n";

fn read(cities: &str, requests: &str) -> Result<Read<Network>, Faults> {
    read_network(file("cities.csv", cities), file("requests.csv", requests), 12)
}

fn read_routes(file: File, network: &Network) -> Result<Read<Design>, Faults> {
    super::read_routes(file, network, &Answers::default())
}

fn network() -> Network {
    read(CITIES, REQUESTS).unwrap().value
}

/// A sheet for each table, with numbers stored as numbers.
fn workbook(tables: &[(&str, &str)]) -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    for (name, csv) in tables {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (line, row) in csv.lines().zip(2..) {
            for (cell, column) in line.split(',').zip(1..) {
                match cell.parse::<f64>() {
                    Ok(number) if !cell.starts_with("00") => sheet.write(row, column, number),
                    _ => sheet.write(row, column, cell),
                }
                .unwrap();
            }
        }
    }
    book.save_to_buffer().unwrap()
}
