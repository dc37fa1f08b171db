"""From Antimony text to a draft, by way of SBML."""

import re
import threading
from functools import partial
from types import ModuleType

from ..._algorithms.solving.stopping import stoppably
from ..._base.errors import InputError, UnsupportedError
from ..._base.extras import import_extra
from ..._model.rate_law import law_species
from ..building.draft import Draft
from ..files.sources import Source, choose_model
from ..sbml.reader import read_sbml
from .statements import Module, checked_text

_TOP_LEVEL = "__main"
#: libAntimony keeps all that it has read in global variables.
_LIBRARY = threading.Lock()


class MissingExtraError(UnsupportedError, ImportError):
    """The extra is not installed. To a screen, that is a file that it cannot use, and no crash."""


def _library() -> ModuleType:
    try:
        return import_extra("antimony", "antimony", "This file is in Antimony, and reading it")
    except ImportError as error:
        raise MissingExtraError(str(error)) from error


def _words(line: str) -> set[str]:
    return set(re.findall(r"\w+", line))


def _unreadable(message: str, text: str) -> InputError:
    message = re.sub(r"(end of line or )?'\\n'", "end of line", " ".join(message.split()))
    found = re.match(r"Error in model string, line (\d+): (.*)", message)
    if not found:
        return InputError(f"Read as Antimony: {message[:400].rstrip('.')}. Mend the file.")
    lines = text.rstrip().split("\n")[: int(found[1])]
    # A fault in a line's meaning is met only once the next line has begun.
    named = re.search(r"'(\w+)'", found[2])
    if named and len(lines) > 1 and named[1] in _words(lines[-2]) - _words(lines[-1]):
        lines.pop()
    line = lines[-1].strip()
    cure = "Mend that line."
    if re.search("[-=]>", line) and "syntax error" in message:
        cure = "Write a reaction as 'J1: A + B -> 2 C; k*A*B', with the ; even if it has no law."
    return InputError(
        f"Read as Antimony, line {len(lines)} ({line[:80]!r}): {found[2][:400].rstrip('.')}. {cure}"
    )


def _as_sbml(antimony: ModuleType, text: str, name: str | None) -> tuple[str, str]:
    """The name of the model that is chosen, and its SBML."""
    with _LIBRARY:
        antimony.clearPreviousLoads()
        try:
            if antimony.loadAntimonyString(text) < 0:
                raise _unreadable(antimony.getLastError(), text)
            chosen = antimony.getMainModuleName()
            models = [model for model in antimony.getModuleNames() if model != _TOP_LEVEL]
            if name is not None and models:
                chosen = choose_model(models, name, "The file holds {} Antimony models")
            if not (sbml := antimony.getSBMLString(chosen)):
                raise _unreadable(antimony.getLastError(), text)
            return chosen, sbml
        except UnicodeDecodeError as error:  # a message that quotes half of a character
            raise _unreadable(error.object.decode(errors="replace"), text) from error
        finally:
            antimony.clearPreviousLoads()
            antimony.freeAll()


def _unused(modules: dict[str, Module], chosen: str) -> list[str]:
    used, queue = set(), ["" if chosen == _TOP_LEVEL else chosen]
    while queue:
        if (name := queue.pop()) in modules and name not in used:
            used.add(name)
            queue += modules[name].submodels
    unused = [name for name in modules if name and name not in used]
    if modules[""].has_reactions and "" not in used:
        unused.append("the reactions outside them")
    return unused


def _note_surprises(draft: Draft) -> None:
    """Remark on where Antimony means something else than a list that looks the same."""
    for found in draft.reactions:
        name = found.reaction.id
        lower, upper = found.bounds
        if found.law is None and found.reversible and lower < 0 < upper:
            draft.remarks.add("Reversible, as -> is in Antimony (=> is not), and lawless", name)
        consumes = any(not draft.species[symbol].boundary for symbol in found.reactants)
        if found.law and consumes and not set(law_species(found.law)):
            draft.remarks.add(
                "Laws that name no species, and so are fixed rates and not rate constants", name
            )


def read_antimony(text: str, source: Source, name: str | None, default_id: str) -> Draft:
    text, modules = checked_text(text)
    chosen, sbml = stoppably(partial(_as_sbml, _library(), text, name))
    draft = read_sbml(sbml, source)
    if chosen == _TOP_LEVEL:
        draft.model.id = default_id
    if name is None:
        draft.remarks.add(
            f"The model {draft.model.id} is read. Left out, unless chosen with name= (--name)",
            *_unused(modules, chosen),
        )
    _note_surprises(draft)
    return draft
