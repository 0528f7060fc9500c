//! Turns segments that cross, touch and overlap into paths that meet only at their vertices.
//!
//! A path goes through the input vertices on its segment and through its rounded crossings, but
//! for those within a [`bundle`]. The pieces between them may cross again. Then each of the two paths is told of the other's vertices:
//! it goes through one whose cell its segment meets, passes any other on the side that its segment
//! does, and is pulled taut. This is shortest-path rounding (Milenkovic 2000), done on demand.
//!
//! Rounding is monotone in x and in y, so it deforms the plane without making segments cross, and
//! pulling paths taut makes no crossing either. Two paths that know each other's vertices therefore
//! do not cross. Each round tells some path of another vertex and none makes a vertex but for a
//! crossing of two segments, so the rounds end. A path strays from its segment no farther than the
//! vertices that it must go through, which is half a cell.

mod bundle;
mod strand;
#[cfg(test)]
mod tests;

pub(crate) use bundle::{BUNDLE, follows, grazes};
pub(crate) use strand::{ordered, rank};

use crate::error::{Result, ensure};
use crate::geom::{Crossing, Point, segments_cross};
use crate::sweep::{Meeting, find_meetings};
use crate::tree::{collected, filled, push, with_capacity};
use crate::work;
use strand::Strand;

/// Segments, or stretches of them, that are being noded. Each is a strand, numbered from 0.
#[derive(Default)]
pub(crate) struct Noder {
    strands: Vec<Strand>,
    points: Vec<Point>,
}

/// The distinct pieces of all paths, each with the strands that run along it.
pub(crate) struct Pieces {
    /// Each [`ordered`], and all sorted.
    pub(crate) ends: Vec<[Point; 2]>,
    starts: Vec<usize>,
    strands: Vec<u32>,
}

impl Pieces {
    pub(crate) fn strands(&self, piece: usize) -> &[u32] {
        &self.strands[self.starts[piece]..self.starts[piece + 1]]
    }

    /// The number of the piece between two points, if there is one.
    pub(crate) fn find(&self, ends: [Point; 2]) -> Option<usize> {
        let key = |ends: &[Point; 2]| ends.map(Point::key);
        let found = self.ends.binary_search_by_key(&key(&ordered(ends)), key);
        found.ok()
    }
}

impl Noder {
    /// Adds a whole segment. One of no length is a vertex, and not a strand.
    pub(crate) fn add_segment(&mut self, ends: [Point; 2]) -> Result<()> {
        if ends[0] == ends[1] {
            self.add_point(ends[0])
        } else {
            self.add_stretch(ordered(ends), ordered(ends))
        }
    }

    /// Adds the stretch of an [`ordered`] segment between the roundings of two of its points.
    pub(crate) fn add_stretch(&mut self, segment: [Point; 2], span: [Point; 2]) -> Result<()> {
        work::checkpoint()?;
        push(&mut self.strands, Strand::new(segment, span))
    }

    pub(crate) fn add_point(&mut self, point: Point) -> Result<()> {
        push(&mut self.points, point)
    }

    /// How many strands and points have been added.
    pub(crate) fn size(&self) -> usize {
        self.strands.len() + self.points.len()
    }

    pub(crate) fn points(&self) -> &[Point] {
        &self.points
    }

    /// Leads a strand through the rounding of a point of its segment, if that is on its stretch.
    pub(crate) fn pin(&mut self, strand: u32, point: Point) -> Result<()> {
        self.strands[strand as usize].pin(point)
    }

    /// The vertices of a strand, from the earlier end of its segment on.
    pub(crate) fn path(&self, strand: u32) -> impl Iterator<Item = Point> {
        self.strands[strand as usize].path()
    }

    /// Nodes the strands, which are whole and untouched, in O((n + crossings) log n) and as much
    /// again for each round of repair.
    pub(crate) fn node(&mut self) -> Result<Pieces> {
        let pieces = self.pieces()?;
        let (mut met, mut grazings) = (false, Vec::new());
        let mut grazed = filled(pieces.ends.len(), 0)?;
        let is_bundled =
            |grazed: &[usize], pair: [u32; 2]| pair.iter().any(|&it| grazed[it as usize] > BUNDLE);
        find_meetings(&pieces.ends, &self.points, |meeting| {
            let (segments, point) = match &meeting {
                &Meeting::Crossing(pair @ [a, b], point)
                    if grazes(pieces.ends[a as usize], pieces.ends[b as usize]) =>
                {
                    met = true;
                    pair.iter().for_each(|&it| grazed[it as usize] += 1);
                    return match is_bundled(&grazed, pair) {
                        true => Ok(()),
                        false => push(&mut grazings, (pair, point)),
                    };
                }
                Meeting::Crossing(pair, point) => (&pair[..], *point),
                Meeting::Through(segment, point) => (std::slice::from_ref(segment), *point),
                Meeting::Start { .. } => return Ok(()),
            };
            met = true;
            pin_pieces(&mut self.strands, &pieces, segments, point)
        })?;
        for (pair, point) in grazings {
            if !is_bundled(&grazed, pair) {
                pin_pieces(&mut self.strands, &pieces, &pair, point)?;
            }
        }
        if !met {
            return Ok(pieces);
        }
        drop(pieces);
        self.settle()
    }

    /// Repairs the paths until they meet only at their vertices.
    pub(crate) fn settle(&mut self) -> Result<Pieces> {
        loop {
            self.tighten()?;
            let pieces = self.pieces()?;
            let (mut crossings, mut news) = (Vec::new(), Vec::new());
            find_meetings(&pieces.ends, &self.points, |meeting| match meeting {
                Meeting::Crossing(pair, _) => push(&mut crossings, pair),
                Meeting::Through(piece, point) => {
                    self.tell(pieces.strands(piece as usize), point, &mut news)
                }
                Meeting::Start { .. } => Ok(()),
            })?;
            if crossings.is_empty() && news.is_empty() {
                return Ok(pieces);
            }
            self.introduce(&pieces, &crossings, &mut news)?;
            if news.is_empty() {
                self.pin_crossings(&pieces, &crossings, &mut news)?;
            }
            self.heed(news)?;
        }
    }

    /// Makes strands heed what they have been [told](Noder::tell).
    pub(crate) fn heed(&mut self, news: Vec<(u32, Point)>) -> Result<()> {
        (news.into_iter()).try_for_each(|(strand, point)| self.strands[strand as usize].heed(point))
    }

    fn tighten(&mut self) -> Result<()> {
        (self.strands.iter_mut()).try_for_each(|strand| {
            work::checkpoint_after(16)?;
            strand.tighten()
        })
    }

    fn pin_count(&mut self) -> Result<usize> {
        self.tighten()?;
        Ok(self.strands.iter().map(Strand::pin_count).sum())
    }

    fn pieces(&self) -> Result<Pieces> {
        let mut all = with_capacity(self.strands.iter().map(|s| s.path().count() - 1).sum())?;
        for (strand, number) in self.strands.iter().zip(0u32..) {
            work::checkpoint()?;
            let steps = strand.path().zip(strand.path().skip(1));
            all.extend(
                steps
                    .inspect(|_| work::tick())
                    .map(|(a, b)| (ordered([a, b]), number)),
            );
        }
        work::sort_by_key(&mut all, |&([a, b], strand)| (a.key(), b.key(), strand))?;
        let is_start = |&i: &usize| i == 0 || i == all.len() || all[i - 1].0 != all[i].0;
        let starts = collected((0..=all.len()).filter(is_start))?;
        Ok(Pieces {
            ends: work::collected(starts[..starts.len() - 1].iter().map(|&i| all[i].0))?,
            strands: collected(all.iter().map(|&(_, strand)| strand))?,
            starts,
        })
    }

    /// Lists a vertex for each of these settled strands to which it is news.
    pub(crate) fn tell(
        &self,
        strands: &[u32],
        point: Point,
        news: &mut Vec<(u32, Point)>,
    ) -> Result<()> {
        for &strand in strands {
            work::checkpoint()?;
            if self.strands[strand as usize].overlooks(point) {
                push(news, (strand, point))?;
            }
        }
        Ok(())
    }

    /// Tells the strands of each piece of the vertices round the pieces that cross it.
    fn introduce(
        &self,
        pieces: &Pieces,
        crossings: &[[u32; 2]],
        news: &mut Vec<(u32, Point)>,
    ) -> Result<()> {
        let mut pairs = collected(crossings.iter().flat_map(|&[a, b]| [[a, b], [b, a]]))?;
        work::sort_by(&mut pairs, Ord::cmp)?;
        let (mut points, mut sightings) = (Vec::new(), Vec::new());
        for crossers in pairs.chunk_by(|a, b| a[0] == b[0]) {
            work::checkpoint()?;
            let piece = crossers[0][0] as usize;
            points.clear();
            for &strand in pieces.strands(piece) {
                self.strands[strand as usize].path_round(pieces.ends[piece], &mut points)?;
            }
            points.sort_unstable_by_key(|point| point.key());
            points.dedup();
            for &[_, crosser] in crossers {
                sightings.try_reserve(points.len())?;
                sightings.extend(points.iter().map(|&point| (crosser, point)));
            }
        }
        work::sort_by_key(&mut sightings, |&(piece, point)| (piece, point.key()))?;
        sightings.dedup();
        sightings
            .into_iter()
            .try_for_each(|(piece, point)| self.tell(pieces.strands(piece as usize), point, news))
    }

    /// Paths that know each other and still cross belong to segments that cross there. Of those that
    /// graze, one pair is enough: most of the others can meet at its vertex too.
    fn pin_crossings(
        &mut self,
        pieces: &Pieces,
        crossings: &[[u32; 2]],
        news: &mut Vec<(u32, Point)>,
    ) -> Result<()> {
        let (mut pins, mut is_served) = (Vec::new(), filled(pieces.ends.len(), false)?);
        for pair in crossings
            .iter()
            .map(|pair| pair.map(|piece| piece as usize))
        {
            if pair.iter().any(|&piece| is_served[piece]) {
                continue;
            }
            let [firsts, seconds] = pair.map(|piece| pieces.strands(piece));
            for (a, b) in firsts
                .iter()
                .flat_map(|&a| seconds.iter().map(move |&b| (a, b)))
            {
                let [s, t] = [a, b].map(|strand| &self.strands[strand as usize]);
                if !segments_cross(s.segment, t.segment) {
                    continue;
                }
                let point = Crossing::of(s.segment, t.segment).point;
                push(&mut pins, ([a, b], point))?;
                if grazes(s.segment, t.segment) && (s.overlooks(point) || t.overlooks(point)) {
                    for piece in pair {
                        is_served[piece] = true;
                        self.tell(pieces.strands(piece), point, news)?;
                    }
                    break;
                }
            }
        }
        let before = self.pin_count()?;
        for (strands, point) in pins {
            strands
                .into_iter()
                .try_for_each(|strand| self.pin(strand, point))?;
        }
        let [from, to] = pieces.ends[crossings[0][0] as usize];
        ensure!(
            self.pin_count()? > before,
            "the piece {from}-{to} cannot be noded"
        );
        Ok(())
    }
}

/// Leads the strands along some pieces through a point.
fn pin_pieces(strands: &mut [Strand], pieces: &Pieces, which: &[u32], point: Point) -> Result<()> {
    let mut along = which
        .iter()
        .flat_map(|&piece| pieces.strands(piece as usize));
    along.try_for_each(|&strand| strands[strand as usize].pin(point))
}
