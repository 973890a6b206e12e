//! What a bound says of a design.

use crate::model::{Cents, grouped};

/// Such as "at most 9% above the cheapest possible network". The figure is rounded up, to tenths under 1%.
///
/// There is nothing to say if the bound is 0, or if the design undercuts it, and so is not one for the same problem.
pub fn gap_text(bound: Cents, cost: Cents) -> Option<String> {
    if cost == bound {
        return Some("the cheapest possible network".to_owned());
    }
    if bound <= 0 || cost < bound {
        return None;
    }
    let tenths = (u128::from(cost.abs_diff(bound)) * 1000).div_ceil(bound as u128);
    let percent = if tenths < 10 { format!("0.{tenths}") } else { grouped(u64::try_from(tenths.div_ceil(10)).ok()?) };
    Some(format!("at most {percent}% above the cheapest possible network"))
}
