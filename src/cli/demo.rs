//! `qctmc demo`.

use std::io::{self, Write};

use qctmc::spec::{Case, Method, suite};
use qctmc::{Judges, Options};

use super::numbers;
use super::status::{Error, Outcome, Status};

const DIGITS: u32 = 9;
/// The paper gives six decimals, and cuts some of them off.
const PRINTED_ACCURACY: f64 = 1e-6;

struct Example {
    title: &'static str,
    /// The end of the names of its two files in the suite.
    file: &'static str,
    printed_in_the_paper: f64,
    /// How the paper computes it.
    method: Method,
}

const EXAMPLES: [Example; 2] = [
    Example { title: "Example 2", file: "cylinder", printed_in_the_paper: 0.048999, method: Method::Definition },
    Example {
        title: "Example 3",
        file: "return",
        printed_in_the_paper: 0.315798,
        method: Method::Published { steps: Some(100) },
    },
];

const HEADING: &str = "\
The examples of Xu, Mei, Guan, Deng and Yu, LMCS 21(4:22), 2025.
Each computed value is proven by the oracle, and the checker agrees with it.
";
const WHY: &str = "\
The paper's notebook differs from its printed model, and its until formula counts some paths twice.
Read on in docs/errata.md.";

/// Reproduce the paper's two example values, and show the true ones beside them
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc demo
  qctmc example paper > paper.yaml")]
pub struct Args {}

pub fn run(_: Args) -> Outcome {
    let mut rows = vec![
        ["", "printed in", "reproduced", "true value on the", "true value on the"].map(String::from),
        ["", "the paper", "here", "notebook's model", "printed model"].map(String::from),
    ];
    for example in &EXAMPLES {
        rows.push(example.row()?);
    }
    let mut out = io::stdout().lock();
    writeln!(out, "{HEADING}")?;
    for [title, printed, reproduced, notebook, as_printed] in rows {
        writeln!(out, "  {title:<12}{printed:<13}{reproduced:<15}{notebook:<20}{as_printed}")?;
    }
    writeln!(out, "\n{WHY}")?;
    Ok(Status::Answered)
}

impl Example {
    fn row(&self) -> Result<[String; 5], Error> {
        let reproduced = self.value("notebook", self.method)?;
        if !reproduced.parse().is_ok_and(|value: f64| (value - self.printed_in_the_paper).abs() < PRINTED_ACCURACY) {
            return Err(self.fault(&format!("{reproduced} is not the paper's value")));
        }
        let (notebook, printed) =
            (self.value("notebook", Method::Definition)?, self.value("printed", Method::Definition)?);
        Ok([self.title.into(), self.printed_in_the_paper.to_string(), reproduced, notebook, printed])
    }

    /// The oracle's digits, if the checker agrees with them.
    fn value(&self, model: &str, method: Method) -> Result<String, Error> {
        let path = format!("paper/apollonian-{model}-{}.yaml", self.file);
        let (_, text) = suite::files().find(|(name, _)| *name == path).expect("the suite has the paper's cases");
        let case = Case::parse(&path, text)?;
        let property = case.properties.iter().find(|property| property.method == method).expect("the case asks this");
        let result = Judges::new(&case.model, &Options::default()).ask(property)?;
        match &result.oracle {
            Some(Ok(answer)) if result.agree == Some(true) => Ok(numbers::rounded(&answer.probability, DIGITS).0),
            _ => Err(self.fault("the engines do not agree")),
        }
    }

    fn fault(&self, what: &str) -> Error {
        Error::new(Status::Failed, format_args!("in {}, {what}, which is a fault in qctmc", self.title))
    }
}
