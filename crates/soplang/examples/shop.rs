//! A shop whose discounts are a Soplang script: `cargo run -p soplang --example shop`.

use std::collections::BTreeMap;

use soplang::{Engine, Limits, NativeModule, host_error};

const RULES: &str = r#"
ka_keen "app:dukaan" ka qiimaha, LACAG

hawl wadarta(dambiil) {
    door wadar = 0
    kuceli (shay, tiro ku dambiil.lamaane()) {
        wadar += qiimaha(shay) * tiro
    }
    haddii (wadar >= 20) {
        qor(f"Dhimis: 2 {LACAG}")
        wadar -= 2
    }
    celi wadar
}
"#;

fn main() -> soplang::Result<()> {
    // The rules are someone else's, so they get no files, and little time and memory.
    let mut limits = Limits::default();
    limits.max_steps = Some(100_000);
    limits.max_memory = 16;
    let mut engine = Engine::builder().refuse_files().limits(limits).build();

    let prices = BTreeMap::from([("bariis", 6), ("sonkor", 4), ("shaah", 2)]);
    let shop =
        NativeModule::new().value("LACAG", "USD").function("qiimaha", move |item: String| {
            let price = prices.get(item.as_str()).copied();
            price.ok_or_else(|| host_error(format!("Ma hayno: {item}")))
        });
    engine.add_module("app:dukaan", shop)?;
    engine.run_named("xeerar.sop", RULES)?;

    for basket in [[("bariis", 3), ("shaah", 2)], [("sonkor", 1), ("hilib", 1)]] {
        match engine.call::<u32>("wadarta", (BTreeMap::from(basket),)) {
            Ok(total) => println!("{basket:?}: {total}"),
            Err(error) => println!("{basket:?}: {error}"),
        }
    }
    Ok(())
}
