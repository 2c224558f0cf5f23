//! Many times of one formula at once.

use std::sync::{Arc, Mutex};

use qctmc_oracle::Route;
use qctmc_spec::Property;

use crate::*;

fn properties(model: &Model, formulas: &[&str], times: &[&str]) -> Vec<Property> {
    let at = |time| formulas.iter().map(move |formula| model.property(&formula.replace('#', time)).unwrap());
    times.iter().copied().flat_map(at).collect()
}

#[test]
fn each_answer_is_that_of_its_own_property() {
    let model = model(
        "dimension: 2, states: [a, b, c], hamiltonian: {a: X/3}, initial: {a: ket(0)}, rewards: {r: {a: Z + 2*I}}, \
         jumps: [{from: a, to: b, op: I + Z/2}, {from: b, to: a, op: X}, {from: b, to: c, rate: 1/5}]",
    );
    let formulas = [
        "P=? [ F<=# c ]",
        "P=? [ F[#,#] b ]",
        "P=? [ F[0.1,#] b ]",
        "P=? [ G<=# !c ]",
        "P=? [ a U[0,0.1] b U[0,#] c ]",
        "P=? [ F>=# b ]",
        "P>0.5 [ F<=# b ]",
        "P=? [ F<=# false ]",
        "P=? [ F<=# a ]",
        "R=? [ I=# ]",
        "R=? [ C<=# ]",
    ];
    let mut properties = properties(&model, &formulas, &["7", "0.1", "2", "0.5", "2"]);
    properties.extend(self::properties(&model, &["P=? [ F<=# c ]", "R=? [ C<=# ]"], &["0", "1e-30"]));
    let oracle = Oracle::new(&model, &Budget::default()).unwrap();
    let single = |property| oracle.answer(property, &options(|o| o.digits = 25)).unwrap();
    let singles: Vec<Answer> = properties.iter().map(single).collect();
    for route in [Route::Cheapest, Route::Squaring, Route::Faber, Route::Laguerre] {
        let answers = oracle.answer_all(&properties, &options(|o| (o.route, o.digits) = (route, 10)));
        assert_eq!(answers.len(), singles.len());
        for ((answer, single), property) in answers.into_iter().map(Result::unwrap).zip(&singles).zip(&properties) {
            let (lower, upper) = (answer.probability.lower(), answer.probability.upper());
            assert!(answer.probability.overlaps(&single.probability), "{} by {route:?}", property.text);
            assert!(upper.clone() - lower <= upper.clone() * 1e-10, "{} by {route:?}", property.text);
            assert_eq!((answer.shortfall, &answer.verdict), (None, &single.verdict));
        }
    }
}

#[test]
fn many_times_are_estimated_at_little_more_than_the_last() {
    let model = stiff::queue(3100, "1", "1");
    let times: Vec<String> = (1..=20).map(|time| (10 * time).to_string()).collect();
    let properties = properties(&model, &["P=? [ F[#,#] 0 ]"], &times.iter().map(String::as_str).collect::<Vec<_>>());
    let oracle = Oracle::new(&model, &Budget::default()).unwrap();
    // The estimate falls during a run, and rises when another begins.
    let announced = |properties: &[Property]| {
        let seen = Arc::new(Mutex::new(vec![0.0]));
        let record = Arc::clone(&seen);
        let options = options(|o| o.budget.forecast = Some(Arc::new(move |left| record.lock().unwrap().push(left))));
        assert!(oracle.answer_all(properties, &options).iter().all(Result::is_ok));
        seen.lock().unwrap().windows(2).map(|pair| (pair[1] - pair[0]).max(0.0)).sum::<f64>()
    };
    let (all, last) = (announced(&properties), announced(&properties[19..]));
    assert!(0.0 < last && all < 3.0 * last, "{all} and {last}");
}
