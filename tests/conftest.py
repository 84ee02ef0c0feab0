"""Tests against other tools. They run the installed qresynth package; .ci/run sets that up."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SLACK = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[2];\nt q[0];\nt q[0];\n'


def need(present, what):
    """Skip without something from outside, except in CI."""
    if present:
        return
    if os.environ.get("CI"):
        pytest.fail(f"needs {what}")
    pytest.skip(f"needs {what}")


def corpus(pattern):
    files = sorted(Path(os.environ.get("QRESYNTH_CORPUS", ROOT / "../shared/corpus")).glob(pattern))
    need(files, f"{pattern} of the corpus")
    return files


def sh(*command, code=0, **options):
    """Run a command, check its exit code, and return its standard output."""
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == code, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="session")
def clone(tmp_path_factory):
    """A git repository that holds the working tree."""
    folder = tmp_path_factory.mktemp("clone")
    names = sh("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in names.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes((ROOT / name).read_bytes())
    commit(folder)
    return folder


def commit(folder):
    sh("git", "init", "-q", cwd=folder)
    sh("git", "add", "-A", cwd=folder)
    sh("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "test", cwd=folder)
