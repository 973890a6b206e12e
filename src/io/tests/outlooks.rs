//! The columns that only a plan heeds.

use super::*;
use crate::io::clean::tariff_csv;
use crate::io::inputs::Inputs;
use crate::model::{Decimal, Outlook};

fn outlook(growth: &str, first_year: Option<u32>, last_year: Option<u32>) -> Outlook {
    Outlook { growth: Decimal::parse(growth), first_year, last_year }
}

fn outlooks(titles: &str, cells: [&str; 2], answers: &[(&str, &str)]) -> Result<Vec<Outlook>, String> {
    let requests = format!("from,to,mbps,{titles}\nNYC,007,500,{}\nNYC,NA,800,{}", cells[0], cells[1]);
    let files = NetworkFiles::new(file("cities.csv", CITIES), file("requests.csv", &requests));
    let read =
        files.read_with(&Answers::default().with(answers.iter().copied())).map_err(|faults| faults.to_string())?;
    Ok(read.value.demands.iter().map(|demand| demand.outlook).collect())
}

#[test]
fn growth_is_read_however_a_sheet_writes_a_percentage() {
    let expected = Ok(vec![outlook("25", None, None), outlook("-7.5", None, None)]);
    for (title, cells) in [
        ("growth", ["25", "-7.5"]),
        ("Annual growth", ["25%", "-7.5 %"]),
        ("CAGR", ["0.25", "-0.075"]),
        ("Yearly growth", ["1.25", "0.925"]),
        ("Growth rate (% p.a.)", ["+25", "-7.5"]),
    ] {
        assert_eq!(outlooks(title, cells, &[]), expected, "{title}");
    }
    assert_eq!(outlooks("growth", ["1", "0.5"], &[]), Ok(vec![outlook("1", None, None), outlook("0.5", None, None)]));
}

#[test]
fn what_is_no_yearly_growth_and_no_year_is_not_taken_for_one() {
    for (title, cells) in [
        ("Monthly growth %", ["2", "3"]),
        ("Growth over 3 years", ["60", "90"]),
        ("growth", ["high", "low"]),
        ("Last year", ["410", "700"]),
    ] {
        assert_eq!(outlooks(title, cells, &[]), Ok(vec![Outlook::default(); 2]), "{title}");
    }
}

#[test]
fn years_of_the_calendar_need_to_be_told_year_1() {
    let read = |answers| outlooks("Start year,End year", ["2026,2029", "Year 2,"], answers);
    assert!(read(&[]).unwrap_err().contains("2026 is a year of the calendar"));
    assert_eq!(read(&[("year 1", "2027")]), Ok(vec![outlook("", Some(1), Some(3)), outlook("", Some(2), None)]));
}

#[test]
fn a_bad_outlook_names_its_file_row_and_cause() {
    for (cells, cause) in [
        ("fast,,", "the growth must be"),
        ("-100,,", "the growth must be"),
        (",0,", "the plan's first is 1"),
        (",3,2", "before the first"),
    ] {
        let fault = outlooks("growth,first_year,last_year", ["5,1,2", cells], &[]).unwrap_err();
        assert!(fault.starts_with("requests.csv, row 3") && fault.contains(cause), "{fault}");
    }
}

#[test]
fn outlooks_and_exit_shares_outlast_the_clean_text_and_an_edit() {
    let requests = "from,to,mbps,growth,first_year,last_year\nNYC,007,500,12.5,2,4\nNYC,NA,1,,,\nNYC,NA,2,,3,";
    let inputs =
        Inputs { cities: CITIES.into(), requests: requests.into(), wires_per_circuit: 12, ..Inputs::default() };
    let edited = |to: &str| {
        let edit = format!(r#"{{"kind":"requests","rows":[{{"from":"NYC","to":"{to}","amount":600,"lastYear":""}}]}}"#);
        inputs.edited(&serde_json::from_str(&edit).unwrap())
    };
    assert_eq!(edited("007").unwrap().read().unwrap().demands[2].outlook, outlook("12.5", Some(2), None));
    assert!(edited("NA").unwrap_err().contains("differ in growth or years"));

    let sheet = "A end,Z end,Speed,MRC,Term (months),Early termination %\nNYC,NA,10G,900,36,50\nNYC,007,10G,950,36,";
    let tariff = read_tariff(file("offer.csv", sheet)).unwrap().value;
    let shares: Vec<_> = tariff.quotes.iter().map(|quote| quote.charges.exit_share()).collect();
    assert_eq!(shares, [50, 100].map(Decimal::whole));
    assert_eq!(read_stored_tariff(&tariff_csv(&tariff)).unwrap(), tariff);
}

#[test]
fn dropped_requests_with_years_and_growth_are_not_taken_for_prices() {
    for (titles, cells) in [
        ("growth,first_year", "0,2"),
        ("Annual growth rate,First year", "15%,2"),
        ("Monthly growth %,last_year", "2,3"),
    ] {
        let requests = format!("from,to,mbps,{titles}\nNYC,007,500,,\nNYC,NA,800,{cells}");
        let intake = dropping::dropped(&[file("a.csv", CITIES), file("b.csv", &requests)]);
        assert!(intake.tariffs.is_empty(), "{titles}");
        assert_eq!(intake.inputs.unwrap().read().unwrap().total_wires(), 1300);
    }
}

#[test]
fn a_term_that_cant_be_read_is_not_dropped_in_silence() {
    let sheet = "A end,Z end,Speed,MRC,Term\nNYC,NA,10G,900,2 or 3 years\nNYC,007,10G,950,month to month";
    let notes = read_tariff(file("offer.csv", sheet)).unwrap().notes;
    assert_eq!(notes.iter().filter(|note| note.contains("binds for no time")).count(), 1, "{notes:?}");
}

#[test]
fn the_larger_direction_is_warned_of_where_the_two_have_other_futures() {
    let is_warned = |back: &str| {
        let requests = format!("from,to,mbps,growth,first_year\nNYC,NA,600,5,\nNA,NYC,500,{back}");
        let files = NetworkFiles::new(file("cities.csv", CITIES), file("requests.csv", &requests));
        let read = files.read_with(&Answers::default().with([("directions", "larger")])).unwrap();
        format!("{:?}", read.notes).contains("rows 2 and 3 are one pair's")
    };
    assert_eq!(["5,", "100,", "5,2"].map(is_warned), [false, true, true]);
}
