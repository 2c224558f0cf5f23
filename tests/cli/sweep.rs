use std::fs;

use quick_xml::events::Event;

use crate::{DECAY, Shell, assert_close};

fn table(csv: &str) -> (Vec<String>, Vec<Vec<f64>>) {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let header = reader.headers().unwrap().iter().map(String::from).collect();
    (header, reader.deserialize().map(Result::unwrap).collect())
}

#[test]
fn a_time_bound_or_a_scalar_can_be_varied() {
    let shell = Shell::with("case.yaml", DECAY);
    for flags in ["--over T=0:1:4 --set g=2", "--over g=0:1:4 --set T=2", "--over g=0:1:4 --set T=2 --engine checker"] {
        let ran =
            shell.run(&format!("qctmc sweep case.yaml -q 'P=? [ F[0,T] \"b\" ]' -q 'P>0 [ G<=T a ]' {flags}")).exits(0);
        let (header, rows) = table(&ran.stdout);
        assert_eq!(header[1..4], ["P=? [ F[0,T] \"b\" ]", "P>0 [ G<=T a ]", "error of P=? [ F[0,T] \"b\" ]"]);
        assert_eq!(rows.iter().map(|row| row[0]).collect::<Vec<_>>(), [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0]);
        for row in rows {
            assert_close(row[1], 1.0 - (-2.0 * row[0]).exp(), 1e-13);
            assert_close(row[2], (-2.0 * row[0]).exp(), 1e-13);
            assert!(row[3] < 1e-11 && row[4] < 1e-11);
        }
    }
}

#[test]
fn a_time_that_the_model_depends_on_changes_the_model_too() {
    let model = "model: {states: [a, b], let: {T: 1}, jumps: [{from: a, to: b, rate: T}], initial: {a: 1}}";
    let ran = Shell::with("case.yaml", model).run("qctmc sweep case.yaml -q 'P=? [ G<=T a ]' --over T=1:2:3").exits(0);
    let rows = table(&ran.stdout).1;
    assert_eq!(rows.len(), 3);
    rows.iter().for_each(|row| assert_close(row[1], (-row[0] * row[0]).exp(), 1e-13));
}

#[test]
fn a_fault_between_the_ends_keeps_the_rows_before_it() {
    let model = "ctmc const N; module m x : [0..1]; [] x=0 -> 1 : (x'=1); endmodule";
    let sweep = "qctmc sweep m.sm -q 'P=? [ F<=N x=1 ]' --over N=1:2:3";
    let ran = Shell::with("m.sm", model).run(sweep).exits(2).says("at N=1.5").says("`N` is an integer");
    assert_eq!(table(&ran.stdout).1.len(), 1);
}

#[test]
fn a_plot_is_well_formed_whatever_its_labels() {
    let shell = Shell::with("case.yaml", &format!("description: \"</svg> & \\x01 é\"\n{DECAY}"));
    for over in ["T=0:5:6", "T=0:1e-200:3", "T=1e20:2e20:3", "T=0:0:1"] {
        let ran =
            shell.run(&format!("qctmc sweep case.yaml -q 'P=? [ F<=T b & b ]' --over {over} --plot p.svg")).exits(0);
        assert_eq!(ran.stdout, "");
        let svg = fs::read_to_string(shell.path("p.svg")).unwrap();
        let mut reader = quick_xml::Reader::from_str(&svg);
        while reader.read_event().unwrap() != Event::Eof {}
        for text in ["&lt;/svg&gt; &amp;   é", "F&lt;=T b &amp; b", "probability", "<polyline"] {
            assert!(svg.contains(text), "{text} in {svg}");
        }
    }
}

#[test]
fn a_failed_sweep_leaves_the_files_as_they_were() {
    let shell = Shell::with("case.yaml", DECAY);
    shell.write("out.csv", "precious");
    let sweep = "qctmc sweep case.yaml -q 'P=? [ F<=1 b ]'";
    shell.run(&format!("{sweep} --over g=1:-1:3 -o out.csv")).exits(2).says("at g=-1").says("negative");
    shell.run(&format!("{sweep} --over T=0:1:3 -o out.csv")).exits(2).says("`T`");
    shell.run(&format!("{sweep} --over g=0:1:0.1 -o out.csv")).exits(2).says("not a step");
    shell.run(&format!("{sweep} --over g=0:1:3 -o case.yaml")).exits(2).says("not overwritten");
    assert_eq!(["out.csv", "case.yaml"].map(|name| fs::read_to_string(shell.path(name)).unwrap()), ["precious", DECAY]);
}

#[test]
fn the_readmes_plot_is_the_one_that_its_command_draws() {
    let shell = Shell::new();
    shell
        .run("qctmc sweep examples/models/return-curve.yaml --over T=1.05:6:100 --engine checker --plot return.svg")
        .exits(0);
    let committed = fs::read_to_string(std::path::Path::new(crate::ROOT).join("docs/return.svg")).unwrap();
    assert!(fs::read_to_string(shell.path("return.svg")).unwrap() == committed, "draw docs/return.svg again");
}
