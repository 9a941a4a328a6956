// Turns the mouse, touch and keys into a figure's zoom, pan and hover.

/** A shorter drag is a click. */
const LEAST_DRAG_PX = 6;
/** While the page scrolls, a plot that passes under the pointer leaves the wheel alone. */
const SCROLL_PAUSE_MS = 500;
/** @type {Record<string, Pair>} */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

let scrolledAtMs = -Infinity;
addEventListener("scroll", () => (scrolledAtMs = performance.now()));

/** @param {Figure} figure */
function listenToPointers(figure) {
  const surface = figure.overlay;
  /** @type {Map<number, Pair>} */
  const pressed = new Map();
  /** @type {Pair | null} where a drag that selects began */
  let corner = null;

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    /** @type {Pair} */
    const point = [event.offsetX, event.offsetY];
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, point);
    const pans = event.shiftKey || shared.dragPans || pressed.size > 1;
    corner = pans ? null : point;
    figure.selection = null;
    figure.point(point);
  });

  surface.addEventListener("pointermove", (event) => {
    /** @type {Pair} */
    const point = [event.offsetX, event.offsetY];
    const last = pressed.get(event.pointerId);
    if (!last) return figure.point(point);
    pressed.set(event.pointerId, point);
    /** @type {Pair} */
    const move = [point[0] - last[0], point[1] - last[1]];
    const other = [...pressed.values()].find((it) => it !== point);
    if (other) {
      const factor = distance(point, other) / distance(last, other);
      if (factor > 0 && factor < Infinity) figure.zoom(factor, other);
    } else if (corner) figure.drag(corner, point, move);
    else figure.pan(move);
    figure.point(null);
  });

  /** @param {PointerEvent} event */
  const release = (event) => {
    if (figure.selection && event.type === "pointerup") figure.select(figure.selection);
    pressed.delete(event.pointerId);
    corner = figure.selection = null;
    requestDrawing();
  };
  surface.addEventListener("pointerup", release);
  surface.addEventListener("pointercancel", release);
  // A finger leaves as it lifts, and its read-out should stay.
  surface.addEventListener(
    "pointerleave",
    (it) => it.pointerType !== "touch" && figure.point(null),
  );
  surface.addEventListener("dblclick", () => figure.reset());
}

/** @param {Figure} figure */
function listenToWheelAndKeys(figure) {
  /** @param {WheelEvent} event */
  const onWheel = (event) => {
    const isScrolling = performance.now() - scrolledAtMs < SCROLL_PAUSE_MS;
    const canZoom = event.deltaY < 0 || figure.isZoomed;
    if (!event.ctrlKey && (isScrolling || !canZoom)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    figure.zoom(Math.exp(-clamp(pixels, -200, 200) / 300), [event.offsetX, event.offsetY]);
  };
  figure.overlay.addEventListener("wheel", onWheel, { passive: false });

  figure.overlay.addEventListener("keydown", (event) => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) figure.nudge([40 * ARROWS[key][0], 40 * ARROWS[key][1]]);
    else if (key === "+" || key === "=") figure.zoom(2, figure.middle);
    else if (key === "-") figure.zoom(0.5, figure.middle);
    else if (key === "0") figure.reset();
    else return;
    event.preventDefault();
  });
}

/**
 * @param {Pair} first
 * @param {Pair} second
 * @returns {number}
 */
function distance(first, second) {
  return Math.hypot(first[0] - second[0], first[1] - second[1]);
}
