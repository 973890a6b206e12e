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

/// What programs call the figure on a link, which needs no warning though it says no unit.
const USUAL_QUANTITIES: &str = "circuits trunks lines channels qty quantity demand count weight value flow n freq";
/// Words in a header's brackets that change nothing.
const PLAIN_REMARKS: &str = "per in of circuits circuit number count total optional decimal wgs n north e east us survey \
                             unit link service trunk";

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
    // An untitled first column is the row numbers that pandas and R write.
    let width = table.body().iter().take(200).map(|row| row.cells().len()).max().unwrap_or(0).max(header.cells().len());
    let holds_anything = |at: usize| {
        !header.cell(at).is_empty()
            || (at > 0 && at < 300 && table.body().iter().take(200).any(|row| !row.cell(at).is_empty()))
    };
    let unused: Vec<_> = (0..width).filter(|&at| used.iter().all(|used| used.0 != at) && holds_anything(at)).collect();
    if !unused.is_empty() {
        sentence += &format!("; not used: {}", some_of(unused.iter().map(|&at| called(header, at)), 20));
    }
    table.note(notes, sentence);
    if table.is_assigned {
        return;
    }
    for &(_, role) in &used {
        check_used(table, role, notes);
        if let Err(word) = units::conversion(role, &Title::new(table.title(role))) {
            let cause = format!(
                "this column would be {}, and Telpak can't convert \"{word}\" to that; convert the column, and rename it",
                role.name()
            );
            faults.add(|| table.fault(header, table.title(role), cause));
        }
    }
    for &column in unused.iter().take(300) {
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

/// A column, for a sentence.
fn called(header: &Row, column: usize) -> String {
    match header.cell(column) {
        "" => format!("column {}", column + 1),
        title => format!("\"{}\"", shortened(title)),
    }
}

/// Warns of a column of numbers that was taken on less evidence than a known header.
fn check_used(table: &Table, role: Role, notes: &mut Vec<String>) {
    let text = shortened(table.title(role));
    let title = Title::new(&text);
    let name = role.name();
    let is_understood = |word: &String| {
        unit(word).is_some()
            || word.parse::<u32>().is_ok()
            || PLAIN_REMARKS.split_whitespace().any(|plain| plain == word)
    };
    if role == Role::Circuits
        && table.layout.kind == Kind::Requests
        && (title.key() == "circuit" || !title.has_any(USUAL_QUANTITIES) && table.layout.kind.claim(&title).is_none())
    {
        table.warn(notes, format!("\"{text}\" is read as the number of circuits, since no other column gives one"));
    } else if role.is_number() && !title.remark().iter().all(is_understood) {
        table.warn(
            notes,
            format!("the remark in \"{text}\" is no unit that Telpak knows, so the column is read as plain {name}"),
        );
    } else if role == Role::PerMile
        && title.key() == "rate"
        && !title.remark().is_empty()
        && !title.has_any("mile miles mi")
    {
        table.warn(
            notes,
            format!("\"{text}\" is read as a rate for each mile; name it per_month if it is for the whole link"),
        );
    }
}

fn check_unused(table: &Table, header: &Row, column: usize, faults: &mut Faults, notes: &mut Vec<String>) {
    let kind = table.layout.kind;
    let text = shortened(header.cell(column));
    let title = Title::new(&text);
    let called = called(header, column);
    let values = Values::of(table.body(), column);
    if values.is_empty() || text == "#" {
        return;
    }
    let claim = kind.claim(&title).map(|claim| claim.0);
    let has_twin = |role| {
        header.cells().filter(|other| kind.claim(&Title::new(other)).is_some_and(|claim| claim.0 == role)).count() > 1
    };
    let names_a_rate =
        values.distinct().iter().any(|cell| Title::new(cell).units().any(|unit| matches!(unit.0, Unit::DataRate(_))));
    let is_another_period = |unit| matches!(unit, Unit::Period(months) if months != Scale::ONE);
    let names_a_period = values
        .distinct()
        .iter()
        .any(|cell| !cell.contains(char::is_numeric) && Title::new(cell).units().any(|unit| is_another_period(unit.0)));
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
        (Kind::Tariff, _) if title.has_any("period billing billed frequency basis unit per") && names_a_period => {
            let cause = "a period in a column of its own can't be read; give every price by the month, or name the period in its header";
            faults.add(|| table.fault(header, &text, cause));
        }
        (Kind::Requests | Kind::Tariff | Kind::LinkRules, _)
            if title.has_any(QUALIFYING) && values.distinct().len() > 1 =>
        {
            table.warn(
                notes,
                format!("{called} is not used, so every row counts alike ({})", some_of(values.distinct(), 4)),
            );
        }
        (Kind::Requests, _) if values.are_numbers() && !title.has_any(HARMLESS) && !values.are_serial() => {
            table.warn(notes, format!("{called} holds numbers, and is not used"));
        }
        (Kind::Tariff | Kind::LinkRules, _) if values.are_amounts() && !title.has_any("id ref row index") => {
            table.warn(notes, format!("{called} holds numbers, and is in no price"));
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
