//! Writing movement for other simulators.
