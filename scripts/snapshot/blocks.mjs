// ISS's replies: named blocks, each with its columns and rows.

/** @typedef {{ columns: string[], data: any[][] }} Block */
/** @typedef {Record<string, Block>} Reply */

/** @param {Block | undefined} block @returns {Record<string, any>[]} */
export const records = (block) =>
  (block?.data ?? []).map((row) => Object.fromEntries(row.map((cell, i) => [block?.columns[i], cell])));

/** A description's fields, by their names. @param {Reply} reply @returns {Record<string, any>} */
export const fieldsOf = (reply) => Object.fromEntries(records(reply.description).map((row) => [row.name, row.value]));

/** @param {any} value @returns {value is Block} */
export const isBlock = (value) => Array.isArray(value?.columns) && Array.isArray(value.data);

/**
 * One reply for each value of a column. A block that lacks the column is in them all.
 * @param {Reply} reply
 * @param {string} column
 */
export function splitBy(reply, column) {
  const blocks = Object.entries(reply).map(([name, block]) => ({ name, block, place: block.columns.indexOf(column) }));
  const blank = () =>
    Object.fromEntries(blocks.map(({ name, block, place }) => [name, place < 0 ? block : { ...block, data: [] }]));
  /** @type {Map<string, Reply>} */
  const parts = new Map();
  for (const { name, block, place } of blocks.filter(({ place }) => place >= 0)) {
    for (const row of block.data) {
      const part = parts.get(row[place]) ?? blank();
      part[name].data.push(row);
      parts.set(row[place], part);
    }
  }
  return parts;
}
