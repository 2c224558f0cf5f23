//! The exact values of rewards and of the long run.
//!
//! With the generator G, the start x and the rates o, the reward is earned at the rate r(t) = o·exp(tG)·x. The
//! long-run average of exp(tG) is the projector E on the kernel of G along its range.

use std::cmp::Ordering;
use std::rc::Rc;

use qctmc_spec::Failure;
use rug::Rational;

use super::chain::{Chain, Step, columns_of, spread};
use super::generator::{plain_generator, plain_start, weights};
use super::limit::{kernel, rank, solve};
use super::recurrence::common_recurrence;
use super::spectrum::moments;
use crate::proof::components::Components;
use crate::proof::exact::algebra::{Matrix, Scalar, all_zero, polynomial};
use crate::proof::exact::dynamics::Dynamics;
use crate::proof::exact::field::{Field, Real};
use crate::proof::exact::work::Outcome;
use crate::proof::model::Observable;
use crate::proof::reduction::Stage;
use crate::proof::reward::{Earning, Horizon};

pub(in crate::proof::exact) enum Earned {
    Chain(Chain),
    Constant(Real),
    /// Of this sign.
    Infinite(Ordering),
    /// For this reason.
    Undefined(&'static str),
}

pub(in crate::proof::exact) fn earned(
    stage: &Stage,
    Earning { observable, horizon, .. }: &Earning,
    is_finite: bool,
    dynamics: &Dynamics<'_>,
) -> Outcome<Earned> {
    let field = &*dynamics.evaluator.field;
    let account = Account::new(stage, observable, matches!(horizon, Horizon::Until(_)), dynamics)?;
    match horizon {
        Horizon::At(time) => account.at(time, field).map(Earned::Chain),
        Horizon::UpTo(time) => account.up_to(time, field).map(Earned::Chain),
        Horizon::LongRun => {
            let steady = Average::new(&account.generator, field)?.of(&account.start, field)?;
            account.rate(&steady, field).map(Earned::Constant)
        }
        // A classical generator has no imaginary eigenvalue but 0.
        Horizon::Total => account.total(stage, dynamics.evaluator.model.dimension > 1 && !is_finite, field),
        Horizon::Until(_) => {
            if !dynamics.start_is_positive()? {
                return Err(Failure::GaveUp("the start is not positive".into()));
            }
            // The trace of what has not arrived only falls, so it tends to 0 just if its average is 0.
            let average = Average::new(&account.generator, field)?;
            if !all_zero(&average.of(&account.start, field)?, field)? {
                return Ok(Earned::Infinite(Ordering::Greater));
            }
            account.integral(&account.start, &average, field).map(Earned::Constant)
        }
    }
}

/// For each list of coordinates, the dimension of the kernel of the generator's block on them.
pub(in crate::proof::exact) fn nullities(
    stage: &Stage,
    blocks: &[Vec<usize>],
    dynamics: &Dynamics<'_>,
) -> Outcome<Vec<usize>> {
    let (field, generator) = (&dynamics.evaluator.field, plain_generator(stage, dynamics)?);
    let nullity = |block: &Vec<usize>| {
        let mut marks = vec![false; generator.width()];
        block.iter().for_each(|&coordinate| marks[coordinate] = true);
        Ok(block.len() - rank(&generator.restricted(&marks, &marks, field)?, field)?)
    };
    blocks.iter().map(nullity).collect()
}

/// G, x and o, on the coordinates that the start leads to and that lead to an earning.
struct Account {
    generator: Matrix<Real>,
    start: Vec<Real>,
    rates: Vec<Real>,
    /// The node of each coordinate.
    nodes: Vec<usize>,
}

impl Account {
    /// With `keeps_all_moving`, it also keeps the coordinates of moving nodes that lead to no earning.
    fn new(
        stage: &Stage,
        observable: &Observable,
        keeps_all_moving: bool,
        dynamics: &Dynamics<'_>,
    ) -> Outcome<Account> {
        let (field, block) = (&dynamics.evaluator.field, dynamics.evaluator.model.dimension.pow(2));
        let (generator, start) = (plain_generator(stage, dynamics)?, plain_start(stage, dynamics)?.transposed(field)?);
        let mut rates = vec![Real::Zero; generator.width()];
        for (index, node) in stage.nodes.iter().enumerate().filter(|(_, node)| !node.frozen) {
            for (c, weight) in weights(&dynamics.observable(observable.terms(node.state))?, field)? {
                rates[index * block + c] = weight;
            }
        }
        let reached = spread(&generator.transposed(field)?, columns_of(&start, &[true]));
        let is_wanted = |k: usize| !rates[k].is_blank() || keeps_all_moving && !stage.nodes[k / block].frozen;
        let useful = spread(&generator, (0..rates.len()).map(is_wanted).collect());
        let marks: Vec<bool> = reached.iter().zip(useful).map(|(&reached, useful)| reached && useful).collect();
        let kept = || (0..marks.len()).filter(|&k| marks[k]);
        Ok(Account {
            generator: generator.restricted(&marks, &marks, field)?,
            start: kept().map(|k| start.get(0, k)).collect(),
            rates: kept().map(|k| rates[k].clone()).collect(),
            nodes: kept().map(|k| k / block).collect(),
        })
    }

    fn rate(&self, vector: &[Real], field: &Field) -> Outcome<Real> {
        Real::dot(self.rates.iter().zip(vector), field)
    }

    fn at(&self, time: &Rational, field: &Field) -> Outcome<Chain> {
        chain(&self.start, self.generator.clone(), time, &self.rates, field)
    }

    /// One more coordinate grows at the rate r(t).
    fn up_to(&self, time: &Rational, field: &Field) -> Outcome<Chain> {
        let size = self.start.len();
        let entries = self.generator.entries().map(|(row, column, value)| Ok((row, column, value.clone())));
        let last_row = self.rates.iter().enumerate().map(|(column, rate)| Ok((size, column, rate.clone())));
        let generator = Matrix::collect((size + 1, size + 1), entries.chain(last_row), field)?;
        let start = [&self.start[..], &[Real::Zero]].concat();
        let end = [vec![Real::Zero; size], vec![Real::integer(1)]].concat();
        chain(&start, generator, time, &end, field)
    }

    fn total(&self, stage: &Stage, may_oscillate: bool, field: &Field) -> Outcome<Earned> {
        let average = Average::new(&self.generator, field)?;
        let steady = average.of(&self.start, field)?;
        let sign = field.sign(&self.rate(&steady, field)?)?;
        if sign.is_ne() {
            return Ok(Earned::Infinite(sign));
        }
        if self.has_opposed_classes(stage, &steady, field)? {
            return Ok(Earned::Undefined(
                "closed classes gain and lose at long-run rates that cancel, which is inf - inf",
            ));
        }
        if may_oscillate && self.oscillates(field)? {
            return Ok(Earned::Undefined("the integral of the reward oscillates for ever"));
        }
        self.integral(&difference(&self.start, &steady, field), &average, field).map(Earned::Constant)
    }

    /// The integral of o·exp(tG)·v over all time, if that function dies out and Ev = 0.
    ///
    /// Take the y with Gy = v and Ey = 0. The integral up to t is o·exp(tG)·y - o·y, whose average is -o·y.
    fn integral(&self, vector: &[Real], average: &Average, field: &Field) -> Outcome<Real> {
        let solution = solve(&self.generator, vector, field)?;
        self.rate(&difference(&average.of(&solution, field)?, &solution, field), field)
    }

    /// Whether one closed class of the classical graph gains in the long run, and another loses.
    fn has_opposed_classes(&self, stage: &Stage, steady: &[Real], field: &Field) -> Outcome<bool> {
        let arrows = stage.arrows();
        let classes = Components::new(&arrows);
        let mut gains = vec![Real::Zero; classes.count];
        for ((&node, rate), share) in self.nodes.iter().zip(&self.rates).zip(steady) {
            let gain = &mut gains[classes.of[node]];
            *gain = gain.plus(&rate.times(share, field)?, field);
        }
        let closed = gains.iter().zip(classes.closed(&arrows)).filter(|&(_, is_closed)| is_closed);
        let signs = closed.map(|(gain, _)| field.sign(gain)).collect::<Outcome<Vec<_>>>()?;
        Ok(signs.contains(&Ordering::Less) && signs.contains(&Ordering::Greater))
    }

    /// For an r(t) whose average is 0: whether it fails to die out.
    ///
    /// Its Laplace transform is a fraction, whose poles in lowest terms are the exponents in r. None is 0 or has a
    /// positive real part. So a pole is imaginary just if its negative is a pole too.
    fn oscillates(&self, field: &Field) -> Outcome<bool> {
        let one = std::slice::from_ref;
        let sequence = moments(&self.generator, one(&self.start), one(&self.rates), field)?.concat().concat();
        let denominator = common_recurrence([&sequence[..]].into_iter(), field)?;
        let numerator = (1..denominator.len()).map(|k| Real::dot(denominator[k..].iter().zip(&sequence), field));
        let numerator = polynomial::trimmed(numerator.collect::<Outcome<_>>()?);
        let poles = polynomial::quotient(&denominator, &polynomial::gcd(&denominator, &numerator, field)?, field)?;
        let mirror = |(power, value): (usize, &Real)| if power % 2 == 1 { value.negated() } else { value.clone() };
        let mirrored: Vec<Real> = poles.iter().enumerate().map(mirror).collect();
        Ok(polynomial::gcd(&poles, &mirrored, field)?.len() > 1)
    }
}

/// The projector E. The rows of `steady` span the kernel of G, and those of `conserved` that of its transpose.
struct Average {
    steady: Matrix<Real>,
    conserved: Matrix<Real>,
}

impl Average {
    fn new(generator: &Matrix<Real>, field: &Field) -> Outcome<Average> {
        let steady = kernel(generator, field)?;
        let conserved = if steady.is_blank() { steady.clone() } else { kernel(&generator.transposed(field)?, field)? };
        Ok(Average { steady, conserved })
    }

    /// The steady vector in which each conserved quantity has the same value as in `vector`.
    fn of(&self, vector: &[Real], field: &Field) -> Outcome<Vec<Real>> {
        let columns = self.steady.transposed(field)?;
        let shares = solve(&self.conserved.times(&columns, field)?, &self.conserved.apply(vector, field)?, field)?;
        columns.apply(&shares, field)
    }
}

fn difference(a: &[Real], b: &[Real], field: &Field) -> Vec<Real> {
    a.iter().zip(b).map(|(a, b)| a.minus(b, field)).collect()
}

/// end·exp(time·generator)·start.
fn chain(start: &[Real], generator: Matrix<Real>, time: &Rational, end: &[Real], field: &Field) -> Outcome<Chain> {
    let row = |vector: &[Real]| {
        let entries = vector.iter().enumerate().map(|(column, value)| Ok((0, column, value.clone())));
        Matrix::collect((1, vector.len()), entries, field)
    };
    let (start, end) = (Rc::new(row(start)?.transposed(field)?), Rc::new(row(end)?));
    Chain::new(&[Step::Map(start), Step::Flow(Rc::new(generator), time.clone()), Step::Map(end)], field)
}
