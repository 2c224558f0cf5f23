//! Limits on input, set well above real use. Past one of them the reader refuses at once.

/// The size of a file in bytes.
pub const FILE_BYTES: u64 = 128 << 20;
/// How deeply YAML collections, brackets and prefix operators may nest.
pub const NESTING: usize = 64;
/// How many values aliases may add to a YAML file, at 100 bytes of text each.
pub const ALIAS_EXPANSION: usize = 2_000_000;
/// How many files in a row may each name the next as their model.
pub const INCLUDE_DEPTH: usize = 16;
/// The dimension of a model, and the rows or columns of any matrix on the way to it.
pub const DIMENSION: usize = 4096;
/// The number of classical states.
pub const STATES: usize = 10_000_000;
/// The same while a variable without a range is still growing, as it does where the states have no end.
pub const GROWING_STATES: usize = 1_500_000;
/// The terms of all state rewards of a case file together: a reward has one for each state that a key stands for.
pub const REWARD_TERMS: usize = 100_000_000;
/// The jumps, and rewards of jumps, that a case file adds by entries that leave several states.
pub const ADDED_JUMPS: usize = 10_000_000;
/// The digits of a literal, and the size of its decimal exponent.
pub const LITERAL_DIGITS: usize = 100_000;
/// The size of an integer exponent after `^`.
pub const POWER: i64 = 1_000_000;
/// The decimal digits that products and powers may build up in one exact value.
pub const VALUE_DIGITS: f64 = 2e6;
/// The degree of the polynomial in `root`.
pub const ROOT_DEGREE: usize = 64;
/// The rows of the different `destroy`, `num`, `jmat` and `diag` of a file, all together.
pub const NAMED_ROWS: usize = 200_000;
/// The characters of an expression for a time, with its definitions written out.
pub const TIME_LENGTH: usize = 2000;
/// The phases of an until, and the steps of a cylinder.
pub const PHASES: usize = 60;
/// The operators, filters, comparisons and arithmetic of a formula, and the connectives between them.
pub const OPERATIONS: usize = 256;
/// How deeply an expression of a PRISM or JANI file may nest, with its formulas expanded. Each `&` of a row is a level.
pub const PROGRAM_DEPTH: usize = 2000;
/// The operations in such a file, with its formulas expanded.
pub const PROGRAM_NODES: usize = 5_000_000;
/// The bits in the numerator or the denominator of a value that such a file computes.
pub const PROGRAM_BITS: u64 = 65_536;
/// The steps of the search for the states that satisfy an initial condition.
pub const INITIAL_CANDIDATES: u64 = 100_000_000;
/// The sets of modules that can take one action together.
pub const SYNCHRONISATIONS: usize = 100_000;
/// The steps of the published method's Riemann sum.
pub const RIEMANN_STEPS: u32 = 1_000_000;
/// The significant digits that may be asked of the oracle.
pub const DIGITS: u32 = 10_000;
