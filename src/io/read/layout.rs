//! Finds a sheet's header, and what kind of table lies under it.

use serde::{Deserialize, Serialize};

use super::choose::Heading;
use super::columns::{self, Columns, Kind, QUANTITIES, Role};
use super::matrix;
use super::names::Names;
use super::number::is_number;
use super::tariff::quotes::{self, Asked};
use crate::io::Fault;
use crate::io::fault::{shortened, some_of};
use crate::io::grid::{Row, Sheet};

/// How far down a header is looked for.
const TITLE_ROWS: usize = 30;

/// Where a table's parts are: found, or chosen by the user.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Layout {
    pub kind: Kind,
    /// The rows above the data. The last of them is the header.
    pub skip: usize,
    /// A list of requests with no column for the quantity has one circuit on each row.
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, number>"))]
    pub columns: Columns,
    /// For a matrix of requests, which has no such columns, the unit of its cells.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional, type = "\"circuits\" | \"wires\" | \"mbps\""))]
    pub matrix: Option<Role>,
}

/// The rows that may be a sheet's header, with all that lies under each.
fn headings(sheet: &Sheet) -> Vec<Heading<'_>> {
    (0..sheet.rows.len().min(TITLE_ROWS)).map(|at| Heading::new(&sheet.rows[at], &sheet.rows[at + 1..])).collect()
}

impl Layout {
    fn listed(kind: Kind, skip: usize, columns: Columns) -> Self {
        Self { kind, skip, columns, matrix: None }
    }

    /// Whether a table can be read by it.
    pub fn is_complete(&self, sheet: &Sheet) -> bool {
        match (self.kind, self.matrix) {
            (Kind::Requests, Some(unit)) => QUANTITIES.contains(&unit) && (1..sheet.rows.len()).contains(&self.skip),
            (Kind::Requests, None) => [Role::From, Role::To].iter().all(|role| self.columns.contains_key(role)),
            (Kind::Tariff, None) if quotes::has_ends(&self.columns) => true,
            (kind, matrix) => matrix.is_none() && kind.is_complete(&self.columns),
        }
    }

    /// What it lacks, as a sentence.
    pub fn needs(&self) -> String {
        match self.kind.lacks(&self.columns) {
            _ if self.matrix.is_some() => "a matrix needs a header, with its cities, and rows under it".to_owned(),
            lacks if lacks.is_empty() => format!("it holds something other than {}", self.kind.noun()),
            lacks => format!("{} need one column for {}", self.kind.noun(), lacks.join(", and one for ")),
        }
    }

    /// Where the sheet is known to hold this kind of table. `cities` are the names that a city may go by.
    pub fn find(sheet: &Sheet, kind: Kind, cities: &Names) -> Option<Self> {
        if let Some(quotes) = (kind == Kind::Tariff).then(|| quotes::layout(sheet, Asked::ForRates)).flatten() {
            return Some(quotes);
        }
        let headings = headings(sheet);
        let named = Self::by_titles(&headings, kind, cities);
        if kind != Kind::Requests {
            return named;
        }
        let listed = named.or_else(|| Self::by_quantity(&headings, cities));
        Self::list_or_matrix(sheet, listed, cities).or_else(|| Self::by_cities(sheet, &headings, cities))
    }

    /// What the sheet holds, when nobody has said.
    pub fn detect(sheet: &Sheet, cities: &Names) -> Option<Self> {
        if let Some(quotes) = quotes::layout(sheet, Asked::WhatItHolds) {
            return Some(quotes);
        }
        let headings = headings(sheet);
        let holds_routes = |layout: &Self| {
            sheet.rows[layout.skip..].iter().any(|row| row.cell(layout.columns[&Role::Route]).contains('>'))
        };
        let mut named = Kind::ALL.into_iter().filter_map(|kind| Self::by_titles(&headings, kind, cities));
        match named.find(|layout| layout.kind != Kind::Routes || holds_routes(layout)) {
            Some(layout) if layout.kind != Kind::Requests => Some(layout),
            named => Self::list_or_matrix(sheet, named.or_else(|| Self::by_quantity(&headings, cities)), cities),
        }
    }

    fn by_titles(headings: &[Heading], kind: Kind, cities: &Names) -> Option<Self> {
        let layouts =
            headings.iter().zip(1..).map(|(heading, skip)| Self::listed(kind, skip, heading.named(kind, cities)));
        // A title may be a single word such as "Route", so the header is the row that names the most columns.
        let complete = layouts.filter(|layout| kind.is_complete(&layout.columns));
        complete.reduce(|best, layout| if layout.columns.len() > best.columns.len() { layout } else { best })
    }

    /// A list whose titles name the ends, but no quantity.
    fn by_quantity(headings: &[Heading], cities: &Names) -> Option<Self> {
        let layouts =
            headings.iter().zip(1..).map(|(heading, skip)| (heading, skip, heading.named(Kind::Requests, cities)));
        let (heading, skip, mut columns) = layouts
            .into_iter()
            .find(|layout| layout.2.contains_key(&Role::From) && layout.2.contains_key(&Role::To))?;
        // In a list with no header, "A,B,3" is a request.
        let is_data = [Role::From, Role::To].iter().all(|role| heading.is_titled_with_one_of(columns[role], cities));
        (!is_data && heading.find_quantity(&mut columns)).then(|| Self::listed(Kind::Requests, skip, columns))
    }

    /// A list whose ends show only in its values. It may have no header.
    fn by_cities(sheet: &Sheet, headings: &[Heading], cities: &Names) -> Option<Self> {
        let is_data = |row: &Row| row.filled().filter(|cell| cities.has(cell)).count() >= 2;
        let skip = sheet.rows.iter().take(TITLE_ROWS).position(is_data)?;
        let width = sheet.rows[skip].cells().len();
        let untitled = Heading::new(&Row::new(0, std::iter::repeat_n("", width)), &sheet.rows[skip..]);
        let heading = skip.checked_sub(1).map_or(&untitled, |header| &headings[header]);
        // A first row of figures with a misspelt city must not pass for a header.
        if skip > 0 && sheet.rows[skip - 1].filled().any(|cell| is_number(cell) || cities.has(cell)) {
            return None;
        }
        let mut columns = heading.named(Kind::Requests, cities);
        heading.find_ends(&mut columns, cities);
        heading.find_quantity(&mut columns).then(|| Self::listed(Kind::Requests, skip, columns))
    }

    /// A matrix's cities may look like a list's titles, and a list's numbers like a matrix's cities.
    fn list_or_matrix(sheet: &Sheet, list: Option<Self>, cities: &Names) -> Option<Self> {
        let rows = list.as_ref().map_or(sheet.rows.len().min(TITLE_ROWS), |list| list.skip);
        let square = (0..rows).find(|&at| matrix::is_square(sheet, at));
        let header = match (square, list) {
            (None, Some(list)) if !matrix::is_among(sheet, list.skip - 1, cities) => return Some(list),
            _ => square.or_else(|| {
                (0..rows).find(|&at| matrix::is_among(sheet, at, cities) || matrix::has_a_corner(sheet, at))
            })?,
        };
        let matrix = Some(matrix::unit_named(sheet, header));
        Some(Self { kind: Kind::Requests, skip: header + 1, columns: Columns::new(), matrix })
    }

    /// The likeliest header and kind of a sheet that is no complete table, with the columns that can be told.
    pub fn nearest(sheet: &Sheet, kinds: &[Kind], cities: &Names) -> Self {
        let top = sheet.rows.iter().take(TITLE_ROWS).enumerate().rev();
        let header =
            top.max_by_key(|(_, row)| (row.filled().count() > 1, columns::known_headers(row))).map_or(0, |top| top.0);
        let heading = Heading::new(&sheet.rows[header], &sheet.rows[header + 1..]);
        let layouts = kinds.iter().rev().map(|&kind| Self::listed(kind, header + 1, heading.named(kind, cities)));
        layouts.max_by_key(|layout| layout.columns.len()).expect("some kind is asked for")
    }
}

/// Says which columns a sheet has, and which it lacks to be the likeliest of these kinds.
pub fn unknown_columns(sheet: &Sheet, kinds: &[Kind]) -> Fault {
    let nearest = Layout::nearest(sheet, kinds, &Names::default());
    let header = &sheet.rows[nearest.skip - 1];
    let found = some_of(header.filled().map(|cell| format!("\"{}\"", shortened(cell))), 40);
    let needs = match nearest.columns.is_empty() && kinds.len() > 1 {
        true => "none is a column of cities, requests, rates, routes or link rules".to_owned(),
        false => nearest.needs(),
    };
    let is_prose = sheet.rows.iter().all(|row| row.cells().len() < 2);
    let trouble = if is_prose { "is not a table" } else { "the columns can't be told" };
    Fault::at(&sheet.label, header.number, "", format!("{trouble}: found {found}; {needs}"))
}
