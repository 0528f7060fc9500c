//! Occupancy grids.

use taut::{Crossings, Error, Map, OccupancyGrid, Point, Shape};

use crate::figure::for_seeds;

fn grid(cells: &[u8], width: usize) -> OccupancyGrid<'_> {
    OccupancyGrid {
        cells,
        width,
        height: cells.len() / width,
        origin: Point::new(-0.3, 7.0),
        cell_size: 0.1,
        threshold: 128,
    }
}

#[test]
fn cells_get_their_labels_and_only_turns_are_vertices() {
    for_seeds(200, |rng| {
        let (width, height, top) = (rng.i32(1..12), rng.i32(1..12), rng.u8(128..));
        let cells: Vec<_> = (0..width * height)
            .map(|_| rng.u8(top / 2 - 40..=top))
            .collect();
        let shape = Shape::from_grid(&grid(&cells, width as usize), 5).unwrap();
        let map = Map::from_shapes([shape], Crossings::Refuse).unwrap();
        map.check().unwrap();
        let occupied = |x: i32, y: i32| {
            (0..width).contains(&x)
                && (0..height).contains(&y)
                && cells[(y * width + x) as usize] >= 128
        };
        let mut turns = 0;
        for (x, y) in (-1..=width).flat_map(|x| (-1..=height).map(move |y| (x, y))) {
            let middle = Point::new(f64::from(x) * 0.1 - 0.25, f64::from(y) * 0.1 + 7.05);
            assert_eq!(
                map.label_at(middle).unwrap(),
                if occupied(x, y) { 5 } else { 0 }
            );
            let [a, b, c, d] =
                [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(i, j)| occupied(x - i, y - j));
            turns += usize::from(!(a == b && c == d || a == d && b == c));
        }
        assert_eq!(map.vertex_count(), turns);
    });
}

#[test]
fn bad_grids_are_refused() {
    let good = grid(&[255; 6], 3);
    let refusal = |grid| Shape::from_grid(&grid, 1).unwrap_err();
    for cell_size in [0.0, -1.0, f64::NAN, f64::INFINITY, 1e-17] {
        let message = refusal(OccupancyGrid { cell_size, ..good }).to_string();
        assert!(
            message.contains(&format!("cell size {cell_size:?}")),
            "{message}"
        );
    }
    assert!(
        refusal(OccupancyGrid { width: 4, ..good })
            .to_string()
            .contains("6 cells")
    );
    let vast = refusal(OccupancyGrid {
        cell_size: 1e45,
        ..good
    });
    assert!(matches!(vast, Error::OutOfRange { .. }));
}
