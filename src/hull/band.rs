//! Immutable sequences of sites joined by geodesics. They share nodes, so a face's hull can take
//! over a long stretch of another hull in O(log n).

use std::sync::Arc;

use crate::error::Result;
use crate::geom::Point;
use crate::work;

const LONGEST_RUN: usize = 32;

/// The geodesic from one site to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Link {
    pub(super) length: f64,
    pub(super) turns: u32,
}

impl Link {
    pub(super) fn straight(from: Point, to: Point) -> Self {
        let length = from.distance(to);
        Link { length, turns: 0 }
    }
}

/// An AVL tree of at least one site.
#[derive(Clone, Debug)]
pub(super) struct Band(Arc<Node>);

#[derive(Debug)]
struct Node {
    len: u32,
    height: u32,
    turns: usize,
    length: f64,
    body: Body,
}

#[derive(Debug)]
enum Body {
    /// Sites whose links are all straight.
    Run(Box<[Point]>),
    Pair(Band, Link, Band),
}

impl Band {
    /// Sites with straight links.
    pub(super) fn straight(sites: &[Point]) -> Band {
        if sites.len() > LONGEST_RUN {
            let (first, second) = sites.split_at(sites.len() / 2);
            let link = Link::straight(first[first.len() - 1], second[0]);
            return Band::straight(first).join(link, Band::straight(second));
        }
        Band(Arc::new(Node {
            len: sites.len() as u32,
            height: 0,
            turns: 0,
            length: (sites.windows(2)).fold(0.0, |sum, pair| sum + pair[0].distance(pair[1])),
            body: Body::Run(sites.into()),
        }))
    }

    fn pair(first: Band, link: Link, second: Band) -> Band {
        work::tick();
        let (a, b) = (&first.0, &second.0);
        Band(Arc::new(Node {
            len: a.len + b.len,
            height: a.height.max(b.height) + 1,
            turns: a.turns + link.turns as usize + b.turns,
            length: a.length + link.length + b.length,
            body: Body::Pair(first, link, second),
        }))
    }

    pub(super) fn len(&self) -> u32 {
        self.0.len
    }

    pub(super) fn turns(&self) -> usize {
        self.0.turns
    }

    pub(super) fn length(&self) -> f64 {
        self.0.length
    }

    fn height(&self) -> u32 {
        self.0.height
    }

    fn parts(&self) -> (Band, Link, Band) {
        match &self.0.body {
            Body::Pair(first, link, second) => (first.clone(), *link, second.clone()),
            Body::Run(_) => unreachable!("a run is lower than any other band"),
        }
    }

    pub(super) fn site(&self, mut index: u32) -> Point {
        let mut band = self;
        loop {
            work::tick();
            band = match &band.0.body {
                Body::Run(sites) => return sites[index as usize],
                Body::Pair(first, ..) if index < first.len() => first,
                Body::Pair(first, _, second) => {
                    index -= first.len();
                    second
                }
            };
        }
    }

    pub(super) fn first(&self) -> Point {
        self.site(0)
    }

    pub(super) fn last(&self) -> Point {
        self.site(self.len() - 1)
    }

    /// A run goes all the way down to its neighbour, so that short ones grow together.
    pub(super) fn join(self, link: Link, next: Band) -> Band {
        let towers = |a: &Band, b: &Band| a.height() > b.height() + u32::from(b.height() > 0);
        if towers(&self, &next) {
            let (first, inner, second) = self.parts();
            return Band::balanced(first, inner, second.join(link, next));
        }
        if towers(&next, &self) {
            let (first, inner, second) = next.parts();
            return Band::balanced(self.join(link, first), inner, second);
        }
        match (&self.0.body, &next.0.body) {
            (Body::Run(a), Body::Run(b)) if link.turns == 0 && a.len() + b.len() <= LONGEST_RUN => {
                let mut sites = [Point::default(); LONGEST_RUN];
                sites[..a.len()].copy_from_slice(a);
                sites[a.len()..][..b.len()].copy_from_slice(b);
                Band::straight(&sites[..a.len() + b.len()])
            }
            _ => Band::pair(self, link, next),
        }
    }

    /// The heights differ by two at most.
    fn balanced(first: Band, link: Link, second: Band) -> Band {
        if first.height() > second.height() + 1 {
            let (outer, near, inner) = first.parts();
            if outer.height() >= inner.height() {
                return Band::pair(outer, near, Band::pair(inner, link, second));
            }
            let (a, middle, b) = inner.parts();
            Band::pair(
                Band::pair(outer, near, a),
                middle,
                Band::pair(b, link, second),
            )
        } else if second.height() > first.height() + 1 {
            let (inner, near, outer) = second.parts();
            if outer.height() >= inner.height() {
                return Band::pair(Band::pair(first, link, inner), near, outer);
            }
            let (a, middle, b) = inner.parts();
            Band::pair(
                Band::pair(first, link, a),
                middle,
                Band::pair(b, near, outer),
            )
        } else {
            Band::pair(first, link, second)
        }
    }

    /// The sites from `start` up to, and without, `end`.
    pub(super) fn slice(&self, start: u32, end: u32) -> Band {
        match &self.0.body {
            _ if end - start == self.len() => self.clone(),
            Body::Run(sites) => Band::straight(&sites[start as usize..end as usize]),
            Body::Pair(first, link, second) => match first.len() {
                middle if end <= middle => first.slice(start, end),
                middle if start >= middle => second.slice(start - middle, end - middle),
                middle => (first.slice(start, middle)).join(*link, second.slice(0, end - middle)),
            },
        }
    }

    /// Visits runs of sites in order, each with the number of turns on the link that follows it.
    pub(super) fn visit(
        &self,
        turns_after: u32,
        visit: &mut impl FnMut(&[Point], u32) -> Result<()>,
    ) -> Result<()> {
        match &self.0.body {
            Body::Run(sites) => visit(sites, turns_after),
            Body::Pair(first, link, second) => {
                first.visit(link.turns, visit)?;
                second.visit(turns_after, visit)
            }
        }
    }
}
