//! Reads the table of link rules.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::choices::yes_or_no;
use super::delays::DelayColumn;
use super::ends::Ends;
use super::quantity::{Quantity, stated_unit};
use crate::io::places::directory::Directory;
use crate::io::reading::{Question, Role, Table, Weight, is_blank};
use crate::io::words::names::folded;
use crate::io::words::number::Numbers;
use crate::io::words::phrase::Phrase;
use crate::io::words::units::Scale;
use crate::model::{
    Bandwidth, CityId, Decimal, Delay, LinkRule, LinkRules, Measure, RiskId, counted, grouped, limits, ordered,
};

/// A link's rule as the file gave it, since the wires in a circuit are a setting.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RuleRow {
    /// In circuits or Mb/s, as the requests are.
    pub held: Decimal,
    pub banned: bool,
    pub risks: Vec<String>,
    /// The round trip.
    pub ms: Option<Decimal>,
}

/// By [`ordered`] ends.
pub type RuleRows = BTreeMap<[CityId; 2], RuleRow>;

impl RuleRow {
    /// Takes names separated by `;`, and leaves out those that it has.
    pub fn add_risks(&mut self, names: &str) {
        for name in names.split(';').map(str::trim).filter(|name| !name.is_empty()) {
            if !self.risks.iter().any(|known| folded(known) == folded(name)) {
                self.risks.push(name.to_owned());
            }
        }
    }
}

/// In a network in Mb/s, the cell may name a unit of its own.
pub fn held(numbers: &Numbers, cell: &str, measure: Measure, scale: Scale) -> Result<Decimal, String> {
    let unit = if measure == Measure::Mbps { Role::Mbps } else { Role::Circuits };
    match Quantity::read(numbers, if cell.is_empty() { "0" } else { cell }, unit, scale).map(Quantity::number) {
        Ok(held) if held > Decimal::whole(limits::MBPS.into()) => {
            Err(format!("the held capacity is past the limit of {}", grouped(limits::MBPS.into())))
        }
        read => read.map_err(|cause| cause.replacen("the quantity", "the held capacity", 1)),
    }
}

/// What may part the names of risks, as a semicolon does.
const MARKS: [char; 5] = [',', '|', '/', '+', '&'];

fn parts_at_commas(table: &Table) -> bool {
    let mut cells =
        table.rows().flat_map(|row| table.with_role(Role::Risks).map(move |column| (row.number, row.cell(column.at))));
    let Some((row, cell)) =
        cells.find(|(_, cell)| cell.contains(MARKS) && !is_blank(cell) && !table.account.is_stored())
    else {
        return false;
    };
    let question = Question::new(Weight::Doubt, "commas", format!("\"{cell}\" may name several risks, or one")).at(row);
    table
        .account
        .ask(question.option("part", "commas, slashes and the like part names").option("keep", "only semicolons do"))
        == "part"
}

pub fn read(table: &Table, directory: &Directory, measure: Measure) -> RuleRows {
    table.tell();
    let numbers = table.numbers(&[Role::Held]);
    let column = table.column(Role::Held);
    let is_other_unit =
        |title: &Phrase| if measure == Measure::Mbps { title.has_word("circuits") } else { title.data_rate.is_some() };
    if let Some(column) = column.filter(|column| is_other_unit(&column.title) && !column.is_answered) {
        let cause = format!("the requests are in {}; give the held capacity in the same unit", measure.noun());
        table.account.refuse(table.header_row(), &column.title.text, cause);
    }
    let parts_at_commas = parts_at_commas(table);
    let mut cities = Ends::new(table, directory);
    let mut rules = RuleRows::new();
    let delays = table.column(Role::Ms).map(|column| DelayColumn::new(table, column));
    let mut repeats = 0;
    for (row, record) in table.rows().zip(&table.records) {
        let ends = cities.of(row);
        let refuse = |role, cause: String| table.refuse(row, table.cell(row, role), cause);
        let scale = column.filter(|_| measure == Measure::Mbps).and_then(|column| stated_unit(table, record, column));
        let held = held(&numbers, table.cell(row, Role::Held), measure, scale.unwrap_or(Scale::ONE))
            .map_err(|cause| refuse(Role::Held, cause));
        let banned =
            yes_or_no(table.cell(row, Role::Banned)).map_err(|cause| refuse(Role::Banned, format!("banned {cause}")));
        let allowed = yes_or_no(table.cell(row, Role::Allowed))
            .map_err(|cause| refuse(Role::Allowed, format!("allowed {cause}")));
        let ms = delays.as_ref().map_or(Some(None), |column| column.of(row));
        let (Some([a, b]), Ok(held), Ok(banned), Ok(allowed), Some(ms)) = (ends, held, banned, allowed, ms) else {
            continue;
        };
        if a == b {
            refuse(Role::From, "a link from a city to itself".to_owned());
            continue;
        }
        repeats += usize::from(rules.contains_key(&ordered(a, b)));
        let rule = rules.entry(ordered(a, b)).or_default();
        rule.held = rule.held + held;
        rule.ms = rule.ms.max(ms);
        rule.banned |= banned == Some(true) || allowed == Some(false);
        for names in table
            .with_role(Role::Risks)
            .map(|column| row.cell(column.at))
            .filter(|names| table.account.is_stored() || !is_blank(names))
        {
            rule.add_risks(&if parts_at_commas { names.replace(MARKS, ";") } else { names.to_owned() });
        }
    }
    rules.retain(|_, rule| *rule != RuleRow::default());
    table.account.note(summary(&rules));
    if repeats > 0 {
        let rows = counted(repeats, "row repeats", "rows repeat");
        let slowest = if delays.is_some() { ", as does its slowest round trip" } else { "" };
        table
            .account
            .note(format!("{rows} a link; its held capacity is summed, and every ban and risk counts{slowest}"));
    }
    if let Some((&ends, _)) = rules.iter().find(|(_, rule)| rule.banned && rule.held > Decimal::ZERO) {
        table.account.note(format!("{} is banned, so its held capacity is not used", directory.cities.pair_text(ends)));
    }
    numbers.assumption().inspect(|assumption| table.account.note(assumption));
    rules
}

fn summary(rules: &RuleRows) -> String {
    let count = |has: fn(&RuleRow) -> bool| rules.values().filter(|rule| has(rule)).count();
    let timed = Some(count(|rule| rule.ms.is_some())).filter(|&timed| timed > 0);
    let timed = timed.map(|timed| format!(", {timed} with a round trip")).unwrap_or_default();
    format!(
        "{} with held capacity ({} in all), {} banned, {} with risks{timed}",
        counted(count(|rule| rule.held > Decimal::ZERO), "link", "links"),
        Decimal::from_raw(rules.values().map(|rule| rule.held.raw()).sum()),
        count(|rule| rule.banned),
        count(|rule| !rule.risks.is_empty()),
    )
}

/// Held capacity rounds down to whole wires: a part of one carries nothing.
pub fn link_rules(rows: &RuleRows, wires_per_circuit: Bandwidth) -> LinkRules {
    let mut rules = LinkRules::default();
    let mut risk_ids = FxHashMap::default();
    for (&ends, row) in rows {
        let mut risks = Vec::new();
        for name in &row.risks {
            risks.push(*risk_ids.entry(folded(name)).or_insert_with(|| {
                rules.risks.push(name.clone());
                RiskId(rules.risks.len() as u32 - 1)
            }));
        }
        // A third of a circuit is written a little short, as 0.333333333333.
        let wires = (row.held.raw() + 1) * i128::from(wires_per_circuit) / Decimal::UNIT;
        let held = wires.min(limits::TOTAL_WIRES.into()) as Bandwidth;
        rules.links.insert(ends, LinkRule { held, banned: row.banned, risks, delay: row.ms.map(Delay::at_least) });
    }
    rules
}
