// What the app needs from the browser's window and Streamlit does not offer. See window.py.
import { connectClicker } from "./clicker.js";
import { followPageLink, keepOneEntryAPage, stillEmbedded, writeFirstLink } from "./history.js";

const BASE_WINDOW = { width: 1280, height: 720 };
const NARROW_WINDOW = 640;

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

function openSidebar(event) {
  if (event.target.matches?.(".open-sidebar")) document.querySelector("[data-testid=stExpandSidebarButton]")?.click();
}

function watchConnection(onReconnected) {
  const app = document.querySelector(".stApp");
  const changed = ([{ oldValue }]) => {
    const state = app.dataset.testConnectionState;
    // Streamlit reconnects in silence, even when the server has dropped the session and would ignore the page.
    if (state === "CONNECTED") onReconnected();
    // It gives up on a working server when quick moves make it drop a cached message too early.
    else if (state === "DISCONNECTED_FOREVER" && oldValue === "CONNECTED") location.reload();
  };
  new MutationObserver(changed).observe(app, {
    attributeFilter: ["data-test-connection-state"],
    attributeOldValue: true,
  });
}

function showCurrentPage() {
  const row = document.querySelector("nav.pages");
  const current = row?.querySelector("[aria-current]");
  if (!current) return;
  const [outer, inner] = [row, current].map((element) => element.getBoundingClientRect());
  row.scrollLeft += inner.left + inner.width / 2 - (outer.left + outer.width / 2);
}

export default function connect({ data, setStateValue }) {
  const tab = (globalThis.dpcolorTab ??= {});
  if (data.link !== undefined) {
    if (!tab.linked) writeFirstLink(data.link);
    tab.linked = true;
    return;
  }

  if (data.forgotten) return location.replace(location.pathname + stillEmbedded(""));
  // The page shows what a lost session sent. The link and the cookie bring all of it back.
  if (data.session !== (tab.session ??= data.session)) return location.reload();

  tab.send = setStateValue;
  if (!tab.reportSize) {
    keepOneEntryAPage(data.onwardMark);
    tab.heard = connectClicker((press) => tab.send("press", press));
    addEventListener("click", (event) => followPageLink(event, data.onwardMark), true);
    addEventListener("click", openSidebar);
    watchConnection(() => tab.send("reconnected", Date.now()));
    addEventListener("pointerdown", hoverUnderFinger, true);
    addEventListener("resize", () => {
      clearTimeout(tab.resizing);
      tab.resizing = setTimeout(() => tab.reportSize(), 200);
    });
  }
  document.cookie = data.cookie;
  tab.heard(data.heard);
  tab.reportSize = () => {
    if (data.presenting && windowScale() !== data.scale) setStateValue("scale", windowScale());
    const narrow = innerWidth <= NARROW_WINDOW;
    if (narrow !== data.narrow) setStateValue("narrow", narrow);
  };
  tab.reportSize();
  if (tab.navigation !== data.navigation) setTimeout(showCurrentPage, 300);
  tab.navigation = data.navigation;
}
