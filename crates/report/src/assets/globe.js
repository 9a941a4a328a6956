// The central body as a sphere, with its land and its night side.

/** @typedef {number[]} Vector */

const DEGREE = Math.PI / 180;
const TEXTURE_WIDTH = 1440;
/** Each pixel is shaded by itself, so a larger picture is stretched from one of this size. */
const MOST_GLOBE_PX = 640;

/** @type {(first: Vector, second: Vector) => number} */
function dot(first, second) {
  return first[0] * second[0] + first[1] * second[1] + first[2] * second[2];
}

/** @type {(longitudeRad: number, latitudeRad: number) => Vector} */
function direction(longitudeRad, latitudeRad) {
  const across = Math.cos(latitudeRad);
  return [across * Math.cos(longitudeRad), across * Math.sin(longitudeRad), Math.sin(latitudeRad)];
}

/** @type {(width: number, height: number) => Pen} */
function hiddenPen(width, height) {
  return Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
}

class Globe {
  /** @param {{body: string, axes: Vector[] | null, sun: Vector | null, land: number | null}} plan */
  constructor({ body, axes, sun, land }) {
    this.axes = axes ?? [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ];
    this.sun = sun;
    this.colour = { Earth: "#4f8fcb", Sun: "#f7c948", Mars: "#c9845e" }[body] ?? "#b4b6bb";
    const [width, height] = [TEXTURE_WIDTH, TEXTURE_WIDTH / 2];
    const pen = hiddenPen(width, height);
    pen.fillStyle = this.colour;
    pen.fillRect(0, 0, width, height);
    pen.fillStyle = "#b9d3a4";
    /** @type {(east: number, north: number) => Pair} */
    const pixel = (east, north) => [width * (0.5 + east / 360), height * (0.5 - north / 180)];
    if (land !== null) fillLand(pen, columns[land], pixel);
    pen.fillStyle = "#ffffff40";
    for (let angle = -180; axes && angle < 180; angle += 30) {
      const [x, y] = pixel(angle, angle);
      pen.fillRect(x - 1, 0, 2, height);
      pen.fillRect(0, y - 1, width, 2);
    }
    this.texture = pen.getImageData(0, 0, width, height).data;
  }

  /**
   * @param {Pen} pen
   * @param {Pair} center
   * @param {number} radiusPx
   * @param {Vector[]} view the directions of right, up, and toward the reader
   */
  draw(pen, [x, y], radiusPx, view) {
    pen.save();
    pen.beginPath();
    pen.arc(x, y, Math.max(radiusPx, 1.5), 0, 2 * Math.PI);
    pen.fillStyle = this.colour;
    pen.fill();
    pen.clip();
    const picture = this.shade(
      clamp(Math.ceil(2 * radiusPx * devicePixelRatio), 2, MOST_GLOBE_PX),
      view,
    );
    pen.drawImage(picture, x - radiusPx, y - radiusPx, 2 * radiusPx, 2 * radiusPx);
    pen.restore();
  }

  /** @type {(size: number, view: Vector[]) => HTMLCanvasElement} */
  shade(size, view) {
    /** @type {(vector: Vector) => Vector} */
    const seen = (vector) => view.map((axis) => dot(axis, vector));
    const [prime, east, pole] = this.axes.map(seen);
    const sun = this.sun && seen(this.sun);
    const [image, normal] = [new ImageData(size, size), [0, 0, 0]];
    for (let pixel = 0; pixel < size * size; pixel++) {
      normal[0] = (2 * (pixel % size) + 1) / size - 1;
      normal[1] = 1 - (2 * Math.floor(pixel / size) + 1) / size;
      normal[2] = Math.sqrt(Math.max(1 - normal[0] ** 2 - normal[1] ** 2, 0));
      const across = 0.5 + Math.atan2(dot(east, normal), dot(prime, normal)) / (2 * Math.PI);
      const down = Math.acos(clamp(dot(pole, normal), -1, 1)) / Math.PI;
      const row = Math.floor(down * (TEXTURE_WIDTH / 2 - 1));
      const texel = row * TEXTURE_WIDTH + Math.floor(across * (TEXTURE_WIDTH - 1));
      const day = sun ? clamp(0.5 + 6 * dot(sun, normal), 0, 1) : 1;
      const light = (0.45 + 0.55 * day) * (0.75 + 0.25 * normal[2]);
      for (let part = 0; part < 3; part++)
        image.data[4 * pixel + part] = light * this.texture[4 * texel + part];
      image.data[4 * pixel + 3] = 255;
    }
    const pen = hiddenPen(size, size);
    pen.putImageData(image, 0, 0);
    return pen.canvas;
  }
}
