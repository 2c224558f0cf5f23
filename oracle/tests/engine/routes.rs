//! Every route, at few digits and at many, encloses the same numbers.

use qctmc_oracle::Route;
use qctmc_spec::Method;

use crate::*;

pub const QUERIES: [(&str, Method); 7] = [
    ("!c U[0,2] !a U(1,3] a", Method::Definition),
    ("G[1/2,2] !c", Method::Definition),
    ("a U(1/3,inf) b", Method::Definition),
    ("G !d", Method::Definition),
    ("a -(1/5,inf)-> b -(0,1)-> a", Method::Definition),
    ("a U(0,1] b U(1,2] a", Method::Published { steps: None }),
    ("a U(1/2,1] b U(1,2] a", Method::Published { steps: Some(6) }),
];

/// A qutrit with complex operators that are not normal, a self-jump and parallel jumps.
pub fn tangle(start: &str) -> Model {
    model(&format!(
        "dimension: 3, states: [a, b, c, d], initial: {{a: '{start}'}}, \
         let: {{A: '[[1, i, 0], [0, 1/3, 1], [sqrt(2), 0, -i]] / 2', B: '[[0, 1, 1], [2i, 0, 0], [0, 1, 0.1]] / 2'}}, \
         hamiltonian: {{a: A + dag(A), b: pi * B * dag(B)}}, \
         jumps: [{{from: a, to: b, op: A}}, {{from: a, to: b, op: B, rate: 1/7}}, {{from: a, to: a, op: B}}, \
         {{from: b, to: a, op: A * B}}, {{from: a, to: c, op: dag(B)}}, {{from: b, to: d, op: A, rate: 0.3}}]"
    ))
}

#[test]
fn routes_agree_on_probability_and_state() {
    let model = tangle("[1, i, 1] / sqrt(3)");
    let oracle = Oracle::new(&model, &Budget::default()).unwrap();
    for (path, method) in QUERIES {
        let mut query = model.query(&format!("P=? [ {path} ]")).unwrap();
        query.method = method;
        let run = |route, digits| {
            oracle.check(&query, &options(|o| (o.route, o.digits, o.state) = (route, digits, true))).unwrap()
        };
        let entries = |answer: &Answer| -> Vec<Enclosure> {
            let blocks = answer.state.iter().flatten().flat_map(|state| &state.blocks);
            blocks.flat_map(|(_, block)| block).flat_map(|entry| [entry.re.clone(), entry.im.clone()]).collect()
        };
        let reference = run(Route::Cheapest, 120);
        assert!((0.001..0.999).contains(&reference.probability.to_f64()), "{path}");
        for (route, digits) in Route::ALL.into_iter().flat_map(|route| [(route, 1), (route, 25)]) {
            let answer = run(route, digits);
            assert_digits(&answer.probability, reference.probability.lower(), digits);
            assert_eq!(entries(&answer).len(), entries(&reference).len());
            for (entry, reference) in entries(&answer).iter().zip(entries(&reference)) {
                let width = Float::with_val(64, entry.upper() - entry.lower());
                assert!(entry.overlaps(&reference) && width < 0.1f64.powi(digits as i32), "{path} by {route:?}");
            }
        }
    }
}
