"""The action, and reports as their consumers read them."""

import csv
import json
import os
import shutil
from pathlib import Path
from urllib.parse import unquote

import jsonschema
from markdown_it import MarkdownIt

from conftest import ROOT, SLACK, commit, need, sh

# A file name that is markup or a command in each of the formats.
NAME = '=1+1,"<img src=x>" [a](b) *c* | `d` %0A\n::error::e www.example.org.qasm'


def report(folder, format):
    (folder / NAME).write_text(SLACK)
    sh("qresynth", "--check", "--report", "out", "--report-format", format, ".", cwd=folder, code=1)
    return (folder / "out").read_text()


def test_sarif_validates(tmp_path):
    schema = os.environ.get("SARIF_SCHEMA")
    need(schema, "SARIF_SCHEMA, the path of the SARIF 2.1.0 schema")
    log = json.loads(report(tmp_path, "sarif"))
    (location,) = log["runs"][0]["results"][0]["locations"]
    assert unquote(location["physicalLocation"]["artifactLocation"]["uri"]) == "./" + NAME
    assert location["physicalLocation"]["region"]["startLine"] == 4
    (tmp_path / "bad.qasm").write_text("qreg q[1]; h q[2];")
    sh("qresynth", "--check", "--report", "errors.sarif", ".", cwd=tmp_path, code=2)
    for each in log, json.loads((tmp_path / "errors.sarif").read_text()):
        jsonschema.validate(each, json.loads(Path(schema).read_text()))


def test_a_name_stays_text_in_csv(tmp_path):
    (row,) = csv.DictReader(report(tmp_path, "csv").splitlines(keepends=True))
    assert row["file"] == "'" + NAME.replace("\n", "\ufffd")


def test_a_name_stays_text_in_markdown(tmp_path):
    page = MarkdownIt().enable("table").render(report(tmp_path, "markdown"))
    assert "&lt;img src=x&gt;" in page and page.count("<td") == 5
    assert not any(tag in page for tag in ("<img", "<a ", "<em>", "<code>"))


def test_a_name_stays_text_in_annotations_and_tables(tmp_path):
    (line,) = report(tmp_path, "github").splitlines()
    assert unquote(line.split("::")[1].split(",")[0]) == "warning file=" + NAME
    assert "\n::error" not in report(tmp_path, "table")


def test_actionlint_accepts_the_workflow(tmp_path):
    need(shutil.which("actionlint"), "actionlint")
    for source, target in ("examples/ci/github.yml", ".github/workflows"), ("action.yml", "tools/qresynth"):
        (tmp_path / target).mkdir(parents=True)
        shutil.copy(ROOT / source, tmp_path / target)
    commit(tmp_path)
    assert sh("actionlint", cwd=tmp_path) == ""


def test_action_script(tmp_path):
    (tmp_path / "my circuits").mkdir()
    (tmp_path / "my circuits/a.qasm").write_text(SLACK)
    inputs = {"INPUT_PATHS": "my circuits\n", "INPUT_ARGS": "-O1 -j 1", "INPUT_SARIF": "out.sarif"}
    env = {**os.environ, **inputs, "GITHUB_ACTION_PATH": str(ROOT), "GITHUB_STEP_SUMMARY": "summary"}
    output = sh("bash", ROOT / "scripts/action.sh", cwd=tmp_path, env=env, code=1)
    assert output.splitlines()[-1].startswith("::warning file=my circuits/a.qasm,line=4,")
    assert "2 → 0" in (tmp_path / "summary").read_text()
    assert json.loads((tmp_path / "out.sarif").read_text())["version"] == "2.1.0"
    sh("qresynth", "-w", tmp_path)
    assert "::warning" not in sh("bash", ROOT / "scripts/action.sh", cwd=tmp_path, env=env)


def test_action_guards_a_baseline(tmp_path):
    loop = 'OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit q;\nfor int i in [1:100] { t q; h q; }\n'
    (tmp_path / "a.qasm").write_text(loop)
    sh("qresynth", "stats", "--baseline", "my counts.json", "--update", ".", cwd=tmp_path)
    inputs = {"INPUT_BASELINE": "my counts.json", "INPUT_BASELINE_ARGS": "--guard t"}
    env = {**os.environ, **inputs, "GITHUB_ACTION_PATH": str(ROOT), "GITHUB_STEP_SUMMARY": "summary"}
    assert "::error" not in sh("bash", ROOT / "scripts/action.sh", cwd=tmp_path, env=env)
    (tmp_path / "a.qasm").write_text(loop.replace("100", "200"))
    assert "\n::error " in sh("bash", ROOT / "scripts/action.sh", cwd=tmp_path, env=env, code=1)
    assert "    a.qasm: above the baseline: executed T 100 → 200\n" in (tmp_path / "summary").read_text()
