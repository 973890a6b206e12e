//! The search's random draws. Wasm and native builds draw alike.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::rough;

#[derive(Clone)]
pub struct Dice(Xoshiro256PlusPlus);

impl Dice {
    /// Each member of a team gets a stream of its own from the one seed.
    pub fn new(seed: u64, member: usize) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        (0..member).for_each(|_| random.jump());
        Self(random)
    }

    #[inline]
    pub fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.0.random::<u32>()) * count as u64) >> 32) as usize
    }

    /// From 0 up to, and not including, 1.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        f64::from(self.0.random::<u32>()) / 4_294_967_296.0
    }

    /// The Metropolis threshold at a temperature of 1: how far a move may raise the objective.
    #[inline]
    pub fn threshold(&mut self) -> f64 {
        -rough::log2(1.0 - self.uniform()) * std::f64::consts::LN_2
    }

    #[inline]
    pub fn chance(&mut self, of: f64) -> bool {
        self.uniform() < of
    }

    #[inline]
    pub fn one_of<T: Copy>(&mut self, list: &[T]) -> T {
        list[self.below(list.len())]
    }
}
