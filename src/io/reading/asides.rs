//! What is said beside the rows' own cells: in a column of remarks, in a cell's comment, or on another sheet.

use rustc_hash::FxHashMap;

use super::account::Weight::{Doubt, Pressing};
use super::account::{Account, Question};
use super::columns::Column;
use super::facts::Facts;
use super::remarks::{Remark, Standing, amounts_in};
use super::roles::{Kind, Role};
use super::table::Table;
use crate::io::fault::shortened;
use crate::io::grid::{Row, Sheet};
use crate::io::words::number::is_amount;
use crate::io::words::phrase::{Per, Phrase};
use crate::io::words::vocabulary::*;

/// The lines of another sheet that are looked at.
const MOST_LINES: usize = 200;

/// Whether a remark gives its row a charge, or says what its price is for. A line outside the rows could say the same.
fn gives_a_fact(says: &Phrase) -> bool {
    let is_of_the_price = says.has(PRICE) || says.words.len() < 3;
    let has_a_period = says.periods.iter().any(|&months| months > 1) && !says.has(BILLING | DATE);
    let has_a_basis = matches!(says.per, Some(Per::End | Per::DataRate(_)));
    let is_a_gift = says.gives_something_free();
    !says.has(SOME_DAY)
        && ((is_of_the_price && (has_a_period || has_a_basis)) || is_a_gift || !amounts_in(says).is_empty())
}

/// Whether a remark speaks of something that its row's cells can't say.
fn sets_a_condition(table: &Table, says: &Phrase) -> bool {
    let is_prepaid = says.has(PRICE) && says.has(WHOLE);
    let limits_reach = !table.has_ends() && says.length.is_some() && !says.figures.is_empty();
    match table.kind {
        Kind::Tariff | Kind::Leases => says.includes_tax() || says.has_word("half") || is_prepaid || limits_reach,
        _ => says.has(PROTECT) && !table.has(Role::Protect),
    }
}

pub fn read_column(table: &mut Table, column: &Column) {
    let title = &column.title;
    let are_many_ids = title.has(ID) && table.values(column.at).distinct().len() > 50;
    let are_names_or_dates = title.has(DATE | SITE | TOWN | NAME | SOME_DAY) && !title.has(STATUS);
    if !(are_many_ids || are_names_or_dates || title.has_word("address")) {
        read(table, &column.key, &column.called(), |row| row.cell(column.at));
    }
}

pub fn read_comments(table: &mut Table) {
    if table.rows().any(|row| !row.comment().is_empty()) {
        read(table, "comment", "a cell's comment", Row::comment);
    }
}

/// A remark in a row may withdraw it, or change its price.
fn read(table: &mut Table, key: &str, called: &str, remark_in: impl Fn(&Row) -> &str) {
    let (mut records, mut sections) = (table.records.clone(), table.sections.clone());
    // For each text in each section: the section of its rows, or `None` if they are left out.
    let mut outcomes = FxHashMap::default();
    records.retain_mut(|record| {
        let row = &table.sheet.rows[record.at];
        let text = remark_in(row);
        if text.len() <= 2 || !text.contains(char::is_alphabetic) {
            return true;
        }
        let outcome = outcomes.entry((text, record.section)).or_insert_with(|| {
            let facts = facts_after(table, [key, called, text], row.number, &sections[record.section])?;
            Some(facts.map_or(record.section, |facts| (sections.push(facts), sections.len() - 1).1))
        });
        outcome.inspect(|&section| record.section = section).is_some()
    });
    drop(outcomes);
    (table.records, table.sections) = (records, sections);
}

/// `None` leaves the rows out, and `Some(None)` leaves them as they are.
fn facts_after(table: &Table, [key, called, text]: [&str; 3], row: u32, before: &Facts) -> Option<Option<Facts>> {
    let (says, account) = (Phrase::new(text), &table.account);
    let may_ask = account.questions_put() < 4 * Account::MOST_OF_A_KIND;
    let has_a_fact = table.kind.is_priced() && gives_a_fact(&says);
    if says.has(WITHDRAWN) || sets_a_condition(table, &says) || (has_a_fact && !may_ask) {
        let (about, said) = match may_ask {
            true => (text, format!("says \"{}\"", shortened(text))),
            false => ("the rest", "has many more remarks".to_owned()),
        };
        let weight = if table.kind == Kind::Tariff { Pressing } else { Doubt };
        let text = format!("{called} {said}, which may change what a row means");
        let question = Question::new(weight, &format!("{key}: {about}"), text).at(row);
        let question = question.option("keep", "the rows count as they stand").option("drop", "leave the rows out");
        // A lease that is listed with a price is on the bill, whatever is planned for it.
        let proposal = if says.has(WITHDRAWN) && table.kind != Kind::Leases { "drop" } else { "keep" };
        return (account.ask(question.proposing(proposal)) == "keep").then_some(None);
    }
    Some(has_a_fact.then(|| {
        let mut facts = before.clone();
        Remark::new(table, text, Standing::Line(row)).apply(&mut facts);
        account.note(format!("read the remark \"{}\" for the rows that have it", shortened(text)));
        facts
    }))
}

/// Another sheet of a workbook of prices, which is no table of its own, may hold their terms or further charges.
pub fn read_other_sheet(table: &mut Table, other: &Sheet) {
    let (name, rows) = (other.name(), &other.rows[..other.rows.len().min(MOST_LINES)]);
    let heads_amounts = |two: &[Row]| {
        let is_a_charge = |title: Phrase| title.has(PRICE | ONCE | ADD_ON) && !title.has(SOME_DAY);
        let mut titles = two[0].cells().enumerate().filter(|title| !is_amount(title.1));
        titles.any(|(at, title)| is_amount(two[1].cell(at)) && is_a_charge(Phrase::new(title)))
    };
    if rows.windows(2).any(heads_amounts) {
        let text = format!("the sheet \"{name}\" lists charges that are in no price");
        let question = Question::new(Pressing, &format!("sheet {name}"), text);
        table.account.ask(question.option("ignore", "go on without them; a rate table or a city can take them later"));
        return;
    }
    let mut sections = table.sections.clone();
    for says in rows.iter().map(|row| Phrase::new(&row.text())) {
        let gives_the_term = says.has(TERM) && says.term().is_some() && !says.has(SOME_DAY);
        let holds = || {
            let text = format!("the sheet \"{name}\" says \"{}\"", shortened(&says.text));
            let question = Question::new(Pressing, &format!("{name}: {}", says.text), text);
            let question =
                question.option("apply", "it holds for these prices").option("ignore", "it changes no price");
            table.account.ask(question) == "apply"
        };
        // A charge is asked about when it is applied.
        let is_clear = gives_the_term || !amounts_in(&says).is_empty();
        if (gives_the_term || gives_a_fact(&says)) && (is_clear || holds()) {
            let remark = Remark::new(table, &says.text, Standing::OtherSheet);
            sections.iter_mut().for_each(|facts| remark.apply(facts));
        }
    }
    table.sections = sections;
}
