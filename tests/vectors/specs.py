"""Reads specs and presets, and hashes a string under one."""

import re

from tests.vectors.definitions import FAMILIES, Family, Hash, Key, String, Table

FNV_32 = "bits=32,mul=0x1000193,init=0x811c9dc5"
FNV_64 = "bits=64,mul=0x100000001b3,init=0xcbf29ce484222325"
CRC_32 = "bits=32,init=0xffffffff,refin=1,refout=1,xorout=0xffffffff"
PRESETS = {
    "java": ("power-of-two", "bits=32,mul=31,init=0"),
    "gcc4": ("power-of-two", "bits=32,mul=5,init=0"),
    "djb2": ("power-of-two", "bits=32,mul=33,init=5381"),
    "sdbm": ("power-of-two", "bits=32,mul=65599,init=0"),
    "cdb": ("bernstein", "bits=32,shift=5,init=5381"),
    "fnv1-32": ("fnv1", FNV_32),
    "fnv1-64": ("fnv1", FNV_64),
    "fnv1a-32": ("fnv1a", FNV_32),
    "fnv1a-64": ("fnv1a", FNV_64),
    "php": ("power-of-two", "bits=64,mul=33,init=5381,signed=1"),
    "crc32": ("crc", f"{CRC_32},poly=0x04c11db7"),
    "crc32c": ("crc", f"{CRC_32},poly=0x1edc6f41"),
    "adler32": ("fletcher", "bits=32,mod=65521,init=1"),
    "fletcher16": ("fletcher", "bits=16"),
    "fletcher32": ("fletcher", "bits=32"),
    "fletcher64": ("fletcher", "bits=64"),
}


def settings(text: str) -> dict[str, str]:
    return dict(item.split("=") for item in text.split(",") if item)


def number(text: str) -> int:
    """Reads 255, 0xff, -96, 1e9+7 or 2^61-1."""
    if match := re.fullmatch(r"(\d+)([e^])(\d+)([+-]\d+)?", text):
        base, operator, exponent, addend = match.groups("0")
        factor, radix = (int(base), 10) if operator == "e" else (1, int(base))
        power: int = radix ** int(exponent)
        return factor * power + int(addend)
    return int(text, 16 if text.startswith("0x") else 10)


def parse(spec: str) -> tuple[Family, Key]:
    """Reads a spec that has neither `seed` nor `@FILE`."""
    name, _, text = spec.lower().replace("_", "-").partition(":")
    name, preset = PRESETS.get(name, (name, ""))
    family, given = FAMILIES[name], settings(text)
    values = settings(family.defaults) | settings(preset) | given
    table = [number(entry) for entry in values.pop("table", "").split("/") if entry]
    secret = bytes.fromhex(values.pop("key", ""))
    key = Key({parameter: number(value) for parameter, value in values.items()}, table, secret)
    for constant in {"mul", "init"} & (settings(preset).keys() - given.keys()):
        key.numbers[constant] %= key.size
    key.numbers.setdefault("alphabet", default_alphabet(family, key))
    return family, key


def default_alphabet(family: Family, key: Key) -> int:
    if family.table is Table.CHARACTER:
        return len(key.table) or 256
    if family.table is Table.POSITION_AND_CHARACTER:
        return len(key.table) // key["length"] if key.table and "length" in key.numbers else 256
    return 1 << key.signed_bits if key.signed_bits else family.alphabet or key.size


def evaluate(spec: str, s: String) -> Hash:
    family, key = parse(spec)
    if s and not 0 <= min(s) <= max(s) < key["alphabet"]:
        raise ValueError("a character is outside the alphabet")
    return family.function(key, s)
