//! The examples that use the map.

use std::fs;

use crate::compile::{output_of, program, program_under, root};

#[test]
fn the_wall_sends_the_example_round_sicily() {
    let examples = root().join("c_examples");
    let printed = output_of(
        program(&examples.join("coastline.c"))
            .arg(examples.join("data/mediterranean.geojson"))
            .arg("coastline.svg"),
    );
    let distances = printed.lines().filter(|line| line.contains("distance"));
    let distances: Vec<_> = distances
        .filter_map(|line| line.split(": ").nth(1))
        .collect();
    // As a search of the visibility graph gives them.
    assert_eq!(distances, ["2192.2 km", "2385.4 km"]);
}

#[test]
fn the_robot_arrives() {
    let printed = output_of(program(&root().join("c_examples/robot.c")).arg("robot.svg"));
    assert!(printed.contains("opened the door"), "{printed}");
    assert!(printed.contains("arrived"), "{printed}");
}

#[test]
fn a_new_bridge_brings_more_of_the_town_within_a_walk() {
    let printed = output_of(program(&root().join("c_examples/town.c")).arg("town.svg"));
    let areas = printed
        .lines()
        .filter_map(|line| line.split_once(" hectares"));
    let areas: Vec<f64> = areas.map(|(area, _)| area.parse().unwrap()).collect();
    assert!(
        matches!(areas[..], [shut, open] if 0.0 < shut && shut < open),
        "{printed}"
    );
}

#[test]
fn the_fence_lengthens_the_range_of_the_herd() {
    let examples = root().join("c_examples");
    let printed = output_of(
        program(&examples.join("herd.c"))
            .arg(examples.join("data/mediterranean.geojson"))
            .arg("herd.svg"),
    );
    let lengths = printed
        .lines()
        .filter_map(|line| line.strip_suffix(" km round"));
    let lengths: Vec<u32> = lengths
        .map(|line| line.rsplit(' ').next().unwrap().parse().unwrap())
        .collect();
    assert!(
        matches!(lengths[..], [open, fenced] if open < fenced),
        "{printed}"
    );
}

#[test]
fn the_healed_plan_has_its_rooms_again_after_an_undo() {
    let printed = output_of(program(&root().join("c_examples/plan.c")).arg("plan.svg"));
    let lines: Vec<_> = printed.lines().collect();
    let rooms = "hall 19.5, kitchen 20.0, bedroom 20.0, bath 10.5";
    assert!(lines[0].starts_with("As drawn: 0 rooms"), "{printed}");
    assert!(lines[1].starts_with("Healed: 4 rooms"), "{printed}");
    assert_eq!(lines[2], format!("Loaded: {rooms}"));
    let dragged = "Dragged: hall 19.5, kitchen 14.0, bedroom 26.0, bath 10.5";
    assert_eq!(
        (lines[3], lines[4]),
        (dragged, &*format!("Undone: {rooms}"))
    );
    assert!(lines[5].contains("through 2 doors"), "{printed}");
}

#[test]
fn the_sight_example_draws_its_answers() {
    let mut example = program(&root().join("c_examples/sight.c"));
    let printed = output_of(example.arg("sight.svg"));
    assert!(printed.contains("What it stabs: 4 points"), "{printed}");
    assert!(!printed.contains(": 0 points"), "{printed}");
    let picture = fs::read_to_string(example.get_current_dir().unwrap().join("sight.svg"));
    assert_eq!(picture.unwrap().matches(r#"class="area""#).count(), 4);
}

#[test]
fn the_command_line_example_answers_from_a_file_and_its_snapshot() {
    let mut query = program(&root().join("c_examples/query.c"));
    let plot = query.get_current_dir().unwrap().join("plot.wkt");
    fs::write(plot, "POINT EMPTY\nPOLYGON ((0 0, 4 0, 4 4, 0 4))").unwrap();
    let questions = "info locate 1 1 shoot -3 1 1 0 shoot 9 9 1 0 path -3 0 7 0 faces svg plot.svg";
    let printed = output_of(
        query
            .args(["plot.wkt", "save", "plot.taut"])
            .args(questions.split(' ')),
    );
    let lines: Vec<_> = printed.lines().collect();
    assert_eq!(lines[0], "1 shapes, 4 vertices, 4 edges, 2 faces");
    assert!(lines[1].starts_with("face") && lines[1].ends_with("label 2"));
    assert!(lines[2].starts_with("edge") && lines[2].ends_with("at 0 1, distance 3"));
    assert_eq!(lines[3], "nothing");
    assert_eq!(lines[4], "10 LINESTRING (-3.0 0.0, 7.0 0.0)");

    let mut again = program(&root().join("c_examples/query.c"));
    assert_eq!(
        output_of(again.arg("plot.taut").args(questions.split(' '))),
        printed
    );
}

#[test]
#[ignore = "needs a C++ compiler"]
fn the_cpp_robot_arrives_through_a_grid_that_changes() {
    let examples = root().join("c_examples");
    // Valgrind would take minutes over its scans, and tests/c/versions.cpp makes the same calls.
    let mut example = program_under(&examples.join("live.cpp"), false);
    let printed = output_of(
        example
            .arg(examples.join("data/office.yaml"))
            .arg("live.svg"),
    );
    assert!(printed.starts_with("arrived"), "{printed}");
    assert!(example.get_current_dir().unwrap().join("live.svg").exists());
}
