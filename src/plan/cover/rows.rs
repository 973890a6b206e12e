//! The conditions on a cover. Each is about one period, and weighs tallies: first the units of each size, and after
//! them the units of each stock.

use super::Cover;

/// Of a period's rows, the first so many are rounded again by each further size.
const ROUNDED_AGAIN: usize = 8;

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
    for (period, &need) in cover.needs.iter().enumerate().filter(|(_, need)| **need > 0) {
        for (weights, least) in roundings(&cover.sizes, need) {
            let largest = weights.iter().copied().fold(1, u64::max) as f64;
            let weights = weights.iter().map(|&weight| weight as f64 / largest).enumerate().collect();
            rows.push(Row { period, weights, least: least as f64 / largest });
        }
    }
    rows
}

/// The need for capacity, and what follows from it because units are whole: its mixed-integer roundings by one size
/// after another. Without them a bound would pay for a tenth of a 100G line at a tenth of its price.
fn roundings(sizes: &[u32], need: u64) -> Vec<(Vec<u64>, u64)> {
    let mut rows = vec![(sizes.iter().map(|&size| u64::from(size)).collect::<Vec<_>>(), need)];
    for size in 0..sizes.len() {
        for at in 0..rows.len().min(ROUNDED_AGAIN) {
            let (weights, least) = &rows[at];
            let divisor = weights[size];
            if let odd @ 1.. = least % divisor {
                let rounded = |amount: u64| amount / divisor * odd + (amount % divisor).min(odd);
                rows.push((weights.iter().map(|&weight| rounded(weight)).collect(), rounded(*least)));
            }
        }
    }
    rows
}
