//! Tests an ask: the caller searches again with the one quote at the lower price.

use super::ring::Rings;
use super::{AskVerdict, words, worth};
use crate::analysis::Estimate;
use crate::analysis::margin::{Evidence, Repeats, TableCosts};
use crate::model::{Cents, Charges, CityId, Decimal, Design, Problem, Quote, Refusal, Tariff, ordered, refuse};
use crate::repair::cheapest;

pub struct AskTrial {
    /// With the quote at the price asked.
    pub problem: Problem,
    /// Where the search should start: with the change that the estimate rests on, if that pays.
    pub start: Design,
    /// At today's prices, with the design that the ask is for.
    pub original: Problem,
    pub design: Design,
    ends: [CityId; 2],
    service: usize,
    price: Cents,
}

impl AskTrial {
    pub fn new(
        problem: &Problem,
        design: &Design,
        (ends, service): ([u32; 2], usize),
        price: Cents,
    ) -> Result<Self, Refusal> {
        let ends = ordered(CityId(ends[0]), CityId(ends[1]));
        let is_it = |quote: &Quote| {
            let cities = quote.ends.map(|site| problem.sites[site]);
            quote.service == service && ends.iter().all(|&end| cities.contains(&Some(end)))
        };
        let mut tariff = Tariff::clone(&problem.tariff);
        let Some(&Quote { ends: quoted, .. }) = tariff.quotes.iter().find(|quote| is_it(quote)) else {
            return refuse("the table has no such quote");
        };
        if price < 0 {
            return refuse("the price must be 0 or more");
        }
        tariff.quotes.retain(|quote| !is_it(quote));
        let per_month = Decimal::from_cents(price);
        tariff.quotes.push(Quote {
            service,
            ends: quoted,
            charges: Charges { per_month, ..Charges::default() },
            ..Quote::default()
        });
        let cheaper = problem.under(tariff)?;

        let mut rings = Rings::new(problem, design);
        let shifts = rings.shifts(ends);
        let shifted = worth(&rings, ends, service, &shifts).map(|worth| rings.shifted(ends, shifts[worth.shift]));
        let start = cheapest(&cheaper, shifted.iter().chain([design]));
        Ok(Self {
            problem: cheaper,
            start: start.map_or_else(|| design.clone(), |start| start.1),
            original: problem.clone(),
            design: design.clone(),
            ends,
            service,
            price,
        })
    }

    /// `found` is the search's design for [`Self::problem`]. The repeats are of [`Self::original`] and of that.
    pub fn verdict(&self, found: &Design, repeats: &[Repeats]) -> AskVerdict {
        let Self { ends, service, price, .. } = *self;
        let bill = self.problem.bill(found);
        let units = bill.links.iter().find(|link| link.ends == ends).map_or(0, |link| link.units[service]);
        let units = self.problem.tariff.services[service].count(units.into(), self.problem.network.wires_per_circuit);
        let before = TableCosts { kept: self.original.cost(&self.design), optimized: self.original.cost(found) };
        let costs = [before, TableCosts { kept: 0, optimized: bill.sum() }];
        // What a further search saves at today's prices too is no effect of the lower one. The repeats' own kept costs
        // won't do for the design's: with leases they are today's bill.
        let saved = |costs: &[TableCosts]| before.kept.min(costs[0].optimized) - costs[1].optimized;
        let Estimate { cents: saving, margin, .. } =
            Evidence { costs: &costs, repeats, is_exact: false, currency: "" }.estimate(&[1], 0, saved);
        let ends = ends.map(|city| city.0);
        let verdict =
            AskVerdict { units, cost: bill.sum(), saving, margin, sentence: String::new(), ends, service, price };
        AskVerdict { sentence: words::sentence(&self.problem, &verdict), ..verdict }
    }
}
