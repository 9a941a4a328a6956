// One quantity of a chart. If it is thinned, it is a band between its least and greatest values.

/** @typedef {{x: Float64Array, y: Float64Array}} Points */
/** @typedef {{x: number, y: number}} PointColumns */
/** @typedef {{lows: Pair[], highs: Pair[]}} Stretch */

/** A wave shorter than this would draw a moiré, so it is drawn as its envelope. */
const SHORTEST_WAVE_PX = 3;
/** A strip of an envelope must hold a whole orbit, in which an element has up to three peaks. */
const PEAKS_PER_STRIP = 3.3;

class Series {
  shown = true;

  /**
   * @param {{name: string, dots: boolean, lower: PointColumns, upper: PointColumns}} plan
   * @param {number} index picks the colour
   * @param {string} axis
   */
  constructor({ name, dots, lower, upper }, index, axis) {
    /** @type {(it: PointColumns) => Points} */
    const points = ({ x, y }) => ({
      x: columns[x],
      y: axis === "logarithmic" ? columns[y].map(Math.log10) : columns[y],
    });
    this.name = name;
    this.dots = dots;
    this.colour = `series-${index % 12}`;
    /** A line breaks at a jump this large: an angle that wraps, or a force that a shadow ends. */
    this.leap = { angle: 180, logarithmic: 1 }[axis] ?? Infinity;
    this.lower = points(lower);
    this.upper = lower.x === upper.x && lower.y === upper.y ? this.lower : points(upper);
  }

  /**
   * @param {Pair} rangeS
   * @returns {Pair} the least and the greatest value in that time
   */
  valuesWithin(rangeS) {
    let [least, greatest] = [Infinity, -Infinity];
    const [first, last] = indicesAcross(this.lower.x, rangeS);
    for (let index = first; index <= last; index++) {
      if (this.lower.y[index] < least) least = this.lower.y[index];
      if (this.upper.y[index] > greatest) greatest = this.upper.y[index];
    }
    return [least, greatest];
  }

  /**
   * @param {Pair} indices
   * @returns {number} how many peaks lie between them
   */
  peaks([first, last]) {
    let [count, rises] = [0, false];
    for (let index = first; index < last; index++) {
      const change = this.lower.y[index + 1] - this.lower.y[index];
      if (change > 0) rises = true;
      else if (change !== 0 && rises) [count, rises] = [count + 1, false];
    }
    return count;
  }

  /**
   * The extremes in each strip of the screen, as a pair of lines for each stretch without a gap.
   * @param {Plane} plane
   * @param {Pair} indices
   * @param {number} stripPx
   * @returns {Stretch[]}
   */
  stretches(plane, [first, last], stripPx) {
    const { lower, upper } = this;
    const stretches = [];
    let stretch = null;
    for (let index = first; index <= last;) {
      const strip = Math.floor(plane.xOf(lower.x[index]) / stripPx);
      let [low, high] = [index, index];
      while (++index <= last && plane.xOf(lower.x[index]) < (strip + 1) * stripPx) {
        if (lower.y[index] < lower.y[low] || Number.isNaN(lower.y[low])) low = index;
        if (upper.y[index] > upper.y[high] || Number.isNaN(upper.y[high])) high = index;
      }
      if (Number.isNaN(lower.y[low])) stretch = null;
      else {
        if (!stretch) stretches.push((stretch = { lows: [], highs: [] }));
        stretch.lows.push([plane.xOf(lower.x[low]), plane.yOf(lower.y[low])]);
        stretch.highs.push([plane.xOf(upper.x[high]), plane.yOf(upper.y[high])]);
      }
      // A long gap may have only its ends, and they may lie in strips that have values.
      const skipsStrip = plane.xOf(lower.x[index]) >= (strip + 2) * stripPx;
      if (skipsStrip && Number.isNaN(lower.y[index - 1])) stretch = null;
    }
    return stretches;
  }

  /** @type {(pen: Pen, plane: Plane) => void} */
  draw(pen, plane) {
    const indices = indicesAcross(this.lower.x, plane.across.view);
    const wavePx = plane.box.width / this.peaks(indices);
    Object.assign(pen, { strokeStyle: colour(this.colour), fillStyle: colour(this.colour) });
    pen.lineWidth = wavePx < 20 ? 1.1 : 1.5;
    // Far apart, samples should not pass for a curve that is known between them.
    const isSparse = indices[1] - indices[0] < plane.box.width / 16;
    if (this.dots || isSparse) this.drawDots(pen, plane, indices);
    if (this.dots) return;
    if (this.upper !== this.lower) this.drawBand(pen, this.stretches(plane, indices, 4));
    else if (wavePx < SHORTEST_WAVE_PX) {
      this.drawBand(pen, this.stretches(plane, indices, Math.max(PEAKS_PER_STRIP * wavePx, 4)));
    } else this.drawLine(pen, plane, indices);
  }

  /** @type {(pen: Pen, plane: Plane, indices: Pair) => void} */
  drawDots(pen, plane, [first, last]) {
    const radius = last - first > plane.box.width / 4 ? 1.3 : 2.5;
    for (const { x, y } of new Set([this.lower, this.upper])) {
      for (let index = first; index <= last; index++) {
        pen.beginPath();
        pen.arc(plane.xOf(x[index]), plane.yOf(y[index]), radius, 0, 2 * Math.PI);
        pen.fill();
      }
    }
  }

  /** @type {(pen: Pen, plane: Plane, indices: Pair) => void} */
  drawLine(pen, plane, [first, last]) {
    const { x, y } = this.lower;
    /** @type {Pair} */
    let drawn = [NaN, NaN];
    pen.beginPath();
    for (let index = first; index <= last; index++) {
      if (Number.isNaN(y[index])) continue;
      /** @type {Pair} */
      const pixel = [plane.xOf(x[index]), plane.yOf(y[index])];
      const jump = Math.abs(y[index] - y[index - 1]);
      if (!(jump < this.leap)) {
        pen.moveTo(...pixel);
        drawn = [NaN, NaN];
      } else if (!(distance(pixel, drawn) < 0.4)) pen.lineTo(...(drawn = pixel));
    }
    pen.stroke();
  }

  /** @type {(pen: Pen, stretches: Stretch[]) => void} */
  drawBand(pen, stretches) {
    pen.lineWidth = 1.25;
    for (const { lows, highs } of stretches) {
      pen.beginPath();
      for (const pixel of [...highs, ...lows.reverse()]) pen.lineTo(...pixel);
      pen.lineTo(highs[0][0] - 0.1, highs[0][1]);
      pen.globalAlpha = 0.25;
      pen.fill();
      pen.globalAlpha = 1;
      pen.stroke();
    }
  }
}
