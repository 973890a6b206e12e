//! When the steps of an order list are due, and when they have paid back.
//!
//! Where leases are seen out, all new circuits come on one day: the first on which the terms that have ended free enough
//! to pay for them. Any sooner, the bill would rise for a while. Any later, a saving would be lost.

use super::{OrderAction, OrderItem};
use crate::model::Cents;

fn monthly(item: &OrderItem) -> Cents {
    item.per_month + item.site_per_month
}

fn total(items: &[OrderItem], action: OrderAction) -> Cents {
    items.iter().filter(|item| item.action == action).map(monthly).sum()
}

/// What the bill is lower by, once all is done.
pub fn saving(items: &[OrderItem]) -> Cents {
    total(items, OrderAction::Cancel) - total(items, OrderAction::Order)
}

/// The cancellations must be in the order of their days. Returns the month and the day of the switch, which is empty if
/// that is now.
pub fn set_the_days(items: &mut [OrderItem]) -> (u32, String) {
    let mut unpaid = total(items, OrderAction::Order);
    let mut switch = (0, String::new());
    for item in items.iter().filter(|item| item.action == OrderAction::Cancel) {
        if unpaid > 0 {
            unpaid -= monthly(item);
            switch = (months_until(item), item.due_on.clone());
        }
    }
    for item in items.iter_mut().filter(|item| item.action != OrderAction::Keep && item.due_on < switch.1) {
        item.due_on = switch.1.clone();
    }
    switch
}

fn months_until(cancellation: &OrderItem) -> u32 {
    if cancellation.due_on.is_empty() { 0 } else { cancellation.term_months }
}

/// The months from the switch until the lower bills have made up for `cash`. `None` if the bill ends no lower.
pub fn payback(items: &[OrderItem], switch_month: u32, cash: Cents) -> Option<u32> {
    let in_full = saving(items);
    if in_full <= 0 {
        return None;
    }
    let (mut months, mut owed) = (0, cash);
    while owed > 0 {
        let is_bound =
            |item: &&OrderItem| item.action == OrderAction::Cancel && months_until(item) > switch_month + months;
        let still_paid: Cents = items.iter().filter(is_bound).map(monthly).sum();
        if still_paid == 0 {
            return Some(u32::try_from((owed + in_full - 1) / in_full).unwrap_or(u32::MAX).saturating_add(months));
        }
        owed -= in_full - still_paid;
        months += 1;
    }
    Some(months)
}
