"""The answers to the problems of chapter 9."""

from math import hypot, sqrt

from thermohelpers.exercises._answers.common import answer, exercise
from thermohelpers.exercises._verdicts import Answer


@exercise
def _cell_pressure() -> Answer:
    def kPa(kinetic_share: float = 0.5, b: float = 0.000898, offset: float = 1.2586) -> float:
        u = 31.85e6 / 230 - kinetic_share * (61_700 / 230) ** 2
        return 0.2586 * u / (1 / 230 - b) / 1e3 + offset * 1044

    mistakes = {
        "left the kinetic energy in u": kPa(kinetic_share=0),
        "took w² for the kinetic energy, without the half": kPa(kinetic_share=1),
        "got the sign of b or of p∞ wrong": kPa(b=-0.000898),  # both give nearly this
        "left out the covolume": kPa(b=0),
        "left out the term in p∞, or mixed Pa with kPa in it": kPa(offset=0),
        "left out the γ before p∞": kPa(offset=1),
    }
    return answer(kPa(), "kPa", mistakes)


@exercise
def _face_mass_flux() -> Answer:
    F_L, F_R = 30 * 60, 15 * 10

    def flux(S_L: float = 10 - 150, S_R: float = 60 + 140, jump: float = 15 - 30) -> float:
        return (S_R * F_L - S_L * F_R + S_L * S_R * jump) / (S_R - S_L)

    mistakes = {
        "left out the term with the jump in density": flux(jump=0),
        "gave the jump in density the wrong sign": flux(jump=30 - 15),
        "took both wave speeds from the left state": flux(S_L=60 - 140),
        "took both wave speeds from the right state": flux(S_R=10 + 150),
        "took each wave speed from its own side, with no min or max": flux(60 - 140, 10 + 150),
        "took the left flux alone, which holds only in supersonic flow": F_L,
    }
    simpler = {"the mean of the two fluxes": (F_L + F_R) / 2}
    return answer(flux(), "kg/(m² s)", mistakes, 0.005, simpler)


@exercise
def _solver_hours() -> Answer:
    def hours(wave_speed: float, calls: int = 2) -> float:
        steps = 5e-3 / (0.8 * 0.2e-3 / wave_speed)
        return calls * steps * 2e6 * 20e-6 / 3600

    mistakes = {
        "counted one call in a step, where Heun's method makes two": hours(250 + 140, calls=1),
        # Both give nearly this.
        "left the speed of sound out of the time step, or divided by 0.8": hours(250),
        "left the velocity out of the time step": hours(140),
        "left out the Courant number": 0.8 * hours(250 + 140),
    }
    return answer(hours(250 + 140), "h", mistakes)


@exercise
def _water_on_wall() -> Answer:
    # The exact shock that stops a stiffened gas; its speed is relative to the oncoming water.
    gamma, p_inf, p, rho, w = 4.4, 600e6, 1e5, 1000.0, 200.0
    a, excess = sqrt(gamma * (p + p_inf) / rho), (gamma + 1) / 4 * w
    shock = excess + hypot(a, excess)

    def mean(speed: float, stopped_share: float) -> float:
        return (p + rho * speed * w * stopped_share) / 1e6

    mistakes = {
        "left the end open, so that the water flowed on": mean(shock, 0),
        "gave the pressure at the wall, and not the mean": mean(shock, 1),
    }
    simpler = {"the acoustic estimate": mean(a, a * 200e-6)}
    # The solver smears the shock, which adds up to 1.5 % on these cells.
    return answer(mean(shock, (shock - w) * 200e-6), "MPa", mistakes, 0.015, simpler)
