// A plot with a horizontal and a vertical axis.

class Plane extends Figure {
  /** The area within the axes. @type {Box} */
  box = { left: 0, top: 0, width: 1, height: 1 };
  /** Whether the least value is at the top. */
  isReversed = false;

  /**
   * @param {HTMLElement} element
   * @param {string} kind
   * @param {Extent} across
   * @param {Extent} up
   */
  constructor(element, kind, across, up) {
    super(element, kind);
    this.across = across;
    this.up = up;
  }

  get isZoomed() {
    return this.across.isZoomed || this.up.isZoomed;
  }

  /** @returns {Pair} */
  get middle() {
    return [this.box.left + this.box.width / 2, this.box.top + this.box.height / 2];
  }

  /** @type {(value: number) => number} */
  xOf(value) {
    return this.box.left + (this.box.width * (value - this.across.view[0])) / this.across.width;
  }

  /** @type {(value: number) => number} */
  yOf(value) {
    const share = (value - this.up.view[0]) / this.up.width;
    return this.box.top + this.box.height * (this.isReversed ? share : 1 - share);
  }

  /**
   * @param {Pair} pixel
   * @returns {Pair} how far along each view it lies
   */
  sharesAt([x, y]) {
    const { left, top, width, height } = this.box;
    const down = clamp((y - top) / height, 0, 1);
    return [clamp((x - left) / width, 0, 1), this.isReversed ? down : 1 - down];
  }

  /** @type {(pixel: Pair) => Pair} */
  valuesAt(pixel) {
    const [{ across, up }, [x, y]] = [this, this.sharesAt(pixel)];
    return [across.view[0] + x * across.width, up.view[0] + y * up.width];
  }

  /** @param {Pair} move */
  pan([x, y]) {
    this.across.pan(-x / this.box.width);
    this.up.pan((this.isReversed ? -y : y) / this.box.height);
    this.changed();
  }

  /** @type {(corner: Pair, pointer: Pair) => void} */
  drag(corner, pointer) {
    const { left, top, width, height } = this.box;
    const [x0, x1] = [corner, pointer].map(([x]) => clamp(x, left, left + width));
    const [y0, y1] = [corner, pointer].map(([, y]) => clamp(y, top, top + height));
    const [wide, high] = [Math.abs(x1 - x0), Math.abs(y1 - y0)];
    // A drag that is nearly along one axis leaves the other whole.
    const across = wide > LEAST_DRAG_PX ? { left: Math.min(x0, x1), width: wide } : {};
    const up = high > Math.max(24, wide / 4) ? { top: Math.min(y0, y1), height: high } : {};
    this.selection = "left" in across || "top" in up ? { ...this.box, ...across, ...up } : null;
  }

  reset() {
    this.across.reset();
    this.up.reset();
    this.changed();
  }

  /** @param {Pen} pen */
  clip(pen) {
    pen.beginPath();
    pen.rect(this.box.left, this.box.top, this.box.width, this.box.height);
    pen.clip();
  }

  /**
   * @param {Pen} pen
   * @param {Ticks} across
   * @param {Ticks} up
   */
  drawAxes(pen, across, up) {
    const { left, top, width, height } = this.box;
    Object.assign(pen, { strokeStyle: colour("grid"), fillStyle: colour("muted"), lineWidth: 1 });
    pen.beginPath();
    Object.assign(pen, { textAlign: "center", textBaseline: "top" });
    for (const [value, label] of across.marks) {
      const [x, half] = [Math.round(this.xOf(value)) + 0.5, pen.measureText(label).width / 2];
      pen.moveTo(x, top);
      pen.lineTo(x, top + height);
      pen.fillText(label, Math.min(x, this.width - half), top + height + 6);
    }
    Object.assign(pen, { textAlign: "right", textBaseline: "middle" });
    for (const [value, label] of up.marks) {
      const y = Math.round(this.yOf(value)) + 0.5;
      pen.moveTo(left, y);
      pen.lineTo(left + width, y);
      pen.fillText(label, left - 6, y);
    }
    pen.rect(left + 0.5, top + 0.5, width, height);
    pen.stroke();
    pen.textAlign = "left";
    if (up.note) pen.fillText(up.note, left, top - 7);
  }
}
