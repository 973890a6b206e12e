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

    fn values<'a>(&self, body: &'a [Row]) -> Values<'a> {
        Values::of(body, self.at)
    }

    /// As Telpak writes it.
    pub fn has_its_own_title(&self) -> bool {
        self.title.text.eq_ignore_ascii_case(self.role.name())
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

fn has(columns: &[Column], role: Role) -> bool {
    columns.iter().any(|column| column.role == role)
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
    let body = &body[..body.len().min(5000)];
    let claim = |column: &Column| titles::claim(kind, &column.title, &column.values(body));
    for column in columns.iter_mut().filter(|column| column.title.text.contains(|c: char| !c.is_numeric())) {
        if !column.is_answered {
            (column.role, column.rank) = claim(column).unwrap_or((Role::Ignore, 0));
        }
    }
    if kind != Kind::Routes {
        settle_ends(kind, &mut columns, body, cities);
    }
    for &role in kind.roles().iter().filter(|&&role| !kind.allows_several(role)) {
        let is_an_end = matches!(role, Role::From | Role::To) && kind != Kind::Tariff;
        let demerit = |column: &&Column| {
            let values = column.values(body);
            (!column.is_answered, is_an_end && !values.are_among(cities), column.rank, values.is_empty())
        };
        let Some(winner) = columns.iter().filter(|column| column.role == role).min_by_key(demerit).cloned() else {
            continue;
        };
        // Traffic may stand in several columns. To say so of one doesn't deny it of its equal.
        let may_share = |column: &Column| {
            let is_equal = winner.is_answered && claim(&winner) == Some((role, column.rank));
            kind == Kind::Requests && role == Role::Mbps && (column.is_answered || is_equal)
        };
        for loser in columns.iter_mut().filter(|column| column.role == role && column.at != winner.at) {
            if !may_share(loser) {
                (loser.role, loser.lost) = (Role::Ignore, Some(role));
            }
        }
    }
    if kind == Kind::Cities {
        complete_cities(&mut columns, body);
    }
    columns
}

/// A route is a column of two ends only where no others give them. A sheet of prices may show its ends by their values.
fn settle_ends(kind: Kind, columns: &mut [Column], body: &[Row], cities: &Names) {
    let has_both = has(columns, Role::From) && has(columns, Role::To);
    for column in columns.iter_mut().filter(|column| !column.is_answered && column.role == Role::Route) {
        if has_both || !column.values(body).mostly(|cell| split_ends(cell).is_some() || cell.contains('>')) {
            column.role = Role::Ignore;
        }
    }
    if !kind.is_priced() || has_both || has(columns, Role::Route) {
        return;
    }
    let holds_pairs = |column: &&mut Column| {
        let is_a_pair = |cell: &str| cell.contains([' ', '–', '>']) && split_ends(cell).is_some();
        let may_be_one = column.is_free() && column.title.has(LINE | FACT | ROUTE) && !column.title.has(ID);
        may_be_one && column.values(body).mostly(is_a_pair)
    };
    if let Some(column) = columns.iter_mut().find(holds_pairs) {
        (column.role, column.rank) = (Role::Route, 3);
        return;
    }
    let has_one = has(columns, Role::From) || has(columns, Role::To);
    let has_sizes = has(columns, Role::Mbps) || has(columns, Role::Service);
    let is_an_end = |column: &&mut Column| {
        let is_titled = has_one && column.title.is(SITE | TOWN, NAME | CODE);
        let is_shown = has_sizes && !cities.has(&column.title.text) && column.values(body).are_among(cities);
        matches!(column.role, Role::From | Role::To) || (column.is_free() && (is_titled || is_shown))
    };
    // A price is the same both ways.
    if let [from, to] = &mut columns.iter_mut().take(100).filter(is_an_end).collect::<Vec<_>>()[..] {
        (from.role, to.role) = (Role::From, Role::To);
    }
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
        let points = columns.iter_mut().find(|column| !column.is_answered && column.values(body).mostly(is_degrees));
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
        let distinct = columns.iter_mut().filter(|column| column.is_free() && column.values(body).all_differ());
        distinct
            .min_by_key(|column| !column.values(body).are_text())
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
