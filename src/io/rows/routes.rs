//! Reads a table of routes.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::delays::LimitColumns;
use super::ends::Ends;
use crate::io::grid::Row;
use crate::io::places::directory::Directory;
use crate::io::reading::{Role, Table};
use crate::model::{Cities, CityId, Delay, DelayLimits, Design, Network, Protection, Route, counted};

const ORPHANS_LISTED: usize = 200;

/// A row's routes, each from the lower of its ends.
struct RouteRow {
    row: u32,
    route: Route,
    backup: Route,
}

/// By their ends, and the protection and the limits that they state.
type RouteRows = BTreeMap<([CityId; 2], Option<Protection>, [Delay; 2]), RouteRow>;

pub fn read(table: &Table, network: &Network) -> Design {
    table.tell();
    let rows = rows(table, &Directory::new(Cities::clone(&network.cities)));
    let backups = rows.values().filter(|row| !row.backup.is_empty()).count();
    let with_backups = if backups > 0 { format!(", {backups} with a backup") } else { String::new() };
    table.account.note(counted(rows.len(), "route", "routes") + &with_backups);
    let (design, orphans) = matched(network, &rows);
    if design.unrouted() > 0 {
        table.account.note(format!(
            "{} no route here, and will be added at least cost",
            counted(design.unrouted(), "request has", "requests have")
        ));
    }
    if !orphans.is_empty() {
        let listed: Vec<_> = orphans
            .iter()
            .take(ORPHANS_LISTED)
            .map(|route| route.iter().map(|&city| network.cities.code(city)).collect::<Vec<_>>().join(" > "))
            .collect();
        let more = if orphans.len() > listed.len() { "; …" } else { "" };
        table.account.note(format!(
            "left out {} with no request: {}{more}",
            counted(orphans.len(), "route", "routes"),
            listed.join("; ")
        ));
    }
    design
}

fn rows(table: &Table, directory: &Directory) -> RouteRows {
    let cities = &mut Ends::new(table, directory);
    let limits = LimitColumns::new(table);
    let mut rows = RouteRows::new();
    for row in table.rows() {
        let route = route_in(table, row, Role::Route, cities);
        let backup = match table.cell(row, Role::Backup) {
            "" | "-" => Some(Route::new()),
            _ => route_in(table, row, Role::Backup, cities),
        };
        let refuse = |role, cause: String| table.refuse(row, table.cell(row, role), cause);
        let protection = super::choices::protection(table, row);
        let (Some(route), Some(backup), Some(protection), Some(max_ms)) = (route, backup, protection, limits.of(row))
        else {
            continue;
        };
        let key = (ends(&route), protection, DelayLimits::new(max_ms, [None; 2]).most);
        if !backup.is_empty() && ends(&backup) != ends(&route) {
            refuse(Role::Backup, "the backup has other ends than the route".to_owned());
        }
        match rows.get(&key) {
            None => drop(rows.insert(key, RouteRow { row: row.number, route, backup })),
            Some(first) if first.route == route && first.backup == backup => {}
            Some(first) => {
                let advice = "a request takes one route, and a second goes in a column named backup";
                refuse(Role::Route, format!("row {} routes this pair another way; {advice}", first.row))
            }
        }
    }
    rows
}

fn ends(route: &[CityId]) -> [CityId; 2] {
    [route[0], route[route.len() - 1]]
}

/// Each request takes the row that states its protection and its limits, or else its protection, or else another row of its pair, the unstated one first.
/// Returns the routes that no request took as well.
fn matched<'a>(network: &Network, rows: &'a RouteRows) -> (Design, Vec<&'a Route>) {
    let mut design = Design::empty(network);
    let mut taken = FxHashSet::default();
    for (at, request) in network.requests.iter().enumerate() {
        let of_pair =
            rows.range((request.ends, None, Default::default())..).take_while(|(key, _)| key.0 == request.ends);
        let likeliest =
            of_pair.min_by_key(|(key, _)| (key.1 != Some(request.protection), key.1, key.2 != request.delays.most));
        let Some((key, row)) = likeliest else { continue };
        design.routes[at].clone_from(&row.route);
        // A row that stands in for another request's doesn't lend its backup to one that needs none.
        let is_shared = network.requests_between(request.ends[0], request.ends[1]).len() > 1;
        if !row.backup.is_empty() && (request.is_protected() || !is_shared || key.1 == Some(request.protection)) {
            design.set_backup(at, row.backup.clone());
        }
        taken.insert(key);
    }
    (design, rows.iter().filter(|(key, _)| !taken.contains(key)).map(|(_, row)| &row.route).collect())
}

fn route_in(table: &Table, row: &Row, column: Role, ends_of: &mut Ends) -> Option<Route> {
    let directory = ends_of.matcher.directory;
    let text = table.cell(row, column);
    if !text.contains('>') {
        table.refuse(row, text, "a route needs at least two cities, written A > B > C");
        return None;
    }
    let mut passed = FxHashSet::default();
    let cities = text.split('>').map(str::trim).map(|code| {
        // Allows A -> B.
        let city =
            directory.find(code).or_else(|| ends_of.city(row.number, code.strip_suffix('-').unwrap_or(code).trim()))?;
        passed
            .insert(city)
            .then_some(city)
            .ok_or_else(|| table.refuse(row, code, "the route passes this city twice"))
            .ok()
    });
    let mut route: Route = cities.collect::<Vec<_>>().into_iter().collect::<Option<_>>()?;

    let stated = [Role::From, Role::To].map(|role| table.cell(row, role));
    let ends = ends(&route);
    if stated.iter().any(|end| !end.is_empty() && !directory.find(end).is_some_and(|city| ends.contains(&city))) {
        table.refuse(row, text, format!("the route has other ends; the row says {} and {}", stated[0], stated[1]));
        return None;
    }
    if ends[0] > ends[1] {
        route.reverse();
    }
    Some(route)
}
