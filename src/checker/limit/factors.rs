//! The sparse factors of a generator, and how they and iteration take turns.

use qctmc_spec::{Budget, Failure};

use crate::checker::generator::{Direction, Generator};
use crate::checker::lu::{Analysis, Lu};
use crate::checker::matrix::Matrix;
use crate::checker::{Options, Route};

/// A turn this short is not worth a choice.
const SHORTEST_TURN: f64 = 0.05;

/// A way to solve, and the estimated time that it may take. No clock is read, so results are reproducible.
#[derive(Clone, Copy)]
pub enum Method {
    Elimination { seconds: f64 },
    Iteration { seconds: f64 },
}

/// Elimination suits narrow graphs and wide spectra, on which iteration is slow, and iteration the graphs that fill
/// in. They take ever longer turns, measured by the work of assembling the matrix, so a wrong guess costs a bounded
/// factor at any size. An iteration that is not on course to end within its turn stops early.
pub fn methods(generator: &Generator, options: &Options) -> Vec<Method> {
    let mut methods = Vec::new();
    if matches!(options.route, Route::Automatic | Route::Dense) {
        let mut seconds = Analysis::cost(Matrix::term_count(generator)).seconds.max(SHORTEST_TURN);
        if seconds > 4.0 * SHORTEST_TURN {
            methods.push(Method::Iteration { seconds });
        }
        while seconds < 200.0 {
            seconds *= 6.0;
            methods.extend([Method::Elimination { seconds }, Method::Iteration { seconds }]);
        }
    }
    methods.push(Method::Iteration { seconds: 3600.0 });
    methods
}

/// An approximate inverse of -G on the moving blocks.
pub struct Factors(Lu);

impl Factors {
    /// Each node also loses its state at the share `decay` of its rates. That keeps solutions finite beside dark states
    /// and in closed classes. `None` if the work or the memory would be too much.
    pub fn new(generator: &Generator, decay: f64, seconds: f64, budget: &Budget) -> Result<Option<Factors>, Failure> {
        let own = Analysis::cost(Matrix::term_count(generator));
        if own.seconds > seconds || budget.admit(own.bytes, own.seconds).is_err() {
            return budget.check_deadline().map(|()| None);
        }
        let scale = |at: usize| generator.moving[at / generator.block_len()].scale;
        let matrix = Matrix::of(generator).subtracted_from(|at| decay * scale(at));
        let analysis = Analysis::new(&matrix, budget)?;
        if analysis.cost.seconds > seconds || budget.admit(analysis.cost.bytes, analysis.cost.seconds).is_err() {
            return budget.check_deadline().map(|()| None);
        }
        budget.foresee(analysis.cost.seconds);
        Ok(analysis.factor(&matrix, budget)?.map(Factors))
    }

    /// The x with residual + G x = 0, or the same for the adjoint.
    pub fn solve(&self, residual: &[f64], direction: Direction) -> Vec<f64> {
        let mut x = residual.to_vec();
        self.0.solve(&mut x, direction);
        x
    }
}
