//! Finds which kind of table a sheet holds, and under which header.

use std::ops::Range;

use super::account::{Account, Question, Weight};
use super::columns::{self, Column};
use super::header::{Heading, TITLE_ROWS, likeliest_header};
use super::inventory::{Evidence, evidence};
use super::matrix;
use super::roles::{COORDINATES, Kind, Role};
use super::values::Values;
use crate::io::Fault;
use crate::io::fault::some_of;
use crate::io::grid::{Row, Sheet};
use crate::io::words::names::Names;
use crate::io::words::number::is_number;
use crate::io::words::phrase::Phrase;
use crate::io::words::vocabulary::*;

#[derive(Clone, Debug)]
pub struct Shape {
    pub kind: Kind,
    /// Positions among the sheet's rows: none, one or two. The data starts at its end.
    pub header: Range<usize>,
    pub columns: Vec<Column>,
    /// Its cities are along the top and down the side.
    pub is_matrix: bool,
}

struct Finder<'a> {
    sheet: &'a Sheet,
    cities: &'a Names,
    account: &'a Account,
    headings: Vec<Heading>,
}

impl Shape {
    pub fn has(&self, role: Role) -> bool {
        self.columns.iter().any(|column| column.role == role)
    }

    pub fn has_ends(&self) -> bool {
        self.is_matrix || self.has(Role::Route) || (self.has(Role::From) && self.has(Role::To))
    }

    pub fn is_by_length(&self) -> bool {
        self.columns.iter().any(|column| column.role.is_by_length())
    }

    pub fn has_positions(&self) -> bool {
        self.has(Role::Point) || COORDINATES.iter().any(|pair| pair.iter().all(|&role| self.has(role)))
    }

    fn used(&self) -> Vec<Role> {
        self.columns.iter().map(|column| column.role).filter(|&role| role != Role::Ignore).collect()
    }

    /// What it needs to be a table of its kind. A list of requests may do without a quantity.
    pub fn lacks(&self) -> Vec<&'static str> {
        if self.is_matrix || (self.kind == Kind::Requests && self.has_ends()) {
            Vec::new()
        } else {
            self.kind.lacks(&self.used())
        }
    }

    /// What the sheet holds: what the user said, or else the `wanted` kind, or else whatever it shows itself to be.
    /// The error is the shape that it comes nearest to.
    pub fn find(sheet: &Sheet, wanted: Option<Kind>, cities: &Names, account: &Account) -> Result<Self, Self> {
        let finder = Finder { sheet, cities, account, headings: Heading::all(sheet, account) };
        let said = account.answer("table").unwrap_or_default();
        let said_kind = Kind::ALL.into_iter().find(|kind| kind.name() == said.trim_end_matches("_matrix"));
        let found = match said_kind.or(wanted) {
            Some(kind) if said.ends_with("_matrix") => {
                let header = finder.headings.first().filter(|_| account.answer("rows above").is_some());
                let header = header
                    .and_then(|heading| heading.rows.end.checked_sub(1))
                    .or_else(|| finder.matrix_header(TITLE_ROWS));
                Some(finder.matrix(kind, header.unwrap_or(0)))
            }
            Some(kind) if said_kind.is_some() => finder.by_titles(kind),
            Some(kind) => {
                if kind == Kind::Tariff && !account.is_stored() {
                    finder.refuse_leases();
                }
                finder.list_or_matrix(kind).or_else(|| finder.by_cities(kind))
            }
            None => finder.any(),
        };
        found.ok_or_else(|| finder.nearest(said_kind.or(wanted)))
    }

    /// Says which columns the sheet has, and which it lacks.
    pub fn fault(&self, sheet: &Sheet, account: &Account) -> Fault {
        let titles = self.columns.iter().filter(|column| !column.title.text.is_empty()).map(Column::called);
        let needs = format!("{} need one column for {}", self.kind.noun(), self.lacks().join(", and one for "));
        let cause = match sheet.rows.iter().all(|row| row.cells().len() < 2) {
            true => format!("is not a table: found {}; {needs}", some_of(titles, 40)),
            false => format!(
                "the columns can't be told: found {}; {needs}; --answer 'column 1={}' gives a column its role",
                some_of(titles, 40),
                self.kind.roles()[1].name()
            ),
        };
        Fault::at(&account.label, sheet.rows[self.header.start.min(sheet.rows.len() - 1)].number, "", cause)
    }
}

impl Finder<'_> {
    fn listed(&self, kind: Kind, heading: &Heading) -> Shape {
        let columns =
            columns::claimed(kind, &heading.titles, &self.sheet.rows[heading.rows.end..], self.cities, self.account);
        Shape { kind, header: heading.rows.clone(), columns, is_matrix: false }
    }

    /// A title may be a single word such as "Route", so of the first few that would do, the header names the most columns.
    fn by_titles(&self, kind: Kind) -> Option<Shape> {
        let mut best: Option<Shape> = None;
        let merit = |shape: &Shape| (kind.lacks(&shape.used()).is_empty(), shape.has_positions(), shape.used().len());
        for shape in
            self.headings.iter().map(|heading| self.listed(kind, heading)).filter(|shape| shape.lacks().is_empty())
        {
            // In a list with no header, "A,B,3" is a request.
            let is_a_city = |column: &&Column| {
                matches!(column.role, Role::From | Role::To)
                    && self.cities.has(&column.title.text)
                    && !column.is_answered
            };
            let is_data = shape.columns.iter().filter(is_a_city).count() == 2 && !merit(&shape).0;
            let width = |shape: &Shape| shape.columns.iter().filter(|column| !column.title.text.is_empty()).count();
            let is_better = |best: &Shape| {
                merit(&shape) > merit(best)
                    && (width(&shape) > width(best) || shape.has_ends() || shape.has_positions())
            };
            if !is_data && best.as_ref().is_none_or(is_better) {
                best = Some(shape);
            }
            if best
                .as_ref()
                .is_some_and(|best| merit(best).0 && (best.has_ends() || best.has_positions() || merit(best).2 > 2))
            {
                break;
            }
        }
        best
    }

    fn list_or_matrix(&self, kind: Kind) -> Option<Shape> {
        let list = self.by_titles(kind);
        if !matches!(kind, Kind::Requests | Kind::Tariff) {
            return list;
        }
        // A matrix's cities may look like a list's titles, and a list's numbers like a matrix's cities.
        let rows = list.as_ref().map_or(TITLE_ROWS, |list| list.header.end).min(self.sheet.rows.len());
        let is_among = rows > 0 && matrix::is_among(self.sheet, rows - 1, self.cities);
        let may_be_one = is_among || (0..rows).any(|at| matrix::is_square(self.sheet, at));
        if list.as_ref().is_some_and(|list| !may_be_one || (kind == Kind::Tariff && list.used().len() > 2)) {
            return list;
        }
        self.matrix_header(rows).map(|header| self.matrix(kind, header))
    }

    fn matrix_header(&self, rows: usize) -> Option<usize> {
        let mut top = 0..rows.min(self.sheet.rows.len());
        let square = top.clone().find(|&at| matrix::is_square(self.sheet, at));
        square.or_else(|| {
            top.find(|&at| matrix::is_among(self.sheet, at, self.cities) || matrix::has_a_corner(self.sheet, at))
        })
    }

    /// Its columns' titles are cities, and its corner is a remark on all its cells.
    fn matrix(&self, kind: Kind, header: usize) -> Shape {
        let side = matrix::side(self.sheet, header);
        let width = self.sheet.rows[header..].iter().map(|row| row.cells().len()).max().unwrap_or(0);
        let title =
            |at| (String::new(), Phrase { text: self.sheet.rows[header].cell(at).to_owned(), ..Phrase::default() });
        let mut columns = columns::answered(kind, &(0..width).map(title).collect::<Vec<_>>(), self.account);
        for column in &mut columns {
            column.is_far_end = column.at > side
                && !(column.is_answered
                    && column.role == Role::Ignore
                    && self.account.answer("other columns").is_none());
            (column.rank, column.is_answered) = (1, false);
            column.role = match kind {
                _ if column.at == side => Role::From,
                _ if !column.is_far_end => Role::Ignore,
                Kind::Tariff => Role::PerMonth,
                _ => Role::Circuits,
            };
            if column.is_far_end && matrix::is_margin(&column.title.text) && !self.cities.has(&column.title.text) {
                column.set_aside("a total");
            }
        }
        Shape { kind, header: header..header + 1, columns, is_matrix: true }
    }

    /// A list whose ends show only in its values. It may have no header.
    fn by_cities(&self, kind: Kind) -> Option<Shape> {
        let rows = &self.sheet.rows;
        let end = rows
            .iter()
            .take(if kind == Kind::Cities || kind == Kind::Routes { 0 } else { TITLE_ROWS })
            .position(|row| row.filled().filter(|cell| self.cities.has(cell)).count() >= 2)?;
        // A first row of figures with a misspelt city must not pass for a header.
        if end > 0 && rows[end - 1].filled().any(|cell| is_number(cell) || self.cities.has(cell)) {
            return None;
        }
        let mut shape = self.listed(kind, &Heading::of(self.sheet, end.saturating_sub(1)..end));
        let missing: Vec<_> = [Role::From, Role::To].into_iter().filter(|&role| !shape.has(role)).collect();
        let free = shape
            .columns
            .iter_mut()
            .filter(|column| column.is_free() && Values::of(&rows[end..], column.at).are_among(self.cities));
        let ends = Some(free.collect::<Vec<_>>()).filter(|ends| ends.len() == missing.len())?;
        for (column, role) in ends.into_iter().zip(missing) {
            column.role = role;
        }
        Some(shape).filter(|shape| shape.lacks().is_empty())
    }

    /// A pair may be written as a route is, so a list with amounts holds routes only if one of them passes a city.
    fn shows_routes(&self, shape: &Shape, has_amounts: bool) -> bool {
        let Some(column) = shape.columns.iter().find(|column| column.role == Role::Route) else { return false };
        let needed = if has_amounts && !shape.has(Role::From) { 2 } else { 1 };
        let routes = Values::of(&self.sheet.rows[shape.header.end..], column.at);
        routes.any(|cell| cell.matches('>').count() >= needed && !cell.contains('<'))
    }

    /// The sheet as a list of leases, with how far it shows itself to be one.
    fn as_leases(&self) -> Option<(Shape, Evidence)> {
        let shape = self.by_titles(Kind::Leases)?;
        let evidence = evidence(self.sheet, shape.header.clone(), &shape.columns);
        (evidence != Evidence::None).then_some((shape, evidence))
    }

    /// What the user pays today is no carrier's offer, even where it is given as one.
    fn refuse_leases(&self) {
        let Some((shape, evidence)) = self.as_leases() else { return };
        let row = self.sheet.rows[shape.header.clone()].last().map(|row| row.number);
        let advice = format!("--answer '{}:table=rates' reads it as rates all the same", self.account.label);
        match evidence {
            Evidence::Clear => {
                let cause = "lists circuits that are leased already, and no prices on offer: give it as the leases";
                self.account.refuse(row, "", format!("{cause}; {advice}"));
            }
            _ => self.account.warn("it may list circuits that are leased already, and is read as prices on offer"),
        }
    }

    fn leases(&self) -> Option<Shape> {
        let (shape, evidence) = self.as_leases()?;
        let question = Question::new(Weight::Doubt, "table", "it may list what you lease today, or prices on offer")
            .option("leases", "its circuits are on today's bill")
            .option("rates", "its prices are on offer")
            .option("requests", "its speeds are what is wanted");
        let question = question.proposing(if evidence == Evidence::Mixed { "rates" } else { "leases" });
        (evidence == Evidence::Clear || self.account.ask(question) == "leases").then_some(shape)
    }

    /// The first kind that the sheet shows itself to be.
    fn any(&self) -> Option<Shape> {
        if let Some(leases) = self.leases() {
            return Some(leases);
        }
        let (requests, cities) = (self.by_titles(Kind::Requests), self.by_titles(Kind::Cities));
        let has_amounts = requests.as_ref().is_some_and(|list| Kind::Requests.lacks(&list.used()).is_empty());
        let square = (0..self.sheet.rows.len().min(TITLE_ROWS)).find(|&at| matrix::is_square(self.sheet, at));
        let is_no_matrix = |list: &Shape| {
            square.is_none_or(|header| header >= list.header.end || (list.has_ends() && list.used().len() > 2))
        };
        let is_placed = |cities: &Shape| {
            let is_no_matrix = square.is_none() || cities.columns[0].title.has(TOWN | SITE | CODE | NAME | ID);
            cities.has_positions() && requests.is_none() && is_no_matrix
        };
        let found = (self.by_titles(Kind::Tariff).filter(|rates| self.shows_rates(rates)))
            .or_else(|| self.by_titles(Kind::Routes).filter(|routes| self.shows_routes(routes, has_amounts)))
            .filter(is_no_matrix)
            .or_else(|| self.by_titles(Kind::LinkRules).filter(|rules| rules.has(Role::Held) || !has_amounts))
            .or_else(|| cities.clone().filter(is_placed))
            .or_else(|| self.list_or_matrix(Kind::Requests))
            .or(cities.clone())
            .or_else(|| self.by_cities(Kind::Requests))?;
        let is_of_prices = found.is_matrix && self.speaks_of_money(&found);
        Some(if is_of_prices { self.matrix(Kind::Tariff, found.header.start) } else { found })
    }

    /// A list of requests may have costs too, and a list of sites their charges.
    fn shows_rates(&self, shape: &Shape) -> bool {
        let mut prices = shape.columns.iter().filter(|column| column.role.is_recurring()).map(|column| &column.title);
        let has_speeds = prices.clone().any(|title| title.speed().is_some());
        let says_little =
            |title: &Phrase| title.speed().is_some() || ["cost", "value"].contains(&&*title.text.to_lowercase());
        let is_only_a_cost = prices.all(|title| title.periods.is_empty() && says_little(title));
        let is_demand = shape.columns.iter().any(|column| column.title.is(DEMAND | WIRES, COMMITTED));
        let has_any = |roles: &[Role]| roles.iter().any(|&role| shape.has(role));
        let lists_sites = |cities: Shape| cities.has_positions() || cities.has(Role::City);
        match () {
            _ if !shape.has_ends() => {
                (has_speeds || has_any(&[Role::Circuits, Role::Mbps, Role::Service]))
                    && !self.by_titles(Kind::Cities).is_some_and(lists_sites)
            }
            _ if is_demand => false,
            _ if has_any(&[Role::Service, Role::Carrier]) => true,
            _ if shape.has(Role::Mbps) => !is_only_a_cost,
            _ => !shape.has(Role::Circuits) && (has_speeds || !is_only_a_cost),
        }
    }

    fn speaks_of_money(&self, matrix: &Shape) -> bool {
        let (rows, corner) = (&self.sheet.rows, matrix.columns.iter().find(|column| column.role == Role::From));
        let captions = rows[..matrix.header.start].iter().map(Row::text);
        let captions =
            captions.chain(corner.map(|column| column.title.text.clone())).chain([self.sheet.name().to_owned()]);
        let names_prices = |caption: Phrase| {
            let is_of_traffic = caption.has(DEMAND) || caption.has_word("rate");
            let says_so = (caption.is(PRICE, PRICE) && caption.data_rate.is_none())
                || (caption.has(PRICE) && !caption.speeds.is_empty())
                || caption.has_any_word(&["prices", "pricing", "mrc"]);
            !is_of_traffic && (caption.currency.is_some() || says_so)
        };
        let cells = rows[matrix.header.end..].iter().take(100);
        let mut cells = cells.flat_map(|row| (0..100).flat_map(move |at| [row.cell(at), row.format_text(at)]));
        captions.map(|text| Phrase::new(&text)).any(names_prices)
            || cells.any(|cell| cell.contains(['$', '€', '£', '¥']))
    }

    fn nearest(&self, kind: Option<Kind>) -> Shape {
        let header = likeliest_header(self.sheet);
        let guessed = Heading::of(self.sheet, header..header + 1);
        let heading = self.headings.first().filter(|_| self.account.answer("rows above").is_some()).unwrap_or(&guessed);
        let kinds = kind.map_or(vec![Kind::Tariff, Kind::Requests], |kind| vec![kind]);
        kinds
            .into_iter()
            .map(|kind| self.listed(kind, heading))
            .max_by_key(|shape| shape.used().len())
            .expect("some kind is tried")
    }
}
