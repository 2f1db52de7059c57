//! The `hopcache` command.

fn main() -> std::process::ExitCode {
    hopcache_cli::Command::default().run(std::env::args_os())
}
