//! What a row of the requests says of its own growth, and of the years in which it is wanted.

use super::percents::Percents;
use crate::io::grid::Row;
use crate::io::reading::{Question, Role, Table, Weight, is_blank};
use crate::io::words::date;
use crate::model::{Decimal, Outlook, limits};

/// A year from this one on is a year of the calendar.
const CALENDAR_YEARS: u32 = 1900;

pub struct Outlooks<'a> {
    table: &'a Table,
    growths: Option<Percents<'a>>,
}

impl<'a> Outlooks<'a> {
    pub fn new(table: &'a Table) -> Self {
        if [Role::Growth, Role::FirstYear, Role::LastYear].iter().any(|&role| table.is_filled(role)) {
            table.account.note("only a plan heeds growth and years; a design for one month counts every row as given");
        }
        Self { table, growths: Percents::of(table, Role::Growth) }
    }

    /// `None` after a fault.
    pub fn of(&self, row: &Row) -> Option<Outlook> {
        let refuse = |role, cause: String| self.table.refuse(row, self.table.cell(row, role), cause);
        let stated = self.growths.as_ref().and_then(|column| Some(column.read(row, column.cell(row)?)));
        let growth = stated.map(checked_growth).transpose().map_err(|cause| refuse(Role::Growth, cause)).ok();
        let [first_year, last_year] = [Role::FirstYear, Role::LastYear]
            .map(|role| self.year(row, role).map_err(|cause| refuse(role, cause)).ok());
        let outlook = Outlook { growth: growth?, first_year: first_year?, last_year: last_year? };
        in_order(outlook).map_err(|cause| refuse(Role::LastYear, cause)).ok()
    }

    fn year(&self, row: &Row, role: Role) -> Result<Option<u32>, String> {
        let cell = self.table.cell(row, role);
        let year = if is_blank(cell) { None } else { Some(year_in(cell)?) };
        let Some(of_the_calendar) = year.filter(|&year| year >= CALENDAR_YEARS) else { return Ok(year) };
        // The year in which most of the next twelve months fall.
        let today = date::today();
        let likely = today.year() + i32::from(u8::from(today.month()) > 6);
        let text = format!("{cell} is a year of the calendar, and a plan counts its years from 1");
        let question = Question::new(Weight::Pressing, "year 1", text).at(row.number);
        let answer =
            self.table.account.ask(question.option(likely.to_string(), "this is year 1").or_else("another year"));
        let first = answer.parse().ok().filter(|&year: &u32| year >= CALENDAR_YEARS);
        let first = first.ok_or_else(|| format!("\"{answer}\" is no year of the calendar, so it can't be year 1"))?;
        match of_the_calendar.checked_sub(first) {
            None if role == Role::LastYear => Err(format!("the request ends before year 1, which is {first}")),
            later => Ok(Some(later.unwrap_or(0) + 1)),
        }
    }
}

/// `3`, `Y3` or `Year 3`.
pub fn year_in(text: &str) -> Result<u32, String> {
    let text = text.to_lowercase();
    let figure = ["year", "y"].iter().find_map(|word| text.strip_prefix(word)).unwrap_or(&text);
    let year = Decimal::parse(figure.trim()).and_then(Decimal::to_whole).filter(|year| (1..=9999).contains(year));
    year.ok_or_else(|| "the year must be a whole number, and the plan's first is 1".to_owned())
}

pub fn checked_growth(percent: Option<Decimal>) -> Result<Decimal, String> {
    let most = limits::GROWTH_PERCENT;
    let percent = percent.filter(|&percent| percent > Decimal::whole(-100) && percent <= Decimal::whole(most.into()));
    percent.ok_or_else(|| format!("the growth must be a percentage above -100, and {most} at most"))
}

pub fn in_order(outlook: Outlook) -> Result<Outlook, String> {
    match outlook.first_year.zip(outlook.last_year) {
        Some((first, last)) if last < first => Err("the last year is before the first".to_owned()),
        _ => Ok(outlook),
    }
}
