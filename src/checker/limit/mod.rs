//! Evolution for ever: where the probability ends up.
//!
//! Going forward, the time integral x of the moving blocks solves G x = -ρ, and G x is also what the parked blocks
//! gain. If a computed x leaves the residual r, it is the exact answer for the start ρ - r, so the error is at most
//! the norm of r, even if G is singular. A part that leaves very slowly makes x huge, and with it the rounding in r:
//! a slow leak is therefore never taken for a dark state. Parts that are exactly dark are found apart, and damped.

mod dark;
mod elimination;
mod gmres;

use qctmc_spec::Failure;

use super::coordinates::{self, add_identity, spectral_norm, trace_norm};
use super::generator::{Direction, Generator, Site};
use super::kernel::Kernel;
use super::reduction::Stage;
use super::rounding::{UNDERFLOW, UNIT, largest, useful};
use super::{Options, Route};
use dark::Closure;
use elimination::Factors;

const SLOW: &str = "part of the state leaves too slowly to be told from one that never does";
/// An error below this is not worth a search for dark states.
const GOOD: f64 = 1e-11;
/// The most corrections of a solution.
const MAX_CYCLES: usize = 5000;

/// Replaces the vector by its limit, and returns the error that this adds.
pub fn settle(
    generator: &Generator,
    stage: &Stage,
    vector: &mut Vec<f64>,
    direction: Direction,
    options: &Options,
) -> Result<f64, Failure> {
    if generator.most(|site| site.scale + site.uncertainty) > 1e305 {
        return Err(Failure::GaveUp("the rates of the model are beyond the range of f64".into()));
    }
    let attempt = |generator: &Generator| {
        let mut solver = Solver::new(generator, direction, options)?;
        let (limit, error) =
            if direction == Direction::Forward { solver.state(vector) } else { solver.effect(vector) }?;
        Ok((limit, largest([error])))
    };
    let mut best = attempt(generator)?;
    for closure in [Closure::Separate, Closure::Joint] {
        if best.1 > GOOD
            && generator.dimension() > 1
            && let Some(damped) = dark::damp(generator, stage, closure, &options.budget)?
        {
            best = Some(attempt(&damped)?).filter(|other| other.1 < best.1).unwrap_or(best);
        }
    }
    *vector = best.0;
    useful(best.1, SLOW)
}

struct Solver<'a> {
    generator: &'a Generator<'a>,
    direction: Direction,
    options: &'a Options,
    kernel: Kernel,
    /// `None` where elimination would fill in too much.
    factors: Option<Factors>,
    rounding: f64,
}

impl<'a> Solver<'a> {
    fn new(generator: &'a Generator, direction: Direction, options: &'a Options) -> Result<Self, Failure> {
        let eliminates = matches!(options.route, Route::Automatic | Route::Dense);
        let factors = if eliminates { Factors::new(generator, &options.budget)? } else { None };
        let vectors = 6 + if factors.is_some() { 0 } else { gmres::RESTART };
        let (cost, len) = (Kernel::cost(generator, options.route), generator.len() as f64);
        options.budget.admit(cost.bytes + 8.0 * len * vectors as f64, 10.0 * vectors as f64 * cost.seconds)?;
        let (kernel, rounding) = (Kernel::new(generator, direction, options.route), generator.application_rounding());
        Ok(Solver { generator, direction, options, kernel, factors, rounding })
    }

    /// The error of a computed residual, for each unit of the solution's block at this site.
    fn noise(&self, site: &Site) -> f64 {
        site.uncertainty + self.rounding * site.scale
    }

    fn is_subtraction_free(&self) -> bool {
        self.factors.is_some() && self.generator.dimension() == 1
    }

    /// Changes the moving blocks of `x` until those of source + G x vanish, and returns that sum.
    fn solve(&mut self, x: &mut [f64], source: &[f64]) -> Result<Vec<f64>, Failure> {
        let (generator, moving) = (self.generator, self.generator.moving_len());
        let (mut sum, mut last, mut first) = (vec![0.0; x.len()], f64::INFINITY, None);
        for cycle in 0.. {
            self.kernel.apply(x, &mut sum);
            coordinates::add(&mut sum, 1.0, source);
            let size = gmres::length(&sum[..moving]);
            let blocks = generator.sites.iter().zip(x.chunks(generator.block_len()));
            let floor = blocks.fold(0.0, |floor: f64, (site, x)| floor.hypot(UNIT * site.scale * gmres::length(x)));
            let (cycles, progress) = match self.factors {
                Some(_) => (if self.is_subtraction_free() { 1 } else { 4 }, 0.5),
                None => (MAX_CYCLES, if size < 100.0 * floor { 0.7 } else { 0.998 }),
            };
            if cycle == cycles || !(size > floor && size < progress * last) {
                break;
            }
            self.options.budget.advance(((size / *first.get_or_insert(size)).ln() / UNIT.ln()).clamp(0.0, 1.0))?;
            last = size;
            let correction = match &self.factors {
                Some(factors) => factors.solve(&sum[..moving], self.direction),
                None => gmres::cycle(generator, &mut self.kernel, &sum[..moving], &self.options.budget)?,
            };
            coordinates::add(x, 1.0, &correction);
        }
        Ok(sum)
    }

    fn state(&mut self, start: &[f64]) -> Result<(Vec<f64>, f64), Failure> {
        let (generator, d) = (self.generator, self.generator.dimension());
        let mut integral = vec![0.0; start.len()];
        let mut limit = self.solve(&mut integral, start)?;
        let weighted = |weight: &dyn Fn(&Site) -> f64| -> f64 {
            generator.sites.iter().zip(integral.chunks(d * d)).map(|(site, x)| weight(site) * trace_norm(x, d)).sum()
        };
        let (residual, norm) = (&mut limit[..generator.moving_len()], generator.norm(start, Direction::Forward));
        let mut error = largest([trace_norm(residual, d) + weighted(&|site| self.noise(site))]);
        if let Some(factors) = self.factors.as_ref().filter(|_| self.is_subtraction_free()) {
            let underflow = weighted(&|site| UNDERFLOW * start.len() as f64 * (1.0 + site.scale));
            error = error.min((factors.relative_error + 2.0 * self.rounding) * norm + underflow);
        }
        residual.fill(0.0);
        Ok((limit, error + 2.0 * UNIT * norm))
    }

    /// A residual acts for as long as a path stays among the moving nodes. A second solution bounds that time, counted
    /// in each site's own scale: if G†τ <= -(1 - ε) · scale, it is at most |τ| / (1 - ε).
    fn effect(&mut self, end: &[f64]) -> Result<(Vec<f64>, f64), Failure> {
        let (generator, d) = (self.generator, self.generator.dimension());
        let (mut effect, mut stay, mut source) = (end.to_vec(), vec![0.0; end.len()], vec![0.0; end.len()]);
        let residual = self.solve(&mut effect, &source)?;
        let defect = self.defect(&effect, &residual);
        generator.sites.iter().zip(source.chunks_mut(d * d)).for_each(|(site, x)| add_identity(x, d, site.scale));
        let residual = self.solve(&mut stay, &source)?;
        let shortfall = self.defect(&stay, &residual) + UNIT;
        let longest =
            if shortfall < 0.5 { generator.norm(&stay, self.direction) / (1.0 - shortfall) } else { f64::NAN };
        Ok((effect, defect * longest))
    }

    /// The largest residual of a backward solution, relative to its site's scale.
    fn defect(&self, x: &[f64], residual: &[f64]) -> f64 {
        let (d, norm) = (self.generator.dimension(), self.generator.norm(x, Direction::Backward));
        let blocks = self.generator.sites.iter().zip(residual.chunks(d * d));
        largest(blocks.map(|(site, block)| (spectral_norm(block, d) + self.noise(site) * norm) / site.scale))
    }
}
