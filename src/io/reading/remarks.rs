//! What a line outside the rows says of them: a title, a heading, a footnote, or the name of a tab.

use super::account::{Account, Question, Weight};
use super::facts::Facts;
use super::roles::{Kind, Role};
use super::table::Table;
use crate::io::fault::shortened;
use crate::io::words::phrase::{Per, Phrase};
use crate::io::words::units::Scale;
use crate::io::words::vocabulary::*;

/// Where a line stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    /// It is the name of the sheet or the file.
    Name,
    /// Above or below the table, or beside one of its rows.
    Line(u32),
    /// Between the table's rows, so that it holds for those under it.
    Heading(u32),
    OtherSheet,
}

/// A line, and what is known around it.
pub struct Remark<'a> {
    pub says: Phrase,
    standing: Standing,
    kind: Kind,
    /// Whether some price's title leaves its period open.
    needs_period: bool,
    account: &'a Account,
}

const CHARGE: Senses = Senses::any_of(&[ONCE, ADD_ON, PART, DISCOUNT, LEAST]);

/// The figures in a text that are amounts of money or percentages, and no years, dates or references.
pub fn amounts_in(says: &Phrase) -> Vec<String> {
    let is_a_year = |figure: &str| figure.len() == 4 && figure.starts_with("20") && figure != "2000";
    let mut pieces: Vec<_> =
        says.text.split_whitespace().map(|piece| piece.trim_matches(['(', ')', ',', ';', ':', '.', '*'])).collect();
    pieces.push("");
    let amount = |(at, piece): (usize, &&str)| {
        let (own, next) = (Phrase::new(piece), Phrase::new(pieces.get(at + 1)?));
        let figure = own.figures.first().filter(|figure| own.figures.len() == 1 && says.figures.contains(figure))?;
        let is_a_label = |beside: &Phrase| beside.currency.is_some() && beside.figures.is_empty();
        let is_money = own.currency.is_some()
            || is_a_label(&next)
            || (at > 0 && is_a_label(&Phrase::new(pieces[at - 1])) && !is_a_year(figure));
        let is_bare = says.has(CHARGE)
            && own.is_known()
            && !is_a_year(figure)
            && !next.has(FACT | COUNT | TIME)
            && next.length.is_none()
            && !says.has(FACT);
        match own.is_percent || (next.is_percent && next.figures.is_empty()) {
            true => (says.has(CHARGE)
                || says.has(PRICE | INCLUDING) && !says.has(FACT | STATUS) && (!says.has(TAX) || says.has(INCLUDING))
                || says.words.is_empty())
            .then(|| format!("{figure}%")),
            false => (is_money || is_bare).then(|| figure.clone()),
        }
    };
    pieces.iter().enumerate().filter_map(amount).collect()
}

impl<'a> Remark<'a> {
    pub fn new(table: &'a Table, text: &str, standing: Standing) -> Self {
        let (kind, needs_period) = (table.kind, table.needs_period());
        Self { says: Phrase::new(text), standing, kind, needs_period, account: &table.account }
    }

    fn is_heading(&self) -> bool {
        matches!(self.standing, Standing::Heading(_))
    }

    fn is_written(&self) -> bool {
        self.standing != Standing::Name
    }

    fn question(&self, weight: Weight, text: &str) -> Question {
        let question = Question::new(weight, &self.says.text, format!("\"{}\" {text}", shortened(&self.says.text)));
        match self.standing {
            Standing::Line(row) | Standing::Heading(row) => question.at(row),
            _ => question,
        }
    }

    /// Takes what the line says into the facts, or asks.
    pub fn apply(&self, facts: &mut Facts) {
        let says = &self.says;
        if says.text.starts_with('#') || self.account.answer(&says.text) == Some("ignore") && !self.is_written() {
            return;
        }
        if self.is_heading() {
            let question = || {
                self.question(Weight::Pressing, "may mean that the rows under it no longer stand")
                    .option("drop", "leave them out")
                    .option("keep", "they count")
            };
            let is_current = says.has_word("current") || (self.kind == Kind::Leases && says.has(INVOICED));
            facts.is_withdrawn =
                says.has(WITHDRAWN | NOT_PAID) && !is_current && self.account.ask(question()) == "drop";
        }
        match self.kind {
            Kind::Tariff | Kind::Leases => self.of_prices(facts),
            Kind::Requests | Kind::LinkRules => {
                facts.data_rate = says.data_rate.or(facts.data_rate);
                facts.multiple = says
                    .multiple
                    .filter(|_| says.text.len() > 4 && self.is_written() && !says.has(ID))
                    .or(facts.multiple);
                if let Some(speed) = says.speed().filter(|_| says.has(UNIT) || says.has_word("multiples")) {
                    facts.data_rate = Some(Scale::by(speed.mbps));
                    self.account.note(format!("by \"{}\", each figure counts {}", shortened(&says.text), speed.name));
                }
                facts.is_in_wires |= says.has(WIRES) && self.is_written();
                self.of_traffic();
            }
            Kind::Cities => facts.length = says.length.filter(|_| self.is_written()).or(facts.length),
            Kind::Routes => {}
        }
    }

    fn of_traffic(&self) {
        let says = &self.says;
        let unit = says
            .foreign_unit
            .as_ref()
            .filter(|unit| ["erlang", "erlangs", "bytes"].contains(&unit.as_str()) && says.data_rate.is_none());
        let question = match unit {
            _ if !self.is_written() => return,
            Some(unit) => self.question(
                Weight::Pressing,
                &format!("names {unit}, and Telpak can't convert that to circuits or Mb/s"),
            ),
            None if says.has(PROTECT) => {
                self.question(Weight::Doubt, "speaks of protection, which a column or --protect must give")
            }
            None if says.is_percent && !says.has(DEMAND | FACT) => {
                self.question(Weight::Doubt, "may change the amounts")
            }
            None => return,
        };
        self.account.ask(question.option("ignore", "the amounts are as they stand"));
    }

    /// A few known words, as a label has.
    fn is_short(&self) -> bool {
        self.says.is_known() && self.says.words.len() < 5
    }

    fn warn(&self, text: &str) {
        self.account.warn(format!("\"{}\" {text}", shortened(&self.says.text)));
    }

    fn of_prices(&self, facts: &mut Facts) {
        let says = &self.says;
        let amounts = if self.is_written() { amounts_in(says) } else { Vec::new() };
        if (says.has(SOME_DAY) && !says.has(CHARGE)) || (says.has(TOTAL) && !amounts.is_empty()) {
            return;
        }
        if !amounts.is_empty() || says.gives_something_free() {
            return self.of_a_charge(&amounts, facts);
        }
        if let Some(months) = self.months_paid_for() {
            return facts.period = Some(months);
        }
        self.of_the_term(facts);
        facts.currency = says.currency.clone().or(facts.currency.take());
        if facts.speed.is_none() || (self.is_heading() && !says.speeds.is_empty()) {
            facts.speed = says.speed().cloned();
        }
        self.of_the_label(facts);
        if !says.has(ADD_ON) || self.is_short() {
            self.of_the_basis(facts);
        }
        if says.includes_tax() {
            self.warn("includes tax, and the prices are taken with it");
        }
    }

    /// "Prices for 3 years" may give the term, or the period.
    fn months_paid_for(&self) -> Option<u32> {
        let says = &self.says;
        let is_open = self.needs_period && says.periods.is_empty() && !says.has(TERM);
        let months = says.term().filter(|_| is_open && says.has(PRICE) && says.has_word("for"))?;
        let question = self.question(Weight::Pressing, "may give the term, or the time that a price pays for");
        let question = question.option("period", format!("each price pays for {months} months"));
        (self.account.ask(question.option("term", "the prices are monthly")) == "period").then_some(months)
    }

    fn of_the_term(&self, facts: &mut Facts) {
        let says = &self.says;
        // "Term (years): 3" has its unit before its figure.
        let labelled = || {
            let months = u32::from(says.figures.first()?.parse::<u8>().ok()?) * says.period().unwrap_or(1);
            ((6..=240).contains(&months) && self.is_short()).then_some(months)
        };
        let term = match says.has(TERM) {
            true => says.term().or_else(labelled),
            false => says.term().filter(|_| self.is_short() || says.has(PRICE | QUOTE)),
        };
        self.agree("term", &mut facts.term, term.filter(|_| !says.has(FIRST)));
        if says.terms.len() > 1 && says.has(TERM) {
            self.warn("names several terms, and none of them is applied");
        }
    }

    /// "Installation" above some rows says that they are charges on top of others.
    fn of_the_label(&self, facts: &mut Facts) {
        let (says, is_short) = (&self.says, self.is_short());
        let names_a_charge = says.has(CHARGE) && !says.has(ROUTE | LINE) && (says.speeds.is_empty() || says.has(ONCE));
        let is_only_once = says.has(ONCE) && says.periods.is_empty() && !says.has(INCLUDING | EXCLUDING);
        let leaves_out = says.has(EXCLUDING) || says.has_any_word(&["not", "extra"]);
        if names_a_charge && is_short && (self.is_heading() || is_only_once) {
            facts.label = Some(says.text.clone());
        } else if says.has(ADD_ON | PART) && leaves_out && !says.has(TAX) {
            self.warn("speaks of charges that the sheet doesn't give");
        } else if self.is_heading() && ((is_short && says.has(PRICE)) || says.speed().is_some()) {
            facts.label = None;
        }
    }

    /// The period, the unit and the scale of the prices.
    fn of_the_basis(&self, facts: &mut Facts) {
        let says = &self.says;
        let is_of_prices =
            says.has(PRICE) || says.currency.is_some() || (self.is_short() && !says.has(TERM | DATE | FACT));
        match says.period() {
            Some(_) if !self.needs_period || (says.periods == [1] && facts.period.is_none() && !self.is_heading()) => {}
            // "Billed quarterly" says when, and "per quarter" says how much.
            Some(months) if says.periods.len() > 1 || says.has(BILLING) || !is_of_prices => {
                let question = self.question(
                    if is_of_prices || says.has(BILLING) { Weight::Pressing } else { Weight::Doubt },
                    "names a period, and the prices' titles name none",
                );
                let question =
                    [(1, "month"), (3, "quarter"), (12, "year")].iter().fold(question, |question, (months, noun)| {
                        question.option(months.to_string(), format!("each price is for a {noun}"))
                    });
                let proposal = if says.periods.len() > 1 && !says.has(TERM) { months } else { 1 };
                facts.period = self.account.ask(question.proposing(&proposal.to_string())).parse().ok();
            }
            period => self.agree("period", &mut facts.period, period),
        }
        if !is_of_prices {
            return;
        }
        facts.multiple = says.multiple.filter(|_| says.text.len() > 4 && !says.has(ID)).or(facts.multiple);
        let is_per_unknown =
            matches!(says.per, Some(Per::Unknown(_))) && says.text.contains(" per ") && !says.has_word("as");
        let has_an_odd_unit = says.foreign_unit.is_some() || is_per_unknown;
        match &says.per {
            Some(Per::End) if says.has(ONCE) || says.has_word("site") || says.has_word("port") => {
                let question = self
                    .question(Weight::Pressing, "may mean that a line pays a price twice")
                    .option("twice", "every price is for each end");
                facts.per = (self.account.ask(question.option("ignore", "the prices are for a whole line")) == "twice")
                    .then_some(Per::End);
            }
            Some(per @ (Per::End | Per::DataRate(_) | Per::Length(_))) => facts.per = Some(per.clone()),
            _ if (has_an_odd_unit && says.has(PRICE)) || says.has_word("half") => {
                self.account.ask(
                    self.question(Weight::Pressing, "may mean that a price is not for one line and month")
                        .option("ignore", "the prices are as they stand"),
                );
            }
            _ => {}
        }
    }

    /// A heading overrides what stood above it. Two titles must agree.
    fn agree(&self, what: &str, known: &mut Option<u32>, months: Option<u32>) {
        *known = match (*known, months) {
            (Some(before), Some(now)) if before != now && !self.is_heading() && self.is_written() => {
                let question = self.question(Weight::Pressing, &format!("gives another {what} than an earlier line"));
                let question = [now, before]
                    .iter()
                    .fold(question, |question, months| question.option(months.to_string(), format!("{months} months")));
                self.account.ask(question).parse().ok()
            }
            (before, now) => now.or(before),
        };
    }

    fn of_a_charge(&self, amounts: &[String], facts: &mut Facts) {
        let says = &self.says;
        let is_per_end = says.per == Some(Per::End);
        let proposal = match () {
            _ if amounts.len() != 1 || says.has(FREE | INCLUDING | SOME_DAY) || says.has_word("optional") => {
                Role::Ignore
            }
            _ if says.has(DISCOUNT) => Role::Discount,
            _ if says.has(LEAST) => Role::Minimum,
            _ if says.has(ONCE) && says.periods.is_empty() => {
                if is_per_end {
                    Role::OneTimePerEnd
                } else {
                    Role::OneTime
                }
            }
            _ if is_per_end => Role::PerEnd,
            _ if says.has(CHARGE) || says.has_any_word(&["add", "added"]) => Role::PerMonth,
            _ => Role::Ignore,
        };
        let weight = if says.has(CHARGE | PRICE | FREE) || is_per_end { Weight::Pressing } else { Weight::Doubt };
        let mut question = self.question(weight, "may change the prices").option("ignore", "it changes no price");
        if let [amount] = amounts {
            let roles =
                [Role::PerMonth, Role::PerEnd, Role::OneTime, Role::OneTimePerEnd, Role::Discount, Role::Minimum];
            let roles = roles
                .into_iter()
                .filter(|role| !amount.ends_with('%') || matches!(role, Role::PerMonth | Role::Discount));
            question = roles.fold(question, |question, role| {
                question.option(role.name(), format!("{amount} on every line, {}", role.meaning()))
            });
        }
        let role = Kind::Tariff.role_named(&self.account.ask(question.proposing(proposal.name())));
        facts.charges.extend(
            role.filter(|&role| role != Role::Ignore)
                .map(|role| (role, amounts[0].clone(), says.period().unwrap_or(1))),
        );
    }
}
