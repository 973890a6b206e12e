//! The latencies in carriers' quote sheets, as the links' round trips.
//!
//! A link has one round trip, whichever carrier's circuit is bought there. So where quotes differ the slowest counts, unless
//! the user says otherwise: a limit that is met then holds with any of them.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::delays::DelayColumn;
use super::rules::RuleRows;
use crate::io::fault::{rows_text, some_of};
use crate::io::places::directory::Directory;
use crate::io::places::matching::Matcher;
use crate::io::reading::{Column, Question, Role, Table, Weight};
use crate::io::words::delay::is_of_latency;
use crate::model::{CityId, Decimal, counted, ordered};

/// The columns of a quote sheet that give latencies. There may be one for each speed.
pub fn columns(table: &Table) -> impl Iterator<Item = &Column> {
    let has_figures = |column: &Column| table.rows().any(|row| row.cell(column.at).contains(char::is_numeric));
    table
        .with_role(Role::Ignore)
        .filter(move |column| table.has_ends() && is_of_latency(&column.title) && has_figures(column))
}

/// Asks whether to take the sheets' latencies, and puts them in the rules. A round trip that the rules have already stays if
/// it `is_own`, and otherwise counts as one more quote. Returns what was done, if anything was.
pub fn take(
    tables: &[&Table],
    directory: &Directory,
    rules: &mut RuleRows,
    is_own: bool,
    weight: Weight,
) -> Option<String> {
    let first = tables.iter().find(|table| columns(table).next().is_some())?;
    let text = format!("{} may give the links' round trips", some_of(columns(first).map(Column::called), 3));
    let question = Question::new(weight, "latency", text)
        .option("slowest", "use them; where quotes for a link differ, the slowest counts")
        .option("fastest", "use them; the fastest counts, though a slower circuit may be the one bought")
        .option("none", "leave them out; round trips go by length");
    let answer = Some(first.account.ask(question)).filter(|answer| answer != "none")?;

    let mut quoted = BTreeMap::new();
    tables.iter().for_each(|table| read(table, directory, &mut quoted));
    let count = quoted.len();
    quoted.retain(|ends, _| !is_own || rules.get(ends).is_none_or(|rule| rule.ms.is_none()));
    let mut differing = Vec::new();
    for (&ends, times) in &mut quoted {
        let rule = rules.entry(ends).or_default();
        times.extend(rule.ms);
        let [least, most] = [times.iter().min(), times.iter().max()].map(|time| time.copied());
        rule.ms = if answer == "fastest" { least } else { most };
        if let Some((least, most)) = least.zip(most).filter(|(least, most)| least < most) {
            differing.push(format!("{}, {least} to {most} ms", directory.cities.pair_text(ends)));
        }
    }
    let mut sentence = format!("Took the round trips of {} from the quotes.", counted(quoted.len(), "link", "links"));
    if !differing.is_empty() {
        let links = counted(differing.len(), "link has", "links have");
        sentence += &format!(" {links} several, and the {answer} counts ({}).", some_of(differing, 3));
    }
    if count > quoted.len() {
        sentence += &format!(" The link rules' own stand for {} more.", count - quoted.len());
    }
    Some(sentence + " Other links go by their length.")
}

/// A quote to a site that the network lacks is left out, as its price is.
fn read(table: &Table, directory: &Directory, quoted: &mut BTreeMap<[CityId; 2], Vec<Decimal>>) {
    let columns: Vec<_> = columns(table).map(|column| DelayColumn::new(table, column)).collect();
    let matcher = Matcher::new(directory);
    let mut matched = FxHashMap::default();
    let mut city = |site: &String| {
        *matched.entry(site.clone()).or_insert_with(|| match table.account.answer(&format!("site {site}")) {
            Some("none") => None,
            Some(code) => directory.find(code),
            None => matcher.find(site).city(),
        })
    };
    let (mut above, mut unread) = (String::new(), Vec::new());
    for row in table.rows().filter(|_| !columns.is_empty()) {
        let Some(mut sites) = table.bare_ends(row).map(|ends| table.in_regions(row, ends)) else { continue };
        if sites[0].is_empty() {
            sites[0].clone_from(&above);
        }
        above.clone_from(&sites[0]);
        let [Some(a), Some(b)] = sites.each_ref().map(&mut city) else { continue };
        for column in columns.iter().filter(|_| a != b) {
            match column.read(row) {
                Ok(Some(ms)) => quoted.entry(ordered(a, b)).or_default().push(ms),
                Ok(None) => {}
                Err(_) => unread.push(row.number),
            }
        }
    }
    unread.dedup();
    if !unread.is_empty() {
        table.account.warn(format!("the latency is no one number in {}, and is left out", rows_text(&unread)));
    }
}
