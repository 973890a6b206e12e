//! Reads the table of cities, and finds cities by what other tables call them.

use rustc_hash::FxHashMap;

use super::Table;
use super::choices::yes_or_no;
use super::columns::{COORDINATES, Role};
use super::number::{Expect, Numbers};
use crate::io::grid::Row;
use crate::io::{Fault, Faults};
use crate::model::{Cities, City, CityId, Decimal, Grid, counted, grouped, limits};

pub const UNKNOWN: &str = "unknown city";

/// Text without its letter case and stray spaces.
pub fn folded(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

/// Cities, by code and by name.
pub struct Directory {
    pub cities: Cities,
    codes: FxHashMap<String, CityId>,
    /// `None` for a name that several cities have.
    names: FxHashMap<String, Option<CityId>>,
}

impl Directory {
    pub fn new(cities: Cities) -> Self {
        let codes = cities.ids().map(|id| (folded(cities.code(id)), id)).collect();
        let mut names = FxHashMap::default();
        for id in cities.ids().filter(|&id| !cities.list[id].name.is_empty()) {
            names.entry(folded(&cities.list[id].name)).and_modify(|shared| *shared = None).or_insert(Some(id));
        }
        Self { cities, codes, names }
    }

    pub fn find(&self, text: &str) -> Option<CityId> {
        let key = folded(text);
        self.codes.get(&key).copied().or_else(|| *self.names.get(&key)?)
    }

    /// Why [`Self::find`] failed, with the nearest code if one is near.
    pub fn why_not(&self, text: &str) -> String {
        let key = folded(text);
        if key.is_empty() {
            return "a city is missing".to_owned();
        }
        if self.names.contains_key(&key) {
            return "several cities have this name; use the code".to_owned();
        }
        // A spreadsheet turns 007 into 7.
        let distance = |other: &str| match other.trim_start_matches('0') == key.trim_start_matches('0') {
            true => 0,
            false if other.len().abs_diff(key.len()) > 2 || key.len() > 60 => usize::MAX,
            false => strsim::osa_distance(other, &key),
        };
        let names = self.names.iter().filter_map(|(name, id)| Some((name, id.as_ref()?)));
        match self.codes.iter().chain(names).map(|(other, &id)| (distance(other), id)).min() {
            Some((edits, id)) if edits <= key.len().div_ceil(3) => {
                format!("{UNKNOWN}; did you mean {}?", self.cities.code(id))
            }
            _ => UNKNOWN.to_owned(),
        }
    }
}

/// A city with bad coordinates still enters the directory, so that the requests can be checked in the same reading.
pub fn read(table: &Table, notes: &mut Vec<String>) -> (Directory, Faults) {
    let mut kinds = COORDINATES
        .into_iter()
        .zip([Grid::LatLon, Grid::Vh, Grid::Xy])
        .filter(|(pair, _)| pair.iter().all(|&role| table.has(role)));
    let (axes, grid) = kinds.next().expect("a table of cities has coordinates");
    if kinds.next().is_some() {
        table.note(notes, format!("has more than one kind of coordinates; used those {}", placed(grid)));
    }
    let code_role = if table.has(Role::City) { Role::City } else { Role::Name };
    let numbers = table.numbers(&axes);
    let read_axis = |row: &Row, axis: Role| coordinate(&numbers, table.cell(row, axis), axis);
    // A last row called Total is one even if its sums could pass for coordinates.
    let closes = |row: &Row| {
        table.body().last().is_some_and(|last| last.number == row.number)
            && folded(table.cell(row, code_role)).starts_with("total")
    };
    let is_data = |row: &Row| axes.iter().all(|&axis| read_axis(row, axis).is_ok()) && !closes(row);

    let mut faults = Faults::default();
    let records = table.records(is_data, &mut faults, notes);
    let (mut list, mut first_rows, mut repeats) = (Vec::<City>::new(), FxHashMap::default(), 0);
    for row in records {
        let code = table.cell(row, code_role);
        let position = axes.map(|axis| {
            let position = read_axis(row, axis);
            position.map_err(|cause| faults.add(|| table.fault(row, table.cell(row, axis), cause))).unwrap_or_default()
        });
        if code.is_empty() || code.contains('>') {
            let cause = if code.is_empty() {
                "the city's code is missing"
            } else {
                "a code can't hold >, which parts the cities of a route"
            };
            faults.add(|| table.fault(row, code, cause));
            continue;
        }
        let transit = yes_or_no(table.cell(row, Role::Transit)).unwrap_or_else(|cause| {
            faults.add(|| table.fault(row, table.cell(row, Role::Transit), format!("transit {cause}")));
            None
        });
        let transit = transit.unwrap_or(true);
        let (at, first_row) = *first_rows.entry(folded(code)).or_insert((list.len(), row.number));
        match list.get(at) {
            None if list.len() == limits::CITIES => {
                faults = Fault::at(
                    table.label(),
                    row.number,
                    code,
                    format!("is past the limit of {} cities", grouped(limits::CITIES as u64)),
                )
                .into();
                break;
            }
            None => list.push(City {
                code: code.to_owned(),
                name: table.cell(row, Role::Name).to_owned(),
                position,
                transit,
            }),
            Some(first) if first.transit != transit => {
                faults.add(|| table.fault(row, code, format!("row {first_row} gives this city another transit")))
            }
            Some(first) if first.position == position => repeats += 1,
            Some(_) => faults
                .add(|| table.fault(row, code, format!("one code at two places; row {first_row} has it elsewhere"))),
        }
    }
    if repeats > 0 {
        table.note(notes, format!("skipped {}", counted(repeats, "repeated city", "repeated cities")));
    }
    numbers.assumption().inspect(|assumption| table.note(notes, assumption));
    (Directory::new(Cities::new(grid, list)), faults)
}

/// Completes "1,633 cities …".
pub fn placed(grid: Grid) -> &'static str {
    match grid {
        Grid::Vh => "on the V&H grid",
        Grid::LatLon => "by latitude and longitude",
        Grid::Xy => "by x,y in miles",
    }
}

fn coordinate(numbers: &Numbers, cell: &str, axis: Role) -> Result<Decimal, String> {
    let (name, number, limit, hint) = match axis {
        Role::Lat => ("the latitude", numbers.degrees(cell, ['N', 'S']), 90, "; are latitude and longitude swapped?"),
        Role::Lon => ("the longitude", numbers.degrees(cell, ['E', 'W']), 180, ""),
        Role::V | Role::H => ("the coordinate", numbers.read(cell, Expect::Whole), limits::COORDINATE, ""),
        _ => ("the coordinate", numbers.read(cell, Expect::Any), limits::COORDINATE, "; x and y are in miles"),
    };
    let number = number.map_err(|cause| format!("{name} {cause}"))?;
    if number.raw().abs() > Decimal::whole(limit.into()).raw() {
        return Err(format!("{name} is out of range (-{0} to {0}){hint}", grouped(limit.into())));
    }
    Ok(number)
}
