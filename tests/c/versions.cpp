// The C++ forms of grids, poses, copies and transactions.
#include <cstdlib>
#include <taut.hpp>

static void expect(bool holds) {
  if (!holds) std::abort();
}

int main() {
  taut::Map map;
  taut::GridOptions options;
  options.flags = TAUT_GRID_UNKNOWN_IS_FREE;
  const std::int8_t cells[] = {100, -1, 0, 0};
  const taut_shape grid = map.insert_grid(cells, 2, 2, options);
  const taut::Map first = map.copy();
  map.set_undo_limit(2);
  try {
    auto transaction = map.transaction();
    map.place_shape(grid, {5, 0});
    expect(map.grid_layout(grid).origin.x == 5 && map.history().depth == 1);
    map.update_grid_cells(grid, {{9, 9, 100}});
    transaction.commit();
  } catch (const taut::Error &) {
  }
  expect(map.grid_layout(grid).origin.x == 0 && map.history().undo_count == 0);
  {
    auto transaction = map.transaction();
    map.update_grid(grid, 1, 1, cells, 1, 1);
    transaction.commit();
  }
  expect(map.vertex_count() == 7 && first.vertex_count() == 4);
  map.undo();
  expect(map.grid_cells(grid) == first.grid_cells(grid));
  map.redo();
  expect(map.grid_cells(grid) == std::vector<std::int8_t>{100, 0, 0, 100});
}
