//! Programs: variables and guarded commands. The PRISM language and JANI both lower to one, and one explorer turns it
//! into a model.
//!
//! Text becomes [`syntax`], which [`compile`] resolves and checks into [`typed`] trees. [`explore`] evaluates those
//! state by state with exact [`value`]s, and [`chain`] puts the result into PRISM's order.

mod amounts;
mod chain;
mod compile;
mod explore;
pub(super) mod grammar;
mod growth;
mod initial;
pub(super) mod logarithm;
mod names;
mod operators;
mod states;
mod symbols;
pub(super) mod syntax;
mod typed;
mod value;

pub(super) use amounts::Amount;
pub(super) use chain::into_case;
pub(super) use compile::{Compiler, Renaming, renamed};
pub(crate) use names::Names;
pub(super) use names::{Evaluated, Passage};
pub(super) use states::{Layout, UNBOUNDED, Variable};
pub(super) use symbols::{Meaning, Symbols, Type, parse_alone};
pub(super) use typed::{Integer, Truth};
pub(super) use value::{bits, exact_root, whole_power};

use super::Result;
use crate::{Diagnostic, Span};

pub(super) struct Program {
    pub layout: Layout,
    /// For each variable, the value that it starts with, if it has just one.
    pub initial_values: Vec<Option<i64>>,
    /// What the initial states satisfy besides.
    pub initial_condition: Truth,
    pub initial_span: Span,
    pub commands: Vec<Command>,
    pub actions: Vec<Action>,
    pub labels: Vec<(String, Truth)>,
    /// The names of the rewards.
    pub rewards: Vec<String>,
    pub state_earnings: Vec<Earning>,
    /// What [`Action::earnings`] refers to.
    pub action_earnings: Vec<Earning>,
}

pub(super) struct Command {
    pub guard: Truth,
    pub branches: Vec<Branch>,
    /// Where the branches share one rate by probabilities: the sum of those, which must be 1.
    pub total_probability: Option<Amount>,
}

pub(super) struct Branch {
    pub rate: Amount,
    pub updates: Vec<Update>,
    pub earnings: Vec<Earning>,
}

/// All updates of a jump read the state that it leaves.
pub(super) struct Update {
    pub variable: usize,
    pub value: Integer,
    pub span: Span,
}

/// A way to jump: each party takes one branch of one of its enabled commands, and their rates multiply.
pub(super) struct Action {
    /// Indices into [`Program::commands`].
    pub parties: Vec<Vec<usize>>,
    /// Indices into [`Program::action_earnings`].
    pub earnings: Vec<usize>,
}

/// One term of a reward.
pub(super) struct Earning {
    pub reward: usize,
    pub guard: Truth,
    pub amount: Amount,
}

/// Why an expression has no value in some state.
pub(super) struct Fault(Box<(Span, String)>);

impl Fault {
    fn new(span: Span, cause: impl Into<String>) -> Fault {
        Fault(Box::new((span, cause.into())))
    }

    fn is_overflow(&self) -> bool {
        self.0.1 == typed::OVERFLOW
    }
}

/// Expressions are walked by recursion, to a depth that the caller's stack may not have room for.
pub(super) fn on_large_stack<T: Send>(file: &str, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    const STACK_BYTES: usize = 64 << 20;
    std::thread::scope(|scope| match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(error) => {
            Err(Diagnostic::about_file(file, format!("cannot start a thread to read it: {error}")).at_limit())
        }
    })
}
