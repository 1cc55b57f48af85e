// Files travel over HTTP: the circuit takes only small messages from the browser.

/** @import { DotNetListener } from "../../Workbench/browser-types.js" */

// A file dropped beside a drop zone would otherwise replace the page.
for (const type of ["dragover", "drop"]) {
  addEventListener(type, (event) => event.preventDefault());
}

/**
 * @param {HTMLElement | null} zone Holds a file input and a progress element.
 * @param {DotNetListener} listener
 */
export function attach(zone, listener) {
  if (!zone) {
    return null;
  }

  const input = /** @type {HTMLInputElement} */ (zone.querySelector("input"));
  const bar = /** @type {HTMLProgressElement} */ (zone.querySelector("progress"));
  /** @type {File[]} */
  let files = [];
  const choose = (/** @type {FileList | null | undefined} */ chosen) => {
    if (chosen?.length && input.matches(":enabled")) {
      files = [...chosen];
      input.value = "";
      listener.invokeMethodAsync(
        "Chosen",
        files.map((file) => file.name),
      );
    }
  };

  input.addEventListener("change", () => choose(input.files));
  zone.addEventListener("dragover", () => zone.toggleAttribute("data-dragging", true));
  zone.addEventListener("dragleave", () => zone.toggleAttribute("data-dragging", false));
  zone.addEventListener("drop", (event) => {
    zone.toggleAttribute("data-dragging", false);
    choose(event.dataTransfer?.files);
  });
  zone.dataset.ready = "";

  return {
    send: (/** @type {number} */ index, /** @type {string} */ method, /** @type {string} */ url) => send(files[index], method, url, bar),
    dispose: () => (files = []),
  };
}

/**
 * @param {File} file
 * @param {string} method
 * @param {string} url
 * @param {HTMLProgressElement} bar
 * @returns {Promise<{ error?: string, id?: string }>}
 */
function send(file, method, url, bar) {
  return new Promise((resolve) => {
    // Unlike fetch, this reports the progress of an upload.
    const request = new XMLHttpRequest();
    request.open(method, url);
    request.responseType = "json";
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.upload.onprogress = ({ loaded, total }) => (bar.value = total && loaded / total);
    request.onloadend = () => {
      bar.removeAttribute("value");
      const isStored = request.status >= 200 && request.status < 300;
      const fallback = `${file.name} did not reach the server. Check that it is a file within the upload limit, and try again.`;
      resolve(isStored ? { id: request.response?.id } : { error: request.response?.detail ?? fallback });
    };
    request.send(file);
  });
}

/**
 * Saves what a route answers as a file.
 * @param {string} url
 * @param {unknown} body Posted as JSON; without one the route is read.
 * @param {string} name
 * @returns {Promise<string | null>} Why it failed, if it did.
 */
export async function download(url, body, name) {
  const post = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(url, body ? post : {});
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    return problem.detail ?? `The server answered ${response.status}.`;
  }

  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return null;
}
