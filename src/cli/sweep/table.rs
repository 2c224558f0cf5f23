//! Collects the cells of a sweep, and writes the CSV and the plot, even if the work is cut short.

use std::io::{self, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::plot::{self, Curve};
use crate::cli::files::write_whole;
use crate::cli::status::{Error, Outcome, Status};
use crate::cli::supervisor::{Ending, Recorder};

#[derive(Serialize, Deserialize)]
pub enum Step {
    Columns {
        heading: String,
        axis: String,
        titles: Vec<String>,
    },
    /// Begins a row for each of these values, as it is shown and as it is plotted.
    Points(Vec<(String, f64)>),
    /// The best answers so far in a column of those rows.
    Cells(usize, Vec<Cell>),
    RowsDone,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Cell {
    pub value: String,
    pub error: String,
    /// In the plot.
    pub height: Option<f64>,
    pub status: Status,
}

const EMPTY: Cell = Cell { value: String::new(), error: String::new(), height: None, status: Status::NoAnswer };

struct Row {
    shown: String,
    value: f64,
    cells: Vec<Cell>,
}

pub struct Table<'a> {
    variable: &'a str,
    output: Option<&'a Path>,
    plot: Option<&'a Path>,
    heading: String,
    /// The name of the vertical axis.
    axis: String,
    titles: Vec<String>,
    open: Vec<Row>,
    /// The CSV for `output`.
    csv: Vec<u8>,
    curves: Vec<Curve>,
    has_answer: bool,
    status: Status,
}

impl<'a> Table<'a> {
    /// With neither file, the CSV goes to standard output row by row.
    pub fn new(variable: &'a str, output: Option<&'a Path>, plot: Option<&'a Path>) -> Table<'a> {
        let (heading, axis, titles, open, csv, curves, has_answer) = Default::default();
        Table { variable, output, plot, heading, axis, titles, open, csv, curves, has_answer, status: Status::Answered }
    }

    fn write(&mut self, cells: impl Iterator<Item = String>) -> io::Result<()> {
        let streams = self.output.is_none() && self.plot.is_none();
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
        let (values, errors): (Vec<_>, Vec<_>) = cells.into_iter().map(|cell| (cell.value, cell.error)).unzip();
        self.write([shown].into_iter().chain(values).chain(errors))
    }

    fn write_files(&self) -> Result<(), Error> {
        if let Some(path) = self.output {
            write_whole(path, &self.csv)?;
        }
        if let Some(path) = self.plot {
            write_whole(
                path,
                plot::draw(&self.heading, [self.variable, &self.axis], &self.titles, &self.curves)?.as_bytes(),
            )?;
        }
        Ok(())
    }
}

impl Recorder for Table<'_> {
    type Step = Step;

    fn record(&mut self, step: Step) -> Result<(), Error> {
        match step {
            Step::Columns { heading, axis, titles } => {
                let errors = titles.iter().map(|title| format!("error of {title}"));
                self.write([self.variable.into()].into_iter().chain(titles.clone()).chain(errors))?;
                self.curves = vec![Vec::new(); titles.len()];
                (self.heading, self.axis, self.titles) = (heading, axis, titles);
            }
            Step::Points(points) => {
                let row = |(shown, value)| Row { shown, value, cells: vec![EMPTY; self.titles.len()] };
                self.open = points.into_iter().map(row).collect();
            }
            Step::Cells(column, cells) => {
                for (row, cell) in self.open.iter_mut().zip(cells) {
                    // The file may be read anew for each point, and have gained a query.
                    let place = row.cells.get_mut(column);
                    *place.ok_or_else(|| Error::bad_input("the file changed during the sweep"))? = cell;
                }
            }
            Step::RowsDone => self.close_rows()?,
        }
        Ok(())
    }

    fn finish(mut self, ending: Ending) -> Outcome {
        let replaces_files = match ending {
            Ending::Finished(_) => true,
            Ending::Refused(_) => false,
            Ending::Cut(_) => self.close_rows().map(|()| self.has_answer)?,
        };
        let status = self.status.or_worse(ending.report());
        if replaces_files {
            self.write_files()?;
        }
        Ok(status)
    }
}
