//! Bad segments, files, paths and arguments.

use std::fs;

use taut::Error;
use taut::external::{MIN_MEMORY_BYTES, Options};

use crate::desk::{BUDGETS, Call, Desk, options};
use crate::layouts::Layout;

const CROSS: [[f64; 4]; 2] = [[0.0, 1.0, 2.0, 1.0], [1.0, 0.0, 1.0, 2.0]];

/// The call fails with a cause that matches and a message that holds `text`, and makes no file.
macro_rules! assert_refused {
    ($desk:expr, $call:expr, $budget:expr, $cause:pat, $text:expr) => {
        let before = $desk.files();
        let error = $desk.attempt($call, $budget, &options()).unwrap_err();
        assert!(matches!(error.cause(), $cause), "{error:?}");
        assert!(error.to_string().contains($text), "{error}");
        assert_eq!($desk.files(), before);
    };
    ($desk:expr, $cause:pat, $text:expr) => {
        assert_refused!($desk, Call::Intersections, MIN_MEMORY_BYTES, $cause, $text);
    };
}

#[test]
fn a_bad_segment_is_named() {
    let ending = |last| Desk::of_segments(Layout::Short.segments(900).chain([last]));
    let slanted = ending([0.0, 0.0, 1.0, 1e-40]);
    let nan = ending([0.0, 0.0, f64::NAN, 0.0]);
    let endless = ending([0.0, f64::NEG_INFINITY, 0.0, 0.0]);
    let huge = ending([1e300, 0.0, 0.0, 0.0]);
    for call in [Call::Intersections, Call::Nets] {
        for &budget in BUDGETS {
            assert_refused!(
                slanted,
                call,
                budget,
                Error::Slanted { .. },
                "in, segment 900: "
            );
            assert_refused!(nan, call, budget, Error::NotFinite { .. }, "segment 900");
            assert_refused!(endless, call, budget, Error::NotFinite { .. }, "-inf");
            assert_refused!(huge, call, budget, Error::OutOfRange { .. }, "1e300");
        }
    }
}

#[test]
fn an_input_that_is_cut_off_missing_or_no_file_is_named() {
    let mut desk = Desk::new([0; 7]);
    assert_refused!(
        desk,
        Error::Truncated(_),
        "segment 1 has 24 of its 32 bytes"
    );
    desk.input.set_file_name("absent");
    assert_refused!(desk, Error::Io(_), "absent");
    desk.input.pop();
    assert_refused!(desk, Error::Io(_), "not a regular file");
}

#[test]
fn an_input_that_shrinks_during_the_call_is_cut_off() {
    let desk = Desk::of_segments(CROSS);
    let shrink = |_| fs::write(&desk.input, [0; 32]).is_ok();
    let mut options = options();
    options.progress = Some(&shrink);
    let outcome = desk.attempt(Call::Intersections, MIN_MEMORY_BYTES, &options);
    assert!(matches!(outcome, Err(Error::Truncated(_))), "{outcome:?}");
}

#[test]
fn an_output_that_cannot_be_a_file_is_refused_before_the_work() {
    // The work would end in another error.
    let mut desk = Desk::of_segments([[0.0, 0.0, 1.0, 1.0]]);
    let too_long = "x".repeat(5000);
    for name in [
        "",
        ".",
        "absent/out",
        "absent/",
        "absent/.",
        "in/out",
        &too_long,
    ] {
        desk.output = desk.folder.path().join(name);
        assert_refused!(desk, Error::Io(_), "cannot write");
    }
    desk.output = "".into();
    assert_refused!(desk, Error::Io(_), "cannot write");
}

#[test]
fn the_input_is_never_the_output() {
    let mut desk = Desk::of_segments(CROSS);
    let mut names = vec!["in", "./in"];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("in", desk.folder.path().join("soft")).unwrap();
        fs::hard_link(&desk.input, desk.folder.path().join("hard")).unwrap();
        names.extend(["soft", "hard"]);
    }
    for name in names {
        desk.output = desk.folder.path().join(name);
        assert_refused!(desk, Error::InvalidArgument(_), "is the input");
    }
    assert_eq!(desk.input.metadata().unwrap().len(), 64);
}

#[cfg(unix)]
#[test]
fn an_output_keeps_its_link_and_its_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let desk = Desk::of_segments(CROSS);
    let target = desk.folder.path().join("target");
    let mode = |file: &std::path::Path| file.metadata().unwrap().permissions().mode();
    let run = || desk.attempt(Call::Intersections, MIN_MEMORY_BYTES, &options());
    symlink("target", &desk.output).unwrap();
    run().unwrap();
    assert_eq!(mode(&target), mode(&desk.input));

    fs::write(&target, [7; 100]).unwrap();
    fs::set_permissions(&target, PermissionsExt::from_mode(0o640)).unwrap();
    run().unwrap();
    assert!(desk.output.is_symlink());
    assert_eq!((target.metadata().unwrap().len(), desk.files()), (16, 3));
    assert_eq!(mode(&target) & 0o777, 0o640);
}

#[test]
fn absurd_budgets_and_counts_are_refused() {
    let desk = Desk::new([]);
    for budget in [0, MIN_MEMORY_BYTES - 1] {
        let outcome = desk.attempt(Call::Nets, budget, &Options::default());
        assert!(matches!(outcome, Err(Error::InvalidArgument(_))));
    }
    let components = |vertices| Call::Components { vertices };
    let budget = MIN_MEMORY_BYTES;
    assert_refused!(
        desk,
        components(u64::MAX),
        budget,
        Error::BeyondLimit(_),
        "vertices"
    );
    #[cfg(unix)]
    assert_refused!(
        desk,
        components(1 << 48),
        budget,
        Error::DiskFull(_),
        "it needs"
    );
}
