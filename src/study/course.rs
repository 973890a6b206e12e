//! What every study is to those who run it: searches to run, one after another.

use crate::model::{Design, Problem, Refusal};
use crate::plan::StagePrices;
use crate::run::{self, Options};

/// The seconds since the study began.
pub type Clock<'a> = &'a dyn Fn() -> f64;

/// A search for the caller to run, by whatever threads or workers it has.
pub struct Task {
    /// For a plan, the year, from 0.
    pub variant: usize,
    pub options: Options,
    pub start: Option<Design>,
    pub is_cross_check: bool,
    /// The repeat that it belongs to, from 1, or 0 for the study itself.
    pub repeat: usize,
    /// How much of the study is done when it begins and when it ends.
    pub progress: [f64; 2],
    /// For a plan, what another worker needs to make the same problem.
    pub prices: Option<StagePrices>,
}

pub trait Course {
    /// The next search, or `None` when the study is over. Only a study with one budget for the whole reads the clock.
    fn next_task(&mut self, clock: Clock) -> Option<Task>;

    /// What the last task, which was for this variant, is to search.
    fn problem(&self, variant: usize) -> Option<&Problem>;

    /// Hands in what the last task's search found.
    fn submit(&mut self, variant: usize, design: Design);

    /// What to tell the user while a task runs.
    fn status(&self, task: &Task) -> String;
}

pub type Searcher<'a> = &'a mut dyn FnMut(&dyn Course, &Task) -> Result<Design, Refusal>;

/// Runs every search, to the end.
pub fn conduct(course: &mut dyn Course, clock: Clock, search: Searcher) -> Result<(), Refusal> {
    while let Some(task) = course.next_task(clock) {
        let design = search(course, &task)?;
        course.submit(task.variant, design);
    }
    Ok(())
}

/// Runs a task natively.
pub fn search(course: &dyn Course, task: &Task) -> Result<Design, Refusal> {
    let problem = course.problem(task.variant).expect("the task is the course's own");
    Ok(run::solve(problem, &task.options, task.start.as_ref(), |_| {})?.design)
}
