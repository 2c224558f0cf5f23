//! The properties of both engines on generated cases, and the tools that find and keep failures.
#![cfg(feature = "oracle")]

mod generator;
mod shrinker;
