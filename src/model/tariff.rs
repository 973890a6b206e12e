//! A rate table.

use super::{Decimal, Miles, Wires};

#[derive(Clone, Debug, PartialEq)]
pub struct Band {
    /// `None` for the last band.
    pub up_to_miles: Option<Miles>,
    pub per_mile: Decimal,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Service {
    pub name: String,
    pub circuits: u32,
    pub per_month: Decimal,
    /// Cumulative, like tax brackets.
    pub bands: Vec<Band>,
}

impl Service {
    /// The monthly price of one unit on a link of this length.
    pub fn price(&self, miles: Miles) -> Decimal {
        let (mut price, mut start) = (self.per_month.raw(), 0);
        for band in &self.bands {
            let end = band.up_to_miles.map_or(miles, |end| end.min(miles));
            price += i128::from(end - start) * band.per_mile.raw();
            start = end;
        }
        Decimal::from_raw(price)
    }

    /// The wires in what is leased as one: the one-circuit service is sold by the wire.
    pub fn unit_wires(&self, wires_per_circuit: Wires) -> Wires {
        if self.circuits == 1 { 1 } else { self.circuits * wires_per_circuit }
    }
}

/// The services on offer and their rates.
#[derive(Clone, Debug, PartialEq)]
pub struct Tariff {
    pub(crate) services: Vec<Service>,
}

impl Tariff {
    /// The decimal places that hold every rate, and a cent, exactly.
    pub(crate) fn places(&self) -> u32 {
        let rates = self.services.iter().flat_map(|s| s.bands.iter().map(|band| band.per_mile).chain([s.per_month]));
        rates.map(Decimal::places).fold(2, u32::max)
    }

    /// The sizes of the services that are leased whole, in wires, largest first.
    pub(crate) fn trunk_sizes(&self, wires_per_circuit: Wires) -> Vec<Wires> {
        let trunks = self.services.iter().filter(|service| service.circuits > 1);
        let mut sizes: Vec<_> = trunks.map(|service| service.unit_wires(wires_per_circuit)).collect();
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        sizes.dedup();
        sizes
    }
}
