//! A program may hand in any design with any problem.

use crate::model::{Design, Problem, Refusal, refuse};

pub fn check_fit(problem: &Problem, design: &Design) -> Result<(), Refusal> {
    let network = &problem.network;
    let fits = design.routes.len() == network.requests.len()
        && design
            .routes
            .iter()
            .zip(&network.requests)
            .all(|(route, request)| [route.first(), route.last()] == request.ends.each_ref().map(Some))
        && design.legs().flat_map(|(_, route)| route).all(|city| (city.0 as usize) < network.cities.len());
    if fits { Ok(()) } else { refuse("the design is of another network") }
}

pub fn check_offered(problem: &Problem, design: &Design) -> Result<(), Refusal> {
    check_fit(problem, design)?;
    problem.cost_if_offered(design).map_or_else(|| refuse("the design needs a link that isn't on offer"), |_| Ok(()))
}
