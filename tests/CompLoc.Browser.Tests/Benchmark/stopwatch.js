// Runs in the page, so that no time is counted that the analyst would not wait for.

const PATIENCE_MILLISECONDS = 90_000;

const text = (/** @type {string} */ selector) => document.querySelector(selector)?.textContent ?? "";

const pressRun = () => /** @type {HTMLElement} */ (document.querySelector(".run-button")).click();

async function findMap() {
  const address = "/_content/CompLoc.Leaflet/map.js";
  return (await import(address)).findMap(document.querySelector(".leaflet-map"));
}

/**
 * Milliseconds from an action until the first frame in which a condition holds has been painted.
 * @param {() => unknown} act
 * @param {() => unknown} isDone
 * @param {(look: (time: number) => void) => unknown} schedule Has the next look taken; by default at each frame.
 */
async function time(act, isDone, schedule = requestAnimationFrame) {
  const start = performance.now();
  act();
  while (!isDone()) {
    if (performance.now() - start > PATIENCE_MILLISECONDS) {
      throw new Error(`Gave up waiting for ${isDone}: ${text(".banner")} ${text(".status-bar")}`);
    }
    await new Promise(schedule);
  }
  await new Promise((painted) => setTimeout(painted));
  return performance.now() - start;
}

/**
 * The times to draw a map again at another zoom.
 * @param {L.Map} map
 */
async function redraw(map) {
  const zoom = map.getZoom();
  const times = [];
  for (let step = 1; step <= 9; step++) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    map.setZoom(zoom - 0.2 * (step % 2), { animate: false });
    // A canvas may only record its drawing; making an image of it has the pixels filled in.
    await Promise.all([...map.getContainer().querySelectorAll("canvas")].map((canvas) => createImageBitmap(canvas, 0, 0, 1, 1)));
    times.push(performance.now() - start);
  }
  return times;
}

Reflect.set(globalThis, "stopwatch", {
  firstFront: () => time(pressRun, () => text("[data-testid=plan-title]").includes("so far") && document.querySelector(".map-marker")),

  /** It waits on a timer, since asking for every frame would take time from the run. */
  wholeRun: () =>
    time(
      pressRun,
      () => text(".status-bar").includes("Finished"),
      (look) => setTimeout(look, 100),
    ),

  async edit(/** @type {number[]} */ [lon, lat]) {
    const { leaflet } = await findMap();
    const before = text(".side-right .figures");
    return time(
      () => leaflet.fire("click", { latlng: L.latLng(lat, lon) }),
      () => text(".side-right .figures") !== before,
    );
  },

  zoomTo: async (/** @type {number} */ zoom) => void (await findMap()).leaflet.setZoom(zoom, { animate: false }),

  redraw: async () => redraw((await findMap()).leaflet),

  /** The same points as Leaflet's own circle markers on its own canvas. */
  async redrawPeer(/** @type {string[]} */ urls) {
    const { leaflet } = await findMap();
    const element = document.body.appendChild(document.createElement("div"));
    element.style.cssText = `position: fixed; inset: 0; width: ${leaflet.getSize().x}px; height: ${leaflet.getSize().y}px`;
    const map = L.map(element, { preferCanvas: true, zoomSnap: 0.1, center: leaflet.getCenter(), zoom: leaflet.getZoom() });
    for (const url of urls) {
      const pointToLayer = (/** @type {unknown} */ _, /** @type {L.LatLng} */ at) => L.circleMarker(at, { radius: 1, stroke: false });
      L.geoJSON(await (await fetch(url)).json(), { pointToLayer }).addTo(map);
    }
    return redraw(map);
  },
});
