"""Chapter 9's solutions, recomputed from the problems' data and from exact solutions."""

import numpy as np
from scipy.optimize import brentq

from thermohelpers import tammann, turbine


def test_cell_pressure(says):
    rho = 230
    w, e, free = 61_700 / rho, 31_850 / rho, 1 / rho - 0.000898
    u = e - w**2 / 2e3
    says(
        {
            "268.3 m/s": w,
            "138.5 kJ/kg": e,
            "36.0 kJ/kg": e - u,
            "102.5 kJ/kg": u,
            "0.004348": 1 / rho,
            "0.003450 m³/kg": free,
            "7683": 0.2586 * u / free,
            "1314": 1.2586 * 1044,
            "8997 kPa": 0.2586 * u / free + 1.2586 * 1044,
        }
    )


def test_face_mass_flux(says):
    rho, w, a = np.array([[30, 15], [60, 10], [140, 150]])
    S, F = np.array([min(w - a), max(w + a)]), rho * w
    # The two waves' balances, solved for the density and the flux between them
    _, flux = np.linalg.solve(np.column_stack([S, [-1, -1]]), S * rho - F)
    says(
        {
            "−140 m/s": S[0],
            "200 m/s": S[1],
            "1800 on the left": F[0],
            "150 on the right": F[1],
            "360 000": S[1] * F[0],
            "21 000": -S[0] * F[1],
            "420 000": S[0] * S[1] * (rho[1] - rho[0]),
            "by 340": S[1] - S[0],
            "2356 kg/(m² s)": flux,
        }
    )


def test_solver_hours(says):
    step = 0.8 * 0.2e-3 / (250 + 140)
    states = 2 * 2e6 * 5e-3 / step
    says(
        {
            "0.410 µs": 1e6 * step,
            "12 190 steps": round(5e-3 / step, -1),  # printed to four digits
            r"4.9 \times 10^{10}": states / 1e10,
            "271 h": states * 20e-6 / 3600,
            "68 h": states * 5e-6 / 3600,
        }
    )
    assert round(states * 10e-9 / 60) == 8


def test_water_on_wall(says):
    gamma, p_inf, p, rho, w = 4.4, 600e6, 1e5, 1000, 200

    def stopped(speed):
        """The pressure and the volume behind a shock that meets the water at this speed."""
        return p + rho * speed * w, (speed - w) / (rho * speed)

    def energy_gain(speed):
        p_wall, v = stopped(speed)
        dh = gamma / (gamma - 1) * ((p_wall + p_inf) * v - (p + p_inf) / rho)
        return dh + ((speed - w) ** 2 - speed**2) / 2

    a = np.sqrt(gamma * (p + p_inf) / rho)
    speed = brentq(energy_gain, a, 2 * a)
    (p_wall, v), reach = stopped(speed), (speed - w) * 200e-6
    fastest = max(w + a, np.sqrt(gamma * (p_wall + p_inf) * v))
    says(
        {
            "under 0.5": fastest * 2e-6 / 0.01,
            "384 MPa": p_wall / 1e6,
            "0.343 m": reach,
            "132 MPa": (p + (p_wall - p) * reach) / 1e6,
            "1040.0 kg/m³": rho * (1 + w * 200e-6),
            "325 MPa": rho * a * w / 1e6,
        }
    )


def test_overnight_run(says):
    case = tammann.Expansion.from_fluid("MM", p_in=1.8e6, T_in=530, p_out=0.2e6)
    own = turbine.compare(case)["choked flux / %"].abs()  # of the models fitted in the chapter
    night = 64 * 12

    def hours(k, n=1):
        return 2e10 * n**4 * (100 + k) * 10e-9 / 3600

    n = {k: (night / hours(k)) ** 0.25 for k in (1.2, 10, 500, 2000)}
    says(
        {
            "768 processor hours": night,
            "14.7 % for the classical": own["classical"],
            "0.2 % for the covolume": own["covolume"],
            "2.19 fits": n[500],
            "is 0.42 %": 2 / n[500] ** 2,
            "1.6 fits": n[2000],
            "stays at 0.8 %": 2 / n[2000] ** 2,
            "with 0.4 %": own["covolume"] + 2 / n[1.2] ** 2,
            "0.2 % on their finest": 2 / n[10] ** 2,
            "9 % longer": 100 * (hours(10) / hours(1.2) - 1),
            "27 million": 3**3,
            "495 processor hours": hours(10, 3),
            "0.22 %": 2 / 3**2,
            "takes 98": hours(10, 2),
        }
    )
