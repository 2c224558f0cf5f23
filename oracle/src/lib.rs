//! The proven engine of qctmc.
