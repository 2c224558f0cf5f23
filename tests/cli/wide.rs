//! States and vectors of a high dimension, on lines that fit a terminal.

use crate::{Shell, assert_close};

/// The pure state whose entry k is proportional to (i/2)^k.
fn geometric(dimension: usize) -> Shell {
    let entries: Vec<_> = (0..dimension).map(|index| format!("(i/2)^{index}")).collect();
    let start = format!("unit([{}])", entries.join(", "));
    let model =
        format!("dimension: {dimension}, states: [s], rewards: {{n: num({dimension})}}, initial: {{s: '{start}'}}");
    Shell::with("case.yaml", &format!("model: {{{model}}}\nqueries: ['R=? [ I=0 ]']"))
}

#[test]
fn a_large_state_shows_its_diagonal_and_its_largest_coherences() {
    for engine in ["oracle", "checker"] {
        let ran = geometric(20).run(&format!("qctmc check case.yaml --state --engine {engine}")).exits(0);
        let lines: Vec<_> = ran.stdout.lines().collect();
        assert!(lines.len() < 30 && lines.iter().all(|line| line.chars().count() <= 100), "{}", ran.stdout);

        let diagonal = lines.iter().skip_while(|line| !line.contains("on the diagonal")).skip(1).take(4);
        let diagonal: Vec<_> = diagonal.flat_map(|line| line.split_whitespace().skip(1)).collect();
        assert_eq!(diagonal.len(), 20);
        for (shown, index) in diagonal.into_iter().zip(0..) {
            assert_close(shown.parse().unwrap(), 0.75 * 0.25f64.powi(index), 6e-10);
        }
        // 20 entries have a row and a column that add up to at most 8, and five more to 9.
        ran.says("( 0,  1) +0.000000000-0.375000000i   ( 0,  2) -0.187500000+0.000000000i")
            .says("with parts up to 0.001464844; --json has all");
    }
}

#[test]
fn a_vector_of_bounds_is_wrapped() {
    let text = geometric(7).run("qctmc bounds case.yaml --from s --engine checker").exits(0).stdout;
    assert!(text.lines().all(|line| line.chars().count() <= 100), "{text}");
    let vector = text.split_once("at [").unwrap().1.split_once(']').unwrap().0;
    assert_eq!(vector.split(',').count(), 7);
}
