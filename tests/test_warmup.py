import subprocess
import sys


def test_pandas_is_whole_before_the_warming_thread_starts():
    code = (
        "import sys, threading; from dpcolor import warmup;"
        "threading.Thread.start = lambda _: print(hasattr(sys.modules['pandas'], 'DataFrame'));"
        "warmup.start_warming()"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["True"]


def test_the_warm_up_reaches_every_kernel():
    """A kernel that another one calls is part of its caller's machine code, and is not loaded by itself."""
    code = """
import sys
from numba.extending import is_jitted
from dpcolor import warmup
warmup._imported_warm_up()()
modules = [module for name, module in list(sys.modules.items()) if name.startswith("dpcolor.")]
compiled = {value for module in modules for value in vars(module).values() if is_jitted(value)}
called = {name for one in compiled for name in one.py_func.__code__.co_names}
print([one.__name__ for one in compiled if not one.signatures and one.__name__ not in called], len(compiled) > 20)
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[] True"
