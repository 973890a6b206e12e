//! The command line's reading of files.

use std::fs;
use std::io::Read as _;
use std::path::Path;
use std::sync::Arc;

use super::Fallible;
use super::arguments::Inputs;
use crate::analysis::fit;
use crate::io::{self, Faults, File, Read};
use crate::model::{Design, Network, Problem, Tariff, limits};

struct Loaded {
    name: String,
    bytes: Vec<u8>,
}

impl Loaded {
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

pub fn load_network(inputs: &Inputs) -> Fallible<Arc<Network>> {
    let (cities, requests) = (Loaded::from(&inputs.cities)?, Loaded::from(&inputs.requests)?);
    let rules = inputs.link_rules.as_deref().map(Loaded::from).transpose()?;
    let mut files = io::NetworkFiles::new(cities.file(), requests.file());
    files.link_rules = rules.as_ref().map(Loaded::file);
    files.wires_per_circuit = inputs.wires_per_circuit;
    files.protect = inputs.protect;
    Ok(Arc::new(noted(files.read())?))
}

pub fn load_problem(network: &Arc<Network>, tariff: Option<&Path>) -> Fallible<Problem> {
    let Some(path) = tariff else { return Ok(Problem::new(Arc::clone(network), Tariff::telpak_1969())?) };
    let tariff = noted(io::read_tariff(Loaded::from(path)?.file()))?;
    let problem = Problem::new(Arc::clone(network), tariff).map_err(|cause| format!("{}: {cause}", path.display()))?;
    problem.site_notes().iter().for_each(|note| eprintln!("{}: {note}", path.display()));
    Ok(problem)
}

/// The routes as they are, on offer or not, with the requests that the file leaves out added at least cost.
pub fn load_routes(path: &Path, problem: &Problem) -> Fallible<Design> {
    let given = noted(io::read_routes(Loaded::from(path)?.file(), &problem.network))?;
    Ok(fit::as_given(problem, &given).map_err(|impasse| impasse.text(problem))?)
}
