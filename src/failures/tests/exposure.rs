use crate::failures::exposure::{Losses, exposure, exposure_of_leases};
use crate::testing::Leased;
use crate::testing::quoted::square;

const RATES: &str = "service,mbps,from,to,per_month\n1G,1000,A,B,1";

fn cuts_of(leases: &str, requests: &str) -> Losses {
    let leases = format!("from,to,mbps,per_month\n{leases}");
    exposure_of_leases(&Leased { requests, ..Leased::new(&leases) }.under(RATES).problem.network, None).cuts
}

#[test]
fn a_ring_of_leases_survives_the_cuts_that_it_has_room_for() {
    let requests = "from,to,mbps\nA,B,750\nA,C,250";
    let ring = |size| format!("A,B,1000,1\nA,C,1000,1\nB,C,{size},1");
    assert_eq!(cuts_of(&ring(1000), requests), Losses { harmful: 0, worst_percent: 0.0, safe_percent: 100.0 });
    assert_eq!(cuts_of(&ring(500), requests), Losses { harmful: 1, worst_percent: 75.0, safe_percent: 25.0 });
    let star = "A,B,9000,1\nA,C,9000,1";
    assert_eq!(cuts_of(star, requests), Losses { harmful: 2, worst_percent: 75.0, safe_percent: 0.0 });

    let protected = "from,to,mbps,protect\nA,B,750,city\nA,C,250,link";
    assert_eq!(cuts_of(&ring(500), protected), cuts_of(&ring(500), requests));
}

#[test]
fn a_request_that_the_leases_dont_carry_is_not_safe_and_makes_no_loss_seem_smaller() {
    let losses = cuts_of("A,B,1000,1", "from,to,mbps\nA,B,750\nA,C,250");
    assert_eq!(losses, Losses { harmful: 1, worst_percent: 100.0, safe_percent: 0.0 });
}

#[test]
fn a_city_loses_what_passes_through_it_and_not_its_own() {
    let sketch = square("A B 300, A C 100", "");
    let found = exposure(&sketch.problem, &sketch.design("A B, A B C"));
    assert_eq!(found.cuts, Losses { harmful: 2, worst_percent: 100.0, safe_percent: 0.0 });
    assert_eq!(found.cities, Losses { harmful: 1, worst_percent: 25.0, safe_percent: 75.0 });
}
