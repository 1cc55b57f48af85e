/** @import { TileSpec } from "../map-types.js" */

export class TileLayer {
  #map;
  #tiles;

  /** @param {L.Map} map */
  constructor(map) {
    // OpenStreetMap's tile servers refuse requests that have no Referer.
    this.#tiles = L.tileLayer("", { maxZoom: 19, referrerPolicy: "origin" });
    this.#map = map;
  }

  /** @param {TileSpec} spec */
  update(spec) {
    this.#tiles.setUrl(spec.urlTemplate).addTo(this.#map);
  }

  legendEntry() {
    return null;
  }

  remove() {
    this.#tiles.remove();
  }
}
