"""A pint registry that knows gauge pressures and standard gas volumes.

``Q_(40, "barg")`` makes a quantity, and ``ureg`` is the registry. Both load pint on first use.

* ``barg``, ``psig``, ``kPag`` and ``MPag`` count from 101 325 Pa; ``bara`` and ``psia`` are
  absolute. ``ata`` and ``atü`` are the technical atmosphere, absolute and gauge.
* ``Nm³``, ``Sm³``, ``scf`` and their multiples and rates stand for the *amount* of ideal gas that
  fills them at their standard state. They convert into each other and into mol, never into a
  plain m³. For a real gas use :func:`thermohelpers.normvolume.convert`.
* Industry spellings keep their usual meaning: ``mt/h`` is tonnes, ``Mlb/h`` thousands of
  pounds, and ``kJ/kg-K`` per kelvin. One with two meanings gives a warning.
* ``X`` is Grigull's name for the amount of 1 Nm³ of ideal gas.
* A unit may have 500 characters, 20 levels of brackets, exponents up to 100 and numbers up to
  1e300. One that cannot be read raises an `OutOfRangeError`.

>>> from thermohelpers.units import Q_
>>> round(Q_(1, "Nm³").to("scf").magnitude, 3)
37.326
"""

from typing import Any

from thermohelpers._core.unit_parser import registry

Q_: Any
ureg: Any
__all__ = ["Q_", "ureg"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return registry() if name == "ureg" else registry().Quantity
