//! What a quote is for: its service's name and size, and the term of its contract.

use super::offers::Offer;
use super::plan::Plan;
use super::title::{self, Title, months_in};
use crate::io::read::columns::Role;
use crate::io::read::number::{Expect, Numbers};
use crate::io::read::speed::{self, Speed};
use crate::model::{Decimal, Measure, grouped, limits};

/// No term is as short as this in months, so a bare number up to it may be years.
const FEWEST_BARE_MONTHS: u32 = 5;

#[derive(Clone, Debug)]
pub struct Size {
    /// The sheet's name for the service, if it has one, and the size in words.
    pub product: String,
    pub name: String,
    /// In the sheet's measure.
    pub whole: u32,
    /// The true rate, where it is not a whole number of Mb/s.
    pub exact_mbps: Option<Decimal>,
}

pub struct Sizes {
    pub measure: Measure,
    pub column: Role,
    /// The kb/s in the unit of the column's title.
    unit: Option<i128>,
    numbers: Numbers,
}

impl Sizes {
    pub fn new(plan: &Plan) -> Self {
        let table = plan.table;
        let in_circuits = plan.body().iter().any(|row| !table.cell(row, Role::Circuits).is_empty());
        let column = if in_circuits { Role::Circuits } else { Role::Mbps };
        Self {
            measure: if in_circuits { Measure::Circuits } else { Measure::Mbps },
            column,
            unit: title::speed_unit(plan.title(Role::Mbps)).or(table.is_assigned.then_some(1000)),
            numbers: Numbers::new(table.sheet.delimiter, std::iter::empty()),
        }
    }

    /// From a row's `product`, `size` and `unit` cells, the offer's title, or else the sheet's.
    pub fn read(&self, plan: &Plan, offer: &Offer, [product, size, unit]: [&str; 3]) -> Result<Size, String> {
        let title = &offer.recurring.title;
        let product = [product.to_owned(), title.product().join(" ")].join(" ").trim().to_owned();
        if self.measure == Measure::Circuits {
            let whole = self.circuits(size)?;
            return Ok(Size { product, name: format!("{whole} circuits"), whole, exact_mbps: None });
        }
        let overall = plan.header.overall.speed.clone();
        let speed = match &title.speed {
            Some(speed) => speed.clone(),
            None if !size.is_empty() => self.speed(size, unit, &product)?,
            None => Speed::read(&product).or(overall.filter(|_| Title::read(&product).speed.is_none())).ok_or(
                "the speed can't be told; give it, as in 10G or 100 Mbps, in a column titled Speed or in the price's title",
            )?,
        };
        let whole = u32::try_from(speed.whole_mbps()).ok().filter(|whole| (1..=limits::MBPS).contains(whole));
        let whole =
            whole.ok_or_else(|| format!("the speed must be from 1 to {} Mb/s", grouped(limits::MBPS.into())))?;
        Ok(Size { product, whole, exact_mbps: Some(speed.mbps).filter(|mbps| mbps.places() > 0), name: speed.name })
    }

    fn circuits(&self, cell: &str) -> Result<u32, String> {
        let number = self.numbers.read(cell, Expect::Whole).ok().and_then(Decimal::to_whole);
        let circuits = number.or_else(|| Speed::read(cell)?.voice_channels);
        circuits.filter(|circuits| (1..=limits::CIRCUITS).contains(circuits)).ok_or_else(|| {
            format!("the number of circuits must be a whole number from 1 to {}", grouped(limits::CIRCUITS.into()))
        })
    }

    fn speed(&self, cell: &str, unit: &str, product: &str) -> Result<Speed, String> {
        if let Some(speed) = Speed::read(cell) {
            return Ok(speed);
        }
        let digits: String = cell.chars().filter(|letter| !letter.is_whitespace() && *letter != '\'').collect();
        if !digits.chars().all(|letter| letter.is_ascii_digit() || matches!(letter, '.' | ',')) {
            return Err("the speed is not one that Telpak knows; write it as in 10G, 100 Mbps, DS3 or OC-3".to_owned());
        }
        if let Some(kbps) = title::speed_unit(unit).or(self.unit) {
            return Speed::in_unit(&digits, kbps)
                .ok_or_else(|| "the speed reads two ways; write it with no thousands mark".to_owned());
        }
        // The name may repeat the number with its unit.
        let named = Speed::read(product).filter(|named| {
            [1000, 1_000_000]
                .iter()
                .any(|&kbps| Speed::in_unit(&digits, kbps).is_some_and(|speed| speed.mbps == named.mbps))
        });
        named.ok_or_else(|| "the size has no unit; write it as in 10G, or title the column mbps or circuits".to_owned())
    }
}

/// `36`, `36 months` or `3 yr`, under a title that may name the unit.
pub fn term_months(cell: &str, title: &str) -> Result<u32, String> {
    let unit_in = |words: &[String]| words.iter().find_map(|word| months_in(word));
    let words = speed::words(cell);
    let unit = unit_in(&words).or_else(|| unit_in(&speed::words(title)));
    let numbers: Vec<_> = words.iter().filter(|word| speed::is_number(word)).collect();
    let count = match numbers[..] {
        [number] if !cell.starts_with('-') => {
            Decimal::parse(&number.replace(',', ".")).filter(|&count| count < Decimal::whole(10_000))
        }
        _ => None,
    };
    let is_plain = words.iter().all(|word| speed::is_number(word) || months_in(word).is_some() || word == "term");
    let months = count
        .filter(|_| is_plain)
        .and_then(|count| Decimal::from_raw(count.raw() * i128::from(unit.unwrap_or(1))).to_whole());
    match months {
        Some(1..=FEWEST_BARE_MONTHS) if unit.is_none() => {
            Err("the term may be in months or in years; say which".to_owned())
        }
        Some(months @ 1..) => Ok(months),
        _ => {
            Err("the term must be a whole number of months or years, to spread the installation charge over".to_owned())
        }
    }
}
