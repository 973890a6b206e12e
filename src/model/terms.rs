//! What can be had on a link: the one look-up of its quotes, distance rates, held capacity and ban.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Bandwidth, CityId, Decimal, Distance, Network, Tariff, ordered};

/// Links of one class have the same [`Terms`], so a load costs the same on each. The solvers keep a table for each class.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct LinkClass(u32);

impl LinkClass {
    /// Its position in [`Catalog::classes`].
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// All that the price of a load on a link depends on.
#[derive(Clone, Debug)]
pub struct Terms {
    /// The monthly price of one unit of each service, where it is on offer.
    pub prices: Vec<Option<Decimal>>,
    /// Whether each service has a quote here. A banned link keeps its quotes, and has no prices.
    pub quoted: Vec<bool>,
    pub held: Bandwidth,
}

/// What the user's files say of one link.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Particulars {
    miles: Distance,
    /// The cheapest quote of each service, by the service's position.
    quotes: BTreeMap<usize, Decimal>,
    held: Bandwidth,
    banned: bool,
}

impl Terms {
    /// Of a link that has no quote and no rule.
    pub fn by_distance(tariff: &Tariff, miles: Distance) -> Self {
        Self::new(tariff, &Particulars { miles, ..Particulars::default() })
    }

    fn new(tariff: &Tariff, link: &Particulars) -> Self {
        let services = 0..tariff.services.len();
        let price = |service| link.quotes.get(&service).copied().or_else(|| tariff.services[service].price(link.miles));
        Self {
            prices: services.clone().map(|service| price(service).filter(|_| !link.banned)).collect(),
            quoted: services.map(|service| link.quotes.contains_key(&service)).collect(),
            held: if link.banned { 0 } else { link.held },
        }
    }
}

/// A link that has a quote or a rule of its own.
#[derive(Clone, Copy, Debug)]
pub struct Listing {
    pub ends: [CityId; 2],
    pub miles: Distance,
    pub class: LinkClass,
}

/// The class of every link. First comes one class for each length of an unlisted link, then those of the listed links.
#[derive(Debug)]
pub struct Catalog {
    /// Sorted by their ends.
    pub listed: Vec<Listing>,
    by_ends: FxHashMap<[CityId; 2], LinkClass>,
    /// For each class of listed links.
    particulars: Vec<Particulars>,
    /// The longest unlisted link that has a class to itself. With no distance rates they all share class 0.
    longest_unlisted: Distance,
}

impl Catalog {
    /// `sites` has the city of each of the tariff's sites. Quotes to sites that have none are left out.
    pub fn new(network: &Network, tariff: &Tariff, sites: &[Option<CityId>]) -> Self {
        let has_distance_rates = tariff.has_distance_rates();
        // The mile to spare covers a pair that ties with the longest link to the last digit of a float.
        let longest_unlisted = if has_distance_rates { network.longest_link + 1 } else { 0 };
        let mut classes = FxHashMap::default();
        let mut particulars = Vec::new();
        let mut listed = Vec::new();
        for (ends, mut link) in gathered(network, tariff, sites) {
            let miles = link.miles;
            if !has_distance_rates && !link.banned && !link.quotes.is_empty() {
                // The quotes say it all, so links of any length may share the class.
                link.miles = 0;
            }
            let class = *classes.entry(link).or_insert_with_key(|link| {
                particulars.push(link.clone());
                LinkClass(longest_unlisted + particulars.len() as u32)
            });
            listed.push(Listing { ends, miles, class });
        }
        let by_ends = listed.iter().map(|link| (link.ends, link.class)).collect();
        Self { listed, by_ends, particulars, longest_unlisted }
    }

    pub fn classes(&self) -> impl Iterator<Item = LinkClass> + use<> {
        (0..=self.longest_unlisted + self.particulars.len() as u32).map(LinkClass)
    }

    #[inline]
    pub fn listed_class(&self, a: CityId, b: CityId) -> Option<LinkClass> {
        if self.listed.is_empty() { None } else { self.by_ends.get(&ordered(a, b)).copied() }
    }

    #[inline]
    pub fn unlisted_class(&self, miles: Distance) -> LinkClass {
        LinkClass(miles.min(self.longest_unlisted))
    }

    /// Of the link between two cities that are `miles` apart.
    #[inline]
    pub fn class(&self, a: CityId, b: CityId, miles: Distance) -> LinkClass {
        self.listed_class(a, b).unwrap_or_else(|| self.unlisted_class(miles))
    }

    fn particulars(&self, class: LinkClass) -> Option<&Particulars> {
        class.0.checked_sub(self.longest_unlisted + 1).map(|at| &self.particulars[at as usize])
    }

    pub fn is_listed(&self, class: LinkClass) -> bool {
        self.particulars(class).is_some()
    }

    /// The length of the class's links, or 0 where it has no bearing on their prices.
    pub fn miles(&self, class: LinkClass) -> Distance {
        self.particulars(class).map_or(class.0, |link| link.miles)
    }

    pub(super) fn terms(&self, tariff: &Tariff, class: LinkClass) -> Terms {
        self.particulars(class).map_or_else(|| Terms::by_distance(tariff, class.0), |link| Terms::new(tariff, link))
    }
}

fn gathered(network: &Network, tariff: &Tariff, sites: &[Option<CityId>]) -> BTreeMap<[CityId; 2], Particulars> {
    let blank = |[a, b]: [CityId; 2]| Particulars { miles: network.cities.miles(a, b), ..Particulars::default() };
    let mut links = BTreeMap::new();
    for (&ends, rule) in &network.rules.links {
        links.insert(ends, Particulars { held: rule.held, banned: rule.banned, ..blank(ends) });
    }
    for quote in &tariff.quotes {
        if let [Some(a), Some(b)] = quote.ends.map(|site| sites[site])
            && a != b
        {
            let link = links.entry(ordered(a, b)).or_insert_with(|| blank([a, b]));
            let price = quote.price(link.miles);
            link.quotes.entry(quote.service).and_modify(|cheapest| *cheapest = price.min(*cheapest)).or_insert(price);
        }
    }
    links
}
