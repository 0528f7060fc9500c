//! The fuzz targets. `cargo test` gives them seeded random bytes, and `run.py fuzz` libFuzzer's.
#![cfg(feature = "readers")]
#![cfg_attr(fuzzing, no_main)]

#[allow(dead_code, reason = "the tests of shapes use the rest")]
#[path = "../shapes/figure.rs"]
mod figure;
#[path = "../shapes/scene.rs"]
mod scene;
#[path = "../support/mod.rs"]
mod support;

mod agreement;
mod edits;
#[cfg(test)]
mod findings;
mod noding;
mod readers;
mod snapshot;

struct Target {
    name: &'static str,
    /// Panics at a fault. Returns whether the input got past the first refusals.
    run: fn(&[u8]) -> bool,
    samples: fn() -> Vec<Vec<u8>>,
}

const fn target(
    name: &'static str,
    run: fn(&[u8]) -> bool,
    samples: fn() -> Vec<Vec<u8>>,
) -> Target {
    Target { name, run, samples }
}

static TARGETS: [Target; 4] = [
    target("edits", edits::run, noise),
    target("noding", noding::run, noise),
    target("readers", readers::run, readers::samples),
    target("snapshot", snapshot::run, snapshot::samples),
];

fn noise() -> Vec<Vec<u8>> {
    let rng = &mut fastrand::Rng::with_seed(1);
    let sample = |number| (0..100 + 5 * number).map(|_| rng.u8(..)).collect();
    (0..40).map(sample).collect()
}

#[cfg(fuzzing)]
static CHOSEN: std::sync::LazyLock<&Target> = std::sync::LazyLock::new(|| {
    let name = std::env::var("TAUT_FUZZ_TARGET").unwrap();
    let target = TARGETS.iter().find(|target| target.name == name).unwrap();
    if let Ok(corpus) = std::env::var("TAUT_FUZZ_CORPUS") {
        for (number, sample) in (target.samples)().iter().enumerate() {
            std::fs::write(format!("{corpus}/sample-{number}"), sample).unwrap();
        }
    }
    target
});

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(init: { _ = CHOSEN.name; }, |bytes: &[u8]| {
    (CHOSEN.run)(bytes);
});

#[test]
fn each_target_takes_its_samples_and_damaged_copies() {
    for Target { name, run, samples } in &TARGETS {
        let samples = samples();
        assert!(samples.iter().all(|sample| run(sample)), "{name}");
        figure::for_seeds(100, |rng| {
            let mut bytes = rng.choice(&samples).unwrap().clone();
            for _ in 0..rng.u8(1..4) {
                let [at, other] = [(); 2].map(|()| rng.usize(..bytes.len()));
                bytes[at] = [bytes[other], rng.u8(..)][rng.usize(..2)];
            }
            run(&bytes);
        });
    }
}
