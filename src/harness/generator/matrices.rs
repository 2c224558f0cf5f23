//! Operators and density matrices.

use num_complex::Complex;
use qctmc_spec::build::Expression;

use super::choices::Choices;
use crate::harness::expression::{column, constant, outer, unit};

const GAUSSIAN: [&str; 12] = ["1", "i", "-1", "1/2", "-i", "1+i", "2", "1/2-i", "0.3", "-2/3", "i/2", "0.6+0.8i"];
const REAL: [&str; 7] = ["1", "-1", "1/2", "2", "-0.7", "3/2", "-1/3"];

/// Pairs of a positive and a complex number. Some pairs depend on each other, some are not algebraic, and the last
/// are algebraic of a degree that is out of reach.
const IRRATIONALS: [[&str; 2]; 11] = [
    ["sqrt(2)", "exp(i*pi/4)"],
    ["sqrt(3)", "exp(2*pi*i/3)"],
    ["1/sqrt(2)", "sqrt(-3)/2"],
    ["cos(pi/5)", "i*sqrt(5)/2"],
    ["2^(1/3)", "i*4^(1/3)"],
    ["sqrt(2+sqrt(2))", "sqrt(2)*i"],
    ["root([1, 0, -1, -1], 1.3)", "root([1, 1, 1], i)"],
    ["pi/3", "cos(0.3)+i*sin(0.3)"],
    ["sqrt(2*pi*0.1)", "exp(0.7i)"],
    ["log(3)", "log(-1/2+i)"],
    ["cos(54.7356103*pi/180)", "exp(i*pi*12.34/180)"],
];

/// The matrices of one model.
pub(super) struct Palette {
    pub dimension: usize,
    /// Few for each model, which keeps its field small enough for exact work.
    pub irrationals: Option<[&'static str; 2]>,
}

impl Palette {
    pub fn new(choices: &mut Choices, dimension: usize) -> Palette {
        Palette { dimension, irrationals: choices.one_in(5).then(|| choices.pick(&IRRATIONALS)) }
    }

    /// With Gaussian-rational entries only.
    pub fn plain(dimension: usize) -> Palette {
        Palette { dimension, irrationals: None }
    }

    pub fn real(&self, choices: &mut Choices) -> Expression {
        let irrationals = self.irrationals.filter(|_| choices.one_in(3));
        constant(irrationals.map_or_else(|| choices.pick(&REAL), |[real, _]| real))
    }

    pub fn complex(&self, choices: &mut Choices) -> Expression {
        let irrationals = self.irrationals.filter(|_| choices.one_in(3));
        constant(irrationals.map_or_else(|| choices.pick(&GAUSSIAN), |[_, complex]| complex))
    }

    pub fn identity(&self) -> Expression {
        Expression::identity(self.dimension)
    }

    pub fn unit(&self, row: usize, column: usize) -> Expression {
        unit(self.dimension, row, column)
    }

    /// The projector on these basis vectors.
    pub fn projector(&self, indices: std::ops::Range<usize>) -> Expression {
        self.literal(|row, column| (row == column && indices.contains(&row)).then(|| 1.into()))
    }

    /// An entry that is `None` is 0.
    fn literal(&self, mut entry: impl FnMut(usize, usize) -> Option<Expression>) -> Expression {
        let zero = Expression::from(0);
        Expression::matrix(self.dimension, self.dimension, |row, column| entry(row, column).unwrap_or(zero.clone()))
    }

    /// Whether an entry is to be filled. A row of a large matrix gets about as many as one of a small matrix.
    fn fills(&self, choices: &mut Choices, empty_one_in: usize) -> bool {
        const FULL_ROW: usize = 4;
        !choices.one_in(empty_one_in) && (self.dimension <= FULL_ROW || choices.below(self.dimension) < FULL_ROW)
    }

    /// A matrix with entries only where they are `allowed`.
    pub fn masked(&self, choices: &mut Choices, allowed: impl Fn(usize, usize) -> bool) -> Expression {
        self.literal(|row, column| (allowed(row, column) && self.fills(choices, 3)).then(|| self.complex(choices)))
    }

    /// A Hermitian matrix with entries only where they are `allowed`.
    pub fn hermitian(&self, choices: &mut Choices, allowed: impl Fn(usize, usize) -> bool) -> Expression {
        let mut upper: Vec<Option<Expression>> = vec![None; self.dimension * self.dimension];
        self.literal(|row, column| {
            if row > column {
                return upper[column * self.dimension + row].clone().map(Expression::conj);
            }
            if allowed(row, column) && self.fills(choices, 4) {
                let entry = if row == column { self.real(choices) } else { self.complex(choices) };
                upper[row * self.dimension + column] = Some(entry);
            }
            upper[row * self.dimension + column].clone()
        })
    }

    /// Any operator; `None` is the identity. It may be made from a matrix that the model's jumps share.
    pub fn operator(&self, choices: &mut Choices, shared: Option<&Expression>) -> Option<Expression> {
        if self.dimension == 1 {
            return choices.one_in(8).then(|| self.complex(choices));
        }
        let (row, column) = (choices.below(self.dimension), choices.below(self.dimension));
        let pauli = |choices: &mut Choices| constant(choices.pick(&["X", "Y", "Z", "(X + i*Y)/2"]));
        Some(match (choices.below(12), shared.cloned()) {
            (0, _) => return None,
            (1, _) => self.unit(row, column),
            (2, _) => self.identity() - self.unit(row, column),
            (3, _) => self.ray(choices),
            (4, _) if self.dimension == 2 => pauli(choices),
            (4, _) if self.dimension == 4 => pauli(choices).kron(pauli(choices)),
            (5..=7, Some(shared)) => match choices.below(6) {
                0 => shared,
                1 => shared.dag(),
                2 => shared.transpose(),
                3 => shared.conj(),
                4 => shared.pow(2) / 2,
                _ => shared - self.identity(),
            },
            _ => self.masked(choices, |_, _| true),
        })
    }

    /// The projector on a vector of Gaussian integers.
    pub fn ray(&self, choices: &mut Choices) -> Expression {
        let (vector, norm) = self.vector(choices);
        outer(&vector) / norm
    }

    /// A unitary matrix with Gaussian-rational entries: a reflection, then a phase on the first basis vector.
    pub fn unitary(&self, choices: &mut Choices) -> Expression {
        (self.identity() + constant("i - 1") * self.unit(0, 0)) * (self.identity() - self.ray(choices) * 2)
    }

    /// A rotation of the first and the last basis vector by an angle whose cosine is not algebraic.
    pub fn rotation(&self, choices: &mut Choices) -> Expression {
        let (angle, last) = (constant(choices.pick(&["0.3", "1", "2/7"])), self.dimension - 1);
        self.literal(|row, column| match (row, column) {
            _ if row == column && (row == 0 || row == last) => Some(angle.clone().cos()),
            _ if row == column => Some(1.into()),
            _ if (row, column) == (last, 0) => Some(angle.clone().sin()),
            _ if (row, column) == (0, last) => Some(-angle.clone().sin()),
            _ => None,
        })
    }

    /// Gaussian integers, not all zero.
    fn integers(&self, choices: &mut Choices) -> Vec<Complex<i32>> {
        let parts = [(1, 0), (0, 1), (0, 0), (-1, 0), (1, 1), (2, 0), (1, -2)];
        let mut entries: Vec<_> = (0..self.dimension).map(|_| choices.pick(&parts)).collect();
        if entries.iter().all(|&entry| entry == (0, 0)) {
            entries[0] = (1, 0);
        }
        entries.into_iter().map(|(re, im)| Complex::new(re, im)).collect()
    }

    /// A column and its squared norm.
    fn vector(&self, choices: &mut Choices) -> (Expression, i32) {
        let entries = self.integers(choices);
        (column(self.dimension, |row| gaussian(entries[row])), entries.iter().map(Complex::norm_sqr).sum())
    }

    /// A positive matrix of any rank with the trace `share / total`.
    pub fn density(&self, choices: &mut Choices, share: i32, total: i32) -> Expression {
        if self.dimension == 1 {
            return if share == total { 1.into() } else { Expression::fraction(share, total) };
        }
        match choices.below(8) {
            0 | 1 if share == total => outer(&Expression::ket(self.dimension, choices.below(self.dimension))),
            2 => Expression::fraction(share, total * self.dimension as i32) * self.identity(),
            3 => {
                let (vector, norm) = self.vector(choices);
                outer(&(vector * Expression::fraction(share, total * norm).sqrt()))
            }
            4 if self.irrationals.is_some() => {
                outer(&Expression::coherent(self.dimension, self.complex(choices))) * Expression::fraction(share, total)
            }
            _ => {
                let vectors: Vec<_> = (0..=choices.below(self.dimension)).map(|_| self.integers(choices)).collect();
                let trace: i32 = vectors.iter().flatten().map(Complex::norm_sqr).sum();
                let entry = |row: usize, column: usize| vectors.iter().map(|v| v[row] * v[column].conj()).sum();
                self.literal(|row, column| Some(gaussian(entry(row, column))))
                    * Expression::fraction(share, total * trace)
            }
        }
    }
}

fn gaussian(number: Complex<i32>) -> Expression {
    Expression::complex(number.re, number.im)
}
