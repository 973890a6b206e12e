//! A small square matrix as lower and upper triangles, to solve equations with.

/// A pivot below this is taken for zero.
const SINGULAR: f64 = 1e-12;

pub struct Factors {
    /// Both triangles. The lower one's diagonal of ones is left out.
    lines: Vec<Vec<f64>>,
    /// For each line, the row of the matrix that it came from.
    order: Vec<usize>,
}

impl Factors {
    /// `None` if the matrix has no inverse. It adds its steps to `work`.
    pub fn new(mut lines: Vec<Vec<f64>>, work: &mut u64) -> Option<Self> {
        let size = lines.len();
        let mut order: Vec<_> = (0..size).collect();
        for at in 0..size {
            let largest = (at..size).max_by(|&a, &b| lines[a][at].abs().total_cmp(&lines[b][at].abs()))?;
            lines.swap(at, largest);
            order.swap(at, largest);
            let (pivot, below) = lines[at..].split_first_mut()?;
            (pivot[at].abs() > SINGULAR).then_some(())?;
            for line in below.iter_mut().filter(|line| line[at] != 0.0) {
                line[at] /= pivot[at];
                let times = line[at];
                line[at + 1..].iter_mut().zip(&pivot[at + 1..]).for_each(|(entry, above)| *entry -= times * above);
                *work += (size - at) as u64;
            }
        }
        Some(Self { lines, order })
    }

    /// The weights of the columns that add up to `target`.
    pub fn solve(&self, target: &[f64]) -> Vec<f64> {
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let mut values: Vec<_> = self.order.iter().map(|&row| target[row]).collect();
        for (at, line) in self.lines.iter().enumerate() {
            values[at] -= dot(&line[..at], &values[..at]);
        }
        for (at, line) in self.lines.iter().enumerate().rev() {
            values[at] = (values[at] - dot(&line[at + 1..], &values[at + 1..])) / line[at];
        }
        values
    }

    /// The weights of the rows that add up to `target`.
    pub fn solve_transposed(&self, mut target: Vec<f64>) -> Vec<f64> {
        let take = |values: &mut [f64], line: &[f64], times: f64| {
            values.iter_mut().zip(line).for_each(|(value, entry)| *value -= times * entry);
        };
        for (at, line) in self.lines.iter().enumerate() {
            target[at] /= line[at];
            let times = target[at];
            take(&mut target[at + 1..], &line[at + 1..], times);
        }
        let mut weights = vec![0.0; target.len()];
        for (at, line) in self.lines.iter().enumerate().rev() {
            let times = target[at];
            weights[self.order[at]] = times;
            take(&mut target[..at], &line[..at], times);
        }
        weights
    }
}
