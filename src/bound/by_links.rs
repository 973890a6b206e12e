//! What the bounds from the links alone have in common. They are the strong ones for light traffic.

use crate::model::{Cents, Problem};

/// The weight of a link that can't carry any request.
pub const NO_LINK: Cents = Cents::MAX;

pub trait ByLinks {
    /// Works for a moment, and returns a bound if that has completed one.
    fn step(&mut self) -> Option<Cents>;

    fn is_over(&self) -> bool;
}

/// For each class of links, the least that one costs if it is in use: what the smallest request would cost on it.
pub fn weights(problem: &Problem) -> Vec<Cents> {
    let smallest = problem.network.requests.iter().map(|request| request.wires).min().unwrap_or(0);
    let weight = |class| problem.offers(class).cost_if_carried(smallest).unwrap_or(NO_LINK);
    problem.catalog.classes().map(weight).collect()
}

/// Raises `cost` by one step of the bound, and drops the bound once it has no more to give.
pub fn raise(bound: &mut Option<impl ByLinks>, cost: &mut Cents) {
    if let Some(by_links) = bound
        && let Some(proven) = by_links.step()
    {
        // Under heavy traffic it is far too low to be worth raising.
        if by_links.is_over() || proven < *cost / 2 {
            *bound = None;
        }
        *cost = proven.max(*cost);
    }
}
