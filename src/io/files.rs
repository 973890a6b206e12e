//! The readers that a program and the command line call. They can't ask, so a pressing question is a fault.

use std::sync::Arc;

use super::grid::File;
use super::places::directory::Directory;
use super::reading::{Answers, Kind, Question, Table, Weight};
use super::rows::demand::{self, RequestRows};
use super::rows::leases::{self, LeaseRows};
use super::rows::rules::{self, RuleRows};
use super::rows::{cities, quoted_delays, rates, requests, routes};
use super::sources::{price_lists, table_in, tables_in};
use super::words::date::{Written, today};
use super::words::names::Names;
use super::words::phrase::Phrase;
use super::words::vocabulary::{DATE, NOT_PAID, WITHDRAWN};
use super::{Fault, Faults};
use crate::model::{Backups, Bandwidth, Decimal, Design, Fill, Measure, Network, Protection, Tariff, grouped, limits};

/// What was read, and what the user should know about how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Read<T> {
    pub value: T,
    pub notes: Vec<String>,
}

/// The value, unless one of the tables has a fault or a pressing question.
fn closed<'a, T>(value: T, tables: impl IntoIterator<Item = &'a Table>) -> Result<Read<T>, Faults> {
    let (mut notes, mut faults) = (Vec::new(), Faults::default());
    tables.into_iter().for_each(|table| table.account.close(&mut notes, &mut faults));
    faults.or(Read { value, notes })
}

/// A network's tables, read but not yet summed.
pub struct Parts {
    pub directory: Directory,
    pub requests: RequestRows,
    pub rules: RuleRows,
    pub leases: LeaseRows,
}

impl Parts {
    pub fn read(files: &NetworkFiles, answers: &Answers) -> Result<Read<Self>, Faults> {
        let cities = table_in(files.cities, Kind::Cities, &Names::default(), answers);
        let names = cities.as_ref().map(cities::possible_names).unwrap_or_default();
        let (mut cities, requests) = Faults::both(cities, table_in(files.requests, Kind::Requests, &names, answers))?;
        let rules = files.link_rules.map(|file| table_in(file, Kind::LinkRules, &names, answers)).transpose()?;
        let leases =
            files.leases.map(|file| tables_in(file, Kind::Leases, &names, answers)).transpose()?.unwrap_or_default();
        let installed =
            requests.sheet.is_sndlib.then(|| table_in(files.requests, Kind::LinkRules, &names, answers)).transpose()?;
        let installed = installed.filter(|table| !table.records.is_empty());
        let mut used = requests.names_used();
        cities::choose_codes(&mut cities, &used);
        rules.iter().chain(&leases).for_each(|table| used.extend(table.names_used()));
        let directory = cities::read(&cities, &used);
        let rows = requests::read(&requests, &directory);
        let mut held = rules.as_ref().map(|table| rules::read(table, &directory, rows.measure)).unwrap_or_default();
        // The capacity that an SNDlib file has installed counts where the rules give none.
        for (ends, installed) in installed.iter().flat_map(|table| rules::read(table, &directory, Measure::Circuits)) {
            let rule = held.entry(ends).or_default();
            rule.held = Some(rule.held).filter(|&held| held > Decimal::ZERO).unwrap_or(installed.held);
        }
        if requests.sheet.is_sndlib {
            requests.account.note("its links and prices count only if it is given as the rates too");
        }
        let mut quotes = Vec::new();
        for &file in files.ms_from {
            let tables = tables_in(file, Kind::Tariff, &names, answers)?;
            if tables.iter().all(|table| quoted_delays::columns(table).next().is_none()) {
                return Err(Fault::in_file(file.name, "has no column of latencies, such as \"RTD (ms)\"").into());
            }
            // Only their latencies are read here. What else they say is told where they are read as rates.
            for table in &tables {
                table.account.notes.take();
                table.account.questions.take();
            }
            quotes.extend(tables);
        }
        let timed =
            quoted_delays::take(&quotes.iter().collect::<Vec<_>>(), &directory, &mut held, true, Weight::Settled);
        timed.inspect(|sentence| quotes[0].account.note(sentence));
        let leased = leases::read(&leases.iter().collect::<Vec<_>>(), &directory, rows.measure);
        closed(
            Self { directory, requests: rows, rules: held, leases: leased },
            [&cities, &requests].into_iter().chain(&rules).chain(&installed).chain(&leases).chain(&quotes),
        )
    }

    /// Under the settings of these files. It puts a summary first in the notes.
    pub fn network(&self, settings: &NetworkFiles, notes: &mut Vec<String>) -> Result<Network, Faults> {
        let NetworkFiles { wires_per_circuit, protect, .. } = *settings;
        let max_fill = Fill::at_most(settings.max_fill)
            .ok_or_else(|| Fault::in_file("the limit on fill", "must be a whole percent from 1 to 100"))?;
        let as_of = settings.as_of.map(|text| {
            let fault =
                || Fault::in_file("the day that terms count from", format!("write \"{text}\" as in 2027-03-31"));
            Written::read(text).and_then(|written| written.only_day()).ok_or_else(fault)
        });
        let as_of = as_of.transpose()?;
        let usual_max_ms = [
            ("the limit in milliseconds", settings.max_ms),
            ("the backups' limit in milliseconds", settings.backup_max_ms),
        ];
        let [working, backup] = usual_max_ms.map(|(name, ms)| {
            let is_sound = |ms: &Decimal| *ms > Decimal::ZERO && *ms <= Decimal::whole(limits::MS.into());
            let fault = || Fault::in_file(name, format!("must be above 0, and {} at most", grouped(limits::MS.into())));
            ms.map(|ms| Decimal::parse(&ms.to_string()).filter(is_sound).ok_or_else(fault)).transpose()
        });
        let network = demand::network(
            Arc::new(self.directory.cities.clone()),
            &self.requests,
            wires_per_circuit,
            (protect, [working?, backup?]),
            notes,
        )?;
        let rules = rules::link_rules(&self.rules, network.wires_per_circuit);
        let inventory = match self.leases.rows.is_empty() {
            true => Arc::default(),
            false => Arc::new(self.leases.inventory(&network, as_of.unwrap_or_else(today), notes)?),
        };
        Ok(Network { rules: Arc::new(rules), inventory, max_fill, backups: settings.backups, ..network })
    }
}

/// A network's files, which may all be one workbook, and the settings that they are read with.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NetworkFiles<'a> {
    pub cities: File<'a>,
    pub requests: File<'a>,
    pub link_rules: Option<File<'a>>,
    /// Quote sheets whose latencies are the round trips of the links for which the rules give none.
    pub ms_from: &'a [File<'a>],
    /// The circuits that are paid for today.
    pub leases: Option<File<'a>>,
    /// The day from which the leases' terms count, as in `2027-03-31`. It is today unless given.
    pub as_of: Option<&'a str>,
    /// The most that a link's load may be, in percent of its capacity.
    pub max_fill: u32,
    pub wires_per_circuit: Bandwidth,
    /// For the requests that state no protection.
    pub protect: Protection,
    pub backups: Backups,
    /// The longest round trips of a working route and of a backup, for the requests that state none.
    pub max_ms: Option<f64>,
    pub backup_max_ms: Option<f64>,
}

impl<'a> NetworkFiles<'a> {
    /// With no link rules or leases, 12 wires to a circuit, no protection, dedicated backups and no limits.
    pub fn new(cities: File<'a>, requests: File<'a>) -> Self {
        Self {
            cities,
            requests,
            link_rules: None,
            ms_from: &[],
            leases: None,
            as_of: None,
            max_fill: 100,
            wires_per_circuit: 12,
            protect: Protection::None,
            backups: Backups::Dedicated,
            max_ms: None,
            backup_max_ms: None,
        }
    }

    /// The network, or the faults of all its files.
    pub fn read(&self) -> Result<Read<Network>, Faults> {
        self.read_with(&Answers::default())
    }

    /// The same, with answers to what a refusal or a warning has asked.
    pub fn read_with(&self, answers: &Answers) -> Result<Read<Network>, Faults> {
        let Read { value: parts, mut notes } = Parts::read(self, answers)?;
        Ok(Read { value: parts.network(self, &mut notes)?, notes })
    }
}

/// Reads cities and requests. The two may be the same workbook.
pub fn read_network(cities: File, requests: File, wires_per_circuit: Bandwidth) -> Result<Read<Network>, Faults> {
    NetworkFiles { wires_per_circuit, ..NetworkFiles::new(cities, requests) }.read()
}

/// Reads a rate table. One with several carriers is read as their combination.
pub fn read_tariff(file: File) -> Result<Read<Tariff>, Faults> {
    read_tariff_with(file, &Answers::default())
}

/// The same, with answers to what a refusal or a warning has asked.
pub fn read_tariff_with(file: File, answers: &Answers) -> Result<Read<Tariff>, Faults> {
    let tables = tables_in(file, Kind::Tariff, &Names::default(), answers)?;
    let mut lists = price_lists(&tables);
    if lists.len() > 1 {
        // "Old" and "2025" are no carriers.
        let is_a_name =
            |name: Phrase| !name.is_known() && name.figures.is_empty() && !name.has(NOT_PAID | WITHDRAWN | DATE);
        let weight =
            if lists.iter().all(|list| is_a_name(Phrase::new(&list.0))) { Weight::Doubt } else { Weight::Pressing };
        let question = Question::new(weight, "sheets", "the file has several sheets of rates")
            .option("all", "each is a carrier's, and all are on offer");
        let answer = tables[0]
            .account
            .ask(lists.iter().fold(question, |question, list| question.option(&list.0, "this one alone")));
        lists.retain(|list| answer == "all" || list.0 == answer);
    }
    let tariffs: Vec<_> = lists.iter().flat_map(|(name, parts)| rates::read(parts, name, false)).collect();
    if let Some((table, column)) = tables.iter().find_map(|table| Some((table, quoted_delays::columns(table).next()?)))
    {
        table
            .account
            .note(format!("{} changes no price; --ms-from takes it for the links' round trips", column.called()));
    }
    let is_read = |table: &&Table| {
        std::ptr::eq(*table, &tables[0])
            || lists.iter().flat_map(|list| &list.1).any(|part| std::ptr::eq(*part, *table))
    };
    let Read { value: mut tariffs, notes } = closed(tariffs, tables.iter().filter(is_read))?;
    let named: Vec<_> = tariffs.iter().map(|(name, tariff)| (name.as_str(), tariff)).collect();
    let combined = (tariffs.len() != 1)
        .then(|| Tariff::combination(&named).map_err(|cause| Fault::in_file(file.name, cause.0)))
        .transpose()?;
    Ok(Read { value: combined.unwrap_or_else(|| tariffs.remove(0).1), notes })
}

/// Reads the text of a rate table as the page keeps it.
pub fn read_stored_tariff(csv: &str) -> Result<Tariff, Faults> {
    Ok(read_tariff_with(File { name: "the rate table", bytes: csv.as_bytes() }, &Answers::stored())?.value)
}

/// Reads a table for each carrier and each sheet of rates, named by the carrier, the sheet or the file.
pub fn read_tariffs(file: File) -> Result<Read<Vec<(String, Tariff)>>, Faults> {
    let tables = tables_in(file, Kind::Tariff, &Names::default(), &Answers::default())?;
    closed(price_lists(&tables).iter().flat_map(|(name, parts)| rates::read(parts, name, false)).collect(), &tables)
}

/// Reads routes. Requests that the file leaves out have none in the design, and routes with no request are noted.
pub fn read_routes(file: File, network: &Network, answers: &Answers) -> Result<Read<Design>, Faults> {
    let table = table_in(file, Kind::Routes, &Names::default(), answers)?;
    closed(routes::read(&table, network), [&table])
}
