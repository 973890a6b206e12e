//! How heavy the traffic is against the trunks: the one measure by which the search adapts to a kind of network.

use super::config::TUNED;

/// From 0, where a link costs the same whatever it carries, to 1, where most links need several trunks.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Heaviness(pub f64);

impl Heaviness {
    pub const FULL: Self = Self(1.0);

    /// `fill` is what the traffic would cost on the lightest tree at the bulk rates, against what that tree costs nearly empty.
    /// Where that tree has no price, it is no finite number, and the traffic counts as heavy.
    pub fn of(fill: f64) -> Self {
        let [light, heavy] = TUNED.light.fills;
        let is_less = (0.0..heavy).contains(&fill);
        Self(if is_less { (libm::log(fill / light) / libm::log(heavy / light)).clamp(0.0, 1.0) } else { 1.0 })
    }

    /// Whether the set of links matters more than how the trunks are packed.
    pub fn is_light(self) -> bool {
        self.0 < 0.5
    }

    /// A number that suits this traffic, from those that suit the two extremes.
    pub fn between(self, light: f64, heavy: f64) -> f64 {
        light + (heavy - light) * self.0
    }
}

#[test]
fn a_tree_with_no_price_counts_as_heavy() {
    assert_eq!([f64::NAN, f64::INFINITY, f64::NEG_INFINITY].map(Heaviness::of), [Heaviness::FULL; 3]);
    assert_eq!(Heaviness::of(0.0), Heaviness(0.0));
}
