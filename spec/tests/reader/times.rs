//! Times that are expressions.

use qctmc_spec::{Case, Model, Number};

use crate::{parse, reader};

const MODEL: &str = "model: {dimension: 2, states: [a, b], rewards: {n: Z}, initial: {a: ket(0)},
  let: {yr: 365*24, kappa: 0.25, T: 5/kappa, w: 2*pi*5, period: 2*pi/w, g: sqrt(2), M: X, m: bra(0)*M*ket(1), j: 1, z: 2j}}";

fn model() -> Model {
    parse(MODEL).model
}

fn times_in(model: &Model, formula: &str) -> Vec<Number> {
    let property = model.property(formula).unwrap_or_else(|error| panic!("{error}"));
    property.formula.measure().unwrap().times_mut().into_iter().map(|time| time.clone()).collect()
}

fn time(text: &str) -> Number {
    times_in(&model(), &format!("P=? [ F<={text} b ]")).swap_remove(1)
}

fn refusal(path: &str) -> String {
    model().property(&format!("P=? [ {path} ]")).unwrap_err().to_string()
}

#[test]
fn a_rational_value_is_a_fraction() {
    for (text, value) in [
        ("5*yr", "43800"),
        ("T", "5/0.25"),
        ("T - 1", "19"),
        ("T-1/3", "59/3"),
        ("(T + 1) / 2", "21/2"),
        ("2^-3", "1/8"),
        ("1/2/kappa", "2"),
        ("1e-3*T**2", "2/5"),
        ("period", "1/5"),
        ("pi - π", "0"),
        ("sqrt(9/4) + 8^(1/3) + exp(0) + sin(0)", "9/2"),
        ("(1 + pi)/(pi + 1)", "1"),
        ("kappa", "0.25"),
    ] {
        assert_eq!(time(text).to_string(), value, "{text}");
        assert!(model().query(&format!("P=? [ F<={text} b ]")).is_ok(), "{text}");
    }
}

/// The digits are Arb's.
#[test]
fn an_irrational_time_has_its_digits() {
    for (text, digits, exponent) in [
        ("2*pi", "628318530717958647692528676655900576839433879875021164194988", 1),
        ("pi/g", "222144146907918312350794049503034684930731084468784511154269", 1),
        ("exp(-100)", "372007597602083596295969580386311833735889229237678196712061", -43),
        ("exp(1000)*1e-400", "197007111401704699388887935224332312531693798532384578995280", 35),
        ("cos(1000) + sin(1)", "140385006109859949773075154823569496837837488253656798337557", 1),
        ("log(2)", "693147180559945309417232121458176568075500134360255254120680", 0),
        ("2^pi", "882497782707628762385642960420800158170441081527148492666895", 1),
        ("(pi - 3)^-3", "352271766450237805387255899666116833197422724829252599429860", 3),
        ("0.5^0.3", "812252396356235522609709382775281651285204974432159442532493", 0),
    ] {
        let time = time(text);
        let found = time.numerator();
        assert!(!time.is_rational() && found.digits().starts_with(digits), "{text}: {found}");
        assert_eq!(found.digits().len() as i32 + found.exponent(), exponent, "{text}: {found}");
    }
}

#[test]
fn equal_times_are_known_to_be_equal() {
    let times = times_in(&model(), "P=? [ a U[pi/2, 0.5*π] a U(w/20, pi - pi/2] b ]");
    assert!(times.iter().all(|time| *time == times[0]) && times.len() == 4);
    assert_eq!(times_in(&model(), "P=? [ a U(pi/(2*g), 2) b ]").len(), 2);
    assert_eq!(times_in(&model(), "P=? [ a -(pi/(2*g), 2*T]-> b ]").len(), 2);
    assert_eq!(times_in(&model(), "R=? [ C<=T-1 ]")[0].to_string(), "19");
}

#[test]
fn a_time_ends_where_the_state_formula_begins() {
    let model = parse("model: {states: [a, b], let: {T: 3}, rewards: {n: 1}, initial: {a: 1}}").model;
    for operand in [
        "(a | b)",
        "-2 < S=? [ a ]",
        "-2*S=? [ a ] < 1",
        "-2 - S=? [ a ] != 1",
        "-R {\"n\"}=? [ S ] < 1",
        "-(S=? [ a ]) < 1",
        "-filter(count, \"a\") < T",
        "-filter(count, a) < T",
    ] {
        let formula = |bound: &str| model.property(&format!("P=? [ F{bound} {operand} ]")).unwrap().formula;
        assert_eq!(formula("<=T"), formula("[0,3]"), "{operand}");
        assert_eq!(formula("<=3"), formula("[0,3]"), "{operand}");
    }
}

#[test]
fn what_is_no_time_is_refused() {
    for (path, cause) in [
        ("F[g*g, 2] b", "cannot be proven"),
        ("F[2, g*g] b", "cannot be proven"),
        ("a U[0,pi] a U[3.14159265358979323846264338327950288,4] b", "cannot be proven"),
        ("F[pi, 3] b", "reversed"),
        ("F<=3 - pi b", "negative"),
        ("F<=sin(pi) b", "not told from 0"),
        ("F<=sin(pi)/sin(pi) b", "not told from 0"),
        ("F<=1/(T - 20) b", "division by zero"),
        ("F<=sqrt(-2) b", "may not be real"),
        ("F<=exp(1e9) b", "too large"),
        ("F<=(pi^1000)^1000 b", "too large"),
        ("F<=M b", "not made of real numbers"),
        ("F<=2*m b", "not made of real numbers"),
        ("F<=z b", "not made of real numbers"),
        ("F<=2*day b", "unknown name `day`"),
        ("F<=2* b", "the label `b`"),
        ("F<=2pi b", "a product needs `*`"),
    ] {
        assert!(refusal(path).contains(cause), "{}", refusal(path));
    }
    let doubling: String = (1..40).map(|n| format!(", t{n}: t{0} + t{0}", n - 1)).collect();
    let model = parse(&format!("model: {{states: [a], initial: {{a: 1}}, let: {{t0: 1{doubling}}}}}")).model;
    assert!(model.property("P=? [ F<=t39 a ]").unwrap_err().message().contains("limit of 2000"));
}

#[test]
fn an_irrational_time_is_in_no_query_and_survives_printing() {
    let case = parse(&format!("{MODEL}\nqueries: ['P=? [ F[1, pi/g] b ]', 'R=? [ I=w ]']"));
    assert!(case.queries.is_empty());
    let again = parse(&case.to_string());
    for (first, second) in case.properties.iter().zip(&again.properties) {
        assert_eq!(first.formula, second.formula);
        assert_eq!(case.model.property(&first.spelled_out(&case.model.states)).unwrap().formula, first.formula);
    }
    let published = format!("{MODEL}\nqueries: [{{formula: 'P=? [ a U[0,pi] b ]', method: {{name: published}}}}]");
    assert!(crate::refusal(&published).message().contains("only rational times"));
}

#[test]
fn a_setting_may_be_an_expression() {
    let text = format!("{MODEL}\nqueries: ['P=? [ F<=T b ]', 'P=? [ F<=open b ]']");
    let case = reader("kappa=1/2+1/2 open=8*3600").decode("m.yaml", text.as_bytes()).unwrap();
    assert_eq!(times_in(&case.model, "P=? [ F[T,open] b ]"), ["5", "28800"].map(|text| text.parse().unwrap()));
    assert!(case.uses_setting("kappa") && case.uses_setting("open"));
}

#[test]
fn a_time_in_an_operator_draws_a_warning() {
    let read = |keys: &str, bound: &str| -> Case {
        let model = format!("dimension: 2, states: [a], initial: {{a: ket(0)}}, {keys}");
        let text = format!("model: {{{model}}}\nqueries: ['P=? [ F<={bound} a ]']");
        reader("t=1 T=2 u=1").decode("m.yaml", text.as_bytes()).unwrap()
    };
    for (keys, bound, is_warned) in [
        ("hamiltonian: {a: cos(t)*X}", "t", true),
        ("hamiltonian: {a: cos(t)*X}", "2*t", true),
        ("let: {f: cos(T), H: f*X}, hamiltonian: {a: H}", "T", true),
        ("hamiltonian: {a: [[0, T], [T, 0]]}", "T", true),
        ("jumps: [{from: a, to: a, op: T*X}]", "T", true),
        ("jumps: [{from: a, to: a, rate: t}]", "t", true),
        ("jumps: [{from: a, to: a, rate: 1/T}]", "T", false),
        ("hamiltonian: {a: T*X}", "pi/T", false),
        ("hamiltonian: {a: u*X + 1*Z}", "t", false),
    ] {
        let warnings = read(keys, bound).warnings;
        assert_eq!(warnings.len(), usize::from(is_warned), "{keys}, {bound}");
        assert!(warnings.iter().all(|warning| warning.message().contains("time dependence is not supported")));
    }
}
