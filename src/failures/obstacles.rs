//! The requests that can't be served or protected, and the problem that is left without them.

use serde::Serialize;

use super::Culprit;
use crate::model::{Miles, Problem, Protection, Request, RequestId};
use crate::reach::{Obstacle, Unserved, Ways};
use crate::routing::PriceTable;
use crate::search::{Impasse, Limits, Search, Team};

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

/// Asks of one request at a time whether it has routes, with the network to itself.
pub(super) struct Trials<'a> {
    ways: Ways<'a>,
    longest: Vec<Miles>,
}

impl<'a> Trials<'a> {
    pub fn new(problem: &'a Problem, prices: &'a PriceTable, max_detour: Option<f64>) -> Self {
        let longest = Limits { max_detour, ..Limits::default() }.longest(&problem.network);
        Self { ways: Ways::new(problem, prices), longest }
    }

    fn obstacle(&mut self, at: usize, request: &Request) -> Option<Obstacle> {
        self.ways.shortest(request, self.longest.get(at).copied().unwrap_or(Miles::MAX)).err()
    }

    /// The most protection that the request can have, up to `level`. `None` if it can't be served at all.
    pub fn most(&mut self, at: usize, request: &Request, level: Protection) -> Option<Protection> {
        let levels = [Protection::City, Protection::Link, Protection::None].into_iter().filter(|&less| less <= level);
        levels.into_iter().find(|&protection| self.obstacle(at, &Request { protection, ..*request }).is_none())
    }
}

/// `None` if every request can be served. The requests and the rates must be in one kind of unit.
pub fn unserved(problem: &Problem, max_detour: Option<f64>) -> Option<Unserved> {
    if problem.is_plain() {
        return None;
    }
    let prices = PriceTable::new(problem);
    let mut trials = Trials::new(problem, &prices, max_detour);
    let requests = problem.network.requests.iter().enumerate();
    let alone = requests.filter_map(|(at, request)| Some((RequestId(at as u32), trials.obstacle(at, request)?)));
    let alone: Vec<_> = alone.collect();
    if !alone.is_empty() {
        return Some(Unserved(alone));
    }
    // Only on held capacity can requests be in each other's way.
    let limits = Limits { max_detour, ..Limits::default() };
    match prices.has_limits().then(|| Search::new(problem, None, limits, 1, Team::ALONE)) {
        Some(Err(Impasse::Unserved(unserved))) => Some(unserved),
        _ => None,
    }
}

/// The cause that stops the most requests first.
pub fn blocked(problem: &Problem, max_detour: Option<f64>) -> Vec<Blocked> {
    let network = &problem.network;
    let causes = unserved(problem, max_detour).map(|unserved| unserved.by_cause()).unwrap_or_default();
    let group = |(obstacle, requests): (Obstacle, Vec<RequestId>)| Blocked {
        kind: match obstacle {
            Obstacle::Unreached { .. } => BlockKind::Unreached,
            Obstacle::NoTransit(_) => BlockKind::NoTransit,
            Obstacle::TooSmall(_) => BlockKind::TooSmall,
            Obstacle::NoRoom => BlockKind::NoRoom,
            Obstacle::TooLong(_) => BlockKind::TooLong,
            Obstacle::AllShare(_) => BlockKind::AllShare,
            Obstacle::NoPair { .. } => BlockKind::NoPair,
            Obstacle::NoPairFound => BlockKind::NoPairFound,
        },
        protection_only: obstacle.bars_protection_only(),
        culprit: obstacle.culprit().map(|hazard| Culprit::new(network, hazard)),
        sentence: Unserved::sentence(network, obstacle, &requests),
        requests: requests.iter().map(|request| request.0).collect(),
    };
    causes.into_iter().map(group).collect()
}

/// For each request, the most of its protection that it can have, or `None` if it must be left out.
pub fn attainable(problem: &Problem, max_detour: Option<f64>) -> Vec<Option<Protection>> {
    let requests = &problem.network.requests;
    let mut levels: Vec<_> = requests.iter().map(|request| Some(request.protection)).collect();
    let prices = PriceTable::new(problem);
    let mut trials = Trials::new(problem, &prices, max_detour);
    // Requests that are in each other's way show only once the hopeless ones are gone, so this goes round again.
    loop {
        let rest = with_levels(problem, &levels);
        let Some(unserved) = unserved(&rest, max_detour) else { return levels };
        for (stuck, _) in unserved.0 {
            let Request { ends: [a, b], protection, .. } = rest.network.requests[stuck];
            for at in problem.network.requests_between(a, b) {
                if levels[at] == Some(protection) {
                    levels[at] = match protection {
                        Protection::City => trials.most(at, &requests[at], Protection::Link),
                        Protection::Link => trials.most(at, &requests[at], Protection::None),
                        Protection::None => None,
                    };
                }
            }
        }
    }
}

/// The problem with each request at its level, or left out. Requests that then have one pair and level are summed.
pub fn with_levels(problem: &Problem, levels: &[Option<Protection>]) -> Problem {
    let requests = problem.network.requests.iter().zip(levels);
    let rows = requests.filter_map(|(request, &level)| Some((request.ends[0], request.ends[1], request.wires, level?)));
    let mut rest = problem.clone();
    rest.network = problem.network.with_requests(rows).into();
    rest
}
