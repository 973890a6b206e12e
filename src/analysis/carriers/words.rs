//! A carrier's share, in a sentence.

use super::CarrierShare;
use crate::model::{Statistics, counted, money};
use crate::reach::Impasse;

/// `impasse` is what keeps the other carriers from serving the network.
pub fn sentence(share: &CarrierShare, impasse: Option<&Impasse>, statistics: &Statistics) -> String {
    let currency = &statistics.units.currency;
    let [what, without] = if statistics.leases.is_some() { [" in new circuits", "its offer"] } else { ["", "it"] };
    let CarrierShare { name, spend, percent, .. } = share;
    let gets = match share.links.len() {
        0 => format!("gets nothing{what}"),
        count => {
            let links = counted(count, "link", "links");
            format!("gets {} a month{what}, {percent:.0}% of the bill, on {links}", money(*spend, currency))
        }
    };
    let otherwise = match (share.without.zip(share.without_change), impasse) {
        (Some((_, change)), _) if change.cents == 0 => "the bill is the same".to_owned(),
        (Some((cost, change)), _) => format!(
            "the bill is {}{}, which is {} {}",
            if share.is_rough { "at most " } else { "" },
            money(cost, currency),
            money(change.cents.abs(), currency),
            if change.cents > 0 { "more" } else { "less" }
        ),
        (None, Some(impasse)) => {
            let is_protection = impasse.causes.iter().all(|cause| cause.0.bars_protection_only());
            let requests = counted(impasse.requests().count(), "request", "requests");
            format!("{requests} would go {}", if is_protection { "unprotected" } else { "unserved" })
        }
        (None, None) => "nothing is on offer".to_owned(),
    };
    format!("{name} {gets}. Without {without} {otherwise}.")
}
