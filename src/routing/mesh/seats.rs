//! Whether a leg rides a link, as one bit: the quick way to find the legs that share a stretch.

use super::{LegId, LinkId};

/// Above this many cities times legs the bits would take tens of megabytes, so none are kept.
const MOST_CITIES_BY_LEGS: u64 = 1 << 25;

pub struct Seats {
    /// In each link's row. 0 if no bits are kept.
    words: usize,
    bits: Vec<u64>,
}

impl Seats {
    pub fn new(cities: usize, legs: usize) -> Self {
        let fits = cities as u64 * legs as u64 <= MOST_CITIES_BY_LEGS;
        Self { words: if fits { legs.div_ceil(64) } else { 0 }, bits: Vec::new() }
    }

    pub fn add_link(&mut self) {
        self.bits.resize(self.bits.len() + self.words, 0);
    }

    #[inline]
    pub fn row(&self, link: LinkId) -> Option<&[u64]> {
        (self.words > 0).then(|| &self.bits[link.0 as usize * self.words..][..self.words])
    }

    /// The leg gets on the link, or off it.
    #[inline]
    pub fn flip(&mut self, link: LinkId, leg: LegId) {
        if self.words > 0 {
            self.bits[link.0 as usize * self.words + leg.0 as usize / 64] ^= 1 << (leg.0 % 64);
        }
    }
}
