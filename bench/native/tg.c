/* tg with its y-stripes index. */
#include "tg.h"

#include "peer.h"

peer *peer_from_ring(const point *ring, size_t size) {
  return (peer *)tg_ring_new_ix((const struct tg_point *)ring, (int)size, TG_YSTRIPES);
}

uint64_t peer_locate(const peer *index, point at) {
  return tg_geom_intersects_xy((const struct tg_geom *)index, at.x, at.y);
}

void peer_free(peer *index) { tg_ring_free((struct tg_ring *)index); }
