pub(crate) mod formula;
pub(crate) mod policy;
