//! Logarithms and powers to about one part in a hundred, which is all that a temperature needs. Every move takes several.

const ONE: f32 = (1 << 23) as f32;
const BIAS: f32 = 127.0;
/// A float's bits follow its logarithm in straight pieces. A parabola of this height bends them into the curve.
const BEND: f32 = 0.345;

/// Of a number above 0.
#[inline]
pub fn log2(number: f64) -> f64 {
    let bits = (number as f32).to_bits() as i32;
    let fraction = (bits & ((1 << 23) - 1)) as f32 / ONE;
    f64::from(((bits >> 23) as f32 - BIAS) + fraction + BEND * fraction * (1.0 - fraction))
}

/// Of a power between −126 and 127.
#[inline]
pub fn exp2(power: f64) -> f64 {
    let bits = ((power as f32 + BIAS) * ONE) as i32;
    let fraction = (bits & ((1 << 23) - 1)) as f32 / ONE;
    f64::from(f32::from_bits((bits - (BEND * ONE * fraction * (1.0 - fraction)) as i32) as u32))
}

#[inline]
pub fn power(base: f64, exponent: f64) -> f64 {
    exp2(exponent * log2(base))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_are_within_a_hundredth() {
        for base in [1e-6, 0.03, 0.5, 1.0, 1.7, 93.0, 4e9] {
            assert!((log2(base) - base.log2()).abs() < 0.01, "{base}");
            assert!((power(base, 0.54) / base.powf(0.54) - 1.0).abs() < 0.01, "{base}");
        }
    }
}
