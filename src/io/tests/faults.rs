//! Bad files are refused with file, row, value and cause.

use std::io::{Cursor, Write};

use super::*;
use crate::model::limits;

fn lines<T: std::fmt::Debug>(read: Result<T, Faults>) -> Vec<String> {
    read.unwrap_err().to_string().lines().map(str::to_owned).collect()
}

#[test]
fn all_the_faults_of_a_network_come_at_once() {
    let cities = format!("{CITIES}NYC,Again,41,-74\nLAX,Los Angeles,-118.24,34.05");
    let requests = "from,to,circuits\nNYX,NA,1\n\nNA,007,1\nNYC,NA,-3\nNYC,NA,many\n7,NA,1";
    assert_eq!(
        lines(read(&cities, requests)),
        [
            "cities.csv, row 5, \"NYC\": one code at two places; row 2 has it elsewhere",
            "cities.csv, row 6, \"-118.24\": the latitude is out of range (-90 to 90); are latitude and longitude swapped?",
            "requests.csv, row 2, \"NYX\": unknown city; did you mean NYC?",
            "requests.csv, row 5, \"-3\": the quantity is negative",
            "requests.csv, row 6, \"many\": the quantity is not a number",
            "requests.csv, row 7, \"7\": unknown city; did you mean 007?",
        ]
    );
}

#[test]
fn a_number_that_reads_two_ways_is_not_guessed() {
    let faults = lines(read(CITIES, "from;to;circuits\nNYC;NA;1.500"));
    assert_eq!(faults, ["requests.csv, row 2, \"1.500\": the quantity reads two ways; write 1500 or 1.5000"]);
}

#[test]
fn bad_rates_and_routes_name_their_rows() {
    let rates = "service,circuits,up_to_miles,per_mile\nIxc,1,100,3\nIxc,1,25,2\nIxc,1,,-1";
    assert_eq!(
        lines(read_tariff(file("t.csv", rates))),
        [
            "t.csv, row 3, \"25\": bands out of order: the band before ends at 100 miles",
            "t.csv, row 4, \"-1\": the rate is negative"
        ]
    );
    let faults = lines(read_routes(file("r.csv", "route\nNYC > NA > NYC > 007\nNYC > NA\nNA > 007 > NYC"), &network()));
    assert_eq!(faults[0], "r.csv, row 2, \"NYC\": the route passes this city twice");
    assert!(faults[1].starts_with("r.csv, row 4") && faults[1].contains("row 3 routes this pair another way"));
}

#[test]
fn files_that_are_no_tables_say_so() {
    for (bytes, cause) in [
        (&b""[..], "is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "is not a table"),
        (b"PK\x03\x04 cut short", "is not a readable .xlsx"),
        (b"Dear all\nhere it is", "is not a table"),
        (b"p,q,r\n1,2,3", "found \"p\", \"q\", \"r\"; rates need"),
        (b"service,circuits,per_mile", "has a header but no rates"),
    ] {
        let faults = lines(read_tariff(File { name: "f", bytes }));
        assert!(faults[0].contains(cause), "{faults:?}");
    }
}

#[test]
fn refuses_what_is_past_the_limits() {
    let refuses = |faults: Vec<String>, cause: &str| assert!(faults[0].contains(cause), "{faults:?}");
    let cities: String = (0..=limits::CITIES).map(|at| format!("C{at},{at},0\n")).collect();
    refuses(lines(read(&format!("city,x,y\n{cities}"), "from,to,wires\nC0,C1,1")), "limit of 25,000 cities");
    refuses(lines(read(CITIES, "from,to,circuits\nNYC,NA,1000001")), "limit of 1,000,000 circuits");
    let services: String = (0..=limits::SERVICES).map(|at| format!("S{at},2,1\n")).collect();
    refuses(lines(read_tariff(file("t", &format!("service,circuits,per_mile\n{services}")))), "limit of 64 services");
    refuses(lines(read_tariff(File { name: "t", bytes: &vec![b'1'; limits::FILE_BYTES + 1] })), "limit of 64 MB");

    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive
        .start_file("xl/sharedStrings.xml", zip::write::SimpleFileOptions::default().compression_level(Some(1)))
        .unwrap();
    (0..=limits::UNPACKED_WORKBOOK_BYTES >> 20).for_each(|_| archive.write_all(&vec![b' '; 1 << 20]).unwrap());
    refuses(
        lines(read_tariff(File { name: "t.xlsx", bytes: archive.finish().unwrap().get_ref() })),
        "unpacks to more than",
    );
}
