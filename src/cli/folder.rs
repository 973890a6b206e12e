//! The `--out` folder: checked before any work, and left with no file of an earlier run.

use std::fs;
use std::io::{self, Read as _};
use std::path::{Path, PathBuf};

use super::Fallible;
use super::arguments::NetworkArguments;
use crate::export::month_folder;
use crate::model::limits;
use crate::plan::YEAR;

const COMPARISON: &str = "compare.csv";
const ORDERS: &str = "orders.csv";
const LEASES: &str = "leases.csv";

/// Every file that a command writes, and how it begins. A file that begins otherwise is the user's own.
const OUR_FILES: &[(&str, &str)] = &[
    ("links.csv", "from,to,miles,wires,"),
    ("links.csv", "from,to,miles,mbps,"),
    ("links.csv", "from,to,km,wires,"),
    ("links.csv", "from,to,km,mbps,"),
    ("routes.csv", "from,to,wires,miles,route_miles,"),
    ("routes.csv", "from,to,mbps,miles,route_miles,"),
    ("routes.csv", "from,to,wires,km,route_km,"),
    ("routes.csv", "from,to,mbps,km,route_km,"),
    ("summary.json", "{\n  \"total_cost\":"),
    ("change-order.csv", "action,from,to,service,"),
    ("link-requests.csv", "from,to,link_"),
    (LEASES, "lease,action,"),
    ("order-list.csv", "step,action,carrier,"),
    (COMPARISON, "design,"),
    ("comparison.csv", "table,routes_kept,"),
    ("carriers.csv", "carrier,spend,percent_of_bill,"),
    (ORDERS, "from,to,lease,service,count,term_months,start_month,"),
    ("calendar.csv", "month,action,from,to,what,"),
    ("years.csv", "year,cost,rent,"),
    ("what-if.csv", "growth_shift,"),
    ("sweep.csv", "value,routes_kept,"),
    ("protection.csv", "protect,at_least,"),
    ("failures.csv", "kind,what,requests_lost,"),
    ("weak-backups.csv", "from,to,cause,"),
    ("asks.csv", "from,to,service,price,estimated_target,"),
];

pub struct Folder {
    path: PathBuf,
    /// The files that the command reads, which are never removed.
    sources: Vec<PathBuf>,
}

impl Folder {
    /// Makes sure that the folder and these subfolders can be written, and leaves no trace of the trial.
    pub fn checked(path: &Path, subfolders: &[String], sources: &[&Path]) -> Fallible<Self> {
        check(path)?;
        for name in subfolders {
            check(&path.join(name))?;
        }
        let sources = sources.iter().filter_map(|source| source.canonicalize().ok()).collect();
        Ok(Self { path: path.to_owned(), sources })
    }

    /// The same for a command that writes a design, which has a leases.csv if the network has leases.
    pub fn checked_for_designs(inputs: &NetworkArguments, subfolders: &[String], sources: &[&Path]) -> Fallible<Self> {
        let own_folder = subfolders.is_empty().then_some("");
        for folder in subfolders.iter().map(String::as_str).chain(own_folder).filter(|_| inputs.leases.is_some()) {
            check_is_not_the_users(&inputs.out.join(folder), LEASES)?;
        }
        Self::checked(&inputs.out, subfolders, sources)
    }

    /// The same for a plan, whose files have names that the user's own may well have.
    pub fn checked_for_a_plan(path: &Path, subfolders: &[String], sources: &[&Path]) -> Fallible<Self> {
        [ORDERS, "calendar.csv", "years.csv"].iter().try_for_each(|name| check_is_not_the_users(path, name))?;
        Self::checked(path, subfolders, sources)
    }

    /// Names are relative to the folder.
    pub fn write(&self, files: &[(String, String)]) -> Fallible<()> {
        let mut folders = self.compared_folders();
        if is_ours(&self.path, ORDERS) {
            folders.extend((0..limits::PLAN_YEARS * YEAR).map(|month| self.path.join(month_folder(month))));
        }
        let mut written = Vec::new();
        for (name, text) in files {
            let path = self.path.join(name);
            let folder = path.parent().unwrap_or(&self.path);
            fs::create_dir_all(folder).and_then(|()| fs::write(&path, text)).map_err(unwritable(&path))?;
            folders.push(folder.to_owned());
            written.push(path);
        }
        folders.sort();
        folders.dedup();
        folders.iter().try_for_each(|folder| self.remove_stale(folder, &written))
    }

    /// Adds files that tell of a design, and leaves any design that is there. A file with no text is removed if it is ours.
    pub fn add(&self, files: &[(&str, Option<String>)]) -> Fallible<()> {
        fs::create_dir_all(&self.path).map_err(unwritable(&self.path))?;
        for (name, text) in files {
            let path = self.path.join(name);
            match text {
                Some(text) => fs::write(&path, text).map_err(unwritable(&path))?,
                None if is_ours(&self.path, name) => {
                    fs::remove_file(&path).map_err(unwritable(&path))?;
                }
                None => {}
            }
        }
        Ok(())
    }

    /// The subfolders of an earlier comparison, which its header names.
    fn compared_folders(&self) -> Vec<PathBuf> {
        let header = csv::Reader::from_path(self.path.join(COMPARISON)).and_then(|mut csv| csv.headers().cloned());
        let Some(header) = header.ok().filter(|header| header.get(0) == Some("design")) else { return Vec::new() };
        let entries = fs::read_dir(&self.path).into_iter().flatten().flatten();
        let named = entries.filter(|entry| header.iter().skip(1).any(|name| entry.file_name() == name));
        named.map(|entry| entry.path()).collect()
    }

    fn remove_stale(&self, folder: &Path, written: &[PathBuf]) -> Fallible<()> {
        let ours = OUR_FILES.iter().map(|&(name, opening)| (folder.join(name), opening));
        let earlier = ours.filter(|(path, opening)| !written.contains(path) && begins_with(path, opening));
        let mut stale: Vec<_> = earlier.map(|file| file.0).collect();
        // A design that this run started from stays whole.
        if stale.iter().any(|path| path.canonicalize().is_ok_and(|path| self.sources.contains(&path))) {
            stale.retain(|path| {
                ![
                    "links.csv",
                    "routes.csv",
                    "summary.json",
                    "link-requests.csv",
                    "change-order.csv",
                    LEASES,
                    "order-list.csv",
                ]
                .iter()
                .any(|name| path.ends_with(name))
            });
        }
        for path in &stale {
            fs::remove_file(path)
                .map_err(|cause| format!("{}: is out of date, and can't be removed: {cause}", path.display()))?;
            eprintln!("Removed {}, which an earlier run wrote.", path.display());
        }
        if !stale.is_empty() {
            // This fails, as it should, while the folder holds anything else.
            _ = fs::remove_dir(folder);
        }
        Ok(())
    }
}

/// An inventory often has the name of the file that says what becomes of it.
fn check_is_not_the_users(folder: &Path, name: &str) -> Fallible<()> {
    let path = folder.join(name);
    if path.exists() && !is_ours(folder, name) {
        return Err(
            format!("{}: is your own file, and would be overwritten; give another --out", path.display()).into()
        );
    }
    Ok(())
}

fn is_ours(folder: &Path, name: &str) -> bool {
    OUR_FILES.iter().any(|ours| ours.0 == name && begins_with(&folder.join(name), ours.1))
}

fn begins_with(path: &Path, opening: &str) -> bool {
    let mut bytes = vec![0; opening.len()];
    fs::File::open(path).and_then(|mut file| file.read_exact(&mut bytes)).is_ok() && bytes == opening.as_bytes()
}

fn unwritable(path: &Path) -> impl Fn(io::Error) -> String {
    move |cause| format!("{}: can't be written: {cause}", path.display())
}

/// Permissions don't tell the whole story, so this writes.
fn check(folder: &Path) -> Fallible<()> {
    if let Some(file) = folder.ancestors().find(|path| path.is_file()) {
        return Err(format!("{}: is a file, and --out needs a folder", file.display()).into());
    }
    // Runs side by side may share the missing parents, so the trial makes those inside a folder of its own.
    let base = folder.ancestors().find(|path| path.symlink_metadata().is_ok()).unwrap_or(Path::new(""));
    let trial = base.join(format!(".telpak-trial-{}", std::process::id()));
    fs::create_dir(&trial).map_err(unwritable(folder))?;
    let missing =
        folder.strip_prefix(base)?.components().filter(|part| matches!(part, std::path::Component::Normal(_)));
    let made = fs::create_dir_all(trial.join(missing.collect::<PathBuf>()));
    made.and(fs::remove_dir_all(&trial)).map_err(unwritable(folder))?;

    // A spreadsheet may hold an earlier file open.
    for path in OUR_FILES.iter().map(|file| folder.join(file.0)).filter(|path| path.exists()) {
        fs::OpenOptions::new().append(true).open(&path).map_err(unwritable(&path))?;
    }
    Ok(())
}
