//! Arithmetic for the inner loops.

/// The lesser of two floats of 0 or more, with no branch. Wasm engines branch on floats, but not on their bits.
#[inline(always)]
pub fn lesser(a: f64, b: f64) -> f64 {
    if cfg!(target_arch = "wasm32") {
        f64::from_bits(a.to_bits().min(b.to_bits()))
    } else if a < b {
        a
    } else {
        b
    }
}
