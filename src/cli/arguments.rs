//! The commands and their flags.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};

use crate::io::Answers;
use crate::model::{Backups, Protection, Refusal, refuse};
use crate::nbs1973::Settings1973;
use crate::run::{Budget, Method, Options};

/// Finds cheap leased-line networks under bulk tariffs, and compares the tariffs.
#[derive(Parser)]
#[command(name = "telpak", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find a cheap network, and write its links.csv, routes.csv and summary.json
    Solve {
        #[command(flatten)]
        inputs: NetworkArguments,
        /// The rate table [default: the Telpak rates of 1969]
        #[arg(long)]
        tariff: Option<PathBuf>,
        /// Leave out the requests that can't be served, and give the others as much of their protection as they can have
        #[arg(long)]
        go_on: bool,
        #[command(flatten)]
        search: SearchArguments,
        #[command(flatten)]
        bound: super::bound::BoundArguments,
    },
    /// Plan several years: what to order when, and on which term, in orders.csv, calendar.csv and years.csv
    Plan {
        #[command(flatten)]
        inputs: NetworkArguments,
        #[command(flatten)]
        plan: PlanArguments,
        #[command(flatten)]
        search: SearchArguments,
    },
    /// Price given routes. Routes and backups that they lack are added at least cost
    Price {
        #[command(flatten)]
        given: GivenRoutes,
    },
    /// Optimize under several rate tables, and price every design under each
    Compare {
        #[command(flatten)]
        inputs: NetworkArguments,
        /// A rate table; give one flag for each. The first is the reference
        #[arg(long, required = true)]
        tariff: Vec<PathBuf>,
        /// Add the combination of the tables, and each carrier's share of it in carriers.csv
        #[arg(long)]
        combined: bool,
        #[command(flatten)]
        study: StudyArguments,
    },
    /// Vary one rate, the prices or the demand, and find where the bill meets the reference's, in sweep.csv
    Sweep {
        #[command(flatten)]
        inputs: NetworkArguments,
        #[command(flatten)]
        sweep: SweepArguments,
        #[command(flatten)]
        study: StudyArguments,
    },
    /// Rank every single failure of a link, a city or a shared risk by the traffic lost, in failures.csv
    Failures {
        #[command(flatten)]
        given: GivenRoutes,
    },
    /// Price protection: none, link and city, and a curve by the share of traffic, in protection.csv
    Protection {
        #[command(flatten)]
        inputs: NetworkArguments,
        /// The rate table [default: the Telpak rates of 1969]
        #[arg(long)]
        tariff: Option<PathBuf>,
        #[command(flatten)]
        study: StudyArguments,
    },
    /// Estimate how far each unused quote must fall to be used, in asks.csv
    Asks {
        #[command(flatten)]
        given: GivenRoutes,
        /// Test this many of the first estimates, each by a search at its price
        #[arg(long, value_name = "N", default_value_t = 0)]
        test: usize,
        #[command(flatten)]
        study: StudyArguments,
    },
}

impl Command {
    /// Every file that the command reads.
    pub fn sources(&self) -> Vec<&Path> {
        let (inputs, others): (_, Vec<_>) = match self {
            Self::Solve { inputs, tariff, search, .. }
            | Self::Protection { inputs, tariff, study: StudyArguments { search, .. } } => {
                (inputs, tariff.iter().chain(&search.start).collect())
            }
            Self::Plan { inputs, plan, search } => (inputs, plan.tariff.iter().chain(&search.start).collect()),
            Self::Price { given } | Self::Failures { given } | Self::Asks { given, .. } => {
                (&given.inputs, given.tariff.iter().chain([&given.routes]).collect())
            }
            Self::Compare { inputs, tariff, study, .. } => (inputs, tariff.iter().chain(&study.search.start).collect()),
            Self::Sweep { inputs, sweep, study } => {
                (inputs, [&sweep.tariff, &sweep.reference, &study.search.start].into_iter().flatten().collect())
            }
        };
        let network = [&inputs.cities, &inputs.requests].into_iter().chain(&inputs.link_rules).chain(&inputs.leases);
        network.chain(&inputs.ms_from).chain(others).map(PathBuf::as_path).collect()
    }
}

#[derive(Args)]
pub struct GivenRoutes {
    #[command(flatten)]
    pub inputs: NetworkArguments,
    /// A table with a column "route", written A > B > C, and perhaps "backup"
    pub routes: PathBuf,
    /// The rate table [default: the Telpak rates of 1969]
    #[arg(long)]
    pub tariff: Option<PathBuf>,
}

#[derive(Args)]
pub struct NetworkArguments {
    /// CSV or .xlsx with city, and perhaps v,h or lat,lon or x,y
    pub cities: PathBuf,
    /// CSV or .xlsx with from, to, and circuits, wires or mbps; or a matrix
    pub requests: PathBuf,
    /// The folder to write into
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    /// A table with from, to, and any of held, banned, risks and ms
    #[arg(long, value_name = "FILE")]
    pub link_rules: Option<PathBuf>,
    /// A quote sheet whose latencies are the links' round trips; give one flag for each. Where they differ, the slowest counts
    #[arg(long, value_name = "FILE")]
    pub ms_from: Vec<PathBuf>,
    /// The circuits that are paid for today: from, to, mbps or circuits, per_month, and months_left or ends
    #[arg(long, value_name = "FILE")]
    pub leases: Option<PathBuf>,
    /// The day from which the leases' terms count, as in 2027-03-31 [default: today]
    #[arg(long, value_name = "DATE")]
    pub as_of: Option<String>,
    /// The most that a link's load may be, in percent of its capacity
    #[arg(long, value_name = "P", default_value_t = 100, value_parser = value_parser!(u32).range(1..=100))]
    pub max_fill: u32,
    /// The failures that a request must survive, unless its row says otherwise
    #[arg(long, value_name = "LEVEL", default_value = "none", value_parser = protection_levels())]
    pub protect: Protection,
    /// Whether each backup has room of its own, or shares it with those that no one failure calls on together
    #[arg(long, value_name = "KIND", default_value = "dedicated", value_parser = kinds_of_backups())]
    pub backups: Backups,
    /// The longest round trip of a working route, unless its row says otherwise
    #[arg(long, value_name = "MS", allow_negative_numbers = true)]
    pub max_ms: Option<f64>,
    /// The longest round trip of a backup, unless its row says otherwise
    #[arg(long, value_name = "MS", allow_negative_numbers = true)]
    pub backup_max_ms: Option<f64>,
    /// Also write link-requests.csv, the requests on each link
    #[arg(long)]
    pub link_requests: bool,
    /// The wires in a circuit
    #[arg(long, value_name = "N", default_value_t = 12)]
    pub wires_per_circuit: u32,
    /// How traffic from A to B and from B to A become one request [default: larger for a matrix in a data rate, else sum]
    #[arg(long, value_name = "HOW", value_parser = ["sum", "larger"])]
    directions: Option<String>,
    /// Answers a question about a file, in the words of the refusal or the warning that asked it
    #[arg(long, value_name = "[FILE:]QUESTION=ANSWER", value_parser = question_and_answer)]
    answer: Vec<(String, String)>,
    /// Takes the proposed answer to every question that has no other
    #[arg(long)]
    as_proposed: bool,
}

impl NetworkArguments {
    pub fn answers(&self) -> Answers {
        let answers = if self.as_proposed { Answers::default().accepting_proposals() } else { Answers::default() };
        answers.with(self.answer.iter().cloned()).with(self.directions.iter().map(|how| ("directions", how)))
    }
}

fn question_and_answer(text: &str) -> Result<(String, String), &'static str> {
    let (question, answer) = text.rsplit_once('=').ok_or("an answer is written QUESTION=ANSWER")?;
    Ok((question.to_owned(), answer.to_owned()))
}

fn protection_levels() -> impl TypedValueParser<Value = Protection> {
    const LEVELS: [Protection; 3] = [Protection::None, Protection::Link, Protection::City];
    let named = |name: String| LEVELS.into_iter().find(|level| level.name() == name).unwrap_or_default();
    PossibleValuesParser::new(LEVELS.map(Protection::name)).map(named)
}

fn kinds_of_backups() -> impl TypedValueParser<Value = Backups> {
    const KINDS: [Backups; 2] = [Backups::Dedicated, Backups::Shared];
    let named = |name: String| KINDS.into_iter().find(|kind| kind.name() == name).unwrap_or_default();
    PossibleValuesParser::new(KINDS.map(Backups::name)).map(named)
}

#[derive(Args)]
pub struct PlanArguments {
    /// The rate table [default: the Telpak rates of 1969]
    #[arg(long)]
    pub tariff: Option<PathBuf>,
    /// How many years to plan, from 1 to 10
    #[arg(long, value_name = "N")]
    pub years: u32,
    /// The percent by which a request grows each year, unless its row says otherwise
    #[arg(long, value_name = "P", default_value_t = 0.0, allow_negative_numbers = true)]
    pub growth: f64,
    /// The percent by which the monthly prices of new orders change each year
    #[arg(long, value_name = "P", default_value_t = 0.0, allow_negative_numbers = true)]
    pub price_change: f64,
    /// Then hold the first year, and plan again with all growth this many points lower and higher, in what-if.csv.
    /// Each of the two takes the budget once more
    #[arg(long, value_name = "POINTS")]
    pub what_if: Option<f64>,
    /// Leave out the requests that can't be served, and give the others as much of their protection as they can have
    #[arg(long)]
    pub go_on: bool,
}

#[derive(Args)]
pub struct SweepArguments {
    /// The rate table to vary [default: the Telpak rates of 1969]
    #[arg(long)]
    pub tariff: Option<PathBuf>,
    /// The rate table whose bill is to be met [default: the one that is varied]
    #[arg(long, value_name = "TARIFF")]
    pub reference: Option<PathBuf>,
    /// Prices and demand go in percent of today's
    #[arg(long, value_enum)]
    pub vary: VariableName,
    /// The service whose rate or prices are varied
    #[arg(long, value_name = "NAME", required_if_eq_any([("vary", "per-mile"), ("vary", "per-month")]))]
    pub service: Option<String>,
    /// The band of that service, from 1
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u16).range(1..))]
    pub band: u16,
    #[arg(long)]
    pub from: f64,
    #[arg(long)]
    pub to: f64,
    #[arg(long, value_name = "N", default_value_t = 11)]
    pub points: usize,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum VariableName {
    PerMile,
    PerMonth,
    Prices,
    Demand,
}

#[derive(Args)]
pub struct StudyArguments {
    /// Repeats at a tenth of the budget each, whose spread gives the margins; 0 leaves the margins out
    #[arg(long, value_name = "N", default_value_t = Options::default().repeats as u8)]
    repeats: u8,
    #[command(flatten)]
    pub search: SearchArguments,
}

impl StudyArguments {
    pub fn options(&self) -> Result<Options, Refusal> {
        Ok(Options { repeats: self.repeats.into(), ..self.search.options()? })
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MethodName {
    Search,
    #[value(name = "1973")]
    Nbs1973,
}

#[derive(Args)]
pub struct SearchArguments {
    #[arg(long, value_enum, default_value = "search")]
    pub method: MethodName,
    /// How long to search
    #[arg(long, value_name = "S", default_value_t = 10.0, allow_negative_numbers = true)]
    pub seconds: f64,
    /// Moves to try instead. With the same seed and threads, they always give the same design
    #[arg(long, value_name = "N", conflicts_with = "seconds")]
    pub iterations: Option<u64>,
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u16).range(1..=64))]
    pub threads: u16,
    /// Routes to start from
    #[arg(long, value_name = "ROUTES")]
    pub start: Option<PathBuf>,
    /// Re-route at most this many of the start's requests
    #[arg(long, value_name = "N", requires = "start")]
    pub max_changes: Option<usize>,
    /// Keep every working route within this many times its direct length
    #[arg(long, value_name = "R")]
    pub max_detour: Option<f64>,
    #[command(flatten)]
    pub nbs1973: Arguments1973,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "With --method 1973")]
pub struct Arguments1973 {
    /// The busiest cities, which are linked first [default: 250]
    #[arg(long, value_name = "N")]
    core_cities: Option<usize>,
    /// XMDR: a request with a larger detour ratio gets a try at a shortcut [default: 1.15]
    #[arg(long, value_name = "R")]
    shortcut_detour: Option<f64>,
    /// NOKC: the most cities in a shortcut's ellipse [default: 20]
    #[arg(long, value_name = "N")]
    ellipse_cities: Option<usize>,
    /// XSIZE: the detour ratio of the ellipse for a further request, and the widest for a shortcut [default: 1.25]
    #[arg(long, value_name = "R")]
    attach_ellipse: Option<f64>,
    /// Look for shortcuts again once every request is in
    #[arg(long)]
    rerun: bool,
}

impl Arguments1973 {
    fn settings(&self) -> Settings1973 {
        let report = Settings1973::default();
        Settings1973 {
            core_cities: self.core_cities.unwrap_or(report.core_cities),
            shortcut_detour: self.shortcut_detour.unwrap_or(report.shortcut_detour),
            ellipse_cities: self.ellipse_cities.unwrap_or(report.ellipse_cities),
            attach_ellipse: self.attach_ellipse.unwrap_or(report.attach_ellipse),
            rerun: self.rerun,
        }
    }
}

impl SearchArguments {
    pub fn options(&self) -> Result<Options, Refusal> {
        let options = Options {
            method: match self.method {
                MethodName::Search => Method::Search,
                MethodName::Nbs1973 => Method::Nbs1973,
            },
            budget: self.iterations.map_or(Budget::Seconds(self.seconds), Budget::Iterations),
            seed: self.seed,
            max_changes: self.max_changes,
            max_detour: self.max_detour,
            threads: self.threads.into(),
            nbs1973: self.nbs1973.settings(),
            ..Options::default()
        };
        if options.method != Method::Nbs1973 && self.nbs1973 != Arguments1973::default() {
            return refuse("the settings of the 1973 method need --method 1973");
        }
        options.check(self.start.is_some())?;
        Ok(options)
    }
}
