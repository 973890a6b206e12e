//! The `telpak` command.

fn main() -> std::process::ExitCode {
    telpak::run_command_line()
}
