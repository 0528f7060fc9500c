// A robot drives through a ROS map while someone walks to and fro. The sensor thread patches the grid
// and scans at every step, and hands a copy of the map to a planner thread. The map needs no lock, and a
// slow plan holds up no step.
//
//   live c_examples/data/office.yaml picture.svg
#include <chrono>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <future>
#include <taut.hpp>

namespace {

constexpr double RADIUS = 0.25, STRIDE = 0.1, RANGE = 4;
constexpr std::size_t BEAMS = 1080, MAX_STEPS = 600, PICTURED_STEP = 45;
constexpr taut::Point START = {0.8, 0.8}, GOAL = {8.8, 5.2};
// The cells that the sensor reports: a strip of the corridor, in which the walker is 3 by 3.
constexpr std::size_t LEFT = 30, BOTTOM = 27, WIDTH = 40, HEIGHT = 3;

double distance(taut::Point a, taut::Point b) { return std::hypot(b.x - a.x, b.y - a.y); }

std::vector<std::int8_t> observe(std::size_t step) {
  const std::size_t span = WIDTH - HEIGHT, phase = step / 2 % (2 * span);
  const std::size_t column = phase < span ? span - phase : phase - span;
  std::vector<std::int8_t> cells(WIDTH * HEIGHT, 0);
  for (std::size_t i = 0; i < HEIGHT * HEIGHT; i++) {
    cells[i / HEIGHT * WIDTH + column + i % HEIGHT] = 100;
  }
  return cells;
}

// Where each beam of a laser ends.
taut::Points scan(const taut::Map &map, taut::Point from) {
  taut::Points ends;
  for (std::size_t i = 0; i < BEAMS; i++) {
    const double angle = 2 * std::acos(-1) * (i + 0.5) / BEAMS;
    ends.push_back({std::cos(angle), std::sin(angle)});
  }
  const auto hits = map.scan(from, ends, RANGE);
  for (std::size_t i = 0; i < BEAMS; i++) {
    const double length = hits[i].kind == TAUT_NONE ? RANGE : hits[i].distance;
    ends[i] = {from.x + length * ends[i].x, from.y + length * ends[i].y};
  }
  return ends;
}

// Runs on the planner's thread, with a version of the map that is its own.
taut::Points plan(taut::Map version, taut::Point from) {
  taut::RouteOptions robot;
  robot.radius = RADIUS;
  robot.solid = 1;
  // The walker may have come too near.
  robot.snap = RADIUS;
  return version.route(from, GOAL, robot).points;
}

// Goes one stride along a route, and drops the points that it has passed.
taut::Point follow(taut::Points &route, taut::Point at) {
  for (double left = STRIDE; !route.empty(); route.erase(route.begin())) {
    const taut::Point next = route.front();
    const double gap = distance(at, next);
    if (gap > left) return {at.x + (next.x - at.x) * left / gap, at.y + (next.y - at.y) * left / gap};
    left -= gap;
    at = next;
  }
  return at;
}

void draw(const taut::Map &map, const taut::Points &track, taut::Points route, const char *name) {
  const taut::Points seen = scan(map, track.back());
  route.insert(route.begin(), track.back());
  const taut_mark marks[] = {
      {TAUT_MARK_AREA, 0xe8b020, seen.data(), seen.size(), "What the laser sees"},
      {TAUT_MARK_PATH, 0xd6402f, track.data(), track.size(), "The way so far"},
      {TAUT_MARK_PATH, 0x1f6fc4, route.data(), route.size(), "The latest plan"},
  };
  taut::SvgOptions options;
  options.title = "A robot in a grid that changes";
  options.marks = marks;
  options.mark_count = std::size(marks);
  // An old picture stays until the new one is whole.
  const std::string draft = std::string(name) + ".part";
  if (!(std::ofstream(draft) << map.write_svg(options) << std::flush) || std::rename(draft.c_str(), name)) {
    std::remove(draft.c_str());
    throw std::runtime_error(std::string("cannot write ") + name);
  }
}

void drive(const char *yaml_path, const char *picture) {
  taut::Map map = taut::Map::read_ros(yaml_path);
  const taut_shape grid = map.shapes().front();
  taut::Points track = {START}, route;
  std::future<taut::Points> planner;
  std::size_t step = 0, plans = 0;
  for (; step < MAX_STEPS && distance(track.back(), GOAL) > 0; step++) {
    map.update_grid(grid, LEFT, BOTTOM, observe(step).data(), WIDTH, HEIGHT);
    double clearance = RANGE;
    for (taut::Point end : scan(map, track.back())) {
      clearance = std::min(clearance, distance(track.back(), end));
    }
    // A plan is taken if it has come by the next tick of the sensor, and until then the old one holds.
    const auto tick = std::chrono::milliseconds(100);
    if (planner.valid() && planner.wait_for(tick) == std::future_status::ready) {
      route = planner.get();
      // It starts where the robot was when it asked.
      if (!route.empty()) route.erase(route.begin());
      plans++;
    }
    track.push_back(clearance > RADIUS / 2 ? follow(route, track.back()) : track.back());
    if (!planner.valid()) planner = std::async(std::launch::async, plan, map.copy(), track.back());
    if (step == PICTURED_STEP) draw(map, track, route, picture);
  }
  std::printf("%s after %zu steps and %zu plans\n", step < MAX_STEPS ? "arrived" : "gave up", step, plans);
}

}  // namespace

int main(int argc, char **argv) try {
  if (argc != 3) {
    std::fputs("usage: live map.yaml picture.svg\n", stderr);
    return 2;
  }
  drive(argv[1], argv[2]);
  return 0;
} catch (const std::exception &error) {
  std::fprintf(stderr, "live: %s\n", error.what());
  return 1;
}
