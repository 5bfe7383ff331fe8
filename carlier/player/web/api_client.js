// HTTP client that sends a request again and again until it is answered.

const RETRY_MS = 700;
const SLOW_MS = 4000; // with no answer for this long, we are offline
const FIRST_PATIENCE_MS = 8000; // it doubles at each try, so that a slow line gets through

/** The server has answered, and the answer is no. */
export class ServerRefusal extends Error {}

/** @typedef {ReturnType<typeof createApiClient>} ApiClient */

/**
 * @param {string} base the app's path on its server
 * @param {Pick<import("protocol").Setup, "lang" | "labels">} setup
 * @param {(up: boolean) => void} onChange
 */
export function createApiClient(base, setup, onChange = () => {}) {
  const closed = new AbortController();

  /**
   * One try. It gives nothing if the request or its answer was lost.
   * @param {string} path
   * @param {object} request
   * @param {number} patience
   * @param {AbortSignal} signal
   */
  async function attempt(path, request, patience, signal) {
    const slow = setTimeout(() => signal.aborted || onChange(false), SLOW_MS);
    const thisTry = new AbortController();
    const giveUp = () => thisTry.abort();
    const timeout = setTimeout(giveUp, patience);
    signal.addEventListener("abort", giveUp);
    try {
      const response = await fetch(`${base}player/${path}?lang=${setup.lang}`, {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify(request),
        signal: thisTry.signal,
      });
      if (response.status === 500) return { refusal: setup.labels.failed };
      if (response.headers.get("Content-Type")?.endsWith("stream")) return await response.blob();
      const answer = await response.json(); // a proxy's or a hotspot's own page is not JSON
      return response.ok || answer.refusal ? answer : null;
    } catch {
      return null;
    } finally {
      clearTimeout(slow);
      clearTimeout(timeout);
      signal.removeEventListener("abort", giveUp);
    }
  }

  return {
    /**
     * The answer, however long it takes; or nothing, once the request is called off.
     * @param {string} path
     * @param {object} request
     * @param {AbortSignal} [unwanted]
     * @returns {Promise<any>}
     */
    async ask(path, request, unwanted) {
      const signal = unwanted ?? closed.signal;
      const isCalledOff = () => signal.aborted || closed.signal.aborted;
      let patience = FIRST_PATIENCE_MS;
      while (!isCalledOff()) {
        const sent = performance.now();
        const answer = await attempt(path, request, patience, signal);
        if (isCalledOff()) break;
        onChange(Boolean(answer));
        if (answer?.refusal) throw new ServerRefusal(answer.refusal);
        if (answer) return answer;
        if (performance.now() - sent >= patience) patience *= 2;
        await new Promise((done) => setTimeout(done, RETRY_MS));
      }
      return null;
    },

    close() {
      closed.abort();
      document.documentElement.classList.remove("requests-failing");
    },
  };
}
