//! Watches the variables that have no range, since only they can make the states endless.

use std::ops::RangeInclusive;

use super::{Layout, UNBOUNDED};

pub(super) struct Growth {
    /// Each such variable, with the values that it has had.
    watched: Vec<(usize, Option<RangeInclusive<i64>>)>,
    /// The last variable to take a new extreme, and the number of the state in which it did.
    latest: Option<(usize, usize)>,
}

impl Growth {
    pub fn new(layout: &Layout) -> Growth {
        let without_range = (0..layout.variables.len()).filter(|&index| layout.variables[index].range == UNBOUNDED);
        Growth { watched: without_range.map(|variable| (variable, None)).collect(), latest: None }
    }

    pub fn observe(&mut self, number: usize, state: &[i64]) {
        for (variable, seen) in &mut self.watched {
            let value = state[*variable];
            if !seen.as_ref().is_some_and(|seen| seen.contains(&value)) {
                let (least, greatest) = seen.take().map_or((value, value), RangeInclusive::into_inner);
                (*seen, self.latest) = (Some(least.min(value)..=greatest.max(value)), Some((*variable, number)));
            }
        }
    }

    /// A variable that has taken a new extreme in the last tenth of this many states.
    pub fn still_growing(&self, states: usize) -> Option<usize> {
        self.latest.filter(|&(_, number)| number >= states - states / 10).map(|(variable, _)| variable)
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Type, Variable};
    use super::*;

    #[test]
    fn a_variable_that_has_settled_or_has_a_range_is_not_growing() {
        let variable = |range| Variable { name: "x".into(), kind: Type::Integer, range };
        let layout = Layout::new(vec![variable(0..=1000), variable(UNBOUNDED)]);
        let growing = |free: fn(i64) -> i64| {
            let mut growth = Growth::new(&layout);
            (0..100).for_each(|number| growth.observe(number as usize, &[number, free(number)]));
            growth.still_growing(100)
        };
        assert_eq!([growing(|number| number / 5), growing(|number| -number)], [Some(1); 2]);
        assert_eq!([growing(|number| number.min(50)), growing(|number| number % 7)], [None; 2]);
    }
}
