fn main() -> std::process::ExitCode {
    soplang_conform::commands::main()
}
