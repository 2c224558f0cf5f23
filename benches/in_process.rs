//! Times the checker on a case's first query, from the parsed case to the answer, and prints JSON for `run.py`.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use qctmc::checker::{Checker, Options};
use qctmc::spec::Case;

const BATCHES: usize = 20;
const RUNS_IN_A_BATCH: u32 = 50;

fn main() -> Result<(), Box<dyn Error>> {
    let case = Case::read(std::env::args_os().nth(1).ok_or("name a case file")?)?;
    let query = case.queries.first().ok_or("the case has no query")?;
    let options = Options::default();
    let answer = || Checker::new(black_box(&case.model), &options.budget)?.check(query, &options);
    let batch = |_| {
        let start = Instant::now();
        (0..RUNS_IN_A_BATCH).for_each(|_| drop(black_box(answer())));
        start.elapsed() / RUNS_IN_A_BATCH
    };
    let seconds = (0..BATCHES).map(batch).min().unwrap_or_default().as_secs_f64();
    let answer = answer()?;
    let (value, error) = (answer.value, answer.error_estimate);
    println!(r#"{{"value": {value:e}, "error_estimate": {error:e}, "seconds": {seconds:e}}}"#);
    Ok(())
}
