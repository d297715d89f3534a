// While presenting, keys press the bar's buttons. See presenting.py.

const BUTTON_OF_KEY = { PageUp: "back", ArrowLeft: "back", PageDown: "next", ArrowRight: "next", Escape: "exit" };
const TAKES_ARROWS = "textarea, input:not([type=range], [type=radio], [type=checkbox]), [data-testid=stPopoverBody] *";

// A slider has the focus after every drag, and would take these keys. It keeps ↑ and ↓.
export function hearClicker(event) {
  const button = document.querySelector(`.st-key-present-${BUTTON_OF_KEY[event.key]} button`);
  if (!button || event.ctrlKey || event.metaKey || event.altKey) return;
  if (document.querySelector(event.key === "Escape" ? "[data-testid=stPopoverBody], [role=listbox]" : "[role=listbox]"))
    return;
  if (event.key.startsWith("Arrow") && event.target.matches?.(TAKES_ARROWS)) return;
  event.preventDefault();
  event.stopPropagation();
  button.click();
}

// A press reaches the server only once the page's picture has no beat left.
export function offerBeatToView(event, viewHasBeats) {
  const button = event.target.closest?.(".st-key-present-back, .st-key-present-next");
  if (!button || !viewHasBeats) return;
  const view = document.querySelector("[data-beats]");
  const step = button.matches(".st-key-present-next") ? 1 : -1;
  const isComing = ".stApp:not([data-test-script-state=notRunning]), [class*=st-key-viewer-], .st-key-course";
  if (view ? view.beat(step) : document.querySelector(isComing)) event.stopPropagation();
}
