import { liveFront } from "./live-front.js";

/** @import { DotNetListener, Run } from "../../Workbench/browser-types.js" */

const RETRY_MILLISECONDS = 2000;
const ANSWER_MILLISECONDS = 5000;

/** A circuit closes on a message of over 32 KB. */
const MOST_BYTES_AT_ONCE = 30_000;

/**
 * @param {HTMLElement | null} element
 * @param {DotNetListener} listener
 */
export function attach(element, listener) {
  return element && new RunWatcher(listener);
}

/**
 * Watches a page's runs in turn, on a hub connection that opens with the page so that no run waits for one.
 * Fronts stay in the browser; Blazor hears only of the run's state and of the plan on show.
 */
class RunWatcher {
  #hub = new signalR.HubConnectionBuilder()
    .withUrl("hubs/runs", { transport: signalR.HttpTransportType.WebSockets, skipNegotiation: true })
    .configureLogging(signalR.LogLevel.None)
    .build();
  #runId = "";
  /** @type {Run | null} */
  #run = null;
  #isTelling = false;
  #hasNews = false;
  #onChange = () => void this.#tell();
  #listener;

  /** @param {DotNetListener} listener */
  constructor(listener) {
    this.#listener = listener;
    liveFront.addEventListener("change", this.#onChange);
    ["Progress", "Front", "Finished"].forEach((message) => this.#hub.on(message, (run) => this.#receive(run)));
    this.#hub.on("Refused", ({ id }) => this.#receive({ ...this.#run, id, state: "failed", result: null }));
    this.#hub.onclose(() => this.#retry());
    this.#subscribe();
  }

  /** @param {string} runId Empty for none. */
  watch(runId) {
    if (this.#runId) {
      // Without a connection there is no watch to end.
      this.#hub.send("Unwatch", this.#runId).catch(() => {});
    }

    this.#runId = runId;
    this.#run = null;
    if (runId) {
      liveFront.clear();
      this.#subscribe();
    }
  }

  dispose() {
    this.#runId = "";
    this.#run = null;
    liveFront.removeEventListener("change", this.#onChange);
    this.#hub.stop();
  }

  /** While the hub is connecting this does nothing: the call that connects it goes on to watch whichever run is wanted by then. */
  async #subscribe() {
    try {
      if (this.#hub.state === signalR.HubConnectionState.Disconnected) {
        await this.#hub.start();
      }
      if (this.#hub.state === signalR.HubConnectionState.Connected && this.#runId) {
        // The answer is left aside: the same state comes as a message, which may overtake it.
        await this.#hub.invoke("Watch", this.#runId);
      }
    } catch {
      this.#retry();
    }
  }

  /** With nothing to watch, a lost connection waits for the next run. */
  #retry() {
    setTimeout(() => this.#runId && this.#subscribe(), RETRY_MILLISECONDS);
  }

  /** @param {Run} run */
  #receive(run) {
    if (run.id !== this.#runId || this.#run?.state === "finished" || this.#run?.state === "failed") {
      return;
    }

    this.#run = run;
    if (run.result?.plans.length) {
      liveFront.set(run.result);
    } else {
      this.#tell();
    }
  }

  /** One message at a time, and the latest only, so that nothing queues up behind a slow circuit. */
  async #tell() {
    this.#hasNews = true;
    // A front comes right behind its progress, and must not wait for that one's round trip.
    await Promise.resolve();
    while (this.#hasNews && !this.#isTelling && this.#run) {
      this.#hasNews = false;
      this.#isTelling = true;
      const news = {
        run: { ...this.#run, result: null },
        planCount: liveFront.front.plans.length,
        plan: liveFront.shownPlan(),
        isPicked: liveFront.picked !== null,
      };
      await inTime(this.#send(new TextEncoder().encode(JSON.stringify(news)))).catch(() => this.#tellAgainSoon());
      this.#isTelling = false;
    }
  }

  /**
   * A stream takes a round trip more, so it is kept for plans of very many sites.
   * @param {Uint8Array} news
   */
  #send(news) {
    return news.length <= MOST_BYTES_AT_ONCE
      ? this.#listener.invokeMethodAsync("HeardAtOnce", news)
      : this.#listener.invokeMethodAsync("Heard", DotNet.createJSStreamReference(news));
  }

  /** The circuit is reconnecting, and must not miss the end of the run. */
  #tellAgainSoon() {
    setTimeout(this.#onChange, RETRY_MILLISECONDS);
  }
}

/**
 * A call that is lost with the circuit's connection is never answered, not even by an error.
 * @param {Promise<unknown>} call
 */
function inTime(call) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(reject, ANSWER_MILLISECONDS);
    call.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
