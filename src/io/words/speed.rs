//! Speeds as the trade writes them: `10G`, `1.5 Gbps`, `100 Mbit/s`, `2x10GE`, T1, DS3, OC-3.

use super::tokens::{is_figure, tokens};
use super::units::{self, Scale, Unit};
use crate::model::Decimal;

/// Carriers' circuits by their letters and number, with their line rates in kb/s and their voice channels.
const LINES: [(&str, &str, &str, u32, u32); 22] = [
    ("t", "1", "T1", 1_544, 24),
    ("ds", "1", "T1", 1_544, 24),
    ("t", "3", "DS3", 44_736, 672),
    ("ds", "3", "DS3", 44_736, 672),
    ("e", "1", "E1", 2_048, 30),
    ("e", "3", "E3", 34_368, 480),
    ("e", "4", "E4", 139_264, 1_920),
    ("oc", "1", "OC-1", 51_840, 672),
    ("oc", "3", "OC-3", 155_520, 2_016),
    ("oc", "12", "OC-12", 622_080, 8_064),
    ("oc", "24", "OC-24", 1_244_160, 16_128),
    ("oc", "48", "OC-48", 2_488_320, 32_256),
    ("oc", "192", "OC-192", 9_953_280, 129_024),
    ("oc", "768", "OC-768", 39_813_120, 516_096),
    ("stm", "1", "STM-1", 155_520, 1_890),
    ("stm", "4", "STM-4", 622_080, 7_560),
    ("stm", "16", "STM-16", 2_488_320, 30_240),
    ("stm", "64", "STM-64", 9_953_280, 120_960),
    ("stm", "256", "STM-256", 39_813_120, 483_840),
    // These carry their clients' rates, and no voice channels.
    ("otu", "2", "OTU2", 10_000_000, 0),
    ("otu", "3", "OTU3", 40_000_000, 0),
    ("otu", "4", "OTU4", 100_000_000, 0),
];
const ETHERNETS: [(&str, i64); 5] = [("gige", 1000), ("gbe", 1000), ("gigabit", 1000), ("faste", 100), ("fe", 100)];
/// Far past any limit, and small enough to multiply.
const LARGEST: Decimal = Decimal::whole(1_000_000_000);

#[derive(Clone, Debug, PartialEq)]
pub struct Speed {
    pub mbps: Decimal,
    /// One spelling for all that mean the same.
    pub name: String,
    pub voice_channels: Option<u32>,
}

/// The kb/s in one of this unit. Only after a number are single letters units.
fn unit(word: &str) -> Option<i128> {
    match (word, units::unit(word)) {
        ("k", _) => Some(1),
        ("m" | "meg" | "megs" | "mbe", _) => Some(1000),
        ("g" | "gig" | "gigs" | "ge" | "gbe" | "gige", _) => Some(1_000_000),
        ("tb", _) => Some(1_000_000_000),
        (_, Some(Unit::DataRate(Scale(times, parts)))) => Some(times * 1000 / parts).filter(|&kbps| kbps > 0),
        _ => None,
    }
}

/// With three digits after one mark, `2,500 Mbps` and `1.544 Mbps` are clear, and `2,048 Mbps` is not.
fn number(word: &str, kbps: i128) -> Option<Decimal> {
    let parts: Vec<_> = word.split(['.', ',']).collect();
    let are_thousands = parts[1..].iter().all(|part| part.len() == 3) && !parts[0].trim_start_matches('0').is_empty();
    let text = match parts[..] {
        [_] => word.to_owned(),
        [_, _] if !are_thousands || kbps > 1000 => parts.join("."),
        [_, last] if kbps == 1000 && !last.ends_with("00") => Some(word.to_owned()).filter(|_| word.contains('.'))?,
        _ => are_thousands.then(|| parts.concat())?,
    };
    Decimal::parse(&text).filter(|&number| number <= LARGEST)
}

impl Speed {
    pub fn of_mbps(mbps: Decimal) -> Self {
        let name = match mbps {
            _ if mbps >= Decimal::whole(1000) => format!("{}G", Decimal::from_raw(mbps.raw() / 1000)),
            _ => format!("{mbps}M"),
        };
        Self { mbps, name, voice_channels: None }
    }

    /// A number in a unit of this many kb/s.
    pub fn in_unit(word: &str, kbps: i128) -> Option<Self> {
        Some(Self::of_mbps(Decimal::from_raw(number(word, kbps)?.raw() * kbps / 1000)))
    }

    /// A text that holds one speed and no other number, such as `10G` or `Ethernet 100 Mb/s`.
    pub fn read(text: &str) -> Option<Self> {
        let mut words = tokens(text);
        let speed = Self::take(&mut words)?;
        let is_alone = Self::take(&mut words).is_none_or(|again| again.mbps == speed.mbps);
        (is_alone && !words.iter().any(|word| is_figure(word))).then_some(speed)
    }

    /// Takes the first speed out of these words.
    pub fn take(words: &mut Vec<String>) -> Option<Self> {
        let (mut first, (speed, length)) = (0..words.len()).find_map(|at| Some((at, Self::opening(&words[at..])?)))?;
        let mut end = first + length;
        let count = match (&words[..first], &words[end..]) {
            ([.., count, times], _) if times == "x" => {
                first -= 2;
                Some(count.parse::<u16>().ok()?)
            }
            (_, [times, count]) if times == "x" => count.parse().ok().inspect(|_| end += 2),
            _ => None,
        };
        let speed = count.map_or(speed.clone(), |count| speed.times(count.into()));
        words.drain(first..end);
        Some(speed)
    }

    fn times(&self, count: u32) -> Self {
        Self {
            mbps: self.mbps * count,
            name: format!("{count}x{}", self.name),
            voice_channels: self.voice_channels.and_then(|channels| channels.checked_mul(count)),
        }
    }

    /// The speed that these words begin with, and how many of them it takes.
    fn opening(words: &[String]) -> Option<(Self, usize)> {
        let word = |at: usize| words.get(at).map_or("", String::as_str);
        if is_figure(word(0)) {
            return Some((Self::in_unit(word(0), unit(word(1))?)?, 2));
        }
        if let Some(&(.., name, kbps, channels)) = LINES.iter().find(|line| (line.0, line.1) == (word(0), word(1))) {
            let mbps = Decimal::from_raw(Decimal::whole(kbps.into()).raw() / 1000);
            let speed = Self { mbps, name: name.to_owned(), voice_channels: (channels > 0).then_some(channels) };
            // OC-3c is as fast as OC-3. In "Type E 1 Gbps", the number has a unit of its own.
            return unit(word(2)).is_none().then(|| (speed, if word(2) == "c" { 3 } else { 2 }));
        }
        let ethernet = ETHERNETS.iter().find(|ethernet| ethernet.0 == word(0))?;
        Some((Self::of_mbps(Decimal::whole(ethernet.1)), 1))
    }

    /// The lines that have exactly this rate, as two T1 have 3.088 Mb/s: their count, their name, and the whole Mb/s that
    /// they carry. A rate with fewer decimals is a multiple too often by chance.
    pub fn lines_of(mbps: Decimal) -> Option<(u32, &'static str, u32)> {
        (1..=if mbps.places() == 3 { 8 } else { 1 }).find_map(|count| {
            let line = LINES.iter().find(|line| Decimal::whole(line.3.into()) * count == mbps * 1000)?;
            Some((count, line.2, line.3 / 1000 * count))
        })
    }

    /// A service carries only whole Mb/s, so a part of one counts for nothing.
    pub fn whole_mbps(&self) -> i128 {
        self.mbps.raw() / Decimal::UNIT
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_trades_spellings() {
        for (spellings, mbps, name) in [
            (
                &[
                    "10G",
                    "10 Gbps",
                    "10GbE",
                    "10 Gb/s",
                    "10GigE",
                    "10,000 Mbps",
                    "10.000 Mbit/s",
                    "Wave 10G",
                    "Ten Gigabit Ethernet",
                    "10GBASE-LR",
                    "10G (10,000 Mbps)",
                ][..],
                "10000",
                "10G",
            ),
            (&["1.5 Gbps", "1,5 Gbit/s", "1500M", "1,500 Mb/s"], "1500", "1.5G"),
            (&["GigE", "1GE", "1 Gig", "Gigabit Ethernet"], "1000", "1G"),
            (&[".5G", "0,5 G", "0.500 Gbps", "500 Meg"], "500", "500M"),
            (&["1.544 Mbps", "1,544 kbps"], "1.544", "1.544M"),
            (&["T1", "T-1", "DS1"], "1.544", "T1"),
            (&["DS3", "DS-3", "t3"], "44.736", "DS3"),
            (&["OC-3", "OC3c"], "155.52", "OC-3"),
            (&["2x10G", "2 × 10 Gbps"], "20000", "2x10G"),
        ] {
            for text in spellings {
                let speed = Speed::read(text).expect(text);
                assert_eq!((speed.mbps.to_string().as_str(), speed.name.as_str()), (mbps, name), "{text}");
            }
        }
    }

    #[test]
    fn a_count_may_lead_or_follow() {
        assert_eq!(Speed::read("10G x 2").map(|speed| speed.mbps), Some(Decimal::whole(20_000)));
        assert_eq!(Speed::read("10G x 2"), Speed::read("2 × 10GbE"));
    }

    #[test]
    fn refuses_what_is_not_one_speed() {
        for text in ["", "10", "Wave", "1-10G", "100/20 Mbps", "1G or 10G", "2,048 Mbit/s", "T7", "10G x 2.5", "1.2.3G"]
        {
            assert_eq!(Speed::read(text), None, "{text}");
        }
    }
}
