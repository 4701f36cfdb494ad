//! Runs jobs at a size and at ten times it, to show whether they grow faster than they must.

use anyhow::{Result, ensure};

use crate::Options;
use crate::measure::{Output, Samples, Trial};
use crate::programs::{Size, choose, in_crate};
use crate::report::{markdown, method};
use crate::runners::Language;
use crate::statistics::median;

/// Each job's name and larger size. A job checks its own result, and then prints its size.
const JOBS: [(&str, u32); 6] = [
    ("append_string", 5_000_000),
    ("index_non_ascii", 5_000_000),
    ("grow_list", 10_000_000),
    ("take_from_front", 5_000_000),
    ("add_remove_keys", 1_000_000),
    ("live_objects", 1_000_000),
];

pub fn run(options: &Options) -> Result<String> {
    let jobs = choose(&JOBS, |job| job.0, &options.programs)?;
    let mut runners = options.runners(&[Language::Vm, Language::Default])?;
    runners.retain(|runner| runner.language.is_soplang());
    ensure!(!runners.is_empty(), "`scaling` needs the runner vm or default");
    let plan = options.plan(5);
    let heading = ["Job", "Runner", "Size", "ms", "Time grows", "MiB", "Memory grows"];
    let mut lines = vec![heading.map(str::to_owned).to_vec()];
    for &(name, full) in jobs {
        eprintln!("measuring {name}");
        let large = match options.size {
            Size::Full => full,
            Size::Small => 1_000,
        };
        let small = large / 10;
        let source = in_crate(&format!("scaling/{name}.sop"));
        for runner in &runners {
            let samples = plan.measure(&[small, large].map(|size| Trial {
                command: runner.command(&source, Some(size)),
                output: Output::Exactly(format!("{size}\n")),
            }))?;
            let mut line = vec![name.into(), runner.label.into(), format!("{small} → {large}")];
            line.extend(growth(&samples, |samples| &samples.milliseconds));
            line.extend(growth(&samples, |samples| &samples.mebibytes));
            lines.push(line);
        }
    }
    let note = "Every job is linear: about 10× is what it needs, and 100× would be quadratic.";
    Ok(format!("{}\n{note}\n{}", markdown(&lines), method(&runners, plan)))
}

fn growth(samples: &[Samples], figures: fn(&Samples) -> &[f64]) -> [String; 2] {
    let (small, large) = (median(figures(&samples[0])), median(figures(&samples[1])));
    [format!("{small:.1} → {large:.1}"), format!("{:.1}×", large / small)]
}
