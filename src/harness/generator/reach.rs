//! Counts what the generator reaches. Each kind is measured on the evaluated case, not taken from the generator's
//! own intentions.

use std::collections::BTreeMap;

use num_complex::Complex64;
use qctmc_oracle::rug::Rational;
use qctmc_oracle::{Enclosure, Options, Oracle};
use qctmc_spec::{Budget, Function, Interval, Model, Op, PathFormula, Property, Query};

use super::Generator;
use crate::harness::question::Question;
use crate::simulator::operators::{Channel, Matrix, Operators};
use crate::simulator::timeline::rational;

const CASES: u64 = 600;
/// Each kind must be reached in this many cases or queries.
const LEAST: usize = 5;

type Kinds = Vec<(String, bool)>;

fn kinds<const N: usize>(kinds: [(&str, bool); N]) -> Kinds {
    kinds.map(|(kind, is_reached)| (kind.into(), is_reached)).into()
}

fn enclose(oracle: &Oracle, query: &Query) -> Option<Enclosure> {
    let (mut options, mut query) = (Options::default(), query.clone());
    (options.digits, query.threshold) = (6, None);
    oracle.check(&query, &options).ok().map(|answer| answer.probability)
}

fn structure(model: &Model, operators: &Operators) -> Kinds {
    let channels = || operators.channels.iter().flatten();
    let any_operator = |test: fn(&Matrix) -> bool| channels().any(|channel| test(&channel.operator.matrix));
    let edges: Vec<_> = model.jumps.iter().map(|jump| (jump.from, jump.to)).collect();
    let is_entered = |state| edges.iter().any(|&(from, to)| to == state && from != state);
    let rank = |state| operators.starts.iter().filter(|start| start.state == state && start.weight > 1e-9).count();
    let ranks = || (0..model.states.len()).map(rank);
    let (least, greatest) = channels().fold((f64::MAX, 0.0f64), |(a, b), c| (a.min(c.rate), b.max(c.rate)));
    let functions = || (0..model.nodes.len()).map(|index| model.function(index));
    let any_node = |test: fn(&Op) -> bool| {
        model.nodes.iter().zip(functions()).any(|(node, function)| function.is_none() && test(&node.op))
    };
    let mut found = kinds([
        ("complex operator", any_operator(|l| l.iter().any(|entry| entry.im.abs() > 0.1))),
        ("non-normal operator", any_operator(|l| (l * l.adjoint() - l.adjoint() * l).norm() > 0.1)),
        ("complex Hamiltonian", operators.hamiltonians.iter().flatten().any(|h| h.matrix != h.matrix.transpose())),
        ("surd", any_node(|op| matches!(op, Op::Sqrt(_) | Op::Power(..)))),
        ("root of unity", any_node(|op| matches!(op, Op::Exp(_)))),
        ("root of a polynomial", any_node(|op| matches!(op, Op::Root { .. }))),
        ("logarithm", functions().any(|function| matches!(function, Some(Function::Log(_))))),
        ("coherent state", functions().any(|function| matches!(function, Some(Function::Coherent { .. })))),
        ("parallel jumps", (0..edges.len()).any(|index| edges[..index].contains(&edges[index]))),
        ("self-jump", operators.channels.iter().enumerate().any(|(from, all)| all.iter().any(|c| c.to == from))),
        ("absorbing state", operators.channels.iter().any(Vec::is_empty)),
        ("unreachable state", (0..model.states.len()).any(|state| !is_entered(state) && rank(state) == 0)),
        ("start in several states", model.initial.len() > 1),
        ("mixed start", ranks().any(|rank| rank > 1)),
        ("mixed and rank-deficient start", ranks().any(|rank| 1 < rank && rank < model.dimension)),
        ("rates nine orders of magnitude apart", greatest > 1e9 * least),
        ("huge rates", greatest > 1e30),
        ("tiny rates", least < 1e-30),
        ("classical Jordan block", has_equal_stages(operators)),
        ("exceptional point", (0..model.states.len()).any(|state| is_exceptional(operators, state))),
    ]);
    found.extend((1..=4).map(|dimension| (format!("dimension {dimension}"), model.dimension == dimension)));
    found
}

/// `Σ L†L` over some jumps.
fn intensity<'a>(dimension: usize, channels: impl IntoIterator<Item = &'a Channel>) -> Matrix {
    let terms = channels.into_iter().map(|c| c.operator.matrix.ad_mul(&c.operator.matrix).scale(c.rate));
    terms.fold(Matrix::zeros(dimension, dimension), |sum, term| sum + term)
}

/// A classical chain without cycles, in which a state and its successor are left at the same rate.
fn has_equal_stages(operators: &Operators) -> bool {
    let exit = |state: usize| intensity(operators.dimension, &operators.channels[state]);
    let steps = || operators.channels.iter().enumerate().flat_map(|(from, all)| all.iter().map(move |c| (from, c.to)));
    operators.dimension == 1 && steps().all(|(from, to)| from < to) && steps().any(|(from, to)| exit(from) == exit(to))
}

/// A qubit whose effective Hamiltonian has a double eigenvalue and is not diagonal.
fn is_exceptional(operators: &Operators, state: usize) -> bool {
    let (2, Some(hamiltonian)) = (operators.dimension, &operators.hamiltonians[state]) else { return false };
    let a = &hamiltonian.matrix - intensity(2, &operators.channels[state]) * Complex64::new(0.0, 0.5);
    let coupling = a[(0, 1)] * a[(1, 0)];
    ((a[(0, 0)] - a[(1, 1)]).powi(2) + 4.0 * coupling).norm() < 1e-14 * coupling.norm()
}

/// From how long the first state holds on to its start, although it has a quick way out.
fn darkness(model: &Model, operators: &Operators, oracle: &Oracle) -> Kinds {
    let exit_rate = intensity(model.dimension, operators.channels[0].iter().filter(|c| c.to != 0)).camax();
    let stays = |time: &str| {
        let query = model.query(&format!("P=? [ {0} U{time} {0} ]", model.states[0])).unwrap();
        enclose(oracle, &query).map_or(f64::NAN, |probability| probability.to_f64())
    };
    let after = |lifetimes: f64| stays(&format!(">={:.0e}", lifetimes / exit_rate));
    let lingers = model.dimension > 1 && exit_rate > 0.0 && after(1e4) > 0.01;
    let for_ever = if lingers { after(1e60) } else { f64::NAN };
    kinds([("dark state", for_ever > 0.01), ("nearly dark state", for_ever < 1e-9)])
}

fn formula_kinds(query: &Query) -> Kinds {
    let question = Question::from(&Property::from(query));
    let (intervals, is_cylinder) = (question.spans(), matches!(query.path, PathFormula::Cylinder { .. }));
    let any = |test: &dyn Fn(&Interval) -> bool| intervals.iter().any(test);
    let is_point = |interval: &Interval| interval.upper.as_ref() == Some(&interval.lower);
    let is_until = matches!(query.path, PathFormula::Until { .. });
    let any_pair =
        |test: fn(&Interval, &Interval) -> bool| is_until && intervals.windows(2).any(|w| test(&w[0], &w[1]));
    let mut found = kinds([
        ("G", matches!(query.path, PathFormula::Globally { .. })),
        ("cylinder", is_cylinder),
        ("unbounded cylinder", is_cylinder && !question.is_bounded()),
        ("unbounded until", is_until && !question.is_bounded()),
        ("point interval", any(&|i| is_point(i) && i.lower_closed && i.upper_closed)),
        ("empty interval", any(&|i| is_point(i) && !(i.lower_closed && i.upper_closed))),
        (
            "overlapping intervals",
            any_pair(|a, b| a.upper.as_ref().is_none_or(|end| rational(end) > rational(&b.lower))),
        ),
        ("touching intervals", any_pair(|a, b| a.upper.as_ref() == Some(&b.lower))),
        (
            "intervals with a gap",
            any_pair(|a, b| a.upper.as_ref().is_some_and(|end| rational(end) < rational(&b.lower))),
        ),
        ("intervals out of order", any_pair(|a, b| rational(&a.lower) > rational(&b.lower))),
    ]);
    for (ends, closed) in [("()", (false, false)), ("(]", (false, true)), ("[)", (true, false)), ("[]", (true, true))] {
        found.push((
            format!("interval {ends}"),
            any(&|i| i.upper.is_some() && (i.lower_closed, i.upper_closed) == closed),
        ));
    }
    found
}

fn query_kinds(query: &Query, oracle: &Oracle) -> Kinds {
    let is_open_question = enclose(oracle, query).is_some_and(|p| (1e-6..1.0 - 1e-6).contains(&p.to_f64()));
    let mut found = formula_kinds(query);
    // A kind of formula counts only where its probability can tell right from wrong.
    found.iter_mut().for_each(|(kind, is_reached)| *is_reached &= is_open_question || kind == "empty interval");
    let phases = match &query.path {
        PathFormula::Until { phases, .. } if is_open_question => phases.len(),
        _ => 0,
    };
    found.extend((1..=5).map(|count| (format!("{count} phases"), phases == count)));

    let distance = query.threshold.as_ref().filter(|_| is_open_question).and_then(|threshold| {
        let (mut options, mut query) = (Options::default(), query.clone());
        (options.digits, query.threshold) = (60, None);
        let bound: Rational = rational(&threshold.bound).to_string().parse().unwrap();
        Some((oracle.check(&query, &options).ok()?.probability.lower().clone() - bound).to_f64().abs())
    });
    found.extend(kinds([
        ("threshold at the value", distance.is_some_and(|distance| distance < 1e-55)),
        ("threshold beside the value", distance.is_some_and(|distance| (1e-55..1e-16).contains(&distance))),
        ("queries", true),
        ("probability strictly between 0 and 1", is_open_question),
    ]));
    found
}

#[test]
fn every_kind_is_reached_and_most_probabilities_are_not_trivial() {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for seed in 0..CASES {
        let case = Generator::default().case(seed).parse("generated.yaml").unwrap();
        let operators = Operators::new(&case.model, &Budget::default()).unwrap();
        let oracle = Oracle::new(&case.model, &Budget::default()).unwrap();
        let of_model = [structure(&case.model, &operators), darkness(&case.model, &operators, &oracle)];
        let of_queries = case.queries.iter().map(|query| query_kinds(query, &oracle));
        for (kind, is_reached) in of_model.into_iter().chain(of_queries).flatten() {
            *counts.entry(kind).or_default() += usize::from(is_reached);
        }
    }
    assert!(counts.values().all(|&count| count >= LEAST), "{counts:#?}");
    assert!(2 * counts["probability strictly between 0 and 1"] > counts["queries"], "{counts:#?}");
    println!("{counts:#?}");
}
