//! Random edits on small grids, where horizontal edges and points in line abound.

use fastrand::Rng;
use taut::monotone::Monotone;
use taut::{EdgeId, Error, FaceId, VertexId};

use crate::model::{Model, Spot, height};
use crate::support::frame::Frame;
use crate::support::workload::seeds;

#[derive(Clone, Debug)]
enum Edit {
    Insert(Option<FaceId>, [VertexId; 2], Vec<Spot>),
    Remove(Vec<EdgeId>),
    Expand(VertexId, Vec<EdgeId>, Spot),
    /// Last come the sides of triangles that go with the edge.
    Contract(EdgeId, VertexId, Spot, Vec<EdgeId>),
    Move(VertexId, Spot),
}

/// What an edit has made, from the start of a chain to its end.
type Made = (Vec<VertexId>, Vec<EdgeId>);

fn choose(model: &Model, subdivision: &Monotone, size: i64, hubs: bool, rng: &mut Rng) -> Edit {
    let mut vertex = *rng.choice(model.vertices.keys()).unwrap();
    let (round, (x, y)) = (model.edges_at(vertex), model.vertices[&vertex]);
    let reach = [1, 2, size][rng.usize(..3)];
    let mut near = |(x, y): Spot| {
        let [x, y] = [x, y].map(|it| (it + 2 * rng.i64(-reach..=reach)).clamp(-2 * size, 2 * size));
        (x, y)
    };
    let (spot, mut through) = (near((x, y)), [(); 3].map(|()| near((x, y))).to_vec());
    let Some(&edge) = rng.choice(&round) else {
        return Edit::Expand(vertex, Vec::new(), spot);
    };
    match rng.usize(..10) {
        0..=3 => {
            let face = subdivision.edge_faces(edge).unwrap()[rng.usize(..2)];
            let ring = subdivision.face_ring(face).unwrap();
            let mut other = *rng.choice(&ring).unwrap();
            if hubs && rng.bool() {
                let top = ring.iter().max_by_key(|it| height(model.vertices[it]));
                (vertex, other) = (ring[0], *top.unwrap());
            } else if rng.usize(..8) == 0 {
                other = *rng.choice(model.vertices.keys()).unwrap();
            }
            through.truncate(rng.usize(..4) * rng.usize(..2));
            through.sort_by_key(|&spot| height(spot));
            if height(model.vertices[&other]) < height(model.vertices[&vertex]) {
                through.reverse();
            }
            let is_named = ring.contains(&other) && rng.usize(..4) == 0;
            Edit::Insert(is_named.then_some(face), [vertex, other], through)
        }
        4 => {
            let (mut chain, side) = (vec![edge], rng.usize(..2));
            while rng.bool() {
                let end = model.edges[&chain[chain.len() - 1]][side];
                let onward = model.edges.iter().find(|it| it.1[1 - side] == end);
                chain.extend(onward.map(|it| it.0));
            }
            Edit::Remove(chain)
        }
        5..=7 => {
            let run = round.iter().cycle().skip(rng.usize(..round.len()));
            Edit::Expand(
                vertex,
                run.take(rng.usize(..=round.len())).copied().collect(),
                spot,
            )
        }
        8 => {
            let faces = subdivision.edge_faces(edge).unwrap().into_iter();
            let bounded = faces.filter(|&face| face != subdivision.outer_face());
            let rings = bounded.map(|face| subdivision.face_ring(face).unwrap());
            let opposite = |ring: Vec<VertexId>| {
                let is_other = |end: &VertexId| *end != vertex && ring.contains(end);
                let side = model.edges.iter().find(|it| it.1.iter().all(is_other));
                side.filter(|_| ring.len() == 3).map(|it| *it.0)
            };
            let at = if rng.bool() { spot } else { (x, y) };
            Edit::Contract(edge, vertex, at, rings.filter_map(opposite).collect())
        }
        _ => Edit::Move(vertex, spot),
    }
}

fn apply(subdivision: &mut Monotone, edit: &Edit, frame: Frame) -> taut::Result<Made> {
    let nothing = |()| Made::default();
    match edit {
        Edit::Insert(face, [from, to], through) if through.is_empty() => Ok((
            Vec::new(),
            vec![subdivision.insert_edge(*face, *from, *to)?],
        )),
        Edit::Insert(face, [from, to], through) => {
            let points: Vec<_> = through.iter().map(|&spot| frame.point(spot)).collect();
            let edges = subdivision.insert_chain(*face, *from, *to, &points)?;
            let ends = |edge| subdivision.edge_ends(edge).unwrap();
            let side = usize::from(ends(edges[0])[0] == *from);
            let vertices = edges[..through.len()].iter().map(|&edge| ends(edge)[side]);
            Ok((vertices.collect(), edges))
        }
        Edit::Remove(chain) if chain.len() == 1 => subdivision.remove_edge(chain[0]).map(nothing),
        Edit::Remove(chain) => subdivision.remove_chain(chain).map(nothing),
        Edit::Expand(vertex, run, at) => {
            let moved = run.first().map(|&first| [first, run[run.len() - 1]]);
            let (vertex, edge) = subdivision.expand_vertex(*vertex, frame.point(*at), moved)?;
            Ok((vec![vertex], vec![edge]))
        }
        Edit::Contract(edge, kept, at, _) => subdivision
            .contract_edge(*edge, *kept, frame.point(*at))
            .map(nothing),
        Edit::Move(vertex, to) => subdivision
            .move_vertex(*vertex, frame.point(*to))
            .map(nothing),
    }
}

/// The drawing that an edit asks for, or `None` if it would leave an edge without an end.
fn predict(old: &Model, edit: &Edit, (vertices, edges): &Made) -> Option<Model> {
    let mut model = old.clone();
    let join = |model: &mut Model, edge: EdgeId, mut ends: [VertexId; 2]| {
        ends.sort_by_key(|end| height(model.vertices[end]));
        model.edges.insert(edge, ends);
    };
    let hand_over = |model: &mut Model, edges: &[EdgeId], from: VertexId, to: VertexId| {
        let ends = model.edges.iter_mut().filter(|it| edges.contains(it.0));
        let ends = ends.flat_map(|it| it.1).filter(|end| **end == from);
        ends.for_each(|end| *end = to);
    };
    match edit {
        Edit::Insert(_, [from, to], through) => {
            model.vertices.extend(vertices.iter().zip(through));
            let path = [&[*from], &vertices[..through.len()], &[*to]].concat();
            for (ends, &edge) in path.windows(2).zip(edges) {
                join(&mut model, edge, [ends[0], ends[1]]);
            }
        }
        Edit::Remove(chain) => {
            model.edges.retain(|edge, _| !chain.contains(edge));
            let inner = |it: &VertexId| chain.iter().filter(|e| old.edges[e].contains(it)).count();
            model.vertices.retain(|vertex, _| inner(vertex) < 2);
        }
        Edit::Expand(vertex, run, at) => {
            model.vertices.insert(vertices[0], *at);
            hand_over(&mut model, run, *vertex, vertices[0]);
            join(&mut model, edges[0], [*vertex, vertices[0]]);
        }
        Edit::Contract(edge, kept, at, doubled) => {
            model.edges.retain(|edge, _| !doubled.contains(edge));
            model.vertices.insert(*kept, *at);
            let gone = model
                .edges
                .remove(edge)?
                .into_iter()
                .find(|it| it != kept)?;
            model.vertices.remove(&gone);
            hand_over(&mut model, &old.edges_at(gone), gone, *kept);
        }
        Edit::Move(vertex, to) => _ = model.vertices.insert(*vertex, *to),
    }
    let mut ends = model.edges.values().flatten();
    let is_whole = ends.all(|end| model.vertices.contains_key(end));
    is_whole.then_some(model)
}

/// Whether a refusal has a reason, although the drawing asked for is a valid one.
fn is_excused(old: &Model, new: &Model, edit: &Edit, error: &Error) -> bool {
    match edit {
        Edit::Insert(Some(_), ..) if matches!(error, Error::InvalidArgument(_)) => true,
        Edit::Insert(_, ends, through) => {
            let [from, to] = ends.map(|end| old.vertices[&end]);
            let path = [&[from], &through[..], &[to]].concat();
            !path.is_sorted_by_key(|&it| height(it))
                && !path.iter().rev().is_sorted_by_key(|&it| height(it))
        }
        Edit::Remove(_) => false,
        Edit::Contract(_, kept, ..)
            if extremes(new, kept).any(|it| !extremes(old, kept).any(|was| was == it)) =>
        {
            true
        }
        // These must also keep the order of the edges round each vertex.
        _ => !keeps_order(old, new, edit),
    }
}

/// The lowest and the highest vertex, but for one.
fn extremes(model: &Model, but: &VertexId) -> impl Iterator<Item = VertexId> {
    let heights = || model.vertices.iter().map(|(&id, &spot)| (height(spot), id));
    let both = [heights().min(), heights().max()].into_iter().flatten();
    both.map(|it| it.1).filter(move |it| it != but)
}

fn keeps_order(old: &Model, new: &Model, edit: &Edit) -> bool {
    // The edges round a vertex, or round both ends of an edge, and whether each rises from there.
    let round = |model: &Model, vertex: VertexId, through: Option<EdgeId>| {
        let rises = |edge: EdgeId, from: VertexId| (edge, model.edges[&edge][0] == from);
        let mut all = Vec::new();
        for edge in model.edges_at(vertex) {
            if Some(edge) != through {
                all.push(rises(edge, vertex));
                continue;
            }
            let far = model.edges[&edge][usize::from(rises(edge, vertex).1)];
            let beyond = model.edges_at(far).repeat(2).into_iter();
            let beyond = beyond.skip_while(|&it| it != edge).skip(1);
            all.extend(beyond.take_while(|&it| it != edge).map(|it| rises(it, far)));
        }
        all
    };
    let only_in = |one: &Model, other: &Model| {
        let mut edges = one.edges.keys().copied();
        edges.find(|edge| !other.edges.contains_key(edge))
    };
    let old = &mut old.clone();
    if let Edit::Contract(.., doubled) = edit {
        old.edges.retain(|edge, _| !doubled.contains(edge));
    }
    let (gone, made) = (only_in(old, new), only_in(new, old));
    if let (Edit::Expand(vertex, run, _), Some(made)) = (edit, made) {
        let far = new.edges[&made][usize::from(new.edges[&made][0] == *vertex)];
        let (turns, asked) = (new.edges_at(far).repeat(2), [&[made], &run[..]].concat());
        if !turns.windows(asked.len()).any(|it| it == asked) {
            return false;
        }
    }
    let mut shared = old
        .vertices
        .keys()
        .filter(|it| new.vertices.contains_key(it));
    shared.all(|&vertex| {
        let (before, after) = (round(old, vertex, gone), round(new, vertex, made));
        let may_turn =
            matches!(edit, Edit::Expand(at, ..) | Edit::Contract(_, at, ..) if *at == vertex);
        let turns = before.repeat(2);
        before == after || (may_turn && turns.windows(before.len().max(1)).any(|it| it == after))
    })
}

fn run(seed: u64, steps: usize, accepted: &mut [usize; 5]) {
    let (rng, frame) = (&mut Rng::with_seed(seed), Frame::ALL[seed as usize % 3]);
    let (size, hubs) = ([2, 4, 12][rng.usize(..3)], seed % 4 == 3);
    let mut segments = vec![[(0, 0); 2]];
    if hubs {
        let spokes = |x: i64| [[(0, -8), (2 * x, 0)], [(2 * x, 0), (0, 8)]];
        segments = (-12..=12).step_by(2).flat_map(spokes).collect();
    }
    let segments: Vec<_> = (segments.iter().map(|it| it.map(|end| frame.point(end)))).collect();
    let mut subdivision = Monotone::from_segments(&segments).unwrap();
    let (mut model, size) = (Model::of(&subdivision, frame), if hubs { 12 } else { size });
    for step in 0..steps {
        let edit = choose(&model, &subdivision, size, hubs, rng);
        let context = format!("seed {seed}, step {step}: {edit:?} in {model:?}");
        let mut edited = subdivision.clone();
        let outcome = apply(&mut edited, &edit, frame);
        let unused = ((1..4).map(VertexId).collect(), (1..5).map(EdgeId).collect());
        let asked = predict(&model, &edit, outcome.as_ref().unwrap_or(&unused));
        if let Err(error) = outcome {
            let valid = asked.filter(Model::is_valid);
            let is_right = valid.is_none_or(|new| is_excused(&model, &new, &edit, &error));
            assert!(is_right, "{error}, {context}");
            if let (Edit::Insert(Some(face), ends, through), Error::InvalidArgument(_)) =
                (&edit, error)
            {
                let (mut free, anywhere) =
                    (edited.clone(), Edit::Insert(None, *ends, through.clone()));
                let (_, edges) = apply(&mut free, &anywhere, frame).unwrap();
                assert!(
                    !free.edge_faces(edges[0]).unwrap().contains(face),
                    "{context}"
                );
            }
            assert_eq!(
                (Model::of(&edited, frame), edited.check()),
                (model.clone(), Ok(()))
            );
            assert!(edited.faces().eq(subdivision.faces()), "{context}");
            subdivision = edited;
            continue;
        }
        let asked = asked.expect(&context);
        assert_eq!(Model::of(&edited, frame), asked, "{context}");
        let is_rewired = matches!(edit, Edit::Insert(..) | Edit::Remove(_));
        let is_sound = asked.is_valid() && (is_rewired || keeps_order(&model, &asked, &edit));
        assert_eq!(
            edited.check().is_ok(),
            is_sound,
            "{:?}, {context}",
            edited.check()
        );
        if is_sound {
            let kept = edited
                .faces()
                .filter(|&it| subdivision.face_ring(it).is_ok());
            assert_eq!(
                kept.count(),
                edited.face_count().min(subdivision.face_count())
            );
            (model, subdivision) = (asked, edited);
            let mut coordinate = || rng.i64(-2 * size - 1..=2 * size + 1);
            let mut spots = [(); 12].map(|()| (coordinate(), coordinate())).to_vec();
            for [a, b] in model.edges.keys().step_by(5).map(|&it| model.segment(it)) {
                spots.extend([a, b, ((a.0 + b.0) / 2, (a.1 + b.1) / 2)]);
            }
            model.compare(&subdivision, frame, &spots);
            accepted[match edit {
                Edit::Insert(..) => 0,
                Edit::Remove(..) => 1,
                Edit::Expand(..) => 2,
                Edit::Contract(..) => 3,
                Edit::Move(..) => 4,
            }] += 1;
        }
    }
}

#[test]
fn edits_and_answers_match_brute_force() {
    let mut accepted = [0; 5];
    seeds(48).for_each(|seed| run(seed, 400, &mut accepted));
    assert!(accepted.iter().all(|&count| count > seeds(48).count()));
}

#[test]
fn edits_that_ignore_crossings_break_nothing_but_the_drawing() {
    let mut tangles = 0;
    for seed in seeds(30) {
        let (rng, frame) = (&mut Rng::with_seed(seed), Frame::Plain);
        let spokes = |x: i64| [[(0, -8), (2 * x, 0)], [(2 * x, 0), (0, 8)]];
        let segments = (-12..=12)
            .flat_map(spokes)
            .map(|it| it.map(|end| frame.point(end)));
        let mut subdivision = Monotone::from_segments(&segments.collect::<Vec<_>>()).unwrap();
        for _ in 0..600 {
            let mut model = Model::of(&subdivision, frame);
            // The model sorts edges by angle, which needs them to rise.
            let falling = |&it: &EdgeId| {
                !model
                    .segment(it)
                    .is_sorted_by(|&a, &b| height(a) < height(b))
            };
            for edge in model
                .edges
                .keys()
                .copied()
                .filter(falling)
                .collect::<Vec<_>>()
            {
                model.edges.remove(&edge);
            }
            let edit = choose(&model, &subdivision, 12, true, rng);
            if apply(&mut subdivision, &edit, frame).is_ok() {
                let spot = (rng.i64(-24..24), rng.i64(-24..24));
                subdivision.locate(frame.point(spot)).unwrap();
                let verdict = subdivision.check();
                assert!(!matches!(verdict, Err(Error::Corrupt(_))), "seed {seed}");
                tangles += usize::from(verdict.is_err());
            }
        }
    }
    assert!(tangles > 0);
}
