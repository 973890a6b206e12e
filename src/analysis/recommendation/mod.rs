//! What a report leads with: which table to take, what it comes to in a month and a year, and against what.

mod words;

use serde::{Deserialize, Serialize};

use super::estimate::{Estimate, MONTHS};
use super::margin::{Evidence, Repeats, TableCosts};
use crate::model::Cents;
use crate::sorting::Sorting;

/// A rate table, with the cost of the best design for it.
#[derive(Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Contender {
    pub name: String,
    pub cost: Cents,
    pub is_reference: bool,
}

#[derive(Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Decision {
    pub contenders: Vec<Contender>,
    /// Their runs are in the order of the contenders.
    pub repeats: Vec<Repeats>,
    pub is_exact: bool,
    /// What the user's own routes cost under the reference table.
    pub today: Option<Cents>,
    pub currency: String,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Bill {
    pub monthly: Cents,
    pub yearly: Cents,
    /// From today's network, or else from the baseline. `None` for that itself.
    pub change: Option<Estimate>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Recommendation {
    pub sentence: String,
    /// The cheapest contender. The earlier wins a tie.
    pub best: usize,
    /// The reference, or the cheapest if the reference isn't among them.
    pub baseline: usize,
    /// How much more the next cheapest costs.
    pub lead: Option<Estimate>,
    pub today: Option<Bill>,
    /// One for each contender.
    pub bills: Vec<Bill>,
}

fn bill(monthly: Cents, change: Option<Estimate>) -> Bill {
    Bill { monthly, yearly: monthly * MONTHS, change }
}

impl Decision {
    /// `None` if there are no contenders.
    pub fn recommendation(&self) -> Option<Recommendation> {
        let costs: Vec<_> = self.contenders.iter().map(|one| TableCosts { kept: 0, optimized: one.cost }).collect();
        let evidence =
            Evidence { costs: &costs, repeats: &self.repeats, is_exact: self.is_exact, currency: &self.currency };
        let mut ranked: Vec<_> = (0..costs.len()).collect();
        ranked.order_by_key(|&at| costs[at].optimized);
        let best = *ranked.first()?;
        let baseline = self.contenders.iter().position(|one| one.is_reference).unwrap_or(best);
        let change = |at: usize| match self.today {
            Some(today) => Some(evidence.estimate(&[at], today, |costs| costs[at].optimized - today)),
            None => (at != baseline).then(|| evidence.change(baseline, at)),
        };
        let bills: Vec<_> = (0..costs.len()).map(|at| bill(costs[at].optimized, change(at))).collect();
        let next = ranked.get(1).map(|&next| (&self.contenders[next], evidence.change(best, next)));
        let from_today = self.today.and(bills[best].change.as_ref());
        let sentence = match &next {
            Some((next, lead)) => words::choice(&self.currency, &self.contenders[best], next, lead, from_today),
            None => words::lone(&self.currency, &self.contenders[best], from_today),
        };
        let today = self.today.map(|today| bill(today, None));
        Some(Recommendation { sentence, best, baseline, lead: next.map(|next| next.1), today, bills })
    }
}

#[cfg(test)]
mod tests {
    use super::super::margin::tests::costs;
    use super::*;

    fn advice(dollars: &[Cents], runs: &[[Cents; 2]], today: Option<Cents>) -> Recommendation {
        let contender = |(at, dollars): (usize, &Cents)| Contender {
            name: ["old", "new"][at].to_owned(),
            cost: dollars * 100,
            is_reference: at == 0,
        };
        let decision = Decision {
            contenders: dollars.iter().enumerate().map(contender).collect(),
            repeats: vec![Repeats {
                share: 1.0,
                runs: runs.iter().map(|run| costs(run)).collect(),
                ..Repeats::default()
            }],
            is_exact: false,
            today: today.map(|today| today * 100),
            currency: "$".to_owned(),
        };
        decision.recommendation().unwrap()
    }

    #[test]
    fn the_cheapest_is_recommended_only_beyond_the_margin() {
        let runs = [[1100, 600], [1100, 700], [1100, 800]];
        let clear = advice(&[1000, 500], &runs, None);
        assert_eq!(clear.sentence, "Choose “new”: at $500.00 a month it costs $500 ± $300 less than “old”.");
        assert_eq!((clear.best, clear.baseline, clear.bills[1].yearly), (1, 0, 600_000));
        assert!(advice(&[1000, 900], &runs, None).sentence.contains("too close to call, within $300 of $900.00"));
        assert!(advice(&[1000, 1000], &[], None).sentence.ends_with("each costs $1,000.00 a month."));
    }

    #[test]
    fn todays_network_is_the_yardstick_where_there_is_one() {
        let stay = advice(&[1000, 1500], &[], Some(1200));
        assert!(stay.sentence.starts_with("Stay with “old” and re-route"));
        assert!(stay.sentence.ends_with("and $200.00 less than today's network."));
        assert_eq!(stay.bills[1].change.as_ref().unwrap().yearly, "$3,600.00");
        assert!(advice(&[1000], &[], Some(1000)).sentence.starts_with("Keep today's network"));
        assert!(advice(&[1000], &[], Some(900)).sentence.ends_with("$100.00 more than today's network."));
    }
}
