// The orbit about its body, in parallel projection, so that all is to one scale.

class OrbitView extends Figure {
  /** The angles of the direction from which it is seen. */
  azimuthRad = 0;
  elevationRad = 0;
  magnification = 1;
  /** @type {Pair} */
  shiftPx = [0, 0];
  /** The body's centre and radius on the screen. @type {Pair} */
  originPx = [0, 0];
  radiusPx = 0;
  /** How far toward the reader each sample lies. */
  depthKm = new Float64Array();

  /**
   * @param {HTMLElement} element
   * @param {{track: TrackPlan, radius: number} & ConstructorParameters<typeof Globe>[0]} plan
   */
  constructor(element, plan) {
    super(element, "orbit");
    this.track = new Track(plan.track, this);
    this.globe = new Globe(plan);
    this.body = plan.body;
    this.radiusKm = plan.radius;
    const all = Array.from(this.track.timeS, (_, index) => this.positionKm(index));
    const positionsKm = all.filter(([x]) => !Number.isNaN(x));
    this.centerKm = [0, 1, 2].map((axis) => {
      const least = positionsKm.reduce((it, at) => Math.min(it, at[axis]), -plan.radius);
      return (least + positionsKm.reduce((it, at) => Math.max(it, at[axis]), plan.radius)) / 2;
    });
    this.home = this.bestAngles(positionsKm[0], positionsKm[1] ?? positionsKm[0]);
    this.reset();
    /** How far to the right and upward the first view must reach from its centre. */
    this.reachKm = this.view.slice(0, 2).map((axis) => {
      const centerKm = dot(axis, this.centerKm);
      const bodyKm = Math.abs(centerKm) + plan.radius;
      return positionsKm.reduce(
        (it, at) => Math.max(it, Math.abs(dot(axis, at) - centerKm)),
        bodyKm,
      );
    });
  }

  /** @returns {Vector[]} the directions of right, up, and toward the reader */
  get view() {
    const { azimuthRad, elevationRad } = this;
    return [
      direction(azimuthRad + Math.PI / 2, 0),
      direction(azimuthRad, elevationRad + Math.PI / 2),
      direction(azimuthRad, elevationRad),
    ];
  }

  /** @type {(index: number) => Vector} */
  positionKm(index) {
    return this.track.coordinates.map((values) => values[index]);
  }

  /**
   * Chooses a view that shows the orbit open and at its full length, and then its start and the day side.
   * @type {(first: Vector, second: Vector) => Pair}
   */
  bestAngles(first, second) {
    const normal = [
      [1, 2],
      [2, 0],
      [0, 1],
    ].map(([a, b]) => first[a] * second[b] - first[b] * second[a]);
    const offsetKm = Math.hypot(...this.centerKm);
    /** @type {(angles: Pair) => number} */
    const merit = (angles) => {
      /** @type {(vector: Vector) => number} */
      const cosine = (vector) => dot(direction(...angles), vector) / Math.hypot(...vector) || 0;
      const opening = Math.abs(Math.abs(cosine(normal)) - 0.6);
      const foreshortening =
        (Math.abs(cosine(this.centerKm)) * offsetKm) / (offsetKm + this.radiusKm);
      return (
        -4 * opening -
        2 * foreshortening +
        0.5 * cosine(first) +
        0.5 * cosine(this.globe.sun ?? first) -
        angles[1] / 2
      );
    };
    /** @type {Pair[]} */
    const choices = Array.from({ length: 72 }, (_, it) => [
      15 * DEGREE * it,
      (it < 24 ? 20 : it < 48 ? 35 : 50) * DEGREE,
    ]);
    return choices.reduce((best, angles) => (merit(angles) > merit(best) ? angles : best));
  }

  /** @type {(index: number) => boolean} */
  isSeen(index) {
    return (
      this.depthKm[index] >= 0 || distance(this.track.pixel(index), this.originPx) > this.radiusPx
    );
  }

  /** @param {Pen} pen */
  draw(pen) {
    const { track, view } = this;
    const fits = this.middle.map((halfPx, axis) => Math.max(halfPx - 24, 1) / this.reachKm[axis]);
    const pxPerKm = this.magnification * Math.min(...fits);
    this.radiusPx = this.radiusKm * pxPerKm;
    this.originPx = [
      this.middle[0] + this.shiftPx[0] - pxPerKm * dot(view[0], this.centerKm),
      this.middle[1] + this.shiftPx[1] + pxPerKm * dot(view[1], this.centerKm),
    ];
    const [x, y, z] = track.coordinates;
    const [right, up, toward] = view.map(([a, b, c]) =>
      x.map((_, at) => a * x[at] + b * y[at] + c * z[at]),
    );
    track.x = right.map((km) => this.originPx[0] + pxPerKm * km);
    track.y = up.map((km) => this.originPx[1] - pxPerKm * km);
    this.depthKm = toward;

    // The path is outside the body, so the body hides only what is beyond its centre.
    /** @type {(isNear: boolean) => Tracer} */
    const half = (isNear) => (path, index) => {
      if (toward[index - 1] + toward[index] >= 0 !== isNear) return;
      path.moveTo(track.x[index - 1], track.y[index - 1]);
      path.lineTo(track.x[index], track.y[index]);
    };
    track.draw(pen, half(false));
    this.globe.draw(pen, this.originPx, this.radiusPx, view);
    track.draw(pen, half(true));
    track.drawEnds(pen, (index) => this.isSeen(index));
    if (this.radiusPx < 8) this.drawRing(pen);
    this.drawGuides(pen, view, pxPerKm);
  }

  /** @param {Pen} pen names a body that is too small to be found by its size */
  drawRing(pen) {
    const [x, y] = this.originPx;
    Object.assign(pen, { strokeStyle: colour("muted"), fillStyle: colour("muted"), lineWidth: 1 });
    pen.beginPath();
    pen.arc(x, y, 11, 0, 2 * Math.PI);
    pen.stroke();
    pen.textAlign = "center";
    pen.fillText(this.body, x, y + 19);
  }

  /**
   * The directions of the axes, and a scale bar.
   * @type {(pen: Pen, view: Vector[], pxPerKm: number) => void}
   */
  drawGuides(pen, [right, up], pxPerKm) {
    Object.assign(pen, { strokeStyle: colour("muted"), fillStyle: colour("muted"), lineWidth: 1 });
    Object.assign(pen, { textAlign: "center", textBaseline: "middle" });
    const [x, y] = [42, this.height - 42];
    pen.beginPath();
    for (const [name, axis] of Object.entries({ x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] })) {
      pen.moveTo(x, y);
      pen.lineTo(x + 26 * dot(right, axis), y - 26 * dot(up, axis));
      pen.fillText(name, x + 34 * dot(right, axis), y - 34 * dot(up, axis));
    }
    const barKm = roundStep(40 / pxPerKm);
    pen.moveTo(this.width - 4, this.height - 6);
    pen.lineTo(this.width - 4 - barKm * pxPerKm, this.height - 6);
    pen.stroke();
    pen.textAlign = "right";
    pen.fillText(`${formatNumber(barKm, 3)} km`, this.width - 4, this.height - 16);
  }

  /** @type {(pen: Pen, timeS: number) => void} */
  drawCursor(pen, timeS) {
    if (!this.isSeen(nearest(this.track.timeS, timeS))) pen.globalAlpha = 0.4;
    this.track.drawCursor(pen, timeS);
  }

  /** @type {(pointer: Pair) => Reading | null} */
  read(pointer) {
    const index = this.track.indexNear(pointer, (at) => this.isSeen(at));
    if (index === null) return null;
    const [x, y, z] = this.positionKm(index);
    const parts = Object.entries({ x, y, z, distance: Math.hypot(x, y, z) });
    const timeS = this.track.timeS[index];
    return { timeS, rows: parts.map(([name, km]) => [name, `${formatNumber(km, 6)} km`]) };
  }

  get isZoomed() {
    return this.magnification > 1;
  }

  /** @type {(factor: number, about: Pair) => void} */
  zoom(factor, about) {
    // Far enough to fill the view with a small body in a wide orbit.
    const most = (20 * Math.max(...this.reachKm)) / this.radiusKm;
    const magnification = clamp(this.magnification * factor, 0.25, most);
    /** @type {(axis: number) => number} */
    const shifted = (axis) => {
      const fixed = about[axis] - this.middle[axis];
      return fixed + ((this.shiftPx[axis] - fixed) * magnification) / this.magnification;
    };
    this.shiftPx = magnification > 1 ? [shifted(0), shifted(1)] : [0, 0];
    this.magnification = magnification;
    this.changed();
  }

  /** @param {Pair} move */
  pan([x, y]) {
    this.shiftPx = [this.shiftPx[0] + x, this.shiftPx[1] + y];
    this.changed();
  }

  /** @param {Pair} move turns the view */
  nudge([x, y]) {
    this.azimuthRad -= x / 150;
    this.elevationRad = clamp(this.elevationRad + y / 150, -Math.PI / 2, Math.PI / 2);
    this.changed();
  }

  /** @type {(corner: Pair, pointer: Pair, move: Pair) => void} */
  drag(corner, pointer, move) {
    this.nudge(move);
  }

  reset() {
    [this.azimuthRad, this.elevationRad] = this.home;
    [this.magnification, this.shiftPx] = [1, [0, 0]];
    this.changed();
  }
}
