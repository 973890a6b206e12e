//! The command line's reading of files.

use std::fs;
use std::io::Read as _;
use std::path::Path;
use std::sync::Arc;

use super::Fallible;
use super::arguments::{GivenRoutes, NetworkArguments};
use crate::io::{self, Faults, File, Read};
use crate::model::{Design, Network, Problem, Tariff, counted, limits};
use crate::repair::{Policy, repair};

struct FileBytes {
    name: String,
    bytes: Vec<u8>,
}

impl FileBytes {
    /// Reads one byte past the limit at most, which is enough for the reader to refuse the file.
    fn from(path: &Path) -> Fallible<Self> {
        let (name, mut bytes) = (path.display().to_string(), Vec::new());
        let read =
            fs::File::open(path).and_then(|file| file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
        read.map_err(|cause| format!("{name}: can't be read: {cause}"))?;
        Ok(Self { name, bytes })
    }

    fn file(&self) -> File<'_> {
        File { name: &self.name, bytes: &self.bytes }
    }
}

fn noted<T>(read: Result<Read<T>, Faults>) -> Fallible<T> {
    let read = read?;
    read.notes.iter().for_each(|note| eprintln!("{note}"));
    Ok(read.value)
}

/// A rate table goes by its file's name.
pub fn table_name(path: Option<&Path>) -> String {
    path.and_then(Path::file_stem).unwrap_or_default().to_string_lossy().into_owned()
}

pub fn load_network(inputs: &NetworkArguments) -> Fallible<Arc<Network>> {
    let (cities, requests) = (FileBytes::from(&inputs.cities)?, FileBytes::from(&inputs.requests)?);
    let rules = inputs.link_rules.as_deref().map(FileBytes::from).transpose()?;
    let leases = inputs.leases.as_deref().map(FileBytes::from).transpose()?;
    let mut files = io::NetworkFiles::new(cities.file(), requests.file());
    files.link_rules = rules.as_ref().map(FileBytes::file);
    files.wires_per_circuit = inputs.wires_per_circuit;
    files.protect = inputs.protect;
    files.leases = leases.as_ref().map(FileBytes::file);
    files.as_of = inputs.as_of.as_deref();
    let quotes = inputs.ms_from.iter().map(|path| FileBytes::from(path)).collect::<Fallible<Vec<_>>>()?;
    let quotes: Vec<_> = quotes.iter().map(FileBytes::file).collect();
    files.ms_from = &quotes;
    files.max_fill = inputs.max_fill;
    files.backups = inputs.backups;
    files.max_ms = inputs.max_ms;
    files.backup_max_ms = inputs.backup_max_ms;
    Ok(Arc::new(noted(files.read_with(&inputs.answers()))?))
}

pub fn load_problem(inputs: &NetworkArguments, network: &Arc<Network>, tariff: Option<&Path>) -> Fallible<Problem> {
    let Some(path) = tariff else { return Ok(Problem::new(Arc::clone(network), Tariff::telpak_1969())?) };
    let (file, answers) = (FileBytes::from(path)?, inputs.answers());
    let tariff = noted(io::read_tariff_with(file.file(), &answers))?;
    let tariff = noted(io::matched(&network.cities, &file.name, &tariff, &answers))?;
    Ok(io::join_stored(Arc::clone(network), tariff).map_err(|cause| format!("{}: {cause}", file.name))?)
}

/// The routes as they are, on offer or not, with the requests that the file leaves out added at least cost.
pub fn load_routes(inputs: &NetworkArguments, path: &Path, problem: &Problem) -> Fallible<Design> {
    let given = noted(io::read_routes(FileBytes::from(path)?.file(), &problem.network, &inputs.answers()))?;
    Ok(repair(problem, &given, Policy::AsGiven)?)
}

/// Routes for a search to start from, with a warning if it is going to drop backups.
pub fn load_start(inputs: &NetworkArguments, path: &Path, problem: &Problem) -> Fallible<Design> {
    let start = load_routes(inputs, path, problem)?;
    let backed = start.backups.iter().zip(&problem.network.requests).filter(|(backup, _)| !backup.is_empty());
    if let unasked @ 1.. = backed.filter(|(_, request)| !request.is_protected()).count() {
        eprintln!(
            "{}: {} a backup and no protection, so the search drops it. To keep backups, see --protect.",
            path.display(),
            counted(unasked, "request has", "requests have")
        );
    }
    Ok(start)
}

/// The given routes with the least change that lets them be priced, which is reported.
pub fn load_priced(given: &GivenRoutes) -> Fallible<(Problem, Design)> {
    let problem = load_problem(&given.inputs, &load_network(&given.inputs)?, given.tariff.as_deref())?;
    let routes = load_routes(&given.inputs, &given.routes, &problem)?;
    let built = repair(&problem, &routes, Policy::AsBuilt)?;
    let design = repair(&problem, &built, Policy::WithBackups)?;
    let report = |count: usize, what: &str| {
        if count > 0 {
            eprintln!("{}: {} {what}", given.routes.display(), counted(count, "request", "requests"));
        }
    };
    report(
        routes.rerouted_in(&built, &problem.network),
        "re-routed at least cost, off what is not on offer or not allowed",
    );
    report(built.rerouted_in(&design, &problem.network), "given a backup at least cost");
    Ok((problem, design))
}
