//! What a price is for: the size of its line, and the term of its contract.

use super::bid::{Size, read_or_ask};
use crate::io::reading::offers::Key;
use crate::io::reading::{Question, Record, Role, Table, Weight};
use crate::io::rows::quantity::{stated_unit, unit_of};
use crate::io::words::number::{Expect, Numbers, is_number};
use crate::io::words::phrase::Phrase;
use crate::io::words::speed::Speed;
use crate::io::words::units::Scale;
use crate::io::words::vocabulary::{LEAST, TERM};
use crate::model::{Decimal, Measure, grouped, limits};

/// No term is as short as this in months, so a bare number up to it may be years.
const FEWEST_BARE_MONTHS: u32 = 5;

pub fn measure(table: &Table) -> Measure {
    if table.is_filled(Role::Circuits) { Measure::Circuits } else { Measure::Mbps }
}

/// From the offer's title, the row's `cell` or `product`, a line above them, or else the user.
pub fn size(table: &Table, record: &Record, key: &Key, [cell, product]: [&str; 2]) -> Option<Size> {
    let row = &table.sheet.rows[record.at];
    if measure(table) == Measure::Circuits {
        let numbers = Numbers::new(table.sheet.delimiter, std::iter::empty());
        let whole = read_or_ask(table, row, cell, |cell| {
            let number = numbers.read(cell, Expect::Whole).ok().and_then(Decimal::to_whole);
            let circuits = number
                .or_else(|| Speed::read(cell)?.voice_channels)
                .filter(|circuits| (1..=limits::CIRCUITS).contains(circuits));
            circuits.ok_or_else(|| {
                format!("the number of circuits must be a whole number from 1 to {}", grouped(limits::CIRCUITS.into()))
            })
        })?;
        return Some(Size { name: format!("{whole} circuits"), whole });
    }
    let named = Phrase::new(product).speed().cloned();
    let stated = key
        .speed
        .clone()
        .or_else(|| named.clone().or(table.sections[record.section].speed.clone()).filter(|_| cell.is_empty()));
    let asked = || {
        let question = Question::new(Weight::Pressing, "speed", "the speed can't be told").at(row.number);
        table.account.ask(question.option("10G", "every price that names none is for 10G").or_else("another speed"))
    };
    let text = if stated.is_none() && cell.is_empty() { asked() } else { cell.to_owned() };
    let speed = read_or_ask(table, row, &text, |text| {
        let speed = stated.clone().map_or_else(|| speed_in(table, record, text, named.as_ref()), Ok)?;
        let is_in_range = (1..=limits::MBPS.into()).contains(&speed.whole_mbps());
        is_in_range
            .then_some(speed)
            .ok_or_else(|| format!("the speed must be from 1 to {} Mb/s", grouped(limits::MBPS.into())))
    })?;
    if speed.mbps.places() > 0 {
        let counts = format!("counts {} ({}) as {}", speed.name, speed.mbps, speed.whole_mbps());
        let advice = "for voice channels, give sizes in a column titled circuits";
        table.account.warn(format!("a line carries whole Mb/s, so this {counts}; {advice}"));
    }
    Some(Size { whole: speed.whole_mbps() as u32, name: speed.name })
}

fn speed_in(table: &Table, record: &Record, cell: &str, named: Option<&Speed>) -> Result<Speed, String> {
    let unknown = || "the speed is not one that Telpak knows; write it as in 10G, 100 Mbps, DS3 or OC-3".to_owned();
    let Some(column) = table.column(Role::Mbps).filter(|_| is_number(cell) && !cell.starts_with(['-', '('])) else {
        return Speed::read(cell).ok_or_else(unknown);
    };
    let digits: String = cell.chars().filter(|letter| !letter.is_whitespace() && *letter != '\'').collect();
    let in_unit = |Scale(times, parts): Scale| Speed::in_unit(&digits, times * 1000 / parts);
    // The service's name may repeat the number with its unit.
    let is_repeated = |named: &&Speed| {
        [Scale::ONE, Scale(1000, 1)].iter().any(|&unit| in_unit(unit).is_some_and(|speed| speed.mbps == named.mbps))
    };
    match named.filter(is_repeated).filter(|_| stated_unit(table, record, column).is_none()) {
        Some(named) => Ok(named.clone()),
        None => in_unit(unit_of(table, record, column))
            .ok_or_else(|| "the speed reads two ways; write it with no thousands mark".to_owned()),
    }
}

/// `36`, `36 months` or `3 yr`, under a title that may name the unit. "Month to month" is no term.
pub fn term_in(cell: &str, title: &Phrase) -> Result<Option<u32>, String> {
    let says = Phrase::new(cell);
    let unit = says.period().or(title.period());
    let count = match (&says.figures[..], says.term()) {
        _ if !cell.contains(char::is_numeric) && says.terms.is_empty() => return Ok(None),
        ([], Some(months)) if says.only(TERM | LEAST) => return Ok(Some(months)),
        ([figure], None) if says.only(TERM | LEAST) && !cell.starts_with('-') => {
            Decimal::parse(&figure.replace(',', "."))
        }
        ([], None) => says.speed().filter(|speed| speed.name.ends_with('M')).map(|speed| speed.mbps),
        _ => None,
    };
    match count.filter(|&count| count < Decimal::whole(10_000)).and_then(|count| (count * unit.unwrap_or(1)).to_whole())
    {
        Some(1..=FEWEST_BARE_MONTHS) if unit.is_none() => {
            Err("the term may be in months or in years; say which".to_owned())
        }
        Some(months @ 1..) => Ok(Some(months)),
        _ => {
            Err("the term must be a whole number of months or years, to spread the installation charge over".to_owned())
        }
    }
}
