"""Floats and sums of enclosures round outward."""

import decimal
import math
import random
from decimal import Decimal
from fractions import Fraction

import pytest

from qctmc import ComplexEnclosure, Enclosure, Enclosures
from qctmc._enclosure import weighted_sum


def random_enclosure(generator):
    exponent = generator.choice([-400, -345, -330, -40, -30, -30, 0, 270, 300])
    lower = generator.randrange(-(10**30), 10**30)
    upper = lower + generator.choice([0, 1, 10**13, 10**15, 10**31])
    return Enclosure(Decimal(f"{lower}e{exponent}"), Decimal(f"{upper}e{exponent}"))


def test_mid_and_rad_enclose_exactly_and_in_floats():
    generator = random.Random(1)
    for _ in range(1000):
        enclosure = random_enclosure(generator)
        mid, rad = enclosure.mid, enclosure.rad
        assert math.isfinite(mid)
        if rad == math.inf:
            assert math.isinf(float(enclosure.lower)) or math.isinf(float(enclosure.upper))
            continue
        shown, error = map(Fraction, repr(enclosure).split(" ± "))
        for end in enclosure.lower, enclosure.upper:
            assert abs(Fraction(end) - Fraction(mid)) <= rad
            assert abs(float(end) - mid) <= rad
            assert mid - rad <= end <= mid + rad
            assert abs(Fraction(end) - shown) <= error
        assert rad <= 0.51 * float(enclosure.upper - enclosure.lower) + 3 * math.ulp(mid)


@pytest.mark.parametrize(
    ("lower", "upper", "mid", "rad"),
    [
        ("0.25", "0.25", 0.25, 0),
        ("3.2e-434295", "3.3e-434295", 0, 5e-324),
        ("inf", "inf", math.inf, 0),
        ("-inf", "-inf", -math.inf, 0),
        ("2", "inf", 2, math.inf),
        ("-inf", "inf", 0, math.inf),
    ],
)
def test_extremes(lower, upper, mid, rad):
    enclosure = Enclosure(Decimal(lower), Decimal(upper))
    assert (enclosure.mid, enclosure.rad) == (mid, rad)
    assert repr(enclosure).startswith(repr(float(mid)))


def test_sums_hold_every_choice_of_ends_whatever_the_callers_context():
    generator = random.Random(2)
    for _ in range(300):
        terms = [(Fraction(generator.randint(-99, 99), 7), random_enclosure(generator)) for _ in range(3)]
        with decimal.localcontext(decimal.Context(prec=2, traps=[decimal.Inexact, decimal.FloatOperation])):
            total = weighted_sum(terms)
            assert total.rad >= 0
        products = [[weight * Fraction(term.lower), weight * Fraction(term.upper)] for weight, term in terms]
        least, greatest = sum(map(min, products)), sum(map(max, products))
        slack = sum(max(map(abs, each)) for each in products) / 10**35
        assert least - slack <= total.lower <= least
        assert greatest <= total.upper <= greatest + slack


def test_a_complex_radius_reaches_the_corners():
    value = ComplexEnclosure(Enclosure(Decimal(-3), Decimal(3)), Enclosure(Decimal(0), Decimal(8)))
    assert value.mid == 4j
    assert value.rad >= 5
    assert 3 + 8j in value
    assert -1j not in value
    assert math.nan not in value.real


def test_arrays_are_indexed_as_arrays():
    table = Enclosures([[Enclosure(Decimal(row), Decimal(row + column)) for column in range(3)] for row in range(2)])
    assert table.mid.tolist() == [[0, 0.5, 1], [1, 1.5, 2]]
    assert table[:, 2].rad.tolist() == [1, 1]
    assert [row[-1] for row in table] == [table[0, 2], table[1, 2]]
