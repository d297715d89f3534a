// Back and Forward move by one page, and each entry keeps its own link.

// The query of an address. Streamlit keeps an embedded app's own parameters only in the links that it writes itself.
export function stillEmbedded(query) {
  const parameters = new URLSearchParams(query);
  for (const [name, value] of new URLSearchParams(location.search))
    if (["embed", "embed_options"].includes(name.toLowerCase())) parameters.append(name, value);
  return String(parameters) && `?${parameters}`;
}

// A framing host hears of it in the message that Streamlit sends for each later link.
export function writeFirstLink(query) {
  history.replaceState(history.state, "", location.pathname + stillEmbedded(query));
  if (parent !== window)
    parent.postMessage({ stCommVersion: 1, type: "SET_QUERY_PARAM", queryParams: location.search }, "*");
}

// Streamlit adds a history entry for each change of the link. Only a move to another page should,
// and not when the app redirects, or Back would lead straight forward again.
export function keepOneEntryAPage(onwardMark) {
  let last = "arrived";
  for (const type of ["pointerdown", "keydown", "click", "input", "drop"])
    addEventListener(type, () => (last = "acted"), true);
  addEventListener("popstate", (event) => event.isTrusted && (last = "returned"));

  const [push, replace] = [history.pushState.bind(history), history.replaceState.bind(history)];
  // Back and Forward arrive at a finished link, which a late answer to an earlier press would overwrite.
  history.replaceState = (...entry) => {
    if (last !== "returned" || new URL(location).searchParams.has(onwardMark)) replace(...entry);
  };
  history.pushState = (state, title, address) => {
    if (last === "acted" && new URL(address, location).pathname !== location.pathname) push(state, title, address);
    else history.replaceState(state, title, address);
  };
}

// Streamlit's own links write the next page's parameters into this page's entry before they leave it.
export function followPageLink(event, onwardMark) {
  const link = event.target.closest?.("nav.pages a, a[data-page], [data-testid=stPageLink] a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  const address = new URL(`./${link.getAttribute("href")}`, location); // Streamlit's is "" for Explore.
  if (address.pathname === location.pathname) return;
  // The navigation's parameters are for a new tab. This tab's session already has the whole view.
  address.search = stillEmbedded(link.closest("nav.pages") ? "" : address.search);
  address.searchParams.set(onwardMark, "1");
  History.prototype.pushState.call(history, {}, "", address);
  dispatchEvent(new PopStateEvent("popstate"));
}
