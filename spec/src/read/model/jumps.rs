//! The list `jumps`. An entry stands for one jump from each of the states that it leaves.

use super::Parts;
use crate::read::Result;
use crate::read::rewards::Rewards;
use crate::read::tree::Item;
use crate::{Diagnostic, Jump, Operand, limits};

const WHAT: &str = "a jump";

#[derive(Default)]
pub(super) struct Jumps {
    pub list: Vec<Jump>,
    /// About the first entry that seems to lack a part.
    pub warning: Option<Diagnostic>,
    /// What [`limits::ADDED_JUMPS`] counts.
    added: usize,
}

impl Jumps {
    pub fn read<'a>(item: Option<Item<'a>>, parts: &mut Parts<'a>, rewards: &mut Rewards) -> Result<Jumps> {
        let mut jumps = Jumps::default();
        if let Some(item) = item {
            item.list("a list of jumps")?.try_for_each(|entry| jumps.add(entry, parts, rewards))?;
        }
        Ok(jumps)
    }

    fn add<'a>(&mut self, item: Item<'a>, parts: &mut Parts<'a>, rewards: &mut Rewards) -> Result<()> {
        let fields = item.fields(WHAT, ["from", "to", "op", "rate", "rewards"])?;
        if fields.iter().all(Option::is_none) {
            return Err(item.error("this jump is empty").with_help("write one as in {from: a, to: b, rate: 2}"));
        }
        let [from, to, operator, rate, earned] = fields;
        if to.is_none() && operator.is_none() && earned.is_none() && self.warning.is_none() {
            let warning = item.error("this jump has no `to`, `op` or `rewards`, so it leaves everything as it is");
            self.warning = Some(warning.with_help("if a self-loop is meant, say so with `to`"));
        }

        let sources = from.map_or_else(|| Ok(parts.states.all()), |from| parts.states.union(from))?;
        let target = to.map(|to| parts.states.index(to)).transpose()?;
        let span = item.span();
        let operator = match operator {
            Some(operator) => parts.matrix(operator, "the operator of a jump")?,
            None => parts.identity(span)?,
        };
        let rate = match rate {
            Some(rate) => parts.scalar(rate, "a rate")?,
            None => Operand { id: parts.scope.graph.whole_number(1, span)?, span },
        };
        let earned = earned.map_or(Ok(Vec::new()), |earned| rewards.of_jump(earned, parts))?;

        self.added += sources.len().saturating_sub(1).saturating_mul(1 + earned.len());
        if self.added > limits::ADDED_JUMPS {
            let limit = limits::ADDED_JUMPS;
            let message = format!("jumps from several states add more jumps and rewards than the limit of {limit}");
            return Err(item.error(message).at_limit());
        }
        for from in sources {
            for &(position, weight) in &earned {
                rewards.list[position].jumps.push((self.list.len(), weight));
            }
            self.list.push(Jump { from, to: target.unwrap_or(from), operator, rate });
        }
        Ok(())
    }
}
