//! What a report leads with: which table to take, what it comes to in a month and a year, and against what.

use serde::{Deserialize, Serialize};

use super::margin::{Estimate, Evidence, MONTHS, Repeats, TableCosts};
use crate::model::{Cents, money};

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
        ranked.sort_by_key(|&at| costs[at].optimized);
        let best = *ranked.first()?;
        let baseline = self.contenders.iter().position(|one| one.is_reference).unwrap_or(best);
        let change = |at: usize| match self.today {
            Some(today) => Some(evidence.estimate([at, at], today, |costs| costs[at].optimized - today)),
            None => (at != baseline).then(|| evidence.change(baseline, at)),
        };
        let bills: Vec<_> = (0..costs.len()).map(|at| bill(costs[at].optimized, change(at))).collect();
        let next = ranked.get(1).map(|&next| (&self.contenders[next], evidence.change(best, next)));
        let from_today = self.today.and(bills[best].change.as_ref());
        let sentence = match &next {
            Some((next, lead)) => self.choice(&self.contenders[best], next, lead, from_today),
            None => self.lone(&self.contenders[best], from_today),
        };
        let today = self.today.map(|today| bill(today, None));
        Some(Recommendation { sentence, best, baseline, lead: next.map(|next| next.1), today, bills })
    }

    fn choice(&self, best: &Contender, next: &Contender, lead: &Estimate, from_today: Option<&Estimate>) -> String {
        let cost = money(best.cost, &self.currency);
        let both = format!("Choose between “{}” and “{}” on other grounds than price", best.name, next.name);
        let today = from_today.map(against_today);
        if lead.is_too_close || lead.cents == 0 {
            let today = today.map(|today| format!(", and {today}")).unwrap_or_default();
            return if lead.is_too_close {
                format!("{both}: they are too close to call, within {} of {cost} a month{today}.", lead.margin_text)
            } else {
                format!("{both}: each costs {cost} a month{today}.")
            };
        }
        let verb = match from_today {
            Some(change) if best.is_reference && change.cents < 0 => format!("Stay with “{}” and re-route", best.name),
            Some(_) if best.is_reference => format!("Stay with “{}”", best.name),
            _ => format!("Choose “{}”", best.name),
        };
        let today = today.map(|today| format!(", and {today}")).unwrap_or_default();
        format!("{verb}: at {cost} a month it costs {} less than “{}”{today}.", lead.monthly, next.name)
    }

    fn lone(&self, only: &Contender, from_today: Option<&Estimate>) -> String {
        let costs = format!("under “{}” it costs {} a month", only.name, money(only.cost, &self.currency));
        match from_today {
            None => format!("Lease the network in this report: {costs}."),
            Some(change) if change.cents == 0 && only.is_reference => {
                format!("Keep today's network: {costs}, and no cheaper routes were found.")
            }
            Some(change) if change.cents < 0 => format!("Re-route the network: {costs}, {}.", against_today(change)),
            Some(change) => format!("Budget for the network in this report: {costs}, {}.", against_today(change)),
        }
    }
}

fn against_today(change: &Estimate) -> String {
    match change.cents {
        0 => "the same as today's network".to_owned(),
        _ if change.is_too_close => format!("within {} of today's network", change.margin_text),
        ..0 => format!("{} less than today's network", change.monthly),
        _ => format!("{} more than today's network", change.monthly),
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
            repeats: vec![Repeats { share: 1.0, runs: runs.iter().map(|run| costs(run)).collect() }],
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
