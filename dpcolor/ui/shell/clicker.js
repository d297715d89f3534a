// While presenting, a clicker's presses go to the server. See presenting.py.
import { hearClicker } from "../../viewer/web/keys.js";

const PATIENCE_MS = 4000;
const exitButton = () => document.querySelector(".st-key-present-exit button");
const isOpen = (selector) => Boolean(document.querySelector(selector));

function hearEscape(event) {
  if (event.key !== "Escape" || !exitButton() || isOpen("[data-testid=stPopoverBody], [role=listbox]")) return;
  event.preventDefault();
  event.stopPropagation();
  exitButton().click();
}

// A press that is sent while the page changes would be lost, so later ones add up until the server has heard the last.
// Returns what to call with the id of the last press that it heard.
export function connectClicker(send) {
  let waiting = 0;
  let sent = null;
  const flush = () => {
    if (sent || !waiting) return;
    const id = String(Math.random());
    sent = { id, timer: setTimeout(() => heard(id), PATIENCE_MS) };
    send({ id, by: waiting });
    waiting = 0;
  };
  const heard = (id) => {
    if (sent?.id !== id) return;
    clearTimeout(sent.timer);
    sent = null;
    flush();
  };
  const inMenu = (event) => event.key.startsWith("Arrow") && event.target.closest?.("[data-testid=stPopoverBody]");
  hearClicker(
    (step) => ((waiting += step), flush()),
    (event) => !exitButton() || isOpen("[role=listbox]") || inMenu(event),
  );
  addEventListener("keydown", hearEscape, true);
  return heard;
}
