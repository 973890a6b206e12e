//! One table for a whole network: a list of requests that has both ends' coordinates on each row.

use rustc_hash::FxHashSet;

use super::Table;
use super::columns::{Kind, Role, SIDES};
use super::layout::Layout;
use super::names::Names;
use super::title::Title;
use crate::io::grid::{Row, Sheet};

/// Words that may stand beside the side and the axis, as in `A End Site Latitude`.
const FILLERS: [&str; 7] = ["end", "side", "site", "city", "node", "location", "airport"];

/// The table of cities that such a list holds. Its rows keep the list's numbers.
pub fn cities_in(sheet: &Sheet, requests: &Layout) -> Option<Table> {
    let header = sheet.rows.get(requests.skip.checked_sub(1)?)?;
    let [from, to] = SIDES.map(|(_, words)| axes(header, words));
    let ends = [(*requests.columns.get(&Role::From)?, &from), (*requests.columns.get(&Role::To)?, &to)];
    if from.is_empty() || !from.iter().map(|axis| &axis.0).eq(to.iter().map(|axis| &axis.0)) {
        return None;
    }
    let mut cities = Sheet::new(sheet.label.clone(), sheet.tab.clone(), sheet.delimiter);
    cities.rows.push(Row::new(header.number, ["city"].into_iter().chain(from.iter().map(|axis| axis.0.as_str()))));
    let mut seen = FxHashSet::default();
    for row in &sheet.rows[requests.skip..] {
        for (city, axes) in ends {
            let cells: Vec<_> = [row.cell(city)].into_iter().chain(axes.iter().map(|axis| row.cell(axis.1))).collect();
            // A city's position may be given on just one of its rows.
            if cells[1..].iter().any(|cell| !cell.is_empty())
                && row.cell(city) != header.cell(city)
                && seen.insert(cells.clone())
            {
                cities.rows.push(Row::new(row.number, cells.into_iter()));
            }
        }
    }
    cities.notes.push("took the cities from the coordinates of each request's two ends".to_owned());
    let layout = Layout::find(&cities, Kind::Cities, &Names::default())?;
    Some(Table::new(cities, layout))
}

/// The coordinates of one side: their titles without the side, and their columns, sorted by title.
fn axes(header: &Row, side_words: &str) -> Vec<(String, usize)> {
    let mut axes = Vec::new();
    for (column, cell) in header.cells().enumerate().take(300) {
        let mut words = Title::new(cell).words;
        let is_side = |word: &String| side_words.split(' ').any(|side| side == word);
        let Some(side) = words.iter().position(is_side) else { continue };
        // In "A End", the end is no side.
        if words[side] == "end" && words.iter().any(|word| SIDES[0].1.split(' ').any(|other| other == word)) {
            continue;
        }
        words.remove(side);
        words.retain(|word| !FILLERS.contains(&word.as_str()) && !side_words.split(' ').any(|side| side == word));
        let title = words.join(" ");
        let claim = Kind::Cities.claim(&Title::new(&title));
        if claim.is_some_and(|(role, _)| role.is_number() || role == Role::Point)
            || ["wkt", "geom", "geometry"].contains(&&*title)
        {
            axes.push((title, column));
        }
    }
    axes.sort();
    axes
}
