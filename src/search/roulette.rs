//! Draws each move more often the more it has lately gained for its work: adaptive operator selection.
//!
//! Work is counted and not timed, so a seed makes the same moves on any machine.

use super::config::TUNED;
use super::dice::Dice;

/// Moves are drawn from about this many cards.
const CARDS: f64 = 512.0;
/// The cards are dealt again after this many draws, and the records then fade by the next factor.
const DRAWS_PER_DEAL: u32 = 1024;
const MEMORY: f64 = 0.97;
/// Each move is credited with this share of the mean yield, so that one that hasn't paid can still show when it does.
const CREDIT: f64 = 0.1;

struct Record {
    share: f64,
    work: f64,
    gain: f64,
}

pub struct Roulette {
    records: Vec<Record>,
    /// Each move's number, as often as it is to be drawn.
    cards: Vec<u8>,
    draws_left: u32,
}

impl Roulette {
    /// With each move's share of the draws while all gain alike. One with no share is never drawn.
    pub fn new(shares: impl IntoIterator<Item = f64>) -> Self {
        let records = shares.into_iter().map(|share| Record { share, work: 1.0, gain: 0.0 }).collect();
        Self { records, cards: Vec::new(), draws_left: 0 }
    }

    #[inline]
    pub fn draw(&mut self, dice: &mut Dice) -> usize {
        if self.draws_left == 0 {
            self.deal();
        }
        self.draws_left -= 1;
        dice.one_of(&self.cards).into()
    }

    #[inline]
    pub fn record(&mut self, drawn: usize, gain: f64, work: u64) {
        self.records[drawn].work += work as f64;
        self.records[drawn].gain += gain;
    }

    fn deal(&mut self) {
        let gain: f64 = self.records.iter().map(|record| record.gain).sum();
        let work: f64 = self.records.iter().map(|record| record.work).sum();
        let share = |record: &Record| {
            let against_the_mean = if gain > 0.0 { (record.gain / gain) / (record.work / work) } else { 1.0 };
            record.share * libm::pow(against_the_mean + CREDIT, TUNED.shares.adaptation)
        };
        let shares: Vec<_> = self.records.iter().map(share).collect();
        let total: f64 = shares.iter().sum();
        let copies = |(share, number): (&f64, u8)| std::iter::repeat_n(number, (share / total * CARDS).ceil() as usize);
        self.cards = shares.iter().zip(0..).flat_map(copies).collect();
        for record in &mut self.records {
            record.work = record.work * MEMORY + 1.0;
            record.gain *= MEMORY;
        }
        self.draws_left = DRAWS_PER_DEAL;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn draws_follow_the_gain_for_the_work_and_no_move_with_a_share_dies_out() {
        let (mut roulette, mut dice) = (Roulette::new([1.0, 1.0, 1.0, 0.0]), Dice::new(1, 0));
        let mut draws = [0; 4];
        for _ in 0..50_000 {
            let drawn = roulette.draw(&mut dice);
            draws[drawn] += 1;
            roulette.record(drawn, [1.0, 1.0, 0.0][drawn], [10, 40, 10][drawn]);
        }
        assert!(draws[0] > draws[1] * 3 / 2 && draws[1] > draws[2] && draws[2] > 0 && draws[3] == 0, "{draws:?}");
    }
}
