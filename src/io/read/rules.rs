//! Reads the table of link rules.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Table;
use super::choices::yes_or_no;
use super::columns::{Kind, Role};
use super::names::{Directory, folded};
use super::number::{Expect, Numbers};
use super::title::{Scale, Title, Unit, data_rate};
use crate::io::grid::Row;
use crate::io::{Faults, File};
use crate::model::{
    Bandwidth, CityId, Decimal, LinkRule, LinkRules, Measure, RiskId, counted, grouped, limits, ordered,
};

/// A link's rule as the file gave it, since the wires in a circuit are a setting.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RuleRow {
    /// In circuits or Mb/s, as the requests are.
    pub held: Decimal,
    pub banned: bool,
    pub risks: Vec<String>,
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
    let (cell, scale) = data_rate(cell).filter(|_| measure == Measure::Mbps).unwrap_or((cell, scale));
    match numbers.read(if cell.is_empty() { "0" } else { cell }, Expect::Any).map(|held| scale.of(held)) {
        Err(cause) => Err(format!("the held capacity {cause}")),
        Ok(held) if held < Decimal::ZERO => Err("the held capacity is negative".to_owned()),
        Ok(held) if held > Decimal::whole(limits::MBPS.into()) => {
            Err(format!("the held capacity is past the limit of {}", grouped(limits::MBPS.into())))
        }
        Ok(held) => Ok(held),
    }
}

pub fn read(
    table: &Table,
    directory: &Directory,
    measure: Measure,
    notes: &mut Vec<String>,
) -> Result<RuleRows, Faults> {
    let numbers = table.numbers(&[Role::Held]);
    let is_data =
        |row: &Row| [Role::From, Role::To].iter().all(|&role| directory.find(table.cell(row, role)).is_some());
    let mut faults = Faults::default();
    let title = Title::new(table.title(Role::Held));
    let is_other_unit = match measure {
        Measure::Circuits => title.units().any(|unit| matches!(unit.0, Unit::DataRate(_))),
        Measure::Mbps => title.has_any("circuits"),
    };
    if let Some(header) = table.header().filter(|_| is_other_unit && !table.is_assigned) {
        let cause = format!("the requests are in {}; give the held capacity in the same unit", measure.noun());
        faults.add(|| table.fault(header, table.title(Role::Held), cause));
    }
    let scale = table.scale(Role::Held);
    let mut rules = RuleRows::new();
    let mut repeats = 0;
    for row in table.records(is_data, &mut faults, notes) {
        let ends = [Role::From, Role::To].map(|role| {
            let city = table.cell(row, role);
            directory.find(city).ok_or_else(|| faults.add(|| directory.fault(table.label(), row, city)))
        });
        let mut refuse = |role, cause: String| faults.add(|| table.fault(row, table.cell(row, role), cause));
        let held =
            held(&numbers, table.cell(row, Role::Held), measure, scale).map_err(|cause| refuse(Role::Held, cause));
        let banned =
            yes_or_no(table.cell(row, Role::Banned)).map_err(|cause| refuse(Role::Banned, format!("banned {cause}")));
        let ([Ok(a), Ok(b)], Ok(held), Ok(banned)) = (ends, held, banned) else { continue };
        if a == b {
            refuse(Role::From, "a link from a city to itself".to_owned());
            continue;
        }
        repeats += usize::from(rules.contains_key(&ordered(a, b)));
        let rule = rules.entry(ordered(a, b)).or_default();
        rule.held = Decimal::from_raw(rule.held.raw() + held.raw());
        rule.banned |= banned.unwrap_or(false);
        rule.add_risks(table.cell(row, Role::Risks));
    }
    faults.or(())?;
    rules.retain(|_, rule| *rule != RuleRow::default());
    table.note(notes, summary(&rules));
    if repeats > 0 {
        let rows = counted(repeats, "row repeats", "rows repeat");
        table.note(notes, format!("{rows} a link; its held capacity is summed, and every ban and risk counts"));
    }
    if let Some((&ends, _)) = rules.iter().find(|(_, rule)| rule.banned && rule.held > Decimal::ZERO) {
        table.note(notes, format!("{} is banned, so its held capacity is not used", directory.cities.pair_text(ends)));
    }
    numbers.assumption().inspect(|assumption| table.note(notes, assumption));
    Ok(rules)
}

/// Adds the capacity that an SNDlib file of requests has installed, on the links where the rules give none.
pub fn with_installed(
    mut rules: RuleRows,
    requests: &Table,
    file: File,
    directory: &Directory,
    notes: &mut Vec<String>,
) -> Result<RuleRows, Faults> {
    if !requests.sheet.is_sndlib {
        return Ok(rules);
    }
    let table = Table::of_kind(file, Kind::LinkRules)?;
    if !table.body().is_empty() {
        for (ends, installed) in read(&table, directory, Measure::Circuits, notes)? {
            let rule = rules.entry(ends).or_default();
            if rule.held == Decimal::ZERO {
                rule.held = installed.held;
            }
        }
    }
    Ok(rules)
}

fn summary(rules: &RuleRows) -> String {
    let count = |has: fn(&RuleRow) -> bool| rules.values().filter(|rule| has(rule)).count();
    format!(
        "{} with held capacity ({} in all), {} banned, {} with risks",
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
        rules.links.insert(ends, LinkRule { held, banned: row.banned, risks });
    }
    rules
}
