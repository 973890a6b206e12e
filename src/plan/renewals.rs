//! What it costs to have a unit through some months by new orders, which may follow one another at the turns of years.

use super::contract::{Contract, Estimates, Subject, YEAR};

pub struct Renewals<'a> {
    pub offers: Vec<&'a Estimates<'a>>,
}

impl<'a> Renewals<'a> {
    /// Of those among a link's contracts that can be ordered, and are meant.
    pub fn among(estimates: &'a [Estimates<'a>], is_meant: impl Fn(&Contract) -> bool) -> Self {
        let offers = estimates.iter().filter(|offer| matches!(offer.contract.subject, Subject::Service(_)));
        Self { offers: offers.filter(|offer| is_meant(&offer.contract)).collect() }
    }

    /// For `end`, for each turn of a year back from there, and for `start`: the month, and the cost from then to `end`.
    pub fn costs_until(&self, start: u32, end: u32) -> Vec<(u32, f64)> {
        let mut costs = vec![(end, 0.0)];
        for month in (start..end).rev().filter(|&month| month == start || month % YEAR == 0) {
            let mut least = f64::INFINITY;
            for offer in &self.offers {
                least = costs.iter().map(|&(next, rest)| offer.until(month, next).0 + rest).fold(least, f64::min);
            }
            costs.push((month, least));
        }
        costs
    }

    /// It is infinite if nothing is on offer.
    pub fn cost(&self, start: u32, end: u32) -> f64 {
        self.costs_until(start, end).last().map_or(0.0, |first| first.1)
    }

    /// To have a unit that is in place until `end`. It stays until the month `from` at least, and new ones may follow it.
    pub fn after(&self, own: &Estimates, start: u32, from: u32, end: u32) -> f64 {
        let mut handovers = self.costs_until(from, end);
        let term_end = start + own.contract.term;
        handovers.extend((from..end).contains(&term_end).then(|| (term_end, self.cost(term_end, end))));
        handovers.iter().map(|&(month, rest)| own.until(start, month).0 + rest).fold(f64::INFINITY, f64::min)
    }
}
