//! `log` and `coherent`, which the closed `Op` has no variants for.

use qctmc_spec::build::{Expression, JumpPlan, ModelPlan};
use qctmc_spec::{Case, Function, Model, Op};

use crate::named_operators::with_operator;
use crate::{fraction, parse, refusal};

const OPERATOR: &str = "log(2) * coherent(3, 2) * dag(coherent(3, log(2))) + log(log(2))";

/// Each function of the model, with its argument if that is a literal.
fn functions(model: &Model) -> Vec<String> {
    let describe = |function| match function {
        Function::Log(argument) => ("log".into(), argument),
        Function::Coherent { dimension, amplitude } => (format!("coherent {dimension}"), amplitude),
        _ => panic!("{function:?}"),
    };
    let all = (0..model.nodes.len()).filter_map(|index| model.function(index)).map(describe);
    all.map(|(name, id)| if model.function(id.index()).is_some() { name } else { name + " of " + &fraction(model, id) })
        .collect()
}

#[test]
fn equal_functions_are_one_node_and_unused_ones_none() {
    let model = parse(&with_operator(3, "unused: log(7) * pi", OPERATOR)).model;
    assert_eq!(functions(&model), ["log of 2", "coherent 3 of 2", "coherent 3", "log"]);
}

/// The release says of `Op::Root`: "The model is invalid if the leading coefficient is zero".
#[test]
fn a_program_that_knows_only_op_finds_the_model_invalid() {
    let model = parse(&with_operator(3, "", OPERATOR)).model;
    for (index, node) in model.nodes.iter().enumerate() {
        let is_invalid = matches!(&node.op, Op::Root { coefficients, .. }
            if fraction(&model, coefficients[0]) == "0" && fraction(&model, coefficients[1]) != "0");
        assert_eq!(is_invalid, model.function(index).is_some());
        assert!(model.nodes[..index].iter().all(|earlier| earlier.op != node.op));
    }
}

#[test]
fn functions_survive_printing_and_building() {
    let case = parse(&with_operator(3, "", OPERATOR));
    let rebuilt = Case::new(ModelPlan::from(&case.model).build("again").unwrap(), Vec::new()).unwrap();
    assert_eq!(rebuilt.to_string(), case.to_string());
    assert_eq!(functions(&parse(&case.to_string()).model), functions(&case.model));

    let mut plan = ModelPlan::new(3, ["a"]);
    plan.jumps.push(JumpPlan::new(0, 0).rate(Expression::from(5).log()));
    plan.initial.push((0, Expression::coherent(3, "log(2)".parse::<Expression>().unwrap())));
    assert_eq!(functions(&plan.build("built").unwrap()), ["log of 5", "log of 2", "coherent 3"]);
    for wrong in [Expression::coherent(0, 1), Expression::coherent(5000, 1), Expression::identity(3).log()] {
        plan.initial[0].1 = wrong;
        assert!(plan.build("built").is_err());
    }
}

#[test]
fn bad_arguments_are_refused() {
    for (operator, words) in [
        ("log(X)", "the argument of `log` must be a number"),
        ("log(8, 2)", "log(x) / log(b)"),
        ("ln(2)", "write `log(x)`"),
        ("coherent(2)", "takes a size and an amplitude"),
        ("coherent(0.5, 2)", "the size of `coherent` must be"),
        ("coherent(2, X)", "the amplitude of `coherent` must be a number"),
        ("coherent(5000, 1)", "passes the limit"),
        ("coherent(2, 1, method='analytic')", "optional ones are not available"),
    ] {
        let error = refusal(&with_operator(2, "", operator)).to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn a_generator_may_hold_logarithms_and_a_dimension_a_spin() {
    let generator =
        |diagonal| format!("model: {{states: [a, b], initial: a, generator: [[{diagonal}, log(2)], [0, 0]]}}");
    assert_eq!(functions(&parse(&generator("log(1/2)")).model), ["log of 2"]);
    assert!(refusal(&generator("-log(3)")).message().contains("adds up to"));
    let spin = "model: {dimension: 2*j + 1, let: {j: 3/2}, states: [a], initial: {a: ket(0)}}";
    assert_eq!(parse(spin).model.dimension, 4);
}
