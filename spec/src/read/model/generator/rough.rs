//! Real numbers in f64. They serve only to compare a generator with its own diagonal, and never reach an engine.

use crate::read::graph::Graph;
use crate::{ExprId, Function, Op};

/// The value of each node, or NaN where it is no real number within the range of f64.
pub(super) fn values(graph: &Graph<'_>) -> Vec<f64> {
    let nodes = graph.nodes();
    let mut values: Vec<f64> = Vec::with_capacity(nodes.len());
    for (index, node) in nodes.iter().enumerate() {
        let of = |id: ExprId| values[id.index()];
        let value = match node.op {
            Op::Number(ref decimal) if decimal.is_zero() => 0.0,
            Op::Number(ref decimal) => {
                decimal.to_string().parse().ok().filter(|value: &f64| value.is_normal()).unwrap_or(f64::NAN)
            }
            Op::Pi => std::f64::consts::PI,
            Op::Neg(a) => -of(a),
            Op::Add(a, b) => of(a) + of(b),
            Op::Sub(a, b) => of(a) - of(b),
            Op::Scale(a, b) => of(a) * of(b),
            Op::Div(a, b) => of(a) / of(b),
            Op::IntegerPower(a, power) if node.shape.is_scalar() => of(a).powf(power as f64),
            Op::Power(a, b) => of(a).powf(of(b)),
            Op::Sqrt(a) => of(a).sqrt(),
            Op::Exp(a) => of(a).exp(),
            Op::Cos(a) => of(a).cos(),
            Op::Sin(a) => of(a).sin(),
            _ => match graph.function(index) {
                Some(Function::Log(a)) => of(a).ln(),
                _ => f64::NAN,
            },
        };
        values.push(if value.is_finite() { value } else { f64::NAN });
    }
    values
}
