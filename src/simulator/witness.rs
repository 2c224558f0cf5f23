//! The search for the witnesses of an until on one path.
//!
//! A path satisfies `f0 U I0 f1 U I1 ... fK` if there are t0 < t1 < ... with each tk in Ik, such that fk holds
//! throughout [t(k-1), tk), with t(-1) = 0, and fK holds at the last of them. The search finds all times that can be
//! t0, from these all that can be t1, and so on.

use super::timeline::{Moment, Window};

/// The path is in `state` from `entered` until the next visit is entered, or for ever.
#[derive(Clone, Copy, Debug)]
pub(super) struct Visit {
    pub entered: Moment,
    pub state: Place,
}

/// Where a path is.
#[derive(Clone, Copy, Debug)]
pub(super) enum Place {
    Known(usize),
    /// The part of the path that is not sampled, in which every state formula is presumed to hold, or none.
    Presumed(bool),
}

/// An until, with each state formula as a flag for each state.
pub(super) struct Until {
    pub phases: Vec<(Vec<bool>, Window)>,
    pub target: Vec<bool>,
}

impl Until {
    /// The first visit is entered at time 0.
    pub fn has_witnesses(&self, path: &[Visit]) -> bool {
        let (holds, interval) = &self.phases[0];
        // [0, t0) is empty for t0 = 0, so f0 need not hold at all.
        let first_stretch = stretches(path, holds).next().filter(|stretch| stretch.from.moment == Moment::ZERO);
        let latest = first_stretch.map_or(Moment::ZERO, |stretch| stretch.to.moment);
        let mut candidates = Vec::from_iter(interval.meet(Window { from: Moment::ZERO.before(), to: latest.after() }));
        for (holds, interval) in &self.phases[1..] {
            // From a witness in a stretch, the next may be any later time up to the moment at which the stretch ends.
            let later = |(earliest, stretch): (Window, Window)| Window {
                from: earliest.from.moment.after(),
                to: stretch.to.moment.after(),
            };
            candidates =
                earliest_in(&candidates, path, holds).filter_map(|found| interval.meet(later(found))).collect();
        }
        earliest_in(&candidates, path, &self.target).next().is_some()
    }
}

/// The longest windows in which a state formula holds throughout, in order. Each is closed below and open above.
fn stretches(path: &[Visit], holds: &[bool]) -> impl Iterator<Item = Window> {
    let satisfies = |visit: &Visit| match visit.state {
        Place::Known(state) => holds[state],
        Place::Presumed(presumption) => presumption,
    };
    let mut visits = path.iter();
    std::iter::from_fn(move || {
        let start = visits.find(|visit| satisfies(visit))?.entered;
        let end = visits.find(|visit| !satisfies(visit)).map_or(Moment::NEVER, |visit| visit.entered);
        Some(Window { from: start.before(), to: end.before() })
    })
}

/// Each stretch that holds some of the ordered candidates, after the earliest window of them.
fn earliest_in(mut candidates: &[Window], path: &[Visit], holds: &[bool]) -> impl Iterator<Item = (Window, Window)> {
    stretches(path, holds).filter_map(move |stretch| {
        candidates = &candidates[candidates.partition_point(|window| window.to <= stretch.from)..];
        Some((candidates.first()?.meet(stretch)?, stretch))
    })
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    /// The definition, word for word, on a grid that has room for every witness between any two moments of the case.
    fn by_definition(until: &Until, path: &[Visit], grid: &[Moment], phase: usize, previous: usize) -> bool {
        let state_at = |time: usize| match path.iter().rfind(|visit| visit.entered <= grid[time]).unwrap().state {
            Place::Known(state) => state,
            Place::Presumed(_) => unreachable!(),
        };
        let Some((holds, interval)) = until.phases.get(phase) else { return until.target[state_at(previous)] };
        (previous + usize::from(phase > 0)..grid.len()).any(|time| {
            interval.from <= grid[time].before()
                && grid[time].after() <= interval.to
                && (previous..time).all(|during| holds[state_at(during)])
                && by_definition(until, path, grid, phase + 1, time)
        })
    }

    #[test]
    fn the_search_agrees_with_trying_every_tuple_of_times() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let grid: Vec<Moment> = (0..3).flat_map(|mark| (0..12).map(move |step| Moment { mark, step })).collect();
        let mut satisfied = 0;
        for _ in 0..4000 {
            let entries = grid.iter().filter(|&&moment| moment == Moment::ZERO || [4, 8].contains(&moment.step));
            let path: Vec<Visit> =
                entries.map(|&entered| Visit { entered, state: Place::Known(random.random_range(0..3)) }).collect();
            let flags = |random: &mut ChaCha8Rng| (0..3).map(|_| random.random_bool(0.7)).collect::<Vec<_>>();
            let cut = |random: &mut ChaCha8Rng, mark| match (Moment { mark, step: 0 }, random.random()) {
                _ if mark == 3 => Moment::NEVER.before(),
                (moment, true) => moment.before(),
                (moment, false) => moment.after(),
            };
            let phases = (0..random.random_range(1..=3)).map(|_| {
                let lower = random.random_range(0..=1);
                let upper = random.random_range(lower..=3);
                (flags(&mut random), Window { from: cut(&mut random, lower), to: cut(&mut random, upper) })
            });
            let until = Until { phases: phases.collect(), target: flags(&mut random) };
            let expected = by_definition(&until, &path, &grid, 0, 0);
            assert_eq!(until.has_witnesses(&path), expected, "{:?} {:?} {path:?}", until.phases, until.target);
            satisfied += usize::from(expected);
        }
        assert!((800..3200).contains(&satisfied), "{satisfied}");
    }
}
