//! What a series needs of the linear equations x' = G x that it solves.

use crate::checker::Route;
use crate::checker::generator::{Direction, Generator};
use crate::checker::kernel::{Kernel, vectorised};
use crate::checker::rounding::UNIT;

/// Steps add up to the whole time exactly. But the length of a step is rounded once, and a time within it thrice.
pub const TIME_ROUNDINGS: f64 = 3.0;

/// A generator in one direction, with the norm that its evolution does not increase.
pub trait System {
    fn len(&self) -> usize;
    fn traits(&self) -> Traits;
    /// Overwrites `out` with G · `vector`.
    fn apply(&mut self, vector: &[f64], out: &mut [f64]);
    fn sizes(&self, vector: &[f64]) -> Sizes;
    /// A bound on how much the vector can still change, in any time.
    fn possible_change(&self, vector: &[f64]) -> f64;
}

#[derive(Clone, Copy)]
pub struct Traits {
    /// Guesses at the fastest decay and the highest frequency. No estimate rests on them.
    pub decay: f64,
    pub spread: f64,
    /// A bound on the norm of G.
    pub scale: f64,
    /// A bound on the norm of the error of G, as far as `Sizes::noise` does not count it.
    pub uncertainty: f64,
    /// Of one application, with the work on vectors that goes with it.
    pub seconds: f64,
}

#[derive(Clone, Copy)]
pub struct Sizes {
    pub norm: f64,
    /// A bound on the norm of the error in G times this vector, once that has been multiplied by a rounded factor.
    pub noise: f64,
}

/// The whole generator, as a kernel applies it to blocks.
pub struct Whole<'a> {
    generator: &'a Generator<'a>,
    kernel: Kernel,
    direction: Direction,
    traits: Traits,
    /// For a vector of norm 1.
    noise: f64,
}

impl<'a> Whole<'a> {
    pub fn traits_of(generator: &Generator, route: Route) -> Traits {
        Traits {
            decay: generator.most(|node| node.decay),
            spread: generator.most(|node| node.spread),
            scale: generator.most(|node| node.scale),
            uncertainty: generator.most(|node| node.uncertainty + TIME_ROUNDINGS * UNIT * node.scale),
            seconds: Kernel::cost(generator, route).seconds + 1e-9 * generator.len() as f64 + 5e-8,
        }
    }

    pub fn new(generator: &'a Generator<'a>, direction: Direction, route: Route) -> Self {
        let (kernel, traits) = (Kernel::new(generator, direction, route), Whole::traits_of(generator, route));
        // The roundings of the kernel, of the factor, and of the product with it.
        let noise = generator.most(|node| kernel.rounding(node)) + 2.0 * UNIT * traits.scale;
        Whole { generator, kernel, direction, traits, noise }
    }
}

impl System for Whole<'_> {
    fn len(&self) -> usize {
        self.generator.len()
    }

    fn traits(&self) -> Traits {
        self.traits
    }

    fn apply(&mut self, vector: &[f64], out: &mut [f64]) {
        self.kernel.apply(vector, out);
    }

    fn sizes(&self, vector: &[f64]) -> Sizes {
        let norm = vectorised(
            #[inline(always)]
            || self.generator.norm(vector, self.direction),
        );
        Sizes { norm, noise: self.noise * norm }
    }

    fn possible_change(&self, vector: &[f64]) -> f64 {
        match self.direction {
            Direction::Forward => self.generator.possible_change(vector),
            Direction::Backward => 2.0 * self.sizes(vector).norm,
        }
    }
}
