"""The random numbers behind the fast source of noise.

Each node has its own 64-bit key, and each use of randomness reads its own stream of that key.
So a draw never depends on how many numbers another node consumed, and with the seed held a
change of ε changes only the nodes that it has to.
"""

import ssl
from typing import Any

import numpy as np
from numba.cpython.unsafe import numbers
from numpy import uint64
from numpy.typing import NDArray

from dpcolor.jit import inlined, kernel

Keys = NDArray[uint64]
Word = Any  # A uint64 inside a kernel, where Python's integer types do not apply.
leading_zeros: Any = numbers.leading_zeros

# The streams of a key. Their numbers fix every seeded result, so only add to them.
START, CHOICE, ORDER, NOISE, OFFSET, FLIPS, SEARCH = range(7)

_GOLDEN = uint64(0x9E3779B97F4A7C15)


def draw_keys(amount: int, seed: int | None) -> Keys:
    """Independent keys: from OpenSSL's generator, which the operating system seeds, or from `seed`."""
    if seed is None:
        return np.frombuffer(bytearray(ssl.RAND_bytes(8 * amount)), dtype=uint64)
    return np.random.PCG64(seed).random_raw(amount)


@inlined
def word(key: Word, index: int) -> Word:
    """Word number `index` of SplitMix64 (Steele, Lea and Flood, 2014) started at `key`."""
    z = uint64(key) + (uint64(index) + uint64(1)) * _GOLDEN
    z = (z ^ (z >> uint64(30))) * uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> uint64(27))) * uint64(0x94D049BB133111EB)
    return z ^ (z >> uint64(31))


@inlined
def stream(key: Word, number: int) -> Word:
    """The key of a stream: streams are stretches of one sequence, 2⁵⁶ words apart."""
    return uint64(key) + (uint64(number) << uint64(56)) * _GOLDEN


@inlined
def uniform(bits: Word) -> float:
    """A number in (0, 1) from a word's top 52 bits."""
    return (np.int64(bits >> uint64(12)) + 0.5) * 2.0**-52


@inlined
def laplace(bits: Word) -> float:
    """Lap(1): an exponential size from a word's top bits and a sign from its lowest."""
    return np.log(uniform(bits)) * (2.0 * np.int64(bits & uint64(1)) - 1.0)


@inlined
def uniform_color(bits: Word, palette: int) -> np.int64:
    """A uniform color that stays the same, when the palette grows by one, unless it becomes the new one.

    This is range hashing in the manner of FlipHash (DataDog/fliphash-rs). The highest set bit
    picks a block [2ʲ, 2ʲ⁺¹) and a fresh word the place in it. A color past the palette is drawn
    again, and falls back on the lower half's own draw if it lands there.
    """
    size = uint64(palette)
    mask = _ones_below(size + size - uint64(1))
    color = _color_below_power_of_two(bits, mask)
    attempt = 64
    while color >= size:
        color = word(bits, attempt) & mask
        attempt += 1
        if color <= mask >> uint64(1):
            color = _color_below_power_of_two(bits, mask >> uint64(1))
    return np.int64(color)


@inlined
def _color_below_power_of_two(bits: Word, mask: Word) -> Word:
    low = bits & mask
    return low ^ (word(bits, leading_zeros(low | uint64(1))) & _ones_below(low))


@inlined
def _ones_below(value: Word) -> Word:
    """Ones in every place below the highest set bit."""
    return uint64(0x7FFFFFFFFFFFFFFF) >> leading_zeros(value | uint64(1))


@kernel
def uniform_colors(keys: Keys, palette: int, number: int) -> NDArray[np.int64]:
    """`uniform_color` of the first word of each key's stream `number`."""
    colors = np.empty(len(keys), np.int64)
    mask = _ones_below(uint64(2 * palette - 1))
    for v in range(len(keys)):  # The first try has no branch, so this loop runs on vector units.
        colors[v] = _color_below_power_of_two(word(stream(keys[v], number), 0), mask)
    for v in range(len(keys)):
        if colors[v] >= palette:
            colors[v] = uniform_color(word(stream(keys[v], number), 0), palette)
    return colors


def starting_colors(keys: Keys, palette: int) -> NDArray[np.int64]:
    return uniform_colors(keys, palette, START)


@kernel
def laplace_noise(keys: Keys, number: int, scale: float) -> NDArray[np.float64]:
    """One draw of Lap(scale) for each key, from its stream `number`."""
    noise = np.empty(len(keys))
    for v in range(len(keys)):
        noise[v] = scale * laplace(word(stream(keys[v], number), 0))
    return noise


@kernel
def fresh_keys(keys: Keys, number: int) -> Keys:
    """New keys, from each key's stream `number`."""
    fresh = np.empty_like(keys)
    for v in range(len(keys)):
        fresh[v] = word(stream(keys[v], number), 0)
    return fresh


@kernel
def random_order(keys: Keys) -> NDArray[np.int32]:
    """A uniform permutation of the nodes (Fisher–Yates). It reads no edges."""
    order = np.empty(len(keys), np.int32)
    for v in range(len(keys)):
        place = uint64(int(uniform(word(stream(keys[v], ORDER), 0)) * (v + 1)))
        order[v] = order[place]
        order[place] = v
    return order
