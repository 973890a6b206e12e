//! Changes that a user makes to the leases.

use serde::Deserialize;

use crate::io::files::Parts;
use crate::io::reading::Role;
use crate::io::rows::leases::{Exit, LeaseRow, Term};
use crate::io::rows::percents::{exit_share, percent_in};
use crate::io::rows::quantity::Quantity;
use crate::io::words::currency;
use crate::io::words::date::{Written, is_no_term};
use crate::io::words::number::Numbers;
use crate::io::words::units::Scale;
use crate::model::{Decimal, Measure, grouped, limits};

/// Adds a lease or changes one, with each field as the user typed it. What is left out stays as it is.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
pub struct LeaseEdit {
    /// The id that it has now. Left out, it adds a lease.
    pub lease: Option<String>,
    pub id: Option<String>,
    pub carrier: Option<String>,
    pub from: Option<String>,
    pub to: Option<String>,
    /// In circuits or Mb/s, as the requests are.
    pub size: Option<String>,
    pub per_month: Option<String>,
    /// The day on which its term ends, or the months that are left.
    pub ends: Option<String>,
    pub exit_percent: Option<String>,
}

impl Parts {
    fn lease_at(&self, id: &str) -> Result<usize, String> {
        self.leases.rows.iter().position(|row| row.id == id).ok_or_else(|| format!("there is no lease \"{id}\""))
    }

    pub(super) fn delete_lease(&mut self, id: &str) -> Result<(), String> {
        self.leases.rows.remove(self.lease_at(id)?);
        Ok(())
    }

    pub(super) fn set_lease(&mut self, edit: &LeaseEdit) -> Result<(), String> {
        let numbers = Numbers::typed();
        let at = edit.lease.as_deref().map(|id| self.lease_at(id)).transpose()?;
        let old = at.map(|at| self.leases.rows[at].clone());
        let old = old.as_ref();
        let lacks = |what: &str| format!("a new lease needs {what}");
        let end = |typed: &Option<String>, side: usize| match typed {
            Some(city) => self.find(city),
            None => old.map(|old| old.ends[side]).ok_or_else(|| lacks("both its ends")),
        };
        let ends = [end(&edit.from, 0)?, end(&edit.to, 1)?];
        if ends[0] == ends[1] {
            return Err("this would be a lease from a city to itself".to_owned());
        }
        let size =
            edit.size.as_deref().map(|text| size_of(&numbers, text.trim(), self.requests.measure)).transpose()?;
        let price = edit.per_month.as_deref().map(|text| numbers.money(text.trim())).transpose();
        let (price, label) = price.map_err(|cause| format!("the price {cause}"))?.unzip();
        if let Some(label) = label.flatten() {
            currency::agree(&mut self.leases.currency, &label).map_err(|cause| format!("the price {cause}"))?;
        }
        let exit = edit.exit_percent.as_deref().map(|text| match text.trim() {
            "" => Ok(Exit::WHOLE),
            text => exit_share(percent_in(&numbers, text)).map(Exit::Percent),
        });
        let text = |typed: &Option<String>, old: Option<&String>| {
            typed.as_ref().or(old).map_or("", |text| text.trim()).to_owned()
        };
        let row = LeaseRow {
            id: self.free_id(text(&edit.id, old.map(|old| &old.id)), at)?,
            carrier: text(&edit.carrier, old.map(|old| &old.carrier)),
            ends,
            size: size.or(old.map(|old| old.size)).ok_or_else(|| lacks("a size"))?,
            per_month: price.map(Decimal::to_cents).or(old.map(|old| old.per_month)).ok_or_else(|| lacks("a price"))?,
            term: edit
                .ends
                .as_deref()
                .map(term_of)
                .transpose()?
                .or(old.map(|old| old.term))
                .unwrap_or(Term::MonthsLeft(0)),
            exit: exit.transpose()?.or(old.map(|old| old.exit)).unwrap_or(Exit::WHOLE),
            // The file no longer says what the lease is.
            source: String::new(),
        };
        match at {
            Some(at) => self.leases.rows[at] = row,
            None => self.leases.rows.push(row),
        }
        Ok(())
    }

    /// The id that was typed for the lease at this place, or the first number that is free.
    fn free_id(&self, typed: String, at: Option<usize>) -> Result<String, String> {
        let is_free = |id: &String| self.lease_at(id).ok().is_none_or(|other| Some(other) == at);
        match typed.as_str() {
            "" => Ok((self.leases.rows.len() + 1..).map(|number| number.to_string()).find(is_free).unwrap_or_default()),
            _ if is_free(&typed) => Ok(typed),
            _ => Err(format!("another lease has the id {typed}")),
        }
    }
}

fn size_of(numbers: &Numbers, text: &str, measure: Measure) -> Result<u32, String> {
    let (unit, most) =
        if measure == Measure::Mbps { (Role::Mbps, limits::MBPS) } else { (Role::Circuits, limits::CIRCUITS) };
    let size = Quantity::read(numbers, text, unit, Scale::ONE).ok().and_then(|size| size.number().to_whole());
    size.filter(|size| (1..=most).contains(size)).ok_or_else(|| {
        format!("the size must be a whole number of {}, from 1 to {}", measure.noun(), grouped(most.into()))
    })
}

fn term_of(text: &str) -> Result<Term, String> {
    let text = text.trim();
    let months = if text.is_empty() || is_no_term(text) { Some(0) } else { text.parse().ok() };
    let day = || Written::read(text)?.only_day().map(Term::Until);
    let term = months.filter(|&months| months <= limits::LEASE_MONTHS).map(Term::MonthsLeft).or_else(day);
    term.ok_or_else(|| "give the end of the term as in 2027-03-31, or the months that are left".to_owned())
}
