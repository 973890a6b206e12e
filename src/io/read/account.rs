//! Accounts for a table's columns: which was taken for what, and which were left out though they could change a price.

use super::columns::{Kind, Role};
use super::title::{Scale, Title, Unit, unit};
use super::values::Values;
use super::{Table, units};
use crate::io::Faults;
use crate::io::fault::{shortened, some_of};
use crate::io::grid::Row;
use crate::model::counted;

/// Rows that differ under one of these words may not all be wanted, or not all be of one size.
const QUALIFYING: &str =
    "status active enabled include included cancelled speed bandwidth type unit units year scenario";
/// A column of numbers beside a quantity may multiply it or add to it, unless its title has one of these words.
const HARMLESS: &str = "id number no order ref miles km distance cost price mrc nrc date term zip account lat lon lng \
                        long latitude longitude x y v h ratio index row unnamed";

pub fn give(table: &Table, rows: usize, faults: &mut Faults, notes: &mut Vec<String>) {
    table.sheet.notes.iter().for_each(|note| table.note(notes, note));
    if table.layout.skip > 1 {
        table.note(notes, format!("skipped {} above the header", counted(table.layout.skip - 1, "row", "rows")));
    }
    if table.layout.matrix.is_some() {
        return;
    }
    let mut used: Vec<_> = table.layout.columns.iter().map(|(&role, &column)| (column, role)).collect();
    used.sort_unstable();
    let taken: Vec<_> = used.iter().map(|&(column, role)| taken_for(table, column, role)).collect();
    let mut sentence =
        format!("{} of {}, with {}", counted(rows, "row", "rows"), table.layout.kind.noun(), taken.join(", "));
    let Some(header) = table.header() else { return table.note(notes, sentence) };
    let is_unused = |&(column, title): &(usize, &str)| !title.is_empty() && used.iter().all(|used| used.0 != column);
    let unused: Vec<_> = header.cells().enumerate().filter(is_unused).collect();
    if !unused.is_empty() {
        sentence += &format!("; not used: {}", some_of(unused.iter().map(|(_, title)| format!("\"{title}\"")), 20));
    }
    table.note(notes, sentence);
    if table.is_assigned {
        return;
    }
    for &(_, role) in &used {
        if let Err(word) = units::conversion(role, &Title::new(table.title(role))) {
            let cause = format!(
                "this column would be {}, and Telpak can't convert \"{word}\" to that; convert the column, and rename it",
                role.name()
            );
            faults.add(|| table.fault(header, table.title(role), cause));
        }
    }
    for &(column, _) in unused.iter().take(300) {
        check_unused(table, header, column, faults, notes);
    }
    check_titles(table, notes);
}

/// `"Qty" as circuits`, and how its numbers are converted.
fn taken_for(table: &Table, column: usize, role: Role) -> String {
    let title = table.title(role);
    let name = role.name();
    let converted = match (table.scale(role), role) {
        (Scale::ONE, Role::X | Role::Y) => " in miles".to_owned(),
        (Scale::ONE, _) => String::new(),
        (_, Role::X | Role::Y) => ", converted to miles".to_owned(),
        (Scale(times, 1), _) => format!(" (× {times})"),
        (Scale(1, parts), _) => format!(" (÷ {parts})"),
        (Scale(times, parts), _) => format!(" (× {times} ÷ {parts})"),
    };
    match title {
        "" => format!("column {} as {name}{converted}", column + 1),
        _ if title == name => format!("{name}{converted}"),
        _ => format!("\"{}\" as {name}{converted}", shortened(title)),
    }
}

fn check_unused(table: &Table, header: &Row, column: usize, faults: &mut Faults, notes: &mut Vec<String>) {
    let kind = table.layout.kind;
    let text = shortened(header.cell(column));
    let title = Title::new(&text);
    let values = Values::of(table.body(), column);
    if values.is_empty() {
        return;
    }
    let claim = kind.claim(&title).map(|claim| claim.0);
    let has_twin = |role| {
        header.cells().filter(|other| kind.claim(&Title::new(other)).is_some_and(|claim| claim.0 == role)).count() > 1
    };
    let names_a_rate =
        values.distinct().iter().any(|cell| Title::new(cell).units().any(|unit| matches!(unit.0, Unit::DataRate(_))));
    let sets_a_price = |role| {
        !matches!(role, Role::City | Role::Name | Role::Circuits | Role::Mbps)
            && (kind != Kind::Cities || role == Role::Transit)
    };
    match (kind, claim) {
        (_, Some(role)) if sets_a_price(role) && !table.has(role) && has_twin(role) => {
            let cause = format!("two columns could be {}; keep one, or rename the other", role.name());
            faults.add(|| table.fault(header, &text, cause));
        }
        (Kind::Requests, _) if title.has_any("unit units uom") && names_a_rate => {
            let cause = format!(
                "a unit in a column of its own ({}) can't be read; give every quantity in Mb/s, in a column named mbps",
                some_of(values.distinct(), 3)
            );
            if !table.has(Role::Mbps) || values.distinct().len() > 1 {
                faults.add(|| table.fault(header, &text, cause));
            }
        }
        (Kind::Requests | Kind::Tariff | Kind::LinkRules, _)
            if title.has_any(QUALIFYING) && values.distinct().len() > 1 =>
        {
            table.warn(
                notes,
                format!("\"{text}\" is not used, so every row counts alike ({})", some_of(values.distinct(), 4)),
            );
        }
        (Kind::Requests, _) if values.are_numbers() && !title.has_any(HARMLESS) && !values.are_serial() => {
            table.warn(notes, format!("\"{text}\" holds numbers, and is not used"));
        }
        (Kind::Tariff | Kind::LinkRules, _) if values.are_amounts() && !title.has_any("id ref row index") => {
            table.warn(notes, format!("\"{text}\" holds numbers, and is in no price"));
        }
        _ => {}
    }
}

/// A unit in the lines above the header may be meant for the columns.
fn check_titles(table: &Table, notes: &mut Vec<String>) {
    let matters = |word: &String| match (table.layout.kind, unit(word)) {
        _ if word.len() < 2 => false,
        (Kind::Requests, Some(Unit::DataRate(_))) => !table.has(Role::Mbps),
        (Kind::Requests, Some(Unit::Wires)) => !table.has(Role::Wires),
        (Kind::Cities, Some(Unit::Length(scale))) => table.has(Role::X) && scale != table.scale(Role::X),
        (Kind::Tariff, Some(Unit::Period(scale) | Unit::Multiple(scale))) => scale != Scale::ONE,
        _ => false,
    };
    let above = table.sheet.rows.iter().take(table.layout.skip.saturating_sub(1));
    if let Some(cell) = above.flat_map(Row::filled).find(|cell| Title::new(cell).words.iter().any(matters)) {
        table.warn(
            notes,
            format!("the title \"{}\" names a unit, which counts only in a column's own header", shortened(cell)),
        );
    }
}
