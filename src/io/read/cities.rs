//! Reads the table of cities.

use rustc_hash::FxHashMap;

use super::Table;
use super::choices::yes_or_no;
use super::columns::Role;
use super::names::Names;
pub use super::names::{Directory, folded};
use super::position::Positions;
use crate::io::fault::some_of;
use crate::io::grid::{Row, spreadsheet_error};
use crate::io::{Fault, Faults};
use crate::model::{Cities, City, counted, grouped, limits};

/// The columns that could hold the cities' codes.
fn code_columns(table: &Table) -> impl Iterator<Item = usize> {
    let is_taken = |column: usize| {
        table.layout.columns.iter().any(|(role, &at)| at == column && !matches!(role, Role::City | Role::Name))
    };
    (0..table.header().map_or(0, |header| header.cells().len().min(100))).filter(move |&column| !is_taken(column))
}

fn names_in(table: &Table, column: usize) -> Names {
    table.body().iter().map(|row| row.cell(column)).collect()
}

/// All that another table might call these cities.
pub fn possible_names(table: &Table) -> Names {
    let columns: Vec<_> = code_columns(table).collect();
    table.body().iter().take(limits::CITIES).flat_map(|row| columns.iter().map(|&column| row.cell(column))).collect()
}

/// Takes for the codes the column that the requests use, if the titles point to one that they don't.
pub fn choose_codes(table: &mut Table, used: &Names) {
    let columns = &table.layout.columns;
    let Some(&codes) = columns.get(&Role::City).or(columns.get(&Role::Name)).filter(|_| !table.is_assigned) else {
        return;
    };
    let coverage = |column| names_in(table, column).shared_with(used);
    let own = coverage(codes);
    if own * 2 > used.len() {
        return;
    }
    let is_titled = |column| table.header().is_some_and(|header| !header.cell(column).is_empty());
    let best = code_columns(table).map(|at| (coverage(at), is_titled(at), std::cmp::Reverse(at))).max();
    let Some((_, _, std::cmp::Reverse(best))) = best.filter(|best| best.0 > own) else { return };
    // Requests may use the names, so long as the codes tell the cities apart.
    let are_distinct = names_in(table, codes).len() >= names_in(table, best).len();
    if columns.get(&Role::Name) == Some(&best) && are_distinct {
        return;
    }
    let columns = &mut table.layout.columns;
    columns.insert(Role::City, best);
    if columns.get(&Role::Name).is_none_or(|&names| names == best) {
        columns.insert(Role::Name, codes);
    }
}

/// A city with bad coordinates still enters the directory, so that the requests can be checked in the same reading.
/// One with none is left out, which is a fault only where it is used.
pub fn read(table: &Table, notes: &mut Vec<String>) -> (Directory, Faults) {
    let positions = Positions::new(table, notes);
    let code_role = if table.has(Role::City) { Role::City } else { Role::Name };
    // A last row called Total is one even if its sums could pass for coordinates.
    let closes = |row: &Row| {
        table.body().last().is_some_and(|last| last.number == row.number)
            && folded(table.cell(row, code_role)).starts_with("total")
    };
    let is_data = |row: &Row| positions.read(row).iter().all(Result::is_ok) && !closes(row);

    let mut faults = Faults::default();
    let records = table.records(is_data, &mut faults, notes);
    let (unplaced, placed): (Vec<_>, Vec<_>) = records.into_iter().partition(|row| positions.is_missing(row));
    let mut list = Vec::<City>::new();
    let mut first_rows = FxHashMap::default();
    let mut repeats = 0;
    for row in placed {
        let Some(city) = city_in(table, row, code_role, &positions, &mut faults) else { continue };
        let (at, first_row) = *first_rows.entry(folded(&city.code)).or_insert((list.len(), row.number));
        let mut refuse = |cause: String| faults.add(|| table.fault(row, &city.code, cause));
        match list.get(at) {
            None if list.len() == limits::CITIES => {
                let cause = format!("is past the limit of {} cities", grouped(limits::CITIES as u64));
                faults = Fault::at(table.label(), row.number, &city.code, cause).into();
                break;
            }
            None => list.push(city),
            Some(first) if first.position != city.position => {
                refuse(format!("one code at two places; row {first_row} has it elsewhere"))
            }
            Some(first) if first.transit != city.transit => {
                refuse(format!("row {first_row} gives this city another transit"))
            }
            Some(_) => repeats += 1,
        }
    }
    if repeats > 0 {
        table.note(notes, format!("skipped {}", counted(repeats, "repeated city", "repeated cities")));
    }
    positions.numbers.assumption().inspect(|assumption| table.note(notes, assumption));
    positions.warn_of_unlikely(&list, notes);
    let mut directory = Directory::new(Cities::new(positions.grid, list));
    leave_out(table, &unplaced, code_role, &mut directory, notes);
    (directory, faults)
}

fn city_in(table: &Table, row: &Row, code_role: Role, positions: &Positions, faults: &mut Faults) -> Option<City> {
    let mut refuse = |cell: &str, cause: String| faults.add(|| table.fault(row, cell, cause));
    let position =
        positions.read(row).map(|read| read.map_err(|(cell, cause)| refuse(cell, cause)).unwrap_or_default());
    let transit = table.cell(row, Role::Transit);
    let transit = yes_or_no(transit).map_err(|cause| refuse(transit, format!("transit {cause}"))).unwrap_or_default();
    let code = table.cell(row, code_role);
    let name = table.cell(row, Role::Name);
    let cause = match spreadsheet_error(code) {
        Some(cause) => cause,
        None if code.is_empty() => "the city's code is missing",
        None if code.contains('>') => "a code can't hold >, which parts the cities of a route",
        None => {
            let name = if spreadsheet_error(name).is_some() { "" } else { name };
            return Some(City {
                code: code.to_owned(),
                name: name.to_owned(),
                position,
                transit: transit.unwrap_or(true),
            });
        }
    };
    refuse(code, cause.to_owned());
    None
}

fn leave_out(table: &Table, rows: &[&Row], code_role: Role, directory: &mut Directory, notes: &mut Vec<String>) {
    let mut listed = Vec::new();
    for row in rows {
        let [code, name] = [code_role, Role::Name].map(|role| table.cell(row, role));
        directory.leave_out(code, name, &format!("{}, row {}", table.label(), row.number));
        let called = if name.is_empty() || name == code { code.to_owned() } else { format!("{code} {name}") };
        listed.push(format!("{called} (row {})", row.number));
    }
    if !listed.is_empty() {
        let cities = counted(listed.len(), "city", "cities");
        table.note(notes, format!("left out {cities} with no position: {}", some_of(listed, 10)));
    }
}
