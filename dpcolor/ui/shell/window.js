/* exported connect */
// What the app needs from the browser's window and Streamlit does not offer. See window.py.

const BASE_WINDOW = { width: 1280, height: 720 };
const NARROW_WINDOW = 640;
const CLICKER = { PageUp: "present-back", PageDown: "present-next", Escape: "present-exit" };

// Streamlit adds a history entry for each change of the link. Only a move to another page should,
// and not when the app redirects, or Back would lead straight forward again.
function keepOneEntryAPage(returnMark) {
  let visitorActed = false;
  for (const type of ["pointerdown", "keydown", "click"]) addEventListener(type, () => (visitorActed = true), true);

  const push = history.pushState.bind(history);
  history.pushState = (state, title, address) => {
    if (visitorActed && new URL(address, location).pathname !== location.pathname) push(state, title, address);
    else history.replaceState(state, title, address);
  };

  // The server cannot tell Back or Forward from a link that lags behind a change, so tell it again with a mark.
  addEventListener("popstate", (event) => {
    if (!event.isTrusted) return;
    visitorActed = false;
    const address = new URL(location);
    address.searchParams.set(returnMark, Date.now());
    history.replaceState(history.state, "", address);
    dispatchEvent(new PopStateEvent("popstate"));
  });
}

// A button's own shortcut is deaf while a slider has the focus, which it has after every drag.
function hearClicker(event) {
  const button = event.key in CLICKER && document.querySelector(`.st-key-${CLICKER[event.key]} button`);
  const menuIsOpen = document.querySelector(
    event.key === "Escape" ? "[data-testid=stPopoverBody], [role=listbox]" : "[role=listbox]",
  );
  if (!button || menuIsOpen || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  button.click();
}

// Plotly selects the point that was last hovered, and a finger never hovers.
function hoverUnderFinger(event) {
  if (event.pointerType === "mouse" || !event.target.matches?.(".nsewdrag")) return;
  const { clientX, clientY } = event;
  event.target.dispatchEvent(new MouseEvent("mousemove", { clientX, clientY, bubbles: true }));
}

function windowScale() {
  const scale = Math.min(innerWidth / BASE_WINDOW.width, innerHeight / BASE_WINDOW.height);
  return Math.max(1, Math.floor(scale * 20) / 20);
}

// The link's own parameters are for a new tab. This tab's session already has the whole view.
function followPageLink(event) {
  const link = event.target.closest?.("nav.pages a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  if (link.pathname === location.pathname) return;
  history.pushState({}, "", link.pathname);
  dispatchEvent(new PopStateEvent("popstate"));
}

function showCurrentPage() {
  const row = document.querySelector("nav.pages");
  const current = row?.querySelector("[aria-current]");
  if (!current) return;
  const [outer, inner] = [row, current].map((element) => element.getBoundingClientRect());
  row.scrollLeft += inner.left + inner.width / 2 - (outer.left + outer.width / 2);
}

function connect({ data, setStateValue }) {
  const tab = (globalThis.dpcolorTab ??= {});
  if (data.link !== undefined) {
    if (!tab.linked) history.replaceState(history.state, "", location.pathname + (data.link && `?${data.link}`));
    tab.linked = true;
    return;
  }

  if (!tab.reportSize) {
    keepOneEntryAPage(data.returnMark);
    addEventListener("keydown", hearClicker, true);
    addEventListener("click", followPageLink);
    addEventListener("pointerdown", hoverUnderFinger, true);
    addEventListener("resize", () => {
      clearTimeout(tab.resizing);
      tab.resizing = setTimeout(() => tab.reportSize(), 200);
    });
  }
  document.cookie = `${data.cookie}; Path=/; SameSite=Lax${location.protocol === "https:" ? "; Secure" : ""}`;
  tab.reportSize = () => {
    if (data.presenting && windowScale() !== data.scale) setStateValue("scale", windowScale());
    const narrow = innerWidth <= NARROW_WINDOW;
    if (narrow !== data.narrow) setStateValue("narrow", narrow);
  };
  tab.reportSize();
  if (tab.page !== data.page) setTimeout(showCurrentPage, 300);
  tab.page = data.page;
}
