//! Routes for a disc: A* on the tangents between circles round the corners.
//!
//! A state is a *contact*: a corner, the way round it, and where a tangent meets its circle. One
//! cost for each corner is not enough, since the arc to the next tangent depends on that place. A
//! tangent is tested for clearance only when its contact leaves the queue. The corners at its ends
//! always see each other, so the next ones are found by looking.
//!
//! A disc's route is no shorter than a point's. So a point's wave, spread from the goal as far as it
//! is asked, gives the estimates, and few corners off the route are ever left.

mod cast;
mod clearance;
mod expand;
mod outline;
mod passage;
mod snap;
mod tangent;
mod widest;

pub(super) use cast::cast;
pub(super) use clearance::{Flood, Track};
pub(super) use snap::Candidates;
pub(super) use widest::widest;

use super::beam::{Beam, Window};
use super::drive::Frontier;
use super::ends::{Foothold, rounding};
use super::goals::Goals;
use super::mesh::{Mesh, Side, Vertex};
use super::queue::Queue;
use super::sparse::{Blank, Sparse};
use super::wave::{self, Guide, TIE};
use crate::error::Result;
use crate::geom::Point;
use crate::tree::{NONE, push};
use passage::{Passages, Verdict};
use tangent::{Bisector, Circle, Tangent};

/// The most tasks that the point's wave does for one of the disc's, so that a cancel is heard.
const WAVE_TASKS: usize = 256;
/// The edges that each flood of the [passages](passage) crosses for each contact that is settled.
const FLOOD_STEPS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct ContactId(u32);

impl ContactId {
    const NONE: ContactId = ContactId(NONE);
}

#[derive(Clone, Copy)]
struct Contact {
    /// [`Vertex::NONE`] at the start.
    corner: Vertex,
    circle: Circle,
    /// The tangent that leads to it, and the angle that the route has turned by just before that.
    tangent: Tangent,
    turn_before: f64,
    /// Where it is on the circle, from the corner's bisector.
    angle: f64,
    distance: f64,
    parent: ContactId,
    /// Whether the point's wave can reach the corner.
    is_estimated: bool,
    /// Once it is settled: the contact that was settled on this corner before it, and the angles
    /// between which the disc can roll from it.
    sibling: ContactId,
    arc: [f64; 2],
    /// The normal of the last way out that it needs to try, or 0 for no limit.
    last_exit: Point,
}

/// What is known of a corner.
#[derive(Clone, Copy, PartialEq)]
struct Record {
    last_settled: ContactId,
    /// Its range in [`Memory::blocked`], once that has been found.
    blocked: [u32; 2],
}

impl Blank for Record {
    const BLANK: Record = Record {
        last_settled: ContactId::NONE,
        blocked: [NONE; 2],
    };
}

/// The memory of a search, which a thread keeps between queries.
#[derive(Default)]
pub(super) struct Memory {
    pub(super) goals: Goals,
    pub(super) flood: Flood,
    contacts: Vec<Contact>,
    records: Sparse<Record>,
    /// For each corner, where the disc would run into another wall: the angles, and their normals.
    blocked: Vec<(f64, Point)>,
    passages: Passages,
    /// A contact, and a window to carry on from it or else [`Window::NONE`].
    queue: Queue<(ContactId, Window)>,
    waiting: Vec<Beam>,
}

pub(super) struct Search<'a, G> {
    mesh: &'a Mesh,
    pub(super) memory: &'a mut Memory,
    radius: f64,
    /// The first contacts are those of these.
    starts: &'a [Foothold],
    /// As in the wave.
    aim: Option<Point>,
    /// A point's wave from the goals, which has reached the start.
    scout: Option<wave::Search<'a, G>>,
    steps: usize,
}

impl<'a, G: Guide> Search<'a, G> {
    /// Sets out from free footholds, with a memory that has been given its goals.
    pub(super) fn new(
        (mesh, memory): (&'a Mesh, &'a mut Memory),
        (starts, radius): (&'a [Foothold], f64),
        (aim, scout): (Option<Point>, Option<wave::Search<'a, G>>),
    ) -> Result<Self> {
        memory.records.reset(mesh.vertex_count())?;
        memory.contacts.clear();
        memory.blocked.clear();
        memory.queue.clear();
        memory.passages.verdict = Verdict::Met;
        memory.goals.open(mesh, starts)?;
        for start in starts {
            let contact = Contact {
                corner: Vertex::NONE,
                circle: Circle::end(start.point),
                tangent: Tangent {
                    track: Track::at(start.point),
                    play: 0.0,
                },
                turn_before: 0.0,
                angle: 0.0,
                distance: 0.0,
                parent: ContactId::NONE,
                is_estimated: false,
                sibling: ContactId::NONE,
                arc: [0.0; 2],
                last_exit: Point::default(),
            };
            push(&mut memory.contacts, contact)?;
        }
        let mut search = Search {
            mesh,
            memory,
            radius,
            starts,
            aim,
            scout,
            steps: 0,
        };
        (0..starts.len() as u32)
            .try_for_each(|id| search.expand(ContactId(id), 0.0, Window::NONE))?;
        Ok(search)
    }

    /// Lets the search give up as soon as it is plain that none of these goals can be reached.
    pub(super) fn watch_for_parting(&mut self, goals: &[Foothold]) -> Result<()> {
        self.memory.passages.start(self.mesh, [self.starts, goals])
    }

    fn contact(&self, id: ContactId) -> &Contact {
        &self.memory.contacts[id.0 as usize]
    }

    /// The contacts that are settled on a corner.
    fn settled(&self, corner: Vertex) -> impl Iterator<Item = &Contact> {
        let contact = |id: ContactId| self.memory.contacts.get(id.0 as usize);
        let last = contact(self.memory.records.get(corner.index()).last_settled);
        std::iter::successors(last, move |it| contact(it.sibling))
    }

    /// Whether rolling from a settled contact is the shorter way to this one. A tie counts only if that
    /// is onwards, so that the settled contact has all of this one's ways out.
    #[inline]
    fn is_beaten(&self, contact: &Contact) -> bool {
        self.settled(contact.corner).any(|rival| {
            let turn = (contact.angle - rival.angle) * rival.circle.offset;
            let rolled = rival.distance + turn.abs();
            let is_onwards = turn >= 0.0 && rival.circle.offset == contact.circle.offset;
            (rival.arc[0]..=rival.arc[1]).contains(&contact.angle)
                && if is_onwards {
                    rolled <= contact.distance * TIE
                } else {
                    rolled * TIE < contact.distance
                }
        })
    }

    /// A lower bound on the routes through a contact by the point's wave, and whether the wave has
    /// no more to tell.
    #[inline]
    fn scouted(&self, contact: &Contact) -> (f64, bool) {
        let Some(scout) = self.scout.as_ref().filter(|_| contact.is_estimated) else {
            return (0.0, true);
        };
        let (bound, is_final) = scout.bound(contact.corner);
        (contact.distance + bound - self.radius, is_final)
    }

    /// Spreads the wave until it puts a contact behind the others or has reached its corner. Returns the
    /// contact's key, and whether it is due.
    fn estimate(&mut self, contact: &Contact, key: f64) -> Result<(f64, bool)> {
        let (next, (mut bound, mut is_final)) = (self.front(), self.scouted(contact));
        if bound <= next && !is_final {
            // Going a little farther than needed keeps contacts from taking turns in tiny steps.
            let detour = self
                .scout
                .as_ref()
                .map_or(0.0, |it| it.front() - it.goals().nearest);
            let enough = next + detour.max(0.0) / 8.0;
            for _ in 0..WAVE_TASKS {
                self.scout.as_mut().map_or(Ok(()), Frontier::advance)?;
                self.steps += 1;
                (bound, is_final) = self.scouted(contact);
                if is_final || bound > enough {
                    break;
                }
            }
        }
        Ok((key.max(bound), is_final && bound <= next.max(key)))
    }

    /// The angles between which a disc can roll round a corner, from one at which it is free, each with
    /// its normal if it is finite. Any wall that it would run into between two free angles has its
    /// nearest point in the sector that the disc sweeps, so those points are enough.
    fn arc(&mut self, corner: Vertex, angle: f64) -> Result<[(f64, Option<Point>); 2]> {
        let (
            mesh,
            Memory {
                flood,
                records,
                blocked,
                ..
            },
        ) = (self.mesh, &mut *self.memory);
        let mut record = records.get(corner.index());
        if record.blocked[0] == NONE {
            let (first, point, reach) = (blocked.len(), mesh.point(corner), 2.0 * self.radius);
            let (bisector, seeds) = (Bisector::of(mesh, corner), (mesh, mesh.corner_fan(corner)));
            flood.walls_near(seeds, (point, reach), false, |wall, nearest| {
                let ([a, b], gap) = (mesh.segment(wall), nearest.norm());
                // Of the angle at which the point is inside the disc by just the rounding distance.
                let cos = gap / reach + rounding([point, a, b]) / gap;
                if cos < 1.0 {
                    let (sin, towards) = (((1.0 - cos) * (1.0 + cos)).sqrt(), nearest.unit());
                    let turned = |sin| {
                        Point::default()
                            .advanced(cos, towards)
                            .advanced(sin, towards.quarter_turned())
                    };
                    for normal in [turned(sin), turned(-sin)]
                        .into_iter()
                        .filter(|&it| bisector.faces(it))
                    {
                        push(blocked, (bisector.angle_to(normal), normal))?;
                    }
                }
                Ok(())
            })?;
            record.blocked = [first as u32, blocked.len() as u32];
            records.set(corner.index(), record)?;
        }
        let mut arc = [(f64::NEG_INFINITY, None), (f64::INFINITY, None)];
        for &(at, normal) in &blocked[record.blocked[0] as usize..record.blocked[1] as usize] {
            if arc[0].0 < at && at < arc[1].0 {
                arc[usize::from(at >= angle)] = (at, Some(normal));
            }
        }
        Ok(arc)
    }

    /// The normal at which the ways out of a contact end: where its arc does, or at a settled contact
    /// ahead that is no longer, and has the ways out from there on.
    fn last_exit(&self, contact: &Contact, arc: [(f64, Option<Point>); 2]) -> Option<Point> {
        let offset = contact.circle.offset;
        let mut last = arc[usize::from(offset > 0.0)];
        for rival in self
            .settled(contact.corner)
            .filter(|it| it.circle.offset == offset)
        {
            let turn = (rival.angle - contact.angle) * offset;
            if turn >= 0.0
                && (last.0 - rival.angle) * offset > 0.0
                && rival.distance <= (contact.distance + turn) * TIE
            {
                last = (rival.angle, Some(rival.tangent.normal(rival.circle)));
            }
        }
        last.1
    }
}

impl<G: Guide> Frontier for Search<'_, G> {
    #[inline]
    fn front(&self) -> f64 {
        self.memory.queue.least()
    }

    fn advance(&mut self) -> Result<()> {
        let Some((key, (id, window))) = self.memory.queue.pop() else {
            return Ok(());
        };
        self.steps += 1;
        if window.side != Side::NONE {
            return self.expand(id, key, window);
        }
        let contact = *self.contact(id);
        if self.is_beaten(&contact) {
            return Ok(());
        }
        let (key, is_due) = self.estimate(&contact, key)?;
        if key == f64::INFINITY {
            return Ok(());
        } else if !is_due {
            return self.memory.queue.push(key, (id, Window::NONE));
        }
        // Most tangents that are blocked are so near one of their ends, and this one is new.
        let (mesh, corner) = (self.mesh, contact.corner);
        if !self.memory.flood.is_clear(
            (mesh, mesh.corner_fan(corner)),
            &contact.tangent.track,
            self.radius,
        )? {
            return Ok(());
        }
        let arc = self.arc(corner, contact.angle)?;
        let (last_exit, arc) = (self.last_exit(&contact, arc), arc.map(|end| end.0));
        let mut record = self.memory.records.get(corner.index());
        let settled = &mut self.memory.contacts[id.0 as usize];
        (settled.arc, settled.sibling) = (arc, std::mem::replace(&mut record.last_settled, id));
        settled.last_exit = last_exit.unwrap_or_default();
        self.memory.records.set(corner.index(), record)?;
        self.expand(id, key, Window::NONE)?;
        let Memory {
            passages,
            goals,
            queue,
            ..
        } = &mut *self.memory;
        passages.spread((mesh, goals), self.radius, FLOOD_STEPS)?;
        if passages.verdict == Verdict::Parted {
            queue.clear();
        }
        Ok(())
    }

    fn goals(&self) -> &Goals {
        &self.memory.goals
    }

    fn steps(&self) -> usize {
        self.steps
    }
}
