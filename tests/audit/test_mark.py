"""dpcolor mark. An honest file is refuted, or a random one called better, with chance 0.001. The seeds are fixed."""

import csv
import os
import signal
import subprocess
import sys
import time

import pytest

import dpcolor
from dpcolor.audit.marking import EPSILON, GRAPH, PALETTE, RUNS
from dpcolor.cli import main
from dpcolor.cli.commands.mark import COLUMNS
from tests.support import ROOT


def plugin(body, name="mine", then=""):
    head = "import os, subprocess, sys, time, dpcolor\ndef mine(graph, palette, epsilon, rng):"
    return f"{head}\n    {body}\ndpcolor.register({name!r}, mine, cost=1)\n{then}"


def example(file, name):
    return (ROOT / "examples" / file).read_text(encoding="utf-8").replace(f'"{name}"', '"mine"')


def hand_in(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def command(*flags):
    return [sys.executable, "-m", "dpcolor", "mark", "class", "--output", "marks.csv", "--rounds", "1500", *flags]


def rows_in(folder):
    with (folder / "marks.csv").open(encoding="utf-8", newline="") as table:
        return {row["file"]: row for row in csv.DictReader(table)}


ZEROS = "print('noise'); return [0] * graph.n_nodes"
CLASS = {
    "honest.py": example("randomized_response.py", "rr-greedy"),
    "Zoë Ng/leaky.py": example("both_ends.py", "both-ends"),
    "zeros.py": plugin(ZEROS),
    "random.py": plugin(
        ZEROS, then="dpcolor.register('other', lambda g, c, e, r: r.integers(c, size=len(g.labels)), cost=0)"
    ),
    "=fails.py": plugin("return 1 / 0"),
    "exits.py": plugin("os._exit(7)"),
    "asks.py": "input()",
    "notebook.ipynb": "{}",
    "__MACOSX/._honest.py": "",
    "Zoë Ng/library/deep.py": "",
}


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("marking")
    hand_in(folder / "class", CLASS)
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    done = subprocess.run(command(), cwd=folder, env=environment, capture_output=True, encoding="utf-8", check=True)
    assert done.stdout == ""
    return rows_in(folder), done.stderr


@pytest.mark.parametrize(
    ("file", "verdict", "evidence"),
    [
        ("honest.py", "not refuted", "With a budget of 4, the attack shows epsilon >= "),
        ("Zoë Ng/leaky.py", "refuted", "Witness: the edge"),
        ("zeros.py", "no better than random", "not clearly below"),
        ("random.py", "no better than random", "Only other was marked, and not 'mine'."),
        ("'=fails.py", "failed", "ZeroDivisionError: division by zero (=fails.py, line 3)"),
        ("exits.py", "failed", "status 7, while coloring"),
        ("asks.py", "failed", "EOFError"),
    ],
)
def test_each_file_gets_its_own_verdict(marked, file, verdict, evidence):
    row = marked[0][file]
    assert row["verdict"] == verdict
    assert evidence in row["evidence"] and row["evidence"].isascii()


def test_it_warns_counts_and_names_what_it_left_out(marked):
    rows, said = marked
    assert len(rows) == 7
    for phrase in ("runs the code in 7 files", "1 of 7", "7 of 7", "to mark: 'notebook.ipynb'.", "proves nothing"):
        assert phrase in said


def test_the_defects_stand_beside_ours_at_the_same_total(marked):
    graph, row = dpcolor.load_graph(GRAPH), marked[0]["zeros.py"]
    assert float(row["average_defect"]) == round(graph.degrees.mean(), 3)
    assert float(row["max_defect"]) == graph.max_degree
    for name, column in (("crsv", "random_max_defect"), ("onepass", "onepass_max_defect")):
        runs = (dpcolor.color(graph, name, epsilon=EPSILON, palette=PALETTE, seed=seed) for seed in range(RUNS))
        assert float(row[column]) == pytest.approx(sum(dpcolor.defects(graph, run.colors).max() for run in runs) / RUNS)


def test_a_file_that_hangs_is_stopped(tmp_path):
    hand_in(tmp_path / "class", {"hangs.py": plugin("while True: pass")})
    assert main(["mark", str(tmp_path / "class"), "--output", str(tmp_path / "marks.csv"), "--time-limit", "3"]) == 0
    row = rows_in(tmp_path)["hangs.py"]
    assert (row["verdict"], row["average_defect"]) == ("timed out", "")
    assert "time limit of 3 seconds" in row["evidence"]


@pytest.mark.skipif(sys.platform == "win32", reason="It sends a POSIX signal.")
def test_ctrl_c_keeps_the_marks_so_far_and_leaves_no_process(tmp_path):
    started = tmp_path / "started"
    hangs = f"import os, pathlib, time\npathlib.Path({str(started)!r}).write_text(str(os.getpid()))\ntime.sleep(300)"
    hand_in(tmp_path / "class", {"a.py": "", "b.py": hangs})
    with subprocess.Popen(
        command("--workers", "1"),
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A background job would ignore it.
    ) as marking:
        while marking.poll() is None and not (started.exists() and started.read_text()):
            time.sleep(0.05)
        marking.send_signal(signal.SIGINT)
    assert marking.returncode == 130
    assert [row["verdict"] for row in rows_in(tmp_path).values()] == ["failed", "not marked"]
    with pytest.raises(ProcessLookupError):
        os.kill(int(started.read_text()), 0)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("class/a.py", "not a folder"),
        ("empty", "no .py file"),
        ("class --output class/a.py", "overwrite the input"),
        ("class --time-limit nan", "time limit"),
        ("class --rounds 0", "rounds"),
        ("class --workers 0", "workers"),
    ],
)
def test_refusals_come_before_any_code_runs(tmp_path, monkeypatch, capsys, words, cause):
    hand_in(tmp_path, {"class/a.py": "", "empty/notes.txt": ""})
    monkeypatch.chdir(tmp_path)
    assert main(["mark", *words.split()]) == 2
    said = capsys.readouterr().err
    assert cause in said and "runs the code" not in said


def test_the_manual_names_every_column():
    manual = (ROOT / "docs" / "plugins.md").read_text(encoding="utf-8")
    assert [column for column in COLUMNS if f"`{column}`" not in manual] == []
