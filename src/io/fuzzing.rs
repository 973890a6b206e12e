//! Every reader, with what must hold of it whatever the input. `make fuzz` drives these, and the tests replay
//! fuzz/seeds through them.
//!
//! A reader may refuse an input, by its name. What it accepts must be priced without a panic, and must read back the
//! same from the text that the page keeps.

use std::io::{Cursor, Write};
use std::sync::LazyLock;

use zip::write::SimpleFileOptions;

use super::files::Parts;
use super::intake::{Dropped, Inputs, Loaded, take};
use super::{
    Answers, Faults, File, NetworkFiles, Read, clean, read_network, read_routes, read_stored_tariff, read_tariff,
    read_tariff_with, read_tariffs,
};
use crate::model::{Design, Network, Problem, Tariff};

/// Returns whether it accepted the input.
type Reader = fn(&[u8]) -> bool;

pub const READERS: [(&str, Reader); 9] = [
    ("cities", |bytes| network(NetworkFiles::new(odd(bytes), sound(REQUESTS)))),
    ("requests", |bytes| network(NetworkFiles::new(sound(CITIES), odd(bytes)))),
    ("rules", |bytes| {
        network(NetworkFiles { link_rules: Some(odd(bytes)), ..NetworkFiles::new(sound(CITIES), sound(REQUESTS)) })
    }),
    ("leases", leases),
    ("rates", rates),
    ("routes", routes),
    ("sndlib", sndlib),
    ("workbooks", workbook),
    ("intake", intake),
];

const CITIES: &str = "city,name,x,y\nA,Alder,0,0\nB,Birch,300,0\nC,\"Cedar, IL\",0,400";
const REQUESTS: &str = "from,to,circuits\nA,B,70\nA,C,3";
static NETWORK: LazyLock<Network> = LazyLock::new(|| read_network(sound(CITIES), sound(REQUESTS), 12).unwrap().value);
static TARIFF: LazyLock<Tariff> = LazyLock::new(Tariff::telpak_1969);

fn odd(bytes: &[u8]) -> File<'_> {
    File { name: "odd.csv", bytes }
}

fn sound(text: &str) -> File<'_> {
    File { name: "sound.csv", bytes: text.as_bytes() }
}

fn accepted<T>(read: Result<Read<T>, Faults>) -> Option<T> {
    if let Err(faults) = &read {
        let text = faults.to_string();
        assert!(text.starts_with("odd.csv") || text.starts_with("sound.csv"), "a refusal names no file: {text}");
    }
    read.ok().map(|read| read.value)
}

fn price(network: Network, tariff: &Tariff) {
    if let Ok(problem) = Problem::new(network, tariff.clone()) {
        assert!(problem.cost(&Design::direct(&problem.network)) >= 0);
        problem.site_notes();
    }
}

fn network(files: NetworkFiles) -> bool {
    let Some(network) = accepted(files.read_with(&Answers::default().accepting_proposals())) else { return false };
    let [cities, requests] = [clean::cities_csv(&network.cities), clean::merged_requests_csv(&network)];
    // Rows that are summed may together pass the limit on one.
    if network.requests.iter().all(|request| request.wires <= crate::model::limits::CIRCUITS) {
        let again = read_network(sound(&cities), sound(&requests), 12).unwrap().value;
        assert_eq!((&again.cities.list, &again.requests), (&network.cities.list, &network.requests));
    }
    price(network, &TARIFF);
    true
}

fn leases(bytes: &[u8]) -> bool {
    let files = |leases| NetworkFiles {
        leases: Some(leases),
        as_of: Some("2027-01-01"),
        ..NetworkFiles::new(sound(CITIES), sound(REQUESTS))
    };
    let answers = Answers::default().accepting_proposals();
    let Some(parts) = accepted(Parts::read(&files(odd(bytes)), &answers)) else { return false };
    let Ok(network) = parts.network(&files(odd(bytes)), &mut Vec::new()) else { return false };
    let csv = clean::leases_csv(&network.cities, &parts.leases, network.measure);
    let again = files(sound(&csv)).read_with(&Answers::stored()).unwrap_or_else(|faults| panic!("{csv}\n{faults}"));
    assert_eq!(again.value.inventory.leases, network.inventory.leases);
    price(network, &TARIFF);
    true
}

fn kept(csv: &str) {
    let again = read_stored_tariff(csv).unwrap_or_else(|faults| panic!("{csv}\n{faults}"));
    assert_eq!(clean::tariff_csv(&again), csv);
}

fn rates(bytes: &[u8]) -> bool {
    if let Some(tariff) = accepted(read_tariff_with(odd(bytes), &Answers::default().accepting_proposals())) {
        price(Network { measure: tariff.measure, wires_per_circuit: 1, ..NETWORK.clone() }, &tariff);
    }
    let Some(tables) = accepted(read_tariffs(odd(bytes))) else { return false };
    for (_, tariff) in &tables {
        kept(&clean::tariff_csv(tariff));
        price(Network { measure: tariff.measure, wires_per_circuit: 1, ..NETWORK.clone() }, tariff);
    }
    accepted(read_tariff(odd(bytes)));
    true
}

fn routes(bytes: &[u8]) -> bool {
    let problem = Problem::new(NETWORK.clone(), TARIFF.clone()).unwrap();
    let Some(design) = accepted(read_routes(odd(bytes), &NETWORK, &Answers::default())) else { return false };
    for (route, request) in design.routes.iter().zip(&NETWORK.requests).filter(|(route, _)| !route.is_empty()) {
        assert_eq!([route[0], route[route.len() - 1]], request.ends);
    }
    problem.cost(&design) >= 0
}

/// One file for the cities, the requests and the rates.
fn whole(bytes: &[u8]) -> bool {
    network(NetworkFiles::new(odd(bytes), odd(bytes))) | rates(bytes)
}

fn sndlib(bytes: &[u8]) -> bool {
    whole(&[b"?SNDlib native format\n", bytes].concat())
}

fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        zip.start_file(*name, SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored)).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A changed byte would fail a zip's checksum and get no further, so the input is zipped here: as a sheet's XML, or
/// else as a table in a folder.
fn workbook(bytes: &[u8]) -> bool {
    const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let relation = |kind: &str, target: &str| {
        format!(r#"<Relationships><Relationship Id="r" Type="{RELATIONS}/{kind}" Target="{target}"/></Relationships>"#)
    };
    let book = format!(r#"<workbook xmlns:r="{RELATIONS}"><sheets><sheet name="s" r:id="r"/></sheets></workbook>"#);
    whole(&match bytes {
        [b'P', b'K', ..] | [0xd0, 0xcf, ..] => bytes.to_vec(),
        [b'<', b'o', ..] => zipped(&[
            ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
            ("META-INF/manifest.xml", b"<manifest/>"),
            ("content.xml", bytes),
        ]),
        [b'<', ..] => zipped(&[
            ("[Content_Types].xml", b"<Types/>"),
            ("_rels/.rels", relation("officeDocument", "xl/workbook.xml").as_bytes()),
            ("xl/workbook.xml", book.as_bytes()),
            ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/s.xml").as_bytes()),
            ("xl/sharedStrings.xml", b"<sst><si><t>A</t></si></sst>"),
            ("xl/worksheets/s.xml", bytes),
        ]),
        _ => zipped(&[("table.csv", bytes)]),
    })
}

/// A form feed parts the files of one drop.
fn intake(bytes: &[u8]) -> bool {
    let current =
        Inputs { cities: CITIES.into(), requests: REQUESTS.into(), wires_per_circuit: 12, ..Inputs::default() };
    let parts: Vec<_> =
        if str::from_utf8(bytes).is_ok() { bytes.splitn(4, |&byte| byte == 0x0c).collect() } else { vec![bytes] };
    let files = parts.into_iter().zip(["a.csv", "b.csv", "c.csv", "d.csv"]).map(|(bytes, name)| File { name, bytes });
    let files: Vec<_> = files.map(|file| Dropped::new(file, false)).collect();
    let intake = take(&files, Loaded { inputs: &current, network: &NETWORK, tables: &[], can_ask: true });
    if let Some(inputs) = &intake.inputs {
        inputs.read().unwrap_or_else(|faults| panic!("{inputs:?}\n{faults}"));
    }
    intake.tariffs.iter().for_each(|table| kept(&table.1));
    intake.faults.is_empty()
}

#[test]
fn every_seed_is_read_or_refused_and_every_reader_accepts_one() {
    let mut has_accepted = [false; READERS.len()];
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/fuzz/seeds")).unwrap() {
        let path = entry.unwrap().path();
        println!("{}", path.display());
        let bytes = std::fs::read(&path).unwrap();
        for (at, (_, reader)) in READERS.iter().enumerate() {
            has_accepted[at] |= reader(&bytes);
        }
        let is_sheet = path.file_stem().is_some_and(|stem| stem == "sheet" || stem == "content");
        assert!(!is_sheet || workbook(&bytes), "the zip around a sound sheet must be sound");
    }
    assert_eq!(has_accepted, [true; READERS.len()]);
}
