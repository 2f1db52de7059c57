//! Reading movement files and request logs.
