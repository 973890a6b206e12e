//! Gives a table's columns their roles, by their titles and by the values under them.

use super::columns::{COORDINATES, Columns, Kind, QUANTITIES, Rank, Role};
use super::names::Names;
use super::title::{Title, Unit};
use super::values::Values;
use crate::io::grid::Row;

/// No table that a person made has its key columns farther right.
const COLUMNS: usize = 300;
/// A title with one of these words is of something that identifies.
const IDENTIFYING: &str = "id number no num nr ref reference code key order ticket index row serial cid fid \
                           objectid uid po invoice";
/// Numbers under these words don't say how much is wanted.
const OTHER_FIGURES: &str = "miles mile km distance length cost price charge rate fee spend mrc nrc monthly date year term \
                             zip postcode phone account lat latitude lon lng long longitude x y v h latency delay ms \
                             priority rank percent npa nxx lata vlan port unnamed";
/// Numbers under these words may say how much is wanted, but not in circuits.
const NOT_CIRCUITS: &str = "speed bandwidth bw throughput bitrate cir held owned banned risk risks";
/// Where a title has none of a role's usual names, one of these still marks its quantity.
const COUNTING: &str = "circuits trunks qty quantity demand lines channels count";
/// The spellings of each pair of coordinates inside longer titles, in the order of [`COORDINATES`].
const AXES: [&[[&str; 2]]; 3] = [
    &[["latitude", "longitude"], ["lat", "lon"], ["lat", "long"], ["lat", "lng"]],
    &[["v", "h"], ["vert", "horiz"], ["vertical", "horizontal"]],
    &[["x", "y"], ["easting", "northing"], ["east", "north"]],
];

/// A row that may be a header, and the rows under it.
pub struct Heading<'a> {
    titles: Vec<Title>,
    body: &'a [Row],
}

impl<'a> Heading<'a> {
    pub fn new(header: &Row, body: &'a [Row]) -> Self {
        let title = |cell: &str| if cell.contains(char::is_alphabetic) { Title::new(cell) } else { Title::default() };
        Self { titles: header.cells().take(COLUMNS).map(title).collect(), body }
    }

    fn values(&self, column: usize) -> Values<'a> {
        Values::of(self.body, column)
    }

    fn unused(&self, columns: &Columns) -> Vec<usize> {
        (0..self.titles.len()).filter(|column| !columns.values().any(|used| used == column)).collect()
    }

    /// The roles that the titles claim and the values bear out. A role with two equal claimants is left out.
    pub fn named(&self, kind: Kind, cities: &Names) -> Columns {
        let claim = |(column, title): (usize, &Title)| {
            let (role, rank) = kind.claim(title).filter(|_| !title.words.is_empty())?;
            Some((self.borne_out(kind, role, column)?, rank, column))
        };
        let mut claims: Vec<_> = self.titles.iter().enumerate().filter_map(claim).collect();
        claims.sort_unstable();
        let mut columns = Columns::new();
        for rivals in claims.chunk_by(|a, b| a.0 == b.0) {
            columns.extend(self.winner(rivals, cities).map(|column| (rivals[0].0, column)));
        }
        match kind {
            Kind::Cities => self.complete_cities(&mut columns),
            Kind::Requests => {
                // "Lines" or "qty" beside "wires" is some other figure.
                if columns.contains_key(&Role::Wires)
                    && !claims.iter().any(|claim| (claim.0, claim.1) == (Role::Circuits, 0))
                {
                    columns.remove(&Role::Circuits);
                }
            }
            Kind::Tariff => {
                self.find_bands(&mut columns);
                self.price_quotes_by_the_month(&mut columns);
            }
            Kind::Routes | Kind::LinkRules => {}
        }
        columns
    }

    /// The role, unless the column's values show it to be another or none.
    fn borne_out(&self, kind: Kind, role: Role, column: usize) -> Option<Role> {
        if !matches!((kind, role), (Kind::Requests, Role::Circuits) | (Kind::Cities, Role::City | Role::Name)) {
            return Some(role);
        }
        let values = self.values(column);
        let is_singular = self.titles[column].key() == "circuit";
        match role {
            Role::Circuits if values.are_data_rates() => Some(Role::Mbps),
            Role::Circuits if is_singular && (values.are_serial() || values.are_text() || values.may_be_ids()) => None,
            Role::City | Role::Name if values.are_points() => None,
            _ => Some(role),
        }
    }

    /// `rivals` are sorted by their rank.
    fn winner(&self, rivals: &[(Role, Rank, usize)], cities: &Names) -> Option<usize> {
        let (role, best_rank, first) = rivals[0];
        let mut columns = rivals.iter().map(|rival| rival.2);
        let is_tie = rivals.get(1).is_some_and(|second| second.1 == best_rank);
        match role {
            _ if rivals.len() == 1 => Some(first),
            Role::From | Role::To if !is_tie || best_rank > 0 => {
                columns.find(|&column| self.values(column).are_among(cities)).or(Some(first))
            }
            // Of "qty" and "lines", neither is the likelier quantity.
            Role::Circuits | Role::Mbps if best_rank > 0 => only(columns.filter(|&at| !self.values(at).are_text())),
            _ => (!is_tie).then_some(first),
        }
    }

    /// A column of ranges holds the bands, whatever its title, and so does a `from` and `to` that count up in steps.
    fn find_bands(&self, columns: &mut Columns) {
        let has = |columns: &Columns, role| columns.contains_key(&role);
        if !has(columns, Role::To) {
            columns.remove(&Role::From);
        }
        let has_bands = has(columns, Role::UpToMiles) || has(columns, Role::UpToKm);
        if has_bands || !(has(columns, Role::PerMile) || has(columns, Role::PerKm)) {
            return;
        }
        let ends = columns.get(&Role::From).zip(columns.get(&Role::To)).map(|(&from, &to)| [from, to]);
        let steps = ends.filter(|&ends| self.count_up_in_steps(ends)).map(|ends| ends[1]);
        let mut candidates = self.unused(columns).into_iter().chain(columns.get(&Role::Bands).copied());
        let Some(column) = steps.or_else(|| candidates.find(|&at| self.values(at).are_ranges())) else { return };
        columns.retain(|role, at| *at != column && (steps.is_none() || *role != Role::From));
        columns.insert(if self.titles[column].has_any("km") { Role::UpToKm } else { Role::UpToMiles }, column);
    }

    /// Whether a row starts at 0 or 1, and the next where that one ends. Numbered cities would lie closer together.
    fn count_up_in_steps(&self, [from, to]: [usize; 2]) -> bool {
        self.body.windows(2).take(COLUMNS).any(|two| {
            let read = [two[0].cell(from), two[0].cell(to), two[1].cell(from)].map(str::parse::<u32>);
            matches!(read, [Ok(0 | 1), Ok(end @ 10..), Ok(next)] if matches!(next.checked_sub(end), Some(0 | 1)))
        })
    }

    /// Beside two ends, a bare "Rate" is the price of that link and not of each of its miles.
    fn price_quotes_by_the_month(&self, columns: &mut Columns) {
        let has = |role| columns.contains_key(&role);
        if let Some(&column) = columns.get(&Role::PerMile)
            && has(Role::From)
            && has(Role::To)
            && !has(Role::PerMonth)
            && !self.titles[column].has_any("mile miles mi mileage permile")
        {
            columns.remove(&Role::PerMile);
            columns.insert(Role::PerMonth, column);
        }
    }

    fn complete_cities(&self, columns: &mut Columns) {
        let keyed =
            |keys: &[&str]| only((0..self.titles.len()).filter(|&at| keys.contains(&self.titles[at].key().as_str())));
        // Beside a column of codes, "city" is the name.
        if !columns.contains_key(&Role::Name)
            && let (Some(city), Some(code)) = (keyed(&["city"]), keyed(&["code", "citycode", "sitecode"]))
        {
            columns.extend([(Role::City, code), (Role::Name, city)]);
        }
        let has_position = |columns: &Columns| {
            columns.contains_key(&Role::Point)
                || COORDINATES.iter().any(|pair| pair.iter().all(|role| columns.contains_key(role)))
        };
        if !has_position(columns) {
            columns.extend(self.coordinates_in_longer_titles().into_iter().flatten());
        }
        if !has_position(columns) {
            let points = self
                .unused(columns)
                .into_iter()
                .filter(|&at| !self.titles[at].words.is_empty() && self.values(at).are_points());
            columns.extend(only(points).map(|column| (Role::Point, column)));
        }
        if has_position(columns) && !columns.contains_key(&Role::City) && !columns.contains_key(&Role::Name) {
            let distinct = self.unused(columns).into_iter().filter(|&at| self.values(at).all_differ());
            columns.extend(distinct.min_by_key(|&at| !self.values(at).are_text()).map(|column| (Role::City, column)));
        }
    }

    /// Two columns of numbers whose titles differ only in the axis, such as `WCV` and `WCH`.
    fn coordinates_in_longer_titles(&self) -> Option<[(Role, usize); 2]> {
        let keys: Vec<_> = self.titles.iter().map(Title::key).collect();
        COORDINATES.into_iter().zip(AXES).find_map(|(roles, spellings)| {
            let mut pairs = Vec::new();
            for (first, key) in keys.iter().enumerate() {
                for [own, other] in spellings {
                    for (at, _) in key.match_indices(own) {
                        let twin = format!("{}{other}{}", &key[..at], &key[at + own.len()..]);
                        pairs.extend(keys.iter().position(|key| *key == twin).map(|second| [first, second]));
                    }
                }
            }
            pairs.dedup();
            let [first, second] =
                only(pairs.into_iter().filter(|pair| pair.iter().all(|&at| !self.values(at).are_text())))?;
            Some([(roles[0], first), (roles[1], second)])
        })
    }

    pub fn is_titled_with_one_of(&self, column: usize, cities: &Names) -> bool {
        cities.has(&self.titles[column].key())
    }

    /// Takes for `from` and `to` the two columns that hold cities, if the titles name neither.
    pub fn find_ends(&self, columns: &mut Columns, cities: &Names) {
        let ends: Vec<_> = self.unused(columns).into_iter().filter(|&at| self.values(at).are_among(cities)).collect();
        match (columns.get(&Role::From), columns.get(&Role::To), &ends[..]) {
            (None, None, &[from, to]) => columns.extend([(Role::From, from), (Role::To, to)]),
            (None, Some(_), &[from]) => columns.extend([(Role::From, from)]),
            (Some(_), None, &[to]) => columns.extend([(Role::To, to)]),
            _ => {}
        }
    }

    /// Takes for the quantity the one column that can be it. With none, a list of circuits has one on each row.
    /// Returns whether the columns now make a table of requests.
    pub fn find_quantity(&self, columns: &mut Columns) -> bool {
        if !columns.contains_key(&Role::From) || !columns.contains_key(&Role::To) {
            return false;
        }
        if QUANTITIES.iter().any(|role| columns.contains_key(role)) {
            return true;
        }
        let unused = self.unused(columns);
        let rates: Vec<_> = unused.iter().copied().filter(|&at| self.values(at).are_data_rates()).collect();
        let figures: Vec<_> = unused.iter().copied().filter(|&at| self.may_be_a_quantity(at)).collect();
        let counting = only(figures.iter().copied().filter(|&at| self.titles[at].has_any(COUNTING)));
        let (role, column) = match (&rates[..], counting, &figures[..]) {
            (&[column], None, _) => (Role::Mbps, column),
            ([], Some(column), _) => (Role::Circuits, column),
            ([], None, &[column]) if self.may_count_circuits(column) && !self.lists_circuits(&unused) => {
                (Role::Circuits, column)
            }
            ([], None, []) => return self.lists_circuits(&unused) || self.is_a_bare_list(&unused),
            _ => return false,
        };
        let in_wires = role == Role::Circuits && self.titles[column].has_any("wires");
        columns.insert(if in_wires { Role::Wires } else { role }, column);
        true
    }

    fn may_be_a_quantity(&self, column: usize) -> bool {
        let title = &self.titles[column];
        let is_other = title.has_any(IDENTIFYING) || title.has_any(OTHER_FIGURES) || title.key() == "circuit";
        // "No. of lines" counts them, and "Lines no." numbers them.
        let numbers = title.words.last().is_some_and(|last| IDENTIFYING.split_whitespace().any(|word| word == last));
        let counts = title.has_any(COUNTING) && !numbers && !title.has_any("id cost price miles km");
        // The untitled first column is the row numbers that pandas and R write.
        let is_index = column == 0 && title.words.is_empty();
        (counts || !is_other) && !is_index && self.values(column).are_numbers()
    }

    fn may_count_circuits(&self, column: usize) -> bool {
        let title = &self.titles[column];
        let has_unit = title.units().any(|(unit, ..)| unit != Unit::Wires);
        !has_unit && !title.has_any(NOT_CIRCUITS) && !self.values(column).are_serial()
    }

    /// Whether a column names each circuit, as an inventory's does.
    fn lists_circuits(&self, unused: &[usize]) -> bool {
        unused.iter().any(|&at| {
            let title = &self.titles[at];
            let is_bare = ["circuit", "cid", "ckt", "line"].contains(&title.key().as_str());
            (is_bare && self.holds_ids(at))
                || title.key() == "circuitid"
                || (title.has_any("circuit ckt line") && (title.has_any(IDENTIFYING) || title.has_any("name")))
        })
    }

    fn holds_ids(&self, column: usize) -> bool {
        let values = self.values(column);
        values.are_serial() || (values.are_text() && values.all_differ())
    }

    /// Whether there is nothing beside the ends but ids.
    fn is_a_bare_list(&self, unused: &[usize]) -> bool {
        let is_titled_so = |at: usize| self.titles[at].has_any(IDENTIFYING) || self.titles[at].words.is_empty();
        let is_an_id = |&at: &usize| {
            self.values(at).is_empty() || self.titles[at].has_any("id") || (is_titled_so(at) && self.holds_ids(at))
        };
        !self.body.is_empty() && unused.iter().all(is_an_id)
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}
