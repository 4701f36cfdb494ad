//! Prints the program of each seed: `cargo run -p soplang-generate --example show 1 2 3`.

use soplang_generate::Generator;

fn main() -> Result<(), std::num::ParseIntError> {
    for seed in std::env::args().skip(1) {
        let program = Generator::default().seeded(seed.parse()?);
        println!("// seed {seed}, limits {:?}\n{}", program.limits, program.source);
        for (path, text) in &program.modules {
            println!("// {path}\n{text}");
        }
    }
    Ok(())
}
