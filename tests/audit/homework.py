"""Homework to mark: correct algorithms and typical mistakes, all claiming a cost of ε.

It is a plugin: dpcolor audit rate-not-halved --plugin tests/audit/homework.py
"""

from functools import partial

import numpy as np

import dpcolor


def counts(graph, colors, v, palette):
    around = colors[graph.neighbors(v)]
    return np.bincount(around[around >= 0], minlength=palette)


def one_pass(choose, graph, palette, epsilon, rng, order=None):
    colors = np.full(graph.n_nodes, -1)
    for v in range(graph.n_nodes) if order is None else order:
        colors[v] = choose(counts(graph, colors, v, palette), epsilon, rng)
    return colors


def noisy_min(uses, epsilon, rng):
    return (uses + rng.laplace(0, 1 / epsilon, len(uses))).argmin()


def exponential(uses, rate, rng):
    return (rate * uses - rng.gumbel(size=len(uses))).argmin()


def redraw(graph, palette, epsilon, rng, *, share, at_once=False):
    colors = rng.integers(palette, size=graph.n_nodes)
    seen = colors.copy() if at_once else colors
    for v in range(graph.n_nodes):
        colors[v] = exponential(counts(graph, seen, v, palette), share * epsilon, rng)
    return colors


def by_noisy_degree(graph, palette, epsilon, rng, *, scale):
    """Half of ε orders the nodes, if `scale` is 4, and half colors them."""
    order = np.argsort(-graph.degrees - rng.laplace(0, scale / epsilon, graph.n_nodes), kind="stable")
    return one_pass(noisy_min, graph, palette, epsilon / 2, rng, order)


def greedy_on_reports(report, graph, palette, epsilon, rng):
    truth = np.zeros((graph.n_nodes, graph.n_nodes), bool)
    truth[graph.edges[:, 1], graph.edges[:, 0]] = True
    reported, colors = report(truth, epsilon, rng), np.zeros(graph.n_nodes, int)
    for v in range(1, graph.n_nodes):
        colors[v] = np.bincount(colors[:v][reported[v, :v]], minlength=palette).argmin()
    return colors


def majority(times, truth, epsilon, rng):
    """Of randomized responses that each cost ε."""
    lies = rng.random((times, *truth.shape)) < 1 / (1 + np.exp(epsilon))
    return truth ^ (lies.mean(axis=0) > 0.5)


def wrong_flip_chance(truth, epsilon, rng):
    return truth ^ (rng.random(truth.shape) < np.exp(-epsilon) / 2)


def scale_inverted(uses, epsilon, rng):
    return (uses + rng.laplace(0, epsilon, len(uses))).argmin()


def nonzero_only(uses, epsilon, rng):
    noisy = uses + (uses > 0) * rng.laplace(0, 1 / epsilon, len(uses))
    return rng.choice(np.flatnonzero(noisy == noisy.min()))


def gaussian(uses, epsilon, rng):
    return (uses + rng.normal(0, 1 / epsilon, len(uses))).argmin()


def one_noise_for_all(uses, epsilon, rng):
    return (uses + rng.laplace(0, 1 / epsilon)).argmin()


def true_degree_order(graph, palette, epsilon, rng):
    return one_pass(noisy_min, graph, palette, epsilon, rng, np.argsort(-graph.degrees, kind="stable"))


def true_degree_palette(graph, palette, epsilon, rng):
    return one_pass(noisy_min, graph, min(palette, graph.max_degree + 2), epsilon, rng)


def best_of_three(graph, palette, epsilon, rng):
    tries = [one_pass(noisy_min, graph, palette, epsilon / 3, rng) for _ in range(3)]
    return min(tries, key=lambda colors: dpcolor.defects(graph, colors).sum())


CORRECT = {
    "noisy-min": partial(one_pass, noisy_min),
    "exponential-pass": partial(one_pass, exponential),
    "rate-halved": partial(redraw, share=1 / 2),
    "budget-split": partial(greedy_on_reports, lambda truth, e, rng: majority(3, truth, e / 3, rng)),
    "noisy-degree-order": partial(by_noisy_degree, scale=4),
    "flipped-reports": partial(greedy_on_reports, partial(majority, 1)),
}
MISTAKES = {
    "scale-inverted": partial(one_pass, scale_inverted),
    "nonzero-only": partial(one_pass, nonzero_only),
    "gaussian": partial(one_pass, gaussian),
    "one-noise-for-all": partial(one_pass, one_noise_for_all),
    "rate-not-halved": partial(redraw, share=1),
    "rate-not-halved-at-once": partial(redraw, share=1, at_once=True),
    "budget-not-split": partial(greedy_on_reports, partial(majority, 3)),
    "degree-noise-not-doubled": partial(by_noisy_degree, scale=2),
    "true-degree-order": true_degree_order,
    "true-degree-palette": true_degree_palette,
    "best-of-three": best_of_three,
    "edges-only-dropped": partial(greedy_on_reports, lambda truth, e, rng: truth & majority(1, truth, e, rng)),
    "wrong-flip-chance": partial(greedy_on_reports, wrong_flip_chance),
}

if __name__ == "dpcolor_plugin":
    for name, function in (CORRECT | MISTAKES).items():
        dpcolor.register(name, function, cost=1)
