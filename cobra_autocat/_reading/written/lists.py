"""A list of equations, one to a line, with CatReNet's catalysts and a `Food:` line."""

from collections.abc import Collection, Iterator

from ..._base.checks import checked_number
from ..._model.identifiers import LONGEST_REACTION_ID, unused_id
from ..building.draft import Draft
from ..building.numbers import is_number
from ..files import limits
from .catalysts import Catalysed, has_catalysts, take_catalysts
from .drafting import add_equation, new_draft, place_by_suffix
from .equations import WrittenEquation, at, settle_equations
from .list_lines import Line, Lines
from .slips import SEPARATING_COMMA, checked_sides, refuse_near_misses
from .terms import quoted

_PRESETS = ("cofactors", "medium")


def _food_words(line: Line) -> Iterator[str]:
    for word in line.text.replace(";", " ").split():
        parts = (
            word.split(",") if word.replace(",", "").isdecimal() else SEPARATING_COMMA.split(word)
        )
        yield from (part for part in parts if part not in ("", "+"))


def _mark_food(draft: Draft, lines: list[Line]) -> None:
    draft.food = {}
    places: dict[str, list[str]] = {}
    for symbol, species in draft.species.items():
        if symbol.endswith(tag := f"[{species.metabolite.compartment}]"):
            places.setdefault(symbol.removesuffix(tag), []).append(symbol)
    for line in lines:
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
                draft.food["M_" * (name in _PRESETS) + name] = value
            elif name in places or name in _PRESETS:
                draft.food.update(dict.fromkeys(places.get(name, [name]), value))
            else:
                draft.remarks.add("Named as food, but in no reaction", name)


def _catalysed(equation: WrittenEquation, catalysts: Collection[str]) -> WrittenEquation:
    consumed, produced = (
        side | {name: side.get(name, 0.0) + 1 for name in catalysts} for side in equation[:2]
    )
    return equation._replace(consumed=consumed, produced=produced)


def _add_reactions(
    draft: Draft, lines: list[Line], parts: list[Catalysed], equations: list[WrittenEquation]
) -> None:
    taken = {line.id for line in lines}
    for count, (line, part, equation) in enumerate(zip(lines, parts, equations, strict=True), 1):
        own = line.id or unused_id(f"R{count}", taken)
        if part.inhibitors:
            draft.remarks.add("Inhibitors are ignored, in", own)
        if len(part.alternatives) == 1:
            add_equation(draft, own, _catalysed(equation, part.alternatives[0]))
            continue
        draft.remarks.add("Taken once for each of their alternative catalysts", own)
        for catalysts in part.alternatives:
            name = unused_id("_".join((own, *catalysts)), taken, LONGEST_REACTION_ID)
            add_equation(draft, name, _catalysed(equation, catalysts))


def _uses_catalysts(lines: list[Line]) -> bool:
    for line in lines:
        with at(line.place):
            if has_catalysts(line.text):
                return True
    return False


def read_list(text: str, model_id: str) -> Draft:
    lines, draft = Lines(text), new_draft(model_id)
    declared = {word for line in lines.food for word in _food_words(line)}
    # Binary polymers are called 0, 1, 01 and so on.
    is_crs = any(map(str.isdecimal, declared)) or _uses_catalysts(lines.equations)
    words = lines.words if "[" in text else ()
    parts, sides, count = [], [], 0
    for line in lines.equations:
        with at(line.place):
            parts.append(part := take_catalysts(line.text, is_crs, words))
            sides.append((line.place, checked_sides(part.equation)))
        declared.update(*part.alternatives)
        limits.check_reaction_count(count := count + len(part.alternatives))
    equations = settle_equations(sides, draft.remarks, declared)
    _add_reactions(draft, lines.equations, parts, equations)
    refuse_near_misses(lines.equations, equations, draft.species)
    place_by_suffix(draft)
    if lines.food:
        _mark_food(draft, lines.food)
    settled = set(draft.food or ()).union(*(reaction.net for reaction in draft.reactions))
    draft.remarks.add(
        "Catalysts that no reaction makes or uses up, taken as food",
        *(symbol for symbol in draft.species if symbol not in settled),
    )
    return draft
