"""The answers to the problems of chapter 2."""

import numpy as np

from thermohelpers import normvolume, realfluid
from thermohelpers._core.constants import atm, bar, foot, zero_Celsius
from thermohelpers.exercises._answers.common import CELSIUS, GAUGE, answer, exercise
from thermohelpers.exercises._verdicts import Answer

_IDEAL = "the ideal gas"
_NO_TEMPERATURE = "corrected for the pressure, but not for the temperature"
_UPSIDE_DOWN = "turned the ratio of temperatures upside down"
_UNIT_ONLY = "changed only the unit of volume, and not the standard state"


@exercise
def _receiver() -> Answer:
    right = normvolume.normal_volume(0.5, T=298.15, p=8 * bar + atm)
    gauge = normvolume.normal_volume(0.5, T=298.15, p=8 * bar)
    mistakes = {
        GAUGE: gauge,
        CELSIUS: right * 298.15 / 25,
        _NO_TEMPERATURE: right * 298.15 / zero_Celsius,
        _UPSIDE_DOWN: right * (298.15 / zero_Celsius) ** 2,
    }
    return answer(right, "Nm3", mistakes)


@exercise
def _compressor() -> Answer:
    volume = 500 * 60 * foot**3
    mistakes = {_UNIT_ONLY: volume, "took 15 °C for 60 °F": volume * zero_Celsius / 288.15}
    return answer(normvolume.convert(500, "scfm", "Nm3/h"), "Nm3/h", mistakes)


@exercise
def _propane_burner() -> Answer:
    mistakes = {
        "left out the excess air": 10 * 5 / 0.21,
        "gave the oxygen, not the air": 10 * 5 * 1.2,
        "took the excess as a share of the air supplied": 10 * 5 / 0.21 / 0.8,
    }
    return answer(10 * 5 * 1.2 / 0.21, "X/h", mistakes)


@exercise
def _methane_cylinder() -> Answer:
    T, p = zero_Celsius + 15, 200 * bar + atm
    ideal = 0.05 * p / (realfluid.constants("methane").R * T)
    mass, gauge = (0.05 * realfluid.state("methane", T=T, p=at).rho for at in (p, 200 * bar))
    return answer(mass, "kg", {"treated the gas as ideal": ideal, GAUGE: gauge})


@exercise
def _compressor_2() -> Answer:
    volume = 750 * 60 * foot**3
    right = volume * 14.5 / 14.696 * zero_Celsius / 293.15
    mistakes = {
        _UNIT_ONLY: volume,
        _NO_TEMPERATURE: volume * 14.5 / 14.696,
        "corrected for the temperature, but not for the pressure": right * 14.696 / 14.5,
        "used the usual standard state, not the catalogue's": normvolume.convert(
            750, "scfm", "Nm3/h"
        ),
    }
    return answer(right, "Nm3/h", mistakes, 0.004)


@exercise
def _gas_bill() -> Answer:
    billed, ratio = 250 * 11.2, zero_Celsius / 288.15
    mistakes = {
        _UPSIDE_DOWN: billed * (1 / ratio - 1),
        "gave the right bill, not the excess": billed * ratio,
        "took 20 °C for the standard state": billed * (1 - zero_Celsius / 293.15),
    }
    return answer(billed * (1 - ratio), "MWh", mistakes)


@exercise
def _pipe_bore() -> Answer:
    def bore(T: float, p: float) -> float:
        return float(1e3 * np.sqrt(4 * normvolume.actual_volume(0.5, T=T, p=p) / (15 * np.pi)))

    T, p = 313.15, 4 * bar + atm
    mistakes = {
        GAUGE: bore(T, 4 * bar),
        _NO_TEMPERATURE: bore(zero_Celsius, p),
        "took the normal volume for the actual one": bore(zero_Celsius, atm),
        "gave the radius": bore(T, p) / 2,
        "took 1 bar for the normal pressure": bore(T, p * atm / bar),
    }
    return answer(bore(T, p), "mm", mistakes, 0.003)


@exercise
def _tropical_blower() -> Answer:
    def dry_air(humidity: float) -> float:
        return 3000 * (96e3 - humidity * 7385) / atm * zero_Celsius / 313.15

    mistakes = {
        "took the air as saturated": dry_air(1),
        "added the vapour's pressure, where it must be taken off": dry_air(-0.6),
        _NO_TEMPERATURE: dry_air(0.6) * 313.15 / zero_Celsius,
    }
    return answer(dry_air(0.6), "Nm3/h", mistakes, 0.005, {"the formula for dry gas": dry_air(0)})


@exercise
def _leak_test() -> Answer:
    def leak(T1: float, T2: float, outside: float = atm) -> float:
        before = normvolume.normal_volume(3, T=T1, p=7.5 * bar + outside)
        after = normvolume.normal_volume(3, T=T2, p=5.5 * bar + outside)
        return float(before - after) * 60 / 40

    right = leak(318.15, 293.15)
    mistakes = {
        GAUGE: leak(318.15, 293.15, outside=0),
        "left out the cooling, and used 20 °C throughout": leak(293.15, 293.15),
        "left out the cooling, and used 45 °C throughout": leak(318.15, 318.15),
        _NO_TEMPERATURE: leak(zero_Celsius, zero_Celsius),
        "gave the loss in 40 minutes, not in an hour": right * 40 / 60,
    }
    return answer(right, "Nm3/h", mistakes)


@exercise
def _methane_cylinder_2() -> Answer:
    T, p = 278.15, 30 * bar + atm
    ideal = 0.05 * p / (realfluid.constants("methane").R * T)
    mass, gauge = (0.05 * realfluid.state("methane", T=T, p=at).rho for at in (p, 30 * bar))
    mistakes = {GAUGE: gauge, "multiplied by Z, where you must divide": ideal**2 / mass}
    return answer(mass, "kg", mistakes, 0.005, {_IDEAL: ideal})


@exercise
def _isobutane_meter() -> Answer:
    T, p = 313.15, 3.2 * bar
    right = normvolume.normal_volume(80, T=T, p=p, gas="isobutane")
    ideal = normvolume.normal_volume(80, T=T, p=p)
    amount = normvolume.convert(right, "Nm3", "X", gas="isobutane")
    mistakes = {
        "left out Z at the normal state, and so found the amount in X": amount,
        "left out Z at the meter": ideal * right / amount,
    }
    return answer(right, "Nm3/h", mistakes, 0.005, {_IDEAL: ideal})


@exercise
def _hydrogen_gauge() -> Answer:
    T, bars = 288.15, np.linspace(100, 700, 121)
    densities = np.asarray(realfluid.state("hydrogen", T=T, p=bars * bar).rho)
    half = densities[-1] / 2
    as_ideal = half * realfluid.constants("hydrogen").R * T / bar
    mistakes = {"took the full tank as real, but the half-full one as ideal": as_ideal}
    return answer(np.interp(half, densities, bars), "bar", mistakes, simpler={_IDEAL: 350})
