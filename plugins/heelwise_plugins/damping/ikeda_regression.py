"""The regression formulas of Kawahara, Maekawa and Ikeda (2009) for roll damping at rest.

Each gives B44 sqrt(B/(2 g))/(rho V B^2). Short names are the symbols of docs/theory/damping.md.
"""

import math
from dataclasses import dataclass
from functools import cache
from importlib.resources import files


@dataclass(frozen=True)
class Form:
    """The inputs of the regression, which has no units."""

    breadth_per_draught: float
    block_coefficient: float
    midship_coefficient: float
    og_per_draught: float
    """OG is the depth of G below the waterline."""
    frequency: float
    """w sqrt(B/(2 g))."""
    keel_breadth_per_breadth: float
    keel_length_per_length: float


def wave(form: Form) -> float:
    """Damping by the waves that the hull radiates, the same at every amplitude."""
    x1, x2, x3 = form.breadth_per_draught, form.block_coefficient, form.midship_coefficient
    u = 1 - form.og_per_draught
    p1 = _nested("a111 a112 a113", x1, x2)
    p2 = _nested("a121 a122 a123 a124", x1, x2)
    p3 = _nested("a131 a132 a133 a134", x1, x2)
    q1 = _nested("b11 b12 b13", x1, x2)
    q2 = _nested("b21 b22 b23", x1, x2)
    a1 = (p1 * u**2 + p2 * u + p3) * (1 + (1 - u) * (q1 * x3 + q2))
    a2 = _polynomial("A2", u)
    a3 = _nested("c6 c5 c4 c3 c2 c1 c0", x2, u) + (
        _polynomial("d1", x1)
        * _nested("d2 d3", x2, u)
        * (_polynomial("d5", u - _polynomial("d4", x1)) + _polynomial("d6", x1))
    )
    return a1 / form.frequency * math.exp(-a2 * (math.log(form.frequency) - a3) ** 2 / 1.44)


def eddy(form: Form, amplitude_rad: float) -> float:
    """Damping by the eddies that the bare hull sheds."""
    x1, x2, x3 = form.breadth_per_draught, form.block_coefficient, form.midship_coefficient
    x4 = form.og_per_draught
    a_e = (0.0155 - 0.0182 * x2) * (x1 - 1.8) ** 3 + _polynomial("e1", x2)
    e1 = (1.6 - 0.2 * x1) * (3.98 * x2 - 5.1525) * x4 * _nested("e2 e3", x2, x4)
    e2 = (0.25 * x4 + 0.95) * x4 + _polynomial("e4", x2)
    e3 = (46.5 - 15 * x1) * x2 + 11.2 * x1 - 28.6
    c_r = a_e * math.exp(e1 + e2 * x3**e3)
    return 4 * form.frequency * amplitude_rad * c_r / (3 * math.pi * x2 * x1**3)


def bilge_keels(form: Form, amplitude_rad: float) -> float:
    """Damping by the pair of bilge keels, which is zero when they have no length."""
    x1, x2, x3 = form.breadth_per_draught, form.block_coefficient, form.midship_coefficient
    x4, p = form.og_per_draught, math.degrees(amplitude_rad)
    b, length = form.keel_breadth_per_breadth, form.keel_length_per_length
    f1 = (0.3907 - 0.3651 * x2) * (x1 - 2.83) ** 2 - 2.21 * x2 + 2.632
    f2 = 0.00255 * p**2 + 0.122 * p + 0.4794
    f3 = (5.2857 * b**2 - 0.01185 * b + 0.00189 - (0.8913 * b**2 + 0.0733 * b) * length) * length
    k1 = (5 * b + 0.3 * x1 - 0.2 * length + 0.00125 * p**2 - 0.0425 * p - 1.86) * x4
    k2 = -15 * b + 1.2 * x2 - 0.1 * x1 - 0.0657 * x4**2 + 0.0586 * x4 + 1.6164
    k3 = 2.5 * x4 + 15.75
    return f1 * f2 * f3 * form.frequency * math.exp(k1 + k2 * x3**k3)


def _nested(names: str, inner: float, outer: float) -> float:
    """A polynomial in ``outer``. Its coefficients, highest power first, are ones in ``inner``."""
    value = 0.0
    for name in names.split():
        value = value * outer + _polynomial(name, inner)
    return value


def _polynomial(name: str, x: float) -> float:
    value = 0.0
    for coefficient in reversed(_coefficients()[name]):
        value = value * x + coefficient
    return value


@cache
def _coefficients() -> dict[str, list[float]]:
    text = files(__package__).joinpath("ikeda_polynomials.csv").read_text(encoding="utf-8")
    _, *rows = [line.split(",") for line in text.splitlines() if not line.startswith("#")]
    return {name: [float(cell) for cell in cells] for name, _, *cells in rows}
