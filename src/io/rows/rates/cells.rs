//! A rate table as cells of text: what a file's rows are gathered into, and what the editor shows.

use serde::{Deserialize, Serialize};

use crate::io::reading::Role;
use crate::model::{Band, Charges, Decimal, Length, Measure, Quote, Service, Tariff};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", default)]
pub struct ChargeCells {
    pub per_month: String,
    pub one_time: String,
    pub term_months: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub per_end: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub minimum: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub exit_percent: String,
    /// The file and row. An editor empties this and the next when it changes a price.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub read_from: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub worked_out: String,
}

/// Lengths are in the table's unit, whatever the fields are called.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct BandCells {
    pub up_to_miles: String,
    pub per_mile: String,
    /// They count only in a flat service.
    #[serde(flatten)]
    pub charges: ChargeCells,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct ServiceCells {
    pub name: String,
    /// The size of a unit, in the table's measure.
    pub circuits: String,
    /// They count only with bands that add up.
    #[serde(flatten)]
    pub charges: ChargeCells,
    /// None, for a service that is on offer only where it is quoted.
    pub bands: Vec<BandCells>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub flat: bool,
    /// The longest link that the bands price.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub max_miles: String,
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
    pub per_mile: String,
    #[serde(flatten)]
    pub charges: ChargeCells,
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
    let adds_up = !service.is_flat && !service.bands.is_empty();
    ServiceCells {
        name: name.unwrap_or(&service.name).to_owned(),
        circuits: service.circuits.to_string(),
        charges: if adds_up { ChargeCells::of(&service.charges) } else { ChargeCells::default() },
        bands: service.bands.iter().map(|band| band_cells(band, service.is_flat)).collect(),
        flat: service.is_flat,
        max_miles: service.reach.map(|miles| miles.to_string()).unwrap_or_default(),
        carrier,
    }
}

fn band_cells(band: &Band, is_flat: bool) -> BandCells {
    BandCells {
        up_to_miles: band.up_to_miles.map(|miles| miles.to_string()).unwrap_or_default(),
        per_mile: rate_cell(band.per_mile),
        charges: if is_flat { ChargeCells::of(&band.charges) } else { ChargeCells::default() },
    }
}

fn quote_cells(quote: &Quote, sites: &[String]) -> QuoteCells {
    QuoteCells {
        service: quote.service,
        from: sites[quote.ends[0]].clone(),
        to: sites[quote.ends[1]].clone(),
        per_mile: if_any(quote.per_mile),
        charges: ChargeCells { per_month: rate_cell(quote.charges.per_month), ..ChargeCells::of(&quote.charges) },
    }
}

impl ChargeCells {
    pub fn of(charges: &Charges) -> Self {
        Self {
            per_month: charges.per_month.to_string(),
            one_time: if_any(charges.one_time),
            term_months: charges.term_months.map(|months| months.to_string()).unwrap_or_default(),
            per_end: if_any(charges.per_end),
            minimum: if_any(charges.minimum),
            exit_percent: charges.exit_percent.map(|percent| percent.to_string()).unwrap_or_default(),
            read_from: charges.source.place.clone(),
            worked_out: charges.source.worked.clone(),
        }
    }
}

/// 2.1 as 2.10.
fn rate_cell(rate: Decimal) -> String {
    format!("{rate}{}", if rate.places() == 1 { "0" } else { "" })
}

fn if_any(rate: Decimal) -> String {
    if rate == Decimal::ZERO { String::new() } else { rate_cell(rate) }
}
