"""Expected values by routes that share no code with the package."""

import numpy as np
from CoolProp import CoolProp
from CoolProp.CoolProp import PropsSI
from scipy.optimize import minimize_scalar

FLUIDS = sorted(CoolProp.get_global_param_string("FluidsList").split(","))
PURE = [name for name in FLUIDS if CoolProp.get_fluid_param_string(name, "pure") == "true"]


def slope(function, x, step=1e-5):
    """A central difference, with a relative step."""
    return (function(x * (1 + step)) - function(x * (1 - step))) / (2 * step * x)


def brute_force_flux(fluid, p, back_pressure, points=60, **inlet):
    """The largest flux and its pressure, from a scan of CoolProp flashes and a search."""
    ((key, value),) = inlet.items()
    h0, s0 = PropsSI(["H", "S"], "P", p, {"x": "Q", "T": "T"}[key], value, fluid)
    state = CoolProp.AbstractState("HEOS", fluid)

    def flux(throat):
        state.update(CoolProp.PSmass_INPUTS, throat, s0)
        return state.rhomass() * np.sqrt(2 * max(h0 - state.hmass(), 0))

    scan = np.linspace(back_pressure, p * (1 - 1e-6), points)
    best = int(np.argmax([flux(throat) for throat in scan]))
    bounds = scan[max(best - 1, 0)], scan[min(best + 1, points - 1)]
    top = minimize_scalar(lambda q: -flux(q), bounds=bounds, options={"xatol": 1e-8 * p})
    return max((-top.fun, top.x), (flux(back_pressure), back_pressure))
