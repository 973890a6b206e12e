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

    /// Pieces of capacity, each with its monthly price, that stand for no lease. Those past the limit on choices are one piece.
    pub fn of_pieces(pieces: &[(Bandwidth, Cents)]) -> Self {
        let mut link = Self {
            keepings: vec![Keeping::default()],
            sunk: 0,
            todays_bill: 0,
            chains: Vec::new(),
            leases: Vec::new(),
        };
        let mut rest = (0, 0);
        for &(wires, price) in pieces {
            let wires = wires.min(Bandwidth::MAX / 2 - link.largest().wires - rest.0);
            if link.chains.len() < limits::LEASE_CHOICES / 4 {
                link.add(0, wires, Decimal::from_cents(price));
            } else {
                rest = (rest.0 + wires, rest.1 + price);
            }
        }
        link.add(0, rest.0, Decimal::from_cents(rest.1));
        link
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::model::{Cents, CityId, Problem};
    use crate::testing::{Leased, seeded};

    const PAIR: [CityId; 2] = [CityId(0), CityId(1)];

    /// Mb/s, cents a month, months left, and the percent that is owed on leaving.
    type Row = (u32, Cents, u32, Cents);

    /// The prices are of a 400M and a 1G on the link, in dollars. Without either, only another link is quoted.
    fn problem_of(leases: &[Row], prices: [Option<Cents>; 2], per_end: Cents, max_fill: u32) -> Problem {
        let row = |(mbps, cents, months, exit): &Row| {
            format!("A,B,{mbps},{}.{:02},{months},{exit}\n", cents / 100, cents % 100)
        };
        let leases =
            format!("from,to,mbps,per_month,months_left,exit_percent\n{}", leases.iter().map(row).collect::<String>());
        let quotes = ["S,400", "L,1000"]
            .into_iter()
            .zip(prices)
            .filter_map(|(service, price)| Some(format!("{service},A,B,{}\n", price?)));
        let rates = format!("service,mbps,from,to,per_month\nS,400,A,C,9\n{}", quotes.collect::<String>());
        let cities = format!("city,x,y,per_end\nA,0,0,{per_end}\nB,100,0,0\nC,100,50,0");
        Leased { cities: &cities, max_fill, ..Leased::new(&leases) }.under(&rates).problem
    }

    fn brute_force(
        leases: &[Row],
        prices: [Option<Cents>; 2],
        per_end: Cents,
        max_fill: u32,
        load: u32,
    ) -> Option<Cents> {
        let most =
            |price: Option<Cents>, size: u32| if price.is_some() { (load * 100 / max_fill) / size + 1 } else { 0 };
        let [small, large] = prices.map(|price| (price.unwrap_or(0) + per_end) * 100);
        let mut costs = Vec::new();
        for kept in 0..1u32 << leases.len() {
            let (mut capacity, mut cost) = (0, 0);
            for (at, &(mbps, cents, months, exit)) in leases.iter().enumerate() {
                if kept >> at & 1 == 1 {
                    capacity += mbps;
                    cost += cents + per_end * 100;
                } else if months > 0 {
                    cost += (cents * exit + 50) / 100;
                }
            }
            for (smalls, larges) in (0..=most(prices[0], 400))
                .flat_map(|smalls| (0..=most(prices[1], 1000)).map(move |larges| (smalls, larges)))
            {
                if load * 100 <= (capacity + smalls * 400 + larges * 1000) * max_fill {
                    costs.push(cost + Cents::from(smalls) * small + Cents::from(larges) * large);
                }
            }
        }
        costs.into_iter().min()
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn a_link_costs_the_least_over_every_choice_of_its_leases(
            leases in prop::collection::vec((prop_oneof![Just(1000u32), 1u32..1500], 0..90_000i64, 0u32..3, prop_oneof![Just(100), 0..=100i64]), 1..=7),
            prices in [prop::option::of(1..500i64), prop::option::of(1..900i64)],
            per_end in prop_oneof![Just(0), 1..80i64],
            max_fill in prop_oneof![Just(100), 30u32..100],
            loads in prop::collection::vec(prop_oneof![1 => Just(0), 9 => 1u32..6000], 5),
        ) {
            let problem = problem_of(&leases, prices, per_end, max_fill);
            for load in loads {
                let bill = problem.bill_for([(PAIR, load)]);
                prop_assert_eq!(bill.total(), brute_force(&leases, prices, per_end, max_fill, load));
                for link in &bill.links {
                    let kept: u32 = link.leases.iter().filter(|lease| lease.1).map(|lease| leases[lease.0].0).sum();
                    prop_assert_eq!(link.kept, kept);
                    prop_assert!(u64::from(load) * 100 <= link.capacity * u64::from(max_fill));
                }
            }
        }
    }

    /// Prices in proportion to sizes are the hard case, since no choice is then beaten by a larger one.
    #[test]
    fn forty_leases_leave_no_more_choices_than_there_are_capacities() {
        let leases: Vec<Row> =
            (0..40).map(|at| 100 + at * at).map(|mbps| (mbps, Cents::from(mbps) * 100, 0, 100)).collect();
        let problem = problem_of(&leases, [None; 2], 0, 100);
        let all: u32 = leases.iter().map(|lease| lease.0).sum();
        assert!(problem.network.inventory.links[&PAIR].keepings.len() <= all as usize);
        assert_eq!(problem.bill_for([(PAIR, 12_345)]).total(), Some(1_234_500));
        assert_eq!(problem.bill_for([(PAIR, all + 1)]).total(), None);
    }
}
