"""Natural Earth's countries at 1:10m, from the npm package world-atlas.

Run as a program, this writes the sample in c_examples/data again.
"""

import json
import math
import subprocess
import tarfile
from pathlib import Path
from typing import Any

import numpy as np
import shapely

ROOT = Path(__file__).resolve().parents[2]


def countries() -> list[dict[str, Any]]:
    """The GeoJSON features, as they come. Needs npm the first time."""
    archive = ROOT / "target" / "world-atlas-2.0.2.tgz"
    if not archive.exists():
        archive.parent.mkdir(exist_ok=True)
        fetch = ["npm", "pack", "--silent", "world-atlas@2.0.2"]
        subprocess.run(fetch, cwd=archive.parent, check=True)
    with tarfile.open(archive) as package:
        member = package.extractfile("package/countries-10m.json")
        assert member is not None
        topology = json.load(member)

    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [(np.cumsum(arc, axis=0) * scale + shift).tolist() for arc in topology["arcs"]]

    def resolved(nested: list[Any]) -> list[Any]:
        if isinstance(nested[0], list):
            return [resolved(inner) for inner in nested]
        runs = [arcs[index] if index >= 0 else arcs[~index][::-1] for index in nested]
        ring = runs[0][:1] + [point for run in runs for point in run[1:]]
        return ring + ring[:1] * (4 - len(ring))  # GeoJSON pads a collapsed ring to four points

    return [
        {
            "type": "Feature",
            "id": country.get("id"),
            "properties": country["properties"],
            "geometry": {"type": country["type"], "coordinates": resolved(country["arcs"])},
        }
        for country in topology["objects"]["countries"]["geometries"]
    ]


def write_sample() -> None:
    km = 111.195 * np.array([math.cos(math.radians(41)), 1])
    window = shapely.box(-880, -620, 1020, 620)
    lines = []
    for country in countries():
        shape = shapely.geometry.shape(country["geometry"])
        # Russia wraps round the 180th meridian, which makes it seem to cover the window.
        if shape.bounds[0] == -180:
            continue
        shape = shapely.transform(shape, lambda degrees: (degrees - [12, 41]) * km)
        shape = shapely.make_valid(shape, method="structure", keep_collapsed=False)
        shape = shapely.set_precision(shape & window, 0.1)
        if shape.area > 0:
            feature = country | {"geometry": shapely.geometry.mapping(shape)}
            lines.append(json.dumps(feature, separators=(",", ":")))
    text = '{"type":"FeatureCollection","features":[\n' + ",\n".join(lines) + "\n]}\n"
    (ROOT / "c_examples/data/mediterranean.geojson").write_text(text)


if __name__ == "__main__":
    write_sample()
