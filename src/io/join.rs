//! Joins a network and a rate table, whose quotes name their cities as a carrier wrote them.

use std::sync::Arc;

use super::Faults;
use super::fault::some_of;
use super::files::Read;
use super::places::directory::Directory;
use super::places::matching::{LEFT_OUT, Match, Matcher};
use super::reading::{Account, Answers, Question, Weight};
use super::words::names::folded;
use crate::model::{Cities, CityId, Network, Problem, Tariff, TooDear, counted};
use crate::sorting::Sorting;

const SITES_LISTED: usize = 40;
/// Past this many, a list's sites are matched without a question each.
const SITES_ASKED: usize = 500;

/// The city that each of a tariff's sites stands for, where there is one.
type Sites = Vec<Option<CityId>>;

fn each_site(cities: &Cities, tariff: &Tariff, find: impl Fn(&Matcher, &str) -> Option<CityId>) -> Sites {
    if tariff.sites.is_empty() {
        return Vec::new();
    }
    let directory = Directory::new(cities.clone());
    let matcher = Matcher::new(&directory);
    tariff.sites.iter().map(|site| find(&matcher, site)).collect()
}

/// Quotes to sites that the network lacks are left out.
pub fn join(network: Arc<Network>, tariff: Tariff) -> Result<Problem, TooDear> {
    let sites = each_site(&network.cities, &tariff, |matcher, site| matcher.find(site).city());
    Problem::joined(network, tariff, sites.into())
}

/// A stored table's sites were matched when it was loaded, and are not looked up anew. Only a sheet as it came has a
/// region in brackets.
pub fn stored_sites(cities: &Cities, tariff: &Tariff) -> Sites {
    let find = |matcher: &Matcher, site: &str| {
        matcher.directory.find_site(site).or_else(|| site.ends_with(']').then(|| matcher.find(site).city())?)
    };
    each_site(cities, tariff, find)
}

pub fn join_stored(network: Arc<Network>, tariff: Tariff) -> Result<Problem, TooDear> {
    let sites = stored_sites(&network.cities, &tariff);
    Problem::joined(network, tariff, sites.into())
}

/// Sentences that list the quotes' sites which the network lacks, and those taken for a city of another name.
pub fn site_notes(cities: &Cities, tariff: &Tariff, found: &[Option<CityId>]) -> Vec<String> {
    let is_its_own = |site: &str, city: CityId| {
        [&cities.list[city].code, &cities.list[city].name].iter().any(|name| folded(name) == folded(site))
    };
    let sites = || tariff.sites.iter().zip(found);
    let mut lacking: Vec<_> =
        sites().filter(|(_, city)| city.is_none()).map(|(site, _)| format!("\"{site}\"")).collect();
    let near = sites().filter_map(|(site, city)| {
        Some(format!("{site} as {}", cities.code(city.filter(|&city| !is_its_own(site, city))?)))
    });
    let mut near: Vec<_> = near.collect();
    // A combination has each table's sites.
    for list in [&mut lacking, &mut near] {
        list.order();
        list.dedup();
    }
    let lost = tariff.quotes.iter().filter(|quote| quote.ends.iter().any(|&site| found[site].is_none())).count();
    let [sites, quotes] = [counted(lacking.len(), "site", "sites"), counted(lost, "quote is", "quotes are")];
    let lacking = (!lacking.is_empty())
        .then(|| format!("{quotes} left out, for {sites} that the network lacks: {}.", some_of(lacking, SITES_LISTED)));
    lacking.into_iter().chain((!near.is_empty()).then(|| format!("Took {}.", some_of(near, SITES_LISTED)))).collect()
}

/// Matches a list's sites to the cities, with a question for each that isn't spelt as a city is, and notes of the
/// outcome. The list that is returned spells them so that [`join_stored`] finds the same.
pub fn match_sites(cities: &Cities, name: &str, tariff: &Tariff, account: &Account) -> Tariff {
    let found = each_site(cities, tariff, |matcher, site| {
        let found = matcher.find(site);
        let (weight, text, likely) = match &found {
            Match::Exact(city) => return Some(*city),
            Match::Sure(city) => (Weight::Settled, format!("is taken for {}", cities.code(*city)), &[][..]),
            Match::Likely(city) => {
                (Weight::Doubt, format!("may be {}, or another site near it", cities.code(*city)), &[][..])
            }
            Match::Unknown(likely) if likely.is_empty() => {
                (Weight::Settled, "is none of the network's sites".to_owned(), &[][..])
            }
            Match::Unknown(likely) => (
                Weight::Doubt,
                format!("may be {}", some_of(likely.iter().map(|&city| cities.code(city)), 5)),
                &likely[..],
            ),
        };
        let question = Question::new(weight, &format!("site {site}"), format!("\"{site}\" {text}"));
        let named = |question: Question, &city: &CityId| question.option(cities.code(city), "this city");
        let question = found.city().iter().fold(question, named).option("none", "leave its quotes out");
        let question = likely.iter().take(12).fold(question, named).or_else("a city's code");
        let answer =
            if account.questions_put() < SITES_ASKED { account.ask(question) } else { account.unasked(&question) };
        let city = matcher.directory.find(&answer).filter(|_| answer != "none");
        if city.is_none() && answer != "none" {
            account.refuse(None, &answer, format!("this answer for \"{site}\" names no city of the network"));
        }
        city
    });
    let notes = site_notes(cities, tariff, &found).into_iter();
    account.notes.borrow_mut().extend(notes.map(|note| (format!("{name}: {note}"), !note.starts_with("Took"))));

    let respelt = |((site, city), stored): ((&String, &Option<CityId>), Option<CityId>)| match city {
        _ if *city == stored && !site.ends_with(']') => site.clone(),
        Some(city) => cities.code(*city).to_owned(),
        None if stored.is_some() && !site.ends_with(']') => format!("{site} {LEFT_OUT}"),
        None => site.replace(" [", ", ").replace(']', ""),
    };
    let mut matched = Tariff {
        sites: tariff.sites.iter().zip(&found).zip(stored_sites(cities, tariff)).map(respelt).collect(),
        ..tariff.clone()
    };
    // Two of the carrier's sites may be one of the user's, and a quote between them must still have two ends.
    for quote in matched
        .quotes
        .iter_mut()
        .filter(|quote| found[quote.ends[0]].is_some() && found[quote.ends[0]] == found[quote.ends[1]])
    {
        matched.sites.push(format!("{} {LEFT_OUT}", tariff.sites[quote.ends[1]]));
        quote.ends[1] = matched.sites.len() - 1;
    }
    matched
}

/// The same for those who can't be asked.
pub fn matched(cities: &Cities, label: &str, tariff: &Tariff, answers: &Answers) -> Result<Read<Tariff>, Faults> {
    let account = Account::new(label, answers);
    let value = match_sites(cities, label, tariff, &account);
    let (mut notes, mut faults) = (Vec::new(), Faults::default());
    account.close(&mut notes, &mut faults);
    faults.or(Read { value, notes })
}
