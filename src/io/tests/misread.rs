//! Ordinary files that are easy to misread. tests/fixtures/files/expected.csv says what is right for each.

use std::fs;
use std::path::{Path, PathBuf};

use super::*;
use crate::model::{Problem, Tariff};

#[derive(serde::Deserialize)]
struct Case {
    case: String,
    direct_cost: String,
    must_say: String,
    may_refuse_naming: String,
}

fn table_in(folder: &Path, stem: &str) -> Option<(String, Vec<u8>)> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let path = paths.into_iter().find(|path| path.file_stem().unwrap() == stem)?;
    Some((path.file_name().unwrap().to_string_lossy().into(), fs::read(&path).unwrap()))
}

/// The direct cost and the notes, or the refusal.
fn outcome(tables: [Option<File>; 3]) -> Result<(String, String), String> {
    let Read { value: network, mut notes } =
        read_network(tables[0].unwrap(), tables[1].unwrap(), 12).map_err(|faults| faults.to_string())?;
    let rates = tables[2].map(read_tariff).transpose().map_err(|faults| faults.to_string())?;
    notes.extend(rates.iter().flat_map(|rates| rates.notes.clone()));
    let problem = Problem::new(network, rates.map_or_else(Tariff::telpak_1969, |rates| rates.value)).unwrap();
    match problem.check_units().err().map(|refusal| refusal.0) {
        Some(cause) => Err(cause),
        None => Ok((format!("{:.2}", problem.direct_cost() as f64 / 100.0), notes.join("\n"))),
    }
}

fn mentions(text: &str, any_of: &str) -> bool {
    any_of.split('|').any(|word| text.to_lowercase().contains(&word.to_lowercase()))
}

#[test]
fn each_is_read_to_the_right_cost_or_refused_by_name() {
    let root = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/files");
    let cases: Vec<Case> = csv::Reader::from_path(root.join("expected.csv")).unwrap().deserialize().flatten().collect();
    assert_eq!(cases.len(), fs::read_dir(&root).unwrap().count() - 1);
    for Case { case, direct_cost, must_say, may_refuse_naming } in cases {
        let tables = ["cities", "requests", "tariff"].map(|stem| table_in(&root.join(&case), stem));
        let files = tables.each_ref().map(|table| table.as_ref().map(|(name, bytes)| File { name, bytes }));
        match outcome(files) {
            Ok((cost, notes)) => {
                assert_eq!(cost, direct_cost, "{case}");
                assert!(mentions(&notes, &must_say), "{case}: {notes}");
                // The page, which isn't told which file is which, reads them alike.
                let mut drop: Vec<_> = files.into_iter().flatten().collect();
                drop.dedup_by_key(|file| file.bytes);
                let intake = dropping::dropped(&drop);
                let network = read_network(files[0].unwrap(), files[1].unwrap(), 12).unwrap().value;
                assert_eq!(intake.inputs.map(|inputs| inputs.read().unwrap()), Some(network), "{case}");
            }
            Err(cause) => {
                assert!(!may_refuse_naming.is_empty() && mentions(&cause, &may_refuse_naming), "{case}: {cause}")
            }
        }
    }
}
