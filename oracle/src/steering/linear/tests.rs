//! The proposers, against residuals in balls.
