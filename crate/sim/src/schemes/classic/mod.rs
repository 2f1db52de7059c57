pub(crate) mod direct;
pub(crate) mod policies;
