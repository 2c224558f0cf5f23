//! Rates and rewards. Exact arithmetic is slow and their values repeat, so each is computed once and then has a number.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;

use hashbrown::HashMap;

use super::syntax::Operation;
use super::typed::Real;
use super::value::Value;
use super::{Fault, Layout};
use crate::Span;

/// Past this many entries a memory of results stops growing, since its keys hardly repeat.
const MOST_REMEMBERED: usize = 1 << 18;

/// A position in [`Values`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ValueId(pub u32);

pub const ZERO: ValueId = ValueId(0);
pub const ONE: ValueId = ValueId(1);

/// An expression for a rate or a reward.
pub struct Amount {
    real: Real,
    reads: Vec<usize>,
    pub span: Span,
    /// By the values of the variables that it reads.
    known: RefCell<HashMap<u128, ValueId>>,
    /// The value of one that reads no variable, once it is needed.
    constant: Cell<Option<ValueId>>,
}

impl Amount {
    pub(super) fn new(real: Real, mut reads: Vec<usize>, span: Span) -> Amount {
        reads.sort_unstable();
        reads.dedup();
        Amount { real, reads, span, known: RefCell::default(), constant: Cell::new(None) }
    }
}

pub struct Entry {
    pub value: Value,
    /// `None` if it is too close to 0 to tell.
    pub sign: Option<Ordering>,
    /// The first expression that had this value.
    pub span: Span,
}

/// The distinct values so far.
pub struct Values {
    pub entries: Vec<Entry>,
    /// Roughly what they take here and in the model.
    pub bytes: usize,
    ids: HashMap<Value, ValueId>,
    results: HashMap<(ValueId, Operation, ValueId), ValueId>,
}

impl Values {
    pub fn new() -> Values {
        let mut values = Values { entries: Vec::new(), bytes: 0, ids: HashMap::new(), results: HashMap::new() };
        values.id(0.into(), Span::NOWHERE);
        values.id(1.into(), Span::NOWHERE);
        values
    }

    pub fn entry(&self, id: ValueId) -> &Entry {
        &self.entries[id.0 as usize]
    }

    fn id(&mut self, value: Value, span: Span) -> ValueId {
        *self.ids.entry(value).or_insert_with_key(|value| {
            self.bytes += value.footprint();
            self.entries.push(Entry { value: value.clone(), sign: value.sign().ok(), span });
            ValueId(self.entries.len() as u32 - 1)
        })
    }

    #[inline]
    pub(super) fn evaluate(&mut self, amount: &Amount, state: &[i64], layout: &Layout) -> Result<ValueId, Fault> {
        if let Some(id) = amount.constant.get() {
            return Ok(id);
        }
        let id = self.recall(amount, state, layout)?;
        amount.constant.set(amount.reads.is_empty().then_some(id));
        Ok(id)
    }

    fn recall(&mut self, amount: &Amount, state: &[i64], layout: &Layout) -> Result<ValueId, Fault> {
        let (key, mut known) = (layout.key(&amount.reads, state), amount.known.borrow_mut());
        if let Some(&id) = key.and_then(|key| known.get(&key)) {
            return Ok(id);
        }
        let id = self.id(amount.real.value(state)?, amount.span);
        if let Some(key) = key.filter(|_| known.len() < MOST_REMEMBERED) {
            known.insert(key, id);
        }
        Ok(id)
    }

    pub(super) fn sum(&mut self, left: ValueId, right: ValueId, span: Span) -> Result<ValueId, Fault> {
        self.combine(left, Operation::Add, right, ZERO, span)
    }

    pub(super) fn product(&mut self, left: ValueId, right: ValueId, span: Span) -> Result<ValueId, Fault> {
        self.combine(left, Operation::Multiply, right, ONE, span)
    }

    fn combine(
        &mut self,
        left: ValueId,
        operation: Operation,
        right: ValueId,
        neutral: ValueId,
        span: Span,
    ) -> Result<ValueId, Fault> {
        if left == neutral || right == neutral {
            return Ok(if left == neutral { right } else { left });
        }
        if let Some(&id) = self.results.get(&(left, operation, right)) {
            return Ok(id);
        }
        let value = self.entry(left).value.apply(operation, &self.entry(right).value);
        let id = self.id(value.map_err(|cause| Fault::new(span, cause))?, span);
        if self.results.len() < MOST_REMEMBERED {
            self.results.insert((left, operation, right), id);
        }
        Ok(id)
    }
}
