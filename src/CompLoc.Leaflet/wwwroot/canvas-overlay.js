/** @import { View } from "./paint.js" */

/** The part of the view's size that is drawn beyond each edge, so that a short drag shows no gap. */
const PADDING = 0.15;

/** A canvas that moves and scales with the map, and is drawn again when the map comes to rest. */
export class CanvasOverlay {
  canvas = L.DomUtil.create("canvas", "leaflet-zoom-animated map-canvas");
  #corner = L.latLng(0, 0);
  #zoom = 0;
  #map;
  #paint;
  #events = {
    moveend: () => this.redraw(),
    zoom: () => this.#follow(this.#map.getCenter(), this.#map.getZoom()),
    zoomanim: (/** @type {L.ZoomAnimEvent} */ event) => this.#follow(event.center, event.zoom),
  };

  /**
   * @param {L.Map} map
   * @param {(context: CanvasRenderingContext2D, view: View) => void} paint
   */
  constructor(map, paint) {
    this.#map = map;
    this.#paint = paint;
    map.getPanes().overlayPane.append(this.canvas);
    map.on(this.#events);
  }

  redraw() {
    const map = this.#map;
    const margin = map.getSize().multiplyBy(PADDING).round();
    const size = map.getSize().add(margin.multiplyBy(2));
    const position = map.containerPointToLayerPoint(margin.multiplyBy(-1));
    const origin = position.add(map.getPixelOrigin());
    this.#zoom = map.getZoom();
    this.#corner = map.unproject(origin);
    L.DomUtil.setPosition(this.canvas, position);
    this.canvas.width = size.x * devicePixelRatio;
    this.canvas.height = size.y * devicePixelRatio;
    this.canvas.style.width = `${size.x}px`;
    this.canvas.style.height = `${size.y}px`;
    const context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    context.scale(devicePixelRatio, devicePixelRatio);
    this.#paint(context, { scale: 256 * 2 ** this.#zoom, left: origin.x, top: origin.y, width: size.x, height: size.y });
  }

  remove() {
    this.#map.off(this.#events);
    this.canvas.remove();
  }

  /**
   * @param {L.LatLng} centre
   * @param {number} zoom
   */
  #follow(centre, zoom) {
    const map = this.#map;
    const onScreen = map.project(this.#corner, zoom).subtract(map.project(centre, zoom)).add(map.getSize().divideBy(2));
    L.DomUtil.setTransform(this.canvas, map.containerPointToLayerPoint(onScreen), map.getZoomScale(zoom, this.#zoom));
  }
}
