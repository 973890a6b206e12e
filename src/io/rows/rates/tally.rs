//! What the reading of a rate sheet's rows passed over or assumed, and the notes that say so.

use std::collections::BTreeSet;

use crate::io::fault::{rows_text, some_of};
use crate::io::reading::{Facts, Role, Table};
use crate::io::words::phrase::Per;
use crate::model::{Decimal, counted};

#[derive(Default)]
pub struct Tally<'a> {
    pub filled_in: Vec<u32>,
    pub within_a_site: Vec<u32>,
    pub zeros: Vec<u32>,
    pub totals: Vec<u32>,
    pub no_bids: usize,
    pub no_bid_texts: BTreeSet<&'a str>,
}

impl Tally<'_> {
    pub fn tell(self, table: &Table, size_role: Role) {
        let account = &table.account;
        let text = |mut rows: Vec<u32>| {
            rows.dedup();
            (!rows.is_empty()).then(|| rows_text(&rows))
        };
        if let Some(rows) = text(self.totals) {
            account.note(format!("skipped {rows} (a total)"));
        }
        if let Some(rows) = text(self.filled_in) {
            account.note(format!("in {rows}, a blank end or speed is that of the row above"));
        }
        if let Some(rows) = text(self.within_a_site) {
            account.note(format!("skipped {rows}, with both ends at one site"));
        }
        if let Some(rows) = text(self.zeros) {
            account.warn(format!("a price of 0 is taken as no bid, in {rows}; list a free link as held capacity"));
        }
        if table.is_matrix {
            account.note("read as a matrix of prices between the sites down its side and those along its top");
        } else if self.no_bids > 0 {
            let quoted = |text: &str| if text.is_empty() { "blank".to_owned() } else { format!("\"{text}\"") };
            let texts = some_of(self.no_bid_texts.into_iter().map(quoted), 6);
            account.note(format!("{} no bid ({texts})", counted(self.no_bids, "price is", "prices are")));
        }
        for fact in in_words(&table.sections[0], table.has(size_role)).into_iter().flatten() {
            account.note(format!("by the sheet's title, name or footnote, a price {fact}, unless it says otherwise"));
        }
    }
}

fn in_words(facts: &Facts, rows_have_sizes: bool) -> [Option<String>; 5] {
    let noun = |per: &Per| match per {
        Per::End => "end",
        Per::DataRate(_) => "unit of speed",
        _ => "unit of length",
    };
    [
        facts.speed.as_ref().filter(|_| !rows_have_sizes).map(|speed| format!("is for {}", speed.name)),
        facts.term.map(|months| format!("has a term of {months} months")),
        facts
            .period
            .filter(|&months| months > 1)
            .map(|months| format!("is for {months} months, and is divided by {months}")),
        facts.per.as_ref().map(|per| format!("is for each {}", noun(per))),
        facts.multiple.map(|scale| format!("is multiplied by {}", scale.of(Decimal::whole(1)))),
    ]
}
