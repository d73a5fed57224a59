// Asks ISS politely: one request at a time, at a set rate, with retries, page after page.
import http from "node:http";
import https from "node:https";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { rootCertificates } from "node:tls";
import { isBlock, records } from "./blocks.mjs";

/** @import { Reply } from "./blocks.mjs" */

const TRIES = 5;
const PATIENCE_MS = 60_000;
const LONGEST_WAIT_MS = 120_000;
const MOST_PAGES = 1_000;

/** Each refusal for asking too often doubles the time between requests, up to this. */
const SLOWEST_GAP_MS = 4_000;
/** So many good replies in a row halve that time again. */
const REPLIES_TO_SPEED_UP = 100;

/** The wait that a reply asks for, in seconds or as a date. @param {http.IncomingMessage} reply */
function askedWaitMs({ headers: { "retry-after": asked = "" } }) {
  const wait = Number(asked) * 1000 || Date.parse(asked) - Date.now() || 0;
  return Math.min(wait, LONGEST_WAIT_MS);
}

/** A failure that another try will not mend. */
class Refusal extends Error {}

export class Iss {
  requests = 0;
  #nextAt = 0;
  #gapMs;
  #goodReplies = 0;
  #settings;
  #agent;

  /** @param {{ address: string, perSecond: number, backOffMs: number, certificate?: string }} settings */
  constructor(settings) {
    this.#settings = settings;
    this.#gapMs = 1000 / settings.perSecond;
    const ca = settings.certificate && [...rootCertificates, settings.certificate];
    this.#agent = settings.address.startsWith("https:")
      ? new https.Agent({ keepAlive: true, ca })
      : new http.Agent({ keepAlive: true });
  }

  close() {
    this.#agent.destroy();
  }

  /** @param {string} url @returns {Promise<http.IncomingMessage>} */
  async #send(url) {
    while (performance.now() < this.#nextAt) await sleep(this.#nextAt - performance.now());
    this.#nextAt = performance.now() + this.#gapMs;
    this.requests++;
    const options = {
      agent: this.#agent,
      signal: AbortSignal.timeout(PATIENCE_MS),
      headers: { "user-agent": "bondcalc-snapshot" },
    };
    return new Promise((resolve, reject) =>
      (url.startsWith("https:") ? https : http).get(url, options, resolve).on("error", reject),
    );
  }

  /** Slows down when ISS says so, and comes back to the set rate by steps. @param {http.IncomingMessage} reply */
  #heed(reply) {
    const usualGapMs = 1000 / this.#settings.perSecond;
    const waitMs = askedWaitMs(reply);
    this.#nextAt = Math.max(this.#nextAt, performance.now() + waitMs);
    if (reply.statusCode === 429 || waitMs > 0) {
      this.#gapMs = Math.max(Math.min(this.#gapMs * 2, SLOWEST_GAP_MS), usualGapMs);
      this.#goodReplies = 0;
    } else if (++this.#goodReplies % REPLIES_TO_SPEED_UP === 0) {
      this.#gapMs = Math.max(this.#gapMs / 2, usualGapMs);
    }
  }

  /** @param {string} url @param {string} block One that the reply must have. @returns {Promise<Reply>} */
  async #once(url, block) {
    const reply = await this.#send(url).catch((error) => {
      if (!/CERT|VERIFY/.test(error.code)) throw error;
      throw new Refusal(`${error.message}. Give its root certificate with --certificate FILE.`);
    });
    const body = await text(reply);
    const status = reply.statusCode ?? 0;
    this.#heed(reply);
    if (status !== 200) throw new (status === 429 || status >= 500 ? Error : Refusal)(`status ${status}`);
    if (body.trimStart().startsWith("<")) throw new Error("a web page in place of data");
    const blocks = Object.entries(JSON.parse(body)).filter(([, own]) => isBlock(own));
    if (!blocks.some(([name]) => name === block)) throw new Error(`the reply has no block “${block}”`);
    return Object.fromEntries(blocks);
  }

  /** @param {string} route @param {string} block One that the reply must have. */
  async get(route, block) {
    const url = `${this.#settings.address.replace(/\/$/, "")}/${route}`;
    for (let tries = 1; ; tries++) {
      try {
        return await this.#once(url, block);
      } catch (error) {
        if (tries === TRIES || error instanceof Refusal)
          throw new Error(`${url}: ${/** @type {Error} */ (error).message}`);
        await sleep(this.#settings.backOffMs * 2 ** (tries - 1));
      }
    }
  }

  /**
   * All the pages as one reply. A cursor says where they end. Without one, they end when `isWhole` or when a page adds
   * nothing, since some routes ignore `start`.
   * @param {string} route @param {string} block
   * @param {{ identity?: (row: Record<string, unknown>) => unknown, isWhole?: (reply: Reply) => boolean }} how
   */
  async paged(route, block, { identity = (row) => row, isWhole = () => false }) {
    /** @type {Reply} */
    const whole = {};
    const seen = new Set();
    for (let pages = 0, start = 0; pages < MOST_PAGES; pages++) {
      const page = await this.get(`${route}&start=${start}`, block);
      const blocks = Object.entries(page).filter(([name]) => !name.endsWith(".cursor"));
      const before = seen.size;
      for (const [name, own] of blocks) {
        const keys = records(own).map((row) => JSON.stringify([name, identity(row)]));
        (whole[name] ??= { columns: own.columns, data: [] }).data.push(
          ...own.data.filter((_, i) => !seen.has(keys[i])),
        );
        keys.forEach((key) => seen.add(key));
      }
      start += Math.max(...blocks.map(([, own]) => own.data.length));
      const total = records(page[`${block}.cursor`])[0]?.TOTAL;
      const isStuck = seen.size === before;
      if (total === undefined ? isStuck || isWhole(whole) : whole[block].data.length >= total) return whole;
      if (isStuck) break;
    }
    throw new Error(`${route}: the pages stop before their end`);
  }
}
