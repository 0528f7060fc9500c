// The calls from file to file, in C++.
#include <fstream>
#include <taut.hpp>

#include "check.h"

namespace external = taut::external;
using Words = std::vector<std::uint64_t>;

template <class T>
static void put(const std::vector<T> &items) {
  std::ofstream("in", std::ios::binary)
      .write(reinterpret_cast<const char *>(items.data()), items.size() * sizeof(T));
}

static Words output() {
  std::ifstream file("out", std::ios::binary);
  Words words;
  for (std::uint64_t word; file.read(reinterpret_cast<char *>(&word), 8);) words.push_back(word);
  return words;
}

static taut_status status_of(const std::string &to, const external::Options &options) {
  try {
    external::nets("in", to, 4 << 20, options);
    return TAUT_OK;
  } catch (const taut::Error &error) {
    return error.status();
  }
}

int main() {
  const std::size_t budget = 4 << 20;
  put<double>({1, 0, 1, 2, 0, 2, 3, 2, 7, 7, 8, 7});
  external::Report report = external::intersections("in", "out", budget);
  CHECK(report.count == 1 && report.blocks_written == 1 && output() == Words({1, 0}));
  CHECK(external::nets("in", "out", budget).count == 2 && output() == Words({0, 0, 1}));

  CHECK(status_of(std::string("out\0x", 5), {}) == TAUT_ERR_INVALID_ARGUMENT);
  CHECK(status_of("out", {"", [](double) { return true; }}) == TAUT_OK);
  CHECK(status_of("out", {"", [](double) { return false; }}) == TAUT_ERR_CANCELLED);
  try {
    status_of("out", {"", [](double) -> bool { throw 7; }});
    CHECK(false);
  } catch (int thrown) {
    CHECK(thrown == 7);
  }
  put(std::vector<double>(budget / 4));
  CHECK(status_of("out", {"absent", nullptr}) == TAUT_ERR_IO);

  put(Words{2, external::end_of_list, 1});
  CHECK(external::list_ranks("in", "out", budget).count == 1 && output() == Words({2, 0, 1}));
  put(Words{1, 3, 3, 4});
  CHECK(external::euler_tour("in", 3, "out", budget).count == 5);
  CHECK(output() == Words({3, 1, 3, 4, 3}));
  CHECK(external::components("in", 5, "out", budget).count == 3);
  CHECK(output() == Words({0, 1, 2, 1, 1}));
  put(Words{0, 1, 0, 1, 0, 0, 1, 2, 0});
  CHECK(external::spanning_forest("in", 3, "out", budget).count == 2 && output() == Words({0, 2}));
}
