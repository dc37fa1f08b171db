"""The compounds of the "cofactors" preset, and what the databases call them.

Identifiers follow the cross-references of BiGG Models (King et al., Nucleic Acids Res. 44:D515,
2016), less those of radicals, ions of water and substituent groups.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from .changes import Side

#: Cofactors whose name is ambiguous, told by what the reactions do with them.
#: A spelling, the cofactor that it may be, and what ATP becomes where it gives that cofactor off.
AMBIGUOUS = {
    **dict.fromkeys(("PI", "P", "PO4", "Phos"), ("pi", "adp")),
    **dict.fromkeys(("PP", "P2O7"), ("ppi", "amp")),
}
#: A kinase can make phosphatidylinositol, or any product P, but only in one reaction.
_AGAIN_AND_AGAIN = 2


class Cofactor(NamedTuple):
    formula: str
    #: KEGG, ModelSEED, MetaNetX and HMDB identifiers, which their prefixes tell apart.
    identifiers: str
    chebi: str
    names: str


_NAD = "nicotinamide adenine dinucleotide"
_FAD = "flavin adenine dinucleotide"


def _nucleotide(base: str, count: str) -> str:
    return f"{base} {count}phosphate|{base} 5'-{count}phosphate"


def _redox(name: str, state: str) -> str:
    return f"{name} {state}|{name} ({state})|{state} {name}"


COFACTORS = {
    "h": Cofactor(
        "H", "C00080 cpd00067 MNXM1 HMDB59597", "15378 24636", "H+|[H+]|proton|hydron|hydrogen ion"
    ),
    "h2o": Cofactor("H2O", "C00001 cpd00001 MNXM2 HMDB02111", "15377", "water"),
    "co2": Cofactor("CO2", "C00011 cpd00011 MNXM13 HMDB01967", "16526", "carbon dioxide"),
    "hco3": Cofactor(
        "CHO3",
        "C00288 C01353 cpd00242 MNXM60 HMDB00595",
        "17544 28976",
        "HCO3-|H2CO3|bicarbonate|hydrogen carbonate|carbonic acid",
    ),
    "o2": Cofactor(
        "O2", "C00007 cpd00007 MNXM4 HMDB01377", "15379", "oxygen|dioxygen|molecular oxygen"
    ),
    "nh4": Cofactor(
        "H4N",
        "C00014 C01342 cpd00013 cpd19013 MNXM15 HMDB00051 HMDB41827",
        "16134 28938",
        "NH4+|NH3|ammonium|ammonia",
    ),
    "pi": Cofactor(
        "HO4P",
        "C00009 cpd00009 MNXM9 HMDB01429",
        "18367 26020 26078 35780 39745 43474",
        "phosphate|orthophosphate|inorganic phosphate|hydrogen phosphate|phosphoric acid|"
        "PO43-|HPO42-|H2PO4-|H3PO4",
    ),
    "ppi": Cofactor(
        "HO7P2",
        "C00013 cpd00012 MNXM11 HMDB00250",
        "18361 29888 33019 45212",
        "diphosphate|pyrophosphate|inorganic diphosphate|inorganic pyrophosphate|P2O74-",
    ),
    "so4": Cofactor(
        "O4S", "C00059 cpd00048 MNXM58 HMDB01448", "16189 26836", "SO42-|sulfate|sulphate"
    ),
    "atp": Cofactor(
        "C10H12N5O13P3",
        "C00002 cpd00002 MNXM3 HMDB00538",
        "15422 30616 57299 237958",
        _nucleotide("adenosine", "tri"),
    ),
    "adp": Cofactor(
        "C10H12N5O10P2",
        "C00008 cpd00008 MNXM7 HMDB01341",
        "16761 87518 456216",
        _nucleotide("adenosine", "di"),
    ),
    "amp": Cofactor(
        "C10H12N5O7P",
        "C00020 cpd00018 MNXM14 HMDB00045",
        "16027 456215",
        _nucleotide("adenosine", "mono"),
    ),
    "gtp": Cofactor(
        "C10H12N5O14P3",
        "C00044 cpd00038 MNXM51 HMDB01273",
        "15996 37565 57600",
        _nucleotide("guanosine", "tri"),
    ),
    "gdp": Cofactor(
        "C10H12N5O11P2",
        "C00035 cpd00031 MNXM30 HMDB01201",
        "17552 58189 65180",
        _nucleotide("guanosine", "di"),
    ),
    "nad": Cofactor(
        "C21H26N7O14P2",
        "C00003 cpd00003 MNXM8 HMDB00902",
        "15846 44215 57540",
        f"NAD+|{_NAD}|{_redox(_NAD, 'oxidized')}",
    ),
    "nadh": Cofactor(
        "C21H27N7O14P2", "C00004 cpd00004 MNXM10 HMDB01487", "16908 57945", _redox(_NAD, "reduced")
    ),
    "nadp": Cofactor(
        "C21H25N7O17P3",
        "C00006 cpd00006 MNXM5 HMDB00217",
        "18009 44409 58349",
        f"NADP+|{_NAD} phosphate|{_redox(_NAD + ' phosphate', 'oxidized')}",
    ),
    "nadph": Cofactor(
        "C21H26N7O17P3",
        "C00005 cpd00005 MNXM6 HMDB00221",
        "16474 57783",
        _redox(_NAD + " phosphate", "reduced"),
    ),
    "fad": Cofactor(
        "C27H31N9O15P2",
        "C00016 cpd00015 MNXM33 HMDB01248",
        "16238 57692",
        f"{_FAD}|{_redox(_FAD, 'oxidized')}",
    ),
    "fadh2": Cofactor(
        "C27H33N9O15P2", "C01352 cpd00982 MNXM38 HMDB01197", "17877 58307", _redox(_FAD, "reduced")
    ),
    "coa": Cofactor(
        "C21H32N7O16P3S",
        "C00010 cpd00010 MNXM12 HMDB01423",
        "15346 57287",
        "coenzyme A|CoA-SH|HS-CoA",
    ),
    "q8": Cofactor("C49H74O4", "C17569 cpd15560 MNXM232", "61683", "ubiquinone-8|coenzyme Q8"),
    "q8h2": Cofactor("C49H76O4", "cpd15561 MNXM191 HMDB01060", "61682", "ubiquinol-8"),
    "mqn8": Cofactor("C51H72O2", "cpd15500 MNXM509", "44027", "menaquinone-8"),
    "mql8": Cofactor("C51H74O2", "cpd15499 MNXM223", "61684", "menaquinol-8"),
}

#: The forms of each carrier, whose total no cycle may spend. CoA is none, as it may be loaded.
CARRIERS = (
    ("atp", "adp", "amp"),
    ("gtp", "gdp"),
    ("nad", "nadh"),
    ("nadp", "nadph"),
    ("fad", "fadh2"),
    ("q8", "q8h2"),
    ("mqn8", "mql8"),
)

#: MetaCyc's frame ids, where they are not the key itself. Models use them as names too.
#: Pumped-PROTON is what models made with ScrumPy call the proton of a gradient.
FRAME_IDS = {
    "h": "PROTON Pumped-PROTON",
    "h2o": "WATER",
    "co2": "CARBON-DIOXIDE",
    "hco3": "H2CO3",
    "o2": "OXYGEN-MOLECULE",
    "nh4": "AMMONIUM AMMONIA",
    "so4": "SULFATE",
    "coa": "CO-A",
    "q8": "UBIQUINONE-8",
    "q8h2": "CPD-9956",
    "mqn8": "CPD-9728",
    "mql8": "REDUCED-MENAQUINONE",
}
#: The ids of early models.
EARLY_IDS = {"nh3": "nh4", "slf": "so4"}


def recognise_by_role(
    candidates: Mapping[str, str], cofactors: Mapping[str, str], changes: Iterable[Side]
) -> dict[str, str]:
    """The cofactor of each candidate, by id, whose spelling ATP's reactions explain anywhere."""
    if not candidates:
        return {}
    seen: Counter[str] = Counter()
    for change in changes:
        for species in candidates.keys() & change.keys():
            spelling, sign = candidates[species], change[species]
            key, remainder = AMBIGUOUS[spelling]
            beside = {cofactors.get(s) for s, amount in change.items() if amount * sign > 0}
            opposite = {
                cofactors.get(s, candidates.get(s)) for s, n in change.items() if n * sign < 0
            }
            # A pump that moves it is no evidence, nor is a reaction with the true cofactor in it.
            if "atp" in opposite and remainder in beside and key not in beside:
                seen[spelling] += spelling not in opposite
    return {
        species: AMBIGUOUS[spelling][0]
        for species, spelling in candidates.items()
        if seen[spelling] >= _AGAIN_AND_AGAIN
    }
