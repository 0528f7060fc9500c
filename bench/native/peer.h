/* What the benchmark asks of a peer written in C or C++. Each is built as a shared library. */
#ifndef PEER_H
#define PEER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  double x, y;
} point;

typedef struct peer peer;

/* Indexes one simple ring, whose first point is repeated at its end. */
peer *peer_from_ring(const point *ring, size_t size);
/* 1 inside the ring or on it, otherwise 0. */
uint64_t peer_locate(const peer *index, point at);
void peer_free(peer *index);

/* CGAL only: removes the edge between two vertices and inserts it again. 1 if there was one. */
uint64_t peer_replace_edge(peer *index, point from, point to);

/* CGAL's visibility only: indexes walls of two points each, for views in the face of `inside`. */
peer *peer_from_walls(const point *ends, size_t walls, point inside);
/* The area that a point of that face sees. */
double peer_visible_area(peer *index, point at);

/* Detour only: bakes a mesh for a disc of the face whose rings these walls are. */
peer *peer_from_floor(const point *ends, size_t walls, double radius, double cell);
/* The length of its path, or infinity if that does not arrive. */
double peer_route(peer *index, point from, point to);

/* GEOS only: indexes polygons of `ring_counts[i]` closed rings each, the outer one first. */
peer *peer_from_polygons(const point *points, const size_t *ring_sizes, const size_t *ring_counts,
                         const uint64_t *labels, size_t polygons);
/* The highest label of a polygon that holds the point, or 0. */
uint64_t peer_label(const peer *index, point at);

#ifdef __cplusplus
}
#endif

#endif
