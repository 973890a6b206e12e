//! Why there is no design to start from.

use super::limits::TooManyChanges;
use crate::model::Problem;
use crate::reach::Unserved;

#[derive(Debug)]
pub enum Impasse {
    /// The requests and the rates are in different units.
    Mismatch(String),
    Unserved(Unserved),
    TooManyChanges(TooManyChanges),
}

impl Impasse {
    pub fn text(&self, problem: &Problem) -> String {
        match self {
            Self::Mismatch(text) => text.clone(),
            Self::Unserved(unserved) => unserved.text(&problem.network),
            Self::TooManyChanges(TooManyChanges { needed, allowed }) if problem.is_plain() => format!(
                "{needed} routes of the starting design break the detour limit, but only {allowed} may be changed; \
                 raise one of the two limits"
            ),
            Self::TooManyChanges(TooManyChanges { needed, allowed }) => format!(
                "{needed} requests of the starting design lack a diverse backup, or break a rule or the detour limit, \
                 but only {allowed} may be changed; allow at least {needed} changes"
            ),
        }
    }
}
