import dpcolor
from dpcolor.cli import main
from dpcolor.experiments import sweep
from dpcolor.experiments.notes import EQUAL_PRIVACY, notes_on

KARATE = dpcolor.load_graph("karate")


def test_like_is_compared_with_like_in_silence():
    assert notes_on(sweep(KARATE, ["crsv", "unctr", "greedy"], repetitions=3)) == ()
    assert notes_on(sweep(KARATE, ["onepass", "peeling"], step_epsilons=[1], palettes=[2, 9], repetitions=3)) == ()


def test_the_widest_difference_in_palettes_is_named():
    runs = sweep(KARATE, ["crsv", "greedy", "peeling"], step_epsilons=[1, 16], repetitions=2)
    runs["palette"] = 10
    runs.loc[runs.algorithm == "peeling", "palette"] = [5, 5, 38, 40]
    (note,) = notes_on(runs)
    assert note.endswith("At ε = 16, the mean number of colors is 39 for Few colors (peeling), and 10 for the others.")


def test_runs_without_a_flag_are_counted_for_each_scale():
    runs = sweep(KARATE, ["control", "inturn"], step_epsilons=[4], threshold_scales=[0, 1], repetitions=5)
    (note,) = notes_on(runs)
    assert note.startswith(
        "At scale 1, Flagged redraw (control) and Flagged take turns (inturn) flagged no node in 5 of 5"
    )


def test_a_ranking_at_equal_totals_says_what_is_equal():
    assert notes_on(sweep(KARATE, ["crsv", "unctr"], epsilons=[1], repetitions=2)) == (EQUAL_PRIVACY,)


def test_it_is_said_where_noisygraph_ran_onepass():
    runs = sweep(dpcolor.load_graph("ba:n=1500,m=2"), ["noisygraph"], step_epsilons=[0.25, 0.5, 16], repetitions=1)
    (note,) = notes_on(runs)
    assert note.startswith("ε = 0.25 and 0.5: ") and "onepass" in note


def test_the_shell_names_settings_and_notes_on_standard_error_alone(capsys):
    assert main(["compare", "karate", "--algorithms", "crsv,control,peeling"]) == 0
    out, err = capsys.readouterr()
    assert all(line.startswith("|") for line in out.splitlines())
    assert "Settings for karate: crsv, control, peeling · ε = 1 per step · scale 1 · seeds 0 to 29\n" in err
    assert "flagged no node in 30 of 30 runs" in err and "The palettes differ" in err
