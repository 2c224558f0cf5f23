//! Times the reading of a model, `explore MODEL NAME=VALUE...`, and prints JSON for `qvbs/explore.py`.

use std::error::Error;
use std::time::Instant;

use qctmc::spec::Reader;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let (path, mut reader) = (arguments.next().ok_or("name a model")?, Reader::default());
    for setting in arguments {
        let (name, value) = setting.split_once('=').ok_or("a setting is NAME=VALUE")?;
        reader.settings.push((name.into(), value.into()));
    }
    // Only once, since the allocator would carry memory from one run into the next.
    let start = Instant::now();
    let states = reader.read(&path)?.model.states.len();
    let seconds = start.elapsed().as_secs_f64();
    println!(r#"{{"value": {states}, "seconds": {seconds:e}}}"#);
    Ok(())
}
