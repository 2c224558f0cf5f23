//! What to write in place of the habits of QuTiP and NumPy.

use super::functions::{FUNCTIONS, HIDEABLE_FUNCTIONS};
use crate::Diagnostic;

const MODULES: [&str; 10] = ["np", "numpy", "math", "cmath", "qt", "qutip", "sp", "scipy", "jnp", "dq"];

/// For a name that nothing defines.
pub(super) fn for_name(name: &str) -> Option<&'static str> {
    Some(match name {
        "t" | "time" => {
            "time dependence is not supported: operators and rates are constant. A drive of one frequency is often \
             constant in a rotating frame"
        }
        "e" => "write `exp(1)`",
        "j" => "the imaginary unit is `i`, or `1j`",
        "hbar" | "ħ" | "ℏ" => "ħ is 1: a Hamiltonian is an angular frequency",
        _ => return None,
    })
}

/// For a function that other languages have. The nearest of our names would often mean something else.
pub(super) fn for_function(name: &str) -> Option<&'static str> {
    Some(match name {
        "expm" => {
            "there is no matrix exponential, and `exp` takes a number. For P*P = I, expm(-i*x*P) is \
             `cos(x) - i*sin(x)*P`"
        }
        "sqrtm" | "logm" | "cosm" | "sinm" | "inv" => "a matrix has no functions but the powers 0, 1, 2, ...",
        "tensor" => "write `kron(a, b, ...)`",
        "basis" | "fock" => "for basis(n, k) write `ket(k, n)`, with the index first",
        "fock_dm" => "for fock_dm(n, k) write `ket(k, n) * bra(k, n)`",
        "projection" => "for projection(n, k, l) write `ket(k, n) * bra(l, n)`",
        "ket2dm" | "proj" => "write `v * dag(v)`; in `initial` the column `v` is enough",
        "coherent_dm" => "write `v * dag(v)` for v = `coherent(n, alpha)`; in `initial` the column `v` is enough",
        "displace" | "squeeze" => "there is no matrix exponential; the displaced vacuum is `coherent(n, alpha)`",
        "thermal_dm" => "write `diag` of the populations",
        "qeye" | "identity" => "write `eye(n)`, or `I` in the model's dimension",
        "qzero" | "zeros" => "write `0 * eye(n)`",
        "qdiags" | "diags" => "write `diag([a, b, ...])` for the main diagonal",
        "Qobj" | "array" | "matrix" => "write the brackets alone, as in `[[0, 1], [1, 0]]`",
        "position" => "write `(destroy(n) + create(n)) / sqrt(2)`",
        "momentum" => "write `i * (create(n) - destroy(n)) / sqrt(2)`",
        "spin_Jx" | "spin_Jy" | "spin_Jz" | "spin_Jp" | "spin_Jm" => "write `jmat(j, 'x')`, with x, y, z, + or -",
        "adjoint" | "dagger" | "H" => "write `dag(a)`",
        "trans" | "T" => "write `transpose(a)`",
        "conjugate" => "write `conj(a)`",
        "dot" | "matmul" => "`*` is the matrix product",
        "commutator" => "write `a*b - b*a`",
        "normalize" | "normalise" => "write `unit(v)`",
        "abs" | "norm" => "write `sqrt(dag(v) * v)` for a number or a column",
        "real" => "write `(x + conj(x)) / 2`",
        "imag" => "write `(x - conj(x)) / 2i`",
        "pow" | "power" => "write `a^b`",
        "ln" => "write `log(x)`, which is the natural logarithm",
        "log2" => "write `log(x) / log(2)`",
        "log10" | "lg" => "write `log(x) / log(10)`",
        "log1p" => "write `log(1 + x)`",
        "exp2" => "write `2^x`",
        "expm1" => "write `exp(x) - 1`",
        "tan" => "write `sin(x) / cos(x)`",
        "sinh" => "write `(exp(x) - exp(-x)) / 2`",
        "cosh" => "write `(exp(x) + exp(-x)) / 2`",
        "tanh" => "write `(exp(2*x) - 1) / (exp(2*x) + 1)`",
        "sinc" => "write `sin(pi*x) / (pi*x)` for NumPy's",
        "asin" | "acos" | "atan" | "arcsin" | "arccos" | "arctan" => {
            "there are no inverse trigonometric functions; write the cosine and the sine of the angle"
        }
        _ => return None,
    })
}

/// For an unknown name that is followed by `rest`, as in `np.sqrt(2)` and `offset=1`.
pub(super) fn after_name(error: Diagnostic, name: &str, rest: &str) -> Diagnostic {
    if rest.starts_with('=') {
        return error.with_help("arguments have no names, and QuTiP's optional ones are not available");
    }
    match member(rest).filter(|_| MODULES.contains(&name)) {
        Some(member) => match for_function(member).or(for_name(member)) {
            Some(help) => error.with_help(help),
            None => error.with_help(format!("there are no modules: leave out `{name}.`")),
        },
        None => error,
    }
}

/// For a value that is followed by `rest` and by no operator of ours, as in `a.dag()` and `a @ b`.
pub(super) fn after_value(error: Diagnostic, rest: &str) -> Diagnostic {
    let as_function = |method: &str| {
        let is_ours = FUNCTIONS.contains(&method) || HIDEABLE_FUNCTIONS.contains(&method);
        // QuTiP's method `diag` takes the diagonal out of a matrix.
        (is_ours && method != "diag").then(|| format!("write `{method}(a)` for `a.{method}()`"))
    };
    let help = match (member(rest), rest.chars().next()) {
        (Some(method), _) => as_function(method).or(for_function(method).map(String::from)),
        (_, Some('@')) => for_function("matmul").map(String::from),
        (_, Some('†')) => for_function("dagger").map(String::from),
        (_, Some('⊗' | '&')) => for_function("tensor").map(String::from),
        _ => None,
    };
    help.into_iter().fold(error, Diagnostic::with_help)
}

/// The last name of a leading `.a.b`.
fn member(rest: &str) -> Option<&str> {
    let is_part = |character: char| character.is_ascii_alphanumeric() || "._".contains(character);
    let path = rest.strip_prefix('.')?.split(|character| !is_part(character)).next()?;
    path.rsplit('.').next()
}
