//! Gives positions to the cities that have only names, and a spot on the map to those that can't be found.

use std::f64::consts::TAU;

use rustc_hash::FxHashMap;

use super::position::Positions;
use crate::io::fault::some_of;
use crate::io::grid::Row;
use crate::io::places::gazetteer::{self, Candidate, Gazetteer, Place, SAME_TOWN_KM};
use crate::io::reading::{Question, Role, Table, Weight};
use crate::model::{City, Decimal, Grid, counted, vh};
use crate::sorting::Sorting;

/// A namesake is ruled out if it is this much smaller, in the steps of a place's size: about a tenth.
const FAR_SMALLER: i32 = 13;
/// What a place gains by lying in a country that has others of the user's cities.
const AMONG_THE_OTHERS: i32 = 12;
/// Past this many cities, a match is listed only if it is in doubt.
const MOST_LISTED: usize = 500;

/// What a row's texts may mean, and whether it took a part of one to find anything.
fn candidates<'a>(world: &'a Gazetteer, table: &Table, row: &Row, city: &City) -> (Vec<Candidate<'a>>, bool) {
    let regions = [Role::State, Role::Country].map(|role| table.cell(row, role));
    let regions: String =
        regions.iter().filter(|region| world.is_a_region(region)).map(|region| format!(", {region}")).collect();
    // ASH is Nashua's airport, though a planner means Ashburn. So a name comes before a code.
    let texts = [table.cell(row, Role::Town), &city.name, &city.code];
    let parts =
        texts.iter().flat_map(|text| text.split(['(', ')', '/', '-', '–', '_', ':']).chain(text.split(' ').take(1)));
    let parts =
        parts.map(|part| part.trim_matches(|letter: char| !letter.is_alphabetic())).filter(|part| part.len() > 2);
    let queries = texts.into_iter().map(|text| (text, false)).chain(parts.map(|part| (part, true)));
    let mut tries = queries
        .filter(|(text, _)| !text.is_empty())
        .map(|(text, is_a_part)| (world.find(&format!("{text}{regions}")), is_a_part));
    let (mut found, is_a_part) = tries.find(|(found, _)| !found.is_empty()).unwrap_or_default();
    let mut seen: Vec<&Place> = Vec::new();
    found.retain(|found| {
        seen.iter().all(|other| other.km_from(found.place.degrees) > SAME_TOWN_KM) && (seen.push(found.place), true).1
    });
    (found, is_a_part)
}

/// Returns the grid that the cities are then on.
pub fn place(table: &Table, positions: &Positions, cities: &mut [(&Row, City)]) -> Grid {
    let mut missing: Vec<_> = cities.iter_mut().filter(|(row, _)| positions.is_missing(row)).collect();
    if missing.is_empty() {
        return positions.grid;
    }
    if let Some(world) = (positions.grid != Grid::Xy).then(gazetteer::get).flatten() {
        by_name(world, table, positions.grid, &mut missing);
    }
    let lost: Vec<_> = missing.iter().filter(|(_, city)| city.is_unplaced).map(|(_, city)| city.code.clone()).collect();
    if !lost.is_empty() {
        let advice =
            "that will do under quotes, but not under rates by length; --answer 'place CODE=48.21, 16.37' places one";
        table.account.warn(format!("found no position for {}; {advice}", some_of(&lost, 10)));
    }
    // They stand in a ring around the others.
    let known: Vec<_> = cities
        .iter()
        .filter(|(_, city)| !city.is_unplaced)
        .map(|(_, city)| city.position.map(Decimal::to_f64))
        .collect();
    let grid = if known.is_empty() { Grid::Xy } else { positions.grid };
    let middle = [0, 1].map(|axis| known.iter().map(|point| point[axis]).sum::<f64>() / known.len().max(1) as f64);
    let spread = known.iter().map(|point| libm::hypot(point[0] - middle[0], point[1] - middle[1])).fold(0.0, f64::max);
    let (radius, most) = if grid == Grid::LatLon {
        (spread.clamp(2.0, 20.0), [85.0, 180.0])
    } else {
        (spread.max(500.0), [29_000.0; 2])
    };
    for (at, (_, city)) in
        cities.iter_mut().filter(|(row, city)| city.is_unplaced && positions.is_missing(row)).enumerate()
    {
        let angle = TAU * (at as f64 / lost.len() as f64 + 0.5);
        let offset = [libm::cos(angle), libm::sin(angle)];
        city.position =
            decimals([0, 1].map(|axis| (middle[axis] + radius * offset[axis]).clamp(-most[axis], most[axis])), grid);
    }
    grid
}

fn decimals(point: [f64; 2], grid: Grid) -> [Decimal; 2] {
    let places = if grid == Grid::LatLon { 4 } else { 0 };
    point.map(|part| Decimal::parse(&format!("{part:.places$}")).unwrap_or_default())
}

/// Whether the first is far larger than its namesakes.
fn stands_out(found: &[Candidate]) -> bool {
    found.get(1).is_none_or(|second| found[0].weight - second.weight >= FAR_SMALLER)
}

/// How many of the cities surely lie in each country. If the largest namesakes all lie in one, that is sure enough.
fn countries<'a>(found: &[(Vec<Candidate<'a>>, bool)]) -> FxHashMap<&'a str, usize> {
    let firsts =
        || found.iter().filter_map(|(found, _)| Some((found.first()?.place.country.as_str(), stands_out(found))));
    let all_agree = firsts().count() > 2 && firsts().all(|first| Some(first.0) == firsts().next().map(|first| first.0));
    let mut counts = FxHashMap::default();
    firsts().filter(|first| first.1 || all_agree).for_each(|first| *counts.entry(first.0).or_default() += 1);
    counts
}

/// The candidates again, with more weight in the countries of the user's other cities.
fn among_the_others<'a>(found: &[Candidate<'a>], countries: &FxHashMap<&str, usize>) -> Vec<Candidate<'a>> {
    let own = found.first().filter(|_| stands_out(found)).map(|first| &first.place.country);
    let weighed = |found: &Candidate<'a>| {
        let country = &found.place.country;
        let has_others =
            countries.get(country.as_str()).is_some_and(|&count| count > usize::from(own == Some(country)));
        Candidate { weight: found.weight + if has_others { AMONG_THE_OTHERS } else { 0 }, ..*found }
    };
    let mut ranked: Vec<_> = found.iter().map(weighed).collect();
    ranked.order_by_key(|found| -found.weight);
    ranked
}

fn by_name(world: &Gazetteer, table: &Table, grid: Grid, cities: &mut [&mut (&Row, City)]) {
    let account = &table.account;
    let found: Vec<_> = cities.iter().map(|(row, city)| candidates(world, table, row, city)).collect();
    let countries = countries(&found);
    let (mut placed, mut by_company, mut by_code) = (Vec::new(), Vec::new(), Vec::new());
    for (at, ((row, city), (found, is_a_part))) in cities.iter_mut().map(|entry| &mut **entry).zip(&found).enumerate() {
        let ranked = among_the_others(found, &countries);
        let is_the_largest = ranked.iter().zip(found).take(1).all(|(a, b)| std::ptr::eq(a.place, b.place));
        let has_company = ranked.iter().zip(found).take(1).any(|(weighed, found)| weighed.weight > found.weight);
        let question =
            question(city, row, &ranked, is_the_largest && stands_out(&ranked) && (has_company || !is_a_part));
        let (said, is_settled) = (account.answer(&question.key), question.weight == Weight::Settled);
        let answer = if is_settled && at >= MOST_LISTED { account.unasked(&question) } else { account.ask(question) };
        if answer == "none" {
            continue;
        }
        let listed = ranked.iter().map(|found| found.place).find(|place| place.label() == answer);
        let place = listed.or_else(|| Some(world.find(&answer).first()?.place));
        let degrees = degrees_in(&answer).or(place.map(|place| place.degrees));
        let on_grid =
            |[lat, lon]: [f64; 2]| if grid == Grid::Vh { vh::from_lat_lon(lat, lon) } else { Some([lat, lon]) };
        let Some(point) = degrees.and_then(on_grid) else {
            let cause = "this answer names no place that Telpak knows; give a latitude and a longitude";
            listed.is_none().then(|| table.refuse(row, &answer, cause));
            continue;
        };
        (city.position, city.is_unplaced) = (decimals(point, grid), false);
        let list = match said {
            None if listed.is_some_and(Place::is_airport) => &mut by_code,
            None if is_settled && (*is_a_part || !stands_out(found)) => &mut by_company,
            _ => &mut placed,
        };
        list.push(format!("{} at {answer}", city.code));
    }
    let told = |list: &[String], one, many| {
        (!list.is_empty()).then(|| (counted(list.len(), one, many), list[..list.len().min(40)].join("; ")))
    };
    if let Some((count, list)) = told(&placed, "city", "cities") {
        account.note(format!("placed {count} by name: {list}"));
    }
    if let Some((count, list)) = told(&by_company, "city", "cities") {
        account.warn(format!("placed {count} among namesakes, by size and by the other cities' country: {list}"));
    }
    if let Some((count, list)) = told(&by_code, "code", "codes") {
        account.warn(format!("took {count} for airports' codes, which a planner's own may not be: {list}"));
    }
}

fn question(city: &City, row: &Row, ranked: &[Candidate], is_sure: bool) -> Question {
    let is_named = !city.name.is_empty() && city.name != city.code;
    let called = if is_named { format!("{} ({})", city.code, city.name) } else { city.code.clone() };
    let text = match ranked {
        [] => format!("{called} can't be placed"),
        [_, ..] if is_sure => format!("{called} is placed by its name"),
        _ => format!("{called} may be more than one place"),
    };
    let question = Question::new(
        if is_sure || ranked.is_empty() { Weight::Settled } else { Weight::Doubt },
        &format!("place {}", city.code),
        text,
    );
    let at = |place: &Place| format!("{}, {}", place.degrees[0], place.degrees[1]);
    let question = ranked
        .iter()
        .take(12)
        .fold(question.at(row.number), |question, found| question.option(found.place.label(), at(found.place)));
    question.option("none", "no position").or_else("a town, or a latitude and a longitude")
}

fn degrees_in(text: &str) -> Option<[f64; 2]> {
    let (latitude, longitude) = text.split_once(',')?;
    let degrees: [f64; 2] = [latitude.trim().parse().ok()?, longitude.trim().parse().ok()?];
    (degrees[0].abs() <= 90.0 && degrees[1].abs() <= 180.0).then_some(degrees)
}
