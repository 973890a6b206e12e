//! What the reading of a quote sheet passed over or assumed, and the notes that say so.

use std::collections::{BTreeMap, BTreeSet};

use super::plan::Plan;
use super::title::Title;
use crate::io::fault::{rows_text, shortened, some_of};
use crate::model::{Decimal, counted};

const REMARKS_LISTED: usize = 8;

#[derive(Default)]
pub struct Tally<'a> {
    pub asides: Vec<u32>,
    pub remarks: Vec<(u32, &'a str)>,
    pub filled_in: Vec<u32>,
    pub within_a_site: Vec<u32>,
    pub zeros: Vec<u32>,
    pub no_bids: usize,
    pub no_bid_texts: BTreeSet<&'a str>,
    pub terms: BTreeSet<u32>,
    pub periods: BTreeSet<u32>,
    pub rounded_sizes: BTreeMap<String, Decimal>,
    pub assumption: Option<String>,
}

impl Tally<'_> {
    pub fn tell(&mut self, plan: &Plan, notes: &mut Vec<String>) {
        let table = plan.table;
        self.zeros.dedup();
        self.within_a_site.dedup();
        if !self.asides.is_empty() {
            table.note(notes, format!("skipped {} (a total, a remark or the header again)", rows_text(&self.asides)));
        }
        // A heading may be a carrier's name, and a footnote may change every price.
        let last_quote = plan.body().iter().rfind(|row| row.filled().count() > 1).map_or(0, |row| row.number);
        for &(row, text) in self.remarks.iter().take(REMARKS_LISTED) {
            let sentence = format!("row {row}, \"{}\", is not applied to any price", shortened(text));
            let title = Title::read(text);
            if row < last_quote || title.names_a_period() || title.may_change_a_price(text) {
                table.warn(notes, sentence);
            } else {
                table.note(notes, sentence);
            }
        }
        let further: Vec<_> = self.remarks.iter().skip(REMARKS_LISTED).map(|remark| remark.0).collect();
        if !further.is_empty() {
            table.warn(notes, format!("skipped the remarks in {}", rows_text(&further)));
        }
        if !self.filled_in.is_empty() {
            table.note(
                notes,
                format!("in {}, a blank end or speed is that of the row above", rows_text(&self.filled_in)),
            );
        }
        if !self.within_a_site.is_empty() {
            table.note(notes, format!("skipped {}, with both ends at one site", rows_text(&self.within_a_site)));
        }
        if self.no_bids > 0 && !plan.is_matrix {
            let texts = self
                .no_bid_texts
                .iter()
                .map(|text| if text.is_empty() { "blank".to_owned() } else { format!("\"{text}\"") });
            table.note(
                notes,
                format!("{} no bid ({})", counted(self.no_bids, "price is", "prices are"), some_of(texts, 6)),
            );
        }
        if !self.zeros.is_empty() {
            table.warn(
                notes,
                format!(
                    "a price of 0 is taken as no bid, in {}; list a free link as held capacity",
                    rows_text(&self.zeros)
                ),
            );
        }
        for months in self.periods.iter().filter(|&&months| months > 1) {
            table.note(notes, format!("a price for {months} months is divided by {months}, and rounded to the cent"));
        }
        if self.terms.len() > 1 && !plan.is_plain {
            let terms = some_of(self.terms.iter().map(u32::to_string), 8);
            table.note(notes, format!("has terms of {terms} months; where a line has several, the cheapest counts"));
        }
        if !self.rounded_sizes.is_empty() {
            let sizes = self
                .rounded_sizes
                .iter()
                .map(|(name, mbps)| format!("{name} ({mbps}) as {}", mbps.raw() / Decimal::UNIT));
            let advice = "for voice channels, give sizes in a column titled circuits";
            table.warn(notes, format!("a line carries whole Mb/s, so this counts {}; {advice}", some_of(sizes, 8)));
        }
        self.assumption.iter().for_each(|assumption| table.note(notes, assumption));
    }
}
