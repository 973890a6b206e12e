//! Tells what each sheet of the dropped files holds.

use super::dropped::Dropped;
use crate::io::Faults;
use crate::io::grid::{Sheet, sheets_in};
use crate::io::reading::{
    Account, Answers, Kind, Question, Role, Shape, Table, Weight, known_titles, read_other_sheet, signature,
};
use crate::io::rows::cities;
use crate::io::sources::{Unclear, tables_of};
use crate::io::words::names::Names;
use crate::io::words::phrase::Phrase;
use crate::io::words::vocabulary::*;

/// Tables that Telpak writes and can't read, since they follow from the routes: by how their headers start.
const RESULTS: [&str; 11] = [
    "from,to,miles,wires,",
    "from,to,km,wires,",
    "from,to,miles,mbps,",
    "from,to,km,mbps,",
    "action,from,to,service,",
    "table,routes_kept,",
    "kind,what,requests_lost,",
    "from,to,link_",
    "design,",
    "lease,action,",
    "step,action,carrier,",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    Read,
    LeftOut,
    /// Its columns can't be told.
    Unclear,
}

pub struct Found {
    /// Its position in the drop.
    pub file: usize,
    pub held: bool,
    pub standing: Standing,
    /// Unless it is read, this is only the shape that it comes nearest to.
    pub table: Table,
}

impl Found {
    pub fn is(&self, kind: Kind) -> bool {
        self.standing == Standing::Read && self.table.kind == kind
    }

    fn leave_out(&mut self, why: &str) {
        self.standing = Standing::LeftOut;
        self.table.account.notes.take();
        self.table.account.faults.take();
        self.table.account.questions.borrow_mut().retain(|question| question.key == "table");
        self.table.account.note(why);
    }
}

fn is_a_result(sheet: &Sheet) -> bool {
    let header = sheet.rows[0].cells().collect::<Vec<_>>().join(",");
    // routes.csv starts as links.csv does, but doesn't end in a cost.
    RESULTS.iter().any(|start| header.starts_with(start)) && (!header.starts_with("from,") || header.ends_with(",cost"))
}

/// The tables in the files. `loaded` names the cities that are there already.
pub fn sort(files: &[Dropped], loaded: Names, notes: &mut Vec<String>, faults: &mut Faults) -> Vec<Found> {
    let mut sources: Vec<(usize, Sheet, Answers)> = Vec::new();
    for (at, dropped) in files.iter().enumerate() {
        for sheet in sheets_in(dropped.file, known_titles).map_err(|more| faults.merge(more)).unwrap_or_default() {
            let answers = dropped.answers_for(&sheet.label, &signature(&sheet));
            match is_a_result(&sheet) && Account::new(&sheet.label, &answers).answer("table").is_none() {
                true => {
                    notes.push(format!("{}: skipped, since it follows from the routes; load routes.csv.", sheet.label))
                }
                false => sources.push((at, sheet, answers)),
            }
        }
    }
    // The cities come first, since their names help to tell the other tables.
    let lists = sources.iter().filter(|source| !source.1.is_hidden).filter_map(|(_, sheet, answers)| {
        let shape = Shape::find(sheet, None, &Names::default(), &Account::new(&sheet.label, answers)).ok()?;
        (shape.kind == Kind::Cities)
            .then(|| tables_of(sheet.clone(), None, &Names::default(), answers).swap_remove(0).ok())?
    });
    let names = lists.max_by_key(|table| table.has_positions()).map_or(loaded, |table| cities::possible_names(&table));

    let mut found = Vec::new();
    for (file, sheet, answers) in sources {
        let said = Account::new(&sheet.label, &answers).answer("table").map(|said| said == "nothing");
        let is_hidden = sheet.is_hidden;
        for table in tables_of(sheet, None, &names, &answers) {
            let standing = if table.is_ok() { Standing::Read } else { Standing::Unclear };
            let mut one = Found { file, held: files[file].held, standing, table: table.unwrap_or_else(unread) };
            match said {
                Some(true) => one.leave_out("left out, as you chose"),
                None if is_hidden => one.leave_out("left out, since the sheet is hidden"),

                None if one.is(Kind::Tariff) && is_outdated(&one.table) => {
                    one.leave_out("left out, since its prices no longer stand")
                }
                _ => {}
            }
            found.push(one);
        }
    }
    skip_remarks(&mut found);
    found
}

fn unread(unclear: Unclear) -> Table {
    Table::new(unclear.0, unclear.1, unclear.2)
}

/// One of a workbook's tabs may keep last year's prices.
fn is_outdated(table: &Table) -> bool {
    let tab = Phrase::new(table.sheet.tab.as_deref().unwrap_or_default());
    let is_old = tab.has(WITHDRAWN | NOT_PAID) && !tab.has_word("current");
    let question = Question::new(Weight::Doubt, "table", "by its name, the tab may hold prices that no longer stand");
    let question = question.option("rates", "its prices are on offer").option("nothing", "leave it out");
    (is_old || !tab.figures.is_empty() && !tab.text.starts_with("Sheet"))
        && table.account.ask(question.proposing(if is_old { "nothing" } else { "rates" })) == "nothing"
}

/// Beside a workbook's tables, a sheet of remarks is skipped, and so is a list of names that the requests don't use.
fn skip_remarks(found: &mut [Found]) {
    let mut used = Names::default();
    found.iter().filter(|one| one.is(Kind::Requests)).for_each(|one| used.extend(one.table.names_used()));
    let is_bare_list =
        |one: &Found| one.is(Kind::Cities) && !one.table.has_positions() && one.table.account.answer("table").is_none();
    for at in 0..found.len() {
        let (one, table) = (&found[at], &found[at].table);
        let beside = |kind: Option<Kind>| {
            found.iter().any(|other| {
                other.file == one.file
                    && other.table.sheet.label != table.sheet.label
                    && other.standing == Standing::Read
                    && kind.is_none_or(|kind| other.is(kind))
            })
        };
        let has_better = || {
            found.iter().any(|other| other.is(Kind::Cities) && other.table.has_positions() && other.held <= one.held)
        };
        let is_of_sites = || {
            cities::possible_names(table).shared_with(&used) > 0
                || (table.has(Role::City) && !beside(Some(Kind::Tariff)))
        };
        let is_a_remark = one.standing == Standing::Unclear
            && table.columns.iter().filter(|column| column.role != Role::Ignore).count() < 2;
        if (is_a_remark || (is_bare_list(one) && (has_better() || !is_of_sites()))) && beside(None) {
            found[at].leave_out("skipped, since it is no table that Telpak knows");
            let (file, sheet) = (found[at].file, found[at].table.sheet.clone());
            let prices = found.iter_mut().filter(|other| other.file == file && other.is(Kind::Tariff));
            prices.for_each(|prices| read_other_sheet(&mut prices.table, &sheet));
        } else if one.standing == Standing::Unclear {
            table.account.add(table.fault(&table.sheet, &table.account));
        }
    }
}
