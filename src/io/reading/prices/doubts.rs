//! The doubts about a price that may not simply be one more part of its line's.

use super::carriers::name_in;
use crate::io::reading::Role::{self, *};
use crate::io::reading::Weight::{self, Pressing};
use crate::io::reading::offers::Key;
use crate::io::reading::titles::side;
use crate::io::reading::{Column, Table};
use crate::io::words::phrase::Per;
use crate::io::words::vocabulary::*;

const MONTH_OR_TERM: &str = "may be for a month or for the whole term";

pub struct Doubt {
    pub weight: Weight,
    /// It follows the column's title.
    pub text: String,
    /// The first is the proposal.
    pub roles: Vec<Role>,
    pub may_come_on_top: bool,
}

fn doubt(weight: Weight, text: &str, roles: &[Role]) -> Option<Doubt> {
    Some(Doubt { weight, text: text.to_owned(), roles: roles.to_vec(), may_come_on_top: false })
}

fn any_charge(proposal: Role) -> [Role; 7] {
    [proposal, PerMonth, PerYear, PerEnd, OneTime, OneTimePerEnd, Ignore]
}

pub fn of(table: &Table, column: &Column) -> Option<Doubt> {
    let others = table.columns.iter().filter(|other| other.role.is_amount() && column.prices_the_same(other));
    let others: Vec<_> = others.collect();
    let is_alone = others.is_empty();
    of_its_kind(column, is_alone)
        .or_else(|| of_a_total(column, is_alone))
        .or_else(|| of_a_rate_by_length(table, column, is_alone))
        .or_else(|| of_a_rival(column, &others))
        .or_else(|| of_an_extra(table, column, is_alone))
        .or_else(|| of_its_words(table, column))
}

fn of_its_kind(&Column { role, ref title, .. }: &Column, is_alone: bool) -> Option<Doubt> {
    let is_for_a_term = role.is_by_length() && !title.terms.is_empty() && title.periods.is_empty();
    let unknown = match &title.per {
        Some(Per::Unknown(word)) => Some(word.as_str()),
        _ => title.foreign_unit.as_deref().or(is_for_a_term.then_some("its term")),
    };
    match (role, unknown) {
        (FreeMonths, _) => doubt(Pressing, "may lower the price over the term", &[FreeMonths, Ignore]),
        (Discount, _) => doubt(Pressing, "may be taken off the price, or be in it already", &[Discount, Ignore]),
        (_, Some(word)) => {
            let text = format!("is not the plain price of one line, and Telpak can't convert \"{word}\"");
            doubt(Pressing, &text, &[role, Ignore])
        }
        _ if title.has(FIRST) && !title.has(TOTAL) && !is_alone && title.term().is_some() => {
            doubt(Pressing, "holds for a part of the term only", &[FirstMonths, Ignore])
        }
        _ => None,
    }
}

fn of_a_total(&Column { role, ref title, .. }: &Column, is_alone: bool) -> Option<Doubt> {
    let is_what_is_paid = role.is_once() || (title.period() == Some(1) && !title.has(FIRST));
    match (title.has(TOTAL), is_alone) {
        (true, true) if role == PerMonth && title.periods.is_empty() => {
            doubt(Pressing, MONTH_OR_TERM, &[ForTerm, PerMonth, PerYear])
        }
        (true, false) if is_what_is_paid => {
            doubt(Weight::Doubt, "is not the sum of the other columns, so they are left out", &[role, Ignore])
        }
        (true, false) => doubt(Weight::Doubt, "does not follow from the other prices", &any_charge(Ignore)),
        _ => None,
    }
}

/// Beside a quote, "Price per km" is often only a yardstick.
fn of_a_rate_by_length(table: &Table, &Column { role, ref title, .. }: &Column, is_alone: bool) -> Option<Doubt> {
    let may_be_a_yardstick = title.has(PRICE) && !title.has_word("rate") && title.words[0].text != "per";
    let is_in_doubt = role.is_by_length() && table.has_ends() && !is_alone && may_be_a_yardstick;
    doubt(Weight::Doubt, "may be a part of the price, or only worked out from it", &[Ignore, role])
        .filter(|_| is_in_doubt)
}

/// Two columns that could each be the line's whole price.
fn of_a_rival(column: &Column, others: &[&Column]) -> Option<Doubt> {
    let (title, role, key) = (&column.title, column.role, Key::of(column));
    let has_a_name = name_in(title).is_some();
    let is_a_rival = |other: &&&Column| {
        let its_key = Key::of(other);
        let is_paid_alike =
            other.role.is_by_length() == role.is_by_length() && (other.role == PerEnd) == (role == PerEnd);
        let is_for_the_same = its_key.term == key.term
            && other.carrier.is_none() == column.carrier.is_none()
            && (its_key.details() == key.details() || (role.is_recurring() && key.details() == 0));
        !other.is_extra && (!other.is_answered || has_a_name) && is_paid_alike && is_for_the_same
    };
    let rival = others.iter().find(is_a_rival).filter(|_| !column.is_extra)?;
    let text = format!("and {} both price the same line", rival.called());
    if role == PerMonth && has_a_name && name_in(&rival.title).is_some() {
        return doubt(Pressing, &text, &[Bid, PerMonth, Ignore]);
    }
    let proposal = if title.only(PLAIN_PRICE) && !role.is_once() { Ignore } else { role };
    let roles = [&any_charge(proposal)[..], &[Bid]].concat();
    Some(Doubt {
        weight: Pressing,
        text: text + ", so it may come on top or stand instead",
        roles,
        may_come_on_top: true,
    })
}

fn of_an_extra(table: &Table, column: &Column, is_alone: bool) -> Option<Doubt> {
    let (title, role) = (&column.title, column.role);
    let has_no_period = role.is_recurring() && title.periods.is_empty() && table.sections[0].period.is_none();
    match () {
        _ if !column.is_extra => None,
        _ if title.has(SOMETIMES) => doubt(Pressing, "may be owed on some lines only", &any_charge(Ignore)),
        _ if is_alone => None,
        _ if has_no_period && (title.has(ADD_ON) || !title.has(PRICE)) => {
            doubt(Pressing, "doesn't say how often it is paid", &any_charge(role))
        }
        _ if title.has_word("crossconnect") && title.per.is_none() && side(title).is_none() => {
            doubt(Weight::Doubt, "may be for a line, or for each of its two ends", &[role, role.at_each_end(), Ignore])
        }
        _ => None,
    }
}

fn of_its_words(table: &Table, column: &Column) -> Option<Doubt> {
    let (title, role) = (&column.title, column.role);
    let has_only_a_term = role == PerMonth && title.periods.is_empty() && title.term().is_some();
    let has_no_period = title.periods.is_empty() && table.sections[0].period.is_none() && !table.has(Billing);
    let is_for_the_whole = title.has(WHOLE) || (title.has(TERM) && title.term().is_none());
    let unknown = title.words.iter().find(|word| word.is_in_brackets && word.senses.is_none() && word.text.len() > 2);
    if let Some(word) = unknown.filter(|_| column.carrier.is_none() && !is_for_the_whole) {
        let text = format!("has the remark \"{}\", which may change what its figures mean", word.text);
        // A title that names its period leaves little open, unless the word stands beside its currency.
        let is_complete = (role.is_once() || !title.periods.is_empty()) && title.currency.is_none();
        return doubt(if is_complete { Weight::Doubt } else { Pressing }, &text, &any_charge(role));
    }
    match () {
        _ if role == PerMonth && title.periods.is_empty() && is_for_the_whole => {
            doubt(Pressing, MONTH_OR_TERM, &[ForTerm, PerMonth, PerYear])
        }
        _ if role == PerMonth && has_no_period && !title.is_known() && column.carrier.is_none() => {
            doubt(Weight::Doubt, "doesn't say how often it is paid, in any words that Telpak knows", &any_charge(role))
        }
        _ if title.has(NOT_PAID) && table.has_ends() => {
            doubt(Weight::Doubt, "may be what is paid today, and no offer", &[role, Ignore])
        }
        _ if has_only_a_term && title.has_any_word(&["cost", "value", "spend"]) => {
            doubt(Pressing, MONTH_OR_TERM, &[ForTerm, PerMonth])
        }
        _ => None,
    }
}
