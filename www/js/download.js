// Downloads the calculator's code.

/** A download that brings nothing for this long has stalled. A slow one may take as long as it needs. */
const STALL_MS = 15_000;

/** @param {URL | string} url @returns {Promise<ArrayBuffer>} */
export async function download(url) {
  const request = new AbortController();
  let timer = 0;
  const waitAgain = () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => request.abort(), STALL_MS);
  };
  try {
    waitAgain();
    const reply = await fetch(url, { signal: request.signal });
    if (!reply.ok || !reply.body) throw new Error(`${url}: ${reply.status}`);
    const watch = new TransformStream({
      transform(chunk, onward) {
        waitAgain();
        onward.enqueue(chunk);
      },
    });
    return await new Response(reply.body.pipeThrough(watch)).arrayBuffer();
  } finally {
    clearTimeout(timer);
  }
}
