//! Means, intervals and paired differences.
