//! The least and the greatest probability over all starts.

use num_complex::Complex64;
use qctmc::checker::{Checker, Route};

use crate::{assert_value, model, on};

const DYNAMICS: &str = "dimension: 3, states: [a, b, c], hamiltonian: {a: [[0, i, 0], [-i, 1, 0], [0, 0, 2]]},
    jumps: [{from: a, to: b, op: [[1, 2i, 0], [0, 1, 0], [1, 0, 0]], rate: 0.4},
            {from: a, to: a, op: [[1, 0, 0], [0, i, 0], [0, 0, 0]]},
            {from: b, to: a, op: [[0, 1, 0], [1, i, 0], [0, 0, 1]]}, {from: b, to: c, op: [[1, 0, 1], [0, 0, i], [0, 1, 0]]}]";

#[test]
fn each_extreme_is_attained_by_its_vector() {
    let start = |vector: &[Complex64]| {
        let entries: Vec<String> = vector.iter().map(|z| format!("{:e} + {:e} * i", z.re, z.im)).collect();
        model(&format!("{DYNAMICS}, initial: {{a: '[{}]'}}", entries.join(", ")))
    };
    let any = model(&format!("{DYNAMICS}, initial: {{b: I / 3}}"));
    let paths = ["F<=1 c", "a U(0.5,1] b U[0.7,2] c", "G[1,2] a", "a -(0.2,1)-> b -(0,inf)-> c", "F c", "G>1 !b"];
    for (path, route) in paths.into_iter().flat_map(|path| Route::ALL.map(|route| (path, route))) {
        let (query, options) = (any.query(&format!("P=? [ {path} ]")).unwrap(), on(route));
        let bounds = Checker::new(&any, &options.budget).unwrap().bounds(&query, 0, &options).unwrap();
        assert!(bounds.least.value + 0.01 < bounds.greatest.value, "{path}: {bounds:?}");
        for extreme in [bounds.least, bounds.greatest] {
            let lead = extreme.vector.iter().max_by(|a, b| a.norm().total_cmp(&b.norm())).unwrap();
            assert!(lead.im == 0.0 && lead.re > 0.0 && extreme.error_estimate < 1e-11, "{path}: {extreme:?}");
            assert_value(&start(&extreme.vector), path, Route::Dense, extreme.value, 1e-11);
        }
    }
}

#[test]
fn the_extremes_are_those_of_the_slowest_and_the_fastest_decay() {
    let model =
        model("dimension: 2, states: [a, b], jumps: [{from: a, to: b, op: '(3 * I + Y) / 2'}], initial: {b: ket(0)}");
    let (query, options) = (model.query("P=? [ G<=1 a ]").unwrap(), on(Route::Automatic));
    let bounds = Checker::new(&model, &options.budget).unwrap().bounds(&query, 0, &options).unwrap();
    for (extreme, rate, phase) in [(bounds.least, 4.0, 1.0), (bounds.greatest, 1.0, -1.0)] {
        assert!((extreme.value - f64::exp(-rate)).abs() <= extreme.error_estimate, "{extreme:?}");
        assert!((extreme.vector[1] / extreme.vector[0] - Complex64::new(0.0, phase)).norm() < 1e-12, "{extreme:?}");
    }
}
