//! QuTiP's names. `spec/readers/against_qutip.py` compares them with QuTiP itself.

use std::collections::BTreeMap;

use qctmc_spec::{Case, Model, Op};

use crate::{parse, printed, reader, refusal};

pub fn with_operator(dimension: usize, definitions: &str, operator: &str) -> String {
    format!(
        "model:\n  dimension: {dimension}\n  states: [a]\n  let: {{{definitions}}}\n  initial: {{a: ket(0)}}\n  \
         jumps:\n  - from: a\n    to: a\n    op: >-\n      {operator}\n"
    )
}

fn assert_same(dimension: usize, written: &str, meant: &str) {
    let [written, meant] = [written, meant].map(|text| printed(&parse(&with_operator(dimension, "s: 3/2", text))));
    assert_eq!(written, meant);
}

type InColumn<'a> = &'a dyn Fn(f64) -> f64;
type Entries = BTreeMap<(usize, usize), f64>;

/// The entries of the jump's operator, by a program that knows only the released, real operations.
fn entries(model: &Model) -> Entries {
    let mut values: Vec<Entries> = Vec::new();
    for node in &model.nodes {
        let operands = node.op.operands();
        let of = |k: usize| values[operands[k].index()].iter().map(|(&place, &value)| (place, value));
        let number = |k: usize| of(k).map(|(_, value)| value).sum::<f64>();
        let pairs = || of(0).flat_map(|left| of(1).map(move |right| (left, right)));
        let terms: Vec<_> = match &node.op {
            Op::Number(decimal) => vec![((0, 0), decimal.to_string().parse().unwrap())],
            Op::Ket { index, .. } => vec![((*index, 0), 1.0)],
            Op::Matrix(shape, all) => {
                (0..all.len()).map(|k| ((k / shape.columns, k % shape.columns), number(k))).collect()
            }
            Op::Sqrt(_) => vec![((0, 0), number(0).sqrt())],
            Op::Neg(_) => of(0).map(|(place, value)| (place, -value)).collect(),
            Op::Div(..) => of(0).map(|(place, value)| (place, value / number(1))).collect(),
            Op::Add(..) => of(0).chain(of(1)).collect(),
            Op::Dag(_) => of(0).map(|((row, column), value)| ((column, row), value)).collect(),
            Op::Product(..) => {
                pairs().filter(|(a, b)| a.0.1 == b.0.0).map(|(a, b)| ((a.0.0, b.0.1), a.1 * b.1)).collect()
            }
            Op::Scale(_, right) | Op::Kron(_, right) => {
                let inner = model.nodes[right.index()].shape;
                let place = |(i, j), (k, l)| (i * inner.rows + k, j * inner.columns + l);
                pairs().map(|(a, b)| (place(a.0, b.0), a.1 * b.1)).collect()
            }
            other => panic!("{other:?}"),
        };
        let mut sum = Entries::new();
        terms.into_iter().for_each(|(place, value)| *sum.entry(place).or_default() += value);
        sum.retain(|_, value| *value != 0.0);
        values.push(sum);
    }
    values.swap_remove(model.jumps[0].operator.id.index())
}

#[test]
fn small_operators_are_qutips() {
    let up = "[[0, sqrt(2), 0], [0, 0, sqrt(2)], [0, 0, 0]]";
    for (dimension, written, meant) in [
        (2, "sigmam", "[[0, 0], [1, 0]]"),
        (2, "sigmam()", "[[0, 0], [1, 0]]"),
        (2, "sigmap( )", "destroy(2)"),
        (2, "sigmax() + sigmay * sigmaz", "X + Y * Z"),
        (3, "destroy(3)", "[[0, 1, 0], [0, 0, sqrt(2)], [0, 0, 0]]"),
        (3, "create(3)", "dag(destroy(3))"),
        (3, "num(3)", "[[0, 0, 0], [0, 1, 0], [0, 0, 2]]"),
        (2, "jmat(1/2, 'z')", "[[1/2, 0], [0, -1/2]]"),
        (3, "jmat(1, +)", up),
        (3, "jmat(1.0, \"-\")", &format!("dag({up})")),
        (3, "jmat(s - 0.5, x)", &format!("({up} + dag({up})) / 2")),
        (3, "jmat(1, ‘y’,)", &format!("i * (dag({up}) - {up}) / 2")),
        (4, "jmat(s, z) + eye(2*s + 1)", "diag(3/2, 1/2, -1/2, -3/2) + I"),
        (2, "diag([pi, i])", "[[pi, 0], [0, i]]"),
        (2, "diag(pi, i)", "diag([[pi, i]])"),
        (2, "ket(1, 2) * bra(0, 2)", "ket(1) * bra(0)"),
        (2, "unit([1, i]) * bra(0)", "[1, i] / sqrt(dag([1, i]) * [1, i]) * bra(0)"),
        (1, "destroy(1) + jmat(0, z) + diag(5)", "0 + 0 + 5"),
    ] {
        assert_same(dimension, written, meant);
    }
}

#[test]
fn large_operators_have_their_entries_whatever_the_factors_of_their_size() {
    for size in [16, 17, 18, 34, 37, 45, 64, 289] {
        let (n, list) = (size as f64, (1..=size).map(|k| k.to_string()).collect::<Vec<_>>().join(", "));
        let bands: [(String, usize, InColumn<'_>); 6] = [
            (format!("destroy({size})"), 1, &|k| k.sqrt()),
            (format!("num({size})"), 0, &|k| k),
            (format!("jmat(({size} - 1)/2, z)"), 0, &|k| (n - 1.0) / 2.0 - k),
            (format!("jmat(({size} - 1)/2, +)"), 1, &|k| (k * (n - k)).sqrt()),
            (format!("diag(2 * [{list}])"), 0, &|k| 2.0 * (k + 1.0)),
            (format!("diag(dag([{list}]))"), 0, &|k| k + 1.0),
        ];
        for (operator, offset, entry) in bands {
            let expected = (offset..size).map(|k| ((k - offset, k), entry(k as f64)));
            let expected: Entries = expected.filter(|(_, value)| *value != 0.0).collect();
            let case = parse(&with_operator(size, "", &operator));
            assert_eq!(entries(&case.model), expected, "{operator}");
            assert_eq!(entries(&parse(&case.to_string()).model), expected, "{operator}, printed");
        }
    }
}

#[test]
fn a_large_ladder_has_few_nodes_of_its_own_size() {
    let nodes = parse(&with_operator(1000, "", "destroy(1000)")).model.nodes;
    assert!(nodes.len() < 4 * 1000, "{}", nodes.len());
    assert!(nodes.iter().filter(|node| node.shape.rows == 1000).count() < 10);
}

#[test]
fn a_ket_of_a_subsystem_is_printed_with_its_size() {
    let case = parse(&with_operator(6, "", "kron(ket(1, 2), ket(2, 3)) * kron(bra(0, 3), bra(1, 2))"));
    assert_eq!(entries(&case.model), Entries::from([((5, 1), 1.0)]));
    assert_eq!(entries(&parse(&case.to_string()).model), entries(&case.model));
}

#[test]
fn a_definition_or_a_setting_wins() {
    let operator = |case: Case| case.to_draft().model.jumps[0].operator.clone().unwrap();
    let defined = |definitions, text| operator(parse(&with_operator(1, definitions, text)));
    assert_eq!(defined("sigmam: 2, num: 3, unit: 4", "sigmam + sigmam() + num + unit"), "2 + 2 + 3 + 4");
    assert_eq!(defined("exp: 2", "exp(exp)"), "exp(2)");
    assert!(refusal(&with_operator(2, "num: 3", "num(2)")).message().contains("hides the function"));

    let set = |settings, text| reader(settings).decode("case.yaml", with_operator(1, "", text).as_bytes());
    assert_eq!(operator(set("sigmam=2 diag=3", "sigmam + diag").unwrap()), "2 + 3");
    assert!(set("diag=3", "diag(2)").unwrap_err().message().contains("hides the function"));
    // A setting sees the built-in names, and so never itself.
    assert_eq!(
        operator(set("sigmam=bra(1,2)*sigmam*[1,0]", "sigmam").unwrap()),
        "bra(1, 2) * [[0, 0], [1, 0]] * [1, 0]"
    );
}

#[test]
fn bad_arguments_are_refused() {
    for (operator, words) in [
        ("destroy(0)", "the size of `destroy` must be a whole number from 1"),
        ("create(2.5)", "the size of `create` must be"),
        ("num(X)", "the size of `num` must be"),
        ("num((1/2 - 0.5)^-1)", "the size of `num` must be"),
        ("destroy(2, 1)", "takes one argument, and has 2"),
        ("destroy", "needs parentheses"),
        ("destroy(1e15)", "passes the limit of 4096"),
        ("jmat(1e9, x)", "passes the limit of 4096"),
        ("jmat(1/3, x)", "must be one of 0, 1/2, 1"),
        ("jmat(-1/2, x)", "must be one of 0, 1/2, 1"),
        ("jmat(1/0, x)", "must be one of 0, 1/2, 1"),
        ("jmat(1/2)", "expected `,` and one of `x`"),
        ("jmat(1/2, 'X')", "expected one of `x`"),
        ("jmat(1/2, 'x)", "a closing quote"),
        ("sigmam(2)", "expected `)`"),
        ("ket(2, 2)", "in dimension 2 the index must be"),
        ("ket(0, 0)", "the size of `ket` must be"),
        ("bra(0, 1, 2)", "an index and perhaps a size"),
        ("diag()", "at least one argument"),
        ("diag(X)", "not a 2x2 matrix"),
        ("diag([1], 1)", "no offset"),
        ("unit(X)", "`unit` takes a column or a row"),
    ] {
        let error = refusal(&with_operator(2, "", operator));
        assert!(error.message().contains(words) && error.line() == Some(10), "{error}");
    }
}

#[test]
fn a_short_file_cannot_ask_for_endless_nodes() {
    let ladders =
        |size: fn(usize) -> usize| -> String { (0..100).map(|k| format!("a{k}: num({}), ", size(k))).collect() };
    parse(&with_operator(2, &ladders(|_| 4096), "X"));
    assert!(refusal(&with_operator(2, &ladders(|k| 4096 - 8 * k), "X")).is_limit());
}
