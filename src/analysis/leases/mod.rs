//! Today's leases: how full they are, and what to order, keep and cancel to get from them to a design.

mod item;
mod orders;
mod sequence;
#[cfg(test)]
mod tests;
mod timing;
mod today;
mod words;

pub use item::{OrderAction, OrderItem};
pub use orders::OrderList;
pub use today::{LeaseUse, Today};

use crate::model::{Design, Network, Problem};

/// Under the user's `routes`, or those that were found over the leases. `None` if there are no leases.
pub fn today(network: &Network, routes: &Design) -> Option<Today> {
    let today = today::figures(network, routes)?;
    Some(Today { sentence: words::of_today(network, &today), shortfall: words::of_shortfall(network, &today), ..today })
}

/// From the leases under `todays_routes` to a design whose links are all on offer. `None` if there are no leases.
pub fn order_list(problem: &Problem, design: &Design, todays_routes: &Design, table: &str) -> Option<OrderList> {
    let (mut list, currency) = (orders::figures(problem, design, todays_routes, table)?, problem.units().currency);
    list.items.iter_mut().for_each(|item| item.note = words::note(item, &currency));
    list.sentence = words::of_orders(&list, &currency);
    list.locked_in_sentence = words::of_locked_in(&list.items, &currency);
    Some(list)
}
