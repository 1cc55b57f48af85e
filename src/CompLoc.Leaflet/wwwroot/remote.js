/** @import { JsonSource } from "../map-types.js" */

/**
 * The data of a source that may change. At most one request is under way, so quick changes never pile up on the server.
 * @template T
 */
export class Remote {
  #key = "";
  /** @type {Promise<T | undefined>} */
  #latest = Promise.resolve(undefined);
  #parse;

  /** @param {(json: any) => T} parse */
  constructor(parse) {
    this.#parse = parse;
  }

  /**
   * @param {JsonSource} source
   * @returns {Promise<T | undefined>} Undefined if another source was asked for before this one's turn came.
   */
  get(source) {
    const key = source.version ?? JSON.stringify(source);
    if (key !== this.#key) {
      this.#key = key;
      const read = async () => (key === this.#key ? this.#parse(await load(source)) : undefined);
      this.#latest = this.#latest.then(read, read);
    }
    return this.#latest;
  }
}

/** @param {JsonSource} source */
async function load({ url, body }) {
  if (!url) {
    return body;
  }

  const post = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(url, body ? post : {});
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Error(problem.detail ?? `The server answered ${response.status}.`);
  }
  return response.json();
}
