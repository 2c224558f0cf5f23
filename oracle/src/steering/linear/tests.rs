//! Each way of proposing, against residuals in balls. No bound rests on them, but a poor one costs the answer.

use rug::Float;

use super::race::{Thresholds, Way};
use super::{Analysis, Method, Proposer};
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::testing::{Random, meter, trials};
use crate::proof::limit::Solver;
use crate::proof::sparse::{Entry, Sparse, largest, norm};

const PRECISION: u32 = 200;
const WAYS: [Way; 3] = [Way::WithoutFill, Way::WithLikelyFill, Way::Factoring];
const FACTORING: Thresholds = Thresholds { factored_steps: f64::INFINITY, ..Thresholds::CAUTIOUS };
const WITHOUT_FILL: Thresholds = Thresholds { ordered_entries: 0, slow_steps: 1000, ..Thresholds::CLASSICAL };

/// Rows, columns and values.
struct Terms(usize, Vec<(usize, usize, Ball)>);

impl Terms {
    /// The transposed generator of these jumps. One that leads past the last state is lost.
    fn of_chain(size: usize, jumps: impl IntoIterator<Item = (usize, usize, f64)>) -> Terms {
        let mut terms = Vec::new();
        for (from, to, rate) in jumps {
            terms.push((from, from, ball(-rate)));
            terms.extend((to < size).then(|| (from, to, ball(rate))));
        }
        Terms(size, terms)
    }

    /// A cycle with chords. Its first state is left at the rate `leak`.
    fn expander(random: &mut Random, size: usize, leak: f64) -> Terms {
        let mut jumps = vec![(0, size, leak)];
        for (from, chord) in (0..size).flat_map(|from| (0..4).map(move |chord| (from, chord))) {
            let to = if chord == 0 { (from + 1) % size } else { random.within(0..=size as u32 - 1) as usize };
            jumps.push((from, to, f64::from(random.within(1..=99)) / 10.0));
        }
        Terms::of_chain(size, jumps)
    }

    /// Two queues in a row. The first is nearly always full and the second nearly empty.
    fn queues(side: usize) -> Terms {
        let at = |first: usize, second: usize| first * side + second;
        let jumps = (0..side * side).flat_map(|from| {
            let (first, second) = (from / side, from % side);
            let arrival = (first + 1 < side).then(|| (from, at(first + 1, second), 100.0));
            let transfer = (first > 0 && second + 1 < side).then(|| (from, at(first - 1, second + 1), 2.0));
            [arrival, transfer, (second > 0).then(|| (from, at(first, second - 1), 4.0))]
        });
        Terms::of_chain(side * side, jumps.flatten())
    }

    /// Regular by a permutation of large entries, so that the diagonal is no good for pivots.
    fn permuted(random: &mut Random, size: usize) -> Terms {
        let mut columns: Vec<usize> = (0..size).collect();
        (1..size).for_each(|at| columns.swap(at, random.within(0..=at as u32) as usize));
        let mut terms = Vec::new();
        for (row, column) in columns.into_iter().enumerate() {
            terms.push((row, column, ball(random.pick(&[-4.0, 5.0]))));
            for _ in 0..random.within(0..=3) {
                let value = random.signed().to_f64() * random.pick(&[1.0, 1e-9]);
                terms.push((row, random.within(0..=size as u32 - 1) as usize, ball(value)));
            }
        }
        Terms(size, terms)
    }

    fn matrix(&self, is_transposed: bool) -> Sparse<'_> {
        let entries = self.1.iter().map(|(row, column, value)| Entry::new(*row, *column, value));
        let mut matrix = Sparse { size: self.0, entries: entries.collect() };
        if is_transposed {
            matrix.transpose();
        }
        matrix
    }
}

fn ball(value: f64) -> Ball {
    Ball::enclosing(value, PRECISION)
}

fn right_side(size: usize) -> Vec<Ball> {
    (0..size).map(|row| ball((1 + row % 7) as f64).divided(3)).collect()
}

/// The residual of one solve for 60 bits, and the norm that it should be below.
fn residual(proposer: &Proposer, matrix: &Sparse<'_>) -> Option<(Vec<Ball>, Mag)> {
    let right = right_side(matrix.size);
    let proposal = proposer.solve(&right.iter().map(Ball::midpoint).collect::<Vec<_>>(), 60, &mut meter()).unwrap()?;
    let solution: Vec<Ball> = proposal.solution.into_iter().map(|value| Ball::new(value, Mag::ZERO)).collect();
    Some((matrix.residual(&right, &solution), norm(&right).shifted(-59)))
}

#[track_caller]
fn assert_solves(proposer: &Proposer, matrix: &Sparse<'_>) {
    let (residual, allowed) = residual(proposer, matrix).expect("the matrix is regular");
    assert!(norm(&residual) <= allowed, "{} bits are missing", norm(&residual).log2() - allowed.log2());
}

#[track_caller]
fn assert_solves_modulo_trace(proposer: &Proposer, matrix: &Sparse<'_>) {
    let (residual, allowed) = residual(proposer, matrix).expect("the chain has one steady state");
    assert!(largest(&residual.iter().map(|entry| entry - &residual[0]).collect::<Vec<_>>()) <= allowed);
}

/// A proposer that begins with this way, and leaves it only if it fails.
fn on_way(matrix: &Sparse<'_>, trace: Option<Vec<bool>>, solver: Solver, way: Way) -> Proposer {
    let proposer = Proposer::with(matrix, trace, solver, PRECISION, Some(WITHOUT_FILL));
    match &mut *proposer.method.borrow_mut() {
        Method::Coarse(coarse) => coarse.race.way = way,
        Method::Fine(race) => race.way = way,
    }
    proposer
}

/// The way that a proposer has come to, the seconds of its iteration, and those of factoring if they are known.
fn standing(proposer: &Proposer) -> (Way, f64, Option<f64>) {
    match &*proposer.method.borrow() {
        Method::Coarse(coarse) => {
            (coarse.race.way, coarse.race.seconds, coarse.race.factoring_cost().map(|c| c.seconds))
        }
        Method::Fine(race) => (race.way, race.seconds, race.factoring_cost().map(|cost| cost.seconds)),
    }
}

#[test]
fn factors_find_pivots_off_the_diagonal() {
    trials(40, |random| {
        let size = random.pick(&[1, 2, 5, 20, 40, 150]);
        let terms = Terms::permuted(random, size);
        let (matrix, solver) = (terms.matrix(random.one_in(2)), random.pick(&[Solver::Coarse, Solver::Fine]));
        assert_solves(&Proposer::with(&matrix, None, solver, PRECISION, Some(FACTORING)), &matrix);
    });
}

#[test]
fn factors_in_f64_are_accurate_without_refinement() {
    trials(4, |random| {
        let terms = Terms::expander(random, 250, 10.0);
        let (matrix, right) = (terms.matrix(random.one_in(2)), right_side(250));
        let mut solution: Vec<f64> = right.iter().map(|entry| entry.midpoint().to_f64()).collect();
        Analysis::new(&matrix).factor(&matrix, &mut meter()).unwrap().unwrap().solve(&mut solution);
        let solution: Vec<Ball> = solution.into_iter().map(ball).collect();
        assert!(norm(&matrix.residual(&right, &solution)) <= norm(&right).shifted(-36));
    });
}

#[test]
fn a_column_without_a_pivot_gives_no_proposal() {
    let terms = Terms::of_chain(3, [(0, 1, 1.0), (1, 0, 2.0), (2, 1, 1.0)]);
    for solver in [Solver::Coarse, Solver::Fine] {
        assert!(residual(&Proposer::new(&terms.matrix(false), solver, PRECISION), &terms.matrix(false)).is_none());
    }
}

#[test]
fn each_way_solves_random_chains() {
    trials(36, |random| {
        let (size, is_closed) = (random.pick(&[1, 2, 3, 10, 60]), random.one_in(2));
        let terms = Terms::expander(random, size, if is_closed { 0.0 } else { 0.01 });
        let matrix = terms.matrix(!is_closed && random.one_in(2));
        let (trace, solver) = (is_closed.then(|| vec![true; size]), random.pick(&[Solver::Coarse, Solver::Fine]));
        let way = random.pick(&WAYS);
        let proposer = on_way(&matrix, trace, solver, way);
        if is_closed {
            assert_solves_modulo_trace(&proposer, &matrix)
        } else {
            assert_solves(&proposer, &matrix)
        }
        assert!(size < 10 || standing(&proposer).0 == way);
    });
}

#[test]
fn a_queue_has_exact_incomplete_factors_that_are_all_but_singular() {
    for (load, way) in [0.3, 1.0, 3.0].into_iter().flat_map(|load| WAYS.map(|way| (load, way))) {
        let jumps = (1..300).flat_map(|length| [(length - 1, length, load), (length, length - 1, 1.0)]);
        let terms = Terms::of_chain(300, jumps);
        let proposer = on_way(&terms.matrix(false), Some(vec![true; 300]), Solver::Coarse, way);
        assert_solves_modulo_trace(&proposer, &terms.matrix(false));
        assert_eq!(standing(&proposer).0, way, "{load}");
    }
}

#[test]
fn factors_in_f64_resolve_two_time_scales_that_lie_far_apart() {
    let terms = Terms::of_chain(4, [(0, 1, 1.0), (1, 0, 3.0), (2, 3, 0.7), (3, 2, 1.0), (1, 2, 1e-10), (3, 0, 1e-10)]);
    let (matrix, right) = (terms.matrix(false), right_side(4));
    let proposer = on_way(&matrix, Some(vec![true; 4]), Solver::Coarse, Way::Factoring);
    let proposal = proposer.solve(&right.iter().map(Ball::midpoint).collect::<Vec<_>>(), 50, &mut meter());
    assert!(proposal.unwrap().unwrap().has_converged);
}

#[test]
fn a_graph_that_fills_in_is_iterated() {
    trials(1, |random| {
        let terms = Terms::expander(random, 1000, 1e-3);
        let proposer = Proposer::new(&terms.matrix(false), Solver::Coarse, PRECISION);
        assert_solves(&proposer, &terms.matrix(false));
        assert_eq!(standing(&proposer).0, Way::WithoutFill);
    });
}

#[test]
fn a_leak_that_f64_cannot_see_is_iterated_in_mpfr() {
    trials(1, |random| {
        let terms = Terms::expander(random, 300, 1e-20);
        let matrix = terms.matrix(false);
        let [coarse, fine] = [Solver::Coarse, Solver::Fine].map(|solver| on_way(&matrix, None, solver, WAYS[0]));
        assert!(residual(&coarse, &matrix).is_none());
        assert_solves(&fine, &matrix);
        assert_eq!(standing(&fine).0, Way::WithoutFill);
    });
}

#[test]
fn no_leak_is_so_slow_that_f64_is_factored_in_vain() {
    trials(24, |random| {
        let leak = 0.5f64.powi(random.within(28..=46) as i32);
        let terms = Terms::expander(random, 200, leak);
        let matrix = terms.matrix(random.one_in(2));
        let proposer = on_way(&matrix, None, Solver::Coarse, Way::WithoutFill);
        residual(&proposer, &matrix);
        assert_ne!(standing(&proposer).0, Way::Factoring, "{leak:e}");
    });
}

#[test]
fn a_long_drift_gets_the_factors_that_follow_it() {
    let terms = Terms::queues(50);
    let (matrix, hasty) = (terms.matrix(false), Thresholds { slow_steps: 8, ordering_steps: 1, ..WITHOUT_FILL });
    let proposer = Proposer::with(&matrix, Some(vec![true; 2500]), Solver::Coarse, PRECISION, Some(hasty));
    assert_solves_modulo_trace(&proposer, &matrix);
    assert!(matches!(standing(&proposer), (Way::WithLikelyFill, _, None)));
}

#[test]
fn an_iteration_in_vain_costs_less_than_the_factors() {
    trials(2, |random| {
        let terms = Terms::permuted(random, 400);
        let (matrix, hopeful) = (terms.matrix(false), Thresholds { factored_steps: 0.0, ..Thresholds::CAUTIOUS });
        let proposer = Proposer::with(&matrix, None, Solver::Coarse, PRECISION, Some(hopeful));
        assert_solves(&proposer, &matrix);
        let (way, iterated, factored) = standing(&proposer);
        assert!(way == Way::Factoring && iterated > 0.0 && Some(iterated) < factored);
    });
}

#[test]
fn entries_beyond_the_range_of_f64_are_scaled_into_it() {
    trials(4, |random| {
        let (Terms(size, terms), shift) = (Terms::expander(random, 10, 1.0), random.pick(&[-5000, 5000]));
        let terms =
            Terms(size, terms.iter().map(|(row, column, value)| (*row, *column, value.shifted(shift))).collect());
        assert_solves(&Proposer::new(&terms.matrix(false), Solver::Coarse, PRECISION), &terms.matrix(false));
    });
}

#[test]
fn no_unknowns_have_the_empty_solution() {
    let proposer = Proposer::new(&Sparse { size: 0, entries: Vec::new() }, Solver::Fine, PRECISION);
    assert_eq!(proposer.solve(&[], 60, &mut meter()).unwrap().unwrap().solution, Vec::<Float>::new());
}
