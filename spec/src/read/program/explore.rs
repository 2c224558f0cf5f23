//! The breadth-first search for the states that a program reaches, and for its jumps.

use std::cmp::Ordering;
use std::ops::Range;

use hashbrown::HashMap;

use super::amounts::{ONE, ValueId, Values, ZERO};
use super::growth::Growth;
use super::states::StateTable;
use super::{Action, Amount, Branch, Earning, Fault, Program, initial};
use crate::read::Result;
use crate::{Budget, Diagnostic, Failure, Jump, Operand, Source, StateOperator, limits};

/// How many jumps are found between two looks at the budget.
const JUMPS_PER_LOOK: usize = 1 << 12;
/// Converters write probabilities as rounded decimals.
const PROBABILITY_TOLERANCE: f64 = 1e-6;

/// A jump, without the state that it leaves.
#[derive(Clone, Copy)]
pub struct Step {
    pub to: u32,
    pub rate: ValueId,
    /// A position in [`Explored::payoffs`].
    pub payoff: u32,
}

/// The rewards that are not 0, each after its index, in ascending order.
pub type Payoff = Vec<(usize, ValueId)>;

/// States are numbered in the order in which they were found, so the initial ones come first.
pub struct Explored {
    pub states: StateTable,
    pub initial_count: usize,
    pub steps: Vec<Step>,
    /// State s has the steps from `offsets[s]` to `offsets[s + 1]`.
    pub offsets: Vec<usize>,
    /// The states without a jump of their own. As in PRISM, each gets a self-jump of rate 1 that earns nothing.
    pub deadlocks: Vec<usize>,
    pub payoffs: Vec<Payoff>,
    pub values: Values,
}

pub(super) fn explore(program: &Program, source: &Source, budget: &Budget) -> Result<Explored> {
    let found = Explored {
        states: StateTable::new(&program.layout),
        initial_count: 0,
        steps: Vec::new(),
        offsets: vec![0],
        deadlocks: Vec::new(),
        payoffs: vec![Payoff::new()],
        values: Values::new(),
    };
    let (state, next, enabled, options, parties, chosen, written, payoff_ids) = Default::default();
    let mut explorer = Explorer {
        program,
        source,
        budget,
        found,
        payoff_ids,
        earned: 0,
        growth: Growth::new(&program.layout),
        state,
        next,
        enabled,
        options,
        parties,
        chosen,
        written,
    };
    explorer.add_initial_states()?;
    while explorer.current() < explorer.found.states.count() {
        explorer.expand()?;
    }
    explorer.admit()?;
    Ok(explorer.found)
}

struct Explorer<'a> {
    program: &'a Program,
    source: &'a Source,
    budget: &'a Budget,
    found: Explored,
    payoff_ids: HashMap<Payoff, u32>,
    /// The terms of all jumps' rewards.
    earned: usize,
    growth: Growth,
    /// The values of the variables in the current state.
    state: Vec<i64>,
    // The rest is scratch space for one action.
    next: Vec<u64>,
    /// The enabled commands, each after the number of its party.
    enabled: Vec<(usize, usize)>,
    /// Their branches whose rate is not 0, the part of those that each party has, and the one that it takes.
    options: Vec<(&'a Branch, ValueId)>,
    parties: Vec<Range<usize>>,
    chosen: Vec<usize>,
    written: Vec<(usize, i64)>,
}

impl Explorer<'_> {
    fn current(&self) -> usize {
        self.found.offsets.len() - 1
    }

    fn explain(&self, fault: Fault) -> Diagnostic {
        self.program.layout.explain(fault, &self.state, self.source)
    }

    fn add_initial_states(&mut self) -> Result<()> {
        let Explorer { program, source, budget, .. } = *self;
        let mut words = vec![0; program.layout.words];
        let add = |state: &[i64]| {
            state.iter().enumerate().for_each(|(variable, &value)| program.layout.store(&mut words, variable, value));
            self.found.states.number(&words);
            self.admit()
        };
        initial::search(program, source, add, || budget.check_deadline().map_err(|failure| stopped(source, failure)))?;
        self.found.initial_count = self.found.states.count();
        if self.found.initial_count == 0 {
            return Err(source.diagnose(program.initial_span, "no state satisfies the initial condition"));
        }
        Ok(())
    }

    fn expand(&mut self) -> Result<()> {
        let (program, current, steps_before) = (self.program, self.current(), self.found.steps.len());
        program.layout.unpack(self.found.states.get(current), &mut self.state);
        self.growth.observe(current, &self.state);
        for action in &program.actions {
            if self.list_options(action).map_err(|fault| self.explain(fault))? {
                self.take_all_choices(action)?;
            }
        }
        if self.found.steps.len() == steps_before {
            self.found.deadlocks.push(current);
            self.add(Step { to: current as u32, rate: ONE, payoff: 0 })?;
        }
        self.found.offsets.push(self.found.steps.len());
        Ok(())
    }

    /// Whether each party has a branch to take. Rates are evaluated only once all parties have an enabled command.
    fn list_options(&mut self, action: &Action) -> std::result::Result<bool, Fault> {
        let commands = &self.program.commands;
        self.enabled.clear();
        for (party, own) in action.parties.iter().enumerate() {
            let before = self.enabled.len();
            for &command in own {
                if commands[command].guard.holds(&self.state)? {
                    self.enabled.push((party, command));
                }
            }
            if self.enabled.len() == before {
                return Ok(false);
            }
        }
        self.options.clear();
        self.parties.clear();
        for position in 0..self.enabled.len() {
            let (party, command) = self.enabled[position];
            if party == self.parties.len() {
                self.parties.push(self.options.len()..self.options.len());
            }
            for branch in &commands[command].branches {
                let rate = self.rate(&branch.rate)?;
                self.options.extend((rate != ZERO).then_some((branch, rate)));
            }
            commands[command].total_probability.iter().try_for_each(|total| self.require_one(total))?;
            self.parties[party].end = self.options.len();
        }
        Ok(self.parties.iter().all(|options| !options.is_empty()))
    }

    fn rate(&mut self, amount: &Amount) -> std::result::Result<ValueId, Fault> {
        let rate = self.found.values.evaluate(amount, &self.state, &self.program.layout)?;
        let entry = self.found.values.entry(rate);
        match entry.sign {
            Some(Ordering::Less) => Err(Fault::new(amount.span, format!("this rate is negative ({})", entry.value))),
            None => Err(Fault::new(amount.span, "this irrational rate is too close to 0 to tell its sign")),
            Some(_) => Ok(rate),
        }
    }

    fn require_one(&mut self, total: &Amount) -> std::result::Result<(), Fault> {
        let id = self.found.values.evaluate(total, &self.state, &self.program.layout)?;
        let sum = &self.found.values.entry(id).value;
        if id == ONE || (sum.bounds()[0] - 1.0).abs() <= PROBABILITY_TOLERANCE {
            return Ok(());
        }
        Err(Fault::new(total.span, format!("these probabilities sum to {sum} and not to 1")))
    }

    /// Goes through the parties' options as an odometer does.
    fn take_all_choices(&mut self, action: &Action) -> Result<()> {
        self.chosen.clear();
        self.chosen.extend(self.parties.iter().map(|options| options.start));
        loop {
            let step = self.take_choice(action).map_err(|fault| self.explain(fault))?;
            self.add(step)?;
            let has_more = |&party: &usize| self.chosen[party] + 1 < self.parties[party].end;
            let Some(turned) = (0..self.chosen.len()).find(has_more) else { return Ok(()) };
            self.chosen[turned] += 1;
            (0..turned).for_each(|party| self.chosen[party] = self.parties[party].start);
        }
    }

    fn take_choice(&mut self, action: &Action) -> std::result::Result<Step, Fault> {
        let (program, mut rate, mut payoff) = (self.program, ONE, Payoff::new());
        self.next.clear();
        self.next.extend(self.found.states.get(self.current()));
        self.written.clear();
        for party in 0..self.chosen.len() {
            let (branch, factor) = self.options[self.chosen[party]];
            rate = self.found.values.product(rate, factor, branch.rate.span)?;
            self.apply_updates(branch)?;
            for earning in &branch.earnings {
                earn(earning, &self.state, program, &mut self.found.values, &mut payoff)?;
            }
        }
        for &earning in &action.earnings {
            earn(&program.action_earnings[earning], &self.state, program, &mut self.found.values, &mut payoff)?;
        }
        Ok(Step { to: self.found.states.number(&self.next), rate, payoff: self.payoff_id(payoff) })
    }

    fn apply_updates(&mut self, branch: &Branch) -> std::result::Result<(), Fault> {
        let layout = &self.program.layout;
        for update in &branch.updates {
            let (variable, value) = (&layout.variables[update.variable], update.value.value(&self.state)?);
            if !variable.range.contains(&value) {
                return Err(Fault::new(update.span, variable.out_of_range(value)));
            }
            if self.written.iter().any(|&(other, earlier)| other == update.variable && earlier != value) {
                return Err(Fault::new(update.span, format!("one jump gives `{}` two values", variable.name)));
            }
            self.written.push((update.variable, value));
            layout.store(&mut self.next, update.variable, value);
        }
        Ok(())
    }

    fn payoff_id(&mut self, payoff: Payoff) -> u32 {
        if payoff.is_empty() {
            return 0;
        }
        self.earned += payoff.len();
        *self.payoff_ids.entry(payoff).or_insert_with_key(|payoff| {
            self.found.payoffs.push(payoff.clone());
            self.found.payoffs.len() as u32 - 1
        })
    }

    fn add(&mut self, step: Step) -> Result<()> {
        self.found.steps.push(step);
        if self.found.steps.len().is_multiple_of(JUMPS_PER_LOOK) { self.admit() } else { Ok(()) }
    }

    /// Fails if the model so far is too large, or time is up. The total is unknown, so progress is the share of the
    /// states found that are expanded.
    fn admit(&self) -> Result<()> {
        let states = self.found.states.count();
        let growing = self.growth.still_growing(self.current()).map(|index| &self.program.layout.variables[index].name);
        let most = if growing.is_some() { limits::GROWING_STATES } else { limits::STATES };
        let result = match states > most {
            true => Err(Failure::Limit(format!("there are more states than the limit of {most}"))),
            false => self.budget.admit(self.bytes() as f64, 0.0),
        };
        self.budget.states_found.iter().for_each(|report| report(states));
        result.and_then(|()| self.budget.advance(self.current() as f64 / states as f64)).map_err(|failure| {
            let error = stopped(self.source, format_args!("the exploration has stopped at {states} states: {failure}"));
            let Some(name) = growing else { return error };
            let help = format!("`{name}` has no range and is still growing, so the states may never end");
            error.with_help(format!("{help}; with a range there may be {}", limits::STATES))
        })
    }

    /// What the search and the finished model take together.
    fn bytes(&self) -> usize {
        const TABLES_AND_NAME: usize = 80;
        let Program { layout, rewards, labels, state_earnings, .. } = self.program;
        let per_state = TABLES_AND_NAME
            + 2 * size_of::<u64>() * layout.words
            + 4 * layout.variables.len()
            + size_of::<usize>() * labels.len()
            + size_of::<StateOperator>() * rewards.len().min(state_earnings.len());
        self.found.states.count() * per_state
            + self.found.steps.len() * (size_of::<Step>() + size_of::<Jump>())
            + self.earned * size_of::<(usize, Operand)>()
            + self.found.values.bytes
    }
}

/// Adds what is earned in this state to the payoff.
pub(super) fn earn(
    earning: &Earning,
    state: &[i64],
    program: &Program,
    values: &mut Values,
    payoff: &mut Payoff,
) -> std::result::Result<(), Fault> {
    if !earning.guard.holds(state)? {
        return Ok(());
    }
    let amount = values.evaluate(&earning.amount, state, &program.layout)?;
    match payoff.binary_search_by_key(&earning.reward, |&(reward, _)| reward) {
        Ok(position) => payoff[position].1 = values.sum(payoff[position].1, amount, earning.amount.span)?,
        Err(position) => payoff.insert(position, (earning.reward, amount)),
    }
    payoff.retain(|&(_, total)| total != ZERO);
    Ok(())
}

pub(super) fn stopped(source: &Source, reason: impl ToString) -> Diagnostic {
    Diagnostic::about_file(source.name(), reason.to_string()).at_limit()
}
