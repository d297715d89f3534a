// The bridge to Streamlit. Large content comes once, as named parcels; see ui/widgets/viewer_mount.py.
import { decodeDrawing, decodeFrames, el, loadLibrary } from "./base.js";
import { Explorer } from "./explorer.js";
import { Panels, Picture } from "./panels.js";
import { Replay, decodeReplay } from "./replay.js";

const VIEWS = { explorer: Explorer, panels: Panels, picture: Picture, replay: Replay };
const DECODERS = {
  library: loadLibrary,
  drawing: (text) => decodeDrawing(JSON.parse(text)),
  frames: (text) => decodeFrames(JSON.parse(text)),
  replay: (text) => decodeReplay(JSON.parse(text)),
};
const PARCELS_KEPT = 48;
const parcels = (globalThis.dpcolorParcels ??= new Map());
const mounts = new WeakMap();

function openParcels({ needs, parcels: arrived }) {
  for (const id of needs) {
    const content = parcels.get(id) ?? (id in arrived ? DECODERS[id.split(":")[0]](arrived[id]) : undefined);
    parcels.delete(id);
    if (content) parcels.set(id, content);
  }
  const oldestFirst = [...parcels.keys()].filter((id) => !id.startsWith("library"));
  for (const id of oldestFirst.slice(0, -PARCELS_KEPT)) parcels.delete(id);
  return needs.filter((id) => !parcels.has(id));
}

// Tells the style sheet how far down the page a view starts, so that it can fill the rest of the window.
function watchTop(root) {
  const measure = () => {
    let top = 0;
    for (let node = root; node; node = node.offsetParent) top += node.offsetTop;
    root.style.setProperty("--top", `${top}px`);
  };
  const observer = new ResizeObserver(() => requestAnimationFrame(measure));
  observer.observe(root.closest("[data-testid=stMainBlockContainer]") ?? document.body);
  measure();
  return observer;
}

export default function mountView({ data, parentElement, setStateValue, setTriggerValue }) {
  if (!mounts.has(parentElement))
    mounts.set(parentElement, { root: parentElement.appendChild(el("div")), serial: data.serial });
  const mount = mounts.get(parentElement);
  Object.assign(mount, { send: setStateValue, trigger: setTriggerValue });
  mount.watcher ??= watchTop(mount.root);
  const missing = openParcels(data);
  if (missing.length) setStateValue("missing", { names: missing, asked: Date.now() });
  else {
    const all = (kind) => data.needs.filter((id) => id.startsWith(kind)).map((id) => parcels.get(id));
    const [drawing] = all("drawing");
    mount.root.className = `dp dp-${data.kind}${data.stage ? " dp-presenting" : ""}`;
    if (mount.drawing !== drawing) {
      mount.view?.destroy();
      const emit = (state) => mount.send("moved", { state, serial: ++mount.serial, stage: mount.stage });
      const onSwitch = (name) => mount.trigger("algorithm", name);
      Object.assign(mount, {
        drawing,
        fresh: true,
        view: new VIEWS[data.kind](mount.root, drawing, all("library")[0], emit, onSwitch),
      });
    }
    // An answer to an earlier move must not undo a later one, but a talk's next beat undoes them all.
    const newBeat = data.stage !== mount.stage;
    if (newBeat) mount.view.emitSoon?.cancel();
    const state = mount.fresh || newBeat || data.serial >= mount.serial ? data.state : null;
    mount.view.update({ frames: all("frames"), replay: all("replay")[0], options: data.options, state, newBeat });
    Object.assign(mount, { fresh: false, stage: data.stage });
    mount.root.dataset.settled = data.serial;
  }
  return () => {
    mount.view?.destroy();
    mount.watcher.disconnect();
    mount.root.remove();
    mounts.delete(parentElement);
  };
}
