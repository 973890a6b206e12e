//! Requests as a square or triangular matrix, with cities along the top and down the side.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Table;
use super::cities::{Directory, folded};
use super::columns::Role;
use super::number::Numbers;
use super::requests::{Quantity, RequestRow, RequestRows, TO_ITSELF};
use super::table::is_total;
use crate::io::Faults;
use crate::io::grid::{Row, Sheet};
use crate::model::Decimal;

/// The column of the row labels: the first that holds anything below the header.
fn label_column(body: &[Row]) -> usize {
    body.first().and_then(|row| row.cells().position(|cell| !cell.is_empty())).unwrap_or(0)
}

/// Whether this row is a matrix's header: at least half of its labels come again down the side.
pub fn starts_at(sheet: &Sheet, header: usize) -> bool {
    let body = &sheet.rows[header + 1..];
    let side = label_column(body);
    let down: FxHashSet<_> = body.iter().map(|row| folded(row.cell(side))).collect();
    let across: FxHashSet<_> =
        sheet.rows[header].cells().skip(side + 1).filter(|cell| !cell.is_empty()).map(folded).collect();
    // In a list of requests, the second column holds cities too. In a matrix it holds numbers.
    let holds_labels = |row: &Row| row.cell(side + 1).chars().filter(|c| c.is_alphabetic()).count() > 1;
    across.len() > 1
        && across.intersection(&down).count() * 2 >= across.len()
        && body.iter().filter(|row| holds_labels(row)).count() * 2 < body.len()
}

pub fn read(table: &Table, directory: &Directory, notes: &mut Vec<String>) -> Result<RequestRows, Faults> {
    let (header, side) = (table.header().expect("a matrix has a header"), label_column(table.body()));
    let above = &table.sheet.rows[..table.layout.skip];
    let in_wires = above.iter().any(|row| row.cells().take(side + 1).any(|cell| folded(cell).contains("wires")));
    let numbers = Numbers::new(table.sheet.delimiter, table.body().iter().flat_map(|row| row.cells().skip(side + 1)));

    let mut faults = Faults::default();
    let mut columns = Vec::new();
    for (column, label) in header.cells().enumerate().skip(side + 1) {
        match directory.find(label) {
            Some(city) => columns.push((column, city)),
            None if is_total(label) => table.note(notes, format!("skipped the column \"{label}\"")),
            None if label.is_empty() && table.body().iter().all(|row| row.cell(column).is_empty()) => {}
            None => faults.add(|| table.fault(header, label, directory.why_not(label))),
        }
    }
    let mut rows = Vec::new();
    for row in table.records(|row| directory.find(row.cell(side)).is_some(), &mut faults, notes) {
        let Some(from) = directory.find(row.cell(side)) else {
            faults.add(|| table.fault(row, row.cell(side), directory.why_not(row.cell(side))));
            continue;
        };
        for &(column, to) in columns.iter().filter(|(column, _)| !["", "-", "–", "—"].contains(&row.cell(*column)))
        {
            match Quantity::read(&numbers, row.cell(column), if in_wires { Role::Wires } else { Role::Circuits }) {
                Ok(quantity) if quantity.number() == Decimal::ZERO => {}
                Ok(_) if from == to => faults.add(|| table.fault(row, row.cell(column), TO_ITSELF)),
                Ok(quantity) => rows.push(RequestRow { row: row.number, ends: [from, to], quantity, protection: None }),
                Err(_) if from == to => {}
                Err(cause) => faults.add(|| table.fault(row, row.cell(column), cause)),
            }
        }
    }

    let cells: FxHashMap<_, _> = rows.iter().map(|row| (row.ends, row.quantity)).collect();
    let mirror = |row: &RequestRow| cells.get(&[row.ends[1], row.ends[0]]);
    let shape = if rows.iter().all(|row| mirror(row) == Some(&row.quantity)) {
        rows.retain(|row| row.ends[0] < row.ends[1]);
        "it is exactly symmetric, so each pair counts once"
    } else if rows.iter().any(|row| mirror(row).is_some()) {
        "it is not symmetric, so the two directions of each pair are summed"
    } else {
        "it gives each pair once"
    };
    table.note(notes, format!("read as a matrix of {}; {shape}", if in_wires { "wires" } else { "circuits" }));
    numbers.assumption().inspect(|assumption| table.note(notes, assumption));
    faults.or(RequestRows { file: table.label().to_owned(), rows, ..RequestRows::default() })
}
