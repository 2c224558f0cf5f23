//! The range of a probability over all starts.

use qctmc_oracle::{Bounds, Extreme};
use qctmc_spec::Method;

use crate::*;

fn bounds(model: &Model, path: &str) -> Bounds {
    let query = model.query(&format!("P=? [ {path} ]")).unwrap();
    Oracle::new(model, &Budget::default()).unwrap().bounds(&query, 0, &Options::default()).unwrap()
}

#[test]
fn the_extremes_are_the_slowest_and_the_fastest_decay() {
    // The rates are 1/4 along (1, -i) and 9/4 along (1, i).
    let model = watched(2, "0", "I + Y / 2", "ket(0)");
    let Bounds { least, greatest, .. } = bounds(&model, "F<=1 b");
    assert_digits(&least.value, &decayed(number("0.25")), 30);
    assert_digits(&greatest.value, &decayed(number("2.25")), 30);
    for (extreme, sign) in [(least, -1.0), (greatest, 1.0)] {
        let parts: Vec<f64> = extreme.vector.iter().flat_map(|(re, im)| [re.to_f64(), im.to_f64()]).collect();
        assert!(
            parts.iter().zip([1.0, 0.0, 0.0, sign]).all(|(part, unit)| (part - unit * 0.5f64.sqrt()).abs() < 1e-15)
        );
    }
    let survival = bounds(&model, "G<=100 a");
    assert_digits(&survival.least.value, &number("-225").exp(), 30);
    assert_digits(&survival.greatest.value, &number("-25").exp(), 30);
}

#[test]
fn a_dark_state_is_the_least_and_a_bright_one_the_greatest() {
    for model in
        [watched(2, "X / 7", "[[1, -1], [0, 0]] / 3", "ket(0)"), watched(2, "cos(1) * Z", "ket(0) * bra(1)", "ket(0)")]
    {
        for path in ["F b", "G a", "a -(0,inf)-> b"] {
            let Bounds { least, greatest, .. } = bounds(&model, path);
            assert!(*least.value.lower() == 0 && *least.value.upper() < 1e-60, "{path}");
            assert_digits(&greatest.value, &number("1"), 30);
        }
    }
    assert_exactly(&bounds(&decay("1"), "b U b").greatest.value, 0);
}

#[test]
fn forward_and_backward_evolution_agree() {
    let forward = |extreme: &Extreme| {
        let entries: Vec<String> =
            extreme.vector.iter().map(|(re, im)| format!("{re:.45e} + ({im:.45e}) * i")).collect();
        routes::tangle(&format!("[{}]", entries.join(", ")))
    };
    let model = routes::tangle("ket(0)");
    for (path, method) in routes::QUERIES {
        let mut query = model.query(&format!("P=? [ {path} ]")).unwrap();
        query.method = method;
        let Bounds { least, greatest, .. } =
            Oracle::new(&model, &Budget::default()).unwrap().bounds(&query, 0, &Options::default()).unwrap();
        let run = |model: &Model| {
            Oracle::new(model, &Budget::default()).unwrap().check(&query, &Options::default()).unwrap().probability
        };
        assert!(
            run(&forward(&least)).overlaps(&least.value) && run(&forward(&greatest)).overlaps(&greatest.value),
            "{path}"
        );
        assert!(least.value.upper() < run(&model).lower() && run(&model).upper() < greatest.value.lower(), "{path}");
        assert!(method != Method::Definition || *greatest.value.upper() <= 1);
    }
}
