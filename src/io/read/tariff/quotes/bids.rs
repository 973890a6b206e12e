//! Sorts a sheet's bids into carriers and services, and makes a rate table of each carrier's.

use rustc_hash::FxHashMap;

use super::sizes::Size;
use crate::io::read::cities::folded;
use crate::io::read::speed::Speed;
use crate::io::read::tariff::cells::{CellFault, QuoteCells, ServiceCells, TableCells};
use crate::io::read::tariff::check::two_currencies;
use crate::io::read::tariff::from_cells;
use crate::io::read::{Table, currency};
use crate::io::{Fault, Faults};
use crate::model::{Decimal, Installation, Measure, Tariff, grouped, limits};

/// One price for one line.
pub struct Bid<'a> {
    /// Empty if the sheet names none.
    pub carrier: &'a str,
    pub size: Size,
    pub ends: [&'a str; 2],
    pub per_month: Decimal,
    pub installation: Installation,
    /// With the cell that shows it.
    pub currency: Option<(&'a str, String)>,
}

struct Service {
    /// What it was first listed as, and where.
    size: Size,
    row: u32,
    product_key: String,
}

#[derive(Default)]
struct Carrier {
    name: String,
    services: Vec<Service>,
    quotes: Vec<QuoteCells>,
    /// Of each quote.
    rows: Vec<u32>,
    currency: Option<String>,
}

pub struct Carriers {
    list: Vec<Carrier>,
    /// By their folded names.
    places: FxHashMap<String, usize>,
    quotes: usize,
    measure: Measure,
    /// Whether a service's name stands for one size, as in Telpak's own columns.
    has_one_size_a_name: bool,
}

impl Carriers {
    pub fn new(measure: Measure, has_one_size_a_name: bool) -> Self {
        Self { list: Vec::new(), places: FxHashMap::default(), quotes: 0, measure, has_one_size_a_name }
    }

    /// The error is a cell, if one is at fault, and the cause.
    pub fn add<'a>(&mut self, row: u32, bid: Bid<'a>) -> Result<(), (Option<&'a str>, String)> {
        let at = *self.places.entry(folded(bid.carrier)).or_insert(self.list.len());
        if at == self.list.len() {
            self.list.push(Carrier { name: bid.carrier.to_owned(), ..Carrier::default() });
        }
        let carrier = &mut self.list[at];
        if let Some((cell, label)) = &bid.currency {
            let known = carrier.currency.as_ref().unwrap_or(label);
            let clash = || (Some(*cell), format!("the rate {}", two_currencies(label, known)));
            carrier.currency = Some(currency::common(known, label).ok_or_else(clash)?.to_owned());
        }
        let service = carrier.service(row, bid.size, self.has_one_size_a_name).map_err(|cause| (None, cause))?;
        let [from, to] = bid.ends.map(str::to_owned);
        carrier.quotes.push(QuoteCells {
            service,
            from,
            to,
            per_month: bid.per_month.to_string(),
            per_mile: String::new(),
            one_time: bid.installation.one_time.to_string(),
            term_months: bid.installation.term_months.to_string(),
        });
        carrier.rows.push(row);
        self.quotes += 1;
        Ok(())
    }

    /// Asked after every row, so that a sheet that is too large is refused without being read to its end.
    pub fn limit_passed(&self) -> Option<String> {
        if self.quotes > limits::QUOTES {
            Some(format!("{} quotes", grouped(limits::QUOTES as u64)))
        } else if self.list.len() > limits::SERVICES {
            Some(format!("{} carriers", limits::SERVICES))
        } else {
            let is_past = self.list.iter().any(|carrier| carrier.services.len() > limits::SERVICES);
            is_past.then(|| format!("{} services", limits::SERVICES))
        }
    }

    pub fn tariffs(self, table: &Table) -> Result<Vec<(String, Tariff)>, Faults> {
        let mut faults = Faults::default();
        let mut tariffs = Vec::new();
        let is_alone = self.list.len() == 1;
        for carrier in self.list {
            if carrier.name.is_empty() && !is_alone {
                let row = carrier.rows.first().copied().unwrap_or_default();
                faults
                    .add(|| Fault::at(table.label(), row, "", "the carrier is missing, though other prices have one"));
            }
            let services = carrier.services.iter().map(|service| ServiceCells {
                name: carrier.name_of(service, self.measure == Measure::Mbps && !self.has_one_size_a_name),
                circuits: service.size.whole.to_string(),
                ..ServiceCells::default()
            });
            let services = services.collect();
            let currency = carrier.currency.unwrap_or_default();
            let cells = TableCells {
                measure: self.measure,
                currency,
                services,
                quotes: carrier.quotes,
                ..TableCells::default()
            };
            match from_cells(&cells) {
                Ok(tariff) if carrier.name.is_empty() => tariffs.push((table.sheet.name().to_owned(), tariff)),
                Ok(tariff) => tariffs.push((carrier.name, tariff)),
                Err(bad_cells) => {
                    for CellFault { service, quote, cause, .. } in bad_cells {
                        let (row, value) = match quote {
                            Some(quote) => (carrier.rows[quote], ""),
                            None => (carrier.services[service].row, cells.services[service].name.as_str()),
                        };
                        faults.add(|| Fault::at(table.label(), row, value, cause));
                    }
                }
            }
        }
        faults.or(tariffs)
    }
}

impl Carrier {
    fn service(&mut self, row: u32, size: Size, has_one_size_a_name: bool) -> Result<usize, String> {
        let product_key = folded(&size.product);
        let is_namesake = |service: &Service| service.product_key == product_key;
        if let Some(at) =
            self.services.iter().position(|service| is_namesake(service) && service.size.whole == size.whole)
        {
            return Ok(at);
        }
        if let Some(other) = self.services.iter().find(|service| is_namesake(service))
            && has_one_size_a_name
            && !product_key.is_empty()
        {
            return Err(format!("row {} gives this service another size", other.row));
        }
        self.services.push(Service { size, row, product_key });
        Ok(self.services.len() - 1)
    }

    /// The sheet's own name, with the size where that name has several, or where it should show a speed and has none.
    fn name_of(&self, service: &Service, shows_speed: bool) -> String {
        let Size { product, name, .. } = &service.size;
        let is_shared = self.services.iter().filter(|other| other.product_key == service.product_key).count() > 1;
        let lacks_size = product.is_empty() || (shows_speed && Speed::read(product).is_none());
        if is_shared || lacks_size { format!("{product} {name}").trim().to_owned() } else { product.clone() }
    }
}
