// The spacecraft's path, as the view of the orbit and the map both draw it.

/** @typedef {{time: number, light: number, coordinates: number[]}} TrackPlan */
/** @typedef {(path: Path2D, index: number) => void} Tracer adds the piece that ends at a sample */

/** A canvas strokes many short paths far faster than one long path that crosses itself. */
const PIECES_PER_STROKE = 64;
const REACH_PX = 24;

class Track {
  /** @type {Entry[]} */
  entries = [
    { name: "sunlit", colour: "sunlit", shown: true },
    { name: "in shadow", colour: "shadowed", shown: true },
  ];

  /**
   * @param {TrackPlan} plan
   * @param {Figure} figure
   */
  constructor(plan, figure) {
    this.timeS = columns[plan.time];
    this.light = columns[plan.light];
    this.coordinates = plan.coordinates.map((index) => columns[index]);
    /** Where the figure last drew each sample. */
    this.x = new Float64Array(this.timeS.length);
    this.y = new Float64Array(this.timeS.length);
    if (this.light.some((factor) => factor < 0.5)) figure.addLegend(this.entries);
  }

  /** @type {(index: number) => Pair} */
  pixel(index) {
    return [this.x[index], this.y[index]];
  }

  /** @type {(index: number) => Entry} */
  entryAt(index) {
    return this.entries[this.light[index] < 0.5 ? 1 : 0];
  }

  /**
   * Draws the part within the time in view, more thinly the more turns it has.
   * @param {Pen} pen
   * @param {Tracer} trace
   */
  draw(pen, trace) {
    const [first, last] = indicesAcross(this.timeS, shared.time.view);
    pen.lineWidth = last - first > 1500 ? 0.8 : 1.6;
    pen.globalAlpha = clamp(Math.sqrt(2500 / (last - first)), 0.3, 1);
    const colours = new Map(this.entries.map((entry) => [entry, colour(entry.colour)]));
    for (let index = first + 1; index <= last;) {
      const [path, entry] = [new Path2D(), this.entryAt(index)];
      const end = Math.min(index + PIECES_PER_STROKE, last);
      for (; index <= end && this.entryAt(index) === entry; index++) {
        if (!Number.isNaN(this.x[index - 1] + this.x[index])) trace(path, index);
      }
      pen.strokeStyle = colours.get(entry);
      if (entry.shown) pen.stroke(path);
    }
    pen.globalAlpha = 1;
  }

  /**
   * @param {Pen} pen
   * @param {(index: number) => boolean} isSeen
   */
  drawEnds(pen, isSeen) {
    const [first, last] = [0, this.timeS.length - 1];
    const [start, end] = this.timeS[first] < 0 ? [last, first] : [first, last];
    const inView = indicesAcross(this.timeS, shared.time.view);
    if (inView.includes(start) && isSeen(start)) drawLabel(pen, this.pixel(start), "start", -11);
    if (inView.includes(end) && isSeen(end) && end !== start)
      drawLabel(pen, this.pixel(end), "end", 12);
  }

  /** @type {(pen: Pen, timeS: number) => void} */
  drawCursor(pen, timeS) {
    const index = nearest(this.timeS, timeS);
    // Between the arcs of a thinned path there is no place to mark.
    const before = Math.max(firstFrom(this.timeS, timeS) - 1, 0);
    if (!Number.isNaN(this.x[before])) drawMarker(pen, this.pixel(index), "series-3");
  }

  /**
   * @param {Pair} pointer
   * @param {(index: number) => boolean} isSeen
   * @returns {number | null} the sample in view that is nearest on the screen, if it is near
   */
  indexNear([x, y], isSeen) {
    const [first, last] = indicesAcross(this.timeS, shared.time.view);
    let [best, least] = [null, REACH_PX ** 2];
    for (let index = first; index <= last; index++) {
      const squared = (this.x[index] - x) ** 2 + (this.y[index] - y) ** 2;
      if (squared < least && this.entryAt(index).shown && isSeen(index))
        [best, least] = [index, squared];
    }
    return best;
  }
}

/**
 * Marks and names a place.
 * @param {Pen} pen
 * @param {Pair} place
 * @param {string} text
 * @param {number} belowPx
 */
function drawLabel(pen, [x, y], text, belowPx) {
  drawMarker(pen, [x, y], "text");
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineWidth: 3 });
  const textX = Math.min(x, pen.canvas.clientWidth - pen.measureText(text).width / 2);
  pen.strokeText(text, textX, y + belowPx);
  pen.fillText(text, textX, y + belowPx);
}
