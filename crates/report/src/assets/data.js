// The page's data, and its numbers and times as text.

/** @typedef {[number, number]} Pair */
/** @typedef {{offset: number, steps?: boolean, words: string}} PackedColumn */
/** @typedef {{scale: string, span: Pair, anchors: [number, string][] | null}} Clock */

/** @type {{clock: Clock, plots: any[], columns: PackedColumn[]}} */
const data = JSON.parse(document.getElementById("data").textContent);
const columns = data.columns.map(unpack);

/**
 * Undoes columns.rs.
 * @param {PackedColumn} column
 * @returns {Float64Array}
 */
function unpack({ offset, steps, words }) {
  const text = atob(words);
  const bytes = new DataView(new ArrayBuffer(text.length));
  for (let index = 0; index < text.length; index++) bytes.setUint8(index, text.charCodeAt(index));
  const values = new Float64Array(text.length / 4);
  for (let index = 0; index < values.length; index++) {
    values[index] = offset + bytes.getFloat32(4 * index, true);
    if (steps) offset = values[index];
  }
  return values;
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} greatest
 * @returns {number}
 */
function clamp(value, least, greatest) {
  return Math.min(Math.max(value, least), greatest);
}

/**
 * The index of the first element that is not below a value.
 * @param {Float64Array} ascending
 * @param {number} value
 * @returns {number}
 */
function firstFrom(ascending, value) {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * @param {Float64Array} ascending
 * @param {number} value
 * @returns {number} the index of the element nearest to the value
 */
function nearest(ascending, value) {
  const after = Math.min(firstFrom(ascending, value), ascending.length - 1);
  return after > 0 && value - ascending[after - 1] < ascending[after] - value ? after - 1 : after;
}

/**
 * The first and the last index that a line needs to cross a range.
 * @param {Float64Array} ascending
 * @param {Pair} range
 * @returns {Pair}
 */
function indicesAcross(ascending, [from, to]) {
  const first = Math.max(firstFrom(ascending, from) - 1, 0);
  return [first, Math.min(firstFrom(ascending, to), ascending.length - 1)];
}

/**
 * @param {number} value
 * @param {number} digits the most that are significant
 * @returns {string}
 */
function formatNumber(value, digits) {
  if (Number.isNaN(value)) return "none";
  const rounded = Number(value.toPrecision(clamp(digits, 1, 15)));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e7);
  return (isPlain ? String(rounded) : rounded.toExponential().replace("+", "")).replace(/-/g, "−");
}

/**
 * Elapsed time, such as "3 d 6 h" or "10 min 30 s", or "3 d 06:30:15" where that would be long.
 * @param {number} seconds
 * @param {number} stepS the finest difference that must show
 * @returns {string}
 */
function formatElapsed(seconds, stepS) {
  const decimals = clamp(Math.ceil(-Math.log10(stepS) - 1e-9), 0, 3);
  const milliseconds = Math.round(Math.abs(seconds) * 10 ** decimals) * 10 ** (3 - decimals);
  if (milliseconds === 0) return "0";
  const [sign, days] = [seconds < 0 ? "−" : "", Math.floor(milliseconds / 86400e3)];
  const time = new Date(milliseconds % 86400e3).toISOString().slice(11, 23);
  if (days && stepS < 3600) {
    return `${sign}${days} d ${time.slice(0, stepS >= 60 ? 5 : 8 + (decimals && decimals + 1))}`;
  }
  const counts = [days, ...time.split(":").map(Number)];
  const parts = ["d", "h", "min", "s"].map((unit, at) => counts[at] && `${counts[at]} ${unit}`);
  return sign + parts.filter(Boolean).join(" ");
}

/**
 * The date in the page's time scale, to the second, or nothing if the page has no dates.
 * @param {number} elapsedS
 * @returns {string}
 */
function formatDate(elapsedS) {
  const { anchors, scale } = data.clock;
  if (!anchors) return "";
  const [sinceS, text] = anchors.findLast(([atS]) => atS <= elapsedS) ?? anchors[0];
  const date = new Date(1e3 * Math.round(Date.parse(`${text}Z`) / 1e3 + elapsedS - sinceS));
  return `${date.toISOString().slice(0, 19).replace("T", " ")} ${scale}`;
}
