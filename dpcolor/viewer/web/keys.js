// A clicker's keys, wherever slides or beats are played.

const STEPS = { PageUp: -1, ArrowLeft: -1, PageDown: 1, ArrowRight: 1 };
const TEXT_FIELDS = "textarea, input:not([type=range], [type=radio], [type=checkbox])";

// Calls `move` with 1 or -1. A control that was just dragged or clicked still has the focus, and would take the arrows,
// so it keeps them only if Tab led to it. `leaves(event)` names further presses that are not the clicker's.
export function hearClicker(move, leaves = () => false) {
  let tabbed = false;
  addEventListener("pointerdown", () => (tabbed = false), true);
  const hear = (event) => {
    tabbed ||= event.key === "Tab";
    if (!STEPS[event.key] || event.ctrlKey || event.metaKey || event.altKey || leaves(event)) return;
    const keepers = tabbed ? `${TEXT_FIELDS}, input[type=range], input[type=radio], select, .dp-network` : TEXT_FIELDS;
    if (event.key.startsWith("Arrow") && event.target.matches?.(keepers)) return;
    event.preventDefault();
    event.stopPropagation();
    move(STEPS[event.key]);
  };
  addEventListener("keydown", hear, true);
}
