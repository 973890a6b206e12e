//! The cheapest designs that short cycles have ended with. They compete for the rest of the budget.

use crate::model::{Cents, Design};

/// The designs that are refined.
pub const FINALISTS: usize = 4;

#[derive(Default)]
pub struct Finalists {
    /// The cheapest first.
    designs: Vec<(Cents, Design)>,
    /// The design that is being refined.
    lent: Option<(Cents, Design)>,
}

impl Finalists {
    pub fn len(&self) -> usize {
        self.designs.len()
    }

    /// Whether a design of this cost would be the cheapest that the pool has had.
    pub fn is_record(&self, cost: Cents) -> bool {
        self.designs.first().into_iter().chain(&self.lent).all(|entry| cost < entry.0)
    }

    /// Designs of equal cost are taken to be the same.
    pub fn add(&mut self, cost: Cents, design: Design) {
        if let Err(rank) = self.designs.binary_search_by_key(&cost, |entry| entry.0) {
            self.designs.insert(rank, (cost, design));
            self.designs.truncate(FINALISTS);
        }
    }

    pub fn lend(&mut self, rank: usize) -> &Design {
        &self.lent.insert(self.designs.remove(rank)).1
    }

    /// A refined design competes only with the one that it came from, so that one family can't fill the pool.
    pub fn end_cycle(&mut self, cost: Cents, design: Design) {
        let (cost, design) = self.lent.take().filter(|lent| lent.0 < cost).unwrap_or((cost, design));
        self.add(cost, design);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refined_design_replaces_its_parent_only_if_cheaper() {
        let (mut pool, design) = (Finalists::default(), Design::default);
        [30, 10, 20, 10].into_iter().for_each(|cost| pool.end_cycle(cost, design()));
        for (rank, cost) in [(0, 15), (2, 5)] {
            pool.lend(rank);
            assert!(!pool.is_record(10));
            pool.end_cycle(cost, design());
        }
        assert_eq!(pool.designs.iter().map(|entry| entry.0).collect::<Vec<_>>(), [5, 10, 20]);
    }
}
