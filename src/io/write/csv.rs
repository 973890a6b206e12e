//! Writing CSV.

use crate::io::grid::formula;
use crate::model::{Cents, Cities, CityId, money};

/// A CSV file being written. Text goes through [`Csv::text`], which keeps it from running as a formula.
pub struct Csv(csv::Writer<Vec<u8>>);

impl Csv {
    const IN_MEMORY: &str = "writing to memory can't fail";

    pub fn new<'a>(header: impl IntoIterator<Item = &'a str>) -> Self {
        let mut csv = Self(csv::WriterBuilder::new().flexible(true).from_writer(Vec::new()));
        for title in header {
            csv.text(title);
        }
        csv.end_row();
        csv
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        self.number(formula::neutralized(text))
    }

    pub fn number(&mut self, number: impl ToString) -> &mut Self {
        self.0.write_field(number.to_string()).expect(Self::IN_MEMORY);
        self
    }

    pub fn money(&mut self, cents: Cents) -> &mut Self {
        self.number(plain_money(cents))
    }

    /// An empty cell where there is no number.
    pub fn number_if(&mut self, number: Option<impl ToString>) -> &mut Self {
        self.number(number.map(|number| number.to_string()).unwrap_or_default())
    }

    pub fn blanks(&mut self, count: usize) -> &mut Self {
        (0..count).fold(self, |csv, _| csv.text(""))
    }

    pub fn money_if(&mut self, cents: Option<Cents>) -> &mut Self {
        self.number_if(cents.map(plain_money))
    }

    pub fn ends(&mut self, cities: &Cities, ends: [CityId; 2]) -> &mut Self {
        self.text(cities.code(ends[0])).text(cities.code(ends[1]))
    }

    pub fn end_row(&mut self) {
        self.0.write_record(None::<&[u8]>).expect(Self::IN_MEMORY);
    }

    pub fn finish(self) -> String {
        String::from_utf8(self.0.into_inner().expect(Self::IN_MEMORY)).expect("every field was text")
    }
}

fn plain_money(cents: Cents) -> String {
    money(cents, "").replace(',', "")
}
