//! A row of titles as columns with roles. Nothing is asked yet, since the row may not be the header.

use super::account::Account;
use super::roles::{COORDINATES, Kind, Role};
use super::titles::{self, Rank};
use super::values::Values;
use crate::io::fault::shortened;
use crate::io::grid::{Row, is_stray};
use crate::io::words::names::Names;
use crate::io::words::phrase::Phrase;
use crate::io::words::vocabulary::*;

/// The spellings of each pair of coordinates inside longer titles, in the order of [`COORDINATES`].
const AXES: [&[[&str; 2]]; 3] = [
    &[["lat", "lon"], ["lat", "long"], ["lat", "lng"], ["latitude", "longitude"]],
    &[["v", "h"]],
    &[["x", "y"], ["east", "north"]],
];
/// What parts two ends in one cell, from the surest: a site's name may hold a hyphen.
const BETWEEN_ENDS: [&str; 16] =
    ["<->", "<>", "↔", "⇄", "->", "→", ">", " – ", " - ", " to ", " / ", "–", "—", "/", "-", "_"];

#[derive(Clone, Debug)]
pub struct Column {
    pub at: usize,
    pub title: Phrase,
    /// What an answer calls it: its title, or `column 4` if that is empty or shared.
    pub key: String,
    pub role: Role,
    pub rank: Rank,
    /// The user gave it its role.
    pub is_answered: bool,
    /// The role that it claimed, and that another column has.
    pub lost: Option<Role>,
    /// Why it is harmless, once that is known.
    pub why: Option<String>,
    /// In a header of two rows, the title that it stands under.
    pub group: String,
    /// The carrier that its title names.
    pub carrier: Option<String>,
    /// A price that is added to a line's, where others stand instead of each other.
    pub is_extra: bool,
    /// In a matrix, it stands under a city.
    pub is_far_end: bool,
}

impl Column {
    /// For a sentence.
    pub fn called(&self) -> String {
        if self.title.text.is_empty() {
            format!("column {}", self.at + 1)
        } else {
            format!("\"{}\"", shortened(&self.title.text))
        }
    }

    pub fn is_free(&self) -> bool {
        self.role == Role::Ignore && !self.is_answered && self.why.is_none()
    }

    pub fn set_aside(&mut self, why: impl Into<String>) {
        (self.role, self.why) = (Role::Ignore, Some(why.into()));
    }
}

pub fn split_ends(cell: &str) -> Option<[&str; 2]> {
    let between = BETWEEN_ENDS.iter().find(|between| cell.contains(**between))?;
    let (a, z) = cell.split_once(between)?;
    Some([a, z].map(|site| site.trim_matches(is_stray))).filter(|ends| !z.contains(between) && !ends.contains(&""))
}

/// With no role but those that the user gave. `titles` has each column's group and title.
pub fn answered(kind: Kind, titles: &[(String, Phrase)], account: &Account) -> Vec<Column> {
    let column = |(at, (group, title)): (usize, &(String, Phrase))| {
        let by_number = format!("column {}", at + 1);
        let is_shared = titles.len() < 200
            && titles.iter().filter(|other| other.1.text.eq_ignore_ascii_case(&title.text)).count() > 1;
        let key = if title.text.is_empty() || is_shared { by_number.clone() } else { shortened(&title.text) };
        let answer =
            [&by_number, &key, "other columns"].into_iter().find_map(|key| kind.role_named(account.answer(key)?));
        let (title, group, role) = (title.clone(), group.clone(), answer.unwrap_or(Role::Ignore));
        let is_answered = answer.is_some();
        Column {
            at,
            title,
            key,
            role,
            rank: 0,
            is_answered,
            lost: None,
            why: None,
            group,
            carrier: None,
            is_extra: false,
            is_far_end: false,
        }
    };
    titles.iter().enumerate().map(column).collect()
}

/// Each column takes the role that it claims, unless another's claim to that is better.
pub fn claimed(
    kind: Kind,
    titles: &[(String, Phrase)],
    body: &[Row],
    cities: &Names,
    account: &Account,
) -> Vec<Column> {
    let mut columns = answered(kind, titles, account);
    let values = |column: &Column| Values::of(body.iter().take(5000), column.at);
    for column in
        columns.iter_mut().filter(|column| !column.is_answered && column.title.text.contains(|c: char| !c.is_numeric()))
    {
        (column.role, column.rank) = titles::claim(kind, &column.title, &values(column)).unwrap_or((Role::Ignore, 0));
    }
    let has = |columns: &[Column], role| columns.iter().any(|column| column.role == role);
    let has_both_ends = has(&columns, Role::From) && has(&columns, Role::To);
    for column in columns.iter_mut().filter(|column| !column.is_answered && kind != Kind::Routes) {
        if column.role == Role::Route
            && (has_both_ends || !values(column).mostly(|cell| split_ends(cell).is_some() || cell.contains('>')))
        {
            column.role = Role::Ignore;
        }
    }
    if kind == Kind::Tariff && !has_both_ends && !has(&columns, Role::Route) {
        let is_a_pair = |column: &&mut Column| {
            column.is_free()
                && column.title.has(LINE | FACT | ROUTE)
                && !column.title.has(ID)
                && values(column).mostly(|cell| cell.contains([' ', '–', '>']) && split_ends(cell).is_some())
        };
        columns.iter_mut().find(is_a_pair).into_iter().for_each(|column| (column.role, column.rank) = (Role::Route, 3));
    }
    for &role in kind.roles().iter().filter(|&&role| !kind.allows_several(role)) {
        let is_an_end = matches!(role, Role::From | Role::To) && kind != Kind::Tariff;
        let merit = |column: &&Column| {
            (
                !column.is_answered,
                is_an_end && !values(column).are_among(cities),
                column.rank,
                values(column).is_empty(),
            )
        };
        let winner = columns.iter().filter(|column| column.role == role).min_by_key(merit).map(|column| column.at);
        let may_share = |column: &Column| column.is_answered && kind == Kind::Requests && role == Role::Mbps;
        for loser in
            columns.iter_mut().filter(|column| column.role == role && Some(column.at) != winner && !may_share(column))
        {
            (loser.role, loser.lost) = (Role::Ignore, Some(role));
        }
    }
    if kind == Kind::Cities {
        complete_cities(&mut columns, body);
    }
    columns
}

fn complete_cities(columns: &mut [Column], body: &[Row]) {
    let find = |columns: &[Column], role| columns.iter().position(|column| column.role == role);
    let has_position = |columns: &[Column]| {
        find(columns, Role::Point).is_some()
            || COORDINATES.iter().any(|pair| pair.iter().all(|&role| find(columns, role).is_some()))
    };
    if !has_position(columns) {
        twin_coordinates(columns, body).into_iter().flatten().for_each(|(role, at)| columns[at].role = role);
    }
    if !has_position(columns) {
        let is_degrees = |cell: &str| {
            cell.split(',').filter(|part| part.contains('.') && part.trim().parse::<f64>().is_ok()).count() == 2
        };
        let points =
            columns.iter_mut().find(|column| !column.is_answered && Values::of(body, column.at).mostly(is_degrees));
        points.into_iter().for_each(|column| column.role = Role::Point);
    }
    // Beside a column of codes, "city" is the name, or else the town.
    let lost = |columns: &[Column], sense| {
        columns.iter().position(|column| column.lost == Some(Role::City) && column.title.has(sense))
    };
    if let (Some(city), Some(code), None) = (find(columns, Role::City), lost(columns, CODE), find(columns, Role::Name))
        && columns[city].rank == 0
        && !columns[city].is_answered
        && columns[code].title.has_word("code")
    {
        (columns[city].role, columns[code].role) = (Role::Name, Role::City);
    }
    if let (Some(town), None) =
        (lost(columns, TOWN).filter(|&at| columns[at].role == Role::Ignore), find(columns, Role::Town))
    {
        columns[town].role = Role::Town;
    }
    if has_position(columns) && find(columns, Role::City).or(find(columns, Role::Name)).is_none() {
        let distinct = columns.iter_mut().filter(|column| column.is_free() && Values::of(body, column.at).all_differ());
        distinct
            .min_by_key(|column| !Values::of(body, column.at).are_text())
            .into_iter()
            .for_each(|column| column.role = Role::City);
    }
}

/// The only two columns of numbers whose titles differ just in the axis, such as `WCV` and `WCH`.
fn twin_coordinates(columns: &[Column], body: &[Row]) -> Option<[(Role, usize); 2]> {
    let keys: Vec<_> = columns.iter().take(100).map(|column| column.title.text.to_lowercase()).collect();
    COORDINATES.into_iter().zip(AXES).find_map(|(roles, spellings)| {
        let mut pairs = Vec::new();
        for (first, key) in keys.iter().enumerate().filter(|(_, key)| key.len() < 60) {
            for [own, other] in spellings {
                let twins =
                    key.match_indices(own).map(|(at, _)| format!("{}{other}{}", &key[..at], &key[at + own.len()..]));
                pairs.extend(twins.filter_map(|twin| Some([first, keys.iter().position(|key| *key == twin)?])));
            }
        }
        pairs.retain(|pair| pair.iter().all(|&at| !columns[at].is_answered && !Values::of(body, at).are_text()));
        pairs.dedup();
        (pairs.len() == 1).then(|| [(roles[0], pairs[0][0]), (roles[1], pairs[0][1])])
    })
}
