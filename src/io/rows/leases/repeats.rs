//! Makes leases of an inventory's rows. A billing system may give one lease several rows, and one row several leases.

use rustc_hash::{FxHashMap, FxHashSet};

use super::line::Line;
use super::{Exit, LeaseRow};
use crate::io::fault::{rows_text, shortened};
use crate::io::reading::{Question, Role, Weight};
use crate::model::{Cents, Cities, ordered};

/// Each with an id of its own.
pub fn leases_of(lines: Vec<Line>, cities: &Cities) -> Vec<LeaseRow> {
    let lines = joined(lines, cities);
    for line in lines.iter().filter(|line| line.lease.size == 0) {
        line.table.refuse(line.row, &line.lease.id, "the lease has no size");
    }
    // A credit is one of a lease's rows, and never the whole of it.
    for line in lines.iter().filter(|line| line.lease.per_month < 0) {
        line.table.refuse(line.row, &line.lease.id, "the lease's price is negative");
    }
    lines.chunk_by(|a, b| std::ptr::eq(a.table, b.table)).for_each(tell_of_missing_terms);
    let mut taken = FxHashSet::default();
    let mut leases: Vec<_> = lines.iter().flat_map(each_line_of).collect();
    for lease in &mut leases {
        let copies = (2..).map(|copy| format!("{} ({copy})", lease.id));
        let free = [lease.id.clone()].into_iter().chain(copies).find(|id| taken.insert(id.clone()));
        lease.id = free.expect("some number is free");
    }
    leases
}

/// Rows with one id, carrier and link are charges of one lease, or the same lease again, or leases that share an id.
fn joined<'a>(lines: Vec<Line<'a>>, cities: &Cities) -> Vec<Line<'a>> {
    let mut places = FxHashMap::default();
    let mut leases: Vec<Line> = Vec::new();
    for line in lines {
        let LeaseRow { id, carrier, ends: [a, b], .. } = line.lease.clone();
        let place = *places.entry((id.clone(), carrier, ordered(a, b))).or_insert(leases.len());
        let Some(earlier) = leases.get_mut(place).filter(|_| !id.is_empty()) else {
            leases.push(line);
            continue;
        };
        let (id, link) = (shortened(&id), cities.pair_text([a, b]));
        let text = format!("\"{id}\" on {link} is also in {}", earlier.lease.source);
        let question = Question::new(Weight::Pressing, "repeated ids", text)
            .at(line.row.number)
            .option("add", "the rows of one id are charges for one lease, which add up")
            .option("last", "they are the same lease again, and the last row counts")
            .option("apart", "they are different leases");
        let is_the_same = (earlier.lease.size, earlier.lease.per_month) == (line.lease.size, line.lease.per_month);
        match line.table.account.ask(question.proposing(if is_the_same { "last" } else { "add" })).as_str() {
            "add" => add(earlier, &line),
            "last" => *earlier = line,
            _ => leases.push(line),
        }
    }
    leases
}

fn add(lease: &mut Line, charge: &Line) {
    lease.lease.per_month += charge.lease.per_month;
    lease.lease.size = lease.lease.size.max(charge.lease.size);
    if !lease.has_a_term {
        (lease.lease.term, lease.has_a_term) = (charge.lease.term, charge.has_a_term);
    }
    lease.lease.exit = match (lease.lease.exit, charge.lease.exit) {
        (Exit::Charge(first), Exit::Charge(second)) => Exit::Charge(first + second),
        (Exit::WHOLE, exit) | (exit, _) => exit,
    };
}

/// A lease with no term looks free to cancel, which flatters every saving.
fn tell_of_missing_terms(lines: &[Line]) {
    let table = lines[0].table;
    let rows: Vec<_> = lines.iter().filter(|line| !line.has_a_term).map(|line| line.row.number).collect();
    if rows.is_empty() || table.account.is_stored() {
        return;
    }
    let is_own =
        [Role::Ends, Role::MonthsLeft].iter().filter_map(|&role| table.column(role)).any(|column| column.rank == 0);
    if rows.len() < lines.len() || is_own {
        return table
            .account
            .warn(format!("no end of term is given in {}, so leaving costs nothing there", rows_text(&rows)));
    }
    let question = Question::new(Weight::Doubt, "terms", "no column says when the leases' terms end");
    table.account.ask(question.option("none", "they run from month to month, so leaving costs nothing"));
}

/// The lines of one row can be kept or cancelled one by one. They share its amounts, to the cent.
fn each_line_of<'a>(line: &'a Line) -> impl Iterator<Item = LeaseRow> + 'a {
    let id = if line.lease.id.is_empty() { line.row.number.to_string() } else { line.lease.id.clone() };
    let count = Cents::from(line.count);
    (0..count).map(move |at| {
        let share = |total: Cents| total / count + Cents::from(at < total % count);
        LeaseRow {
            id: if count > 1 { format!("{id} ({} of {count})", at + 1) } else { id.clone() },
            per_month: share(line.lease.per_month),
            exit: if let Exit::Charge(charge) = line.lease.exit {
                Exit::Charge(share(charge))
            } else {
                line.lease.exit
            },
            ..line.lease.clone()
        }
    })
}
