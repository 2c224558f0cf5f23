//! Evaluates the text of a closed form, sums over roots included, with none of the oracle's code.

use std::collections::HashMap;

use qctmc_oracle::rug::float::Constant;
use qctmc_oracle::rug::ops::Pow;
use qctmc_oracle::rug::{Complex, Float};

const PRECISION: u32 = 400;

enum Expression {
    Number(Complex),
    Variable(String),
    Binary(char, Box<Expression>, Box<Expression>),
    Call(String, Box<Expression>),
    /// The body, the variable, and the roots that it runs over.
    Sum(Box<Expression>, String, Vec<Complex>),
}

pub fn evaluate(text: &str) -> Complex {
    let mut reader = Reader(text);
    let expression = reader.sum();
    assert_eq!(reader.0, "");
    expression.value(&mut HashMap::new())
}

impl Expression {
    fn value(&self, variables: &mut HashMap<String, Complex>) -> Complex {
        match self {
            Expression::Number(value) => value.clone(),
            Expression::Variable(name) => variables[name].clone(),
            Expression::Binary(operator, a, b) => match (operator, a.value(variables), b.value(variables)) {
                ('+', a, b) => a + b,
                ('-', a, b) => a - b,
                ('*', a, b) => a * b,
                ('/', a, b) => a / b,
                (_, a, b) if b.real().is_integer() => (0..b.real().to_f64() as u32).fold(number(1.0), |p, _| p * &a),
                (_, a, b) => a.pow(b),
            },
            Expression::Call(name, argument) => match (name.as_str(), argument.value(variables)) {
                ("exp", x) => x.exp(),
                ("cos", x) => x.cos(),
                ("sin", x) => x.sin(),
                ("sqrt", x) => x.sqrt(),
                _ => panic!("unknown function {name}"),
            },
            Expression::Sum(body, name, roots) => roots.iter().fold(number(0.0), |sum, root| {
                variables.insert(name.clone(), root.clone());
                sum + body.value(variables)
            }),
        }
    }

    /// The roots of a monic polynomial, by Weierstrass's iteration.
    fn roots(&self, name: &str, degree: usize) -> Vec<Complex> {
        let at = |x: &Complex| self.value(&mut HashMap::from([(name.to_owned(), x.clone())]));
        let size = at(&number(0.0)).abs().real().clone().root(degree as u32);
        let turn = |k: usize| Complex::with_val(PRECISION, (0.0, 0.4 + 6.3 * k as f64 / degree as f64)).exp();
        let mut roots: Vec<Complex> = (0..degree).map(|k| turn(k) * &size).collect();
        for _ in 0..1000 {
            let mut is_settled = true;
            for k in 0..degree {
                let others = (0..degree).filter(|&j| j != k);
                let step = at(&roots[k]) / others.fold(number(1.0), |p, j| p * (roots[k].clone() - &roots[j]));
                is_settled &= *(step.clone() / &roots[k]).abs().real() < 1e-50;
                roots[k] -= step;
            }
            if is_settled {
                return roots;
            }
        }
        panic!("the roots did not converge")
    }
}

fn number(value: f64) -> Complex {
    Complex::with_val(PRECISION, value)
}

struct Reader<'t>(&'t str);

impl<'t> Reader<'t> {
    fn eat(&mut self, word: &str) -> bool {
        self.0.strip_prefix(word).map(|rest| self.0 = rest).is_some()
    }

    fn word(&mut self) -> &'t str {
        let word;
        (word, self.0) = self.0.split_at(self.0.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(self.0.len()));
        word
    }

    fn chain(&mut self, mut left: Expression, operators: &[&str], operand: fn(&mut Self) -> Expression) -> Expression {
        while let Some(operator) = operators.iter().find(|operator| self.eat(operator)) {
            left = Expression::Binary(operator.trim().parse().unwrap(), left.into(), operand(self).into());
        }
        left
    }

    fn sum(&mut self) -> Expression {
        let first = if self.0.starts_with('-') { Expression::Number(number(0.0)) } else { self.product() };
        self.chain(first, &[" + ", " - ", "-"], Self::product)
    }

    fn product(&mut self) -> Expression {
        let first = self.power();
        self.chain(first, &["*", "/"], Self::power)
    }

    fn power(&mut self) -> Expression {
        let base = self.atom();
        self.chain(base, &["^"], Self::atom)
    }

    fn atom(&mut self) -> Expression {
        let word = self.word();
        if !self.eat("(") {
            return match Float::parse(word) {
                Ok(digits) => Expression::Number(Complex::with_val(PRECISION, digits)),
                Err(_) if word == "pi" => Expression::Number(Complex::with_val(PRECISION, Constant::Pi)),
                Err(_) => Expression::Variable(word.into()),
            };
        }
        let mut inside = self.sum();
        while word == "sum" && self.eat(" for ") {
            let name = self.word();
            assert!(self.eat(" in roots("));
            let degree = Reader(&self.0[name.len() + 1..]).word().parse().unwrap();
            inside = Expression::Sum(inside.into(), name.into(), self.sum().roots(name, degree));
            assert!(self.eat(")"));
        }
        assert!(self.eat(")"));
        if matches!(word, "" | "sum") { inside } else { Expression::Call(word.into(), inside.into()) }
    }
}
