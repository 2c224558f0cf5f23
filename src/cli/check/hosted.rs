//! `check` for a [host](crate::cli::hosted), and a sweep whose cells are whole results of `check`.

use qctmc::spec::{Case, Diagnostic, Property};
use qctmc::{Judges, Options};
use serde_json::{Value, json};

use super::{Args, json, list_every_state, text_of};
use crate::cli::engines::status_of;
use crate::cli::forecast::Runner;
use crate::cli::hosted::{Host, entry_json, results_json};
use crate::cli::input;
use crate::cli::numbers::{self, title};
use crate::cli::progress::Progress;
use crate::cli::status::Error;
use crate::cli::sweep::{batch_size, only_value};

pub(in crate::cli) fn check(mut args: Args, text: Option<String>, host: &Host) -> Result<Value, Error> {
    let options = args.options(host.budget(&args.limits))?;
    args.input.text = text;
    let mut case = args.input.read_one(&args.paths[0], &args.queries, &options.budget)?;
    if args.each_state {
        case = list_every_state(Some(case))?.expect("a case is given back");
    }
    let entries = answer(&case, &case.properties, &options)?;
    Ok(results_json(entries, input::left_out(&case), &options.budget))
}

/// The entries come point after point, `columns` for each. After an error those of the later points are missing.
pub(in crate::cli) fn sweep(
    mut args: Args,
    text: Option<String>,
    (name, values): (&str, &[String]),
    host: &Host,
) -> Result<Value, Error> {
    let options = args.options(host.budget(&args.limits))?;
    args.input.text = text;
    let (mut entries, mut done, mut error) = (Vec::new(), 0, None);
    while done < values.len() && error.is_none() && options.budget.check_deadline().is_ok() {
        match answer_batch(&args, name, &values[done..], &options) {
            Ok((points, answers)) if done == 0 || answers.len() / points == entries.len() / done => {
                entries.extend(answers);
                done += points;
            }
            Ok(_) => error = Some(Error::bad_input("the file changed during the sweep")),
            Err(refusal) => error = Some(refusal),
        }
    }
    let columns = entries.len().checked_div(done).unwrap_or(0);
    let mut output = results_json(entries, error.into_iter(), &options.budget);
    output["columns"] = json!(columns);
    Ok(output)
}

/// Answers at the first value, and at those after it that change only the formulas. Gives the number of these points.
fn answer_batch(args: &Args, name: &str, values: &[String], options: &Options) -> Result<(usize, Vec<Value>), Error> {
    let mut input = args.input.clone();
    input.settings.values.push((name.into(), values[0].clone()));
    let mut case = input.read_one(&args.paths[0], &args.queries, &options.budget)?;
    // Every point must have the same columns.
    input::left_out(&case).next().map_or(Ok(()), Err)?;
    let (mut points, most) = (vec![case.properties.clone()], batch_size(&case));
    points.extend(values.iter().take(most).skip(1).map_while(|value| case.properties_with(name, value)));
    let count = points.len();
    let properties: Vec<_> = points.into_iter().flatten().map(only_value).collect();
    Ok((count, answer(&case, &properties, options)?))
}

/// Properties that differ only in a time share their work.
fn answer(case: &Case, properties: &[Property], options: &Options) -> Result<Vec<Value>, Diagnostic> {
    let (judges, budget) = (Judges::new(&case.model, options), &options.budget);
    let work = || match properties {
        [only] => title(only),
        _ => format!("{} queries", properties.len()),
    };
    let fast =
        Progress::of_engine(Runner::Checker, work(), budget, |budget| judges.ask_checker_together(properties, budget))?;
    let results = Progress::of_engine(Runner::Oracle, work(), budget, |budget| {
        judges.complete_together(properties, fast, budget)
    })?;
    input::warn(&judges.warnings());
    let entries = properties.iter().zip(&results).map(|(property, result)| {
        let (fields, status) = (json::result(case, property, result, options), status_of(property, result));
        let mut entry = entry_json(fields, text_of(case, property, false, result, options), status);
        // As text, since JSON has no infinite number.
        entry["value"] = json!(property.formula.quantity().and(result.probability()).map(numbers::float));
        entry
    });
    Ok(entries.collect())
}
