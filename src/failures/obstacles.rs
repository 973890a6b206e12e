//! The requests that can't be served or protected, and the problem that is left without them.

use serde::Serialize;

use super::Culprit;
use crate::construct::{Builder, Manner};
use crate::model::{Design, Problem, Protection, Refusal, Request, RequestId, refuse};
use crate::reach::{Impasse, Obstacle, Ways};
use crate::routing::{Horizon, PriceTable, candidates};
use crate::sorting::Sorting;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum BlockKind {
    /// No link that may be used leads there.
    Unreached,
    NoTransit,
    /// Too little is held where nothing is on offer.
    TooSmall,
    /// No way was found to share the held capacity, though there may be one.
    NoRoom,
    /// The detour limit.
    TooLong,
    /// A limit in milliseconds.
    TooSlow,
    /// All routes share one link, city or risk.
    AllShare,
    /// No two routes are diverse.
    NoPair,
    /// No two diverse routes were found, though there may be some.
    NoPairFound,
}

/// The requests that one cause stands in the way of.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Blocked {
    pub kind: BlockKind,
    /// They could be served with no backup.
    pub protection_only: bool,
    /// By their positions.
    pub requests: Vec<u32>,
    pub culprit: Option<Culprit>,
    pub sentence: String,
}

/// Fails with all that keeps the problem from having a design.
pub fn check_servable(problem: &Problem) -> Result<(), Impasse> {
    problem.check_units()?;
    if problem.is_plain() {
        return Ok(());
    }
    let network = &problem.network;
    let prices = PriceTable::new(problem);
    let mut ways = Ways::new(problem, &prices);
    let obstacle = |request| Some((request, ways.shortest(&network.requests[request]).err()?));
    let stopped: Vec<_> = network.request_ids().filter_map(obstacle).collect();
    if !stopped.is_empty() {
        return Err(Impasse::new(network, stopped));
    }
    // Only on held capacity can requests be in each other's way.
    if prices.has_limits() {
        let mut mesh = candidates::mesh_for(problem, &Design::empty(network));
        Builder::new(&mesh, Manner::InCorridors(Horizon::new(&mesh))).finish(&mut mesh, true)?;
    }
    Ok(())
}

/// The cause that stops the most requests first.
pub fn blocked(problem: &Problem) -> Result<Vec<Blocked>, Refusal> {
    problem.check_units()?;
    let network = &problem.network;
    let causes = check_servable(problem).err().map(|impasse| impasse.causes).unwrap_or_default();
    let group = |(obstacle, requests): (Obstacle, Vec<RequestId>)| Blocked {
        kind: match obstacle {
            Obstacle::Unreached { .. } => BlockKind::Unreached,
            Obstacle::NoTransit(_) => BlockKind::NoTransit,
            Obstacle::TooSmall(_) => BlockKind::TooSmall,
            Obstacle::NoRoom => BlockKind::NoRoom,
            Obstacle::TooLong(_) => BlockKind::TooLong,
            Obstacle::TooSlow(_)
            | Obstacle::TooSlowToProtect(_)
            | Obstacle::BackupTooSlow(_)
            | Obstacle::NoRouteFound => BlockKind::TooSlow,
            Obstacle::AllShare(_) => BlockKind::AllShare,
            Obstacle::NoPair { .. } => BlockKind::NoPair,
            Obstacle::NoPairFound => BlockKind::NoPairFound,
        },
        protection_only: obstacle.bars_protection_only(),
        culprit: obstacle.culprit().map(|hazard| Culprit::new(network, hazard)),
        sentence: obstacle.sentence(network, &requests),
        requests: requests.iter().map(|request| request.0).collect(),
    };
    Ok(causes.into_iter().map(group).collect())
}

/// For each request, the most of its protection that it can have, or `None` if it must be left out.
pub fn attainable(problem: &Problem) -> Result<Vec<Option<Protection>>, Refusal> {
    problem.check_units()?;
    let requests = &problem.network.requests;
    let mut levels: Vec<_> = requests.iter().map(|request| Some(request.protection)).collect();
    let prices = PriceTable::new(problem);
    let mut ways = Ways::new(problem, &prices);
    // Requests that are in each other's way show only once the hopeless ones are gone, so this goes round again.
    loop {
        let rest = problem.at_levels(&levels);
        let Err(impasse) = check_servable(&rest) else { return Ok(levels) };
        let mut stuck: Vec<_> = impasse.requests().collect();
        stuck.order();
        for Request { ends: [a, b], protection, delays, .. } in stuck.into_iter().map(|at| rest.network.requests[at]) {
            for at in problem.network.requests_between(a, b) {
                if levels[at] == Some(protection) && requests[at].delays.most == delays.most {
                    let mut lower =
                        [Protection::Link, Protection::None].into_iter().filter(|&level| level < protection);
                    levels[at] =
                        lower.find(|&protection| ways.shortest(&Request { protection, ..requests[at] }).is_ok());
                }
            }
        }
    }
}

/// The problem with each request at its [`attainable`] level.
pub fn servable_part(problem: &Problem) -> Result<Problem, Refusal> {
    let rest = problem.at_levels(&attainable(problem)?);
    if rest.network.requests.is_empty() { refuse("no request can be served") } else { Ok(rest) }
}
