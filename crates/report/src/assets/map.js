// The ground track, on a map that is linear in longitude and latitude.

/**
 * Fills the land on a canvas.
 * @param {Pen} pen
 * @param {Float64Array} steps as in land.txt, with two that are not numbers after each ring
 * @param {(longitudeDeg: number, latitudeDeg: number) => Pair} pixel
 */
function fillLand(pen, steps, pixel) {
  let [east, north, isNewRing] = [0, 0, true];
  pen.beginPath();
  for (let index = 0; index < steps.length; index += 2) {
    [east, north] = [east + steps[index], north + steps[index + 1]];
    if (Number.isNaN(east)) [east, north, isNewRing] = [0, 0, true];
    else {
      pen[isNewRing ? "moveTo" : "lineTo"](...pixel(east / 10, north / 10));
      isNewRing = false;
    }
  }
  pen.fill("evenodd");
}

class GroundTrack extends Plane {
  /**
   * @param {HTMLElement} element
   * @param {{track: TrackPlan, land: number | null, site: Pair | null}} plan
   */
  constructor(element, { track, land, site }) {
    super(element, "map", new Extent([-180, 180], 0.02), new Extent([-90, 90], 0.01));
    this.track = new Track(track, this);
    this.land = columns[land];
    this.site = site;
  }

  /** @type {(longitudeDeg: number, latitudeDeg: number) => Pair} */
  pixel(longitudeDeg, latitudeDeg) {
    return [this.xOf(longitudeDeg), this.yOf(latitudeDeg)];
  }

  /** @param {Pen} pen */
  draw(pen) {
    const width = Math.min(this.width - 50, 2 * (this.height - 30));
    const top = Math.round((this.height - 16 - width / 2) / 2);
    this.box = { left: Math.round((this.width - width + 46) / 2), top, width, height: width / 2 };
    const { track } = this;
    pen.save();
    this.clip(pen);
    pen.fillStyle = colour(this.land ? "sea" : "page");
    pen.fill();
    pen.fillStyle = colour("land");
    if (this.land) fillLand(pen, this.land, (east, north) => this.pixel(east, north));
    pen.restore();
    const across = degreeTicks(this.across.view, width / 50);
    this.drawAxes(pen, across, degreeTicks(this.up.view, width / 80));

    pen.save();
    this.clip(pen);
    const [longitudesDeg, latitudesDeg] = track.coordinates;
    track.x = longitudesDeg.map((value) => this.xOf(value));
    track.y = latitudesDeg.map((value) => this.yOf(value));
    track.draw(pen, (path, index) => this.trace(path, index));
    pen.restore();
    /** @type {(pixel: Pair) => boolean} */
    const isInside = ([x, y]) =>
      Math.max(Math.abs(x - this.middle[0]), 2 * Math.abs(y - this.middle[1])) <= width / 2;
    track.drawEnds(pen, (index) => isInside(track.pixel(index)));
    const site = this.site && this.pixel(((this.site[0] + 540) % 360) - 180, this.site[1]);
    if (site && isInside(site)) drawLabel(pen, site, "site", 12);
  }

  /**
   * Follows the great circle between two samples, which is far from straight near a pole.
   * @type {Tracer}
   */
  trace(path, index) {
    const [longitudesDeg, latitudesDeg] = this.track.coordinates;
    /** @type {Pair[]} */
    const [from, to] = [index - 1, index].map((at) => [longitudesDeg[at], latitudesDeg[at]]);
    const eastDeg = Math.abs(to[0] - from[0]);
    const parts = Math.ceil(Math.min(eastDeg, 360 - eastDeg) / 8) || 1;
    let last = from;
    path.moveTo(...this.pixel(...from));
    for (let part = 1; part <= parts; part++) {
      const next = part === parts ? to : between(from, to, part / parts);
      // Across the date line, it leaves by one edge and comes in by the other.
      const turnDeg = 360 * Math.round((next[0] - last[0]) / 360);
      if (turnDeg) {
        path.lineTo(...this.pixel(next[0] - turnDeg, next[1]));
        path.moveTo(...this.pixel(last[0] + turnDeg, last[1]));
      }
      path.lineTo(...this.pixel(...(last = next)));
    }
  }

  /** @type {(pen: Pen, timeS: number) => void} */
  drawCursor(pen, timeS) {
    this.clip(pen);
    this.track.drawCursor(pen, timeS);
  }

  /** @type {(pointer: Pair) => Reading | null} */
  read(pointer) {
    const index = this.track.indexNear(pointer, () => true);
    if (index === null) return null;
    const [longitude, latitude] = this.track.coordinates.map(
      (it) => `${formatNumber(it[index], 6)}°`,
    );
    return {
      timeS: this.track.timeS[index],
      rows: [
        ["latitude", latitude],
        ["longitude", longitude],
      ],
    };
  }

  /** @type {(factor: number, about: Pair) => void} */
  zoom(factor, about) {
    const [across, up] = this.sharesAt(about);
    this.across.zoom(factor, across);
    this.up.zoom(factor, up);
    this.changed();
  }

  /** @param {Box} selection is widened, so that the map keeps its shape */
  select({ left, top, width, height }) {
    const shares = [width / this.box.width, height / this.box.height].filter((share) => share < 1);
    const halfDeg = ((shares.length ? Math.max(...shares) : 1) * this.up.width) / 2;
    const [east, north] = this.valuesAt([left + width / 2, top + height / 2]);
    this.across.show(east - 2 * halfDeg, east + 2 * halfDeg);
    this.up.show(north - halfDeg, north + halfDeg);
    this.changed();
  }
}

/**
 * A place on the great circle between two others, each a longitude and a latitude in degrees.
 * @type {(from: Pair, to: Pair, share: number) => Pair}
 */
function between(from, to, share) {
  const [first, second] = [from, to].map(([east, north]) =>
    direction(east * DEGREE, north * DEGREE),
  );
  const [x, y, z] = first.map((part, axis) => part + share * (second[axis] - part));
  return [Math.atan2(y, x) / DEGREE, Math.atan2(z, Math.hypot(x, y)) / DEGREE];
}
