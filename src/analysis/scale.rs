//! Raises or lowers rates by a percentage.

use crate::model::{Decimal, Tariff};

/// Scaled rates are rounded to a millionth of a dollar.
const GRAIN: i128 = Decimal::UNIT / 1_000_000;

/// One service's rates and fixed charge, or every service's, changed by `percent`.
pub fn scaled(tariff: &Tariff, service: Option<usize>, percent: f64) -> Result<Tariff, &'static str> {
    if !(-100.0..=10_000.0).contains(&percent) {
        return Err("the change must be from -100% to 10,000%");
    }
    let millionths = 1_000_000 + (percent * 10_000.0).round() as i128;
    let mut tariff = tariff.clone();
    for (_, chosen) in
        tariff.services.iter_mut().enumerate().filter(|(at, _)| service.is_none_or(|service| service == *at))
    {
        for rate in chosen.bands.iter_mut().map(|band| &mut band.per_mile).chain([&mut chosen.per_month]) {
            *rate = Decimal::from_raw((rate.raw() * millionths / 1_000_000 + GRAIN / 2) / GRAIN * GRAIN);
        }
    }
    Ok(tariff)
}
