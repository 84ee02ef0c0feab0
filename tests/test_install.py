"""Every way to install, each in a fresh folder."""

import os
import sys
import sysconfig
import tarfile

import pytest

from conftest import SLACK, commit, sh

TRANSPILE = """
import sys, qresynth
from qiskit import QuantumCircuit, transpile
assert qresynth.__file__.startswith(sys.prefix)
c = QuantumCircuit(2)
c.t(1)
c.swap(0, 1)
c.t(0)
print(*transpile(c, basis_gates=["h", "s", "t", "cx"], optimization_method="qresynth").count_ops())
"""


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip(clone, tmp_path, source):
    package = f"git+{clone.as_uri()}#subdirectory=plugins/python"
    if source == "wheel":
        sh(sys.executable, "-m", "pip", "wheel", "-w", tmp_path, clone / "plugins/python")
        (package,) = tmp_path.glob("*.whl")
    sh(sys.executable, "-m", "venv", tmp_path / "venv")
    sh(tmp_path / "venv/bin/pip", "install", package)
    assert "s q[0];" in sh(tmp_path / "venv/bin/qresynth", input=SLACK)
    # Qiskit is borrowed from this environment, behind the fresh one's own packages.
    site_packages = next(tmp_path.glob("venv/lib/*/site-packages"))
    (site_packages / "qiskit.pth").write_text(sysconfig.get_path("purelib"))
    gates = sh(tmp_path / "venv/bin/python", "-c", TRANSPILE, cwd=tmp_path, env={"PATH": os.defpath}).split()
    assert "s" in gates and "t" not in gates


def test_go_install(clone, tmp_path):
    sh("go", "install", "-buildvcs=true", "./cmd/qresynth", cwd=clone, env={**os.environ, "GOBIN": str(tmp_path)})
    assert sh("git", "rev-parse", "HEAD", cwd=clone)[:12] in sh(tmp_path / "qresynth", "--version")


def test_another_module_imports_the_api(clone, tmp_path):
    (tmp_path / "main.go").write_text("""package main
import ("context"; "os"; "github.com/qresynth/qresynth")
func main() {
    r, err := qresynth.Optimize(context.Background(), "a", []byte(os.Args[1]), qresynth.DefaultConfig())
    if err != nil { panic(err) }
    os.Stdout.Write(r.Output)
}""")
    sh("go", "mod", "init", "example.org/user", cwd=tmp_path)
    module = "github.com/qresynth/qresynth"
    sh("go", "mod", "edit", "-require", f"{module}@v0.0.0", "-replace", f"{module}={clone}", cwd=tmp_path)
    sh("go", "mod", "tidy", cwd=tmp_path)
    assert "s q[0];" in sh("go", "run", ".", SLACK, cwd=tmp_path)


def test_pre_commit(clone, tmp_path):
    work = tmp_path / "work"
    env = {**os.environ, "PRE_COMMIT_HOME": str(tmp_path / "cache")}
    work.mkdir()
    (work / "a.qasm").write_text(SLACK)
    (work / "vendored.qasm").write_text(SLACK)
    (work / ".qresynth.yaml").write_text("exclude: [vendored.qasm]")
    revision = sh("git", "rev-parse", "HEAD", cwd=clone).strip()
    config = f"repos: [{{repo: '{clone}', rev: '{revision}', hooks: [{{id: qresynth-check}}, {{id: qresynth}}]}}]"
    (work / ".pre-commit-config.yaml").write_text(config)
    commit(work)
    env["GOMODCACHE"] = sh("go", "env", "GOMODCACHE").strip()
    assert "a.qasm:4: T 2 → 0" in sh("pre-commit", "run", "--all-files", cwd=work, env=env, code=1)
    assert "s q[0];" in (work / "a.qasm").read_text()
    sh("pre-commit", "run", "--all-files", cwd=work, env=env)
    assert (work / "vendored.qasm").read_text() == SLACK


@pytest.mark.skipif(not os.environ.get("QRESYNTH_SLOW"), reason="compiles six times")
def test_release(clone, tmp_path):
    sh("sh", clone / "scripts/release.sh", "v9.9.9", tmp_path)
    assert len((tmp_path / "SHA256SUMS").read_text().splitlines()) == 6
    with tarfile.open(tmp_path / "qresynth-v9.9.9-windows-amd64.tar.gz") as archive:
        assert "qresynth-v9.9.9-windows-amd64/qresynth.exe" in archive.getnames()
