//! The conditions on a cover. Each is about one period, and weighs tallies: first the units of each size, and after
//! them the units of each stock.

use super::Cover;

/// Of a period's rows, the first so many are rounded again by each further size.
const ROUNDED_AGAIN: usize = 8;
/// Up to this many sizes that only stocks have, every choice of them is rounded as if it were all taken.
const FEW_LIMITED: usize = 3;

/// The weighted tallies must come to `least`.
#[derive(Clone, Debug)]
pub struct Row {
    pub period: usize,
    pub weights: Vec<(usize, f64)>,
    pub least: f64,
}

impl Row {
    pub fn at_least(tally: usize, period: usize, count: f64) -> Self {
        Self { period, weights: vec![(tally, 1.0)], least: count }
    }

    pub fn at_most(tally: usize, period: usize, count: f64) -> Self {
        Self { period, weights: vec![(tally, -1.0)], least: -count }
    }
}

pub fn of(cover: &Cover) -> Vec<Row> {
    let stocks = cover.stocks.iter().zip(cover.sizes.len()..);
    let mut rows: Vec<_> = stocks.map(|(stock, tally)| Row::at_most(tally, stock.period, stock.count.into())).collect();
    let is_limited = |&size: &usize| cover.spans.iter().all(|span| span.size != size || span.stock.is_some());
    let limited: Vec<_> = (0..cover.sizes.len()).filter(is_limited).collect();
    for (period, &need) in cover.needs.iter().enumerate().filter(|(_, need)| **need > 0) {
        let in_stock = |size: usize| {
            let there = cover.stocks.iter().filter(|stock| stock.size == size && stock.period <= period);
            there.map(|stock| i64::from(stock.count)).sum()
        };
        let limits: Vec<(usize, i64)> =
            limited.iter().map(|&size| (size, in_stock(size))).filter(|limit| limit.1 > 0).collect();
        let sum = Sum { weights: cover.sizes.iter().map(|&size| size.into()).collect(), least: need as i64 };
        rows.push(sum.row(period));
        for taken in choices(&limits) {
            rows.extend(sum.turned(&taken).roundings().iter().map(|rounded| rounded.turned(&taken).row(period)));
        }
    }
    rows
}

/// All of them if they are few, and otherwise none and the whole.
fn choices(limits: &[(usize, i64)]) -> Vec<Vec<(usize, i64)>> {
    if limits.len() > FEW_LIMITED {
        return vec![Vec::new(), limits.to_vec()];
    }
    let chosen = |bits: usize| (0..limits.len()).filter(|at| bits >> at & 1 == 1).map(|at| limits[at]).collect();
    (0..1 << limits.len()).map(chosen).collect()
}

/// A row in whole numbers, with a weight for each size.
#[derive(Clone)]
struct Sum {
    weights: Vec<i64>,
    least: i64,
}

impl Sum {
    fn row(&self, period: usize) -> Row {
        let largest = self.weights.iter().map(|weight| weight.abs()).fold(1, i64::max) as f64;
        let weights = self.weights.iter().map(|&weight| weight as f64 / largest).enumerate().collect();
        Row { period, weights, least: self.least as f64 / largest }
    }

    /// The same condition, counting of these sizes the units that are left out of so many. To turn it again undoes that.
    fn turned(&self, limits: &[(usize, i64)]) -> Self {
        let mut sum = self.clone();
        for &(size, most) in limits {
            sum.least -= sum.weights[size] * most;
            sum.weights[size] *= -1;
        }
        sum
    }

    /// What follows because units are whole: its mixed-integer roundings by one size after another. Without them a
    /// bound would pay for a tenth of a 100G line at a tenth of its price.
    fn roundings(self) -> Vec<Self> {
        let mut sums = vec![self];
        for size in 0..sums[0].weights.len() {
            for at in 0..sums.len().min(ROUNDED_AGAIN) {
                let Self { weights, least } = &sums[at];
                let divisor = weights[size].max(1);
                if let odd @ 1.. = least.rem_euclid(divisor) {
                    let rounded = |amount: i64| amount.div_euclid(divisor) * odd + amount.rem_euclid(divisor).min(odd);
                    sums.push(Self {
                        weights: weights.iter().map(|&weight| rounded(weight)).collect(),
                        least: rounded(*least),
                    });
                }
            }
        }
        sums.split_off(1)
    }
}
