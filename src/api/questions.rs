//! What a Rust program may ask of quotes, failures and protection.

use super::checks::{check_fit, check_offered};
use crate::analysis::asks::{self, Ask};
use crate::failures::backups::{self, WeakBackup};
use crate::failures::obstacles::{self, Blocked};
use crate::failures::{Failures, survey};
use crate::model::{Design, Problem, Refusal};
use crate::run::Options;

/// The requests that can't be served or protected within the options' detour limit, by cause.
pub fn blocked(problem: &Problem, options: &Options) -> Result<Vec<Blocked>, Refusal> {
    obstacles::blocked(&options.limit(problem))
}

/// The problem without the requests that can't be served, and with the most of its protection that each other can have.
pub fn servable_part(problem: &Problem, options: &Options) -> Result<Problem, Refusal> {
    Ok(obstacles::servable_part(&options.limit(problem))?.with_max_detour(None))
}

/// Every single failure of a link, a city or a shared risk, the worst first.
pub fn failures(problem: &Problem, design: &Design) -> Result<Failures, Refusal> {
    check_fit(problem, design)?;
    Ok(survey(problem, design))
}

/// The requests whose backups aren't diverse, or are asked for and missing.
pub fn weak_backups(problem: &Problem, design: &Design) -> Result<Vec<WeakBackup>, Refusal> {
    check_fit(problem, design)?;
    Ok(backups::weak_backups(&problem.network, design))
}

/// The design with its weak backups routed again at least cost, where they can be.
pub fn mend_backups(problem: &Problem, design: &Design) -> Result<Design, Refusal> {
    check_fit(problem, design)?;
    Ok(backups::mended(problem, design)?)
}

/// For each quote that the design doesn't use, an estimate of the price at which it would. The smallest cut is first.
pub fn asks(problem: &Problem, design: &Design, options: &Options) -> Result<Vec<Ask>, Refusal> {
    check_offered(problem, design)?;
    Ok(asks::asks(&options.limit(problem), design))
}
