// Guess the edge. A round's coloring is drawn from the exact chances that the library computed.
import { button, el, fill, withAttributes } from "../../viewer/web/base.js";
import { worded } from "./figures.js";

function drawFrom(chances) {
  let left = Math.random();
  return Math.max(
    chances.findIndex((chance) => (left -= chance) < 0),
    0,
  );
}

export function game({ picture }, stage) {
  const { labels } = stage.first;
  const networks = picture.drawings.map((drawing) => stage.network(drawing, 0.27));
  const [heading, record, actions] = [el("b"), el("span", "co-record"), el("div", "co-actions")];
  const board = el(
    "div",
    "co-board",
    networks.map((network) => network.element),
  );
  const verdict = withAttributes(el("p", "co-verdict"), { role: "status" });
  stage.add(el("div", "co-scoreline", heading, record), board, verdict, actions);
  const results = new Map();
  const query = el("span", "co-query", "?");
  networks[0].element.append(query);
  networks[0].onPaint = () => {
    networks[0].placeNames();
    const [left, right] = picture.pair.map((v) => parseFloat(networks[0].tags[v].style.left));
    query.style.left = `${(left + right) / 2}px`;
  };

  function offer(...buttons) {
    const focused = actions.contains(document.activeElement);
    fill(actions, buttons);
    if (focused) buttons[0].focus({ preventScroll: true });
  }

  function showWorld(world, colors, edge) {
    networks.forEach((network, i) => (network.element.hidden = i !== world));
    query.hidden = !edge.secret;
    const { element } = networks[world].show({ colors, ...edge });
    const list = colors.map((color, v) => `${picture.drawings[0].names[v]} ${stage.teams[color]}`).join(", ");
    element.setAttribute("aria-label", list);
    return list;
  }

  function showScore(wins) {
    const dots = wins
      .slice(-10)
      .map((won) => withAttributes(el("i"), { "data-verdict": won ? "right" : "wrong", "aria-hidden": true }));
    fill(
      record,
      dots,
      wins.length > 0 && worded(labels.score, { wins: wins.filter(Boolean).length, rounds: wins.length }),
    );
  }

  function deal(position) {
    if (!results.has(position)) results.set(position, []);
    const wins = results.get(position);
    const world = Number(Math.random() < 0.5);
    const drawn = drawFrom(position.chances[world]);
    const colors = picture.colorings[drawn];

    // The round stays on the board, with its edge revealed, until the next one is asked for.
    function reveal(guess) {
      const won = guess === world;
      wins.push(won);
      showScore(wins);
      showWorld(world, colors, { marked: world ? picture.pair : [] });
      const odds = worded(labels.odds, { without: position.texts[0][drawn], with: position.texts[1][drawn] });
      const outcome = withAttributes(el("strong", "", won ? labels.won : labels.lost), {
        "data-verdict": won ? "right" : "wrong",
      });
      fill(verdict, outcome, " ", el("strong", "", labels.truths[world]), " ", el("small", "", odds));
      offer(button(labels.again, () => deal(position), "co-button"));
    }

    const list = showWorld(0, colors, { secret: picture.pair });
    fill(heading, worded(labels.round, { round: wins.length + 1 }));
    fill(verdict, el("span", "co-unseen", `${list}. `), el("strong", "", labels.ask));
    showScore(wins);
    offer(...labels.guesses.map((text, guess) => button(text, () => reveal(guess), "co-button")));
  }

  return deal;
}
