//! A number that stands for all that a design's cost depends on. No name has a part in it.
//!
//! Saved work holds these numbers, so a problem must keep its number. Feed a new field only where it isn't at its default.

use super::charges::USUAL_TERM_MONTHS;
use super::{Charges, Decimal, Delay, DelayLimits, Fill, LinkRules, Outlook, Problem, Quote, Request, Tariff};

/// FNV-1a, over the bytes of whole numbers.
struct Fnv(u64);

impl Fnv {
    const START: u64 = 0xcbf2_9ce4_8422_2325;

    /// A list's length is fed too, so that two lists can't run together.
    fn list(&mut self, numbers: impl IntoIterator<Item = i128>) {
        let mut count = 0;
        for number in numbers {
            self.number(number);
            count += 1;
        }
        self.number(count);
    }

    fn number(&mut self, number: i128) {
        for byte in number.to_le_bytes() {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
    }

    fn delays(&mut self, delays: DelayLimits) {
        if delays.most != DelayLimits::NONE.most {
            self.list(delays.most.map(|most| most.0.into()));
        }
    }

    fn link_delays(&mut self, rules: &LinkRules) {
        for (&[a, b], rule) in &rules.links {
            rule.delay.inspect(|delay| self.list([a.0.into(), b.0.into(), delay.0.into()]));
        }
    }

    fn rates(&mut self, tariff: &Tariff) {
        self.list([tariff.measure as i128, tariff.length as i128]);
        self.list(tariff.currency.iter().flat_map(|currency| currency.bytes()).map(i128::from));
        let carriers = tariff.carriers();
        let charges = |charges: &Charges| {
            let term = if charges.one_time == Decimal::ZERO { USUAL_TERM_MONTHS } else { charges.spread_over() };
            let further = Some([charges.minimum.raw(), charges.per_end.raw()]).filter(|amounts| *amounts != [0, 0]);
            [charges.per_month.raw(), charges.one_time.raw(), term.into()]
                .into_iter()
                .chain(further.into_iter().flatten())
        };
        for service in &tariff.services {
            let carrier = carriers.iter().position(|&name| service.carrier.as_deref() == Some(name));
            self.list([service.circuits.into(), service.is_flat.into(), carrier.map_or(-1, |at| at as i128)]);
            self.list(charges(&service.charges).chain(service.reach.map(i128::from)));
            for band in &service.bands {
                let reach = band.up_to_miles.map_or(-1, i128::from);
                self.list([reach, band.per_mile.raw()].into_iter().chain(charges(&band.charges)));
            }
        }
    }
}

impl Problem {
    pub(crate) fn fingerprint(&self) -> u64 {
        let network = &self.network;
        let mut hash = Fnv(Fnv::START);
        hash.list([network.cities.grid as i128, network.measure as i128, network.wires_per_circuit.into()]);
        let cities = network.cities.list.iter();
        hash.list(cities.flat_map(|city| [city.position[0].raw(), city.position[1].raw(), city.transit.into()]));
        if network.cities.list.iter().any(|city| city.per_end != Decimal::ZERO || city.is_unplaced) {
            hash.list(network.cities.list.iter().flat_map(|city| [city.per_end.raw(), city.is_unplaced.into()]));
        }
        for request in &network.requests {
            let numbers = [request.ends[0].0, request.ends[1].0, request.wires, request.protection as u32];
            hash.list(numbers.into_iter().chain(request.max_miles).map(i128::from));
            hash.delays(request.delays);
        }
        if network.requests.iter().any(|request| request.delays != DelayLimits::NONE) {
            hash.link_delays(&network.rules);
        }
        if network.shares_backups() {
            hash.list([-1]);
        }
        if network.max_fill != Fill::FULL {
            hash.list([network.max_fill.percent().into()]);
        }
        for lease in &network.inventory.leases {
            let [a, b] = lease.ends.map(|city| city.0.into());
            hash.list([a, b, lease.wires.into(), lease.per_month, lease.monthly_exit()].map(i128::from));
        }
        hash.rates(&self.tariff);
        for listing in &self.catalog.listed {
            let [a, b] = listing.ends;
            let terms = self.terms(listing.class);
            let risks = network.rules.risks_between(a, b).iter().map(|risk| risk.0);
            hash.list([a.0, b.0, terms.held].into_iter().chain(risks).map(i128::from));
            let on_offer = terms.prices.iter().zip(0..).filter_map(|(price, at)| Some([at, (*price)?.raw()]));
            hash.list(on_offer.flatten());
        }
        hash.0
    }

    /// Of all that the price of latency depends on: not the default limit, but the links' round trips.
    pub(crate) fn latency_fingerprint(&self) -> u64 {
        let mut hash = Fnv(self.with_usual_max_delay(Delay::ENDLESS).fingerprint());
        hash.link_delays(&self.network.rules);
        hash.0
    }

    /// The same with what only a plan heeds: each row's outlook, the leases' terms, and every term of every rate.
    pub(crate) fn plan_fingerprint(&self) -> u64 {
        let mut hash = Fnv(self.leaving_now().fingerprint());
        for demand in self.network.demands.iter() {
            let Outlook { growth, first_year, last_year } = demand.outlook;
            let years = [first_year.unwrap_or(1), last_year.unwrap_or(u32::MAX)];
            let Request { ends: [a, b], protection, wires, delays, .. } = demand.request;
            let numbers = [a.0, b.0, protection as u32, wires].into_iter().chain(years);
            hash.list(numbers.map(i128::from).chain(growth.map(Decimal::raw)));
            hash.delays(delays);
        }
        for lease in &self.network.inventory.leases {
            hash.list([lease.months_left.into(), lease.exit_percent.raw()]);
        }
        let terms = |charges: &Charges| [charges.term_months.map_or(0, i128::from), charges.exit_share().raw()];
        for service in &self.tariff.services {
            hash.list(service.bands.iter().map(|band| &band.charges).chain([&service.charges]).flat_map(terms));
        }
        for Quote { service, ends, per_mile, charges } in &self.tariff.quotes {
            let ends = ends.map(|site| self.sites[site].map_or(-1, |city| city.0.into()));
            let amounts =
                [*per_mile, charges.per_month, charges.minimum, charges.per_end, charges.one_time].map(Decimal::raw);
            hash.list(ends.into_iter().chain([*service as i128]).chain(amounts).chain(terms(charges)));
        }
        hash.0
    }
}
