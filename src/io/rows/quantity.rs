//! An amount of traffic or capacity, and the unit that it is in.

use crate::io::reading::{Column, Kind, Question, Record, Role, Table, Weight};
use crate::io::words::number::{Expect, Numbers, is_number};
use crate::io::words::phrase::Phrase;
use crate::io::words::speed::Speed;
use crate::io::words::units::Scale;
use crate::model::{Bandwidth, Decimal};

/// As the file gave it, since the wires in a circuit are a setting.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantity {
    Circuits(Decimal),
    Wires(Decimal),
    Mbps(Decimal),
}

impl Quantity {
    /// `unit` is the role of the cell's column, and `scale` converts to it. A data rate may name a unit of its own.
    pub fn read(numbers: &Numbers, cell: &str, unit: Role, scale: Scale) -> Result<Self, String> {
        let may_be_a_speed = unit == Role::Mbps && !is_number(cell) && !cell.starts_with(['-', '(', '<', '>']);
        if let Some(speed) = may_be_a_speed.then(|| Speed::read(cell)).flatten() {
            return Ok(Self::Mbps(speed.mbps));
        }
        let expect = if unit == Role::Wires { Expect::Whole } else { Expect::Any };
        let number = scale.of(numbers.read(cell, expect).map_err(|cause| format!("the quantity {cause}"))?);
        match unit {
            _ if number < Decimal::ZERO => Err("the quantity is negative".to_owned()),
            Role::Wires => Ok(Self::Wires(number)),
            Role::Mbps => Ok(Self::Mbps(number)),
            _ => Ok(Self::Circuits(number)),
        }
    }

    pub fn number(self) -> Decimal {
        let (Self::Circuits(number) | Self::Wires(number) | Self::Mbps(number)) = self;
        number
    }

    pub fn with_number(self, number: Decimal) -> Self {
        match self {
            Self::Circuits(_) => Self::Circuits(number),
            Self::Wires(_) => Self::Wires(number),
            Self::Mbps(_) => Self::Mbps(number),
        }
    }

    pub fn wires(self, wires_per_circuit: Bandwidth) -> i128 {
        self.number().times_rounded_up(if matches!(self, Self::Circuits(_)) { wires_per_circuit } else { 1 })
    }
}

/// The Mb/s in one of a bare number: by its row, its cell's format, its title or a line above it.
pub fn stated_unit(table: &Table, record: &Record, column: &Column) -> Option<Scale> {
    let row = &table.sheet.rows[record.at];
    let named = |text: &str| {
        let mbps = (!text.is_empty()).then(|| Speed::read(&format!("1 {text}"))).flatten()?.mbps;
        Some(Scale::by(mbps))
    };
    let in_row = named(table.cell(row, Role::Unit)).or_else(|| named(row.format_text(column.at)));
    let by_letter =
        |title: &Phrase| named(&title.words.last().filter(|word| word.is_in_brackets && word.text == "g")?.text);
    in_row.or(column.title.data_rate).or_else(|| by_letter(&column.title)).or(table.sections[record.section].data_rate)
}

/// The same, or else what the user says.
pub fn unit_of(table: &Table, record: &Record, column: &Column) -> Scale {
    stated_unit(table, record, column).unwrap_or_else(|| {
        let what = if table.is_matrix { "the matrix".to_owned() } else { column.called() };
        let question = Question::new(Weight::Pressing, "unit", format!("in {what}, the size has no unit"))
            .at(table.sheet.rows[record.at].number);
        let mut question = question.option("mbps", "Mb/s").option("gbps", "Gb/s").option("kbps", "kb/s");
        if table.kind == Kind::Leases && column.title.has_word("commitrate") {
            question = question.proposing("kbps");
            // That is NetBox's own title, and it has a column called "cid" or a tenant.
            let is_netbox = |other: &Column| other.title.has_any_word(&["cid", "tenant"]);
            if table.columns.iter().any(is_netbox) {
                question.weight = Weight::Doubt;
            }
        }
        let answer = table.account.ask(question);
        Phrase::new(&answer).data_rate.unwrap_or(Scale::ONE)
    })
}
