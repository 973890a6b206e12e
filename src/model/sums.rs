//! A unit's price written out as a sum, with where it was read.

use serde::Serialize;

use super::charges::Stretches;
use super::{Charges, CityId, Decimal, Distance, Problem, Quote, Tariff, figure};
use crate::sorting::Sorting;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct PriceSum {
    /// Its position in the rate table.
    pub service: usize,
    /// `LON–AMS 10G: 900 + 2 × 150 + 3,600 / 36 = €1,300`.
    pub text: String,
    /// The file and the row. Empty for a price that was typed or changed.
    pub source: String,
}

impl Tariff {
    fn amount_text(&self, amount: Decimal) -> String {
        let currency = self.currency.as_deref().unwrap_or("$");
        format!("{currency}{}{}", if currency.ends_with(char::is_alphabetic) { " " } else { "" }, figure(amount))
    }

    /// `at_cities` has the code and the charge of each city that charges for an end.
    fn sum(
        &self,
        link: &str,
        service: usize,
        (charges, stretches): (&Charges, Stretches),
        at_cities: &[(&str, Decimal)],
    ) -> PriceSum {
        let mut left = charges.sum(stretches, self.length.noun());
        let mut price = charges.price(stretches);
        for &(code, charge) in at_cities {
            left += &format!(" + {} at {code}", figure(charge));
            price = price + charge;
        }
        let left = if left == figure(price) { String::new() } else { left + " = " };
        let text = format!("{link} {}: {left}{}", self.services[service].name, self.amount_text(price));
        PriceSum { service, text, source: charges.source.place.clone() }
    }

    /// The first few prices, with no network at hand: a rate by length is worked out for one of `miles`.
    pub(crate) fn first_sums(&self, count: usize, miles: Distance) -> Vec<PriceSum> {
        let length = format!("{miles} {}", self.length.noun());
        let by_distance = self.services.iter().enumerate().filter_map(|(at, service)| {
            let (charges, stretches) = service.rates(miles)?;
            Some(self.sum(&format!("{length} of"), at, (charges, &stretches), &[]))
        });
        let quoted = self.quotes.iter().map(|quote| {
            let link = format!("{}–{}", self.sites[quote.ends[0]], self.sites[quote.ends[1]]);
            self.sum(&link, quote.service, (&quote.charges, &[(miles, quote.per_mile)]), &[])
        });
        by_distance.chain(quoted).take(count).collect()
    }
}

impl Problem {
    /// Every price of a unit between two cities, with what they charge for its ends. Of one service's, the cheapest is
    /// first, and is the one that counts.
    pub(crate) fn sums_between(&self, [a, b]: [CityId; 2]) -> Vec<PriceSum> {
        let (cities, tariff) = (&self.network.cities, &self.tariff);
        let (link, miles) = (cities.pair_text([a, b]), cities.miles(a, b));
        let at_cities = [a, b].map(|city| (cities.code(city), cities.list[city].per_end));
        let at_cities: Vec<_> = at_cities.into_iter().filter(|city| city.1 > Decimal::ZERO).collect();
        let is_here =
            |quote: &&Quote| [a, b].iter().all(|&end| quote.ends.iter().any(|&site| self.sites[site] == Some(end)));
        let mut quotes: Vec<_> = tariff.quotes.iter().filter(is_here).collect();
        quotes.order_by_key(|quote| quote.price(miles));
        let mut sums = Vec::new();
        for (at, service) in tariff.services.iter().enumerate() {
            let quoted = quotes.iter().filter(|quote| quote.service == at);
            let mut rates: Vec<_> = quoted.map(|quote| (&quote.charges, vec![(miles, quote.per_mile)])).collect();
            if rates.is_empty() {
                rates.extend(service.rates(miles));
            }
            sums.extend(
                rates.iter().map(|(charges, stretches)| tariff.sum(&link, at, (charges, stretches), &at_cities)),
            );
        }
        sums
    }
}
