//! Several rows for one line: charges that add up, and prices that stand instead of each other.

use rustc_hash::{FxHashMap, FxHashSet};

use super::bid::Bid;
use crate::io::reading::{Column, Question, Role, Weight};
use crate::io::words::currency;
use crate::io::words::names::folded;
use crate::io::words::vocabulary::{BACKUP, COUNT, DATE, FACT, ID, OTHER, PROTECT, ROUTE, SERVICE, SITE};
use crate::model::{Decimal, figure};
use crate::sorting::Sorting;

/// More rows of charges than this for one link are a fault of the sheet's.
const MOST_CHARGES: usize = 200;

/// A bid's carrier and ends, whichever way round.
fn link(bid: &Bid) -> (String, Option<[String; 2]>) {
    let ends = bid.ends.as_ref().map(|ends| ends.each_ref().map(|end| folded(end)));
    (folded(&bid.carrier), ends.map(|[a, b]| if a < b { [a, b] } else { [b, a] }))
}

/// Adds each charge to the bids for its link that agree with it in size and term. Where the same charge stands under
/// each of a link's rows, a bid takes the nearest under it.
pub fn add_charges(bids: &mut Vec<Bid>) {
    let mut of_link = FxHashMap::<_, Vec<Bid>>::default();
    for charge in bids.extract_if(.., |bid| bid.is_a_charge).collect::<Vec<_>>() {
        of_link.entry(link(&charge)).or_default().push(charge);
    }
    let mut added = FxHashSet::default();
    for bid in bids.iter_mut().filter(|_| !of_link.is_empty()) {
        let agrees = |charge: &&Bid| {
            let sizes = charge.size.as_ref().zip(bid.size.as_ref());
            let terms = charge.price.charges.term_months.zip(bid.price.charges.term_months);
            sizes.is_none_or(|(a, b)| a.whole == b.whole) && terms.is_none_or(|(a, b)| a == b)
        };
        let mut charges: Vec<_> =
            of_link.get(&link(bid)).into_iter().flatten().take(MOST_CHARGES).filter(agrees).collect();
        charges.order_by_key(|charge| (charge.row.number < bid.row.number, charge.row.number));
        let mut taken: Vec<&Bid> = Vec::new();
        for charge in charges {
            // Two alike in a row are one for each end, and a matrix gives each link twice.
            let is_alike = |earlier: &&&Bid| {
                earlier.product == charge.product
                    && (!charge.product.is_empty() || earlier.price.charges == charge.price.charges)
            };
            let repeats = taken
                .iter()
                .rfind(is_alike)
                .is_some_and(|earlier| charge.table.is_matrix || earlier.row.number + 1 != charge.row.number);
            added.insert(charge.row.number);
            if !repeats {
                add(bid, charge);
                taken.push(charge);
            }
        }
    }
    let mut stray: Vec<_> = of_link.values().flatten().filter(|charge| !added.contains(&charge.row.number)).collect();
    stray.order_by_key(|charge| charge.row.number);
    for charge in stray {
        let cause =
            format!("this charge goes with no price; --answer 'row {}=ignore' leaves it out", charge.row.number);
        charge.table.refuse(charge.row, &charge.product, cause);
    }
}

fn add(bid: &mut Bid, charge: &Bid) {
    let (price, extra) = (&mut bid.price, &charge.price.charges);
    if let Some(Err(cause)) = charge.price.currency.as_ref().map(|label| currency::agree(&mut price.currency, label)) {
        charge.table.refuse(charge.row, "", format!("the rate {cause}"));
    }
    let charges = &mut price.charges;
    if extra.per_month != Decimal::ZERO {
        let before = Some(charges.source.worked.clone()).filter(|worked| !worked.is_empty());
        let size = figure(Decimal::from_raw(extra.per_month.raw().abs()));
        let sign = if extra.per_month < Decimal::ZERO { '−' } else { '+' };
        charges.source.worked =
            format!("{} {sign} {size}", before.unwrap_or_else(|| figure(charges.per_month.max(Decimal::ZERO))));
    }
    charges.per_month = charges.per_month + extra.per_month;
    charges.per_end = charges.per_end + extra.per_end;
    charges.one_time = charges.one_time + extra.one_time;
    charges.term_months = charges.term_months.or(extra.term_months);
    price.per_mile = price.per_mile + charge.price.per_mile;
}

/// Of several quotes for one line the cheapest counts, unless a column that isn't used tells them apart.
pub fn choose(bids: &mut Vec<Bid>) {
    let mut latest = FxHashMap::default();
    let mut is_dropped = vec![false; bids.len()];
    let mut answers = FxHashMap::default();
    for (at, bid) in bids.iter().enumerate().filter(|(_, bid)| bid.ends.is_some() && !bid.table.is_own()) {
        let line =
            (link(bid), folded(&bid.product), bid.size.as_ref().map(|size| size.whole), bid.price.charges.term_months);
        let kept = latest.entry(line).or_insert(at);
        let earlier = &bids[*kept];
        if earlier.price.charges == bid.price.charges || !std::ptr::eq(earlier.table, bid.table) {
            continue;
        }
        let differs =
            |column: &&Column| !column.title.text.is_empty() && earlier.row.cell(column.at) != bid.row.cell(column.at);
        let telling = bid.table.with_role(Role::Ignore).filter(|_| !bid.table.is_matrix).filter(differs);
        let column = telling.min_by_key(|column| {
            (!column.title.has(DATE), !column.title.has(ROUTE), column.title.has(ID | FACT | OTHER))
        });
        let answer = answers.entry(column.map(|column| column.at)).or_insert_with(|| ask(earlier, bid, column));
        let is_newer = || column.is_none_or(|column| age(bid, column) >= age(earlier, column));
        match answer.as_str() {
            "latest" if is_newer() => is_dropped[std::mem::replace(kept, at)] = true,
            "latest" => is_dropped[at] = true,
            _ => {}
        }
    }
    let mut dropped = is_dropped.into_iter();
    bids.retain(|_| dropped.next() == Some(false));
}

/// What orders dates and revisions: the year and the figures after it, or else the figures from the right. No date at
/// all is the latest, as it is in a column of ends.
fn age(bid: &Bid, column: &Column) -> (bool, Vec<u32>, String) {
    let cell = bid.row.cell(column.at);
    let mut figures: Vec<u32> =
        cell.split(|letter: char| !letter.is_ascii_digit()).filter_map(|figure| figure.parse().ok()).collect();
    if figures.len() > 1 && figures[0] < 1000 {
        figures.reverse();
    }
    (cell.is_empty(), figures, cell.to_owned())
}

fn ask(earlier: &Bid, bid: &Bid, column: Option<&Column>) -> String {
    let [first, second] = [earlier, bid].map(|bid| bid.row.number);
    let (weight, proposal, why) = match column {
        Some(column) if column.title.has(DATE) => {
            (Weight::Pressing, "latest", format!("{} differs, so one may have replaced the other", column.called()))
        }
        Some(column) if column.title.has(ROUTE | BACKUP) => (
            Weight::Doubt,
            "cheapest",
            "two routes between the same two cities are not modelled, so neither can back the other up".to_owned(),
        ),
        Some(column) if column.title.has(COUNT) || !column.title.has(ID | FACT | OTHER | PROTECT | SITE | SERVICE) => (
            Weight::Pressing,
            "cheapest",
            format!("{} tells them apart, so the cheaper may not be open to you", column.called()),
        ),
        Some(column) => (Weight::Doubt, "cheapest", format!("{} tells them apart", column.called())),
        None if bid.table.is_matrix => (Weight::Doubt, "cheapest", "the matrix is not symmetric".to_owned()),
        None => (Weight::Doubt, "cheapest", "nothing tells them apart".to_owned()),
    };
    let key = format!("repeats {}", column.map_or("", |column| &column.key));
    let question =
        Question::new(weight, key.trim(), format!("rows {first} and {second} price the same line, and {why}"))
            .at(second);
    bid.table.account.ask(
        question.option("cheapest", "the cheapest counts").option("latest", "the latest counts").proposing(proposal),
    )
}
