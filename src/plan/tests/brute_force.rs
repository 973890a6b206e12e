//! One link's schedule against a trial of every contract, from every month to every month.

use proptest::prelude::*;
use rustc_hash::FxHashMap;

use crate::model::{Cents, CityId, Decimal};
use crate::plan::THOROUGH;
use crate::plan::contract::{Calendar, Contract, Order, Subject, YEAR};
use crate::plan::schedule::Link;

const ENDS: [CityId; 2] = [CityId(0), CityId(1)];

struct Trial<'a> {
    link: &'a Link<'a>,
    known: FxHashMap<Vec<u32>, Option<Cents>>,
}

impl Trial<'_> {
    fn cost(&self, order: Order) -> Cents {
        self.link.calendar.invoice(&self.link.contracts[order.contract], &order).total
    }

    /// What each month still lacks once it has the order.
    fn less(&self, lacks: &[u32], order: Order) -> Vec<u32> {
        let given = |month| {
            if (order.start..order.end).contains(&month) { self.link.contracts[order.contract].wires } else { 0 }
        };
        lacks.iter().zip(0..).map(|(lack, month)| lack.saturating_sub(given(month))).collect()
    }

    fn with_standing(&mut self, standing: &[Order], lacks: Vec<u32>) -> Option<Cents> {
        let Some((&first, rest)) = standing.split_first() else { return self.with_new(lacks) };
        let orders = (self.link.from..=self.link.calendar.months).map(|end| Order { end, ..first });
        orders.filter_map(|order| Some(self.cost(order) + self.with_standing(rest, self.less(&lacks, order))?)).min()
    }

    /// Some order must cover the first month that lacks anything.
    fn with_new(&mut self, lacks: Vec<u32>) -> Option<Cents> {
        let Some(month) = lacks.iter().position(|&lack| lack > 0).map(|month| month as u32) else { return Some(0) };
        if let Some(&known) = self.known.get(&lacks) {
            return known;
        }
        let mut costs = Vec::new();
        for contract in self.link.standing.len()..self.link.contracts.len() {
            for end in month + 1..=self.link.calendar.months {
                let order = |start| Order { ends: ENDS, contract, count: 1, start, end };
                let own = (self.link.from..=month).map(|start| self.cost(order(start))).min();
                costs.extend(own.zip(self.with_new(self.less(&lacks, order(month)))).map(|(own, rest)| own + rest));
            }
        }
        *self.known.entry(lacks).or_insert(costs.into_iter().min())
    }
}

/// Its amounts are such that nothing is ever rounded.
fn any_contract(subject: Subject) -> impl Strategy<Value = Contract> {
    let term = prop_oneof![prop::sample::select(vec![0, 12, 24, 36]), 0u32..30];
    let extras =
        (prop_oneof![Just(0), 0i64..300], prop_oneof![Just(0), 0i64..8], prop::sample::select(vec![0, 50, 100, 100]));
    (prop::sample::select(vec![2u32, 3, 4, 5, 8]), 5i64..40, term, extras).prop_map(
        move |(wires, rate, term, (once, site, exit))| Contract {
            rental: Decimal::whole(4 * (rate + 3 * i64::from(wires))),
            site: Decimal::whole(site),
            one_time: Decimal::whole(if matches!(subject, Subject::Lease(_)) { 0 } else { once }),
            exit_percent: Decimal::whole(exit),
            units: 1,
            subject,
            wires,
            term,
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(150))]

    #[test]
    fn a_links_orders_are_the_cheapest_of_all(
        leases in prop::collection::vec(any_contract(Subject::Lease(0)), 0..=2),
        offers in prop::collection::vec(any_contract(Subject::Service(0)), 0..=4),
        years in prop::collection::vec(0u32..=6, 1..=3),
        change in prop::option::of((0usize..36, 0u32..=6)),
        price_change in prop::sample::select(vec![-50, -25, 0, 25, 100]),
        is_held in prop::bool::weighted(0.25),
    ) {
        let calendar = Calendar::new(years.len() as u32, Decimal::whole(price_change));
        let from = if is_held && years.len() > 1 { YEAR } else { 0 };
        let mut needs: Vec<_> = years.iter().flat_map(|&need| [need; YEAR as usize]).collect();
        if let Some((month, need)) = change {
            let month = month % needs.len();
            needs[month..month.next_multiple_of(YEAR as usize)].fill(need);
        }
        needs[..from as usize].fill(0);
        let standing: Vec<_> = (0..leases.len()).map(|contract| Order { ends: ENDS, contract, count: 1, start: 0, end: 0 }).collect();
        let contracts = [leases, offers].concat();
        let link = Link { ends: ENDS, calendar: &calendar, contracts: &contracts, needs: &needs, from, standing: &standing };
        let mut trial = Trial { link: &link, known: FxHashMap::default() };
        let least = trial.with_standing(&standing, needs.clone());

        let schedule = link.cheapest(THOROUGH);
        prop_assert_eq!(schedule.as_ref().map(|schedule| schedule.orders.iter().map(|&order| trial.cost(order)).sum()), least);
        if let Some(schedule) = schedule {
            prop_assert!(schedule.is_proven);
            let units = schedule.orders.iter().flat_map(|&order| vec![order; order.count as usize]);
            prop_assert!(units.fold(needs.clone(), |lacks, unit| trial.less(&lacks, unit)).iter().all(|&lack| lack == 0));
        }
    }
}
