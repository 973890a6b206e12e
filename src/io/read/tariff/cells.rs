//! A rate table as cells of text: what a file's rows are gathered into, and what the editor shows.

use serde::{Deserialize, Serialize};

use crate::io::read::columns::Role;
use crate::model::{Band, Decimal, Installation, Length, Measure, Quote, Service, Tariff};

/// Lengths are in the table's unit, whatever the fields are called.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct BandCells {
    pub up_to_miles: String,
    pub per_mile: String,
    /// This and the next two count only in a flat service.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub per_month: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub one_time: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub term_months: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct ServiceCells {
    pub name: String,
    /// The size of a unit, in the table's measure.
    pub circuits: String,
    /// This and the next two count only with bands that add up.
    pub per_month: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub one_time: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub term_months: String,
    /// None, for a service that is on offer only where it is quoted.
    pub bands: Vec<BandCells>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub flat: bool,
    /// In a combination, the table that the service came from.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub carrier: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct QuoteCells {
    /// A position in the table's services.
    pub service: usize,
    pub from: String,
    pub to: String,
    pub per_month: String,
    pub per_mile: String,
    pub one_time: String,
    pub term_months: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct TableCells {
    pub measure: Measure,
    pub length: Length,
    /// Empty if the table names none.
    pub currency: String,
    pub services: Vec<ServiceCells>,
    pub quotes: Vec<QuoteCells>,
}

/// A bad cell. A fault in a service's own cells is at its first band.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct CellFault {
    pub service: usize,
    pub band: usize,
    /// A position in the table's quotes, if the cell is in one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub quote: Option<usize>,
    /// Sizes are under `circuits` and lengths under `up_to_miles` and `per_mile`, whatever the table's units.
    #[cfg_attr(feature = "wasm", tsify(type = "string"))]
    pub column: Role,
    pub cause: String,
}

impl TableCells {
    pub fn of(tariff: &Tariff) -> Self {
        Self {
            measure: tariff.measure,
            length: tariff.length,
            currency: tariff.currency.clone().unwrap_or_default(),
            services: tariff.services.iter().map(service_cells).collect(),
            quotes: tariff.quotes.iter().map(|quote| quote_cells(quote, &tariff.sites)).collect(),
        }
    }

    /// Replaces the quote at `row`, adds one if there is no row, or deletes one if there is no quote.
    /// A service that is left with no price goes too.
    pub fn set_quote(&mut self, row: Option<usize>, quote: Option<QuoteCells>) -> Result<(), &'static str> {
        let Some(row) = row else {
            self.quotes.extend(quote);
            return Ok(());
        };
        let service = self.quotes.get(row).ok_or("there is no such quote")?.service;
        self.quotes.splice(row..=row, quote);
        if self.services[service].bands.is_empty() && self.quotes.iter().all(|quote| quote.service != service) {
            self.services.remove(service);
            self.quotes.iter_mut().filter(|quote| quote.service > service).for_each(|quote| quote.service -= 1);
        }
        Ok(())
    }
}

fn service_cells(service: &Service) -> ServiceCells {
    let carrier = service.carrier.clone().unwrap_or_default();
    let name = service.carrier.as_ref().and_then(|carrier| service.name.strip_prefix(carrier)?.strip_prefix(' '));
    let [one_time, term_months] = installation_cells(service.installation);
    let adds_up = !service.is_flat && !service.bands.is_empty();
    ServiceCells {
        name: name.unwrap_or(&service.name).to_owned(),
        circuits: service.circuits.to_string(),
        per_month: if adds_up { service.per_month.to_string() } else { String::new() },
        one_time,
        term_months,
        bands: service.bands.iter().map(|band| band_cells(band, service.is_flat)).collect(),
        flat: service.is_flat,
        carrier,
    }
}

fn band_cells(band: &Band, is_flat: bool) -> BandCells {
    let [one_time, term_months] = installation_cells(band.installation);
    BandCells {
        up_to_miles: band.up_to_miles.map(|miles| miles.to_string()).unwrap_or_default(),
        per_mile: rate_cell(band.per_mile),
        per_month: if is_flat { band.per_month.to_string() } else { String::new() },
        one_time,
        term_months,
    }
}

fn quote_cells(quote: &Quote, sites: &[String]) -> QuoteCells {
    let [one_time, term_months] = installation_cells(quote.installation);
    QuoteCells {
        service: quote.service,
        from: sites[quote.ends[0]].clone(),
        to: sites[quote.ends[1]].clone(),
        per_month: rate_cell(quote.per_month),
        per_mile: if quote.per_mile == Decimal::ZERO { String::new() } else { rate_cell(quote.per_mile) },
        one_time,
        term_months,
    }
}

/// 2.1 as 2.10.
fn rate_cell(rate: Decimal) -> String {
    format!("{rate}{}", if rate.places() == 1 { "0" } else { "" })
}

fn installation_cells(installation: Installation) -> [String; 2] {
    if installation == Installation::default() {
        return Default::default();
    }
    [rate_cell(installation.one_time), installation.term_months.to_string()]
}
