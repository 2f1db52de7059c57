//! The `hopcache` command.

fn main() {}
