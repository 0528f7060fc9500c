//! Link distance and separation by brute force, in exact rationals.

use crate::exact::{Exact, Line, contains};
use crate::maze::{Maze, Piece, sides};

/// A convex ring, and the cells that it lies in.
pub struct Placed {
    pub ring: Vec<Exact>,
    pub cells: Vec<usize>,
}

/// Where a link may start.
#[derive(PartialEq)]
struct Window {
    ends: Vec<Exact>,
    /// Cells, and a ring that holds what of it is in each.
    parts: Vec<(usize, Vec<Exact>)>,
}

impl Window {
    fn of(pieces: &[Piece], is_shy: bool) -> Self {
        let mut ends = vec![pieces[0].ends[0].clone()];
        for end in pieces.iter().map(|piece| &piece.ends[1]) {
            let goes_on = |later: &Piece| later.ends[0] == *end && later.ends[1] != *end;
            if !pieces.iter().any(goes_on) && !ends.contains(end) {
                ends.push(end.clone());
            }
        }
        let mut parts: Vec<_> = pieces
            .iter()
            .map(|piece| (piece.cell, piece.ends.to_vec()))
            .collect();
        for end in ends[1..].iter_mut().filter(|_| is_shy) {
            let short = end.shy(&pieces[0].ends[0]);
            let points = parts.iter_mut().flat_map(|(_, ring)| ring);
            points
                .filter(|point| *point == end)
                .for_each(|point| *point = short.clone());
            *end = short;
        }
        Window { ends, parts }
    }
}

impl Maze {
    /// The straight paths from a window along lines through an anchor and another, or an end.
    fn links_from(&self, window: &Window, anchors: &[&Exact]) -> Vec<(Line, Vec<Piece>)> {
        let points: Vec<_> = anchors.iter().copied().chain(&window.ends).collect();
        let pairs = (0..anchors.len()).flat_map(|i| points[i + 1..].iter().map(move |q| (i, q)));
        let lines = pairs.map(|(i, q)| Line::through(anchors[i], q));
        let mut links: Vec<(Line, Vec<Piece>)> = Vec::new();
        for line in lines.filter(|line| !line.misses(&window.ends)) {
            for line in [line.reversed(), line] {
                let earlier = links.len();
                for (cell, ring) in window.parts.iter().filter(|(_, ring)| !line.misses(ring)) {
                    let Some(start) = self.entry(&line, ring, *cell) else {
                        continue;
                    };
                    let holds_start = |piece: &Piece| piece.cell == *cell && piece.ends[0] == start;
                    if !links[earlier..]
                        .iter()
                        .flat_map(|link| &link.1)
                        .any(holds_start)
                    {
                        links.push((line.clone(), self.flood(&line, *cell, start)));
                    }
                }
            }
        }
        links
    }

    /// The first point of a line that is in both a ring and a cell.
    fn entry(&self, line: &Line, ring: &[Exact], cell: usize) -> Option<Exact> {
        let ([a, b], [c, d]) = (line.clip(&self.cells[cell].ring)?, line.clip(ring)?);
        let first = line.later(a, c);
        (line.order(&first, &b).is_le() && line.order(&first, &d).is_le()).then_some(first)
    }

    /// How many doors each cell is from some.
    pub fn depths(&self, cells: &[usize]) -> Vec<usize> {
        let mut depths = vec![usize::MAX; self.cells.len()];
        let mut open: Vec<_> = cells.iter().map(|&cell| (cell, 0)).collect();
        while let Some((cell, depth)) = open.pop() {
            if depth < depths[cell] {
                depths[cell] = depth;
                open.extend(
                    self.cells[cell]
                        .doors
                        .iter()
                        .map(|door| (door.0, depth + 1)),
                );
            }
        }
        depths
    }

    /// The link distance of bodies that are apart, by window partition. Each window lies on a line
    /// through two vertices or ends of the window before, so all such lines are tried. The one that
    /// cuts off the goal is among those that come through the most doors towards it.
    ///
    /// If `is_shy`, no path turns on a wall at a point that doubles cannot hold.
    pub fn link_distance(&self, from: &Placed, to: &Placed, is_shy: bool) -> usize {
        let depths = self.depths(&to.cells);
        let anchors: Vec<_> = self.vertices.iter().chain(&to.ring).collect();
        let parts = from.cells.iter().map(|&cell| (cell, from.ring.clone()));
        let mut windows = vec![Window {
            ends: from.ring.clone(),
            parts: parts.collect(),
        }];
        for links in 1..=self.cells.len() + 1 {
            let (mut next, mut nearest) = (Vec::new(), usize::MAX);
            for (line, pieces) in windows
                .iter()
                .flat_map(|window| self.links_from(window, &anchors))
            {
                let arrives = |[first, last]: [Exact; 2]| {
                    pieces.iter().any(|Piece { cell, ends, .. }| {
                        depths[*cell] == 0
                            && line.order(&first, &ends[1]).is_le()
                            && line.order(&ends[0], &last).is_le()
                    })
                };
                if line.clip(&to.ring).is_some_and(arrives) {
                    return links;
                }
                let depth = pieces.iter().map(|piece| depths[piece.cell]).min().unwrap();
                if depth < nearest {
                    (next, nearest) = (Vec::new(), depth);
                }
                let window = Window::of(&pieces, is_shy);
                if depth == nearest && !next.contains(&window) {
                    next.push(window);
                }
            }
            windows = next;
        }
        panic!("each link passes a door");
    }

    /// Dijkstra's search through the vertices, between all corners, feet and crossings.
    pub fn separation(&self, from: &Placed, to: &Placed) -> f64 {
        let anchors: Vec<_> = self
            .vertices
            .iter()
            .chain(&from.ring)
            .chain(&to.ring)
            .collect();
        let ends = |body: &Placed, other: &Placed, anchor: &Exact| {
            let mut ends = body.ring.clone();
            ends.extend(contains(&body.ring, anchor).then(|| anchor.clone()));
            for (a, b) in sides(&body.ring) {
                let across = Line::through(&a, &b).perpendicular(anchor);
                ends.extend(across.clip(&[a, b]).map(|[foot, _]| foot));
            }
            if other.ring.contains(anchor) {
                for (a, b) in sides(&other.ring).filter(|(a, _)| a == anchor) {
                    ends.extend(Line::through(&a, &b).clip(&body.ring).into_iter().flatten());
                }
            }
            ends
        };
        let arrivals = |cell: usize, start: &Exact, end: &Exact| {
            self.routes(cell, start, end)
                .into_iter()
                .map(|route| route[0])
        };
        let mut open = Vec::new();
        let mut best = f64::INFINITY;
        for (index, anchor) in anchors.iter().enumerate() {
            for start in ends(from, to, anchor) {
                let holds = |cell: &&usize| contains(&self.cells[**cell].ring, &start);
                for &cell in from.cells.iter().filter(holds) {
                    let length = start.distance(anchor);
                    open.extend(arrivals(cell, &start, anchor).map(|cell| (length, index, cell)));
                    if contains(&to.ring, &start)
                        && arrivals(cell, &start, &start).any(|cell| to.cells.contains(&cell))
                    {
                        return 0.0;
                    }
                }
            }
        }
        let mut is_done = vec![vec![false; self.cells.len()]; anchors.len()];
        while let Some(least) = (0..open.len()).min_by(|&i, &j| open[i].0.total_cmp(&open[j].0)) {
            let (length, index, cell) = open.swap_remove(least);
            let here = anchors[index];
            if length >= best || is_done[index][cell] {
                continue;
            }
            arrivals(cell, here, here).for_each(|cell| is_done[index][cell] = true);
            for end in ends(to, from, here) {
                if arrivals(cell, here, &end).any(|cell| to.cells.contains(&cell)) {
                    best = best.min(length + here.distance(&end));
                }
            }
            for (next, there) in self.vertices.iter().enumerate() {
                let length = length + here.distance(there);
                open.extend(arrivals(cell, here, there).map(|cell| (length, next, cell)));
            }
        }
        best
    }
}
