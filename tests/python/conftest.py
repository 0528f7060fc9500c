import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# The release builds share one folder, so that the crate's dependencies are compiled once.
CARGO_TARGET_DIR = ROOT / "target" / "packaging"


def run(*command: str | Path, cwd: Path | None = None, **environment: str | Path) -> str:
    """The standard output of a command that must succeed."""
    env = os.environ | {name: str(value) for name, value in environment.items()}
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, check=False)
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


def need(program: str) -> None:
    """Skips a test that needs more than Rust, C and Python, except in CI."""
    if shutil.which(program) is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not installed")


@pytest.fixture(scope="session")
def data() -> Path:
    if not os.environ.get("TAUT_TEST_DATA"):
        pytest.skip("TAUT_TEST_DATA is not set")
    return Path(os.environ["TAUT_TEST_DATA"])


@pytest.fixture(scope="session")
def repository(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A git repository of the project as it is now, uncommitted changes included."""
    need("git")
    folder = tmp_path_factory.mktemp("repository")
    run("git", "init", "--quiet", "--initial-branch=main", cwd=folder)
    run("git", f"--git-dir={folder / '.git'}", "--work-tree=.", "add", "--all", cwd=ROOT)
    settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"]
    options = [word for setting in settings for word in ("-c", setting)]
    run("git", *options, "commit", "--quiet", "--message=The working tree", cwd=folder)
    run("git", "checkout", "--quiet", ".", cwd=folder)
    return folder
