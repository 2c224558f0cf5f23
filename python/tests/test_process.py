"""What the package does to its process and asks of it: threads, signals, forks, the command and the wheel's files."""

import importlib.metadata
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import qctmc

COMMAND = Path(sys.executable).with_name("qctmc")
# Only against a hang. Each long call here would take hours.
PATIENCE = 120
CAVITY = """
import numpy as np, qctmc
a = np.diag(np.sqrt(np.arange(1, 24)), 1)
model = qctmc.Model(
    dimension=24, states=["s"], hamiltonian={"s": a + a.T}, jumps=[{"from": "s", "to": "s", "op": a}],
    rewards={"n": a.T @ a}, initial={"s": "ket(0)"}, queries=["R=? [ I=1000 ]"],
)
"""


def python(script, **options):
    finished = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=PATIENCE, **options
    )
    assert finished.returncode == 0, finished.stderr
    return finished.stdout


@pytest.mark.skipif(sys.platform != "linux", reason="it counts threads in /proc")
@pytest.mark.parametrize(
    "call", ["qctmc.check(model, digits=5000, max_hours=1e9)", "qctmc.hunt(lambda _: {'unsupported': ''}, time=1e5)"]
)
def test_another_thread_runs_during_a_long_call_and_ctrl_c_ends_the_work(call):
    script = f"""{CAVITY}
import os, signal, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
threads = len(os.listdir("/proc/self/task"))
threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    {call}
except KeyboardInterrupt:
    while len(os.listdir("/proc/self/task")) > threads:
        time.sleep(0.01)
    print(qctmc.check(model, "R=? [ I=0 ]").value)
"""
    assert python(script) == "0.0\n"


def test_a_timeout_raises():
    namespace = {}
    exec(CAVITY, namespace)
    with pytest.raises(qctmc.NoAnswerError, match="the time set by --timeout ran out"):
        qctmc.check(namespace["model"], digits=5000, max_hours=1e9, timeout=0.2)


def test_a_fork_can_compute():
    script = f"""{CAVITY}
import multiprocessing
def ask(time):
    return qctmc.check(model, f"R=? [ I={{time}} ]", engine="checker")
first = ask(1)
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(pool.apply(ask, [1]).value == first.value)
"""
    assert python(script) == "True\n"


def test_the_command_starts_its_worker_whatever_the_folder_holds(tmp_path):
    for name in "qctmc.py", "signal.py":
        (tmp_path / name).write_text("raise SystemExit(7)")
    (tmp_path / "q.yaml").write_bytes(subprocess.check_output([COMMAND, "example", "qubit"]))
    document = json.loads(subprocess.check_output([COMMAND, "check", "q.yaml", "--json"], cwd=tmp_path))
    assert {result["agree"] for result in document["results"]} == {True}
    assert subprocess.run([COMMAND, "check", "none.yaml"], cwd=tmp_path, capture_output=True).returncode == 2
    assert subprocess.check_output([COMMAND, "--version"], text=True) == f"qctmc {qctmc.__version__}\n"


def test_the_command_validates_a_program_and_names_itself(tmp_path):
    (tmp_path / "c.yaml").write_text("model: {states: [a], initial: {a: 1}}\nqueries: ['P=? [ F a ]']")
    arguments = [COMMAND, "validate", "c.yaml", "--checker"]
    subprocess.run([*arguments, f"'{COMMAND}' serve"], cwd=tmp_path, check=True, capture_output=True)
    wrong = """while read -r _; do echo '{"probability": 0}'; done"""
    report = subprocess.run([*arguments, wrong], cwd=tmp_path, capture_output=True, text=True)
    assert report.returncode == 1
    assert str(COMMAND) in report.stdout


def test_ctrl_c_ends_the_command(tmp_path):
    python(f"{CAVITY}\nmodel.save('m.yaml')", cwd=tmp_path)
    with subprocess.Popen(
        [COMMAND, "check", "m.yaml", "--digits=5000", "--max-hours=1e9"],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as command:
        try:
            assert command.stdout.readline()
            os.kill(command.pid, signal.SIGINT)
            assert command.wait(PATIENCE) in (-signal.SIGINT, 130)
        finally:
            command.kill()


def test_the_command_needs_no_numpy_and_the_package_neither_qutip_nor_scipy():
    script = """
import sys, qctmc._command
print("numpy" in sys.modules)
from qctmc import *
steadystate([[0, 1], [1, 0]], [[[0, 1], [0, 0]]])
print("qutip" in sys.modules or "scipy" in sys.modules, "mesolve" in dir(qctmc))
"""
    assert python(script) == "False\nFalse True\n"


def test_the_wheel_has_its_types_and_licences():
    distribution = importlib.metadata.distribution("qctmc")
    files = {file.name: file for file in distribution.files}
    assert {"py.typed", "_native.pyi", "_native.abi3.so"} <= files.keys()
    assert "LGPL-3.0-or-later" in distribution.metadata["License-Expression"]
    for name, words in [
        ("LGPL-3.0.txt", ["GNU LESSER GENERAL PUBLIC LICENSE"]),
        ("GPL-3.0.txt", ["GNU GENERAL PUBLIC LICENSE"]),
        ("LICENSE-MIT", ["Permission is hereby granted"]),
        ("LICENSE-APACHE", ["Apache License"]),
        ("NOTICE.txt", ["GMP", "MPFR", "MPC", "rug"]),
    ]:
        assert all(word in files[name].read_text() for word in words)
