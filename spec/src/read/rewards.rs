//! The `rewards` of a model and of its jumps.

use std::collections::HashMap;

use super::Result;
use super::model::Parts;
use super::tree::{Entry, Item};
use crate::{Operand, Reward, StateOperator, limits};

#[derive(Default)]
pub(super) struct Rewards {
    pub list: Vec<Reward>,
    positions: HashMap<String, usize>,
    /// The terms of all state rewards so far. A short text can stand for many.
    terms: usize,
}

impl Rewards {
    pub fn of_states<'a>(item: Option<Item<'a>>, parts: &mut Parts<'a>) -> Result<Rewards> {
        let mut rewards = Rewards::default();
        let Some(item) = item else { return Ok(rewards) };
        for Entry { name, value, .. } in item.entries_or_unnamed("a mapping from names to rewards")? {
            let position = rewards.position(&name);
            if !value.is_map() {
                rewards.add_states(position, parts.states.all(), value, parts)?;
                continue;
            }
            for entry in value.entries("a mapping from states or labels to expressions")? {
                rewards.add_states(position, parts.states.members(entry.key)?.to_vec(), entry.value, parts)?;
            }
        }
        Ok(rewards)
    }

    fn add_states<'a>(
        &mut self,
        position: usize,
        states: Vec<usize>,
        item: Item<'a>,
        parts: &mut Parts<'a>,
    ) -> Result<()> {
        self.terms += states.len();
        if self.terms > limits::REWARD_TERMS {
            let message = format!("the rewards have more terms than the limit of {}", limits::REWARD_TERMS);
            return Err(item.error(message).at_limit());
        }
        let matrix = parts.matrix(item, "a reward")?;
        self.list[position].states.extend(states.into_iter().map(|state| StateOperator { state, matrix }));
        Ok(())
    }

    /// What a jump earns, each amount after the position of its reward in the list.
    pub fn of_jump<'a>(&mut self, item: Item<'a>, parts: &mut Parts<'a>) -> Result<Vec<(usize, Operand)>> {
        let entries = item.entries_or_unnamed("a mapping from names of rewards to numbers")?.into_iter();
        entries
            .map(|entry| Ok((self.position(&entry.name), parts.scalar(entry.value, "the reward of a jump")?)))
            .collect()
    }

    /// A new name gets an empty reward.
    fn position(&mut self, name: &str) -> usize {
        let position = *self.positions.entry(name.into()).or_insert(self.list.len());
        if position == self.list.len() {
            self.list.push(Reward::named(name));
        }
        position
    }
}
