//! What a comparison says of one table, in a sentence.

use crate::analysis::Estimate;
use crate::model::{Cents, Decimal, Length, Problem, Tariff, counted, money};

/// A table's differences from the reference.
pub struct Differences<'a> {
    pub kept_change: &'a Estimate,
    pub kept_rerouted: usize,
    pub won_back: &'a Estimate,
    /// What re-routing saves under the reference too, which is no effect of the new rates.
    pub won_back_anyway: &'a Estimate,
}

pub fn sentence(reference: &Problem, problem: &Problem, name: &str, currency: &str, found: &Differences) -> String {
    let subject = subject(&reference.tariff, &problem.tariff, name, currency);
    let caveat = match found.won_back_anyway {
        Estimate { cents: ..=0, .. } => String::new(),
        Estimate { monthly, .. } => format!(" (it would save {monthly} under the reference rates too)"),
    };
    format!("{subject} {}; {}{caveat}.", effect(found.kept_change, found.kept_rerouted), rerouting(problem, found))
}

/// With leases, every table is measured from today's bill.
pub fn against_the_bill(name: &str, bill: Cents, currency: &str, saving: &Estimate) -> String {
    let difference = match saving.cents {
        _ if saving.is_too_close => format!("within {} of", saving.margin_text),
        0 => "the same as".to_owned(),
        1.. => format!("{} a month less than", saving.monthly),
        _ => format!("{} a month more than", saving.monthly),
    };
    format!("Under “{name}” the network costs {difference} today's bill of {}.", money(bill, currency))
}

/// Names the one distance rate that differs, if that is all that does.
fn subject(reference: &Tariff, tariff: &Tariff, name: &str, currency: &str) -> String {
    let per_length = if tariff.length == Length::Km { "a km" } else { "a mile" };
    let gap = if currency.ends_with(char::is_alphabetic) { " " } else { "" };
    let mut edited = reference.clone();
    let mut edits = Vec::new();
    for (old, new) in edited.services.iter_mut().zip(&tariff.services) {
        let mut edit = |old: &mut Decimal, rate: Decimal, what: String, unit: &str| {
            if *old != rate {
                let amount = if rate.places() == 1 { format!("{rate}0") } else { rate.to_string() };
                let verb = if rate > *old { "Raising" } else { "Lowering" };
                edits.push(format!("{verb} {what} to {currency}{gap}{amount} {unit}"));
                *old = rate;
            }
        };
        edit(&mut old.charges.per_month, new.charges.per_month, format!("the fixed charge of {}", new.name), "a month");
        for (at, (old_band, band)) in old.bands.iter_mut().zip(&new.bands).enumerate() {
            let what = match (band.up_to_miles, at) {
                (None, 0) => new.name.clone(),
                (None, _) => format!("the last band of {}", new.name),
                (Some(length), _) => format!("the band of {} up to {length} {}", new.name, tariff.length.noun()),
            };
            edit(
                &mut old_band.charges.per_month,
                band.charges.per_month,
                format!("the fixed charge of {what}"),
                "a month",
            );
            edit(&mut old_band.per_mile, band.per_mile, what, per_length);
        }
    }
    if edits.len() == 1 && edited == *tariff { edits.remove(0) } else { format!("Switching to “{name}”") }
}

fn effect(change: &Estimate, rerouted: usize) -> String {
    let effect = match change.cents {
        _ if change.is_too_close => format!("is too close to call (within {} a month)", change.margin_text),
        0 => "leaves the bill as it is".to_owned(),
        1.. => format!("adds {} a month", change.monthly),
        _ => format!("saves {} a month", change.monthly),
    };
    match rerouted {
        0 => effect,
        count => format!("{effect}, with {} moved off links that it lacks", counted(count, "request", "requests")),
    }
}

fn rerouting(problem: &Problem, found: &Differences) -> String {
    let added = found.kept_change.cents;
    let won_back = found.won_back;
    let amount = &won_back.monthly;
    match won_back.cents {
        _ if won_back.is_too_close => {
            format!("what re-routing changes is too close to call (within {})", won_back.margin_text)
        }
        0 => "no cheaper routes were found".to_owned(),
        ..0 if problem.network.is_protected() => format!("the protection and limits that are asked for add {amount}"),
        ..0 => format!("keeping to the detour limit adds {amount}"),
        _ if added > 0 => format!("re-routing wins back {amount}"),
        _ => format!("re-routing saves {}{amount}", if added < 0 { "a further " } else { "" }),
    }
}
