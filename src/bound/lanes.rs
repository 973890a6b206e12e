//! The two loops that run over all requests, in SIMD and as plain code. Both forms give the same bits.

use wide::f32x4;

/// Requests come in blocks of this many, so that no loop has a remainder and a word has a bit for each.
pub const BLOCK: usize = 64;
pub type Block = [f32; BLOCK];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lanes {
    Simd,
    /// For measuring what SIMD gains, and for checking it.
    Scalar,
}

/// Four is what wasm has, and what every x86-64 and ARM64 processor has.
#[inline(always)]
fn vector(block: &Block, at: usize) -> f32x4 {
    f32x4::from_array(block.as_chunks().0[at])
}

/// Compiled for size, `splat` fills the lanes in a loop through memory, which costs more than SIMD gains.
#[inline(always)]
fn in_every_lane(value: f32) -> f32x4 {
    f32x4::from_array([value, value, value, value])
}

/// How one city's prices move in a round.
#[derive(Clone, Copy)]
pub struct Motion {
    pub stride: f32,
    /// The share of the pull that is left for the next round.
    pub kept_pull: f32,
    /// The weight of the new prices in the mean.
    pub newest: f32,
}

impl Lanes {
    /// A bit for each request whose prices differ by more than `floor`.
    #[inline(always)]
    pub fn apart(self, here: &Block, there: &Block, floor: f32) -> u64 {
        let mut bits = 0;
        match self {
            Self::Simd => {
                let floor = in_every_lane(floor);
                for at in 0..BLOCK / 4 {
                    let above = (vector(here, at) - vector(there, at)).abs().simd_gt(floor);
                    bits |= u64::from(above.to_bitmask()) << (4 * at);
                }
            }
            Self::Scalar => {
                for at in 0..BLOCK {
                    if (here[at] - there[at]).abs() > floor {
                        bits |= 1 << at;
                    }
                }
            }
        }
        bits
    }

    /// Moves the prices along their pull, and the mean prices after them.
    #[inline(always)]
    pub fn advance(self, [now, mean, pull]: [&mut Block; 3], motion: Motion) {
        // A pull that fades for long would reach the subnormal floats, which are slow. This rounds it to zero first.
        const FLUSH: f32 = 1e-10;
        match self {
            Self::Simd => {
                let stride = in_every_lane(motion.stride);
                let kept_pull = in_every_lane(motion.kept_pull);
                let newest = in_every_lane(motion.newest);
                let flush = in_every_lane(FLUSH);
                for at in 0..BLOCK / 4 {
                    let price = vector(now, at) + vector(pull, at) * stride;
                    let old_mean = vector(mean, at);
                    now.as_chunks_mut().0[at] = price.to_array();
                    mean.as_chunks_mut().0[at] = (old_mean + (price - old_mean) * newest).to_array();
                    pull.as_chunks_mut().0[at] = (vector(pull, at) * kept_pull + flush - flush).to_array();
                }
            }
            Self::Scalar => {
                for at in 0..BLOCK {
                    now[at] += pull[at] * motion.stride;
                    mean[at] += (now[at] - mean[at]) * motion.newest;
                    pull[at] = pull[at] * motion.kept_pull + FLUSH - FLUSH;
                }
            }
        }
    }
}
