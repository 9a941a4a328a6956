// What all plots have: two canvases, a legend, buttons and a read-out.

/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {{left: number, top: number, width: number, height: number}} Box */
/** @typedef {{name: string, colour: string, shown: boolean}} Entry */
/** @typedef {{timeS: number, rows: [string, string, string?][]}} Reading label, value and colour */

/** What links the plots. */
const shared = {
  time: new Extent(data.clock.span, 0.01),
  /** @type {number | null} */
  cursorS: null,
  dragPans: false,
  /** @type {Figure[]} */
  figures: [],
  frame: 0,
};

/** Draws what has changed, once in the next frame. */
function requestDrawing() {
  shared.frame ||= requestAnimationFrame(() => {
    shared.frame = 0;
    for (const figure of shared.figures) figure.refresh();
  });
}

/**
 * @param {string} name of a variable in colours.css
 * @returns {string}
 */
function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/**
 * Adds an element. Text enters the document only here, and never as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {string} [className]
 * @param {string} [text]
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function append(parent, tag, className = "", text = "") {
  const element = Object.assign(document.createElement(tag), { className, textContent: text });
  return parent.appendChild(element);
}

/**
 * @param {Pen} pen
 * @param {Pair} center
 * @param {string} fill the colour's name
 */
function drawMarker(pen, [x, y], fill) {
  pen.beginPath();
  pen.arc(x, y, 4, 0, 2 * Math.PI);
  Object.assign(pen, { fillStyle: colour(fill), strokeStyle: colour("card"), lineWidth: 1.5 });
  pen.fill();
  pen.stroke();
}

/** A plot overrides the methods from `isZoomed` on, which do nothing here. */
class Figure {
  width = 0;
  height = 0;
  /** @type {Pair | null} */
  pointer = null;
  /** @type {Box | null} */
  selection = null;
  /** The time in view when it was drawn, or null if it must be drawn anew. @type {Pair | null} */
  drawnTime = null;

  /**
   * @param {HTMLElement} element
   * @param {string} kind
   */
  constructor(element, kind) {
    const title = element.textContent;
    const buttons = append(element, "div", "buttons");
    /** @type {[string, string, () => void][]} */
    const actions = [
      ["+", "Zoom in", () => this.zoom(2, this.middle)],
      ["−", "Zoom out", () => this.zoom(0.5, this.middle)],
      ["↺", "Reset", () => this.reset()],
    ];
    for (const [text, label, onclick] of actions) {
      Object.assign(append(buttons, "button", "", text), {
        title: label,
        ariaLabel: label,
        onclick,
      });
    }
    this.stage = append(element, "div", `stage ${kind}`);
    this.canvas = append(this.stage, "canvas");
    // The cursor has its own canvas, so that moving it draws no curve again.
    this.overlay = append(this.stage, "canvas", "overlay");
    Object.assign(this.overlay, { tabIndex: 0, role: "img", ariaLabel: title });
    this.readout = append(this.stage, "div", "readout");
    this.legend = append(element, "div", "legend");
    listenToPointers(this);
    listenToWheelAndKeys(this);
    new ResizeObserver(() => this.changed()).observe(this.stage);
  }

  /** @returns {Pair} */
  get middle() {
    return [this.width / 2, this.height / 2];
  }

  /** @param {Entry[]} entries */
  addLegend(entries) {
    for (const entry of entries) {
      const button = append(this.legend, "button");
      append(button, "i").style.background = `var(--${entry.colour})`;
      append(button, "span", "", entry.name);
      button.ariaPressed = "true";
      button.onclick = () => {
        entry.shown = !entry.shown;
        button.ariaPressed = String(entry.shown);
        this.changed();
      };
    }
  }

  changed() {
    this.drawnTime = null;
    requestDrawing();
  }

  /** @param {Pair | null} pointer */
  point(pointer) {
    for (const figure of shared.figures) figure.pointer = figure === this ? pointer : null;
    shared.cursorS = pointer && (this.read(pointer)?.timeS ?? null);
    requestDrawing();
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @returns {Pen} for the canvas, cleared, in CSS pixels
   */
  freshPen(canvas) {
    canvas.width = Math.round(this.width * devicePixelRatio);
    canvas.height = Math.round(this.height * devicePixelRatio);
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    const font = `11px ${getComputedStyle(document.body).fontFamily}`;
    return Object.assign(pen, { font, lineJoin: "round", lineCap: "round" });
  }

  refresh() {
    [this.width, this.height] = [this.stage.clientWidth, this.stage.clientHeight];
    if (this.drawnTime !== shared.time.view) this.draw(this.freshPen(this.canvas));
    this.drawnTime = shared.time.view;
    const pen = this.freshPen(this.overlay);
    if (this.selection) {
      const { left, top, width, height } = this.selection;
      Object.assign(pen, { fillStyle: colour("series-0"), globalAlpha: 0.2 });
      pen.fillRect(left, top, width, height);
    } else if (shared.cursorS !== null) this.drawCursor(pen, shared.cursorS);
    this.showReading(this.pointer && this.read(this.pointer));
  }

  /** @param {Reading | null} reading */
  showReading(reading) {
    this.readout.hidden = !reading;
    if (!reading) return;
    this.readout.replaceChildren();
    append(this.readout, "b", "", formatDate(reading.timeS));
    for (const [label, value, name] of [
      ["elapsed", formatElapsed(reading.timeS, 1)],
      ...reading.rows,
    ]) {
      const cell = append(this.readout, "span", "label");
      if (name) append(cell, "i").style.background = `var(--${name})`;
      cell.append(label);
      append(this.readout, "span", "value", value);
    }
    const [x, width] = [this.pointer[0], this.readout.offsetWidth];
    const left = x > this.width / 2 ? x - width - 14 : x + 14;
    this.readout.style.left = `${clamp(left, 0, this.width - width)}px`;
  }

  /** @param {Pair} move of the arrow keys */
  nudge(move) {
    this.pan(move);
  }

  /** @returns {boolean} */
  get isZoomed() {
    return false;
  }

  /** @type {(pen: Pen) => void} */
  draw(pen) {}
  /** @type {(pen: Pen, timeS: number) => void} */
  drawCursor(pen, timeS) {}
  /** @type {(pointer: Pair) => Reading | null} */
  read(pointer) {
    return null;
  }
  /** @type {(factor: number, about: Pair) => void} */
  zoom(factor, about) {}
  /** @type {(move: Pair) => void} */
  pan(move) {}
  /** @type {(corner: Pair, pointer: Pair, move: Pair) => void} */
  drag(corner, pointer, move) {}
  /** @type {(selection: Box) => void} */
  select(selection) {}
  /** @type {() => void} */
  reset() {}
}
