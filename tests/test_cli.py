import csv
import json
import os
import socket
import subprocess
import sys

import pandas as pd
import pytest

import dpcolor
from dpcolor.cli import main
from dpcolor.experiments import sweep
from dpcolor.sources.reading.layout import OPTIONS
from tests.support import ROOT, TYPED


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)

    def call(line, *more):
        status = main([*line.split(), *map(str, more)])
        out, err = capsys.readouterr()
        return status, out, "".join(text for text in err.splitlines(True) if not text.startswith("Compiling"))

    return call


def test_info(run):
    status, out, _ = run("info --json", TYPED / "blank-endpoint.csv")
    assert status == 0
    assert {"nodes": 4, "edges": 2, "max_degree": 2}.items() <= json.loads(out).items()
    assert "Check: Rows" in run("info", TYPED / "blank-endpoint.csv")[1]
    assert "Edges: 3" in run("info --header", TYPED / "no-header.csv")[1]


@pytest.mark.parametrize("name", dpcolor.ALGORITHMS)
def test_color_matches_the_library(run, name):
    _, out, err = run(f"color karate --algorithm {name} --step-epsilon 2 --seed 3")
    expected = dpcolor.color(dpcolor.load_graph("karate"), name, step_epsilon=2, seed=3)
    assert out.splitlines() == ["node,color", *(f"{node},{color}" for node, color in expected.as_dict().items())]
    assert err.startswith(f"{expected.privacy}\nAlgorithm: {dpcolor.ALGORITHMS[name].title}.")


def test_names_cannot_run_in_a_spreadsheet(run, tmp_path):
    run("color --algorithm unctr --epsilon 1 --output out.csv", TYPED / "markup-in-names.csv")
    nodes = [row[0] for row in csv.reader((tmp_path / "out.csv").read_text().splitlines())]
    assert {"'=1+1", "</script><b>y"} < set(nodes)


def test_files_with_edges_carry_a_warning_and_no_private_label(run, tmp_path):
    for line in ("color karate --algorithm unctr --epsilon 1 --output out.gexf", "export karate --output out.html"):
        assert run(line)[2] == "This file contains the graph's true edges. It is not a private release.\n"
    assert dpcolor.read_graph(tmp_path / "out.gexf").n_edges == 78


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("color karate --algorithm unctr", "--epsilon"),
        ("color karate --algorithm unctr --epsilon 1 --step-epsilon 1", "not allowed"),
        ("color karate --algorithm unctr --epsilon nan", "positive"),
        ("color karate --algorithm best --epsilon 1", "invalid choice"),
        ("color karate --algorithm unctr --epsilon 1 --output no/out.csv", "folder"),
        ("color mine.csv --algorithm unctr --epsilon 1 --output mine.csv", "overwrite"),
        ("info missing.csv", "is not a file"),
        ("info .", "directory"),
        ("info gnp:n=1e10", "limit"),
        ("info karate --header", "applies to a file"),
        ("sweep karate --repetitions 0", "repetitions"),
        ("sweep karate --threshold-scale 0.1,0.2 --figure f.svg", "all that varies"),
        ("release mine.csv --algorithm unctr --epsilon 1 --output r.zip", "--nodes-are-public"),
        ("release karate --algorithm unctr --epsilon 1 --nodes-are-public --output r.zip --seed 1", "undo the noise"),
        ("release karate --algorithm unctr --step-epsilon 1 --nodes-are-public --output r.zip", "total budget"),
        ("release karate --algorithm peeling --epsilon 1 --nodes-are-public --output r.zip", "exact noise"),
        ("release karate --algorithm unctr --epsilon 1 --nodes-are-public --output r.csv", ".zip"),
        ("release karate --algorithm unctr --epsilon 1 --nodes mine.csv --output mine.csv", ".zip"),
        ("color karate --algorithm mine --epsilon 1 --plugin absent.py", "not a file"),
        ("paint", "invalid choice"),
    ],
)
def test_a_refusal_is_one_line(run, tmp_path, line, cause):
    (tmp_path / "mine.csv").write_text("1,2")
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert (tmp_path / "mine.csv").read_text() == "1,2"


def test_a_busy_port_is_refused(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Cannot listen" in run(f"app --no-browser --port {taken.getsockname()[1]}")[2]


def test_sweep(run, tmp_path):
    _, _, err = run(
        "sweep labs --output runs.csv --algorithms unctr,control --epsilon 1 4 --repetitions 3 "
        "--figure f.svg --target 9"
    )
    expected = sweep(dpcolor.load_graph("labs"), ["unctr", "control"], epsilons=[1, 4], repetitions=3)
    pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "runs.csv"), expected)
    assert "<svg" in (tmp_path / "f.svg").read_text()
    assert "unctr: from ε = 1 on" in err


def test_compare(run):
    header, _, *rows = run("compare karate labs --epsilon 1 --repetitions 2")[1].splitlines()
    assert all(name in header for name in dpcolor.ALGORITHMS)
    assert [row.split()[1] for row in rows] == ["karate", "labs"]


@pytest.mark.slow
def test_reproduce_names_and_skips_missing_graphs(run, tmp_path, monkeypatch):
    monkeypatch.setenv("DPCOLOR_DATA", str(tmp_path))
    status, _, err = run("reproduce --output out --repetitions 2 --families snap ba")
    assert (status, err.count("Skipped")) == (0, 8)
    runs = pd.read_csv(tmp_path / "out" / "runs.csv")
    assert (len(runs), runs.graph.str.startswith("BA").all()) == (8 * 7 * 2 * 4, True)
    assert (tmp_path / "out" / "ba_max_defect.png").read_bytes().startswith(b"\x89PNG")
    assert "Skipped: twitch-engb" in (tmp_path / "out" / "claims.md").read_text()


@pytest.mark.parametrize("command", ["app", "color", "compare", "export", "release", "sweep", "tune"])
def test_only_info_lists_the_readers_flags_and_every_command_takes_them(capsys, command):
    def help_of(name):
        with pytest.raises(SystemExit):
            main([name, "--help"])
        return " ".join(capsys.readouterr().out.split())

    flags = [f"--{option.replace('_', '-')}" for option in OPTIONS]
    own, of_info = help_of(command), help_of("info")
    assert all(flag in of_info for flag in flags)
    assert ("--two-mode" in own, "dpcolor info --help" in own) == (False, True)
    main([command, "--links", "wrong"])
    assert "argument --links: invalid choice" in capsys.readouterr().err


CTRL_C_ON_IMPORT = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(lambda event, about: event == "import" and about[0] == {!r} and signal.raise_signal(signal.SIGINT))
"""


def interrupted(folder, module, *command):
    (folder / "sitecustomize.py").write_text(CTRL_C_ON_IMPORT.format(module))
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(folder), str(ROOT)])}
    return subprocess.run([sys.executable, *command], env=environment, capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize("as_script", [False, True])
def test_ctrl_c_during_the_start_prints_one_line(tmp_path, as_script):
    (script := tmp_path / "dpcolor").write_text("from dpcolor.cli import main\nmain()")
    done = interrupted(tmp_path, "numpy", *([script] if as_script else ["-m", "dpcolor"]), "info", "karate")
    assert (done.returncode, done.stderr) == (130, "dpcolor: Stopped.\n")


def test_a_program_that_imports_dpcolor_keeps_its_own_ctrl_c(tmp_path):
    program = "try: import dpcolor\nexcept KeyboardInterrupt: print('mine')"
    assert interrupted(tmp_path, "numpy", "-c", program, "dpcolor").stdout == "mine\n"
