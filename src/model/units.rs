//! The quantities of the trade, and how they read in a sentence.

use serde::{Deserialize, Serialize};

/// An amount of traffic or capacity: in wires, or in Mb/s in a network that is sized so.
/// [`super::limits::TOTAL_WIRES`] keeps every sum of requests within range.
#[cfg_attr(feature = "wasm", tsify::declare)]
pub type Bandwidth = u32;
/// A distance in whole miles, or in kilometres under a tariff that bills them.
#[cfg_attr(feature = "wasm", tsify::declare)]
pub type Distance = u32;
/// Money, exactly.
#[cfg_attr(feature = "wasm", tsify::declare)]
pub type Cents = i64;

/// What requests and services are sized in. A network in Mb/s counts each as one circuit of one wire.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Measure {
    #[default]
    Circuits,
    Mbps,
}

impl Measure {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Circuits => "circuits",
            Self::Mbps => "Mb/s",
        }
    }

    /// The title of an exported column of [`Bandwidth`].
    pub fn column(self) -> &'static str {
        match self {
            Self::Circuits => "wires",
            Self::Mbps => "mbps",
        }
    }
}

/// What a tariff bills lengths in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Length {
    #[default]
    Miles,
    Km,
}

impl Length {
    /// Also the title of an exported column.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Miles => "miles",
            Self::Km => "km",
        }
    }

    /// How many of these make a mile, exactly, as a fraction.
    pub(super) fn in_a_mile(self) -> [u32; 2] {
        match self {
            Self::Miles => [1, 1],
            Self::Km => [25_146, 15_625],
        }
    }
}

/// What a problem's figures are in.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Units {
    pub measure: Measure,
    pub length: Length,
    /// A symbol or a code.
    pub currency: String,
}

/// Declares a position in a list as a type of its own, which indexes vectors and slices.
macro_rules! id_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The first `count` ids, in order.
            #[allow(dead_code, reason = "not every kind of id is listed")]
            pub(crate) fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
                (0..count as u32).map(Self)
            }
        }

        impl<T> std::ops::Index<$name> for Vec<T> {
            type Output = T;
            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.0 as usize]
            }
        }

        impl<T> std::ops::IndexMut<$name> for Vec<T> {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.0 as usize]
            }
        }
    };
}
pub(crate) use id_type;

id_type!(
    /// A city's position in its network.
    CityId
);
id_type!(
    /// A request's position in its network.
    RequestId
);

/// Links and requests have no direction; this is the one way to name a pair.
pub fn ordered(a: CityId, b: CityId) -> [CityId; 2] {
    [a.min(b), a.max(b)]
}

#[inline]
pub fn other_end([a, b]: [CityId; 2], city: CityId) -> CityId {
    if a == city { b } else { a }
}

/// The greatest common divisor, with `gcd(0, n) == n`.
pub fn gcd(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// `1633` as `1,633`.
pub fn grouped(number: u64) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}

/// A count with its noun: `1 city`, `1,633 cities`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{} {}", grouped(count as u64), if count == 1 { one } else { many })
}

/// `123456` cents as `€1,234.56` or `CHF 1,234.56`.
pub fn money(cents: Cents, currency: &str) -> String {
    let size = cents.unsigned_abs();
    let sign = if cents < 0 { "-" } else { "" };
    let gap = if currency.ends_with(char::is_alphabetic) { " " } else { "" };
    format!("{sign}{currency}{gap}{}.{:02}", grouped(size / 100), size % 100)
}

/// The more exact of two labels of currencies, if they can mean one currency.
pub fn common_currency<'a>(a: &'a str, b: &'a str) -> Option<&'a str> {
    /// The currencies besides the US dollar that are written with a bare `$` at home.
    const DOLLARS: [&str; 10] = ["ARS", "AUD", "CAD", "CLP", "COP", "HKD", "MXN", "NZD", "SGD", "TWD"];
    let covers =
        |symbol: &str, code: &str| (symbol == "$" && DOLLARS.contains(&code)) || (symbol, code) == ("¥", "CNY");
    if a == b || covers(b, a) { Some(a) } else { covers(a, b).then_some(b) }
}
