//! Collects the cells of a sweep, and writes the CSV, the JSON and the plot, even if the work is cut short.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::Args;
use super::axis::Scale;
use super::plot::{self, Curve};
use crate::cli::files::write_whole;
use crate::cli::results::write_document;
use crate::cli::status::{Error, Outcome, Status};
use crate::cli::supervisor::{Ending, Recorder};

#[derive(Serialize, Deserialize)]
pub enum Step {
    /// A property that cannot be asked. It does not stop the others.
    LeftOut(Error),
    Columns {
        heading: String,
        axis: String,
        titles: Vec<String>,
    },
    /// Begins a row for each of these values, as it is shown and as it is plotted.
    Points(Vec<(String, f64)>),
    /// The best answers so far in a column, each after the position of its row among those.
    Cells(usize, Vec<(usize, Cell)>),
    RowsDone,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Cell {
    pub value: String,
    pub error: String,
    /// In the plot.
    pub height: Option<f64>,
    pub status: Status,
    /// With `--json`, the result as text.
    pub json: Option<String>,
}

const EMPTY: Cell =
    Cell { value: String::new(), error: String::new(), height: None, status: Status::NoAnswer, json: None };

struct Row {
    shown: String,
    value: f64,
    cells: Vec<Cell>,
}

pub struct Table<'a> {
    args: &'a Args,
    heading: String,
    /// The name of the vertical axis.
    axis: String,
    titles: Vec<String>,
    open: Vec<Row>,
    /// The CSV for `--output`.
    csv: Vec<u8>,
    curves: Vec<Curve>,
    /// For `--json`: the points that were begun, and their results.
    points: Vec<String>,
    results: Vec<String>,
    errors: Vec<Error>,
    has_answer: bool,
    status: Status,
}

impl<'a> Table<'a> {
    /// With no other output, the CSV goes to standard output row by row.
    pub fn new(args: &'a Args) -> Table<'a> {
        let (heading, axis, titles, open, csv, curves, points, results, errors, has_answer) = Default::default();
        let status = Status::Answered;
        Table { args, heading, axis, titles, open, csv, curves, points, results, errors, has_answer, status }
    }

    fn write(&mut self, cells: impl Iterator<Item = String>) -> io::Result<()> {
        let streams = self.args.output.is_none() && self.args.plot.is_none() && !self.args.json;
        let out: &mut dyn Write = if streams { &mut io::stdout() } else { &mut self.csv };
        let mut line = csv::Writer::from_writer(Vec::new());
        line.write_record(cells)?;
        line.flush()?;
        out.write_all(line.get_ref())
    }

    fn close_rows(&mut self) -> io::Result<()> {
        std::mem::take(&mut self.open).into_iter().try_for_each(|row| self.add_row(row))
    }

    fn add_row(&mut self, Row { shown, value, cells }: Row) -> io::Result<()> {
        for (cell, curve) in cells.iter().zip(&mut self.curves) {
            curve.push((value, cell.height));
            self.has_answer |= !cell.value.is_empty();
            self.status = self.status.or_worse(cell.status);
        }
        self.points.push(shown.clone());
        self.results.extend(cells.iter().filter_map(|cell| cell.json.clone()));
        let (values, errors): (Vec<_>, Vec<_>) = cells.into_iter().map(|cell| (cell.value, cell.error)).unzip();
        self.write([shown].into_iter().chain(values).chain(errors))
    }

    fn write_files(&self) -> Result<(), Error> {
        if let Some(path) = &self.args.output {
            write_whole(path, &self.csv)?;
        }
        if let Some(path) = &self.args.plot {
            let Args { over, log_x, log_y, .. } = self.args;
            let axes = [
                (&*over.name, Scale::logarithmic_if(*log_x || over.is_logarithmic())),
                (&*self.axis, Scale::logarithmic_if(*log_y)),
            ];
            write_whole(path, plot::draw(&self.heading, axes, &self.titles, &self.curves)?.as_bytes())?;
        }
        Ok(())
    }
}

impl Recorder for Table<'_> {
    type Step = Step;

    fn record(&mut self, step: Step) -> Result<(), Error> {
        match step {
            Step::LeftOut(error) => {
                self.status = self.status.or_worse(error.report());
                self.errors.push(error);
            }
            Step::Columns { heading, axis, titles } => {
                let errors = titles.iter().map(|title| format!("error of {title}"));
                self.write([self.args.over.name.clone()].into_iter().chain(titles.clone()).chain(errors))?;
                self.curves = vec![Vec::new(); titles.len()];
                (self.heading, self.axis, self.titles) = (heading, axis, titles);
            }
            Step::Points(points) => {
                let row = |(shown, value)| Row { shown, value, cells: vec![EMPTY; self.titles.len()] };
                self.open = points.into_iter().map(row).collect();
            }
            Step::Cells(column, cells) => {
                for (row, cell) in cells {
                    // The file may be read anew for each point, and have gained a query.
                    let place = self.open[row].cells.get_mut(column);
                    *place.ok_or_else(|| Error::bad_input("the file changed during the sweep"))? = cell;
                }
            }
            Step::RowsDone => self.close_rows()?,
        }
        Ok(())
    }

    fn finish(mut self, ending: Ending) -> Outcome {
        let replaces_files = match &ending {
            Ending::Finished(_) => true,
            // Bad input may have spoilt the rows before it too. A limit has not.
            Ending::Refused(error) if error.status != Status::NoAnswer => false,
            Ending::Refused(_) | Ending::Cut(_) => self.close_rows().map(|()| self.has_answer)?,
        };
        let (status, mut stopped) = match ending.into_outcome() {
            Ok(status) => (status, None),
            Err(error) => (error.report(), Some(error)),
        };
        if replaces_files {
            self.write_files()?;
        }
        if self.args.json {
            self.errors.extend(stopped.take_if(|error| error.fields.is_some()));
            let head = [("name", json!(self.args.over.name)), ("points", json!(self.points))];
            write_document(&head, self.results.iter(), &self.errors, stopped.as_ref())?;
        }
        Ok(self.status.or_worse(status))
    }
}
