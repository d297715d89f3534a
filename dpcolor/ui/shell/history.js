/* exported keepOneEntryAPage, followPageLink */
// Back and Forward move by one page, and each entry keeps its own link.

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

// Streamlit's own links write the next page's parameters into this page's entry before they leave it.
function followPageLink(event) {
  const link = event.target.closest?.("nav.pages a, a[data-page], [data-testid=stPageLink] a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  const { pathname, search } = new URL(`./${link.getAttribute("href")}`, location); // Streamlit's is "" for Explore.
  if (pathname === location.pathname) return;
  // The navigation's parameters are for a new tab. This tab's session already has the whole view.
  History.prototype.pushState.call(history, {}, "", pathname + (link.closest("nav.pages") ? "" : search));
  dispatchEvent(new PopStateEvent("popstate"));
}
