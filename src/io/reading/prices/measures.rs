//! Settles the columns of a rate sheet that measure a line: its length, and its size.

use crate::io::grid::Row;
use crate::io::reading::Role::*;
use crate::io::reading::{Column, Kind, Table};
use crate::io::words::vocabulary::*;

const BAND_START: &str = "where a band starts, which the one before it gives";

pub fn settle(table: &mut Table) {
    if table.kind == Kind::Tariff {
        lengths(table);
    }
    sizes(table);
}

/// Whether `from` and `to` count up as bands do: 0 to 25, then 25 or 26 on.
fn ends_are_bands(table: &Table) -> bool {
    let rows: Vec<_> = table.rows().take(300).collect();
    rows.windows(2).any(|two| {
        let read = [table.cell(two[0], From), table.cell(two[0], To), table.cell(two[1], From)].map(str::parse::<u32>);
        matches!(read, [Ok(0 | 1), Ok(end @ 10..), Ok(next)] if matches!(next.checked_sub(end), Some(0 | 1)))
    })
}

fn lengths(table: &mut Table) {
    let are_bands = ends_are_bands(table);
    let has_ends = table.has_ends() && !are_bands;
    let names_ends = |row: &Row| table.bare_ends(row).is_some_and(|ends| !ends[1].is_empty());
    let are_all_quotes = has_ends && (!table.is_own() || table.rows().take(2000).all(names_ends));
    let (is_per_km, is_by_length) = (table.has(PerKm), table.is_by_length());
    let has_bands = are_bands || table.has(UpToMiles) || table.has(UpToKm);
    let has_fixed = table.with_role(PerMonth).any(|column| !column.title.has_word("rate"));
    for column in table.shape.columns.iter_mut().filter(|column| !column.is_answered) {
        let title = &column.title;
        let takes_km = is_per_km && title.length.is_none() && !title.has_word("mileage");
        // A length beside two ends is only that link's.
        let is_the_links = are_all_quotes && column.rank > 0 && !(is_by_length && column.rank == 1);
        // In a tariff with no ends, a bare "Rate" is by the mile.
        let is_a_bare_rate = title.has_word("rate") && title.only(PRICE) && title.words.len() < 3;
        let is_by_the_mile =
            is_a_bare_rate && title.speeds.is_empty() && (title.periods.is_empty() || has_fixed || has_bands);
        let starts_a_band = has_bands && title.has(FROM | LEAST) && (title.length.is_some() || title.has(BAND));
        match column.role {
            To if are_bands => column.role = if is_per_km { UpToKm } else { UpToMiles },
            From if are_bands => column.set_aside(BAND_START),
            From | To if !has_ends && (has_bands || is_by_length) => column.set_aside(BAND_START),
            From | To if !has_ends => column.role = Ignore,
            UpToMiles | UpToKm if is_the_links => column.set_aside("the link's length"),
            UpToMiles if takes_km => column.role = UpToKm,
            MaxMiles if takes_km => column.role = MaxKm,
            PerMonth if is_by_the_mile && !has_ends && !is_by_length => column.role = PerMile,
            Ignore if starts_a_band => column.set_aside(BAND_START),
            _ => {}
        }
    }
}

/// A count is the size of a service that is sized in circuits. Beside a data rate, it says how many lines are priced.
fn sizes(table: &mut Table) {
    let speeds = table.column(Mbps).cloned();
    let counts = table.column(Circuits).filter(|_| table.is_filled(Circuits)).cloned();
    let has_rates = |column: &Column| {
        table.values(column.at).are_data_rates() || (column.title.data_rate.is_some() && column.rank > 0)
    };
    let has_data_rates = [Mbps, Service].iter().any(|&role| table.column(role).is_some_and(has_rates))
        || table.columns.iter().any(|column| column.role.is_money() && column.title.speed().is_some())
        || table.sections.iter().any(|facts| facts.speed.is_some());
    let has_ends = table.has_ends();
    let counts_lines = |count: &Column| has_data_rates || !count.title.has_any_word(&["circuits", "channels"]);
    let is_in_circuits = |size: &Column| {
        let is_bare = size.title.data_rate.is_none() && table.values(size.at).are_numbers() && !table.has(Unit);
        is_bare && !size.is_answered && size.title.has_any_word(&["capacity", "size"])
    };
    match (counts, speeds) {
        (Some(count), _) if count.is_answered || (count.rank == 0 && table.is_own()) => {}
        (Some(count), _) if has_ends && counts_lines(&count) => table.shape.columns[count.at].role = Count,
        (Some(_), Some(speed)) if !speed.is_answered && speed.rank > 0 => {
            table.shape.columns[speed.at].set_aside("the circuits give the size")
        }
        (None, Some(size)) if !has_ends && is_in_circuits(&size) => table.shape.columns[size.at].role = Circuits,
        _ => {}
    }
}
