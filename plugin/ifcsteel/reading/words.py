"""Looks free text up in the word lists of ``mappings/``."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache

from ifcsteel.data import read_toml

_ROLES = "mappings/roles.toml"
_LONGEST_TEXT = 300
_REMEMBERED = 4096


@dataclass(frozen=True, slots=True)
class Called:
    """What an element's words say that it is."""

    part: str = ""
    solid: str = ""
    """What a part counts as at a joint."""
    fitting: str = ""
    member: bool = False
    brace: bool = False
    material: str = ""


def plain(text: str) -> str:
    """Lower case, without accents, and with one space for each run of punctuation."""
    text = text[:_LONGEST_TEXT].casefold()
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.replace("ł", "l"))
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub(r"[\W_]+", " ", text).strip()


@lru_cache(_REMEMBERED)
def material_kind(name: str) -> str:
    """Such as ``steel``, ``cast-iron``, ``concrete`` or ``timber``. Empty if it does not say."""
    words = plain(name)
    kinds = read_toml("mappings/materials.toml")["kinds"]
    return next((kind["kind"] for kind in kinds if _any_of(*kind["words"]).search(words)), "")


@lru_cache(_REMEMBERED)
def called(texts: tuple[str, ...], assembly: str = "") -> Called:
    roles, lines = read_toml(_ROLES), "\n".join(plain(text) for text in texts)

    def has(words: list[str]) -> bool:
        return _any_of(*words).search(lines) is not None

    part: dict[str, str] = next((part for part in roles["parts"] if has(part["words"])), {})
    fittings = (
        fitting["what"]
        for fitting in roles["fittings"]
        if has(fitting["words"]) or assembly in fitting.get("assemblies", ())
    )
    is_product = has(roles["words"]["steel_products"])
    return Called(
        part=part.get("what", ""),
        solid=part.get("solid", ""),
        fitting=next(fittings, ""),
        member=has(roles["words"]["member"]),
        brace=has(roles["words"]["brace"]),
        material="steel" if is_product else next(filter(None, map(material_kind, texts)), ""),
    )


@lru_cache(_REMEMBERED)
def property_meaning(name: str) -> tuple[str, int] | None:
    """What a property of this name holds, and its place in the order of trust."""
    return _property_names().get(plain(name.split("(")[0]).replace(" ", ""))


@cache
def _property_names() -> dict[str, tuple[str, int]]:
    meanings = read_toml("mappings/properties.toml")
    return {
        name: (meaning, rank)
        for meaning, names in meanings.items()
        for rank, name in enumerate(names)
    }


@cache
def _any_of(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns), re.MULTILINE)
