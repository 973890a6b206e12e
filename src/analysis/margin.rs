//! How sure a searched difference is. A study is repeated with other seeds and a small part of its budget, and the spread
//! of the repeats gives the margin. docs/margins.md explains the method, and measures it.

use serde::{Deserialize, Serialize};

use super::estimate::Estimate;
use crate::model::Cents;

/// A search's spread is taken to fall with this power of its budget: by a quarter for ten times as much.
const SPREAD_POWER: f64 = 0.125;
/// Repeats that agree may all be stuck. So a margin is at least this share of the gap from a cost to its lower bound.
const LEAST_SHARE_OF_GAP: f64 = 0.01;

/// What one variant of a study came to.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct TableCosts {
    pub kept: Cents,
    pub optimized: Cents,
}

/// What is known of one variant with no search.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Proof {
    /// No design costs less.
    pub bound: Cents,
    /// Variants that are the same problem have the same number here.
    pub identity: usize,
}

/// Independent repeats of a study, at one budget.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Repeats {
    /// Their budget, over that of the study.
    pub share: f64,
    /// Each has the costs of every variant.
    pub runs: Vec<Vec<TableCosts>>,
    /// One for each variant, if they are known.
    #[serde(default)]
    pub proofs: Vec<Proof>,
    /// The kept routes are the user's own, so no search has a part in their cost.
    #[serde(default)]
    pub kept_is_given: bool,
}

/// What a study found, and how far that can be trusted.
#[derive(Clone, Copy)]
pub struct Evidence<'a> {
    pub costs: &'a [TableCosts],
    pub repeats: &'a [Repeats],
    /// The method gives the same costs whatever the seed.
    pub is_exact: bool,
    pub currency: &'a str,
}

impl Evidence<'_> {
    /// How the second variant's optimized cost differs from the first's.
    pub fn change(&self, from: usize, to: usize) -> Estimate {
        let searched: &[_] = if self.are_twins(from, to) { &[] } else { &[from, to] };
        self.estimate(searched, self.costs[from].optimized, |costs| costs[to].optimized - costs[from].optimized)
    }

    /// How the cost of the kept routes under a variant differs from their cost under the first.
    pub fn kept_change(&self, to: usize) -> Estimate {
        let searched: &[_] = if self.kept_is_given() || self.are_twins(0, to) { &[] } else { &[0] };
        self.estimate(searched, self.costs[0].kept, |costs| costs[to].kept - costs[0].kept)
    }

    /// What one variant's best design saves against the kept routes under another, or under the same.
    pub fn saving(&self, kept_under: usize, optimized: usize) -> Estimate {
        let searched: &[_] = match self.kept_is_given() {
            true => &[optimized],
            false if self.are_twins(0, kept_under) && self.are_twins(0, optimized) => &[],
            false => &[0, optimized],
        };
        self.estimate(searched, self.costs[kept_under].kept, |costs| {
            costs[kept_under].kept - costs[optimized].optimized
        })
    }

    /// `figure` reads a difference off the costs, and its percentage is of `base`. It rests on the searches for the
    /// `searched` variants.
    pub fn estimate(&self, searched: &[usize], base: Cents, figure: impl Fn(&[TableCosts]) -> Cents) -> Estimate {
        let margin = if self.is_exact { Some(0.0) } else { self.margin(searched, &figure) };
        Estimate::new(figure(self.costs), margin, base, self.currency)
    }

    fn proof(&self, variant: usize) -> Option<Proof> {
        self.repeats.last()?.proofs.get(variant).copied()
    }

    fn are_twins(&self, a: usize, b: usize) -> bool {
        a == b || self.proof(a).zip(self.proof(b)).is_some_and(|(a, b)| a.identity == b.identity)
    }

    fn kept_is_given(&self) -> bool {
        self.repeats.iter().any(|repeats| repeats.kept_is_given)
    }

    /// In cents. `None` if there are too few repeats to tell.
    fn margin(&self, searched: &[usize], figure: impl Fn(&[TableCosts]) -> Cents) -> Option<f64> {
        let spread = self.spread(figure)?;
        let gap = |&at: &usize| self.costs[at].optimized - self.proof(at).map_or(0, |proof| proof.bound);
        let least = LEAST_SHARE_OF_GAP * searched.iter().map(gap).max().unwrap_or(0) as f64;
        Some(match self.proof(0) {
            _ if least <= 0.0 => 0.0,
            // With no bound on record the gap is the whole cost, which is too harsh a floor for a measured spread.
            None if spread > 0.0 => spread,
            _ => spread.max(least),
        })
    }

    /// Student's interval from the repeats, shrunk for the study's larger budget.
    fn spread(&self, figure: impl Fn(&[TableCosts]) -> Cents) -> Option<f64> {
        if self.repeats.iter().flat_map(|repeats| &repeats.runs).any(|run| run.len() < self.costs.len()) {
            return None;
        }
        let mut squares = 0.0;
        let mut freedom = 0;
        let mut mean = 0.0;
        for repeats in self.repeats.iter().filter(|repeats| repeats.runs.len() > 1) {
            let values: Vec<_> = repeats.runs.iter().map(|run| figure(run) as f64).collect();
            mean = values.iter().sum::<f64>() / values.len() as f64;
            let shrink = libm::pow(repeats.share, SPREAD_POWER);
            squares += values.iter().map(|value| ((value - mean) * shrink).powi(2)).sum::<f64>();
            freedom += values.len() - 1;
        }
        (freedom > 0).then(|| {
            if squares > 0.0 {
                student(freedom) * (squares / freedom as f64).sqrt()
            } else {
                // Repeats that all stick at one figure show no spread, but a search that got past them shows doubt.
                (figure(self.costs) as f64 - mean).abs()
            }
        })
    }
}

/// The 95th percentile of Student's t, which leaves one time in ten outside the ±.
fn student(freedom: usize) -> f64 {
    const TABLE: [f64; 10] = [6.314, 2.920, 2.353, 2.132, 2.015, 1.943, 1.895, 1.860, 1.833, 1.812];
    TABLE.get(freedom - 1).copied().unwrap_or(1.645 + 1.62 / freedom as f64)
}

#[cfg(test)]
pub mod tests {
    use super::*;

    /// Tables that cost these many dollars.
    pub fn costs(dollars: &[Cents]) -> Vec<TableCosts> {
        dollars.iter().map(|dollars| TableCosts { kept: 0, optimized: dollars * 100 }).collect()
    }

    fn change(found: &[Cents], repeats: &[(f64, &[[Cents; 2]])]) -> Estimate {
        let batch = |&(share, runs): &(f64, &[[Cents; 2]])| Repeats {
            share,
            runs: runs.iter().map(|run| costs(run)).collect(),
            ..Repeats::default()
        };
        let repeats: Vec<_> = repeats.iter().map(batch).collect();
        Evidence { costs: &costs(found), repeats: &repeats, is_exact: false, currency: "$" }.change(0, 1)
    }

    /// The changes are 400, 500 and 600, so their standard deviation is 100.
    const SPREAD: &[[Cents; 2]] = &[[1100, 1500], [1100, 1600], [1100, 1700]];

    #[test]
    fn a_margin_is_students_interval_shrunk_for_the_longer_search() {
        assert_eq!(change(&[1000, 1456], &[(1.0, SPREAD)]).monthly, "$460 ± $300");
        assert_eq!(change(&[1000, 1456], &[(0.1, SPREAD)]).monthly, "$460 ± $220");
        assert_eq!(change(&[1000, 1456], &[(1.0, SPREAD), (1.0, SPREAD)]).monthly, "$460 ± $220");
    }

    #[test]
    fn repeats_that_agree_earn_no_zero_without_a_proof() {
        let margin = |found: [Cents; 2], proofs: &[(Cents, usize)]| {
            let proofs = proofs.iter().map(|&(dollars, identity)| Proof { bound: dollars * 100, identity }).collect();
            let repeats = [Repeats { share: 0.1, runs: vec![costs(&found); 5], proofs, kept_is_given: false }];
            Evidence { costs: &costs(&found), repeats: &repeats, is_exact: false, currency: "$" }.change(0, 1).margin
        };
        assert_eq!(margin([1000, 1456], &[(900, 0), (1056, 1)]), Some(400));
        assert_eq!(margin([1000, 1456], &[]), Some(1500));
        assert_eq!(margin([1000, 1456], &[(1000, 0), (1456, 1)]), Some(0), "both bounds are closed");
        assert_eq!(margin([1000, 1000], &[(900, 0), (900, 0)]), Some(0), "the tables are the same");
    }

    #[test]
    fn one_repeat_tells_nothing() {
        assert_eq!(change(&[1000, 1456], &[(0.1, &[[1000, 1456]])]).margin, None);
        assert_eq!(change(&[1000, 1456], &[]).margin, None);
    }

    #[test]
    fn repeats_that_stick_short_of_the_search_are_no_proof() {
        assert_eq!(change(&[1000, 1456], &[(0.1, &[[1000, 1500], [1000, 1500]])]).margin, Some(4400));
    }

    #[test]
    fn a_figure_is_rounded_to_its_margin() {
        let rise = Estimate::new(84_649_912, Some(1_320_050.0), 300_000_000, "$");
        assert_eq!(
            [rise.monthly, rise.yearly, rise.percent],
            ["$846,000 ± $14,000", "$10,160,000 ± $170,000", "+28.2%"]
        );
        assert!(!rise.is_too_close);
        assert!(Estimate::new(-1_400_000, Some(1_320_050.0), 0, "$").is_too_close);
        assert!(!Estimate::new(0, Some(0.0), 100, "$").is_too_close);
        assert_eq!(Estimate::new(-1234, Some(3.0), 0, "CHF").monthly, "CHF 12 ± CHF 1");
    }
}
