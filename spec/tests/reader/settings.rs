//! Another value for a setting, without reading the model again.

use std::fs;

use qctmc_spec::{Case, Property};

use crate::reader;

const QUEUE: &str = "ctmc const N; const double r; const K; const double H; const double late = 2*H;
module m x : [0..N]; [] x<N -> r : (x'=x+1); endmodule label \"high\" = x>=K;";
const PROPERTIES: &str = "const double T; const level; label \"there\" = x=level;
\"soon\": P=? [ F<=T*60 \"there\" ]; P=? [ F<=late \"high\" ]; P=? [ F[1,T] x>level ]";
const DECAY: &str = "model: {states: [a, b], let: {T: 1, r: 1, s: 2, twice: 2*s, H: 4, late: H},
  jumps: [{from: a, to: b, rate: r + twice}], initial: {a: 1}}
queries: [{id: soon, formula: 'P=? [ F<=T b ]'}, 'P=? [ F<=late b ]', 'P=? [ F[1,open] b ]']";

fn read(name: &str, text: &str, settings: &str) -> Case {
    let (folder, mut reader) = (tempfile::tempdir().unwrap(), reader(settings));
    if text == QUEUE {
        reader.properties = Some(folder.path().join("m.props"));
        fs::write(folder.path().join("m.props"), PROPERTIES).unwrap();
    }
    reader.decode(name, text.as_bytes()).unwrap_or_else(|error| panic!("{error}"))
}

/// The names whose value can change from 2 to 3 in place. Each must then give what reading the file anew gives.
fn changeable(file: &str, text: &str, names: &str) -> String {
    let settings = |changed: &str| {
        let settings = names.split(' ').map(|name| format!("{name}={}", if name == changed { 3 } else { 2 }));
        settings.collect::<Vec<_>>().join(" ")
    };
    let meanings = |properties: &[Property]| -> Vec<_> {
        properties.iter().map(|property| (property.id.clone(), property.formula.clone())).collect()
    };
    let is_changeable = |name: &&str| {
        let mut case = read(file, text, &settings(""));
        let Some(changed) = case.properties_with(name, "3") else { return false };
        assert_eq!(meanings(&changed), meanings(&read(file, text, &settings(name)).properties), "{name}");
        assert_ne!(meanings(&changed), meanings(&case.properties), "{name}");
        true
    };
    names.split(' ').filter(is_changeable).collect::<Vec<_>>().join(" ")
}

#[test]
fn only_what_the_model_does_not_depend_on_changes_in_place() {
    assert_eq!(changeable("m.sm", QUEUE, "N r K H T level"), "H T level");
    assert_eq!(changeable("m.yaml", DECAY, "T r s H open"), "T open");
    assert_eq!(changeable("m.jani", include_str!("queue.jani"), "T"), "T");
}

#[test]
fn the_start_is_a_part_of_the_model() {
    let mut reader = reader("first=1");
    reader.start = Some("x=first".into());
    let mut case = reader.decode("m.sm", b"ctmc module m x : [0..2]; [] x<2 -> 1 : (x'=x+1); endmodule").unwrap();
    assert!(case.properties_with("first", "2").is_none());
    assert!(case.properties_with("other", "2").is_some());
}

#[test]
fn a_value_that_does_not_fit_is_left_to_the_reader() {
    let mut case = read("m.sm", QUEUE, "N=2 r=1 K=1 H=1 T=2 level=1");
    assert!(case.properties_with("T", "1/2").is_none(), "the interval is reversed");
    assert!(case.properties_with("T", "3/2").is_some());
    assert!(case.properties_with("level", "1/2").is_none(), "it is no integer");
}
