"""Chapter 2's solutions, recomputed from the problems' data and from CoolProp."""

from math import pi, sqrt

from CoolProp.CoolProp import PropsSI
from scipy.constants import R, foot, psi

MOLAR_NORMAL_VOLUME = R * 273.15 / 101325


def ideal_normal(V, T, p):
    """By way of the amount, which the solutions do not use."""
    return p * V / (R * T) * MOLAR_NORMAL_VOLUME


def density(fluid, T=273.15, p=101325):
    return PropsSI("D", "T", T, "P", p, fluid)


def absolute(gauge):
    return (gauge + 1.013) * 1e5


def test_two_meters(says):
    says({"1.80": absolute(8) / absolute(4)})


def test_three_statements(says):
    says({"1.428 kg": 32.00e-3 / MOLAR_NORMAL_VOLUME, "22.414": 1e3 * MOLAR_NORMAL_VOLUME})


def test_receiver(says):
    says({"9.013 bar": absolute(8) / 1e5, "4.07": ideal_normal(0.5, 298.15, absolute(8))})
    assert round(absolute(8) / absolute(0)) == 9  # "about a ninth"


def test_compressor_2(says):
    volume = 750 * 60 * foot**3
    offered = ideal_normal(volume, 293.15, 14.5 * psi)
    usual = ideal_normal(volume, (60 + 459.67) / 1.8, 14.696 * psi)
    says(
        {
            "1274$": volume,
            "1274.26": volume,
            "1171": offered,
            "3 % more": 100 * (usual / offered - 1),
        }
    )


def test_propane_burner(says):
    oxygen = 10 * (3 + 8 / 4)
    says({"50 X/h": oxygen, "238.1$ X/h": oxygen / 0.21, "286$ X/h": 1.2 * oxygen / 0.21})


def test_gas_bill(says):
    normal = ideal_normal(250_000, 288.15, 101325)
    says(
        {
            "2800 MWh": 250_000 * 11.2e-3,
            "236 986 m³": normal,
            "2654 MWh": normal * 11.2e-3,
            "146 MWh": (250_000 - normal) * 11.2e-3,
        }
    )


def test_pipe_bore(says):
    actual = 1800 / 3600 / ideal_normal(1, 313.15, absolute(4))
    area = 1e6 * actual / 15
    says({"0.11586": actual, "7724 mm²": area, "99.2 mm": sqrt(4 * area / pi)})


def test_tropical_blower(says):
    vapour = 0.6 * 7.385
    dry = ideal_normal(3000, 313.15, 1e3 * (96 - vapour))
    says({"4.431$ kPa": vapour, "91.57 kPa": 96 - vapour, "2365 Nm³/h": dry})
    assert round(3000 / (3000 - dry)) == 5  # "a fifth less"


def test_leak_test(says):
    before, after = ideal_normal(3, 318.15, absolute(7.5)), ideal_normal(3, 293.15, absolute(5.5))
    says(
        {
            "21.64": before,
            "17.97": after,
            "3.67 Nm³": before - after,
            "5.51 Nm³/h": (before - after) * 60 / 40,
            "0.67 bar": absolute(7.5) * (1 - 293.15 / 318.15) / 1e5,
        }
    )


def test_methane_cylinder_2(says):
    rho, Z = PropsSI(["D", "Z"], "T", 278.15, "P", absolute(30), "Methane")
    says({"23.09 kg/m³": rho, "1.154 kg": 0.05 * rho, "0.932": Z, "by 7 %": 100 * (1 - Z)})


def test_isobutane_meter(says):
    rho, rho_n = density("IsoButane", 313.15, 3.2e5), density("IsoButane")
    says(
        {
            "7.722 and": rho,
            "2.689 kg/m³": rho_n,
            "230$ Nm³/h": 80 * rho / rho_n,
            "238 X/h": 80 * rho / PropsSI("M", "IsoButane") * MOLAR_NORMAL_VOLUME,
            "gives 220": ideal_normal(80, 313.15, 3.2e5),
        }
    )


def test_hydrogen_gauge(says):
    full = density("Hydrogen", 288.15, 700e5)
    half = PropsSI("P", "T", 288.15, "D", full / 2, "Hydrogen")
    says({"40.2 kg/m³": full, "20.1 kg/m³": full / 2, "282 bar": half / 1e5})


def test_nitrogen_reserve(says):
    volume, needed = 12 * 0.05, 1.2 * 40 * 6
    low, high = (density("Nitrogen", 288.15, absolute(gauge)) for gauge in (200, 300))
    left = density("Nitrogen", 233.15, 15e5)
    from_low, from_high = (volume * (rho - left) / density("Nitrogen") for rho in (low, high))
    says(
        {
            "240 Nm³": 40 * 6,
            "288 Nm³": needed,
            "97 Nm³": from_low,
            "138 Nm³": from_high,
            "348 bar gauge": PropsSI("P", "T", 318.15, "D", high, "Nitrogen") / 1e5 - 1.013,
        }
    )
    ideal = ideal_normal(volume, 288.15, absolute(300)) - ideal_normal(volume, 233.15, 15e5)
    assert 40 * 6 < 2 * from_high < needed < min(2 * ideal, 3 * from_low)
