//! Cells to a tariff. One set of checks serves files and the editor.

use rustc_hash::FxHashMap;

use super::cells::{BandCells, CellFault, ChargeCells, QuoteCells, ServiceCells, TableCells};
use crate::io::reading::Role;
use crate::io::rows::percents::{exit_share, percent_in};
use crate::io::words::band_range::BandRange;
use crate::io::words::currency;
use crate::io::words::names::folded;
use crate::io::words::number::{Expect, Numbers};
use crate::io::words::speed::Speed;
use crate::model::{Band, Charges, Decimal, Measure, Quote, Service, Source, Tariff, grouped, limits};

/// The columns of links.csv that are not services.
const RESERVED_NAMES: [&str; 7] = ["from", "to", "miles", "km", "wires", "mbps", "cost"];
const LONGEST_TERM_MONTHS: u32 = 1200;

pub fn check(table: &TableCells) -> Result<Tariff, Vec<CellFault>> {
    let numbers = Numbers::new(None, std::iter::empty());
    let currency = (!table.currency.trim().is_empty()).then(|| currency::label(&table.currency));
    let mut checker = Checker { table, numbers, currency, service: 0, band: 0, quote: None, faults: Vec::new() };
    if table.services.is_empty() {
        checker.refuse(Role::Service, "a rate table needs a service");
    }
    let services = table.services.iter().enumerate().map(|(at, cells)| checker.service(at, cells)).collect();
    let mut sites = Sites::default();
    let quotes = table.quotes.iter().enumerate().map(|(at, cells)| checker.quote(at, cells, &mut sites)).collect();
    let Checker { currency, faults, .. } = checker;
    if !faults.is_empty() {
        return Err(faults);
    }
    Ok(Tariff { services, quotes, sites: sites.names, measure: table.measure, length: table.length, currency })
}

#[derive(Default)]
struct Sites {
    names: Vec<String>,
    places: FxHashMap<String, usize>,
}

impl Sites {
    fn place(&mut self, name: &str) -> usize {
        *self.places.entry(folded(name)).or_insert_with(|| {
            self.names.push(name.trim().to_owned());
            self.names.len() - 1
        })
    }
}

/// Reads one cell after another. A bad one is recorded, and reads as zero.
struct Checker<'a> {
    table: &'a TableCells,
    numbers: Numbers,
    /// As far as the cells so far have shown it.
    currency: Option<String>,
    service: usize,
    band: usize,
    quote: Option<usize>,
    faults: Vec<CellFault>,
}

fn full_name(service: &ServiceCells) -> String {
    format!("{} {}", service.carrier.trim(), service.name.trim()).trim().to_owned()
}

impl Checker<'_> {
    fn refuse(&mut self, column: Role, cause: impl Into<String>) {
        let Self { service, band, quote, .. } = *self;
        self.faults.push(CellFault { service, band, quote, column, cause: cause.into() });
    }

    fn service(&mut self, at: usize, cells: &ServiceCells) -> Service {
        self.service = at;
        self.band = 0;
        let name = full_name(cells);
        let is_taken = self.table.services[..at].iter().any(|other| folded(&full_name(other)) == folded(&name));
        let carrier = Some(cells.carrier.trim().to_owned()).filter(|carrier| !carrier.is_empty());
        if at == limits::SERVICES {
            self.refuse(Role::Service, format!("is past the limit of {} services", limits::SERVICES));
        } else if cells.name.trim().is_empty() {
            self.refuse(Role::Service, "the service's name is missing");
        } else if RESERVED_NAMES.contains(&cells.name.trim()) || is_taken {
            self.refuse(Role::Service, "another service, or a column of links.csv, has this name");
        } else if carrier.is_none() && self.table.services.iter().any(|other| !other.carrier.trim().is_empty()) {
            self.refuse(Role::Carrier, "the carrier is missing, though other services have one");
        }
        let circuits = match self.table.measure {
            Measure::Circuits => {
                self.whole(Role::Circuits, "the number of circuits", &cells.circuits, limits::CIRCUITS)
            }
            Measure::Mbps => self.mbps(&cells.circuits),
        };
        let mut service = Service { name, circuits, carrier, ..Service::default() };
        if cells.bands.is_empty() && self.table.quotes.iter().any(|quote| quote.service == at) {
            return service;
        }
        service.is_flat = cells.flat;
        if !cells.flat {
            service.charges = self.charges(&cells.charges);
        }
        let has_reach = !cells.max_miles.trim().is_empty();
        service.reach =
            has_reach.then(|| self.whole(Role::MaxMiles, "the reach", &cells.max_miles, limits::BAND_MILES));
        let has_charge = |charges: &ChargeCells| {
            [&charges.per_month, &charges.per_end].iter().any(|cell| !["", "0"].contains(&cell.trim()))
        };
        let is_one_price = cells.bands.len() == 1 && has_charge(&cells.charges);
        service.bands = self.bands(&cells.bands, cells.flat, is_one_price);
        service
    }

    /// A number, or a speed such as 10G that is a whole number of Mb/s.
    fn mbps(&mut self, cell: &str) -> u32 {
        let named = Speed::read(cell).and_then(|speed| speed.mbps.to_whole());
        let named = named.filter(|mbps| (1..=limits::MBPS).contains(mbps));
        named.unwrap_or_else(|| self.whole(Role::Circuits, "the size in Mb/s", cell, limits::MBPS))
    }

    /// A service with one price for any length may leave out its rate.
    fn bands(&mut self, bands: &[BandCells], is_flat: bool, is_one_price: bool) -> Vec<Band> {
        if !(1..=limits::BANDS).contains(&bands.len()) {
            self.refuse(Role::Service, format!("a service needs a quote, or 1 to {} bands", limits::BANDS));
            return Vec::new();
        }
        let mut start = 0;
        let mut read = Vec::new();
        for (at, cells) in bands.iter().enumerate() {
            self.band = at;
            let up_to_miles = self.band_end(&cells.up_to_miles, start, at + 1 == bands.len());
            start = start.max(up_to_miles.unwrap_or(0));
            let charges = if is_flat { self.charges(&cells.charges) } else { Charges::default() };
            let may_lack_rate = is_one_price || (is_flat && !cells.charges.per_month.trim().is_empty());
            let rate = if may_lack_rate { Self::charge } else { Self::rate };
            let per_mile = rate(self, Role::PerMile, &cells.per_mile, limits::DOLLARS_PER_MILE);
            read.push(Band { up_to_miles, per_mile, charges });
        }
        read
    }

    fn band_end(&mut self, cell: &str, start: u32, is_last: bool) -> Option<u32> {
        let range = BandRange::new(cell);
        if range.length.is_some_and(|length| length != self.table.length) {
            self.refuse(
                Role::UpToMiles,
                format!("the table's rates are in {}; give every length in one unit", self.table.length.noun()),
            );
        }
        if let Some(from) = &range.from {
            let from = self.numbers.read(from, Expect::Whole).ok();
            let follows = Decimal::whole(start.into())..=Decimal::whole(i64::from(start) + 1);
            if !from.is_some_and(|from| follows.contains(&from)) {
                self.refuse(Role::UpToMiles, format!("the band must start where the one before ends, at {start}"));
            }
        }
        let end = range.to.map(|to| self.whole(Role::UpToMiles, "the band's end", &to, limits::BAND_MILES));
        let cause = match (end, is_last) {
            (Some(0), _) | (None, true) => return end,
            (None, false) => "bands out of order: only a service's last band has no upper end".to_owned(),
            (Some(end), _) if end <= start => {
                format!("bands out of order: the band before ends at {start} {}", self.table.length.noun())
            }
            (Some(_), true) => "a service's last band must have no upper end; leave it blank".to_owned(),
            (Some(_), false) => return end,
        };
        self.refuse(Role::UpToMiles, cause);
        end
    }

    fn quote(&mut self, at: usize, cells: &QuoteCells, sites: &mut Sites) -> Quote {
        self.service = cells.service;
        self.band = 0;
        self.quote = Some(at);
        if at == limits::QUOTES {
            self.refuse(Role::Service, format!("is past the limit of {} quotes", grouped(limits::QUOTES as u64)));
        } else if cells.service >= self.table.services.len() {
            self.refuse(Role::Service, "the quote's service is missing");
        }
        let ends = [(Role::From, &cells.from), (Role::To, &cells.to)].map(|(role, site)| {
            if site.trim().is_empty() {
                self.refuse(role, "a quote needs both its ends");
            }
            sites.place(site)
        });
        if ends[0] == ends[1] && !cells.from.trim().is_empty() {
            self.refuse(Role::To, "a quote from a city to itself");
        }
        if cells.charges.per_month.trim().is_empty() && cells.per_mile.trim().is_empty() {
            self.refuse(Role::PerMonth, "the quote's price is missing");
        }
        Quote {
            service: cells.service,
            ends,
            per_mile: self.charge(Role::PerMile, &cells.per_mile, limits::DOLLARS_PER_MILE),
            charges: self.charges(&cells.charges),
        }
    }

    fn charges(&mut self, cells: &ChargeCells) -> Charges {
        let amounts = [
            (Role::PerMonth, &cells.per_month),
            (Role::Minimum, &cells.minimum),
            (Role::PerEnd, &cells.per_end),
            (Role::OneTime, &cells.one_time),
        ];
        let [per_month, minimum, per_end, one_time] =
            amounts.map(|(role, cell)| self.charge(role, cell, limits::DOLLARS_PER_MONTH));
        // With nothing to spread, a term such as "month to month" changes no price.
        let term = cells.term_months.trim();
        let is_a_term = !term.is_empty()
            && (one_time > Decimal::ZERO
                || term.parse().is_ok_and(|months| (1..=LONGEST_TERM_MONTHS).contains(&months)));
        let term_months = is_a_term.then(|| self.whole(Role::TermMonths, "the term", term, LONGEST_TERM_MONTHS).max(1));
        let source = Source { place: cells.read_from.clone(), worked: cells.worked_out.clone() };
        let stated = Some(cells.exit_percent.trim()).filter(|cell| !cell.is_empty());
        let share = stated.map(|cell| exit_share(percent_in(&self.numbers, cell)));
        let exit_percent = share.and_then(|share| share.map_err(|cause| self.refuse(Role::ExitPercent, cause)).ok());
        Charges { per_month, minimum, per_end, one_time, term_months, exit_percent, source }
    }

    fn whole(&mut self, column: Role, what: &str, cell: &str, limit: u32) -> u32 {
        let whole = self.numbers.read(cell.trim(), Expect::Whole).and_then(|number| {
            let whole = number.to_whole().filter(|whole| (1..=limit).contains(whole));
            whole.ok_or_else(|| format!("must be a whole number from 1 to {}", grouped(limit.into())))
        });
        whole.map_err(|cause| self.refuse(column, format!("{what} {cause}"))).unwrap_or_default()
    }

    /// A rate that may be left out.
    fn charge(&mut self, column: Role, cell: &str, limit: u32) -> Decimal {
        if cell.trim().is_empty() { Decimal::ZERO } else { self.rate(column, cell, limit) }
    }

    fn rate(&mut self, column: Role, cell: &str, limit: u32) -> Decimal {
        let rate = self.numbers.money(cell.trim()).and_then(|(rate, currency)| match rate {
            _ if rate < Decimal::ZERO => Err("is negative".to_owned()),
            _ if rate > Decimal::whole(limit.into()) => Err(format!("is past the limit of {}", grouped(limit.into()))),
            _ => currency.map_or(Ok(()), |currency| currency::agree(&mut self.currency, &currency)).map(|()| rate),
        });
        rate.map_err(|cause| self.refuse(column, format!("the rate {cause}"))).unwrap_or_default()
    }
}
