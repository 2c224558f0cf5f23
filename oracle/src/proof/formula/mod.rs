//! Whole formulas: operators that are combined, compared, filtered and nested.
//!
//! A `quantity` is enclosed at a given effort, or found `exactly`. A `condition` is decided by the `order` of two
//! quantities. Each `operator` is run once for all states, and keeps its values. One with irrational times is run as a
//! `stand_in`.

mod answer;
mod condition;
mod exactly;
mod operator;
mod order;
mod probability;
mod quantity;
mod stand_in;
mod value;

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::collections::HashMap;
use std::hash::Hash;
use std::rc::Rc;

use qctmc_spec::{Failure, Method, Model, StateSet};

use crate::proof::exact::{CommonField, Exact, Exactly, Need};
use crate::{Options, Oracle, Route};
use operator::Operator;
pub(crate) use value::{Range, Value};

/// Where a part of a formula is evaluated.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Start {
    Initial,
    State(usize),
}

/// Why a part of a formula has no result.
#[derive(Clone, Debug)]
pub(crate) enum Gap {
    /// It is proven to have no value, for this reason.
    NoValue(&'static str),
    /// A greater effort may find one.
    Open(String),
    Failed(Failure),
}

pub(crate) type Found<T> = Result<T, Gap>;

impl From<Failure> for Gap {
    fn from(failure: Failure) -> Gap {
        Gap::Failed(failure)
    }
}

impl Gap {
    fn into_failure(self) -> Failure {
        match self {
            Gap::NoValue(reason) => Failure::GaveUp(format!("the formula has no value: {reason}")),
            Gap::Open(reason) => Failure::GaveUp(reason),
            Gap::Failed(failure) => failure,
        }
    }

    /// Whether it ends the whole formula, whatever the other parts are.
    fn is_fatal(&self) -> bool {
        match self {
            Gap::NoValue(_) | Gap::Failed(Failure::Invalid(_)) => true,
            Gap::Open(_) => false,
            Gap::Failed(failure) => failure.is_contradiction(),
        }
    }

    /// For a caller that has tried all it can: says what the gap stands in the way of.
    fn hindering(self, task: &str) -> Gap {
        match self {
            Gap::Open(_) | Gap::Failed(Failure::GaveUp(_)) if !self.is_fatal() => {
                Failure::GaveUp(format!("{task}: {}", self.into_failure())).into()
            }
            gap => gap,
        }
    }
}

/// The identity of a part of the formula, which is borrowed for as long as the inquiry lasts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Part(usize);

impl Part {
    fn of<T>(part: &T) -> Part {
        Part(std::ptr::from_ref(part).addr())
    }
}

/// Results that are found once.
struct Memo<K, T>(RefCell<HashMap<K, Found<T>>>);

impl<K: Eq + Hash, T: Clone> Memo<K, T> {
    fn new() -> Self {
        Memo(RefCell::default())
    }

    fn get(&self, key: K, find: impl FnOnce() -> Found<T>) -> Found<T> {
        if let Some(known) = self.0.borrow().get(&key) {
            return known.clone();
        }
        let found = find();
        self.0.borrow_mut().insert(key, found.clone());
        found
    }
}

/// The work on one property.
pub(crate) struct Inquiry<'a> {
    oracle: &'a Oracle<'a>,
    options: &'a Options,
    method: Method,
    field: CommonField<'a>,
    operators: Memo<Part, Rc<Operator<'a>>>,
    /// The states in which a condition holds.
    sets: Memo<Part, Rc<StateSet>>,
    /// The same for `argmin` and `argmax`, from which their truth in each state is read.
    extremes: Memo<Part, Rc<StateSet>>,
    signs: Memo<(Part, Start), Ordering>,
    /// Filters are the same from every start.
    quantified: Memo<Part, bool>,
    aggregated: Memo<(Part, u32, Route, bool), Value>,
    aggregated_exactly: Memo<(Part, Need), Exactly<'a>>,
    /// The bits of the best run of any operator.
    highest_bits: Cell<u32>,
    /// Why the latest run that was asked for did not take place in full.
    obstacle: RefCell<Option<String>>,
}

impl<'a> Inquiry<'a> {
    pub fn new(oracle: &'a Oracle<'a>, options: &'a Options, method: Method) -> Inquiry<'a> {
        Inquiry {
            oracle,
            options,
            method,
            field: CommonField::new(Exact::after(oracle.groundwork, options.exact_effort, &options.budget)),
            operators: Memo::new(),
            sets: Memo::new(),
            extremes: Memo::new(),
            signs: Memo::new(),
            quantified: Memo::new(),
            aggregated: Memo::new(),
            aggregated_exactly: Memo::new(),
            highest_bits: Cell::new(0),
            obstacle: RefCell::new(None),
        }
    }

    fn model(&self) -> &'a Model {
        self.oracle.dynamics.model
    }

    /// For a question whose verdict alone is used.
    fn plain_options(&self) -> Options {
        Options { state: false, exact: false, ..self.options.clone() }
    }
}
