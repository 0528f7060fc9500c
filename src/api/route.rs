//! Routes for a traveller with a size. docs/routes.md has their rules.

use std::cell::Cell;

use super::query::validated_ray;
use super::{Hit, Location, Map};
use crate::batch::validate;
use crate::error::{Error, Result};
use crate::geom::{MAX_COORDINATE, MIN_COORDINATE, Point, flushed};
use crate::route::{Progress, Route, RouteOutcome, Stopped, Terrain, Traveller};
use crate::shape::Filter;
use crate::topology::edge_of;
use crate::tree::{collected, filled};

/// The finest tolerance of arcs, as a share of the radius. A half turn then has 2,048 points.
const FINEST_TOLERANCE: f64 = 1e-6;

/// A larger disc could touch the frame that lies beyond the range of coordinates.
const MAX_RADIUS: f64 = 1e42;

/// Who travels, and how to search. Start from `RouteOptions::default()`, which is a point that every
/// edge stops.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct RouteOptions<'a> {
    /// The traveller is a disc, whose centre stays this far from whatever blocks. 0 by default.
    pub radius: f64,
    /// How far a start that is not free, or a goal that cannot be reached, may be moved. 0 by default.
    pub snap: f64,
    /// A longer route counts as none. Infinity by default.
    pub max_length: f64,
    /// The layers whose edges block. All by default.
    pub walls: u32,
    /// The layers whose polygons may not be entered. None by default.
    pub solid: u32,
    /// The layers whose polygons may not be left; 0, the default, for anywhere.
    pub within: u32,
    /// How far the polyline may stand off an arc. 0, the default, is a hundredth of the radius, and
    /// anything under a millionth of the radius counts as that.
    pub arc_tolerance: f64,
    /// The most threads to use, the caller's included; 1 by default. They share the rows of a matrix.
    pub threads: usize,
    /// The most bytes that the index of [`Map::prepare`] keeps. 1 GiB by default.
    pub memory_limit: usize,
    /// Told on the calling thread how much is done, from 0 to 1. `false` cancels the call.
    pub progress: Option<&'a dyn Fn(f64) -> bool>,
}

impl Default for RouteOptions<'_> {
    fn default() -> Self {
        RouteOptions {
            radius: 0.0,
            snap: 0.0,
            max_length: f64::INFINITY,
            walls: u32::MAX,
            solid: 0,
            within: 0,
            arc_tolerance: 0.0,
            threads: 1,
            memory_limit: 1 << 30,
            progress: None,
        }
    }
}

impl RouteOptions<'_> {
    /// Runs a call between the first report and the last.
    fn reporting<T>(&self, call: impl FnOnce(Progress) -> Result<T>) -> Result<T> {
        let reported = Cell::new(0.0);
        let progress = Progress::new(self.progress, &reported);
        progress.report(0.0)?;
        let answer = call(progress)?;
        progress.report(1.0).map(|()| answer)
    }
}

/// The cells at whose centres a field is sampled. Columns run along x and rows along y, both upwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Raster {
    /// The lowest corner of the first cell.
    pub origin: Point,
    /// The side of a cell.
    pub cell_size: f64,
    /// The number of cells in a row.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
}

impl Raster {
    /// The centres, row by row.
    fn centres(self) -> Result<impl ExactSizeIterator<Item = Point>> {
        const MOST_CELLS: usize = 1 << 28;
        let Raster {
            origin,
            cell_size,
            width,
            height,
        } = self;
        let origin = origin.validated("the raster's origin")?;
        if !(MIN_COORDINATE..=MAX_COORDINATE).contains(&cell_size) {
            return invalid(format!(
                "`cell_size` is {cell_size:?}, and must be positive and finite"
            ));
        }
        let Some(cells) = width
            .checked_mul(height)
            .filter(|&cells| cells <= MOST_CELLS)
        else {
            return invalid(format!(
                "a raster has at most {MOST_CELLS} cells, not {width} by {height}"
            ));
        };
        let at = move |column: f64, row: f64| {
            Point::new(
                flushed(origin.x + column * cell_size),
                flushed(origin.y + row * cell_size),
            )
            .normalised()
        };
        at(width as f64, height as f64).validated("the raster's far corner")?;
        Ok(
            (0..cells)
                .map(move |cell| at((cell % width) as f64 + 0.5, (cell / width) as f64 + 0.5)),
        )
    }
}

/// The memory that a map keeps for routes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RouteMemory {
    /// That of the meshes, which loads and queries build as they need them.
    pub mesh_bytes: usize,
    /// That of the indexes from [`Map::prepare`].
    pub index_bytes: usize,
}

/// The state of an index from [`Map::prepare`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preparation {
    /// Whether it has hub labels, which answer for a point without a search, as well as landmarks.
    pub has_labels: bool,
    /// The edges that block now and did not when it was built.
    pub added_walls: usize,
    /// The edges that blocked then and do not now.
    pub removed_walls: usize,
}

fn invalid<T>(message: String) -> Result<T> {
    Err(Error::InvalidArgument(message))
}

fn validated_length(field: &str, value: f64, most: f64) -> Result<f64> {
    if (0.0..=most).contains(&value) {
        return Ok(value + 0.0);
    }
    let range = if most.is_finite() {
        format!("from 0 to {most:e}")
    } else {
        "0 or more".into()
    };
    invalid(format!("`{field}` is {value:?}, and must be {range}"))
}

fn validated_points(points: &[Point], argument: &'static str) -> Result<Vec<Point>> {
    validate(points.len(), |index| points[index].validated(argument))?;
    collected(points.iter().map(|point| point.normalised()))
}

impl Map {
    /// The traveller of [`Map::distance`].
    pub(super) fn point_in(&self, face: Option<u32>) -> Traveller<'_> {
        Traveller {
            terrain: Terrain {
                map: &self.engine,
                shapes: &self.shapes,
                filter: None,
                face,
            },
            meshes: &self.meshes,
            radius: 0.0,
            snap: 0.0,
            max_length: f64::INFINITY,
            arc_tolerance: 0.0,
            forgives: false,
        }
    }

    fn traveller(&self, options: &RouteOptions) -> Result<Traveller<'_>> {
        let RouteOptions {
            walls,
            solid,
            within,
            ..
        } = *options;
        let radius = flushed(validated_length("radius", options.radius, MAX_RADIUS)?);
        let arc_tolerance =
            match validated_length("arc_tolerance", options.arc_tolerance, f64::INFINITY)? {
                0.0 => radius / 100.0,
                given => given.max(radius * FINEST_TOLERANCE),
            };
        let mut traveller = Traveller {
            radius,
            snap: validated_length("snap", options.snap, f64::INFINITY)?,
            max_length: validated_length("max_length", options.max_length, f64::INFINITY)?,
            arc_tolerance,
            forgives: true,
            ..self.point_in(None)
        };
        traveller.terrain.filter = Some(Filter {
            walls,
            solid,
            within,
        });
        Ok(traveller)
    }

    /// The shortest route between two points, or why there is none.
    ///
    /// For a point in a face with few holes this costs what [`Map::distance`] does. Otherwise it is a
    /// search of the triangles that a shorter route could pass: about O(m log m) for m of them, and
    /// O(n² log n) at worst. A disc takes a few times as long as a point, and O(n³) at worst.
    ///
    /// ```
    /// use taut::{Map, Point, RouteOptions};
    ///
    /// let map = Map::from_segments(&[[Point::new(0.0, -1.0), Point::new(0.0, 1.0)]])?;
    /// let mut options = RouteOptions::default();
    /// options.radius = 1.0;
    /// let route = map.route(Point::new(-3.0, 0.0), Point::new(3.0, 0.0), &options)?;
    /// assert_eq!(format!("{:.6}", route.length), "7.287002");
    /// assert_eq!(route.arcs.len(), 1);
    /// # Ok::<(), taut::Error>(())
    /// ```
    pub fn route(&self, from: Point, to: Point, options: &RouteOptions) -> Result<Route> {
        self.route_to_nearest(from, &[to], options)
    }

    /// The shortest route to any of some goals, from one search. [`Route::goal`] says which.
    pub fn route_to_nearest(
        &self,
        from: Point,
        to: &[Point],
        options: &RouteOptions,
    ) -> Result<Route> {
        let mut route = Route::default();
        self.route_into(from, to, options, &mut route)
            .map(|()| route)
    }

    /// [`Map::route_to_nearest`] into a route whose lists are used again.
    pub fn route_into(
        &self,
        from: Point,
        to: &[Point],
        options: &RouteOptions,
        route: &mut Route,
    ) -> Result<()> {
        let find = |route: &mut Route| {
            let (traveller, from) = (self.traveller(options)?, from.validated("the start")?);
            let to = match to {
                [only] => &[only.validated("the goal")?][..],
                _ => &validated_points(to, "the goal")?,
            };
            options.reporting(|progress| traveller.route(from, to, progress, route))
        };
        find(route).inspect_err(|_| route.fail(RouteOutcome::NotConnected))
    }

    /// The length of the route to each goal, or infinity. They share one search, which costs what that
    /// for the farthest would in every direction.
    pub fn route_lengths(
        &self,
        from: Point,
        to: &[Point],
        options: &RouteOptions,
    ) -> Result<Vec<f64>> {
        self.route_matrix(&[from.validated("the start")?], to, options)
    }

    /// [`Map::route_lengths`] from each start, row by row. It takes a search for each start or, without
    /// `snap`, for each goal if those are fewer.
    pub fn route_matrix(
        &self,
        from: &[Point],
        to: &[Point],
        options: &RouteOptions,
    ) -> Result<Vec<f64>> {
        let traveller = self.traveller(options)?;
        let (from, to) = (
            validated_points(from, "the start")?,
            validated_points(to, "the goal")?,
        );
        let size = from.len().checked_mul(to.len()).ok_or(Error::OutOfMemory)?;
        let (mut lengths, is_turned) = (
            filled(size, 0.0)?,
            traveller.snap == 0.0 && to.len() < from.len(),
        );
        let ends = if is_turned {
            [&to[..], &from]
        } else {
            [&from[..], &to]
        };
        options.reporting(|progress| {
            traveller.matrix(ends, &mut lengths, options.threads, progress)
        })?;
        match is_turned {
            true => {
                collected((0..size).map(|it| lengths[it % to.len() * from.len() + it / to.len()]))
            }
            false => Ok(lengths),
        }
    }

    /// The length of the route from the nearest of some sources to the centre of each cell, or infinity,
    /// row by row. It is one search, and O(1) more for each cell and each window that covers it.
    ///
    /// `flow` gets, for each cell, the point to head for next on the way to that source. Its coordinates
    /// are NaN where there is no route.
    pub fn distance_field(
        &self,
        from: &[Point],
        raster: &Raster,
        options: &RouteOptions,
        flow: Option<&mut Vec<Point>>,
    ) -> Result<Vec<f64>> {
        let (traveller, from) = (
            self.traveller(options)?,
            validated_points(from, "the source")?,
        );
        let centres = raster.centres()?;
        let mut lengths = filled(centres.len(), 0.0)?;
        let nowhere = Point::new(f64::NAN, f64::NAN);
        let mut heads = flow
            .as_ref()
            .map(|_| filled(centres.len(), nowhere))
            .transpose()?;
        let answers = (&mut lengths[..], heads.as_deref_mut());
        options.reporting(|progress| traveller.field((&from, centres), answers, progress))?;
        if let Some((flow, heads)) = flow.zip(heads) {
            *flow = heads;
        }
        Ok(lengths)
    }

    /// What stops a disc that moves along a direction, within `max_length`. The hit's distance is the
    /// length of the move, and its point is where the disc then touches. A wall that the disc only grazes
    /// does not stop it, but with no radius this is a ray. From a start that is not free, the hit is the
    /// start itself. O(m log m) for the m triangles that the disc sweeps.
    pub fn cast_disc(
        &self,
        origin: Point,
        direction: Point,
        options: &RouteOptions,
    ) -> Result<Option<Hit>> {
        let (traveller, ray) = (self.traveller(options)?, validated_ray(origin, direction)?);
        let hit = |stopped| match stopped {
            Stopped::AtOnce => Hit {
                location: self.location(self.engine.whereabouts(ray.origin)),
                point: ray.origin,
                distance: 0.0,
            },
            Stopped::Wall(half, distance, gap) => {
                let topology = self.engine.topology();
                let end = topology
                    .ends(half)
                    .into_iter()
                    .find(|&end| gap.ends == [topology.point(end); 2]);
                let on_edge = || Location::Edge(self.edge_id(edge_of(half)));
                let location =
                    end.map_or_else(on_edge, |end| Location::Vertex(self.vertex_id(end)));
                Hit {
                    location,
                    point: gap.foot(),
                    distance,
                }
            }
        };
        Ok(traveller.cast(ray)?.map(hit))
    }

    /// The greatest radius for which there is a route: infinity if nothing blocks, and `None` if not even a
    /// point has one. `radius`, `snap` and `max_length` are not used. O(n log n).
    pub fn widest_disc(
        &self,
        from: Point,
        to: Point,
        options: &RouteOptions,
    ) -> Result<Option<f64>> {
        let traveller = self.traveller(options)?;
        let ends = [from.validated("the start")?, to.validated("the goal")?];
        options.reporting(|progress| traveller.widest(ends, progress))
    }

    /// Builds an index that speeds up the routes with these `walls`, `solid` and `within`, for any radius,
    /// and with the defaults [`Map::distance`] and [`Map::shortest_path`] too. It changes only their speed
    /// and the choice between ties. With a `radius`, it leaves out the part that serves only a point.
    ///
    /// Edits never make an answer wrong and never wait for the index, but it helps less as walls change:
    /// see [`Map::preparation`]. It takes up to 33 searches of the whole map, and up to O(n²) for hub labels.
    /// A `memory_limit` that not even the least index fits is refused with [`Error::BeyondLimit`].
    pub fn prepare(&mut self, options: &RouteOptions) -> Result<()> {
        let (traveller, reported) = (self.traveller(options)?, Cell::new(0.0));
        let progress = Progress::new(options.progress, &reported);
        progress.report(0.0)?;
        traveller.prepare(options.memory_limit, progress)
    }

    /// The state of the index for these layers, if there is one. O(1) once the mesh has caught up.
    pub fn preparation(&self, options: &RouteOptions) -> Result<Option<Preparation>> {
        let state = self.meshes.preparation(self.traveller(options)?.terrain)?;
        Ok(
            state.map(|(has_labels, [added_walls, removed_walls])| Preparation {
                has_labels,
                added_walls,
                removed_walls,
            }),
        )
    }

    /// The memory that the map keeps for routes. O(1) for each mesh.
    pub fn route_memory(&self) -> RouteMemory {
        let [mesh_bytes, index_bytes] = self.meshes.bytes();
        RouteMemory {
            mesh_bytes,
            index_bytes,
        }
    }

    /// Frees the meshes and the indexes. A later query builds the mesh that it needs again.
    pub fn release_routes(&mut self) {
        self.meshes.release();
    }
}
