"""The equations of the Serbian paper on the entropy change of a semi-ideal gas (chapter 3).

T is in K, p in Pa, v in m³/kg, h in J/kg, and s, cp and R in J/(kg K). Δs_p is the entropy change
at constant pressure. Our copy of the paper has lost these formulas; we rebuilt them from its text.
"""

import numpy as np

from thermohelpers.equations._types import SI

__all__ = [
    "classical_method",
    "compressor_work",
    "entropy_change",
    "entropy_change_from_means",
    "isochoric_entropy_change",
    "log_mean_cp",
    "logarithmic_method",
    "mean_cp",
    "van_der_waals_entropy_change",
]


def classical_method(T1: SI, T2: SI, a: SI) -> SI:
    """Δs_p = a₀ ln(T2/T1) + Σ aₖ (T2ᵏ − T1ᵏ)/k over k ≥ 1, for cp = Σ aₖ Tᵏ.

    The Serbian paper, equations 10 to 13.

    >>> print(classical_method(300, 600, a=[1000, 0.5]).round(1))  # 1000 ln 2 + 150
    843.1
    """
    return a[0] * np.log(T2 / T1) + sum(a[k] / k * (T2**k - T1**k) for k in range(1, len(a)))


def logarithmic_method(T1: SI, T2: SI, b: SI) -> SI:
    """Δs_p = Σ bₖ (z2ᵏ⁺¹ − z1ᵏ⁺¹)/(k + 1), for cp = Σ bₖ zᵏ and z = ln T.

    The Serbian paper, equations 16 to 25.

    >>> print(logarithmic_method(np.exp(5), np.exp(6), b=[450, 100]).round(1))  # 450 + 50 × 11
    1000.0
    """
    z1, z2 = np.log(T1), np.log(T2)
    return sum(b[k] / (k + 1) * (z2 ** (k + 1) - z1 ** (k + 1)) for k in range(len(b)))


def mean_cp(delta_h: SI, T1: SI, T2: SI) -> SI:
    """c̄p = Δh/(T2 − T1), the mean over T, where Δh = ∫ cp dT.

    The Serbian paper, equations 1 to 7.

    >>> mean_cp(delta_h=210_000, T1=300, T2=500)
    1050.0
    """
    return delta_h / (T2 - T1)


def log_mean_cp(delta_s_p: SI, T0: SI, T: SI) -> SI:
    """c̃p = Δs_p/ln(T/T0), the mean over ln T, where Δs_p = ∫ cp d ln T.

    The Serbian paper, equations 34 and 36.

    >>> print(log_mean_cp(delta_s_p=693.15, T0=300, T=600).round(1))
    1000.0
    """
    return delta_s_p / np.log(T / T0)


def entropy_change_from_means(T1: SI, T2: SI, mean1: SI, mean2: SI, T0: SI) -> SI:
    """Δs_p = c̃p(T2) ln(T2/T0) − c̃p(T1) ln(T1/T0), from a table of means.

    The Serbian paper, equation 32.

    >>> print(entropy_change_from_means(200, 400, mean1=700, mean2=850, T0=100).round(1))
    693.1
    """
    return mean2 * np.log(T2 / T0) - mean1 * np.log(T1 / T0)


def isochoric_entropy_change(delta_s_p: SI, T1: SI, T2: SI, R: SI) -> SI:
    """Δs_v = ∫ cv dT/T = Δs_p − R ln(T2/T1), since cv = cp − R.

    The Serbian paper, equations 8 and 9.

    >>> print(isochoric_entropy_change(delta_s_p=700, T1=300, T2=600, R=100).round(1))
    630.7
    """
    return delta_s_p - R * np.log(T2 / T1)


def entropy_change(delta_s_p: SI, p1: SI, p2: SI, R: SI) -> SI:
    """Δs = Δs_p − R ln(p2/p1), for any change of state. Our addition to the paper.

    >>> print(entropy_change(delta_s_p=700, p1=1e5, p2=2e5, R=100).round(1))
    630.7
    """
    return delta_s_p - R * np.log(p2 / p1)


def van_der_waals_entropy_change(delta_s_v: SI, v1: SI, v2: SI, b: SI, R: SI) -> SI:
    """Δs = Δs_v + R ln((v2 − b)/(v1 − b)), with the covolume b. Our addition to the paper.

    >>> print(van_der_waals_entropy_change(delta_s_v=0, v1=3, v2=5, b=1, R=100).round(1))
    69.3
    """
    return delta_s_v + R * np.log((v2 - b) / (v1 - b))


def compressor_work(mean_cp: SI, T1: SI, T2s: SI, efficiency: SI) -> SI:
    """w = c̄p (T2s − T1)/η, in J/kg, with the isentropic end temperature T2s. Our addition.

    >>> compressor_work(mean_cp=1000, T1=300, T2s=540, efficiency=0.8)
    300000.0
    """
    return mean_cp * (T2s - T1) / efficiency
