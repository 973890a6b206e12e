//! Today's leases and the order list, in sentences.

use super::{OrderAction, OrderItem, OrderList, Today};
use crate::failures::words::percent_text;
use crate::model::{CityId, Fill, Network, counted, money};

const NAMED: usize = 5;

/// The start of a sentence. `None` if every request has a route.
fn no_room(network: &Network, today: &Today) -> Option<String> {
    let count = counted(today.unfitted.len(), "request", "requests");
    let wires = network.wires_of(&today.unfitted);
    let share = || percent_text(wires as f64 * 100.0 / network.total_wires() as f64);
    (wires > 0).then(|| format!("No room was found on today's leases for {count}, {} of the traffic", share()))
}

fn overfull(network: &Network, today: &Today) -> Option<String> {
    let first = network.cities.pair_text(today.overfull.first()?.map(CityId));
    let count = counted(today.overfull.len(), "link", "links");
    Some(format!(
        "Your routes put more than is leased on {count}, such as {first}, so the inventory may lack some circuits."
    ))
}

pub fn of_shortfall(network: &Network, today: &Today) -> String {
    no_room(network, today).map(|start| start + ".").or_else(|| overfull(network, today)).unwrap_or_default()
}

pub fn of_today(network: &Network, today: &Today) -> String {
    let cities = &network.cities;
    let named =
        |requests: &[u32]| cities.pairs_text(requests.iter().map(|&at| network.requests[at as usize].ends), NAMED);
    let mut sentences = Vec::new();
    sentences.extend(no_room(network, today).map(|start| format!("{start}: {}.", named(&today.unfitted))));
    if !today.unprotected.is_empty() {
        let count = counted(
            today.unprotected.len(),
            "request lacks the backup that it asks",
            "requests lack the backups that they ask",
        );
        sentences.push(format!("On today's leases, {count} for: {}.", named(&today.unprotected)));
    }
    sentences.extend(overfull(network, today));
    if sentences.is_empty() {
        sentences.push("Today's leases carry every request.".to_owned());
    }
    let fullest = today.leases.iter().max_by(|a, b| a.fill_percent.total_cmp(&b.fill_percent));
    if let Some(fullest) = fullest.filter(|lease| lease.fill_percent > 0.0) {
        let link = cities.pair_text(fullest.ends.map(CityId));
        sentences.push(format!("The fullest link, {link}, is at {:.0}%.", fullest.fill_percent));
    }
    let limit = network.max_fill.percent();
    let above = today.leases.iter().filter(|lease| lease.fill_percent > limit.into()).count();
    if above > 0 && network.max_fill != Fill::FULL {
        sentences.push(format!("{} above the limit of {limit}%.", counted(above, "lease is", "leases are")));
    }
    if let idle @ 1.. = today.leases.iter().filter(|lease| lease.fill_percent == 0.0).count() {
        sentences.push(format!("{} nothing.", counted(idle, "lease carries", "leases carry")));
    }
    sentences.join(" ")
}

pub fn of_orders(list: &OrderList, currency: &str) -> String {
    let count = |action| list.items.iter().filter(move |item| item.action == action);
    let new_circuits = count(OrderAction::Order).map(|item| item.count.ceil() as usize).sum();
    let [cancelled, kept] = [OrderAction::Cancel, OrderAction::Keep].map(|action| count(action).count());
    let [today, new, cash] = [list.todays_bill, list.new_bill, list.cash].map(|cents| money(cents, currency));
    if (new_circuits, cancelled) == (0, 0) {
        return format!("Keep every lease and order nothing. The bill stays at {today} a month.");
    }
    let leases = counted(cancelled, "lease", "leases");
    let orders = counted(new_circuits, "new circuit", "new circuits");
    let actions = match (new_circuits, cancelled, kept) {
        (_, 0, _) => format!("Order {orders}, and keep every lease"),
        (0, _, 0) => format!("Cancel {leases}"),
        (0, ..) => format!("Cancel {leases} and keep {kept}"),
        (.., 0) => format!("Order {orders} and cancel {leases}"),
        _ => format!("Order {orders}, cancel {leases} and keep {kept}"),
    };
    let payback = match list.payback_months {
        _ if list.cash == 0 => "There is no one-time cost".to_owned(),
        Some(months) => {
            format!(
                "The one-time cost of {cash} is paid back {} after the switch",
                counted(months as usize, "month", "months")
            )
        }
        None => format!("The one-time cost of {cash} never pays back, since the bill is no lower"),
    };
    let switch = match &list.switch_on[..] {
        "" => String::new(),
        day => format!(" Switch over on {day}, and leave no lease before its term ends."),
    };
    let by = if list.done_on.is_empty() { String::new() } else { format!(" by {}", list.done_on) };
    format!("{actions}.{switch} The bill goes from {today} to {new} a month{by}. {payback}.")
}

/// What the leases that are kept only for their exit charges are costing. Empty if there are none.
pub fn of_locked_in(items: &[OrderItem], currency: &str) -> String {
    let locked: Vec<_> = items.iter().filter(|item| item.is_locked_in).collect();
    let Some(first) = locked.iter().map(|item| &item.free_on).min() else { return String::new() };
    if let [only] = locked[..] {
        return format!("{} is kept only because it is dear to leave, and comes free on {first}.", only.what);
    }
    let count = counted(locked.len(), "lease", "leases");
    let start = format!("{count} are kept only because they are dear to leave; the first comes free on {first}.");
    let quoted: Vec<_> = locked.iter().filter_map(|item| Some([item.per_month, item.quoted_now?])).collect();
    let [paid, now] = [0, 1].map(|side| money(quoted.iter().map(|prices| prices[side]).sum(), currency));
    match quoted.len() {
        0 => start,
        all if all == locked.len() => {
            format!("{start} They cost {paid} a month, and their routes are now quoted at {now}.")
        }
        some => format!("{start} These rates quote the routes of {some}, at {now} a month against the {paid} paid."),
    }
}

pub fn note(item: &OrderItem, currency: &str) -> String {
    if item.is_locked_in {
        let quoted = match item.quoted_now {
            Some(price) => format!("its route is now quoted at {}", money(price, currency)),
            None => "these rates don't quote its route".to_owned(),
        };
        return format!("Kept only because it is dear to leave. It comes free on {}; {quoted}.", item.free_on);
    }
    let due = match &item.due_on[..] {
        "" => None,
        day if day == item.free_on => Some(format!("On {day}, when its term ends.")),
        day => Some(format!("On {day}.")),
    };
    let after = match &item.after[..] {
        [] => None,
        [only] => Some(format!("Once step {only} is in service.")),
        steps => Some(format!("Once steps {} are in service.", runs_of(steps))),
    };
    due.into_iter().chain(after).collect::<Vec<_>>().join(" ")
}

/// `1–4, 7, 8`.
fn runs_of(steps: &[u32]) -> String {
    let text = |run: &[u32]| match run {
        [first, _, .., last] => format!("{first}–{last}"),
        _ => run.iter().map(u32::to_string).collect::<Vec<_>>().join(", "),
    };
    steps.chunk_by(|a, b| a + 1 == *b).map(text).collect::<Vec<_>>().join(", ")
}
