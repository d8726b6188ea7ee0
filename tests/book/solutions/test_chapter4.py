"""Chapter 4's solutions, recomputed from the problems' data and from CoolProp's flashes."""

from math import log, sqrt

from CoolProp.CoolProp import PropsSI
from scipy.optimize import brentq

STEP = 1e-6


def wet(name, fluid, p, x):
    return PropsSI(name, "P", p, "Q", x, fluid)


def log_slope(name, fluid, p, x, step=-STEP):
    """A property's slope against ln p, along the isentrope; the step must end inside the dome."""
    s = wet("S", fluid, p, x)
    p2 = p * (1 + step)
    s_l, s_g = (wet("S", fluid, p2, end) for end in (0, 1))
    return (wet(name, fluid, p2, (s - s_l) / (s_g - s_l)) - wet(name, fluid, p, x)) / log(p2 / p)


def sound_speed(fluid, p, x):
    """In equilibrium."""
    return sqrt(p / log_slope("D", fluid, p, x))


def void(fluid, p, x):
    return x * wet("D", fluid, p, x) / wet("D", fluid, p, 1)


def boiling_exponent(fluid, p):
    return log_slope("T", fluid, p, 0.5) / wet("T", fluid, p, 0.5)


def test_evaporator_feed(says):
    v = 0.2 * 0.0677 + 0.8 * 0.000774
    says({"0.01416 m³/kg": v, "70.6 kg/m³": 1 / v, "0.96": 0.2 * 0.0677 / v})


def test_steam_table_2(says):
    T, gap = 212.38 + 273.15, 0.099585 - 0.001177
    exponent = 2e6 * gap / (T * 3892.2)
    says(
        {
            "0.098408": gap,
            "485.53": T,
            "0.1041": exponent,
            "1.2 %": 100 * (0.099585 / gap - 1),
            "249 °C": T * 2**exponent - 273.15,
            "250 °C": wet("T", "Water", 4e6, 0) - 273.15,
        }
    )


def test_blowdown_nozzle(says):
    x = (2.7968 - 1.5302) / (7.1269 - 1.5302)
    h = (1 - x) * 504.7 + x * 2706.2
    says(
        {
            "0.226": x,
            "1002.9 kJ/kg": h,
            "84.6 kJ/kg": 1087.5 - h,
            "411 m/s": sqrt(2e3 * (1087.5 - h)),
            "0.265": (1087.5 - 504.7) / (2706.2 - 504.7),
        }
    )


def test_pipeline_pulse(says):
    vapour, liquid, rho = 0.1 / 1.277, 0.9 / 26.3, 0.1 * 156.7 + 0.9 * 827.3
    says(
        {
            "0.0783": vapour,
            "0.0342": liquid,
            "0.1125": vapour + liquid,
            "760.2 kg/m³": rho,
            "242 m/s": sqrt(5e6 / (rho * (vapour + liquid))),
            "30 % of": 100 * liquid / (vapour + liquid),
            "399 m/s": sqrt(26.3 * 5e6 / 827.3),
        }
    )


def test_hand_sound_speed(says):
    v, cp = 0.05 * 0.3748 + 0.95 * 0.001093, 0.05 * 2410 + 0.95 * 4312
    void_fraction = 0.05 * 0.3748 / v
    flashing, vapour_term = 425.0 * cp * 0.0886**2 / (5e5 * v), void_fraction * (1 - 2 * 0.0886)
    speed = sqrt(5e5 * v / (flashing + vapour_term))
    says(
        {
            "0.01978 m³/kg": v,
            "4217 J/(kg K)": cp,
            "9889 J/kg": 5e5 * v,
            "0.948": void_fraction,
            "1.423": flashing,
            "0.780": vapour_term,
            "0.454": 1 / (flashing + vapour_term),
            "67.0 m/s": speed,
            "2 % of": 100 * 5e5 / PropsSI("pcrit", "Water"),
        }
    )
    assert abs(speed / sound_speed("Water", 5e5, 0.05) - 1) < 0.01


def test_flash_line_2(says):
    p, water = 14e5 + 101325, ("Water", 2e5 + 101325, 0.002)
    says({"15.01 bar": p / 1e5, "25.4 m/s": sound_speed("Propane", p, 0.002)})
    volume_ratio = wet("D", *water[:2], 0) / wet("D", *water)
    assert void(*water) > 0.5
    assert round(volume_ratio) == 2
    assert 3 * volume_ratio >= sound_speed(*water)  # it chokes


def test_ammonia_jump_2(says):
    def factor(p):
        return wet("A", "Ammonia", p, 0) / sound_speed("Ammonia", p, 0)

    p = 5e6
    T, cp, rho, liquid_speed = wet(["T", "C", "D", "A"], "Ammonia", p, 0)
    simplified = p / (rho * boiling_exponent("Ammonia", p) * sqrt(T * cp))
    says(
        {
            "14.7": factor(p),
            "15.8": liquid_speed / simplified,
            "0.44 of": p / PropsSI("pcrit", "Ammonia"),
            "is 104": factor(1e6),
        }
    )


def test_dry_fluid(says):
    fluid, p = "n-Pentane", 1e6

    def vapour_line_slope(p):
        return wet("S", fluid, 1.0001 * p, 1) - wet("S", fluid, p, 1)

    says(
        {
            "0.086": p / wet("T", fluid, p, 1) * PropsSI("d(T)/d(P)|S", "P", p, "Q", 1, fluid),
            "0.128": boiling_exponent(fluid, p),
            "−0.154": log_slope("Q", fluid, p, 1, STEP),
            "about 0.2 bar": brentq(vapour_line_slope, 2e3, p) / 1e5,
            "26 bar": brentq(vapour_line_slope, p, 3e6) / 1e5,
        }
    )
    assert log_slope("Q", "Water", p, 1) > 0


def test_steady_quality(says):
    says({"0.554": brentq(lambda x: log_slope("Q", "Water", 7e6, x), 0.1, 0.9, xtol=1e-6)})


def test_wetness_meter(says):
    p = 1e6

    def equilibrium(x):
        return sound_speed("Water", p, x)

    def frozen(x):
        """Wood's equation."""
        phases = (wet(["D", "A"], "Water", p, end) for end in (0, 1))
        compressibility = sum(
            m / (rho * a) ** 2 for m, (rho, a) in zip((1 - x, x), phases, strict=True)
        )
        return 1 / (wet("D", "Water", p, x) * sqrt(compressibility))

    def throttled(x):
        return PropsSI("T", "P", 101325, "H", wet("H", "Water", p, x), "Water")

    for speed in (equilibrium, frozen):
        signal = speed(0.98) - speed(0.975)
        says({"about 1.3 m/s": signal, "0.3 %": 100 * signal / speed(0.98)})
    gap = min(frozen(x) - equilibrium(x) for x in (0.96, 1))
    just_dry = PropsSI("Q", "P", p, "H", wet("H", "Water", 101325, 1), "Water")
    says({"over 30 m/s": gap, "is 5 K": throttled(0.98) - throttled(0.975), "0.95,": just_dry})
    assert round(gap / (equilibrium(1) - equilibrium(0.96))) == 3
