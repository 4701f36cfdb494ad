//! Opens the HTML report in Chromium, and clicks in it. It runs only when it is asked for:
//!
//!     cargo test -p soplang-conform --test browser
//!
//! `CHROMIUM` names the browser, if that is not `chromium`.
#![cfg(unix)]

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

const MARKUP: &str = "</pre><img src=x onerror='window.ran = 1'><script>window.ran = 1</script>";

#[test]
fn a_click_shows_the_rule_the_case_and_the_diff_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let page = write_report(folder.path());
    let mut browser = Browser::open(&page, &folder.path().join("profile"));
    let details = [
        format!("Small numbers add up, as in {MARKUP}."),
        format!("qor(\"{MARKUP}\")"),
        format!("- laba\n+ {MARKUP}"),
    ];

    let text = browser.visible_text();
    assert!(
        ["reference", "sum.small", "sum.large"].iter().all(|word| text.contains(word)),
        "{text}"
    );
    assert!(!details.iter().any(|detail| text.contains(detail)), "{text}");

    browser.click("section > details:not(.clean) > summary .failed");
    let text = browser.visible_text();
    assert!(details.iter().all(|detail| text.contains(detail)), "{text}");
    assert!(text.contains("sums/<b>.sop"), "{text}");
    assert_eq!(browser.evaluate("document.querySelectorAll('img, script, b').length"), 0);
    assert_eq!(browser.evaluate("typeof window.ran"), "undefined");

    browser.click("#only-failures");
    let text = browser.visible_text();
    assert!(text.contains("sum.small") && !text.contains("sum.large"), "{text}");
}

fn write_report(folder: &Path) -> std::path::PathBuf {
    for (name, content) in [
        (
            "spec/sums.md",
            format!(
                "### `sum.small`\n\nSmall numbers add up, as in {MARKUP}.\n\n### `sum.large`\n"
            ),
        ),
        ("conformance/sums/<b>.sop", format!("//@ rule sum.small\nqor(\"{MARKUP}\")\n//> laba\n")),
        ("conformance/sums/large.sop", "//@ rule sum.large\n".into()),
    ] {
        std::fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        std::fs::write(folder.join(name), content).unwrap();
    }
    let mut harness = Command::new(env!("CARGO_BIN_EXE_sop-conform"));
    let run = harness.args(["run", "--html", "page.html"]).current_dir(folder).output().unwrap();
    assert_eq!(run.status.code(), Some(1));
    folder.join("page.html")
}

/// Speaks the DevTools protocol over a pair of pipes, so that no port is opened.
struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    calls: u32,
}

impl Browser {
    fn open(page: &Path, profile: &Path) -> Browser {
        let mut process = Command::new("sh")
            .args([
                "-c",
                r#"exec "${CHROMIUM:-chromium}" "$@" 3<&0 4>&1 </dev/null >/dev/null"#,
                "sh",
            ])
            .args([
                "--headless",
                "--remote-debugging-pipe",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
            ])
            .args([
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
            ])
            // Chromium does not start as root with its sandbox on.
            .args(rustix::process::geteuid().is_root().then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", profile.display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Browser { process, replies, session: None, calls: 0 };
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attached = browser.call(
            "Target.attachToTarget",
            json!({ "targetId": target["targetId"], "flatten": true }),
        );
        browser.session = Some(attached["sessionId"].clone());
        // The page's own policy would hide a fault in its escaping.
        browser.call("Page.setBypassCSP", json!({ "enabled": true }));
        browser.call("Page.navigate", json!({ "url": format!("file://{}", page.display()) }));
        let started = Instant::now();
        while browser.evaluate("document.title != '' && document.readyState == 'complete'") != true
        {
            assert!(started.elapsed() < Duration::from_secs(60), "the page did not load");
            std::thread::sleep(Duration::from_millis(50));
        }
        browser
    }

    fn visible_text(&mut self) -> String {
        self.evaluate("document.body.innerText").as_str().unwrap().into()
    }

    fn click(&mut self, selector: &str) {
        let area = self.evaluate(&format!(
            "document.querySelector('{selector}').getBoundingClientRect().toJSON()"
        ));
        let middle = |start: &str, size: &str| {
            area[start].as_f64().unwrap() + area[size].as_f64().unwrap() / 2.0
        };
        let (x, y) = (middle("x", "width"), middle("y", "height"));
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({ "type": kind, "x": x, "y": y, "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    fn evaluate(&mut self, expression: &str) -> Value {
        let parameters = json!({ "expression": expression, "returnByValue": true });
        self.call("Runtime.evaluate", parameters)["result"]["value"].take()
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.calls += 1;
        let mut request = json!({ "id": self.calls, "method": method, "params": parameters });
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        let gone = "the browser has ended: install chromium, or name it in CHROMIUM";
        write!(self.process.stdin.as_mut().unwrap(), "{request}\0").expect(gone);
        loop {
            let mut message = Vec::new();
            self.replies.read_until(0, &mut message).unwrap();
            let mut reply: Value =
                serde_json::from_slice(message.strip_suffix(b"\0").expect(gone)).unwrap();
            if reply["id"] == self.calls {
                assert!(reply["error"].is_null(), "{method}: {reply}");
                return reply["result"].take();
            }
        }
    }
}

impl Drop for Browser {
    /// Chromium ends when its pipe is closed, which `wait` does.
    fn drop(&mut self) {
        let _ = self.process.wait();
    }
}
