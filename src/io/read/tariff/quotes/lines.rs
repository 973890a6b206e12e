//! Which line a row is about: its ends, carrier and size, which a merged cell or a heading above it may give.

use super::plan::Plan;
use super::tally::Tally;
use super::title::Title;
use crate::io::grid::{Row, is_stray, spreadsheet_error};
use crate::io::read::columns::Role;
use crate::io::read::speed::Speed;
use crate::io::read::table::is_total;

/// What parts the ends in one cell, from the surest: a site's name may hold a hyphen.
const BETWEEN_ENDS: [&str; 14] = ["<->", "<>", "↔", "->", "→", ">", " – ", " - ", " to ", " / ", "–", "—", "/", "-"];
const DITTOS: [&str; 5] = ["\"", "″", "〃", "''", "ditto"];

/// A cell that is wrong, and why.
pub type Refusal<'a> = (&'a str, String);

#[derive(Clone, Copy, Default)]
pub struct Line<'a> {
    pub ends: [&'a str; 2],
    pub carrier: &'a str,
    pub product: &'a str,
    pub size: &'a str,
}

/// Takes a sheet's rows in order.
pub struct Lines<'a> {
    plan: &'a Plan<'a>,
    size_column: Role,
    above: Line<'a>,
}

fn split_ends(cell: &str) -> Option<[&str; 2]> {
    let between = BETWEEN_ENDS.iter().find(|between| cell.contains(**between))?;
    let (a, z) = cell.split_once(between)?;
    (!z.contains(between)).then(|| [a, z].map(|site| site.trim_matches(is_stray)))
}

impl<'a> Lines<'a> {
    pub fn new(plan: &'a Plan<'a>, size_column: Role) -> Self {
        Self { plan, size_column, above: Line::default() }
    }

    /// Takes the row if it holds no quote: a heading, a remark, a total or the header again.
    pub fn passes_over(&mut self, row: &'a Row, tally: &mut Tally<'a>) -> bool {
        let plan = self.plan;
        let first = row.filled().next().unwrap_or_default();
        if row.filled().count() == 1 && plan.prices().all(|price| row.cell(price.column).is_empty()) {
            self.take_heading(row, first, tally);
            return true;
        }
        let mut header = plan.table.sheet.rows[plan.table.layout.skip - 1..plan.header.rows].iter();
        let is_aside = header.any(|header| header.filled().eq(row.filled())) || self.is_a_total(row, first);
        tally.asides.extend(is_aside.then_some(row.number));
        is_aside
    }

    /// "10G waves" gives the next rows their speed. One with several speeds has them refused, if they need it.
    fn take_heading(&mut self, row: &Row, text: &'a str, tally: &mut Tally<'a>) {
        let plan = self.plan;
        let is_a_carrier = |row: &Row| row.filled().count() == 1 && !plan.table.cell(row, Role::Carrier).is_empty();
        let title = Title::read(text);
        if title.speed.is_some() {
            self.above.size = text;
            self.above.product = "";
        }
        if is_a_carrier(row) && plan.body().first().is_some_and(is_a_carrier) {
            self.above.carrier = text;
        } else if title.speed.is_none() || title.names_a_period() {
            tally.remarks.push((row.number, text));
        }
    }

    /// By its first cell, or by having nothing but prices.
    fn is_a_total(&self, row: &Row, first: &str) -> bool {
        let plan = self.plan;
        let cell = |role| plan.table.cell(row, role);
        let has_route = !is_total(cell(Role::Route)) && split_ends(cell(Role::Route)).is_some();
        let has_ends = has_route || (!cell(Role::From).is_empty() && !cell(Role::To).is_empty());
        let is_labelled = is_total(first) || (first.starts_with('#') && spreadsheet_error(first).is_none());
        let telling =
            [Role::From, Role::To, Role::Route, Role::Carrier, Role::Service, self.size_column, Role::TermMonths];
        let is_bare = telling.into_iter().all(|role| cell(role).is_empty());
        let is_last = plan.body().last().is_some_and(|last| last.number == row.number);
        !has_ends && (is_labelled || (is_bare && is_last && !plan.is_plain))
    }

    pub fn line(&mut self, row: &'a Row, tally: &mut Tally) -> Result<Line<'a>, Refusal<'a>> {
        let plan = self.plan;
        let above = self.above;
        let cell = |role| Some(plan.table.cell(row, role)).filter(|cell| !cell.is_empty() && !DITTOS.contains(cell));
        let mut is_filled_in = false;
        let ends = match (cell(Role::From), cell(Role::To), cell(Role::Route)) {
            (_, _, Some(route)) => {
                split_ends(route).ok_or((route, "a route must be two sites, as in LON - AMS".to_owned()))?
            }
            (from, to, None) if plan.is_plain || plan.is_matrix => [from.unwrap_or_default(), to.unwrap_or_default()],
            (Some(from), Some(to), None) => [from, to],
            // A new near end can't take its far end from the link above, unless a ditto mark says so.
            (Some(from), None, None) if plan.table.cell(row, Role::To).is_empty() => [from, ""],
            (from, to, None) => {
                is_filled_in = true;
                [from.unwrap_or(above.ends[0]), to.unwrap_or(above.ends[1])]
            }
        };
        let is_a_period = plan.period == plan.table.layout.columns.get(&Role::Service).copied();
        let product = cell(Role::Service).filter(|_| !is_a_period);
        let has_own_size =
            |product: &str| product != above.product && (plan.is_plain || Speed::read(product).is_some());
        let size = match cell(self.size_column) {
            Some(size) => size,
            None if product.is_some_and(has_own_size) => "",
            None => {
                is_filled_in |= plan.table.has(self.size_column) && !above.size.is_empty();
                above.size
            }
        };
        tally.filled_in.extend(is_filled_in.then_some(row.number));
        let carrier = cell(Role::Carrier).unwrap_or(above.carrier);
        self.above = Line { ends, carrier, product: product.unwrap_or(above.product), size };
        Ok(self.above)
    }
}
