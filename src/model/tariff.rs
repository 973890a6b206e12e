//! A rate table: services, their distance rates, and quotes for single links.

use super::{Bandwidth, Charges, Decimal, Distance, Length, Measure, Refusal, grouped, limits, refuse};
use crate::sorting::Sorting;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Band {
    /// `None` for the last band.
    pub up_to_miles: Option<Distance>,
    pub per_mile: Decimal,
    /// Those of a flat band. Bands that add up have none of their own.
    pub charges: Charges,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Service {
    pub name: String,
    /// The size of a unit, in the tariff's [`Measure`].
    pub circuits: u32,
    /// They count unless the bands are flat.
    pub charges: Charges,
    /// Empty for a service that is on offer only where it is quoted.
    pub bands: Vec<Band>,
    /// The band that holds a link's length prices all of it. Otherwise bands add up, like tax brackets.
    pub is_flat: bool,
    /// The longest link that the bands price. A quote may be for a longer one.
    pub reach: Option<Distance>,
    /// In a combination, the name of the table that it came from.
    pub carrier: Option<String>,
}

impl Service {
    /// The fixed charges of a link of this length, and the length that is billed at each rate.
    pub fn rates(&self, miles: Distance) -> Option<(&Charges, Vec<(Distance, Decimal)>)> {
        let holding = self.bands.iter().find(|band| band.up_to_miles.is_none_or(|end| miles <= end))?;
        if self.reach.is_some_and(|reach| miles > reach) {
            return None;
        }
        if self.is_flat {
            return Some((&holding.charges, vec![(miles, holding.per_mile)]));
        }
        let mut start = 0;
        let stretches = self.bands.iter().map(|band| {
            let end = band.up_to_miles.map_or(miles, |end| end.min(miles));
            (end - std::mem::replace(&mut start, end), band.per_mile)
        });
        Some((&self.charges, stretches.collect()))
    }

    /// The monthly price of one unit on a link of this length, by the distance rates.
    pub fn price(&self, miles: Distance) -> Option<Decimal> {
        self.rates(miles).map(|(charges, stretches)| charges.price(&stretches))
    }

    /// Leased units as a user counts them: trunks, or circuits and parts of one for the service that is sold by the wire.
    pub fn count(&self, units: u64, wires_per_circuit: Bandwidth) -> f64 {
        units as f64 / f64::from(self.units_per_price(wires_per_circuit))
    }

    /// The units that one price is for. A single circuit is quoted whole, and sold by the wire.
    pub fn units_per_price(&self, wires_per_circuit: Bandwidth) -> u32 {
        if self.circuits == 1 { wires_per_circuit } else { 1 }
    }

    /// The wires in what is leased as one: the one-circuit service is sold by the wire.
    pub fn unit_wires(&self, wires_per_circuit: Bandwidth) -> Bandwidth {
        if self.circuits == 1 { 1 } else { self.circuits * wires_per_circuit }
    }
}

/// The price of one service on one link. It replaces the service's distance rate there.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Quote {
    /// In [`Tariff::services`].
    pub service: usize,
    /// In [`Tariff::sites`].
    pub ends: [usize; 2],
    pub per_mile: Decimal,
    pub charges: Charges,
}

impl Quote {
    pub fn price(&self, miles: Distance) -> Decimal {
        self.charges.price(&[(miles, self.per_mile)])
    }
}

/// The services on offer and their rates.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tariff {
    pub(crate) services: Vec<Service>,
    pub(crate) quotes: Vec<Quote>,
    /// The ends of the quotes, as the sheet names them. A network may lack some.
    pub(crate) sites: Vec<String>,
    pub(crate) measure: Measure,
    pub(crate) length: Length,
    /// A symbol or a code. A table with none goes with any other, and is shown in dollars.
    pub(crate) currency: Option<String>,
}

impl Tariff {
    /// The decimal places that hold every rate, and a cent, exactly.
    pub(crate) fn places(&self) -> u32 {
        let bands = self.services.iter().flat_map(|service| &service.bands);
        let charges = (self.services.iter().map(|service| &service.charges))
            .chain(bands.clone().map(|band| &band.charges))
            .chain(self.quotes.iter().map(|quote| &quote.charges));
        let rates = (charges.flat_map(|charges| [charges.per_month, charges.minimum, charges.per_end]))
            .chain(bands.map(|band| band.per_mile))
            .chain(self.quotes.iter().map(|quote| quote.per_mile));
        rates.map(Decimal::places).fold(2, u32::max)
    }

    /// The sizes of the services that are leased whole, in wires, largest first.
    pub(crate) fn trunk_sizes(&self, wires_per_circuit: Bandwidth) -> Vec<Bandwidth> {
        let trunks = self.services.iter().filter(|service| service.circuits > 1);
        let mut sizes: Vec<_> = trunks.map(|service| service.unit_wires(wires_per_circuit)).collect();
        sizes.order_by(|a, b| b.cmp(a));
        sizes.dedup();
        sizes
    }

    /// Whether something is on offer where nothing is quoted.
    pub(crate) fn has_distance_rates(&self) -> bool {
        self.services.iter().any(|service| !service.bands.is_empty())
    }

    /// Whether something is on offer on every link up to this length.
    pub(crate) fn reaches(&self, miles: Distance) -> bool {
        self.services.iter().any(|service| !service.bands.is_empty() && service.reach.is_none_or(|most| miles <= most))
    }

    pub(crate) fn depends_on_length(&self) -> bool {
        let is_by_length = |band: &Band| band.up_to_miles.is_some() || band.per_mile != Decimal::ZERO;
        self.services.iter().any(|service| service.reach.is_some() || service.bands.iter().any(is_by_length))
            || self.quotes.iter().any(|quote| quote.per_mile != Decimal::ZERO)
    }

    /// The carriers of a combination, in the order of their first services.
    pub(crate) fn carriers(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for name in self.services.iter().filter_map(|service| service.carrier.as_deref()) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// The one currency of these named tables, if any of them has one. Nothing is converted, so two are a fault.
    pub(crate) fn common_currency(tables: &[(&str, &Self)]) -> Result<Option<String>, Refusal> {
        let mut labelled = tables.iter().filter_map(|(name, table)| Some((name, table.currency.as_ref()?)));
        let Some((first, currency)) = labelled.next() else { return Ok(None) };
        match labelled.find(|(_, other)| *other != currency) {
            Some((second, other)) => refuse(format!(
                "{first} is in {currency} and {second} is in {other}; Telpak converts no currencies, so give both in one"
            )),
            None => Ok(Some(currency.clone())),
        }
    }

    /// One table that offers every service of these, each named with its table.
    pub(crate) fn combination(tables: &[(&str, &Self)]) -> Result<Self, Refusal> {
        let Some(&(first_name, first)) = tables.first() else { return refuse("a combination needs a table") };
        if let Some((name, other)) = tables.iter().find(|(_, table)| table.measure != first.measure) {
            let (one, another) = (first.measure.noun(), other.measure.noun());
            return refuse(format!("{first_name} is in {one} and {name} is in {another}, so they can't be combined"));
        }
        let mut by_length = tables.iter().filter(|(_, table)| table.depends_on_length());
        let &(leader_name, leader) = by_length.next().unwrap_or(&tables[0]);
        if let Some((name, other)) = by_length.find(|(_, table)| table.length != leader.length) {
            let (one, another) = (leader.length.noun(), other.length.noun());
            return refuse(format!("{leader_name} bills {one} and {name} bills {another}, so they can't be combined"));
        }

        let currency = Self::common_currency(tables)?;
        let mut combined = Self { measure: first.measure, length: leader.length, currency, ..Self::default() };
        for &(name, table) in tables {
            combined.add_table(name, table);
        }
        if combined.services.len() > limits::SERVICES {
            return refuse(format!("together these tables pass the limit of {} services", limits::SERVICES));
        }
        if combined.quotes.len() > limits::QUOTES {
            return refuse(format!(
                "together these tables pass the limit of {} quotes",
                grouped(limits::QUOTES as u64)
            ));
        }
        Ok(combined)
    }

    fn add_table(&mut self, name: &str, table: &Self) {
        let first_service = self.services.len();
        let first_site = self.sites.len();
        self.services.extend(table.services.iter().map(|service| match service.carrier {
            Some(_) => service.clone(),
            None => Service { name: format!("{name} {}", service.name), carrier: Some(name.into()), ..service.clone() },
        }));
        self.sites.extend_from_slice(&table.sites);
        self.quotes.extend(table.quotes.iter().map(|quote| Quote {
            service: first_service + quote.service,
            ends: quote.ends.map(|site| first_site + site),
            ..quote.clone()
        }));
    }
}
