//! The world's towns and airport codes. scripts/gazetteer.py writes the file, and describes its form.

use std::io::Read;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use rustc_hash::FxHashMap;

use crate::io::words::names::plain;
use crate::sorting::Sorting;

/// A town's own name counts for this much more than one of its other names, in the steps of [`Place::size`].
const OWN_NAME: i32 = 8;
/// Of two places this near, either will do. An airport may be as far from its town.
pub const SAME_TOWN_KM: f64 = 50.0;

#[derive(Debug)]
pub struct Place {
    pub name: String,
    /// Latitude and longitude.
    pub degrees: [f64; 2],
    /// Rises by 4 as the population doubles. An airport has 0.
    pub size: i32,
    pub country: String,
    /// Known in the United States, Canada and Australia.
    pub state: String,
}

impl Place {
    /// `Springfield, IL, US`, which [`Gazetteer::find`] finds again.
    pub fn label(&self) -> String {
        [&*self.name, &self.state, &self.country]
            .into_iter()
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// Near enough to tell a town from its namesakes.
    pub fn km_from(&self, [latitude, longitude]: [f64; 2]) -> f64 {
        let east = ((self.degrees[1] - longitude + 540.0) % 360.0 - 180.0) * libm::cos(latitude.to_radians());
        111.2 * libm::hypot(self.degrees[0] - latitude, east)
    }

    pub fn is_airport(&self) -> bool {
        self.size == 0
    }
}

/// A place that a text may mean.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub place: &'a Place,
    /// Its size, less [`OWN_NAME`] if the text is another of its names.
    pub weight: i32,
}

#[derive(Default)]
pub struct Gazetteer {
    places: Vec<Place>,
    /// Positions in `places`, each with its weight.
    by_name: FxHashMap<String, Vec<(usize, i32)>>,
    by_code: FxHashMap<String, usize>,
    /// For each name or code of a country or a state: the country, and the state or nothing.
    regions: FxHashMap<String, Vec<[String; 2]>>,
}

static GAZETTEER: OnceLock<Gazetteer> = OnceLock::new();
static WAS_MISSED: AtomicBool = AtomicBool::new(false);

/// The wasm has none until it is given one, so that the page fetches it only when it is needed.
pub fn get() -> Option<&'static Gazetteer> {
    #[cfg(not(target_arch = "wasm32"))]
    install(include_bytes!("../../../data/places/gazetteer.txt.gz"));
    WAS_MISSED.fetch_or(GAZETTEER.get().is_none(), Ordering::Relaxed);
    GAZETTEER.get()
}

/// Whether [`get`] has had none to give since this was last asked.
pub fn was_missed() -> bool {
    WAS_MISSED.swap(false, Ordering::Relaxed)
}

/// Takes the file, or its text if a server has unpacked it on the way. Returns whether there is a gazetteer now.
pub fn install(bytes: &[u8]) -> bool {
    if GAZETTEER.get().is_none() {
        let mut text = String::new();
        let is_unpacked = flate2::read::GzDecoder::new(bytes).read_to_string(&mut text).is_ok();
        let text = if is_unpacked { &text } else { str::from_utf8(bytes).unwrap_or_default() };
        if text.contains("\n#\t") {
            GAZETTEER.get_or_init(|| Gazetteer::parse(text));
        }
    }
    GAZETTEER.get().is_some()
}

impl Gazetteer {
    fn parse(text: &str) -> Self {
        let mut all = Self::default();
        let mut region = ["", ""];
        for line in text.lines() {
            let at = all.places.len();
            let (name, degrees, size) = match line.split('\t').collect::<Vec<_>>()[..] {
                ["#", country, state, ref names @ ..] => {
                    region = [country, state];
                    for name in names.iter().chain([if state.is_empty() { &country } else { &state }]) {
                        all.regions.entry(plain(name)).or_default().push(region.map(str::to_owned));
                    }
                    continue;
                }
                ["@", code, latitude, longitude, town] => {
                    all.by_code.insert(code.to_lowercase(), at);
                    (town, [latitude, longitude], 0)
                }
                [name, latitude, longitude, size, ref others @ ..] => {
                    let size = size.parse().unwrap_or(1).max(1);
                    all.by_name.entry(plain(name)).or_default().push((at, size));
                    others
                        .iter()
                        .for_each(|other| all.by_name.entry(plain(other)).or_default().push((at, size - OWN_NAME)));
                    (name, [latitude, longitude], size)
                }
                _ => continue,
            };
            let [country, state] = region.map(str::to_owned);
            let degrees = degrees.map(|hundredths| hundredths.parse().unwrap_or(0.0) / 100.0);
            all.places.push(Place { name: name.to_owned(), degrees, size, country, state });
        }
        all
    }

    /// Whether the place lies in a country or a state of this name.
    pub fn is_in(&self, place: &Place, region: &str) -> bool {
        let holds = |[country, state]: &[String; 2]| {
            *country == place.country && (state.is_empty() || *state == place.state || place.is_airport())
        };
        self.regions.get(&plain(region)).is_some_and(|regions| regions.iter().any(holds))
    }

    pub fn is_a_region(&self, name: &str) -> bool {
        self.regions.contains_key(&plain(name))
    }

    /// The towns within this many km.
    pub fn near(&self, degrees: [f64; 2], km: f64) -> impl Iterator<Item = &Place> {
        let is_near = move |place: &&Place| (place.degrees[0] - degrees[0]).abs() < 1.0 && place.km_from(degrees) <= km;
        self.places.iter().filter(is_near).filter(|place| !place.is_airport())
    }

    /// A text as a name, and the countries and states at its end: `Portland, ME, USA` or `Denver CO`.
    pub fn parted(&self, text: &str) -> (String, Vec<String>) {
        let whole = plain(text);
        let mut name = whole.as_str();
        let mut regions = Vec::new();
        // "West New York" is no West in New York, but a comma says that a region follows.
        while !self.by_name.contains_key(name) || (regions.is_empty() && text.contains([',', '['])) {
            let mut cuts = name.match_indices(' ').map(|(at, _)| (&name[..at], &name[at + 1..]));
            let Some((rest, region)) = cuts.find(|cut| self.regions.contains_key(cut.1)) else { break };
            regions.push(region.to_owned());
            name = rest;
        }
        (name.to_owned(), regions)
    }

    /// The places that a text may mean, the likeliest first. A code in capitals comes before a small town of that name.
    pub fn find(&self, text: &str) -> Vec<Candidate<'_>> {
        let (name, regions) = self.parted(text);
        let respelt = || name.replace("ue", "u").replace("oe", "o").replace("ae", "a");
        let named = self.by_name.get(&name).or_else(|| self.by_name.get(&respelt())).into_iter().flatten().copied();
        let is_in_capitals = text.chars().take(3).all(|letter| letter.is_ascii_uppercase());
        let coded = self.by_code.get(&name).map(|&at| (at, if is_in_capitals { 70 } else { 0 }));
        let mut found: Vec<_> =
            named.chain(coded).map(|(at, weight)| Candidate { place: &self.places[at], weight }).collect();
        found.retain(|found| regions.iter().all(|region| self.is_in(found.place, region)));
        found.order_by_key(|found| -found.weight);
        found
    }
}
