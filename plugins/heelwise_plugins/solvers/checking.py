"""What every solver needs of its problems."""

import numpy as np

from heelwise.plugin import ComputationError, RollProblems
from heelwise_plugins.solvers.coupling import coefficients, rigid_share


def check_problems(problems: RollProblems) -> None:
    """Refuse what would give a meaningless number. Compiled code does not check its indices."""
    waves = len(problems.levers.gz_m)
    damping = np.concatenate([problems.alpha_per_s, problems.beta, problems.gamma_s])
    forcing = np.concatenate([problems.encounter_frequency_rad_s, problems.excitation_rad_s2])
    devices = coefficients(problems.devices, problems.roll_inertia_kg_m2)
    needs = {
        "a positive GM": 0 < problems.gm_m < np.inf,
        "a positive natural frequency": 0 < problems.natural_frequency_rad_s < np.inf,
        "a finite table of GZ": np.isfinite(problems.levers.gz_m).all(),
        "a finite table of GM": np.isfinite(problems.levers.gm_m).all(),
        "GZ up to 60 degrees": np.isclose(np.degrees(problems.levers.heel_rad[-1]), 60),
        f"wave indices from 0 to {waves - 1}": np.isin(problems.wave, range(waves)).all(),
        "finite damping that is not negative": ((damping >= 0) & (damping < np.inf)).all(),
        "finite encounter frequencies and excitation": np.isfinite(forcing).all(),
        "a roll inertia that exceeds the devices'": not problems.devices
        or (problems.roll_inertia_kg_m2 > 0 and rigid_share(devices) > 0),
    }
    if unmet := [need for need, met in needs.items() if not met]:
        raise ComputationError(f"The roll cannot be computed without {', '.join(unmet)}.")
