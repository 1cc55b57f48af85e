export const POINT = 0;
export const LINE = 1;
export const AREA = 2;

const STRAY_PART = 0.004;

/** GeoJSON features, projected once onto the unit square of Web Mercator and laid out flat. */
export class Shapes {
  /** @type {L.LatLngBounds | null | undefined} */
  #bounds;

  /**
   * @param {GeoJSON.Feature[]} features
   * @param {string} [attribution]
   */
  constructor(features, attribution) {
    this.attribution = attribution;
    this.count = features.length;
    this.properties = features.map((feature) => ({ id: feature.id, ...feature.properties }));
    this.kinds = new Uint8Array(this.count);
    /** Left, top, right and bottom of each feature. */
    this.boxes = new Float64Array(4 * this.count);
    /** Feature i has the paths from firstPath[i] up to firstPath[i + 1]. */
    this.firstPath = new Uint32Array(this.count + 1);
    this.extent = [Infinity, Infinity, -Infinity, -Infinity];
    /** @type {number[]} */
    const xy = [];
    const starts = [0];
    features.forEach((feature, i) => {
      const [kind, paths] = pathsOf(feature.geometry);
      const box = [Infinity, Infinity, -Infinity, -Infinity];
      for (const path of paths) {
        for (const [lon, lat] of path) {
          const [x, y] = project(lon, lat);
          xy.push(x, y);
          grow(box, x, y);
          grow(this.extent, x, y);
        }
        starts.push(xy.length);
      }
      this.kinds[i] = kind;
      this.boxes.set(box, 4 * i);
      this.firstPath[i + 1] = starts.length - 1;
    });
    this.xy = Float64Array.from(xy);
    /** Path p has the numbers of xy from starts[p] up to starts[p + 1]. */
    this.starts = Uint32Array.from(starts);
    /** How far apart the features would be if they were spread evenly. */
    this.spacing = Math.sqrt(((this.extent[2] - this.extent[0]) * (this.extent[3] - this.extent[1])) / this.count) || 1;
  }

  /**
   * The extent of all but the outermost few, since one stray feature would otherwise shrink the rest to a speck.
   * @returns {L.LatLngBounds | null}
   */
  bounds() {
    if (this.#bounds === undefined) {
      const [left, top, right, bottom] = [0, 1, 2, 3].map((side) => {
        const edges = this.boxes.filter((edge, k) => k % 4 === side && Number.isFinite(edge)).sort();
        const strays = Math.floor(edges.length * STRAY_PART);
        return edges[side < 2 ? strays : edges.length - 1 - strays];
      });
      this.#bounds = left <= right ? L.latLngBounds(unproject(left, bottom), unproject(right, top)) : null;
    }
    return this.#bounds;
  }

  /**
   * The nearest point within reach, else the area that holds the spot, else -1.
   * @param {L.LatLng} spot
   * @param {number} reach
   */
  find(spot, reach) {
    const [x, y] = project(spot.lng, spot.lat);
    const { boxes, kinds } = this;
    let found = -1;
    let nearest = reach * reach;
    for (let i = 0; i < this.count; i++) {
      const dx = x - boxes[4 * i];
      const dy = y - boxes[4 * i + 1];
      if (kinds[i] === POINT && dx * dx + dy * dy < nearest) {
        nearest = dx * dx + dy * dy;
        found = i;
      } else if (found < 0 && kinds[i] === AREA && dx >= 0 && dy >= 0 && x <= boxes[4 * i + 2] && y <= boxes[4 * i + 3]) {
        found = this.#holds(i, x, y) ? i : -1;
      }
    }
    return found;
  }

  /**
   * The even-odd rule, which takes care of holes.
   * @param {number} feature
   * @param {number} x
   * @param {number} y
   */
  #holds(feature, x, y) {
    const { xy, starts } = this;
    let inside = false;
    for (let path = this.firstPath[feature]; path < this.firstPath[feature + 1]; path++) {
      for (let k = starts[path] + 2; k < starts[path + 1]; k += 2) {
        const [x0, y0, x1, y1] = [xy[k - 2], xy[k - 1], xy[k], xy[k + 1]];
        if (y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) {
          inside = !inside;
        }
      }
    }
    return inside;
  }
}

/**
 * @param {GeoJSON.Geometry | null} geometry
 * @returns {[number, GeoJSON.Position[][]]}
 */
function pathsOf(geometry) {
  switch (geometry?.type) {
    case "Point":
      return [POINT, [[geometry.coordinates]]];
    case "LineString":
      return [LINE, [geometry.coordinates]];
    case "MultiLineString":
      return [LINE, geometry.coordinates];
    case "Polygon":
      return [AREA, geometry.coordinates];
    case "MultiPolygon":
      return [AREA, geometry.coordinates.flat()];
    default:
      return [LINE, []];
  }
}

/**
 * @param {number[]} box
 * @param {number} x
 * @param {number} y
 */
function grow(box, x, y) {
  box[0] = Math.min(box[0], x);
  box[1] = Math.min(box[1], y);
  box[2] = Math.max(box[2], x);
  box[3] = Math.max(box[3], y);
}

/**
 * @param {number} lon
 * @param {number} lat
 */
function project(lon, lat) {
  const radians = (Math.max(-85.05, Math.min(85.05, lat)) * Math.PI) / 180;
  return [lon / 360 + 0.5, 0.5 - Math.atanh(Math.sin(radians)) / (2 * Math.PI)];
}

/**
 * @param {number} x
 * @param {number} y
 */
function unproject(x, y) {
  return L.CRS.EPSG3857.pointToLatLng(L.point(256 * x, 256 * y), 0);
}
