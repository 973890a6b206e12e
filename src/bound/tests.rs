use proptest::prelude::*;

use super::borders::Rounding;
use super::by_links::ByLinks;
use super::knapsack::{Knapsack, Question};
use super::prices::{Demand, Market, Prices};
use super::round::Round;
use super::scan::Scan;
use super::terms::{Pricing, PricingCache};
use super::*;
use crate::model::{Backups, Bandwidth, CityId, Protection};
use crate::testing::{
    Sketch, any_problem, any_ruled_problem, any_shared_or_timed_problem, exhaustive_optimum, sample, seeded,
};

fn raised(mut bound: Bound, rounds: usize) -> Bound {
    while bound.why_plain().is_none() && bound.rounds() < rounds {
        bound.step();
    }
    bound
}

fn proven(problem: &Problem, rounds: usize) -> Cents {
    raised(Bound::new(problem), rounds).cost()
}

/// As on a network with too many links to ask each round.
fn swept(problem: &Problem) -> Bound {
    Bound::of(problem, Relaxation::new(problem, Lanes::Simd, 0))
}

/// The least that the terms charge for a load.
fn price_by(terms: &Pricing, wires: Bandwidth) -> f64 {
    let mut least = f64::INFINITY;
    for (kept, mix) in terms.keepings.iter().flat_map(|kept| terms.mixes.iter().map(move |mix| (kept, mix))) {
        let leased = f64::from(wires) - terms.held - kept.wires;
        let (size, price) = terms.best.map_or((f64::INFINITY, 0.0), |best| (best.wires, best.price));
        for trunks in 0..=(leased / size).ceil().max(0.0) as u32 {
            let in_trunks = if trunks > 0 { f64::from(trunks) * size } else { 0.0 };
            let rest = leased - mix.wires - in_trunks;
            let singly = if rest > 0.0 { rest * terms.wire_price } else { 0.0 };
            least = least.min(kept.price + mix.price + f64::from(trunks) * price + singly);
        }
    }
    least
}

const PAIR: [CityId; 2] = [CityId(0), CityId(1)];

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn never_passes_the_exhaustive_optimum(problem in prop_oneof![any_problem(4, 5), any_problem(5, 3)]) {
        let optimum = exhaustive_optimum(&problem).unwrap();
        prop_assert!(proven(&problem, 600) <= optimum);
        prop_assert!(raised(swept(&problem), 300).cost() <= optimum);
    }

    #[test]
    fn never_passes_it_under_quotes_rules_and_protection(
        problem in prop_oneof![any_ruled_problem(4, 4), any_ruled_problem(5, 2)],
    ) {
        // Where nothing is feasible any bound is true, and it must only come to no harm.
        let optimum = exhaustive_optimum(&problem).unwrap_or(Cents::MAX);
        prop_assert!(proven(&problem, 600) <= optimum);
        prop_assert!(raised(swept(&problem), 300).cost() <= optimum);
    }

    #[test]
    fn never_passes_it_with_shared_backups(
        problem in prop_oneof![any_shared_or_timed_problem(4, 4), any_shared_or_timed_problem(5, 2)],
    ) {
        let problem = problem.with_backups(Backups::Shared);
        let optimum = exhaustive_optimum(&problem).unwrap_or(Cents::MAX);
        prop_assert!(problem.lower_bound() <= optimum);
        prop_assert!(proven(&problem, 300) <= optimum);
        prop_assert!(raised(swept(&problem), 100).cost() <= optimum);
    }

    #[test]
    fn the_links_alone_never_pass_it(problem in prop_oneof![any_problem(5, 3), any_ruled_problem(5, 3)]) {
        let optimum = exhaustive_optimum(&problem).unwrap_or(Cents::MAX);
        prop_assert!(rounds_of(Spanning::new(&problem))[1] <= optimum);
        prop_assert!(Moats::new(&problem).is_none_or(|moats| rounds_of(moats)[1] <= optimum));
    }

    #[test]
    fn terms_never_charge_more_than_the_rates(problem in any_ruled_problem(3, 1), wires in 0u32..9000) {
        let cost = problem.offers(problem.class_between(PAIR)).cost_if_carried(wires);
        let price = price_by(PricingCache::new(&problem).between(&problem, PAIR), wires);
        prop_assert!(cost.is_none_or(|cost| price <= cost as f64 + 1e-6));
    }

    #[test]
    fn a_link_makes_no_more_profit_than_its_knapsack_says(
        problem in prop_oneof![any_problem(6, 9), any_ruled_problem(6, 9)],
        shares in prop::collection::vec(-2.5..2.5f64, 9),
        branchings in 0usize..12,
    ) {
        let demand = Demand { transit: vec![true; problem.network.cities.len()], ..Demand::new(&problem.network) };
        let terms = PricingCache::new(&problem).between(&problem, PAIR).clone();
        let mut prices = Prices::new(&demand).unwrap().now;
        let requests = demand.requests.len();
        for (request, share) in shares.iter().enumerate().take(requests) {
            prices.add(PAIR[1], request, (share * terms.least_rate.clamp(1.0, 1e6)) as f32);
        }
        let profit_of = |chosen: u32| {
            let chosen = || (0..requests).filter(move |at| chosen >> at & 1 == 1);
            let gain: f64 = chosen().map(|at| f64::from(prices.at(PAIR[1], at).abs()) * demand.wires[at]).sum();
            gain - price_by(&terms, chosen().map(|at| demand.requests[at].wires).sum())
        };
        let most = (0..1 << requests).map(profit_of).fold(0.0, f64::max);

        let market = Market { demand: &demand, prices: &prices, spans: None, lanes: Lanes::Simd };
        let question = Question { ends: PAIR, terms: &terms, rewards: &[], scale: 1.0, must_open: false, branchings };
        prop_assert!(Knapsack::default().solve(&market, &question, &mut 0.9).profit >= most * (1.0 - 1e-9) - 1e-6);
    }

    #[test]
    fn units_that_hold_a_cuts_wires_count_for_what_it_needs(
        units in prop::collection::vec((1u32..700, 0u32..6), 1..4),
        spare in 0u64..100,
        divisor in 2u64..700,
    ) {
        let capacity: u64 = units.iter().map(|&(size, units)| u64::from(size * units)).sum();
        prop_assume!(capacity > spare);
        let rounding = Rounding { wires: capacity - spare, divisor };
        let counted: f64 = units.iter().map(|&(size, units)| rounding.count(size) * f64::from(units)).sum();
        prop_assert!(counted >= rounding.needed() - 1e-9);
    }
}

const SQUARE: &str = "A 0 0, B 100 0, C 100 100, D 0 100";
const RING: &str = "service,circuits,from,to,per_month\nT,100,A,B,10\nT,100,B,C,10\nT,100,C,D,10\nT,100,D,A,10";

#[test]
fn small_requests_need_a_whole_tree() {
    // Half a trunk on each side of the ring would carry half of each request either way, for $20.
    let sketch = Sketch::new(SQUARE, "A B 1, B C 1, C D 1, A D 1").under(RING);
    assert!((2970..=3000).contains(&proven(&sketch.problem, 300)));
}

/// A bound from the links alone, after its first round and at its highest.
fn rounds_of(mut bound: impl ByLinks) -> [Cents; 2] {
    let bounds: Vec<_> = std::iter::from_fn(|| (!bound.is_over()).then(|| bound.step())).flatten().collect();
    [bounds[0], bounds.into_iter().max().unwrap()]
}

#[test]
fn moats_prove_a_tree_through_cities_that_have_no_requests() {
    // Two junctions join the corners of an oblong in 4 × 50 + 140 miles. The spanning tree's three shortest links make 150.
    let cities = "A 0 0, B 0 80, C 200 0, D 200 80, J 30 40, K 170 40, X 100 300";
    let problem = Sketch::new(cities, "A B 1, A C 1, A D 1").under("service,circuits,per_mile\nT,500,1").problem;
    assert_eq!(rounds_of(Spanning::new(&problem))[0], 15_000);
    assert_eq!(rounds_of(Moats::new(&problem).unwrap())[1], 34_000);
}

#[test]
fn light_traffic_among_all_cities_costs_just_the_spanning_tree_and_with_backups_nearly_a_ring() {
    // A grid of 10 by 10 cities, 100 miles apart: too many for every round of the other bound to ask every link.
    let cities: Vec<_> = (0..100).map(|at| format!("C{at} {} {}", at % 10 * 100, at / 10 * 100)).collect();
    let requests: Vec<_> = (1..100).map(|at| format!("C0 C{at} 1")).collect();
    let problem =
        Sketch::new(&cities.join(", "), &requests.join(", ")).under("service,circuits,per_mile\nT,500,1").problem;
    assert_eq!(proven(&problem, 1), 99 * 10_000);

    // A row of cities with one far off: the ring goes there and back, and the tree only there.
    let spur = Sketch::new("A 0 0, B 10 0, C 20 0, D 30 0, E 15 1000", "A B 1, A C 1, A D 1, A E 1");
    let ring = spur.under("service,circuits,per_mile\nT,500,1").problem.protecting(|_, _| Protection::Link);
    let [tree, raised] = rounds_of(Spanning::new(&ring));
    assert_eq!(tree, 103_100);
    assert!((200_000..=203_200).contains(&raised), "{raised}");
}

#[test]
fn what_crosses_a_cut_needs_whole_trunks() {
    // Either way of halving the square is crossed by 104 circuits, and so by two trunks. A tree needs only three.
    let problem = Sketch::new(SQUARE, "A B 26, A C 26, A D 26, B C 26, B D 26, C D 26").under(RING).problem;
    assert!((3100..=4000).contains(&proven(&problem, 2000)));
    let without_cuts = Relaxation::new(&problem, Lanes::Simd, 0).map(|all| Relaxation { cuts: None, ..all });
    assert!(raised(Bound::of(&problem, without_cuts), 2000).cost() <= 3000);

    let rounding = Rounding { wires: 120, divisor: 100 };
    assert_eq!([rounding.needed(), rounding.count(10), rounding.count(100), rounding.count(400)], [2.0, 0.5, 1.0, 2.0]);
}

#[test]
fn a_protected_request_pays_for_two_routes() {
    let sketch = Sketch::new(SQUARE, "A B 1").under(RING);
    assert_eq!(proven(&sketch.problem, 1000), 1000);
    assert_eq!(proven(&sketch.problem.protecting(|_, _| Protection::Link), 1000), 4000);
}

#[test]
fn shared_backups_are_not_charged_for_two_routes() {
    // Each side carries its own 50 circuits, and 50 more for whichever other side fails. Dedicated, it carries 200.
    let ring =
        Sketch::new(SQUARE, "A B 50, B C 50, C D 50, A D 50").under(RING).problem.protecting(|_, _| Protection::Link);
    let shared = ring.with_backups(Backups::Shared);
    assert_eq!([&shared, &ring].map(exhaustive_optimum), [Some(4000), Some(8000)]);
    assert!(proven(&ring, 1000) > 4000);
    assert_eq!(proven(&shared, 1000), 4000);
}

#[test]
fn fractions_of_a_cent_that_rounding_gives_away_are_not_claimed() {
    let rates = "service,circuits,per_mile\nA,100,0.00014\nB,60,0.00009";
    let sketch = Sketch::new(SQUARE, "A B 100, B C 60, C D 100").under(rates);
    assert!(Some(proven(&sketch.problem, 600)) <= exhaustive_optimum(&sketch.problem));
}

#[test]
fn a_scan_counts_every_link_as_a_complete_round_does() {
    let problem = sample("federal-50", "telpak-1969");
    let mut bound = raised(swept(&problem), 30);
    let partial = &mut bound.ascent.as_mut().unwrap().relaxation;
    assert!(partial.links.len() < 50 * 49 / 2);
    let mut complete = Relaxation::new(&problem, Lanes::Simd, usize::MAX).unwrap();
    for city in problem.network.cities.ids() {
        for request in 0..problem.network.requests.len() {
            complete.prices.mean.add(city, request, partial.prices.mean.at(city, request));
        }
    }
    let mut round = Round::new(&mut complete, true);
    let by_round = std::iter::repeat_with(|| round.step(&mut complete)).flatten().next().unwrap().sum;
    let mut scan = Scan::new(partial, None);
    while scan.step(&problem, partial).is_none() {}
    assert!((scan.totals[0].sum - by_round).abs() < 1.0);
}

#[test]
fn simd_and_scalar_code_prove_the_same() {
    let problem = sample("federal-12", "what-if-four-sizes");
    let [simd, scalar] = [Lanes::Simd, Lanes::Scalar].map(|lanes| raised(Bound::with_lanes(&problem, lanes), 200));
    assert_eq!(simd.cost(), scalar.cost());
    assert!(simd.cost() > problem.lower_bound());
}

#[test]
fn comes_near_the_cheapest_known_costs() {
    let near = |bound: Cents, known: Cents, percent: Cents| (known * percent / 100..=known).contains(&bound);
    assert!(near(proven(&sample("federal-8", "telpak-1969"), 3000), 12_707_850, 95));
    assert!(near(raised(swept(&sample("federal-50", "telpak-1969")), 400).cost(), 87_131_367, 87));
}

#[test]
fn falls_back_to_the_plain_bound_and_says_why() {
    let cities: Vec<_> = (0..5001).map(|at| format!("C{at} {} {}", at % 100, at / 100)).collect();
    let problem = Sketch::new(&cities.join(", "), "C0 C99 200").problem;
    let mut bound = Bound::new(&problem);
    bound.advance(Duration::MAX);
    assert_eq!(bound.why_plain(), Some("under distance rates a tighter one needs at most 5,000 cities"));
    assert_eq!(bound.cost(), problem.lower_bound());
    assert!(bound.is_settled());
}

#[test]
fn the_gap_is_never_understated() {
    let said = |cost| gap_text(10_000, cost).map(|text| text.replace(" the cheapest possible network", ""));
    assert_eq!(said(10_900).unwrap(), "at most 9% above");
    assert_eq!(said(10_901).unwrap(), "at most 10% above");
    assert_eq!(said(10_001).unwrap(), "at most 0.1% above");
    assert_eq!(said(10_091).unwrap(), "at most 1% above");
    assert_eq!(said(10_000).unwrap(), "the cheapest possible network");
    assert_eq!(said(9_999), None);
    assert_eq!(gap_text(0, 1), None);
}
