//! Every contract that a link can have: its leases, and each term of each service. A design for one month knows only
//! the cheapest term.

use rustc_hash::FxHashMap;

use super::contract::{Contract, Subject};
use crate::model::{Charges, CityId, Decimal, Problem, ordered};

#[derive(Clone, Debug)]
pub struct Market {
    problem: Problem,
    /// The positions of each link's quotes in the tariff.
    pub quotes: FxHashMap<[CityId; 2], Vec<usize>>,
}

impl Market {
    pub fn new(problem: &Problem) -> Self {
        let mut quotes = FxHashMap::<_, Vec<usize>>::default();
        for (at, quote) in problem.tariff.quotes.iter().enumerate() {
            if let [Some(a), Some(b)] = quote.ends.map(|site| problem.sites[site]) {
                quotes.entry(ordered(a, b)).or_default().push(at);
            }
        }
        Self { problem: problem.clone(), quotes }
    }

    /// The leases come first.
    pub fn contracts(&self, ends: [CityId; 2]) -> Vec<Contract> {
        let (network, tariff) = (&self.problem.network, &self.problem.tariff);
        let site = network.cities.end_charges(ends);
        let leased = |&at: &usize| {
            let lease = &network.inventory.leases[at];
            Contract {
                subject: Subject::Lease(at),
                wires: lease.wires,
                units: 1,
                rental: Decimal::from_cents(lease.per_month),
                site,
                one_time: Decimal::ZERO,
                term: lease.months_left,
                exit_percent: lease.exit_percent,
            }
        };
        let mut contracts: Vec<_> =
            network.inventory.links.get(&ends).iter().flat_map(|link| &link.leases).map(leased).collect();
        let (terms, miles) = (self.problem.terms_between(ends), network.cities.miles(ends[0], ends[1]));
        let quotes = self.quotes.get(&ends).into_iter().flatten().map(|&at| &tariff.quotes[at]);
        for (at, service) in tariff.services.iter().enumerate().filter(|(at, _)| terms.prices[*at].is_some()) {
            let own = quotes.clone().filter(|quote| quote.service == at);
            let rows = own.map(|quote| (&quote.charges, vec![(miles, quote.per_mile)]));
            for (charges, stretches) in rows.chain(service.rates(miles).filter(|_| !terms.quoted[at])) {
                contracts.push(self.offer(at, charges, charges.rental(&stretches), site));
            }
        }
        contracts
    }

    /// A service at this rental, on the terms of these charges.
    pub fn offer(&self, at: usize, charges: &Charges, rental: Decimal, site: Decimal) -> Contract {
        let (service, wires_per_circuit) = (&self.problem.tariff.services[at], self.problem.network.wires_per_circuit);
        Contract {
            subject: Subject::Service(at),
            wires: service.unit_wires(wires_per_circuit),
            units: service.units_per_price(wires_per_circuit),
            rental,
            site,
            one_time: charges.one_time,
            term: charges.term_months.unwrap_or(0),
            exit_percent: charges.exit_share(),
        }
    }
}
