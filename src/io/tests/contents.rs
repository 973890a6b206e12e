//! Tables are read by what they hold, and what can't be read safely is refused by name.

use super::*;
use crate::model::{CityId, Measure, Problem};
use crate::testing::tariff;

const SITES: &str = "city,lat,lon\nBOS,42.36,-71.06\nNYC,40.71,-74.01\nCHI,41.88,-87.63\n";
const WANTED: &str = "from,to,circuits\nBOS,NYC,10\nNYC,CHI,20\n";

/// Each request's length and wires, whatever its cities are called.
fn shape(network: &Network) -> Vec<(u32, u32)> {
    let mut shape: Vec<_> = network.requests.iter().map(|request| (request.miles, request.wires)).collect();
    shape.sort_unstable();
    shape
}

fn shape_of(cities: &str, requests: &str) -> Vec<(u32, u32)> {
    shape(&read(cities, requests).unwrap_or_else(|faults| panic!("{cities}\n{requests}\n{faults}")).value)
}

fn refusal(cities: &str, requests: &str) -> String {
    read(cities, requests).expect_err(requests).to_string()
}

#[test]
fn lists_of_requests() {
    for requests in [
        "Circuit No,From,To,Qty\n1001,BOS,NYC,10\n1002,NYC,CHI,20",
        "Circuit,From,To,Lines\nK-1,BOS,NYC,10\nK-2,NYC,CHI,20",
        "id,source,target,value,miles,cost\n1,BOS,NYC,10,190,5\n2,NYC,CHI,20,712,6",
        ",city1,city2,flow\n0,BOS,NYC,10\n1,NYC,CHI,20",
        "From Site ID,To Site ID,# of circuits\nBOS,NYC,10\nNYC,CHI,20",
        "Origin,Origin Code,Destination,Destination Code,Qty\nBoston,BOS,New York,NYC,10\nNew York,NYC,Chicago,CHI,20",
        "\"from\" \"to\" \"n\"\n\"1\" \"BOS\" \"NYC\" 10\n\"2\" \"NYC\" \"CHI\" 20",
        "od;do;ile\nBOS;NYC;10\nNYC;CHI;20",
        "BOS,NYC,10\nNYC,CHI,20",
        "customer,from,to,circuits\nTotal Energies,BOS,NYC,10\n#2,NYC,CHI,20\n# checked\nTotal,,,30",
        "from,to,circuits,address\nBOS,NYC,10,\"1 Main St\nBoston, MA\"\nNYC,CHI,20,19\" rack",
        "from,to,Demand (wires)\nBOS,NYC,120\nNYC,CHI,240",
    ] {
        assert_eq!(shape_of(SITES, requests), shape_of(SITES, WANTED), "{requests}");
    }
}

#[test]
fn matrices_as_programs_write_them() {
    for requests in [
        "\"\",\"BOS\",\"NYC\",\"CHI\"\n\"BOS\",NA,10,NA\n\"NYC\",10,NA,20\n\"CHI\",NA,20,NA",
        "\"BOS\" \"NYC\" \"CHI\"\n\"BOS\" 0 10 0\n\"NYC\" 10 0 20\n\"CHI\" 0 20 0",
        "NYC\tCHI\nBOS\t10\t0\nNYC\t0\t20",
        "Sum of circuits,Column Labels,,,\nRow Labels,CHI,NYC,(blank),Grand Total\nBOS,,10,,10\nNYC,20,,,20\n(blank),,,,\nGrand Total,20,10,,30",
        ",circuits,circuits\nto,CHI,NYC\nfrom,,\nBOS,NaN,10.0\nNYC,20.0,NaN",
        "from \\ to,NYC\nBOS,10\nCHI,20",
        ",from,NYC,CHI\n0,BOS,10,\n1,NYC,,20",
        ",,To,,\n,,BOS,NYC,CHI,Remarks\nFrom,BOS,0,10,0,new\n,NYC,10,0,20\n,CHI,0,20,0",
        ",BOS,NYC,CHI\nBOS,99,10,0\nNYC,10,x,20\nCHI,0,20,5",
    ] {
        assert_eq!(shape_of(SITES, requests), shape_of(SITES, WANTED), "{requests}");
    }
    let numbered = SITES.replace("BOS", "1").replace("NYC", "2").replace("CHI", "3");
    for requests in
        [",1,2,3\n1.0,0,10,0\n2.0,10,0,20\n3.0,0,20,0", "\"\",\"X2\",\"X3\"\n\"1\",10,0\n\"2\",0,20", "1,2,10\n2,3,20"]
    {
        assert_eq!(shape_of(&numbered, requests), shape_of(SITES, WANTED), "{requests}");
    }
}

#[test]
fn tables_of_cities() {
    for cities in [
        "City,CLLI,Lat,Long\nBoston,BOS,42.36,-71.06\nBoston,BOS2,42.3,-71\nNew York,NYC,40.71,-74.01\nChicago,CHI,41.88,-87.63",
        "GEOID,USPS,INTPTLAT,INTPTLONG\n1,BOS,42.36,-71.06\n2,NYC,40.71,-74.01\n3,CHI,41.88,-87.63",
        "site,X (deg),Y (deg)\nBOS,-71.06,42.36\nNYC,-74.01,40.71\nCHI,-87.63,41.88",
        "code,location\nBOS,SRID=4326;POINT(-71.06 42.36)\nNYC,Point Z (-74.01 40.71 9)\nCHI,POINT(-87.63 41.88)\nLAB,POINT EMPTY",
        "site,\"Lat, Long\"\nBOS,\"42.36, -71.06\"\nNYC,\"40.71, -74.01\"\nCHI,\"41.88, -87.63\"",
        "city,lat,lon\nＢＯＳ,42.36,-71.06\nNYC,40.71,-74.01\nCHI,41.88,-87.63\nLAB,#N/A,#N/A\nNEW,TBD,\nOLD,40.1,",
    ] {
        assert_eq!(shape_of(cities, WANTED), shape_of(SITES, WANTED), "{cities}");
    }
    for both in [
        "A End,A End Lat,A End Long,Z End,Z End Lat,Z End Long,Qty\nBOS,42.36,-71.06,NYC,40.71,-74.01,10\nNYC,,,CHI,41.88,-87.63,20",
        "from,to,lat1,lon1,lat2,lon2,weight\nBOS,NYC,42.36,-71.06,40.71,-74.01,10\nNYC,CHI,40.71,-74.01,41.88,-87.63,20",
    ] {
        assert_eq!(shape_of(both, both), shape_of(SITES, WANTED), "{both}");
    }
}

#[test]
fn a_unit_in_a_header_is_converted() {
    for requests in [
        "from,to,Traffic (Gb/s)\nBOS,NYC,1.5",
        "from,to,demand_kbps\nBOS,NYC,1500000",
        "from,to,Bandwidth\nBOS,NYC,1G\nNYC,BOS,500 Mbps",
        "Gbit/s,BOS,NYC\nBOS,0,1.5\nNYC,1.5,0",
        "from,to,qty,unit\nBOS,NYC,1.5,Gbps",
        "Demand in Gb/s\nfrom,to,demand\nBOS,NYC,1.5",
    ] {
        let network = read(SITES, requests).unwrap().value;
        assert_eq!((network.measure, network.requests[0].wires), (Measure::Mbps, 1500), "{requests}");
    }
    for (header, far) in [
        ("x (ft),y (ft)", "52800"),
        ("x_km,y_km", "16.09344"),
        ("xkm,ykm", "16.09344"),
        ("Easting [m],Northing [m]", "16093.44"),
    ] {
        assert_eq!(
            shape_of(&format!("city,{header}\nA,0,0\nB,0,{far}"), "from,to,wires\nA,B,1"),
            [(10, 1)],
            "{header}"
        );
    }
    for header in ["Annual rate per mile,Fixed (per year)", "$/mile/yr,Annual charge", "Per mile p.a.,Per year"] {
        let rates = tariff(&format!("service,circuits,{header}\nT1,24,180,1200"));
        assert_eq!(rates.services, tariff("service,circuits,per_mile,per_month\nT1,24,15,100").services, "{header}");
    }
    assert_eq!(tariff("service,circuits,Rate (cents/km)\nT1,24,250"), tariff("service,circuits,per_km\nT1,24,2.5"));
}

#[test]
fn coordinates_in_km_give_whole_km_back() {
    let cities: String = (0..40).map(|at| format!("C{at},{},7\n", at * 100)).collect();
    let network = read(&format!("city,x (km),y (km)\n{cities}"), "from,to,wires\nC0,C1,1").unwrap().value;
    let problem = Problem::new(network, tariff("service,circuits,per_km\nT1,24,1")).unwrap();
    assert!((1..40).all(|at| problem.network.cities.miles(CityId(at - 1), CityId(at)) == 100));
}

#[test]
fn bands_written_as_ranges() {
    let rates = |bands: [&str; 3]| {
        format!("service,circuits,Band,per_mile\nV,1,{},3\nV,1,{},2\nV,1,{},1", bands[0], bands[1], bands[2])
    };
    for bands in
        [["1–25", "26–100", "101+"], ["up to 25 mi", "25 to 100", "> 100"], ["0 - 25", "26 - 100", "101 and over"]]
    {
        assert_eq!(tariff(&rates(bands)), tariff(&rates(["25", "100", ""])), "{bands:?}");
    }
    for table in [
        "service,circuits,Distance,per_mile\nV,1,0-25,3\nV,1,26-100,2\nV,1,101+,1",
        "service,circuits,From,To,per_mile\nV,1,0,25,3\nV,1,26,100,2\nV,1,101,,1",
        "service,circuits,From miles,To miles,per_mile\nV,1,0,25,3\nV,1,26,100,2\nV,1,101,,1",
    ] {
        assert_eq!(tariff(table), tariff(&rates(["25", "100", ""])), "{table}");
    }
    let gap = read_tariff(file("t", &rates(["0-25", "51-100", "over 100"]))).unwrap_err();
    assert!(gap.to_string().contains("row 3, \"51-100\": the band must start where the one before ends"), "{gap}");
}

#[test]
fn what_could_be_misread_is_refused_by_name() {
    for (requests, named) in [
        ("from,to,Demand (Erlangs)\nBOS,NYC,10", "erlangs"),
        ("from,to,Demand (MB/s)\nBOS,NYC,10", "bytes"),
        ("from,to,miles\nBOS,NYC,190", "quantity"),
        ("Circuit,From,To\n17,BOS,NYC\n402,NYC,CHI", "quantity"),
        ("Lines #,From,To\n7,BOS,NYC\n2,NYC,CHI", "quantity"),
        ("from,to,Number\nBOS,NYC,10\nNYC,CHI,20", "quantity"),
        ("from,to,Traffic (GB/month)\nBOS,NYC,10", "GB/month"),
        ("from,to,circuits\nBOS,NYC,10\n#####,CHI,20", "#####"),
        ("from,to,circuits,note,more\nBOS,NYC,10,\"\nNYC,CHI,20,\"\n", "quotation mark"),
        ("from,to,bandwidth\nBOS,NYC,100", "\"bandwidth\""),
        ("from,to,voice,data\nBOS,NYC,1,2", "\"voice\", \"data\""),
        ("from,to,circuits,protect,protect\nBOS,NYC,1,none,link", "two columns could be protect"),
        ("from,to,circuits\nBOS,NYC,#REF!", "row 2, \"#REF!\": the spreadsheet left an error"),
        (",BOS,NYC\nBOS,0,#DIV/0!\nNYC,1,0", "#DIV/0!"),
        ("customer,from,to,circuits\nTotal Energies,BOS,NYX,10\nx,BOS,NYC,1", "NYX"),
        ("BOS,NYX,10\nNYC,CHI,20\nBOS,CHI,5", "NYX"),
        ("from,to,circuits\nBOS,NYC,10\n\",CHI,20\n\",BOS,5", "row 3"),
        ("from,to,circuits,protect\nBOS,NYC,10,link\nNYC,CHI,20,\"", "protect must be"),
    ] {
        assert!(refusal(SITES, requests).contains(named), "{}", refusal(SITES, requests));
    }
    let unplaced = read("city,x,y\nBOS,,\nNYC,0,0\nCHI,5,5", WANTED).unwrap().value;
    let refusal_of_lengths =
        Problem::new(unplaced, tariff("service,circuits,per_mile\nT1,24,1")).unwrap().check_units();
    assert_eq!(refusal_of_lengths.unwrap_err().0, "these rates go by length, and BOS has no position; give it one");
    for title in ["Per mile (weekly)", "Per mile (3 years)", "Rate (per circuit-mile)", "Rate per mile (per 100 miles)"]
    {
        let fault = read_tariff(file("t", &format!("service,circuits,{title}\nT1,24,1"))).unwrap_err().to_string();
        assert!(fault.contains(title) && fault.contains("can't convert"), "{fault}");
    }
    assert_eq!(
        tariff("service,circuits,per_mile,billing\nT1,24,180,yearly"),
        tariff("service,circuits,per_mile\nT1,24,15")
    );
    let numbered = SITES.replace("BOS", "1").replace("NYC", "2").replace("CHI", "3");
    assert!(refusal(&numbered, "u,v,w\n1,2,3\n2,3,1\n3,1,2").contains("can't be told"));
}

#[test]
fn what_could_change_a_price_is_warned_of() {
    for (requests, named) in [
        ("from,to,circuits,status\nBOS,NYC,10,Active\nNYC,CHI,20,Cancelled", "left out row 3"),
        ("from,to,circuits,growth\nBOS,NYC,10,1.5", "\"growth\" may hold factors"),
        ("from,to,circuits,spread\nBOS,NYC,10,1.5", "\"spread\" holds numbers"),
        ("from,to\nBOS,NYC", "one circuit"),
        ("from,to,Demand (T1s)\nBOS,NYC,10", "no unit that Telpak knows"),
        ("from,to,Batch\nBOS,NYC,10", "\"Batch\" is read as the number of circuits"),
        ("from,to,circuits,\nBOS,NYC,10,5", "column 4 holds numbers"),
        ("from,to,circuits\nBOS,NYC,10\n#NYC,CHI,20", "row 3"),
        (",BOS,NYC,CHI\nBOS,0,1,2\nNYC,,0,3\nCHI,2,3,0", "symmetric but for BOS–NYC"),
        ("from,to,n\nBOS,NYC,7\nNYC,BOS,7\nBOS,CHI,2\nCHI,BOS,2", "both ways round"),
    ] {
        let notes = read(SITES, requests).unwrap().notes;
        assert!(notes.iter().any(|note| note.contains("warning") && note.contains(named)), "{notes:?}");
    }
    let discounted = read_tariff(file("t", "service,circuits,per_mile,discount\nT1,24,1,15%")).unwrap_err();
    assert!(discounted.to_string().contains("--answer 't:discount=discount'"), "{discounted}");
}

#[test]
fn thousands_of_faults_with_one_cause_are_one_message() {
    let rows: String = (0..3000).map(|at| format!("Elsewhere {at},NYC,1\n")).collect();
    let faults = read(SITES, &format!("from,to,circuits\n{rows}BOS,NYC,-1")).unwrap_err();
    assert_eq!((faults.listed.len(), faults.unlisted), (2, 2999));
    let start = "requests.csv, row 2, \"Elsewhere 0\": unknown city (and 2,999 more like it, as in row 3 \"Elsewhere 1\", row 4";
    assert!(faults.to_string().starts_with(start), "{faults}");
    assert!(faults.to_string().ends_with("row 3002, \"-1\": the quantity is negative"), "{faults}");
}

#[test]
fn a_formula_saved_with_a_placeholder_is_no_zero() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row_matrix(0, 0, [["from", "to", "circuits"], ["BOS", "NYC", "1"], ["NYC", "CHI", ""]]).unwrap();
    sheet.write_formula(2, 2, "=10*2").unwrap();
    let bytes = book.save_to_buffer().unwrap();
    let faults = read_network(file("cities", SITES), File { name: "book", bytes: &bytes }, 12).unwrap_err();
    assert!(
        faults.to_string().starts_with("book, row 3, \"(a formula)\": this formula was never calculated"),
        "{faults}"
    );
}

#[test]
fn xls_and_ods_workbooks_read_as_xlsx_does() {
    let read = |name: &str| {
        let bytes = std::fs::read(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        read_network(File { name, bytes: &bytes }, File { name, bytes: &bytes }, 12).unwrap().value
    };
    for name in ["triangle.xls", "triangle.ods"] {
        assert_eq!(shape(&read(name)), shape(&read("triangle.xlsx")), "{name}");
    }
}
