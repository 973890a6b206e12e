//! Finds the carriers' names in the titles of prices.

use crate::io::reading::{Column, Role, Table};
use crate::io::words::phrase::{Phrase, Word};
use crate::io::words::vocabulary::{ADD_ON, CARRIER, PART};

/// The words of a title that are no part of a price's name.
pub fn name_in(title: &Phrase) -> Option<String> {
    let says_carrier = title.has(CARRIER);
    let is_a_name = |word: &&Word| word.senses.is_none() || word.is(CARRIER) || (says_carrier && word.text.len() == 1);
    let as_written = |word: &Word| {
        let mut written = title.text.split(|letter: char| !letter.is_alphanumeric());
        written.find(|written| written.to_lowercase() == word.text).unwrap_or(&word.text).to_owned()
    };
    let words: Vec<_> =
        title.words.iter().filter(|word| !word.is_in_brackets).filter(is_a_name).map(as_written).collect();
    (words.len() > usize::from(says_carrier)).then(|| words.join(" "))
}

/// Titles name carriers if they say so, or if unknown names stand above the same prices.
pub fn name(table: &mut Table) {
    let is_under_a_name = |column: &&Column| {
        let group = Phrase::new(&column.group);
        column.role.is_recurring() && name_in(&group).is_some() && !group.has(PART | ADD_ON)
    };
    let mut groups: Vec<_> = table.columns.iter().filter(is_under_a_name).map(|column| column.group.clone()).collect();
    groups.dedup();
    let bidders: Vec<_> = table.with_role(Role::Bid).filter_map(|column| name_in(&column.title)).collect();
    for column in table.shape.columns.iter_mut().filter(|column| column.role.is_money()) {
        let name = name_in(&column.title);
        column.carrier = match () {
            _ if groups.len() > 1 && groups.contains(&column.group) => Some(column.group.clone()),
            _ if column.role == Role::Bid => name.or(Some(column.key.clone())),
            _ => name.filter(|name| column.title.has(CARRIER) || bidders.contains(name)),
        };
    }
}
