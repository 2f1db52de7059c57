//! What the values in a table's first rows are like.

use std::collections::HashSet;

use super::times;

pub(super) struct Sample {
    pub rows: Vec<Vec<String>>,
}

impl Sample {
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.get(column).map_or("", String::as_str))
    }

    pub fn filled(&self, column: usize) -> impl Iterator<Item = &str> {
        self.cells(column).filter(|cell| !matches!(*cell, "" | "-"))
    }

    /// Whether over two thirds of the filled cells pass.
    pub fn most(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        self.filled(column).filter(|cell| test(cell)).count() * 3 > self.filled(column).count() * 2
    }

    /// None unless every cell is a number.
    pub fn numbers(&self, column: usize) -> Option<Vec<f64>> {
        self.cells(column).map(number).collect()
    }

    pub fn values(&self, column: usize) -> HashSet<&str> {
        self.cells(column).collect()
    }

    pub fn repeats(&self, column: usize) -> bool {
        self.values(column).len() < self.len()
    }

    /// How many different pairs of values two columns have.
    pub fn pairs(&self, [a, b]: [usize; 2]) -> usize {
        self.cells(a).zip(self.cells(b)).collect::<HashSet<_>>().len()
    }

    /// Whether each value is one more than the last, as the numbers of rows are.
    pub fn counts_up(&self, column: usize) -> bool {
        let steps_by_one = |numbers: Vec<f64>| numbers.windows(2).all(|it| it[1] - it[0] == 1.0);
        self.len() > 2 && self.numbers(column).is_some_and(steps_by_one)
    }

    /// Whether it holds dates with times, times of day, or Unix times.
    pub fn is_stamped(&self, column: usize) -> bool {
        self.most(column, |cell| times::instant(cell).is_some() && !times::is_day(cell))
    }

    /// The cells that can be times, as seconds.
    pub fn seconds(&self, column: usize) -> Vec<f64> {
        self.cells(column).filter_map(|cell| times::instant(cell).or(number(cell))).collect()
    }

    /// Whether its times nearly always go one way, as a clock's do and durations do not.
    pub fn is_ordered(&self, column: usize) -> bool {
        let seconds = self.seconds(column);
        let steps = |test: fn(&f64, &f64) -> bool| {
            seconds.windows(2).filter(|pair| test(&pair[0], &pair[1])).count()
        };
        let (up, down) = (steps(f64::lt), steps(f64::gt));
        !seconds.is_empty() && up.min(down) * 5 <= up + down
    }
}

pub(super) fn number(cell: &str) -> Option<f64> {
    let number = cell.parse().or_else(|_| cell.replace(',', ".").replace(' ', "").parse());
    number.ok().filter(|it: &f64| it.is_finite())
}

/// The least, the middle and the greatest of some values, or zeros.
pub(super) fn spread(mut values: Vec<f64>) -> [f64; 3] {
    values.sort_by(f64::total_cmp);
    let last = values.len().saturating_sub(1);
    [0, values.len() / 2, last].map(|at| values.get(at).copied().unwrap_or(0.0))
}
