//! The picture in the guide is what the guide's program draws.

use std::path::Path;

use soplang_runtime::Limits;
use soplang_runtime::host::MemoryHost;

use crate::Session;

#[test]
fn the_drawing_is_current() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs");
    let guide = std::fs::read_to_string(docs.join("guide.md")).unwrap();
    let mut examples = guide.split("```").filter_map(|part| part.strip_prefix("sop"));
    let program = examples.find(|example| example.contains("std:diin")).unwrap();

    let host = MemoryHost::new();
    Session::new(host.clone(), Limits::default()).run(program).unwrap();
    let drawn = String::from_utf8(host.file("ubax.svg").unwrap()).unwrap();

    let picture = docs.join("drawing.svg");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&picture, &drawn).unwrap();
    }
    let shown = std::fs::read_to_string(picture).unwrap();
    assert_eq!(shown, drawn, "run this test with UPDATE_DOCS=1 to redraw the picture");
}
