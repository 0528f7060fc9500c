#include <stdio.h>
#include <string.h>

#include <taut.h>

int main(void) {
  const char *wall = "LINESTRING (0 -4, 0 4)";
  taut_map *map;
  double length;
  if (taut_map_read((const uint8_t *)wall, strlen(wall), NULL, &map) != TAUT_OK ||
      taut_map_distance(map, 0, (taut_point){-3, 0}, (taut_point){3, 0}, &length) != TAUT_OK) {
    fprintf(stderr, "%s\n", taut_error_message());
    return 1;
  }
  printf("%g\n", length);
  taut_map_free(map);
  return 0;
}
