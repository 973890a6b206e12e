//! A network's changes on the page.

use serde_json::{Value, json};

use super::*;
use crate::io::intake::Inputs;
use crate::model::CityId;

fn inputs() -> Inputs {
    Inputs {
        cities: "city,name,x,y\nA,Alton,0,0\nB,,3,4\nC,,6,8".into(),
        requests: "from,to,circuits,protect\nAlton,B,1,\nA,B,2,link\nB,C,3,".into(),
        wires_per_circuit: 12,
        link_rules: Some("from,to,held\nB,C,5\nA,C,1".into()),
        ..Inputs::default()
    }
}

fn edited(inputs: &Inputs, edit: Value) -> Result<Inputs, String> {
    inputs.edited(&serde_json::from_value(edit).unwrap())
}

#[test]
fn a_network_is_drawn_from_nothing() {
    let mut inputs =
        Inputs { cities: "city,lat,lon".into(), requests: "from,to,mbps".into(), link_rules: None, ..inputs() };
    assert_eq!(inputs.read().unwrap().cities.len(), 0);
    for edit in [
        json!({"kind": "city", "city": null, "code": "LON", "name": "London", "place": [-0.127_612_3, 51.5]}),
        json!({"kind": "city", "code": "AMS", "place": [364.9, 52.37], "transit": false}),
        json!({"kind": "requests", "rows": [{"from": "london", "to": "AMS", "amount": "10G", "protect": "city"}]}),
        json!({"kind": "linkRule", "from": "LON", "to": "AMS", "held": "1 Gb/s"}),
    ] {
        inputs = edited(&inputs, edit).unwrap();
    }
    assert_eq!(inputs.cities, "city,name,lat,lon,transit\nLON,London,51.5,-0.12761,yes\nAMS,,52.37,4.9,no\n");
    assert_eq!(inputs.requests, "from,to,mbps,protect\nLON,AMS,10000,city\n");
    assert_eq!(inputs.link_rules.unwrap(), "from,to,held,banned,risks\nLON,AMS,1000,,\n");
}

#[test]
fn requests_rules_and_quotes_follow_a_city() {
    let renamed = edited(&inputs(), json!({"kind": "city", "city": "A", "code": "Z", "name": "Zion"})).unwrap();
    assert_eq!(renamed.read().unwrap().requests, inputs().read().unwrap().requests);
    assert_eq!(renamed.link_rules.unwrap(), "from,to,held,banned,risks\nZ,C,1,,\nB,C,5,,\n");
    let rates = crate::testing::tariff("service,circuits,from,to,per_month\nT,24,Alton,B,1");
    assert_eq!(edit::with_site_renamed(&rates, &inputs().read().unwrap().cities, "A", "Z").unwrap().sites, ["Z", "B"]);

    let deleted = edited(&inputs(), json!({"kind": "deleteCity", "city": "A"})).unwrap();
    assert_eq!(deleted.requests, "from,to,circuits,wires\nB,C,3,\n");
    assert_eq!(deleted.read().unwrap().rules.links[&[CityId(0), CityId(1)]].held, 60);
    assert_eq!(
        edited(&inputs(), json!({"kind": "city", "city": "A", "code": "b"})).unwrap_err(),
        "another city has the code b"
    );
}

#[test]
fn one_of_a_pairs_requests_changes_alone() {
    let rows =
        json!([{"from": "B", "to": "A", "was": "link", "amount": 7}, {"from": "B", "to": "C", "protect": "city"}]);
    let after = edited(&inputs(), json!({"kind": "requests", "rows": rows})).unwrap();
    assert_eq!(after.requests, "from,to,circuits,wires,protect\nA,B,1,,\nB,C,3,,city\nB,A,7,,link\n");
    assert_eq!(after.cities, inputs().cities);
}

#[test]
fn a_links_rule_is_set_and_cleared() {
    let set =
        edited(&inputs(), json!({"kind": "linkRule", "from": "C", "to": "B", "banned": true, "risks": "duct; Duct"}))
            .unwrap();
    let cleared = edited(&set, json!({"kind": "linkRule", "from": "A", "to": "C", "held": ""})).unwrap();
    assert_eq!(cleared.link_rules.unwrap(), "from,to,held,banned,risks\nB,C,5,yes,duct\n");
}
