//! Several sheets of rates. Each is a table of its own, but for a workbook's tabs that are named for a speed each.

use super::{TableCells, from_cells};
use crate::io::grid::Sheet;
use crate::io::read::speed::{self, Speed};
use crate::io::read::{Table, currency};
use crate::io::{Fault, Faults};
use crate::model::Tariff;

pub fn is_a_speeds_tab(table: &Table) -> bool {
    // "East 10G" and "West 10G" are two carriers' tabs.
    let is_speed = |tab: &str| {
        let mut words = speed::words(tab);
        Speed::take(&mut words).is_some() && words.is_empty()
    };
    table.sheet.tab.as_deref().is_some_and(is_speed) && super::quotes::has_ends(&table.layout.columns)
}

/// A table for each carrier of each sheet, named by the carrier, the sheet or the file.
pub fn read_all<'a>(
    tables: impl IntoIterator<Item = &'a Table>,
    notes: &mut Vec<String>,
) -> Result<Vec<(String, Tariff)>, Faults> {
    let mut tariffs: Vec<(String, Tariff)> = Vec::new();
    // For each of those, its workbook if it is made of that workbook's tabs.
    let mut workbooks = Vec::new();
    let mut faults = Faults::default();
    for table in tables {
        let read = super::read(table, notes).map_err(|more| faults.merge(more)).unwrap_or_default();
        let workbook = table.label().rsplit_once(" [").map(|parts| parts.0).filter(|_| is_a_speeds_tab(table));
        for (mut name, tariff) in read {
            if let Some(workbook) = workbook.filter(|_| name == table.sheet.name()) {
                name = Sheet::new(workbook.to_owned(), None, None).name().to_owned();
            }
            match (0..tariffs.len())
                .find(|&at| workbook.is_some() && workbooks[at] == workbook && tariffs[at].0 == name)
            {
                Some(at) => match joined(&tariffs[at].1, &tariff) {
                    Ok(both) => tariffs[at].1 = both,
                    Err(cause) => faults
                        .add(|| Fault::in_file(table.label(), format!("doesn't go with the tabs before it: {cause}"))),
                },
                None => {
                    tariffs.push((name, tariff));
                    workbooks.push(workbook);
                }
            }
        }
    }
    faults.or(tariffs)
}

fn joined(earlier: &Tariff, later: &Tariff) -> Result<Tariff, String> {
    let mut cells = TableCells::of(earlier);
    let mut more = TableCells::of(later);
    if cells.measure != more.measure {
        return Err(format!("it is in {}, and they are in {}", more.measure.noun(), cells.measure.noun()));
    }
    if cells.currency.is_empty() {
        cells.currency = more.currency;
    } else if !more.currency.is_empty() {
        let clash = || format!("it {}", super::check::two_currencies(&more.currency, &cells.currency));
        cells.currency = currency::common(&cells.currency, &more.currency).ok_or_else(clash)?.to_owned();
    }
    // Each tab may call its service "Wave".
    for service in &mut more.services {
        if cells.services.iter().any(|other| other.name == service.name) {
            service.name = format!("{} {}", service.name, service.circuits);
        }
    }
    more.quotes.iter_mut().for_each(|quote| quote.service += cells.services.len());
    cells.services.append(&mut more.services);
    cells.quotes.append(&mut more.quotes);
    from_cells(&cells).map_err(|mut faults| faults.swap_remove(0).cause)
}
