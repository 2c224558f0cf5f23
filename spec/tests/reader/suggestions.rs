//! What is said to someone who types QuTiP or NumPy, or a name that is not defined.

use crate::named_operators::with_operator;
use crate::refusal;

#[test]
fn help_is_for_what_was_meant() {
    for (operator, words) in [
        ("expm(X)", "no matrix exponential"),
        ("scipy.linalg.expm(X)", "no matrix exponential"),
        ("(i * X).expm()", "no matrix exponential"),
        ("sqrtm(X)", "no functions but the powers"),
        ("sinh(1)", "exp(x) - exp(-x)"),
        ("tensor(X, X)", "`kron("),
        ("qt.basis(2, 0)", "`ket(k, n)`"),
        ("qeye(2)", "`eye(n)`"),
        ("qdiags([1, 2], 0)", "`diag("),
        ("a.dag() * a", "write `dag(a)`"),
        ("2 * (a.dag() + a)", "write `dag(a)`"),
        ("ket(0).unit()", "write `unit(a)`"),
        ("a.T", "`transpose(a)`"),
        ("a†", "`dag(a)`"),
        ("a @ a", "`*` is the matrix product"),
        ("np.sqrt(2)", "leave out `np.`"),
        ("destroy(N=2)", "arguments have no names"),
        ("cos(t)", "time dependence is not supported"),
        ("destory(2)", "did you mean `destroy`?"),
        ("sigma_x", "did you mean `sigmax`?"),
        ("a(2)", "a product needs `*`"),
        ("wigner(a)", "the functions are `sqrt`"),
    ] {
        let error = refusal(&with_operator(2, "a: X, T: 1", operator));
        assert!(error.help().is_some_and(|help| help.contains(words)), "{error}");
    }
}

#[test]
fn a_name_that_is_defined_too_late_is_not_unknown() {
    let message = |definitions| refusal(&with_operator(2, definitions, "X")).message().to_owned();
    assert_eq!(
        message("a: 1, b: 2 * t, c: 3, t: 4"),
        "`t` is defined further down, so here it is still an unknown name"
    );
    assert_eq!(message("a: 1, b: b + 1"), "`b` is used in its own definition");
    assert_eq!(message("a: 1, b: c"), "unknown name `c`");
}
