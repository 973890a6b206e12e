//! Adds up the cells of one offer in one row, and keeps the sum for the user to see.

use super::bid::{Price, read_or_ask};
use crate::io::grid::Row;
use crate::io::reading::offers::Offer;
use crate::io::reading::{Column, FOLLOWS, Facts, Kind, Question, Role, Table, Weight};
use crate::io::words::amounts::{Amounts, is_no_charge};
use crate::io::words::currency;
use crate::io::words::phrase::{Per, Phrase};
use crate::io::words::units::{KM, Scale};
use crate::io::words::vocabulary::{DISCOUNT, ONCE, TOTAL, UNIT};
use crate::model::{Charges, Decimal, USUAL_TERM_MONTHS, figure, grouped, limits, monthly_share};
use crate::sorting::Sorting;

/// All that the cells of a row are read by.
pub struct Setting<'a> {
    pub table: &'a Table,
    pub amounts: &'a Amounts,
    pub row: &'a Row,
    pub facts: &'a Facts,
    /// What the row says that its price is for, such as "Annual" or "NRC".
    pub billing: &'a Phrase,
    pub mbps: u32,
    pub term: Option<u32>,
    pub is_in_km: bool,
    /// A quote is rounded to the cent, and a distance rate is not.
    pub is_a_quote: bool,
}

/// One amount, as the sheet gives it.
struct Part {
    /// One of the roles that name no period.
    role: Role,
    value: Decimal,
    /// What multiplies it: thousands, Mb/s, or the unit of length.
    times: Scale,
    /// The months that it is for, times the lines.
    divisor: u32,
    is_percent: bool,
    currency: Option<String>,
}

impl Part {
    fn amount(&self, rounds: bool) -> Decimal {
        let amount = self.times.of(self.value);
        match self.divisor {
            1 => amount,
            divisor if rounds && amount >= Decimal::ZERO => monthly_share(amount, divisor),
            divisor => Scale(1, divisor.into()).of(amount),
        }
    }

    /// `10,800 / 12`, with the sign that joins it to a sum.
    fn text(&self) -> String {
        let sign = if self.value < Decimal::ZERO { " − " } else { " + " };
        let times = if self.times == Scale::ONE {
            String::new()
        } else {
            format!(" × {}", figure(self.times.of(Decimal::whole(1))))
        };
        let divisor = if self.divisor == 1 { String::new() } else { format!(" / {}", self.divisor) };
        format!("{sign}{}{times}{divisor}", figure(Decimal::from_raw(self.value.raw().abs())))
    }
}

impl Setting<'_> {
    /// `None` if a cell can't be read, or is left out.
    pub fn price(&self, offer: &Offer) -> Option<Price> {
        let (table, row) = (self.table, self.row);
        let mut parts = Vec::new();
        let is_charged = |column: &&&Column| {
            let cell = row.cell(column.at);
            // In Telpak's own distance rates, "n/a" is a slip and no zero.
            let is_strict = !self.is_a_quote && column.role.is_recurring() && column.has_its_own_title();
            !(cell.is_empty() || (is_no_charge(cell) && !is_strict) || row.is_struck(column.at))
        };
        for column in offer.parts.iter().filter(is_charged) {
            parts.push((
                read_or_ask(table, row, row.cell(column.at), |cell| self.part(column, cell))?,
                row.cell(column.at),
            ));
        }
        for (role, amount, months) in &self.facts.charges {
            let read = self
                .amounts
                .read(amount)
                .map_err(|cause| table.refuse(row, amount, format!("the rate {cause}")))
                .ok()?;
            let divisor = if role.is_once() { 1 } else { *months };
            parts.push((
                Part {
                    role: *role,
                    value: read.value,
                    times: Scale::ONE,
                    divisor,
                    is_percent: amount.ends_with('%'),
                    currency: None,
                },
                amount,
            ));
        }
        let stated = table.cell(row, Role::Currency);
        let mut price = Price { currency: (!stated.is_empty()).then(|| currency::label(stated)), ..Price::default() };
        for (label, cell) in parts.iter().filter_map(|(part, cell)| Some((part.currency.as_ref()?, cell))) {
            currency::agree(&mut price.currency, label)
                .map_err(|cause| table.refuse(row, cell, format!("the rate {cause}")))
                .ok()?;
        }
        // A number format is often left over from another sheet, so it counts last.
        let in_format = || {
            offer.parts.iter().find_map(|column| {
                Some(row.format_text(column.at))
                    .filter(|text| !text.is_empty())
                    .and_then(|text| currency::split(text).1)
            })
        };
        price.currency = price.currency.or_else(|| self.facts.currency.clone()).or_else(in_format);
        let first_months =
            offer.parts.iter().find(|column| column.role == Role::FirstMonths).and_then(|column| column.title.term());
        self.add_up(parts.into_iter().map(|part| part.0).collect(), first_months, &mut price);
        Some(price)
    }

    fn part(&self, column: &Column, cell: &str) -> Result<Part, String> {
        let of_the_rate = |cause: String| format!("the rate {cause}");
        let amount = self.amounts.read(cell).map_err(of_the_rate)?;
        let (title, format) = (&column.title, self.row.format_text(column.at));
        let own = amount.after.or_else(|| format.contains(char::is_alphabetic).then(|| Phrase::new(format)));
        let own = own.unwrap_or_default();
        let row_is_once = self.billing.has(ONCE) && self.billing.periods.is_empty();
        let is_once = column.role.is_once() || (row_is_once && column.role.is_recurring());
        let months = self.months(column, &own, is_once)?;
        let (role, units) = self.basis(column, &own, is_once)?;
        let times = title.multiple.or(self.facts.multiple).unwrap_or(Scale::ONE).times(units);

        let mut currency = title.currency.clone();
        amount.currency.iter().try_for_each(|label| currency::agree(&mut currency, label)).map_err(of_the_rate)?;
        // A share may be written as 0.1 for 10%.
        let is_a_fraction = amount.value.to_f64().abs() < 1.0 && !own.is_percent;
        let is_percent =
            title.is_percent || own.is_percent || (role == Role::Discount && is_a_fraction && currency.is_none());
        let value = if is_percent && is_a_fraction { amount.value * 100 } else { amount.value };
        let changes_another = column.is_extra || role == Role::Discount;
        match () {
            _ if value < Decimal::ZERO && !changes_another && !self.billing.has(DISCOUNT) => {
                Err("the rate is negative".to_owned())
            }
            _ if times.of(value).to_f64().abs() > f64::from(limits::DOLLARS_PER_MONTH) => {
                Err(format!("the rate is past the limit of {}", grouped(limits::DOLLARS_PER_MONTH.into())))
            }
            _ if is_percent && (!changes_another || value.to_f64().abs() > 100.0) => {
                Err("the rate is a percentage".to_owned())
            }
            _ => Ok(Part { role, value, times, divisor: months * self.lines_priced(column)?, is_percent, currency }),
        }
    }

    /// The months that an amount pays for: by the words of its `own` cell, its column, its row or the sheet.
    fn months(&self, column: &Column, own: &Phrase, is_once: bool) -> Result<u32, &'static str> {
        let by_column = match column.role {
            Role::PerQuarter => Some(3),
            Role::PerYear => Some(12),
            Role::ForTerm => Some(self.term.ok_or("the price is for the whole term, and no term is given")?),
            Role::PerMonth if column.is_answered => Some(1),
            _ => column.title.period(),
        };
        match (own.period(), by_column) {
            (Some(_), _) if column.role.is_once() => Err("an installation charge is paid once"),
            _ if is_once => Ok(1),
            (Some(own), Some(titled)) if own != titled => Err("the price and its title name different periods"),
            (own, titled) => Ok(own.or(titled).or(self.billing.period()).or(self.facts.period).unwrap_or(1)),
        }
    }

    /// What an amount is paid for, found likewise, and how many of its units that is.
    fn basis(&self, column: &Column, own: &Phrase, is_once: bool) -> Result<(Role, Scale), String> {
        let by_column = match column.role {
            Role::PerEnd | Role::OneTimePerEnd => Some(Per::End),
            Role::PerMbps => Some(Per::DataRate(column.title.data_rate.unwrap_or(Scale::ONE))),
            Role::PerMile => Some(Per::Length(Scale::ONE)),
            Role::PerKm => Some(Per::Length(column.title.length.filter(|&length| length != Scale::ONE).unwrap_or(KM))),
            role if !role.is_amount() => return Ok((role, Scale::ONE)),
            _ => None,
        };
        let by_row = self.billing.per.as_ref().filter(|_| !column.role.is_once());
        let takes_the_sheets = |per: &&Per| !column.is_extra && !column.is_answered && (!is_once || **per == Per::End);
        let by_sheet = self.facts.per.as_ref().filter(takes_the_sheets);
        let plain = if is_once { Role::OneTime } else { Role::PerMonth };
        match by_column.as_ref().or(own.per.as_ref()).or(by_row).or(by_sheet) {
            Some(Per::Line) | None => Ok((plain, Scale::ONE)),
            Some(Per::End) => Ok((plain.at_each_end(), Scale::ONE)),
            Some(&Per::DataRate(Scale(mbps, parts))) => Ok((plain, Scale(i128::from(self.mbps) * parts, mbps))),
            Some(&Per::Length(length)) if is_once || (length != Scale::ONE) != self.is_in_km => {
                Err("this is by another length than the table's rates; give every length in one unit".to_owned())
            }
            Some(&Per::Length(Scale::ONE)) => Ok((Role::PerMile, Scale::ONE)),
            // A price for each metre is a thousand times that for each km.
            Some(&Per::Length(length)) => Ok((Role::PerMile, Scale(KM.0 * length.1 / (KM.1 * length.0), 1))),
            Some(Per::Unknown(word)) => Err(format!("the rate is for each \"{word}\", which Telpak can't convert")),
        }
    }

    /// How many lines the column's price is for.
    fn lines_priced(&self, column: &Column) -> Result<u32, String> {
        // A row of leases is shared out after it is added up, so that no cent is lost.
        let Some(counts) = self.table.column(Role::Count).filter(|_| self.table.kind == Kind::Tariff) else {
            return Ok(1);
        };
        let count = match self.row.cell(counts.at) {
            "" => 1,
            cell => Decimal::parse(cell)
                .and_then(Decimal::to_whole)
                .filter(|&count| count < 10_000)
                .ok_or(format!("{} must be a whole number", counts.called()))?,
        };
        if count <= 1
            || column.title.has(UNIT)
            || column.title.has_word("each")
            || column.title.per.is_some()
            || column.role == Role::Discount
        {
            return Ok(1);
        }
        let is_total = column.title.has(TOTAL);
        let columns = || self.table.columns.iter();
        let has_its_total = columns().any(|other| other.title.has(TOTAL) && other.why.as_deref() == Some(FOLLOWS));
        let is_likely = has_its_total || (is_total && !columns().any(|other| other.is_extra));
        let weight = if is_likely { Weight::Doubt } else { Weight::Pressing };
        let text = format!("{} is {count}, and {} may be for one line or for all", counts.called(), column.called());
        let question = Question::new(weight, &format!("{} is for", column.key), text).at(self.row.number);
        let question =
            question.option("one", "the price of one line").option("all", "the price of all the row's lines");
        Ok(if self.table.account.ask(question.proposing(if is_total { "all" } else { "one" })) == "all" {
            count
        } else {
            1
        })
    }

    fn add_up(&self, mut parts: Vec<Part>, first_months: Option<u32>, price: &mut Price) {
        // A share, or a price for the first months, is worked out from the amounts before it.
        parts.order_by_key(|part| {
            (matches!(part.role, Role::FirstMonths | Role::FreeMonths), part.is_percent || part.role == Role::Discount)
        });
        let Price {
            charges: Charges { per_month, minimum, per_end, one_time, term_months, source, .. }, per_mile, ..
        } = price;
        *term_months = self.term;
        let mut worked = String::new();
        let mut main = None;
        for mut part in parts {
            if part.role == Role::Discount {
                (part.role, part.value) = (Role::PerMonth, Decimal::from_raw(-part.value.raw().abs()));
            }
            let amount = part.amount(self.is_a_quote);
            match part.role {
                _ if part.is_percent => {
                    let share = Scale::percent(amount);
                    let base = main.unwrap_or(*per_month);
                    worked += &format!("{}% of {}", part.text(), figure(base));
                    (*per_month, *per_mile) = (*per_month + share.of(base), *per_mile + share.of(*per_mile));
                }
                Role::FirstMonths | Role::FreeMonths => {
                    let term = self.term.unwrap_or(USUAL_TERM_MONTHS);
                    let (first, amount) = if part.role == Role::FreeMonths {
                        (part.value.to_whole(), Decimal::ZERO)
                    } else {
                        (first_months, amount)
                    };
                    let first = first.unwrap_or(0).min(term);
                    worked = format!(
                        " + ({first} × {} + {} × {}) / {term}",
                        figure(amount),
                        term - first,
                        figure((*per_month).max(Decimal::ZERO))
                    );
                    *per_month = monthly_share(amount * first + *per_month * (term - first), term);
                }
                Role::PerMile => *per_mile = *per_mile + part.amount(false),
                Role::PerEnd => *per_end = *per_end + amount,
                Role::Minimum => *minimum = amount,
                Role::OneTime => *one_time = *one_time + amount,
                Role::OneTimePerEnd => *one_time = *one_time + amount * 2,
                _ => {
                    worked += &part.text();
                    *per_month = *per_month + amount;
                    main.get_or_insert(amount.max(Decimal::ZERO));
                }
            }
        }
        let worked = worked.strip_prefix(" + ").unwrap_or(worked.trim_start());
        source.worked = if worked.contains(' ') { worked.to_owned() } else { String::new() };
    }
}
