use qctmc_spec::{Comparison, Model, PathFormula, Reader};

use crate::parse;

fn model() -> Model {
    let text = "model:
      states: [a, b, 3, G, 'x y']
      labels: {p: [a, b], q: [b, 3]}
      let: {T: 3/2, also: T, r: sqrt(2)}
      initial: {a: 1}";
    parse(text).model
}

fn path(text: &str) -> PathFormula {
    model().query(&format!("P=? [ {text} ]")).unwrap_or_else(|error| panic!("{error}")).path
}

fn states(formula: &str) -> Vec<usize> {
    let PathFormula::Until { target, .. } = path(&format!("F {formula}")) else { panic!("F is an until") };
    target.iter().collect()
}

#[test]
fn state_formulas_resolve_with_the_usual_precedence() {
    assert_eq!(states("p & q"), [1]);
    assert_eq!(states("a | p & q"), [0, 1]);
    assert_eq!(states("!p & q"), [2]);
    assert_eq!(states("!(p | q)"), [3, 4]);
    assert_eq!(states("p => q"), [1, 2, 3, 4]);
    assert_eq!(states("p => q => false"), [0, 2, 3, 4]);
    assert_eq!(states("\"x y\" ∨ (3) ∧ ¬false"), [2, 4]);
}

#[test]
fn short_spans_are_intervals() {
    for (short, long) in [
        ("", "[0,inf)"),
        ("<=2", "[0,2]"),
        ("<2", "[0,2)"),
        (">=2", "[2,inf)"),
        (">2", "(2,∞)"),
        ("≤ T", "[0,3/2]"),
        ("(also,2]", "(3/2,2]"),
    ] {
        assert_eq!(path(&format!("F{short} (a)")), path(&format!("true U{long} a")), "{short}");
    }
    let PathFormula::Until { phases, .. } = path("a U(0,1e-30] b U[1/3,inf] 3") else { panic!("an until") };
    assert_eq!(phases.iter().map(|phase| phase.interval.to_string()).collect::<Vec<_>>(), ["(0,1e-30]", "[1/3,inf)"]);
}

#[test]
fn a_state_may_be_called_like_an_operator() {
    assert_eq!(path("G U<=1 a"), path("\"G\" U<=1 a"));
    assert_eq!(path("G<=1 G"), path("G<=1 \"G\""));
    assert_eq!(path("G -(0,1)-> 3"), path("\"G\" −(0,1)→ 3"));
}

#[test]
fn cylinders_name_states() {
    let PathFormula::Cylinder { states, sojourns } = path("3 -(0,1)-> b -[1,2]-> 3") else { panic!("a cylinder") };
    assert_eq!((states, sojourns[1].to_string()), (vec![2, 1, 2], "[1,2]".into()));
}

#[test]
fn thresholds_are_exact() {
    let threshold = model().query("P≥1/3 [ F a ]").unwrap().threshold.unwrap();
    assert_eq!((threshold.comparison, threshold.bound.to_string()), (Comparison::GreaterOrEqual, "1/3".into()));
    assert!(model().query("P<1.0000000000000000000001 [ F a ]").is_err());
}

#[test]
fn doubtful_formulas_are_refused_by_cause() {
    for (text, cause) in [
        ("a U (b U 3)", "nested"),
        ("(a U b) U 3", "nested"),
        ("F a U b", "nested"),
        ("a U (F b)", "nested"),
        ("F[2,1] a", "reversed"),
        ("F[0.30000000000000000001,3/10] a", "reversed"),
        ("F<=-1 a", "negative"),
        ("F<=0,5 a", "decimal comma"),
        ("F[0,1,5] a", "decimal comma"),
        ("F<=1/0 a", "division by zero"),
        ("F<=1a", "a space"),
        ("F P>r [ F a ]", "plain number"),
        ("p -(0,1)-> b", "unknown state"),
        ("a", "`U`"),
    ] {
        let error = model().query(&format!("P=? [ {text} ]")).unwrap_err();
        assert!(error.message().contains(cause), "{text}: {error}");
    }
}

#[test]
fn settings_replace_definitions_and_open_names() {
    let text = b"model: {states: [a], let: {g: 1, h: 2 * g}, jumps: [{from: a, to: a, rate: h + k}], initial: {a: 1}}";
    let mut reader = Reader::default();
    reader.settings =
        [("g", "1 + 2"), ("k", "5"), ("T", "1/4"), ("typo", "1")].map(|(a, b)| (a.into(), b.into())).into();
    reader.formulas = vec!["P=? [ F<=T a ]".into()];
    let case = reader.decode("case.yaml", text).unwrap();
    assert_eq!(case.to_draft().model.jumps[0].rate.as_deref(), Some("2 * (1 + 2) + 5"));
    assert_eq!(["g", "k", "T", "typo"].map(|name| case.uses_setting(name)), [true, true, true, false]);
    assert_eq!(parse(&crate::printed(&case)).queries[0].path, case.queries[0].path);
}

#[test]
fn a_message_spells_out_what_a_terminal_would_not_show() {
    for (hidden, shown) in [("\0", r"\0"), ("\"x\ty\"", r"x\ty"), ("\u{1b}", r"\u{1b}"), ("\u{202e}", r"\u{202e}")] {
        let error = model().query(&format!("P=? [ F {hidden} ]")).unwrap_err();
        assert!(error.message().contains(shown) && error.to_string().contains(error.message()), "{error}");
    }
}
