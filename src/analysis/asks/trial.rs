//! Tests an ask: the caller searches again with the one quote at the lower price.

use serde::Serialize;

use super::ring::Layout;
use super::worth;
use crate::analysis::fit;
use crate::model::{Cents, CityId, Decimal, Design, Problem, Quote, Report, Tariff, money, ordered};

pub struct AskTrial {
    /// With the quote at the price asked.
    pub problem: Problem,
    /// Where the search should start: with the change that the estimate rests on, if that pays.
    pub start: Design,
    original: Problem,
    cost_before: Cents,
    ends: [CityId; 2],
    service: usize,
    price: Cents,
}

/// What a search made of a quote at a lower price.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct AskVerdict {
    /// The units of it that the new design leases.
    pub units: f64,
    /// The bill at the lower price.
    pub cost: Cents,
    /// Against the cheaper of the old and the new design at today's prices.
    pub saving: Cents,
    pub sentence: String,
}

impl AskTrial {
    pub fn new(
        problem: &Problem,
        design: &Design,
        (ends, service): ([u32; 2], usize),
        price: Cents,
        max_detour: Option<f64>,
    ) -> Result<Self, String> {
        let ends = ordered(CityId(ends[0]), CityId(ends[1]));
        let is_it = |quote: &Quote| {
            let cities = quote.ends.map(|site| problem.sites[site]);
            quote.service == service && ends.iter().all(|&end| cities.contains(&Some(end)))
        };
        let mut tariff = Tariff::clone(&problem.tariff);
        let quoted = tariff.quotes.iter().find(|quote| is_it(quote)).ok_or("the table has no such quote")?.ends;
        if price < 0 {
            return Err("the price must be 0 or more".to_owned());
        }
        tariff.quotes.retain(|quote| !is_it(quote));
        let per_month = Decimal::from_raw(i128::from(price) * Decimal::UNIT / 100);
        tariff.quotes.push(Quote { service, ends: quoted, per_month, ..Quote::default() });
        let cheaper = problem.under(tariff).map_err(|cause| cause.to_string())?;

        let mut layout = Layout::new(problem, design, max_detour);
        let shifts = layout.shifts(ends);
        let shifted = worth(&layout, ends, service, &shifts).map(|worth| layout.shifted(ends, shifts[worth.shift]));
        let start = fit::cheapest(&cheaper, shifted.iter().chain([design]), max_detour);
        Ok(Self {
            problem: cheaper,
            start: start.map_or_else(|| design.clone(), |start| start.1),
            original: problem.clone(),
            cost_before: problem.cost(design),
            ends,
            service,
            price,
        })
    }

    /// `found` is the search's design for [`Self::problem`].
    pub fn verdict(&self, found: &Design) -> AskVerdict {
        let report = Report::new(&self.problem, found);
        let (network, service) = (&self.problem.network, &self.problem.tariff.services[self.service]);
        let units = report.links.iter().find(|link| link.ends == self.ends).map_or(0, |link| link.units[self.service]);
        let units = if service.circuits == 1 { network.circuits(units) } else { units.into() };
        let cost = report.statistics.total_cost;
        // What a further search saves at today's prices too is no effect of the lower one.
        let saving = self.cost_before.min(self.original.cost(found)) - cost;

        let money = |cents| money(cents, &report.statistics.units.currency);
        let quote = format!("At {}, {} on {}", money(self.price), service.name, network.cities.pair_text(self.ends));
        let sentence = if units > 0.0 {
            format!(
                "{quote} is used ({} leased), and saves {} a month.",
                (units * 100.0).round() / 100.0,
                money(saving)
            )
        } else {
            format!("{quote} was still not used.")
        };
        AskVerdict { units, cost, saving, sentence }
    }
}
