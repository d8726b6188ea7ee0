"""The answers to the problems of chapter 3."""

from math import log

import numpy as np
from numpy.polynomial import Polynomial

from thermohelpers import published, semiideal
from thermohelpers._core.constants import atm, bar
from thermohelpers._core.inputs import Values
from thermohelpers.exercises._answers.common import CELSIUS, GAUGE, ORDINARY_MEAN, answer, exercise
from thermohelpers.exercises._verdicts import Answer

_INLET_CP = "a constant cp, at its inlet value,"


def _end_by_ordinary_mean(gas: semiideal.Gas, T1: float, ratio: float) -> float:
    """The isentropic end temperature, iterated with the wrong mean."""
    T2 = T1
    for _ in range(12):
        T2 = T1 * ratio ** (gas.R / float(gas.mean_cp(T1, T2)))
    return T2


@exercise
def _two_lookups() -> Answer:
    co2 = published.co2()
    mistakes = {
        ORDINARY_MEAN: co2.mean_cp(300, 900) * log(3),
        "used the mean from 100 K for the interval from 300 K": co2.log_mean_cp(100, 900) * log(3),
        "averaged the two entries of the table": (
            (co2.log_mean_cp(100, 300) + co2.log_mean_cp(100, 900)) / 2 * log(3)
        ),
    }
    simpler = {_INLET_CP: co2.cp(300) * log(3)}
    return answer(co2.entropy_change(300, 900), "J/(kg K)", mistakes, 0.005, simpler)


@exercise
def _sealed_vessel() -> Answer:
    co2, span = published.co2(), log(700 / 300)
    isobaric = co2.entropy_change(300, 700)
    mistakes = {
        "used cp, as if the pressure stayed constant": isobaric,
        "added R to cp, where cv is cp − R": isobaric + co2.R * span,
        ORDINARY_MEAN: (co2.mean_cp(300, 700) - co2.R) * span,
        "used the mean from 100 K for the interval from 300 K": (
            (co2.log_mean_cp(100, 700) - co2.R) * span
        ),
    }
    simpler = {"a constant cv, at its starting value,": co2.cv(300) * span}
    return answer(isobaric - co2.R * span, "J/(kg K)", mistakes, 0.005, simpler)


@exercise
def _hot_air() -> Answer:
    air, T1, T2, p2 = semiideal.gas("air"), 293.15, 673.15, 9 * bar + atm
    mean, pressure_term = air.mean_cp(T1, T2), air.R * log(p2 / bar)
    mistakes = {
        GAUGE: air.entropy_change(T1, T2, p1=bar, p2=9 * bar),
        CELSIUS: mean * log(400 / 20) - pressure_term,
        # The two slips give nearly the same number.
        f"{ORDINARY_MEAN}, or took the barometer's reading for the inlet": (
            mean * log(T2 / T1) - pressure_term
        ),
        "kept cp at its value for cold air": air.cp(T1) * log(T2 / T1) - pressure_term,
        "left out the pressure term": air.entropy_change(T1, T2),
    }
    return answer(air.entropy_change(T1, T2, p1=bar, p2=p2), "J/(kg K)", mistakes, 0.008)


@exercise
def _oxy_fuel() -> Answer:
    co2, T1, ratio, efficiency = semiideal.gas("CO2"), 320, 40, 0.85
    ideal_end = float(co2.isentropic_temperature(T1, p1=bar, p2=ratio * bar))
    mean, log_mean = co2.mean_cp(T1, ideal_end), co2.log_mean_cp(T1, ideal_end)

    def work(cp_for_entropy: Values, cp_for_enthalpy: Values) -> Values:
        return cp_for_enthalpy * T1 * (ratio ** (co2.R / cp_for_entropy) - 1) / efficiency / 1000

    right = work(log_mean, mean)
    mistakes = {
        ORDINARY_MEAN: work(mean, mean),
        "used the mean over ln T for the enthalpy too": work(log_mean, log_mean),
        "swapped the two means": work(mean, log_mean),
        "left out the efficiency": right * efficiency,
        "multiplied by the efficiency, as for a turbine": right * efficiency**2,
    }
    return answer(right, "kJ/kg", mistakes, 0.004, {_INLET_CP: work(co2.cp(T1), co2.cp(T1))})


@exercise
def _co2_compressor_2() -> Answer:
    co2, T1, ratio = semiideal.gas("CO2"), 250, 20
    end = co2.isentropic_temperature(T1, p1=bar, p2=ratio * bar)
    mistakes = {
        ORDINARY_MEAN: _end_by_ordinary_mean(co2, T1, ratio) - T1,
        "gave the end temperature, not the rise": end,
    }
    simpler = {_INLET_CP: T1 * ratio ** (co2.R / co2.cp(T1)) - T1}
    return answer(end - T1, "K", mistakes, 0.003, simpler)


@exercise
def _co2_compressor() -> Answer:
    """Only the first edition's notebooks ask for this."""
    co2 = semiideal.gas("CO2")
    mistakes = {
        "kept cp at its inlet value": 300 * 10 ** (co2.R / co2.cp(300)),
        ORDINARY_MEAN: _end_by_ordinary_mean(co2, 300, 10),
    }
    return answer(co2.isentropic_temperature(300, p1=bar, p2=10 * bar), "K", mistakes, 0.003)


@exercise
def _waste_heat() -> Answer:
    co2 = semiideal.gas("CO2")
    heat = co2.enthalpy_change(300, 1500)
    mistakes = {
        ORDINARY_MEAN: (heat - 300 * co2.mean_cp(300, 1500) * log(5)) / 1000,
        "gave the heat, not the work that it can yield": heat / 1000,
        "took all the heat at 1500 K, though the gas cools": heat * (1 - 300 / 1500) / 1000,
        "took all the heat at one temperature, near 850 K": heat * (1 - 300 / 850) / 1000,
    }
    simpler = {_INLET_CP: co2.cp(1500) * (1200 - 300 * log(5)) / 1000}
    work = (heat - 300 * co2.entropy_change(300, 1500)) / 1000
    return answer(work, "kJ/kg", mistakes, 0.005, simpler)


@exercise
def _beyond_the_table() -> Answer:
    nitrogen, T = semiideal.gas("N2"), np.linspace(300, 1000, 8)
    cp = np.asarray(nitrogen.cp(T))
    mistakes = {
        "fitted in T, not in ln T": Polynomial.fit(T, cp, 4)(2000),
        "fitted a cubic: a quartic has five coefficients": (
            Polynomial.fit(np.log(T), cp, 3)(log(2000))
        ),
        "gave the true cp, not that of the fit": nitrogen.cp(2000),
    }
    return answer(Polynomial.fit(np.log(T), cp, 4)(log(2000)), "J/(kg K)", mistakes, 0.005)


@exercise
def _gas_turbine() -> Answer:
    air, T1, T3, ratio = semiideal.gas("air"), 288, 1600, 18

    def efficiency(T2: Values, T4: Values) -> Values:
        return 100 * (1 - air.enthalpy_change(T1, T4) / air.enthalpy_change(T2, T3))

    T2 = air.isentropic_temperature(T1, p1=bar, p2=ratio * bar)
    T4 = air.isentropic_temperature(T3, p1=ratio * bar, p2=bar)
    cold = 100 * (1 - ratio ** (-air.R / air.cp(T1)))
    mistakes = {
        ORDINARY_MEAN: cold
        - efficiency(
            _end_by_ordinary_mean(air, T1, ratio), _end_by_ordinary_mean(air, T3, 1 / ratio)
        ),
        "took the heats as proportional to the temperature differences": (
            cold - 100 * (1 - (T4 - T1) / (T3 - T2))
        ),
        "gave the efficiency, not the difference": efficiency(T2, T4),
        "gave the efficiency for a constant cp": cold,
        "gave per cent of the efficiency, not points": 100 * (cold / efficiency(T2, T4) - 1),
    }
    # Wide enough for a first course's k = 1.4, or its cp = 1005 J/(kg K).
    return answer(cold - efficiency(T2, T4), "percentage points", mistakes, 0.02)
