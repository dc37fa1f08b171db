"""What people, RAVEN, the COBRA Toolbox and MetaNetX call the columns of their tables."""

from ..tables.tables import CONSTANT_HEADERS

_REACTION_IDS = "reactionid rxnid reactionabbreviation abbreviation abbr abbrev"
_OF_A_REACTION = {
    "name": "reactionname rxnname rxnnames name description reactiondescription rxndescription",
    "lower": "lowerbound lowerbounds lb lower lowbnd minflux fluxmin vmin",
    "upper": "upperbound upperbounds ub upper uppbnd maxflux fluxmax",
    "reversible": "reversible reversibility isreversible rev",
    "objective": "objective objectivecoefficient obj objcoef",
    "genes": (
        "gpr genereactionrule geneassociation genereactionassociation grrules grrule generule "
        "gprrule gprassociation genes gene"
    ),
    "subsystem": "subsystem subsystems pathway pathways",
    **CONSTANT_HEADERS,
    "ec-code": "ecnumber ecnumbers eccode eccodes ec classifs",
    "kegg.reaction": "keggid",
    "metanetx.reaction": "mnxrid",
    "miriam": "miriam",
}
EQUATION_HEADERS = {
    "equation": (
        "equation equations reactionequation reactionformula rxnformula rxnformulas reactionstring "
        "formula stoichiometry reaction reactions"
    ),
    "reactants": "reactants substrates educts lhs",
    "products": "products rhs",
    "id": f"{_REACTION_IDS} id rxn rxns rn",
    "replacement": "replacementid",
    **_OF_A_REACTION,
}
LONG_HEADERS = {
    "id": f"{_REACTION_IDS} reaction reactions rxn rxns rn rid reac reactionname id",
    "species": (
        "speciesid metaboliteid compoundid metid species metabolite metabolites compound compounds "
        "met mets cid cpd molecule chemical substance reagent smiles"
    ),
    "coefficient": (
        "coefficient coefficients stoichiometriccoefficient stoichiometry stoich stoic coeff coef "
        "s nu ν"
    ),
    "side": "side role",
    "compartment": "compartment compartmentid",
    **_OF_A_REACTION,
    "name": "description",
}
#: These roles are also the keys of cobra's annotations.
SPECIES_DATABASES = {
    "kegg.compound": "keggid kegg",
    "chebi": "chebiid chebi",
    "pubchem.compound": "pubchemid pubchem",
    "hmdb": "hmdbid hmdb",
    "inchi": "inchi inchistring",
    "smiles": "smiles",
}
SPECIES_HEADERS = {
    "id": "metaboliteid speciesid metid abbreviation abbr id metabolite species compound",
    "replacement": "replacementid",
    "name": "metabolitename metname name description metabolitedescription",
    "formula": "chargedformula formula composition chemicalformula",
    "charge": "charge",
    "compartment": "compartment",
    "boundary": "unconstrained boundary boundarycondition",
    "miriam": "miriam",
    **SPECIES_DATABASES,
}
COMPARTMENT_HEADERS = {"id": "abbreviation compabbrev id", "name": "name compname"}
GENE_HEADERS = {"id": "name genename id", "name": "shortname", "miriam": "miriam"}
MODEL_HEADERS = {
    "id": "id modelid",
    "name": "name description modelname",
    "lower": "defaultlower",
    "upper": "defaultupper",
}
