// Starts the course on the Lessons page. The server keeps the link; see ui/lessons/course_mount.py.
import { el } from "../../viewer/web/base.js";
import { Course } from "./course.js";

const mounts = new WeakMap();

function linkTo(place) {
  const address = new URL(location);
  address.searchParams.set("lesson", place);
  address.searchParams.delete("answer");
  return address;
}

export default function start({ data, parentElement, setStateValue }) {
  if (!mounts.has(parentElement)) {
    const mount = { root: parentElement.appendChild(el("div")), serial: data.serial };
    const onMove = (place, from) => {
      if (!mount.stage) {
        // The app's own pushState keeps one history entry a page. Here, Back should go back one screen.
        history.replaceState(history.state, "", linkTo(from));
        History.prototype.pushState.call(history, history.state, "", linkTo(place));
      }
      mount.send("moved", { place, serial: ++mount.serial });
    };
    mount.course = new Course(mount.root, data.course, { onMove, inApp: true });
    mounts.set(parentElement, mount);
  }
  const mount = Object.assign(mounts.get(parentElement), { send: setStateValue });
  // While presenting, the app has the keys and its own Back and Next.
  mount.root.classList.toggle("co-presenting", Boolean(data.stage));
  mount.course.hearKeys(!data.stage);
  // An answer to an earlier move must not undo a later one.
  if (data.serial >= mount.serial || data.stage !== mount.stage) {
    if (data.stage && !data.answer) mount.course.pin(data.place, data.moment);
    else mount.course.open(data.place, data.answer);
  }
  mount.stage = data.stage;
  return () => {
    if (parentElement.isConnected) return; // Streamlit also cleans up after a call that a later one overtook.
    mount.course.destroy();
    mount.root.remove();
    mounts.delete(parentElement);
  };
}
