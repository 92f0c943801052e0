"""Automata over two letters that start in state 0, and the pairs of strings that they collide."""

import itertools
from collections.abc import Iterator

Table = tuple[int, ...]  # entry 2y + c is the state after y on the letter c
Pair = tuple[str, str]


def tables(states: int, permuting: bool, known: Table = ()) -> Iterator[Table]:
    """Each automaton once, as its reachable states, numbered in the order that they are met."""
    if len(known) == 2 * (max(known, default=0) + 1):
        yield known
        return
    for state in range(min(max(known, default=0) + 2, states)):
        if not (permuting and state in known[len(known) % 2 :: 2]):
            yield from tables(states, permuting, (*known, state))


def padded(table: Table, states: int) -> Table:
    """Gives each unreachable state a loop."""
    return table + tuple(entry // 2 for entry in range(len(table), 2 * states))


def mirrored(table: Table) -> Table:
    """With the two letters swapped."""
    return tuple(table[entry ^ 1] for entry in range(len(table)))


def strings(longest: int) -> list[str]:
    """The shortest first, so that each comes after its prefixes."""
    lengths = range(1, longest + 1)
    return ["".join(letters) for n in lengths for letters in itertools.product("01", repeat=n)]


def mirror_pairs(longest: int) -> list[tuple[Pair, Pair]]:
    """Each pair of strings beside its mirror image, which may be itself."""
    order = strings(longest)
    swap = str.maketrans("01", "10")
    found: dict[Pair, Pair] = {}
    for pair in itertools.combinations(order, 2):
        first, second = sorted((string.translate(swap) for string in pair), key=order.index)
        if (first, second) not in found:
            found[pair] = (first, second)
    return list(found.items())
