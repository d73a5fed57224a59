// Starts the wasm once, however many calculators use it, and again after a crash.

/** What a call into a crashed instance gives: zeros, however many results the glue expects. */
const NOTHING = [0, 0, 0, 0];

/**
 * Nothing unwinds in wasm, so after any exception its state is broken. No call gets through from then on.
 * @param {object} exports @param {AbortController} life
 */
function guarded(exports, life) {
  let depth = 0;
  /** @param {Function} run @returns {Function} */
  const guard =
    (run) =>
    (/** @type {unknown[]} */ ...given) => {
      if (life.signal.aborted) return NOTHING;
      depth++;
      try {
        return run(...given);
      } catch (error) {
        if (depth > 1) throw error;
        console.error(error);
        life.abort();
        return NOTHING;
      } finally {
        depth--;
      }
    };
  const entries = Object.entries(exports).map(([name, item]) => [
    name,
    typeof item === "function" ? guard(item) : item,
  ]);
  return Object.fromEntries(entries);
}

/**
 * Returns a function that starts the wasm, or gives the running instance. A failed start may be tried again.
 * @param {NewGlue} newGlue
 * @param {BytesOf} bytesOf
 * @returns {Code}
 */
export function restartable(newGlue, bytesOf) {
  /** @type {Promise<Running> | undefined} */
  let starting;
  const start = async () => {
    const life = new AbortController();
    life.signal.onabort = () => (starting = undefined);
    try {
      const glue = newGlue((exports) => guarded(exports, life), bytesOf);
      await glue.default({ module_or_path: await bytesOf("main") });
      return { glue, life: life.signal };
    } catch (error) {
      starting = undefined;
      throw error;
    }
  };
  return () => (starting ??= start());
}
