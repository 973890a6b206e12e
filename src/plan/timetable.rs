//! Which routes a plan has in which months.

use std::ops::Range;

use super::contract::{YEAR, year_of};
use crate::model::Design;

/// A design for each stage of a plan. A stage begins with every year, and wherever the routes change within one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Timetable {
    /// Each with its first month, in order.
    stages: Vec<(u32, Design)>,
}

impl Timetable {
    /// From the first year on.
    pub fn yearly(designs: Vec<Design>) -> Self {
        Self { stages: (0..).step_by(YEAR as usize).zip(designs).collect() }
    }

    /// `None` unless the months rise, and have the start of every year up to `end`.
    pub fn of_stages(stages: Vec<(u32, Design)>, end: u32) -> Option<Self> {
        let months = stages.iter().map(|stage| stage.0);
        let has_all_years = months.clone().filter(|month| month % YEAR == 0).eq((0..end).step_by(YEAR as usize));
        (has_all_years && months.chain([end]).is_sorted_by(|a, b| a < b)).then_some(Self { stages })
    }

    /// Each design with its months, which lie within one year.
    pub fn stages(&self) -> impl Iterator<Item = (Range<u32>, &Design)> {
        self.stages.iter().enumerate().map(|(at, (first, design))| {
            let year_end = (year_of(*first) as u32 + 1) * YEAR;
            (*first..self.stages.get(at + 1).map_or(year_end, |next| next.0), design)
        })
    }

    pub fn at(&self, month: u32) -> &Design {
        &self.stages[self.stages.partition_point(|stage| stage.0 <= month) - 1].1
    }

    /// The months lie within one year. A stage that changes nothing is joined to the one before it.
    pub fn set(&mut self, months: Range<u32>, design: Design) {
        let ends_within_the_year = !months.end.is_multiple_of(YEAR);
        let rest_of_the_year = ends_within_the_year.then(|| (months.end, self.at(months.end).clone()));
        let first = self.stages.partition_point(|stage| stage.0 < months.start);
        let last = self.stages.partition_point(|stage| stage.0 < months.end + u32::from(ends_within_the_year));
        self.stages.splice(first..last, [(months.start, design)].into_iter().chain(rest_of_the_year));
        self.stages.dedup_by(|later, earlier| later.0 % YEAR > 0 && later.1 == earlier.1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::CityId;

    fn design(mark: u32) -> Design {
        Design { routes: vec![vec![CityId(mark)]], backups: Vec::new() }
    }

    fn marks(timetable: &Timetable) -> Vec<(Range<u32>, u32)> {
        timetable.stages().map(|(months, design)| (months, design.routes[0][0].0)).collect()
    }

    #[test]
    fn a_change_splits_a_year_and_its_undoing_joins_it_again() {
        let mut timetable = Timetable::yearly(vec![design(1), design(1)]);
        timetable.set(3..7, design(2));
        assert_eq!(marks(&timetable), [(0..3, 1), (3..7, 2), (7..12, 1), (12..24, 1)]);
        timetable.set(5..12, design(3));
        assert_eq!(marks(&timetable), [(0..3, 1), (3..5, 2), (5..12, 3), (12..24, 1)]);
        timetable.set(3..5, design(1));
        assert_eq!(marks(&timetable), [(0..5, 1), (5..12, 3), (12..24, 1)]);
    }

    #[test]
    fn stages_must_rise_and_have_every_year() {
        let fits = |months: &[u32]| Timetable::of_stages(months.iter().map(|&at| (at, design(0))).collect(), 24);
        assert!(fits(&[0, 5, 12]).is_some());
        assert!([&[0, 5][..], &[0, 12, 5], &[0, 12, 25], &[3, 12]].iter().all(|months| fits(months).is_none()));
    }
}
