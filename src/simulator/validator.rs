//! Takes the parts of a model from its evaluated expressions, and refuses those that no quantum CTMC has.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use nalgebra::SymmetricEigen;
use num_complex::Complex64;
use qctmc_spec::{Budget, Diagnostic, ExprId, Failure, Jump, Model, Op, Span, StateOperator};

use super::ROUNDING_ALLOWANCE;
use super::bounds::Bounds;
use super::evaluate::Value;
use super::operators::{Operator, PureStart};
use super::reward::{Observable, Reward};
use super::rounded::Real;

/// A relative deviation up to this comes from pasted floats, and a greater one is a mistake.
const PASTED: f64 = 1e-6;
/// A relative deviation up to this may be the simulator's own.
const OWN_ROUNDING: f64 = 1e-13;

pub(super) struct Validator<'m> {
    pub model: &'m Model,
    pub values: Vec<Value>,
    pub warnings: Vec<Diagnostic>,
}

impl Validator<'_> {
    fn invalid(&self, span: Span, message: String) -> Failure {
        Failure::Invalid(self.model.diagnose(span, message))
    }

    /// Refuses, warns of or passes over a relative deviation that is known to within `error`.
    fn weigh(&mut self, deviation: f64, error: f64, span: Span, message: String) -> Result<(), Failure> {
        let model = self.model;
        self.weigh_with(deviation, error, |_| model.diagnose(span, message))
    }

    /// The same with a diagnostic that is told whether it refuses.
    fn weigh_with(
        &mut self,
        deviation: f64,
        error: f64,
        explain: impl FnOnce(bool) -> Diagnostic,
    ) -> Result<(), Failure> {
        let certain = deviation - error - OWN_ROUNDING;
        if certain > PASTED {
            return Err(Failure::Invalid(explain(true)));
        }
        if certain > 0.0 {
            self.warnings.push(explain(false));
        }
        Ok(())
    }

    pub fn hermitian_part(&mut self, role: &str, source: &StateOperator) -> Result<Operator, Failure> {
        let Operator { matrix, error } = Operator::new(&self.values[source.matrix.id.index()]);
        let (half, size) = (matrix.scale(0.5), matrix.map(Complex64::norm).max());
        let skew = &half - half.adjoint();
        let gaps = skew.map(Complex64::norm);
        if gaps.max() > 0.0 {
            let (row, column) = gaps.iamax_full();
            let message = format!(
                "the {role} of state `{}` is not Hermitian: entry ({row}, {column}) is {}, and entry ({column}, {row}) is {}",
                self.model.states[source.state],
                matrix[(row, column)],
                matrix[(column, row)]
            );
            let (model, rows) = (self.model, skew.nrows());
            let differences =
                skew.iter().enumerate().map(|(at, gap)| (at % rows, at / rows, 2.0 * gap.re, 2.0 * gap.im));
            let explain =
                |refuses| match (role == "Hamiltonian").then(|| model.loss_in(source, differences, size)).flatten() {
                    Some(loss) if refuses => loss.error(),
                    Some(loss) => loss.warning(),
                    None => model.diagnose(source.matrix.span, message),
                };
            self.weigh_with(gaps.max() / size * 2.0, error / size * 2.0, explain)?;
        }
        Ok(Operator { matrix: &half + half.adjoint(), error: error + size * f64::EPSILON })
    }

    pub fn rate(&self, jump: &Jump) -> Result<Real, Failure> {
        let rate = self.values[jump.rate.id.index()][0];
        // A literal below the range of f64 has lost its sign along with its value.
        let is_negated_literal = matches!(self.model.nodes[jump.rate.id.index()].op, Op::Neg(inner)
            if matches!(&self.model.nodes[inner.index()].op, Op::Number(literal) if !literal.is_zero()));
        let fault = if !rate.im.may_be_zero() {
            "not real"
        } else if rate.re.value < -rate.re.error || is_negated_literal {
            "negative"
        } else {
            return Ok(rate.re);
        };
        let (from, to) = (&self.model.states[jump.from], &self.model.states[jump.to]);
        Err(self.invalid(jump.rate.span, format!("the rate of the jump from `{from}` to `{to}` is {fault}")))
    }

    /// By name.
    pub fn rewards(&mut self, budget: &Budget) -> Result<HashMap<String, Reward>, Failure> {
        let model = self.model;
        let (mut rewards, mut checked) = (HashMap::new(), HashSet::new());
        let mut sums: HashMap<Vec<ExprId>, Arc<Observable>> = HashMap::new();
        for reward in &model.rewards {
            let mut terms = vec![Vec::new(); model.states.len()];
            for term in &reward.states {
                if checked.insert(term.matrix.id) {
                    self.hermitian_part(&format!("reward `{}`", reward.name), term)?;
                }
                terms[term.state].push(term.matrix.id);
            }
            let mut observables = Vec::new();
            for terms in terms {
                if !terms.is_empty() && !sums.contains_key(&terms) {
                    budget.admit(((sums.len() + 1) * model.dimension.pow(2) * size_of::<Complex64>()) as f64, 0.0)?;
                    sums.insert(terms.clone(), Arc::new(self.observable(&terms)?));
                }
                observables.push(sums.get(&terms).cloned());
            }
            rewards.insert(reward.name.clone(), Reward { observables, weights: self.weights(reward)? });
            budget.admit((rewards.len() * model.states.len() * size_of::<usize>()) as f64, 0.0)?;
        }
        Ok(rewards)
    }

    fn observable(&self, terms: &[ExprId]) -> Result<Observable, Failure> {
        let values = terms.iter().map(|term| self.values[term.index()].clone());
        let sum = values.reduce(|sum, term| sum.zip_map(&term, |a, b| a + b));
        let sum = sum.filter(|sum| sum.iter().all(|entry| entry.is_finite()));
        Ok(Observable::new(&sum.ok_or_else(|| Failure::GaveUp("a reward is beyond the range of f64".into()))?))
    }

    fn weights(&self, reward: &qctmc_spec::Reward) -> Result<HashMap<usize, Bounds>, Failure> {
        let mut weights = HashMap::new();
        for (jump, operand) in &reward.jumps {
            let weight = self.values[operand.id.index()][0];
            if !weight.im.may_be_zero() {
                let Jump { from, to, .. } = self.model.jumps[*jump];
                let (name, from, to) = (&reward.name, &self.model.states[from], &self.model.states[to]);
                let message = format!("the reward `{name}` of the jump from `{from}` to `{to}` is not real");
                return Err(self.invalid(operand.span, message));
            }
            let sum = weights.entry(*jump).or_insert(Bounds::ZERO);
            *sum = *sum + Bounds::around(weight.re.value, weight.re.error);
        }
        Ok(weights)
    }

    /// The start as a mixture of its eigenvectors, and the weight of those with negative eigenvalues.
    pub fn start(&mut self) -> Result<(Vec<PureStart>, f64), Failure> {
        let initial = &self.model.initial;
        let blocks: Vec<Operator> =
            initial.iter().map(|block| self.hermitian_part("initial matrix", block)).collect::<Result<_, _>>()?;
        let trace: f64 = blocks.iter().map(|block| block.matrix.trace().re).sum();
        let mut error = blocks.iter().map(|block| block.error).sum::<f64>() * self.model.dimension as f64;
        let message = format!("the initial state has the total trace {trace}, and not 1");
        self.weigh((trace - 1.0).abs(), error, initial[0].matrix.span, message)?;

        let unresolved = || Failure::GaveUp("f64 cannot resolve the initial state".into());
        let (mut starts, mut negative_weight) = (Vec::new(), 0.0);
        for (source, block) in initial.iter().zip(blocks) {
            let density = block.matrix.unscale(trace);
            let iterations = 100 * self.model.dimension;
            let eigen = SymmetricEigen::try_new(density.clone(), f64::EPSILON, iterations).ok_or_else(unresolved)?;
            let (least, name) = (eigen.eigenvalues.min(), &self.model.states[source.state]);
            let message =
                format!("the initial matrix of state `{name}` is not positive: it has the eigenvalue {least:e}");
            self.weigh(-least, error, source.matrix.span, message)?;
            error += (eigen.recompose() - density).norm();
            for (&weight, vector) in eigen.eigenvalues.iter().zip(eigen.eigenvectors.column_iter()) {
                if weight > 0.0 {
                    starts.push(PureStart { state: source.state, vector: vector.into_owned(), weight });
                } else if weight < -OWN_ROUNDING {
                    negative_weight -= weight;
                }
            }
        }
        if error < ROUNDING_ALLOWANCE / 2.0 && !starts.is_empty() {
            Ok((starts, negative_weight))
        } else {
            Err(unresolved())
        }
    }
}
