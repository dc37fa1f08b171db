"""Genes and their rules: from fbc, or from the notes of old COBRA files."""

import ast
import re
from typing import Any

import cobra
from cobra.core import GPR

from ..._model.cobra_private import set_gene_rule
from ..._model.identifiers import without_sbml_escapes
from ..building import gene_rules
from ..building.draft import Draft
from .core import CoreReader
from .descriptions import describe
from .kinds import has_fbc


def _gene_id(name: str) -> str:
    return without_sbml_escapes(name.replace("__SBML_DOT__", "."), "G_")


def _tree(association: Any, depth: int = 0) -> ast.expr:
    """A gene rule as a syntax tree. Raises ValueError for an empty or too deep one."""
    if association is not None and association.isGeneProductRef() and association.getGeneProduct():
        return ast.Name(_gene_id(association.getGeneProduct()))
    if association is None or association.isGeneProductRef() or depth >= gene_rules.DEEPEST_RULE:
        raise ValueError
    parts = map(association.getAssociation, range(association.getNumAssociations()))
    if not (values := [_tree(part, depth + 1) for part in parts]):
        raise ValueError
    return ast.BoolOp(ast.Or() if association.isFbcOr() else ast.And(), values)


def _read_fbc(core: CoreReader) -> None:
    draft = core.draft
    for product in core.sbml.getPlugin("fbc").getListOfGeneProducts():
        gene = cobra.Gene(_gene_id(product.getId()), product.getName())
        describe(gene, product, core.file)
        draft.genes.setdefault(gene.id, gene)
    for element, reaction in zip(core.elements, draft.reactions, strict=True):
        fbc = element.getPlugin("fbc")
        if (association := fbc and fbc.getGeneProductAssociation()) is not None:
            rule = GPR()  # given the tree, it would copy it twice
            try:
                rule.body = _tree(association.getAssociation())
            except ValueError:
                draft.remarks.add(gene_rules.MALFORMED_RULES, reaction.reaction.id)
            set_gene_rule(reaction.reaction, rule)


def _read_notes(draft: Draft) -> None:
    for reaction in (found.reaction for found in draft.reactions):
        text = reaction.notes.get("GENE ASSOCIATION", reaction.notes.get("GENE_ASSOCIATION", ""))
        rule = " ".join(map(_gene_id, text.split(" ")))
        gene_rules.set_rule_from_text(reaction, rule, draft.remarks)
        # The list of genes is cut from the text as cobra cuts it, so that both give the same.
        for word in re.split(r"[();]|or|and", gene_rules.with_round_brackets(text)):
            if name := _gene_id(word.strip()):
                draft.genes.setdefault(name, cobra.Gene(name, name))


def read_genes(core: CoreReader) -> None:
    if has_fbc(core.sbml):
        _read_fbc(core)
    else:
        _read_notes(core.draft)


def gene_of(product: Any, draft: Draft) -> cobra.Gene:
    return draft.genes[_gene_id(product.getId())]
