//! The tables in a file: its sheets of one kind, the blocks of one sheet, and the cities beside a list of requests.

use rustc_hash::FxHashSet;

use super::fault::some_of;
use super::grid::{File, Row, Sheet, sheets_in};
use super::reading::{self, Account, Answers, Column, Kind, Role, Shape, Table, known_titles};
use super::words::amounts::is_no_bid;
use super::words::names::Names;
use super::words::number::is_amount;
use super::words::phrase::Phrase;
use super::words::vocabulary::*;
use super::{Fault, Faults};
use crate::sorting::Sorting;

/// More tables than this in one sheet are read as one.
const MOST_BLOCKS: usize = 64;

/// A sheet that is no table, with the shape that it comes nearest to.
pub type Unclear = Box<(Sheet, Shape, Account)>;

/// Reads a sheet as the `wanted` kind, or as whatever it holds. Rates may stand in several tables, one under another.
pub fn tables_of(sheet: Sheet, wanted: Option<Kind>, cities: &Names, answers: &Answers) -> Vec<Result<Table, Unclear>> {
    let read = |sheet: Sheet, label: &str, wanted| {
        let account = Account::new(label, answers);
        match Shape::find(&sheet, wanted, cities, &account) {
            Ok(shape) => Ok((sheet, shape, account)),
            Err(nearest) => Err(Box::new((sheet, nearest, account))),
        }
    };
    let label = sheet.label.clone();
    let mut found = vec![read(sheet, &label, wanted)];
    if let Ok((sheet, shape, _)) = &mut found[0]
        && shape.kind == Kind::Tariff
    {
        let blocks =
            later_blocks(sheet, shape).into_iter().map(|(row, block)| (format!("{label} (from row {row})"), block));
        let kept = blocks.filter(|(label, _)| Account::new(label, answers).answer("table") != Some("nothing"));
        found.extend(kept.map(|(label, block)| read(block, &label, Some(Kind::Tariff))).collect::<Vec<_>>());
    }
    found
        .into_iter()
        .map(|found| found.map(|(sheet, shape, account)| reading::read(sheet, shape, cities, account)))
        .collect()
}

/// Cuts the sheet short at a second header, and returns the tables from there on, each with its header's row. They all
/// keep the sheet's titles and footnotes.
fn later_blocks(sheet: &mut Sheet, shape: &Shape) -> Vec<(u32, Sheet)> {
    let (rows, header) = (&sheet.rows, &sheet.rows[shape.header.clone()]);
    let sites: Names = header.iter().flat_map(Row::filled).filter(|_| shape.is_matrix).collect();
    let is_a_header = |row: &Row| {
        let titles = row.filled().count();
        titles > 2 - usize::from(shape.is_matrix)
            && !row.filled().any(|cell| is_amount(cell) || is_no_bid(cell))
            && !header.iter().any(|own| own.filled().eq(row.filled()))
            && (row.filled().filter(|cell| sites.has(cell)).count() > 1
                || (known_titles(row) + 1 >= titles
                    && row.filled().any(|cell| Phrase::new(cell).has(FROM | ROUTE | SERVICE | SPEED))))
    };
    let lone_above =
        |end: usize| rows[shape.header.end..end].iter().rev().take_while(|row| row.filled().count() == 1).count();
    let headers: Vec<_> = (shape.header.end + 1..rows.len())
        .filter(|&at| is_a_header(&rows[at]) && !is_a_header(&rows[at - 1]))
        .take(MOST_BLOCKS)
        .collect();
    let starts: Vec<_> =
        headers.iter().map(|&at| at - lone_above(at)).chain([rows.len() - lone_above(rows.len())]).collect();
    let footnotes = &rows[starts[starts.len() - 1]..];
    let block = |(&header, span): (&usize, &[usize])| {
        let own: Vec<_> = rows[span[0]..header].iter().map(|row| Phrase::new(&row.text())).collect();
        let holds_on = |row: &&Row| {
            let says = Phrase::new(&row.text());
            says.speeds.is_empty()
                && own.iter().all(|own| {
                    (own.terms.is_empty() || says.terms.is_empty())
                        && (own.periods.is_empty() || says.periods.is_empty())
                })
        };
        let kept = rows[..shape.header.start]
            .iter()
            .filter(holds_on)
            .chain(&rows[span[0]..span[1].max(header + 1)])
            .chain(footnotes);
        (rows[header].number, sheet.with_rows(kept.cloned().collect()))
    };
    let blocks = headers.iter().zip(starts.windows(2)).map(block).collect();
    sheet.rows.drain(starts[0]..starts[starts.len() - 1].max(starts[0]));
    blocks
}

/// The file's tables of this kind: at least one. A hidden sheet counts only if no other is of the kind.
pub fn tables_in(file: File, kind: Kind, cities: &Names, answers: &Answers) -> Result<Vec<Table>, Faults> {
    let mut sheets = sheets_in(file, known_titles)?;
    sheets.order_by_key(|sheet| sheet.is_hidden);
    sheets.retain(|sheet| Account::new(&sheet.label, answers).answer("table") != Some("nothing"));
    let is_alone = sheets.iter().filter(|sheet| !sheet.is_hidden).count() == 1;
    let (mut tables, mut unclear, mut others, mut left_out) = (Vec::<Table>::new(), Vec::new(), Vec::new(), Vec::new());
    let mut priced = Vec::new();
    for sheet in sheets {
        if sheet.is_hidden && tables.iter().any(|table| !table.sheet.is_hidden) {
            left_out.push(format!("left out the hidden sheet \"{}\"", sheet.name()));
            continue;
        }
        let wanted = (is_alone && !sheet.is_hidden).then_some(kind);
        for (at, found) in tables_of(sheet, wanted, cities, answers).into_iter().enumerate() {
            match found {
                Ok(table) if table.kind == Kind::Cities && has_two_positions(&table) => others.push(table.sheet),
                Ok(table) if table.kind == kind => tables.push(table),
                Ok(table) if table.kind == Kind::Cities && !table.has_positions() => unclear.push(table.sheet),
                Ok(table) if table.kind == Kind::Tariff && kind == Kind::Leases => priced.push(table.sheet),
                Ok(table) => others.push(table.sheet),
                Err(found) if at > 0 && kind == Kind::Tariff => return Err(found.1.fault(&found.0, &found.2).into()),
                Err(found) => unclear.push(found.0),
            }
        }
    }
    if kind == Kind::Cities && tables.iter().any(|table| table.has_positions()) {
        tables.retain(|table| table.has_positions());
    }
    // A sheet of prices beside the leases may be more of them.
    let advice = |sheet: &Sheet| format!("--answer '{}:table=leases' reads it as leases", sheet.label);
    match (tables.first(), &priced[..]) {
        (None, [first, _, ..]) => {
            let cause =
                format!("has several sheets of prices, and none shows itself to list leases; {}", advice(first));
            return Err(Fault::in_file(file.name, cause).into());
        }
        (Some(table), _) => priced.iter().for_each(|sheet| {
            table.account.warn(format!(
                "left out \"{}\", which reads as prices on offer; {}",
                sheet.name(),
                advice(sheet)
            ));
        }),
        (None, _) => {}
    }
    if tables.is_empty() {
        return last_resort([priced, unclear, others].concat(), kind, cities, answers).map_err(|faults| {
            faults.or(()).err().unwrap_or_else(|| Fault::in_file(file.name, "has no sheet left to read").into())
        });
    }
    for table in tables.iter_mut().filter(|_| kind == Kind::Tariff) {
        unclear.iter().filter(|sheet| !sheet.is_hidden).for_each(|sheet| reading::read_other_sheet(table, sheet));
    }
    left_out.extend(
        unclear.iter().map(|sheet| format!("left out \"{}\", which is no table of {}", sheet.name(), kind.noun())),
    );
    left_out.extend(tables[0].sheet.is_hidden.then(|| "this sheet is hidden, and no other fits".to_owned()));
    tables[0].sheet.notes.extend(left_out);
    Ok(tables)
}

/// As a list of requests has, which gives both ends' coordinates.
fn has_two_positions(table: &Table) -> bool {
    let sides = table.columns.iter().filter(|column| column.title.has(LATITUDE | X_AXIS | V_AXIS | COORDINATE));
    let sides: Vec<_> = sides.filter_map(|column| reading::side(&column.title)).collect();
    sides.contains(&Role::From) && sides.contains(&Role::To)
}

/// The first sheet that can be read as this kind, though it didn't show itself to be one.
fn last_resort(sheets: Vec<Sheet>, kind: Kind, cities: &Names, answers: &Answers) -> Result<Vec<Table>, Faults> {
    let mut faults = Faults::default();
    for sheet in sheets {
        let requests = (kind == Kind::Cities)
            .then(|| tables_of(sheet.clone(), Some(Kind::Requests), cities, answers).swap_remove(0).ok());
        if let Some(table) = requests.flatten().and_then(|requests| cities_in(&requests, true, answers)) {
            return Ok(vec![table]);
        }
        match tables_of(sheet, Some(kind), cities, answers).into_iter().collect::<Result<Vec<_>, _>>() {
            Ok(tables) => return Ok(tables),
            Err(found) => faults.add(|| found.1.fault(&found.0, &found.2)),
        }
    }
    Err(faults)
}

/// The one table of this kind in the file.
pub fn table_in(file: File, kind: Kind, cities: &Names, answers: &Answers) -> Result<Table, Faults> {
    let mut tables = tables_in(file, kind, cities, answers)?;
    if let [_, second, ..] = &tables[..] {
        let tabs = some_of(tables.iter().map(|table| table.sheet.name()), 10);
        let advice = format!("leave out all but one, as in --answer '{}:table=nothing'", second.account.label);
        return Err(
            Fault::in_file(file.name, format!("has several sheets of {} ({tabs}); {advice}", kind.noun())).into()
        );
    }
    Ok(tables.remove(0))
}

/// Price lists, each with its name and its parts: a sheet's blocks, or a workbook's tabs that are named for a speed or a
/// term each. "East 10G" and "West 10G" are two carriers' tabs.
pub fn price_lists<'a>(tables: impl IntoIterator<Item = &'a Table>) -> Vec<(String, Vec<&'a Table>)> {
    let mut lists: Vec<(&str, String, Vec<&Table>)> = Vec::new();
    for table in tables {
        let tab = Phrase::new(table.sheet.tab.as_deref().unwrap_or_default());
        let is_a_part = (!tab.speeds.is_empty() || !tab.terms.is_empty())
            && tab.only(PRODUCT | PRICE | SERVICE | TERM | QUOTE | COUNT);
        let label = table.sheet.label.as_str();
        let whole = label.rsplit_once(" [").filter(|_| is_a_part).map_or(label, |parts| parts.0);
        let name = if is_a_part {
            Sheet::new(whole.to_owned(), None, None).name().to_owned()
        } else {
            table.sheet.name().to_owned()
        };
        match lists.iter_mut().find(|list| list.0 == whole) {
            Some(list) => list.2.push(table),
            None => lists.push((whole, name, vec![table])),
        }
    }
    lists.into_iter().map(|(_, name, parts)| (name, parts)).collect()
}

/// The table of cities that a list of requests holds, if it has both ends' coordinates or may do without.
/// Its rows keep the list's numbers.
pub fn cities_in(requests: &Table, may_be_bare: bool, answers: &Answers) -> Option<Table> {
    let axes = |side: Role| {
        let axis = |column: &Column| {
            let words = column.title.words.iter().filter(|word| word.is(AXIS | COORDINATE));
            let axis = words.map(|word| &*word.text).collect::<Vec<_>>().join(" ");
            let unit = column.title.text.find(['(', '[']).map_or("", |at| &column.title.text[at..]);
            (!axis.is_empty()).then(|| (format!("{axis} {unit}"), column.at))
        };
        let of_side = requests.with_role(Role::Ignore).filter(|column| reading::side(&column.title) == Some(side));
        let mut axes: Vec<_> = of_side.filter_map(axis).collect();
        axes.order();
        axes
    };
    let sides = [Role::From, Role::To].map(axes);
    if (sides[0].is_empty() && !may_be_bare)
        || !sides[0].iter().map(|axis| &axis.0).eq(sides[1].iter().map(|axis| &axis.0))
    {
        return None;
    }
    let header = requests.header_row().unwrap_or_default();
    let mut rows = vec![Row::new(header, ["city"].into_iter().chain(sides[0].iter().map(|axis| axis.0.as_str())))];
    let across = requests.columns.iter().filter(|column| column.is_far_end && column.role != Role::Ignore);
    let mut seen: FxHashSet<_> = across.map(|column| vec![column.title.text.as_str()]).collect();
    rows.extend(
        requests
            .columns
            .iter()
            .filter(|column| seen.contains(&vec![&*column.title.text]))
            .map(|column| Row::new(header, [&column.title.text].into_iter())),
    );
    for row in requests.rows() {
        for (city, axes) in requests.bare_ends(row).into_iter().flatten().zip(&sides) {
            let cells: Vec<_> = [city].into_iter().chain(axes.iter().map(|axis| row.cell(axis.1))).collect();
            rows.extend(
                (!city.is_empty() && seen.insert(cells.clone())).then(|| Row::new(row.number, cells.into_iter())),
            );
        }
    }
    let mut cities = requests.sheet.with_rows(rows);
    cities.label += " (its cities)";
    cities.notes.push("took the cities from each request's two ends".to_owned());
    tables_of(cities, Some(Kind::Cities), &Names::default(), answers).swap_remove(0).ok()
}
