// Moving and tapping a network. A mouse drags it. One finger scrolls the page, and two move and zoom the network.

const SLIP = 4; // How far a mouse may move during a click, in pixels.

export function hearGestures(network) {
  const { element } = network;
  let pressed, start, last;

  // A grip is the point that is held, and how far apart the fingers are.
  const hold = (grip) => {
    start ??= { world: network.worldPoint(grip), zoom: network.view[2], span: grip.span };
    last = network.viewWith(start.world, grip, (start.zoom * grip.span) / start.span);
    network.preview(last);
  };
  const letGo = () => {
    if (start) network.move(last);
    start = null;
  };

  const mouseGrip = ({ clientX, clientY }) => ({ clientX, clientY, span: 1 });
  element.addEventListener("pointerdown", (down) => {
    pressed = down;
    if (down.pointerType !== "mouse" || down.button) return;
    element.setPointerCapture(down.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    if (event.pointerType !== "mouse" || !element.hasPointerCapture(event.pointerId)) return;
    if (pressed) {
      if (Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < SLIP) return;
      hold(mouseGrip(pressed));
      pressed = null;
    }
    hold(mouseGrip(event));
  });
  element.addEventListener("pointerup", ({ pointerType }) => pointerType === "mouse" && letGo());
  element.addEventListener("click", () => pressed && network.pick(pressed));

  const pinch = (event) => {
    if (event.targetTouches.length !== 2 || !event.cancelable) return;
    event.preventDefault();
    const [a, b] = event.targetTouches;
    const span = Math.max(Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY), 1);
    hold({ clientX: (a.clientX + b.clientX) / 2, clientY: (a.clientY + b.clientY) / 2, span });
  };
  for (const type of ["touchstart", "touchmove"]) element.addEventListener(type, pinch, { passive: false });
  for (const type of ["touchend", "touchcancel"]) element.addEventListener(type, letGo);
}
