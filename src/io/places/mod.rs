//! Finds places by name: in the world, and among the user's own cities.

pub mod directory;
pub mod gazetteer;
pub mod matching;
