// taut: a changing planar map with exact point location, ray shooting and shortest paths.
// SPDX-License-Identifier: MIT OR Apache-2.0
// Generated from src/ffi by `TAUT_WRITE_HEADER=1 cargo test --test header`. Do not edit.
//
// Order    The handle comes first, then inputs, then options, then outputs. Options may be NULL.
// Errors   A call that fails changes nothing, returns the code of the cause, and leaves the details
//          in taut_error_message(). A ray that misses and a pair with no path are not errors.
//          "Errors:" lists a call's own codes, without TAUT_ERR_. Besides those,
//            any call may give    OUT_OF_MEMORY, TOO_LARGE, INTERNAL, POISONED
//            a pointer            NULL_POINTER (an array of no items may be NULL)
//            a point              NOT_FINITE, OUT_OF_RANGE
//            an id                STALE_ID, WRONG_KIND_OF_ID
//            a buffer             BUFFER_TOO_SMALL
// Buffers  The caller owns every (buffer, capacity, count). `*count` is set to the size needed, or
//          to 0 after any other error. An answer is written whole or not at all, so (NULL, 0) asks
//          for the size. The library keeps no pointer, and outputs must not overlap other arguments.
// Ids      An id survives edits elsewhere, and never comes to name another element. 0 is "none".
// Threads  Any number of threads may call with one `const` handle at once, without locks.
//          A call that takes a handle without `const` needs it to itself. Different handles,
//          copies included, are independent, and a handle may pass from thread to thread.
// Numbers  Every decision is exact for the doubles given, with no epsilon. Only lengths and
//          constructed points are rounded. -0.0 equals 0.0.
// Costs    n is the size of the map and k that of the answer. Costs are for a connected map; each
//          hole or island that a call passes near adds as much again. Edits keep to theirs with
//          high probability, whatever the input. One factor log n grows to at most 128 where
//          features come in hundreds of sizes.

#ifndef TAUT_H
#define TAUT_H

#include <stddef.h>
#include <stdint.h>

// The smallest magnitude of a coordinate other than zero.
//
// Within the range, a product of five coordinate differences neither overflows nor loses bits to
// underflow, which is what keeps the predicates exact.
#define TAUT_MIN_COORDINATE 1e-45

// The largest magnitude of a coordinate.
#define TAUT_MAX_COORDINATE 1e45

// The version of this header. A call that has been released never changes.
#define TAUT_VERSION_MAJOR 0

#define TAUT_VERSION_MINOR 1

#define TAUT_VERSION_PATCH 0

#define TAUT_VERSION (((TAUT_VERSION_MAJOR * 1000000) + (TAUT_VERSION_MINOR * 1000)) + TAUT_VERSION_PATCH)

// The values of a `taut_status`.
typedef enum {
  TAUT_OK = 0,
  // A pointer that must not be NULL was.
  TAUT_ERR_NULL_POINTER = 1,
  // A flag or an enum value that this version does not know.
  TAUT_ERR_UNKNOWN_VALUE = 2,
  // The answer does not fit the buffer. `*count` has the size needed.
  TAUT_ERR_BUFFER_TOO_SMALL = 3,
  // A count or an input is beyond a documented limit.
  TAUT_ERR_TOO_LARGE = 4,
  // An allocation failed.
  TAUT_ERR_OUT_OF_MEMORY = 5,
  // A bug in taut stopped the call.
  TAUT_ERR_INTERNAL = 6,
  // An earlier edit ended in TAUT_ERR_INTERNAL. The handle can only be freed.
  TAUT_ERR_POISONED = 7,
  // A check found a broken invariant.
  TAUT_ERR_CORRUPT = 8,
  // A coordinate is NaN or infinite.
  TAUT_ERR_NOT_FINITE = 9,
  // A coordinate is not 0 and not between TAUT_MIN_COORDINATE and TAUT_MAX_COORDINATE in size.
  TAUT_ERR_OUT_OF_RANGE = 10,
  // A ray has the direction (0, 0).
  TAUT_ERR_ZERO_DIRECTION = 11,
  // The element was removed, or never existed.
  TAUT_ERR_STALE_ID = 12,
  // The id is 0, or names another kind of element.
  TAUT_ERR_WRONG_KIND_OF_ID = 13,
  // A segment would cross an edge.
  TAUT_ERR_CROSSING = 14,
  // A segment would pass through a vertex.
  TAUT_ERR_THROUGH_VERTEX = 15,
  // The two vertices are joined already.
  TAUT_ERR_EDGE_EXISTS = 16,
  // An edge would join a vertex to itself.
  TAUT_ERR_LOOP = 17,
  // A new vertex would lie on a vertex or an edge.
  TAUT_ERR_OCCUPIED = 18,
  // The vertex has too many or too few edges for this call.
  TAUT_ERR_WRONG_DEGREE = 19,
  // An option or argument is not allowed, for the reason in the message.
  TAUT_ERR_INVALID_ARGUMENT = 20,
  // The edit would change a shape. Move or remove the shape instead.
  TAUT_ERR_OWNED = 21,
  // The input is not valid GeoJSON, WKT, WKB or CSV.
  TAUT_ERR_SYNTAX = 22,
  // The input has curves and no tolerance for them, mixes reference systems, or is in another
  // format, a code page or a later version.
  TAUT_ERR_UNSUPPORTED = 23,
  // The property that should hold a label is missing, or is not a whole number; or features
  // with different properties share the label asked for.
  TAUT_ERR_BAD_LABEL = 24,
  // The bytes are not a snapshot, or it is cut short or damaged.
  TAUT_ERR_BAD_SNAPSHOT = 25,
  // The progress callback or the interrupt callback cancelled the call.
  TAUT_ERR_CANCELLED = 26,
  // The call needs a face without holes. An isolated vertex counts as one.
  TAUT_ERR_FACE_HAS_HOLES = 27,
  // A polygon is not convex, or points are not in convex position.
  TAUT_ERR_NOT_CONVEX = 28,
  // An edge cuts a polygon or reaches into it, or no face holds all corners of a triangle.
  TAUT_ERR_NOT_IN_ONE_FACE = 29,
  // Walls do not close the view, so it needs a range.
  TAUT_ERR_UNBOUNDED_VIEW = 30,
  // A region of a monotone subdivision would not be monotone.
  TAUT_ERR_NOT_MONOTONE = 31,
  // A cell of a complex is flat or not convex, or does not fit its neighbours.
  TAUT_ERR_BAD_CELL = 32,
  // A file cannot be opened, read or written.
  TAUT_ERR_IO = 33,
  // There is no room on the disk for a scratch file or the output.
  TAUT_ERR_DISK_FULL = 34,
  // A file ends in the middle of a record.
  TAUT_ERR_TRUNCATED = 35,
  // A segment is neither horizontal nor vertical.
  TAUT_ERR_SLANTED = 36,
  // The records of a file are not the list, tree or graph that the call needs.
  TAUT_ERR_BAD_GRAPH = 37,
} taut_code;

// The kinds of Voronoi diagram.
typedef enum {
  TAUT_NEAREST = 0,
  TAUT_FARTHEST = 1,
} taut_extreme;

// The bits of `flags` in the calls that make a map.
typedef enum {
  // Split segments wherever they meet. Their ends stay where they are, and crossings are rounded.
  TAUT_SPLIT_CROSSINGS = 1,
} taut_flag;

// The values of a `format` argument.
typedef enum {
  TAUT_GEOJSON = 1,
  TAUT_WKT = 2,
  // Little-endian.
  TAUT_WKB = 3,
} taut_format;

// The bits of `flags` in `taut_grid_options`.
typedef enum {
  // An unknown cell is free. Without this it blocks.
  TAUT_GRID_UNKNOWN_IS_FREE = 1,
} taut_grid_flag;

// The values of `kind` in a location or a hit.
typedef enum {
  TAUT_NONE = 0,
  TAUT_VERTEX = 1,
  TAUT_EDGE = 2,
  TAUT_FACE = 3,
} taut_kind;

// The values of `kind` in a mark.
typedef enum {
  // A line through the points, with a dot at each end.
  TAUT_MARK_PATH = 1,
  // An origin and a direction for each ray, which is drawn as far as it goes.
  TAUT_MARK_RAYS = 2,
  // A dot at each point.
  TAUT_MARK_POINTS = 3,
  // The inside of the ring through the points, shaded.
  TAUT_MARK_AREA = 4,
} taut_mark_kind;

// The bits of `flags` in `taut_read_options`.
typedef enum {
  // Refuse segments that meet anywhere but at their ends, instead of splitting them.
  TAUT_READ_STRICT = 1,
  // Keep each feature's properties, for taut_map_properties.
  TAUT_READ_PROPERTIES = 2,
  // Make a shape of each member of a multi-polygon, so that members that overlap cover their union.
  TAUT_READ_UNION = 4,
} taut_read_flag;

// The values of `kind` in a repair.
typedef enum {
  // A point moved, to become one vertex with others.
  TAUT_REPAIR_MERGED = 1,
  // A point moved onto a segment that it fell short of.
  TAUT_REPAIR_JOINED = 2,
  // An end moved back along its segment, to the segment that it overshot.
  TAUT_REPAIR_TRIMMED = 3,
  // A segment was bent to pass through a vertex. `given` is its nearest point to that vertex.
  TAUT_REPAIR_BENT = 4,
} taut_repair_kind;

// Whether there is a route, and if not, why.
typedef enum {
  TAUT_ROUTE_FOUND = 0,
  // The start is not free, and no point within `snap` of it is.
  TAUT_ROUTE_START_BLOCKED = 1,
  // The goal is not free, and no point within `snap` of it can be reached.
  TAUT_ROUTE_GOAL_BLOCKED = 2,
  // The ends are free, but no way between them is open and wide enough.
  TAUT_ROUTE_NOT_CONNECTED = 3,
  // No route is within `max_length`. The search stops there, so there may be none at all.
  TAUT_ROUTE_TOO_LONG = 4,
} taut_route_outcome;

// What the parts of a shape are.
typedef enum {
  // Rings, closed or not and in either orientation. They cover what an odd number of them enclose.
  TAUT_POLYGON = 1,
  // Open chains, which cover no face.
  TAUT_POLYLINE = 2,
  // Single points.
  TAUT_POINTS = 3,
} taut_shape_kind;

// What a query of regions lists.
typedef enum {
  TAUT_FIND_VERTICES = 1,
  // Also those that touch the region only with an end.
  TAUT_FIND_EDGES = 2,
  // Also those that touch it only with their boundary.
  TAUT_FIND_FACES = 3,
  // Those of any kind, and also those under newer ones.
  TAUT_FIND_SHAPES = 4,
  // The labels of the faces, without 0.
  TAUT_FIND_LABELS = 5,
} taut_sought;

// The bits of `flags` in `taut_svg_options`.
typedef enum {
  // Draw the geodesic triangulation.
  TAUT_SVG_DELTOIDS = 1,
  // Draw every vertex, and not only the isolated ones.
  TAUT_SVG_VERTICES = 2,
  // For a look at a glance: leave the few vertices that lie far from the rest out of the default
  // view, and keep the picture low and its file small.
  TAUT_SVG_OVERVIEW = 4,
} taut_svg_flag;

// Cells in space that meet in whole facets, edges or vertices. It cannot be changed.
typedef struct taut_complex taut_complex;

// Points and segments that meet only at their ends, and the faces between them.
typedef struct taut_map taut_map;

// A planar subdivision into monotone faces. Its ids are its own, and not those of a map.
typedef struct taut_monotone taut_monotone;

// Fixed points in convex position, for the nearest or farthest within a halfplane or a range.
typedef struct taut_proximity taut_proximity;

// The Voronoi diagram of points that arrive in order round a convex polygon, with its earlier states.
typedef struct taut_voronoi taut_voronoi;

// TAUT_OK, or the `taut_code` of the cause of a failure. Later versions may add codes.
typedef int32_t taut_status;

// Asked during a long call, on the calling thread. A result other than 0 cancels the call. It must
// return, and must not use the handle that the call is working on.
typedef int32_t (*taut_interrupt)(void *context);

// A point of the plane, or a direction.
typedef struct {
  // Grows to the right.
  double x;
  // Grows upwards.
  double y;
} taut_point;

// Names a vertex of one map.
typedef uint64_t taut_vertex;

// Names an edge of one map.
typedef uint64_t taut_edge;

// What a map can go back and forth to.
typedef struct {
  // The transactions that are open.
  size_t depth;
  // The steps that can be undone.
  size_t undo_count;
  // The steps that can be redone.
  size_t redo_count;
  size_t undo_limit;
} taut_history;

// What lies at a point.
typedef struct {
  // TAUT_VERTEX, TAUT_EDGE or TAUT_FACE.
  uint32_t kind;
  // An id of that kind.
  uint64_t id;
} taut_location;

// Where a ray ends, or another point that a query finds.
typedef struct {
  // TAUT_VERTEX or TAUT_EDGE, or TAUT_NONE for a miss.
  uint32_t kind;
  // An id of that kind, or 0 for a miss.
  uint64_t id;
  // Exact on a vertex, rounded on an edge, and NaN for a miss.
  taut_point point;
  // From the origin, whatever the length of the direction. Infinity for a miss.
  double distance;
} taut_hit;

// Names a face of one map.
typedef uint64_t taut_face;

// Names a shape of one map.
typedef uint64_t taut_shape;

// A shape as the caller describes it.
typedef struct {
  // A `taut_shape_kind`.
  uint32_t kind;
  uint64_t label;
  // The parts, one after another.
  const taut_point *points;
  // The number of points in each part.
  const size_t *part_sizes;
  size_t parts;
} taut_geometry;

// Where a grid lies, and which cells block. Fill it with taut_grid_options_init first.
typedef struct {
  size_t size;
  uint32_t flags;
  // A cell blocks from this value on, which is from 1 to 100. The default is 50.
  uint32_t threshold;
  // The outer corner of the first cell. The default is (0, 0).
  taut_point origin;
  // The side of a cell. The default is 1.
  double cell_size;
  // The direction of the rows, in radians counter-clockwise from the x axis. The default is 0.
  double yaw;
  // The label of the cells that block. The default is 1.
  uint64_t label;
} taut_grid_options;

// A new value for one cell.
typedef struct {
  uint32_t column;
  uint32_t row;
  int8_t value;
} taut_grid_cell;

// The size of a grid, and where it lies now.
typedef struct {
  size_t width;
  size_t height;
  taut_point origin;
  double cell_size;
  double yaw;
} taut_grid_layout;

// One change that healing made. Its two points are at most the tolerance apart.
typedef struct {
  // A `taut_repair_kind`.
  uint32_t kind;
  // The place in the drawing as it was given.
  taut_point given;
  // The vertex of the map that stands for it.
  taut_point healed;
} taut_repair;

// A vertex with just one edge.
typedef struct {
  taut_vertex vertex;
  taut_point point;
  // The nearest point on a wall other than its own, or TAUT_NONE if there is no such wall.
  taut_hit nearest;
} taut_loose_end;

// A longest part of a line that has the same faces beside it.
typedef struct {
  // The index of the line.
  size_t line;
  // The faces to its left and right. They differ only where it runs along an edge.
  taut_face left;
  taut_face right;
  uint64_t left_label;
  uint64_t right_label;
  // Where it starts and ends; rounded where that is a crossing.
  taut_point start;
  taut_point end;
  // The length of the line before it.
  double offset;
  double length;
} taut_stretch;

// The edges between two faces, or between two labels.
typedef struct {
  uint64_t first;
  uint64_t second;
  // The length of those edges together.
  double length;
} taut_border;

// Something that meets a region.
typedef struct {
  // The index of the region.
  size_t region;
  // An id or a label.
  uint64_t id;
} taut_match;

// A ring of an outline.
typedef struct {
  // The index of the group.
  size_t group;
  // The number of its points. The first is not repeated.
  size_t size;
  // 0 for a shell, which is counter-clockwise. 1 for a hole in the last shell before it.
  uint32_t is_hole;
} taut_ring;

// Told on the calling thread how much of a long call is done, from 0 to 1. A result other than 0
// cancels the call. It must return: no longjmp and no exception.
typedef int32_t (*taut_progress)(void *context, double done);

// Who travels, and how a search runs. Fill it with taut_route_options_init first.
typedef struct {
  size_t size;
  // That of the travelling disc. 0, the default, is a point.
  double radius;
  // How far an end may be moved. 0 by default.
  double snap;
  // A longer route counts as none. Infinity by default.
  double max_length;
  // The layers whose edges block. All of them by default.
  uint32_t walls;
  // The layers whose polygons may not be entered. None by default.
  uint32_t solid;
  // The layers whose polygons may not be left. 0, the default, allows anywhere.
  uint32_t within;
  // How far a route's points may stand off its arcs. 0, the default, is a hundredth of `radius`,
  // and anything under a millionth of it counts as that.
  double arc_tolerance;
  // The most threads for a matrix, the caller's included; 1 by default. They end with the call.
  size_t threads;
  // The most bytes for the index of taut_map_prepare. 1 GiB by default.
  size_t memory_limit;
  // May be NULL, the default. It must not use the map during taut_map_prepare, or ever edit it.
  taut_progress progress;
  // Passed to `progress`.
  void *context;
} taut_route_options;

// What a search for one route has found.
typedef struct {
  // A `taut_route_outcome`.
  uint32_t outcome;
  // The index of the goal reached, or 0 if there is no route.
  size_t goal;
  // Infinity if there is no route.
  double length;
} taut_route_summary;

// A turn of a route round a corner, at the traveller's radius.
typedef struct {
  taut_point centre;
  // Where the route comes onto the circle, and where it leaves it.
  taut_point from;
  taut_point to;
  // In radians, and positive for a turn to the left.
  double angle;
} taut_arc;

// The state of an index of taut_map_prepare. Without one, every field is 0.
typedef struct {
  // 1 if there is an index.
  uint32_t is_prepared;
  // 1 if it has hub labels, which answer for a point without a search.
  uint32_t has_labels;
  // The blocking edges that have come and gone since it was built.
  size_t added_walls;
  size_t removed_walls;
} taut_preparation;

// How to run a batch. Fill it with taut_batch_options_init first.
typedef struct {
  size_t size;
  // The most threads to use, the caller's included; 1 by default. They end with the call.
  size_t threads;
} taut_batch_options;

// The limits of a view. Fill it with taut_view_options_init first.
typedef struct {
  size_t size;
  // How far the eye sees. Infinity by default.
  double range;
  // The eye looks counter-clockwise from the direction `first` to the direction `last`. If they
  // point the same way, as they do by default, it looks all round.
  taut_point first;
  taut_point last;
  // How many chords would stand for the range's whole circle: from 8 to 2^20, and 64 by default.
  size_t chords;
} taut_view_options;

// Names a site of one map.
typedef uint64_t taut_site;

// How to read a file. Fill it with taut_read_options_init first.
typedef struct {
  size_t size;
  uint32_t flags;
  // The property or column that holds each feature's label, a whole number. "id" also finds the
  // feature's own id. NULL, the default, labels features 1, 2, 3... in file order.
  const char *label_property;
  // May be NULL, the default.
  taut_progress progress;
  // Passed to `progress`.
  void *context;
  // The column of a table that holds the geometry. NULL, the default, finds it by its name or
  // content.
  const char *geometry_column;
  // How far the chords that replace an arc may lie from it. With 0, the default, curves are
  // refused.
  double curve_tolerance;
  // Closes gaps up to this size, after arcs are flattened; taut_map_repairs lists the changes.
  // With 0, the default, nothing moves.
  double tolerance;
} taut_read_options;

// Something to draw over a map.
typedef struct {
  // A `taut_mark_kind`.
  uint32_t kind;
  // As 0xRRGGBB.
  uint32_t color;
  const taut_point *points;
  size_t point_count;
  // Its line in the legend, in UTF-8, or NULL.
  const char *caption;
} taut_mark;

// How to draw a map. Fill it with taut_svg_options_init first.
typedef struct {
  size_t size;
  uint32_t flags;
  // In pixels; 1000 by default. The height follows from the view.
  uint32_t width;
  // The lower left and upper right corners to show. All zero, the default, shows everything.
  taut_point view[2];
  // The name of the picture, in UTF-8, or NULL.
  const char *title;
  // Drawn over the map, in this order.
  const taut_mark *marks;
  size_t mark_count;
} taut_svg_options;

// How to build a complex. Fill it with taut_complex_options_init first.
typedef struct {
  size_t size;
  // May be NULL, the default.
  taut_progress progress;
  // Passed to `progress`.
  void *context;
} taut_complex_options;

// The boundary between the cells of two points of a Voronoi diagram. Its coordinates are rounded.
typedef struct {
  // The indices of the points whose cells lie on each side, looking along `direction`.
  size_t left;
  size_t right;
  // 2 for a segment, 1 for a ray, and 0 for a whole line.
  uint32_t ends;
  // For a line, half way between the two points.
  taut_point start;
  // NaN for a ray or a line.
  taut_point end;
  // Of length 1.
  taut_point direction;
} taut_voronoi_edge;

// The transfers that a call on files took.
typedef struct {
  // The size of a block, which follows from the budget.
  uint64_t block_bytes;
  // From the input and the scratch file.
  uint64_t blocks_read;
  // To the scratch file and the output.
  uint64_t blocks_written;
  // The size that the scratch file reached, or 0 if there was none.
  uint64_t scratch_bytes;
} taut_external_stats;

// How a call on files runs. Fill it with taut_external_options_init first.
typedef struct {
  size_t size;
  // Where the scratch file goes. NULL, the default, is the folder of the output.
  const char *scratch_folder;
  // May be NULL, the default.
  taut_progress progress;
  // Passed to `progress`.
  void *context;
  // Filled by a call that succeeds. May be NULL, the default.
  taut_external_stats *stats;
} taut_external_options;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// ---- Errors and versions ----
//
// The name of a status as spelled above, or "unknown status". The string is static.
// Cost: O(1).
const char *taut_status_name(taut_status status);

// What went wrong in the last call that failed on this thread, in UTF-8; empty before the first.
// The next failure on this thread overwrites the string, and it ends with the thread.
// Cost: O(1).
const char *taut_error_message(void);

// The TAUT_VERSION of the library that is running.
// Cost: O(1).
uint32_t taut_version(void);

// The same as "major.minor.patch". The string is static.
// Cost: O(1).
const char *taut_version_string(void);

// ---- Interrupting ----
//
// Has every long call on this thread ask `callback` now and then, with at least `milliseconds`
// between two questions. NULL ends that. A call that is told to stop gives TAUT_ERR_CANCELLED and
// has changed no handle, but a batch may have written some of its answers. An edit that has begun
// to change the map asks no more, and finishes. The threads of a batch stop with their caller.
// To stop a call from another thread or a signal handler, set a flag that `callback` reads.
// Cost: O(1).
taut_status taut_set_interrupt(taut_interrupt callback, void *context, uint32_t milliseconds);

// ---- Making a map ----
//
// Makes an empty map: one unbounded face. Like every call that makes a map, sets `*out` to NULL
// when it fails.
// Cost: O(1).
taut_status taut_map_new(taut_map **out);

// Makes a map of segments; `ends` holds two points for each. Equal points and repeated segments
// merge, and a segment of no length becomes a vertex. With `flags` 0, segments that meet anywhere
// but at their ends are refused; with TAUT_SPLIT_CROSSINGS they are split there.
// Cost: O((n + crossings) log n). Errors: CROSSING, THROUGH_VERTEX (overlaps too), UNKNOWN_VALUE.
taut_status taut_map_from_segments(const taut_point *ends, size_t segments, uint32_t flags,
                                   taut_map **out);

// Frees a map. NULL is ignored.
// Cost: O(n), for the largest n that the map has had.
void taut_map_free(taut_map *map);

// Verifies every invariant of the map. For tests and bug reports.
// Cost: O(n log n), for the largest n that the map has had, and that of inserting its sites.
// Errors: CORRUPT.
taut_status taut_map_check(const taut_map *map);

// ---- Edits ----
//
// When a face splits or two merge, the unbounded face keeps its id. Otherwise the part with more
// edge sides does, and on a tie the one to the left of the edge.
//
// An edit of an edge that shapes split or share adds O(log n) for each segment at its ends. It does
// not pay for the edge's other pieces, unless it leaves some that no shape touches any more.
//
// Inserts a vertex. In a face it is isolated. Exactly on an edge it splits that edge, whose id
// ends and whose value goes to both halves. On a vertex, gives that vertex.
// Cost: O(log^2 n).
taut_status taut_map_insert_vertex(taut_map *map, taut_point at, taut_vertex *out);

// Removes an isolated vertex, or one of degree 2, whose edges give way to one straight edge
// between its neighbours. Faces change as in taut_map_split_edge.
// Cost: O(log^2 n). Errors: WRONG_DEGREE, EDGE_EXISTS, CROSSING, THROUGH_VERTEX, OWNED.
taut_status taut_map_remove_vertex(taut_map *map, taut_vertex vertex);

// Joins two vertices by an edge that touches nothing between them.
// Cost: O(log^2 n). Errors: LOOP, EDGE_EXISTS, CROSSING, THROUGH_VERTEX.
taut_status taut_map_insert_edge(taut_map *map, taut_vertex from, taut_vertex to, taut_edge *out);

// Removes an edge. Its ends stay.
// Cost: O(log^2 n). Errors: OWNED.
taut_status taut_map_remove_edge(taut_map *map, taut_edge edge);

// Replaces an edge by two through a new vertex. `at` may lie off the edge, which bends it; what
// lies wholly inside the bend changes sides. The faces on both sides keep their ids, unless that
// is a chain between the edge's ends: then one face goes and another comes.
// Cost: O(log^2 n). Errors: OCCUPIED, CROSSING, THROUGH_VERTEX, OWNED.
taut_status taut_map_split_edge(taut_map *map, taut_edge edge, taut_point at, taut_vertex *out);

// Inserts a vertex at `at` together with an edge to it from `from`.
// Cost: O(log^2 n). Errors: OCCUPIED, CROSSING, THROUGH_VERTEX.
taut_status taut_map_attach_vertex(taut_map *map, taut_vertex from, taut_point at,
                                   taut_vertex *vertex, taut_edge *edge);

// Removes a vertex of degree 1 together with its edge.
// Cost: O(log^2 n). Errors: WRONG_DEGREE, OWNED.
taut_status taut_map_detach_vertex(taut_map *map, taut_vertex vertex);

// Stores a value of the caller's own on a vertex.
// Cost: O(1).
taut_status taut_map_set_vertex_value(taut_map *map, taut_vertex vertex, uint64_t value);

// Stores a value of the caller's own on an edge. If shapes have split a plain edge, all its pieces
// get the value.
// Cost: O(1) for each segment along the edge, and the degree of each vertex on a split one.
taut_status taut_map_set_edge_value(taut_map *map, taut_edge edge, uint64_t value);

// ---- Chains, and moving vertices ----
//
// Joins each of `size` points, 2 or more, to the next, and writes the `size - 1` new edges to
// `edges`. A point where there is no vertex gets one. The chain may come back to a point of its
// own, and so close a loop, but must touch nothing between its points, itself included, and has no
// point inside an edge.
// Cost: O(log^2 n) an edge. Errors: OCCUPIED, LOOP, EDGE_EXISTS, CROSSING, THROUGH_VERTEX.
taut_status taut_map_insert_chain(taut_map *map, const taut_point *points, size_t size,
                                  taut_edge *edges);

// Removes `size` edges that follow one another, and the vertices between them that nothing else
// touches. The ends of the chain stay.
// Cost: O(log^2 n) an edge. Errors: INVALID_ARGUMENT if they are no chain, OWNED.
taut_status taut_map_remove_chain(taut_map *map, const taut_edge *edges, size_t size);

// Moves a vertex, with the ends of its edges. Only the place where they come to lie must be clear.
// The vertex and its edges keep their ids, values and directions. What lies wholly inside the area
// that they sweep changes sides. The faces keep their ids, unless the vertex jumps over a chain
// between two of its neighbours.
// Cost: O(log^2 n) for each of its edges, and for each old one that a new one crosses. If one
// swings past another at its fixed end, also O(1) for each side of their faces within their box.
// Errors: OCCUPIED, CROSSING, THROUGH_VERTEX, OWNED.
taut_status taut_map_move_vertex(taut_map *map, taut_vertex vertex, taut_point to);

// Moves `size` distinct `vertices` at once, each to its point in `to`, which is how a wall or a
// room is dragged. Only the places where they and their edges come to lie must be clear, and they
// may take each other's. Ids and values stay, as in taut_map_move_vertex.
// Cost: O(log^2 n) for each of their edges, and for each old one that a new one crosses; and O(1)
// for each side of their faces within their box.
// Errors: INVALID_ARGUMENT if one is repeated, OCCUPIED, CROSSING, THROUGH_VERTEX, OWNED.
taut_status taut_map_move_vertices(taut_map *map, const taut_vertex *vertices, const taut_point *to,
                                   size_t size);

// Inserts a vertex at `at` together with an edge to it from `vertex`. The `size` given `edges` of
// `vertex` end at the new one instead, and fare as in taut_map_move_vertex.
// Cost: as for moving them. Errors: INVALID_ARGUMENT if one is repeated or not the vertex's,
// OCCUPIED, CROSSING, THROUGH_VERTEX, OWNED.
taut_status taut_map_expand_vertex(taut_map *map, taut_vertex vertex, taut_point at,
                                   const taut_edge *edges, size_t size, taut_vertex *new_vertex,
                                   taut_edge *new_edge);

// Removes an edge, and merges its ends into the end `kept`, which comes to lie at `at`. That may be
// where it is. If both ends have an edge to one neighbour, that of `kept` remains and the triangle
// goes. The other edges fare as in taut_map_move_vertex.
// Cost: as for moving them. Errors: INVALID_ARGUMENT if `kept` is no end of the edge, OCCUPIED,
// CROSSING, THROUGH_VERTEX, OWNED.
taut_status taut_map_contract_edge(taut_map *map, taut_edge edge, taut_vertex kept, taut_point at);

// ---- Copies, transactions and undo ----
//
// Makes a map of its own with the same content and ids, but no transaction and no steps to undo.
// The two share their memory, and an edit of either copies only the pages that it writes to. So one
// thread can edit a map while others read its copies, with no lock.
// Cost: O(1) after a load, and then O(1) for each page of 8 KiB. In a transaction, O(n).
taut_status taut_map_copy(const taut_map *map, taut_map **out);

// Opens a transaction, which taut_map_commit or taut_map_rollback ends. Transactions nest. Queries
// see its edits at once, and an edit that is refused leaves it open.
// Cost: O(1).
taut_status taut_map_begin(taut_map *map);

// Ends the innermost transaction and keeps its edits. They become part of the transaction round it,
// or else one step to undo. It needs no memory.
// Cost: at most that of the edits. Errors: INVALID_ARGUMENT (none is open).
taut_status taut_map_commit(taut_map *map);

// Ends the innermost transaction and takes back its edits. Every id, value, layer and site is as it
// was, and the ids that it handed out stay stale. It needs no memory.
// Cost: at most that of the edits. Errors: INVALID_ARGUMENT (none is open).
taut_status taut_map_rollback(taut_map *map);

// Keeps up to so many steps to undo and redo, and forgets any more: first the oldest to undo. A step
// is a committed transaction, or an edit outside one. At first the limit is 0.
// Cost: that of freeing the steps that go. Errors: INVALID_ARGUMENT (a transaction is open).
taut_status taut_map_set_undo_limit(taut_map *map, size_t steps);

// Takes back the last step, as a rollback would.
// Cost: at most that of the step. Errors: INVALID_ARGUMENT (there is none, or a transaction is open).
taut_status taut_map_undo(taut_map *map);

// Makes the last step that was undone again, with the ids that it had. A new step leaves none to redo.
// Cost: at most that of the step. Errors: INVALID_ARGUMENT (there is none, or a transaction is open).
taut_status taut_map_redo(taut_map *map);

// Counts the open transactions, and the steps to undo and redo.
// Cost: O(1).
taut_status taut_map_history(const taut_map *map, taut_history *out);

// ---- Queries ----
//
// Finds the vertex, edge or face at a point.
// Cost: O(log^2 n).
taut_status taut_map_locate(const taut_map *map, taut_point at, taut_location *out);

// Finds the first vertex or edge that `origin + t * direction` touches for t > 0. Grazing a vertex
// hits it. What lies under the origin is ignored, so a ray along an edge hits the vertex ahead.
// A miss is a hit of kind TAUT_NONE. A direction has the range of a point.
// Cost: O(log^2 n). Errors: ZERO_DIRECTION.
taut_status taut_map_shoot(const taut_map *map, taut_point origin, taut_point direction,
                           taut_hit *out);

// Finds the length of the shortest path, or infinity if there is none. A path may touch an edge
// and run along it, but never crosses one or slips between two that meet. It stays in `face`, or
// with 0 in whichever face holds both ends and gives the best path. A point on an edge belongs to
// every face that it touches.
// Cost: O(log^2 n) in a face without holes, however often the path turns. An end on a vertex costs
// that for each of its edges. Among holes it is a search of those near the path, and costs what
// taut_map_route does.
taut_status taut_map_distance(const taut_map *map, taut_face face, taut_point from, taut_point to,
                              double *length);

// Lists that path: its start, each point where it turns, and its end. Equal ends give one point,
// and no path gives a count of 0.
// Cost: as above, and O(1) for each vertex that the path touches.
taut_status taut_map_shortest_path(const taut_map *map, taut_face face, taut_point from,
                                   taut_point to, taut_point *buffer, size_t capacity,
                                   size_t *count);

// ---- Links and separation ----
//
// Lists the start, turns and end of a path with the fewest straight links, in `face`, or with 0 in
// whichever face without holes holds both ends. Equal ends give one point, and no path a count of
// 0. The path never crosses an edge; it may have extra links where the best one must turn at a
// point that no double can hold.
// Cost: O(k log^2 n) for k links and vertices grazed. Ends on vertices cost that for each of their
// edges, and a logarithm; or for each pair, if at both the edges go on round bends that hide the
// other. Errors: FACE_HAS_HOLES.
taut_status taut_map_min_link_path(const taut_map *map, taut_face face, taut_point from,
                                   taut_point to, taut_point *buffer, size_t capacity,
                                   size_t *count);

// Lists the shortest path from `a` to `b`, which may end inside a side. Each is a point, a segment
// or a convex ring that runs either way, and may touch edges. Polygons that meet give one point,
// and polygons in different faces a count of 0.
// Cost: O(h log^2 n) to check their h points, and then O(log^2 h log^2 n + k). A point on a vertex
// costs that for each of its edges, as in taut_map_min_link_path.
// Errors: FACE_HAS_HOLES, NOT_CONVEX, NOT_IN_ONE_FACE.
taut_status taut_map_separation(const taut_map *map, const taut_point *a, size_t a_size,
                                const taut_point *b, size_t b_size, taut_point *buffer,
                                size_t capacity, size_t *count);

// Lists a path with the fewest links from any point of `a` to any point of `b`. The polygons and
// the errors are as for `taut_map_separation`.
// Cost: that of the check, and then O((k + log h) log^2 n).
taut_status taut_map_min_link_path_between(const taut_map *map, const taut_point *a, size_t a_size,
                                           const taut_point *b, size_t b_size, taut_point *buffer,
                                           size_t capacity, size_t *count);

// Lists the two ends of a segment from `a` to `b` that crosses no edge, or gives a count of 0 if
// they do not see each other. The polygons and the errors are as for `taut_map_separation`.
// Cost: that of the check, and then O(log h log^2 n).
taut_status taut_map_mutual_visibility(const taut_map *map, const taut_point *a, size_t a_size,
                                       const taut_point *b, size_t b_size, taut_point *buffer,
                                       size_t capacity, size_t *count);

// ---- Reading a map back ----
//
// Counts the vertices.
// Cost: O(1).
taut_status taut_map_vertex_count(const taut_map *map, size_t *count);

// Counts the edges.
// Cost: O(1).
taut_status taut_map_edge_count(const taut_map *map, size_t *count);

// Counts the faces, the unbounded one included.
// Cost: O(1).
taut_status taut_map_face_count(const taut_map *map, size_t *count);

// Lists the vertices, in no particular order.
// Cost: O(n), for the largest n that the map has had.
taut_status taut_map_vertices(const taut_map *map, taut_vertex *buffer, size_t capacity,
                              size_t *count);

// Lists the edges, in no particular order.
// Cost: O(n), for the largest n that the map has had.
taut_status taut_map_edges(const taut_map *map, taut_edge *buffer, size_t capacity, size_t *count);

// Lists the faces, the unbounded one included, in no particular order.
// Cost: O(n), for the largest n that the map has had.
taut_status taut_map_faces(const taut_map *map, taut_face *buffer, size_t capacity, size_t *count);

// Gives the unbounded face. Its id never changes.
// Cost: O(1).
taut_status taut_map_outer_face(const taut_map *map, taut_face *out);

// Gives the position of a vertex.
// Cost: O(1).
taut_status taut_map_vertex_point(const taut_map *map, taut_vertex vertex, taut_point *out);

// Gives the value stored on a vertex, at first 0.
// Cost: O(1).
taut_status taut_map_vertex_value(const taut_map *map, taut_vertex vertex, uint64_t *value);

// Lists the edges at a vertex, counter-clockwise.
// Cost: O(k).
taut_status taut_map_vertex_edges(const taut_map *map, taut_vertex vertex, taut_edge *buffer,
                                  size_t capacity, size_t *count);

// Gives the ends of an edge: as it was inserted, or in either order after a bulk load.
// Cost: O(1).
taut_status taut_map_edge_ends(const taut_map *map, taut_edge edge, taut_vertex *from,
                               taut_vertex *to);

// Gives the faces to the left and right of an edge, looking from its `from` to its `to`.
// Cost: O(log n).
taut_status taut_map_edge_faces(const taut_map *map, taut_edge edge, taut_face *left,
                                taut_face *right);

// Gives the value stored on an edge, at first 0.
// Cost: O(1).
taut_status taut_map_edge_value(const taut_map *map, taut_edge edge, uint64_t *value);

// Lists the boundary of a face: the vertices of one ring after another in `buffer`, and the
// number in each ring in `ring_sizes`. A ring has the face on its left and does not repeat its
// first vertex. A bounded face's outer ring comes first. A dangling edge is walked both ways, and
// an isolated vertex is a ring of one. If either buffer is too small, both counts are set.
// Cost: O(k).
taut_status taut_map_face_rings(const taut_map *map, taut_face face, taut_vertex *buffer,
                                size_t capacity, size_t *count, size_t *ring_sizes,
                                size_t ring_capacity, size_t *ring_count);

// Gives the area of a face without its holes, or infinity for the unbounded face.
// Cost: in proportion to its boundary.
taut_status taut_map_face_area(const taut_map *map, taut_face face, double *area);

// ---- Shapes ----
//
// Shapes may share edges, touch, overlap and cross each other, themselves and plain edges. Their
// points never move; where they cross, both get a vertex at the nearest doubles. Among more than 16
// segments that are collinear to within rounding, two may cross at another vertex that both pass.
// An edit of a vertex or an edge that would change a shape gives TAUT_ERR_OWNED.
//
// An edit of a shape costs O(log^2 n) for each of its segments, each edge and hole that they meet,
// and each edge inside it. Each time that a segment meets an edge or a vertex, it adds O(log n)
// for each other segment there. In the cost of a load, `meetings` counts the pairs of segments that
// cross or touch away from their ends.
//
// Inserts a polygon as the newest shape. Its rings follow one another in `points`, closed or not
// and in either orientation, and cover what an odd number of them enclose.
// Cost: one edit of a shape.
taut_status taut_map_insert_polygon(taut_map *map, const taut_point *points,
                                    const size_t *ring_sizes, size_t rings, uint64_t label,
                                    taut_shape *out);

// Inserts open chains, which follow one another in `points`, as the newest shape.
// Cost: one edit of a shape.
taut_status taut_map_insert_polyline(taut_map *map, const taut_point *points,
                                     const size_t *chain_sizes, size_t chains, uint64_t label,
                                     taut_shape *out);

// Inserts a shape of any kind as the newest.
// Cost: one edit of a shape. Errors: UNKNOWN_VALUE.
taut_status taut_map_insert_shape(taut_map *map, const taut_geometry *geometry, taut_shape *out);

// Gives a shape another geometry and label. It keeps its id, and is no newer than before.
// Cost: that of removing it and inserting the other. Errors: UNKNOWN_VALUE.
taut_status taut_map_replace_shape(taut_map *map, taut_shape shape, const taut_geometry *geometry);

// Adds `offset` to each point of a shape, and rounds the sums. The shape keeps its id, and is no
// newer than before. The faces beside it keep their ids, as far as they are still there.
// Cost: that of removing and inserting it.
taut_status taut_map_move_shape(taut_map *map, taut_shape shape, taut_point offset);

// Takes a shape as it was inserted or last replaced, turns it counter-clockwise by `yaw` radians about
// `pivot`, and adds `offset`. So no rounding adds up, and with no yaw and no offset it is exactly as
// it was. Otherwise like taut_map_move_shape.
// Cost: that of removing and inserting it. Errors: INVALID_ARGUMENT.
taut_status taut_map_place_shape(taut_map *map, taut_shape shape, taut_point offset, double yaw,
                                 taut_point pivot);

// Removes a shape with the splits that it made in other edges. Vertices that the caller has
// inserted, or has joined an edge to, stay.
// Cost: one edit of a shape.
taut_status taut_map_remove_shape(taut_map *map, taut_shape shape);

// Makes a map of shapes, each newer than those before it; taut_map_shapes then lists their ids in
// the same order. Pass TAUT_SPLIT_CROSSINGS unless their segments must meet only at their ends.
// Cost: O((n + meetings) log n). Errors: CROSSING, THROUGH_VERTEX, UNKNOWN_VALUE.
taut_status taut_map_from_shapes(const taut_geometry *geometries, size_t count, uint32_t flags,
                                 taut_map **out);

// Makes a map of an occupancy grid: `width * height` bytes, row by row, with columns along x and
// rows along y from the lowest corner `origin`. The cells whose byte is at least `threshold`
// become one polygon with the label 1, and with a vertex only where its outline turns. What lies
// outside the grid is free.
// Cost: O(cells + n log n). Errors: INVALID_ARGUMENT.
taut_status taut_map_from_grid(const uint8_t *cells, size_t width, size_t height, taut_point origin,
                               double cell_size, uint8_t threshold, taut_map **out);

// ---- Grids that change ----
//
// Cells are as in ROS's nav_msgs/OccupancyGrid: from 0 for free to 100 for occupied, and -1 for
// unknown, row by row from the origin. Any other value is refused.
//
// Sets the defaults. `size` is `sizeof *options`.
// Cost: O(1). Errors: INVALID_ARGUMENT.
taut_status taut_grid_options_init(taut_grid_options *options, size_t size);

// Inserts the blocked cells of a grid as the newest polygon, with a vertex only where its outline
// turns. What lies outside the grid is free. It can be moved, placed, put on layers and removed like
// any shape.
// Cost: O(cells), and one edit of a shape; on a new map, one load instead.
// Errors: INVALID_ARGUMENT, UNKNOWN_VALUE.
taut_status taut_map_insert_grid(taut_map *map, const int8_t *cells, size_t width, size_t height,
                                 const taut_grid_options *options, taut_shape *out);

// Gives new values to a rectangle of cells whose first is at `column` and `row`. The map then has
// the vertices and edges of a grid that was inserted with those values.
// Cost: O(cells given), and an edit of a small shape for each cell that starts or stops blocking.
// Errors: INVALID_ARGUMENT (no grid, a cell outside it, or a bad value).
taut_status taut_map_update_grid(taut_map *map, taut_shape grid, size_t column, size_t row,
                                 const int8_t *cells, size_t width, size_t height);

// The same for cells anywhere in the grid. Of several values for one cell, the last counts.
// Cost: as above, and sorting the cells. Errors: INVALID_ARGUMENT.
taut_status taut_map_update_grid_cells(taut_map *map, taut_shape grid, const taut_grid_cell *cells,
                                       size_t size);

// The size of a grid, and where it lies now.
// Cost: O(1). Errors: INVALID_ARGUMENT (no grid).
taut_status taut_map_grid_layout(const taut_map *map, taut_shape grid, taut_grid_layout *out);

// The cells of a grid, row by row: 100 for each that blocks, and 0 for any other.
// Cost: O(cells). Errors: INVALID_ARGUMENT (no grid).
taut_status taut_map_grid_cells(const taut_map *map, taut_shape grid, int8_t *buffer,
                                size_t capacity, size_t *count);

// Makes a map from the YAML file of ROS's map_server and the PGM or PNG image that it names. Its only
// shape is a grid. The file gives the origin, the cell size and the yaw, and `options` the rest.
// It is missing from a build without the Cargo feature `readers`.
// Cost: O(pixels + n log n). Errors: IO, SYNTAX, TRUNCATED, UNSUPPORTED, INVALID_ARGUMENT, UNKNOWN_VALUE.
taut_status taut_map_read_ros(const char *yaml_path, const taut_grid_options *options,
                              taut_map **out);

// ---- Labels ----
//
// Gives the label of the newest polygon that covers a face, or 0.
// Cost: O(1).
taut_status taut_map_face_label(const taut_map *map, taut_face face, uint64_t *label);

// Gives the label of the newest shape that covers a point or passes through it, or 0. It goes by
// the segments as they were given, however rounding has bent their edges.
// Cost: O(log^2 n). Each edge within rounding of the point adds as much again, and each segment
// along it O(log n).
taut_status taut_map_label_at(const taut_map *map, taut_point at, uint64_t *label);

// Lists the polygons that cover a face, the newest first.
// Cost: O(k).
taut_status taut_map_face_shapes(const taut_map *map, taut_face face, taut_shape *buffer,
                                 size_t capacity, size_t *count);

// Lists the shapes that run along an edge, the newest first.
// Cost: O(s log s), for the s segments along it.
taut_status taut_map_edge_shapes(const taut_map *map, taut_edge edge, taut_shape *buffer,
                                 size_t capacity, size_t *count);

// Lists the shapes that pass through a vertex or have a point there, the newest first.
// Cost: O(degree + s log s), for the s segments and points there.
taut_status taut_map_vertex_shapes(const taut_map *map, taut_vertex vertex, taut_shape *buffer,
                                   size_t capacity, size_t *count);

// Counts the shapes.
// Cost: O(1).
taut_status taut_map_shape_count(const taut_map *map, size_t *count);

// Lists the shapes: after a load in the order given, and after edits in no particular order.
// Cost: O(n), for the largest n that the map has had.
taut_status taut_map_shapes(const taut_map *map, taut_shape *buffer, size_t capacity,
                            size_t *count);

// Gives a shape's label.
// Cost: O(1).
taut_status taut_map_shape_label(const taut_map *map, taut_shape shape, uint64_t *label);

// Gives a shape's `taut_shape_kind`.
// Cost: O(1).
taut_status taut_map_shape_kind(const taut_map *map, taut_shape shape, uint32_t *kind);

// Lists a shape's own points, part after part, and the size of each part. Repeated points and empty
// parts are left out, a ring does not repeat its first point, and each single point is a part.
// Cost: O(k).
taut_status taut_map_shape_points(const taut_map *map, taut_shape shape, taut_point *buffer,
                                  size_t capacity, size_t *count, size_t *part_sizes,
                                  size_t part_capacity, size_t *part_count);

// ---- Layers ----
//
// Layers are bit masks. Each shape and each plain edge starts on the layers 1. Only the calls that
// take a mask heed them: to the others, every edge is a wall.
//
// Puts a shape on some layers, which it keeps when it is moved or replaced.
// Cost: O(log^2 n) for each of its parts, and the degree of each vertex on it. A polygon adds
// O(log n) for each edge on or inside it.
taut_status taut_map_set_shape_layers(taut_map *map, taut_shape shape, uint32_t layers);

// Puts a plain edge on some layers. If shapes have split it, all its pieces change. An edge that
// only shapes run along is refused.
// Cost: O(1), or the degree of each vertex on an edge that shapes have split. Errors: OWNED.
taut_status taut_map_set_edge_layers(taut_map *map, taut_edge edge, uint32_t layers);

// Gives a shape's layers.
// Cost: O(1).
taut_status taut_map_shape_layers(const taut_map *map, taut_shape shape, uint32_t *layers);

// Gives the layers of all the shapes and plain edges along an edge, together.
// Cost: O(1) for each of them.
taut_status taut_map_edge_layers(const taut_map *map, taut_edge edge, uint32_t *layers);

// ---- Healing drawings ----
//
// Points within `tolerance` of each other merge, a point that near a segment joins it, and an
// overshoot that short goes. Nothing moves by more than the tolerance, and the order of the input
// does not matter. With 0, nothing is healed. A tolerance that is negative or not finite gives
// TAUT_ERR_INVALID_ARGUMENT. In a cost, `meetings` also counts each vertex of the map that is
// within twice the tolerance of a segment.
//
// Like taut_map_from_segments, but heals them first. `flags` applies to what still crosses then.
// Cost: O((n + meetings) log n).
// Errors: INVALID_ARGUMENT, CROSSING, THROUGH_VERTEX, UNKNOWN_VALUE.
taut_status taut_map_from_segments_healed(const taut_point *ends, size_t segments, uint32_t flags,
                                          double tolerance, taut_map **out);

// Like taut_map_from_shapes, but heals them first, which also closes slivers between neighbours.
// The map keeps the healed shapes. One that collapses stays, as a line or a point.
// Cost: O((n + meetings) log n).
// Errors: INVALID_ARGUMENT, CROSSING, THROUGH_VERTEX, UNKNOWN_VALUE.
taut_status taut_map_from_shapes_healed(const taut_geometry *geometries, size_t count,
                                        uint32_t flags, double tolerance, taut_map **out);

// Inserts a shape as the newest, and closes the gaps within it and between it and the map, which
// stays where it is. A point on a slanted wall must be rounded, so that wall is bent through it by
// as much: a plain edge is split there, and a shape gains the point.
// Cost: one edit of it and of each shape that gains a point, taut_map_nearest_wall for each of its
// points, and O(log^2 n) for each edge within a few tolerances of a segment.
// Errors: INVALID_ARGUMENT, UNKNOWN_VALUE.
taut_status taut_map_insert_shape_healed(taut_map *map, const taut_geometry *geometry,
                                         double tolerance, taut_shape *out);

// Lists what the last load or insertion with a tolerance above 0 changed, ordered by x and then y.
// Snapshots do not keep the list.
// Cost: O(k).
taut_status taut_map_repairs(const taut_map *map, taut_repair *buffer, size_t capacity,
                             size_t *count);

// Lists the vertices with just one edge, each with the nearest wall that is not its own, the
// narrowest gap first. An end's own wall runs on through vertices with two edges, for as long as
// it leads away from the end.
// Cost: O(n), and taut_map_nearest_wall for each.
taut_status taut_map_loose_ends(const taut_map *map, taut_loose_end *buffer, size_t capacity,
                                size_t *count);

// ---- Values on faces ----
//
// Stores a value of the caller's own on a face. It stays for as long as the face keeps its id.
// When a face splits, both parts have its value. When two merge, the one that keeps its id keeps
// its value.
// Cost: O(1).
taut_status taut_map_set_face_value(taut_map *map, taut_face face, uint64_t value);

// Gives the value stored on a face, at first 0.
// Cost: O(1).
taut_status taut_map_face_value(const taut_map *map, taut_face face, uint64_t *value);

// ---- Overlay queries ----
//
// These go by the map's edges, and by the labels that taut_map_face_label gives.
//
// Cuts polylines, which follow one another in `points`, where the faces beside them change, and
// lists the stretches in order. A face that a line touches at a single point has none.
// Cost: O(log^2 n) for each point, and for each vertex and edge that a line meets.
taut_status taut_map_along(const taut_map *map, const taut_point *points, const size_t *line_sizes,
                           size_t lines, taut_stretch *buffer, size_t capacity, size_t *count);

// Lists the borders of a face, which is `first` in each, with the faces that share an edge with
// it, by rising id.
// Cost: O(m log m) for the m edges round the face.
taut_status taut_map_face_neighbours(const taut_map *map, taut_face face, taut_border *buffer,
                                     size_t capacity, size_t *count);

// The same for all the faces with a label, and the labels beside them. 0 is a label like any other.
// Cost: as taut_map_face_neighbours for those faces, and O(1) for every other face.
taut_status taut_map_label_neighbours(const taut_map *map, uint64_t label, taut_border *buffer,
                                      size_t capacity, size_t *count);

// Lists every border between two faces, once and with the lower id first, sorted. There are fewer
// than three for each face.
// Cost: O(n log n).
taut_status taut_map_face_borders(const taut_map *map, taut_border *buffer, size_t capacity,
                                  size_t *count);

// The same between labels. A border with label 0 is a coast.
// Cost: O(n log n).
taut_status taut_map_label_borders(const taut_map *map, taut_border *buffer, size_t capacity,
                                   size_t *count);

// Lists what meets each of some closed boxes, by box and then by rising id. `sought` is a
// `taut_sought`. `bounds` has the lower left and then the upper right corner of each box.
// Cost: O(log^2 n) for a box and for each edge that meets its outline, and O(log n) for each
// vertex and edge inside. Errors: UNKNOWN_VALUE, INVALID_ARGUMENT.
taut_status taut_map_in_boxes(const taut_map *map, uint32_t sought, const taut_point *bounds,
                              size_t boxes, taut_match *buffer, size_t capacity, size_t *count);

// The same for closed discs: what lies within a distance of each point. A radius is 0, or
// positive and in the range of a coordinate.
// Cost: that of the box round each disc. Errors: UNKNOWN_VALUE, INVALID_ARGUMENT.
taut_status taut_map_in_discs(const taut_map *map, uint32_t sought, const taut_point *centres,
                              const double *radii, size_t discs, taut_match *buffer,
                              size_t capacity, size_t *count);

// Gives the union of each group of faces as polygons that Simple Features calls valid. The groups
// follow one another in `faces`, and the unbounded face is left out of them. `buffer` gets the
// points of one ring after another. If either buffer is too small, both counts are set.
// Cost: in proportion to the boundaries of the faces.
taut_status taut_map_outlines(const taut_map *map, const taut_face *faces,
                              const size_t *group_sizes, size_t groups, taut_point *buffer,
                              size_t capacity, size_t *count, taut_ring *rings,
                              size_t ring_capacity, size_t *ring_count);

// The same for groups of labels, each of which stands for the faces that have it.
// Cost: as taut_map_outlines for those faces, and O(1) for every other face.
taut_status taut_map_label_outlines(const taut_map *map, const uint64_t *labels,
                                    const size_t *group_sizes, size_t groups, taut_point *buffer,
                                    size_t capacity, size_t *count, taut_ring *rings,
                                    size_t ring_capacity, size_t *ring_count);

// ---- Routes ----
//
// A route is the shortest way for a disc, whose centre keeps `radius` from whatever blocks, so a
// gap of exactly twice the radius is open. A face is barred if a polygon on a `solid` layer covers
// it, or if `within` is not 0 and no polygon on its layers does. An edge blocks if it is on a
// `walls` layer or beside a barred face. Isolated vertices block nothing.
// An end within rounding of being free is free. Within `snap`, a start that is not free moves to
// the nearest free point, and a goal that cannot be reached moves to the nearest point that can.
// With the default options, a route is the shortest path.
// A map keeps a mesh for each set of layers that it is asked about, and no answer depends on it.
// A call that takes these options may give INVALID_ARGUMENT, which names the field, and CANCELLED.
//
// Sets the defaults. `size` is `sizeof *options`.
// Cost: O(1). Errors: INVALID_ARGUMENT.
taut_status taut_route_options_init(taut_route_options *options, size_t size);

// Lists a route as a line that goes round the outside of each arc, and so keeps the clearance. It
// begins and ends where `snap` has put the ends. `*length` is that of the tangents and arcs
// themselves, and is set even if the buffer is too small. No route gives a count of 0 and infinity.
// Cost: for a point in a face with few holes, that of taut_map_shortest_path. Otherwise about
// O(m log m) for the m triangles that a shorter route could pass, and O(n^2 log n) at worst. A disc
// takes a few times as long as a point, and O(n^3) at worst.
taut_status taut_map_route(const taut_map *map, taut_point from, taut_point to,
                           const taut_route_options *options, taut_point *buffer, size_t capacity,
                           size_t *count, double *length);

// Says whether there is a route, and if not, why, as a `taut_route_outcome`.
// Cost: that of taut_map_route.
taut_status taut_map_route_outcome(const taut_map *map, taut_point from, taut_point to,
                                   const taut_route_options *options, uint32_t *outcome);

// taut_map_route to whichever of `goals` points has the shortest route. `*summary` says which, or
// why there is none, and is set even if the buffer is too small.
// Cost: one search, as in taut_map_route.
taut_status taut_map_route_to_nearest(const taut_map *map, taut_point from, const taut_point *to,
                                      size_t goals, const taut_route_options *options,
                                      taut_point *buffer, size_t capacity, size_t *count,
                                      taut_route_summary *summary);

// The same, for one goal or more, with the arcs too. The exact route runs straight from the first
// point to the first arc, from each arc to the next, and on to the last point. For a radius of 0,
// each turn is an arc of no size. Both buffers are written, or neither.
// Cost: that of taut_map_route_to_nearest.
taut_status taut_map_route_arcs(const taut_map *map, taut_point from, const taut_point *to,
                                size_t goals, const taut_route_options *options, taut_point *buffer,
                                size_t capacity, size_t *count, taut_arc *arcs, size_t arc_capacity,
                                size_t *arc_count, taut_route_summary *summary);

// Writes the length of the route to each of `count` goals, or infinity. They share one search.
// Cost: that of a search as far as the farthest goal, in every direction.
taut_status taut_map_route_lengths(const taut_map *map, taut_point from, const taut_point *to,
                                   size_t count, const taut_route_options *options,
                                   double *lengths);

// Writes `starts * goals` lengths: a row of taut_map_route_lengths for each start.
// Cost: such a search for each start or, without `snap`, for each goal if those are fewer.
// `threads` share the searches.
taut_status taut_map_route_matrix(const taut_map *map, const taut_point *from, size_t starts,
                                  const taut_point *to, size_t goals,
                                  const taut_route_options *options, double *lengths);

// Writes `width * height` lengths: that of the route from the nearest of `count` sources to the
// centre of each cell of a raster, or infinity. The cells lie as in taut_map_from_grid, and
// there are at most 2^28 of them.
// Cost: one search, and O(1) for each cell and each of the search's windows that covers it.
taut_status taut_map_distance_field(const taut_map *map, const taut_point *from, size_t count,
                                    size_t width, size_t height, taut_point origin,
                                    double cell_size, const taut_route_options *options,
                                    double *lengths);

// The same, and for each cell the point to head for `next` on the way to that source, or NaN.
// Cost: that of taut_map_distance_field.
taut_status taut_map_flow_field(const taut_map *map, const taut_point *from, size_t count,
                                size_t width, size_t height, taut_point origin, double cell_size,
                                const taut_route_options *options, double *lengths,
                                taut_point *next);

// Finds how far the disc can move from `origin` along `direction`, up to `max_length`. In the hit,
// `distance` is that move and `point` is the contact. A free way is a hit of kind TAUT_NONE.
// A wall that the disc only grazes does not stop it, but with no radius this is a ray. From an
// origin that is not free, the hit is what lies at the origin, which may be a face, at distance 0.
// Cost: O(m log m) for the m triangles that the disc sweeps. Errors: ZERO_DIRECTION.
taut_status taut_map_cast_disc(const taut_map *map, taut_point origin, taut_point direction,
                               const taut_route_options *options, taut_hit *out);

// Finds the greatest radius that has a route: infinity if nothing blocks, and minus infinity if
// not even a point has one. Of the options, `radius`, `snap` and `max_length` are not used.
// Cost: O(n log n).
taut_status taut_map_widest_disc(const taut_map *map, taut_point from, taut_point to,
                                 const taut_route_options *options, double *radius);

// Builds an index for the routes with these `walls`, `solid` and `within`, of any radius. With the
// defaults it serves taut_map_distance and taut_map_shortest_path too. It changes only speed and
// the choice between tied routes. With a `radius`, it leaves out hub labels, which serve only a
// point. Edits never make an answer wrong and never wait for the index, but it helps less as walls
// change. A `memory_limit` that not even the least index fits is refused. Snapshots leave it out.
// Cost: up to 33 searches of the whole map, and up to O(n^2) for hub labels. Errors: TOO_LARGE.
taut_status taut_map_prepare(taut_map *map, const taut_route_options *options);

// Describes the index for these layers, to tell when it is worth preparing again.
// Cost: O(1), once the mesh has caught up with the edits.
taut_status taut_map_preparation(const taut_map *map, const taut_route_options *options,
                                 taut_preparation *out);

// Gives the bytes of the meshes that queries have left with the map, and those of its indexes.
// Cost: O(1) for each of them.
taut_status taut_map_route_memory(const taut_map *map, size_t *mesh_bytes, size_t *index_bytes);

// Frees those meshes and indexes. The next query that needs a mesh makes it again.
// Cost: O(1) for each of them.
taut_status taut_map_release_routes(taut_map *map);

// ---- Batches ----
//
// A batch writes `count` answers in the order asked, each the same as that of the single call. It
// checks every query first: one that is refused fails the batch, and the message gives its index.
//
// Sets the defaults. `size` is `sizeof *options`.
// Cost: O(1). Errors: INVALID_ARGUMENT.
taut_status taut_batch_options_init(taut_batch_options *options, size_t size);

// taut_map_locate for each point.
// Cost: that of `count` single calls, or less.
taut_status taut_map_locate_batch(const taut_map *map, const taut_point *points, size_t count,
                                  const taut_batch_options *options, taut_location *out);

// taut_map_label_at for each point.
// Cost: that of `count` single calls, or less.
taut_status taut_map_label_batch(const taut_map *map, const taut_point *points, size_t count,
                                 const taut_batch_options *options, uint64_t *labels);

// taut_map_shoot for each origin and direction.
// Cost: that of `count` single calls, or less. Errors: ZERO_DIRECTION.
taut_status taut_map_shoot_batch(const taut_map *map, const taut_point *origins,
                                 const taut_point *directions, size_t count,
                                 const taut_batch_options *options, taut_hit *out);

// taut_map_distance for each start and end.
// Cost: that of `count` single calls, or less.
taut_status taut_map_distance_batch(const taut_map *map, taut_face face, const taut_point *from,
                                    const taut_point *to, size_t count,
                                    const taut_batch_options *options, double *lengths);

// ---- Sight ----
//
// Sets `*visible` to 1 if the straight way between two points is a path, and otherwise to 0. The
// rules and `face` are those of taut_map_distance, so it may touch an edge and run along it.
// Cost: O(log^2 n), and as much again for each vertex on the way. Equal points on a vertex cost
// its degree, if there is a `face`.
taut_status taut_map_line_of_sight(const taut_map *map, taut_face face, taut_point from,
                                   taut_point to, uint32_t *visible);

// Lists the vertices on a segment and the edges whose insides it meets, in order, each where the
// segment first touches it. Its ends count, and may be equal.
// Cost: O((k + 1) log^2 n).
taut_status taut_map_stab(const taut_map *map, taut_point from, taut_point to, taut_hit *buffer,
                          size_t capacity, size_t *count);

// taut_map_shoot for a ray that ends after `range`. A hit at exactly that distance counts. A range
// is a positive coordinate, or infinity.
// Cost: O(log^2 n). Errors: ZERO_DIRECTION, INVALID_ARGUMENT.
taut_status taut_map_shoot_within(const taut_map *map, taut_point origin, taut_point direction,
                                  double range, taut_hit *out);

// A laser scan: the batch of taut_map_shoot_within from one origin in each direction.
// Cost: that of `count` single calls, or less. Errors: ZERO_DIRECTION, INVALID_ARGUMENT.
taut_status taut_map_scan(const taut_map *map, taut_point origin, double range,
                          const taut_point *directions, size_t count,
                          const taut_batch_options *options, taut_hit *out);

// Lists the outline of the area that a point sees, counter-clockwise, the first point not repeated.
// From an edge or a vertex it looks into `face`, or with 0 into every face that it touches. The
// count is 0 if it does not touch `face`. Lines of sight without width are left out.
// Cost: O(log^2 n) for each vertex in view, and each edge at `from`. Errors: UNBOUNDED_VIEW.
taut_status taut_map_visibility(const taut_map *map, taut_face face, taut_point from,
                                taut_point *buffer, size_t capacity, size_t *count);

// Sets the defaults. `size` is `sizeof *options`.
// Cost: O(1). Errors: INVALID_ARGUMENT.
taut_status taut_view_options_init(taut_view_options *options, size_t size);

// taut_map_visibility within a range, an angle or both. Chords stand for the range's arcs.
// Cost: that of taut_map_visibility, and O(1) a chord.
// Errors: UNBOUNDED_VIEW, ZERO_DIRECTION, INVALID_ARGUMENT.
taut_status taut_map_visibility_with(const taut_map *map, taut_face face, taut_point from,
                                     const taut_view_options *options, taut_point *buffer,
                                     size_t capacity, size_t *count);

// Finds the nearest point on any edge, and the vertex or edge that has it. Isolated vertices do not
// count, and a map without edges gives TAUT_NONE. The choice is exact.
// Cost: follows the edges and vertices that are about as near; O(n log n) at worst.
taut_status taut_map_nearest_wall(const taut_map *map, taut_point at, taut_hit *out);

// Finds the nearest point in a face or on its boundary. It is rounded into the face, so a path in
// that face can start from it. `kind` and `id` are what taut_map_locate finds there, which may be
// TAUT_FACE.
// Cost: follows the edges and vertices that are about as near, and at worst the size of the face.
taut_status taut_map_nearest_in_face(const taut_map *map, taut_face face, taut_point at,
                                     taut_hit *out);

// ---- Sight on layers ----
//
// These calls take notice only of the edges on one of `layers`. Each other edge that they pass
// adds O(log^2 n), and each vertex that a ray or a line meets adds its degree.
//
// taut_map_shoot_within on some layers; `range` may be infinity. A vertex is hit if it is an end of
// such an edge, or a point of a shape on those layers. Other isolated vertices are on the layers 1.
// Cost: O(log^2 n). Errors: ZERO_DIRECTION, INVALID_ARGUMENT.
taut_status taut_map_shoot_on(const taut_map *map, uint32_t layers, taut_point origin,
                              taut_point direction, double range, taut_hit *out);

// The batch of taut_map_shoot_on, without a range, for each origin and direction.
// Cost: that of `count` single calls, or less. Errors: ZERO_DIRECTION.
taut_status taut_map_shoot_batch_on(const taut_map *map, uint32_t layers, const taut_point *origins,
                                    const taut_point *directions, size_t count,
                                    const taut_batch_options *options, taut_hit *out);

// A laser scan: the batch of taut_map_shoot_on from one origin in each direction.
// Cost: that of `count` single calls, or less. Errors: ZERO_DIRECTION, INVALID_ARGUMENT.
taut_status taut_map_scan_on(const taut_map *map, uint32_t layers, taut_point origin, double range,
                             const taut_point *directions, size_t count,
                             const taut_batch_options *options, taut_hit *out);

// taut_map_line_of_sight on some layers, in any face.
// Cost: O(log^2 n), and as much again for each vertex on the way.
taut_status taut_map_line_of_sight_on(const taut_map *map, uint32_t layers, taut_point from,
                                      taut_point to, uint32_t *visible);

// taut_map_visibility_with on some layers, into every face that the point touches.
// Cost: O(log^2 n) for each vertex in view, on any layer, and as much again for each edge that the
// line to it passes; O(1) a chord.
// Errors: UNBOUNDED_VIEW, ZERO_DIRECTION, INVALID_ARGUMENT.
taut_status taut_map_visibility_on(const taut_map *map, uint32_t layers, taut_point from,
                                   const taut_view_options *options, taut_point *buffer,
                                   size_t capacity, size_t *count);

// taut_map_nearest_wall on some layers. It gives TAUT_NONE if no edge is on them.
// Cost: follows the edges, on any layer, that are nearer or about as near; O(n log n) at worst.
taut_status taut_map_nearest_wall_on(const taut_map *map, uint32_t layers, taut_point at,
                                     taut_hit *out);

// ---- Sites and geodesic hulls ----
//
// A site is a point that obstructs nothing. Each face keeps the geodesic hull of its sites: the
// shortest closed curve round them that crosses no edge. Equal sites stay distinct. A site on an
// edge or a vertex is in no face for as long as that is there.
// An update of the s sites, and an edit of an edge that meets a hull, costs O(k s^0.9) times
// logarithms, amortised, where k - 1 vertices are on the stretch of the hull that changes. It is
// about sqrt(s) where the sites are spread out. A face that keeps holes for long has no hull, and
// costs nothing; the first query after they go makes it anew, as if each site were inserted.
//
// Adds a site.
// Cost: one update.
taut_status taut_map_insert_site(taut_map *map, taut_point at, taut_site *out);

// Adds `count` sites, all or none, and writes their ids to `out`.
// Cost: an update for each.
taut_status taut_map_insert_sites(taut_map *map, const taut_point *points, size_t count,
                                  taut_site *out);

// Removes a site.
// Cost: one update.
taut_status taut_map_remove_site(taut_map *map, taut_site site);

// Puts a site somewhere else. It keeps its id.
// Cost: two updates.
taut_status taut_map_move_site(taut_map *map, taut_site site, taut_point to);

// Counts the sites.
// Cost: O(1).
taut_status taut_map_site_count(const taut_map *map, size_t *count);

// Lists the sites, in no particular order.
// Cost: O(s), for the largest s that the map has had.
taut_status taut_map_sites(const taut_map *map, taut_site *buffer, size_t capacity, size_t *count);

// Gives the place of a site.
// Cost: O(1).
taut_status taut_map_site_point(const taut_map *map, taut_site site, taut_point *out);

// Lists the outline of a face's hull: the sites and vertices where it turns, counter-clockwise from
// its least site by x and then y. A hull that is a path runs there and back, one that is a point
// has that point, and no sites give a count of 0.
// Cost: O(log n) for the size, then O(1) a point and O(log^2 n) for each bent stretch between two
// sites. Errors: FACE_HAS_HOLES.
taut_status taut_map_hull(const taut_map *map, taut_face face, taut_point *buffer, size_t capacity,
                          size_t *count);

// Gives the length of that outline.
// Cost: O(log n). Errors: FACE_HAS_HOLES.
taut_status taut_map_hull_perimeter(const taut_map *map, taut_face face, double *length);

// Sets `*inside` to 1 if a point is in a face's hull or on its outline, and otherwise to 0.
// Cost: O(log^3 n), and at a vertex that for each of its edges. Errors: FACE_HAS_HOLES.
taut_status taut_map_hull_contains(const taut_map *map, taut_face face, taut_point at,
                                   uint32_t *inside);

// Lists the first and the last point of a segment that are in a face's hull, or no points. The
// segment may touch edges, but not cross one.
// Cost: O(log^3 n), and as much again for each vertex on it and each edge at those.
// Errors: FACE_HAS_HOLES, CROSSING.
taut_status taut_map_hull_stab(const taut_map *map, taut_face face, taut_point from, taut_point to,
                               taut_point *buffer, size_t capacity, size_t *count);

// Lists the two sites at which the tangents from a point to a face's hull end, the right one first.
// The tangents are the shortest paths to them. There are none if the point is in the hull or
// outside the face, or the face has no sites.
// Cost: O(log^3 n), and at a vertex that for each of its edges. Errors: FACE_HAS_HOLES.
taut_status taut_map_hull_tangents(const taut_map *map, taut_face face, taut_point from,
                                   taut_point *buffer, size_t capacity, size_t *count);

// Counts the sites strictly inside the triangle of shortest paths between three points. Corners on
// edges may allow several triangles; the shortest one in a face without holes is taken.
// Cost: O(k s^0.9) times logarithms, for k edges round its inside; about sqrt(s) + k where the sites
// are spread out. Corners on vertices add O(log^2 n) for each triangle that they allow.
// Errors: FACE_HAS_HOLES, NOT_IN_ONE_FACE.
taut_status taut_map_count_in_triangle(const taut_map *map, taut_point a, taut_point b,
                                       taut_point c, size_t *count);

// Lists those sites, in no particular order.
// Cost: that of counting, and O(1) for each. Errors: FACE_HAS_HOLES, NOT_IN_ONE_FACE.
taut_status taut_map_sites_in_triangle(const taut_map *map, taut_point a, taut_point b,
                                       taut_point c, taut_site *buffer, size_t capacity,
                                       size_t *count);

// ---- Reading files ----
//
// These calls are missing from a build without the Cargo feature `readers`.
//
// Sets the defaults. `size` is `sizeof *options`.
// Cost: O(1). Errors: INVALID_ARGUMENT.
taut_status taut_read_options_init(taut_read_options *options, size_t size);

// Makes a map of labelled shapes from GeoJSON, WKT, WKB or CSV, which it tells apart.
// Cost: O(size), and that of taut_map_from_shapes. Errors: SYNTAX, UNSUPPORTED, BAD_LABEL,
// CANCELLED, INVALID_ARGUMENT, UNKNOWN_VALUE, and if strict CROSSING and THROUGH_VERTEX.
taut_status taut_map_read(const uint8_t *bytes, size_t size, const taut_read_options *options,
                          taut_map **out);

// Inserts one geometry, in any form that taut_map_read takes, as the newest shape.
// Cost: O(size), and that of inserting the shape.
// Errors: SYNTAX, UNSUPPORTED, INVALID_ARGUMENT (several).
taut_status taut_map_read_shape(taut_map *map, const uint8_t *bytes, size_t size, uint64_t label,
                                taut_shape *out);

// Like taut_map_read_shape. Of the options, only the tolerances and `geometry_column` count.
// Cost: O(size), and that of inserting the shape.
// Errors: SYNTAX, UNSUPPORTED, INVALID_ARGUMENT, UNKNOWN_VALUE.
taut_status taut_map_read_shape_with(taut_map *map, const uint8_t *bytes, size_t size,
                                     uint64_t label, const taut_read_options *options,
                                     taut_shape *out);

// ---- Properties and the CRS ----
//
// A label may have properties, which are one JSON object. They come from a file that is read with
// TAUT_READ_PROPERTIES, or from taut_map_set_properties. All text is UTF-8, and no zero ends it.
//
// The properties of a label, or `null`. It is BAD_LABEL if a file gave the label to several
// features with different properties.
// Cost: O(log n + k). Errors: BAD_LABEL.
taut_status taut_map_properties(const taut_map *map, uint64_t label, uint8_t *buffer,
                                size_t capacity, size_t *count);

// The properties of a shape's label, or those of its own feature if several share the label, or
// `null`.
// Cost: O(log n + k).
taut_status taut_map_shape_properties(const taut_map *map, taut_shape shape, uint8_t *buffer,
                                      size_t capacity, size_t *count);

// One property of a label: a string without its quotes and escapes, any other value as JSON, and
// nothing if it is missing or null.
// Cost: O(log n), and the size of the label's properties. Errors: BAD_LABEL, INVALID_ARGUMENT.
taut_status taut_map_property(const taut_map *map, uint64_t label, const char *name,
                              uint8_t *buffer, size_t capacity, size_t *count);

// The properties of many labels as a JSON array, with null for each that has none.
// Cost: O(size log n + k). Errors: BAD_LABEL.
taut_status taut_map_properties_batch(const taut_map *map, const uint64_t *labels, size_t size,
                                      uint8_t *buffer, size_t capacity, size_t *count);

// The labels that have properties, rising.
// Cost: linear in the features that have properties.
taut_status taut_map_property_labels(const taut_map *map, uint64_t *buffer, size_t capacity,
                                     size_t *count);

// Gives each label the properties at its place in `bytes`, a JSON array of objects. Null removes
// them, and other labels keep theirs.
// Cost: O(m log m) for all the m bytes of properties that the map then has, so set many at once.
// Errors: SYNTAX, INVALID_ARGUMENT (a label twice, or an array of another length).
taut_status taut_map_set_properties(taut_map *map, const uint64_t *labels, size_t count,
                                    const uint8_t *bytes, size_t size);

// The coordinate reference system that was read or set, such as `EPSG:27700`, or nothing.
// Cost: O(k).
taut_status taut_map_crs(const taut_map *map, uint8_t *buffer, size_t capacity, size_t *count);

// Names the coordinate reference system, by an authority and a code or by any other text that GDAL
// takes, such as WKT. No coordinate changes. A size of 0 removes the name.
// Cost: O(size). Errors: INVALID_ARGUMENT.
taut_status taut_map_set_crs(taut_map *map, const uint8_t *bytes, size_t size);

// ---- Writing geometry ----
//
// In every format a double reads back as the same double. No zero ends the text.
//
// Writes a collection with one valid polygon for each face, in the order given. Dangling edges and
// isolated vertices are left out, and the unbounded face is an empty polygon. GeoJSON has the CRS,
// the properties `id` and `label`, and those of the newest polygon over the face.
// Cost: linear in the boundaries of the faces, with what is left out. In a map with properties,
// also that of taut_map_face_shapes for each. Errors: UNKNOWN_VALUE.
taut_status taut_map_write_faces(const taut_map *map, const taut_face *faces, size_t size,
                                 uint32_t format, uint8_t *buffer, size_t capacity, size_t *count);

// Writes a collection with one line for each edge, in the order given. GeoJSON has the CRS, the
// properties `id` and `value`, and those of the newest shape along the edge.
// Cost: O(k). In a map with properties, also that of taut_map_edge_shapes for each edge.
// Errors: UNKNOWN_VALUE.
taut_status taut_map_write_edges(const taut_map *map, const taut_edge *edges, size_t size,
                                 uint32_t format, uint8_t *buffer, size_t capacity, size_t *count);

// Writes a path as a line. A path of one point is a point, and no path is an empty line.
// Cost: O(k). Errors: UNKNOWN_VALUE.
taut_status taut_write_path(const taut_point *points, size_t size, uint32_t format, uint8_t *buffer,
                            size_t capacity, size_t *count);

// Like taut_write_path, but GeoJSON has the map's CRS.
// Cost: O(k). Errors: UNKNOWN_VALUE.
taut_status taut_map_write_path(const taut_map *map, const taut_point *points, size_t size,
                                uint32_t format, uint8_t *buffer, size_t capacity, size_t *count);

// ---- Snapshots ----
//
// Saves a map with its ids, values, shapes, labels, layers, sites, properties and CRS, for any
// machine and any later version.
// Cost: linear in the largest size that the map has had, and O(log n) for each segment of a shape
// along each edge.
taut_status taut_map_save(const taut_map *map, uint8_t *buffer, size_t capacity, size_t *count);

// Makes a map from a snapshot. Ids name what they named when it was saved, and those that were
// stale stay stale.
// Cost: O(n log n), where n is the size of the snapshot, and O(log^2 n) for each single point of a
// shape. Its sites cost what inserting them does. Errors: BAD_SNAPSHOT, UNSUPPORTED (from a later version).
taut_status taut_map_load(const uint8_t *bytes, size_t size, taut_map **out);

// ---- Pictures ----
//
// Sets the defaults. `size` is `sizeof *options`.
// Cost: O(1). Errors: INVALID_ARGUMENT.
taut_status taut_svg_options_init(taut_svg_options *options, size_t size);

// Draws the map as SVG, with y upwards and a colour for each label. No zero ends the text. A map
// with more detail than the picture can show becomes a bitmap within it.
// Cost: linear in the marks and in the largest size that the map has had, and a query for each ray
// and each pixel of a bitmap.
// Errors: INVALID_ARGUMENT, UNKNOWN_VALUE, ZERO_DIRECTION.
taut_status taut_map_write_svg(const taut_map *map, const taut_svg_options *options,
                               uint8_t *buffer, size_t capacity, size_t *count);

// ---- Monotone subdivisions ----
//
// Point location alone, with the cheapest edits. Every vertex but the lowest has an edge down, and
// every vertex but the highest an edge up. Of two points at one height the left is the lower, so
// edges may be horizontal.
//
// An edit checks the edges at its own vertices, but not whether it crosses a distant one. After
// such an edit answers can be wrong, and taut_monotone_check says why, but no call can crash or
// exceed its cost. When a face splits or two merge, the unbounded face keeps its id. Otherwise the
// part with more edges does, and on a tie the left one.
//
// Makes a subdivision of one or more segments; `ends` holds two points for each. Equal points and
// repeated segments merge, and a segment of no length is a vertex.
// Cost: O(n log n). Errors: NOT_MONOTONE, CROSSING, THROUGH_VERTEX.
taut_status taut_monotone_from_segments(const taut_point *ends, size_t segments,
                                        taut_monotone **out);

// Frees a subdivision. NULL is ignored.
// Cost: O(n), for the largest n that the subdivision has had.
void taut_monotone_free(taut_monotone *subdivision);

// The full check that edits cannot afford.
// Cost: O(n log n). Errors: CROSSING, THROUGH_VERTEX, NOT_MONOTONE, and for a bug CORRUPT.
taut_status taut_monotone_check(const taut_monotone *subdivision);

// Gives the vertex, edge or face at a point.
// Cost: O(log^2 n).
taut_status taut_monotone_locate(const taut_monotone *subdivision, taut_point at,
                                 taut_location *out);

// taut_monotone_locate for each point, by the rules of batches.
// Cost: that of `count` single calls, or less.
taut_status taut_monotone_locate_batch(const taut_monotone *subdivision, const taut_point *points,
                                       size_t count, const taut_batch_options *options,
                                       taut_location *out);

// Joins two vertices of `face`, or with 0 of whichever face lies between them.
// Cost: O(log n). With 0, O(log^2 n) if they are the lowest and highest vertex of the face and each
// has over 8 edges that way. Errors: LOOP, EDGE_EXISTS, THROUGH_VERTEX, NOT_IN_ONE_FACE, and
// INVALID_ARGUMENT for the wrong face.
taut_status taut_monotone_insert_edge(taut_monotone *subdivision, taut_face face, taut_vertex from,
                                      taut_vertex to, taut_edge *out);

// Removes an edge whose lower end has another edge up, and whose upper end another down.
// Cost: O(log n). Errors: NOT_MONOTONE.
taut_status taut_monotone_remove_edge(taut_monotone *subdivision, taut_edge edge);

// taut_monotone_insert_edge by way of `size` new vertices, which rise or fall all the way. Writes the
// `size + 1` new edges to `edges`, in order from `from`.
// Cost: that of an edge, plus O(size). Errors: those of an edge, NOT_MONOTONE.
taut_status taut_monotone_insert_chain(taut_monotone *subdivision, taut_face face, taut_vertex from,
                                       taut_vertex to, const taut_point *through, size_t size,
                                       taut_edge *edges);

// taut_monotone_remove_edge for `size` edges in order from either end. The vertices between them go
// too, and must have no other edges.
// Cost: O(log n + size). Errors: NOT_MONOTONE, WRONG_DEGREE, INVALID_ARGUMENT if they are no chain.
taut_status taut_monotone_remove_chain(taut_monotone *subdivision, const taut_edge *edges,
                                       size_t size);

// Inserts a vertex at `at` together with an edge to it from `vertex`. The edges of `vertex` from
// `first` counter-clockwise to `last` end at the new one instead, and must keep their directions, up
// or down. So one edge twice puts a vertex into that edge. With 0 for both no edge moves, which
// extends the highest or the lowest vertex. All ids stay.
// Cost: O(log n), however many edges move. Errors: NOT_MONOTONE, OCCUPIED, INVALID_ARGUMENT if an
// edge is not the vertex's.
taut_status taut_monotone_expand_vertex(taut_monotone *subdivision, taut_vertex vertex,
                                        taut_point at, taut_edge first, taut_edge last,
                                        taut_vertex *new_vertex, taut_edge *new_edge);

// Removes an edge, and merges its ends into the end `kept`, which comes to lie at `at`. That may be
// where it is. The other edges must keep their directions. A triangle beside the edge goes too, with
// its side that does not touch `kept`; its third corner must not become the highest or lowest vertex.
// Cost: O(log n), however many edges move. Errors: NOT_MONOTONE, INVALID_ARGUMENT if `kept` is no end
// of the edge.
taut_status taut_monotone_contract_edge(taut_monotone *subdivision, taut_edge edge,
                                        taut_vertex kept, taut_point at);

// Moves a vertex with the ends of its edges, which must keep their directions and their order.
// Cost: O(log n), however many edges move. Errors: NOT_MONOTONE.
taut_status taut_monotone_move_vertex(taut_monotone *subdivision, taut_vertex vertex,
                                      taut_point to);

// ---- Reading a monotone subdivision back ----
//
// Counts the vertices.
// Cost: O(1).
taut_status taut_monotone_vertex_count(const taut_monotone *subdivision, size_t *count);

// Counts the edges.
// Cost: O(1).
taut_status taut_monotone_edge_count(const taut_monotone *subdivision, size_t *count);

// Counts the faces, the unbounded one included.
// Cost: O(1).
taut_status taut_monotone_face_count(const taut_monotone *subdivision, size_t *count);

// Lists the vertices, in no particular order.
// Cost: O(n), for the largest n that the subdivision has had.
taut_status taut_monotone_vertices(const taut_monotone *subdivision, taut_vertex *buffer,
                                   size_t capacity, size_t *count);

// Lists the edges, in no particular order.
// Cost: O(n), for the largest n that the subdivision has had.
taut_status taut_monotone_edges(const taut_monotone *subdivision, taut_edge *buffer,
                                size_t capacity, size_t *count);

// Lists the faces, in no particular order.
// Cost: O(n), for the largest n that the subdivision has had.
taut_status taut_monotone_faces(const taut_monotone *subdivision, taut_face *buffer,
                                size_t capacity, size_t *count);

// Gives the unbounded face, whose id never changes.
// Cost: O(1).
taut_status taut_monotone_outer_face(const taut_monotone *subdivision, taut_face *out);

// Gives where a vertex is.
// Cost: O(1).
taut_status taut_monotone_vertex_point(const taut_monotone *subdivision, taut_vertex vertex,
                                       taut_point *out);

// Lists the edges of a vertex, counter-clockwise from the leftmost one down.
// Cost: O(k log n).
taut_status taut_monotone_vertex_edges(const taut_monotone *subdivision, taut_vertex vertex,
                                       taut_edge *buffer, size_t capacity, size_t *count);

// Gives the lower and the upper end of an edge.
// Cost: O(log n).
taut_status taut_monotone_edge_ends(const taut_monotone *subdivision, taut_edge edge,
                                    taut_vertex *lower, taut_vertex *upper);

// Gives the faces to the left and right of an edge, looking up.
// Cost: O(log n).
taut_status taut_monotone_edge_faces(const taut_monotone *subdivision, taut_edge edge,
                                     taut_face *left, taut_face *right);

// Lists the start of each edge round a face, which is on their left, from its lowest vertex.
// Cost: O(k log n).
taut_status taut_monotone_face_ring(const taut_monotone *subdivision, taut_face face,
                                    taut_vertex *buffer, size_t capacity, size_t *count);

// ---- Cell complexes in space ----
//
// A complex tells which cell of a mesh holds a point. The mesh may have cavities and parts, and its
// cells may touch along an edge or at a vertex alone. Costs are for N facets and a convex mesh; each
// notch, hole or part of a horizontal slice near the point may add as much again to a query.
//
// Sets the defaults. `size` is `sizeof *options`.
// Cost: O(1). Errors: INVALID_ARGUMENT.
taut_status taut_complex_options_init(taut_complex_options *options, size_t size);

// Makes a complex. `xyz` holds three doubles for each of the `points`, and `corners` the indices of
// four of them, in any order, for each of the `cells`. Equal points merge.
// Cost: O(N log N) time and space. Errors: BAD_CELL, which names a cell that is flat, overlaps
// another or has an index out of range.
taut_status taut_complex_from_tetrahedra(const double *xyz, size_t points, const uint32_t *corners,
                                         size_t cells, taut_complex **out);

// taut_complex_from_tetrahedra with options.
// Cost: O(N log N) time and space. Errors: BAD_CELL, CANCELLED.
taut_status taut_complex_from_tetrahedra_with(const double *xyz, size_t points,
                                              const uint32_t *corners, size_t cells,
                                              const taut_complex_options *options,
                                              taut_complex **out);

// Makes a complex of convex polyhedra. `cell_sizes` holds the number of facets of each cell,
// `facet_sizes` the number of corners of each of those in turn, and `corners` their indices, running
// either way round. A facet between two cells is listed by both. It may be bent, as by rounding.
// Cost: O(N log N) time and space, where N counts `corners`. Errors: CANCELLED, and BAD_CELL, also
// for a cell that is not closed or whose facets are not all in view from the mean of its corners.
taut_status taut_complex_from_polyhedra(const double *xyz, size_t points, const uint32_t *corners,
                                        const size_t *facet_sizes, const size_t *cell_sizes,
                                        size_t cells, const taut_complex_options *options,
                                        taut_complex **out);

// Frees a complex. NULL is ignored.
// Cost: linear in its memory.
void taut_complex_free(taut_complex *mesh);

// Gives the index of the cell that holds the point with the three coordinates `xyz`, or -1. Cells
// are closed: a point on a facet, an edge or a vertex gets the first of the cells that share it.
// Cost: O(log^2 N).
taut_status taut_complex_locate(const taut_complex *mesh, const double *xyz, int64_t *cell);

// taut_complex_locate for `count` points of three doubles each, by the rules of batches.
// Cost: that of `count` single calls, or less.
taut_status taut_complex_locate_batch(const taut_complex *mesh, const double *xyz, size_t count,
                                      const taut_batch_options *options, int64_t *cells);

// ---- Halfplane proximity ----
//
// Here n is the number of points. A query gives the index of a point, or -1 if it has none to
// choose from, and of equally distant points the lowest.
//
// Makes a set of points that are in order round a convex polygon, either way, or along a line.
// They may lie within its sides, a point may repeat the one before it, and the last may repeat the
// first. Otherwise the message names the first point at which the ring is not convex.
// Cost: O(n^1.25 log n), and O(n^1.25) space. Errors: NOT_CONVEX.
taut_status taut_proximity_new(const taut_point *points, size_t size, taut_proximity **out);

// Makes a set of those of any points that are on the boundary of their convex hull, under their
// indices in `points`. taut_proximity_farthest_from_segment is then right for all the points. The
// halfplane queries choose among those kept, and the range queries give INVALID_ARGUMENT.
// Cost: O(n log n), and that of taut_proximity_new for the points kept.
taut_status taut_proximity_from_hull(const taut_point *points, size_t size, taut_proximity **out);

// Frees a set. NULL is ignored.
// Cost: linear in its memory.
void taut_proximity_free(taut_proximity *set);

// Finds the point nearest to `at` among those strictly left of the line from `a` to `b`.
// Cost: O(log n). Errors: ZERO_DIRECTION.
taut_status taut_proximity_nearest(const taut_proximity *set, taut_point at, taut_point a,
                                   taut_point b, int64_t *index);

// Finds the point farthest from `at` among those strictly left of the line from `a` to `b`.
// Cost: O(log n). Errors: ZERO_DIRECTION.
taut_status taut_proximity_farthest(const taut_proximity *set, taut_point at, taut_point a,
                                    taut_point b, int64_t *index);

// Finds the point nearest to `at` among the `count` from index `first` on; after the last comes index 0.
// Neither number may exceed n.
// Cost: O(log n). Errors: INVALID_ARGUMENT.
taut_status taut_proximity_nearest_in_range(const taut_proximity *set, taut_point at, size_t first,
                                            size_t count, int64_t *index);

// Finds the point farthest from `at` in a range, as for taut_proximity_nearest_in_range.
// Cost: O(log n). Errors: INVALID_ARGUMENT.
taut_status taut_proximity_farthest_in_range(const taut_proximity *set, taut_point at, size_t first,
                                             size_t count, int64_t *index);

// Finds the point farthest from the segment between `a` and `b`, which may be equal, and its distance.
// An empty set gives a distance of 0.
// Cost: O(log n).
taut_status taut_proximity_farthest_from_segment(const taut_proximity *set, taut_point a,
                                                 taut_point b, int64_t *index, double *distance);

// ---- Voronoi diagrams ----
//
// Indices and ties are as for halfplane proximity.
//
// Makes a diagram of no points. `extreme` is TAUT_NEAREST or TAUT_FARTHEST.
// Cost: O(1). Errors: UNKNOWN_VALUE.
taut_status taut_voronoi_new(uint32_t extreme, taut_voronoi **out);

// Frees a diagram. NULL is ignored.
// Cost: linear in its memory.
void taut_voronoi_free(taut_voronoi *diagram);

// Adds the point with the next index. It is refused unless taut_proximity_new would take it after
// those so far, so a repeat of the first closes the ring.
// Cost: O(log n) changes to the diagram's tree, amortised, at O(log^2 n) each; and to find them, at
// worst O(log n) for each vertex of the new cell. Errors: NOT_CONVEX.
taut_status taut_voronoi_append(taut_voronoi *diagram, taut_point at);

// Counts the points appended.
// Cost: O(1).
taut_status taut_voronoi_point_count(const taut_voronoi *diagram, size_t *count);

// Finds the point whose cell holds `at`: the nearest or the farthest.
// Cost: O(log n).
taut_status taut_voronoi_locate(const taut_voronoi *diagram, taut_point at, int64_t *index);

// taut_voronoi_locate in the diagram as it was with its first `prefix` points.
// Cost: O(log n). Errors: INVALID_ARGUMENT.
taut_status taut_voronoi_locate_in_prefix(const taut_voronoi *diagram, taut_point at, size_t prefix,
                                          int64_t *index);

// Lists the edges of the diagram of the first `prefix` points; there are at most twice as many.
// Points on one circle make one vertex, and edges that meet have equal coordinates there.
// Cost: O(prefix + log n). Errors: INVALID_ARGUMENT.
taut_status taut_voronoi_edges(const taut_voronoi *diagram, size_t prefix,
                               taut_voronoi_edge *buffer, size_t capacity, size_t *count);

// ---- Files larger than memory ----
//
// Each call reads one file of little-endian 8-byte numbers and writes another, within
// `memory_bytes`, which is at least 4 MiB. Records are numbered from 0. The output appears whole
// or not at all, and replaces any file of its name but the input. The scratch file has no name, so
// it ends with the process. Paths are any bytes, but UTF-8 on Windows.
// Costs count transfers of blocks of B records, with M records in memory; sort(N) is
// (N/B) log(N/B) / log(M/B). Any of the calls may give IO, DISK_FULL, TRUNCATED, CANCELLED and
// INVALID_ARGUMENT, and sets its count to 0 if it fails.
//
// Sets the defaults. `size` is `sizeof *options`.
// Cost: O(1). Errors: INVALID_ARGUMENT.
taut_status taut_external_options_init(taut_external_options *options, size_t size);

// Finds every horizontal and vertical segment that touch or cross. In: x1 y1 x2 y2 as doubles.
// Out: two uint64 segment numbers a pair, the horizontal one first, each pair once and in no
// particular order. A segment of no length is horizontal.
// Cost: O(sort(N) + K/B) expected, for K pairs. Errors: SLANTED, NOT_FINITE, OUT_OF_RANGE.
taut_status taut_external_intersections(const char *segments_path, const char *pairs_path,
                                        size_t memory_bytes, const taut_external_options *options,
                                        uint64_t *pairs);

// Numbers the nets: the sets of segments that touch, cross or overlap. In: as above. Out: a uint64
// for each segment. Nets are numbered from 0, in the order of their first segments.
// Cost: that of taut_external_components on O(N) edges for each level of the sweep, however many
// contacts there are. Errors: SLANTED, NOT_FINITE, OUT_OF_RANGE.
taut_status taut_external_nets(const char *segments_path, const char *nets_path,
                               size_t memory_bytes, const taut_external_options *options,
                               uint64_t *nets);

// Finds how many links each node is from the end of its list. In: for each node, the uint64 number
// of the next, or UINT64_MAX at the end of a list. Out: a uint64 for each node.
// Cost: O(sort(N)) expected. Errors: BAD_GRAPH (a cycle, a shared or unknown successor).
taut_status taut_external_list_ranks(const char *successors_path, const char *ranks_path,
                                     size_t memory_bytes, const taut_external_options *options,
                                     uint64_t *lists);

// Walks round a tree from `root` and back, along each edge twice. In: two uint64 vertices an edge.
// Out: the 2E + 1 vertices of the walk. It starts by the root's first edge, and leaves a vertex by
// the edge that follows in the file, cyclically, the one that it came by.
// Cost: O(sort(E)) expected. Errors: BAD_GRAPH (not a tree, or one without `root`).
taut_status taut_external_euler_tour(const char *edges_path, uint64_t root, const char *tour_path,
                                     size_t memory_bytes, const taut_external_options *options,
                                     uint64_t *stops);

// Numbers the connected components of a graph. In: two uint64 below `vertices` an edge. Out: a
// uint64 for each vertex. Components are numbered from 0, in the order of their first vertices.
// Cost: O(V/B + sort(E) log(V/M)). Errors: BAD_GRAPH (an unknown vertex).
taut_status taut_external_components(const char *edges_path, uint64_t vertices,
                                     const char *labels_path, size_t memory_bytes,
                                     const taut_external_options *options, uint64_t *components);

// Finds a minimum spanning forest. In: two uint64 below `vertices` and a double weight an edge.
// Out: the uint64 numbers of the forest's edges, ascending. Of equal weights the earlier is less.
// Cost: O(sort(E) log(V/M)). Errors: BAD_GRAPH (an unknown vertex, a weight that is not finite).
taut_status taut_external_spanning_forest(const char *edges_path, uint64_t vertices,
                                          const char *forest_path, size_t memory_bytes,
                                          const taut_external_options *options, uint64_t *edges);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* TAUT_H */
