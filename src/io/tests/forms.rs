//! Files as people save them give what the clean file gives.

use super::*;
use crate::model::Problem;

type Form = fn(&str) -> Vec<u8>;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn each_line(text: &str, change: impl Fn(&str) -> String) -> Vec<u8> {
    text.lines().map(|line| change(line) + "\n").collect::<String>().into()
}

const FORMS: [(&str, Form); 18] = [
    ("byte-order mark", |text| format!("\u{feff}{text}").into()),
    ("UTF-16", |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
    ("big-endian UTF-16 with no mark", |text| utf16(text, u16::to_be_bytes)),
    ("Windows-1252", |text| encoding_rs::WINDOWS_1252.encode(text).0.into()),
    ("semicolons and decimal commas", |text| text.replace(',', ";").replace('.', ",").into()),
    ("tabs", |text| text.replace(',', "\t").into()),
    ("bars", |text| text.replace(',', "|").into()),
    ("sep=", |text| format!("sep=;\r\n{}", text.replace(',', ";")).into()),
    ("CRLF", |text| text.replace('\n', "\r\n").into()),
    ("CR", |text| text.replace('\n', "\r").into()),
    ("title and blank rows", |text| format!("Plan for 1970, draft\n\n{}", text.replace('\n', "\n,,\n\n")).into()),
    ("totals row", |text| format!("{text}Total,,1514.5\n").into()),
    ("extra column", |text| each_line(text, |line| format!("remark,{line}"))),
    ("reversed columns", |text| each_line(text, |line| line.rsplit(',').collect::<Vec<_>>().join(","))),
    ("stray spaces", |text| text.replace(',', " , ").into()),
    ("quoted cells", |text| each_line(text, |line| format!("\"{}\"", line.replace(',', "\",\"")))),
    ("upper-case header", |text| {
        text.split_once('\n').map(|(header, rest)| format!("{}\n{rest}", header.to_uppercase())).unwrap().into()
    }),
    ("workbook", |text| workbook(&[("Sheet1", text)])),
];

#[test]
fn every_form_of_every_table_reads_alike() {
    let rates = read_tariff(file("rates", RATES)).unwrap().value;
    let design = read_routes(file("routes", ROUTES), &network()).unwrap().value;
    for (name, form) in FORMS {
        let files = [CITIES, REQUESTS, RATES, ROUTES].map(form);
        let [cities, requests, tariff, routes] = files.each_ref().map(|bytes| File { name, bytes });
        assert_eq!(read_network(cities, requests, 12).unwrap().value, network(), "{name}");
        assert_eq!(read_tariff(tariff).unwrap().value, rates, "{name}");
        assert_eq!(read_routes(routes, &network()).unwrap().value, design, "{name}");
    }
}

#[test]
fn one_workbook_holds_every_table() {
    let bytes = workbook(&[
        ("Notes", "Ask accounts"),
        ("Demand", REQUESTS),
        ("Sites", CITIES),
        ("Rates", RATES),
        ("Now", ROUTES),
    ]);
    let book = File { name: "plan.xlsx", bytes: &bytes };
    assert_eq!(read_network(book, book, 12).unwrap().value, network());
    assert_eq!(read_tariff(book).unwrap().value, crate::testing::tariff(RATES));
    assert_eq!(read_routes(book, &network()).unwrap().value.unrouted(), 0);
}

#[test]
fn the_trades_names_and_spellings_read_alike() {
    let cities = "Rate Center,Name,Latitude,Lng\nNYC,New York,40.71 N,74.01 W\n007,Cañon,38.44°N,105.24W\nNA,Nashville,N36.16,-86.78";
    for header in ["Origin,Destination,Qty", "source,target,demand", "A End,Z End,Lines"] {
        let requests = format!("{header}\n nyc ,007,\"1,500\"\nNew York,nashville,12.0\n007,na,2.5");
        assert_eq!(read(cities, &requests).unwrap().value, network(), "{header}");
    }
    let rates = RATES.replace("28,1200.5", "$28.00,\"$1,200.50\"");
    let in_dollars = crate::model::Tariff { currency: Some("$".into()), ..crate::testing::tariff(RATES) };
    assert_eq!(read_tariff(file("rates", &rates)).unwrap().value, in_dollars);
}

#[test]
fn a_matrix_says_how_it_was_counted() {
    for (matrix, note) in [
        (",NYC,007,NA\nNYC,0,1500,12\n007,1500,0,2.5\nNA,12,2.5,0", "exactly symmetric, so each pair counts once"),
        (",NYC,007,NA\nNYC,,1500,12\n007,,,2.5\nNA,,,", "gives each pair once"),
        (",NYC,007,NA\nNYC,-,1000,12\n007,500,-,2\nNA,0,0.5,-", "two directions of each pair are summed"),
    ] {
        let read = read(CITIES, matrix).unwrap();
        assert_eq!(read.value, network());
        assert!(read.notes.iter().any(|line| line.contains(note)), "{:?}", read.notes);
    }
}

#[test]
fn says_what_was_read() {
    let notes = read(CITIES, "from,to,Qty,Owner\nNYC,NA,1\nNA,NYC,2\nNYC,007,0").unwrap().notes;
    assert_eq!(
        notes,
        [
            "3 cities by latitude and longitude; 1 request; 1 row merged; 1 zero row skipped.",
            "cities.csv: 3 rows of cities, with city, name, lat, lon.",
            "requests.csv: 3 rows of requests, with from, to, \"Qty\" as circuits; not used: \"Owner\".",
            "requests.csv: 3 circuits in all.",
        ]
    );
    let routes =
        read_routes(file("now.csv", "route\nNYC > 007"), &read(CITIES, "from,to,wires\nNYC,NA,1").unwrap().value);
    assert_eq!(
        routes.unwrap().notes[2..],
        [
            "now.csv: 1 request has no route here, and will be added at least cost.",
            "now.csv: left out 1 route with no request: NYC > 007."
        ]
    );
}

#[test]
fn formulas_are_exported_as_text_and_read_back_unchanged() {
    let network = read("city,x,y\n=1+1,0,0\n@A,3,4\n''-B,9,9", "from,to,wires\n=1+1,@A,1\n@A,''-B,1").unwrap().value;
    let problem = Problem::new(network.clone(), crate::testing::tariff("service,circuits,per_mile\n+X,1,1")).unwrap();
    let design = Design::direct(&network);
    let [(_, links), (_, routes), _] = crate::testing::files_of(&problem, &design).try_into().unwrap();
    assert!(links.starts_with("from,to,miles,wires,'+X,cost\n'=1+1,'@A,5,"), "{links}");
    assert_eq!(read_routes(file("routes.csv", &routes), &network).unwrap().value, design);
    assert_eq!(
        read(&clean::cities_csv(&network.cities), &clean::merged_requests_csv(&network)).unwrap().value,
        network
    );
}

#[test]
fn a_longitude_in_brackets_is_west() {
    let bracketed = read(&CITIES.replace("-74.01", "(74.01)"), REQUESTS).unwrap().value;
    assert_eq!(bracketed, network());
}

#[test]
fn its_own_titles_may_be_in_capitals_and_need_numbers() {
    let (header, rows) = RATES.split_once('\n').unwrap();
    let rates = |text: &str| read_tariff(file("rates.csv", text)).map(|read| read.value);
    assert_eq!(rates(&format!("{}\n{rows}", header.to_uppercase())), rates(RATES));
    let faults = rates(&RATES.replace(",28,", ",n/a,")).unwrap_err();
    assert_eq!(faults.to_string(), "rates.csv, row 4, \"n/a\": the rate is not a number");
}
