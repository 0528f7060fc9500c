//! The list of loose ends.

use taut::{Location, Map, Point};

use crate::figure::for_seeds;
use crate::healing::{Line, ROUNDING, distance, heal, lines_of, scribble};
use crate::support::guaranteed;
use crate::support::rooms::wall;

fn gaps(map: &Map) -> Vec<(Point, Option<Point>)> {
    let ends = map.loose_ends().unwrap().into_iter();
    (ends.map(|end| (end.point, end.nearest.map(|hit| hit.point)))).collect()
}

#[test]
fn the_outline_of_a_room_shows_its_own_gap() {
    let mut map = Map::new().unwrap();
    assert_eq!(gaps(&map), []);
    let chain = [
        (0.0, 0.0),
        (0.125, 0.0),
        (4.0, 0.0),
        (4.0, 4.0),
        (0.0, 4.0),
        (0.0, 0.5),
    ];
    let chain = chain.map(|(x, y)| Point::new(x, y));
    map.insert_chain(&chain[..3]).unwrap();
    assert_eq!(gaps(&map), [(chain[0], None), (chain[2], None)]);
    map.insert_chain(&chain[2..]).unwrap();
    assert_eq!(
        gaps(&map),
        [(chain[0], Some(chain[5])), (chain[5], Some(chain[0]))]
    );
}

#[test]
fn the_narrowest_gap_comes_first_and_an_overshoot_shows_its_length() {
    let map = heal(&[wall(0.0, 0.0, 9.0, 0.0), wall(3.0, -0.5, 3.0, 2.0)], 0.0);
    let ends = map.loose_ends().unwrap();
    let distances: Vec<_> = (ends.iter().map(|end| end.nearest.unwrap().distance)).collect();
    assert_eq!(distances, [0.5, 2.0, 3.0, 6.0]);
}

/// The lines that remain once the wall that starts at `end` is taken out.
fn others(mut lines: Vec<Line>, end: Point) -> Vec<Line> {
    let mut here = end;
    while let [index] = (0..lines.len())
        .filter(|&it| lines[it].contains(&here))
        .collect::<Vec<_>>()[..]
    {
        let next = lines[index][usize::from(lines[index][0] == here)];
        if (next.x - here.x) * (here.x - end.x) + (next.y - here.y) * (here.y - end.y) < 0.0 {
            break;
        }
        lines.remove(index);
        here = next;
    }
    lines
}

#[test]
fn loose_ends_agree_with_brute_force() {
    for_seeds(400, |rng| {
        let map = heal(&scribble(rng), 0.0);
        let (ends, lines) = (map.loose_ends().unwrap(), lines_of(&map));
        assert_eq!(guaranteed(|| map.loose_ends().unwrap()).len(), ends.len());
        let degree = |vertex| map.vertex_edges(vertex).unwrap().count();
        assert_eq!(
            map.vertices().filter(|&it| degree(it) == 1).count(),
            ends.len()
        );
        for end in ends
            .into_iter()
            .chain(guaranteed(|| map.loose_ends().unwrap()))
        {
            assert_eq!(map.locate(end.point), Ok(Location::Vertex(end.vertex)));
            assert_eq!(degree(end.vertex), 1);
            let gaps = others(lines.clone(), end.point).into_iter();
            let least = gaps
                .map(|line| distance(end.point, line))
                .min_by(f64::total_cmp);
            assert_eq!(end.nearest.is_some(), least.is_some());
            if let (Some(hit), Some(least)) = (end.nearest, least) {
                assert!(
                    (hit.distance - least).abs() <= ROUNDING,
                    "{end:?} is not {least} away"
                );
            }
        }
    });
}
