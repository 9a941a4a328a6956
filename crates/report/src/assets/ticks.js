// The part of an axis that is in view, and its ticks.

/** @typedef {{marks: [number, string][], note?: string}} Ticks */

/** A view that stays within a whole range. */
class Extent {
  /**
   * @param {Pair} whole
   * @param {number} narrowest
   */
  constructor(whole, narrowest) {
    this.whole = whole;
    /** @type {Pair} */
    this.view = whole;
    this.narrowest = narrowest;
  }

  /** @returns {number} */
  get width() {
    return this.view[1] - this.view[0];
  }

  /** @returns {boolean} */
  get isZoomed() {
    return this.view !== this.whole;
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  show(from, to) {
    const [least, greatest] = this.whole;
    const width = Math.max(Math.abs(to - from), this.narrowest);
    const start = clamp((from + to - width) / 2, least, greatest - width);
    this.view = width < (greatest - least) * (1 - 1e-9) ? [start, start + width] : this.whole;
  }

  /**
   * @param {number} factor above 1 to zoom in
   * @param {number} share how far along the view the point that stays lies
   */
  zoom(factor, share) {
    const width = Math.max(this.width / factor, this.narrowest);
    const start = this.view[0] + share * (this.width - width);
    this.show(start, start + width);
  }

  /** @param {number} share of the view's width */
  pan(share) {
    this.show(this.view[0] + share * this.width, this.view[1] + share * this.width);
  }

  reset() {
    this.view = this.whole;
  }
}

/**
 * @param {number} least
 * @returns {number} the next of 1, 2, 5, 10 and so on
 */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/**
 * @param {Pair} range
 * @param {number} step
 * @param {(value: number) => string} label
 * @returns {Ticks}
 */
function multiples([from, to], step, label) {
  const first = Math.ceil(from / step);
  const length = clamp(Math.floor(to / step) - first + 1, 0, 100);
  const values = Array.from({ length }, (_, index) => (first + index) * step);
  return { marks: values.map((value) => [value, label(value)]) };
}

/**
 * Labels that would be long count from a base, which the note gives.
 * @param {Pair} range
 * @param {number} most
 * @returns {Ticks}
 */
function linearTicks(range, most) {
  const step = roundStep((range[1] - range[0]) / most);
  /** @type {(value: number) => string} */
  const label = (value) => formatNumber(Math.round(value / step) * step, 14);
  const plain = multiples(range, step, label);
  if (plain.marks.every(([, text]) => text.length <= 8)) return plain;
  const base = plain.marks[0][0];
  const { marks } = multiples(range, step, (value) => `+${label(value - base)}`);
  return { marks, note: `from ${label(base)}` };
}

/**
 * @param {Pair} exponents
 * @param {number} most
 * @returns {Ticks}
 */
function logarithmicTicks(exponents, most) {
  const decades = exponents[1] - exponents[0];
  if (decades < 2) {
    const { marks, note } = linearTicks([10 ** exponents[0], 10 ** exponents[1]], most / 2);
    return { marks: marks.map(([value, text]) => [Math.log10(value), text]), note };
  }
  /** @type {(exponent: number) => string} */
  const label = (exponent) => (exponent ? `1e${exponent}`.replace("-", "−") : "1");
  return multiples(exponents, Math.ceil(decades / most), label);
}

/**
 * @param {Pair} rangeS
 * @param {number} pixels
 * @returns {Ticks}
 */
function timeTicks(rangeS, pixels) {
  const sixtieths = [1, 2, 5, 10, 15, 30];
  const stepsS = [
    ...[0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, ...sixtieths],
    ...sixtieths.map((minutes) => 60 * minutes),
    ...[1, 2, 3, 6, 12].map((hours) => 3600 * hours),
    ...[1, 10, 100, 1e3, 1e4, 1e5].flatMap((days) => [1, 2, 5].map((it) => 86400 * days * it)),
  ];
  for (const stepS of stepsS) {
    const stepPx = (pixels * stepS) / (rangeS[1] - rangeS[0]);
    if (stepPx < 50) continue;
    const ticks = multiples(rangeS, stepS, (seconds) => formatElapsed(seconds, stepS));
    if (!ticks.marks.some(([, label]) => 9 * label.length > stepPx)) return ticks;
  }
  return { marks: [] };
}

/**
 * @param {Pair} rangeDeg
 * @param {number} most
 * @returns {Ticks}
 */
function degreeTicks(rangeDeg, most) {
  const least = (rangeDeg[1] - rangeDeg[0]) / most;
  const step = least < 10 ? roundStep(least) : ([15, 30, 60].find((it) => it >= least) ?? 90);
  return multiples(rangeDeg, step, (value) => `${formatNumber(value, 8)}°`);
}
