//! The answers, by brute force in memory.

use std::collections::HashMap;

use crate::layouts::Segment;

fn touch(a: Segment, b: Segment) -> bool {
    let overlap = |i: usize| {
        a[i].min(a[i + 2]) <= b[i].max(b[i + 2]) && b[i].min(b[i + 2]) <= a[i].max(a[i + 2])
    };
    overlap(0) && overlap(1)
}

/// The pairs of a horizontal and a vertical segment in order, and the net of each segment.
pub fn contacts_and_nets(segments: &[Segment]) -> (Vec<[u64; 2]>, Vec<u64>) {
    let (mut pairs, mut touching) = (Vec::new(), Vec::new());
    for (i, &a) in (0..).zip(segments) {
        for (j, &b) in (0..i).zip(segments).filter(|&(_, &b)| touch(a, b)) {
            touching.push([i, j]);
            match (a[1] == a[3], b[1] == b[3]) {
                (true, false) => pairs.push([i, j]),
                (false, true) => pairs.push([j, i]),
                _ => {}
            }
        }
    }
    pairs.sort_unstable();
    (pairs, components(segments.len() as u64, &touching))
}

/// By flooding from each vertex in turn.
pub fn components(vertices: u64, edges: &[[u64; 2]]) -> Vec<u64> {
    let mut neighbours = vec![Vec::new(); vertices as usize];
    for &[a, b] in edges {
        neighbours[a as usize].push(b as usize);
        neighbours[b as usize].push(a as usize);
    }
    let (mut labels, mut count) = (vec![None; vertices as usize], 0);
    for start in 0..labels.len() {
        let is_new = labels[start].is_none();
        let mut reached = vec![start];
        while let Some(vertex) = reached.pop() {
            if labels[vertex].is_none() {
                labels[vertex] = Some(count);
                reached.append(&mut neighbours[vertex]);
            }
        }
        count += u64::from(is_new);
    }
    labels.into_iter().flatten().collect()
}

/// Takes the edges from the lightest, and repaints a whole tree at each join.
pub fn forest(vertices: u64, edges: &[[u64; 2]], weights: &[f64]) -> Vec<u64> {
    let mut order: Vec<usize> = (0..edges.len()).collect();
    order.sort_by(|&a, &b| weights[a].partial_cmp(&weights[b]).unwrap());
    let (mut trees, mut chosen): (Vec<u64>, _) = ((0..vertices).collect(), Vec::new());
    for edge in order {
        let [a, b] = edges[edge].map(|end| trees[end as usize]);
        if a != b {
            (trees.iter_mut().filter(|tree| **tree == a)).for_each(|tree| *tree = b);
            chosen.push(edge as u64);
        }
    }
    chosen.sort_unstable();
    chosen
}

/// By walking.
pub fn tour(edges: &[[u64; 2]], root: u64) -> Vec<u64> {
    let mut around = HashMap::<u64, Vec<usize>>::new();
    for (edge, ends) in edges.iter().enumerate() {
        ends.iter()
            .for_each(|&end| around.entry(end).or_default().push(edge));
    }
    let (mut walk, mut turn) = (vec![root], 0);
    for step in 0..2 * edges.len() {
        let (here, choices) = (walk[step], &around[&walk[step]]);
        let edge = choices[turn % choices.len()];
        let there = edges[edge][0] ^ edges[edge][1] ^ here;
        turn = around[&there].binary_search(&edge).unwrap() + 1;
        walk.push(there);
    }
    walk
}
