//! Ordinary files that are easy to misread, all synthetic. Each folder's expected.csv says what is right for them; those
//! answers are model-labelled.

use std::fs;
use std::path::{Path, PathBuf};

use super::*;
use crate::io::intake::{Dropped, Inputs, Said};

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

fn direct_cost(problem: &Problem) -> Result<String, String> {
    problem.check_units().map_err(|refusal| refusal.0)?;
    let cost = crate::reach::direct_cost(problem).ok_or("a request can't be served")?;
    Ok(format!("{:.2}", cost as f64 / 100.0))
}

/// The direct cost as the command line has it, or the refusal.
fn outcome(
    [cities, requests, rates, link_rules]: [Option<File>; 4],
    notes: &mut Vec<String>,
) -> Result<String, String> {
    let mut noted = |more: Vec<String>| notes.extend(more);
    let files = NetworkFiles { link_rules, ..NetworkFiles::new(cities.unwrap(), requests.unwrap()) };
    let network = files.read().map_err(|faults| faults.to_string())?;
    noted(network.notes);
    let rates = rates.map(read_tariff).transpose().map_err(|faults| faults.to_string())?;
    let rates = rates.map_or_else(Tariff::telpak_1969, |rates| (noted(rates.notes), rates.value).1);
    let problem = Problem::new(network.value, rates).unwrap();
    noted(problem.site_notes());
    direct_cost(&problem)
}

/// The same on the page, which isn't told which file is which, and its proposals for what it asks.
fn on_the_page(files: &[File], answers: &Said) -> (Result<String, String>, Said) {
    let empty = Inputs {
        cities: "city,x,y".into(),
        requests: "from,to,mbps".into(),
        wires_per_circuit: 12,
        ..Inputs::default()
    };
    let intake = dropping::taken(
        &files.iter().map(|&file| Dropped { answers, ..Dropped::new(file, false) }).collect::<Vec<_>>(),
        &empty,
        true,
    );
    let open = intake.sheets.iter().flat_map(|sheet| {
        sheet
            .questions
            .iter()
            .filter(|question| question.is_open())
            .map(|question| (format!("{}:{}", sheet.label, question.key), question.answer.clone()))
    });
    let asks: Said = open.collect();
    let Some(inputs) = intake.inputs.filter(|_| intake.faults.is_empty()) else {
        return (Err(intake.faults.to_string()), asks);
    };
    let tables: Vec<_> = intake.tariffs.iter().map(|(name, csv)| (&**name, read_stored_tariff(csv).unwrap())).collect();
    let rates = match &tables[..] {
        [] => Tariff::telpak_1969(),
        _ => Tariff::combination(&tables.iter().map(|(name, table)| (*name, table)).collect::<Vec<_>>()).unwrap(),
    };
    (direct_cost(&join_stored(inputs.read().unwrap().into(), rates).unwrap()), asks)
}

/// A full stop in a word stands for any mark.
fn mentions(text: &str, any_of: &str) -> bool {
    let plain = |text: &str| text.to_lowercase().replace(['.', '-'], " ");
    any_of.split('|').any(|word| plain(text).contains(&plain(word)))
}

fn fault_in(folder: &Path, case: &Case) -> Option<String> {
    let tables = ["cities", "requests", "tariff", "link-rules"].map(|stem| table_in(folder, stem));
    let files = tables.each_ref().map(|table| table.as_ref().map(|(name, bytes)| File { name, bytes }));
    let mut notes = Vec::new();
    let read = outcome(files, &mut notes);
    let notes = notes.join("\n");
    let mut drop: Vec<_> = files.into_iter().flatten().collect();
    drop.dedup_by_key(|file| file.bytes);
    let (dropped, proposals) = on_the_page(&drop, &Said::new());
    let asks = !proposals.is_empty();
    // The page keeps the proposals that the user went on with, as answers for the next such sheet.
    let (answered, still_open) = on_the_page(&drop, &proposals);
    if answered.as_ref().ok() != dropped.as_ref().ok() || !still_open.is_empty() {
        return Some(format!(
            "{dropped:?} as proposed, but {answered:?} with {proposals:?}, which leaves {still_open:?}"
        ));
    }
    match read {
        Ok(cost) if cost != case.direct_cost || !mentions(&notes, &case.must_say) => Some(format!("{cost}\n{notes}")),
        Ok(cost) if dropped.as_ref() != Ok(&cost) => Some(format!("the page has {dropped:?}")),
        Ok(_) if asks && case.case.starts_with("plain") => Some(format!("the page asks\n{notes}")),
        Ok(_) => None,
        Err(cause) if case.may_refuse_naming.is_empty() || !mentions(&(notes + &cause), &case.may_refuse_naming) => {
            Some(cause)
        }
        Err(_) => (dropped.is_ok() && !asks).then(|| "the page loads what the command line refuses".to_owned()),
    }
}

#[test]
fn each_is_read_to_the_right_cost_or_refused_by_name() {
    let mut faults = Vec::new();
    for set in ["files", "more-files-1", "more-files-2", "more-files-3"] {
        let root = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(set);
        let cases: Vec<Case> =
            csv::Reader::from_path(root.join("expected.csv")).unwrap().deserialize().flatten().collect();
        assert_eq!(cases.len(), fs::read_dir(&root).unwrap().count() - 1);
        faults.extend(
            cases.iter().filter_map(|case| Some(format!("{}: {}", case.case, fault_in(&root.join(&case.case), case)?))),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}
