//! Requests as a matrix, with cities along the top and down the side.

use rustc_hash::FxHashMap;

use super::columns::{Kind, Role, SIDES, known_headers};
use super::names::{Directory, Names};
use super::number::{Numbers, is_number};
use super::requests::{Quantity, RequestRow, RequestRows};
use super::table::is_total;
use super::title::{Scale, Title, Unit};
use super::values::{Values, is_blank};
use super::{Table, units};
use crate::io::Faults;
use crate::io::fault::{shortened, some_of};
use crate::io::grid::{Row, Sheet, spreadsheet_error};
use crate::model::{CityId, Decimal, Measure, counted, ordered};

/// How many rows are looked at to tell a matrix.
const SAMPLE: usize = 100;

/// A row that may be a matrix's header, and the rows under it.
struct Frame<'a> {
    header: &'a Row,
    body: &'a [Row],
    /// The column of the row labels: the first that holds anything below the header.
    side: usize,
}

impl<'a> Frame<'a> {
    fn at(sheet: &'a Sheet, header: usize) -> Self {
        let body = &sheet.rows[header + 1..];
        let side = body.first().and_then(|row| row.cells().position(|cell| !cell.is_empty())).unwrap_or(0);
        let header = &sheet.rows[header];
        // Row numbers, or a caption such as "From", may stand to the left of the labels.
        let is_label = |cell: &str| {
            cell.len() > 1
                && cell.contains(char::is_alphabetic)
                && !is_blank(cell)
                && !is_number(cell)
                && spreadsheet_error(cell).is_none()
        };
        let is_inset = header.cell(side).is_empty()
            && !body.is_empty()
            && body.iter().take(SAMPLE).all(|row| is_label(row.cell(side + 1)));
        Self { header, body, side: side + usize::from(is_inset) }
    }

    fn corner(&self) -> &'a str {
        self.header.cell(self.side)
    }

    fn across(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.header.cells().skip(self.side + 1).filter(|cell| !cell.is_empty())
    }

    fn down(&self) -> impl Iterator<Item = &'a str> {
        self.body.iter().map(|row| row.cell(self.side))
    }

    /// In a list of requests, the second column holds cities too. In a matrix it holds numbers.
    fn holds_numbers(&self) -> bool {
        let sample = &self.body[..self.body.len().min(SAMPLE)];
        let is_text = |cell: &str| {
            cell.contains(char::is_alphabetic)
                && !is_blank(cell)
                && !is_number(cell)
                && spreadsheet_error(cell).is_none()
        };
        // The diagonal may be crossed out.
        let holds_text =
            |row: &&Row| is_text(row.cell(self.side + 1)) && !row.cell(self.side + 1).eq_ignore_ascii_case("x");
        sample.iter().filter(holds_text).count() * 2 < sample.len()
    }

    /// Whether the corner is as a matrix has it, and not as a row of a list would.
    fn is_cornered(&self) -> bool {
        !is_number(self.corner()) && self.across().next().is_some() && self.holds_numbers()
    }
}

/// Whether this row heads a matrix, at least half of whose labels come again down the side.
pub fn is_square(sheet: &Sheet, header: usize) -> bool {
    let frame = Frame::at(sheet, header);
    if frame.across().count() < 2 || !frame.holds_numbers() {
        return false;
    }
    let across: Names = frame.across().collect();
    let down: Names = frame.down().collect();
    let shared = across.shared_with(&down);
    // A program that can write only numbers puts a zero in the corner. The empty diagonal tells that from a list.
    let is_hollow = frame
        .body
        .iter()
        .zip(frame.side + 1..)
        .all(|(row, at)| row.cell(at).parse::<f64>().map_or(true, |cell| cell == 0.0));
    let is_exact = shared == frame.across().count() && shared == frame.body.len() && !across.has(frame.corner());
    shared * 2 >= across.len() && (frame.is_cornered() || (is_exact && is_hollow && frame.corner().parse() == Ok(0.0)))
}

/// Whether this row heads a matrix of these cities, which may be others along the top than down the side.
pub fn is_among(sheet: &Sheet, header: usize, cities: &Names) -> bool {
    let frame = Frame::at(sheet, header);
    let labels = || frame.across().filter(|label| !is_margin(label));
    let known = labels().filter(|label| spellings(label).iter().any(|label| cities.has(label))).count();
    known * 2 > labels().count() && !cities.has(frame.corner()) && frame.is_cornered()
}

/// Whether this row heads a matrix by its shape alone, for when its cities aren't known yet.
pub fn has_a_corner(sheet: &Sheet, header: usize) -> bool {
    let frame = Frame::at(sheet, header);
    let corner = Title::new(frame.corner());
    let is_a_corner =
        frame.corner().is_empty() || corner.key() == "rowlabels" || SIDES.iter().any(|side| corner.has_any(side.1));
    let is_labelled = frame.down().take(SAMPLE).all(|label| !label.is_empty() && !is_number(label));
    let has_titles = known_headers(&Row::new(0, frame.across())) > 0;
    is_a_corner && is_labelled && !has_titles && frame.across().count() > 1 && frame.is_cornered()
}

/// The corner, then the lines above the matrix, as far as they name a unit of quantity.
fn captions(sheet: &Sheet, header: usize) -> impl Iterator<Item = (&str, Title)> {
    let above = sheet.rows[..header].iter().rev().flat_map(Row::filled);
    let texts = [Frame::at(sheet, header).corner()].into_iter().chain(above).map(|text| (text, Title::new(text)));
    let is_quantity = |title: &Title| title.units().any(|unit| matches!(unit.0, Unit::DataRate(_) | Unit::Wires));
    texts
        .filter(move |(_, title)| is_quantity(title) || title.has_any("erlang erlangs bytes minutes percent thousands"))
}

pub fn unit_named(sheet: &Sheet, header: usize) -> Role {
    let caption = captions(sheet, header).next();
    caption.map_or(Role::Circuits, |(_, title)| units::role_in_units(Kind::Requests, Role::Circuits, &title))
}

/// The totals that a pivot table adds.
fn is_margin(label: &str) -> bool {
    is_total(label) || ["all", "(all)", "margin"].iter().any(|margin| label.eq_ignore_ascii_case(margin))
}

/// R puts an X before a column's name that starts with a digit, and points for its spaces and hyphens.
fn spellings(label: &str) -> [String; 4] {
    let numbered = label.strip_prefix('X').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    [label.to_owned(), numbered.unwrap_or(label).to_owned(), label.replace('.', " "), label.replace('.', "-")]
}

/// All that the matrix calls its cities.
pub fn labels(table: &Table) -> Names {
    let frame = Frame::at(&table.sheet, table.layout.skip - 1);
    frame.across().chain(frame.down()).filter(|label| !is_margin(label)).collect()
}

pub fn read(table: &Table, unit: Role, directory: &Directory, notes: &mut Vec<String>) -> Result<RequestRows, Faults> {
    let frame = Frame::at(&table.sheet, table.layout.skip - 1);
    let side = frame.side;
    let numbers = Numbers::new(table.sheet.delimiter, frame.body.iter().flat_map(|row| row.cells().skip(side + 1)));
    let mut faults = Faults::default();
    let scale = scale(table, unit, &mut faults);
    let columns = columns(table, &frame, directory, &mut faults, notes);

    let mut read = RequestRows::new(table.label(), if unit == Role::Mbps { Measure::Mbps } else { Measure::Circuits });
    let mut first_rows = FxHashMap::default();
    let mut unstated = 0;
    for row in table.records(|row| directory.find(row.cell(side)).is_some(), &mut faults, notes) {
        let label = row.cell(side);
        let Some(from) = directory.find(label) else {
            if is_margin(label) || row.cells().skip(side + 1).all(is_blank) {
                table.note(notes, format!("skipped row {}, \"{}\"", row.number, shortened(label)));
            } else {
                faults.add(|| directory.fault(table.label(), row, label));
            }
            continue;
        };
        if let Some(first_row) = first_rows.insert(from, row.number) {
            let advice = "if a second matrix starts here, give just one, or their sum";
            faults.add(|| table.fault(row, label, format!("row {first_row} has this city already; {advice}")));
        }
        for &(column, to) in &columns {
            let cell = row.cell(column);
            if is_blank(cell) {
                unstated += usize::from(cell.contains(char::is_alphabetic) && from != to);
                continue;
            }
            match Quantity::read(&numbers, cell, unit, scale) {
                Ok(quantity) if quantity.number() == Decimal::ZERO => {}
                Ok(_) if from == to => read.within_a_city.push(row.number),
                Ok(quantity) => {
                    read.rows.push(RequestRow { row: row.number, ends: [from, to], quantity, protection: None })
                }
                Err(_) if from == to => {}
                Err(cause) => {
                    faults.add(|| table.fault(row, cell, spreadsheet_error(cell).map_or(cause, str::to_owned)))
                }
            }
        }
    }
    let unequal = spoilers_of_symmetry(&read.rows);
    if !unequal.is_empty() {
        let pairs = some_of(unequal.into_iter().map(|ends| directory.cities.pair_text(ends)), 5);
        table.warn(notes, format!("the matrix is symmetric but for {pairs}, so every pair's two cells are summed; make them equal to count each pair once"));
    }
    let shape = count_pairs_once(&mut read.rows);
    let noun = if unit == Role::Mbps { "Mb/s".to_owned() } else { unit.name() };
    table.note(notes, format!("read as a matrix of {noun}, {} by {}; {shape}", first_rows.len(), columns.len()));
    if unstated > 0 {
        table.note(notes, format!("took {} such as NA for no request", counted(unstated, "cell", "cells")));
    }
    numbers.assumption().inspect(|assumption| table.note(notes, assumption));
    faults.or(read)
}

fn scale(table: &Table, unit: Role, faults: &mut Faults) -> Scale {
    let Some((text, title)) = captions(&table.sheet, table.layout.skip - 1).next() else { return Scale::ONE };
    units::conversion(unit, &title).unwrap_or_else(|word| {
        if let Some(header) = table.header().filter(|_| !table.is_assigned) {
            faults.add(|| table.fault(header, text, format!("Telpak can't convert \"{word}\" to circuits or Mb/s")));
        }
        Scale::ONE
    })
}

/// The city of each column.
fn columns(
    table: &Table,
    frame: &Frame,
    directory: &Directory,
    faults: &mut Faults,
    notes: &mut Vec<String>,
) -> Vec<(usize, CityId)> {
    let width = frame.body.iter().map(|row| row.cells().len()).max().unwrap_or(0);
    // Delimited text that overhangs its header is refused row by row.
    let width = if table.sheet.delimiter.is_some() { 0 } else { width }.max(frame.header.cells().len());
    let mut columns = Vec::new();
    let mut is_taken = vec![false; directory.cities.len()];
    for column in frame.side + 1..width {
        let label = frame.header.cell(column);
        match spellings(label).iter().find_map(|label| directory.find(label)) {
            Some(city) if is_taken[city] => {
                faults.add(|| table.fault(frame.header, label, "two columns have this city"))
            }
            Some(city) => {
                is_taken[city] = true;
                columns.push((column, city));
            }
            None if is_margin(label) => table.note(notes, format!("skipped the column \"{label}\"")),
            None if frame.body.iter().all(|row| is_blank(row.cell(column))) => {}
            None if Title::new(label).has_any("remark remarks note notes comment comments name")
                && !Values::of(frame.body, column).are_numbers() =>
            {
                table.note(notes, format!("skipped the column \"{}\"", shortened(label)))
            }
            None => faults.add(|| directory.fault(table.label(), frame.header, label)),
        }
    }
    columns
}

/// Drops the lower half of a symmetric matrix, and says how the pairs are counted.
fn count_pairs_once(rows: &mut Vec<RequestRow>) -> &'static str {
    let cells: FxHashMap<_, _> = rows.iter().map(|row| (row.ends, row.quantity)).collect();
    let mirror = |row: &RequestRow| cells.get(&[row.ends[1], row.ends[0]]);
    if rows.iter().all(|row| mirror(row) == Some(&row.quantity)) {
        rows.retain(|row| row.ends[0] < row.ends[1]);
        "it is exactly symmetric, so each pair counts once"
    } else if rows.iter().any(|row| mirror(row).is_some()) {
        "it is not symmetric, so the two directions of each pair are summed"
    } else {
        "it gives each pair once"
    }
}

/// The pairs whose two cells differ, if most pairs' are equal: a slip in one of them would double all the rest.
fn spoilers_of_symmetry(rows: &[RequestRow]) -> Vec<[CityId; 2]> {
    let cells: FxHashMap<_, _> = rows.iter().map(|row| (row.ends, row.quantity)).collect();
    let is_mirrored = |row: &&RequestRow| cells.get(&[row.ends[1], row.ends[0]]) == Some(&row.quantity);
    let mut unequal: Vec<_> =
        rows.iter().filter(|row| !is_mirrored(row)).map(|row| ordered(row.ends[0], row.ends[1])).collect();
    unequal.sort_unstable();
    unequal.dedup();
    let equal = rows.iter().filter(is_mirrored).count() / 2;
    if equal > unequal.len() { unequal } else { Vec::new() }
}
