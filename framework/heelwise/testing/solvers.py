"""The conformance check of a roll solver, against the closed forms of regular waves."""

import math
from dataclasses import dataclass, replace

import numpy as np

from heelwise.core.errors import ComputationError
from heelwise.righting.levers import WaveLevers
from heelwise.roll.device import Oscillator
from heelwise.roll.irregular.solver import IrregularSolver
from heelwise.roll.response import solve_checked
from heelwise.roll.solver import CAPSIZE_RAD, Outcome, RollProblems, RollSolver, Solver
from heelwise.testing.examining import admitted, examining, require, require_repeatable
from heelwise.testing.irregular import check_irregular_solver

_W0, _GM_M, _INERTIA_KG_M2 = math.tau / 20, 1.5, 1e10
_ALPHA_PER_S = 0.05 * _W0
_ONSET = 4 * _ALPHA_PER_S / _W0
"""The swing of GM, as a share of it, at which parametric roll sets in."""
_ROLL_RAD = math.radians(15)
_AT_REST_RAD = math.radians(1)
_TOLERANCE = 0.1
"""The closed forms are of first order in the swing, and solvers may be as well."""

# In each wave, GZ = GM phi (mean + swing cos(2 pi crest)).
_CALM, _BELOW_ONSET, _ABOVE_ONSET, _UNSTABLE = range(4)
_MEAN = np.array([1.0, 1.0, 1.0, -1.0])
_SWING = _ONSET * np.array([0.0, 0.6, 1.5, 0.0])
# The nonlinear damping that takes up the excess over the onset at _ROLL_RAD.
_BETA = 0.5 * _ALPHA_PER_S / (4 / (3 * math.pi) * _W0 * _ROLL_RAD)
_GAMMA_S = 0.5 * _ALPHA_PER_S / (3 / 8 * (_W0 * _ROLL_RAD) ** 2)


@dataclass(frozen=True)
class _Known:
    """A problem whose amplitude is known. ``pace`` is the encounter frequency over the natural."""

    situation: str
    remedy: str
    amplitude_rad: float
    wave: int
    pace: float = 2.0
    beta: float = 0.0
    gamma_s: float = _GAMMA_S
    excitation_rad_s2: float = 0.0


_START = "Start from a few degrees of heel, run until it settles, and measure the end alone"
_KNOWN = (
    _Known("in calm water", _START, 0.0, _CALM),
    _Known("below the onset of parametric roll", "The damping is 2 alpha phi'", 0.0, _BELOW_ONSET),
    _Known(
        "in parametric roll with cubic damping",
        f"Check the term gamma phi'^3, and that the crest is at -we t/(2 pi). {_START}",
        _ROLL_RAD,
        _ABOVE_ONSET,
    ),
    _Known(
        "in parametric roll with quadratic damping",
        "Check the term beta phi'|phi'|",
        _ROLL_RAD,
        _ABOVE_ONSET,
        beta=_BETA,
        gamma_s=0.0,
    ),
    _Known(
        "in parametric roll in a following sea",
        "Allow for a negative encounter frequency",
        _ROLL_RAD,
        _ABOVE_ONSET,
        pace=-2.0,
    ),
    _Known("far from resonance", "Use each problem's own frequency", 0.0, _ABOVE_ONSET, pace=3.0),
    _Known("keeping pace with the wave", "Allow for a frequency of zero", 0.0, _BELOW_ONSET, 0.0),
    _Known("with GZ negative at every heel", "Report Outcome.CAPSIZED", CAPSIZE_RAD, _UNSTABLE),
)
_SYNCHRONOUS = _Known(
    "in synchronous roll",
    "Add the excitation E sin(we t), or raise ComputationError if it is not modelled",
    _ROLL_RAD,
    _CALM,
    pace=1.0,
    gamma_s=0.0,
    excitation_rad_s2=2 * _ALPHA_PER_S * _W0 * _ROLL_RAD,
)


def check_roll_solver(solver: Solver | type[Solver]) -> None:
    """A solver of either kind meets closed forms, repeats itself, and keeps a batch's order."""
    solver, _ = admitted(solver, Solver, "heelwise_roll_solvers")
    if isinstance(solver, RollSolver):
        _check_batches(solver)
        _check_excitation(solver.model_copy(update={"direct_excitation": True}))
    if isinstance(solver, IrregularSolver):
        check_irregular_solver(solver)


def _check_batches(solver: RollSolver) -> None:
    with examining(solver, "on a batch of problems"):
        found = solve_checked(solver, _posed(*_KNOWN))
        chosen = [4, 0, 2]
        part, again = (solve_checked(solver, _posed(*(_KNOWN[i] for i in chosen))) for _ in "12")
    require_repeatable(solver, np.array_equal(part.amplitude_rad, again.amplitude_rad))
    require(
        solver,
        np.allclose(part.amplitude_rad, found.amplitude_rad[chosen], rtol=0.01, atol=1e-3),
        "gives a problem another amplitude in another batch. Answer in the order of the problems, "
        "and let none depend on the rest",
    )
    for known, amplitude_rad, code in zip(_KNOWN, found.amplitude_rad, found.outcome, strict=True):
        _require_amplitude(solver, known, amplitude_rad)
        require(
            solver,
            code != Outcome.DECAYED or not known.amplitude_rad,
            f"calls the roll DECAYED {known.situation}. Report STEADY or UNSETTLED",
        )
    with examining(solver, "on an empty batch, which needs empty arrays in answer"):
        solve_checked(solver, _posed())


def _check_excitation(solver: RollSolver) -> None:
    with examining(solver, _SYNCHRONOUS.situation):
        try:
            bare = solve_checked(solver, _posed(_SYNCHRONOUS))
        except ComputationError:
            return  # an honest refusal
    _require_amplitude(solver, _SYNCHRONOUS, bare.amplitude_rad[0])
    if not solver.models_devices:
        return
    # Tuned to the roll, a device adds c_c^2/(b w0^2) to the ship's 2 alpha I. This doubles it.
    inertia_kg_m2 = 0.02 * _INERTIA_KG_M2
    damping_n_m_s = 0.6 * inertia_kg_m2 * _W0
    device = Oscillator(
        inertia_kg_m2=inertia_kg_m2,
        damping_n_m_s=damping_n_m_s,
        stiffness_n_m=inertia_kg_m2 * _W0**2,
        coupling_inertia_kg_m2=0.0,
        coupling_stiffness_n_m=_W0 * math.sqrt(2 * _ALPHA_PER_S * _INERTIA_KG_M2 * damping_n_m_s),
    )
    remedy = "Couple problems.devices to the roll, or set models_devices = False"
    halved = replace(
        _SYNCHRONOUS, situation="with a tuned tank", remedy=remedy, amplitude_rad=_ROLL_RAD / 2
    )
    with examining(solver, halved.situation):
        fitted = solve_checked(solver, replace(_posed(halved), devices=(device,)))
    _require_amplitude(solver, halved, fitted.amplitude_rad[0])


def _require_amplitude(solver: RollSolver, known: _Known, amplitude_rad: float) -> None:
    require(
        solver,
        abs(amplitude_rad - known.amplitude_rad)
        <= max(_TOLERANCE * known.amplitude_rad, _AT_REST_RAD),
        f"gives {math.degrees(amplitude_rad):.1f} degrees {known.situation}, where theory gives "
        f"{math.degrees(known.amplitude_rad):.1f}. {known.remedy}",
    )


def _posed(*known: _Known) -> RollProblems:
    heel_rad, crest = np.linspace(0, CAPSIZE_RAD, 25), np.arange(16) / 16
    gm_m = _GM_M * (_MEAN[:, None] + np.outer(_SWING, np.cos(math.tau * crest)))
    return RollProblems(
        natural_frequency_rad_s=_W0,
        gm_m=_GM_M,
        levers=WaveLevers(np.arange(4.0), heel_rad, np.multiply.outer(gm_m, heel_rad), gm_m),
        wave=np.array([each.wave for each in known], dtype=np.int64),
        encounter_frequency_rad_s=np.array([each.pace * _W0 for each in known]),
        alpha_per_s=np.full(len(known), _ALPHA_PER_S),
        beta=np.array([each.beta for each in known]),
        gamma_s=np.array([each.gamma_s for each in known]),
        excitation_rad_s2=np.array([each.excitation_rad_s2 for each in known]),
        roll_inertia_kg_m2=_INERTIA_KG_M2,
    )
