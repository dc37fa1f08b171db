"""A list of equations, one to a line, with CatReNet's catalysts and a `Food:` line."""

import re
from collections.abc import Collection, Iterator
from pathlib import PurePath

from ..._base.checks import checked_number
from ..._base.errors import InputError, at
from ..._model.identifiers import LONGEST_REACTION_ID, on_the_line, unused_id
from ..building.draft import Draft
from ..building.numbers import is_number
from ..files import limits
from ..tables.tables import is_food_unit
from .catalysts import Catalysed, has_catalysts, take_catalysts
from .drafting import add_equation, declare_species, new_draft
from .equations import WrittenEquation, parse_equations, reaction_ids
from .leading_digits import check_numbering
from .list_lines import Line, Lines
from .slips import SEPARATING_COMMA
from .terms import quoted

_PRESETS = ("cofactors", "medium")
_NUMBER = r"[\d.]+(?:[eE][-+]?\d+)?"
#: The group is what follows a number: a unit, decimals after a comma, or any word after a value.
_NO_PLAIN_VALUE = re.compile(
    rf"[=\s(]{_NUMBER}\s*([mµμunp]?(?:M|mol\S*|g/\w+))(?![^\s,;)])|=\d+,(\d+)(?![^\s,;])"
    rf"|={_NUMBER} (?!\+)([^\s,;=]+)(?=,?\s|;|$)"
)
#: As in 1 000, 2 e-3 and 2 x 10^-3.
_REST_OF_A_NUMBER = re.compile(r"[eExX]?[\W\d]+|x")
_ASSIGNMENT = re.compile(rf"\S+ = (?:[\d.]+[eE][-+]?\d+|{_NUMBER} ?(?:[mµμunp]M|\w?mol/\S+))")


def _food_words(line: Line) -> Iterator[str]:
    for word in line.text.replace(";", " ").split():
        only_numbers = word.replace(",", "").isdecimal()
        parts = word.split(",") if only_numbers else SEPARATING_COMMA.split(word)
        yield from (part for part in parts if part not in ("", "+"))


def _check_unused_food(word: str, line: Line, species: Collection[str]) -> None:
    """Refuse a word that is in no reaction because it is a value, or a species with more to it."""
    bare = word.partition("=")[0].strip("[]{}().:")
    if bare in species or (is_number(bare) and not any(map(str.isdecimal, species))):
        raise InputError(
            f"{line.place}: {quoted(word)} is no species. Write the food like A=0.005, B."
        )


def _mark_food(draft: Draft, lines: list[Line]) -> None:
    draft.food = {}
    places = {on_the_line(symbol): [symbol] for symbol in draft.species}
    for symbol, species in draft.species.items():
        if symbol.endswith(tag := f"[{species.metabolite.compartment}]"):
            places.setdefault(on_the_line(symbol.removesuffix(tag)), []).append(symbol)
    for line in lines:
        for odd in _NO_PLAIN_VALUE.finditer(line.text):
            after = on_the_line(odd[1] or odd[2] or odd[3])
            is_word = odd[3] and not (is_food_unit(after) or _REST_OF_A_NUMBER.fullmatch(after))
            if after not in places and not is_word:
                raise InputError(
                    f"{line.place}: {quoted(odd[0].strip('= ('))} has a unit or a comma. Write "
                    "food like A=0.005, in the unit of the rate constants."
                )
        for word in _food_words(line):
            name, _, number = word.rpartition("=")
            value = None
            if word in draft.species or not (name and is_number(number)):
                name = word
            else:
                with at(line.place):
                    value = checked_number(number, f"The concentration of {quoted(name)}")
            if name in draft.species:
                # With SBML's prefix, a species that is called like a preset is still itself.
                draft.food[f"M_{name}" if name in _PRESETS else name] = value
            elif on_the_line(name) in places or name in _PRESETS:
                draft.food.update(dict.fromkeys(places.get(on_the_line(name), [name]), value))
            else:
                _check_unused_food(word, line, draft.species)
                draft.remarks.add("Named as food, but in no reaction", name)


def _add_reaction(
    draft: Draft, own: str, part: Catalysed, equation: WrittenEquation, taken: set[str]
) -> None:
    if part.inhibitors:
        draft.remarks.add("Inhibitors are ignored, in", own)
    for catalysts in part.alternatives:
        name = own
        if len(part.alternatives) > 1:
            draft.remarks.add("Taken once for each of their alternative catalysts", own)
            name = unused_id("_".join((own, *catalysts)), taken, LONGEST_REACTION_ID)
        reaction = add_equation(draft, name, equation)
        if not reaction.unsupported:
            for side in (reaction.reactants, reaction.products):
                side.update({catalyst: side.get(catalyst, 0.0) + 1 for catalyst in catalysts})


def read_list(text: str, model_id: str, file_name: str = "") -> Draft:
    lines, draft = Lines(text), new_draft(model_id)
    declared = {word for line in lines.food for word in _food_words(line)}
    # Binary polymers are called 0, 1, 01 and so on.
    polymers = any(map(str.isdecimal, declared)) and bool(re.search(r"\[\d", text))
    is_crs = polymers or ".crs" in PurePath(file_name.lower()).suffixes
    catalysed = is_crs or any(has_catalysts(line.text) for line in lines.equations)
    words = lines.words if "[" in text else ()
    parts, texts, count = [], [], 0
    for line in lines.equations:
        with at(line.place):
            if _ASSIGNMENT.fullmatch(line.text):
                raise InputError("This is a value and no equation. Give it in Food: or in rates=.")
            parts.append(part := take_catalysts(line.text, is_crs, catalysed, words))
        texts.append((line.place, part.equation.strip()))
        declared.update(*part.alternatives)
        count += len(part.alternatives)
        limits.check_reaction_count(count)
    check_numbering(texts, draft.remarks, has_ids=any(line.id for line in lines.equations))
    ids = reaction_ids([(line.place, line.id) for line in lines.equations])
    equations = parse_equations(texts, draft.remarks, declared)
    taken = set(ids)
    for own, part, equation in zip(ids, parts, equations, strict=True):
        _add_reaction(draft, own, part, equation, taken)
    declare_species(draft)
    if lines.food:
        _mark_food(draft, lines.food)
    return draft
