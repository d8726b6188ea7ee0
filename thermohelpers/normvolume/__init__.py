"""Normal volume, and conversion between the ways of stating a quantity of gas (chapter 2).

**A gas** is a fluid's name, a mixture from :mod:`thermohelpers.mixture`, or a dict of mole
fractions. It is real (GERG-2008 for a mixture), unless you pass ``ideal=True`` or it is known only
by its molar mass. Such a gas warns where a natural gas would be 1 % from ideal.

**A standard state** is one of the names in :data:`STANDARD_STATES`, or a pair ``(T, p)``.
All are dry except ASME's, which has 36 % relative humidity, so that 0.83 % of its volume is water:

* ``"ASME wet"`` leaves room for that water. Amounts and masses are those of the dry gas.
* ``"ASME dry"`` takes the temperature and pressure alone.
* ``"ASME"`` is wet where you give a `relative_humidity`, as in the compressor trade's formula.
  Otherwise it is dry, and warns.

``"CAGI"`` has meant both ISO 1217's state and ASME's. It is taken as the first, and warns.
"""

from collections.abc import Mapping
from types import MappingProxyType

import numpy as np

from thermohelpers._core.arguments import Input, Values, checked
from thermohelpers._core.checks import OutOfRangeError, message, warn
from thermohelpers._core.constants import STATES, R
from thermohelpers._core.inputs import as_quantity, broadcast, si
from thermohelpers._core.kinds import AMBIENT_PRESSURE, FRACTION, TEMPERATURE, Kind
from thermohelpers._core.unit_parser import GasUnit, gas_unit
from thermohelpers._fluids import GasLike, find_gas, naming
from thermohelpers.equations import normvolume as equations
from thermohelpers.normvolume import _molar
from thermohelpers.normvolume._molar import STATE, StateLike, at_standard, optional_gas, standard

__all__ = [
    "STANDARD_STATES",
    "actual_volume",
    "convert",
    "molar_volume",
    "normal_density",
    "normal_volume",
]

#: The named standard states, each as (T in K, p in Pa). They are "DIN 1343", "SEMI", "IUPAC",
#: "ISO 13443", "ISO 2533", "NIST", "GOST 2939", "US", "US gas", "ISO 1217" and "ASME".
#:
#: :meta hide-value:
STANDARD_STATES: Mapping[str, tuple[float, float]] = MappingProxyType(STATES)

_AMOUNT = Kind("a quantity of gas", "", includes_low=True)
_VOLUME = Kind("a volume or a volume flow", "m³", includes_low=True)
_VOLUME_FLOW = Kind("a volume or a volume flow", "m³/s", includes_low=True)


@checked(state=STATE)
def molar_volume(
    gas: GasLike | None = None, *, state: StateLike = "DIN 1343", ideal: bool = False
) -> float:
    """The volume of one mole at a standard state, in m³/mol; of an ideal gas by default.

    References
    ----------
    Grigull, "Normvolumen und Normkubikmeter", equations 6 and 7.

    Examples
    --------
    >>> round(1000 * molar_volume(), 5)
    22.41397
    """
    return at_standard(optional_gas(gas), state, "state", ideal)


@checked(state=STATE)
def normal_density(gas: GasLike, *, state: StateLike = "DIN 1343", ideal: bool = False) -> float:
    """The density of a gas at a standard state, in kg/m³.

    What is liquid or solid at that state has no real normal density, and is refused. With
    ``ideal=True`` the result is the mass that goes with 1 m³ of ideal gas, for any substance.

    References
    ----------
    Grigull, "Normvolumen und Normkubikmeter", equation 6.

    Examples
    --------
    >>> round(normal_density("air"), 3), round(normal_density("water", ideal=True), 3)
    (1.293, 0.804)
    """
    found = find_gas(gas)
    naming.warn_taken_as(gas, "gas", "liquid", "supercritical")
    return found.molar_mass / at_standard(found, state, "state", ideal)


@checked(from_state=STATE, to_state=STATE)
def convert(
    value: Input,
    from_unit: str,
    to_unit: str,
    *,
    gas: GasLike | None = None,
    ideal: bool = False,
    from_state: StateLike | None = None,
    to_state: StateLike | None = None,
) -> Values:
    r"""The same quantity, or flow, of gas in another unit.

    Every conversion goes through the amount of substance:

    .. math:: n = V_n / V_{m,n} = m / M

    Parameters
    ----------
    value
        The number in `from_unit`. A pint quantity must be of the same kind and standard state.
    from_unit, to_unit
        Nm3, Sm3, scf, Mscf, MMscf, mol, X, kg, lb and the like, or their rates (Nm3/h, scfm,
        scfh, MMscfd, sccm, slm). A plain volume such as m3 needs its state to be given.
    gas
        A fluid's name or a mixture. It gives the molar mass, and the real Z at both states.
    ideal
        Take Z = 1 even though a gas is named.
    from_state, to_state
        A standard state to use in place of the one that the unit implies.

    References
    ----------
    Grigull, "Normvolumen und Normkubikmeter", equation 13.

    Examples
    --------
    >>> round(convert(100, "Nm3/h", "scfm"), 2)
    62.21
    >>> round(convert(100, "Nm3/h", "kg/h", gas="CO2"), 1)
    197.7
    >>> round(convert(1, "Nm3", "scf", to_state="US gas"), 2)
    37.24
    >>> round(convert(100, "Sm3/h", "kg/h", gas={"CH4": 93, "C2H6": 4, "N2": 3}), 1)
    71.9
    """
    source, target = gas_unit(from_unit, "from_unit"), gas_unit(to_unit, "to_unit")
    if source.is_rate != target.is_rate:
        raise OutOfRangeError(f"One of {from_unit!r} and {to_unit!r} is a flow; the other is not.")
    # A mass of LN2 in normal cubic metres is an ordinary question, but a volume of it is no gas.
    fluid = find_gas(gas) if isinstance(gas, str) and from_state is None else optional_gas(gas)
    if fluid is None and (source.base == "kg") != (target.base == "kg"):
        raise OutOfRangeError("To convert to or from a mass, name the gas: for example gas='CO2'.")

    def moles(unit: GasUnit, text: str, state: StateLike | None, name: str) -> float:
        if unit.base != "m³" and state is not None:
            raise OutOfRangeError(f"{text!r} does not depend on a state; leave out {name}.")
        if fluid and unit.base == "kg":
            return float(equations.amount_from_mass(unit.size, fluid.molar_mass))
        if unit.base != "m³":
            return unit.size
        state = unit.state if state is None else state
        if state is None:
            raise OutOfRangeError(message("normvolume.plain_volume", text=text, name=name))
        V_m = at_standard(fluid, state, name, ideal)
        return float(equations.amount_from_volume(unit.size, V_m))

    factor = moles(source, from_unit, from_state, "from_state")
    factor /= moles(target, to_unit, to_state, "to_state")
    if (quantity := as_quantity(value, "value")) is None:
        return si(value, "value", _AMOUNT) * factor

    own = gas_unit(format(quantity.units, "D"), "the unit of value")
    mismatch = f"value is in {quantity.units}, but from_unit says {from_unit!r}."
    same_state = own.state is None or STATES[own.state] == STATES.get(source.state or "")
    if (own.base, own.is_rate) != (source.base, source.is_rate) or not same_state:
        raise OutOfRangeError(mismatch)
    if source.state and not own.state and from_state is None:
        remedy = "An actual volume needs its T and p: use normal_volume, or give from_state."
        if own.is_actual:
            raise OutOfRangeError(f"{mismatch} {remedy}")
        warn(f"{mismatch} It is taken as a volume at the standard state already. {remedy}")
    return si(quantity.magnitude, "value", _AMOUNT) * (own.size / source.size) * factor


@checked(T=TEMPERATURE, p=AMBIENT_PRESSURE, relative_humidity=FRACTION, state=STATE)
def normal_volume(
    V: Input,
    *,
    T: Input,
    p: Input,
    gas: GasLike | None = None,
    state: StateLike = "DIN 1343",
    relative_humidity: Input | None = None,
    ideal: bool = False,
) -> Values:
    r"""The volume that a gas would fill at a standard state, in m³ (m³/s for a flow).

    .. math:: V_n = V \frac{p - \varphi p_s}{p_n} \frac{T_n}{T} \frac{Z_n}{Z}

    With Z = 1 and no humidity this is Grigull's equation 1.

    Parameters
    ----------
    V, T, p
        The volume in m³, and the temperature in K and absolute pressure in Pa at which it holds.
    gas
        A fluid's name or a mixture, for its real Z at both states; None for an ideal gas.
    state
        The standard state.
    relative_humidity
        φ at `T` and `p`, from 0 to 1. The result is then that of the dry gas alone, which `gas`
        names. The saturation pressure is that of water, or of ice below 0 °C.
    ideal
        Take Z = 1 even though a gas is named.

    References
    ----------
    Grigull, "Normvolumen und Normkubikmeter", equation 1.

    Examples
    --------
    >>> round(normal_volume(2.5, T=300.0, p=7e5), 2)
    15.73
    >>> round(normal_volume(100, T=303.15, p=101325.0, relative_humidity=0.6), 1)
    87.8
    """
    quantity = as_quantity(V, "V")
    if quantity is not None and quantity.dimensionality["[substance]"]:
        raise OutOfRangeError(message("normvolume.not_actual", unit=quantity.units))
    is_flow = quantity is not None and quantity.is_compatible_with("m³/s")
    V, found = si(V, "V", _VOLUME_FLOW if is_flow else _VOLUME), optional_gas(gas)
    broadcast({"V": V, "T": T, "p": p})
    reference = standard(state, "state", counts_water=relative_humidity is not None)
    p_dry, Z = _molar.actual_conditions(found, T, p, relative_humidity, ideal)
    T_n, p_n, Z_n = _molar.standard_conditions(found, *reference, "state", ideal)
    return np.asarray(equations.real_normal_volume(V, T, p_dry, Z, T_n, p_n, Z_n))


@checked(T=TEMPERATURE, p=AMBIENT_PRESSURE, relative_humidity=FRACTION, state=STATE)
def actual_volume(
    V_n: Input,
    *,
    T: Input,
    p: Input,
    gas: GasLike | None = None,
    state: StateLike | None = None,
    relative_humidity: Input | None = None,
    ideal: bool = False,
) -> Values:
    r"""The volume that a quantity of gas fills at `T` and `p`, in m³ (m³/s for a flow).

    It is the inverse of :func:`normal_volume`.

    .. math:: V = V_n \frac{p_n}{p - \varphi p_s} \frac{T}{T_n} \frac{Z}{Z_n}

    Parameters
    ----------
    V_n
        The volume at the standard state, in m³; or a quantity in Nm3, Sm3, scf, mol, kg and the
        like, or their rates. As in :func:`convert`, a standard volume of a named gas is a real one.
    T, p
        The temperature in K and the absolute pressure in Pa at which the volume is wanted.
    gas
        A fluid's name or a mixture, for its real Z at both states; None for an ideal gas.
    state
        The standard state: by default that of the unit, and "DIN 1343" for a plain volume. One
        that differs from the unit's is used in its place, with a warning.
    relative_humidity
        φ at `T` and `p`, from 0 to 1. `V_n` and `gas` are then the dry gas, and the result
        includes its water. The saturation pressure is that of water, or of ice below 0 °C.
    ideal
        Take Z = 1 even though a gas is named.

    References
    ----------
    Grigull, "Normvolumen und Normkubikmeter", equations 1 and 13.

    Examples
    --------
    >>> from thermohelpers.units import Q_
    >>> intake = {"T": Q_(80, "degF"), "p": Q_(12.23, "psia"), "relative_humidity": 0.8}
    >>> flow = actual_volume(Q_(100, "scfm"), **intake)
    >>> round(Q_(flow, "m3/s").m_as("acfm"), 1)
    129.1
    """
    found = optional_gas(gas)
    if (quantity := as_quantity(V_n, "V_n")) is None:
        V_n, unit, text = si(V_n, "V_n", _VOLUME), GasUnit("m³", 1.0, False), "m³"
    else:
        unit, text = gas_unit(format(quantity.units, "D"), "the unit of V_n"), str(quantity.units)
        if unit.is_actual:
            raise OutOfRangeError(message("normvolume.actual_already", text=text))
        V_n = unit.size * si(quantity.magnitude, "V_n", Kind(_AMOUNT.noun, text, includes_low=True))
    broadcast({"V_n": V_n, "T": T, "p": p})
    if unit.base == "m³":
        named = (unit.state or "DIN 1343") if state is None else state
        reference = standard(named, "state", counts_water=relative_humidity is not None)
        if unit.state and not np.allclose(STATES[unit.state], reference[:2], 1e-5):
            warn(message("normvolume.other_state", text=text, own=unit.state, state=state))
        T_n, p_n, Z_n = _molar.standard_conditions(found, *reference, "state", ideal)
        p_dry, Z = _molar.actual_conditions(found, T, p, relative_humidity, ideal)
        return np.asarray(equations.actual_volume(V_n, T, p_dry, Z, T_n, p_n, Z_n))
    if state is not None:
        raise OutOfRangeError(f"V_n is in {text}, which needs no standard state; leave out state.")
    if unit.base == "kg" and found is None:
        raise OutOfRangeError("For the volume of a mass, name the gas: for example gas='CO2'.")
    n = equations.amount_from_mass(V_n, found.molar_mass) if found and unit.base == "kg" else V_n
    p_dry, Z = _molar.actual_conditions(found, T, p, relative_humidity, ideal)
    return np.asarray(n * equations.molar_volume(T, p_dry, Z, R))
