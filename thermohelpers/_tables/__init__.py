"""The one reader of property tables: from a file as people save it to columns in SI units."""

from thermohelpers._tables.cells import frame
from thermohelpers._tables.reader import Column, Table, read

__all__ = ["Column", "Table", "frame", "read"]
