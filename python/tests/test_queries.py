"""Models, and `check`, `bounds` and `sweep` beside the command."""

import json
import math
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

import qctmc

REACH = "P=? [ F<=1 b ]"
PRISM = """ctmc
const double r;
module m
  x : [0..2];
  [] x < 2 -> r : (x' = x + 1);
endmodule
"""


def decay(rate=1, **keys):
    return qctmc.Model(states=["a", "b"], jumps=[{"from": "a", "to": "b", "rate": rate}], initial={"a": 1}, **keys)


def qubit():
    jump = {"from": "a", "to": "b", "op": np.array([[0, 1j], [0, 0]])}
    return qctmc.Model(dimension=2, states=["a", "b"], jumps=[jump], initial={"a": np.array([0, 1])})


def command(*arguments):
    return subprocess.run([sys.executable, "-m", "qctmc", *arguments], capture_output=True, text=True)


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("rate", "value"),
    [
        (0.1, Fraction(0.1)),
        ("0.1", Fraction(1, 10)),
        (Fraction(1, 3), Fraction(1, 3)),
        (np.float32(0.1), Fraction(13421773, 2**27)),
        (np.int64(2**62 + 1), 2**62 + 1),
        (5e-324, Fraction(1, 2**1074)),
    ],
)
def test_a_number_means_exactly_its_value(rate, value):
    for model, settings in (decay(rate), {}), (decay("r"), {"r": rate}):
        time = qctmc.check(model, "T=? [ F b ]", set=settings, engine="oracle").enclosure
        assert 1 / Fraction(value) in time
        assert (time.upper - time.lower) / time.lower < 1e-29


def test_the_shorthands_of_a_case_file_take_arrays_too():
    chain = qctmc.Model(states=["a", "b"], generator=np.array([[-0.25, 0.25], [0, 0]]), initial="a")
    assert qctmc.check(chain, "T=? [ F b ]").mid == 4
    spin = qctmc.Model(
        dimension=2, states=["a"], hamiltonian=np.array([[0, 1], [1, 0]]), rewards={"z": "Z"}, initial={"a": [1, 0]}
    )
    assert -1 in qctmc.check(spin, "R=? [ I=pi/2 ]").enclosure


def test_names_stay_text():
    names = ['a": [', "no", "\u2028\x85é😀", "# x"]
    model = qctmc.Model(states=names, labels={"l": names[2:]}, initial={names[2]: 1})
    result = qctmc.check(model, "P=? [ F l ]", each_state=True)
    assert {name: answer.mid for name, answer in result.per_state.items()} == dict(
        zip(names, [0, 0, 1, 1], strict=True)
    )


def test_a_result_has_the_commands_fields_and_text():
    qubit().save("model.yaml")
    formula = "P>0.5 [ F<=1 b ]"
    result = qctmc.check(qubit(), formula, exact=True, state=True)
    arguments = ["check", "model.yaml", "-q", formula, "--exact", "--state"]
    assert [result.fields] == json.loads(command(*arguments, "--json").stdout)["results"]
    assert repr(result).split() == command(*arguments).stdout.split()[1:]
    assert (bool(result), result.agree, result.closed_form) == (True, True, "1 - exp(-1)")
    assert float(result) == result.mid == pytest.approx(1 - math.exp(-1), abs=1e-15)
    assert abs(result.estimate.value - result.mid) <= result.estimate.error + result.rad
    for block in result.state["b"].mid, result.estimated_state["b"]:
        assert block == pytest.approx(np.diag([result.mid, 0]))


def test_a_false_verdict_is_false_and_a_value_is_no_condition():
    assert not qctmc.check(decay(), "P>0.9 [ F<=1 b ]")
    assert not qctmc.check(decay(queries=["P>0.5 [ F<=1 b ]", "P>0.9 [ F<=1 b ]"]))
    with pytest.raises(TypeError, match="no verdict"):
        bool(qctmc.check(decay(), REACH))


def test_the_checker_alone_gives_no_enclosure():
    result = qctmc.check(decay(0), "T=? [ F b ]", engine="checker")
    assert (result.value, result.enclosure) == (math.inf, None)
    with pytest.raises(qctmc.NoAnswerError, match="the oracle did not run"):
        _ = result.mid


def test_other_formats_are_read_from_files_and_from_text(tmp_path):
    (tmp_path / "-m.prism").write_text(PRISM)
    (tmp_path / "m.props").write_text('"time": T=? [ F x=2 ];\n"other": P=? [ F x=1 ];\n')
    for model in "-m.prism", tmp_path / "-m.prism", qctmc.Model.parse(PRISM, "m.prism"):
        [result] = qctmc.check(model, props=tmp_path / "m.props", id="time", set={"r": 4}, start="x=1")
        assert result.mid == 0.25


@pytest.mark.parametrize(
    ("model", "arguments", "options"),
    [
        (decay(-1), ["-q", REACH], {"query": REACH}),
        (decay(), ["-q", "P=? [ F c ]"], {"query": "P=? [ F c ]"}),
        (decay(), [], {}),
        (decay(queries=REACH), ["--set=typo=1"], {"set": {"typo": 1}}),
        (decay(queries=REACH), ["--exact", "--engine=checker"], {"exact": True, "engine": "checker"}),
        (decay(hamiltonians={"a": 1}), [], {}),
    ],
)
def test_errors_have_the_commands_messages(model, arguments, options):
    model.save("model.yaml")
    with pytest.raises(qctmc.InputError) as caught:
        qctmc.check(model, **options)
    printed = command("check", "model.yaml", *arguments)
    assert (printed.returncode, printed.stderr) == (2, f"error: {caught.value}\n")


def test_an_error_has_its_place():
    with pytest.raises(qctmc.InputError, match="negative") as caught:
        qctmc.check(decay(-1), REACH)
    assert (caught.value.file, caught.value.line) == ("model.yaml", 4)
    with pytest.raises(TypeError, match="unknown option `json`"):
        qctmc.check(decay(), REACH, json=True)


def test_a_failed_expectation_raises_and_keeps_the_results():
    with pytest.raises(qctmc.CheckError, match=r"F<=1 b") as caught:
        qctmc.check(decay(queries=["T=? [ F b ]", {"formula": REACH, "expect": {"value": "0.5", "verdict": None}}]))
    assert [result.fields["expectation_met"] for result in caught.value.results] == [None, False]


def test_a_question_without_an_answer_raises():
    with pytest.raises(qctmc.NoAnswerError, match="undecided") as caught:
        qctmc.check(decay(), "P=0.632120558828557678 [ F<=1 b ]", engine="checker")
    assert caught.value.results.verdict is None


def test_bounds():
    qubit().save("model.yaml")
    bounds = qctmc.bounds(qubit(), REACH, from_state="a")
    assert (bounds.least.mid, bounds.greatest.mid) == pytest.approx((0, 1 - math.exp(-1)))
    assert bounds.greatest.vector == pytest.approx([0, 1])
    assert f"{bounds}\n" == command("bounds", "model.yaml", "-q", REACH, "--from", "a").stdout


def test_a_sweep_over_time():
    times = np.linspace(0, 3, 31)
    reach, both = qctmc.sweep(decay(), ["P>0.5 [ F<=T b ]", "P>0.5 [ F<=T b ] & P>0 [ F b ]"], over={"T": times})
    assert reach.mid == pytest.approx(1 - np.exp(-times), abs=1e-15)
    assert reach.values == pytest.approx(reach.mid)
    assert reach.rad.max() < 1e-15
    assert both.values.tolist() == (times > math.log(2)).tolist()
    assert repr(reach).splitlines()[-1].split()[:2] == ["3.0", repr(reach[-1].mid)]


def test_a_sweep_over_a_rate_passes_over_expectations():
    model = decay("r", let={"r": 1}, queries=[{"formula": "T=? [ F b ]", "expect": {"value": 1}}])
    [curve] = qctmc.sweep(model, over={"r": [2, "1/3", 0]})
    assert curve.points.tolist() == [2, "1/3", 0]
    assert curve.values.tolist() == [0.5, 3, math.inf]
    with pytest.raises(qctmc.InputError, match="`s` is given a value"):
        qctmc.sweep(model, over={"s": [1]})


def test_a_sweep_names_the_point_of_an_error_and_keeps_those_before():
    with pytest.raises(qctmc.InputError, match=r"at r=-1: .* is negative") as caught:
        qctmc.sweep(decay("r"), "T=? [ F b ]", over={"r": [2, 4, -1, 1]})
    assert (caught.value.results.points.tolist(), caught.value.results.mid.tolist()) == ([2, 4], [0.5, 0.25])


def test_a_warning_at_a_later_point_reaches_the_caller():
    model = qctmc.Model(dimension=2, states=["a"], hamiltonian={"a": "Z - k*i*ket(1)*bra(1)"}, initial={"a": "ket(1)"})
    with pytest.warns(qctmc.ModelWarning, match="Hermitian"):
        qctmc.sweep(model, "P=? [ F<=1 a ]", over={"k": [0, 1e-9]})
