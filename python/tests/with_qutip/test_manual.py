"""Runs the examples of docs/python.md and of the README."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
    )


def test_sessions_print_what_the_manual_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "\n".join(blocks("docs/python.md", "pycon") + blocks("README.md", "pycon"))
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    failed, attempted = runner.run(doctest.DocTestParser().get_doctest(text, {}, "the manual", None, 0))
    assert failed == 0
    assert attempted >= 15


def test_the_packages_own_example():
    import qctmc

    assert doctest.testmod(qctmc) == (0, 3)


def test_the_manuals_test_file_passes(tmp_path):
    (tmp_path / "test_mine.py").write_text("\n".join(blocks("docs/python.md", "python")), encoding="utf-8")
    finished = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True)
    assert finished.returncode == pytest.ExitCode.OK, finished.stdout


def test_the_readmes_scripts_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for script in blocks("README.md", "python"):
        if re.search(r"^import .*qctmc", script, re.MULTILINE):
            exec(script, {})
