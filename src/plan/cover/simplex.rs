//! The cheapest cover in fractions of units, by the dual simplex method.
//!
//! A cover has thousands of spans and hundreds of rows, and only a few of each matter at a time. So a basis is just
//! those few, and is factored afresh at each step. No cost is below zero, so the empty basis is a sound start.

use super::factors::Factors;
use super::rows::Row;
use super::{Cover, Span};

/// A row that lacks less than this is met.
const MET: f64 = 1e-9;
/// A smaller pivot would leave the next basis nearly singular.
const LEAST_PIVOT: f64 = 1e-9;

/// The spans that are taken, and as many rows, which are met exactly.
#[derive(Clone, Default)]
pub struct Basis {
    pub spans: Vec<usize>,
    rows: Vec<usize>,
}

/// For each tally, a number for each period.
type Tallies = Vec<Vec<f64>>;

pub struct Relaxed {
    /// For each of the basis's spans.
    pub counts: Vec<f64>,
    pub tallies: Tallies,
}

pub enum Outcome {
    Solved(Relaxed),
    /// No cover meets the rows within the limit on cost.
    Beaten,
    GaveUp,
}

#[derive(Clone, Copy)]
pub struct Limits {
    pub cost: f64,
    pub work: u64,
}

/// A span or a row, by its place in the basis or by its position among all.
#[derive(Clone, Copy)]
enum Member {
    Taken(usize),
    Met(usize),
    Span(usize),
    Row(usize),
}

fn tallies_of(cover: &Cover, span: &Span) -> impl Iterator<Item = usize> + use<> {
    std::iter::once(span.size).chain(span.stock.map(|stock| cover.sizes.len() + stock))
}

fn no_tallies(cover: &Cover) -> Tallies {
    vec![vec![0.0; cover.needs.len() + 1]; cover.sizes.len() + cover.stocks.len()]
}

/// What one unit of the span adds to the row.
fn entry(cover: &Cover, row: &Row, span: &Span) -> f64 {
    if !span.periods.contains(&row.period) {
        return 0.0;
    }
    let counted = row.weights.iter().filter(|weight| tallies_of(cover, span).any(|tally| tally == weight.0));
    counted.map(|weight| weight.1).sum()
}

/// A weighted sum of rows, as running totals over the periods. What a span adds to it then takes two look-ups.
struct Blend(Tallies);

impl Blend {
    fn new<'a>(cover: &Cover, rows: impl Iterator<Item = (&'a Row, f64)>) -> Self {
        let mut totals = no_tallies(cover);
        for (row, times) in rows {
            row.weights.iter().for_each(|&(tally, weight)| totals[tally][row.period + 1] += times * weight);
        }
        for totals in &mut totals {
            (1..totals.len()).for_each(|at| totals[at] += totals[at - 1]);
        }
        Self(totals)
    }

    #[inline]
    fn of(&self, cover: &Cover, span: &Span) -> f64 {
        let within = |tally: usize| self.0[tally][span.periods.end] - self.0[tally][span.periods.start];
        within(span.size) + span.stock.map_or(0.0, |stock| within(cover.sizes.len() + stock))
    }
}

impl Basis {
    /// Goes on from this basis, which was the best under some of the rows.
    pub fn optimize(&mut self, cover: &Cover, rows: &[Row], limits: Limits, work: &mut u64) -> Outcome {
        while *work < limits.work {
            *work += (cover.spans.len() + rows.len() * cover.sizes.len() + 4 * self.rows.len().pow(2)) as u64;
            let line = |row: &Row| self.spans.iter().map(|&span| entry(cover, row, &cover.spans[span])).collect();
            let Some(factors) = Factors::new(self.rows.iter().map(|&row| line(&rows[row])).collect(), work) else {
                break;
            };
            let counts = factors.solve(&self.rows.iter().map(|&row| rows[row].least).collect::<Vec<_>>());
            let costs: Vec<_> = self.spans.iter().map(|&span| cover.spans[span].cost).collect();
            if counts.iter().zip(&costs).map(|(count, cost)| count * cost).sum::<f64>() > limits.cost {
                return Outcome::Beaten;
            }
            let relaxed = self.relaxed(cover, counts);
            let Some(broken) = self.most_broken(rows, &relaxed) else { return Outcome::Solved(relaxed) };

            // How what is broken would gain from slack in each of the basis's rows.
            let (gains, own_row) = match broken {
                Member::Row(row) => (line(&rows[row]), Some(&rows[row])),
                _ => (
                    (0..costs.len()).map(|at| f64::from(matches!(broken, Member::Taken(own) if own == at))).collect(),
                    None,
                ),
            };
            let [gains, prices] = [gains, costs].map(|target| factors.solve_transposed(target));
            let Some(mending) = self.cheapest_to_mend(cover, rows, [&gains, &prices], own_row) else {
                return Outcome::Beaten;
            };
            self.exchange(broken, mending);
        }
        Outcome::GaveUp
    }

    fn relaxed(&self, cover: &Cover, counts: Vec<f64>) -> Relaxed {
        let mut tallies = no_tallies(cover);
        for (span, count) in self.spans.iter().map(|&span| &cover.spans[span]).zip(&counts) {
            for tally in tallies_of(cover, span) {
                tallies[tally][span.periods.clone()].iter_mut().for_each(|sum| *sum += count);
            }
        }
        Relaxed { counts, tallies }
    }

    /// The count that is furthest below zero, or the row that lacks most.
    fn most_broken(&self, rows: &[Row], relaxed: &Relaxed) -> Option<Member> {
        let mut worst = (MET, None);
        for (at, count) in relaxed.counts.iter().enumerate() {
            if -count > worst.0 {
                worst = (-count, Some(Member::Taken(at)));
            }
        }
        for (at, row) in rows.iter().enumerate() {
            let sum: f64 = row.weights.iter().map(|&(tally, weight)| weight * relaxed.tallies[tally][row.period]).sum();
            if row.least - sum > worst.0 && !self.rows.contains(&at) {
                worst = (row.least - sum, Some(Member::Row(at)));
            }
        }
        worst.1
    }

    /// The span to take, or the row to let go slack, that mends what is broken at the lowest rate.
    fn cheapest_to_mend(
        &self,
        cover: &Cover,
        rows: &[Row],
        [gains, prices]: [&[f64]; 2],
        own_row: Option<&Row>,
    ) -> Option<Member> {
        let met = || self.rows.iter().map(|&row| &rows[row]);
        let gain = Blend::new(cover, met().zip(gains.iter().map(|gain| -gain)).chain(own_row.map(|row| (row, 1.0))));
        let price = Blend::new(cover, met().zip(prices.iter().copied()));
        // The rate, the gain, and whose they are. At one rate, the larger gain is the safer pivot.
        let mut best = (f64::INFINITY, 0.0, None);
        let mut weigh = |gain: f64, cost: f64, member| {
            let rate = cost.max(0.0) / gain;
            if rate < best.0 || (rate == best.0 && gain > best.1) {
                best = (rate, gain, Some(member));
            }
        };
        for (at, &gain) in gains.iter().enumerate().filter(|(_, gain)| **gain > LEAST_PIVOT) {
            weigh(gain, prices[at], Member::Met(at));
        }
        for (at, span) in cover.spans.iter().enumerate() {
            let gain = gain.of(cover, span);
            if gain > LEAST_PIVOT {
                weigh(gain, span.cost - price.of(cover, span), Member::Span(at));
            }
        }
        best.2
    }

    fn exchange(&mut self, broken: Member, mending: Member) {
        for member in [broken, mending] {
            match member {
                Member::Taken(at) => _ = self.spans.swap_remove(at),
                Member::Met(at) => _ = self.rows.swap_remove(at),
                Member::Span(span) => self.spans.push(span),
                Member::Row(row) => self.rows.push(row),
            }
        }
    }
}
