//! The properties of both engines on generated cases, and the tools that find and keep failures.
#![cfg(feature = "oracle")]

mod engines;
mod generator;
mod shrinker;
