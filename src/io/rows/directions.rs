//! How several rows for one pair of cities become one request: its two directions, and its months or scenarios.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::demand::{RequestRow, RequestRows};
use crate::io::fault::some_of;
use crate::io::reading::{Question, Role, Table, Weight};
use crate::io::words::phrase::Phrase;
use crate::io::words::vocabulary::{DATE, FACT, PRICE, TERM, TIME};
use crate::model::{Cities, Measure, ordered};
use crate::sorting::Sorting;

pub fn settle(table: &Table, cities: &Cities, read: &mut RequestRows) {
    if table.account.is_stored() && !table.is_matrix {
        return;
    }
    series(table, read);
    let (account, rows) = (&table.account, &mut read.rows);
    let cells: FxHashMap<_, _> = rows.iter().map(|row| (row.ends, row.quantity)).collect();
    let mirror = |row: &RequestRow| cells.get(&[row.ends[1], row.ends[0]]);
    let Some(first) = rows.iter().find(|row| mirror(row).is_some()) else {
        if table.is_matrix {
            account.note("the matrix gives each pair once");
        }
        return;
    };
    let mut unequal: Vec<_> = rows
        .iter()
        .filter(|row| mirror(row) != Some(&row.quantity))
        .map(|row| ordered(row.ends[0], row.ends[1]))
        .collect();
    if table.is_matrix && unequal.is_empty() {
        rows.retain(|row| row.ends[0] < row.ends[1]);
        return account.note("the matrix is exactly symmetric, so each pair counts once");
    }
    let equal = (rows.len() - unequal.len()) / 2;
    unequal.order();
    unequal.dedup();
    let is_a_rate = read.measure == Measure::Mbps;
    let (weight, text) = match table.is_matrix {
        // A slip in one cell would double all the rest.
        true if !is_a_rate && equal > unequal.len() => (
            Weight::Doubt,
            format!(
                "the matrix is symmetric but for {}",
                some_of(unequal.iter().map(|&ends| cities.pair_text(ends)), 5)
            ),
        ),
        true => (Weight::Settled, "the matrix has two directions".to_owned()),
        false if unequal.is_empty() && rows.len() > 2 => {
            (Weight::Doubt, "every pair is listed both ways round with one quantity".to_owned())
        }
        false => (
            if is_a_rate { Weight::Doubt } else { Weight::Settled },
            format!("{} is listed both ways round, and a line is full duplex", cities.pair_text(first.ends)),
        ),
    };
    let question = Question::new(weight, "directions", text)
        .option("sum", "the two directions are summed")
        .option("larger", "the larger direction counts");
    if account.ask(question.proposing(if table.is_matrix && is_a_rate { "larger" } else { "sum" })) == "larger" {
        keep_largest(table, rows, |row| ordered(row.ends[0], row.ends[1]), |row| row.ends);
        account.note("lines are full duplex, so the larger direction of each pair counts");
    } else if table.is_matrix {
        account.note("the matrix is not symmetric, so the two directions of each pair are summed");
    }
}

/// Three months of one flow are not three flows.
fn series(table: &Table, read: &mut RequestRows) {
    let is_a_time = |title: &Phrase| {
        let names_a_period = title.has(TIME) || !title.periods.is_empty();
        title.is(DATE, TIME) || (names_a_period && !title.has(FACT | PRICE | TERM) && title.terms.is_empty())
    };
    for column in table.with_role(Role::Ignore).filter(|column| is_a_time(&column.title)) {
        let times: FxHashMap<_, _> = table.rows().map(|row| (row.number, row.cell(column.at))).collect();
        let mut firsts = FxHashMap::default();
        let Some(again) = read
            .rows
            .iter()
            .find(|row| *firsts.entry((row.ends, row.protection)).or_insert(times[&row.row]) != times[&row.row])
        else {
            continue;
        };
        // Orders for circuits have dates too, and those add up.
        let are_orders = column.title.has(DATE) && read.measure == Measure::Circuits;
        let text = format!("a pair has a row for each {}, which may measure one flow again", column.called());
        let question = Question::new(
            if are_orders { Weight::Doubt } else { Weight::Pressing },
            &format!("each {}", column.key),
            text,
        )
        .at(again.row);
        let mut question = question.option("largest", "a pair's largest counts").option("sum", "they add up");
        for time in table.rows().take(200).map(|row| row.cell(column.at)).filter(|time| !time.is_empty()) {
            question =
                if question.options.len() < 26 { question.option(time, "only these rows count") } else { question };
        }
        match table.account.ask(question.proposing(if are_orders { "sum" } else { "largest" })).as_str() {
            "sum" => {}
            "largest" => keep_largest(table, &mut read.rows, |row| row.ends, |row| times[&row.row]),
            time => read.rows.retain(|row| times[&row.row] == time),
        }
    }
}

/// Of each flow's rows with one protection, the same limits and the same years, keeps the part whose sum is the largest.
fn keep_largest<F: Hash + Eq + Copy, P: Hash + Ord + Copy>(
    table: &Table,
    rows: &mut Vec<RequestRow>,
    flow: impl Fn(&RequestRow) -> F,
    part: impl Fn(&RequestRow) -> P,
) {
    let mut firsts = FxHashMap::default();
    let unlike = rows.iter().find_map(|row| {
        let first = *firsts.entry((flow(row), row.protection)).or_insert(row);
        (part(first) != part(row) && first.outlook != row.outlook).then_some([first.row, row.row])
    });
    if let Some([first, other]) = unlike {
        table.account.warn(format!(
            "rows {first} and {other} are one pair's, and differ in growth or years. The larger is chosen once, by size \
             as given, and rows for other years are added to it, so a plan may be wrong; give the pair one row at a time"
        ));
    }
    let flow = |row: &RequestRow| {
        (flow(row), row.protection, row.max_ms, row.outlook.first_year.unwrap_or(1), row.outlook.last_year)
    };
    let mut sums = FxHashMap::<_, i128>::default();
    rows.iter().for_each(|row| *sums.entry((flow(row), part(row))).or_default() += row.quantity.wires(1200));
    let mut largest = FxHashMap::default();
    for ((flow, part), sum) in sums {
        largest.entry(flow).and_modify(|best: &mut (i128, P)| *best = (sum, part).max(*best)).or_insert((sum, part));
    }
    rows.retain(|row| largest[&flow(row)].1 == part(row));
}
