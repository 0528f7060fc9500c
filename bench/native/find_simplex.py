"""Makes a Delaunay mesh with SciPy, and times `find_simplex` on it.

Reads `points` and `queries` from a folder, as triples of doubles. Writes `cells` as fours of uint32,
and `answers` as doubles. Prints the seconds for one query in the fastest pass.
"""

import importlib
import sys
import time
from pathlib import Path


def main() -> None:
    folder, passes = Path(sys.argv[1]), int(sys.argv[2])
    # run.py fetches these into a folder of its own, where a type checker does not look.
    numpy, spatial = map(importlib.import_module, ["numpy", "scipy.spatial"])
    points, queries = (numpy.fromfile(folder / it).reshape(-1, 3) for it in ["points", "queries"])
    mesh = spatial.Delaunay(points)
    mesh.simplices.astype(numpy.uint32).tofile(folder / "cells")
    mesh.find_simplex(queries[:1])  # The first call prepares every cell.
    times = []
    for _ in range(passes):
        start = time.perf_counter()
        answers = mesh.find_simplex(queries)
        times.append(time.perf_counter() - start)
    answers.astype(numpy.float64).tofile(folder / "answers")
    print(min(times) / len(queries))


if __name__ == "__main__":
    main()
