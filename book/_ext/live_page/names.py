"""Write the index of public names, for the editor's completion and help.

The index is {scope: {name: entry}}, where a scope is a module or a class. An entry's
`gives` is the scope of what may follow it after a dot. The scope "" holds the packages.
"""

import dataclasses
import importlib
import inspect
import json
import pkgutil
import re
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import thermohelpers

Index = dict[str, dict[str, dict[str, Any]]]
LIBRARIES = (
    "math",
    "matplotlib.pyplot",
    "numpy",
    "pandas",
    "scipy.constants",
    "scipy.integrate",
    "scipy.interpolate",
    "scipy.optimize",
)


def is_ours(thing: Any) -> bool:
    name = (
        thing.__name__ if inspect.ismodule(thing) else getattr(thing, "__module__", "")
    )
    return str(name).startswith("thermohelpers")


def members(owner: Any) -> dict[str, Any]:
    if inspect.isclass(owner):
        ours = [base for base in reversed(owner.__mro__) if is_ours(base)]
        found = {
            name: getattr(owner, name, None) for base in ours for name in vars(base)
        }
        if dataclasses.is_dataclass(owner):
            found |= {field.name: field for field in dataclasses.fields(owner)}
    else:
        defined = [n for n, it in vars(owner).items() if callable(it) and is_ours(it)]
        found = {n: getattr(owner, n) for n in getattr(owner, "__all__", defined)}
        for module in pkgutil.iter_modules(getattr(owner, "__path__", [])):
            if not module.name.startswith("_"):
                path = f"{owner.__name__}.{module.name}"
                found[module.name] = importlib.import_module(path)
    return {name: it for name, it in found.items() if not name.startswith("_")}


def scope(owner: Any, index: Index) -> str | None:
    """Enter a module or a class of the package in the index, and give its key."""
    if not ((inspect.ismodule(owner) or inspect.isclass(owner)) and is_ours(owner)):
        return None
    key: str = owner.__name__
    if inspect.isclass(owner):
        key = f"{owner.__module__}.{key}"
    if key not in index:
        index[key] = {}
        for name, thing in members(owner).items():
            index[key][name] = entry(thing, owner, index)
    return key


def documentation(thing: Any) -> str:
    # Without Sphinx's markup: :func:`state` and ``p`` become `state` and `p`.
    return re.sub(r":\w+:(?=`)", "", inspect.getdoc(thing) or "").replace("``", "`")


def result(function: Any, annotation: Any, index: Index) -> str | None:
    if isinstance(annotation, str):
        home = sys.modules[function.__module__]
        annotation = getattr(home, annotation, None)
    return scope(annotation, index)


def entry(thing: Any, owner: Any, index: Index) -> dict[str, Any]:
    if isinstance(thing, dataclasses.Field):
        unit = thing.metadata.get("unit")
        doc = f"A field of {owner.__name__}{f', in {unit}' if unit else ''}."
        gives = result(owner, thing.type, index)
        return {
            "type": "property",
            "doc": f"{doc}\n\n{documentation(owner)}",
            "gives": gives,
        }
    if inspect.ismodule(thing) or inspect.isclass(thing):
        kind = "class" if inspect.isclass(thing) else "namespace"
        doc = documentation(thing) or documentation(owner)  # pint's Q_ has none
        return {"type": kind, "doc": doc, "gives": scope(thing, index)}
    if not callable(thing):
        is_computed = hasattr(thing, "__get__")
        return {"type": "property", "doc": documentation(thing) if is_computed else ""}
    signature = inspect.signature(thing)
    return call(signature) | {
        "type": "function",
        "doc": documentation(thing),
        "gives": result(thing, signature.return_annotation, index),
    }


def call(signature: inspect.Signature) -> dict[str, Any]:
    parameters = [
        parameter.replace(annotation=parameter.empty)
        for parameter in signature.parameters.values()
        if parameter.name != "self"
    ]
    return {
        # A default such as <function f at 0x7f3a> would differ from build to build.
        "signature": re.sub(r"<[^=]*>", "...", str(inspect.Signature(parameters))),
        "keywords": [
            it.name
            for it in parameters
            if it.kind in (it.POSITIONAL_OR_KEYWORD, it.KEYWORD_ONLY)
        ],
    }


def library_entry(thing: Any) -> dict[str, Any]:
    """With one paragraph of help, since the whole texts would be some megabytes."""
    if not callable(thing):
        doc = f"The number {thing}." if isinstance(thing, float) else ""
        return {"type": "constant", "doc": doc}
    # The first paragraph of a compiled function can be its signature.
    paragraphs = documentation(thing).split("\n\n")
    summary = next((it for it in paragraphs if not re.match(r"[\w.]+\(", it)), "")
    found = {"type": "function", "doc": summary}
    with suppress(ValueError, TypeError):  # Python does not know every signature
        found |= call(inspect.signature(thing))
    return found


def add_library(path: str, index: Index) -> None:
    module = importlib.import_module(path)
    index[path] = {
        name: library_entry(thing)
        for name in getattr(module, "__all__", dir(module))
        if not name.startswith("_")
        and not inspect.ismodule(thing := getattr(module, name))
    }
    while path:  # scipy.optimize is a member of scipy, and scipy of ""
        parent, _, name = path.rpartition(".")
        namespace = {"type": "namespace", "doc": "", "gives": path}
        index.setdefault(parent, {})[name] = namespace
        path = parent


if __name__ == "__main__":
    names: Index = {}
    names[""] = {"thermohelpers": entry(thermohelpers, thermohelpers, names)}
    for library in LIBRARIES:
        add_library(library, names)
    Path(sys.argv[1]).write_text(json.dumps(names), encoding="utf-8")
