"""The answers to the problems of chapter 6."""

from math import log

import numpy as np

from thermohelpers import mixture, normvolume, realfluid, semiideal
from thermohelpers._core.constants import R, atm, bar
from thermohelpers.exercises._answers.common import CELSIUS, ORDINARY_MEAN, answer, exercise
from thermohelpers.exercises._verdicts import Answer

_BIOGAS = {"CH4": 0.6, "CO2": 0.4}


@exercise
def _nitrogen_blanket() -> Answer:
    mistakes = {
        "gave the change in the vapour's mole fraction, not in its mass": 1 / 6,
        "kept the mole fraction fixed, where the liquid fixes the partial pressure": 6,
    }
    return answer(1, "", mistakes, 0.03)


@exercise
def _biogas_upgrade() -> Answer:
    kilomoles = 250 / normvolume.molar_volume() / 1000
    M, M_co2 = mixture.by_mole(_BIOGAS).molar_mass, realfluid.constants("CO2").molar_mass
    mistakes = {
        "took the share by volume for a share by mass": 0.4 * kilomoles * 1000 * M,
        "gave the mass of all the biogas": kilomoles * 1000 * M,
    }
    return answer(0.4 * kilomoles * 1000 * M_co2, "kg/h", mistakes)


@exercise
def _stack_report() -> Answer:
    dry = 1 - 0.17
    emitted = 0.09 * dry * normvolume.normal_volume(12000, T=433.15, p=0.92 * bar)
    mistakes = {
        "used the wet flow with a dry concentration": emitted / dry,
        "divided by the dry share, instead of multiplying": emitted / dry**2,
        "left out the pressure": emitted * atm / (0.92 * bar),
        "did not bring the flow to the normal state": 0.09 * dry * 12000,
        "used the actual flow, water and all": 0.09 * 12000,
    }
    return answer(emitted, "g/h", mistakes)


@exercise
def _oxygen_plant() -> Answer:
    air, oxygen = mixture.by_mole({"O2": 21, "N2": 79}), realfluid.constants("O2")
    per_kg_of_air = 293.15 * air.mixing_entropy / 1000
    work = per_kg_of_air * air.molar_mass / (0.21 * oxygen.molar_mass)
    mistakes = {
        "gave the work per kg of air": per_kg_of_air,
        "took a mole of air to yield a whole mole of oxygen": 0.21 * work,
        "divided by oxygen's mole fraction, not its mass fraction": per_kg_of_air / 0.21,
        "left out the nitrogen's term": -293.15 * oxygen.R * log(0.21) / 1000,
        "took logarithms to base 10": work / log(10),
        CELSIUS: work * 20 / 293.15,
    }
    return answer(work, "kJ/kg", mistakes)


@exercise
def _turbine_gas() -> Answer:
    products = mixture.flue_gas({"CH4": 1}, excess_air=1.2)

    def work(gas: str | mixture.Mixture) -> float:
        model = semiideal.gas(gas)
        T_exit = model.isentropic_temperature(1600, p1=18 * bar, p2=1.05 * bar)
        return float(model.enthalpy_change(T_exit, 1600)) / 1000

    model = semiideal.gas(products)
    cold, T_exit = model.cp(300), 1600.0
    for _ in range(8):
        T_exit = 1600 * (1.05 / 18) ** float(model.R / model.mean_cp(T_exit, 1600))
    mistakes = {
        "read 120 % of excess air as 1.2 times the air needed": work(
            mixture.flue_gas({"CH4": 1}, excess_air=0.2)
        ),
        "left the argon out of the air": work(
            mixture.flue_gas({"CH4": 1}, excess_air=1.2, air={"O2": 21, "N2": 79})
        ),
        ORDINARY_MEAN: model.enthalpy_change(T_exit, 1600) / 1000,
    }
    simpler = {
        "taking the gas for air, or leaving out its water,": work("air"),
        "the constant cp of the cold gas": 1.6 * cold * (1 - (1.05 / 18) ** (model.R / cold)),
    }
    return answer(work(products), "kJ/kg", mistakes, 0.002, simpler)


@exercise
def _biogas_trailer() -> Answer:
    gas, T, p = mixture.by_mole(_BIOGAS), 288.15, np.array([120, 30]) * bar
    real = 18 * np.asarray(realfluid.state(gas, T=T, p=p).rho)
    ideal = 18 * p * gas.molar_mass / (R * T)

    methane, co2, chart = map(realfluid.constants, [*_BIOGAS, "argon"])
    T_chart = T * chart.T_critical / (0.6 * methane.T_critical + 0.4 * co2.T_critical)
    p_chart = p * chart.p_critical / (0.6 * methane.p_critical + 0.4 * co2.p_critical)
    kay = ideal * chart.R * T_chart * realfluid.state("argon", T=T_chart, p=p_chart).rho / p_chart
    simpler = {"the ideal gas law": ideal[0] - ideal[1], "Kay's rule": kay[0] - kay[1]}
    at_difference = 18 * realfluid.state(gas, T=T, p=p[0] - p[1]).rho
    mistakes = {
        "forgot the gas that stays in the cylinders": real[0],
        "took the density at the difference of the pressures": at_difference,
        "used the full trailer's Z for the empty one too": real[0] * (1 - p[1] / p[0]),
        "took the absolute pressures for gauge ones": (
            18 * np.ptp(realfluid.state(gas, T=T, p=p + atm).rho)
        ),
    }
    return answer(real[0] - real[1], "kg", mistakes, 0.0025, simpler)
