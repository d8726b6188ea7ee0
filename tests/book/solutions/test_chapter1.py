"""Chapter 1's solutions, recomputed from the problems' data and from CoolProp."""

from CoolProp.CoolProp import PropsSI


def test_bypass_valve(says):
    work, cp, T_beta = 19e6 / 917.0, 4307, 423.15 * 1027e-6
    h = PropsSI("H", "T", 423.15, "P", 20e6, "Water")
    says(
        {
            "20.72 kJ/kg": work / 1e3,
            "4.81 K": work / cp,
            "0.435": T_beta,
            "2.09 K": work * T_beta / cp,
            "2.72 K": work * (1 - T_beta) / cp,
            "2.77 K": PropsSI("T", "H", h, "P", 1e6, "Water") - 423.15,
        }
    )
