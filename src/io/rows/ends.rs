//! The cities that a table's rows name.

use rustc_hash::FxHashMap;

use crate::io::Fault;
use crate::io::fault::{FaultKind, shortened};
use crate::io::grid::Row;
use crate::io::places::directory::Directory;
use crate::io::places::matching::{Match, Matcher};
use crate::io::reading::{Account, Kind, Question, Table, Weight};
use crate::model::CityId;

/// Past this many other spellings, a table is of another network.
const MOST_MATCHED: usize = 500;

pub struct Ends<'a> {
    table: &'a Table,
    pub matcher: Matcher<'a>,
    matched: FxHashMap<String, Option<CityId>>,
    /// The first end of the row before.
    above: String,
}

impl<'a> Ends<'a> {
    pub fn new(table: &'a Table, directory: &'a Directory) -> Self {
        Self { table, matcher: Matcher::new(directory), matched: FxHashMap::default(), above: String::new() }
    }

    /// `None` after a fault.
    pub fn of(&mut self, row: &Row) -> Option<[CityId; 2]> {
        let table = self.table;
        let two_sites = || table.refuse(row, &row.text(), "a route must be two sites, as in LON - AMS");
        let mut ends = table.in_regions(row, table.bare_ends(row).ok_or_else(two_sites).ok()?);
        // A pivot table writes a row's first end only where it changes.
        if ends[0].is_empty() && !ends[1].is_empty() && !self.above.is_empty() && !table.account.is_stored() {
            let question = Question::new(Weight::Doubt, "blank ends", "a row lacks its first end").at(row.number);
            let is_filled_in = table
                .account
                .ask(question.option("above", "it is that of the row above").option("fault", "it is a fault"))
                == "above";
            ends[0] = if is_filled_in { self.above.clone() } else { String::new() };
        }
        self.above.clone_from(&ends[0]);
        let [a, b] = ends.map(|site| self.city(row.number, &site));
        Some([a?, b?])
    }

    /// Whether the user has said that this site is outside the network.
    pub fn is_left_out(&self, row: u32, site: &str) -> bool {
        let is_answered = self.table.account.answer(&format!("site {site}")) == Some("none");
        // The question is put all the same, so that the page goes on showing it.
        is_answered && self.matched_anew(row, site).is_none()
    }

    /// `None` after a fault.
    pub fn city(&mut self, row: u32, site: &str) -> Option<CityId> {
        let (directory, account) = (self.matcher.directory, &self.table.account);
        let found = directory.find(site).or_else(|| match self.matched.get(site) {
            Some(&known) => known,
            None if self.matched.len() >= MOST_MATCHED || site.is_empty() || account.is_stored() => None,
            None => {
                let city = self.matched_anew(row, site);
                *self.matched.entry(site.to_owned()).or_insert(city)
            }
        });
        if found.is_none() {
            let kind =
                if site.is_empty() || directory.is_shared(site) { FaultKind::Other } else { FaultKind::UnknownCity };
            let advice =
                format!("; --answer 'site {site}=CODE' names its city, and 'site {site}=none' leaves its leases out");
            let cause = directory.why_not(site) + if self.table.kind == Kind::Leases { &advice } else { "" };
            account.add(Fault::at(&account.label, row, site, cause).of_kind(kind));
        }
        found
    }

    fn matched_anew(&self, row: u32, site: &str) -> Option<CityId> {
        let (directory, account, key) = (self.matcher.directory, &self.table.account, format!("site {site}"));
        let found = self.matcher.find(site);
        let Some(city) = found.city() else {
            if self.table.kind == Kind::Leases && account.questions_put() < 4 * Account::MOST_OF_A_KIND {
                let text = format!("\"{}\" is none of the network's cities", shortened(site));
                let question = Question::new(Weight::Settled, &key, text).at(row).option("fault", "that is a fault");
                account.ask(question.option("none", "leave its leases out of today's bill").or_else("a city's code"));
            }
            return directory.find(account.answer(&key)?);
        };
        let (code, weight) = (
            directory.cities.code(city),
            if matches!(found, Match::Likely(_)) { Weight::Pressing } else { Weight::Settled },
        );
        let question = Question::new(weight, &key, format!("\"{}\" is taken for {code}", shortened(site))).at(row);
        if weight == Weight::Settled && self.matched.len() < 10 {
            account.note(&question.text);
        }
        directory.find(&account.ask(question.option(code, "the same place").or_else("another city's code")))
    }
}
