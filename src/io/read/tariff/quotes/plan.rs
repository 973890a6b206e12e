//! What each column of a quote sheet is taken for.

use super::header::Header;
use super::layout::{first_end, matrix_lines, prices};
use super::offers::{self, Offer, Price};
use super::title::{self, Charge, Title};
use crate::io::fault::{shortened, some_of};
use crate::io::grid::Row;
use crate::io::read::Table;
use crate::io::read::columns::Role;
use crate::io::read::speed;
use crate::io::read::table::is_total;
use crate::io::{Fault, Faults};
use crate::model::counted;

const QUANTITIES: &str = "qty quantity";
const STATUSES: &str = "status availability available bid response feasibility";
const PERIODS: &str = "period frequency billing basis type charge unit uom";

pub struct Plan<'a> {
    pub table: &'a Table,
    pub header: Header,
    pub offers: Vec<Offer>,
    /// The columns are Telpak's own, where a zero is a price and nothing is filled in from the row above.
    pub is_plain: bool,
    /// The far ends are along the top.
    pub is_matrix: bool,
    /// Columns that qualify a row's prices: how many lines they are for, whether they stand, and what they pay for.
    pub quantity: Option<usize>,
    pub status: Option<usize>,
    pub period: Option<usize>,
    /// The unit of the row's bare speed.
    pub unit: Option<usize>,
}

impl<'a> Plan<'a> {
    pub fn new(table: &'a Table) -> Result<Self, Faults> {
        let columns = &table.layout.columns;
        let (Some(row), Some(end)) = (table.header(), first_end(columns)) else {
            return Err(Fault::in_file(table.label(), "a sheet of quotes needs a header").into());
        };
        let refusal = |cause: String| Faults::from(table.fault(row, "", cause));
        let at = table.layout.skip - 1;
        let is_matrix = !table.has(Role::To) && !table.has(Role::Route);
        let (header, offers) =
            if is_matrix { of_matrix(table, row, end) } else { of_list(table, Header::read(&table.sheet, at, end)) }
                .map_err(refusal)?;
        if let Some(word) = &header.scale {
            return Err(refusal(format!(
                "a line above the header says \"{word}\"; give each price in full, and remove that line"
            )));
        }
        let is_plain = matches!(&offers[..], [offer] if offer.recurring.text == "per_month");
        let mut plan =
            Self { table, header, offers, is_plain, is_matrix, quantity: None, status: None, period: None, unit: None };
        plan.quantity = plan.unused_column(QUANTITIES, |cell| cell.starts_with(|letter: char| letter.is_ascii_digit()));
        plan.status = plan.unused_column(STATUSES, |_| true);
        plan.unit = plan
            .unused_column("unit units uom", |cell| title::speed_unit(cell).is_some() && speed::words(cell).len() == 1);
        plan.period = plan.unused_column(PERIODS, |cell| stated_basis(cell).is_some());
        // "Type" may say MRC or NRC, and not name a service.
        plan.period = plan.period.or(columns.get(&Role::Service).copied().filter(|&column| {
            plan.body().iter().any(|row| {
                stated_basis(row.cell(column)).is_some_and(|title| title.rest.is_empty() && title.speed.is_none())
            })
        }));
        Ok(plan)
    }

    pub fn body(&self) -> &'a [Row] {
        &self.table.sheet.rows[self.header.rows..]
    }

    pub fn title(&self, role: Role) -> &str {
        self.table
            .layout
            .columns
            .get(&role)
            .and_then(|&column| self.header.titles.get(column))
            .map_or("", String::as_str)
    }

    pub fn prices(&self) -> impl Iterator<Item = &Price> {
        self.offers.iter().flat_map(|offer| [&offer.recurring].into_iter().chain(&offer.one_time))
    }

    fn unused(&self) -> impl Iterator<Item = (usize, &String)> {
        let mut is_used = vec![self.is_matrix; self.header.titles.len()];
        let qualifiers = [self.quantity, self.status, self.period, self.unit].into_iter().flatten();
        let columns = self.table.layout.columns.values().copied().chain(self.prices().map(|price| price.column));
        for column in columns.chain(qualifiers) {
            is_used.get_mut(column).into_iter().for_each(|used| *used = true);
        }
        self.header.titles.iter().enumerate().filter(move |(column, text)| !text.is_empty() && !is_used[*column])
    }

    /// The first whose title has one of these words, and that has a cell which `fits`.
    fn unused_column(&self, words: &str, fits: impl Fn(&str) -> bool) -> Option<usize> {
        let is_titled = |text: &str| {
            Title::read(text).speed.is_none()
                && speed::words(text).iter().any(|word| words.split(' ').any(|known| known == word))
        };
        let mut titled = self.unused().filter(|(_, text)| is_titled(text)).map(|(column, _)| column);
        titled.find(|&column| self.body().iter().any(|row| !row.cell(column).is_empty() && fits(row.cell(column))))
    }

    /// Says which column was taken for what, and warns of those left out that could change a price.
    pub fn tell(&self, notes: &mut Vec<String>) {
        let table = self.table;
        table.sheet.notes.iter().for_each(|note| table.note(notes, note));
        let mut sentence = format!("{} of quotes, {}", counted(self.body().len(), "row", "rows"), self.columns_text());
        if self.unused().next().is_some() {
            sentence += &format!("; not used: {}", some_of(self.unused().map(|(_, text)| format!("\"{text}\"")), 20));
        }
        table.note(notes, sentence);

        let overall = &self.header.overall;
        if let Some(speed) = overall.speed.as_ref().filter(|_| !table.has(Role::Mbps) && !table.has(Role::Circuits))
            && self.offers.iter().any(|offer| offer.recurring.title.speed.is_none())
        {
            table.note(
                notes,
                format!("a quote that names no speed is for {}, by the sheet's title or name", speed.name),
            );
        }
        if let Some(months) = overall.term_months {
            table.note(notes, format!("a quote that names no term is for {months} months, by the sheet's title"));
        }
        let has_figures = |column: usize| {
            self.body().iter().any(|row| row.cell(column).contains(|letter| matches!(letter, '1'..='9')))
        };
        let costly =
            self.unused().filter(|(column, text)| Title::read(text).may_change_a_price(text) && has_figures(*column));
        let costly = some_of(costly.map(|(_, text)| format!("\"{text}\"")), 10);
        if !costly.is_empty() {
            table.warn(notes, format!("no price includes {costly}; put what is paid in the monthly price"));
        }
    }

    fn columns_text(&self) -> String {
        if self.is_matrix {
            return "as a matrix of prices between the sites down its side and those along its top".to_owned();
        }
        let named = |text: &str, name: &str| {
            if text == name { name.to_owned() } else { format!("\"{}\" as {name}", shortened(text)) }
        };
        let roles =
            self.table.layout.columns.iter().filter(|(role, _)| ![Role::PerMonth, Role::OneTime].contains(role));
        let mut taken: Vec<_> = roles.map(|(&role, &column)| (column, named(self.title(role), &role.name()))).collect();
        taken.extend(self.prices().map(|price| {
            let name = match price.title.charge {
                Some(Charge::Once) => "one_time",
                Some(Charge::Every(3)) => "a quarter's price",
                Some(Charge::Every(12)) => "a year's price",
                _ => "per_month",
            };
            (price.column, named(&price.text, name))
        }));
        let qualifiers = [
            (self.quantity, "the quantity"),
            (self.status, "the bid's status"),
            (self.period, "the price's period"),
            (self.unit, "the speed's unit"),
        ];
        taken.extend(
            qualifiers
                .into_iter()
                .filter_map(|(column, name)| Some((column?, named(self.header.titles.get(column?)?, name)))),
        );
        taken.sort();
        taken.dedup();
        let listed: Vec<_> = taken.iter().take(30).map(|entry| entry.1.as_str()).collect();
        format!("with {}{}", listed.join(", "), if taken.len() > listed.len() { " and more" } else { "" })
    }
}

/// A cell such as "Annual", "NRC" or "per Mbps".
pub fn stated_basis(cell: &str) -> Option<Title> {
    let title = Title::read(cell);
    let is_by_a_unit = title.other_basis().is_some() && speed::words(cell).contains(&"per".to_owned());
    let is_a_charge = match title.charge {
        Some(Charge::Every(_)) => true,
        // "Dedicated connection" is no connection fee.
        Some(Charge::Once) => title.rest.is_empty(),
        Some(Charge::Unstated) | None => false,
    };
    (is_by_a_unit || is_a_charge).then_some(title)
}

fn of_list(table: &Table, header: Header) -> Result<(Header, Vec<Offer>), String> {
    let price = |role| {
        let &column = table.layout.columns.get(&role)?;
        Some(Price::new(column, header.titles.get(column).map_or("", String::as_str)))
    };
    let offers = match price(Role::PerMonth) {
        Some(recurring) if table.is_assigned => vec![Offer { recurring, one_time: price(Role::OneTime) }],
        Some(recurring) => {
            offers::check_basis(&recurring)?;
            vec![Offer { recurring, one_time: price(Role::OneTime) }]
        }
        None => offers::offers(&prices(&header, &table.layout.columns))?,
    };
    if offers.is_empty() {
        return Err("no column holds a monthly price; title it MRC or per_month, or with its speed".to_owned());
    }
    Ok((header, offers))
}

/// Each column is an offer, with no title but its far end.
fn of_matrix(table: &Table, top: &Row, corner: usize) -> Result<(Header, Vec<Offer>), String> {
    let lines = matrix_lines(&table.sheet, table.layout.skip - 1, corner);
    let said = lines.iter().copied().chain([table.sheet.name()]).map(Title::read);
    let charges: Vec<_> = said.filter_map(|title| title.charge).collect();
    if charges.contains(&Charge::Once) {
        return Err(
            "a matrix must hold monthly prices alone; to add installation charges, give a row for each link".to_owned()
        );
    }
    let mut header =
        Header::with_lines(&table.sheet, top.cells().map(str::to_owned).collect(), table.layout.skip, &lines);
    header.overall.charge = header.overall.charge.or(Title::read(top.cell(corner)).charge);
    let sites = top.cells().enumerate().skip(corner + 1).filter(|(_, site)| !is_total(site));
    let offer = |(column, site): (usize, &str)| Offer {
        recurring: Price { column, text: site.to_owned(), title: Title::default() },
        one_time: None,
    };
    Ok((header, sites.map(offer).collect()))
}
