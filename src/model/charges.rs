//! What one unit of a service costs beside its rate by length, and that price written out as a sum.

use super::{Decimal, Distance, grouped};

/// The months that installation is spread over where no term is given.
pub const USUAL_TERM_MONTHS: u32 = 36;

/// Where a price was read. It has no bearing on any cost, so all sources are equal.
#[derive(Clone, Debug, Default)]
pub struct Source {
    /// The file and the row, or nothing.
    pub place: String,
    /// How the sheet's own figures make `per_month`, as in `10,800 / 12 + 150`. Empty if it is one figure.
    pub worked: String,
}

impl PartialEq for Source {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// The fixed charges of a service, of a flat band or of a quote.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Charges {
    pub per_month: Decimal,
    /// The least that `per_month` and the rate by length come to.
    pub minimum: Decimal,
    /// Paid each month at each of the unit's two ends.
    pub per_end: Decimal,
    /// Installation, which is spread over the term.
    pub one_time: Decimal,
    /// Above zero. `None` binds for no time.
    pub term_months: Option<u32>,
    /// The share of the rest of the term that is owed on leaving, if it is stated. Only a plan heeds it.
    pub exit_percent: Option<Decimal>,
    pub source: Source,
}

/// One month's part of an amount that pays for several, rounded half up to the cent.
pub fn monthly_share(amount: Decimal, months: u32) -> Decimal {
    let cent = Decimal::UNIT / 100;
    let cent_each_month = cent * i128::from(months);
    Decimal::from_raw((amount.raw() * 2 + cent_each_month) / (cent_each_month * 2) * cent)
}

/// `1300.5` as `1,300.50`.
pub fn figure(amount: Decimal) -> String {
    let text = amount.to_string();
    let fraction = text.split_once('.').map(|parts| format!(".{:0<2}", parts.1)).unwrap_or_default();
    grouped((amount.raw() / Decimal::UNIT) as u64) + &fraction
}

/// Lengths, each with the rate that it is billed at.
pub type Stretches<'a> = &'a [(Distance, Decimal)];

impl Charges {
    pub fn spread_over(&self) -> u32 {
        self.term_months.unwrap_or(USUAL_TERM_MONTHS)
    }

    /// All of the rest of the term is owed, unless a share is stated.
    pub fn exit_share(&self) -> Decimal {
        self.exit_percent.unwrap_or(Decimal::whole(100))
    }

    fn by_length(&self, stretches: Stretches) -> Decimal {
        stretches.iter().fold(self.per_month, |sum, &(miles, rate)| sum + rate * miles)
    }

    /// What the carrier invoices each month for one unit.
    pub fn rental(&self, stretches: Stretches) -> Decimal {
        self.by_length(stretches).max(self.minimum) + self.per_end * 2
    }

    /// The whole monthly price of one unit.
    pub fn price(&self, stretches: Stretches) -> Decimal {
        self.rental(stretches) + monthly_share(self.one_time, self.spread_over())
    }

    /// The left side of the sum that gives [`Self::price`]: `900 + 2 × 150 + 3,600 / 36`.
    pub fn sum(&self, stretches: Stretches, length_noun: &str) -> String {
        let is_paid = |amount: Decimal| amount > Decimal::ZERO;
        let billed = stretches.iter().filter(|&&(miles, rate)| miles > 0 && is_paid(rate));
        let mut parts: Vec<_> = billed
            .map(|&(miles, rate)| format!("{} {length_noun} × {}", grouped(miles.into()), figure(rate)))
            .collect();
        if !self.source.worked.is_empty() {
            parts.insert(0, self.source.worked.clone());
        } else if is_paid(self.per_month) || parts.is_empty() {
            parts.insert(0, figure(self.per_month));
        }
        if self.minimum > self.by_length(stretches) {
            parts = vec![format!("{} (the minimum)", figure(self.minimum))];
        }
        parts.extend(is_paid(self.per_end).then(|| format!("2 × {}", figure(self.per_end))));
        parts.extend(is_paid(self.one_time).then(|| format!("{} / {}", figure(self.one_time), self.spread_over())));
        parts.join(" + ")
    }

    /// Every amount of money, to be changed. The sheet's own figures no longer add up to them then.
    pub fn amounts_mut(&mut self) -> [&mut Decimal; 4] {
        self.source = Source::default();
        [&mut self.per_month, &mut self.minimum, &mut self.per_end, &mut self.one_time]
    }
}
