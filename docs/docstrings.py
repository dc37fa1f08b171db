"""Prepare the package's docstrings for the manual's reference. mkdocs.yml loads this."""

import re
from itertools import groupby

import griffe

#: Classes that users get from an analysis, and cannot import. The reference lists them under
#: these names, so that no private path shows.
_REACHED_AS = {
    "core_of_a_list": "_results.cores.CatalogueCore",
    "fastest_result": "_results.subnetwork.FastestSubnetwork",
}


def _plain_signature(function):
    """Annotations and constants have private names, which would tell a reader nothing."""
    function.returns = None
    for parameter in function.parameters:
        parameter.annotation = None
        if isinstance(parameter.default, griffe.ExprName):
            parameter.default = function.modules_collection[parameter.default.canonical_path].value


def _as_markdown(text, public_names):
    """Link public names, and keep the stars of α* and Λ* from starting italics."""
    name = rf"`((?:{'|'.join(public_names)})(?:\.\w+)?)`"
    return re.sub(r"(?<=[αΛ])\*", r"\\*", re.sub(name, r"[`\1`][cobra_autocat.\1]", text))


def _join_parameters(docstring):
    """griffe repeats the description of `food, rates` under each name."""
    for section in docstring.parsed:
        if section.kind is griffe.DocstringSectionKind.parameters:
            groups = [list(group) for _, group in groupby(section.value, lambda p: p.description)]
            for group in groups:
                group[0].name = ", ".join(parameter.name for parameter in group)
            section.value = [group[0] for group in groups]


class PublicFace(griffe.Extension):
    def on_package(self, *, pkg, **kwargs):
        if pkg.name != "cobra_autocat":
            return
        for name, path in _REACHED_AS.items():
            pkg.set_member(name, griffe.Alias(name, pkg[path]))
        public_names = [str(name) for name in pkg.exports]
        for name in [*public_names, *_REACHED_AS]:
            owner = pkg[name].final_target
            # Members first: a docstring takes its types from them when it is parsed.
            for item in [*owner.members.values(), owner]:
                if item.is_attribute:
                    item.annotation = item.value = None
                if item.is_function:
                    _plain_signature(item)
                if item.docstring:
                    item.docstring.value = _as_markdown(item.docstring.value, public_names)
                    _join_parameters(item.docstring)
