//! leases.csv and order-list.csv.

use rustc_hash::FxHashMap;

use crate::analysis::leases::{OrderAction, OrderList, Today};
use crate::io::Csv;
use crate::model::{CityId, Measure, Network};

pub fn size_title(network: &Network) -> &'static str {
    if network.measure == Measure::Mbps { "mbps" } else { "circuits" }
}

/// What becomes of each lease, in the order of the inventory.
pub fn leases_csv(network: &Network, today: &Today, list: &OrderList) -> String {
    let header = ["lease", "action", "carrier", "from", "to", size_title(network), "per_month", "months_left", "ends"];
    let mut csv = Csv::new(header.into_iter().chain(["exit_charge", "fill_percent_today", "quoted_now", "locked_in"]));
    let decided = list.items.iter().filter(|item| item.action != OrderAction::Order);
    let decided: FxHashMap<_, _> = decided.map(|item| (&item.what, item)).collect();
    for lease in &today.leases {
        let item = decided[&lease.id];
        csv.text(&lease.id).text(item.action.name()).text(&lease.carrier).ends(&network.cities, lease.ends.map(CityId));
        csv.number(lease.size).money(lease.per_month).number(lease.months_left).text(&lease.free_on);
        csv.money(item.exit_charge).number(format!("{:.1}", lease.fill_percent)).money_if(item.quoted_now);
        csv.text(if item.is_locked_in { "yes" } else { "" }).end_row();
    }
    csv.finish()
}

/// The whole list, or one carrier's own rows. Those leave out the last three columns, which tell of other carriers'
/// circuits and prices and of the cities' charges.
pub fn order_list_csv(network: &Network, list: &OrderList, carrier: Option<&str>) -> String {
    let header = ["step", "action", "carrier", "lease", "service", "from", "to", "count", size_title(network)];
    let amounts = ["term_months", "ends", "per_month", "one_time", "exit_charge"];
    let private = ["site_per_month", "after_steps", "note"].into_iter().filter(|_| carrier.is_none());
    let due = Some("due").filter(|_| !list.done_on.is_empty());
    let mut csv = Csv::new(header.into_iter().chain(amounts).chain(due).chain(private));
    let items = list.items.iter().filter(|item| carrier.is_none_or(|carrier| item.carrier == carrier));
    for (item, step) in items.zip(1..) {
        let [lease, service] = if item.action == OrderAction::Order { ["", &item.what] } else { [&item.what, ""] };
        // A carrier that read a bare "cancel" would do it now, and charge for that.
        let waits = item.action == OrderAction::Cancel && !item.due_on.is_empty();
        let action = if waits { "cancel when due" } else { item.action.name() };
        csv.number(step).text(action).text(&item.carrier).text(lease).text(service);
        csv.ends(&network.cities, item.ends.map(CityId)).number((item.count * 1e4).round() / 1e4).number(item.size);
        csv.number(item.term_months)
            .text(&item.free_on)
            .money(item.per_month)
            .money(item.one_time)
            .money(item.exit_charge);
        if due.is_some() {
            csv.text(&item.due_on);
        }
        if carrier.is_none() {
            let after: Vec<_> = item.after.iter().map(u32::to_string).collect();
            csv.money(item.site_per_month).text(&after.join(" ")).text(&item.note);
        }
        csv.end_row();
    }
    csv.finish()
}
