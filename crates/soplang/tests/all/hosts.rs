use std::cell::RefCell;
use std::rc::Rc;

use soplang::{ErrorCode, MemoryHost};

use crate::{each_setting, failure, shown};

#[test]
fn a_memory_host_serves_and_captures_every_effect() {
    each_setting(|builder| {
        let host = MemoryHost::new().with_input("Asha\r\n").with_file("a", "x").with_clock(5.0);
        let mut engine = builder().host(host.clone()).build();
        engine.run("qor_fayl('b', akhrifayl('a') + gelin('? ')); qor(wakhtiga())").unwrap();
        assert_eq!(host.output(), "? 5.0\n");
        assert_eq!(host.file("b").unwrap(), b"xAsha");
    });
}

#[test]
fn output_goes_to_a_closure() {
    each_setting(|builder| {
        let output = Rc::new(RefCell::new(String::new()));
        let sink = Rc::clone(&output);
        let mut engine = builder().on_output(move |text| sink.borrow_mut().push_str(text)).build();
        engine.run("daabac(1); qor(2, 3)").unwrap();
        assert_eq!(*output.borrow(), "12 3\n");
    });
}

#[test]
fn refused_files_stay_unread_and_unwritten() {
    each_setting(|builder| {
        let host = MemoryHost::new().with_file("a.sop", "qor(1)");
        let engine = &mut builder().host(host.clone()).refuse_files().build();
        assert_eq!(failure(engine, "akhrifayl('a.sop')"), ErrorCode::FILE_UNREADABLE);
        assert_eq!(failure(engine, "qor_fayl('b', '')"), ErrorCode::FILE_UNWRITABLE);
        assert_eq!(failure(engine, "kudar_fayl('a.sop', '')"), ErrorCode::FILE_UNWRITABLE);
        assert_eq!(failure(engine, "ka_keen 'a.sop'"), ErrorCode::MODULE_UNREADABLE);
        assert_eq!(
            failure(engine, "ka_keen 'std:diin' sida d; d.kaydi('b')"),
            ErrorCode::FILE_UNWRITABLE
        );
        assert_eq!(engine.run_file("a.sop").unwrap_err().code, ErrorCode::FILE_UNREADABLE);
        assert_eq!(shown(engine, "fayl_jiraa('a.sop')"), "been");
        assert!(host.written_files().is_empty() && host.output().is_empty());
    });
}
