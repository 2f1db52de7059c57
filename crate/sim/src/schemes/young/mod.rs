pub(crate) mod buddy_count;
pub(crate) mod directory;
pub(crate) mod in_passing;
pub(crate) mod indexed;
