//! A case under examination, with the answers that several properties share.

use std::cell::OnceCell;

use qctmc_spec::build::ModelPlan;
use qctmc_spec::{Case, Number, StateSet};

use super::bracket::Bracket;
use super::conditioning::Rates;
use super::engines::{Attempt, Engine, Reading, Request};
use crate::harness::Specimen;
use crate::harness::expression::number;
use crate::harness::plan::CasePlan;
use crate::harness::question::Question;
use crate::harness::tree::set;

type Readings = Result<Vec<Attempt<Reading>>, String>;

pub(super) struct Trial {
    pub case: Case,
    /// A small case with the same answers.
    pub core: Option<Box<Trial>>,
    rates: OnceCell<Option<Rates>>,
    /// By engine, without and with the final state: asking for it may change an engine's way to the value.
    readings: [[OnceCell<Readings>; 2]; 2],
}

impl Trial {
    pub fn new(case: Case) -> Trial {
        Trial { case, core: None, rates: OnceCell::new(), readings: Default::default() }
    }

    pub fn of_specimen(specimen: &Specimen) -> Trial {
        Trial { core: specimen.core.clone().map(Trial::new).map(Box::new), ..Trial::new(specimen.case.clone()) }
    }

    /// A related case.
    pub fn of(model: ModelPlan, questions: impl IntoIterator<Item = impl Into<Question>>) -> Result<Trial, String> {
        let case = CasePlan::new(model, questions).build("trial");
        case.map(Trial::new).map_err(|error| format!("a valid case is refused: {error}"))
    }

    /// The same model with other questions.
    pub fn asking(&self, questions: impl IntoIterator<Item = impl Into<Question>>) -> Result<Trial, String> {
        Trial::of(self.model(), questions)
    }

    pub fn model(&self) -> ModelPlan {
        (&self.case.model).into()
    }

    /// `None` if f64 cannot hold the model.
    pub fn rates(&self) -> Option<&Rates> {
        self.rates.get_or_init(|| Rates::of_model(&self.case.model)).as_ref()
    }

    /// The properties without their thresholds.
    pub fn questions(&self) -> Vec<Question> {
        self.case.properties.iter().map(|property| Question::from(property).without_threshold()).collect()
    }

    /// Each operator of the questions that has no other nested in it, as a question of its own.
    pub fn single_operators(&self) -> Vec<Question> {
        let alone = |question: Question| {
            let method = question.method;
            question.measures().into_iter().map(move |measure| Question { method, ..measure.into() })
        };
        self.questions().into_iter().flat_map(alone).collect()
    }

    /// A positive time on the scale of the case.
    pub fn time(&self) -> Number {
        let spans = self.questions().into_iter().flat_map(|question| question.spans());
        let mut ends = spans.flat_map(|span| span.upper.into_iter().chain([span.lower]));
        ends.find(|end| !end.numerator().is_zero()).unwrap_or_else(|| number("1"))
    }

    /// The last state formula of one of the operators, or else the last state.
    pub fn target(&self) -> StateSet {
        let (states, mut measures) =
            (self.case.model.states.len(), self.questions().into_iter().flat_map(|each| each.measures()));
        let last_operand = measures.find_map(|measure| measure.operands().pop().cloned());
        last_operand.unwrap_or_else(|| set(states, |state| state + 1 == states))
    }

    pub fn readings(&self, engine: Engine, state: bool) -> Result<&[Attempt<Reading>], String> {
        let read = || engine.read(&self.case.model, &self.case.properties, Request { state, ..Request::default() });
        self.readings[engine as usize][usize::from(state)].get_or_init(read).as_deref().map_err(String::clone)
    }

    /// For each question its value, if the engine finds it.
    pub fn values(&self, engine: Engine) -> Result<Vec<Option<&Bracket>>, String> {
        let readings = self.readings(engine, false)?.iter();
        Ok(readings.map(|reading| reading.as_ref().ok().map(|reading| &reading.value)).collect())
    }

    /// Judges each question in turn, names the one that fails, and counts those for which `judge` returns true.
    pub fn each_query(&self, mut judge: impl FnMut(usize) -> Result<bool, String>) -> Result<usize, String> {
        let named = |(index, property): (usize, &qctmc_spec::Property)| {
            judge(index).map(usize::from).map_err(|message| format!("{}: {message}", property.text))
        };
        self.case.properties.iter().enumerate().map(named).sum()
    }
}
