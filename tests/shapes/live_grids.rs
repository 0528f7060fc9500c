//! Grids whose cells change, against grids that are inserted whole and against the cells themselves.

use std::f64::consts::PI;

use fastrand::Rng;
use taut::work::measure;
use taut::{
    Crossings, GridCell, GridOptions, Map, OccupancyGrid, Point, Pose, RouteOptions, Shape, ShapeId,
};

use crate::figure::for_seeds;
use crate::support::frame::assert_close;

/// The vertices, and each edge with the labels beside it.
fn drawing(map: &Map, is_directed: bool) -> Vec<String> {
    let point = |vertex| map.vertex_point(vertex).unwrap();
    let edges = map.edges().map(|edge| {
        let labels = map
            .edge_faces(edge)
            .unwrap()
            .map(|face| map.face_label(face).unwrap());
        let mut sides = Vec::from_iter(
            map.edge_ends(edge)
                .unwrap()
                .map(point)
                .into_iter()
                .zip(labels)
                .map(|it| format!("{it:?}")),
        );
        if !is_directed {
            sides.sort();
        }
        sides.concat()
    });
    let mut lines: Vec<_> = edges
        .chain(map.vertices().map(|it| point(it).to_string()))
        .collect();
    lines.sort();
    lines
}

fn at(options: &GridOptions, column: f64, row: f64) -> Point {
    let ((sin, cos), size) = (options.yaw.sin_cos(), options.cell_size);
    let Point { x, y } = options.origin;
    Point::new(
        x + size * (column * cos - row * sin),
        y + size * (column * sin + row * cos),
    )
}

fn any_options(rng: &mut Rng) -> GridOptions {
    let mut options = GridOptions::default();
    options.origin = [
        Point::new(0.0, 0.0),
        Point::new(-0.3, 7.1),
        Point::new(5e5 + 0.1, 4e6),
    ][rng.usize(..3)];
    options.cell_size = [1.0, 0.1, 0.03][rng.usize(..3)];
    options.yaw = [0.0, 0.0, PI / 2.0, PI, PI / 4.0, 7.0 * rng.f64(), 1e-9][rng.usize(..7)];
    (options.unknown_blocks, options.threshold, options.label) = (rng.bool(), rng.u8(1..=100), 9);
    options
}

/// Random, a checkerboard, or all alike.
fn any_cells(rng: &mut Rng, [width, height]: [usize; 2]) -> Vec<i8> {
    let (kind, phase) = (rng.u8(..4), rng.usize(..2));
    let cell = |index: usize| match kind {
        0 => 100 * ((index % width + index / width + phase) % 2) as i8,
        1 => 100 * phase as i8,
        _ => [-1, 0, 0, 100, rng.i8(0..=100)][rng.usize(..5)],
    };
    (0..width * height).map(cell).collect()
}

/// Updates a rectangle or a list, in the map and in `cells`.
fn any_update(rng: &mut Rng, map: &mut Map, grid: ShapeId, cells: &mut [i8], size: [usize; 2]) {
    if rng.u8(..3) == 0 {
        let any_cell = |_| GridCell {
            column: rng.u32(..size[0] as u32),
            row: rng.u32(..size[1] as u32),
            value: [0, 100, -1][rng.usize(..3)],
        };
        let list: Vec<_> = (0..8).map(any_cell).collect();
        list.iter()
            .for_each(|it| cells[it.row as usize * size[0] + it.column as usize] = it.value);
        return map.update_grid_cells(grid, &list).unwrap();
    }
    let corner = size.map(|it| rng.usize(..it));
    let part = [0, 1].map(|axis| rng.usize(1..=(size[axis] - corner[axis]).min(9)));
    let patch = any_cells(rng, part);
    for (row, values) in (corner[1]..).zip(patch.chunks(part[0])) {
        cells[row * size[0] + corner[0]..][..part[0]].copy_from_slice(values);
    }
    map.update_grid(grid, corner, &patch, part).unwrap();
}

fn inserted(cells: &[i8], size: [usize; 2], options: &GridOptions) -> (Map, ShapeId) {
    let mut map = Map::new().unwrap();
    let grid = map.insert_grid(cells, size, options).unwrap();
    (map, grid)
}

#[test]
fn random_patches_give_the_map_of_a_fresh_load() {
    for_seeds(100, |rng| {
        let size = if rng.u8(..8) == 0 {
            [70, 2]
        } else {
            [rng.usize(1..10), rng.usize(1..10)]
        };
        let (options, mut cells) = (any_options(rng), any_cells(rng, size));
        let (mut map, grid) = inserted(&cells, size, &options);
        for _ in 0..8 {
            any_update(rng, &mut map, grid, &mut cells, size);
            map.check().unwrap();
            assert_eq!(
                drawing(&map, true),
                drawing(&inserted(&cells, size, &options).0, true)
            );
            if rng.u8(..4) == 0 {
                map = Map::load(&map.save().unwrap()).unwrap();
            }
        }
        let blocks = |&value: &i8| {
            if value < 0 {
                options.unknown_blocks
            } else {
                value as u8 >= options.threshold
            }
        };
        let blocked: Vec<u8> = cells.iter().map(|it| 100 * u8::from(blocks(it))).collect();
        assert!(
            map.grid_cells(grid)
                .unwrap()
                .iter()
                .map(|&it| it as u8)
                .eq(blocked.iter().copied())
        );
        for (index, value) in cells.iter().enumerate() {
            let middle = at(
                &options,
                (index % size[0]) as f64 + 0.5,
                (index / size[0]) as f64 + 0.5,
            );
            assert_eq!(map.label_at(middle), Ok(9 * u64::from(blocks(value))));
        }
        if options.yaw == 0.0 {
            let (
                [width, height],
                GridOptions {
                    origin, cell_size, ..
                },
            ) = (size, options);
            let whole = OccupancyGrid {
                cells: &blocked,
                width,
                height,
                origin,
                cell_size,
                threshold: 1,
            };
            let shape = Shape::from_grid(&whole, 9).unwrap();
            assert_eq!(map.shape(grid), Ok(&shape));
            assert_eq!(
                drawing(&map, false),
                drawing(
                    &Map::from_shapes([shape], Crossings::Refuse).unwrap(),
                    false
                )
            );
        }
        map.remove_shape(grid).unwrap();
        map.check().unwrap();
        assert_eq!(map.vertex_count(), 0);
    });
}

#[test]
fn patches_among_other_shapes_and_grids_give_the_map_of_a_fresh_load() {
    for_seeds(100, |rng| {
        let (size, options) = ([6, 6], any_options(rng));
        let (mut cells, other_cells) = (any_cells(rng, size), any_cells(rng, [3, 3]));
        // On a slant these points are within rounding of the grid's lines, where the order of edits shows.
        let is_exact = options.yaw == 0.0;
        let mut corner = |_| {
            at(
                &options,
                f64::from(rng.u8(..13)) / 2.0,
                f64::from(rng.u8(..13)) / 2.0,
            )
        };
        let island = [(2.2, 2.2), (2.7, 2.3), (2.4, 2.8)].map(|(x, y)| at(&options, x, y));
        let others = [
            Shape::polygon([[0, 1, 2].map(&mut corner)], 1).unwrap(),
            Shape::polyline([[0, 1].map(&mut corner)], 2).unwrap(),
            Shape::polygon([island], 3).unwrap(),
        ];
        let build = |cells: &[i8]| {
            let mut map = Map::from_shapes(others.clone(), Crossings::Split).unwrap();
            let mut other = options;
            other.label = 4;
            map.insert_grid(&other_cells, [3, 3], &other).unwrap();
            let grid = map.insert_grid(cells, size, &options).unwrap();
            (map, grid)
        };
        let (mut map, grid) = build(&cells);
        for _ in 0..6 {
            any_update(rng, &mut map, grid, &mut cells, size);
            map.check().unwrap();
            let fresh = build(&cells).0;
            for index in 0..36 * 4 {
                let point = at(
                    &options,
                    f64::from(index % 12) / 2.0 + 0.4,
                    f64::from(index / 12) / 2.0,
                );
                assert_eq!(map.label_at(point), fresh.label_at(point));
            }
            if is_exact && options.cell_size == 1.0 && options.origin.y == 0.0 {
                assert_eq!(drawing(&map, false), drawing(&fresh, false));
            }
        }
    });
}

#[test]
fn the_work_of_a_patch_does_not_follow_the_outline_that_it_changes() {
    // A comb with a ragged back is one face of many edges, in a room of as many.
    let [small, large] = [32, 320].map(|side| {
        let cells: Vec<_> = (0..side * side)
            .map(|it| (it % side, it / side))
            .map(|(x, y)| 100 * i8::from(x == 0 || y % 4 == 0 || (y % 4 == 1 && x % 2 == 0)))
            .collect();
        let (mut map, grid) = inserted(&cells, [side; 2], &GridOptions::default());
        let patches = [
            (9, 8, 0),
            (9, 8, 100),
            (10, 10, 100),
            (10, 11, 100),
            (10, 10, 0),
            (0, 6, 0),
            (0, 6, 100),
        ];
        measure(|| {
            patches.map(|(column, row, value)| {
                map.update_grid(grid, [column, row], &[value], [1, 1])
                    .unwrap()
            })
        })
        .1
    });
    assert!(large < 4 * small, "{small} {large}");
}

#[test]
fn a_grid_has_layers_and_poses_like_any_shape() {
    let mut options = GridOptions::default();
    options.origin = Point::new(1.0, 0.0);
    let (mut map, grid) = inserted(&[0, 100, 0, 0, 100, 0], [3, 2], &options);
    let first = drawing(&map, true);
    map.set_shape_layers(grid, 4).unwrap();
    let mut robot = RouteOptions::default();
    (robot.walls, robot.solid) = (0, 4);
    let length = |map: &Map, x| {
        map.route(Point::new(x, 1.0), Point::new(4.0, 1.0), &robot)
            .unwrap()
            .length
    };
    assert_close(length(&map, 1.0), 1.0 + 8_f64.sqrt(), "the way round");
    assert_eq!(length(&map, 2.5), f64::INFINITY);
    map.update_grid(grid, [1, 1], &[0], [1, 1]).unwrap();
    assert_eq!(length(&map, 1.0), 3.0);

    map.move_shape(grid, Point::new(0.3, 0.0)).unwrap();
    map.place_shape(
        grid,
        &Pose {
            yaw: PI / 2.0,
            ..Pose::default()
        },
    )
    .unwrap();
    let (size, placed) = map.grid_layout(grid).unwrap();
    assert_eq!(
        (size, placed.origin, placed.yaw),
        ([3, 2], Point::new(0.0, 1.0), PI / 2.0)
    );
    map.update_grid(grid, [1, 1], &[100], [1, 1]).unwrap();
    assert_eq!(map.label_at(Point::new(-1.5, 2.5)), Ok(1));
    map = Map::load(&map.save().unwrap()).unwrap();
    map.place_shape(grid, &Pose::default()).unwrap();
    assert_eq!(
        (drawing(&map, true), map.shape_layers(grid)),
        (first, Ok(4))
    );

    map.replace_shape(grid, Shape::points(&[Point::new(1.0, 1.0)], 2).unwrap())
        .unwrap();
    map.check().unwrap();
    assert!(
        map.grid_cells(grid)
            .unwrap_err()
            .to_string()
            .contains("is not a grid")
    );
}

#[test]
fn bad_grids_and_patches_are_refused_and_change_nothing() {
    let (mut map, grid) = inserted(&[100; 6], [3, 2], &GridOptions::default());
    let before = map.save();
    let mut refuse = |cause: &str, call: &dyn Fn(&mut Map) -> taut::Result<()>| {
        let message = call(&mut map).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
        assert_eq!(map.save(), before);
    };
    refuse("column 2 and row 1 is 101", &|map| {
        map.update_grid(grid, [1, 1], &[0, 101], [2, 1])
    });
    refuse("is -2", &|map| map.update_grid(grid, [0, 0], &[-2], [1, 1]));
    refuse("2 wide and 1 high at column 2", &|map| {
        map.update_grid(grid, [2, 0], &[0, 0], [2, 1])
    });
    refuse("not inside", &|map| {
        map.update_grid(grid, [usize::MAX, 0], &[0], [1, 1])
    });
    refuse("cannot have 1 cells", &|map| {
        map.update_grid(grid, [0, 0], &[0], [2, 1])
    });
    let cells = [0, 2].map(|row| GridCell {
        column: 0,
        row,
        value: 0,
    });
    refuse("the cell at column 0 and row 2", &|map| {
        map.update_grid_cells(grid, &cells)
    });
    type Spoil = fn(&mut GridOptions);
    let spoilers: [(&str, Spoil); 6] = [
        ("cell size 0.0", |it| it.cell_size = 0.0),
        ("cell size NaN", |it| it.cell_size = f64::NAN),
        ("too small", |it| it.origin.x = 1e15),
        ("out of range", |it| it.cell_size = 1e45),
        ("yaw inf", |it| it.yaw = f64::INFINITY),
        ("threshold 101", |it| it.threshold = 101),
    ];
    for (cause, spoil) in spoilers {
        let mut options = GridOptions::default();
        spoil(&mut options);
        refuse(cause, &|map| {
            map.insert_grid(&[0, 100], [2, 1], &options).map(drop)
        });
    }
    for size in [[0, 0], [0, 1 << 20], [5, 0]] {
        let empty = map.insert_grid(&[], size, &GridOptions::default()).unwrap();
        map.update_grid(empty, [0, 0], &[], size).unwrap();
    }
    Map::load(&map.save().unwrap()).unwrap().check().unwrap();
}
