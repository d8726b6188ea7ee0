"""Isentropic exponents, from the Russian article on two-phase mixtures (chapter 4).

Our copy has lost its author. The numbers in brackets are the article's equations. Its β and κ are
pure numbers, β = (∂ln v/∂ln T)_p and κ = −(∂ln v/∂ln p)_T, and both are 1 for an ideal gas. The
suffixes l and g mean saturated liquid and saturated vapour.
"""

from thermohelpers.equations._types import SI

__all__ = [
    "clapeyron",
    "compressibility_factor",
    "joule_thomson",
    "single_phase_exponent",
    "sound_speed",
    "temperature_exponent",
    "two_phase_exponent",
    "two_phase_exponent_from_phases",
]


def compressibility_factor(p: SI, v: SI, T: SI, R: SI) -> SI:
    """Z = pv/(RT), from Pa, m³/kg, K and J/(kg K). The Russian article, equation (1).

    >>> round(compressibility_factor(p=1e5, v=0.861, T=300, R=287), 3)
    1.0
    """
    return p * v / (R * T)


def joule_thomson(v: SI, cp: SI, beta: SI) -> SI:
    """(∂T/∂p)_h in K/Pa, from m³/kg and J/(kg K). The Russian article, (10), with ZRT/p = v.

    >>> joule_thomson(v=0.861, cp=1005, beta=1)  # an ideal gas
    0.0
    """
    return v * (beta - 1) / cp


def temperature_exponent(p: SI, v: SI, T: SI, cp: SI, beta: SI) -> SI:
    """Λ of one phase, from Pa, m³/kg, K and J/(kg K). The Russian article, (12), with ZR = pv/T.

    >>> round(temperature_exponent(p=1e5, v=0.861, T=300, cp=1004.5, beta=1), 4)  # 0.4/1.4
    0.2857
    """
    return p * v / T * beta / cp


def single_phase_exponent(Lambda: SI, beta: SI, kappa: SI) -> SI:
    """The isentropic exponent n of one phase, a pure number. The Russian article, equation (12).

    >>> round(single_phase_exponent(Lambda=0.4 / 1.4, beta=1, kappa=1), 3)  # air as an ideal gas
    1.4
    """
    return 1 / (kappa - Lambda * beta)


def sound_speed(n: SI, p: SI, v: SI) -> SI:
    """a = √(npv) in m/s, from Pa and m³/kg. It follows from the Russian article's equation (11).

    >>> round(sound_speed(n=1.4, p=1e5, v=0.861))
    347
    """
    return (n * p * v) ** 0.5


def clapeyron(p: SI, T: SI, v_l: SI, v_g: SI, s_l: SI, s_g: SI) -> SI:
    """Λ of two phases, from Pa, K, m³/kg and J/(kg K). The Russian article, equation (19).

    >>> round(clapeyron(p=1e6, T=453.03, v_l=0.001127, v_g=0.19436, s_l=2138.1, s_g=6585.0), 4)
    0.0959
    """
    return p * (v_g - v_l) / (T * (s_g - s_l))


def two_phase_exponent(p: SI, v: SI, T: SI, cp: SI, Lambda: SI, beta: SI, kappa: SI) -> SI:
    """n of two phases, from Pa, m³/kg, K and J/(kg K). The Russian article, equation (24).

    `cp` is the mean of the two phases by mass. `beta` and `kappa` are their means by volume.

    >>> water = {"p": 1e6, "v": 0.00306, "T": 453.0, "cp": 4388, "Lambda": 0.0959}  # x = 0.01
    >>> round(two_phase_exponent(**water, beta=0.635, kappa=0.635), 3)
    0.154
    """
    return 1 / (T * cp * Lambda**2 / (p * v) - 2 * beta * Lambda + kappa)


def two_phase_exponent_from_phases(
    Lambda: SI, void: SI, liquid: tuple[SI, SI, SI], vapour: tuple[SI, SI, SI]
) -> SI:
    """The same n, from each phase's own (n, Λ, β/Λ). The Russian article, equation (25).

    `void` is the vapour's fraction of the volume. All are pure numbers.

    >>> two_phase_exponent_from_phases(0.1, void=1, liquid=(2000, 0, 1), vapour=(1.25, 0.1, 4))
    1.25
    """
    (n_l, Lambda_l, ratio_l), (n_g, Lambda_g, ratio_g) = liquid, vapour
    from_liquid = 1 / n_l + ratio_l * (Lambda - Lambda_l) ** 2
    from_vapour = 1 / n_g + ratio_g * (Lambda - Lambda_g) ** 2
    return 1 / ((1 - void) * from_liquid + void * from_vapour)
