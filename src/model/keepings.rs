//! The choices among one link's leases that are worth considering.
//!
//! A choice is worth considering if no other keeps as much capacity for no more money. Those are few, even among the
//! 2⁴⁰ choices of 40 leases, and they are found one lease at a time, as in Nemhauser and Ullmann's knapsack algorithm.

use super::{Bandwidth, Cents, Decimal, Lease, limits};

/// One choice of leases to keep.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Keeping {
    pub wires: Bandwidth,
    /// What it costs a month above [`LeasedLink::sunk`].
    pub extra: Decimal,
    /// The last of its leases, in [`LeasedLink::chains`].
    last: Option<u32>,
}

/// A lease that is kept, and the one before it in the same choice. Choices share the starts of their chains.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Kept {
    lease: u32,
    before: Option<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LeasedLink {
    /// Their positions in the inventory.
    pub leases: Vec<usize>,
    /// Each has more capacity than the one before, and costs more. The first costs nothing extra: it keeps the leases
    /// that are as dear to leave as to keep.
    pub keepings: Vec<Keeping>,
    /// What the leases cost a month if all are cancelled.
    pub sunk: Cents,
    /// What they cost if all are kept.
    pub todays_bill: Cents,
    chains: Vec<Kept>,
}

impl LeasedLink {
    /// Of the leases at these places. `None` if there are more choices than can be held.
    pub fn new(all: &[Lease], leases: Vec<usize>, end_charges: Decimal) -> Option<Self> {
        let own = || leases.iter().map(|&at| (at, &all[at]));
        let kept = |lease: &Lease| Decimal::from_cents(lease.per_month) + end_charges;
        let mut link = Self {
            keepings: vec![Keeping::default()],
            sunk: own().map(|(_, lease)| lease.monthly_exit()).sum(),
            todays_bill: own().fold(Decimal::ZERO, |sum, (_, lease)| sum + kept(lease)).to_cents(),
            chains: Vec::new(),
            leases: leases.clone(),
        };
        for (at, lease) in own() {
            link.add(at as u32, lease.wires, kept(lease) + Decimal::from_cents(-lease.monthly_exit()));
            if link.chains.len() > limits::LEASE_CHOICES {
                return None;
            }
        }
        Some(link)
    }

    /// Merges the choices so far with the same choices and this lease, from the cheapest.
    fn add(&mut self, lease: u32, wires: Bandwidth, extra: Decimal) {
        let earlier = std::mem::take(&mut self.keepings);
        let grown = |old: &Keeping| Keeping { wires: old.wires + wires, extra: old.extra + extra, last: old.last };
        let mut without = earlier.iter().copied().peekable();
        for with in earlier.iter().map(grown) {
            // At one price the larger goes first, and of two that are alike, the one with the earlier leases.
            while let Some(other) = without.next_if(|other| (other.extra, with.wires) <= (with.extra, other.wires)) {
                self.take_if_larger(other, None);
            }
            self.take_if_larger(with, Some(lease));
        }
    }

    fn take_if_larger(&mut self, mut keeping: Keeping, added: Option<u32>) {
        if self.keepings.last().is_some_and(|cheaper| cheaper.wires >= keeping.wires) {
            return;
        }
        if let Some(lease) = added {
            self.chains.push(Kept { lease, before: keeping.last });
            keeping.last = Some(self.chains.len() as u32 - 1);
        }
        self.keepings.push(keeping);
    }

    /// With no choice but to keep them all, so that all they cost is sunk.
    pub fn all_kept(&self) -> Self {
        let all = Keeping { extra: Decimal::ZERO, ..*self.largest() };
        Self { keepings: vec![all], sunk: self.todays_bill, ..self.clone() }
    }

    /// Every lease kept.
    pub fn largest(&self) -> &Keeping {
        self.keepings.last().expect("there is always a choice")
    }

    /// Each lease's position in the inventory, and whether the choice at this place keeps it.
    pub fn decisions(&self, keeping: usize) -> Vec<(usize, bool)> {
        let link = |at: u32| self.chains[at as usize];
        let chain = std::iter::successors(self.keepings[keeping].last.map(link), |kept| kept.before.map(link));
        let kept: Vec<_> = chain.map(|kept| kept.lease as usize).collect();
        self.leases.iter().map(|lease| (*lease, kept.contains(lease))).collect()
    }
}
