"""What a name says that something is made of, and what that weighs.

Unit weights are customary figures of the kind that the ASCE 7 Commentary tabulates, rounded up.
"""

import re
from dataclasses import dataclass
from functools import lru_cache

from loadpath.model.kinds import Substance
from loadpath.units import PCF


@dataclass(frozen=True, slots=True)
class MaterialType:
    """A kind of material, with its typical unit weight in N/m³."""

    substance: Substance
    unit_weight: float | None  # None: ordinary concrete, whose weight the project file can set
    framed: bool = False  # studs or joists, which could carry a floor


def _material(substance: Substance, pcf: float | None, framed: bool = False) -> MaterialType:
    return MaterialType(substance, None if pcf is None else pcf * PCF, framed)


STEEL = _material(Substance.STEEL, 490)
CONCRETE = _material(Substance.CONCRETE, None)
COVERING = _material(Substance.OTHER, 10)  # a ceiling of no known material, drawn with its grid
TYPICAL = {
    Substance.STEEL: STEEL,
    Substance.CONCRETE: CONCRETE,
    Substance.PRECAST: _material(Substance.PRECAST, None),
    Substance.MASONRY: _material(Substance.MASONRY, 125),
    Substance.TIMBER: _material(Substance.TIMBER, 35),
    Substance.OTHER: _material(Substance.OTHER, None),
    Substance.UNKNOWN: _material(Substance.UNKNOWN, None),
}
GRATING = re.compile(r"grating|gitterrost|格栅")
LIGHTWEIGHT = re.compile(r"\b(lwc?|lt ?wt)\b|light ?weight|leichtbeton|lichtbeton")
_CONCRETE = (
    r"concrete|\bconc\b|b[eé]ton|混凝土|砼|hormig|concreto|calcestruzzo|\bstb\b|\bc ?\d\d[/ -]\d\d\b|\bcip\b"
)

# The first match decides, so compounds ("concrete block", "steel stud") come before their parts.
_NAMES = (
    (
        r"\bair\b|air ?space|luft(schicht|raum)|spouw\b|cavity|\bvoid\b|aussparung|空气",
        _material(Substance.OTHER, 0),
    ),
    (
        r"insul|d[äa]e?mm|isol|wool|wolle|\b(eps|xps|pir|pur)\b|polysty|foam|隔热|保温",
        _material(Substance.OTHER, 4),
    ),
    (r"\bstuds?\b|f[iu]rring|st[äa]nder|\bhsb\b|龙骨", _material(Substance.OTHER, 6, framed=True)),
    (GRATING.pattern, _material(Substance.OTHER, 90)),  # open steel bars, drawn as a solid
    (r"joist layer|dimensional lumber", _material(Substance.TIMBER, 8)),
    (r"gypsum|plasterboard|drywall|gips|trockenbau|\bgwb\b|sheetrock|石膏", _material(Substance.OTHER, 55)),
    (r"ceiling|acoustic|carpet|teppich|tapijt", _material(Substance.OTHER, 20)),
    (r"glass|\bglas|glazing|verglas|玻璃", _material(Substance.OTHER, 160)),
    (r"alumin|铝", _material(Substance.OTHER, 170)),
    (r"porenbeton|gasbeton|cellenbeton|aerated|\baac\b|加气", _material(Substance.MASONRY, 50)),
    (r"leichtbeton.*mauer|light ?weight.*(masonry|block|cmu)", _material(Substance.MASONRY, 90)),
    (
        r"screed|estrich|dekvloer|mortar|grout\b|m[öo]rtel|砂浆|terrazzo|faserzement",
        _material(Substance.OTHER, 130),
    ),
    (
        r"\btiles?\b|ceramic|fliese|tegel|dachziegel|dakpan|面砖|瓷砖|瓦|slate",
        _material(Substance.OTHER, 125),
    ),
    (
        r"masonry|\bcmu\b|brick|\bblock(s|work)?\b|mauerwerk|ziegel|kalksand|kalkzand|metselwerk|baksteen|砌|砖",
        TYPICAL[Substance.MASONRY],
    ),
    (
        r"pre ?-?cast|prefab(?!\w* (timber|wood|steel|hout))|fertigbeton|fertigteil|spannbeton|预制",
        TYPICAL[Substance.PRECAST],
    ),
    (_CONCRETE, CONCRETE),
    (r"limestone|sandstone|\bstone\b|granit|marble|naturstein|石材", _material(Substance.MASONRY, 150)),
    (r"plaster|stucco|\bputz|\bstuc\b|render|抹灰|墙面|fu(ß|ss)bodenaufbau", _material(Substance.OTHER, 110)),
    (
        r"roofing|membrane|bitum|epdm|asphalt|folie|retarder|barrier|dachdeckung|沥青|防水",
        _material(Substance.OTHER, 70),
    ),
    (
        r"plastic|\bpvc\b|vinyl|laminate\b|kunststoff|rubber|linoleum|paint|farbe",
        _material(Substance.OTHER, 85),
    ),
    (r"\bsoil\b|\bearth\b|grass|gravel|\bkies|\bsand\b|substrat", _material(Substance.OTHER, 110)),
    (r"\bzin[ck]\b", _material(Substance.OTHER, 15)),  # sheet on battens, drawn as a solid layer
    (
        r"timber|wood|lumber|glulam|\b(clt|lvl|osb|gl ?\d\d\w?)\b|holz|hout"
        r"|\bbois\b|madera|木|underlayment|schild|sparren|pfette",
        TYPICAL[Substance.TIMBER],
    ),
    (
        r"steel|stahl|staal|stalen|acier|acero|acciaio|钢|\bmetall?\b|\biron\b|\b[sq][2-4]\d[05](?!\d)"
        r"|\ba ?(36|53|500|572|992|1085)\b|\bgrade ?\d\d\b",
        STEEL,
    ),
)
_PATTERNS = tuple((re.compile(pattern), material_type) for pattern, material_type in _NAMES)


def may_be_concrete(substance: Substance) -> bool:
    """True of concrete, and of an unknown material, which is taken as concrete."""
    return substance.is_concrete or substance is Substance.UNKNOWN


def words(text: str) -> str:
    """A name in lower case with spaces for underscores, ready to search."""
    return text.lower().replace("_", " ")


@lru_cache(maxsize=4096)
def material_named(name: str, assembly: bool = False) -> MaterialType | None:
    """The material that a name suggests. Of the layers in an `assembly`'s name, the structural one counts."""
    text = words(name)
    named = [material_type for pattern, material_type in _PATTERNS if pattern.search(text)]
    if assembly and not any(material_type.framed for material_type in named):
        named.sort(key=lambda material_type: material_type.substance in (Substance.OTHER, Substance.STEEL))
    found = next(iter(named), None)
    if found and found.substance.is_concrete and LIGHTWEIGHT.search(text):
        return _material(found.substance, 115)
    return found
