//! The long-run average of the state.

use qctmc_spec::Failure;

use super::{SLOW, attempt};
use crate::checker::chain::Chain;
use crate::checker::evaluate::Real;
use crate::checker::graph::Classes;
use crate::checker::limit::{FAIR, shares};
use crate::checker::mixture::Mixture;
use crate::checker::region::Region;
use crate::checker::rounding::{UNIT, largest, useful};
use crate::checker::singular::{Singular, Support};
use crate::checker::{Options, State, coordinates};

/// States, each with the coordinates of its block.
type Blocks = Vec<(usize, Vec<Real>)>;

pub fn state(chain: &Chain, options: &Options) -> Result<State, Failure> {
    let classes = Classes::new(chain, &chain.start.states());
    let (mut blocks, error) = match attempt(classes.entries(chain, options))?.filter(|entries| entries.staying <= FAIR)
    {
        Some(entries) => {
            let mut blocks = Vec::new();
            for (class, entry) in classes.members.iter().zip(&entries.by_class) {
                blocks.extend(in_class(chain, class, entry, options)?);
            }
            (blocks, entries.error + entries.staying)
        }
        None => (by_kernel(chain, &classes.graph.states, &chain.start, options)?, chain.start.error),
    };
    blocks.sort_by_key(|block| block.0);
    // An entry is no less certain than the worse of its two coordinates, and is rounded once more.
    let of_entries = largest(blocks.iter().flat_map(|block| &block.1).map(|x| x.radius + 2.0 * UNIT * x.mid.abs()));
    let matrix = |block: &[Real]| coordinates::to_matrix(&Vec::from_iter(block.iter().map(|x| x.mid)), chain.dimension);
    let blocks = blocks.iter().map(|(state, block)| (*state, matrix(block))).collect();
    Ok(State { blocks, error_estimate: useful(error + of_entries, SLOW)? })
}

fn in_class(chain: &Chain, class: &[usize], entry: &Mixture, options: &Options) -> Result<Blocks, Failure> {
    let Some(shares) = shares(chain, class, options)? else { return by_kernel(chain, class, entry, options) };
    let weight = entry.probability(1);
    Ok(class.iter().zip(shares).map(|(&state, share)| (state, vec![weight * share])).collect())
}

fn by_kernel(chain: &Chain, states: &[usize], start: &Mixture, options: &Options) -> Result<Blocks, Failure> {
    let region = Region::new(chain, states.to_vec(), &options.budget)?;
    Singular::new(&region, &Support::of_mixture(start), &[], &options.budget)?.average_state(start)
}
