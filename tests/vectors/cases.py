"""What a vector is made from: a case, and the random numbers that fill it in."""

import zlib
from typing import NamedTuple

WIDTHS = (8, 16, 32, 64)
# The core changes course at these block sizes.
EDGES = tuple((1 << log) + offset for log in range(2, 12) for offset in (-1, 0, 1))
# Low bits that are all set make a string use every smaller block, and a tail.
SHORT, MEDIUM, LONG, LONGER = 63, 255, 4095, 4096 + 255


class SplitMix64:
    """Used because `random` does not promise the same draws in every version of Python."""

    def __init__(self, name: str) -> None:
        # A stream for each name, so that a new family leaves the others' vectors as they are.
        self.state = zlib.crc32(name.encode())

    def word(self) -> int:
        z = self.state = (self.state + 0x9e3779b97f4a7c15) % 2**64
        z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9 % 2**64
        z = (z ^ z >> 27) * 0x94d049bb133111eb % 2**64
        return z ^ z >> 31

    def below(self, bound: int) -> int:
        mask = (1 << (bound - 1).bit_length()) - 1
        while (value := self.word() & mask) >= bound:
            pass
        return value

    def permutation(self, size: int) -> list[int]:
        values = list(range(size))
        for i in range(size - 1, 0, -1):
            j = self.below(i + 1)
            values[i], values[j] = values[j], values[i]
        return values


class Case(NamedTuple):
    """A spec or part of one, and a string that is random unless one character is to fill it."""

    shape: str
    width: int
    length: int
    largest: bool = False
    repeated: int | None = None

    def string(self, rng: SplitMix64, alphabet: int) -> list[int]:
        if self.repeated is not None:
            return [self.repeated] * self.length
        bound = min(alphabet, 1 << self.width)
        return [bound - 1 if self.largest else rng.below(bound) for _ in range(self.length)]
