//! The bounds of an unbounded stage, on a chain whose paths all spend their time in one state of uncertain rate.

use rug::Float;

use super::{Limit, Solver, form_norm};
use crate::Route;
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::Accuracy;
use crate::proof::exponential::testing::{
    BITS, BUDGET, Generator, Random, assert_holds, assert_narrow, exact, float, meter, reaching, reference, trials,
};
use crate::proof::model::block_of;
use crate::proof::reduction::{Duration, Node, Stage};
use crate::proof::sparse::Sparse;
use crate::proof::system::StageSystem;

const ACCURACY: Accuracy = Accuracy { bits: 60, precision: 200, growth: Mag::ONE, route: Route::Cheapest };

fn stage(moving: usize) -> Stage {
    let nodes = (0..=moving).map(|state| Node { state, frozen: state == moving });
    Stage::without_edges(Vec::new(), nodes.collect(), Duration::Unbounded)
}

fn stage_system<'a>(stage: &'a Stage, coordinates: Vec<usize>, generator: Sparse<'a>) -> StageSystem<'a> {
    StageSystem {
        planned: stage,
        coordinates,
        entry: vec![],
        sampled: Sparse { size: generator.size, entries: vec![] },
        generator,
    }
}

/// Paths hurry to the last moving state. It decays more slowly than its midpoint says, in part into the frozen state.
struct Funnel {
    stage: Stage,
    entries: Vec<Ball>,
    /// By which share of the midpoint the true rate is smaller.
    doubt: f64,
    /// The true probability to arrive, and at least the true expected time, from any moving state.
    arrival: Float,
    time: f64,
}

impl Funnel {
    fn random(random: &mut Random) -> Funnel {
        let (moving, doubt) = (random.pick(&[1, 1, 2, 8]), random.pick(&[1e-9f64, 0.25, 0.45, 0.8, 0.9]));
        let (size, rate) = (moving + 1, random.pick(&[1e-6f64, 1.0, 1e6]));
        let (decay, outflow) = (float(rate) * (1.0 - doubt), float(rate / 16.0));
        let mut entries = vec![Ball::zero(BITS); size * size];
        for from in 0..moving - 1 {
            entries[from * size + from] = exact(&float(-1e9 * rate));
            entries[(from + 1) * size + from] = exact(&float(1e9 * rate));
        }
        entries[(moving - 1) * size + moving - 1] = reaching(float(-rate), &-decay.clone());
        entries[moving * size + moving - 1] = exact(&outflow);
        Funnel { stage: stage(moving), entries, doubt, time: 1.001 / decay.to_f64(), arrival: outflow / decay }
    }

    fn system(&self, is_transposed: bool) -> StageSystem<'_> {
        let size = self.stage.nodes.len();
        let mut generator = Generator::by_rows(size, &self.entries);
        if is_transposed {
            generator.transpose();
        }
        stage_system(&self.stage, (0..size).collect(), generator)
    }

    /// The form that counts the frozen state, and its true extension.
    fn forms(&self) -> (Vec<Ball>, Vec<Float>) {
        let moving = self.stage.nodes.len() - 1;
        let truth = std::iter::repeat_n(self.arrival.clone(), moving).chain([float(1.0)]);
        (reference::unit(moving + 1, moving).iter().map(exact).collect(), truth.collect())
    }
}

fn limit<'a>(system: &'a StageSystem<'a>, dimension: usize) -> Limit<'a> {
    Limit::new(system, dimension, Solver::Fine, ACCURACY, &BUDGET).unwrap()
}

#[test]
fn what_keeps_moving_is_the_error_of_a_limit() {
    trials(40, |random| {
        let funnel = Funnel::random(random);
        let (system, size) = (funnel.system(false), funnel.stage.nodes.len());
        let mut vector: Vec<Ball> = reference::unit(size, 0).iter().map(exact).collect();
        let error = limit(&system, 1).apply(&mut vector, &mut meter()).unwrap().unwrap();
        let truth: Vec<Float> = reference::unit(size, size - 1).into_iter().map(|x| x * &funnel.arrival).collect();
        assert_holds(&vector, error, &truth);
        assert_narrow(&vector, error, Mag::from_f64(1.01 * funnel.doubt));
    });
}

#[test]
fn a_certified_time_is_at_least_the_expected_time() {
    trials(60, |random| {
        let funnel = Funnel::random(random);
        let system = funnel.system(true);
        let limit = limit(&system, 1);
        match limit.certify_time(&mut meter()).unwrap() {
            Some(time) => assert!((1.0..=33.0).contains(&(time.to_f64() / funnel.time))),
            None => assert!(funnel.doubt > 0.5),
        }
    });
}

#[test]
fn a_residual_acts_on_every_coordinate_for_the_expected_time() {
    trials(60, |random| {
        let funnel = Funnel::random(random);
        let (system, (mut form, truth)) = (funnel.system(true), funnel.forms());
        let (limit, time) = (limit(&system, 1), Mag::from_f64(funnel.time));
        let error = limit.extend(&mut form, time, &mut meter()).unwrap().unwrap();
        assert_holds(&form, error, &truth);
        assert_narrow(&form, error, Mag::from_f64(2.0 * funnel.doubt * form.len() as f64));
    });
}

#[test]
fn an_extended_form_holds_the_true_one() {
    trials(40, |random| {
        let funnel = Funnel::random(random);
        let (system, (mut form, truth)) = (funnel.system(true), funnel.forms());
        let error = limit(&system, 1).apply_transposed(&mut form, &mut meter()).unwrap().unwrap();
        assert_holds(&form, error, &truth);
        assert_eq!(error.is_finite(), funnel.doubt < 0.5);
    });
}

#[test]
fn no_time_is_certified_for_a_coherence_whose_level_is_not_counted() {
    // Level 0 decays. Level 1 is not among the coordinates, so nothing bounds the time of their coherence.
    let (stage, entries) = (stage(1), [-1.0, 0.0, 0.0, -1e-9].map(|rate| exact(&float(rate))));
    let system = stage_system(&stage, vec![0, 1], Generator::by_rows(2, &entries));
    assert!(!limit(&system, 2).is_transient(&mut meter()).unwrap());
}

#[test]
fn a_coordinate_of_a_form_may_be_twice_the_operator_norm() {
    for coordinate in 0..4 {
        // The block B with this one coordinate has the norm 1, and the form of B gives it the weight tr(B²).
        let unit: Vec<Ball> = reference::unit(4, coordinate).iter().map(exact).collect();
        let weight: f64 = block_of(&unit, 2).iter().map(|entry| entry.norm_squared().midpoint().to_f64()).sum();
        assert!(weight <= form_norm(1, Mag::ONE).to_f64());
    }
}

#[test]
fn the_residual_of_an_integral_acts_for_the_expected_time() {
    trials(40, |random| {
        let (rate, doubt) = (random.pick(&[1e-6f64, 1.0, 1e6]), random.pick(&[1e-9f64, 0.25, 0.45]));
        let decay = float(rate) * (1.0 - doubt);
        let (stage, entries) = (stage(1), [reaching(float(-rate), &-decay.clone())]);
        let system = stage_system(&stage, vec![0], Generator::by_rows(1, &entries));
        let time = random.one_in(2).then(|| Mag::from_f64(1.001 / decay.to_f64()));
        let integral = limit(&system, 1).integrate(&[exact(&float(3.0))], time, &mut meter()).unwrap().unwrap();
        assert_holds(&integral, Mag::ZERO, &[3 / decay]);
        assert_narrow(&integral, Mag::ZERO, Mag::from_f64(25.0 * doubt / rate));
    });
}

#[test]
fn the_norm_of_an_operator_is_that_of_its_largest_block() {
    // The middle node has the block 1 + X, of the norm 2, or 1 + 3/4·(X + Y).
    for (middle, truth) in [([1.0, 2.0, 0.0, 1.0], 2.0), ([1.0, 1.5, -1.5, 1.0], 2.06)] {
        let weights = [[1.0, 0.0, 0.0, 0.0], middle, [0.0, 0.0, 0.0, -1.5]];
        let form: Vec<Ball> = weights.as_flattened().iter().map(|&weight| exact(&float(weight))).collect();
        let stage = stage(3);
        let system = stage_system(&stage, (0..12).collect(), Sparse { size: 12, entries: Vec::new() });
        let bound = limit(&system, 2).operator_norm(&form).to_f64();
        assert!((truth..5.01).contains(&bound), "{bound}");
    }
}
