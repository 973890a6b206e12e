//! Quote sheets as carriers write them. Every carrier and price here is synthetic.

use super::*;
use crate::model::{Problem, Tariff, limits};

/// Each quote as its service, size, ends and whole monthly price, after the currency if there is one.
fn listed(tariff: &Tariff) -> String {
    let quotes = tariff.quotes.iter().map(|quote| {
        let service = &tariff.services[quote.service];
        let [a, z] = quote.ends.map(|site| &tariff.sites[site]);
        format!("{}={} {a}-{z} {}", service.name, service.circuits, quote.price(0))
    });
    tariff.currency.iter().cloned().chain(quotes).collect::<Vec<_>>().join("; ")
}

/// What the command line reads, which the page must read too and keep as it is.
fn quotes_in(bytes: &[u8]) -> (String, String) {
    let sheet = File { name: "sheet.csv", bytes };
    let shown = String::from_utf8_lossy(bytes);
    let read = read_tariff(sheet).unwrap_or_else(|faults| panic!("{shown}\n{faults}"));
    let kept = dropping::dropped(&[sheet]).tariffs.into_iter();
    let kept: Vec<_> = kept.map(|(name, csv)| (name, read_stored_tariff(&csv).unwrap())).collect();
    let sorted =
        |tariff: &Tariff| listed(tariff).split("; ").map(str::to_owned).collect::<std::collections::BTreeSet<_>>();
    let on_the_page = match &kept[..] {
        [(_, only)] => only.clone(),
        _ => Tariff::combination(&kept.iter().map(|(name, table)| (&**name, table)).collect::<Vec<_>>()).expect(&shown),
    };
    assert_eq!(sorted(&on_the_page), sorted(&read.value), "{shown}");
    (listed(&read.value), read.notes.join("\n"))
}

fn assert_read(cases: &[(&str, &str, &str)]) {
    for (sheet, quotes, note) in cases {
        let (read, notes) = quotes_in(sheet.as_bytes());
        assert_eq!(read, *quotes, "{sheet}\n{notes}");
        assert!(notes.contains(note), "{sheet}\n{notes}");
    }
}

#[test]
fn a_row_for_each_speed() {
    assert_read(&[
        (
            "A End,Z End,Speed,MRC,NRC,Term\nLON,AMS,10G,\"$1,250.00\",900,24\nLON,PAR,1.5 Gbps,400,,\nAMS,PAR,10 Gb/s,700,waived,12",
            "$; 10G=10000 LON-AMS 1287.5; 1.5G=1500 LON-PAR 400; 10G=10000 AMS-PAR 700",
            "\"A End\" as from, \"Z End\" as to, \"Speed\" as mbps, \"MRC\" as per_month, \"NRC\" as one_time",
        ),
        (
            "Site A,Site B,Product,Monthly Recurring Charge,Non-Recurring Charge\nX,Y,T1,100,360\nX,Y,DS3,900,\nX,Y,OC-3,2000,n/a",
            "T1=1 X-Y 110; DS3=44 X-Y 900; OC-3=155 X-Y 2000",
            "warning: a line carries whole Mb/s, so this counts DS3 (44.736) as 44",
        ),
        (
            "Origin,Destination,Service,Bandwidth (Gbps),Price,Distance (km),Price per km\nX,Y,Wave,10,500,100,5\nX,Y,Wave,100,900,100,9",
            "Wave 10G=10000 X-Y 500; Wave 100G=100000 X-Y 900",
            "not used: \"Distance (km)\", \"Price per km\"",
        ),
        (
            "A,Z,Capacity,Unit,MRC\nX,Y,500,Mbps,80\nX,Y,2,Gbps,99",
            "500M=500 X-Y 80; 2G=2000 X-Y 99",
            "\"Unit\" as unit",
        ),
        ("from,to,service,circuits,MRC\nX,Y,Local,T1,80\nX,Y,Long,DS3,99", "Local=24 X-Y 80; Long=672 X-Y 99", ""),
        (
            "service,mbps,from,to,per_month\nA,10G,X,Y,0\nA,,X,Z,no bid\nB,5,X,Z,1.125",
            "A=10000 X-Y 0; B=5 X-Z 1.125",
            "",
        ),
        (
            "Route,Speed,MRC\nLON-AMS,1G,5\nSaint-Denis – Paris,1G,6",
            "1G=1000 LON-AMS 5; 1G=1000 Saint-Denis-Paris 6",
            "",
        ),
        (
            "A-End Address,A-End City,Z-End Address,Z-End City,Speed,MRC\n1 High St,X,2 Low St,Y,1G,5",
            "1G=1000 X-Y 5",
            "",
        ),
    ]);
}

#[test]
fn a_column_for_each_speed() {
    let both = "1G=1000 X-Y 110; 10G=10000 X-Y 520";
    assert_read(&[
        (
            "A End,Z End,1G,10G,100G\nX,Y,100,no bid,\nX,Z,-,500,N/A",
            "1G=1000 X-Y 100; 10G=10000 X-Z 500",
            "4 prices are no bid",
        ),
        (
            "A End,Z End,1G MRC,1G NRC,MRC 10 Gbps,NRC 10 Gbps,10G latency\nX,Y,100,360,500,720,4",
            both,
            "not used: \"10G latency\"",
        ),
        ("A End,Z End,1G,10G,Install\nX,Y,100,510,360", both, ""),
        (",,1G,,10G,\nA End,Z End,MRC,NRC,MRC,NRC\nX,Y,100,360,500,720", both, ""),
        ("A End,Z End,1G,,10G,\n,,MRC,NRC,MRC,NRC\nX,Y,100,360,500,720", both, ""),
        ("A End,Z End,Monthly,,One-off,\n,,1G,10G,1G,10G\nX,Y,100,500,360,720", both, ""),
        ("A,Z,10G Wave,10G Ethernet\nX,Y,5,6", "wave 10G=10000 X-Y 5; ethernet 10G=10000 X-Y 6", ""),
        ("A,Z,1G,10G\nX,Y,0,500", "10G=10000 X-Y 500", "a price of 0 is taken as no bid"),
        ("A,Z,1G,10G,Monthly cross-connect fee per end\nX,Y,9,,50", "1G=1000 X-Y 109", "as per_end"),
    ]);
}

#[test]
fn a_matrix_or_a_title_may_give_the_speed() {
    assert_read(&[
        (
            "10G MRC (EUR),X,Y,Z\nX,-,500,600\nY,,-,700\nZ,,,-",
            "€; 10G=10000 X-Y 500; 10G=10000 X-Z 600; 10G=10000 Y-Z 700",
            "matrix",
        ),
        ("100G prices 2027\nA End,Z End,MRC\nX,Y,5", "100G=100000 X-Y 5", "a price is for 100G"),
    ]);
    let sections =
        read_tariff(file("s", "A End,Z End,MRC\n1G,,\nX,Y,5\n10G waves,,\nX,Y,9\n* Valid for 30 days,,")).unwrap();
    assert_eq!(listed(&sections.value), "1G=1000 X-Y 5; 10G=10000 X-Y 9");
    let tabs = workbook(&[("1G", "A End,Z End,MRC\nX,Y,5"), ("10 Gbps", "A End,Z End,MRC\nX,Y,9.5")]);
    assert_eq!(quotes_in(&tabs).0, "1G=1000 X-Y 5; 10G=10000 X-Y 9.5");
}

#[test]
fn remarks_and_totals_are_no_quotes_and_may_be_warned_of() {
    assert_read(&[
        ("A,Z,1G\nX,Y,5\nAll prices are per year,,", "1G=1000 X-Y 0.42", "is divided by 12"),
        ("A,Z,1G\nX,Y,5\nWest,,\nX,Z,6", "1G=1000 X-Y 5; 1G=1000 X-Z 6", "warning: \"West\" heads the rows"),
        ("A,Z,1G,10G\nX,Y,,9\nX,Z,5,\n,,5,9", "10G=10000 X-Y 9; 1G=1000 X-Z 5", "skipped row 4 (a total"),
        ("Sent by Ron\nA,Z,1G,Access type\nX,Y,5,Direct connection", "1G=1000 X-Y 5", ""),
    ]);
}

#[test]
fn carriers_come_in_a_column_or_in_the_titles() {
    assert_read(&[
        (
            "Provider,A End,Z End,Speed,MRC\nEast,X,Y,1G,no bid\n,,,10G,500\nWest,X,Y,10G,450\nNorth,X,Y,1G,declined",
            "East 10G=10000 X-Y 500; West 10G=10000 X-Y 450",
            "in row 3, a blank end or speed is that of the row above",
        ),
        ("A,Z,Speed,Carrier A MRC,Carrier B MRC\nX,Y,1G,5,6", "Carrier A 1G=1000 X-Y 5; Carrier B 1G=1000 X-Y 6", ""),
    ]);
}

#[test]
fn prices_in_any_notation_and_period() {
    assert_read(&[
        (
            "A End;Z End;Speed;MRC\nX;Y;1,5 Gbps;€1.250,00\nX;Z;1G;1.100 €\nY;Z;1G;980,- EUR",
            "€; 1.5G=1500 X-Y 1250; 1G=1000 X-Z 1100; 1G=1000 Y-Z 980",
            "",
        ),
        ("A,Z,1G\nX,Y,€1.250\nX,Z,€980", "€; 1G=1000 X-Y 1250; 1G=1000 X-Z 980", "read \"€1.250\" as 1250"),
        ("A,Z,1G\nX,Y,104.167\nX,Z,98.50", "1G=1000 X-Y 104.167; 1G=1000 X-Z 98.5", ""),
        ("A,Z,Speed,Annual rental (£)\nX,Y,1G,1000", "£; 1G=1000 X-Y 83.33", "as per_year"),
        ("A,Z,Speed,Price\nX,Y,1G,1200/yr\nX,Z,1G,90 per month", "1G=1000 X-Y 100; 1G=1000 X-Z 90", ""),
        ("A,Z,Speed,Price,Billing\nX,Y,1G,1200,Annual\nX,Z,1G,90,Monthly", "1G=1000 X-Y 100; 1G=1000 X-Z 90", ""),
        ("All prices in CHF per year\nA,Z,1G\nX,Y,1200", "CHF; 1G=1000 X-Y 100", "divided by 12"),
        ("A,Z,Speed,MRC,Annual cost,Total contract value\nX,Y,1G,100,1200,3600", "1G=1000 X-Y 100", ""),
        ("A,Z,Speed,Access MRC,Port MRC,Total MRC\nX,Y,1G,60,40,100", "1G=1000 X-Y 100", "not used: \"Total MRC\""),
        ("A,Z,Speed,Access MRC,Port MRC\nX,Y,1G,5,6", "1G=1000 X-Y 11", ""),
        ("A,Z,Speed,MRC,A NRC,Z NRC\nX,Y,1G,5,18,54", "1G=1000 X-Y 7", ""),
        ("A,Z,Speed,Price per Mbps\nX,Y,1G,0.5", "1G=1000 X-Y 500", ""),
        ("A,Z,Speed,MRC (k€)\nX,Y,1G,5", "€; 1G=1000 X-Y 5000", ""),
        ("Prices in thousands\nA,Z,1G\nX,Y,5", "1G=1000 X-Y 5000", "multiplied by 1000"),
        ("A,Z,Speed,Charge type,Amount\nX,Y,1G,MRC,500\nX,Y,1G,NRC,90", "1G=1000 X-Y 502.5", ""),
        (
            "A,Z,Speed,MRC,Status\nX,Y,1G,100,Expired\nX,Z,1G,90,Firm\nX,X,1G,9,Firm",
            "1G=1000 X-Z 90",
            "both ends at one site",
        ),
    ]);
}

#[test]
fn installation_is_spread_over_the_term_wherever_that_is_given() {
    assert_read(&[
        ("A,Z,Speed,MRC,NRC,Term\nX,Y,1G,100,120,1 year\nX,Z,1G,100,,MTM", "1G=1000 X-Y 110; 1G=1000 X-Z 100", ""),
        ("A,Z,Speed,MRC,NRC,Term (years)\nX,Y,1G,100,120,5", "1G=1000 X-Y 102", ""),
        ("24 month term\nA,Z,Speed,MRC,NRC\nX,Y,1G,100,120", "1G=1000 X-Y 105", "has a term of 24 months"),
        ("A,Z,Speed,MRC 12M,MRC 60M,NRC\nX,Y,1G,100,80,120", "1G=1000 X-Y 110; 1G=1000 X-Y 82", ""),
    ]);
}

#[test]
fn what_could_be_misread_is_refused_with_its_cause() {
    for (sheet, fault) in [
        ("A,Z,Speed,MRC\nX,Y,10,5", "row 2: in \"Speed\", the size has no unit"),
        ("A,Z,Speed,MRC\nX,Y,100/20 Mbps,5", "the speed is not one that Telpak knows"),
        ("A,Z,Speed,MRC\nX,Y,64 kbps,5", "the speed must be from 1 to"),
        ("A,Z,MRC\n1G,,\nX,Y,5\n10G and 100G,,\nX,Y,9", "row 5: the speed can't be told"),
        ("A,Z,MRC\nX,Y,5", "row 2: the speed can't be told"),
        ("A,Z,Speed,Total price,Term\nX,Y,1G,3600,36", "for a month or for the whole term"),
        ("A,Z,Speed,MRC,Discount\nX,Y,1G,100,10%", "\"Discount\" may be taken off the price"),
        ("A,Z,1G,10G,Cross-connect fee\nX,Y,9,,50", "\"Cross-connect fee\" doesn't say how often it is paid"),
        ("A,Z,Speed,East MRC,West MRC\nX,Y,1G,5,6", "both price the same line"),
        ("A,Z,Speed,Qty,MRC\nX,Y,1G,2,500", "for one line or for all"),
        ("A,Z,1G\nX,Y,500-600", "is not a number"),
        ("A,Z,1G\nX,Y,1.2k", "is not a plain amount"),
        ("A,Z,1G\nX,Y,from 500", "is not a number"),
        ("A,Z,1G\nX,Y,#N/A", "row 2, \"#N/A\""),
        ("A,Z,1G\nX,Y,1,250", "more cells than the header"),
        ("A,Z,1G\nX,Y,(500)", "is negative"),
        ("A,Z,1G MRC\nX,Y,1200/yr", "name different periods"),
        ("A,Z,1G,NRC\nX,Y,500,TBD", "row 2: \"TBD\""),
        ("A,Z,1G,NRC,Term\nX,Y,500,90,3", "in months or in years"),
        ("A,Z,1G (€)\nX,Y,$500", "is in $, and others are in €"),
        ("A,Z,1G\nX,Y,5\nW,,6", "row 3: a quote needs both its ends"),
        ("Route,1G\nX > Y > Z,5", "a route must be two sites"),
    ] {
        let faults =
            read_tariff(file("sheet.csv", sheet)).map(|read| listed(&read.value)).expect_err(sheet).to_string();
        assert!(faults.contains(fault), "{sheet}\n{faults}");
    }
}

#[test]
fn requests_with_their_costs_are_no_quotes() {
    for sheet in
        ["from,to,circuits,cost\nA,B,3,500", "from,to,mbps,cost\nA,B,3,500", "from,to,demand (Gbps),MRC\nA,B,3,500"]
    {
        let intake = dropping::dropped(&[file("sheet.csv", sheet)]);
        assert!(intake.tariffs.is_empty() && intake.inputs.is_some(), "{sheet}");
    }
}

#[test]
fn a_table_with_distance_rates_may_have_speeds_and_no_bids_too() {
    let rates = "service,mbps,from,to,per_km,per_month\nA,1G,,,2,\nB,10G,X,Y,,no bid\nC,100G,X,Y,,900";
    let read = read_tariff(file("rates.csv", rates)).unwrap();
    assert_eq!((listed(&read.value).as_str(), read.value.services.len()), ("C=100000 X-Y 900", 2));
    assert!(read.notes.concat().contains("1 price is no bid"));
}

#[test]
fn sites_are_found_by_code_or_name_and_the_rest_are_listed() {
    let cities = "city,name,x,y\nCHIC,\"Chicago, IL\",0,0\nPORT,\"Portland, OR\",9,0\nPOME,\"Portland, ME\",0,9";
    let sheet = "A End,Z End,1G\nChicago,Portland OR,5\nchic,Portland (ME),7\nCHIC,Portland,1\nReno,Chicago.,2";
    let rates = read_tariff(file("sheet.csv", sheet)).unwrap().value;
    let requests = "from,to,mbps\nCHIC,PORT,1\nCHIC,POME,1";
    let problem = Problem::new(read(cities, requests).unwrap().value, rates).unwrap();
    assert_eq!(problem.cost(&Design::direct(&problem.network)), 1200);
    let lacking = "2 quotes are left out, for 2 sites that the network lacks: \"Portland\", \"Reno\".";
    assert_eq!(
        problem.site_notes(),
        [lacking, "Took Chicago as CHIC, Chicago. as CHIC, Portland (ME) as POME, Portland OR as PORT."]
    );

    let intake = dropping::dropped(&[file("c.csv", cities), file("r.csv", requests), file("sheet.csv", sheet)]);
    assert!(intake.warnings.contains(&format!("sheet: {lacking}")), "{:?}", intake.warnings);
}

#[test]
fn a_sheet_past_a_limit_gets_one_fault_at_the_row_that_passes_it() {
    let read = |header: &str, rows: usize, row: fn(usize) -> String| {
        let sheet = format!("{header}\n{}", (0..rows).map(row).collect::<String>());
        read_tariff(file("sheet.csv", &sheet)).map(|read| read.value.quotes.len()).map_err(|faults| faults.to_string())
    };
    let speeds = |at| format!("X,Y,{} Mbps,5\n", at + 1);
    assert_eq!(read("A,Z,Speed,MRC", limits::SERVICES, speeds), Ok(64));
    assert_eq!(read("A,Z,Speed,MRC", 5000, speeds).unwrap_err(), "sheet.csv, row 66: is past the limit of 64 services");
    let links = |at| format!("X{},Y{},5,6\n", at / 500, at % 500);
    assert_eq!(read("A,Z,1G,10G", limits::QUOTES / 2, links), Ok(250_000));
    let refusal = read("A,Z,1G,10G", limits::QUOTES / 2 + 9, links).unwrap_err();
    assert_eq!(refusal, "sheet.csv, row 125002: is past the limit of 250,000 quotes");
}

#[test]
fn unknown_words_beside_a_price_are_never_passed_over() {
    let read = |sheet: &str| read_tariff(file("bid.csv", &format!("A,Z,Speed,{sheet}")));
    let half_yearly = read("Price / 6 months\nX,Y,10G,6000").unwrap().value;
    assert_eq!(half_yearly.quotes[0].price(1).to_string(), "1000");
    for (sheet, asked) in [
        ("Price vuosittain\nX,Y,10G,12000", "doesn't say how often"),
        ("MRC\nX,Y,10G,500\nRates are per direction", "not for one line and month"),
        ("MRC,Notes\nX,Y,10G,500,half circuit only", "may change what a row means"),
        ("MRC,Lieferbar\nX,Y,10G,500,N\nX,Z,10G,900,Y", "says yes of some rows"),
    ] {
        let said = read(sheet).map_or_else(|faults| faults.to_string(), |read| read.notes.concat());
        assert!(said.contains(asked), "{said}");
    }
}
