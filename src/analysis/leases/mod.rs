//! Today's leases: how full they are, and what to order, keep and cancel to get from them to a design.

mod orders;
mod sequence;
#[cfg(test)]
mod tests;
mod today;
mod words;

pub use orders::{OrderAction, OrderItem, OrderList, order_list};
pub use today::{LeaseUse, Today, today};
