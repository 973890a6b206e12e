//! Settles which columns of a list of requests say how much is wanted.

use super::account::Question;
use super::account::Weight::{Doubt, Pressing};
use super::columns::Column;
use super::roles::Role::{self, *};
use super::table::Table;
use crate::io::words::phrase::Phrase;
use crate::io::words::vocabulary::*;

/// What programs call the figure on a link, which needs no question though it names no unit.
const USUAL_FIGURES: [&str; 2] = ["value", "n"];

const NO_QUANTITY: Senses =
    Senses::any_of(&[ID, FACT, OTHER, DATE, TIME, TERM, AXIS, LINE, COUNT, HELD, BANNED, RISK, ONCE]);

pub fn settle(table: &mut Table) {
    if table.is_matrix {
        let facts = &table.sections[0];
        let has_speeds =
            table.columns.iter().take(20).any(|column| column.is_far_end && table.values(column.at).are_data_rates());
        let by_caption = if facts.data_rate.is_some() || has_speeds {
            Mbps
        } else if facts.is_in_wires {
            Wires
        } else {
            Circuits
        };
        let unit = table.account.answer("cells").and_then(|name| table.kind.role_named(name)).unwrap_or(by_caption);
        return table
            .shape
            .columns
            .iter_mut()
            .filter(|column| column.role == Circuits)
            .for_each(|column| column.role = unit);
    }
    if ![Circuits, Wires, Mbps].iter().any(|&role| table.has(role)) {
        find_quantity(table);
    }
    let open =
        |table: &Table, role| table.column(role).filter(|column| !column.is_answered && table.is_filled(role)).cloned();
    let names_a_rate = table.has(Unit) || table.sections[0].data_rate.is_some();
    if let Some(figure) =
        open(table, Circuits).filter(|figure| names_a_rate && !table.has(Mbps) && (figure.rank > 1 || table.has(Unit)))
    {
        table.shape.columns[figure.at].role = Mbps;
    }
    // "Lines" or "qty" beside "wires" is some other figure.
    if let Some(count) = open(table, Circuits).filter(|count| table.has(Wires) && count.rank > 0) {
        table.shape.columns[count.at].role = Ignore;
    }
    if let (Some(count), Some(rate)) =
        (open(table, Circuits), table.column(Mbps).filter(|_| table.is_filled(Mbps)).cloned())
    {
        let are_line_rates = table.values(rate.at).are_data_rates()
            || rate.title.has(SPEED | PORT)
            || rate.title.has_word("each")
            || rate.title.per.is_some();
        match () {
            _ if count.rank == 0 && rate.rank == 0 => {
                _ = table.ask_role(rate.at, Doubt, "is not used, since the table counts circuits too", &[Ignore, Mbps])
            }
            _ if rate.title.has(TOTAL) => table.shape.columns[count.at].set_aside("the total has it"),
            _ if count.rank > 1 => {
                (table.shape.columns[count.at].role, table.shape.columns[count.at].lost) = (Ignore, Some(Mbps))
            }
            _ if are_line_rates => table.shape.columns[count.at].role = Count,
            _ => {
                _ = table.ask_role(
                    count.at,
                    Doubt,
                    &format!("may count lines of {} each", rate.called()),
                    &[Count, Ignore],
                )
            }
        }
    }
    rivals(table);
    for column in
        table.columns.iter().filter(|column| matches!(column.role, Circuits | Wires | Mbps) && !column.is_answered)
    {
        let title = &column.title;
        let per_period = title.data_rate.is_some() && title.has_word("per") && !title.periods.is_empty();
        if let Some(word) = title
            .foreign_unit
            .as_deref()
            .or(per_period.then_some("a period"))
            .filter(|word| !["daily", "hourly", "weekly"].contains(word))
        {
            let cause =
                format!("this column would be {}, and Telpak can't convert \"{word}\" to that", column.role.name());
            table.account.refuse(table.header_row(), &title.text, cause);
        } else if column.role != Mbps
            && (title.words.iter().any(|word| word.is_in_brackets && word.senses.is_none()) || !title.speeds.is_empty())
        {
            table.account.warn(format!(
                "the remark in {} is no unit that Telpak knows, so the column is read as plain {}",
                column.called(),
                column.role.name()
            ));
        }
    }
}

/// Takes the one column that can be the quantity. With none, a list of circuits has one on each row.
fn find_quantity(table: &mut Table) {
    let is_a_figure = |column: &&Column| {
        let title = &column.title;
        let is_other = title.has(NO_QUANTITY) || title.length.is_some() || title.currency.is_some() || title.is_percent;
        let is_a_price =
            (title.has(PRICE) || !title.periods.is_empty()) && !USUAL_FIGURES.contains(&&*title.text.to_lowercase());
        // The untitled first column is the row numbers that pandas and R write.
        let is_index = (column.at == 0 && title.text.is_empty()) || table.values(column.at).are_serial();
        column.is_free() && !is_other && !is_a_price && !is_index && table.values(column.at).are_numbers()
    };
    let figures: Vec<_> = table.columns.iter().filter(is_a_figure).cloned().collect();
    let is_filled = |column: &&Column| column.is_free() && !table.values(column.at).is_empty();
    let holds_ids = |column: &Column| {
        table.values(column.at).are_serial()
            || (table.values(column.at).are_text() && table.values(column.at).all_differ())
    };
    let names_circuits = |column: &Column| {
        column.title.has(LINE) && (holds_ids(column) || column.title.has_word("id") || column.title.has(NAME))
    };
    let is_an_id = |column: &Column| {
        column.title.has_word("id") || ((column.title.has(ID) || column.title.text.is_empty()) && holds_ids(column))
    };
    let lists_circuits =
        table.columns.iter().any(names_circuits) || table.columns.iter().filter(is_filled).all(is_an_id);
    let unit = if table.sections[0].data_rate.is_some() || table.has(Unit) { Mbps } else { Circuits };
    match &figures[..] {
        [] if lists_circuits || table.account.answer("other columns").is_some() => {
            table.account.warn("no column gives a quantity, so each row counts as one circuit")
        }
        [] => {
            let titles: Vec<_> = table.columns.iter().filter(is_filled).map(Column::called).collect();
            let question = Question::new(
                Pressing,
                "quantity",
                format!("none of {} is known to be the quantity", titles.join(", ")),
            );
            table.account.ask(
                question
                    .option("one", "each row is one circuit")
                    .or_else("a column's role, such as circuits or mbps, under its own title"),
            );
        }
        [only] if USUAL_FIGURES.contains(&&*only.title.text.to_lowercase()) || unit == Mbps => {
            table.shape.columns[only.at].role = unit
        }
        [only] if !lists_circuits => {
            _ = table.ask_role(
                only.at,
                Doubt,
                "is read as the number of circuits, since no other column gives one",
                &[Circuits, Mbps, Wires, Ignore],
            )
        }
        [first, ..] => {
            let titles: Vec<_> = figures.iter().map(Column::called).collect();
            table.ask_role(
                first.at,
                Pressing,
                &format!("may be the quantity, of the figures {}", titles.join(", ")),
                &[unit, Circuits, Mbps, Ignore],
            );
            figures[1..].iter().for_each(|other| {
                (table.shape.columns[other.at].lost, table.shape.columns[other.at].rank) = (Some(unit), first.rank)
            });
        }
    }
}

/// Several columns of data rates are one flow's directions or months, so the largest counts.
fn rivals(table: &mut Table) {
    let Some(winner) = table.column(Mbps).cloned() else { return };
    let is_one_way = |title: &Phrase| {
        title.has(ONE_WAY)
            || title.has_word("in") && title.data_rate.is_some() && title.words.len() < 3
            || (title.has(FROM) && title.has(TO))
    };
    let losers: Vec<_> = table
        .columns
        .iter()
        .filter(|column| column.lost == Some(Mbps) && column.is_free() && column.rank <= winner.rank)
        .cloned()
        .collect();
    for loser in losers
        .iter()
        .filter(|loser| !table.rows().all(|row| row.cell(loser.at) == row.cell(winner.at)))
        .collect::<Vec<_>>()
    {
        let (weight, text) = match is_one_way(&loser.title) || is_one_way(&winner.title) {
            true => (Doubt, "gives the other direction of"),
            false => (Pressing, "gives traffic, as does"),
        };
        let roles: &[Role] = &[Mbps, Ignore];
        table.ask_role(
            loser.at,
            weight,
            &format!("{text} {}; of the columns that are used, the largest counts", winner.called()),
            roles,
        );
    }
}
