//! Sorts a sheet's lines into rows of data, totals, remarks, and rows that no longer stand.

use rustc_hash::FxHashMap;

use super::account::{Account, Question, Weight};
use super::inventory::status_question;
use super::matrix::{is_margin, is_total};
use super::remarks::{Remark, Standing};
use super::roles::{Kind, Role};
use super::table::{Record, Table};
use super::values::is_blank;
use crate::io::fault::{rows_text, shortened};
use crate::io::grid::{Row, spreadsheet_error};
use crate::io::words::amounts::is_no_bid;
use crate::io::words::names::{Names, folded};
use crate::io::words::number::is_amount;
use crate::io::words::phrase::Phrase;
use crate::io::words::vocabulary::*;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Line {
    Data,
    Remark,
    Aside,
    CommentedOut,
    Struck,
    Withdrawn,
    Answered,
    Faulty,
}

/// Remarks past this many are not read.
const MOST_REMARKS: usize = 2000;

pub fn sort(table: &mut Table, cities: &Names) {
    let mut standings = FxHashMap::default();
    let body = table.header.end..table.sheet.rows.len();
    let mut lines: Vec<_> = body.clone().map(|at| line(table, at, cities, &mut standings)).collect();
    let last_data = lines.iter().rposition(|&line| line == Line::Data).map_or(0, |at| body.start + at);

    let (rows, kind) = (&table.sheet.rows, table.kind);
    let is_a_remark =
        |at: usize| at < table.header.start || (at >= body.start && lines[at - body.start] == Line::Remark);
    let remarks: Vec<_> = (0..rows.len()).filter(|&at| is_a_remark(at)).collect();
    if let Some(&at) = remarks.get(MOST_REMARKS) {
        table.refuse(
            &rows[at],
            "",
            format!("is past the limit of {MOST_REMARKS} lines that are no rows of {}", kind.noun()),
        );
        return;
    }
    let mut sections = table.sections.clone();
    // Only of prices does a file's name say anything, and not of those under Telpak's own titles.
    let file_name = Some(table.sheet.name()).filter(|_| kind == Kind::Tariff && !table.is_own());
    let tab = table
        .sheet
        .tab
        .as_deref()
        .or(table.sheet.lone_tab.as_deref())
        .filter(|_| kind != Kind::Tariff || !table.is_own());
    let mut apply = |text: &str, standing| Remark::new(table, text, standing).apply(&mut sections[0]);
    for name in tab.into_iter().chain(file_name.filter(|&name| Some(name) != tab)) {
        apply(&name.replace('_', " "), Standing::Name);
    }
    for &at in remarks.iter().filter(|&&at| at < body.start || at > last_data) {
        apply(&rows[at].text(), Standing::Line(rows[at].number));
    }
    for row in remarks.iter().copied().chain(table.header.clone()).map(|at| &rows[at]) {
        Some(row.comment()).filter(|text| !text.is_empty()).inspect(|text| apply(text, Standing::Line(row.number)));
    }
    if let Some(corner) = table.column(Role::From).filter(|_| table.is_matrix) {
        apply(&corner.title.text, Standing::Line(table.header_row().unwrap_or_default()));
    }

    let mut records = Vec::new();
    for (at, line) in body.zip(&mut lines) {
        let facts = sections.last().expect("the first is the sheet's");
        match line {
            Line::Data if facts.is_withdrawn => *line = Line::Withdrawn,
            Line::Data => records.push(Record { at, section: sections.len() - 1 }),
            Line::Remark if at < last_data => {
                let heading = Remark::new(table, &rows[at].text(), Standing::Heading(rows[at].number));
                let mut facts = facts.clone();
                heading.apply(&mut facts);
                if kind.is_priced() && !table.is_matrix && names_a_carrier(table, &rows[at], &heading.says) {
                    facts.carrier = Some(heading.says.text);
                }
                sections.push(facts);
            }
            _ => {}
        }
    }
    tell(table, &lines);
    (table.records, table.sections) = (records, sections);
}

fn tell(table: &Table, lines: &[Line]) {
    let account = &table.account;
    let numbers = |wanted: &[Line]| {
        let rows = table.sheet.rows[table.header.end..].iter().zip(lines).filter(|(_, line)| wanted.contains(line));
        Some(rows.map(|(row, _)| row.number).collect::<Vec<_>>())
            .filter(|rows| !rows.is_empty())
            .map(|rows| rows_text(&rows))
    };
    numbers(&[Line::Aside, Line::Remark])
        .inspect(|rows| account.note(format!("skipped {rows} (a total, a remark or the header again)")));
    numbers(&[Line::CommentedOut])
        .inspect(|rows| account.warn(format!("a # in front makes a remark of what looks like data, in {rows}")));
    numbers(&[Line::Struck]).inspect(|rows| account.warn(format!("left out {rows}, struck through")));
    numbers(&[Line::Withdrawn])
        .inspect(|rows| account.warn(format!("left out {rows}, no longer standing by the sheet's own word")));
    let tell_of_answered = if table.kind == Kind::Leases { Account::warn } else { Account::note };
    numbers(&[Line::Answered]).inspect(|rows| tell_of_answered(account, format!("left out {rows}, as answered")));
}

/// A heading of unknown words may be a carrier's name, or only a region's.
fn names_a_carrier(table: &Table, row: &Row, says: &Phrase) -> bool {
    if table.has(Role::Carrier) {
        return table.cell(row, Role::Carrier) == says.text
            && table.cell(&table.sheet.rows[table.header.end], Role::Carrier)
                == table.sheet.rows[table.header.end].text();
    }
    let is_a_name = says.speeds.is_empty()
        && says.figures.is_empty()
        && says.words.len() < 4
        && says.words.iter().all(|word| word.senses.is_none_or(|senses| senses.meets(CARRIER | FILLER)));
    let question =
        Question::new(Weight::Doubt, &says.text, format!("\"{}\" heads the rows under it", shortened(&says.text)))
            .at(row.number);
    let question = question.option("ignore", "it changes no price").option("carrier", "it names their carrier");
    let may_ask = table.account.questions_put() < Account::MOST_OF_A_KIND;
    is_a_name
        && may_ask
        && !says.words.is_empty()
        && table.account.ask(question.proposing(if says.has(CARRIER) { "carrier" } else { "ignore" })) == "carrier"
}

fn line<'a>(table: &'a Table, at: usize, cities: &Names, standings: &mut FxHashMap<(usize, &'a str), bool>) -> Line {
    let row = &table.sheet.rows[at];
    let used = || table.columns.iter().filter(|column| column.role != Role::Ignore);
    if let Some(line) = outside(table, row, cities) {
        return line;
    }
    let names_it = |role: Role| {
        if table.is_matrix { role == Role::From } else { !role.is_money() && !matches!(role, Role::Name | Role::Town) }
    };
    if used().any(|column| names_it(column.role) && row.is_struck(column.at)) {
        return Line::Struck;
    }
    if table.account.answer(&format!("row {}", row.number)) == Some("ignore") {
        return Line::Answered;
    }
    for column in table.with_role(Role::Status) {
        let cell = row.cell(column.at);
        let may_ask = standings.len() < Account::MOST_OF_A_KIND;
        if !*standings.entry((column.at, cell)).or_insert_with(|| stands(table, row, column.at, may_ask)) {
            return Line::Withdrawn;
        }
    }
    // A city may do without its name and position.
    let counts = |role: Role| table.kind != Kind::Cities || matches!(role, Role::City | Role::Transit | Role::PerEnd);
    let mut cells = used().filter(|column| counts(column.role)).map(|column| row.cell(column.at));
    let width = table.sheet.rows[table.header.clone()].iter().map(|header| header.cells().len()).max();
    let overhang = row
        .cells()
        .skip(width.filter(|_| table.sheet.delimiter.is_some()).unwrap_or(usize::MAX))
        .find(|cell| !cell.is_empty());
    let too_wide = "the row has more cells than the header; put quotation marks around a cell that holds the delimiter";
    match cells.find_map(|cell| Some((cell, spreadsheet_error(cell)?))).or(overhang.map(|cell| (cell, too_wide))) {
        Some((cell, cause)) => (table.refuse(row, cell, cause), Line::Faulty).1,
        None => Line::Data,
    }
}

/// What a line starts with, which may show that it is no row of the table.
struct Opening<'a> {
    table: &'a Table,
    row: &'a Row,
    /// Its first filled cell, and that one's column.
    first: &'a str,
    place: usize,
}

impl Opening<'_> {
    fn is_lone(&self) -> bool {
        let filled = self.row.filled().count();
        filled == 1 || (filled == 2 && self.first.ends_with(':'))
    }

    fn is_hashed(&self) -> bool {
        let first = self.first;
        first.starts_with('#') && (spreadsheet_error(first).is_none() || (first.starts_with("##") && self.is_lone()))
    }

    fn is_a_total(&self) -> bool {
        let Self { table, row, first, place } = *self;
        let lacks_an_end = table.has(Role::To) && !table.has(Role::Route) && table.cell(row, Role::To).is_empty();
        let is_the_tax = place > 0 && lacks_an_end && first.len() < 20 && Phrase::new(first).is(TAX, TAX);
        is_total(first) || (table.is_matrix && is_margin(first)) || is_the_tax
    }

    fn is_in_use(&self) -> bool {
        self.table.columns.get(self.place).is_some_and(|column| column.role != Role::Ignore)
    }

    fn used_cells(&self) -> impl Iterator<Item = &str> {
        let used = self.table.columns.iter().filter(|column| column.role != Role::Ignore);
        used.map(|column| self.row.cell(column.at)).filter(|cell| !cell.is_empty())
    }

    fn has_prices(&self) -> bool {
        let is_a_label = |at: usize| at == self.place && !is_amount(self.first) && !is_no_bid(self.first);
        let mut prices = self.table.columns.iter().filter(|column| column.role.is_money());
        prices.any(|column| !self.row.cell(column.at).is_empty() && !is_a_label(column.at))
    }

    /// Whether its other cells show a row all the same: an order called #101, or a customer called Total.
    fn is_vouched_for(&self, cities: &Names) -> bool {
        let Self { table, row, first, .. } = *self;
        let names =
            |role| Some(table.cell(row, role)).is_some_and(|cell| cell != first && !is_blank(cell) && !is_total(cell));
        let ends = table.bare_ends(row).unwrap_or_default();
        let is_last = table.sheet.rows.last().is_some_and(|last| last.number == row.number);
        match table.kind {
            Kind::Routes => table.cell(row, Role::Route).contains('>') && !(self.is_hashed() && self.is_in_use()),
            Kind::Cities if self.is_in_use() => self.used_cells().any(is_amount) && !(self.is_a_total() && is_last),
            Kind::Cities => names(Role::City) || names(Role::Name),
            _ if table.is_matrix => cities.has(ends[0]) && (!self.is_lone() || table.kind == Kind::Requests),
            _ if self.is_in_use() => {
                let is_a_name = self.is_a_total() && !self.is_lone() && first.contains(' ');
                let has_two_ends = !ends.contains(&"") && !ends.iter().all(|end| is_total(end));
                ends.iter().all(|end| cities.has(end)) || (is_a_name && has_two_ends)
            }
            _ => {
                let names_a_link = (names(Role::From) && names(Role::To)) || names(Role::Route);
                let names_a_line = names_a_link || (!table.has_ends() && names(Role::Service));
                names_a_line && (table.kind != Kind::Tariff || self.has_prices())
            }
        }
    }

    fn is_a_remark(&self, cities: &Names) -> bool {
        let Self { table, row, first, .. } = *self;
        let is_a_sentence = first.split_whitespace().count() > 4 || first.starts_with('*') || first.contains(':');
        let is_a_cell_gone_wrong =
            spreadsheet_error(first).is_some() || (self.is_lone() && is_amount(first) && self.is_in_use());
        let names_a_link = table.has_ends() && table.bare_ends(row).is_some_and(|ends| !ends.contains(&""));
        let is_no_city = !cities.has(first) && !table.has(Role::Route) && (table.is_matrix || first.contains(' '));
        match table.kind {
            _ if is_a_cell_gone_wrong => false,
            Kind::Tariff => !self.has_prices() && (is_a_sentence || !names_a_link),
            Kind::Leases => true,
            Kind::Cities | Kind::Routes => is_a_sentence || !self.is_in_use(),
            Kind::Requests | Kind::LinkRules => is_a_sentence || !self.is_in_use() || is_no_city,
        }
    }
}

/// What the line is, if it is no row of the table.
fn outside(table: &Table, row: &Row, cities: &Names) -> Option<Line> {
    let (place, first) = row.cells().enumerate().find(|(_, cell)| !cell.is_empty())?;
    let line = Opening { table, row, first, place };
    let repeats_header = table.sheet.rows[table.header.clone()].iter().any(|header| header.filled().eq(row.filled()));
    let is_aside = line.is_hashed() || line.is_a_total();
    let may_be_a_remark = line.is_lone() || (table.kind == Kind::Tariff && !line.has_prices());
    match () {
        _ if repeats_header => Some(Line::Aside),
        _ if !(is_aside || may_be_a_remark) || line.is_vouched_for(cities) => None,
        _ if line.is_hashed() && line.used_cells().count() > 2 => Some(Line::CommentedOut),
        _ if is_aside => Some(Line::Aside),
        _ => line.is_a_remark(cities).then_some(Line::Remark),
    }
}

/// Whether the rows with this status count.
fn stands(table: &Table, row: &Row, column: usize, may_ask: bool) -> bool {
    let (cell, title) = (row.cell(column), &table.columns[column]);
    if table.kind == Kind::Leases {
        return status_question(title, row).is_none_or(|question| table.account.ask(question) == "keep");
    }
    let says = Phrase::new(cell);
    let is_denied = ["no", "n", "false", "0"].contains(&folded(cell).as_str())
        || ((says.has_word("not") || says.has_word("no")) && says.has(STANDING));
    let is_withdrawn = says.has(WITHDRAWN)
        || is_denied
        || (table.kind == Kind::Tariff
            && !cell.is_empty()
            && !says.has(STANDING)
            && !is_blank(cell)
            && is_no_bid(cell));
    let weight = match () {
        _ if is_withdrawn && table.kind == Kind::Tariff => Weight::Settled,
        _ if is_withdrawn => Weight::Doubt,
        _ if is_blank(cell)
            || says.has(STANDING)
            || cell == "1"
            || !may_ask
            || table.sheet.rows[table.header.end..].iter().all(|other| [cell, ""].contains(&other.cell(column))) =>
        {
            return true;
        }
        _ if table.kind == Kind::Tariff && !title.title.has(STATUS) => Weight::Pressing,
        _ => Weight::Doubt,
    };
    let text = format!("{} says \"{}\" of some rows", title.called(), shortened(cell));
    let question = Question::new(weight, &format!("{}: {cell}", title.key), text).at(row.number);
    let question = question.option("keep", "they count").option("drop", "leave them out");
    table.account.ask(question.proposing(if is_withdrawn { "drop" } else { "keep" })) == "keep"
}
