//! What the graph shows of a reward in unbounded time. The long run and the total both start from this.

use qctmc_spec::Failure;

use super::signs::Signs;
use crate::checker::Options;
use crate::checker::chain::Chain;
use crate::checker::graph::Classes;
use crate::checker::observable::Observable;
use crate::checker::reward::Earning;

/// The states in which a reward matters.
#[derive(Clone, Copy, PartialEq)]
pub enum Counted {
    Everywhere,
    /// Those in which a path may stay for ever.
    Lasting,
}

pub struct Outlook<'a> {
    pub chain: &'a Chain<'a>,
    pub earning: Earning<'a>,
    pub options: &'a Options,
    pub starts: Vec<usize>,
    pub classes: Classes<'a>,
    pub reward: Observable,
    pub signs: Signs<'a>,
    /// For a share, the signs of what it lacks to 1.
    pub rest_signs: Option<Signs<'a>>,
}

impl<'a> Outlook<'a> {
    pub fn new(
        chain: &'a Chain,
        earning: Earning<'a>,
        counted: Counted,
        starts: &[usize],
        options: &'a Options,
    ) -> Result<Self, Failure> {
        let classes = Classes::new(chain, starts);
        let may_stay_anywhere = chain.dimension > 1 || !chain.is_graph_certain;
        let counts = |state| counted == Counted::Everywhere || may_stay_anywhere || classes.holds(state);
        let reward = earning.observable(chain, &classes.graph.select(counts), &options.budget)?;
        let signs = Signs::new(chain, &classes.graph, &reward);
        let rest_signs = match earning {
            Earning::Share(states) => {
                Some(Signs::of_time_in(chain, &classes.graph, |state| counts(state) && !states.contains(state)))
            }
            _ => None,
        };
        Ok(Outlook { chain, earning, options, starts: starts.to_vec(), classes, reward, signs, rest_signs })
    }
}
