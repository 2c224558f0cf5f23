//! Times the checker on a case's first query, from the parsed case to the answer, and prints JSON for `run.py`.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use qctmc::checker::{Checker, Options};
use qctmc::spec::Case;

const BATCHES: usize = 20;
const RUNS_IN_A_BATCH: u32 = 50;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().skip(1).find(|argument| argument != "--bench");
    let case = Case::read(path.as_deref().unwrap_or("examples/models/paper.yaml"))?;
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
    println!(
        "{}",
        serde_json::json!({"value": answer.value, "error_estimate": answer.error_estimate, "seconds": seconds})
    );
    Ok(())
}
