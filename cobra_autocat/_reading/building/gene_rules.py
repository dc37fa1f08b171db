"""Gene rules. A malformed one costs a note, since no rule touches the stoichiometry."""

import ast
import logging
import re
import warnings
from collections.abc import Sequence
from typing import Any

import cobra
from cobra.core import GPR

from ..._model.cobra_private import set_gene_rule
from .draft import Remarks

#: cobra copies and prints rules by recursion, so a deeper one would break `Model.copy()`.
DEEPEST_RULE = 100
MALFORMED_RULES = "Gene rules that are malformed, and left empty, in"
_ROUND = str.maketrans("[]{}", "()()")


def _is_plain(node: Any, depth: int = 0) -> bool:
    if isinstance(node, ast.BoolOp) and depth < DEEPEST_RULE:
        return all(_is_plain(value, depth + 1) for value in node.values)
    return isinstance(node, ast.Name)


def _parsed(text: str) -> GPR | None:
    # cobra logs a line for each flaw that it meets, where a result gives one note.
    logger = logging.getLogger("cobra.core.gene")
    was_disabled, logger.disabled = logger.disabled, True
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            rule = GPR.from_string(text)
    except (TypeError, ValueError, AttributeError, RecursionError, MemoryError):
        return None
    finally:
        logger.disabled = was_disabled
    return rule if _is_plain(rule.body) else None


def with_round_brackets(text: str) -> str:
    return text.translate(_ROUND)


def set_rule_from_text(reaction: cobra.Reaction, text: str, remarks: Remarks) -> None:
    if not text.strip("() \t\r\n"):
        return
    rule = _parsed(text)
    rounded = with_round_brackets(text)
    if rule is None and rounded != text and (rule := _parsed(rounded)):
        remarks.add("Malformed gene rules, whose brackets were read as round ones, in", reaction.id)
    if rule is None:
        remarks.add(MALFORMED_RULES, reaction.id)
    else:
        set_gene_rule(reaction, rule)


def set_rule_from_indices(
    reaction: cobra.Reaction, text: str, genes: Sequence[str], remarks: Remarks
) -> None:
    """Set a rule in the COBRA Toolbox's form, `x(1) & (x(2) | x(3))`, which counts from 1."""
    if not text.strip("() \t\r\n"):
        return
    text = re.sub(r"x\s*\(\s*([0-9]{1,9})\s*\)", r" x\1 ", text)
    rule = _parsed(re.sub(r"\|\|?", " or ", re.sub("&&?", " and ", text)).strip())
    if rule is None:
        remarks.add(MALFORMED_RULES, reaction.id)
        return
    # The ids go into the parsed rule, since they may hold anything.
    for node in ast.walk(rule):
        if isinstance(node, ast.Name):
            index = int(node.id[1:]) - 1 if re.fullmatch("x[0-9]{1,9}", node.id) else -1
            if not (0 <= index < len(genes) and genes[index]):
                remarks.add(MALFORMED_RULES, reaction.id)
                return
            node.id = genes[index]
    rule.update_genes()
    set_gene_rule(reaction, rule)
