//! Validation of other checkers.
