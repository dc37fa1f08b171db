"""The public surface as plain data. `python -m tests.promises.surface` prints it for a release."""

import argparse
import dataclasses
import inspect
import json

import cobra

import cobra_autocat as ca
from cobra_autocat._cli.subcommands import build_parser


def _parameters(function):
    return [
        f"{p.kind.name} {p.name}" + ("" if p.default is p.empty else f"={p.default!r}")
        for p in inspect.signature(function).parameters.values()
    ]


def _members(kind):
    names = {*dir(kind), *(f.name for f in getattr(kind, "__dataclass_fields__", {}).values())}
    return {
        name: _parameters(member) if inspect.isfunction(member := getattr(kind, name, 0)) else None
        for name in sorted(names - set(dir(Exception)))
        if not name.startswith("_") or name == "_repr_html_"
    }


def _class(kind):
    made_by_users = not (dataclasses.is_dataclass(kind) or issubclass(kind, Exception))
    return {
        "bases": [b.__name__ for b in kind.__mro__ if b.__module__ == "builtins" or _is_public(b)],
        "constructor": _parameters(kind) if made_by_users else None,
        "members": _members(kind),
    }


def _is_public(kind):
    return getattr(ca, kind.__name__, None) is kind


def _actions(parser):
    return vars(parser)["_actions"]


def _flags(parser):
    return {
        flag: {
            "nargs": action.nargs,
            "const": action.const,
            "default": action.default,
            "choices": list(action.choices or ()),
            "required": action.required,
        }
        for action in _actions(parser)
        for flag in action.option_strings or [action.dest]
        if action.default != argparse.SUPPRESS
    }


def surface():
    public = {name: getattr(ca, name) for name in ca.__all__}
    classes = {name: item for name, item in public.items() if inspect.isclass(item)}
    classes["fastest_subnetwork()"] = type(ca.load_example("two_blocks").fastest_subnetwork())
    commands = next(a for a in _actions(build_parser()) if a.dest == "command").choices
    return {
        "functions": {n: _parameters(f) for n, f in public.items() if inspect.isfunction(f)},
        "methods": [name for name in public if hasattr(cobra.Model, name)],
        "classes": {name: _class(kind) for name, kind in classes.items()},
        "commands": {name: _flags(parser) for name, parser in commands.items()},
    }


if __name__ == "__main__":
    cobra.Configuration().solver = "glpk"  # Gurobi would print its licence
    for part, content in surface().items():
        for name in content:
            print(json.dumps([part, name, content[name] if isinstance(content, dict) else None]))
