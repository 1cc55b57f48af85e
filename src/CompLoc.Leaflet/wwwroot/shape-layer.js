import { CanvasOverlay } from "./canvas-overlay.js";
import { classify } from "./classes.js";
import { rampEntry, symbolEntry } from "./legend.js";
import { paint } from "./paint.js";
import { Remote } from "./remote.js";
import { POINT, Shapes } from "./shapes.js";
import { stampPoints } from "./stamp.js";

/** @import { Classes, ShapeSpec } from "../map-types.js" */
/** @import { View } from "./paint.js" */

const REACH_PIXELS = 8;
const MOST_POINTS_AS_PATHS = 2000;

export class ShapeLayer {
  /** @type {{ spec: ShapeSpec, shapes: Shapes, fetched: unknown, classes: Classes } | null} */
  #shown = null;
  /** @type {ShapeSpec | null} */
  #wanted = null;
  #features = new Remote((json) => new Shapes(json.features ?? [json], json.attribution));
  #values = new Remote((json) => json);
  #map;
  #overlay;

  /** @param {L.Map} map */
  constructor(map) {
    this.#map = map;
    this.#overlay = new CanvasOverlay(map, (context, view) => this.#paint(context, view));
  }

  /** @param {ShapeSpec} spec */
  async update(spec) {
    this.#wanted = spec;
    const source = spec.classes?.values;
    const [shapes, fetched] = await Promise.all([this.#features.get(spec.features), source && this.#values.get(source)]);
    if (spec !== this.#wanted || !shapes) {
      return;
    }

    // The same data often comes under a new address, and drawing a city again would hold up whatever has really changed.
    const before = this.#shown;
    if (before && before.shapes === shapes && before.fetched === fetched && lookOf(before.spec) === lookOf(spec)) {
      before.spec = spec;
      return;
    }

    const property = spec.classes?.property ?? "";
    const values = shapes.properties.map((own, i) => (fetched ? fetched[property][i] : Reflect.get(own, property)));
    this.#shown = { spec, shapes, fetched, classes: classify(spec, values) };
    // Opacity on the whole canvas keeps overlapping shapes from darkening each other.
    this.#overlay.canvas.style.opacity = String(spec.style.opacity);
    Object.assign(this.#overlay.canvas.dataset, { layer: spec.id, features: shapes.count, classedBy: property });
    this.redraw();
  }

  /** @param {number} index */
  setOrder(index) {
    this.#overlay.canvas.style.zIndex = String(index);
  }

  redraw() {
    this.#overlay.redraw();
  }

  /** The extent that the view should hold, if this layer asks for that. */
  boundsToFit() {
    return this.#shown?.spec.fitsView ? this.#shown.shapes.bounds() : null;
  }

  /** @param {L.LatLng} spot */
  featureAt(spot) {
    if (!this.#shown?.spec.titleProperties.length) {
      return null;
    }

    const { spec, shapes, classes } = this.#shown;
    const index = shapes.find(spot, REACH_PIXELS / (256 * 2 ** this.#map.getZoom()));
    if (index < 0) {
      return null;
    }

    const properties = shapes.properties[index];
    const title = spec.titleProperties.map((name) => Reflect.get(properties, name)).find((value) => value != null && value !== "");
    const lines = [String(title ?? ""), classes.describe(index), spec.hint];
    return { layerId: spec.id, featureId: String(properties.id), clickable: spec.clickable, lines };
  }

  /** The credit that the data itself carries. */
  attribution() {
    return this.#shown?.shapes.attribution;
  }

  legendEntry() {
    if (!this.#shown?.spec.label || this.#shown.shapes.count === 0) {
      return null;
    }

    const { scale } = this.#shown.classes;
    const { label, style } = this.#shown.spec;
    return scale ? rampEntry(label, scale, style.opacity) : symbolEntry(label, style);
  }

  remove() {
    this.#wanted = null;
    this.#overlay.remove();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {View} view
   */
  #paint(context, view) {
    if (!this.#shown || view.width === 0 || view.height === 0) {
      return;
    }

    const theme = getComputedStyle(context.canvas);
    const resolve = (/** @type {string | null} */ colour) =>
      colour?.startsWith("var(") ? theme.getPropertyValue(colour.slice(4, -1)) : colour;
    const { shapes, classes } = this.#shown;
    const groups = classes.groups
      .filter(({ style }) => style.fill || style.stroke)
      .map(({ style, members }) => ({ members, style: { ...style, fill: resolve(style.fill), stroke: resolve(style.stroke) } }));
    if (shapes.count > MOST_POINTS_AS_PATHS && shapes.kinds.every((kind) => kind === POINT)) {
      stampPoints(context, shapes, groups, view);
    } else {
      groups.forEach(({ style, members }) => paint(context, shapes, members, style, view));
    }
  }
}

/** @param {ShapeSpec} spec */
function lookOf({ style, classes }) {
  return JSON.stringify([style, classes]);
}
