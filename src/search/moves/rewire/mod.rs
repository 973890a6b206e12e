//! Closes a few links and opens others, and then mends each rider's routes by an augmenting path.
//!
//! The moves of groups seldom close a link whose riders have backups, since between them their twins bar every way round.

mod riders;
mod trail;

use self::riders::rewire;
use self::trail::Trail;
use super::Start;
use crate::search::state::State;

/// Closes the link's key path. Its riders may open other links with what that saves.
pub fn close(state: &mut State, start: Start) -> bool {
    let trail = Trail::closing(state, start);
    rewire(state, &trail, start.allowance, true)
}

/// Closes the link's key path, and then in turn opens a link at a city that is left short and closes another where that
/// lands. On rings this makes the 2-opt and Or-opt moves. Riders are looked at only if the links alone promise a gain.
pub fn exchange(state: &mut State, start: Start) -> bool {
    let mut trail = Trail::closing(state, start);
    trail.extend(state) && rewire(state, &trail, start.allowance, false)
}
