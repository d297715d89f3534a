import subprocess
import sys


def test_pandas_is_whole_before_the_warming_thread_starts():
    code = (
        "import sys, threading; from dpcolor import warmup;"
        "threading.Thread.start = lambda _: print(hasattr(sys.modules['pandas'], 'DataFrame'));"
        "warmup.start_warming()"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["True"]
