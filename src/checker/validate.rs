//! The checks that make a model a quantum CTMC: Hermitian matrices, rates that are not negative, a density at the start.
//!
//! A fault is reported only when it is larger than the error bound, so rounding never refuses a valid model.

use nalgebra::DMatrix;
use qctmc_spec::{Budget, Diagnostic, Failure, Jump, Model, Op, Operand, Span, StateOperator};

use super::evaluate::{Ball, Real, Values, hermitian_part};
use super::rounding::largest;
use super::sparse::Sparse;
use super::spectrum::Spectrum;

/// A relative deviation above this is an error, and one below it a warning.
const PASTED: f64 = 1e-6;

fn is_error(deviation: f64) -> bool {
    deviation > PASTED * (1.0 + 1e-12)
}

/// Where something is written, for the reason of giving up.
pub fn place(model: &Model, span: Span) -> String {
    model.diagnose(span, "").line().map_or_else(String::new, |line| format!(" (line {line})"))
}

pub struct Validator<'m> {
    model: &'m Model,
    pub warnings: Vec<Diagnostic>,
    /// False once the start is seen to have a negative eigenvalue.
    pub is_start_positive: bool,
}

impl<'m> Validator<'m> {
    pub fn new(model: &'m Model) -> Self {
        Validator { model, warnings: Vec::new(), is_start_positive: true }
    }

    /// `deviation` is a lower bound. `remedy` says what is done about a small one.
    fn judge(&mut self, deviation: f64, span: Span, fault: String, remedy: &str) -> Result<(), Failure> {
        if is_error(deviation) {
            return Err(Failure::Invalid(self.model.diagnose(span, fault)));
        }
        self.warnings.push(self.model.diagnose(span, format!("{fault}; {remedy}")));
        Ok(())
    }

    /// The Hermitian part of a state's `role`.
    pub fn hermitian(&mut self, values: &Values, of: &StateOperator, role: &str) -> Result<Sparse<Ball>, Failure> {
        let matrix = values.matrix(of.matrix.id);
        let difference = matrix.minus(&matrix.adjoint());
        let upper = difference.entries().iter().filter(|entry| entry.0 <= entry.1 && !entry.2.may_be_zero());
        if let Some((i, j, gap)) = upper.min_by(|a, b| b.2.least().total_cmp(&a.2.least())) {
            let fault = format!(
                "the {role} of state `{}` is not Hermitian: entry ({i}, {j}) differs from the conjugate of entry \
                 ({j}, {i}) by {:.1e}",
                self.model.states[of.state],
                gap.mid().norm()
            );
            let size = largest(matrix.entries().iter().map(|entry| entry.2.most()));
            let deviation = gap.least() / size;
            let certain = difference.entries().iter().filter(|entry| !entry.2.may_be_zero());
            let gaps = certain.map(|&(i, j, gap)| (i, j, gap.re.mid, gap.im.mid));
            match (role == "Hamiltonian").then(|| self.model.loss_in(of, gaps, size)).flatten() {
                Some(loss) if is_error(deviation) => return Err(Failure::Invalid(loss.error())),
                Some(loss) => self.warnings.push(loss.warning()),
                None => self.judge(deviation, of.matrix.span, fault, "its Hermitian part is used")?,
            }
        }
        Ok(hermitian_part(matrix))
    }

    pub fn rate(&self, values: &mut Values, jump: &Jump) -> Result<Real, Failure> {
        let rate = values.scalar(jump.rate.id);
        let fault = if rate.is_real() && rate.re.mid >= rate.re.radius {
            return Ok(rate.re);
        } else if values.is_complex(jump.rate.id) {
            "not real"
        } else if rate.re.is_negative() || values.sign(jump.rate.id) == Some(-1) {
            "negative"
        } else {
            return Ok(Real { mid: rate.re.mid.max(0.0), radius: rate.re.radius });
        };
        let (from, to) = (&self.model.states[jump.from], &self.model.states[jump.to]);
        let message = format!("the rate of the jump from `{from}` to `{to}` is {fault}");
        Err(Failure::Invalid(self.model.diagnose(jump.rate.span, message)))
    }

    /// What a reward pays for a jump.
    pub fn payment(&self, values: &mut Values, reward: &str, jump: &Jump, amount: Operand) -> Result<Real, Failure> {
        if !values.is_complex(amount.id) {
            return Ok(values.scalar(amount.id).re);
        }
        let (from, to) = (&self.model.states[jump.from], &self.model.states[jump.to]);
        let message = format!("the reward `{reward}` of the jump from `{from}` to `{to}` is not real");
        Err(Failure::Invalid(self.model.diagnose(amount.span, message)))
    }

    /// The blocks of the start, in the order of `Model::initial`, divided by their total trace.
    pub fn start(&mut self, values: &Values, budget: &Budget) -> Result<Vec<Sparse<Ball>>, Failure> {
        let initial = &self.model.initial;
        let blocks = initial.iter().map(|block| self.hermitian(values, block, "initial matrix"));
        let blocks: Vec<Sparse<Ball>> = blocks.collect::<Result<_, _>>()?;
        let diagonal = blocks.iter().flat_map(Sparse::entries).filter(|entry| entry.0 == entry.1);
        let total = pairwise_sum(&diagonal.map(|entry| entry.2.re).collect::<Vec<_>>());
        let excess = total - Real::exact(1.0);
        if !excess.may_be_zero() {
            let fault = format!("the total trace of the initial state is {}, not 1", total.mid);
            self.judge(excess.least(), initial[0].matrix.span, fault, "it is divided by that")?;
        }
        let normalised = |block: &Sparse<Ball>| block.map(|entry| Ball { re: entry.re / total, im: entry.im / total });
        let blocks: Vec<Sparse<Ball>> = blocks.iter().map(normalised).collect();
        for (block, of) in blocks.iter().zip(initial) {
            if !self.is_outer_product(of.matrix) {
                self.require_positive(block, of, budget)?;
            }
        }
        Ok(blocks)
    }

    fn is_outer_product(&self, operand: Operand) -> bool {
        let nodes = &self.model.nodes;
        matches!(nodes[operand.id.index()].op, Op::Product(v, adjoint) if nodes[adjoint.index()].op == Op::Dag(v))
    }

    fn require_positive(&mut self, block: &Sparse<Ball>, of: &StateOperator, budget: &Budget) -> Result<(), Failure> {
        let (mids, uncertainty) = (block.map(Ball::mid), block.norm_bound(Ball::radius));
        if !uncertainty.is_finite() || mids.eigenvalue_range().0 >= 0.0 {
            return Ok(());
        }
        let mut support: Vec<usize> = mids.entries().iter().map(|entry| entry.0).collect();
        support.dedup();
        Spectrum::admit(support.len(), budget)?;
        // Entries near the ends of f64's range would overflow when squared.
        let scale = largest(mids.entries().iter().map(|entry| entry.2.re.abs().max(entry.2.im.abs())));
        let dense = DMatrix::from_fn(support.len(), support.len(), |i, j| mids.get(support[i], support[j]) / scale);
        let spectrum = Spectrum::new(&dense, budget)?;
        let (least, vector) = spectrum.least();
        let deviation = (-least - spectrum.error) * scale - uncertainty;
        if deviation <= 0.0 {
            return Ok(());
        }
        self.is_start_positive = false;
        let lead = (0..support.len()).min_by(|&a, &b| vector[b].re.total_cmp(&vector[a].re)).map_or(0, |k| support[k]);
        let fault = format!(
            "the initial matrix of state `{}` is not positive: it has the eigenvalue {:.1e}, mostly at entry \
             ({lead}, {lead})",
            self.model.states[of.state],
            least * scale
        );
        self.judge(deviation, of.matrix.span, fault, "it is used as it is")
    }
}

fn pairwise_sum(terms: &[Real]) -> Real {
    match terms {
        [] => Real::ZERO,
        [only] => *only,
        _ => pairwise_sum(&terms[..terms.len() / 2]) + pairwise_sum(&terms[terms.len() / 2..]),
    }
}
