"""The teams and the ε of a release, and what to expect of them. Nothing here may be given the edges."""

from typing import Any, NamedTuple

import streamlit as st

from dpcolor.algorithms.choice import best_algorithm
from dpcolor.algorithms.privacy import percent_bound
from dpcolor.algorithms.registry import label_of
from dpcolor.defaults import SLIDER_EPSILONS
from dpcolor.release.forecast import FEW, MANY, MOST_PEOPLE, forecast
from dpcolor.release.people import people
from dpcolor.text import at_most, count
from dpcolor.ui.shell.params import Param, choice, within
from dpcolor.ui.shell.shared_params import MAX_PALETTE, parse_epsilon
from dpcolor.ui.widgets import controls

TEAMS: Param[int] = Param("teams", 6, within(int, 1, MAX_PALETTE))
SIZES = choice("sizes", ("equal", "any"))
SPEND = Param("spend", 2.0, parse_epsilon)
_SURE_ENOUGH = 95
"""The percent past which the page says that ε protects little."""


class Plan(NamedTuple):
    teams: int
    equal_sizes: bool
    epsilon: float

    def arguments(self) -> dict[str, Any]:
        return {"epsilon": self.epsilon, "palette": self.teams, "equal_sizes": self.equal_sizes}

    def obstacle(self, n_people: int) -> str:
        if self.teams == 1:
            return "With one team, everyone is together and there is nothing to decide. Ask for two or more."
        if self.teams > n_people:
            return f"{count(self.teams, 'team')} are too many for {people(n_people)}: some would be empty."
        return ""


def protects_little(epsilon: float) -> bool:
    return percent_bound(epsilon) > _SURE_ENOUGH


def odds(epsilon: float) -> str:
    """`algorithms.privacy.odds`, in the course's words."""
    percent = percent_bound(epsilon)
    outcome = "may end up **over 99.9%**" if percent > 99.9 else f"ends up at most **{percent:g}%**"
    return f"Someone who knows all other pairs, and is 50% sure that two people clash, {outcome} sure."


def ask(n_people: int | None) -> Plan:
    """`n_people` is None until it is known who the people are."""
    st.markdown("#### 3. The teams", anchors=False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input("How many teams?", 1, MAX_PALETTE, width=150, **TEAMS.widget())
        titles = {"equal": "Equal sizes", "any": "Any sizes"}
        st.segmented_control(
            "Sizes",
            titles,
            format_func=titles.__getitem__,
            required=True,
            label_visibility="collapsed",
            **SIZES.widget(),
        )
    controls.stepped_slider(
        "Privacy cost ε. A smaller one hides more, and leaves more conflicts.", SPEND, SLIDER_EPSILONS
    )
    plan = Plan(TEAMS.get(), SIZES.get() == "equal", SPEND.get())
    if protects_little(plan.epsilon):
        st.warning(f"**ε = {at_most(plan.epsilon)} protects little.** {odds(plan.epsilon)}")
    else:
        st.markdown(odds(plan.epsilon))
    if n_people and not plan.obstacle(n_people):
        _expect(plan, n_people)
    return plan


def _expect(plan: Plan, n_people: int) -> None:
    if plan.teams < n_people <= MOST_PEOPLE:
        shares = forecast(n_people, plan.epsilon, plan.teams, plan.equal_sizes)
        st.markdown(
            f"Random teams would put {_percent(shares.random)} of the clashing pairs on one team. With this ε, "
            f"expect **{_percent(shares.few)}** if a person has about {count(FEW, 'clash')}, and "
            f"**{_percent(shares.many)}** with about {min(MANY, n_people // 2)}."
        )
    algorithm = best_algorithm(n_people, plan.epsilon, plan.teams, equal_sizes=plan.equal_sizes)
    low, extra = divmod(n_people, plan.teams)
    sizes = f"{low:,} or {people(low + 1)}" if extra else people(low)
    st.caption(
        (f"Each team gets {sizes}. " if plan.equal_sizes else "Some teams may be much larger than others. ")
        + f"The rule will be **{label_of(algorithm)}**. "
        "It follows from the number of people, the teams and ε, and the rough forecast tries it on made-up pairs. "
        "Settings must not be chosen from your pairs, so this page shows no picture and counts no conflicts."
    )


def _percent(share: float) -> str:
    return "under 1%" if share < 0.01 else f"about {share:.0%}"
