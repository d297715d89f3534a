"""Each sentence that the learner can reach, against a calculation that does not go through the course's code."""

import base64
import math
import re
from collections import Counter
from itertools import combinations, permutations, product

import numpy as np
import pytest
from scipy.stats import binomtest, laplace

import dpcolor
from dpcolor.audit.exact import named_law
from dpcolor.audit.subjects import subject_settings
from dpcolor.course.content import course
from dpcolor.course.scene import percent
from dpcolor.course.scenes import composition, limits, palette, response, threshold
from dpcolor.course.scenes.leak import LOTTERY_SEED

PARTS = {part["scene"]: part for lesson in course()["lessons"] for part in lesson["parts"]}
LABS = dpcolor.load_graph("labs")
CHECKS = {}


def at_every_position(check):
    CHECKS[check.__name__] = check
    return check


@pytest.mark.parametrize(
    ("scene", "at"), [(scene, at) for scene, part in PARTS.items() for at in range(len(part["positions"]))]
)
def test_the_text_is_true(scene, at):
    CHECKS[scene](PARTS[scene], PARTS[scene]["positions"][at], at)


def numbers(text):
    return [float(found) for found in re.findall(r"\d+(?:\.\d+)?", text)]


def right_choice(part):
    return next(choice for choice in part["question"]["choices"] if choice.get("right"))


def graph_of(drawing, *more):
    """The graph that the learner sees."""
    names, edges = drawing["names"], drawing["edges"]
    ends = np.frombuffer(base64.b64decode(edges["bytes"]), edges["type"]).reshape(-1, 2)
    return dpcolor.Graph.from_edges([*((names[u], names[v]) for u, v in ends), *more], names)


def conflicts(graph, colors):
    return sum(colors[u] == colors[v] for u, v in graph.edges)


def greedy(graph):
    return dpcolor.color(graph, "greedy", step_epsilon=1, palette=3).colors.tolist()


def is_rounded_up(shown, true, within):
    return true - 1e-9 <= shown < true + within


def belief(epsilon):
    return 100 * math.exp(epsilon) / (1 + math.exp(epsilon))


@at_every_position
def office(part, position, at):
    graph, lottery = graph_of(part["picture"]["drawing"]), part["positions"][1]["colors"]
    assert graph.n_nodes == 8
    said = [[graph.n_edges], [conflicts(graph, lottery)], [conflicts(graph, lottery), 0]]
    assert numbers(position["caption"]) == said[at]
    assert conflicts(graph, lottery) > 1
    if position["stop"] == "With care":
        assert (position["colors"], conflicts(graph, position["colors"])) == (greedy(graph), 0)


@at_every_position
def worlds(part, position, at):
    pair = tuple(position["stop"].split(" and "))
    without, with_edge = (graph_of(drawing) for drawing in position["drawings"])
    assert with_edge == graph_of(position["drawings"][0], pair) != without
    lists = [greedy(without), greedy(with_edge)]
    assert position["colors"] == lists
    assert conflicts(without, lists[0]) == conflicts(with_edge, lists[1]) == 0
    moved = sum(before != after for before, after in zip(*lists, strict=True))
    assert numbers(position["caption"]) == [moved] * bool(moved)
    one, other = (lists[0][without.names.index(name)] for name in pair)
    assert ("were apart anyway" in position["caption"]) == (one != other) == (not moved)
    if at == part["reveal"]:
        assert (pair, one) == (("Ana", "Ben"), other)


def onepass_chance(edges, colors, epsilon):
    """With two colors, the worse one is taken only if it is tried first and accepted."""
    total = 0
    for order in permutations(range(3)):
        chance = 1
        for turn, v in enumerate(order):
            seen = [colors[u] == colors[v] for u in order[:turn] if (min(u, v), max(u, v)) in edges]
            excess = 2 * sum(seen) - len(seen)
            worse = math.exp(-epsilon * abs(excess)) / 2
            chance *= worse if excess > 0 else 1 - worse
        total += chance / 6
    return total


def two_laws(part, position):
    (epsilon,), colorings = numbers(position["stop"]), part["picture"]["colorings"]
    assert sorted(map(tuple, colorings)) == list(product(range(2), repeat=3))
    edge_sets = [pairs_of(graph_of(drawing)) for drawing in part["picture"]["drawings"]]
    law = np.array([[onepass_chance(edges, colors, epsilon) for colors in colorings] for edges in edge_sets])
    assert np.allclose(position["chances"], law)
    shown = np.array([numbers(" ".join(texts)) for texts in position["texts"]])
    assert np.allclose(shown, 100 * law, atol=0.05) and shown.min() > 0
    return epsilon, law


@at_every_position
def chances(part, position, at):
    epsilon, law = two_laws(part, position)
    exponent, factor, together = numbers(position["caption"])
    ratios = law.max(axis=0) / law.min(axis=0)
    assert ratios.max() == pytest.approx(math.exp(exponent)) and exponent == epsilon
    assert is_rounded_up(factor, ratios.max(), 0.1)
    assert all(
        is_rounded_up(float(shown), ratio, 0.1) for shown, ratio in zip(position["factors"], ratios, strict=True)
    )
    bars = np.array([numbers(" ".join(texts)) for texts in position["texts"]])
    assert bars.max(axis=0) / bars.min(axis=0) == pytest.approx(ratios, rel=0.01)  # A learner may divide them.
    assert [ana == ben for ana, ben, _ in part["picture"]["colorings"]] == [True] * 4 + [False] * 4
    assert together == round(100 * law[1, :4].sum())
    assert law[0, :4].sum() == pytest.approx(0.5)  # "With no clash, this rule puts them together half the time."
    if at == part["reveal"]:
        assert "the rule shown" in part["question"]["text"]
        assert 45 <= together <= 50 and right_choice(part)["text"] == "About half the time"


@at_every_position
def game(part, position, at):
    epsilon, law = two_laws(part, position)
    best, coin, bound = numbers(position["caption"])
    strategies = np.array(list(product(range(2), repeat=8)))
    assert best == round(50 * (strategies @ law[1] + (1 - strategies) @ law[0]).max())
    assert coin <= best <= bound and is_rounded_up(bound, belief(epsilon), 0.1)
    assert "knows all other edges" in position["caption"]


def pairs_of(graph):
    return set(map(tuple, graph.edges.tolist()))


def reported_by_noisygraph(graph, epsilon, seed=response.SEED):
    run = dpcolor.color(graph, "noisygraph", epsilon=epsilon, palette=3, seed=seed)
    assert run.privacy.epsilon == epsilon
    return pairs_of(run.trace.reported)


@at_every_position
def reports(part, position, at):
    (epsilon,), graph = numbers(position["stop"]), graph_of(part["picture"]["truth"])
    assert graph == graph_of(PARTS["office"]["picture"]["drawing"])
    truth, reported = pairs_of(graph), pairs_of(graph_of(position["reported"]))
    assert reported == reported_by_noisygraph(graph, epsilon)
    marked = [set(zip(position[kind][::2], position[kind][1::2], strict=True)) for kind in ("invented", "denied")]
    assert marked == [reported - truth, truth - reported]
    assert reported & truth  # "It does show some."

    lie, exponent, factor, lies, pairs = numbers(position["caption"])
    chance = 1 - belief(epsilon) / 100
    assert lie == pytest.approx(100 * chance, abs=0.5) and exponent == epsilon
    assert is_rounded_up(factor, (1 - chance) / chance, 0.1)
    assert (lies, pairs) == (len(reported ^ truth), math.comb(graph.n_nodes, 2))
    assert abs(lies - chance * pairs) < 2  # A typical run.
    # It is the algorithm's own coin: a right one fails this once in a million. A coin for 2ε must fail it.
    told = sum(len(reported_by_noisygraph(graph, epsilon, seed) ^ truth) for seed in range(200))
    assert binomtest(told, 200 * int(pairs), chance).pvalue > 1e-6
    assert epsilon < 0.5 or binomtest(told, 200 * int(pairs), 1 - belief(2 * epsilon) / 100).pvalue < 1e-6
    # "One edge changes only its own pair's answer."
    assert reported ^ reported_by_noisygraph(graph_of(part["picture"]["truth"], ("Ana", "Ben")), epsilon) == {(0, 1)}


@at_every_position
def search(part, position, at):
    (epsilon,), tries, caption = numbers(part["text"]), int(position["stop"].replace(",", "")), position["caption"]
    graphs = true, reported = [graph_of(drawing) for drawing in part["picture"]["drawings"]]
    assert true == graph_of(PARTS["office"]["picture"]["drawing"])
    assert pairs_of(reported) == reported_by_noisygraph(true, epsilon)
    # The lists are drawn and judged with no sight of the true graph.
    lists = [dpcolor.color(reported, "crsv", epsilon=1, palette=3, seed=LOTTERY_SEED + i).colors for i in range(tries)]
    best = min(lists, key=lambda colors: conflicts(reported, colors))
    assert position["colors"] == best.tolist()
    for graph, (_, figure) in zip(graphs, position["labels"]["figures"], strict=True):
        assert numbers(figure) == [conflicts(graph, lists[0])] * (tries > 1) + [conflicts(graph, best)]

    unseen = {(true.names[u], true.names[v]) for u, v in pairs_of(true) - pairs_of(reported) if best[u] == best[v]}
    said = numbers(caption.replace(",", ""))
    if tries == 1:
        assert "at random" in caption
    elif unseen:
        assert {re.search(r"(\w+) and (\w+) denied", caption).groups()} == unseen and said == [tries, epsilon]
    else:
        assert said == [tries, conflicts(reported, best), epsilon]
    if at == part["reveal"]:
        # Judged by the true graph, these tries part everyone who clashes, with or without the secret edge.
        for graph in (true, graph_of(part["picture"]["drawings"][0], ("Ana", "Ben"))):
            assert min(conflicts(graph, colors) for colors in lists) == 0
        assert "true graph" in right_choice(part)["text"]


def crowd_of(part, people):
    return (np.array(list(part["picture"][name][:people]), int) for name in ("truths", "answers"))


@at_every_position
def survey(part, position, at):
    """The browser's tests check the estimate and its range, which the page computes."""
    lie, epsilon, if_nobody, if_everybody, *_, sure = numbers(part["text"])
    assert lie == if_nobody == 100 - if_everybody == 100 / part["picture"]["sides"] and sure == 95
    assert is_rounded_up(epsilon, math.log((100 - lie) / lie), 0.01)

    people = position["people"]
    truths, answers = crowd_of(part, people)
    assert numbers(position["stop"].replace(",", "")) == [people] == [len(answers)]
    assert numbers(position["labels"]["truth"]) == [pytest.approx(100 * truths.mean())]
    # The coin is the one described: a right one fails this once in a million. A coin for 2ε must fail it.
    lies = int((truths != answers).sum())
    assert binomtest(lies, people, lie / 100).pvalue > 1e-6
    assert people < 400 or binomtest(lies, people, 1 - belief(2 * epsilon) / 100).pvalue < 1e-6

    first, before, said = (numbers(part["positions"][i]["caption"].replace(",", "")) for i in (0, max(at - 1, 0), at))
    if at == 0:
        assert said[:2] == [answers.sum(), people]
    else:
        assert said == [first[1], people, first[2], said[3], lie]
        assert said[3] < before[2 if at == 1 else 3]  # "The range narrows."


@at_every_position
def room(part, position, at):
    assert part["picture"]["sides"] == PARTS["survey"]["picture"]["sides"] == 2 * 2  # "Only if both show heads."
    truths, _ = crowd_of(part, None)
    assert numbers(position["caption"]) == [[], [25, 95], [truths.sum(), len(truths)]][at]
    assert numbers(position["labels"]["truth"]) == [100 * truths.mean()]


@at_every_position
def noise(part, position, at):
    (epsilon,), first = numbers(position["stop"]), part["positions"][part["start"]]
    runs = [dpcolor.color(LABS, "crsv", step_epsilon=epsilon, seed=seed) for seed in palette.SEEDS]
    sizes = [run.palette for run in runs]
    assert position["sizes"] == sizes == [math.ceil(draw / part["picture"]["band"]) for draw in position["draws"]]
    assert position["draws"] == pytest.approx([run.noisy_max_degree for run in runs], abs=0.001)
    assert max(position["draws"]) < part["picture"]["end"]
    axis = np.linspace(0, part["picture"]["end"], len(position["curve"]))
    assert position["curve"] == pytest.approx(laplace.pdf(axis, LABS.max_degree, 1 / epsilon), abs=1e-5)

    exact, typical = math.ceil(LABS.max_degree / math.log(LABS.n_nodes)), round(1 / epsilon, 1)
    # "Its many pairs would tell many lies": more than there are edges.
    assert math.comb(LABS.n_nodes, 2) / (1 + math.exp(epsilon)) > LABS.n_edges
    assert min(sizes) < exact < max(sizes)  # "It can go either way."
    if position is first:
        assert numbers(position["caption"]) == [exact, typical, len(runs), min(sizes), max(sizes)]
    else:
        before = [min(first["sizes"]), max(first["sizes"])]
        first_typical = 1 / numbers(first["stop"])[0]
        assert numbers(position["caption"]) == [first_typical, typical, len(runs), *before, min(sizes), max(sizes)]
        assert typical > first_typical  # "The noise grows."


@at_every_position
def lottery(part, position, at):
    (epsilon,), first = numbers(position["stop"]), part["positions"][part["start"]]
    graph, colors = graph_of(part["picture"]["drawing"]), part["picture"]["colors"]
    clashes = np.bincount([colors[v] for v in graph.neighbors(graph.names.index("Cho"))], minlength=3)
    assert (clashes.tolist(), position["labels"]["clashes"]) == ([3, 1, 0], ["3 clashes", "1 clash", "no clash"])
    weights = np.exp(-epsilon / 2 * clashes)
    assert position["chances"] == pytest.approx(weights / weights.sum())
    assert numbers(" ".join(position["texts"])) == pytest.approx(100 * weights / weights.sum(), abs=0.5)
    shrink, *rest = numbers(position["caption"])
    blue = numbers(position["texts"][0])[0]
    assert shrink == pytest.approx(math.exp(-epsilon / 2), rel=0.04) and blue > 0
    assert rest == (
        [blue] if position is first else [*numbers(first["texts"][0]), blue, *numbers(first["stop"]), epsilon]
    )
    if at == part["reveal"]:
        assert blue < 1 and right_choice(part)["text"] == "Yes, but rarely"


def labs_run(algorithm, at):
    settings = {"step_epsilon": threshold.STEP_EPSILON, "seed": threshold.SEED}
    run = dpcolor.color(LABS, algorithm, threshold_scale=threshold.SCALES[at], **settings)
    return run, dpcolor.defects(LABS, run.colors).max()


@at_every_position
def backfire(part, position, at):
    (run, worst), (start, before) = labs_run("control", at), labs_run("crsv", at)
    flagged, caption = run.trace.test.flagged, position["caption"]
    assert run.palette < LABS.degrees.min()  # "Too few teams to part them."
    assert position["runs"] == [{"colors": run.colors.tolist(), "flagged": flagged.tolist()}]
    assert float(position["stop"]) == round(run.trace.test.threshold, 1)
    figures = [flagged.sum(), before, worst, conflicts(LABS, start.colors), conflicts(LABS, run.colors)]
    assert numbers(str(position["labels"]["figures"])) == figures
    assert numbers(caption) == ([flagged.sum(), LABS.n_nodes, before, worst] if flagged.any() else [worst])
    assert ("Nobody" in caption, "falls" in caption, "rises" in caption) == (
        not flagged.any(),
        worst < before,
        worst > before,
    )
    if "pile onto one team" in caption:
        hub = dpcolor.defects(LABS, run.colors).argmax()
        lab = LABS.neighbors(hub)[LABS.neighbors(hub) > 0]
        assert Counter(start.colors[lab])[run.colors[hub]] <= 1 < len(lab) / 3 < worst
    if flagged.mean() > 0.5:  # "Lower the threshold until most people are flagged."
        assert worst > before and right_choice(part)["text"] == "It ends up higher"
    if at == part["reveal"]:
        assert flagged.mean() > 0.5
        assert numbers(right_choice(part)["why"]) == [float(position["stop"]), before, worst]


@at_every_position
def cure(part, position, at):
    (control, worst), (inturn, cured), (_, before) = (labs_run(name, at) for name in ("control", "inturn", "crsv"))
    flagged, caption = control.trace.test.flagged, position["caption"]
    assert [run["colors"] for run in position["runs"]] == [control.colors.tolist(), inturn.colors.tolist()]
    assert (inturn.trace.test.flagged == flagged).all() and inturn.privacy.epsilon == control.privacy.epsilon
    assert numbers(str(position["labels"]["figures"])) == [before, worst, before, cured]
    assert ("the same" in caption) == (control.colors == inturn.colors).all()
    assert ("lowers" in caption) == (cured < worst) and cured <= worst
    said = [flagged.sum(), worst, cured] if cured < worst else [flagged.sum(), worst]
    assert numbers(caption) == ([] if not flagged.any() else said[:1] if "the same" in caption else said)


def test_taking_turns_backfires_as_badly_where_the_flagged_clash_only_with_another_department():
    graph, worst = dpcolor.load_graph("bipartite:left=400,right=40"), {}
    for name in ("crsv", "control", "inturn"):
        runs = [dpcolor.color(graph, name, step_epsilon=4, threshold_scale=0.125, seed=seed) for seed in range(20)]
        worst[name] = np.mean([dpcolor.defects(graph, run.colors).max() for run in runs])
    assert not any(run.trace.test.flagged[graph.edges].all(axis=1).any() for run in runs)
    assert worst["inturn"] == pytest.approx(worst["control"], rel=0.1) and worst["inturn"] > 1.5 * worst["crsv"]


def test_topk_flags_a_set_number_of_the_highest_noisy_defects_whatever_the_scale():
    runs = [dpcolor.color(LABS, "topk", step_epsilon=4, threshold_scale=seed / 10, seed=seed) for seed in range(5)]
    tests = [run.trace.test for run in runs]
    assert len({test.flagged.sum() for test in tests}) == 1
    assert all(test.noisy_defects[test.flagged].min() > test.noisy_defects[~test.flagged].max() for test in tests)


def exact_loss(name):
    """The worst loss over all graphs on four nodes, with two public colors and ε = 1 per step."""
    pairs = list(combinations(range(4), 2))
    graphs = [[pair for k, pair in enumerate(pairs) if bits >> k & 1] for bits in range(2 ** len(pairs))]
    _, laws = named_law(name, subject_settings(name, 4, 1.0, 2, 0.5, "label"), 4, graphs)
    return max(np.abs(np.log(laws[bits] / laws[bits ^ 1 << k])).max() for bits in range(64) for k in range(6))


def test_taking_turns_can_leak_more_but_keeps_the_promise():
    promised = dpcolor.color(LABS, "control", step_epsilon=1, palette=2).privacy.epsilon
    assert exact_loss("control") < exact_loss("inturn") <= promised
    assert "promise" in PARTS["cure"]["question"]["text"]


@at_every_position
def bill(part, position, at):
    (epsilon,), rows = numbers(position["stop"]), {row["name"]: row for row in position["rows"]}
    budget = {"step_epsilon" if "per step" in position["stop"] else "epsilon": epsilon}
    for name, row in rows.items():
        settings = {**budget, "threshold_scale": composition.SCALE}
        runs = [dpcolor.color(LABS, name, seed=seed, **settings) for seed in range(composition.RUNS)]
        assert row["conflicts"] == round(np.mean([dpcolor.defects(LABS, run.colors).sum() / 2 for run in runs]))
        assert sum(row["costs"][:3]) == pytest.approx(runs[0].privacy.epsilon)
        assert float(row["spent"]) == pytest.approx(runs[0].privacy.epsilon, abs=0.001)
    ranked = sorted(rows, key=lambda name: rows[name]["conflicts"])
    spent = {name: float(row["spent"]) for name, row in rows.items()}
    if "step_epsilon" in budget:
        assert ranked == ["inturn", "unctr", "crsv"]
        assert spent == {"crsv": epsilon, "unctr": (1 + 1) * epsilon, "inturn": (1 + 4) * epsilon}
        # The two lotteries are at ε/2 each in `unctr`. In `inturn` they and the two tests are at a full ε.
        assert [rows[name]["costs"][1:3] for name in ("unctr", "inturn")] == [[0, epsilon], [2 * epsilon] * 2]
        assert numbers(position["caption"]) == [spent["inturn"], spent["unctr"]]
    else:
        before = {row["name"]: row["conflicts"] for row in part["positions"][0]["rows"]}
        assert ranked == ["unctr", "inturn", "crsv"] and right_choice(part)["text"] == "`unctr`"
        assert [sum(row["costs"]) for row in rows.values()] == pytest.approx([epsilon] * 3)
        assert rows["unctr"]["costs"][2] > rows["inturn"]["costs"][2]  # Its lotteries get more of the budget.
        changes = [value for name in ("inturn", "unctr") for value in (before[name], rows[name]["conflicts"])]
        assert numbers(position["caption"]) == [*changes, spent["crsv"]]
        assert rows["unctr"]["costs"][0] < part["positions"][0]["rows"][1]["costs"][0]  # Less goes to its palette.


@at_every_position
def newcomer(part, position, at):
    (k,), epsilon = numbers(position["stop"]), numbers(part["text"])[0]
    assert len(position["secret"]) == 2 * k and position["secret"].count(part["picture"]["newcomer"]) == k
    *said, bound = numbers(position["caption"])
    assert said == ([epsilon] if k == 1 else [k, k * epsilon, math.ceil(10 * belief(epsilon)) / 10])
    assert is_rounded_up(bound, belief(k * epsilon), 0.1) and numbers(position["text"]) == [bound]
    assert "all other edges" in position["caption"]
    if at == part["reveal"]:
        assert numbers(part["question"]["text"] + right_choice(part)["text"]) == [epsilon, k, k * epsilon]


@at_every_position
def desk(part, position, at):
    picture, caption = part["picture"], position["caption"]
    graph, (seed,) = graph_of(picture["drawing"]), numbers(position["labels"]["seed"])
    edges = [(graph.names[u], graph.names[v]) for u, v in graph.edges]

    def without(*pair):
        return dpcolor.Graph.from_edges([edge for edge in edges if set(edge) != set(pair)], graph.names)

    def run(graph):
        return dpcolor.color(graph, "onepass", epsilon=limits.SETTINGS.epsilon, palette=3, seed=int(seed))

    colors = run(graph).colors
    assert picture["colors"] == colors.tolist()
    assert position["safe"] == (position["stop"] == "The release")
    match position["stop"]:
        case "The picture":
            assert numbers(caption) == [graph.n_edges]
        case "The histogram":
            pair = re.search(r"between (\w+) and (\w+)", caption).groups()
            assert np.trim_zeros(picture["histogram"]) == np.bincount(dpcolor.defects(graph, colors)).tolist()
            assert numbers(caption) == [conflicts(graph, colors), conflicts(without(*pair), colors)]
        case "The seed":
            pair = re.search(r"between (\w+) and (\w+)", caption).groups()
            assert numbers(caption) == [(run(without(*pair)).colors != colors).sum()] != [0]
        case "Names from the edges":
            assert [edge for edge in edges if "Ivy" in edge] == [("Hal", "Ivy")]
        case _:
            release = dpcolor.private_release(graph, "onepass", epsilon=numbers(caption)[0], nodes=graph.names)
            assert release.privacy.epsilon == numbers(position["labels"]["statement"])[0]


@pytest.mark.parametrize(
    ("chance", "text"), [(0.5, "50%"), (0.0123, "1.2%"), (0.0022, "0.22%"), (1e-9, "under 0.01%"), (0.999, "over 99%")]
)
def test_a_chance_is_never_rounded_to_impossible_or_certain(chance, text):
    assert percent(chance) == text
