//! The cheapest choice of spans that gives each period its capacity. It knows nothing of months or money.
//!
//! It is a small integer program, solved by branch and bound. With the number of units of each size fixed in every
//! period, what is left is a flow, which the simplex method solves in whole numbers. So only those numbers are branched on.

mod factors;
mod rows;
mod simplex;

use std::ops::Range;

use self::rows::Row;
use self::simplex::{Basis, Outcome, Relaxed};

/// A count this near to a whole number is taken for it.
const WHOLE: f64 = 1e-7;
/// A choice must be this much cheaper to count as cheaper.
const GAIN: f64 = 0.5;
/// The first choice that the search comes to may take this much work, whatever the effort.
const PATIENCE: u64 = 50_000_000;
/// The most branches on the way to one choice.
const DEEPEST: usize = 500;

/// Units of one size, from one period up to another.
#[derive(Clone, Debug)]
pub struct Span {
    /// In [`Cover::sizes`].
    pub size: usize,
    /// In [`Cover::stocks`], if only so many can be had.
    pub stock: Option<usize>,
    pub periods: Range<usize>,
    /// Of one unit, and not below zero.
    pub cost: f64,
}

/// Units that all of its spans share. Those all begin in one period.
#[derive(Clone, Copy, Debug)]
pub struct Stock {
    pub size: usize,
    pub period: usize,
    pub count: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Cover {
    /// From the smallest.
    pub sizes: Vec<u32>,
    /// For each period.
    pub needs: Vec<u64>,
    pub stocks: Vec<Stock>,
    pub spans: Vec<Span>,
}

/// Positions of spans, each with its count.
type Picks = Vec<(usize, u32)>;

pub struct Choice {
    pub picks: Picks,
    /// Whether the search ended, so that no choice is cheaper.
    pub is_proven: bool,
}

impl Cover {
    /// `None` if there is too little to be had. `effort` is in steps of arithmetic, roughly.
    pub fn cheapest(&self, effort: u64) -> Option<Choice> {
        let picks = self.plain()?;
        if picks.is_empty() {
            return Some(Choice { picks, is_proven: true });
        }
        let mut search = Search {
            cover: self,
            rows: rows::of(self),
            cost: self.cost(&picks),
            best: Choice { picks, is_proven: true },
            work: 0,
            most_work: effort.max(PATIENCE),
            effort,
        };
        search.explore(Basis::default(), 0);
        Some(search.best)
    }

    /// All stocks for as long as they last, and then wherever a period lacks capacity, one size for the rest of the time.
    fn plain(&self) -> Option<Picks> {
        if self.needs.iter().all(|&need| need == 0) {
            return Some(Vec::new());
        }
        let mut picks: Picks = self.stocks.iter().map(|stock| (0, stock.count)).collect();
        for (at, span) in self.spans.iter().enumerate() {
            if let Some(stock) = span.stock.filter(|_| span.periods.end == self.needs.len()) {
                picks[stock].0 = at;
            }
        }
        for (period, &need) in self.needs.iter().enumerate() {
            if let lack @ 1.. = need.saturating_sub(self.capacity(&picks, period)) {
                let spans = self.spans.iter().enumerate();
                let to_the_end =
                    spans.filter(|(_, span)| span.stock.is_none() && span.periods == (period..self.needs.len()));
                let enough = to_the_end.map(|(at, span)| (at, lack.div_ceil(self.sizes[span.size].into()) as u32));
                picks.push(enough.min_by(|a, b| self.cost(&[*a]).total_cmp(&self.cost(&[*b])))?);
            }
        }
        Some(picks)
    }

    fn capacity(&self, picks: &[(usize, u32)], period: usize) -> u64 {
        let there = picks.iter().filter(|pick| self.spans[pick.0].periods.contains(&period));
        there.map(|&(span, count)| u64::from(count) * u64::from(self.sizes[self.spans[span].size])).sum()
    }

    fn cost(&self, picks: &[(usize, u32)]) -> f64 {
        picks.iter().map(|&(span, count)| self.spans[span].cost * f64::from(count)).sum()
    }

    /// In whole numbers, so that no error of the floats can let too little through.
    fn allows(&self, picks: &[(usize, u32)]) -> bool {
        let mut taken = vec![0; self.stocks.len()];
        for &(span, count) in picks {
            self.spans[span].stock.inspect(|&stock| taken[stock] += count);
        }
        self.stocks.iter().zip(taken).all(|(stock, taken)| taken <= stock.count)
            && self.needs.iter().enumerate().all(|(period, &need)| self.capacity(picks, period) >= need)
    }
}

struct Search<'a> {
    cover: &'a Cover,
    /// The last are the branches that lead to the present node.
    rows: Vec<Row>,
    best: Choice,
    cost: f64,
    work: u64,
    most_work: u64,
    effort: u64,
}

impl Search<'_> {
    fn explore(&mut self, mut basis: Basis, depth: usize) {
        let limits = simplex::Limits { cost: self.cost - GAIN, work: self.most_work };
        let relaxed = match basis.optimize(self.cover, &self.rows, limits, &mut self.work) {
            Outcome::Solved(relaxed) if depth <= DEEPEST => relaxed,
            Outcome::Beaten => return,
            Outcome::Solved(_) | Outcome::GaveUp => return self.best.is_proven = false,
        };
        let Some((size, period)) = self.most_broken(&relaxed) else { return self.consider(&basis, &relaxed) };
        let count = relaxed.tallies[size][period];
        let mut branches = [Row::at_least(size, period, count.ceil()), Row::at_most(size, period, count.floor())];
        if count.fract() < 0.5 {
            branches.reverse();
        }
        for branch in branches {
            self.rows.push(branch);
            self.explore(basis.clone(), depth + 1);
            self.rows.pop();
        }
    }

    /// The largest size of which some period has a part of a unit, and the middle one of the periods where that
    /// part is nearest a half.
    fn most_broken(&self, relaxed: &Relaxed) -> Option<(usize, usize)> {
        (0..self.cover.sizes.len()).rev().find_map(|size| {
            let parts = relaxed.tallies[size].iter().map(|count| (count - count.round()).abs());
            let largest = parts.clone().fold(0.0, f64::max);
            let periods: Vec<_> = parts.enumerate().filter(|part| part.1 > WHOLE.max(largest - WHOLE)).collect();
            Some((size, periods.get(periods.len() / 2)?.0))
        })
    }

    fn consider(&mut self, basis: &Basis, relaxed: &Relaxed) {
        let rounded = basis.spans.iter().zip(&relaxed.counts).map(|(&span, count)| (span, count.round() as u32));
        let picks: Picks = rounded.filter(|pick| pick.1 > 0).collect();
        if self.cover.allows(&picks) {
            self.most_work = self.effort;
            let cost = self.cover.cost(&picks);
            if cost < self.cost {
                (self.best.picks, self.cost) = (picks, cost);
            }
        } else {
            self.best.is_proven = false;
        }
    }
}
