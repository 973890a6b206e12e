//! A city's position, and positions that are unlikely to be meant.

use crate::io::fault::some_of;
use crate::io::grid::{Row, spreadsheet_error};
use crate::io::reading::{COORDINATES, Role, Table, is_blank};
use crate::io::words::number::{Expect, Numbers};
use crate::io::words::phrase::Phrase;
use crate::io::words::units::Scale;
use crate::model::{City, Decimal, Grid, grouped, limits};

/// Reads the positions of a table's rows.
pub struct Positions<'a> {
    table: &'a Table,
    pub grid: Grid,
    axes: [Role; 2],
    scales: [Option<Scale>; 2],
    in_one_cell: bool,
    pub numbers: Numbers,
}

impl<'a> Positions<'a> {
    pub fn new(table: &'a Table) -> Self {
        let pairs = COORDINATES.into_iter().zip([Grid::LatLon, Grid::Vh, Grid::Xy]);
        let given: Vec<_> = pairs.filter(|(pair, _)| pair.iter().all(|&role| table.has(role))).collect();
        let chosen = given.iter().find(|(pair, _)| table.is_filled(pair[0])).or(given.first());
        let (axes, grid) = chosen.copied().unwrap_or((COORDINATES[0], Grid::LatLon));
        if given.len() > 1 {
            table.account.note(format!("has more than one kind of coordinates; used those {}", placed(grid)));
        }
        let titles = axes.map(|axis| table.column(axis).map(|column| &column.title));
        for (title, word) in titles
            .iter()
            .flatten()
            .filter_map(|title| Some((title, title.foreign_unit.as_ref().filter(|_| !title.is_in_degrees)?)))
        {
            table.account.refuse(
                table.header_row(),
                &title.text,
                format!("Telpak can't convert \"{word}\" to a coordinate"),
            );
        }
        let unit = |title: Option<&Phrase>| title?.length.or(table.sections[0].length).filter(|_| grid == Grid::Xy);
        let scales = titles.map(unit);
        Self { table, grid, axes, scales, in_one_cell: given.is_empty(), numbers: table.numbers(&axes) }
    }

    /// Whether the row gives no whole position, as when a look-up found none.
    pub fn is_missing(&self, row: &Row) -> bool {
        let roles = if self.in_one_cell { [Role::Point; 2] } else { self.axes };
        let unknown = ["#N/A", "POINT EMPTY", "?", "TBD", "TBA", "unknown"];
        let is_missing = |cell: &str| is_blank(cell) || unknown.iter().any(|way| cell.eq_ignore_ascii_case(way));
        roles.iter().any(|&role| is_missing(self.table.cell(row, role)))
    }

    /// Each coordinate, or its cell and what is wrong with it.
    pub fn read<'r>(&self, row: &'r Row) -> [Result<Decimal, (&'r str, String)>; 2] {
        let point = self.table.cell(row, Role::Point);
        let cells = match self.in_one_cell.then(|| degrees_in(point)) {
            None => self.axes.map(|axis| self.table.cell(row, axis)),
            Some(Some(cells)) => cells,
            Some(None) => {
                let cause = "the position is not a point in degrees; write POINT (longitude latitude)";
                return [Err((point, cause.to_owned())), Ok(Decimal::ZERO)];
            }
        };
        [0, 1].map(|axis| self.coordinate(cells[axis], axis).map_err(|cause| (cells[axis], cause)))
    }

    fn coordinate(&self, cell: &str, axis: usize) -> Result<Decimal, String> {
        let numbers = &self.numbers;
        let (name, number, limit, hint) = match self.axes[axis] {
            Role::Lat => {
                ("the latitude", numbers.degrees(cell, ['N', 'S']), 90, "; are latitude and longitude swapped?")
            }
            Role::Lon => ("the longitude", numbers.degrees(cell, ['E', 'W']), 180, ""),
            Role::V | Role::H => ("the coordinate", numbers.read(cell, Expect::Whole), limits::COORDINATE, ""),
            _ => {
                let hint = "; x and y are in miles, unless the header says (km), (metres) or (feet)";
                ("the coordinate", numbers.read(cell, Expect::Any), limits::COORDINATE, hint)
            }
        };
        spreadsheet_error(cell).map_or(Ok(()), Err)?;
        let number = self.scales[axis].unwrap_or(Scale::ONE).of(number.map_err(|cause| format!("{name} {cause}"))?);
        if number.raw().abs() > Decimal::whole(limit.into()).raw() {
            let hint = if self.in_one_cell { "; a point is read in degrees" } else { hint };
            return Err(format!("{name} is out of range (-{0} to {0}){hint}", grouped(limit.into())));
        }
        Ok(number)
    }

    pub fn warn_of_unlikely(&self, cities: &[City]) {
        let (at_zero, others): (Vec<_>, Vec<_>) =
            cities.iter().filter(|city| !city.is_unplaced).partition(|city| city.position == [Decimal::ZERO; 2]);
        let others: Vec<_> = others.iter().map(|city| city.position.map(Decimal::to_f64)).collect();
        if !at_zero.is_empty() && self.is_far_from_zero(&others) {
            let codes = some_of(at_zero.iter().map(|city| &city.code), 10);
            self.table
                .account
                .warn(format!("0,0 is far from the other cities, and may stand for an unknown position: {codes}"));
        }
        if self.grid == Grid::Xy && self.scales == [None; 2] && look_like_degrees(&others) {
            let advice = "if they are, name the columns lon and lat";
            self.table
                .account
                .warn(format!("x and y are read as miles, but look like longitude and latitude; {advice}"));
        }
    }

    /// A plane's origin is a natural place for a city, so it must be much farther out to be doubted.
    fn is_far_from_zero(&self, points: &[[f64; 2]]) -> bool {
        let nearest = points.iter().map(|point| point[0].hypot(point[1])).fold(f64::INFINITY, f64::min);
        let span = |axis: usize| {
            let along = || points.iter().map(|point| point[axis]);
            along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
        };
        match self.grid {
            _ if points.is_empty() => false,
            Grid::LatLon => nearest > 3.0,
            Grid::Vh => nearest > 1000.0,
            Grid::Xy => points.len() > 2 && nearest > 3.0 * span(0).hypot(span(1)),
        }
    }
}

/// Within the globe's range either way round, and mostly with fractions, as miles laid out by hand seldom are,
/// or all where North America would be.
fn look_like_degrees(points: &[[f64; 2]]) -> bool {
    let fits = |lon: usize| points.iter().all(|point| point[lon].abs() <= 180.0 && point[1 - lon].abs() <= 90.0);
    let with_fractions = points.iter().filter(|point| point.iter().all(|part| part.fract() != 0.0)).count();
    let is_american = points.len() > 1 && points.iter().all(|point| point[0] < -50.0 && point[1] > 15.0);
    (fits(0) || fits(1)) && (with_fractions * 2 > points.len() || is_american)
}

/// The latitude and the longitude in `POINT (-71.06 42.36)` or `42.36, -71.06`.
fn degrees_in(cell: &str) -> Option<[&str; 2]> {
    let Some((kind, inner)) = cell.split_once('(').filter(|(kind, _)| !kind.trim().is_empty()) else {
        let pair = cell.trim_matches(['(', ')']);
        let parts: Vec<_> = pair.split(if pair.contains(';') { ';' } else { ',' }).map(str::trim).collect();
        return parts.try_into().ok();
    };
    let kind = kind.to_uppercase();
    let (system, shape) = kind.split_once(';').unwrap_or(("SRID=4326", &kind));
    let numbers: Vec<_> = inner.trim_matches(['(', ')', ' ']).split_whitespace().collect();
    let is_a_point = shape.trim().trim_start_matches("MULTI").starts_with("POINT") && !inner.contains(',');
    let is_in_degrees = ["SRID=4326", "SRID=4269", "SRID=4258"].contains(&system.trim());
    (is_a_point && is_in_degrees && (2..=4).contains(&numbers.len())).then(|| [numbers[1], numbers[0]])
}

/// Completes "1,633 cities …".
pub fn placed(grid: Grid) -> &'static str {
    match grid {
        Grid::Vh => "on the V&H grid",
        Grid::LatLon => "by latitude and longitude",
        Grid::Xy => "by x,y in miles",
    }
}
