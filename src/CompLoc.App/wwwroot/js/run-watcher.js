import { liveFront } from "./live-front.js";

/** @import { DotNetListener, Run } from "../../Workbench/browser-types.js" */

const RETRY_MILLISECONDS = 2000;

/**
 * @param {HTMLElement | null} element
 * @param {DotNetListener} listener
 */
export function attach(element, listener) {
  return element && new RunWatcher(element.dataset.run ?? "", listener);
}

/** Watches one run at the hub. Fronts stay in the browser; Blazor hears only of the run's state and of the plan on show. */
class RunWatcher {
  #hub = new signalR.HubConnectionBuilder()
    .withUrl("hubs/runs", { transport: signalR.HttpTransportType.WebSockets, skipNegotiation: true })
    .configureLogging(signalR.LogLevel.None)
    .build();
  /** @type {Run | null} */
  #run = null;
  #isDisposed = false;
  #isTelling = false;
  #hasNews = false;
  #onChange = () => void this.#tell();
  #runId;
  #listener;

  /**
   * @param {string} runId
   * @param {DotNetListener} listener
   */
  constructor(runId, listener) {
    this.#runId = runId;
    this.#listener = listener;
    liveFront.clear();
    liveFront.addEventListener("change", this.#onChange);
    ["Progress", "Front", "Finished"].forEach((message) => this.#hub.on(message, (run) => this.#receive(run)));
    this.#hub.on("Refused", () => this.#receive({ ...this.#run, state: "failed", result: null }));
    this.#hub.onclose(() => this.#retry());
    this.#connect();
  }

  dispose() {
    this.#isDisposed = true;
    liveFront.removeEventListener("change", this.#onChange);
    this.#hub.stop();
  }

  async #connect() {
    try {
      if (this.#hub.state === signalR.HubConnectionState.Disconnected && !this.#isDisposed) {
        await this.#hub.start();
      }
      this.#receive(await this.#hub.invoke("Watch", this.#runId));
    } catch {
      this.#retry();
    }
  }

  #retry() {
    if (!this.#isDisposed) {
      setTimeout(() => this.#connect(), RETRY_MILLISECONDS);
    }
  }

  /** @param {Run} run */
  #receive(run) {
    if (this.#isDisposed || this.#run?.state === "finished" || this.#run?.state === "failed") {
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
    while (this.#hasNews && !this.#isTelling && !this.#isDisposed) {
      this.#hasNews = false;
      this.#isTelling = true;
      const news = {
        run: { ...this.#run, result: null },
        planCount: liveFront.front.plans.length,
        plan: liveFront.shownPlan(),
        isPicked: liveFront.picked !== null,
      };
      // As a stream, because a plan of a hundred sites would pass the circuit's limit on messages.
      const stream = DotNet.createJSStreamReference(new TextEncoder().encode(JSON.stringify(news)));
      await this.#listener.invokeMethodAsync("Heard", stream).catch(() => this.#tellAgainSoon());
      this.#isTelling = false;
    }
  }

  /** The circuit is reconnecting, and must not miss the end of the run. */
  #tellAgainSoon() {
    setTimeout(this.#onChange, RETRY_MILLISECONDS);
  }
}
