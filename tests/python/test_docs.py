"""Each program in the docs runs, and prints what its comments say."""

import re
import sys
from pathlib import Path

import geopandas
import pytest
import shapely
from conftest import ROOT, need, run

import taut

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(c|cpp|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PRINTS = re.compile(r"(?://|#) prints (.*)")
PROGRAMS = [
    pytest.param(language, code, id=f"{page.name}-{language}")
    for page in PAGES
    for language, code in BLOCK.findall(page.read_text(encoding="utf-8"))
]


def write_parks(folder: Path) -> None:
    """The files that the page on GIS reads."""
    parks = {"name": ["West", "East"], "owner": ["city", "city"]}
    parks["geometry"] = shapely.box([0, 100], 0, [100, 300], 100)
    benches = {"geometry": shapely.points([(200, 50), (500, 50), (50, 50)])}
    for name, columns in {"parks": parks, "benches": benches}.items():
        geopandas.GeoDataFrame(columns, crs=27700).to_file(folder / f"{name}.gpkg")


@pytest.mark.parametrize(("language", "code"), PROGRAMS)
def test_a_program_prints_what_it_says(language: str, code: str, tmp_path: Path) -> None:
    source = tmp_path / f"example.{language}"
    source.write_text(code, encoding="utf-8")
    if language == "python":
        if ".gpkg" in code:
            write_parks(tmp_path)
        printed = run(sys.executable, source, cwd=tmp_path)
    else:
        compiler, standard = {"c": ("cc", "c11"), "cpp": ("c++", "c++17")}[language]
        need(compiler)
        library = Path(taut.__file__).parent
        flags = [f"-std={standard}", "-Wall", "-Wextra", "-Werror", f"-I{ROOT / 'include'}"]
        linking = [f"-L{library}", "-ltaut", f"-Wl,-rpath,{library}"]
        run(compiler, *flags, source, *linking, "-o", tmp_path / "example")
        printed = run(tmp_path / "example")
    assert printed.splitlines() == PRINTS.findall(code) != []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_link_leads_somewhere(page: Path) -> None:
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        if target.startswith("https://"):
            continue
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [it.lower().replace(" ", "-") for it in headings], (target, anchor)
