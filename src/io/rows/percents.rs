//! A column of percentages, which a sheet may write as 25, as 25%, as 0.25, or for a growth as 1.25.

use crate::io::grid::Row;
use crate::io::reading::{Column, Question, Role, Table, Weight, is_blank};
use crate::io::words::number::{Expect, Numbers};
use crate::model::Decimal;

/// How a figure with no percent sign is meant.
#[derive(Clone, Copy, PartialEq)]
enum Writing {
    Percent,
    /// 0.5 is 50%.
    Fraction,
    /// 1.5 is 50% more.
    Factor,
}

pub struct Percents<'a> {
    column: &'a Column,
    numbers: Numbers,
    writing: Writing,
}

impl<'a> Percents<'a> {
    /// `None` if no column has the role.
    pub fn of(table: &'a Table, role: Role) -> Option<Self> {
        let column = table.column(role)?;
        let numbers = Numbers::new(table.sheet.delimiter, table.rows().map(|row| bare(row.cell(column.at))));
        let unmarked =
            table.rows().filter(|row| !table.account.is_stored() && !row.format_text(column.at).contains('%'));
        let figures: Vec<_> = unmarked.filter_map(|row| numbers.read(row.cell(column.at), Expect::Any).ok()).collect();
        Some(Self { column, writing: writing_of(table, column, &figures), numbers })
    }

    /// `None` if it is blank.
    pub fn cell<'r>(&self, row: &'r Row) -> Option<&'r str> {
        Some(row.cell(self.column.at)).filter(|cell| !is_blank(cell))
    }

    /// `text` is the row's cell, or the user's answer for it.
    pub fn read(&self, row: &Row, text: &str) -> Option<Decimal> {
        let number = percent_in(&self.numbers, text)?;
        Some(match self.writing {
            _ if text.ends_with('%') => number,
            _ if row.format_text(self.column.at).contains('%') => number * 100,
            Writing::Percent => number,
            Writing::Fraction => number * 100,
            Writing::Factor => number * 100 + Decimal::whole(-100),
        })
    }
}

/// Nobody owes 1% or less of a term, and few things grow so little, so such figures are asked about. Under Telpak's own
/// title a growth is proposed to be what the title means.
fn writing_of(table: &Table, column: &Column, figures: &[Decimal]) -> Writing {
    let largest = figures.iter().map(|figure| figure.raw().abs()).max().unwrap_or(0);
    let is_growth = column.role == Role::Growth;
    let is_near_one = |figure: &Decimal| (Decimal::UNIT / 2..=2 * Decimal::UNIT).contains(&figure.raw());
    let (writing, question) = if (1..=Decimal::UNIT).contains(&largest) {
        let question = Question::new(Weight::Doubt, "shares", format!("no share in {} is above 1", column.called()));
        (Writing::Fraction, question.option("fractions", "0.5 means 50%").option("percent", "0.5 means 0.5%"))
    } else if is_growth && figures.iter().all(is_near_one) && figures.iter().any(|figure| figure.places() > 0) {
        let question = Question::new(Weight::Doubt, "factors", format!("{} may hold factors", column.called()));
        (Writing::Factor, question.option("factors", "1.5 means 50% more").option("percent", "1.5 means 1.5%"))
    } else {
        return Writing::Percent;
    };
    let says_percent = is_growth && (column.has_its_own_title() || column.title.is_percent);
    let answer = table.account.ask(if says_percent { question.proposing("percent") } else { question });
    if answer == "percent" { Writing::Percent } else { writing }
}

fn bare(text: &str) -> &str {
    text.trim_end_matches(['%', ' '])
}

pub fn percent_in(numbers: &Numbers, text: &str) -> Option<Decimal> {
    numbers.read(bare(text), Expect::Any).ok()
}

/// What was read for the share of the rest of a term that is owed on leaving, if it can be one.
pub fn exit_share(percent: Option<Decimal>) -> Result<Decimal, String> {
    let percent = percent.filter(|percent| (Decimal::ZERO..=Decimal::whole(100)).contains(percent));
    percent.ok_or_else(|| "the share that is owed on leaving must be from 0 to 100%".to_owned())
}
