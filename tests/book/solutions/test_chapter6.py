"""Chapter 6's solutions, recomputed from the problems' data, from CoolProp and from Cantera."""

import cantera
import numpy as np
from CoolProp.CoolProp import PropsSI
from pytest import approx
from scipy.constants import R

from thermohelpers import realfluid


def vapour_pressure(celsius):
    return PropsSI("P", "T", celsius + 273.15, "Q", 1, "Water")


def test_nitrogen_blanket(says):
    before, after = (vapour_pressure(20) / p for p in (1e5, 6e5))
    says(
        {
            "factor is 1": after * 6e5 / (before * 1e5),
            "still 20 °C": PropsSI("T", "P", after * 6e5, "Q", 1, "Water") - 273.15,
        }
    )


def test_biogas_upgrade(says):
    flow = 250 / 22.414
    methane, removed = 0.6 * flow * 16.04, 0.4 * flow * 44.01
    says(
        {
            "11.15 kmol/h": flow,
            "4.46 kmol/h": 0.4 * flow,
            "196 kg/h": removed,
            "65 % of the mass": 100 * removed / (methane + removed),
        }
    )


def test_stack_report(says):
    moles = 0.92e5 * 12_000 / (R * 433.15)
    wet = moles * R * 273.15 / 101_325
    dry = wet * (1 - 0.17)
    says({"6871 Nm³/h": wet, "83 %": 100 * dry / wet, "5703 Nm³/h": dry, "513 g/h": 0.09 * dry})


def test_oxygen_plant(says):
    entropy = sum(y * 8.314 * np.log(1 / y) for y in (0.21, 0.79))
    work, grams = 293.15 * entropy, 0.21 * 32.00
    says(
        {
            "4.273 J/K": entropy,
            "1253 J": work,
            "6.72 g": grams,
            "186 kJ/kg": work / grams,
            "0.052 kWh/kg": work / grams / 3600,
        }
    )


def test_turbine_gas(says):
    gas = cantera.Solution("gri30.yaml")

    def work(moles):
        gas.TPX = 1600, 18e5, moles
        h_in, gas.SP = gas.h, (gas.s, 1.05e5)
        return (h_in - gas.h) / 1e3

    def burnt(air):
        moles = {name: y * 2 * 2.2 / air["O2"] for name, y in air.items()}
        return moles | {"O2": moles["O2"] - 2, "CO2": moles.get("CO2", 0) + 1, "H2O": 2}

    air = {"N2": 78.08, "O2": 20.95, "AR": 0.93, "CO2": 0.04}
    says(
        {
            "979 kJ/kg": work(burnt(air)),
            "3.6 % less": 100 * (1 - work(air) / work(burnt(air))),
            "983 kJ/kg": work(burnt({"O2": 21, "N2": 79})),
        }
    )


def test_biogas_trailer(says):
    biogas = "Methane[0.6]&CO2[0.4]"
    full, empty = (PropsSI("D", "T", 288.15, "P|gas", p, biogas) for p in (120e5, 30e5))
    ideal = 90e5 * PropsSI("M", biogas) / (R * 288.15)
    # CoolProp mixes other equations for the pure gases than GERG-2008 does, and gives 0.04 % more.
    gerg = realfluid.state({"CH4": 60, "CO2": 40}, T=288.15, p=[120e5, 30e5]).rho
    assert np.ptp(gerg) == approx(full - empty, rel=1e-3)
    says({"3156 kg": 18 * np.ptp(gerg), "1841 kg": 18 * ideal})


def test_paint_shop_air(says):
    p_water = 0.7 * vapour_pressure(30)
    dry = (1e5 - p_water) * 600 / (R * 303.15)

    def carried(p_vapour, p):
        return PropsSI("M", "Water") * dry * p_vapour / (p - p_vapour)

    cooled, chilled = (carried(vapour_pressure(celsius), 8e5) for celsius in (35, 3))
    says(
        {
            "64 °C": PropsSI("T", "P", 8 * p_water, "Q", 1, "Water") - 273.15,
            "9.8 kg/h": carried(p_water, 1e5) - cooled,
            "2.6 kg/h": cooled - chilled,
            "about 42 bar": 8 * vapour_pressure(35) / vapour_pressure(8),
        }
    )
