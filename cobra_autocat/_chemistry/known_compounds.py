"""The compounds that every biochemist knows by name, and which of them a species is.

Identifiers follow the cross-references of BiGG Models, as those of the cofactors do.
"""

import re
from functools import cache, lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

from .._base.wording import as_typed
from .compounds import CompoundIndex
from .identification import (
    CHARGE_SUFFIX,
    FORMULA_SUFFIX,
    WITH_SYNONYM,
    cross_references,
    formulas_conflict,
    has_foreign_word,
    plain_identifier,
)
from .spelling import unescaped

_COFACTORS = (
    "atp=ATP nad=NAD nadp=NADP coa=CoA adp=ADP nadh=NADH nadph=NADPH amp=AMP gtp=GTP gdp=GDP "
    "fad=FAD fadh2=FADH2 q8=ubiquinone q8h2=ubiquinol mqn8=menaquinone mql8=menaquinol co2=CO2 "
    "hco3=bicarbonate nh4=ammonium o2=O2 pi=phosphate ppi=diphosphate so4=sulfate h2o=water h=H+"
)
#: A compound's name, formula, identifiers and ChEBI numbers, and then its other spellings.
#: D and L may be left out of any spelling, but the compound has no hand that is not given here.
_TABLE = """
glucose | C6H12O6 | C00031 C00221 C00267 cpd00027 MNXM41 HMDB00122 | 4167 17634 17234
    glc-D; gluc; glucopyranose; dextrose; alpha-glucose
pyruvate | C3H3O3 | C00022 cpd00020 MNXM23 HMDB00243 | 15361 32816 | pyr; 2-oxopropanoate
acetyl-CoA | C23H34N7O17P3S | C00024 cpd00022 MNXM21 HMDB01206 | 15351 57288 | accoa
phosphoenolpyruvate | C3H2O6P | C00074 cpd00061 MNXM73 HMDB00263 | 18021 44897 58702 | pep
glutamate | C5H8NO4 | C00025 C00302 cpd00023 MNXM89557 HMDB00148 | 14321 16015 18237 29985
    glu-L; glt
glutamine | C5H10N2O3 | C00064 C00303 cpd00053 MNXM37 HMDB00641 | 18050 28300 58359 | gln-L
2-oxoglutarate | C5H4O5 | C00026 cpd00024 MNXM20 HMDB00208 HMDB62781 | 16810 30915
    akg; 2og; 2kg; og; kg; oxoglutarate
oxaloacetate | C4H2O5 | C00036 cpd00032 MNXM46 HMDB00223 | 16452 30744 | oaa; oa; oxalacetate
acetate | C2H3O2 | C00033 cpd00029 MNXM26 HMDB00042 | 15366 30089 | ac; ace; acet
citrate | C6H5O7 | C00158 cpd00137 MNXM131 HMDB00094 | 16947 30769 | cit
fructose | C6H12O6 | C00095 C02336 C10906 cpd00082 MNXM175 HMDB00660 | 15824 28757 37721
    fru-D; fruc; fructofuranose
aspartate | C4H6NO4 | C00049 cpd00041 MNXM42 HMDB00191 | 17053 29991 | asp-L
glycine | C2H5NO2 | C00037 cpd00033 MNXM29 HMDB00123 | 15428 57305 | gly
serine | C3H7NO3 | C00065 C00716 cpd00054 MNXM53 HMDB00187 | 17115 17822 33384 | ser-L
malate | C4H4O5 | C00149 cpd00130 MNXM98 HMDB00156 | 15589 30797 | mal-L; (S)-malate
succinate | C4H4O4 | C00042 cpd00036 MNXM25 HMDB00254 | 15741 30031 | succ; suc
fumarate | C4H2O4 | C00122 cpd00106 MNXM93 HMDB00134 | 18012 29806 | fum
isocitrate | C6H5O7 | C00311 cpd00260 MNXM89661 HMDB00193 | 16087 30887
    icit; ict; isocit; D-threo-isocitrate; threo-Ds-isocitrate
succinyl-CoA | C25H35N7O19P3S | C00091 cpd00078 MNXM92 HMDB01022 | 15380 57292
    succoa; succcoa; sucoa; scoa
glyoxylate | C2HO3 | C00048 cpd00040 MNXM69 HMDB00119 | 16891 36655 | glx; glyox; glyoxalate
formaldehyde | CH2O | C00067 cpd00055 MNXM56 HMDB01426 | 16842 | fald; hcho; ch2o; methanal
glucose 6-phosphate | C6H11O9P | C00092 C00668 C01172 cpd00079 MNXM160 HMDB01401 | 4170 14314 61548
    g6p; glc-6-P; D-glucopyranose 6-phosphate
fructose 6-phosphate | C6H11O9P | C00085 C05345 cpd00072 cpd19035 MNXM89621 HMDB03971 | 16084 57634
    f6p; fru-6-P; D-fructofuranose 6-phosphate
fructose 1,6-bisphosphate | C6H10O12P2 | C00354 C05378 cpd00290 MNXM417 | 37736 49299
    fdp; fbp; f16bp; f16p; D-fructofuranose 1,6-bisphosphate
fructose 1-phosphate | C6H11O9P | C01094 cpd00802 | 37515 58674 | f1p-D
mannose 6-phosphate | C6H11O9P | C00275 cpd00235 | 48042 | man6p-D
glyceraldehyde 3-phosphate | C3H5O6P | C00118 C00661 cpd00102 MNXM74 HMDB01112 | 17138 29052 59776
    g3p; gap; ga3p; t3p1; D-glyceraldehyde phosphate; (2R)-2-hydroxy-3-(phosphonooxy)propanal
dihydroxyacetone phosphate | C3H5O6P | C00111 cpd00095 MNXM77 HMDB01473 | 16108 57642
    dhap; t3p2; glycerone phosphate
3-phosphoglycerate | C3H4O7P | C00197 cpd00169 MNXM126 | 17794 58272
    3pg; pga; 3pga; pga3; pg3; p3g; D-glycerate 3-phosphate
2-phosphoglycerate | C3H4O7P | C00631 cpd00482 cpd29964 | 17835 58289
    2pg; 2pga; pga2; pg2; p2g; D-glycerate 2-phosphate
ribose 5-phosphate | C5H9O8P | C00117 C03736 cpd00101 cpd19028 MNXM15900 | 18189
    r5p; D-ribofuranose 5-phosphate
ribulose 5-phosphate | C5H9O8P | C00199 cpd00171 MNXM145 HMDB00618 | 17363 58121 | ru5p-D; rl5p
ribulose 1,5-bisphosphate | C5H8O11P2 | C01182 cpd00871 | 16710 57870
    rubp; rudp; rb15bp; ru15bp; ribulose bisphosphate; D-ribulose-15-P2
xylulose 5-phosphate | C5H9O8P | C00231 cpd00198 MNXM186 HMDB00868 | 16332 57737 | xu5p-D; x5p
erythrose 4-phosphate | C4H7O7P | C00279 cpd00236 MNXM258 HMDB01321 | 16897 48153 | e4p-D
sedoheptulose 7-phosphate | C7H13O10P | C05382 cpd00238 MNXM271 HMDB01068 | 15721 57483 | s7p-D
UTP | C9H11N2O15P3 | C00075 cpd00062 MNXM121 HMDB00285 | 15713 46398
    uridine triphosphate; uridine 5'-triphosphate
CTP | C9H12N3O14P3 | C00063 cpd00052 MNXM63 | 17677 37563
    cytidine triphosphate; cytidine 5'-triphosphate
tetrahydrofolate | C19H21N7O6 | C00101 cpd00087 MNXM79 HMDB01846 | 15635 20506 57453
    thf; 5,6,7,8-tetrahydrofolate; (6S)-5,6,7,8-tetrahydrofolate
S-adenosylmethionine | C15H23N6O5S | C00019 cpd00017 MNXM16 HMDB01185 | 15414 59789 67040
    amet; sam; adomet; S-adenosyl-L-methionine
glutathione | C10H16N3O6S | C00051 cpd00042 MNXM57 HMDB00125 | 16856 57925
    gthrd; gsh; reduced glutathione
ACP | | C00229 cpd11493 MNXM925 | 18359 | acyl carrier protein; holo-acyl carrier protein; holo-ACP
ferredoxin | | C00138 C00139 cpd11620 cpd11621 |
    fdxrd; fdxox; fdxr-2-2; fdxo-2-2; fdred; fdox; reduced ferredoxin; oxidized ferredoxin
thioredoxin | | C00342 C00343 cpd11420 cpd11421 MNXM148 MNXM96993 | 15033 18191
    trdrd; trdox; trx; reduced thioredoxin; oxidized thioredoxin; thioredoxin disulfide
flavodoxin | | cpd15465 MNXM6271 MNXM145809 |
    flxr; flxso; fldrd; fldox; reduced flavodoxin; oxidized flavodoxin; flavodoxin semi oxidized
thiamine diphosphate | C12H16N4O7P2S | C00068 cpd00056 MNXM256 HMDB01372 | 9532 58937
    thmpp; tpp; thiamin diphosphate
pyridoxal phosphate | C8H8NO6P | C00018 cpd00016 MNXM161 HMDB01491 | 18405 597326
    pydx5p; plp; pyridoxal 5'-phosphate
malyl-CoA | C25H35N7O20P3S | C04348 cpd02662 | 15454 57317
    L-malyl-CoA; (S)-malyl-CoA; (3S)-malyl-CoA; (3S)-3-carboxy-3-hydroxypropanoyl-CoA
citryl-CoA | C27H36N7O22P3S | C00566 cpd00442 | 15459 57321 | citcoa; (3S)-citryl-CoA
"""
_HAND = re.compile(r"(?<![a-z\d])[dlrs](?![a-z\d])")
#: Alpha and beta, and the letter that lets an id start with a digit, as in a_3PG.
_PREFIX = re.compile(r"alpha|beta|[\u03b1\u03b2]|^[ab](?=[-_ ](d[-_ ]|keto|kg|\d))")
_RESPELLINGS = {
    "ic ?acid$": "ate",
    "coenzymea": "coa",
    "keto": "oxo",
    "oxidised": "oxidized",
    "(bi|di|pyro)phosphate": "bisphosphate",
    r"(?<=\d)p$": "phosphate",
    "(.+)(reduced|oxidized)$": r"\2\1",
}
#: What is this short may stand for other things: GLU for glucose, GAP and AC for proteins.
_LONGEST_ABBREVIATION = 5


class _Known(NamedTuple):
    name: str
    formula: str
    spellings: list[str]
    hands: set[str]


def _hands(text: str) -> set[str]:
    return set(_HAND.findall(unescaped(text).casefold()))


@lru_cache(maxsize=20_000)
def _key(text: str) -> str:
    """What the ways to type one name or identifier have in common."""
    text = CHARGE_SUFFIX.sub("", unescaped(text)).casefold()
    key = re.sub(r"[\W_]", "", _HAND.sub("", _PREFIX.sub("", text)))
    for pattern, replacement in _RESPELLINGS.items():
        key = re.sub(pattern, replacement, key)
    return plain_identifier("", key)


def _read(row: str) -> _Known:
    name, formula, identifiers, chebi, others = map(str.strip, re.split(r"[|\n]", row))
    spellings = [name, *others.split("; "), *identifiers.split()]
    spellings += [f"chebi:{number}" for number in chebi.split()]
    return _Known(name, formula, spellings, _hands(others))


_KNOWN = [_read(row) for row in re.split(r"\n(?! )", _TABLE.strip())]
_COFACTOR_NAMES = dict(pair.split("=") for pair in _COFACTORS.split())
#: The rank of each name, from 0 for the best known.
FAME = {name: i for i, name in enumerate([*_COFACTOR_NAMES.values(), *(k.name for k in _KNOWN)])}
#: Two kinds among those names.
INORGANIC = {
    _COFACTOR_NAMES[key] for key in ["co2", "hco3", "nh4", "o2", "pi", "ppi", "so4", "h2o", "h"]
}
COENZYMES = set(_COFACTOR_NAMES.values()) - INORGANIC | {"tetrahydrofolate", "ACP"}
_IS_METABOLISM = WeakKeyDictionary[CompoundIndex, bool]()


@cache
def _by_key() -> dict[str, _Known]:
    return {_key(spelling): known for known in _KNOWN for spelling in known.spellings}


@lru_cache(maxsize=50_000)
def _spelled(text: str) -> _Known | None:
    """The compound that this names, alone or followed by its formula or a synonym."""
    text = as_typed(text)
    if known := _by_key().get(_key(text)):
        return known if _hands(text) <= known.hands else None
    if suffix := FORMULA_SUFFIX.search(text):
        known = _spelled(text[: suffix.start()])
        return known if known and _has_formula(known, suffix[1]) else None
    if both := WITH_SYNONYM.fullmatch(text):
        return _spelled(both[1]) if _spelled(both[1]) == _spelled(both[2]) else None
    return None


def _has_formula(known: _Known, formula: str | None) -> bool:
    return bool(known.formula and formula) and not formulas_conflict(known.formula, formula)


def _is_metabolism(index: CompoundIndex) -> bool:
    """Whether two of the compounds occur, so that an abbreviation is no accident of letters."""
    if index not in _IS_METABOLISM:
        texts = (text for text in index.spellings() if len(text) > 2)
        names = (known.name for known in map(_spelled, texts) if known)
        first = next(names, None)
        _IS_METABOLISM[index] = any(name != first for name in names)
    return _IS_METABOLISM[index]


def _is_frame(index: CompoundIndex, text: str) -> bool:
    """Whether this is MetaCyc's G3P, which is phosphoglycerate and not the triose phosphate."""
    keys = map(_key, index.untagged.stems.values())
    return text == "G3P" and not {"carbondioxide", "proton"}.isdisjoint(keys)


def known_compound(index: CompoundIndex, species: str) -> str | None:
    """The plain name of the well-known compound that a species is; None if it is none of them."""
    if species in index.cofactors:
        return _COFACTOR_NAMES[index.cofactors[species][0]]
    compound = index.inventory.compounds[species]
    stem, name = index.untagged.stems[species], index.bare_name(compound)
    annotated = {
        "3pg" if identifier == "g3p" and "cyc" in database else identifier
        for database, identifier in cross_references(compound)
    }
    # Several compounds at once mark a complex or a pool.
    if len({known.name for known in map(_spelled, annotated) if known}) > 1:
        annotated = set()
    for text in (name, *sorted(annotated), stem):
        known = _spelled("3pg" if _is_frame(index, text) and not annotated else text)
        if known is None or formulas_conflict(known.formula, compound.formula):
            continue
        if known.hands and not _hands(name) <= known.hands:
            continue
        is_short = len(re.sub(r"[\W_]", "", text)) <= _LONGEST_ABBREVIATION
        is_abbreviation = is_short and text not in annotated
        if _has_formula(known, compound.formula) and (text.islower() or not is_abbreviation):
            return known.name
        own = " ".join(known.spellings)
        if not _spelled(name) and has_foreign_word(name, _key(text), own):
            continue
        if not is_abbreviation or _is_metabolism(index):
            return known.name
    return None
