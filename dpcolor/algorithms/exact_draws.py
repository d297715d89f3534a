"""Exact draws from uniform integers alone, after Canonne, Kamath and Steinke (arXiv 2004.00010).

No floating-point number takes part, so each chance is exactly the one that the proofs use.
"""

import os
import struct
from collections.abc import Callable, Iterator
from itertools import chain, repeat

_WORD_BITS = 64
_FIRST_BLOCK, _BLOCK = struct.Struct("<32Q"), struct.Struct("<1024Q")


class ExactDraws:
    """The bytes come from the operating system's secure generator. Only seeded tests give `random_bytes`."""

    def __init__(self, random_bytes: Callable[[int], bytes] | None = None) -> None:
        fetch = random_bytes or os.urandom
        blocks = chain([_FIRST_BLOCK], repeat(_BLOCK))
        words: Iterator[int] = chain.from_iterable(block.unpack(fetch(block.size)) for block in blocks)
        self._word = words.__next__

    def below(self, bound: int) -> int:
        """Uniform from 0 to `bound` − 1: just enough bits, drawn again until they fit."""
        bits = (bound - 1).bit_length()
        while True:
            value, spare = self._word(), _WORD_BITS - bits
            while spare < 0:
                value, spare = value << _WORD_BITS | self._word(), spare + _WORD_BITS
            if (value := value >> spare) < bound:
                return value

    def coin(self, top: int, bottom: int) -> bool:
        """True with chance top/bottom: a uniform number in [0, 1) is compared with it, 64 binary digits at a time."""
        while True:
            digits, top = divmod(top << _WORD_BITS, bottom)
            if (word := self._word()) != digits:
                return word < digits

    def exp_coin(self, top: int, bottom: int) -> bool:
        """True with chance exp(−top/bottom)."""
        while top > bottom:
            if not self.exp_coin(1, 1):
                return False
            top -= bottom
        # With γ ≤ 1, toss coins of chance γ/1, γ/2, … The first to fail is an odd one with chance exp(−γ).
        toss = 1
        while self.coin(top, bottom * toss):
            toss += 1
        return toss % 2 == 1

    def geometric(self, top: int, bottom: int) -> int:
        """An integer z ≥ 0, with chance in proportion to exp(−z·top/bottom)."""
        remainder = self.below(bottom)
        while not self.exp_coin(remainder, bottom):
            remainder = self.below(bottom)
        wholes = 0
        while self.exp_coin(1, 1):
            wholes += 1
        return (remainder + wholes * bottom) // top

    def discrete_laplace(self, top: int, bottom: int) -> int:
        """An integer z, with chance in proportion to exp(−|z|·top/bottom)."""
        while True:
            size, negative = self.geometric(top, bottom), self._word() & 1
            if size or not negative:  # Otherwise 0 would come up under both signs.
                return -size if negative else size
