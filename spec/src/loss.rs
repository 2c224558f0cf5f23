//! Advice for a Hamiltonian H - iΓ/2 that holds a loss Γ, as an effective Hamiltonian does.
//!
//! Each judge finds for itself that a matrix is not Hermitian, and whether that is an error. Only the words are here.

use std::collections::BTreeMap;

use crate::{Decimal, Diagnostic, ExprId, Model, Op, StateOperator};

/// Rounding leaves up to this much of the largest entry in floats of double precision,
const DOUBLE_NOISE: f64 = 1e-14;
/// and this much in single precision, or in the eight decimals that NumPy prints.
const SINGLE_NOISE: f64 = 1e-6;
/// Rates that are this close are shown as equal.
const SHOWN_ACCURACY: f64 = 1e-7;

/// A part of a Hamiltonian that is not Hermitian and looks like a loss.
#[doc(hidden)]
pub struct Loss<'m> {
    model: &'m Model,
    hamiltonian: StateOperator,
    /// The diagonal of Γ, by row and without zeros.
    rates: BTreeMap<usize, f64>,
    is_diagonal: bool,
}

impl Model {
    /// The loss, if Γ = i(H - H†) is above the noise of pasted floats and its minors of size 1 and 2 are not negative.
    /// `differences` are the entries of H - H† as row, column, real and imaginary part; `size` is H's largest modulus.
    #[doc(hidden)]
    pub fn loss_in(
        &self,
        hamiltonian: &StateOperator,
        differences: impl Iterator<Item = (usize, usize, f64, f64)>,
        size: f64,
    ) -> Option<Loss<'_>> {
        let noise = size * if self.has_coarse_floats(hamiltonian.matrix.id) { SINGLE_NOISE } else { DOUBLE_NOISE };
        let (diagonal, others): (Vec<_>, Vec<_>) =
            differences.filter(|&(_, _, re, im)| re.hypot(im) > noise).partition(|&(row, column, ..)| row == column);
        let rates: BTreeMap<usize, f64> = diagonal.into_iter().map(|(row, _, _, im)| (row, -im)).collect();
        let root_of_rate = |row| (rates.get(&row).unwrap_or(&0.0) * (1.0 + SHOWN_ACCURACY) + noise).sqrt();
        let is_loss = !rates.is_empty()
            && rates.values().all(|&rate| rate > 0.0)
            && others.iter().all(|&(row, column, re, im)| re.hypot(im) <= root_of_rate(row) * root_of_rate(column));
        is_loss.then_some(Loss { model: self, hamiltonian: *hamiltonian, rates, is_diagonal: others.is_empty() })
    }

    /// Whether an imaginary literal in this expression seems to come from a program that works with few digits.
    fn has_coarse_floats(&self, root: ExprId) -> bool {
        let op = |id: ExprId| &self.nodes[id.index()].op;
        let unsigned = |id: ExprId| if let Op::Neg(inner) = *op(id) { op(inner) } else { op(id) };
        let (mut pending, mut is_seen) = (vec![root], vec![false; root.index() + 1]);
        while let Some(id) = pending.pop() {
            if let Op::Scale(factor, unit) = *op(id)
                && let (Op::Number(literal), Op::ImaginaryUnit) = (unsigned(factor), op(unit))
                && is_coarse_float(literal)
            {
                return true;
            }
            if !std::mem::replace(&mut is_seen[id.index()], true) {
                pending.extend(op(id).operands());
            }
        }
        false
    }
}

/// People type few digits, NumPy prints up to 9, and a float of single precision is one however it is printed.
fn is_coarse_float(literal: &Decimal) -> bool {
    let is_single = |value: f64| f64::from(value as f32) == value;
    match literal.digits().trim_end_matches('0').len() {
        ..6 => false,
        6..=9 => true,
        _ => literal.to_string().parse().is_ok_and(is_single),
    }
}

impl Loss<'_> {
    /// For a loss that is too large to be passed over.
    pub fn error(&self) -> Diagnostic {
        self.diagnose("and only a jump can be one")
    }

    /// For a loss that is dropped with the rest of what is not Hermitian.
    pub fn warning(&self) -> Diagnostic {
        self.diagnose("which is DROPPED: every answer is for the model without this loss")
    }

    fn diagnose(&self, consequence: &str) -> Diagnostic {
        let state = &self.model.states[self.hamiltonian.state];
        let largest = shown(self.rates.values().copied().fold(0.0, f64::max));
        let rate = if self.rates.len() == 1 { format!("the rate {largest}") } else { format!("rates up to {largest}") };
        let message =
            format!("the Hamiltonian of state `{state}` is not Hermitian: it holds a loss at {rate}, {consequence}");
        let is_plain = state.chars().all(|character| character.is_alphanumeric() || character == '_');
        let from = if is_plain { state.clone() } else { format!("{state:?}") };
        let jump = match self.operator_and_rate() {
            Some(fields) => format!("`{{from: {from}, to: lost, {fields}}}`"),
            None => format!("`{{from: {from}, to: lost, op: L}}`, where dag(L)*L is i*(H - dag(H))"),
        };
        let help = format!(
            "take it out of the Hamiltonian, and add a state `lost` and the jump {jump}. If it stands for a jump that \
             the model has, only take it out"
        );
        self.model.diagnose(self.hamiltonian.matrix.span, message).with_help(help)
    }

    /// The keys of a jump with this loss, if they are short.
    fn operator_and_rate(&self) -> Option<String> {
        const LONGEST_DIAGONAL: usize = 8;
        let (&first, &rate) = self.rates.first_key_value().filter(|_| self.is_diagonal)?;
        let dimension = self.model.dimension;
        let rate_at = |row: usize| self.rates.get(&row).copied().unwrap_or(0.0);
        let is_rate_times = |factor: fn(usize) -> usize| {
            (0..dimension).all(|row| (rate_at(row) - rate * factor(row) as f64).abs() <= SHOWN_ACCURACY * rate_at(row))
        };
        if is_rate_times(|_| 1) {
            Some(format!("rate: {}", shown(rate)))
        } else if self.rates.len() == 1 {
            Some(format!("op: ket({first})*bra({first}), rate: {}", shown(rate)))
        } else if is_rate_times(|row| row) {
            Some(format!("op: destroy({dimension}), rate: {}", shown(rate)))
        } else if dimension <= LONGEST_DIAGONAL {
            let roots: Vec<String> = (0..dimension).map(|row| format!("sqrt({})", shown(rate_at(row)))).collect();
            Some(format!("op: 'diag({})'", roots.join(", ")))
        } else {
            None
        }
    }
}

/// To ten digits, which hides the judges' own rounding.
fn shown(rate: f64) -> String {
    let rounded: f64 = format!("{rate:.9e}").parse().unwrap_or(rate);
    if rounded == 0.0 || (1e-3..1e5).contains(&rounded) { rounded.to_string() } else { format!("{rounded:e}") }
}
