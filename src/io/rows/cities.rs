//! Reads the table of cities.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::choices::yes_or_no;
use super::placing;
use super::position::Positions;
use crate::io::fault::some_of;
use crate::io::grid::{Row, spreadsheet_error};
use crate::io::places::directory::Directory;
use crate::io::reading::{Question, Role, Table, Weight};
use crate::io::words::amounts::{Amounts, is_no_charge};
use crate::io::words::names::{Names, folded};
use crate::model::{Cities, City, Decimal, counted, grouped, limits, monthly_share};

/// The columns that could hold the cities' codes.
fn code_columns(table: &Table) -> impl Iterator<Item = usize> {
    let may_name = |role| matches!(role, Role::City | Role::Name | Role::Town | Role::Ignore);
    table.columns.iter().take(100).filter(move |column| may_name(column.role)).map(|column| column.at)
}

fn names_in(table: &Table, column: usize) -> Names {
    table.rows().take(limits::CITIES).map(|row| row.cell(column)).collect()
}

/// All that another table might call these cities.
pub fn possible_names(table: &Table) -> Names {
    code_columns(table).flat_map(|column| table.rows().take(limits::CITIES).map(move |row| row.cell(column))).collect()
}

/// Takes for the codes the column that the requests use, if the titles point to one that they don't.
pub fn choose_codes(table: &mut Table, used: &Names) {
    let named = [Role::City, Role::Name, Role::Town].into_iter().find_map(|role| table.column(role));
    let Some(codes) = named.filter(|column| !column.is_answered).map(|column| column.at) else { return };
    let coverage = |column| names_in(table, column).shared_with(used);
    let best =
        code_columns(table).map(|at| (coverage(at), !table.columns[at].title.text.is_empty(), Reverse(at))).max();
    let own = coverage(codes);
    let Some((_, _, Reverse(best))) = best.filter(|best| own * 2 <= used.len() && best.0 > own) else { return };
    // Requests may use the names, so long as the codes tell the cities apart.
    let names = table.column(Role::Name).or(table.column(Role::Town)).map(|column| column.at);
    if names == Some(best) && names_in(table, codes).len() >= names_in(table, best).len() {
        return;
    }
    let is_a_town = table.columns[codes].title.has(crate::io::words::vocabulary::TOWN);
    let has_other_names = table.column(Role::Name).is_some_and(|names| names.at != best && names.at != codes);
    let columns = &mut table.shape.columns;
    columns[codes].role = if !has_other_names {
        Role::Name
    } else if is_a_town {
        Role::Town
    } else {
        Role::Ignore
    };
    columns[best].role = Role::City;
}

/// A city with bad coordinates still enters the directory, so that the requests can be checked in the same reading.
/// `used` is what the other tables call their cities.
pub fn read(table: &Table, used: &Names) -> Directory {
    table.tell();
    let positions = Positions::new(table);
    let amounts = Amounts::new(table.sheet.delimiter, true, table.rows().map(|row| table.cell(row, Role::PerEnd)));
    let mut found: Vec<_> =
        table.rows().filter_map(|row| Some((row, city_in(table, row, &positions, &amounts)?))).collect();
    tell_namesakes_apart(table, &mut found);
    let is_used = |city: &City| used.has(&city.code) || used.has(&city.name);
    let mut left_out = Vec::new();
    found.retain(|(row, city)| {
        let stays = !table.has_positions()
            || !positions.is_missing(row)
            || is_used(city)
            || is_wanted(table, row, city, left_out.len());
        left_out.extend(
            (!stays).then(|| format!("{} (row {})", format!("{} {}", city.code, city.name).trim(), row.number)),
        );
        stays
    });
    if !left_out.is_empty() {
        table.account.note(format!(
            "left out {} with no position: {}",
            counted(left_out.len(), "city", "cities"),
            some_of(left_out, 10)
        ));
    }
    let mut cities = without_repeats(table, found, is_used);
    if let Some((row, city)) = cities.get(limits::CITIES) {
        table.refuse(row, &city.code, format!("is past the limit of {} cities", grouped(limits::CITIES as u64)));
        cities.truncate(limits::CITIES);
    }
    let grid = placing::place(table, &positions, &mut cities);
    let list: Vec<_> = cities.into_iter().map(|(_, city)| city).collect();
    positions.numbers.assumption().inspect(|assumption| table.account.note(assumption));
    positions.warn_of_unlikely(&list);
    Directory::new(Cities::new(grid, list))
}

/// Whether a city with neither a position nor a request is wanted all the same, as a junction.
fn is_wanted(table: &Table, row: &Row, city: &City, asked: usize) -> bool {
    let question = Question::new(
        Weight::Settled,
        &format!("keep {}", city.code),
        format!("{} has no position and no request", city.code),
    );
    asked < 100
        && table
            .account
            .ask(question.at(row.number).option("no", "leave it out").option("yes", "keep it, as a junction"))
            == "yes"
}

fn city_in(table: &Table, row: &Row, positions: &Positions, amounts: &Amounts) -> Option<City> {
    let refuse = |cell: &str, cause: String| table.refuse(row, cell, cause);
    let says = |role: Role| {
        yes_or_no(table.cell(row, role))
            .map_err(|cause| refuse(table.cell(row, role), format!("{} {cause}", role.name())))
            .ok()
            .flatten()
    };
    let is_missing = positions.is_missing(row);
    let position = match is_missing {
        true => Default::default(),
        false => positions.read(row).map(|read| read.map_err(|(cell, cause)| refuse(cell, cause)).unwrap_or_default()),
    };
    let charges = table.with_role(Role::PerEnd).filter(|column| !is_no_charge(row.cell(column.at))).map(|column| {
        let cell = row.cell(column.at);
        let amount = amounts.read(cell).and_then(|amount| {
            match (Decimal::ZERO..=Decimal::whole(limits::DOLLARS_PER_MONTH.into())).contains(&amount.value) {
                true => Ok((amount
                    .after
                    .and_then(|after| after.period())
                    .or(column.title.period())
                    .filter(|&months| months > 1))
                .map_or(amount.value, |months| monthly_share(amount.value, months))),
                false => Err("is negative, or past the limit".to_owned()),
            }
        });
        amount.map_err(|cause| refuse(cell, format!("the charge {cause}"))).unwrap_or_default()
    });
    let per_end = charges.fold(Decimal::ZERO, |sum, charge| sum + charge);
    let code_role = [Role::City, Role::Name, Role::Town].into_iter().find(|&role| table.has(role))?;
    let name = table.cell(row, if table.has(Role::Name) { Role::Name } else { Role::Town });
    let code = table.cell(row, code_role);
    let cause = match spreadsheet_error(code) {
        Some(cause) => cause,
        None if code.is_empty() && is_missing && table.has_positions() => return None,
        None if code.is_empty() => "the city's code is missing",
        None if code.contains('>') => "a code can't hold >, which parts the cities of a route",
        None => {
            let name = if spreadsheet_error(name).is_some() { "" } else { name }.to_owned();
            let is_unplaced = is_missing || says(Role::Placed) == Some(false);
            return Some(City {
                code: code.to_owned(),
                name,
                position,
                transit: says(Role::Transit).unwrap_or(true),
                per_end,
                is_unplaced,
            });
        }
    };
    refuse(code, cause.to_owned());
    None
}

/// Where two towns have one name, a column of states or countries becomes a part of their codes.
fn tell_namesakes_apart(table: &Table, found: &mut [(&Row, City)]) {
    for role in [Role::State, Role::Country].into_iter().filter(|&role| table.has(role)) {
        let mut regions = FxHashMap::<_, Names>::default();
        for (row, city) in found.iter() {
            regions.entry(folded(&city.code)).or_default().extend([table.cell(row, role)].into_iter().collect());
        }
        for (row, city) in found.iter_mut().filter(|(row, _)| !table.cell(row, role).is_empty()) {
            if regions[&folded(&city.code)].len() > 1 {
                city.code = format!("{}, {}", city.code, table.cell(row, role).replace('>', " "));
            }
        }
    }
}

/// One code at two places is a fault where it is used, and is otherwise left out.
fn without_repeats<'a>(
    table: &Table,
    found: Vec<(&'a Row, City)>,
    is_used: impl Fn(&City) -> bool,
) -> Vec<(&'a Row, City)> {
    let mut kept: Vec<(&Row, City)> = Vec::new();
    let mut places = FxHashMap::default();
    let mut unclear = Vec::new();
    let count = found.len();
    for (row, city) in found {
        let at = *places.entry(folded(&city.code)).or_insert(kept.len());
        let Some((first_row, first)) = kept.get(at) else {
            kept.push((row, city));
            continue;
        };
        let first_row = first_row.number;
        match () {
            _ if city.is_unplaced && !first.is_unplaced => {}
            _ if first.is_unplaced && !city.is_unplaced => kept[at] = (row, city),
            _ if first.position != city.position && !is_used(&city) => unclear.push(city.code),
            _ if first.position != city.position => {
                table.refuse(row, &city.code, format!("one code at two places; row {first_row} has it elsewhere"))
            }
            _ if (first.transit, first.per_end) != (city.transit, city.per_end) => {
                table.refuse(row, &city.code, format!("row {first_row} gives this city another transit or charge"))
            }
            _ => {}
        }
    }
    if count > kept.len() + unclear.len() {
        table.account.note(format!(
            "skipped {}",
            counted(count - kept.len() - unclear.len(), "repeated city", "repeated cities")
        ));
    }
    if !unclear.is_empty() {
        table
            .account
            .warn(format!("left out what has one code at two places, and no request: {}", some_of(&unclear, 10)));
        let unclear: Names = unclear.iter().map(String::as_str).collect();
        kept.retain(|(_, city)| !unclear.has(&city.code));
    }
    kept
}
