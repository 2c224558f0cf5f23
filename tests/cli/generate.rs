use crate::{Shell, assert_close, number};

fn value(family: &str, engine: &str, key: &str) -> f64 {
    let ran = Shell::new()
        .run(&format!("qctmc generate {family} > case.yaml && qctmc check case.yaml --json --engine {engine}"));
    number(&ran.exits(0).results()[0][engine][key])
}

/// The expected values are those of the peers in benches/, which build these models in their own code.
#[test]
fn generated_models_have_the_values_that_other_tools_find() {
    assert_close(value("apollonian 7", "checker", "value"), 0.81767703871486, 1e-9);
    assert_close(value("chain 4", "oracle", "lower"), 0.56787451837244, 1e-14);
    assert_close(value("chain 6", "checker", "value"), 0.56573115, 1e-8);
}

#[test]
fn the_papers_walk_is_the_first_generation() {
    assert_close(value("apollonian 1 --paper", "oracle", "upper"), ((-1.0f64).exp() - (-2.0f64).exp()) / 3.0, 1e-16);
    Shell::new().run("qctmc generate apollonian 2 --paper").exits(2);
}

#[test]
fn the_smallest_models_are_valid() {
    for family in ["apollonian 1", "chain 1", "chain 2"] {
        assert_close(value(family, "checker", "value"), value(family, "oracle", "lower"), 1e-10);
    }
}
