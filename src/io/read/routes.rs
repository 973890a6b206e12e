//! Reads a table of routes.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Table;
use super::cities::Directory;
use super::columns::Role;
use crate::io::Faults;
use crate::io::grid::Row;
use crate::model::{Cities, Design, Network, Route, counted, ordered};

const ORPHANS_LISTED: usize = 200;

pub fn read(table: &Table, network: &Network, notes: &mut Vec<String>) -> Result<Design, Faults> {
    let directory = Directory::new(Cities::clone(&network.cities));
    let mut faults = Faults::default();
    let (mut routes, mut first_rows) = (Vec::<Route>::new(), FxHashMap::default());
    for row in table.records(|row| table.cell(row, Role::Route).contains('>'), &mut faults, notes) {
        let Some(route) = route_in(table, row, &directory, &mut faults) else { continue };
        let (at, first_row) =
            *first_rows.entry(ordered(route[0], route[route.len() - 1])).or_insert((routes.len(), row.number));
        match routes.get(at) {
            None => routes.push(route),
            Some(first) if *first == route || first.iter().rev().eq(&route) => {}
            Some(_) => faults.add(|| {
                table.fault(
                    row,
                    table.cell(row, Role::Route),
                    format!("row {first_row} routes this pair another way; a request takes one route"),
                )
            }),
        }
    }
    faults.or(())?;

    table.note(notes, counted(routes.len(), "route", "routes"));
    let (design, orphans) = Design::matching(network, routes);
    if design.unrouted() > 0 {
        table.note(
            notes,
            format!(
                "{} no route here, and will be added at least cost",
                counted(design.unrouted(), "request has", "requests have")
            ),
        );
    }
    if !orphans.is_empty() {
        let listed: Vec<_> = orphans
            .iter()
            .take(ORPHANS_LISTED)
            .map(|route| route.iter().map(|&city| network.cities.code(city)).collect::<Vec<_>>().join(" > "))
            .collect();
        let more = if orphans.len() > listed.len() { "; …" } else { "" };
        table.note(
            notes,
            format!(
                "left out {} with no request: {}{more}",
                counted(orphans.len(), "route", "routes"),
                listed.join("; ")
            ),
        );
    }
    Ok(design)
}

fn route_in(table: &Table, row: &Row, directory: &Directory, faults: &mut Faults) -> Option<Route> {
    let text = table.cell(row, Role::Route);
    let mut refuse = |value: &str, cause: &dyn Fn() -> String| faults.add(|| table.fault(row, value, cause()));
    if !text.contains('>') {
        refuse(text, &|| "a route needs at least two cities, written A > B > C".to_owned());
        return None;
    }
    let mut passed = FxHashSet::default();
    let cities = text.split('>').map(str::trim).map(|code| {
        // Allows A -> B.
        let city = directory.find(code).or_else(|| directory.find(code.strip_suffix('-')?));
        match city {
            None => refuse(code, &|| directory.why_not(code)),
            Some(city) if !passed.insert(city) => refuse(code, &|| "the route passes this city twice".to_owned()),
            Some(_) => return city,
        }
        None
    });
    let route: Route = cities.collect::<Vec<_>>().into_iter().collect::<Option<_>>()?;

    let stated = [Role::From, Role::To].map(|role| table.cell(row, role));
    let ends = [route[0], route[route.len() - 1]];
    if stated.iter().any(|end| !end.is_empty() && !directory.find(end).is_some_and(|city| ends.contains(&city))) {
        refuse(text, &|| format!("the route doesn't run between {} and {}", stated[0], stated[1]));
        return None;
    }
    Some(route)
}
