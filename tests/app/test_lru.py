import time

from dpcolor.lru import BoundedCache


def test_the_least_recently_used_entry_goes_first():
    cache = BoundedCache(5, len)
    cache.put("a", "xx")
    cache.put("b", "xx")
    cache.get("a")
    cache.put("c", "xx")
    assert [cache.get(key) for key in "abc"] == ["xx", None, "xx"]


def test_entries_expire_even_when_nobody_asks():
    cache = BoundedCache(5, lifetime=0.01)
    for _ in range(2):
        cache.put("a", 1)
        deadline = time.monotonic() + 30
        while cache.weight and time.monotonic() < deadline:
            time.sleep(0.01)
        assert (cache.weight, cache.get("a")) == (0, None)
