//! Raises or lowers rates by a percentage.

use crate::model::{Decimal, Refusal, Tariff, refuse};

/// Scaled rates are rounded to a millionth of a dollar.
const GRAIN: i128 = Decimal::UNIT / 1_000_000;

/// One service's rates, charges and quotes, or every service's, changed by `percent`.
pub fn scaled(tariff: &Tariff, service: Option<usize>, percent: f64) -> Result<Tariff, Refusal> {
    scaled_where(tariff, |at| service.is_none_or(|service| service == at), percent)
}

/// The same for the services at the chosen positions.
pub fn scaled_where(tariff: &Tariff, is_chosen: impl Fn(usize) -> bool, percent: f64) -> Result<Tariff, Refusal> {
    if !(-100.0..=10_000.0).contains(&percent) {
        return refuse("the change must be from -100% to 10,000%");
    }
    let millionths = 1_000_000 + (percent * 10_000.0).round() as i128;
    let mut tariff = tariff.clone();
    let mut rates = Vec::new();
    for (_, service) in tariff.services.iter_mut().enumerate().filter(|(at, _)| is_chosen(*at)) {
        rates.extend(service.charges.amounts_mut());
        for band in &mut service.bands {
            rates.extend(band.charges.amounts_mut().into_iter().chain([&mut band.per_mile]));
        }
    }
    for quote in tariff.quotes.iter_mut().filter(|quote| is_chosen(quote.service)) {
        rates.extend(quote.charges.amounts_mut().into_iter().chain([&mut quote.per_mile]));
    }
    for rate in rates {
        *rate = Decimal::from_raw((rate.raw() * millionths / 1_000_000 + GRAIN / 2) / GRAIN * GRAIN);
    }
    Ok(tariff)
}
