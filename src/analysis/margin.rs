//! How sure a searched difference is. The whole comparison is repeated with other seeds and a small part of the budget,
//! and the spread of the repeats gives the margin. docs/margins.md explains the method, and measures it.

use serde::{Deserialize, Serialize};

use super::study::Study;
use crate::model::{Cents, money};
use crate::run::{Method, Options};

pub const REPEATS: usize = 5;
/// The share of the budget that a repeat gets.
pub const REPEAT_SHARE: f64 = 0.1;
/// A search's spread is taken to fall with this power of its budget: by a quarter for ten times as much.
const SPREAD_POWER: f64 = 0.125;
/// Costs that this many short repeats reach by themselves are costs that a whole search all but always reaches.
const REDISCOVERIES: usize = 2;
pub const MONTHS: Cents = 12;

/// What one table came to.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct TableCosts {
    pub kept: Cents,
    pub optimized: Cents,
}

impl TableCosts {
    /// Of each variant of a settled study.
    pub fn of(study: &Study) -> Vec<Self> {
        let costs =
            |at: usize| Self { kept: study.kept_under(at).cost, optimized: study.variants[at].cost(study.design(at)) };
        (0..study.variants.len()).map(costs).collect()
    }
}

/// Independent repeats of a comparison, at one budget.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Repeats {
    /// Their budget, over that of the comparison.
    pub share: f64,
    /// Each has the costs of every table.
    pub runs: Vec<Vec<TableCosts>>,
}

/// The options of each repeat, with seeds of their own. The 1973 method has no luck in it, and needs none.
pub fn repeat_options(options: &Options, count: usize) -> Vec<Options> {
    let repeat = |at: u64| Options {
        budget: options.budget.times(REPEAT_SHARE),
        seed: (options.seed.wrapping_mul(1009).wrapping_add(at).wrapping_mul(0x9E37_79B9_7F4A_7C15)) >> 32,
        ..options.clone()
    };
    let count = if options.method == Method::Search { count } else { 0 };
    (1..=count as u64).map(repeat).collect()
}

/// What a comparison found, and how far that can be trusted.
#[derive(Clone, Copy)]
pub struct Evidence<'a> {
    pub costs: &'a [TableCosts],
    pub repeats: &'a [Repeats],
    /// The method gives the same costs whatever the seed.
    pub is_exact: bool,
    pub currency: &'a str,
}

impl Evidence<'_> {
    /// How the second table's optimized cost differs from the first's.
    pub fn change(&self, from: usize, to: usize) -> Estimate {
        self.estimate([from, to], self.costs[from].optimized, |costs| costs[to].optimized - costs[from].optimized)
    }

    /// `figure` reads a difference off the costs of these two tables. Its percentage is of `base`.
    pub fn estimate(&self, tables: [usize; 2], base: Cents, figure: impl Fn(&[TableCosts]) -> Cents) -> Estimate {
        Estimate::new(figure(self.costs), self.margin(tables, figure), base, self.currency)
    }

    /// In cents. `None` if there are too few repeats to tell.
    fn margin(&self, tables: [usize; 2], figure: impl Fn(&[TableCosts]) -> Cents) -> Option<f64> {
        let runs = || self.repeats.iter().flat_map(|repeats| &repeats.runs);
        if runs().any(|run| run.len() != self.costs.len()) {
            return None;
        }
        let rediscoveries = |at: usize| runs().filter(|run| run[at].optimized == self.costs[at].optimized).count();
        if self.is_exact || tables.iter().all(|&at| rediscoveries(at) >= REDISCOVERIES) {
            return Some(0.0);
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

/// A difference between monthly costs, as it should be read.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Estimate {
    /// Between the designs that were found, exactly.
    pub cents: Cents,
    /// Rounded up to two digits. `None` if it wasn't measured.
    pub margin: Option<Cents>,
    /// The margin is as large as the difference.
    pub is_too_close: bool,
    /// The size of the difference, with no sign: `$846,000 ± $14,000`, or `$2,500.00` if it has no margin.
    pub monthly: String,
    pub yearly: String,
    /// Such as `$14,000`. Empty if there is none.
    pub margin_text: String,
    /// With its sign, and as many places as the margin warrants. Empty if the base is nought.
    pub percent: String,
}

impl Estimate {
    pub fn new(cents: Cents, margin: Option<f64>, base: Cents, currency: &str) -> Self {
        let margin = margin.map(rounded_up);
        let width = margin.unwrap_or(0);
        Self {
            cents,
            margin,
            is_too_close: width > 0 && cents.abs() <= width,
            monthly: size_text(cents, width, currency),
            yearly: size_text(cents * MONTHS, rounded_up((width * MONTHS) as f64), currency),
            margin_text: if width > 0 { whole_money(width, currency) } else { String::new() },
            percent: percent_text(cents, width, base),
        }
    }
}

/// What a margin's second digit counts, and never less than a whole unit of money.
fn step(margin: Cents) -> Cents {
    10_i64.pow(margin.max(1).ilog10().saturating_sub(1)).max(100)
}

fn rounded_up(margin: f64) -> Cents {
    let step = step(margin as Cents);
    (margin / step as f64).ceil() as Cents * step
}

fn whole_money(cents: Cents, currency: &str) -> String {
    money(cents, currency).trim_end_matches(".00").to_owned()
}

fn size_text(cents: Cents, margin: Cents, currency: &str) -> String {
    if margin == 0 {
        return money(cents.abs(), currency);
    }
    let step = step(margin);
    let size = (cents.abs() + step / 2) / step * step;
    format!("{} ± {}", whole_money(size, currency), whole_money(margin, currency))
}

fn percent_text(cents: Cents, margin: Cents, base: Cents) -> String {
    if base <= 0 {
        return String::new();
    }
    let percent = |cents: Cents| cents as f64 * 100.0 / base as f64;
    let places = match percent(margin) {
        1.0.. => 0,
        0.1.. => 1,
        _ => 2,
    };
    let sign = match cents {
        ..0 => "−",
        0 => "",
        _ => "+",
    };
    format!("{sign}{:.places$}%", percent(cents.abs()))
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::run::Budget;

    /// Tables that cost these many dollars.
    pub fn costs(dollars: &[Cents]) -> Vec<TableCosts> {
        dollars.iter().map(|dollars| TableCosts { kept: 0, optimized: dollars * 100 }).collect()
    }

    fn change(found: &[Cents], repeats: &[(f64, &[[Cents; 2]])]) -> Estimate {
        let batch = |&(share, runs): &(f64, &[[Cents; 2]])| Repeats {
            share,
            runs: runs.iter().map(|run| costs(run)).collect(),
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
    fn costs_that_repeats_reach_again_are_exact_and_one_repeat_tells_nothing() {
        let again = change(&[1000, 1456], &[(0.1, &[[1000, 1456], [1000, 1456], [1100, 1700]])]);
        assert_eq!((again.margin, &again.monthly[..]), (Some(0), "$456.00"));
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

    #[test]
    fn repeats_share_no_seed_and_take_a_tenth() {
        let of =
            |seed| repeat_options(&Options { seed, budget: Budget::Iterations(995), ..Options::default() }, REPEATS);
        let seeds: std::collections::HashSet<_> =
            (0..100).flat_map(of).map(|repeat| repeat.seed).chain(0..100).collect();
        assert_eq!(seeds.len(), 600);
        assert_eq!(of(1)[0].budget, Budget::Iterations(100));
    }
}
