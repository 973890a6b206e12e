//! Inventories as they come from the systems that keep them.

use serde_json::json;

use super::dropping::{dropped, taken};
use super::*;
use crate::io::intake::{Dropped, Inputs};
use crate::model::{Cents, Problem};
use crate::testing::{AS_OF, Leased, tariff};

fn answered(answers: &[(&str, &str)]) -> Answers {
    Answers::default().with(answers.iter().copied())
}

/// Each lease's id, Mb/s, cents a month and months left.
fn leases_with(csv: &str, answers: &[(&str, &str)]) -> Vec<(String, u32, Cents, u32)> {
    let network = Leased::new(csv).read(&answered(answers)).unwrap_or_else(|faults| panic!("{csv}\n{faults}")).value;
    network
        .inventory
        .leases
        .iter()
        .map(|lease| (lease.id.clone(), lease.wires, lease.per_month, lease.months_left))
        .collect()
}

fn refusal(csv: &str) -> String {
    Leased::new(csv).read(&Answers::default()).expect_err(csv).to_string()
}

fn notes(csv: &str) -> String {
    Leased::new(csv).read(&Answers::default()).unwrap().notes.join("\n")
}

fn ending(dates: &[&str]) -> String {
    let rows: String = dates.iter().map(|date| format!("A,B,100,5,\"{date}\"\n")).collect();
    format!("from,to,mbps,per_month,End date\n{rows}")
}

const NETBOX: &str = "\
ID,Circuit ID,Provider,Account,Type,Status,Tenant,Side A,Side Z,Installed,Terminates,Commit Rate (Kbps),Description,MRC
7,WV-1,East,,Wave,Active,,Alder,Birch,2024-05-01,2027-05-01,10000000,,1200.50
8,WV-2,East,,Wave,Deprovisioning,,Alder,Cedar,2023-05-01,2026-05-01,1000000,,400
9,WV-3,West,,Wave,Decommissioned,,Birch,Cedar,2020-05-01,2023-05-01,1000000,,999
10,WV-4,West,,Wave,Planned,,Birch,Cedar,,,1000000,,777";

#[test]
fn a_netbox_export_counts_what_is_still_paid_for_and_says_what_is_not() {
    assert_eq!(leases_with(NETBOX, &[]), [("WV-1".into(), 10_000, 120_050, 4), ("WV-2".into(), 1000, 40_000, 0)]);
    let notes = notes(NETBOX);
    assert!(["Deprovisioning", "Decommissioned", "Planned"].iter().all(|status| notes.contains(status)), "{notes}");
    assert_eq!(leases_with(NETBOX, &[("Status: Planned", "keep")]).len(), 3);
}

#[test]
fn a_billing_export_is_summed_by_circuit_and_brought_to_a_month() {
    let csv = "Invoice,Vendor,Service ID,A Location,Z Location,Bandwidth,Billing frequency,Amount,Contract start,Term\n\
               901,East,E/17,Alder,Birch,1 Gbps,Quarterly,\"$3,000.00\",01-Feb-2026,24 months\n\
               902,West,W/3,Birch,Cedar,100M,Monthly,$250.10,15-Dec-2023,3 years\n\
               902,West,W/3,Birch,Cedar,100M,One-time,$90.00,,\n\
               Total,,,,,,,\"$3,340.10\",,";
    assert_eq!(leases_with(csv, &[]), [("E/17".into(), 1000, 100_000, 13), ("W/3".into(), 100, 25_010, 0)]);
}

#[test]
fn a_date_is_read_in_any_common_spelling_and_its_months_are_rounded_up() {
    let spellings = "2027-03-31|31/3/2027|3/31/27|31.03.2027|31 March 2027|Mar 31, 2027|31-Mar-27|20270331|2027/03/31|\
                     2027-03-31T00:00:00Z|31. März 2027|March 2027|2027-03|Wednesday, March 31st, 2027|46477";
    for date in spellings.split('|') {
        assert_eq!(leases_with(&ending(&[date]), &[])[0].3, 3, "{date}");
    }
    let months: Vec<_> =
        leases_with(&ending(&["2027-02-15", "2027-02-16", AS_OF, "2020-01-01", "month-to-month"]), &[]);
    assert_eq!(months.iter().map(|lease| lease.3).collect::<Vec<_>>(), [1, 2, 0, 0, 0]);
}

#[test]
fn a_date_that_nothing_settles_is_asked_about() {
    let asked = refusal(&ending(&["3/4/2027"]));
    assert!(["leases.csv, row 2", "3 April 2027", "4 March 2027"].iter().all(|part| asked.contains(part)), "{asked}");
    assert_eq!(leases_with(&ending(&["3/4/2027"]), &[("dates", "day_first")])[0].3, 3);
    assert_eq!(leases_with(&ending(&["3/4/2027", "25/4/2027"]), &[])[0].3, 3);
    assert_eq!(leases_with(&ending(&["3/4/2027", "4/25/2027"]), &[])[0].3, 2);
    assert!(refusal(&ending(&["3/4/2027", "4/25/2027", "25/4/2027"])).contains("3/4/2027"));
}

#[test]
fn a_row_that_cannot_be_read_is_refused_with_its_file_and_row() {
    for (row, cause) in [
        ("A,Atlantis,100,$5,2027-03-31", "Atlantis"),
        ("A,C,100,$5,2027-02-30", "no date"),
        ("A,C,100,$5,when the ship comes in", "no date"),
        ("A,C,100,€5,2027-03-31", "€"),
        ("A,C,100,,2027-03-31", "no price"),
        ("A,C,100,-$5,2027-03-31", "negative"),
        ("A,C,,$5,2027-03-31", "size"),
        ("A,,100,$5,2027-03-31", "both its ends"),
        ("A,A,100,$5,2027-03-31", "in one"),
    ] {
        let said = refusal(&format!("from,to,mbps,per_month,ends\nA,B,100,$5,2027-03-31\n{row}"));
        assert!(said.contains("leases.csv, row 3") && said.contains(cause), "{row}: {said}");
    }
}

#[test]
fn leases_and_rates_in_two_currencies_are_not_added() {
    let network = Leased::new("from,to,mbps,per_month,months_left\nA,B,100,£5,1").read(&Answers::default()).unwrap();
    let problem = Problem::new(network.value, tariff("service,mbps,per_month\n1G,1000,€90")).unwrap();
    let said = problem.check_units().unwrap_err().0;
    assert!(["leases.csv, row 2", "£", "€"].iter().all(|part| said.contains(part)), "{said}");
}

#[test]
fn a_row_of_several_lines_is_as_many_leases_and_loses_no_cent() {
    let csv = "Circuit ID,from,to,mbps,Qty,Total monthly,months_left\nX,A,B,100,3,100.00,2";
    assert!(refusal(csv).contains("for one or for all"));
    let prices: Vec<_> = leases_with(csv, &[("Total monthly is for", "all")]).iter().map(|lease| lease.2).collect();
    assert_eq!(prices, [3334, 3333, 3333]);
}

#[test]
fn an_id_that_comes_twice_is_asked_about() {
    let csv = "lease,from,to,mbps,per_month,months_left\nX,A,B,100,70,2\nX,A,B,100,5,2";
    assert!(refusal(csv).contains("is also in leases.csv, row 2"));
    let prices = |answer| leases_with(csv, &[("repeated ids", answer)]).iter().map(|lease| lease.2).collect::<Vec<_>>();
    assert_eq!([prices("add"), prices("last"), prices("apart")], [vec![7500], vec![500], vec![7000, 500]]);
}

#[test]
fn an_exit_charge_may_be_a_share_or_an_amount() {
    let csv = "from,to,mbps,per_month,months_left,Early termination fee\nA,B,100,90,10,50%\nA,B,100,90,10,$300\nA,B,100,90,10,";
    let network = Leased::new(csv).read(&Answers::default()).unwrap().value;
    let charges: Vec<_> = network.inventory.leases.iter().map(|lease| lease.exit_charge()).collect();
    assert_eq!(charges, [45_000, 30_000, 90_000]);
}

#[test]
fn an_inventory_is_told_from_quotes_by_its_contents_and_is_never_on_offer() {
    let inventory = "Circuit ID,Provider,From,To,Circuits,MRC,Contract end\nX-1,East,A,B,24,50,2031-03-31";
    let quotes = "Quote ID,Provider,From,To,Circuits,MRC,Valid until\nQ-1,East,A,B,24,40,2031-03-31";
    let intake = dropped(&[file("a.csv", inventory), file("b.csv", quotes)]);
    assert_eq!(intake.inputs.unwrap().read().unwrap().inventory.todays_bill(), Some(5000));
    assert_eq!(intake.tariffs.len(), 1);
    assert!(intake.tariffs[0].1.contains("40") && !intake.tariffs[0].1.contains("50"));
    assert!(read_tariff(file("a.csv", inventory)).unwrap_err().to_string().contains("leases"));
}

fn loaded(leases: &str) -> Inputs {
    let Leased { cities, requests, .. } = Leased::new(leases);
    let bare = Inputs { cities: cities.into(), requests: requests.into(), wires_per_circuit: 12, ..Inputs::default() };
    let inputs = taken(&[Dropped::new(file("inventory.csv", leases), false)], &bare, false).inputs.unwrap();
    assert!(inputs.as_of.is_some(), "the day is saved with the first leases");
    Inputs { as_of: Some(AS_OF.into()), ..inputs }
}

#[test]
fn leases_are_added_changed_and_deleted() {
    let edited = |inputs: &Inputs, edit| inputs.edited(&serde_json::from_value(edit).unwrap());
    let bill = |inputs: &Inputs| inputs.read().unwrap().inventory.todays_bill();
    let mut inputs = loaded("lease,from,to,mbps,per_month,ends\nX,A,B,1000,70,2027-03-31");
    let new =
        json!({"kind": "lease", "id": "Y", "from": "Cedar", "to": "A", "size": "1G", "perMonth": "5.25", "ends": "6"});
    inputs = edited(&inputs, new.clone()).unwrap();
    assert!(edited(&inputs, new).unwrap_err().contains("another lease has the id Y"));
    inputs = edited(&inputs, json!({"kind": "lease", "lease": "X", "perMonth": "80"})).unwrap();
    assert_eq!(bill(&inputs), Some(8525));
    assert_eq!(
        inputs.read().unwrap().inventory.leases.iter().map(|lease| lease.months_left).collect::<Vec<_>>(),
        [3, 6]
    );
    assert!(edited(&inputs, json!({"kind": "lease", "lease": "X", "ends": "3/4/2027"})).is_err());
    for lease in ["X", "Y"] {
        inputs = edited(&inputs, json!({"kind": "deleteLease", "lease": lease})).unwrap();
    }
    assert_eq!(bill(&inputs), None);
}

#[test]
fn new_cities_in_another_order_keep_the_leases_on_their_links() {
    let inputs = loaded("lease,from,to,mbps,per_month,months_left\nX,A,B,1000,70,2");
    let cities = file("cities.csv", "city,x,y\nC,9,9\nB,5,0\nA,0,0");
    let network = taken(&[Dropped::new(cities, false)], &inputs, false).inputs.unwrap().read().unwrap();
    assert_eq!(crate::testing::codes(&network, &network.inventory.leases[0].ends), "B A");
}

#[test]
fn invoices_of_several_months_are_not_added_up() {
    let csv = "Invoice date,From,To,Speed,Amount billed,months_left\n\
               2026-11-01,A,B,1G,900,1\n2026-10-01,A,B,1G,950,2\n2026-10-01,A,C,1G,800,2";
    assert!(refusal(csv).contains("more than one \"Invoice date\""));
    let prices = |answer| leases_with(csv, &[("invoices", answer)]).iter().map(|lease| lease.2).collect::<Vec<_>>();
    assert_eq!([prices("latest"), prices("all")], [vec![90_000, 80_000], vec![90_000, 95_000, 80_000]]);
}

#[test]
fn a_circuit_that_has_been_disconnected_is_asked_about() {
    let csv = "Circuit ID,From,To,Mbps,MRC,Disconnect date,Term end\n\
               x,A,B,1000,900,2099-01-31,2027-06-01\ny,A,C,1000,800,2020-03-31,2020-03-01";
    assert!(refusal(csv).contains("leases.csv, row 3"));
    assert_eq!(leases_with(csv, &[("Disconnect date has passed", "drop")]), [("x".into(), 1000, 90_000, 5)]);
}

#[test]
fn a_credit_comes_off_its_lease() {
    let csv = "Circuit ID,From,To,Speed,Charge type,Amount,Ends\n\
               x,A,B,1G,MRC,900,2027-06-01\nx,A,B,1G,NRC,2000,2027-06-01\nx,A,B,1G,Discount,-100,2027-06-01";
    assert_eq!(leases_with(csv, &[("repeated ids", "add")]), [("x".into(), 1000, 80_000, 5)]);
    assert!(Leased::new(csv).read(&answered(&[("repeated ids", "apart")])).is_err());
}

#[test]
fn a_sheet_may_have_a_part_for_each_carrier_and_other_languages() {
    let part =
        |carrier, row| format!("{carrier}\nCircuit ID,A end,Z end,Speed,MRC,Expires,ETL\n{row}\nSubtotal,,,,900,,\n\n");
    let parts = part("Zenlink", "x-1,A,B,1G,900,2027-06-01,50% of remaining term")
        + &part("Orbix", "y-2,A,C,1G,900,2027-06-01,");
    let german = "Leitungs-ID;Anbieter;A-Ende;B-Ende;Bandbreite;Monatspreis;Vertragsende\n\
                  x-1;Zenlink;A;B;1 Gbit/s;900,00;31.05.2027\ny-2;Orbix;A;C;1 Gbit/s;900,00;31.05.2027";
    for (csv, first_charge) in [(&parts[..], 225_000), (german, 450_000)] {
        let network = Leased::new(csv).read(&answered(&[("Orbix", "carrier")])).unwrap().value;
        let leases =
            network.inventory.leases.iter().map(|lease| (&lease.id[..], &lease.carrier[..], lease.exit_charge()));
        assert_eq!(leases.collect::<Vec<_>>(), [("x-1", "Zenlink", first_charge), ("y-2", "Orbix", 450_000)]);
    }
}
