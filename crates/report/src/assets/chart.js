// Quantities against the page's time.

/** A force fades to nothing at a shadow's edge, and the axis need not follow it all the way. */
const DECADES_BELOW_PEAK = 4;
/** The same for a magnitude, which fades in thick air at the horizon. */
const MAGNITUDES_BELOW_PEAK = 2.5 * DECADES_BELOW_PEAK;

class Chart extends Plane {
  /**
   * @param {HTMLElement} element
   * @param {{unit: string, axis: string, series: any[], levels: [string, number][]}} plan
   */
  constructor(element, { unit, axis, series, levels }) {
    super(
      element,
      axis === "logarithmic" ? "chart tall" : "chart",
      shared.time,
      new Extent([0, 1], 0),
    );
    this.unit = unit;
    this.levels = levels;
    this.isLogarithmic = axis === "logarithmic";
    this.isReversed = axis === "magnitude";
    this.series = series.map((plan, index) => new Series(plan, index, axis));
    if (series.length > 1) this.addLegend(this.series);
  }

  /** @returns {Series[]} */
  get shown() {
    return this.series.filter((series) => series.shown);
  }

  /** Fits the vertical axis to what is in view, unless the reader has chosen a part of it. */
  fit() {
    if (this.up.isZoomed) return;
    let [least, greatest] = [Infinity, -Infinity];
    for (const series of this.shown) {
      const [low, high] = series.valuesWithin(this.across.view);
      least = Math.min(least, this.isLogarithmic ? Math.max(low, high - DECADES_BELOW_PEAK) : low);
      greatest = Math.max(
        greatest,
        this.isReversed ? Math.min(high, low + MAGNITUDES_BELOW_PEAK) : high,
      );
    }
    if (least > greatest) return;
    for (const [, level] of this.levels) {
      // A level far from the values would flatten them.
      const reach = 2 * (greatest - least);
      if (level < least - reach || level > greatest + reach) continue;
      [least, greatest] = [Math.min(least, level), Math.max(greatest, level)];
    }
    // Rounding errors should look like a level line, not like a signal.
    const size = Math.max(this.isLogarithmic ? 1 : 0, -least, greatest);
    const isLevel = greatest - least < Math.max(1e-11 * size, 1e-13);
    const levelMargin = this.isLogarithmic || size < 1e-13 ? 1 : 1e-3 * size;
    const margin = isLevel ? levelMargin : 0.05 * (greatest - least);
    this.up = new Extent(
      [least - margin, greatest + margin],
      Math.max(1e-12 * size, 1e-6 * margin),
    );
  }

  /** @param {Pen} pen */
  draw(pen) {
    this.box = { left: 62, top: 14, width: this.width - 64, height: this.height - 36 };
    this.fit();
    const ticks = this.isLogarithmic ? logarithmicTicks : linearTicks;
    const up = ticks(this.up.view, this.box.height / 26);
    this.drawAxes(pen, timeTicks(this.across.view, this.box.width), up);
    this.clip(pen);
    for (const series of this.shown) series.draw(pen, this);

    Object.assign(pen, { strokeStyle: colour("text"), fillStyle: colour("text"), lineWidth: 1 });
    pen.setLineDash([4, 4]);
    for (const [name, level] of this.levels) {
      const y = Math.round(this.yOf(level)) + 0.5;
      this.rule(pen, [0, y], [this.width, y]);
      pen.fillText(name, this.box.left + 6, y + (y < this.box.top + 16 ? 9 : -8));
    }
  }

  /** @type {(pen: Pen, from: Pair, to: Pair) => void} */
  rule(pen, from, to) {
    pen.beginPath();
    pen.moveTo(...from);
    pen.lineTo(...to);
    pen.stroke();
  }

  /** @type {(pen: Pen, timeS: number) => void} */
  drawCursor(pen, timeS) {
    this.clip(pen);
    pen.strokeStyle = colour("muted");
    this.rule(pen, [this.xOf(timeS), 0], [this.xOf(timeS), this.height]);
    for (const series of this.shown) {
      const index = nearest(series.lower.x, timeS);
      for (const { x, y } of new Set([series.lower, series.upper])) {
        drawMarker(pen, [this.xOf(x[index]), this.yOf(y[index])], series.colour);
      }
    }
  }

  /** @type {(value: number) => string} with the digits that the axis can tell apart */
  format(value) {
    if (this.isLogarithmic) return formatNumber(10 ** value, 4);
    const digits = 4 + Math.ceil(Math.log10(Math.abs(value) / this.up.width));
    return formatNumber(value, Math.max(digits, 3));
  }

  /** @type {(pointer: Pair) => Reading | null} */
  read(pointer) {
    if (!this.shown.length) return null;
    const { x } = this.shown[0].lower;
    const timeS = x[nearest(x, this.valuesAt(pointer)[0])];
    /** @type {(series: Series) => [string, string, string]} */
    const row = (series) => {
      const index = nearest(series.lower.x, timeS);
      const values = new Set([series.lower, series.upper].map(({ y }) => this.format(y[index])));
      const unit = values.has("none") ? "" : this.unit;
      // The nearest dot of another series may belong to another time altogether.
      const isFar = series.dots && Math.abs(this.xOf(series.lower.x[index]) - this.xOf(timeS)) > 4;
      return [series.name, isFar ? "none" : `${[...values].join(" to ")} ${unit}`, series.colour];
    };
    return { timeS, rows: this.shown.map(row) };
  }

  /** @type {(factor: number, about: Pair) => void} */
  zoom(factor, about) {
    const [across, up] = this.sharesAt(about);
    this.across.zoom(factor, across);
    if (factor < 1) this.up.zoom(factor, up);
    this.changed();
  }

  /** @param {Box} selection */
  select({ left, top, width, height }) {
    const [from, to] = [this.valuesAt([left, top]), this.valuesAt([left + width, top + height])];
    this.across.show(from[0], to[0]);
    this.up.show(from[1], to[1]);
    this.changed();
  }
}
