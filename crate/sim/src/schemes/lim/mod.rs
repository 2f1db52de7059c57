pub(crate) mod simple_search;
pub(crate) mod tds;
