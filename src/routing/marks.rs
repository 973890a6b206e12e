//! A set of small numbers that empties in constant time.

#[derive(Clone, Debug, Default)]
pub struct Marks {
    stamps: Vec<u32>,
    current: u32,
}

impl Marks {
    pub fn new(size: usize) -> Self {
        Self { stamps: vec![0; size], current: 1 }
    }

    #[inline]
    pub fn clear(&mut self) {
        if self.current == u32::MAX {
            self.stamps.fill(0);
            self.current = 0;
        }
        self.current += 1;
    }

    /// Returns whether the number was new.
    #[inline]
    pub fn insert(&mut self, number: u32) -> bool {
        std::mem::replace(&mut self.stamps[number as usize], self.current) != self.current
    }

    #[inline]
    pub fn contains(&self, number: u32) -> bool {
        self.stamps[number as usize] == self.current
    }
}
