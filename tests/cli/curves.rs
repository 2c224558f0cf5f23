//! The spacings, axes and outputs of `sweep`, and what it keeps when it is cut short.

use std::fs;

use crate::{DECAY, Shell, assert_close, number};

const SWEEP: &str = "qctmc sweep case.yaml -q 'P=? [ G<=T a ]'";

#[test]
fn the_digits_are_those_of_the_point_that_is_shown() {
    let shell = Shell::with("case.yaml", DECAY);
    for over in ["0:1:4", "1e-2:1:4:log", "1/3,0.10000000000000000001"] {
        for row in shell.run(&format!("{SWEEP} --over T={over}")).exits(0).stdout.lines().skip(1) {
            let cells: Vec<_> = row.split(',').collect();
            let check = format!("qctmc check case.yaml -q 'P=? [ G<={} a ]' --engine oracle", cells[0]);
            shell.run(&check).says(&format!("oracle   {}", cells[1]));
        }
    }
}

#[test]
fn values_that_make_no_sweep_are_refused() {
    let shell = Shell::with("case.yaml", DECAY);
    for (flags, words) in [
        ("T=-2:2:5:log", "not their exponents"),
        ("T=1:2:5:ln", "T=0.1:100:31:log"),
        ("T=1,,2", "expected a number"),
        ("T=", "expected a number"),
        ("T=1:1.00000000000000000001:4", "too close"),
        ("T=0,1 --plot p.svg --log-x", "no place for the value 0"),
        ("T=1,2 --log-y", "--plot"),
    ] {
        shell.run(&format!("{SWEEP} --over {flags}")).exits(2).says(words);
    }
}

/// The points of the first curve.
fn curve(svg: &str) -> Vec<[f64; 2]> {
    let line = svg.lines().find(|line| line.starts_with("<polyline") && line.contains("#0072B2")).unwrap();
    let points = line.split_once("points=\"").unwrap().1.split('"').next().unwrap().split_whitespace();
    points.map(|point| <[&str; 2]>::from(point.split_once(',').unwrap()).map(|part| part.parse().unwrap())).collect()
}

#[test]
fn a_power_law_is_a_straight_line_on_logarithmic_axes() {
    let shell = Shell::with("case.yaml", DECAY);
    for (over, tick) in [("1e-9:1e9:4:log", "1e4"), ("8,1,4,2 --log-x", "0.2"), ("1:50:4:log", "20")] {
        let sweep = "qctmc sweep case.yaml -q 'T=? [ F b ]' --engine checker --plot p.svg --log-y";
        shell.run(&format!("{sweep} --over g={over}")).exits(0);
        let svg = fs::read_to_string(shell.path("p.svg")).unwrap();
        assert!(svg.lines().any(|line| line == tick), "{tick} in {svg}");
        let points = curve(&svg);
        assert_eq!(points.len(), 4);
        for (pair, axis) in points.windows(2).flat_map(|pair| [(pair, 0), (pair, 1)]) {
            let step = (points[3][axis] - points[0][axis]) / 3.0;
            assert!(step > 500.0);
            assert_close(pair[1][axis] - pair[0][axis], step, 2.0);
        }
    }
    // Zero has no place, so nothing is left of this curve.
    shell.run("qctmc sweep case.yaml -q 'P=? [ F false ]' --over g=1:1:2:log --plot p.svg --log-y").exits(0);
}

#[test]
fn json_has_each_result_in_the_order_of_the_points() {
    let shell = Shell::with("case.yaml", DECAY);
    // A timeout has the smaller times answered first.
    for flags in ["", "--timeout 1000"] {
        let ran = shell.run(&format!("{SWEEP} -q 'P=? [ G<=T*2 a ]' --over T=9,1/2,2,0 --json -o t.csv {flags}"));
        let ran = ran.exits(0);
        assert_eq!(ran.json()["points"], serde_json::json!(["9", "0.5", "2", "0"]));
        assert_eq!(ran.results().len(), 8);
        for (index, result) in ran.results().iter().enumerate() {
            assert_eq!(result["point"], ran.json()["points"][index / 2]);
            let truth = (-number(&result["point"]) * (1 + index % 2) as f64).exp();
            assert_close(number(&result["oracle"]["lower"]), truth, 1e-15);
            assert_close(number(&result["checker"]["value"]), truth, 1e-12);
        }
        assert_eq!(fs::read_to_string(shell.path("t.csv")).unwrap().lines().count(), 5);
    }
}

#[test]
fn more_points_than_one_batch_are_all_answered() {
    let csv =
        Shell::with("case.yaml", DECAY).run(&format!("{SWEEP} --over T=0:2:1100 --engine checker")).exits(0).stdout;
    let rows: Vec<[f64; 3]> = csv::Reader::from_reader(csv.as_bytes()).deserialize().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 1100);
    rows.iter().for_each(|[time, value, _]| assert_close(*value, (-time).exp(), 1e-12));
}

#[test]
fn a_limit_at_a_later_point_keeps_the_earlier_ones_in_every_output() {
    let shell = Shell::with("case.yaml", "model: {dimension: N, states: [a], initial: {a: ket(0)}}");
    let sweep = "qctmc sweep case.yaml -q 'P=? [ F a ]' --over N=1,2,5000,3 --json -o t.csv --plot p.svg";
    let ran = shell.run(sweep).exits(3).says("at N=5000");
    assert_eq!((ran.results().len(), ran.json()["errors"].as_array().unwrap().len()), (2, 1));
    assert_eq!(fs::read_to_string(shell.path("t.csv")).unwrap().lines().count(), 3);
    assert_eq!(curve(&fs::read_to_string(shell.path("p.svg")).unwrap()).len(), 2);
}

#[test]
fn a_warning_is_shown_once_at_the_first_point_that_draws_it() {
    let model = "model: {dimension: 2, states: [a], hamiltonian: '[[0, 1], [1 + e, 0]]', initial: {a: ket(0)}}";
    let sweep = "qctmc sweep case.yaml -q 'P=? [ F a ]' --over e=0,1e-8,2e-7 --engine checker";
    let ran = Shell::with("case.yaml", model).run(sweep).exits(0).says("at e=1e-8:\nwarning");
    assert_eq!(ran.stderr.matches("warning").count(), 1);
}
