// Keeps the calculation in the URL's fragment, which no server sees.

const MAX_LENGTH = 1_000_000;
// Safari allows 100 changes of the address in 30 seconds.
const BURST = 60;
const WINDOW_MS = 30_000;
const DELAY_MS = 800;

/** @param {import("./shell.js").Shell} shell */
export function addressKeeper(shell) {
  /** The state that the address stands for. Until the user changes it, a bookmark stays undated. */
  let written = shell.state();
  /** @type {number[]} */
  let times = [];
  let timer = 0;

  function write(evenIfUnchanged = false) {
    const state = shell.state();
    if (!state || (state === written && !evenIfUnchanged)) return;
    written = state;
    times.push(Date.now());
    if (state.length > MAX_LENGTH) shell.run("notify", "link-too-long");
    else history.replaceState(null, "", `#${state}`);
  }

  addEventListener("hashchange", () => {
    shell.run("restore", location.hash.slice(1));
    written = shell.state();
  });

  return {
    changed() {
      clearTimeout(timer);
      times = times.filter((time) => time > Date.now() - WINDOW_MS);
      // Even the shortest wait lets the result be drawn first.
      timer = window.setTimeout(write, times.length < BURST ? 0 : DELAY_MS);
    },
    async copy() {
      write(true);
      if ((written?.length ?? 0) > MAX_LENGTH) return;
      const copying = (async () => navigator.clipboard.writeText(location.href))();
      shell.run(
        "notify",
        await copying.then(
          () => "link-copied",
          () => "link-not-copied",
        ),
      );
    },
  };
}
