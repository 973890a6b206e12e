//! A rate table: services, their distance rates, and quotes for single links.

use super::{Bandwidth, Decimal, Distance, Length, Measure, Refusal, grouped, limits, refuse};

/// A charge for installing one unit, spread over a term.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Installation {
    pub one_time: Decimal,
    /// Above zero.
    pub term_months: u32,
}

impl Default for Installation {
    fn default() -> Self {
        Self { one_time: Decimal::ZERO, term_months: 36 }
    }
}

impl Installation {
    /// Rounded half up to the cent.
    pub fn monthly_share(self) -> Decimal {
        let cent = Decimal::UNIT / 100;
        let cent_each_month = cent * i128::from(self.term_months);
        Decimal::from_raw((self.one_time.raw() * 2 + cent_each_month) / (cent_each_month * 2) * cent)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Band {
    /// `None` for the last band.
    pub up_to_miles: Option<Distance>,
    pub per_mile: Decimal,
    /// The fixed charges of a flat band. Bands that add up have none of their own.
    pub per_month: Decimal,
    pub installation: Installation,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Service {
    pub name: String,
    /// The size of a unit, in the tariff's [`Measure`].
    pub circuits: u32,
    /// The fixed charges, unless the bands are flat.
    pub per_month: Decimal,
    pub installation: Installation,
    /// Empty for a service that is on offer only where it is quoted.
    pub bands: Vec<Band>,
    /// The band that holds a link's length prices all of it. Otherwise bands add up, like tax brackets.
    pub is_flat: bool,
    /// In a combination, the name of the table that it came from.
    pub carrier: Option<String>,
}

impl Service {
    /// The monthly price of one unit on a link of this length, by the distance rates.
    pub fn price(&self, miles: Distance) -> Option<Decimal> {
        let holding = self.bands.iter().find(|band| band.up_to_miles.is_none_or(|end| miles <= end))?;
        if self.is_flat {
            return Some(whole_way(holding.per_month, holding.installation, holding.per_mile, miles));
        }
        let mut price = self.per_month.raw() + self.installation.monthly_share().raw();
        let mut start = 0;
        for band in &self.bands {
            let end = band.up_to_miles.map_or(miles, |end| end.min(miles));
            price += i128::from(end - start) * band.per_mile.raw();
            start = end;
        }
        Some(Decimal::from_raw(price))
    }

    /// Leased units as a user counts them: trunks, or circuits and parts of one for the service that is sold by the wire.
    pub fn count(&self, units: u64, wires_per_circuit: Bandwidth) -> f64 {
        units as f64 / if self.circuits == 1 { f64::from(wires_per_circuit) } else { 1.0 }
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
    pub per_month: Decimal,
    pub per_mile: Decimal,
    pub installation: Installation,
}

impl Quote {
    pub fn price(&self, miles: Distance) -> Decimal {
        whole_way(self.per_month, self.installation, self.per_mile, miles)
    }
}

fn whole_way(per_month: Decimal, installation: Installation, per_mile: Decimal, miles: Distance) -> Decimal {
    Decimal::from_raw(per_month.raw() + installation.monthly_share().raw() + i128::from(miles) * per_mile.raw())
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
        let rates = (self.services.iter().map(|service| service.per_month))
            .chain(bands.flat_map(|band| [band.per_mile, band.per_month]))
            .chain(self.quotes.iter().flat_map(|quote| [quote.per_mile, quote.per_month]));
        rates.map(Decimal::places).fold(2, u32::max)
    }

    /// The sizes of the services that are leased whole, in wires, largest first.
    pub(crate) fn trunk_sizes(&self, wires_per_circuit: Bandwidth) -> Vec<Bandwidth> {
        let trunks = self.services.iter().filter(|service| service.circuits > 1);
        let mut sizes: Vec<_> = trunks.map(|service| service.unit_wires(wires_per_circuit)).collect();
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        sizes.dedup();
        sizes
    }

    /// Whether something is on offer between any two cities.
    pub(crate) fn has_distance_rates(&self) -> bool {
        self.services.iter().any(|service| !service.bands.is_empty())
    }

    fn depends_on_length(&self) -> bool {
        self.has_distance_rates() || self.quotes.iter().any(|quote| quote.per_mile != Decimal::ZERO)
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
