//! Numbers as people write them: decimal commas, thousands separators, dollar signs and degrees.

use std::cell::RefCell;

use super::currency;
use crate::model::Decimal;

/// What a column holds, which can settle whether `1,234` is above a thousand.
#[derive(Clone, Copy, PartialEq)]
pub enum Expect {
    Any,
    Whole,
    /// Never as much as a thousand.
    Degrees,
}

/// A number's digits, and the mark among them whose meaning is open, if any.
enum Form {
    /// With the decimal mark that its writer must use, if it shows that.
    Clear(String, Option<char>),
    /// One mark with three digits after it: the text with a decimal point, and the mark.
    TwoWays(String, char),
}

pub struct Numbers {
    /// Comma-separated files and workbooks write 1.234 for a little over one.
    point_by_default: bool,
    /// The decimal marks that the table's other numbers show.
    seen: Vec<char>,
    assumption: RefCell<Option<String>>,
}

impl Numbers {
    pub fn new<'a>(delimiter: Option<u8>, cells: impl Iterator<Item = &'a str>) -> Self {
        let mut seen = Vec::new();
        for cell in cells.filter(|cell| cell.contains(['.', ','])) {
            if let Some(Form::Clear(_, Some(mark))) = form(&currency::split(cell).0)
                && !seen.contains(&mark)
            {
                seen.push(mark);
            }
        }
        Self { point_by_default: matches!(delimiter, None | Some(b',')), seen, assumption: RefCell::default() }
    }

    /// For what a user types into a field.
    pub fn typed() -> Self {
        Self::new(None, std::iter::empty())
    }

    /// The first number that could have been read another way, and how it was read.
    pub fn assumption(&self) -> Option<String> {
        self.assumption.take()
    }

    /// The error completes a sentence that begins with the column's name.
    pub fn read(&self, cell: &str, expect: Expect) -> Result<Decimal, String> {
        let parse = |text: &str| Decimal::parse(text).ok_or_else(|| "is not a number".to_owned());
        let (text, mark) = match form(cell) {
            None if cell.is_empty() => return Err("is missing".to_owned()),
            None => return parse(""),
            Some(Form::Clear(text, _)) => return parse(&text),
            Some(Form::TwoWays(text, mark)) => (text, mark),
        };
        let (small, large) = (parse(&text)?, parse(&text.replace('.', ""))?);
        let plain_point = mark == '.' && self.point_by_default;
        let number = match self.seen[..] {
            _ if expect == Expect::Degrees => return Ok(small),
            [] | ['.'] if plain_point => return Ok(small),
            _ if expect == Expect::Whole && small.places() > 0 => large,
            [decimal] if decimal == mark => small,
            [_] if !plain_point => large,
            [] if self.point_by_default || (expect == Expect::Whole && mark == ',') => large,
            _ => return Err(format!("reads two ways; write {large} or {text}0")),
        };
        self.assumption
            .borrow_mut()
            .get_or_insert_with(|| format!("read \"{cell}\" as {number}, and others like it the same way"));
        Ok(number)
    }

    /// An amount, and the label of the currency beside it.
    pub fn money(&self, cell: &str) -> Result<(Decimal, Option<String>), String> {
        let (bare, currency) = currency::split(cell);
        // An accountant's zero.
        let is_zero = currency.is_some() && bare.trim() == "-";
        Ok((if is_zero { Decimal::ZERO } else { self.read(&bare, Expect::Any)? }, currency))
    }

    /// Reads `-73.99`, `73.99° W` or `73°59'24"W`. `hemispheres` are the letters for positive and negative.
    pub fn degrees(&self, cell: &str, hemispheres: [char; 2]) -> Result<Decimal, String> {
        let upper = cell.to_uppercase();
        let letter = [upper.chars().next(), upper.chars().last()].into_iter().flatten().find(|c| "NSEW".contains(*c));
        if letter.is_some_and(|letter| !hemispheres.contains(&letter)) {
            return Err(format!(
                "should be {} or {}; are latitude and longitude swapped?",
                hemispheres[0], hemispheres[1]
            ));
        }
        let bare = letter.map_or(upper.clone(), |letter| upper.replacen(letter, "", 1));
        let negative = bare.trim_start().starts_with(['-', '−', '(']);
        let parts: Vec<_> = bare.split(['°', 'º', '\'', '′', '"', '″', ' ']).filter(|part| !part.is_empty()).collect();
        if parts.len() > 3 || (negative && letter.is_some()) {
            return Err("is not a number of degrees".to_owned());
        }
        let mut raw = self.read(parts.first().unwrap_or(&""), Expect::Degrees)?.raw().abs();
        for (part, divisor) in parts.iter().skip(1).zip([60, 3600]) {
            let sixtieths = self.read(part, Expect::Degrees)?;
            if !(Decimal::ZERO..Decimal::whole(60)).contains(&sixtieths) {
                return Err("has minutes or seconds outside 0 to 60".to_owned());
            }
            raw += sixtieths.raw() / divisor;
        }
        Ok(Decimal::from_raw(if negative || letter == Some(hemispheres[1]) { -raw } else { raw }))
    }
}

pub fn is_number(cell: &str) -> bool {
    cell.contains(char::is_numeric) && form(cell).is_some()
}

/// A number, with or without a currency, a per cent sign or a period.
pub fn is_amount(cell: &str) -> bool {
    let bare = currency::split(cell).0;
    let figures = bare.split(['/', '%']).next().and_then(|rest| rest.split(" p").next()).unwrap_or_default();
    is_number(figures.trim().trim_end_matches(",-"))
        && !cell.contains(|letter: char| letter == '/' && cell.ends_with(char::is_numeric))
}

fn form(cell: &str) -> Option<Form> {
    let narrow = |c: char| if ('！'..='～').contains(&c) { char::from((u32::from(c) - 0xfee0) as u8) } else { c };
    let bare = cell
        .chars()
        .map(narrow)
        .collect::<String>()
        .replace("US$", "")
        .replace("USD", "")
        .replace('$', "")
        .replace('−', "-");
    let (sign, digits) = match bare.trim() {
        // An accountant's zero, and an accountant's minus.
        "-" if cell.contains('$') => ("", "0"),
        text if text.starts_with('(') && text.ends_with(')') => ("-", text[1..text.len() - 1].trim()),
        text => text.strip_prefix('-').map_or(("", text.strip_prefix('+').unwrap_or(text)), |rest| ("-", rest.trim())),
    };
    if !digits.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',') {
        return None;
    }
    let other = |mark| if mark == '.' { ',' } else { '.' };
    let (whole, fraction, mark) = match digits.rfind(['.', ',']).map(|at| (at, char::from(digits.as_bytes()[at]))) {
        Some((at, mark)) if digits[..at].contains(mark) => (digits, "", Some(other(mark))),
        Some((at, mark)) => (&digits[..at], &digits[at + 1..], Some(mark)),
        None => (digits, "", None),
    };
    let groups: Vec<_> =
        whole.split(|c: char| Some(c) == mark.map(other) || c.is_whitespace() || c == '\'' || c == '’').collect();
    let leads_thousands = (1..=3).contains(&groups[0].len()) && !groups[0].starts_with('0');
    // India writes 5,40,000.
    let is_in_lakhs = matches!(&groups[..], [first, middle @ .., last] if first.len() < 3 && middle.iter().all(|group| group.len() == 2) && last.len() == 3 && mark == Some('.'));
    if groups.len() > 1 && !(leads_thousands && (is_in_lakhs || groups[1..].iter().all(|group| group.len() == 3))) {
        return None;
    }
    let text = format!("{sign}{}{}{fraction}", groups.concat(), if fraction.is_empty() { "" } else { "." });
    Decimal::parse(&text)?;
    Some(match mark {
        Some(mark) if groups.len() == 1 && leads_thousands && fraction.len() == 3 && !fraction.contains(['e', 'E']) => {
            Form::TwoWays(text, mark)
        }
        _ => Form::Clear(text, mark),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(delimiter: u8, others: &[&str], cell: &str, expect: Expect) -> Result<String, String> {
        Numbers::new(Some(delimiter), others.iter().copied()).read(cell, expect).map(|number| number.to_string())
    }

    #[test]
    fn reads_numbers_that_have_one_meaning() {
        for (cell, number) in [
            ("$28.00", "28"),
            ("12.0", "12"),
            ("2,10", "2.1"),
            ("0,125", "0.125"),
            ("1.234,5", "1234.5"),
            ("1,234.5", "1234.5"),
            ("1,234,567", "1234567"),
            ("1\u{a0}440", "1440"),
            ("1'440", "1440"),
            ("(5)", "-5"),
            ("−5", "-5"),
            ("１２．５", "12.5"),
            ("$ -", "0"),
            ("1.2E+03", "1200"),
        ] {
            assert_eq!(read(b';', &[], cell, Expect::Any).as_deref(), Ok(number), "{cell}");
        }
        for cell in ["twelve", "1,23,4", "1 2", "12 mi", "1.2.3", "€5", "--5", "-"] {
            assert_eq!(read(b';', &[], cell, Expect::Any), Err("is not a number".to_owned()), "{cell}");
        }
    }

    #[test]
    fn three_digits_after_a_mark_need_evidence() {
        assert!(read(b';', &[], "1.234", Expect::Any).unwrap_err().contains("two ways"));
        assert!(read(b'\t', &[], "1,234", Expect::Any).unwrap_err().contains("two ways"));
        assert!(read(b';', &["2,5", "2.5"], "1,234", Expect::Any).unwrap_err().contains("two ways"));
        assert_eq!(read(b';', &["2,5"], "1.234", Expect::Any).unwrap(), "1234");
        assert_eq!(read(b';', &["2,5"], "1,234", Expect::Any).unwrap(), "1.234");
        assert_eq!(read(b';', &[], "1.440", Expect::Whole).unwrap(), "1440");
        assert_eq!(read(b',', &[], "1.234", Expect::Any).unwrap(), "1.234");
        assert_eq!(read(b',', &[], "1,234", Expect::Any).unwrap(), "1234");
    }

    #[test]
    fn reads_degrees() {
        let numbers = Numbers::new(Some(b';'), std::iter::empty());
        for cell in ["-73.975", "73,975 W", "W73.975", "73.975°w", "73°58'30\"W", "-73° 58.5'"] {
            assert_eq!(
                numbers.degrees(cell, ['E', 'W']).unwrap().raw().div_euclid(1_000_000) as f64,
                -73_975_000.0,
                "{cell}"
            );
        }
        assert!(numbers.degrees("40.7N", ['E', 'W']).unwrap_err().contains("swapped"));
        assert!(numbers.degrees("-73W", ['E', 'W']).is_err());
    }
}
