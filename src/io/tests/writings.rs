//! One known network, written in many seeded ways. Each is read back exactly or asked about, and never wrongly.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::*;
use crate::io::intake::{Dropped, Inputs, Intake};
use crate::io::join::stored_sites;
use crate::model::Decimal;

const SITES: &str = "city,name,lat,lon\nLON,London,51.51,-0.13\nAMS,Amsterdam,52.37,4.9\nFRA,Frankfurt,50.11,8.68";
const LINKS: [[&str; 2]; 3] = [["LON", "AMS"], ["AMS", "FRA"], ["LON", "FRA"]];
const NAMES: [[&str; 2]; 3] = [["London", "Amsterdam"], ["Amsterdam", "Frankfurt"], ["London", "Frankfurt"]];
const SPEEDS: [(u32, [&str; 3]); 2] = [(10_000, ["10G", "10 Gbps", "10GbE"]), (100_000, ["100G", "100 Gb/s", "100GE"])];
const ENDS: [[&str; 2]; 5] =
    [["A End", "Z End"], ["From", "To"], ["Origin", "Destination"], ["Site 1", "Site 2"], ["a_city", "b_city"]];
/// In Mb/s, by link.
const TRAFFIC: [u32; 3] = [12_000, 4_500, 70_000];

/// The choices that make one writing.
struct Dice {
    random: Random,
    /// Whether it has a word that no reader could know, or a figure that nothing explains.
    is_obscure: bool,
}

impl Dice {
    fn pick<T: Copy>(&mut self, among: &[T]) -> T {
        among[self.random.random_range(0..among.len())]
    }

    fn one_in(&mut self, count: u32) -> bool {
        self.random.random_range(0..count) == 0
    }

    fn obscurely(&mut self) -> bool {
        let is_obscure = self.one_in(16);
        self.is_obscure |= is_obscure;
        is_obscure
    }
}

/// A sheet by its columns, with the lines above and below.
#[derive(Default)]
struct Page {
    above: Vec<String>,
    columns: Vec<(String, Vec<String>)>,
    below: Vec<String>,
}

impl Page {
    fn add<T: ToString>(&mut self, title: &str, cells: impl IntoIterator<Item = T>) {
        self.columns.push((title.to_owned(), cells.into_iter().map(|cell| cell.to_string()).collect()));
    }

    fn remark(&mut self, dice: &mut Dice, text: String) {
        if dice.one_in(2) { &mut self.above } else { &mut self.below }.push(text);
    }

    fn add_ends(&mut self, dice: &mut Dice, links: &[usize]) {
        let spelt = dice.pick(&[LINKS, NAMES]);
        if dice.one_in(4) {
            let between = dice.pick(&[" - ", "–", " to ", " <> ", " > "]);
            return self.add("Route", links.iter().map(|&link| spelt[link].join(between)));
        }
        for (side, title) in dice.pick(&ENDS).into_iter().enumerate() {
            self.add(title, links.iter().map(|&link| spelt[link][side]));
        }
    }

    /// With some columns that change nothing, in any order, as text or as a workbook.
    fn bytes(mut self, dice: &mut Dice) -> Vec<u8> {
        let rows = self.columns[0].1.len();
        for (title, prefix) in [("Ref", "Q-70"), ("RTD (ms)", "1"), ("Lead time (days)", "3"), ("Contact", "desk ")] {
            if dice.one_in(4) {
                self.add(title, (0..rows).map(|row| format!("{prefix}{}", row * 7 % 10)));
            }
        }
        if dice.one_in(2) {
            let (at, to) =
                (dice.random.random_range(0..self.columns.len()), dice.random.random_range(0..self.columns.len()));
            self.columns.swap(at, to);
        }
        let is_a_workbook = dice.one_in(8);
        let between = if is_a_workbook { "," } else { dice.pick(&[",", ";", "\t"]) };
        let header: Vec<_> = self.columns.iter().map(|column| column.0.as_str()).collect();
        let line = |row: usize| self.columns.iter().map(|column| &*column.1[row]).collect::<Vec<_>>().join(between);
        let table = [header.join(between)].into_iter().chain((0..rows).map(line));
        let text = self.above.iter().cloned().chain(table).chain(self.below.clone()).collect::<Vec<_>>().join("\n");
        if is_a_workbook { workbook(&[("Sheet1", &text)]) } else { text.into_bytes() }
    }
}

/// A price sheet, and what a month of each speed on each link costs by it.
fn prices(dice: &mut Dice) -> (Vec<u8>, Vec<u32>) {
    let mut page = Page::default();
    // A round price is a multiple of the other charges by chance.
    let round = dice.one_in(4).then(|| dice.pick(&[300, 900, 1800, 3600]));
    let monthly: Vec<u32> = (0..6).map(|_| round.unwrap_or(dice.random.random_range(300..4000))).collect();
    let (term, per_end, once) = (dice.pick(&[12, 24, 36, 60]), dice.pick(&[0, 0, 75, 150]), dice.pick(&[0, 360, 3600]));
    dice.is_obscure |= round == Some(2 * per_end);
    let is_wide = dice.one_in(3);
    let links: &[usize] = if is_wide { &[0, 1, 2] } else { &[0, 0, 1, 1, 2, 2] };
    let each = |cell: String| vec![cell; links.len()];
    page.above.extend(dice.one_in(2).then(|| "Westlink Networks".to_owned()));
    page.add_ends(dice, links);

    let (months, titles, words) = dice.pick(&[
        (1, ["MRC", "Monthly rental", "Price per month"], ["per month", "/mo"]),
        (3, ["QRC", "Quarterly rental", "Price per quarter"], ["per quarter", "/qtr"]),
        (12, ["ARC", "Annual rental", "Price p.a."], ["per annum", "/yr"]),
    ]);
    let (title, suffix) = match dice.random.random_range(0..5) {
        _ if dice.obscurely() => ("Price (vierteljährig)", ""),
        0 => ("Price", words[1]),
        1 => {
            page.remark(dice, format!("All prices are {}", words[0]));
            ("Price", "")
        }
        _ => (dice.pick(&titles), ""),
    };
    let (symbol, spelling) = (dice.pick(&["", "€", "EUR "]), dice.pick(&[0, 1, 2]));
    let cell = |at: usize| format!("{symbol}{}{suffix}", monthly[at] * months);
    if is_wide {
        for (speed, (_, names)) in SPEEDS.iter().enumerate() {
            page.add(&format!("{} {title}", names[spelling]), (0..3).map(|link| cell(2 * link + speed)));
        }
    } else {
        let (size, unit) = dice.pick(&[("Speed", 0), ("Bandwidth", 0), ("Mbps", 1), ("Capacity (Gb/s)", 1000)]);
        let sizes =
            SPEEDS.map(|(mbps, names)| mbps.checked_div(unit).map_or(names[spelling].into(), |n| n.to_string()));
        page.add(size, (0..6).map(|at| &sizes[at % 2]));
        page.add(title, (0..6).map(cell));
    }

    match dice.random.random_range(0..3) {
        _ if per_end == 0 => {}
        _ if dice.obscurely() => page.add("Zubringer", each((2 * per_end).to_string())),
        0 => page.add("Cross-connect per end (monthly)", each(per_end.to_string())),
        1 => page.add("Annual port fee per end", each((12 * per_end).to_string())),
        _ => ["A", "Z"].iter().for_each(|end| page.add(&format!("{end}-end access MRC"), each(per_end.to_string()))),
    }
    if once > 0 && dice.obscurely() {
        page.below.push(format!("Installation is €{once} for each line"));
    } else if once > 0 {
        page.add(dice.pick(&["NRC", "Install", "One-off charge", "Setup fee"]), each(once.to_string()));
    }
    match dice.random.random_range(0..4) {
        0 => page.add("Term (years)", each((term / 12).to_string())),
        1 => page.add("Contract", each(format!("{term} months"))),
        2 => page.add("Term (months)", each(term.to_string())),
        _ => page.remark(dice, format!("Prices are on a {term} month term")),
    }
    if !is_wide && dice.one_in(3) {
        // A cheaper offer that no longer stands.
        for (_, cells) in &mut page.columns {
            cells.push(if cells[0] == cell(0) { format!("7{suffix}") } else { cells[0].clone() });
        }
        let gone = if dice.obscurely() { "Hinfällig" } else { dice.pick(&["Superseded", "Withdrawn", "Expired"]) };
        page.add("Status", ["Valid"; 6].into_iter().chain([gone]));
    }
    (page.bytes(dice), monthly.iter().map(|price| price + 2 * per_end + once / term).collect())
}

fn traffic(dice: &mut Dice) -> Vec<u8> {
    let mut page = Page::default();
    let (unit, size) = dice.pick(&[("Mbps", 1.0), ("Mbit/s", 1.0), ("Gb/s", 1000.0), ("kbps", 0.001)]);
    let figure = |mbps: u32| f64::from(mbps) / size;
    if dice.one_in(3) {
        // The way back carries less, or nothing is said of it.
        let back = |link: usize| figure(TRAFFIC[link] / 2).to_string();
        let [a, b, c] = [0, 1, 2].map(|link| figure(TRAFFIC[link]));
        let [x, y, z] = if dice.one_in(2) { [0, 1, 2].map(back) } else { Default::default() };
        return format!("Peak traffic in {unit}\n,LON,AMS,FRA\nLON,,{a},{c}\nAMS,{x},,{b}\nFRA,{z},{y},").into_bytes();
    }
    page.add_ends(dice, &[0, 1, 2]);
    match dice.random.random_range(0..4) {
        _ if dice.obscurely() => page.add("Bandwidth", TRAFFIC.map(figure)),
        0 => page.add("Bandwidth", TRAFFIC.map(|mbps| format!("{} {unit}", figure(mbps)))),
        1 => {
            page.above.push(format!("Demand in {unit}"));
            page.add("Peak", TRAFFIC.map(figure));
        }
        _ => page.add(&format!("Traffic ({unit})"), TRAFFIC.map(figure)),
    }
    page.bytes(dice)
}

/// The traffic and the prices that the page would hold.
fn read_back(intake: &Intake) -> (Vec<Option<u32>>, Vec<Option<Decimal>>) {
    let network = intake.inputs.as_ref().unwrap().read().unwrap();
    let tariff = read_stored_tariff(&intake.tariffs[0].1).unwrap();
    let found = stored_sites(&network.cities, &tariff);
    let is_link = |ends: [_; 2], link: [&str; 2]| ends.iter().all(|&end| link.contains(&network.cities.code(end)));
    let wires = LINKS.map(|link| Some(network.requests.iter().find(|request| is_link(request.ends, link))?.wires));
    let price = |link, mbps| {
        let quotes = tariff.quotes.iter().filter(|quote| is_link(quote.ends.map(|site| found[site].unwrap()), link));
        quotes.filter(|quote| tariff.services[quote.service].circuits == mbps).map(|quote| quote.price(1)).min()
    };
    (wires.to_vec(), LINKS.iter().flat_map(|&link| SPEEDS.map(|(mbps, _)| price(link, mbps))).collect())
}

#[test]
fn each_is_read_back_exactly_or_asked_about() {
    let empty = Inputs {
        cities: "city,x,y".into(),
        requests: "from,to,mbps".into(),
        wires_per_circuit: 12,
        ..Inputs::default()
    };
    let mut asked = 0;
    for seed in 0..1500 {
        let mut dice = Dice { random: Random::seed_from_u64(seed), is_obscure: false };
        let ((sheet, true_prices), demands) = (prices(&mut dice), traffic(&mut dice));
        let files = [file("a", SITES), File { name: "b", bytes: &demands }, File { name: "c", bytes: &sheet }];
        let intake = dropping::taken(&files.map(|file| Dropped::new(file, false)), &empty, true);
        let questions: Vec<_> =
            intake.sheets.iter().flat_map(|sheet| &sheet.questions).filter(|one| one.is_open()).collect();
        let shown = [&demands, &sheet].map(|bytes| str::from_utf8(bytes).unwrap_or("a workbook")).join("\n\n");
        let shown = format!("seed {seed}\n{shown}\n{}\n{questions:?}\n{:#?}", intake.faults, intake.notes);
        if !questions.is_empty() || !intake.faults.is_empty() {
            assert!(dice.is_obscure, "a plain file is asked about: {shown}");
            asked += 1;
            continue;
        }
        assert!(intake.inputs.is_some() && intake.tariffs.len() == 1, "{shown}");
        let true_prices = true_prices.iter().map(|&price| Some(Decimal::whole(price.into()))).collect();
        assert_eq!(read_back(&intake), (TRAFFIC.map(Some).to_vec(), true_prices), "{shown}");
    }
    assert!(asked > 50, "the obscure writings are too few to show anything");
}
